"""Specifications of several rules, in the use cases that ltlearn has options for."""

import random
from functools import partial

from .formulas import names
from .recipes import Recipe
from .references import Draw
from .rules import NORMAL, USUAL, Pattern, Rule, draw_rules, factored, joined, lassos


def _recipe(propositions: int, formula: str, flags: str = "-") -> Recipe:
    return Recipe(lassos(propositions), formula, flags, near_miss=True)


def _usual(rng: random.Random, count: int, propositions: int) -> list[Rule]:
    return draw_rules(rng, rng.choices(USUAL, k=count), propositions)


def _plain(count: int, propositions: int, rng: random.Random) -> Recipe:
    return _recipe(propositions, factored(_usual(rng, count, propositions)))


def _repair(count: int, propositions: int, rng: random.Random) -> Recipe:
    """The old formula lacks the last rule."""
    rules = _usual(rng, count, propositions)
    return _recipe(propositions, joined(rules), f"repair --formula '{joined(rules[:-1])}'")


def _mistaken(rng: random.Random, rule: Rule, propositions: int) -> Rule:
    changed = list(rule.propositions)
    others = [name for name in names(propositions) if name not in changed]
    changed[rng.randrange(len(changed))] = rng.choice(others)
    return Rule(rule.pattern, changed)


def _nearest(count: int, propositions: int, rng: random.Random) -> Recipe:
    """The old formula has a wrong proposition in half of its rules."""
    rules = _usual(rng, count, propositions)
    wrong = rng.sample(range(count), count // 2)
    old = (_mistaken(rng, rule, propositions) if index in wrong else rule
           for index, rule in enumerate(rules))
    return _recipe(propositions, joined(rules), f"repair --nearest --formula '{joined(old)}'")


def _prefer(count: int, propositions: int, rng: random.Random) -> Recipe:
    rules = _usual(rng, count, propositions)
    preferred = sorted({rng.choice(rule.propositions) for rule in rng.sample(rules, 2)})
    return _recipe(propositions, factored(rules), f"--prefer {','.join(preferred)}")


def _nnf(count: int, propositions: int, rng: random.Random) -> Recipe:
    rules = draw_rules(rng, rng.choices(NORMAL, k=count), propositions)
    return _recipe(propositions, factored(rules), "--shape nnf")


def _literal(rng: random.Random, index: int) -> str:
    return f"{rng.choice(('', '!'))}{{{index}}}"


def _invariant(count: int, propositions: int, rng: random.Random) -> Recipe:
    clauses = [Pattern(" | ".join(_literal(rng, index) for index in range(rng.randint(2, 3))))
               for _ in range(count)]
    return _recipe(propositions, factored(draw_rules(rng, clauses, propositions)),
                   "--shape invariant,cnf")


def _weakened(rng: random.Random) -> Pattern:
    """{0} -> {1}, with one or two exceptions."""
    third, fourth = _literal(rng, 2), _literal(rng, 3)
    return Pattern(rng.choice((f"({{0}} & {third}) -> {{1}}", f"{{0}} -> ({{1}} | {third})",
                               f"({{0}} & {third}) -> ({{1}} | {fourth})")))


def _weaken(count: int, propositions: int, rng: random.Random) -> Recipe:
    rules = draw_rules(rng, [_weakened(rng) for _ in range(count)], propositions)
    old = (Rule(Pattern("{0} -> {1}"), rule.propositions) for rule in rules)
    return _recipe(propositions, joined(rules), f"weaken --formula '{joined(old)}'")


def _gr1(count: int, propositions: int, rng: random.Random) -> Recipe:
    """Half of the rules are assumptions."""
    rules = draw_rules(rng, [Pattern("F({0} & {1})")] * count, propositions)
    formula = f"({joined(rules[:count // 2])}) -> ({joined(rules[count // 2:])})"
    return _recipe(propositions, formula, "--shape gr1")


# The numbers of rules and of propositions.
TEMPORAL = ((2, 5), (3, 6), (4, 8), (6, 10), (8, 12))
USE_CASES = {
    "plain": (_plain, TEMPORAL),
    "repair": (_repair, TEMPORAL),
    "nearest": (_nearest, TEMPORAL),
    "prefer": (_prefer, TEMPORAL),
    "nnf": (_nnf, TEMPORAL),
    "invariant": (_invariant, ((2, 8), (3, 12), (5, 16), (8, 24))),
    "weaken": (_weaken, ((2, 8), (3, 12), (4, 16), (6, 24))),
    "gr1": (_gr1, ((3, 6), (4, 8), (5, 10))),
}
DRAWS: dict[str, Draw] = {
    f"{name}-k{count}-p{propositions}": partial(draw, count, propositions)
    for name, (draw, sizes) in USE_CASES.items() for count, propositions in sizes}
