"""What was read, the progress line, and Ctrl-C."""

import array
import fcntl
import json
import os
import pty
import select
import signal
import subprocess
import termios

from support import EVENTUALLY, PATIENCE, PROGRAM, ProgramTest, counter, hard_sample

ERASE = "\r\033[K"
HARD_SUMMARY = "read 40 positive and 40 negative traces over 3 propositions, all lassos\r\n"


class Terminal(ProgramTest):
    def start(self, *words, columns=100, kind="xterm"):
        """Starts the program with a terminal as its standard error."""
        self.terminal, device = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        termios.tcsetwinsize(device, (24, columns))
        self.screen = ""
        self.process = subprocess.Popen(
            [PROGRAM, *words],
            stdout=subprocess.PIPE,
            stderr=device,
            cwd=self.folder,
            env={**os.environ, "TERM": kind},
            text=True,
            # A shell starts background jobs with SIGINT ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        os.close(device)
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.addCleanup(self.process.stdout.close)

    def read_screen(self):
        self.assertTrue(select.select([self.terminal], [], [], PATIENCE)[0], self.screen)
        try:
            chunk = os.read(self.terminal, 4096)
        except OSError:  # the program has closed the terminal
            return False
        self.screen += chunk.decode()
        return bool(chunk)

    def wait_for(self, text):
        while text not in self.screen:
            self.assertTrue(self.read_screen(), self.screen)

    def finish(self, status):
        while self.read_screen():
            pass
        output = self.process.stdout.read()
        self.assertEqual(self.process.wait(PATIENCE), status, self.screen)
        return output

    def test_progress_is_shown_and_erased_and_ctrl_c_prints_the_best(self):
        self.start(self.write("hard.sample", hard_sample()), columns=60)
        self.wait_for("best size")
        self.process.send_signal(signal.SIGINT)
        self.assertRegex(self.finish(0), r"\A.+\n\Z")
        before, *lines, last = self.screen.split(ERASE)
        self.assertEqual(before, HARD_SUMMARY)
        self.assertRegex(lines[-1], r"\A\d+\.\d s, lower bound \d+, best size \d+: .")
        self.assertLess(max(map(len, lines)), 60)
        self.assertRegex(last, r"\Afeasible \(size \d+, lower bound \d+, .*interrupt")

    def test_every_long_command_shows_that_it_works(self):
        log = self.write("t.log", "".join(f"e{i * i // 7 % 997}\n" for i in range(3000)))
        sketch = "G(?a & X ?b -> F(?c & X F ?d)) & F(?a & ?d)"
        for words, activity in (
            (["mine", log, "--sketch", sketch], r"mining: \d+\.\d% of the bindings tried"),
            (["compare", counter(40), "G F b39"], "comparing"),
            (["generate", "--formula", "a", "--positives", "900000", "--length", "9000"],
             "generating"),
        ):
            with self.subTest(words[0]):
                self.start(*words)
                self.wait_for(activity.split(":")[0])
                self.process.send_signal(signal.SIGINT)
                self.finish(3)
                self.assertRegex(self.screen, r"\d s, " + activity)
                self.assertRegex(self.screen.split(ERASE)[-1], r"\Aunknown: interrupted")

    def test_a_signal_ends_a_run_whose_output_is_not_read(self):
        log = self.write("t.log", "".join(f"e{i}\n" for i in range(99)))
        many = self.write("many", "- a\n" * 9000)
        for words, number in (
            (["mine", log, "--sketch", "F ?a | F ?b | F ?c", "--json"], signal.SIGINT),
            (["check", many, "--formula", "a"], signal.SIGTERM),
            (["check", many, many, "--formula", "a"], signal.SIGINT),
        ):
            with self.subTest(words[0]):
                self.start(*words, kind="dumb")
                size = fcntl.fcntl(self.process.stdout, fcntl.F_GETPIPE_SZ)
                waiting = array.array("i", [0])
                while waiting[0] < size - 4096 and self.process.poll() is None:
                    fcntl.ioctl(self.process.stdout, termios.FIONREAD, waiting)
                self.process.send_signal(number)
                self.assertIn(self.process.wait(PATIENCE), (-number, 3))

    def test_rules_follow_an_answer_where_they_say_more(self):
        task = self.write("task", "+ cycle{_}\n- cycle{a}\n- cycle{b}\n")
        self.start(task, "--sketch", "G !(a | b)")
        self.assertEqual(self.finish(0), "G !(a | b)\n")
        self.assertRegex(self.screen, r"optimal .*\n  rule    G !a\r\n  rule    G !b\r\n\Z")
        for words in [["G !a & G !b"], ["G !(a | b)", "--format", "rules"]]:
            self.start(task, "--sketch", *words)
            self.assertIn("G !b", self.finish(0))
            self.assertNotIn("rule", self.screen)

    def test_a_signal_with_no_formula_gives_unknown(self):
        self.start(self.write("hard", hard_sample()), "--json", "--engine=sat", "--max-nodes=12")
        self.wait_for("no formula yet")
        self.process.send_signal(signal.SIGTERM)
        self.assertEqual(json.loads(self.finish(3))["status"], "unknown")

    def test_ctrl_c_while_reading_gives_unknown(self):
        os.mkfifo(self.folder / "pipe")
        self.start("pipe", "--json")
        with open(self.folder / "pipe", "w"):  # waits until the program has opened it
            self.process.send_signal(signal.SIGINT)
            self.assertEqual(json.loads(self.finish(3))["status"], "unknown")
        self.assertIn("interrupted while reading pipe", self.screen)

    def test_ctrl_c_skips_the_remaining_tasks(self):
        self.start(self.write("hard", hard_sample()), self.write("easy", EVENTUALLY), "--threads=1")
        self.wait_for("best size")
        self.process.send_signal(signal.SIGINT)
        self.assertRegex(self.finish(3), r"\Ahard: .+\n\Z")
        self.assertIn(ERASE + "hard: ", self.screen)
        self.assertIn("1 of 2 tasks not run", self.screen)

    def test_ctrl_c_reaches_every_running_task(self):
        hard = [self.write(name, hard_sample()) for name in ("first", "second")]
        self.start(*hard, self.write("easy", EVENTUALLY), "--threads=2", "--json", "--timeout=0")
        self.wait_for("best size")
        self.process.send_signal(signal.SIGINT)
        answers = [json.loads(line) for line in self.finish(3).splitlines()]
        self.assertEqual([answer["file"] for answer in answers], hard)
        for answer in answers:
            self.assertIn("interrupt", answer["message"])
        self.assertNotRegex(self.screen, r"second: \d")
        self.assertIn("1 of 3 tasks not run", self.screen)

    def test_no_progress_where_it_cannot_be_erased(self):
        words = [self.write("hard", hard_sample()), "--engine=sat", "--max-nodes=12", "-T0.3"]
        self.assertRegex(self.ltlearn(*words, status=3).stderr, r"\Aunknown .*\n\Z")
        self.start(*words, kind="dumb")
        self.finish(3)
        self.assertRegex(self.screen, rf"\A{HARD_SUMMARY}unknown .*\n\Z")

    def test_one_line_says_what_was_read(self):
        task = self.write("a.sample", "+ a\n+ cycle{a}\n")
        for words, line in [
            ([task], "2 positive and 0 negative traces over 1 proposition, 1 lasso and 1 finite"),
            (
                [task, "--negative", self.write("bad", "b\n--\nb\n"), "--ending=loop"],
                "2 positive and 2 negative traces over 2 propositions, all lassos",
            ),
            (["bad"], "2 positive and 0 negative traces over 1 proposition, all finite"),
        ]:
            self.start(*words)
            self.finish(0)
            self.assertEqual(self.screen.splitlines()[0], "read " + line)
