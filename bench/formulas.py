"""Formulas as trees, and their values on random words, by which planting judges them."""

import random
from collections.abc import Iterator
from typing import NamedTuple

# By the number of operands.
Operators = tuple[tuple[str, ...], ...]
DEFAULT_OPERATORS: Operators = ((), ("!", "X", "F", "G"), ("&", "|", "->", "U"))
ALL_OPERATORS: Operators = ((), (*DEFAULT_OPERATORS[1], "WX"),
                            (*DEFAULT_OPERATORS[2], "<->", "W", "R"))

# The operand taken at each level, from the root down.
Place = tuple[int, ...]


class Formula(NamedTuple):
    label: str
    operands: tuple["Formula", ...] = ()

    def __str__(self) -> str:
        return f"{self.label}({','.join(map(str, self.operands))})" if self.operands else self.label


class Batch(NamedTuple):
    """Traces of one shape. Bit i of columns[name][step] belongs to trace i."""

    width: int
    length: int
    loop: int | None
    columns: dict[str, list[int]]


def names(propositions: int) -> list[str]:
    return [f"x{index}" for index in range(propositions)]


def parts(formula: Formula, place: Place = ()) -> Iterator[tuple[Place, Formula]]:
    """Every subformula with its place, parents first."""
    yield place, formula
    for index, operand in enumerate(formula.operands):
        yield from parts(operand, (*place, index))


def tree_size(formula: Formula) -> int:
    return 1 + sum(map(tree_size, formula.operands))


def edge_count(formula: Formula) -> int:
    """With equal subformulas shared."""
    return len({(part, operand) for _, part in parts(formula) for operand in part.operands})


def operator_count(formula: Formula) -> int:
    return sum(1 for _, part in parts(formula) if part.operands)


def replaced(formula: Formula, place: Place, part: Formula) -> Formula:
    if not place:
        return part
    operands = list(formula.operands)
    operands[place[0]] = replaced(operands[place[0]], place[1:], part)
    return Formula(formula.label, tuple(operands))


def random_batch(rng: random.Random, propositions: int, width: int, length: int,
                 finite: bool) -> Batch:
    loop = None if finite else rng.randrange(length)
    return Batch(width, length, loop, {name: [rng.getrandbits(width) for _ in range(length)]
                                       for name in names(propositions)})


def _until(left: list[int], right: list[int], loop: int | None, weak: bool = False) -> list[int]:
    result = [-weak] * len(left)
    # The first pass settles the start of the loop, which the second one needs at the last step.
    for _ in range(1 if loop is None else 2):
        later = -weak if loop is None else result[loop]
        for step in reversed(range(len(left))):
            later = result[step] = right[step] | left[step] & later
    return result


def _values(formula: Formula, batch: Batch) -> list[int]:
    if not formula.operands:
        return batch.columns[formula.label]
    operands = [_values(operand, batch) for operand in formula.operands]
    left, right = operands[0], operands[-1]
    always = [-1] * batch.length
    match formula.label:
        case "!":
            return [~bits for bits in left]
        case "X" | "WX":
            return [*left[1:], -(formula.label == "WX") if batch.loop is None else left[batch.loop]]
        case "F":
            return _until(always, left, batch.loop)
        case "G":
            return _until(left, [0] * batch.length, batch.loop, weak=True)
        case "R":
            return _until(right, [a & b for a, b in zip(left, right)], batch.loop, weak=True)
        case "<->":
            return [~(a ^ b) for a, b in zip(left, right)]
        case "&":
            return [a & b for a, b in zip(left, right)]
        case "|":
            return [a | b for a, b in zip(left, right)]
        case "->":
            return [~a | b for a, b in zip(left, right)]
    return _until(left, right, batch.loop, weak=formula.label == "W")


def verdicts(formula: Formula, batch: Batch) -> int:
    """Bit i says whether the formula holds on trace i."""
    return _values(formula, batch)[0] & ((1 << batch.width) - 1)
