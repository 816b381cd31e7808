"""Formulas too large to prove, lists that must end, and the manual's page on them."""

import json
import os
import re
import subprocess
from pathlib import Path

from support import EVENTUALLY, PATIENCE, PROGRAM, ROOT, ProgramTest, generated

PAGE = (ROOT / "docs/guide/large.md").read_text(encoding="utf-8")
LEARN, PARALLEL, SLURM, RESUME = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)
RULES = "G(a -> F b) & G(c -> X d) & G !(a & e) & (!e U b)"
PLANTED_SIZE = 19  # with one G for all


class Large(ProgramTest):
    def rules(self):
        options = {"positives": 100, "negatives": 100, "length": "4-6"}
        done = self.ltlearn("generate", "--formula", RULES, "--near-miss",
                            *(f"--{name}={value}" for name, value in options.items()))
        return self.write("rules.sample", done.stdout)

    def assert_distinct(self, answers):
        for i, answer in enumerate(answers):
            for earlier in answers[:i]:
                said = self.ltlearn("compare", answer["formula"], earlier["formula"]).stdout
                self.assertNotIn("equivalent", said)

    def test_a_run_stops_by_itself_with_a_whole_list(self):
        answers = self.answers(self.rules(), "--where", "no Or", "-n", "3")
        self.assertEqual([answer["status"] for answer in answers], ["feasible"] * 3)
        self.assertLessEqual(answers[0]["size"], PLANTED_SIZE)
        self.assertEqual(answers, sorted(answers, key=lambda answer: answer["size"]))
        self.assertIn("--timeout", answers[0]["message"])
        self.assert_distinct(answers)

    def test_a_start_that_fits_is_the_first_formula(self):
        (answer,) = self.answers(self.rules(), "--start", RULES, "--any")
        self.assertEqual(answer["status"], "feasible")
        said = self.ltlearn("compare", answer["formula"], RULES).stdout
        self.assertIn("equivalent", said)

    def test_rules_are_a_start(self):
        lines = RULES.replace(" & G", "\nG") + "\n"
        (answer,) = self.answers(self.rules(), "--start", lines, "--any")
        self.assertIn("equivalent", self.ltlearn("compare", answer["formula"], RULES).stdout)

    def test_a_tree_may_repeat_a_negation(self):
        task = self.write("task.sample", generated("G(!a | b) & F(!a & c) & (!a U d)", length=4,
                                                   positives=60, negatives=60))
        (answer,) = self.answers(task, "--shape", "nnf,tree", "--engine", "heuristic", "--any",
                                 "--start", "G(!a | b) & F(!a & c) & (!a U d)")
        self.assertEqual(answer["size"], 15)

    def test_later_weakenings_come_from_their_structure(self):
        task = self.write("task.sample", generated("G((a & b) -> c) & G(d -> (e | f))", length=3,
                                                   positives=60, negatives=60))
        answers = self.answers("weaken", task, "--formula", "G(a -> c) & G(d -> e)", "-n", "2",
                               "--stats")
        self.assertEqual([answer["stats"]["bound_by"] for answer in answers], ["structure"] * 2)
        self.assert_distinct(answers)

    def test_a_repair_resumes_with_its_old_edges(self):
        old = "G(a -> F b) & G(c -> X d) & G !(a & e)"
        (answer,) = self.answers("repair", self.rules(), "--formula", old, "--start", RULES,
                                 "--any")
        self.assertEqual(answer["costs"], [0, 21])

    def test_a_start_is_only_a_hint(self):
        task = self.write("task.sample", EVENTUALLY)
        for start in ("G b", "F a & F(a | b)"):
            (answer,) = self.answers(task, "--start", start)
            self.assertEqual((answer["formula"], answer["status"]), ("F a", "optimal"))

    def test_a_bad_start_is_refused_with_its_place(self):
        task = self.write("task.sample", EVENTUALLY)
        self.assert_refused(task, "--start", "a W b", saying="--start:1:3: this needs W")
        self.assert_refused(task, "--start", "a | true", saying="--start:1:5:")
        self.assert_refused(task, "--start", "F c", saying="--start:1:3:")

    def test_the_heuristic_alone_takes_constraints_and_a_seed(self):
        task = self.rules()
        efforts = set()
        for seed in ("1", "2"):
            (answer,) = self.answers(task, "--engine", "heuristic", "--shape", "nnf", "--any",
                                     "--seed", seed, "--stats")
            engines = {each["name"]: each["effort"] for each in answer["stats"]["engines"]}
            efforts.add(engines.pop("heuristic"))
            self.assertEqual(set(engines.values()), {0})
            self.assertNotIn("->", answer["formula"])
        self.assertEqual(len(efforts), 2)

    def test_a_sketch_of_two_holes_has_an_answer(self):
        (answer,) = self.answers(self.rules(), "--sketch", "? | ?", "--any")
        self.assertTrue(answer["prefix"].startswith("|("))

    def test_a_later_answer_over_many_propositions(self):
        names = ",".join(f"p{i}" for i in range(30))
        task = self.write("wide.sample", generated("G(p0 -> X p1)", names=names, length=8,
                                                   positives=40, negatives=40))
        first, second = self.answers(task, "-n", "2")
        self.assertEqual(first["formula"], "G(p0 -> X p1)")
        self.assertLessEqual(second["size"], 6)
        self.assert_distinct([first, second])

    def test_a_repair_on_long_traces(self):
        task = self.write("long.sample", generated("G(p0 -> X p1)", names="p0,p1,p2", length=2000,
                                                   positives=5, negatives=5))
        (answer,) = self.answers("repair", task, "--formula", "G(p0 -> F p1)", "--any")
        self.assertEqual(answer["status"], "feasible")

    def test_a_list_of_invariants_ends_with_their_truth_tables(self):
        for negatives, count in (("- a\n- b\n- _\n", 1), ("- a\n", 4), ("- a; b\n", 6)):
            task = self.write("task.sample", "names: a b\n+ a b\n" + negatives)
            answers = self.answers(task, "--shape", "invariant", "-n", "20")
            self.assertEqual([answer["status"] for answer in answers], ["optimal"] * count)

    def test_a_list_of_weakenings_ends(self):
        task = self.write("task.sample", "names: a b\n+ a b\n+ _\n- a\n- a b; a\n")
        done = self.ltlearn("weaken", task, "--formula", "G(a -> b)", "-n", "2")
        self.assertEqual(done.stdout, "G(a -> b)\n")
        self.assertIn("no further formula fits", done.stderr)

    def test_a_repair_whose_sketch_loses_every_edge_is_proved(self):
        task = self.write("task.sample", "names: a b c\n+ a\n- _\n")
        (answer,) = self.answers("repair", task, "--formula", "a & G F a", "--sketch",
                                 "a | G ?:bool{c}")
        self.assertEqual((answer["formula"], answer["status"]), ("a | G c", "optimal"))


class Page(ProgramTest):
    def shell(self, script, **variables):
        """Each run takes its first formula, rather than a minute."""
        script = script.replace("--timeout 60", "--any").replace("--format", "--any --format")
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        done = subprocess.run(
            ["sh", "-ec", script], cwd=self.folder, capture_output=True, timeout=PATIENCE,
            env={"PATH": path, "HOME": str(self.folder), "LC_ALL": "C", **variables}, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def test_one_task_as_seeds(self):
        self.assertTrue(self.shell(LEARN).stdout)
        self.write("machines.txt", ":\n")
        self.shell(PARALLEL)
        self.shell(SLURM, SLURM_ARRAY_TASK_ID="9")
        lines = [line for path in self.folder.glob("seeds*.jsonl")
                 for line in path.read_text().splitlines()]
        answers = [json.loads(line) for line in lines]
        self.assertEqual(len(answers), 9)
        self.assertGreater(len({answer["formula"] for answer in answers}), 1)
        resumed = int(re.search(r"size (\d+)", self.shell(RESUME).stderr)[1])
        self.assertLessEqual(resumed, min(answer["size"] for answer in answers))
