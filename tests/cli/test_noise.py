"""--max-errors and --tradeoff as a user sees them, and the examples of docs/guide/noise.md."""

import re
import shlex
import subprocess

from support import PATIENCE, ProgramTest, ROOT, hard_sample, transcripts

PAGE = (ROOT / "docs/guide/noise.md").read_text(encoding="utf-8")
REQUESTS = re.search(r"```\n(names:.*?)```", PAGE, re.DOTALL)[1]
WRONG = [{"line": 8, "positive": True}]


def settled(output):
    """Without the times, and the formulas of the tradeoff's rows that tie with others."""
    return re.sub(r"[0-9.…]+ s\)|(?<=errors [36] ).*", "", output)


class Noise(ProgramTest):
    def setUp(self):
        super().setUp()
        self.task = self.write("requests.sample", REQUESTS)

    def test_the_page(self):
        examples = transcripts(PAGE)
        self.assertEqual(len(examples), 2)
        for line, shown in examples:
            done = self.ltlearn(*shlex.split(line))
            self.assertEqual(settled(done.stdout + done.stderr), settled(shown))

    def test_json_names_the_traces(self):
        for engine in ["auto", "search", "sat"]:
            (answer,) = self.answers(self.task, "--max-errors", "10%", "--engine", engine)
            self.assertEqual((answer["status"], answer["size"]), ("optimal", 4))
            self.assertEqual((answer["errors"], answer["misclassified"]), (1, WRONG))

    def test_repeats_count_and_long_lists_are_cut(self):
        task = self.write("t", "+ a\n" * 40 + "- a\n" * 25 + "- _\n")
        done = self.ltlearn(task, "--max-errors", "25")
        self.assertEqual(done.stdout, "a\n")
        self.assertEqual(done.stderr.count("negative trace accepted"), 20)
        self.assertRegex(done.stderr, r"(?s)25 errors.*t:41: .*and 5 more")
        done = self.ltlearn(task, "--max-errors", "24", status=1)
        self.assertIn("force 25 errors, and --max-errors allows 24", done.stderr)

    def test_a_limit_keeps_the_errors(self):
        task = self.write("hard", hard_sample())
        rows = self.answers(task, "--tradeoff", "--timeout", "0.5", "--threads", "1")
        self.assertIn(rows[-1]["status"], ["feasible", "unknown"])
        last = [row for row in rows if "prefix" in row][-1]
        words = ["check", task, "--formula", last["prefix"], "--max-errors", "100%"]
        self.assertEqual(self.answers(*words)[0]["misclassified"], last["misclassified"])

    def test_check_passes_within_the_limit(self):
        words = ["check", self.task, "--formula", "F ack", "--max-errors"]
        self.assertIn("within the 4 allowed", self.ltlearn(*words, "4").stdout)
        self.assertIn("more than the 3 allowed", self.ltlearn(*words, "3", status=1).stdout)
        (found,) = self.answers(*words, "4")
        self.assertEqual((found["status"], found["errors"]), ("passed", 4))

    def test_a_formula_within_the_limit_needs_no_revision(self):
        old = "G(req -> F ack)"
        for command in ["repair", "weaken"]:
            (answer,) = self.answers(command, self.task, "--formula", old, "--max-errors", "1")
            self.assertEqual((answer["formula"], answer["misclassified"]), (old, WRONG))

    def test_a_sketch_is_refuted_only_beyond_the_limit(self):
        words = [self.task, "--sketch", "req & ?", "--max-errors"]
        self.assertIn("than the 2 allowed", self.ltlearn(*words, "2", status=1).stderr)
        self.assertEqual(self.answers(*words, "5")[0]["status"], "optimal")

    def test_unsat_names_the_limit(self):
        done = self.ltlearn(self.task, "--max-errors", "1", "--max-nodes", "2", status=1)
        self.assertIn("fits the traces with at most 1 error; --max-nodes 3 would do", done.stderr)

    def test_the_csv_does_not_hide_errors(self):
        done = self.ltlearn("-f", self.task, "--max-errors", "1")
        self.assertIn("requests.sample:8: positive trace rejected", done.stderr)

    def test_the_wcnf_holds_the_limit(self):
        task = [self.task, "--max-nodes", "2", "--max-errors", "4"]
        self.ltlearn("export", *task, "--to", "wcnf", "-o", "t.wcnf")
        solved = subprocess.run(
            ["z3", "-model", self.folder / "t.wcnf"], capture_output=True, text=True,
            timeout=PATIENCE,
        )
        (answer,) = self.answers("export", *task, "--decode", "-", stdin=solved.stdout)
        self.assertEqual((answer["size"], answer["errors"]), (1, 4))

    def test_the_alloy_model_counts_repeats(self):
        task = self.write("t", "+ a\n" * 3 + "- _\n" + "- a; a\n" * 3 + "+ _; a\n" * 2)
        model = self.ltlearn("export", task, "--to", "alloy", "--max-errors", "2").stdout
        self.assertIn("(t in t0 + t2 => 3 else t in t3 => 2 else 1)) <= 2 }", model)
        self.assertEqual(model.count("or this in Noise.wrong"), 4)
        self.assertIn(", 5 Int", model)

    def test_the_tradeoff_starts_at_the_limit_and_ends_with_the_count(self):
        rows = self.answers(self.task, "--tradeoff", "--max-errors", "5", "-n", "2")
        self.assertEqual([(row["size"], row["errors"]) for row in rows], [(1, 4), (2, 3)])

    def test_the_tradeoff_has_a_row_for_each_size(self):
        task = self.write("t", "+ _; _; _; a\n- _; _; a\n- _; a\n- a\n")
        rows = self.ltlearn(task, "--tradeoff", "--operators", "X").stdout.splitlines()
        shown = [(int(row.split()[1]), int(row.split()[3])) for row in rows]
        self.assertEqual(shown, [(0, 2), (1, 2), (2, 2), (3, 0)])
        self.assertEqual(len(self.answers(task, "--tradeoff", "--operators", "X")), 2)

    def test_a_list_with_many_errors_is_the_same_in_both_engines(self):
        words = [self.task, "--max-errors", "4", "-n", "99", "--max-nodes", "2", "--engine"]
        ours, theirs = (
            [(each["status"], each["size"]) for each in self.answers(*words, engine)]
            for engine in ("auto", "sat")
        )
        self.assertGreater(len(ours), 3)
        self.assertEqual(ours, theirs)

    def test_the_tradeoff_refuses_other_lists(self):
        self.assert_refused(self.task, "--tradeoff", "--any", saying="combined with --any")
        self.assert_refused("-f", self.task, "--tradeoff", saying="for --tradeoff")
