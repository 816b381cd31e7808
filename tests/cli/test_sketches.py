"""--sketch, --shape, --prefer, --require and --forbid."""

import json

from support import EVENTUALLY, ProgramTest, unordered

# Every formula that holds when all propositions always do fits.
FREE = "names: a b c\n+ cycle{a b c}\n"


class Sketches(ProgramTest):
    def best(self, sample, *words):
        (answer,) = self.answers(self.write("t.sample", sample), *words)
        self.assertEqual(answer["status"], "optimal")
        return answer

    def test_infix_and_prefix_are_one_sketch(self):
        for sketch in ("F ?", "F?", "F(?)", "?u1(a)", "<> ? : atom { a , b }", "?u(?1{x0})"):
            self.assertEqual(self.best(EVENTUALLY, "--sketch", sketch)["formula"], "F a")
        for sketch in ("G(?x -> F ?x:atom{b})", "G(->(?x,F(?x{b})))", "G ?b1(b, Fb)"):
            self.assertEqual(self.best(FREE, "--sketch", sketch, "--operators=G,F,->")["formula"],
                             "G(b -> F b)")

    def test_equal_parts_count_once_unless_the_shape_is_a_tree(self):
        sketch = ("--sketch", "F a U G F ?:atom")
        self.assertEqual(self.best(FREE, *sketch, "--max-nodes=3")["size"], 4)
        self.assertEqual(self.best(FREE, *sketch, "--shape=tree")["size"], 5)
        answer = self.best(FREE, "--sketch", "?x U G ?x", "--shape=tree", "--where", "root.l in F",
                           "--require=b")
        self.assertEqual((answer["formula"], answer["size"]), ("F b U G F b", 5))

    def test_only_the_user_writes_equal_or_opposite_operands(self):
        for sketch in ("a & a", "a | !a", "?x U ?x", "?b1(a, a)", "(a & b) | (b & a)"):
            self.best(FREE, "--sketch", sketch)
        task = self.write("free.sample", FREE)
        for sketch in ("a & ?:atom{a}", "F a U F ?:atom{a}", "a | !?:atom{a}",
                       "(a & b) | (?:atom{b} & a)", "X F a | !X F ?:atom{a}"):
            self.ltlearn(task, "--sketch", sketch, "--max-nodes=7", status=1)

    def test_a_needless_hole_beside_a_large_fixed_part(self):
        fixed = " & ".join("X" * steps + "a" for steps in range(15))
        self.assertEqual(self.best(FREE, "--sketch", fixed + " & ?")["size"], 14 + 2 * 15)

    def test_gr1(self):
        sample = ("+ cycle{a; b; c}\n+ cycle{b}\n+ cycle{c}\n+ cycle{_}\n"
                  "- cycle{a; b}\n- cycle{a; c}\n- cycle{a}\n")
        answer = self.best(sample, "--shape=gr1")
        self.assertEqual(unordered(answer["prefix"]), unordered("->(G(F(a)),&(G(F(b)),G(F(c))))"))

    def test_a_preference_is_no_demand(self):
        answer = self.best(EVENTUALLY, "--sketch", "F ?:atom", "--prefer", "b")
        self.assertEqual((answer["formula"], answer["costs"]), ("F a", [1, 1]))

    def test_no_name_clashes_and_the_text_can_be_fed_back(self):
        sample = 'names: root "a \\"b\\"" invented l\n+ cycle{root "a \\"b\\"" invented l}\n'
        own = ("--where", "fun subNodes[n: univ] { none } fun operands { none } pred uses {}")
        flags = ("--sketch", '?u1(root) & ?u1(?{"a \\"b\\"", l})', "--forbid=l",
                 "--prefer=invented,root", "--shape=nnf")
        answer = self.best(sample, *own, *flags)
        self.assertIn('"a \\"b\\""', answer["formula"])
        self.write("shown", self.ltlearn("t.sample", *own, *flags, "--show-constraints").stdout)
        again = self.best(sample, *own, "--constraints=shown")
        self.assertEqual((again["formula"], again["costs"]), (answer["formula"], answer["costs"]))

    def test_the_fixed_part_can_rule_out_every_completion(self):
        task = self.write("t.sample", "+ cycle{a b}\n+ a; cycle{b}\n- cycle{_}\n")
        done = self.ltlearn(task, "--sketch", "G a & ?", "--json", status=1)
        self.assertEqual(json.loads(done.stdout)["status"], "unsat")
        self.assertIn("t.sample:2", done.stdout)
        self.assertNotIn("t.sample:1", done.stdout)

    def test_the_largest_sketches(self):
        self.assertEqual(self.best(FREE, "--sketch", "X" * 150 + "?:cnf")["size"], 150)
        task = self.write("t.sample", FREE)
        self.assert_refused(task, "--sketch", "X" * 151 + "?", saying="at most 150 operators deep")
        self.assert_refused(task, "--sketch", "&".join(["XXXXa"] * 100), saying="500 symbols")

    def test_errors_point_at_their_cause(self):
        task = self.write("t.sample", "names: request grant\n+ cycle{request}\n")
        for flag, value, column, cause in (
            ("--sketch", "", 1, "expected a formula"),
            ("--sketch", "G(? ->", 7, "expected a formula"),
            ("--sketch", "? ?", 3, "expected an operator"),
            ("--sketch", "F grnat", 3, "unknown proposition 'grnat'; the nearest is 'grant'"),
            ("--sketch", "?{grant,reqest}", 9, "unknown proposition 'reqest'; the nearest is"),
            ("--sketch", "?:atm", 3, "unknown kind of hole; did you mean 'atom'?"),
            ("--sketch", "?:", 3, "expected a kind of hole: atom, literal, bool, cnf or dnf"),
            ("--sketch", "?{}", 3, "expected a proposition"),
            ("--sketch", "F(?{grant)", 4, "this brace is never closed"),
            ("--sketch", "?x:cnf U ?x:dnf", 13, "this hole already has the kind cnf"),
            ("--sketch", "?x{x0} U ?x{x1}", 12, "this hole already has another set"),
            ("--sketch", "?f(grant)", 3, "this hole takes no operands"),
            ("--sketch", "?b1(grant)", 10, "expected an operator or ','"),
            ("--sketch", "?u1(?u1)", 5, "?u1 cannot be both a formula and an operator"),
            ("--sketch", "? W ?", 3, "this needs W, which the task leaves out; --operators"),
            ("--sketch", "G true", 3, "a learnt formula cannot hold true"),
            ("--sketch", "GX?", 2, "this needs X, which the task leaves out"),
            ("--shape", "nnf,tre", 5, "unknown shape; did you mean 'tree'?"),
            ("--shape", "invariant,gr1", 11, "no formula has both the shapes invariant and gr1"),
            ("--shape", "response", 1, "this needs ->, which the task leaves out"),
            ("--prefer", "grant,,request", 7, "expected a proposition"),
            ("--forbid", "gran", 1, "unknown proposition 'gran'; the nearest is 'grant'"),
        ):
            with self.subTest(value):
                self.assert_refused(task, "--operators=G,F,U", flag, value,
                                    saying=f"{flag}:1:{column}: {cause}")
        self.assert_refused(task, "--operators=G", "--sketch=?b(?,?)", saying="no binary operator")
        self.assert_refused(task, "--sketch=G ?:x", saying="^")
