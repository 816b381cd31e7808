"""What the command-line tests share. LTLEARN names the program; the default is build/ltlearn."""

import functools
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("LTLEARN", str(ROOT / "build" / "ltlearn"))
# Only a guard against a hang: no test measures time.
PATIENCE = 120

# The one best formula is F a, of size 1.
EVENTUALLY = "names: a b\n+ _; cycle{a}\n+ _; _; a; cycle{_}\n- cycle{b}\n- cycle{_}\n"
CONTRADICTORY = "+ cycle{a}\n- a; cycle{a}\n"
MALFORMED = "+ a; cycle{a\n"


def generated(formula, **options):
    """A sample from the program's generator."""
    flags = [f"--{name}={value}" for name, value in options.items()]
    return subprocess.run([PROGRAM, "generate", "--formula", formula, *flags], check=True,
                          capture_output=True, encoding="utf-8", timeout=PATIENCE).stdout


@functools.cache
def hard_sample():
    """Random traces with random labels: some large formula fits, and no proof is in reach."""
    return generated("true", names="a,b,c", positives=80, negatives=0, noise="50%",
                     ending="stutter")


def counter(bits):
    """Its one trace has a loop of 2 ** bits steps."""
    return " & ".join(
        f"!b{i} & G(X b{i} <-> !(b{i} <-> ({' & '.join(['true', *(f'b{j}' for j in range(i))])})))"
        for i in range(bits))


def transcripts(page):
    """Each `$ ltlearn` line of a page's text, without those words, and the lines below it."""
    return re.findall(r"^\$ ltlearn (.*)\n((?:[^$`].*\n)*)", page, re.MULTILINE)


def unordered(prefix):
    """A prefix formula as nested tuples, in which chains of & and of | have no order."""
    tokens = iter(prefix.replace("(", " ( ").replace(")", " ) ").replace(",", " , ").split())
    stack = [[]]
    for token in tokens:
        if token == "(":
            stack.append([])
        elif token == ")":
            operands = stack.pop()
            (operator,) = stack[-1].pop()
            if operator in ("&", "|"):
                chains = [each[1:] if each[0] == operator else [each] for each in operands]
                operands = sorted(each for chain in chains for each in chain)
            stack[-1].append((operator, *operands))
        elif token != ",":
            stack[-1].append((token,))
    return stack[0][0]


class ProgramTest(unittest.TestCase):
    """Runs the program in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return name

    def ltlearn(self, *words, status=0, stdin="", stdout=subprocess.PIPE):
        """A status of None takes both an answer and unsat."""
        done = subprocess.run(
            [PROGRAM, *words],
            input=stdin,
            stdout=stdout,
            stderr=subprocess.PIPE,
            cwd=self.folder,
            encoding="utf-8",
            errors="surrogateescape",
            timeout=PATIENCE,
        )
        self.assertIn(done.returncode, (0, 1) if status is None else (status,), done.stderr)
        # A sanitizer's exit status is 1, as for unsat.
        self.assertNotRegex(done.stderr, "Sanitizer|runtime error")
        return done

    def answers(self, *words, **options):
        output = self.ltlearn(*words, "--json", **options).stdout
        return [json.loads(line) for line in output.encode("utf-8").splitlines()]

    def assert_refused(self, *words, saying):
        done = self.ltlearn(*words, status=2)
        self.assertEqual(done.stdout, "")
        self.assertEqual(done.stderr.count(saying), 1, done.stderr)
