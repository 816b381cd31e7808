"""The release's commands, flags, output fields and exit statuses still work."""

import json
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import PATIENCE, run, stated

STATED = stated("commands.py")


class Commands(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for name, text in STATED["INPUTS"].items():
            path = self.folder / name
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")

    def output(self, line, *statuses):
        result = run(*shlex.split(line), folder=self.folder, text=STATED["STANDARD_INPUT"])
        self.assertIn(result.returncode, statuses, result.stderr)
        return result.stdout

    def assert_matches(self, value, pattern, place):
        """A type stands for any value of that type. An object may have further fields."""
        if isinstance(pattern, type):
            # JSON has one kind of number, so 1 is a float too.
            self.assertIn(type(value), (int, float) if pattern is float else (pattern,), place)
            return
        self.assertIs(type(value), type(pattern), place)
        if isinstance(pattern, dict):
            for field in pattern:
                self.assertIn(field, value, place)
                self.assert_matches(value[field], pattern[field], f"{place}.{field}")
        elif isinstance(pattern, list):
            self.assertEqual(len(value), len(pattern), place)
            for index, pair in enumerate(zip(value, pattern)):
                self.assert_matches(*pair, f"{place}[{index}]")
        else:
            self.assertEqual(value, pattern, place)

    def test_flags_are_accepted(self):
        for command, flags in STATED["FLAGS"].items():
            for flag in flags:
                with self.subTest(f"{command} {flag}"):
                    self.output(f"{command} {flag}", 0, 1)

    def test_json(self):
        for line, status, patterns in STATED["JSON"]:
            with self.subTest(line):
                objects = map(json.loads, self.output(f"{line} --json", status).splitlines())
                self.assert_matches(list(objects), patterns, "lines")

    def test_text(self):
        for line, status, pattern in STATED["TEXT"]:
            with self.subTest(line):
                self.assertRegex(self.output(line, status), rf"\A(?:{pattern})\Z")

    def test_decode(self):
        """A model holds for one release only, so z3 solves the wcnf of the program at hand."""
        export, decode, pattern = STATED["DECODE"]
        (self.folder / "task.wcnf").write_text(self.output(export, 0))
        model = subprocess.run(["z3", "-model", "task.wcnf"], cwd=self.folder,
                               capture_output=True, text=True, check=True, timeout=PATIENCE).stdout
        (self.folder / "model").write_text(model)
        self.assert_matches(json.loads(self.output(decode, 0)), pattern, "answer")
