"""Specifications under constraints and objectives of the kinds that users write with --where."""

import random
import shlex
from functools import partial
from string import Template
from typing import NamedTuple

from .formulas import names
from .recipes import Recipe
from .references import Draw
from .rules import (EXCLUSION, GUARD, HOLD, NEXT, NORMAL, PRECEDENCE, RECURRENCE, RESPONSE, Pattern,
                    Rule, draw_rules, factored, joined, lassos)


class Case(NamedTuple):
    """In the texts, $a1, $b1 and $c1 are the propositions of rule 1, $rule1 is that rule, and
    $spare is a proposition that no rule has."""

    patterns: tuple[Pattern, ...]
    where: str
    flags: str = ""
    one_g: bool = False  # the planted formula has one G over all rules
    apart: bool = False  # no two rules share a proposition


RULES = "fun rules: set DAGNode { root.*(And <: (l + r)) - And }"
TEMPORAL = "fun temporal: set DAGNode { X + F + G + Until }"

FACTS = {
    "implication-below-each-g": Case(
        (RESPONSE, NEXT, HOLD), "all g: G | some desc[g] & Imply"),
    "trigger-only-on-the-left": Case(
        (RESPONSE, EXCLUSION, NEXT, RECURRENCE),
        "some l.$a1  (l + r).$a1 in Imply  all i: Imply | $a1 not in subNodes[i.r]"),
    "inputs-cause-outputs": Case(
        (RESPONSE, NEXT, GUARD),
        """fun inputs: set Literal { $a1 + $a2 + $a3 + $b3 }
        all i: Imply | subNodes[i.l] & Literal in inputs and no subNodes[i.r] & inputs
        no Or""", apart=True),
    "no-sharing": Case(
        (RESPONSE, RESPONSE, HOLD, EXCLUSION, RECURRENCE),
        "no l & r  all n: DAGNode - Literal | lone (l + r).n", one_g=True),
    "each-proposition-once": Case(
        (RESPONSE, EXCLUSION, NEXT, PRECEDENCE), "all p: Literal | lone (l + r).p",
        one_g=True, apart=True),
    "temporal-depth-two": Case(
        (HOLD, RESPONSE, NEXT, PRECEDENCE, RECURRENCE),
        f"{TEMPORAL} no a, b, c: temporal | b in desc[a] and c in desc[b]", one_g=True),
    "negation-on-propositions": Case(
        (RESPONSE, PRECEDENCE, GUARD, NEXT, HOLD, RECURRENCE), "Neg.l in Literal", one_g=True),
    "eventually-only-as-consequent": Case(
        (RESPONSE, RESPONSE, EXCLUSION, GUARD), "all f: F | some r.f and (l + r).f in Imply - l.f",
        one_g=True),
    "propositional-antecedents": Case(
        (GUARD, RESPONSE, HOLD, NEXT, EXCLUSION),
        f"""{TEMPORAL} pred propositional[n: DAGNode] {{ no subNodes[n] & temporal }}
        root in G  all n: Imply + Until + Neg | propositional[n.l]""", one_g=True),
    "distinct-triggers": Case(
        (RESPONSE, NEXT, HOLD, RESPONSE),
        "Imply.l in Literal  no Or + Neg  all disj i, j: Imply | i.l != j.l", one_g=True),
    "list-of-invariants": Case(
        (RESPONSE, EXCLUSION, RECURRENCE, NEXT), f"{RULES} rules in G  no desc[rules] & G"),
    "from-a-catalogue": Case(
        (RESPONSE, EXCLUSION, PRECEDENCE, RESPONSE, EXCLUSION),
        f"""{RULES}
        pred response[n: DAGNode] {{
            n in G and n.l in Imply and n.l.r in F and n.l.l + n.l.r.l in Literal }}
        pred exclusion[n: DAGNode] {{
            n in G and n.l in Neg and n.l.l in And and n.l.l.(l + r) in Literal }}
        pred precedence[n: DAGNode] {{ n in Until and n.l in Neg and n.l.l + n.r in Literal }}
        all n: rules | response[n] or exclusion[n] or precedence[n]"""),
    "until-needs-its-guard": Case(
        (HOLD, EXCLUSION, RESPONSE),
        "some Until implies (all u: Until | $a1 in (ancestorsOf[u] & Imply).l) else no X",
        one_g=True),
}

COUNTS = {
    "at-most-one-until": Case(
        (HOLD, RESPONSE, GUARD, RECURRENCE, NEXT), "lone Until  #X <= 1  #Neg <= 1", one_g=True),
    "operator-budget": Case(
        (RESPONSE, NEXT, EXCLUSION, GUARD, RECURRENCE, PRECEDENCE),
        "#(F + G) <= 3  #Imply <= 3  #(Neg + Or) < 3", one_g=True),
    "short-rules": Case(
        (RESPONSE, HOLD, EXCLUSION, PRECEDENCE), f"{RULES} all n: rules | #subNodes[n] <= 6"),
    "three-propositions-a-rule": Case(
        (GUARD, NEXT, RESPONSE, EXCLUSION, RECURRENCE),
        f"{RULES} all n: rules | #(subNodes[n] & Literal) <= 3"),
    "exactly-three-rules": Case(
        (RESPONSE, GUARD, PRECEDENCE), f"{RULES} #rules = 3  And.r not in Literal"),
    "two-responses": Case(
        (RESPONSE, RESPONSE, NEXT, EXCLUSION),
        "#{ i: Imply | i.l in Literal and i.r in F } >= 2", one_g=True),
    "who-triggers-whom": Case(
        (RESPONSE, NEXT, HOLD, PRECEDENCE),
        """fun triggers: Literal -> Literal {
            { p, q: Literal | some i: Imply | p in subNodes[i.l] and q in subNodes[i.r] } }
        $a1->$b1 + $a2->$b2 in triggers  no ^triggers & iden""", one_g=True),
}

OBJECTIVES = {
    "soft-style": Case(
        (RESPONSE, EXCLUSION, NEXT, GUARD),
        "soft[1] fact { root in G  no Or  no Until  Imply.r not in Imply }", one_g=True),
    "soft-at-two-priorities": Case(
        (RESPONSE, HOLD, PRECEDENCE, NEXT, RECURRENCE),
        "soft[2] fact { Neg.l in Literal  no X  no desc[Until] & G } soft[1] fact { root in And }",
        one_g=True),
    "most-propositions": Case(
        (GUARD, RESPONSE, HOLD), "maxsome[1] (subNodes[root] & Literal) - $spare  no l & r",
        one_g=True, apart=True),
    "fewest-propositions": Case(
        (RESPONSE, EXCLUSION, NEXT, RECURRENCE), "minsome[1] subNodes[root] & Literal", one_g=True),
    "fewest-temporal-operators": Case(
        (RESPONSE, GUARD, EXCLUSION, NEXT, HOLD), f"{TEMPORAL} minsome[1] temporal", one_g=True),
    "three-priorities": Case(
        (HOLD, NEXT, RESPONSE, EXCLUSION), "softno[3] Until  softno[2] X  softno[1] Neg + Or",
        one_g=True),
    "nesting-costs": Case(
        (RESPONSE, NEXT, RECURRENCE, PRECEDENCE),
        f"{TEMPORAL} all t: temporal | softno[1] desc[t] & temporal", one_g=True),
    "negation-costs-an-edge": Case(
        (RESPONSE, GUARD, PRECEDENCE, HOLD, NEXT, EXCLUSION), "softno Neg  softno Until",
        one_g=True),
    "wanted-and-unwanted": Case(
        (RESPONSE, GUARD, NEXT),
        """maxsome[2] Imply.l & ($a1 + $a3)  softno[1] subNodes[root] & ($spare + $c2)""",
        one_g=True),
}

NAMED_NODES = {
    "named-response": Case(
        (RESPONSE, EXCLUSION, NEXT, PRECEDENCE),
        """one sig Served extends Imply {} { l = $a1 and r in F }
        fact { Served in G.l  Served in desc[root] }"""),
    "named-safety-and-liveness": Case(
        (EXCLUSION, GUARD, RESPONSE),
        f"""{TEMPORAL} one sig Safety, Liveness extends G {{}}
        fact {{ Safety + Liveness in desc[root]  no desc[Safety] & temporal
            some desc[Liveness] & F }}"""),
    "optional-fairness": Case(
        (RECURRENCE, RESPONSE, GUARD, NEXT),
        """lone sig Fair extends G {} { l in F and l.@l in Literal }
        soft[1] fact { some Fair }"""),
    "keep-old-edges": Case(
        (RESPONSE, NEXT, EXCLUSION),
        """one sig Both extends And {} one sig G1, G2 extends G {} one sig I1, I2 extends Imply {}
        one sig F1 extends F {} one sig X2 extends X {}
        fact { maxsome[2] subDAG[root] & (Both->G1 + Both->G2 + G1->I1 + I1->$a1 + I1->F1
            + F1->$b1 + G2->I2 + I2->$a2 + I2->X2 + X2->$b2) }"""),
    "keep-old-edges-with-a-fault": Case(
        (HOLD, RESPONSE, GUARD, RECURRENCE),
        """lone sig G1, G2 extends G {} lone sig I1, I2 extends Imply {}
        lone sig U1 extends Until {} lone sig F2 extends F {}
        fun old: DAGNode -> DAGNode { G1->I1 + I1->$a1 + I1->U1 + U1->$spare + U1->$c1
            + G2->I2 + I2->$a2 + I2->F2 + F2->$b2 }
        fact { maxsome[2] subDAG[root] & old  softno[1] subNodes[root] & $spare }"""),
    "strengthen-an-antecedent": Case(
        (GUARD, RESPONSE, EXCLUSION),
        """one sig Arrow extends Imply {} { r = $c1 and (l = $a1 or l in And and l.@l = $a1) }
        fact { Arrow in desc[root] & G.l  minsome[1] subNodes[Arrow.l] }"""),
}

WITH_OPTIONS = {
    "sketch-of-a-known-rule": Case(
        (RESPONSE, NEXT, EXCLUSION, GUARD), "$b1 not in subNodes[root.r]  no Until",
        "--sketch '$rule1 & ? & ? & ?'"),
    "sketch-of-all-rules": Case(
        (RESPONSE, NEXT, HOLD), "all disj i, j: Imply | no subNodes[i.l] & subNodes[j.l]",
        "--sketch 'G(? -> F ?) & G(? -> X ?) & G(? -> (? U ?))'"),
    "sketch-and-objective": Case(
        (GUARD, EXCLUSION, RESPONSE, RECURRENCE, NEXT), "softno[1] Neg + Or", "--sketch 'G ?'",
        one_g=True),
    "nnf-with-flat-clauses": Case(
        (NORMAL[0], NORMAL[1], NORMAL[3], NORMAL[4]), "no desc[Or] & And  one G", "--shape nnf",
        one_g=True),
    "repair-without-until": Case(
        (RESPONSE, EXCLUSION, NEXT, GUARD), "no Until  all g: G | no desc[g] & G",
        "repair --formula '$rule1 & $rule2 & $rule3'"),
}
CASES = {**FACTS, **COUNTS, **OBJECTIVES, **NAMED_NODES, **WITH_OPTIONS}


def _rules_apart(rng: random.Random, patterns: tuple[Pattern, ...], count: int) -> list[Rule]:
    left = rng.sample(names(count), count)
    return [Rule(pattern, [left.pop() for _ in range(pattern.arity)]) for pattern in patterns]


def _draw(case: Case, rng: random.Random) -> Recipe:
    count = sum(each.arity for each in case.patterns) if case.apart else 2 * len(case.patterns)
    rules = (_rules_apart if case.apart else draw_rules)(rng, case.patterns, count)
    values = {"spare": f"x{count}"}
    for number, rule in enumerate(rules, 1):
        values[f"rule{number}"] = f"({rule})"
        values |= {f"{letter}{number}": name for letter, name in zip("abc", rule.propositions)}
    flags = f"{case.flags} --where {shlex.quote(' '.join(case.where.split()))}"
    return Recipe(lassos(count + 1), factored(rules) if case.one_g else joined(rules),
                  Template(flags.strip()).substitute(values), near_miss=True)


DRAWS: dict[str, Draw] = {name: partial(_draw, case) for name, case in CASES.items()}
