"""Each example gives the paper's formula or an equivalent, and the pages show what is printed."""

import re
import shlex
import shutil
import subprocess
import sys
import unittest

from support import PATIENCE, ProgramTest, ROOT, transcripts, unordered

EXAMPLES = ROOT / "examples"


class Examples(ProgramTest):
    def learn(self, name, costs, *words):
        task = EXAMPLES / name
        answers = self.answers(f"{task}.sample", "--constraints", f"{task}.constraints", *words)
        for answer in answers:
            self.assertEqual((answer["status"], answer["costs"]), ("optimal", costs))
        return [unordered(answer["prefix"]) for answer in answers]

    def test_mutual_exclusion(self):
        equivalents = ["G(!(&(cs0,cs1)))", "G(->(cs0,!(cs1)))", "G(->(cs1,!(cs0)))"]
        (formula,) = self.learn("mutex", [-2, 4])
        self.assertIn(formula, [unordered(each) for each in equivalents])

    def test_deadlock_freedom(self):
        self.assertEqual(self.learn("deadlock", [0, 4]), [unordered("G(->(a3_0,F(cs0)))")])

    def test_both_invariants_of_the_voting_machine(self):
        invariants = ["G(->(selectCandidate,voterInBooth))", "G(->(officialInBooth,enterPwd))"]
        self.assertCountEqual(self.learn("voting", [3], "-n", "2"), map(unordered, invariants))

    def test_robot_repair(self):
        repaired = "&(&(F(green),G(!(red))),F(blue))"
        self.assertEqual(self.learn("robot", [-5, 8]), [unordered(repaired)])

    def test_radiation_machine_weakening(self):
        weakened = "G(->(&(XrayMode,Fired),SpreaderIn))"
        self.assertEqual(self.learn("radiation", [5]), [unordered(weakened)])

    def test_the_script_reproduces_the_samples(self):
        script = EXAMPLES / "generate.py"
        subprocess.run([sys.executable, script, self.folder], check=True, timeout=PATIENCE)
        written = {path.name: path.read_text() for path in self.folder.iterdir()}
        committed = {path.name: path.read_text() for path in EXAMPLES.glob("*.sample")}
        self.assertEqual(written, committed)


class Pages(ProgramTest):
    def examples(self, name, count):
        """A page's `$ ltlearn` lines and their output. A block that opens `# NAME` is a file."""
        (self.folder / "examples").symlink_to(EXAMPLES)
        page = (ROOT / "docs" / name).read_text(encoding="utf-8")
        for content, file in re.findall(r"^```\n(# (\S+)\n[^`]*)```", page, re.MULTILINE):
            self.write(file, content)
        examples = transcripts(page)
        self.assertEqual(len(examples), count)
        return examples

    def check_example(self, line, shown):
        """Standard output and standard error may interleave in any way."""
        fails = shown.startswith("unsat") or "wrongly" in shown
        done = self.ltlearn(*shlex.split(line), status=int(fails))
        printed = re.sub(r"[0-9.]+ s\)", "… s)", done.stdout + done.stderr)
        # The rounds depend on which of equally good candidates come first.
        printed, shown = (re.sub(r"\d+ rounds?", "N rounds", each) for each in (printed, shown))
        if sorted(printed.splitlines()) != sorted(shown.splitlines()):
            self.assertTrue(self.is_a_tie(line, shown), f"this is printed instead:\n{printed}")

    def is_a_tie(self, line, shown):
        """Whether the SAT solver chose another of the best formulas, as its releases may."""
        words = shlex.split(line)
        best = re.search(r"^(.*)\noptimal \(size (\d+)", shown, re.MULTILINE)
        first = self.answers(*words, "--stats")[0] if best else None
        if not first or first["size"] != int(best[2]):
            return False
        if "--strongest" in words:  # the strongest formulas come in no order
            return True
        resumed = self.answers(*words, "--start", best[1], "--any")[0]
        return (first["stats"]["found_by"], resumed["formula"]) == ("sat", best[1])

    def check_page(self, name, count):
        for line, shown in self.examples(name, count):
            with self.subTest(line):
                self.check_example(line, shown)

    def test_the_tutorial(self):
        self.check_page("guide/tutorial.md", 6)

    def test_sketches(self):
        self.check_page("guide/sketches.md", 3)

    def test_safety_rules(self):
        self.check_page("guide/safety-rules.md", 4)

    def test_repair_and_weakening(self):
        self.check_page("guide/repair.md", 3)

    def test_several_answers(self):
        self.check_page("guide/several-answers.md", 4)

    def test_reading_an_answer(self):
        self.check_page("guide/reading.md", 3)

    def test_checking(self):
        self.check_page("guide/check.md", 1)

    def test_many_tasks(self):
        self.check_page("guide/many-tasks.md", 1)

    @unittest.skipUnless(shutil.which("spin"), "needs Spin")
    def test_from_a_model(self):
        examples = self.examples("guide/model-checking.md", 3)
        page = (ROOT / "docs" / "guide" / "model-checking.md").read_text(encoding="utf-8")
        for script in re.findall(r"^```sh\n([^`]*)```", page, re.MULTILINE):
            subprocess.run(["sh", "-ec", script], cwd=self.folder, check=True, timeout=PATIENCE,
                           capture_output=True)
        for line, shown in examples:
            self.check_example(line, shown)

    def test_prefixes_and_bounds(self):
        self.check_page("reference/meaning.md", 2)

    def test_the_unsat_core(self):
        self.check_page("reference/formulas.md", 1)

    @unittest.skipUnless(shutil.which("z3"), "needs z3")
    def test_converting_and_exporting(self):
        convert, export, decode = self.examples("guide/convert.md", 3)
        self.check_example(*convert)
        self.check_example(*export)
        subprocess.run("z3 -model mutex.wcnf > mutex.out", shell=True, cwd=self.folder, check=True,
                       timeout=PATIENCE)
        # The solver may pick any of the best formulas.
        line, shown = decode
        self.assertIn(shown.splitlines()[1].split("…")[0], self.ltlearn(*shlex.split(line)).stderr)

    def test_statistics_apart_from_their_figures(self):
        ((line, shown),) = self.examples("reference/cli.md", 1)
        done = self.ltlearn(*shlex.split(line))
        words = re.compile(r"[a-z]+")
        self.assertEqual(words.findall(done.stdout + done.stderr), words.findall(shown))
