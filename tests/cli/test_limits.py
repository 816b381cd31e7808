"""Each limit of docs/reference/limits.md at and past its value, with 1 GB of address space."""

import os
import random
import resource
import subprocess
import sys
import unittest
from pathlib import Path

from support import EVENTUALLY, PATIENCE, PROGRAM, ROOT, ProgramTest, generated

sys.path.insert(0, str(ROOT))
from bench import reading  # noqa: E402

# A sanitizer takes terabytes of address space, and larger stack frames.
SANITIZED = b"__asan_init" in Path(PROGRAM).read_bytes()
MB = 1 << 20


class Limits(ProgramTest):
    def confined(self, *words, status=0, saying="", space=1024 * MB, stack=MB):
        def confine():
            resource.setrlimit(resource.RLIMIT_AS, (space, space))
            resource.setrlimit(resource.RLIMIT_STACK, (stack, stack))

        done = subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True, text=True,
                              timeout=PATIENCE, preexec_fn=None if SANITIZED else confine)
        self.assertIn(done.returncode, status if isinstance(status, tuple) else [status],
                      done.stderr)
        self.assertIn(saying, done.stderr)
        self.assertNotRegex(done.stderr, "Sanitizer|runtime error")
        return done.stdout

    def assert_limit(self, words, most, saying):
        """Two tasks, so that the second runs in a thread of its own."""
        tasks = [self.write(name, EVENTUALLY) for name in ("a.sample", "b.sample")]
        self.confined(*words(most), *tasks, "--threads=2", status=(0, 1))
        self.confined(*words(most + 1), *tasks, "--threads=2", status=2, saying=saying)

    def test_a_million_traces(self):
        task = self.write("t", "0;1\n0;0;1\n" * 250_000 + "---\n" + "0;0\n" * 500_000)
        self.assertEqual(self.confined(task), "F x0\n")
        self.confined("check", task, "--formula", "F x0")

    def test_a_million_steps(self):
        task = self.write("t", "0;" * 999_999 + "1\n---\n" + "0;" * 999_999 + "0\n---\nF,G\n---\na")
        self.assertEqual(self.confined(task), "F a\n")
        self.confined("check", task, "--formula", "F a")

    def test_four_thousand_propositions(self):
        rng = random.Random(1)
        names = [f"p{i}" for i in range(4096)]

        def steps():
            return "; ".join(" ".join(rng.sample(names[:-1], 5)) for _ in range(rng.randint(1, 9)))

        task = self.write("t", f"names: {' '.join(names)}\n" + "".join(
            f"+ {steps()}; p4095; {steps()}\n- {steps()}\n" for _ in range(100)))
        self.assertEqual(self.confined(task), "F p4095\n")
        self.assertEqual(self.confined(task, "--sketch", "F ?"), "F p4095\n")
        self.confined("check", task, "--formula", "F p4095")

    def test_propositions(self):
        for text in (lambda n: ",".join("1" * n) + "\n---\n",
                     lambda n: "+ " + " ".join(f"p{i}" for i in range(n)),
                     lambda n: "names: " + " ".join(f"p{i}" for i in range(n))):
            self.confined("check", self.write("t", text(65536)), "--formula=true")
            self.confined(self.write("t", text(65537)), status=2,
                          saying="t:1: a sample can have at most 65536 propositions")

    def test_steps(self):
        self.confined(self.write("t", "0\n" + "0;" * 10_000_000 + "0\n---\n"), status=2,
                      saying="t:2: a trace can have at most 10000000 steps")

    def test_too_many_kinds_of_event_are_refused_in_little_memory(self):
        task = self.write("raw.log", "".join(f"line {i}\n" for i in range(65537)))
        self.confined(task, "--memory=20M", status=2, saying="raw.log:65537:1: a log can have")

    def test_too_many_traces_are_refused_though_memory_runs_out_first(self):
        self.confined(self.write("t", "1\n---\n" + "0\n" * 10_000_000), "--memory=24M", status=2,
                      saying="t:10000002: a sample can have at most 10000000 traces")

    def test_tables(self):
        for text, most, saying in [
            (lambda n: f"label,a,b\n1,1,{'x' * n}\n", MB, "t.csv:2:5: this cell is longer"),
            (lambda n: f"label,a,b\n1,1,1{',' * (n - 3)}\n", 131072, "t.csv:2:1: this row has"),
            (lambda n: "label,a,b\n" + "".join(f"1,v{i},1\n" for i in range(n)), 4096,
             "t.csv:4098:3: column 'a' has more than 4096"),
            (lambda n: "Title\n" * n + "label,a,b\n1,1,1\n", 50, "t.csv has no column 'b'"),
        ]:
            words = ["check", "t.csv", "--ignore=b", "--formula=true"]
            self.write("t.csv", text(most))
            self.confined(*words)
            self.write("t.csv", text(most + 1))
            self.confined(*words, status=2, saying=saying)

    def test_memory_runs_out_while_reading(self):
        self.confined(self.write("t", "0\n" * MB), "--memory=1M", status=3,
                      saying="the memory limit of 1 MB was reached while reading t")

    def test_file_size(self):
        os.truncate(self.folder / self.write("sparse", ""), 16 * 1024 * MB + 1)
        self.confined("sparse", status=2, saying="sparse: a file can have at most 16 GB")

    def test_nesting_in_formulas(self):
        self.assert_limit(lambda n: ["check", "--formula", "!" * (n - 1) + "a"], 2500, "2500 deep")
        self.assert_limit(lambda n: ["check", "--formula", "(" * (n - 1) + "a" + ")" * (n - 1)],
                          2500, "2500 deep")

    def test_sketches(self):
        def show(sketch):
            return ["--show-constraints", "--sketch", sketch]

        self.assert_limit(lambda n: show("X " * n + "?"), 150, "at most 150 operators deep")
        chain = "(" + " & ".join("a" * 50) + ")"
        self.assert_limit(lambda n: show("X " * (n - 499) + " | ".join([chain] * 5)), 500,
                          "at most 500 symbols")

    def test_nesting_in_constraints(self):
        def where(levels):
            return ["--where", f"fact {{ some {'(' * (levels - 2)} F {')' * (levels - 2)} }}"]

        self.assert_limit(where, 200, "more than 200 levels")

    def test_nesting_of_calls(self):
        def where(count):
            calls = "".join(f"pred q{i} {{ not q{i + 1} }}\n" for i in range(count))
            return f"--where={calls} pred q{count} {{ some F }} fact {{ q0 }}"

        task = self.write("t", EVENTUALLY)
        self.assertEqual(self.confined(task, where(160), "--engine=sat"), "F a\n")
        self.confined(task, where(500), status=2, saying="more than 500 levels")

    def test_symbols_to_repair(self):
        self.assert_limit(lambda n: ["repair", "--show-constraints", f"--formula={'!' * (n - 1)}a"],
                          1000, "at most 1000 symbols")

    def test_nesting_in_definitions(self):
        def define(levels):
            return f"--define=hot = {'(' * (levels - 1)} x > 1 {')' * (levels - 1)}"

        task = self.write("t", "trace,label,x\n1,pos,2\n2,neg,0\n")
        self.assertEqual(self.confined(task, define(200)), "hot\n")
        self.confined(task, define(201), status=2, saying="nested 200 deep at most")

    def test_nesting_in_json(self):
        def task(depth):
            return self.write("t", '{"positive": ["p | p"], "negative": [], "x": '
                              + "[" * depth + "]" * depth + "}")

        self.confined(task(999))
        self.confined(task(1000), status=2, saying="at most 1000 deep")

    def test_expansion(self):
        task = self.write("t", f"names: {' '.join(f'p{i}' for i in range(300))}\n+ p1; p2\n- p1\n")
        calls = "".join(f"pred q{i} {{ q{i + 1} and q{i + 1} }}\n" for i in range(40))
        self.confined(task, "--where", calls + "pred q40 { some F } fact { q0 }", status=2,
                      saying="over 1000000 parts")
        self.confined(task, "--engine=sat", "--where", "fact { some univ -> univ -> univ }",
                      status=2, saying="--where:1:8: this constraint expands too far")

    @unittest.skipIf(SANITIZED, "needs ulimit -v")
    def test_little_address_space_gives_an_answer_or_unknown(self):
        self.assertEqual(self.confined(self.write("t", EVENTUALLY), space=24 * MB), "F a\n")
        long = f"+ {'a; _; ' * 20_000} b\n- {'a; _; ' * 20_000} a\n"
        # The heuristic goes on alone, so the formula that it has to find is not too large.
        noise = generated("true", names="a,b,c", positives=32, negatives=0, noise="50%")
        for engine, task in (("sat", long), ("search", noise)):
            self.confined(self.write("t", task), "--engine", engine, "--threads=64",
                          "--memory=8G", space=24 * MB, status=(0, 3), saying="out of memory")

    def test_time_runs_out_while_reading(self):
        task = self.write("t", "0\n" * 2_000_000 + "---\n1\n")
        self.confined("check", task, "--formula=true", "--timeout=0.000001", status=3,
                      saying="time limit was reached while reading t")

    def test_the_reading_benchmark_reads_its_files(self):
        files = reading.generate(1, self.folder, (2, 20))
        lines = reading.measure(Path(PROGRAM).absolute().parent, files, 1)
        self.assertEqual([line.split()[0] for line in lines if "MB/s" in line],
                         ["trace", "trace", "csv", "csv", "log", "log"])
