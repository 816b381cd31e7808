"""The benchmark's counts, plot and generated tasks. Its times are not checked."""

import csv
import random
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from support import CONTRADICTORY, EVENTUALLY, MALFORMED, PATIENCE, PROGRAM, ROOT, ProgramTest

sys.path.insert(0, str(ROOT))
from bench import (constraints, families, formulas, grading, planting, recipes,  # noqa: E402
                   references, report, runners, sketches, specifications, tasks)


class Bench(ProgramTest):
    def bench(self, *words, status=0):
        done = subprocess.run(
            [sys.executable, "-B", "-m", "bench", "--build", Path(PROGRAM).parent, "--output=out",
             *words], cwd=self.folder, env={"PYTHONPATH": str(ROOT), "PATH": "/usr/bin:/bin"},
            capture_output=True, text=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def test_counts_table_and_plot(self):
        self.write("a b.sample", EVENTUALLY)
        self.write("c.sample", CONTRADICTORY)
        self.write("t.tsv", "file\tflags\told_seconds\na b.sample\t--size tree\t2\n"
                            "c.sample\t-\tunsolved\n")
        said = self.bench("t.tsv", "--baseline=sat", "--peer=<&>=cat {task}",
                          "--peer=mute=true {task}", "--repeat=2").stdout
        for name, counts in [("ltlearn", "2 2 2 0"), ("sat", "2 2 2 0"), ("<&>", "2 2 0 0"),
                             ("mute", "2 0 0 0")]:
            self.assertRegex(said, f"\n{name} {counts} ".replace(" ", " +"))
        self.assertRegex(said, r"old_seconds \(published\): \S+ times over 1 tasks, of 1 solved")
        with open(self.folder / "out" / "1-t-results.tsv") as table:
            rows = [(row["status"], row["size"]) for row in csv.DictReader(table, delimiter="\t")]
        self.assertEqual(rows[::4], [("optimal", "2"), ("unsat", "")])
        words = set(ElementTree.parse(self.folder / "out" / "1-t-cactus.svg").getroot().itertext())
        self.assertLess({"ltlearn, proved: 2", "<&>, answered: 2", "old_seconds, published: 1"},
                        words)

    def test_errors_are_reported(self):
        self.write("all/bad.sample", MALFORMED)
        self.assertRegex(self.bench("all", status=1).stdout, r"ltlearn +1 +0 +0 +1 ")
        self.assertIn("absent: no such", self.bench("absent", status=2).stderr)
        self.assertIn("t.tsv:2: no file", self.bench(self.write("t.tsv", "file\nx\n"),
                                                     status=2).stderr)

    def test_ratios_are_geometric_means(self):
        def proofs(*times):
            return [runners.Result("optimal", 1, seconds, 1) for seconds in times]

        listed = [tasks.Task(Path("t"), flags, {"old_seconds": seconds})
                  for flags, seconds in (([], 1), (["--size", "tree"], 10), ([], 10))]
        said = "\n".join(report.summary(listed, {"ltlearn": proofs(1, 1, 0.1),
                                                 "one-thread": proofs(2, 8, 0.9)}))
        self.assertIn("(published): 10.00 times over 3 tasks", said)
        self.assertIn("takes over 1 s: 4.00 times over 2 tasks\n"
                      "  by edges: 2.00 times over 1 tasks\n"
                      "  by tree: 8.00 times over 1 tasks", said)

    def test_recovery_is_by_meaning(self):
        self.write("t", EVENTUALLY)
        self.write("t.tsv", "file\tplanted\nt\tF(a)\nt\t!G!a\nt\tF G a\nt\t-\n")
        self.assertIn("in 2 of 3 tasks\n  not in t: optimal", self.bench("t.tsv").stdout)

    def test_answers_are_ranked_and_checked(self):
        task = tasks.Task(self.folder / self.write("t", EVENTUALLY), ["--where", "no X"], {},
                          reference=(0, 8))
        for status, formula, costs, rank in [
            ("optimal", "F(a)", (0, 8), "proved"), ("feasible", "F(a)", (-1, 20), "as good"),
            ("feasible", "F(a)", (0, 10), "near"), ("feasible", "F(a)", (0, 11), "answered"),
            ("feasible", "F(a)", (1, 1), "answered"), ("unknown", "", (), "none"),
            ("unsat", "", (), "wrong"), ("optimal", "F(a)", (0, 9), "wrong"),
            ("feasible", "F(a)", (8,), "wrong"), ("feasible", "G(a)", (0, 8), "wrong"),
            ("feasible", "|(F(a),X(a))", (0, 8), "wrong"),
        ]:
            result = runners.Result(status, None, 1, 1, formula, costs)
            lines, is_right = grading.grade(PROGRAM, [task], {"own": [result]})
            self.assertEqual(lines[1].split()[1:],
                             [str(int(each == rank)) for each in grading.RANKS], result)
            self.assertEqual(is_right, rank != "wrong")

    def test_an_answer_must_keep_to_the_command_and_the_options(self):
        path = self.folder / self.write("t", "+ cycle{a b; _}\n- cycle{a}\n")
        for flags in (["weaken", "--formula", "G(a -> b)"], ["--shape=invariant"]):
            task = tasks.Task(path, flags, {})
            self.assertEqual(grading.objection(PROGRAM, task, "G(a -> b)"), "")
            self.assertIn("constraints", grading.objection(PROGRAM, task, "F b"))

    def test_a_table_gives_reference_costs(self):
        self.write("t", EVENTUALLY)
        rows = "file\tflags\tclaim\tsize\tcosts\nt\trepair --formula 'F a'\tat-most\t1\t0,0,1\n"
        self.assertRegex(self.bench(self.write("t.tsv", rows)).stdout, r"ltlearn +1( +0){5}\n")
        said = self.bench(self.write("t.tsv", rows + "t\t-\tat-most\t0\t-\n"), status=1).stdout
        self.assertIn("wrong on t: the costs (1,) are called optimal", said)
        self.write("t.tsv", rows + "t\t-\tat-most\tbig\t-\n")
        self.assertIn("t.tsv:3: expected costs", self.bench("t.tsv", status=2).stderr)

    def test_references_are_the_costs_of_the_planted_formula(self):
        draws = {**specifications.DRAWS, **families.DRAWS, **constraints.DRAWS}
        wanted = {"gr1-k3-p6": "16", "subword-l16-n20-p3-k4": "14", "most-propositions": "-8,16"}
        chosen = {name: draws[name] for name in wanted}
        files = []
        for seed in "112":
            rows = references.write_tasks(chosen, PROGRAM, self.folder, seed)
            self.assertEqual([row["costs"] for row in csv.DictReader(rows, delimiter="\t")],
                             list(wanted.values()))
            files.append([(self.folder / f"{name}.trace").read_text() for name in wanted])
        self.assertEqual(files[0], files[1])
        self.assertTrue(set(files[0]).isdisjoint(files[2]))

    def test_every_kind_of_task_can_be_drawn(self):
        kinds = {name.split("-")[0]: draw
                 for name, draw in reversed({**specifications.DRAWS, **families.DRAWS}.items())}
        for name, draw in {**kinds, **constraints.DRAWS}.items():
            recipe = references.sound_recipe(PROGRAM, self.folder / "t", draw, random.Random(name))
            self.ltlearn("check", "t", "--formula", recipe.formula)

    def test_a_planted_formula_fits_its_traces_and_its_sketch(self):
        rng = random.Random(1)
        for index in range(12):
            shape = planting.Shape(20, range(3, 7), 3, finite=index % 2 == 1)
            formula = planting.plant_with_operators(rng, shape, 4)
            recipes.write_task(PROGRAM, self.folder / "task", recipes.Recipe(shape, formula), 1)
            bound = f"--max-nodes={formulas.operator_count(formula)}"
            (answer,) = self.answers("task", bound, "--sketch", sketches.sketch(formula, []))
            self.assertEqual(answer["prefix"], str(formula))
            holes = sketches.choose_holes(rng, formula, 1, 1)
            (answer,) = self.answers("task", "--size=tree", "--sketch",
                                     sketches.sketch(formula, holes))
            self.assertLessEqual(answer["size"], formulas.tree_size(formula))
