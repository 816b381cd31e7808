"""Random formulas that are worth planting: balanced, and not trivially reducible."""

import itertools
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .formulas import (DEFAULT_OPERATORS, Formula, Operators, edge_count, names, operator_count,
                       parts, random_batch, replaced, tree_size, verdicts)

PROBE_WIDTH = 512
PROBE_BATCHES = 4
# Shares of the probe traces: in the smaller class, and on which a simpler formula must differ.
LEAST_BALANCE = 0.1
LEAST_DIFFERENCE = 0.01


class Shape(NamedTuple):
    per_class: int
    lengths: range
    propositions: int
    finite: bool = False
    operators: Operators = DEFAULT_OPERATORS

    @property
    def ending(self) -> str:
        return "finite" if self.finite else "loop"


def _random_formula(rng: random.Random, size: int, shape: Shape) -> Formula:
    if size == 1:
        return Formula(rng.choice(names(shape.propositions)))
    if size == 2 or rng.random() < 0.4:
        return Formula(rng.choice(shape.operators[1]), (_random_formula(rng, size - 1, shape),))
    left = rng.randint(1, size - 2)
    operands = (_random_formula(rng, each, shape) for each in (left, size - 1 - left))
    return Formula(rng.choice(shape.operators[2]), tuple(operands))


def _small_formulas(shape: Shape) -> list[Formula]:
    """All of up to three symbols."""
    atoms = [Formula(name) for name in names(shape.propositions)]
    unary = [Formula(label, (atom,)) for label in shape.operators[1] for atom in atoms]
    return [*atoms, *unary,
            *(Formula(label, (operand,)) for label in shape.operators[1] for operand in unary),
            *(Formula(label, pair) for label in shape.operators[2]
              for pair in itertools.permutations(atoms, 2))]


def _rewritten(formula: Formula, operators: Operators) -> Iterator[Formula]:
    """With one operator changed and a negation below it dropped, as in !a | b and a -> b."""
    for place, part in parts(formula):
        for index, operand in enumerate(part.operands):
            if operand.label == "!":
                operands = replaced(part, (index,), operand.operands[0]).operands
                for label in operators[len(operands)]:
                    for order in (operands, operands[::-1]):
                        yield replaced(formula, place, Formula(label, order))


def _simpler(formula: Formula, small: list[Formula], operators: Operators) -> Iterator[Formula]:
    """Smaller formulas one edit away, the likeliest to be equivalent first."""
    for place, part in parts(formula):
        yield from (replaced(formula, place, inner) for below, inner in parts(part) if below)
    yield from _rewritten(formula, operators)
    for place, part in parts(formula):
        size = tree_size(part)
        yield from (replaced(formula, place, other) for other in small if tree_size(other) < size)


def _relabelled(formula: Formula, operators: Operators) -> Iterator[Formula]:
    for place, part in parts(formula):
        labels = operators[len(part.operands)]
        yield from (replaced(formula, place, Formula(label, part.operands))
                    for label in labels if label != part.label)


def plant(rng: random.Random, shape: Shape, size: int,
          suits: Callable[[Formula], bool] = lambda _: True, distinct: bool = False) -> Formula:
    """A formula of this tree size that `suits` accepts. A `distinct` one must also differ from each
    that has one other operator."""
    probes = [random_batch(rng, shape.propositions, PROBE_WIDTH, rng.choice(shape.lengths),
                           shape.finite) for _ in range(PROBE_BATCHES)]
    small = _small_formulas(shape)
    total = PROBE_WIDTH * PROBE_BATCHES

    def signature(formula: Formula) -> int:
        return sum(verdicts(formula, probe) << i * PROBE_WIDTH for i, probe in enumerate(probes))

    while True:
        formula = _random_formula(rng, size, shape)
        if not suits(formula):
            continue
        own = signature(formula)
        if LEAST_BALANCE <= own.bit_count() / total <= 1 - LEAST_BALANCE and all(
                (own ^ signature(other)).bit_count() >= LEAST_DIFFERENCE * total
                for other in itertools.chain(
                    _relabelled(formula, shape.operators) if distinct else (),
                    _simpler(formula, small, shape.operators))):
            return formula


def plant_distinct(rng: random.Random, shape: Shape, size: int, measure: str) -> Formula:
    """A formula of this size by `tree` or by `edges`, that a sample can tell from its like."""
    if measure == "tree":
        return plant(rng, shape, size, distinct=True)
    return plant(rng, shape, size + 1, lambda formula: edge_count(formula) == size, distinct=True)


def plant_with_operators(rng: random.Random, shape: Shape, operators: int) -> Formula:
    """A formula with this many operators, a third to two thirds of them binary."""
    binary = rng.randint(operators // 3, 2 * operators // 3)
    return plant(rng, shape, operators + binary + 1, lambda f: operator_count(f) == operators)
