"""Satisfiability by lbt, which turns a formula into a generalised Büchi automaton."""

import itertools
import subprocess

from support import PATIENCE

# A formula is a tuple of a symbol and its operands. The propositions are p0, p1, ...
SYMBOLS = {"true": "t", "false": "f", "->": "i", "<->": "e", "R": "V", "WX": "X"}


def _polish(formula):
    symbol, *operands = formula
    if symbol == "W":
        return _polish(("|", ("U", *operands), ("G", operands[0])))
    return " ".join([SYMBOLS.get(symbol, symbol), *map(_polish, operands)])


def _gate(words):
    """The literals of a conjunction."""
    word = next(words)
    if word == "&":
        return _gate(words) | _gate(words)
    if word == "!":
        return {(next(words), False)}
    assert word == "t" or word.startswith("p"), word
    return {(word, True)}


def _automaton(formula):
    """The initial states, each state's successors and acceptance sets, and the number of sets."""
    words = iter(subprocess.run(["lbt"], input=_polish(formula), capture_output=True, text=True,
                                timeout=PATIENCE, check=True).stdout.split())
    states, sets = int(next(words)), int(next(words))
    initial, successors, marks = set(), {}, {}
    for state in itertools.islice(words, states):
        if next(words) == "1":
            initial.add(state)
        marks[state] = set(iter(words.__next__, "-1"))
        successors[state] = set()
        for target in iter(words.__next__, "-1"):
            literals = _gate(words)
            if len(dict(literals)) == len(literals):
                successors[state].add(target)
    return initial, successors, marks, sets


def _reached(successors, starts):
    seen, ring = set(), set(starts)
    while ring:
        seen |= ring
        ring = set().union(*(successors[state] for state in ring)) - seen
    return seen


def satisfiable(formula):
    initial, successors, marks, sets = _automaton(formula)
    after = {state: _reached(successors, successors[state])
             for state in _reached(successors, initial)}
    cycles = ({each for each in later if state in after[each]} for state, later in after.items())
    return any(cycle and len(set().union(*map(marks.get, cycle))) == sets for cycle in cycles)
