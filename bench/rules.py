"""The rules that specifications are made of, in infix."""

import random
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .formulas import names
from .planting import Shape


class Pattern(NamedTuple):
    body: str  # with {0}, {1} and so on for distinct propositions
    always: bool = True  # the rule is G of the body

    @property
    def arity(self) -> int:
        return len(set(re.findall(r"\{\d}", self.body)))


RESPONSE = Pattern("{0} -> F {1}")
NEXT = Pattern("{0} -> X {1}")
HOLD = Pattern("{0} -> ({1} U {2})")
GUARD = Pattern("({0} & {1}) -> {2}")
EXCLUSION = Pattern("!({0} & {1})")
RECURRENCE = Pattern("F {0}")
PRECEDENCE = Pattern("!{0} U {1}", always=False)
USUAL = (RESPONSE, NEXT, HOLD, GUARD, EXCLUSION, RECURRENCE, PRECEDENCE)
# The same, in negation normal form.
NORMAL = (Pattern("!{0} | F {1}"), Pattern("!{0} | X {1}"), Pattern("!{0} | ({1} U {2})"),
          Pattern("!{0} | !{1} | {2}"), Pattern("!{0} | !{1}"), RECURRENCE, PRECEDENCE)


class Rule(NamedTuple):
    pattern: Pattern
    propositions: Sequence[str]

    @property
    def body(self) -> str:
        return self.pattern.body.format(*self.propositions)

    def __str__(self) -> str:
        return f"G({self.body})" if self.pattern.always else self.body


def lassos(propositions: int) -> Shape:
    """The traces of a specification."""
    return Shape(200, range(6, 11), propositions)


def draw_rules(rng: random.Random, patterns: Iterable[Pattern], propositions: int) -> list[Rule]:
    return [Rule(pattern, rng.sample(names(propositions), pattern.arity)) for pattern in patterns]


def joined(parts: Iterable[Rule | str]) -> str:
    """The conjunction, grouped to the left."""
    return " & ".join(f"({part})" for part in parts)


def factored(rules: Sequence[Rule]) -> str:
    """The conjunction, with one G for all rules that have it."""
    bodies = [rule.body for rule in rules if rule.pattern.always]
    others = [str(rule) for rule in rules if not rule.pattern.always]
    return joined([f"G({joined(bodies)})"] * bool(bodies) + others)
