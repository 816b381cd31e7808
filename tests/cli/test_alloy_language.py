"""The parts of Alloy that ATLAS's users write beyond its own tasks."""

from support import ProgramTest

# Without constraints, the best formula is F a.
TASK = "names: a b\n+ _; cycle{a}\n+ _; _; a; cycle{_}\n- cycle{b}\n- cycle{_}\n"


class Language(ProgramTest):
    def costs(self, rules, engine="auto"):
        (answer,) = self.answers(self.write("t", TASK), "--max-nodes", "4", "--where", rules,
                                 "--engine", engine)
        return answer.get("costs")

    def test_each_means_what_the_plain_form_does(self):
        for rules, plain in (
            ("LearnedLTL.Root in X", "root in X"),
            ("Root[LearnedLTL].l in this/Neg", "root.l in Neg"),
            ("gte[#F, 2] and lt[#X, 1]", "#F >= 2 and no X"),
            ("(#X).gt[0] and integer/lte[#F, 1] and eq[#G, 1]", "some X and lone F and one G"),
            ("plus[#F, #X] >= 3", "#(F + X) >= 3"),
            ("minus[#X, #F] = 1", "(#X = 2 and #F = 1) or (#X = 1 and no F)"),
            ("mul[#X, #F] = 2 and div[-7, 2] = -3", "#(X + F) = 3 and some X and some F"),
            ("rem[#F, 2] = 0", "#F != 1 and #F != 3"),
            ("(sum n: DAGNode | #n.l) >= 2", "#l >= 2"),
            ("(sum disj m, n: F | -1) < -1", "#F > 1"),
            ("let temporal = F + G + X  fact { #temporal = 2 }", "#(F + G + X) = 2"),
            ("let has[s] { some s }  let two[s] = #s = 2  fact { has[G] two[F] }",
             "some G  #F = 2"),
            ("let top = root | top in X", "root in X"),
            ("one sig P in Literal {}  fact { root.l.l = P }", "some root.l.l & Literal"),
            ("one sig P, Q in Literal {}  P != Q  P + Q in subNodes[root]",
             "a + b in subNodes[root]"),
            ("lone sig P in X {}  X in P  root in P + G", "lone X  root in X + G"),
            ("one sig P in F {} { l in X }", "some F.l & X"),
            ("sig T in DAGNode {}  fact { T = F + G  #T = 2 }", "#(F + G) = 2"),
            ("sig T in F {}  all n: F | n in T iff n.l in X  some T", "some F.l & X"),
            ("some sig T = X {}  maxsome[1] T", "maxsome[1] X"),
            ("maxsome[1] n: F | n.l in X", "maxsome[1] {n: F | n.l in X}"),
            ("minsome m, n: X | m in n.l", "minsome X <: l :> X"),
            ("private one sig A extends X {}  private pred p { root = A }  p", "root in X"),
            ("pred p { some X }  pred p[s: set univ] { one s }  pred p[e: univ->univ] { no e }"
             "  fact { p  p[G]  p[r] }", "some X  one G  no r"),
        ):
            with self.subTest(rules):
                expected = self.costs(plain)
                self.assertNotEqual(expected, [1])
                self.assertEqual([self.costs(rules), self.costs(rules, "sat")], [expected] * 2)

    def test_a_core_quotes_every_fact_of_a_subset(self):
        (answer,) = self.answers(self.write("t", TASK), "--where",
                                 "one sig P in Literal {}\nsome X\nP in F", status=1)
        self.assertEqual(answer["facts"], ["--where:1: P in Literal", "--where:3: P in F"])
        (answer,) = self.answers("t", "--where", "sig T in univ {}\nT = root\nT in G\nroot in F",
                                 status=1)
        self.assertCountEqual([fact.split(":")[1] for fact in answer["facts"]], "234")

    def test_a_proposition_keeps_its_name(self):
        self.ltlearn(self.write("t", "+ add\n- private\n"), "--where",
                     "root = add  private != root  fact { no l.add }")

    def test_what_stays_refused(self):
        for rules, saying in (
            ("sig T in DAGNode {}  lone T", "say in a fact what this set is"),
            ("one sig P in F {}  maxsome P.l", "an objective can speak of 'P' only if"),
            ("pred p[n: F] {}  pred p[n: G] {}", "'p' is already defined"),
            ("some valuation", "not of traces and valuations"),
            ("some LearnedLTL", "only together"),
            ("plus[#F] = 1", "'plus' takes 2 arguments"),
            ("mul[mul[2000000, 2000000], #F] = 1", "the limit of arithmetic"),
            ("(sum m, n: Literal | mul[1048576, 1048576]) > 0", "the limit of arithmetic"),
            ("let m = m + F", "recursion"),
        ):
            with self.subTest(rules):
                self.assert_refused(self.write("t", TASK), "--where", rules, saying=saying)
