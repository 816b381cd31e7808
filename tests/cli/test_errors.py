"""Usage errors, bad input and exit statuses."""

import os

from support import CONTRADICTORY, EVENTUALLY, MALFORMED, ProgramTest, hard_sample


class Usage(ProgramTest):
    def test_each_fault_is_reported_once_and_no_task_runs(self):
        tasks = [self.write(name, EVENTUALLY) for name in ("a.sample", "b.sample")]
        for words, saying in [
            (["--jsno"], "did you mean '--json'?"),
            (["--max_nodes=3"], "did you mean '--max-nodes'?"),
            (["--constraint", "x"], "did you mean '--constraints'?"),
            (["--oper"], "did you mean '--operators'?"),
            (["-timeout", "1"], "did you mean '--timeout'?"),
            (["--colour"], "unknown option '--colour'; see"),
            (["-z"], "unknown option '-z'"),
            (["--=3"], "unknown option '--'"),
            (["--where"], "--where needs a value"),
            (["--sketch", "G ?", "--sketch", "F ?"], "--sketch is given twice"),
            (["--json=yes"], "--json takes no value"),
            (["--size", "huge"], "huge"),
            (["--max-nodes", "many"], "many"),
            (["--constraints", "absent"], "absent: No such file"),
            (["--constraints", "-"], "takes an ordinary file"),
            (["-", "-"], "can be read only once"),
            (["-m"], "-m needs -f or -t"),
            (["-f", "a.sample", "--json"], "ATLAS's CSV"),
            (["-f", "a.sample", "-n", "2"], "ATLAS's CSV"),
            (["-s", "Z3"], "unknown solver 'Z3'"),
            *((["-n", count], "-n takes") for count in ("0", "-1", "2x", "", "9" * 30)),
        ]:
            with self.subTest(words=words):
                self.assert_refused(*tasks, *words, saying=saying)

    def test_options_may_stand_before_the_command(self):
        task = self.write("t", "+ a\n- _\n")
        usual = self.ltlearn("convert", task, "--to", "json").stdout
        for words in (["--threads", "1", "convert", task, "--to", "json"],
                      ["-o", "-", "--to=json", "convert", task]):
            self.assertEqual(self.ltlearn(*words).stdout, usual)
        self.write("convert", "+ b\n- _\n")
        self.assertEqual(self.ltlearn("--threads", "1", "convert").stdout, "b\n")
        self.assertEqual(self.ltlearn("--to", "json", "convert", task).stdout, usual)

    def test_no_task(self):
        self.assert_refused(saying="no task given")
        self.assert_refused("learn", saying="no task given")


class BadInput(ProgramTest):
    def test_a_fault_names_its_place(self):
        done = self.ltlearn(self.write("a.sample", MALFORMED), status=2)
        self.assertRegex(done.stderr, r"\Aa\.sample:1:\d+: ")

    def test_a_fault_in_a_constraint_names_its_place(self):
        task = self.write("a.sample", EVENTUALLY)
        self.assert_refused(task, "--where", "fact { rooot in F }", saying="--where:1:8: ")

    def test_missing_file(self):
        self.assert_refused("absent.trace", saying="absent.trace")

    def test_folder_without_tasks(self):
        self.write("in/notes.txt", "")
        self.assert_refused("in", saying="in: the folder holds no task files")

    def test_a_bad_file_does_not_stop_the_others(self):
        self.write("in/a.sample", MALFORMED)
        self.write("in/b.sample", EVENTUALLY)
        done = self.ltlearn("absent", "in", status=2)
        self.assertEqual(done.stdout, "in/b.sample: F a\n")
        self.assertEqual(done.stderr.count("in/a.sample"), 1)


class ExitStatus(ProgramTest):
    def test_unsat_prints_no_formula(self):
        done = self.ltlearn("-", stdin=CONTRADICTORY, status=1)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, r"\Aunsat \(.* s\): .")

    def test_unknown_names_the_limit(self):
        words = ["-", "--engine=sat", "--max-nodes=12", "--timeout=0.05"]
        (answer,) = self.answers(*words, stdin=hard_sample(), status=3)
        self.assertEqual(answer["status"], "unknown")
        self.assertIn("time", answer["message"])

    def test_several_tasks_give_the_gravest_status(self):
        found, unsat = self.write("found", EVENTUALLY), self.write("unsat", CONTRADICTORY)
        unknown, bad = self.write("unknown", hard_sample()), self.write("bad", MALFORMED)
        self.ltlearn(unsat, found, status=1)
        limits = ["--engine=sat", "--max-nodes=12", "--timeout=0.05"]
        self.ltlearn(unknown, unsat, *limits, status=3)
        self.ltlearn(bad, unknown, *limits, status=2)

    def test_a_write_error_is_reported_once(self):
        if not os.path.exists("/dev/full"):
            self.skipTest("no /dev/full")
        task = self.write("a.sample", EVENTUALLY)
        for words in ([task, task], [task, "--json"], ["-f", task], ["--help"]):
            with self.subTest(words=words), open("/dev/full", "w") as full:
                done = self.ltlearn(*words, stdout=full, status=2)
                self.assertEqual(done.stderr.count("standard output: No space left"), 1)
