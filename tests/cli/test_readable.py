"""Plain spellings, --format rules, and the notes on idle parts."""

from support import EVENTUALLY, ProgramTest, generated

NEVER = "+ cycle{_}\n- _; a; cycle{_}\n- a; cycle{_}\n"
# G !(a | b) is among the best formulas.
NEITHER = "+ cycle{_}\n- _; a; cycle{_}\n- a; cycle{_}\n- _; _; b; cycle{_}\n- b; cycle{_}\n"
JUST_B = "names: a b\n+ cycle{b}\n+ cycle{a b}\n- cycle{a}\n- cycle{_}\n"
RIDDLE = "!F((c -> (d -> b)) -> (a & e))"


class Spelling(ProgramTest):
    def test_the_plain_one_of_equally_cheap_formulas_is_given(self):
        for engine in ["auto", "search", "sat"]:
            (answer,) = self.answers("-", "--engine", engine, stdin=NEVER)
            self.assertEqual((answer["status"], answer["formula"]), ("optimal", "G !a"))
            self.assertEqual([node["label"] for node in answer["nodes"]], ["a", "!", "G"])

    def test_the_task_decides_what_is_allowed(self):
        for words in [["--operators", "!,F"], ["--where", "fact { some F }"], ["--sketch", "!?"]]:
            self.assertEqual(self.ltlearn("-", *words, stdin=NEVER).stdout, "!F a\n")

    def test_all_spellings_are_still_listed(self):
        listed = self.ltlearn("-", "--all-spellings", "-n", "2", stdin=NEVER).stdout
        self.assertCountEqual(listed.splitlines(), ["G !a", "!F a"])

    def test_later_answers_differ_in_meaning(self):
        first, *later = self.ltlearn("-", "-n", "4", stdin=NEVER).stdout.splitlines()
        self.assertEqual((first, len(later)), ("G !a", 3))
        for formula in later:
            self.assertNotIn("equivalent", self.ltlearn("compare", first, formula).stdout)

    def test_a_repair_keeps_the_users_spelling(self):
        done = self.ltlearn("repair", "-", "--formula", "!F a", stdin=NEVER)
        self.assertEqual(done.stdout, "!F a\n")


class Rules(ProgramTest):
    def test_check_prints_the_rules_of_any_formula(self):
        task = self.write("task", generated(RIDDLE))
        words = ["check", task, "--formula", RIDDLE, "--format", "rules"]
        rules = ["G((c & d) -> b)", "G !(a & e)"]
        self.assertEqual(self.ltlearn(*words).stdout.splitlines()[:2], rules)
        (found,) = self.answers(*words)
        self.assertEqual((found["formula"], found["rules"]), (RIDDLE, rules))

    def test_json_has_them_in_infix_with_any_format(self):
        for syntax, formula in [("infix", "G !(a | b)"), ("rules", "G !(a | b)"),
                                ("spin", "[] !(a || b)")]:
            (answer,) = self.answers("-", "--sketch=G !(a | b)", "--format", syntax, stdin=NEITHER)
            self.assertEqual((answer["formula"], answer["rules"]), (formula, ["G !a", "G !b"]))

    def test_an_empty_line_parts_two_formulas(self):
        answers = self.answers("-", "-n", "3", stdin=NEITHER)
        self.assertCountEqual(answers[0]["rules"], ["G !a", "G !b"])
        printed = self.ltlearn("-", "-n", "3", "--format", "rules", stdin=NEITHER).stdout
        self.assertEqual([block.splitlines() for block in printed.split("\n\n")],
                         [answer["rules"] for answer in answers])

    def test_each_line_names_its_task(self):
        tasks = [self.write("one", NEITHER), self.write("two", EVENTUALLY)]
        self.assertCountEqual(self.ltlearn(*tasks, "--format", "rules").stdout.splitlines(),
                              ["one: G !a", "one: G !b", "two: F a"])

    def test_the_rules_of_a_row_or_a_candidate_are_aligned(self):
        rows = self.ltlearn("-", "--tradeoff", "--format", "rules", stdin=NEITHER).stdout
        self.assertRegex(rows, r"\nsize 4   errors 0    G ![ab]\n {21}G ![ab]\n\Z")
        done = self.ltlearn("-", "--distinguish", "--format", "rules", stdin=NEITHER)
        self.assertRegex(done.stderr, r"\A1\. G ![ab]\n   G ![ab]\n")

    def test_mining_gives_the_rules_of_each_finding(self):
        words = ["mine", "-", "--sketch", "G(?x -> (b & X b))", "--format", "rules"]
        task = "+ a b; b; cycle{_}\n"
        self.assertEqual(self.ltlearn(*words, stdin=task).stdout, "G(a -> b)\nG(a -> X b)\n")
        (finding,) = self.answers(*words, stdin=task)
        self.assertEqual(finding["rules"], ["G(a -> b)", "G(a -> X b)"])

    def test_they_mean_the_same_on_the_samples_kind_of_trace(self):
        for task, rule in [("- cycle{a}\n", "X !a"), ("+ a\n", "!X a")]:
            (found,) = self.answers("check", "-", "--formula=!X a", "--format=rules", stdin=task)
            self.assertEqual(found["rules"], [rule])


class Notes(ProgramTest):
    def notes(self, *words, stdin):
        lines = self.ltlearn(*words, stdin=stdin).stderr.splitlines()
        return [line.removeprefix("note: ") for line in lines if line.startswith("note: ")]

    def test_a_part_that_only_meets_a_preference(self):
        (note,) = self.notes("-", "--prefer", "a", "--operators", "&,|", stdin=JUST_B)
        self.assertRegex(note, r"\Ain .*, the part [ab] [&|] [ab] does nothing")

    def test_an_invariant_that_is_weakened_to_a_tautology(self):
        task = "+ cycle{a; _}\n+ cycle{a b c}\n- cycle{b}\n"
        words = ["weaken", "-", "--formula", "G(a -> b) & G(b -> c)",
                 "--sketch", "G(a -> (b | a)) & ?"]
        self.assertEqual(self.notes(*words, stdin=task),
                         ["the part G(a -> (b | a)) is a tautology: it holds on every trace"])

    def test_operators_and_contradictions(self):
        for sketch, note in [("F F a", "in F F a, the leading F does nothing"),
                             ("!!F a", "in !!F a, the leading !! does nothing"),
                             ("F a | (G b & !b)", "the part G b & !b is a contradiction")]:
            (given,) = self.notes("-", "--sketch", sketch, stdin=EVENTUALLY)
            self.assertIn(note, given)

    def test_a_part_that_matters_gets_none(self):
        self.assertEqual(self.notes("-", "--sketch", "F a & !b", stdin=EVENTUALLY), [])

    def test_a_long_name_is_cut_between_characters(self):
        name = "x" + "é" * 60
        task = JUST_B.replace("names: a", f"names: {name}").replace("{a", "{" + name)
        (note,) = self.notes("-", "--sketch", f"b & ({name} | b)", stdin=task)
        self.assertIn(f"the part x{'é' * 39}... does nothing", note)
