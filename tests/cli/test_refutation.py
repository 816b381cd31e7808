"""Prefixes, bounds on meaning, and a checker that is any command."""

import os
import shlex
import signal
import subprocess
import time
import unittest
from unittest import mock

from support import PATIENCE, PROGRAM, ProgramTest, hard_sample, unordered

BROKEN = "+ cycle{a; b}\n+ cycle{b; _; a}\n- b; a; b; a b; ...\n- a; b; _; _; a b; ...\n"
MODEL = "+ cycle{a; b}\n+ cycle{b; a}\n+ cycle{_}\n+ cycle{a}\n+ cycle{b}\n+ a; a; b; cycle{b; _}\n"
EXCLUSION = [unordered(each) for each in ("G(!(&(a,b)))", "G(->(a,!(b)))", "G(->(b,!(a)))")]

# A model checker for a model that is a list of runs.
CHECKER = f"""
line=$({shlex.quote(PROGRAM)} check model.sample --formula "$(cat "$1")" |
       sed -n 's/^model.sample:\\([0-9]*\\):.*/\\1/p' | head -1)
[ -z "$line" ] || sed -n "${{line}}p" model.sample
"""


class Prefixes(ProgramTest):
    def test_no_continuation_may_satisfy_the_formula(self):
        task = self.write("t.sample", "+ cycle{a; _}\n- a; a; ...\n")
        for formula, status in [("G F !a", 1), ("F G a", 1), ("G(a -> X !a)", 0), ("X !a", 0)]:
            with self.subTest(formula):
                done = self.ltlearn("check", task, "--formula", formula, status=status)
                self.assertEqual("t.sample:2: negative prefix" in done.stdout, status == 1)

    def test_the_same_steps_as_a_whole_trace_allow_a_liveness_formula(self):
        task = self.write("t.sample", "+ cycle{_; a; _}\n+ cycle{a; _}\n- _; a; _; a; a; _\n")
        self.assertEqual(self.ltlearn(task, "--ending", "stutter").stdout, "G F a\n")
        self.assertEqual(self.ltlearn(task, "--ending", "prefix", "--sketch", "G ?").stdout,
                         "G(a -> X !a)\n")

    def test_continuations_are_finite_in_a_finite_sample(self):
        for positive, status in [("_", 0), ("cycle{_}", 1)]:
            task = self.write("t.sample", f"+ {positive}\n- a; ...\n")
            self.ltlearn("check", task, "--formula", "G(a -> X a)", status=status)

    def test_a_positive_prefix_needs_only_some_continuation(self):
        task = self.write("t.sample", "+ a; b; a; ...\n- b; a; cycle{_}\n")
        self.ltlearn("check", task, "--formula", "G(a -> F b)")
        done = self.ltlearn("check", task, "--formula", "G(a -> G !b) & G F a", status=1)
        self.assertIn("t.sample:1: positive prefix has no continuation", done.stdout)

    def test_the_ending_prefix_opens_traces_without_a_loop(self):
        task = self.write("t.sample", "+ cycle{a}\n- a; b\n")
        done = self.ltlearn("convert", task, "--to", "sample", "--ending", "prefix")
        self.assertEqual(done.stdout, "names: a b\n+ cycle{a}\n- a; b; ...\n")

    def test_no_allowance_excuses_a_prefix(self):
        task = self.write("t.sample", "- a; b; ...\n+ cycle{a}\n+ a; cycle{b}\n")
        (answer,) = self.answers(task, "--max-errors", "1")
        self.assertEqual(answer["misclassified"], [{"line": 3, "positive": True}])
        done = self.ltlearn("check", task, "--formula", "a", "--max-errors", "1", status=1)
        self.assertIn("no error is allowed on a prefix", done.stdout)

    def test_a_positive_trace_that_starts_with_a_bad_prefix(self):
        task = self.write("t.sample", "+ cycle{a; b}\n- a; b; a; ...\n")
        (answer,) = self.answers(task, status=1)
        self.assertEqual(answer["message"], "the positive trace at t.sample:1 starts with the bad "
                                            "prefix at t.sample:2")
        self.assertEqual(answer["traces"], ["t.sample:1", "t.sample:2"])

    def test_unsat_for_want_of_a_continuation(self):
        task = self.write("t.sample", "+ _; a; ...\n+ a; _; ...\n- cycle{_}\n")
        done = self.ltlearn(task, "--operators", "G,X", "--max-nodes", "1", status=1)
        self.assertIn("no formula within the bound meets the traces, the positive", done.stderr)

    def test_the_timeline_has_a_continuation(self):
        task = self.write("t.sample", "names: a b\n- a; _; ...\n")
        done = self.ltlearn("check", task, "--formula", "F b", "--explain", status=1)
        self.assertIn("The prefix ends at step 1. The formula accepts this", done.stdout)
        self.assertRegex(done.stdout, r"\nb +\. \. [. ]*1")

    def test_malformed_prefixes(self):
        for line, saying in [("- ...", "1:3: a prefix needs a step"),
                             ("- a; ...; b", "1:9: nothing can follow '...'"),
                             ("- cycle{a; ...}", "1:12: a trace ends with a cycle or with"),
                             ("- cycle{a} ...", "1:12: nothing can follow the cycle")]:
            self.assert_refused(self.write("t.sample", line), saying=saying)

    def test_what_cannot_hold_a_prefix_refuses_it(self):
        task = self.write("t.sample", BROKEN)
        for words in (["mine", "--pattern", "response"], ["export", "--to", "alloy"],
                      ["export", "--to", "wcnf", "--max-nodes", "2"],
                      *(["convert", "--to", each] for each in ("csv", "json", "trace"))):
            self.assert_refused(*words, task, saying="cannot take a prefix")


class Bounds(ProgramTest):
    def test_a_repair_keeps_what_the_old_formula_guaranteed(self):
        task = self.write("t.sample", "+ cycle{a; b}\n- cycle{a b}\n")
        old = "G(a -> F b)"
        (answer,) = self.answers("repair", task, "--formula", old, "--implies", old)
        self.assertEqual(self.ltlearn("compare", answer["formula"], old).stdout.split()[0],
                         "stronger")

    def test_two_bounds_pin_a_formula_down_without_a_trace(self):
        task = self.write("t.sample", "names: a b\n")
        meaning = "!F(a & G !b)"
        done = self.ltlearn(task, "--implies", meaning, "--implied-by", meaning)
        self.assertEqual(done.stdout, "G(a -> F b)\n")

    def test_a_bound_that_fits_is_the_first_formula(self):
        task = self.write("t.sample", "names: a b c d\n+ cycle{_}\n")
        rules = ["G(a -> F b)", "G(c -> X X d)", "G(d -> (a U c))"]
        done = self.ltlearn(task, *(f"--implies={each}" for each in rules), "--any", "--stats")
        self.assertNotIn("formula by", done.stderr)
        self.assertIn("equivalent", self.ltlearn("compare", done.stdout, " & ".join(rules)).stdout)

    def test_contradictions_end_without_a_bound_on_the_size(self):
        task = self.write("t.sample", BROKEN)
        for words, saying in [
                (["--implies", "G a"], "positive trace at t.sample:1 breaks the formula at --impl"),
                (["--implied-by", "F G !a"], "satisfies the formula at --implied-by:1"),
                (["--implies", "F a", "--implied-by", "G !(a | b)"], "--implies:1")]:
            self.assertIn(saying, self.ltlearn(task, *words, status=1).stderr)

    def test_bounds_that_together_leave_a_positive_prefix_no_continuation(self):
        task = self.write("t.sample", "names: a b\n+ a; ...\n")
        self.ltlearn(task, "--implies", "F b", "--implies", "G !b", status=1)

    def test_unsat_does_not_promise_that_a_larger_formula_fits(self):
        task = self.write("t.sample", "+ cycle{a b}\n- cycle{_}\n")
        (answer,) = self.answers(task, "--implies", "G(a & b)", "--max-nodes", "1", status=1)
        self.assertNotIn("would do", answer["message"])

    def test_check_names_the_bound(self):
        task = self.write("t.sample", "+ cycle{a}\n")
        for option, saying in [("--implies=G a", "does not imply G a"),
                               ("--implied-by=F a", "is not implied by F a")]:
            done = self.ltlearn("check", task, "--formula", "a", option, status=1)
            self.assertIn(f"constraints: the formula {saying}\n", done.stdout)

    def test_a_limit_gives_only_what_meets_the_requirements(self):
        task = self.write("t.sample", hard_sample() + "- a b c; _; a b c; _; a b c; a; b; c; ...\n")
        done = subprocess.run([PROGRAM, task, "--timeout", "1"], cwd=self.folder, text=True,
                              capture_output=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, 0 if done.stdout else 3, done.stderr)
        if done.stdout:
            self.ltlearn("check", task, "--formula", done.stdout)

    def test_a_tool_takes_operators_away(self):
        task = self.write("t.sample", "+ _; a; cycle{_}\n+ b; cycle{a}\n- cycle{b}\n")
        self.assertEqual(self.ltlearn(task, "--for", "spin").stdout, "<> a\n")
        self.assertEqual(self.ltlearn(task, "--for", "tla", "--format", "infix").stdout, "F a\n")
        until = self.write("u.sample", "+ a; b; cycle{_}\n- a; _; b; cycle{_}\n")
        self.assertEqual(self.ltlearn(until, "--for", "spin").stdout, "a U b\n")
        self.assertNotIn("U", self.ltlearn(until, "--for", "tla").stdout)
        self.assert_refused(task, "--for", "tla", "--sketch", "? U ?", saying="which TLA+ lacks")
        self.assert_refused("weaken", task, "--for", "spin", "--formula", "G(a -> X b)",
                            saying="the old formula has X, which Spin lacks")


class Checker(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("model.sample", MODEL)
        self.write("check.sh", CHECKER)
        self.task = self.write("t.sample", "names: a b\n- a; a b; ...\n")
        self.scratch = self.folder / "temporary files"
        self.scratch.mkdir()
        self.enterContext(mock.patch.dict(os.environ, TMPDIR=str(self.scratch)))

    def tearDown(self):
        self.assertEqual(list(self.scratch.iterdir()), [])

    def test_learning_goes_on_until_the_formula_holds(self):
        words = [self.task, "--checker", "sh check.sh", "--shape", "invariant"]
        (answer,) = self.answers(*words, "--save-traces", "added.sample")
        self.assertIn(unordered(answer["prefix"]), EXCLUSION)
        self.assertEqual((answer["status"], answer["verified"]), ("optimal", True))
        added = (self.folder / "added.sample").read_text().splitlines()[1:]
        self.assertEqual(len(added), answer["rounds"] - 1)
        self.assertLessEqual(set(added), set(MODEL.splitlines()))
        again = self.ltlearn(*words, "--positive", "added.sample")
        self.assertIn("verified after 1 round,", again.stderr)

    def test_the_optimum_is_that_of_the_whole_model(self):
        for words in ([], ["-n", "3"], ["--strongest", "--max-nodes", "2"]):
            looped = self.answers(self.task, "--checker", "sh check.sh", *words, status=None)
            whole = self.answers(self.task, "--positive", "model.sample", *words, status=None)
            self.assertEqual([(each["status"], each.get("size")) for each in looped],
                             [(each["status"], each.get("size")) for each in whole])

    def test_a_model_that_has_the_bad_run(self):
        self.write("model.sample", "+ a; cycle{a b}\n")
        (answer,) = self.answers(self.task, "--checker", "sh check.sh", status=1)
        self.assertEqual((answer["verified"], answer["message"]),
                         (False, "the run at <checker>:1 starts with the bad prefix at t.sample:2"))

    def test_a_run_that_ends_is_a_prefix(self):
        task = self.write("t.sample", "+ cycle{a; b}\n- b; a; cycle{_}\n- a; b; a; cycle{_}\n")
        # Taken to stay in its last step, the first run would rule the response out.
        self.write("model.sample", "+ b; b; a; ...\n+ cycle{_}\n+ a; a; b; cycle{_}\n")
        command = 'sh check.sh "$1" | sed "s/; [.][.][.]//"'
        (answer,) = self.answers(task, "--checker", command)
        (whole,) = self.answers(task, "--positive", "model.sample")
        self.assertEqual((answer["status"], answer["size"]), ("optimal", whole["size"]))

    def test_a_failure_is_never_taken_for_holds(self):
        for command, saying in [
                ("exit 1 #", "the checker failed with exit status 1"),
                ("echo '+ cycle{_}'; echo broken >&2; exit 2 #", "exit status 2:\nbroken"),
                ("no-such-checker", "exit status 127"),
                ("kill -9 $$ #", "was killed by a signal"),
                ("echo 'It is all right.' #", "no trace that can be used"),
                ("echo starting; echo done #", "no trace over the task's propositions"),
                ("echo '+ cycle{a' #", "<checker>:1:10: expected ';' or '}'"),
                ("echo '+ cycle{a}' #", "the checker's trace is no counterexample")]:
            with self.subTest(command):
                self.assert_refused(self.task, "--checker", command, saying=saying)

    def test_the_file_is_added_unless_the_shell_would_place_it(self):
        task = self.write("t.sample", "+ cycle{a}\n- cycle{_}\n")
        self.ltlearn(task, "--checker", """awk '{ print $1 > "seen" }'""")
        self.assertEqual((self.folder / "seen").read_text(), "a\n")
        done = self.ltlearn(task, "--checker", 'no-such-tool "$1" | cat')
        self.assertRegex(done.stderr, r"holds, but has a message:\n.*not found")

    def test_a_checker_that_contradicts_itself(self):
        task = self.write("t.sample", "+ cycle{a}\n- cycle{_}\n")
        command = "[ -e once ] && echo '+ _; cycle{a}'; touch once #"
        self.assert_refused(task, "--start", "G a", "--checker", command,
                            saying="the checker has said that G a holds, and now")

    def test_names_reach_no_shell(self):
        name = "$(touch hit)`touch hit`;touch hit"
        task = self.write("t.sample", f'+ cycle{{"{name}"}}\n- cycle{{_}}\n')
        self.ltlearn(task, "--checker", 'cp "$1" seen')
        self.assertEqual((self.folder / "seen").read_text(), f'"{name}"\n')
        self.assertFalse((self.folder / "hit").exists())

    HANGING = ("[ -e once ] || { touch once; sh check.sh \"$1\"; exit; }; "
               "trap '' TERM; sleep 600 & echo $! > pid.new; mv pid.new pid; wait")

    def assert_sleeper_is_gone(self):
        state = f"/proc/{(self.folder / 'pid').read_text().strip()}/cmdline"
        for _ in range(PATIENCE * 10):
            if subprocess.run(["grep", "-qs", "sleep", state]).returncode:
                return
            time.sleep(0.1)
        self.fail("the checker's child is still running")

    def test_the_time_limit_ends_a_checker_that_hangs(self):
        (self.folder / "once").touch()
        done = self.ltlearn(self.task, "--checker", self.HANGING, "--timeout", "2", status=3)
        self.assertEqual(done.stdout, "")
        self.assertIn("the time limit of 2 s was reached while the checker ran", done.stderr)
        self.assert_sleeper_is_gone()

    def test_an_interrupt_ends_it_and_keeps_the_traces(self):
        self.check_signal(signal.SIGTERM)

    @unittest.skipIf(signal.getsignal(signal.SIGHUP) == signal.SIG_IGN, "as under nohup")
    def test_so_does_a_hangup(self):
        self.check_signal(signal.SIGHUP)

    def check_signal(self, number):
        words = [PROGRAM, self.task, "--checker", self.HANGING, "--save-traces", "added.sample"]
        with subprocess.Popen(words, cwd=self.folder, stderr=subprocess.PIPE, text=True) as run:
            while not (self.folder / "pid").exists() and run.poll() is None:
                time.sleep(0.02)
            run.send_signal(number)
            self.assertIn("interrupted while the checker ran", run.communicate(timeout=PATIENCE)[1])
        self.assertEqual(run.returncode, 3)
        self.assertEqual((self.folder / "added.sample").read_text().count("\n+ "), 1)
        self.assert_sleeper_is_gone()

    def test_saving_loses_no_file(self):
        saved = self.write("runs/1.sample", MODEL)
        words = [self.task, "--checker", "true", "--save-traces", saved]
        for others in (["--positive", "runs"], ["--constraints", "runs/1.sample"]):
            self.assert_refused(*words, *others, saying="would overwrite runs/1.sample")
        self.ltlearn(*words, "--show-constraints")
        self.assertEqual((self.folder / "runs" / "1.sample").read_text(), MODEL)

    def test_options_that_do_not_go_together(self):
        for words, saying in [
                (["--save-traces", "x"], "needs --holds-on or --checker"),
                (["--checker", "true", "--save-traces", self.task], "would overwrite t.sample"),
                (["--checker", "true", "--save-traces", "x", self.task], "takes one task"),
                (["--checker", "true", "--save-traces", "no/x"], "cannot write to no/x"),
                (["--checker", " "], "needs a command"),
                (["--pan-options", "-f"], "need --holds-on"),
                (["--holds-on", "none.pml"], "none.pml: No such file"),
                (["--holds-on", "check.sh", "--checker", "true"], "cannot be combined")]:
            self.assert_refused(self.task, *words, saying=saying)


if __name__ == "__main__":
    unittest.main()
