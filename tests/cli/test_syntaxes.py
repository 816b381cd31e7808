"""--format, with Spin and Graphviz as the judges of their own syntaxes."""

import json
import random
import re
import subprocess

from support import EVENTUALLY, PATIENCE, ProgramTest

NAMES = [
    "a", "door open", "door_20open", "p_door_20open", 'say "hi"', "back\\", "\\N", "&lt;", "Fired",
    "U", "V", "true", "until", "init", "not", "linux", "温度", "1st", "_", "a-b", "%$#{}~^", "WF_a",
    "WX", "W", "R", "accept_all", "accept_S4", "ACTIONS", "TEMPORALS",
]


def quoted(name):
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


ALL_NAMES = " & ".join(map(quoted, NAMES))


def random_formula(rng, size):
    """A formula in our syntax, and as Spin echoes it. Debian's Spin has no X."""
    if size == 0:
        return rng.choice([("a", "a"), ("b", "b"), ("a", "a"), ("true", "1"), ("false", "0")])
    op = rng.choice(["!", "F", "G", "&", "|", "->", "<->", "U", "R", "W"])
    if op in "!FG":
        ours, spins = random_formula(rng, size - 1)
        return f"{op}({ours})", f"{dict(F='<>', G='[]').get(op, op)} ({spins})"
    left = rng.randrange(size)
    (a, x), (b, y) = random_formula(rng, left), random_formula(rng, size - 1 - left)
    echoes = {"->": f"(! ({x})) || ({y})", "W": f"({y}) V (({x}) || ({y}))"}
    symbol = {"&": "&&", "|": "||", "R": "V"}.get(op, op)
    return f"({a}) {op} ({b})", echoes.get(op, f"({x}) {symbol} ({y})")


class SyntaxTest(ProgramTest):
    def written(self, formula, syntax, names=("a", "b"), trace="cycle{_}"):
        task = f"names: {' '.join(map(quoted, names))}\n+ {trace}\n- {trace}\n"
        words = ["check", "-", "--formula", formula, "--format", syntax, "--json"]
        done = self.ltlearn(*words, stdin=task, status=1)
        self.notes = done.stderr
        return json.loads(done.stdout)["formula"]

    def tool(self, *words):
        done = subprocess.run(
            words, capture_output=True, encoding="utf-8", cwd=self.folder, timeout=PATIENCE
        )
        self.assertEqual((done.returncode, done.stderr), (0, ""), done.stdout)
        return done.stdout

    def test_each_syntax(self):
        for syntax, expected in {
            "spot": "G(a -> F !b) & (a | true)",
            "nusmv": "LTLSPEC G(a -> F !b) & (a | TRUE)",
            "spin": "[](a -> <> !b) && (a || true)",
            "tla": r"[](a => <>~b) /\ (a \/ TRUE)",
            "latex": r"\mathbf{G}(\mathit{a} \rightarrow \mathbf{F}\,\neg \mathit{b}) \land "
            r"(\mathit{a} \lor \top)",
            "english": "(always (if a then (eventually not b))) and (a or true)",
        }.items():
            self.assertEqual(self.written("G(a -> F !b) & (a | true)", syntax), expected)
            self.assertEqual(self.notes, "")
        self.assertEqual(self.written("a U b U G a", "nusmv"), "LTLSPEC a U (b U (G a))")
        self.assertEqual(self.written("a W b", "nusmv"), "LTLSPEC b V (a | b)")

    def test_finite_traces(self):
        self.assertEqual(self.written("X X(a U b)", "spot", trace="a"), "X[!] X[!](a U b)")
        self.assertEqual(self.written("X a", "spot"), "X a")
        self.assertIn("must exist", self.written("X a", "english", trace="a"))
        self.written("X a", "nusmv", trace="a")
        self.assertIn("X is false at the last step", self.notes)
        self.written("G a", "tla", trace="a")
        self.assertIn("repeats its last step", self.notes)

    def test_weak_next(self):
        for syntax, on_lassos, on_finite, note in [
            ("spot", "X X a", "X X[!] a", "WX is written as Spot's X"),
            ("nusmv", "LTLSPEC X X a", None, "only infinite traces"),
            ("spin", "X X a", None, "only infinite traces"),
            ("latex", r"\mathbf{WX}\,\mathbf{X}\,\mathit{a}", None, ""),
            ("english", "at the next step at the next step a", "at the next step, which need not "
             "exist, at the next step, which must exist, a", ""),
        ]:
            self.assertEqual(self.written("WX X a", syntax), on_lassos)
            self.assertEqual(self.written("WX X a", syntax, trace="a"), on_finite or on_lassos)
            self.assertIn(note, self.notes)
        self.written("WX a", "spin", trace="a")
        self.assertRegex(self.notes, "WX is true at the last step.*\n.*-DNXT")
        self.assertCountEqual(self.drawn(self.written("WX a", "dot")), ["WX", "a"])
        done = self.ltlearn("check", "-", "--formula", "WX a", "--format", "tla", stdin="+ a",
                            status=2)
        self.assertIn("TLA+ has no WX", done.stderr)

    def test_names_stay_apart(self):
        for syntax, conjunction in [("nusmv", " & "), ("spin", " && "), ("tla", r" /\ ")]:
            text = self.written(ALL_NAMES, syntax, NAMES).removeprefix("LTLSPEC ")
            words = text.split(conjunction)
            self.assertEqual(len(set(words)), len(NAMES))
            for name, word in zip(NAMES, words):
                self.assertRegex(word, r"^[A-Za-z_][A-Za-z0-9_]*$")
                self.assertEqual(f"{quoted(name)}, so it is written {word}\n" in self.notes,
                                 name != word)
            self.assertEqual(words[1], "p_door_20open_x")
        for syntax, expected in {
            "spot": r'"Fired" & "V" & "true" & "back\\" & not & "%$ -"',
            "english": r'Fired and V and "true" and "back\\" and "not" and "%$ -"',
            "latex": r"\mathit{Fired} \land \mathit{V} \land \mathit{true} \land "
            r"\texttt{back\symbol{92}} \land \mathit{not} \land "
            r"\texttt{\symbol{37}\symbol{36}\ {-}}",
        }.items():
            names = ["Fired", "V", "true", "back\\", "not", "%$ -"]
            self.assertEqual(self.written(" & ".join(map(quoted, names)), syntax, names), expected)

    def test_names_that_a_tool_would_refuse(self):
        names = ["ACTIONS", "TEMPORALS"]
        self.assertEqual(self.written(" | ".join(names), "tla", names), r"p_ACTIONS \/ p_TEMPORALS")
        self.written('"a≥b"', "latex", ["a≥b"])
        self.assertIn('pdflatex may refuse the name "a≥b"', self.notes)

    def spin_reads(self, variables, formulas):
        claims = "".join(f"ltl f{i} {{ {text} }}\n" for i, text in enumerate(formulas))
        self.write("m.pml", f"bool {', '.join(variables)};\ninit {{ skip }}\n{claims}")
        return re.findall(r"^ltl f\d+: (.*)$", self.tool("spin", "-a", "m.pml"), re.MULTILINE)

    def test_spin_reads_the_formula_that_we_mean(self):
        rng = random.Random(4)
        cases = [random_formula(rng, 1 + i % 4) for i in range(40)]
        cases.append(("!!a", "! (! (a))"))
        texts = [self.written(ours, "spin") for ours, _ in cases]
        self.assertEqual(self.spin_reads("ab", texts), [echo for _, echo in cases])
        for text in texts:
            self.assertIn("never", self.tool("spin", "-f", text))

    def test_spin_takes_every_name(self):
        text = self.written(f"G({ALL_NAMES})", "spin", NAMES)
        variables = re.findall(r"\w+", text)
        (echo,) = self.spin_reads(variables, [text])
        self.assertEqual(re.findall(r"\w+", echo), variables)
        self.assertIn("never", self.tool("spin", "-f", text))

    def drawn(self, text):
        graph = json.loads(self.tool("dot", "-Tjson", self.write("f.dot", text)))
        return [
            "".join(op["text"] for op in node["_ldraw_"] if op["op"] == "T")
            for node in graph["objects"]
        ]

    def test_graphviz_draws_every_name_as_it_is(self):
        names = [*NAMES, "é" * 1500]
        labels = self.drawn(self.written(" & ".join(map(quoted, names)), "dot", names))
        self.assertCountEqual(labels, names + ["&"] * (len(names) - 1))

    def test_graphviz_draws_shared_and_named_nodes(self):
        self.assertCountEqual(self.drawn(self.written("F a U F a", "dot")), ["U", "F", "a"])
        task = self.write("a.sample", EVENTUALLY)
        done = self.ltlearn(task, "--format", "dot", "--where", "one sig Goal extends F {}")
        self.assertCountEqual(self.drawn(done.stdout), ["FGoal", "a"])
        self.tool("dot", self.write("two.dot", self.ltlearn(task, task, "--format", "dot").stdout))

    def test_a_refusal_keeps_the_formula_and_goes_on(self):
        task = self.write("a.sample", "+ _; a; cycle{_}\n- cycle{_}\n")
        done = self.ltlearn(task, "--format", "tla", "-n", "2", status=2)
        self.assertEqual(done.stdout, "<>a\n")
        self.assertIn("in infix: X a\noptimal", done.stderr)
        self.assertIn("TLA+ has no X", done.stderr)
        (answer,) = self.answers(task, "--format", "tla", "--operators", "X", status=2)
        self.assertEqual(answer["prefix"], "X(a)")
        self.assertIn("TLA+ has no X", answer["error"])

    def test_a_tool_gets_no_definitions(self):
        task = self.write("a.sample", EVENTUALLY)
        done = self.ltlearn("check", task, "--formula", "b W " * 30 + "a", "--format", "spin",
                            status=2)
        self.assertIn("would take over 1000000 bytes", done.stderr)
