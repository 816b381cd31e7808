"""The compare command, and its agreement with lbt."""

import collections
import os
import random
import re
import shlex
import shutil
import sys
import unittest

import lbt
from support import ProgramTest, ROOT, transcripts, counter

UNARY = ("!", "X", "WX", "F", "G")
BINARY = ("&", "|", "->", "<->", "U", "W", "R")
# By whether the first implies the second, and the second the first.
RELATIONS = {(True, True): "equivalent", (True, False): "stronger", (False, True): "weaker",
             (False, False): "incomparable"}


def drawn(rng, size):
    if size == 1:
        return (rng.choice(("p0", "p1", "p2") * 5 + ("true", "false")),)
    if size == 2 or rng.random() < 0.45:
        return (rng.choice(UNARY), drawn(rng, size - 1))
    left = rng.randint(1, size - 2)
    return (rng.choice(BINARY), drawn(rng, left), drawn(rng, size - 1 - left))


def related(rng, formula):
    """One subformula gets another operator, or is wrapped in one."""
    symbol, *operands = formula
    if operands and rng.random() < 0.6:
        side = rng.randrange(len(operands))
        operands[side] = related(rng, operands[side])
        return (symbol, *operands)
    if operands and rng.random() < 0.5:
        return (rng.choice(UNARY if len(operands) == 1 else BINARY), *operands)
    return rng.choice([(rng.choice(UNARY), formula), (rng.choice(BINARY), formula, drawn(rng, 1))])


def infix(formula):
    symbol, *operands = formula
    words = [f"({infix(each)})" for each in operands]
    return " ".join([*words[:-1], symbol, *words[-1:]])


class Compare(ProgramTest):
    def relation(self, first, second, *options):
        """Also reads the printed traces back, and checks both formulas on them."""
        relation, _, evidence = self.ltlearn("compare", first, second,
                                             *options).stdout.partition("\n")
        self.assertEqual("".join(line[0] for line in evidence.splitlines()),
                         {"equivalent": "", "stronger": "n-", "weaker": "n+",
                          "incomparable": "n+-"}[relation])
        if evidence:
            self.assertEqual("cycle{" in evidence, "finite" not in options)
            for formula in (first, f"!({second})"):
                self.ltlearn("check", "-", "--formula", formula, stdin=evidence)
        return relation

    def test_each_relation(self):
        self.assertEqual(self.relation("a U b", "b | (a & X(a U b))"), "equivalent")
        self.assertEqual(self.relation("F G a", "G F a"), "stronger")
        self.assertEqual(self.relation("a W b", "U(a,b)"), "weaker")
        self.assertEqual(self.relation("G(a -> F b)", "G(b -> F a)"), "incomparable")

    def test_finite_traces(self):
        self.assertEqual(self.relation("F G a", "G F a", "--ending", "finite"), "equivalent")
        self.assertEqual(self.relation("X !a", "!X a", "--ending", "finite"), "stronger")
        for ending in ("loop", "stutter"):
            self.assertEqual(self.relation("X !a", "!X a", "--ending", ending), "equivalent")

    def test_a_difference_far_away(self):
        self.assertEqual(self.relation("X" * 100 + "a", "F a"), "stronger")
        self.assertEqual(self.relation(counter(6), "G !(b0 & b5)"), "incomparable")

    def test_json(self):
        self.assertEqual(self.answers("compare", "a", "!!a"), [{"relation": "equivalent"}])
        self.assertEqual(self.answers("compare", '"a b"', "X c", "--ending", "finite"), [
            {"relation": "incomparable", "only_first": '"a b"', "only_second": "_; c"}])

    def test_names_that_need_quotes_read_back(self):
        self.assertEqual(self.relation('"_" & "x # \\"y" & cycle', 'größe & "+ a"'), "incomparable")

    def test_words_split_as_in_spot(self):
        for written, meant in (("GFa", "G F a"), ("X1", '"X1"'), ("GF0", 'G "F0"'),
                               ("Gp12 U R", 'G p12 U "R"'), ("Xtrue", "X true")):
            done = self.ltlearn("compare", written, meant)
            self.assertEqual((done.stdout, done.stderr), ("equivalent\n", ""))

    def test_a_doubtful_word_gets_a_note_and_names_settle_it(self):
        done = self.ltlearn("compare", "Fired", "F ired")
        self.assertEqual(done.stdout, "equivalent\n")
        self.assertIn("'Fired' is read as 'F ired'", done.stderr)
        done = self.ltlearn("compare", "GFired", "G(Fired) & b", "--names", "Fired")
        self.assertEqual((done.stdout.splitlines()[:2], done.stderr),
                         (["weaker", "names: Fired b"], ""))

    def test_numbered_names_stand_only_for_given_ones(self):
        self.assertEqual(self.relation("a", "x0"), "incomparable")
        self.assertEqual(self.relation("x1", "x0"), "incomparable")
        self.assertEqual(self.relation("a", "x0", "--names", "a"), "equivalent")

    def test_refusals(self):
        self.assert_refused("compare", "a", "b U", saying="second formula:1:4: expected a formula"
                            "\n    b U\n       ^")
        self.assert_refused("compare", "", "a", saying="first formula:1:1: expected a formula")
        self.assert_refused("compare", "X" * 9000 + "a", "a", saying="nested more than")
        self.assert_refused("compare", "a", saying="takes two formulas")
        self.assert_refused("compare", "G", "a", "b", saying="takes two formulas")
        self.assert_refused("compare", "a", "b", "--format", "spin", saying="prints none")

    def test_limits(self):
        words = ("compare", counter(40), "G F b39")
        done = self.ltlearn(*words, "--timeout", "0.05", status=3)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, "^unknown: .*time")
        (answer,) = self.answers(*words, "--memory", "4M", status=3)
        self.assertEqual(answer["relation"], "unknown")
        self.assertIn("memory", answer["message"])

    def test_the_examples_of_the_manual(self):
        page = (ROOT / "docs/guide/compare.md").read_text(encoding="utf-8")
        examples = transcripts(page)
        self.assertGreaterEqual(len(examples), 3)
        for command, output in examples:
            self.assertEqual(self.ltlearn(*shlex.split(command)).stdout, output)

    def test_the_pairs_of_the_benchmark_have_its_size(self):
        sys.path.insert(0, str(ROOT))
        self.addCleanup(sys.path.pop, 0)
        from bench import comparing
        groups = comparing.pairs(seed=1, count=3)
        self.assertEqual(groups, comparing.pairs(seed=1, count=3))
        for formula in (each for pair in groups["random"] + groups["related"] for each in pair):
            self.assertEqual(len(re.findall(r"[^ ()]+", formula)) - 1, comparing.SIZE)
        for pair in groups["hard"]:
            self.assertIn(self.relation(*pair), RELATIONS.values())

    @unittest.skipUnless(shutil.which("lbt"), "needs lbt")
    def test_agrees_with_lbt(self):
        rounds = max(40, int(120 * float(os.environ.get("LTLEARN_TEST_ROUNDS", "1"))))
        seen = collections.Counter()
        for seed in range(rounds):
            rng = random.Random(seed)
            f = drawn(rng, rng.randint(3, 8))
            g = related(rng, f) if seed % 4 else drawn(rng, rng.randint(3, 8))
            implied = tuple(not lbt.satisfiable(("&", a, ("!", b))) for a, b in ((f, g), (g, f)))
            self.assertEqual(self.relation(infix(f), infix(g), "--names", "p0,p1,p2"),
                             RELATIONS[implied], (infix(f), infix(g)))
            seen[implied] += 1
        self.assertGreaterEqual(min(seen[each] for each in RELATIONS), rounds // 20)
