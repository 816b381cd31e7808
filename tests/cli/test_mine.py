"""The mine command, and the pages about it."""

import itertools
import json
import re
import shlex
import signal
import subprocess
import sys

from support import PATIENCE, PROGRAM, ProgramTest, ROOT, transcripts

sys.path.insert(0, str(ROOT))
from bench import mining  # noqa: E402

LOCKS = "names: lock unlock work idle\n+ lock; work; unlock\n+ lock; unlock; lock; unlock\n"
ENDLESS = ("--sketch", " | ".join(["true"] + ["?"] * 30), "--allow-repeats")


def steps_with(event, word):
    return [i for i, step in enumerate(word) if event in step]


def alternates(word):
    return re.fullmatch("(a,b,)*", "".join(f"{step}," for step in word if step)) is not None


# Each pattern's meaning on a finite word, stated without LTL.
MEANINGS = {
    "response": lambda w: all(steps_with("b", w[i + 1:]) for i in steps_with("a", w)),
    "precedence": lambda w: all(steps_with("a", w[:i + 1]) for i in steps_with("b", w)),
    "absence": lambda w: not steps_with("a", w),
    "alternation": alternates,
    "immediate succession": lambda w: all(i + 1 in steps_with("b", w) for i in steps_with("a", w)),
    "Mutual_Exclusion": lambda w: "ab" not in w,
}


class Mine(ProgramTest):
    def mine(self, text, *words, **options):
        return self.answers("mine", self.write("t.sample", text), *words, **options)

    def formulas(self, text, *words):
        return [answer["formula"] for answer in self.mine(text, *words)]

    def test_patterns_mean_what_they_say_on_all_short_words(self):
        words = [word for length in range(1, 6)
                 for word in itertools.product(("", "a", "b", "ab"), repeat=length)]
        for pattern, holds in MEANINGS.items():
            with self.subTest(pattern):
                lines = [f"{'-+'[holds(word)]} {'; '.join(' '.join(s) or '_' for s in word)}\n"
                         for word in words]
                found = self.mine("names: a b\n" + "".join(lines), "--pattern", pattern,
                                  "--show-vacuous")
                self.assertIn("a", [answer["binding"]["a"] for answer in found])

    def test_vacuous_answers_are_hidden_and_counted(self):
        done = self.ltlearn("mine", self.write("t.sample", LOCKS), "--pattern", "response")
        self.assertEqual(done.stdout, "G(lock -> X F unlock)\nG(work -> X F unlock)\n")
        self.assertIn("3 answers hidden as vacuous", done.stderr)
        shown = self.mine(LOCKS, "--pattern", "response", "--show-vacuous")
        self.assertEqual([(each["support"], each["vacuous"]) for each in shown],
                         [(3, False), (1, False)] + [(0, True)] * 3)

    def test_exclusion_is_not_vacuous_when_both_occur_even_in_different_traces(self):
        for sketch in ("G !(?a & ?b)", "G(?a -> !?b)", "G(!?a | !?b)"):
            self.assertEqual(len(self.mine("+ a\n+ b\n", "--sketch", sketch)), 2)
        self.assertEqual(self.formulas(LOCKS, "--pattern", "absence"), ["G !idle"])

    def test_confidence_counts_repeats_and_its_bound_is_included(self):
        text = "+ a; b\n" * 9 + "+ a\n"
        (found,) = self.mine(text, "--pattern", "response", "--confidence", "0.9")
        self.assertEqual((found["confidence"], found["support"]), (0.9, 9))
        self.assertEqual(
            self.mine(text, "--pattern", "response", "--confidence", "91%", status=1), [])

    def test_an_answer_fails_on_negative_traces(self):
        done = self.ltlearn("mine", self.write("t.sample", "+ a; cycle{b}\n- cycle{a}\n"),
                            "--sketch", "F ?")
        self.assertEqual(done.stdout, "F b\n")
        self.assertIn("negative traces", done.stderr)

    def test_repeats(self):
        for sketch in ("G(?a{lock} -> F ?b)", "G(lock -> F ?b)"):
            self.assertEqual(self.formulas(LOCKS, "--sketch", sketch), ["G(lock -> F unlock)"])
            self.assertEqual(self.formulas(LOCKS, "--sketch", sketch, "--allow-repeats"),
                             ["G(lock -> F lock)", "G(lock -> F unlock)"])
        done = self.ltlearn("mine", "t.sample", "--sketch", "? | ? | ? | ? | ?", status=1)
        self.assertIn("--allow-repeats", done.stderr)

    def test_literals_and_unknown_operators(self):
        found = self.mine(LOCKS, "--sketch", "?u1(?:literal{idle})", "--operators", "G,F,&")
        self.assertEqual([each["binding"] for each in found],
                         [{"u1": "F", "#2": "!idle"}, {"u1": "G", "#2": "!idle"}])

    def test_filters(self):
        response = ("--pattern", "response")
        for words in (("--require", "work"), ("--forbid", "lock"),
                      ("--where", "fact { work in Imply.l }")):
            self.assertEqual(self.formulas(LOCKS, *response, *words), ["G(work -> X F unlock)"])
        self.mine(LOCKS, *response, "--shape", "nnf", status=1)
        self.mine(LOCKS, "--sketch", "lock & F ?", "--forbid", "lock", status=1)
        self.assertEqual(self.formulas(LOCKS, "--sketch", "!?b W ?a", "--require", "work,lock"),
                         ["!work W lock"])

    def test_a_syntax_notes_each_change_once(self):
        done = self.ltlearn("mine", self.write("t.sample", '+ "a b"; c; d\n'), "--sketch",
                            "F ?a & F ?b", "--format", "spin")
        self.assertEqual(done.stdout.count("<>"), 12)
        notes = re.findall("note: .*", done.stderr)
        self.assertTrue(notes)
        self.assertCountEqual(notes, set(notes))

    def test_refusals(self):
        task = self.write("t.sample", LOCKS)
        for words, saying in (
            ((), "needs --sketch or --pattern"),
            (("--sketch", "?", "--pattern", "absence"), "not both"),
            (("--pattern", "respnse"), "did you mean 'response'"),
            (("--sketch", "G ?:cnf"), "--sketch:1:3: mining fills a hole"),
            (("--sketch", "?a W true", "--shape", "nnf"), "cannot speak of true"),
            (("--sketch", "?b1(?, ?)", "--operators", "G"), "no binary operator"),
            (("--sketch", "&".join(["?a"] * 501)), "at most 1000 symbols"),
            (("--pattern", "response", "--format", "tla"), "has no X"),
        ):
            with self.subTest(saying):
                self.assert_refused("mine", task, *words, saying=saying)

    def test_a_limit_says_that_the_list_is_incomplete(self):
        done = self.ltlearn("mine", self.write("t.sample", LOCKS), "--sketch",
                            " & ".join(["false"] + ["?"] * 30), "--allow-repeats", "--timeout",
                            "0.1", "--json", status=3)
        self.assertEqual(json.loads(done.stdout)["status"], "unknown")
        self.assertIn("the list is incomplete", done.stderr)

    def test_ctrl_c_keeps_what_was_printed(self):
        with subprocess.Popen(
            [PROGRAM, "mine", self.write("t.sample", LOCKS), *ENDLESS, "--json"], cwd=self.folder,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as running:
            first = running.stdout.readline()
            running.send_signal(signal.SIGINT)
            rest, remarks = running.communicate(timeout=PATIENCE)
        statuses = [json.loads(line)["status"] for line in (first + rest).splitlines()]
        self.assertEqual((running.returncode, set(statuses[:-1]), statuses[-1]),
                         (3, {"holds"}, "unknown"))
        self.assertIn(b"the list is incomplete", remarks)

    def test_the_benchmark_mines_its_logs(self):
        files = mining.generate(1, self.folder, (200, 400))
        case = next(each for each in files if each.name == "all-hold")
        lines = mining.measure(ROOT.joinpath(PROGRAM).parent, {case: files[case]}, 1)
        kinds = len(set(files[case][0].read_text().split()) - {"--"})
        self.assertIn(f"{kinds * (kinds - 1)} answers", lines[1])

    def test_the_pages_show_what_is_printed(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        for name, count in (("guide/from-a-log.md", 7), ("guide/mining.md", 1),
                            ("reference/json.md", 1)):
            page = (ROOT / "docs" / name).read_text(encoding="utf-8")
            examples = transcripts(page)
            self.assertEqual(len(examples), count)
            for line, shown in examples:
                with self.subTest(line):
                    fails = "nothing found" in shown or "rejected" in shown
                    done = self.ltlearn(*shlex.split(line), status=int(fails))
                    self.assertCountEqual((done.stdout + done.stderr).splitlines(),
                                          shown.splitlines())
