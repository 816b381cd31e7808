"""The repair and weaken commands."""

from support import ROOT, ProgramTest

ROBOT = str(ROOT / "examples" / "robot.sample")
RADIATION = str(ROOT / "examples" / "radiation.sample")
SAFE = "G(XrayMode -> SpreaderIn)"
ANYTHING = "names: a b c\n+ cycle{a b c}\n"
# Only the first of G(a -> b) & G(a -> c) is too strong.
TWO_RULES = """names: a b c d
+ cycle{a c}
+ cycle{a b c d; d; _; c d}
- cycle{a c d}
- cycle{a b d}
"""


class Revising(ProgramTest):
    def revise(self, command, task, formula, *words, **options):
        (answer,) = self.answers(command, task, "--formula", formula, *words, **options)
        return answer

    def assert_best(self, answer, formula, costs):
        self.assertEqual(
            (answer["status"], answer["formula"], answer["costs"]), ("optimal", formula, costs)
        )

    def test_dropped_nodes_are_gone(self):
        old = "F green & G !red & X X red"
        for words in (["--where", "no X"], ["--max-nodes", "6"], ["--operators", "F,G,!,&"]):
            answer = self.revise("repair", ROBOT, old, *words)
            self.assert_best(answer, "F green & G !red & F blue", [3, 8])
            self.assertEqual(answer["removed"], ["& over X X red", "X over X red", "X over red"])
            self.assertEqual(answer["added"], ["& over F blue", "F over blue"])
        notes = self.ltlearn("repair", ROBOT, "--formula", old, "--operators", "F,G,!,&").stderr
        self.assertIn("leaves out X", notes)
        notes = self.ltlearn("repair", ROBOT, "--formula", old, "--where", "no X").stderr
        self.assertNotIn("note", notes)

    def test_a_proof_ends_when_a_shape_rules_out_an_old_node(self):
        old = "G(XrayMode -> F SpreaderIn)"
        answer = self.revise("repair", RADIATION, old, "--shape", "invariant")
        self.assertEqual((answer["status"], answer["costs"]), ("optimal", [2, 5]))

    def test_a_formula_that_fits_is_unchanged(self):
        task = self.write("any.sample", ANYTHING)
        long = " & ".join(f"G({'X ' * i}c -> a)" for i in range(25))
        for old in ("c", "c -> a", "F c & b & a", "a & a", "b | !b", "F a U F a", long):
            answer = self.revise("repair", task, old)
            self.assertEqual((answer["status"], answer["formula"]), ("optimal", old))
        for old in ("G(a -> a) & G(a -> a)", "G(c & b)", long):
            self.assertEqual(self.revise("weaken", task, old)["formula"], old)

    def test_a_formula_that_fits_still_meets_the_constraints(self):
        task = self.write("any.sample", ANYTHING)
        answer = self.revise("repair", task, "G(a -> b)", "--forbid", "b")
        self.assertEqual(answer["status"], "optimal")
        self.assertIn(answer["formula"], ("G(a -> c)", "G(c -> a)"))
        answer = self.revise("repair", task, "F a & X F a", "--shape", "tree")
        self.assertEqual((answer["formula"], answer["size"]), ("F a & X F a", 5))

    def test_further_operators_stay_only_where_allowed(self):
        task = self.write("any.sample", ANYTHING)
        for old, spelt in [
            ("a W b", "(a U b) | G a"),
            ("a R b", "!(!a U !b)"),
            ("a <-> b", "(a -> b) & (b -> a)"),
            ("WX a", "!X !a"),
        ]:
            done = self.ltlearn("repair", task, "--formula", old)
            self.assertEqual(done.stdout, spelt + "\n")
            self.assertIn("is written with other operators; --operators", done.stderr)
            done = self.ltlearn("repair", task, "--formula", old, "--operators", "all")
            self.assertEqual(done.stdout, old + "\n")
            self.assertNotIn("other operators", done.stderr)

    def test_the_constraints_give_the_same_costs(self):
        fitting = self.write("any.sample", ANYTHING)
        for task, command, old, words in [
            (ROBOT, "repair", "F green & G !red", []),
            (ROBOT, "repair", "F green & G !red & F red", ["--nearest"]),
            (fitting, "repair", "(c -> a) & b & (a | a)", []),
            (RADIATION, "weaken", SAFE, ["--prefer", "ElectronMode"]),
            (RADIATION, "weaken", "G SpreaderIn", []),
        ]:
            direct = self.revise(command, task, old, *words)
            shown = self.ltlearn(command, task, "--formula", old, *words, "--show-constraints")
            (fed,) = self.answers(task, "--constraints", self.write("fed", shown.stdout))
            self.assertEqual((fed["status"], fed["costs"]), ("optimal", direct["costs"]))

    def test_names_do_not_clash(self):
        task = self.write("names.sample", '+ cycle{OldG1}\n+ cycle{OldG1 l}\n- cycle{OldG1 root}\n')
        where = "fun Old_G1 { OldG1 } fun subNodes[n: univ] { none } Old_G1 in Literal"
        for command, words in (("repair", ["--nearest"]), ("weaken", [])):
            old = "G(OldG1 -> l)"
            answer = self.revise(command, task, old, "--where", where, *words)
            self.assertEqual(answer["status"], "optimal")
            self.assertIn("root", answer["formula"])

    def test_only_the_invariant_that_needs_it_is_weakened(self):
        answer = self.revise("weaken", self.write("two", TWO_RULES), "G(a -> b) & G(a -> c)")
        self.assert_best(answer, "G((a & d) -> b) & G(a -> c)", [1, 10])
        self.assertEqual(answer["kept"], ["G(a -> c)"])
        self.assertEqual(answer["added"], ["d to the antecedent of G(a -> b)"])

    def test_an_invariant_shares_its_nodes_with_an_equal_subformula(self):
        task = self.write("t", "names: a b\n+ a b\n- a\n")
        answer = self.revise("weaken", task, "G(a -> b) & G F(a -> b)", "--max-nodes", "5")
        self.assert_best(answer, "G(a -> b) & G F(a -> b)", [0, 7])
        task = self.write("t", "names: a b c d\n+ a b c d\n+ a\n- a b d\n")
        rest = "G(F(a & d) | F((a & b) -> c))"
        answer = self.revise("weaken", task, f"G(a -> c) & {rest}", "--stats")
        self.assertEqual(answer["stats"]["bound_by"], "structure")
        self.assert_best(answer, f"G((a & b) -> c) & {rest}", [1, 14])
        self.assertEqual(answer["added"], ["b to the antecedent of G(a -> c)"])

    def test_traces_that_rule_out_every_weakening(self):
        task = self.write("two", TWO_RULES)
        answer = self.revise("weaken", task, "G(a -> b)", status=1)
        self.assertEqual(answer["traces"], ["two:5"])
        self.assertIn("already accepts the negative trace at two:5", answer["message"])
        answer = self.revise("weaken", task, "G(a -> b) & G(a -> c)", "--forbid", "d", status=1)
        self.assertEqual(answer["traces"], ["two:4", "two:2"])

    def test_bad_input(self):
        for words, saying in [
            (["repair"], "repair needs --formula"),
            (["repair", "--formula", "G Firde"], "'Fired'"),
            (["repair", "--formula", "Fired U true"], "--formula:1:9: a learnt formula cannot"),
            (["repair", "--formula", "X " * 1000 + "Fired"], "at most 1000 symbols"),
            (["weaken", "--formula", "G Fired & F Fired"], "--formula:1:11: expected an invariant"),
            (["weaken", "--formula", SAFE, "--operators", "G,&"], "this needs ->"),
            (["weaken", "--formula", SAFE, "--nearest"], "an option of repair"),
        ]:
            self.assert_refused(*words, RADIATION, saying=saying)
