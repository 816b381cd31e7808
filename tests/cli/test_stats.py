"""--stats: what each engine did, and where the answer came from."""

from support import CONTRADICTORY, EVENTUALLY, ProgramTest, generated, hard_sample

COUNTS = ("effort", "seconds", "counterexamples", "peak_bytes")


class Stats(ProgramTest):
    def stats(self, sample, *words, **options):
        found = self.answers("-", "--stats", *words, stdin=sample, **options)[-1]["stats"]
        return found, {each["name"]: each for each in found["engines"]}

    def test_an_engine_that_had_no_turn_has_only_zeros(self):
        for choice, idle in (("search", "sat"), ("sat", "search")):
            found, engines = self.stats(EVENTUALLY, "--engine", choice)
            self.assertEqual(list(engines),
                             ["search", "heuristic", "sat", "enumeration", "structure"])
            self.assertEqual((found["found_by"], found["bound_by"]), (choice, choice))
            self.assertEqual([engines[idle][name] for name in COUNTS], [0, 0, 0, 0])
            self.assertGreater(engines[choice]["effort"], 0)
            self.assertGreater(engines[choice]["peak_bytes"], 0)

    def test_the_sat_engine_counts_the_traces_that_it_encodes(self):
        _, engines = self.stats(EVENTUALLY, "--engine", "sat")
        self.assertIn(engines["sat"]["counterexamples"], range(1, 5))
        self.assertEqual(engines["sat"]["effort_unit"], "conflicts")

    def test_the_formula_and_the_bound_can_come_from_different_engines(self):
        found, engines = self.stats(hard_sample(), "--any")
        self.assertEqual((found["found_by"], found["bound_by"]), ("heuristic", "search"))
        self.assertGreater(engines["heuristic"]["effort"], 0)

    def test_the_effort_is_the_same_on_any_number_of_threads(self):
        sample = generated("G(a -> X(b U c)) & F(a & X c)", positives=150, negatives=150)
        runs = [self.stats(sample, "--threads", threads)[1].values() for threads in "13"]
        one, three = ([(e["effort"], e["counterexamples"]) for e in run] for run in runs)
        self.assertEqual(one, three)

    def test_some_answers_take_no_engine(self):
        found, _ = self.stats(CONTRADICTORY, status=1)
        self.assertEqual((found["found_by"], found["bound_by"]), (None, None))
        done = self.ltlearn("repair", "-", "--formula", "F a", "--stats", stdin=EVENTUALLY)
        self.assertIn("  no engine was needed\n", done.stderr)

    def test_people_get_a_line_for_each_answer_and_one_table(self):
        done = self.ltlearn("-", "--stats", "-n", "2", stdin=EVENTUALLY)
        self.assertEqual(done.stdout, self.ltlearn("-", "-n", "2", stdin=EVENTUALLY).stdout)
        self.assertEqual(done.stderr.count("  formula by "), 2)
        self.assertEqual(done.stderr.count("counterexamples"), 1)
        self.assertRegex(done.stderr, r"\nsearch +[1-9]\d* steps +\d+\.\d{3} +0 +\d+\.\d\n")

    def test_nothing_is_added_without_the_flag(self):
        self.assertNotIn("stats", self.answers("-", stdin=EVENTUALLY)[0])
        self.assertNotIn("engine", self.ltlearn("-", stdin=EVENTUALLY).stderr)
