"""Families of large formulas on finite traces, measured by tree size."""

import random
from collections import Counter
from functools import partial

from .formulas import names
from .planting import Shape
from .recipes import Recipe
from .references import Draw
from .rules import Pattern, draw_rules, joined

FLAGS = "--size tree"
HAMMING_PROPOSITIONS = 3
# Absence, existence and universality: everywhere, before an event, and after one.
CONJUNCTS = (Pattern("!{0}"), Pattern("F {0}", always=False), Pattern("{0}"),
             Pattern("F {0} -> (!{1} U {0})", always=False),
             Pattern("F {0} -> ({1} U {0})", always=False),
             Pattern("{0} -> G !{1}"), Pattern("F({0} & F {1})", always=False),
             Pattern("{0} -> G {1}"))

# A step, and the number of a proposition.
Place = tuple[int, int]


def _nested(link: str, letters: list[str]) -> str:
    """Each letter is linked to the formula of those after it."""
    formula = letters[-1]
    for letter in reversed(letters[:-1]):
        formula = f"{letter} {link}({formula})"
    return formula


def _subword(rng: random.Random, propositions: int, count: int) -> str:
    return f"F({_nested('& X F', rng.choices(names(propositions), k=count))})"


def _subset(rng: random.Random, propositions: int, count: int) -> str:
    return joined(f"F {name}" for name in rng.sample(names(propositions), count))


def _factors(rng: random.Random, propositions: int, count: int) -> str:
    """Words of three consecutive letters, under a random tree of & and |."""
    if count == 1:
        return f"F({_nested('& X', rng.choices(names(propositions), k=3))})"
    left = rng.randint(1, count - 1)
    return (f"({_factors(rng, propositions, left)}) {rng.choice('&|')}"
            f" ({_factors(rng, propositions, count - left)})")


def _ordered(rng: random.Random, propositions: int, count: int) -> str:
    return _nested("U", rng.sample(names(propositions), count))


def _conjuncts(rng: random.Random, propositions: int, count: int) -> str:
    return joined(draw_rules(rng, rng.choices(CONJUNCTS, k=count), propositions))


FORMULAS = {"subword": _subword, "subset": _subset, "factors": _factors, "ordered": _ordered,
            "conjuncts": _conjuncts}


def _labelled(family: str, shape: Shape, count: int, near_miss: bool, rng: random.Random) -> Recipe:
    formula = FORMULAS[family](rng, shape.propositions, count)
    return Recipe(shape, formula, FLAGS, near_miss=near_miss)


def _cover(changes: list[frozenset[Place]]) -> list[Place]:
    """Greedily, places that meet every change."""
    chosen = []
    while changes:
        counts = Counter(place for change in changes for place in change)
        chosen.append(max(sorted(counts), key=counts.__getitem__))
        changes = [change for change in changes if chosen[-1] not in change]
    return sorted(chosen)


def _agreeing(word: frozenset[Place], places: list[Place]) -> str:
    """The formula of the traces that agree with the word at these places, which are in order."""
    formula, now = "", 0
    for step, proposition in places:
        literal = f"{'' if (step, proposition) in word else '!'}x{proposition}"
        formula += f"{' & ' if formula else ''}{'X ' * (step - now)}({literal}"
        now = step
    return formula + ")" * len(places)


def _spelt(word: frozenset[Place], shape: Shape) -> str:
    return ";".join(",".join(str(int((step, each) in word)) for each in range(shape.propositions))
                    for step in range(shape.lengths[0]))


def _hamming(shape: Shape, distance: int, rng: random.Random) -> Recipe:
    """One positive trace, and negative ones that differ from it in 1 to `distance` places."""
    places = [(step, each) for step in range(shape.lengths[0])
              for each in range(shape.propositions)]
    word = frozenset(place for place in places if rng.getrandbits(1))
    changes: list[frozenset[Place]] = []
    while len(changes) < shape.per_class:
        change = frozenset(rng.sample(places, rng.randint(1, distance)))
        changes += [] if change in changes else [change]
    lines = [_spelt(word, shape), "---", *(_spelt(word ^ change, shape) for change in changes),
             "---", "!,X,F,G,&,|,->,U", "---", ",".join(names(shape.propositions)), ""]
    return Recipe(shape, _agreeing(word, _cover(changes)), FLAGS, text="\n".join(lines))


def _finite(length: int, per_class: int, propositions: int) -> Shape:
    return Shape(per_class, range(length, length + 1), propositions, finite=True)


# Steps, traces in a class, propositions, and the letters, factors or conjuncts of the formula.
SIZES = {
    "subword": ((16, 20, 3, 4), (16, 100, 3, 5), (16, 100, 5, 6), (16, 100, 7, 7), (16, 100, 4, 9),
                (32, 20, 6, 10), (32, 100, 5, 12)),
    "subset": ((16, 20, 5, 4), (32, 100, 7, 6), (64, 100, 9, 7), (16, 100, 9, 9)),
    "factors": ((16, 20, 3, 3), (16, 100, 4, 2), (16, 100, 4, 3), (16, 100, 5, 4), (16, 100, 7, 5),
                (16, 100, 9, 6)),
    "ordered": ((16, 100, 6, 6), (32, 100, 8, 8), (64, 100, 10, 10)),
    "conjuncts": ((16, 100, 6, 3), (32, 100, 7, 4), (16, 100, 9, 5)),
}
# A small formula tells their random traces apart, so they also come with near misses.
ALSO_NEAR = ("ordered", "conjuncts")
# Steps, negative traces and the distance.
HAMMING = ((16, 20, 1), (16, 100, 2), (16, 100, 3), (32, 20, 2), (32, 100, 2), (32, 100, 3),
           (64, 20, 1), (64, 100, 2))
DRAWS: dict[str, Draw] = {
    **{f"{family}-l{length}-n{traces}-p{propositions}-k{count}{'-near' * near}":
       partial(_labelled, family, _finite(length, traces, propositions), count, near)
       for family, sizes in SIZES.items() for length, traces, propositions, count in sizes
       for near in (False, True) if not near or family in ALSO_NEAR},
    **{f"hamming-l{length}-n{traces}-d{distance}":
       partial(_hamming, _finite(length, traces, HAMMING_PROPOSITIONS), distance)
       for length, traces, distance in HAMMING}}
