"""Formulas as people paste them, and names that their files lack."""

from support import ProgramTest

LOG = "lock\nwrite\nunlock\n--\nlock\nunlock\n"


class Pasted(ProgramTest):
    def compared(self, *words):
        done = self.ltlearn("compare", *words)
        return done.stdout.split("\n")[0], done.stderr

    def test_symbols_are_no_part_of_a_new_name(self):
        for pasted, meant in (("G ¬a", "G !a"), ("□(a→◇b)", "G(a -> F b)"), ("a∧b∨⊥", "a & b"),
                              ("○a↔⊤", "X a"), ("größe∧b", "b & größe"), ("G FALSE", "0")):
            self.assertEqual(self.compared(pasted, meant), ("equivalent", ""))

    def test_an_unknown_symbol_gets_a_note(self):
        self.assertIn("'a⊼b' is read as one proposition", self.compared("a⊼b", "a")[1])

    def test_last_is_the_end_of_a_finite_trace_unless_it_is_a_name(self):
        words = ["F(a & last)", "F(a & !X true)", "--ending", "finite"]
        self.assertEqual(self.compared(*words)[0], "equivalent")
        self.assertEqual(self.compared(*words, "--names", "last")[0], "incomparable")
        self.assertEqual(self.compared("F last", "false")[0], "weaker")
        self.ltlearn("check", self.write("t", "+ a; b\n- b; a\n"), "--formula", "F(b & last)")
        self.assert_refused("check", self.write("t", "names: a\n+ cycle{a}\n"), "--formula", "last",
                            saying="unknown proposition 'last'")
        self.ltlearn("check", self.write("t", "+ last; a\n- a\n"), "--formula", "last")

    def test_words_stay_names_where_they_were(self):
        self.assertEqual(self.compared("F next & G(or -> always)",
                                       'F "next" & G("or" -> "always")'), ("equivalent", ""))

    def test_the_next_of_each_tool_on_finite_traces(self):
        for syntax, relation in (("spot", "equivalent"), ("ltlf2dfa", "stronger")):
            words = ["X a", "WX a", "--ending", "finite", "--syntax", syntax]
            self.assertEqual(self.compared(*words)[0], relation)
        task = self.write("t", "+ a\n+ a; b\n- a; a\n")
        self.ltlearn("check", task, "--formula", "G(a -> Xb)", "--syntax", "spot")
        (answer,) = self.answers(task, "--sketch", "X ?", "--syntax", "spot")
        self.assertEqual(answer["formula"], "WX b")

    def test_a_model_checker_splits_no_word(self):
        self.assertEqual(self.compared("Fired", '"Fired"', "--syntax", "nusmv"), ("equivalent", ""))
        self.assertEqual(self.compared("Ga", "G a", "--syntax", "spin")[0], "incomparable")

    def test_every_command_warns_once_of_a_chain(self):
        task = self.write("t", "names: a b c\n+ c\n- _\n")
        for words in (["check", task, "--formula"], ["repair", task, "--formula"],
                      ["generate", "--formula"], ["compare", "a"], [task, "--sketch"],
                      [task, "--start"], ["mine", task, "--sketch"]):
            with self.subTest(words):
                said = self.ltlearn(*words, "a U b U c").stderr
                self.assertEqual(said.count("is read as a U (b U c)"), 1, said)


class Absent(ProgramTest):
    def test_an_event_that_never_occurs_is_false(self):
        log = self.write("clean.log", LOG)
        for words in (["check", log, "--formula", "G !crash"],
                      ["check", "--positive", log, "--formula", 'G !"crash"'],
                      ["weaken", log, "--formula", "G !crash"],
                      ["mine", log, "--sketch", "G(?a -> !crash)"]):
            with self.subTest(words):
                self.assertEqual(self.ltlearn(*words).stderr.count("'crash' never occurs"), 1)
        self.ltlearn("check", log, "--formula", "F crash", status=1)

    def test_every_file_without_a_list_of_names(self):
        for content, name in (("+ a; b\n", "c"), ("ab\n---\n---\n", "c"), ("E10\nE11\n", "E12"),
                              ("5\n22\n", "7"), ('{"positive": ["a"], "negative": []}', "b"),
                              ("trace,label,act\n1,pos,open\n", "act_crash")):
            said = self.ltlearn("check", self.write("t", content), "--formula", f"G !{name}").stderr
            self.assertIn(f"'{name}' never occurs", said)

    def test_a_list_of_names_is_complete(self):
        for content in ("names: a b\n+ a\n", "1,0::0\n", "trace,label,act\n1,pos,open\n"):
            self.assert_refused("check", self.write("t", content), "--formula", "G !crash",
                                saying="unknown proposition 'crash'")

    def test_a_likely_misspelling_is_refused_unless_it_is_quoted(self):
        log = self.write("clean.log", LOG)
        self.assert_refused("check", log, "--formula", "G !unlcok", saying="nearest is 'unlock'")
        self.assert_refused("check", log, "--formula", "Funlok", saying="nearest is 'unlock'")
        for formula in ("G !“lock”", "lock U tt", "lockUwrite"):
            self.assert_refused("check", log, "--formula", formula, saying="unknown proposition")
        self.assertIn("the nearest that does is 'unlock'",
                      self.ltlearn("check", log, "--formula", 'G !"unlcok"').stderr)

    def test_a_name_that_was_replaced_is_refused(self):
        self.assert_refused("check", self.write("clean.log", LOG), "--names", "p", "--formula",
                            "G !lock", saying="--names has given 'lock' another name")


class LastStep(ProgramTest):
    def test_a_strong_next_that_was_meant_weak(self):
        log = self.write("t.log", "on\noff\n--\non\noff\non\noff\n")
        sketch = "G(?y -> X(!?y W ?x)) & G(?x -> X F ?y)"
        self.assertRegex(self.ltlearn("mine", log, "--sketch", sketch, status=1).stderr,
                         "fails only because X is false at the last step.*WX")
        self.assertIn("with WX", self.ltlearn("check", log, "--formula", "G(off -> X on)",
                                              status=1).stderr)
        for formula in ("X on", "G !last"):
            self.assertEqual(self.ltlearn("check", log, "--formula", formula, status=1).stderr, "")
        self.assertNotIn("WX", self.ltlearn("mine", log, "--sketch", "X(?a & ?b)", status=1).stderr)
