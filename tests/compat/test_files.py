"""Each file that was stored with the release opens whole, and means what it meant."""

import json
import unittest

import trace_format
from support import FILES, run, stated

CONTENTS = stated("contents.py")
TASKS = CONTENTS["CONVERTED"] | CONTENTS["GENERATED"] | CONTENTS["TYPED"]


class Files(unittest.TestCase):
    maxDiff = None

    def test_every_file_is_stated(self):
        self.assertCountEqual([path.name for path in FILES.iterdir()], TASKS)

    def test_contents(self):
        for name, task in TASKS.items():
            with self.subTest(name):
                result = run("convert", name, "--to=trace")
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertEqual(trace_format.read(result.stdout) | {"size": task["size"]}, task)

    def test_optimal_size(self):
        """Operators, bound and constraints are obeyed, and not just copied."""
        for name, task in TASKS.items():
            with self.subTest(name):
                result = run(name, "--json")
                self.assertEqual(result.returncode, int(task["size"] is None), result.stderr)
                answer = json.loads(result.stdout)
                self.assertEqual(answer["status"], "unsat" if task["size"] is None else "optimal")
                self.assertEqual(answer.get("size"), task["size"])

    def test_expected_formulas(self):
        """Converting only copies their text; --expected parses it, and stops at a match."""
        for name, labels in CONTENTS["REACHED"].items():
            with self.subTest(name):
                result = run(name, "--json", "--expected", "-n", "50")
                self.assertEqual(result.returncode, 0, result.stderr)
                answers = [json.loads(line) for line in result.stdout.splitlines()]
                self.assertLess(len(answers), 50)
                self.assertCountEqual([node["label"] for node in answers[-1]["nodes"]], labels)
