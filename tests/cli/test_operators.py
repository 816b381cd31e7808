"""W, R, <-> and WX in every command, and the names that they yield to."""

import itertools
import json
import re

from support import ProgramTest, generated

ALL = ("--operators", "all")
ANYTHING = "names: a b\n"
STACK = "names: pop full\n+ full; pop full; _; full; pop\n+ pop; pop\n- _; pop; full\n- pop; full\n"
SAME = "names: a b\n+ a b\n+ _\n- a\n- b\n"


class OperatorTest(ProgramTest):
    def learnt(self, task, *options, command="learn"):
        (answer,) = self.answers(command, "-", *options, stdin=task)
        self.assertEqual(answer["status"], "optimal")
        return answer["formula"]

    def meets(self, formula, *options, task=ANYTHING):
        task += "+ _\n- _\n"
        (answer,) = self.answers("check", "-", "--formula", formula, *options, stdin=task, status=1)
        return answer["constraints_met"]

    def relation(self, *words):
        return self.answers("compare", *words, "--ending", "finite")[0]["relation"]

    def test_safety_rules_on_finite_traces(self):
        for rule in ("!grant W request", "G(pop -> WX !full)"):
            task = generated(rule, ending="finite", positives=60, negatives=60, length="1..5")
            for measure in ("edges", "nodes", "tree"):
                found = self.learnt(task, *ALL, "--size", measure)
                self.assertEqual(self.relation(found, rule), "equivalent")
            self.assertEqual(self.learnt(task, *ALL, "--sketch", re.sub("[a-z]+", "?:atom", rule),
                                         "--engine", "sat"), rule)
            self.assertNotRegex(self.learnt(task), "W|R|<->")

    def test_a_sketch_may_spell_them_but_its_holes_keep_to_the_task(self):
        task = generated("(a R b) R c", ending="finite", positives=80, negatives=80, length="1..5")
        for engine in ("auto", "sat"):
            self.assertEqual(self.learnt(task, "--sketch", "? R c", "--engine", engine, *ALL),
                             "(a R b) R c")
            for sketch in ("? R c", "?u1(?) R c"):
                found = self.learnt(task, "--sketch", sketch, "--engine", engine)
                self.assertEqual(found.count("R"), 1)
                self.assertEqual(self.relation(found, "(a R b) R c"), "equivalent")
        self.ltlearn("-", "--sketch", "?b1(a, b) R c", stdin=task, status=1)
        self.assert_refused(self.write("t", task), "--sketch", "? R c", "--operators", "!,U",
                            saying="this needs R, which the task leaves out")

    def test_a_repair_keeps_what_its_sketch_spells(self):
        task = generated("!a W b", ending="finite", positives=30, negatives=30, length="1..4")
        self.assertEqual(self.learnt(task, "--formula", "a W b", "--nearest", "--sketch", "? W ?",
                                     command="repair"), "!a W b")

    def test_likely_slips_are_pointed_out(self):
        done = self.ltlearn("-", "--where", "root in WeakUntil", stdin=SAME, status=1)
        self.assertIn("; the task leaves out W, which --operators can add", done.stderr)
        done = self.ltlearn("-", "--where", "root in WeakUntil & G", *ALL, stdin=SAME, status=1)
        self.assertNotIn("leaves out", done.stderr)
        self.assertIn("'WXb' is read as one proposition; for the operator, write 'WX b'",
                      self.ltlearn("generate", "--formula", "G(a -> WXb)").stderr)
        self.assertEqual(self.ltlearn("generate", "--formula", "WX1 | WX & a").stderr, "")

    def test_lists(self):
        rows = "1,1::0\n0,0::0\n---\n1,0::0\n0,1::0\n---\n"
        flie = {"literals": ["x0", "x1"], "positive": ["|x0,x1", "|null"],
                "negative": ["|x0", "|x1"]}
        for listed in ("all", "G,ALL", "<->", "W,R,<=>,WX"):
            for task, options in [(rows + listed, ()), (rows, ("--operators", listed)),
                                  (json.dumps({**flie, "operators": listed.split(",")}), ())]:
                self.assertIn(self.learnt(task, *options), ("x0 <-> x1", "x1 <-> x0"))
        self.assertNotIn("<->", self.learnt(rows + "All Operators"))
        self.assertNotIn("<->", self.learnt(rows, "--operators", "All Operators"))
        done = self.ltlearn("convert", "-", "--to", "sample", stdin=rows + "WX,W")
        self.assertIn("(--operators 'W,WX')", done.stderr)
        self.assert_refused("-", "--operators", "M", saying="! X F G & | -> U <-> W R WX, or 'all'")

    def test_iff_commutes(self):
        options = ("--operators", "<->", "--max-nodes", "1", "--all-spellings", "-n", "5")
        for engine in ("auto", "sat"):
            self.assertEqual(len(self.answers("-", *options, "--engine", engine, stdin=SAME)), 1)
        for expected in ("<->(x0,x1)", "<->(x1,x0)"):
            self.assertIn("<->", self.learnt(f"1,1\n0,0\n---\n1,0\n0,1\n---\n<->\n---\n[1]\n---\n"
                                             f"{expected}\n", "--expected"))

    def test_a_collected_wx_is_a_name_unless_an_operand_follows(self):
        for written, meant in [
            ("WX & a", '"WX" & a'), ("F WX", 'F "WX"'), ("WXa", '"WXa"'), ("GWX", 'G "WX"'),
            ("a W X b", "a W (X b)"), ("WX R (a)", '"WX" R a'), ("WX WX", '!X !"WX"'),
            ("WX a", "!X !a"), ("GWX a", "G !X !a"), ("WX(R)", '!X !"R"'),
        ]:
            self.assertEqual(self.relation(written, meant), "equivalent")
        self.assertIn("names: a b\n", generated("a | GWX b"))
        self.assertIn("names: WX a\n", generated("WX U WX a"))
        self.assert_refused("compare", "a WX b", "a", saying="1:3: expected an operator")

    def test_a_definition_may_be_called_wx(self):
        table = self.write("t.csv", "x\n1\n0\n")
        done = self.ltlearn("check", "--positive", table, "--define", "WX = x > 0", "--formula",
                            "WX & WX !WX")
        self.assertEqual(done.stdout.splitlines()[0], "WX & WX !WX")

    def test_the_sets_yield_to_the_users_names(self):
        for name, formula in [("WeakUntil", "a W b"), ("Release", "a R b"), ("Iff", "a <-> b"),
                              ("WeakNext", "WX a")]:
            self.assertTrue(self.meets(formula, "--where", f"root in {name}"))
            self.assertFalse(self.meets("a U b", "--where", f"root in {name}"))
            for definition, fact in [
                (f"one sig {name} extends F {{}}", f"root = {name}"),
                (f"fun {name} {{ F }}", f"root in {name}"),
                (f"pred {name} {{ root in F }}", name),
                (f"pred p[{name}: univ] {{ {name} in F }}", "some root => p[root] else no root"),
                ("", f"let {name} = F | root in {name}"),
                ("", f"some {name}: F | root = {name}"),
            ]:
                self.assertTrue(self.meets("F a", "--where", f"{definition} fact {{ {fact} }}"))
            task = f"names: a b {name}\n"
            self.assertTrue(self.meets(name, "--where", f"root = {name}", task=task))
            for rule in (f"root in @{name}",
                         f"one sig {name} extends {name} {{}} {{ this = root }}"):
                self.assertTrue(self.meets(formula, "--where", rule, task=task))
            self.assertEqual(self.learnt(task, *ALL, "--sketch", formula), formula)

    def test_generated_constraints_mention_only_what_the_task_has(self):
        options = ("--sketch", "?b1(?u1(?:bool), ?u1(?))", "--shape", "gr1,nnf")
        for listed, sets in [("All Operators", set()), ("G,F,->,R", {"@Release"})]:
            done = self.ltlearn("-", *options, "--operators", listed, "--show-constraints",
                                stdin=SAME)
            self.assertEqual(set(re.findall("@?(?:Weak|Release|Iff)", done.stdout)), sets)

    def test_shapes_judge_them_on_any_task(self):
        for options in ((), ALL):
            for shape, good, bad in [
                ("invariant", "G(a <-> b)", "G(a W b)"), ("nnf", "WX(!a R b)", "a <-> b"),
                ("response", "G((a <-> b) -> F b)", "G(WX a -> F b)"), ("cnf", "a", "a <-> b"),
                ("gr1", "G F(a <-> b) -> G F b", "G F(a R b) -> G F b"),
                ("tree", "a <-> b", "a <-> !a"), ("tree", "a W !a", "(a <-> b) W (b <-> a)"),
            ]:
                self.assertTrue(self.meets(good, "--shape", shape, *options))
                self.assertFalse(self.meets(bad, "--shape", shape, *options))

    def test_nodes_outside_the_formula_keep_to_the_task(self):
        rule = "one sig N extends F {} { l not in Literal + Neg + X + F + G + @r.univ }"
        self.assertFalse(self.meets("a", "--where", rule))
        self.assertTrue(self.meets("a", "--where", rule, *ALL))

    def test_repair_and_weakening(self):
        self.assertEqual(self.learnt(STACK, *ALL, "--formula", "pop -> WX !full", "--nearest",
                                     command="repair"), "G(pop -> WX !full)")
        task = "names: a b c\n+ a b c\n- a b\n"
        for options, weaker in [(ALL, "(a <-> b)"), ((), "(a -> b) & (b -> a)")]:
            found = self.learnt(task, "--formula", "G((a <-> b) -> X a)", *options,
                                command="weaken")
            self.assertIn(weaker, found)
            self.assertEqual(self.relation(found, "G((a <-> b) -> X a | c)"), "equivalent")

    def test_mining(self):
        def mined(*options):
            return [(each["formula"], each["support"]) for each in self.answers(
                "mine", "-", *options, stdin=STACK.partition("\n-")[0])]

        self.assertEqual(mined("--sketch", "G(?a -> WX !?b)", "--shape", "tree"),
                         [("G(pop -> WX !full)", 4)])
        holed = ("--sketch", "G(pop -> ?u1(!full))")
        self.assertEqual(set(mined(*holed, *ALL)) - set(mined(*holed)), {("G(pop -> WX !full)", 4)})

    def test_a_timeline_ends_under_weak_next(self):
        done = self.ltlearn("check", "-", "--formula", "WX a", "--explain", stdin="- a", status=1)
        self.assertRegex(done.stdout, "the formula is true, since no step follows step 0")

    def test_the_alloy_model_means_what_we_do(self):
        """Reads the model's meanings as Python, and holds them against `check`."""
        model = self.ltlearn("export", "-", "--to", "alloy", *ALL, stdin=SAME).stdout
        meanings = re.findall(r"all n: \w+ \| n.at = (.*)", model)
        formulas = ["!a", "a & b", "a | b", "a -> b", "a <-> b", "X a", "F a", "G a", "a U b",
                    "a W b", "a R b", "WX a"]
        words = list(itertools.product(itertools.product(["_", "a", "b", "a b"], repeat=2),
                                       [None, 0, 1]))
        task = ANYTHING + "".join({None: "+ %s; %s\n", 0: "+ cycle{%s; %s}\n",
                                   1: "+ %s; cycle{%s}\n"}[loop] % steps for steps, loop in words)
        self.assertEqual(len(meanings), len(formulas))
        for formula, meaning in zip(formulas, meanings):
            (answer,) = self.answers("check", "-", "--formula", formula, stdin=task, status=1)
            failing = [i for i, word in enumerate(words) if 0 not in steps_of(meaning, *word)]
            self.assertEqual([each["line"] - 2 for each in answer["misclassified"]], failing)


def steps_of(meaning, steps, loop):
    """The value of an Alloy expression on a trace of two steps."""
    def before(goal, within=(0, 1)):
        return {step for step in within if (1, loop)[step] in goal}

    for alloy, python in [("t.span", "{0, 1}"), ("n.l.at", "a"), ("n.r.at", "b"), ("+", "|"),
                          ("moves.", "before"), (" <: moves", ""), ("moves", "{0, 1}"),
                          ("[", "("), ("]", ")")]:
        meaning = meaning.replace(alloy, python)
    return eval(meaning, {"before": before,
                          "reaching": lambda within, goal: goal | before(goal, within),
                          **{p: {i for i in (0, 1) if p in steps[i]} for p in "ab"}})
