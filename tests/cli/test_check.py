"""The check command: traces, constraints and timelines."""

import unicodedata

from support import CONTRADICTORY, ProgramTest

TASK = """names: req ack
+ req; ack; cycle{_}
+ _; req ack; req; cycle{_}
- req; cycle{ack}
- req
- req; ack; cycle{ack}
"""
RESPONSE = "G(req -> F ack)"
TIMELINE = """
a.sample:3: positive trace, wrongly rejected
After step 3 it goes back to step 3.

step             0 1 2 3
loop                  [-]
req              . 1 1 .
ack              . 1 . .
F ack            1 1 . .
req -> F ack     1 1 . 1
G(req -> F ack)  . . . 1
decides              ^

Step 2 decides: the formula is false, since req -> F ack is false at step 2, since ack is false \
from step 2 on.
"""


def width(line):
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) == "W" else 1
        for c in line
    )


class CheckTest(ProgramTest):
    def check(self, formula, *words, task=TASK, status=1):
        name = self.write("a.sample", task)
        return self.ltlearn("check", name, "--formula", formula, *words, status=status)

    def breach(self, formula, *words):
        name = self.write("b.sample", "names: a b\n+ cycle{a b}\n")
        done = self.ltlearn("check", name, "--formula", formula, *words, status=1)
        self.assertIn("misclassified: 0 of 1", done.stdout)
        return done.stdout.splitlines()[-1]

    def meets(self, formula, *words):
        done = self.check(formula, *words, task="names: a b\n+ cycle{a b}\n", status=0)
        self.assertIn("constraints: met", done.stdout)
        return done.stderr

    def test_misclassified_traces_are_listed_and_the_first_is_drawn(self):
        self.assertEqual(
            self.check(RESPONSE, "--explain").stdout,
            f"{RESPONSE}\na.sample:3: positive trace rejected\n"
            "a.sample:4: negative trace accepted\na.sample:6: negative trace accepted\n"
            "misclassified: 3 of 5 traces (1 of 2 positive, 2 of 3 negative)\n"
            "constraints: met\n" + TIMELINE,
        )

    def test_json(self):
        name = self.write("a.sample", CONTRADICTORY)
        (found,) = self.answers("check", name, "--formula", "G a", "--explain", status=1)
        self.assertIn("a.sample:2: negative trace, wrongly accepted", found.pop("explanation"))
        self.assertEqual(
            found,
            {
                "file": name,
                "status": "failed",
                "formula": "G a",
                "positives": 1,
                "negatives": 1,
                "errors": 1,
                "misclassified": [{"line": 2, "positive": False}],
                "constraints_met": True,
            },
        )

    def test_what_decides(self):
        for formula, line, sentence in [
            ("G(req -> X ack)", 5, "since no step follows step 0."),
            ("G(req -> X ack)", 3, "false at step 1, since ack is false at step 2."),
            ("req U ack", 2, "the formula is true, since ack is true at step 1."),
            ("!req W (req & !ack)", 3, "the formula is false, since !req is false at step 1."),
            ("ack R !req", 3, "the formula is false, since !req is false at step 1."),
            ("X X X X X req", 2, "Step 2 decides"),
            (RESPONSE, 2, "No single step decides"),
            (RESPONSE, 6, "Its 3 steps as written are drawn as 2"),
        ]:
            self.assertIn(sentence, self.check(formula, "--line", str(line)).stdout)

    def test_a_long_trace_is_a_window_and_wide_names_align(self):
        task = "+ " + "温度; " * 5000 + "e\u0301 😀; " + "温度; " * 5000 + "cycle{温度 😀}\n"
        lines = self.check("G 温度", "--explain", task=task).stdout.splitlines()
        table = lines[lines.index("", 5) + 1:-2]
        self.assertEqual(len(table), 6)
        self.assertEqual(len({width(line) for line in table[:-1]}), 1)
        self.assertLessEqual(width(table[0]), 100)
        self.assertTrue(table[0][: len(table[-1])].endswith(" 5000"))
        self.assertRegex(lines[5 + 1], r"Steps 49\d\d to 50\d\d are shown")

    def test_any_graph_that_spells_the_formula_may_meet_the_constraints(self):
        self.meets("a & b", "--where", "fact { root.l = b }")
        self.meets("F a U F a", "--where", "fact { #F = 2 }")
        self.meets("F a U F a", "--where", "fact { #F = 1 }")
        self.meets("F a", "--where", "lone sig N extends G {} fact { maxsome[1] F }")
        deep = "one sig N extends G {} fact { N.l in X and N.l.l in X and N.l.l.l in Until }"
        self.assertIn("N lies outside the formula", self.meets("a", "--where", deep))

    def test_a_failing_fact_is_named(self):
        for formula, constraints, saying in [
            ("F a", "fact {\n  some F\n  root in G\n}", "fails: --where:3: root in G"),
            ("F a U F a", "fact { #F = 3 }", "fails: --where:1: #F = 3"),
            ("a", "fact { some F }", "fails: --where:1: some F"),
            ("G a", "one sig N extends F {} fact { N in desc[root] }", "fails: --where:1: N in"),
            ("a & b", "fact { root.l = a  root.r = a }", "those before it hold: --where:1: root.r"),
            ("a W true", "fact { some root }", "has true, which no syntax graph has"),
        ]:
            self.assertIn(saying, self.breach(formula, "--where", constraints))

    def test_sketches_and_shapes_count(self):
        self.meets("G(a -> F b)", "--sketch", "G(?:atom -> ?)")
        self.meets("F a U X F a", "--shape", "tree")
        self.assertIn("The sketch", self.breach("G(a -> F b)", "--sketch", "G ?:bool"))
        large = "X " * 1000 + "a & b"
        self.assertIn("root in G", self.breach(large, "--sketch", "G ?"))

    def test_the_bound_and_the_operators_only_get_notes(self):
        notes = self.meets("G F a", "--max-nodes", "1", "--operators", "G")
        self.assertIn("leave out F", notes)
        self.assertIn("needs 2 operator nodes", notes)

    def test_bad_input(self):
        name = self.write("a.sample", TASK)
        self.assert_refused("check", name, saying="needs --formula")
        self.assert_refused("check", name, "--formula", "F akc", saying="the nearest is 'ack'")
        self.assert_refused("check", name, "--formula", "G(req", saying="\n         ^")
        for line, saying in [("1", "no trace starts"), ("-2", "line number"), ("", "line number")]:
            self.assert_refused("check", name, "--formula", "req", "--line", line, saying=saying)
