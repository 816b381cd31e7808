"""-o FILE, and output that cannot be written."""

import itertools
import os
import re
import resource
import signal
import stat
import subprocess

from support import EVENTUALLY, MALFORMED, PATIENCE, PROGRAM, ProgramTest

CONVERT = ["convert", "a.sample", "--to", "sample"]
COMMANDS = (
    ["a.sample"],
    ["a.sample", "-n", "1000000"],
    ["a.sample", "a.sample", "--json"],
    ["-f", "a.sample"],
    ["check", "a.sample", "--formula", "a"],
    ["repair", "a.sample", "--formula", "G a"],
    ["export", "a.sample", "--to", "alloy"],
    CONVERT,
    ["--help"],
    ["--version"],
)


def limit_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))


class Output(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.sample", EVENTUALLY)
        self.out = self.folder / "out"

    def start(self, *words, **options):
        return subprocess.Popen(
            [PROGRAM, *words], cwd=self.folder, stderr=subprocess.PIPE, text=True, **options
        )

    def assert_fails(self, *words, saying, **options):
        with self.start(*words, **options) as program:
            errors = program.communicate(timeout=PATIENCE)[1]
        self.assertEqual((program.returncode, errors.count(saying)), (2, 1), (words, errors))

    def assert_files(self, *names):
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.sample", *names])

    def test_a_new_file_follows_the_umask_and_an_old_one_keeps_its_mode(self):
        with self.start(*CONVERT, "-o", "out", umask=0o027) as program:
            self.assertEqual(program.wait(PATIENCE), 0)
        self.assertEqual(stat.S_IMODE(self.out.stat().st_mode), 0o640)
        self.out.write_text("old " * 100)
        self.out.chmod(0o604)
        self.ltlearn(*CONVERT, "-o", "out")
        self.assertEqual(stat.S_IMODE(self.out.stat().st_mode), 0o604)
        self.assertEqual(self.out.read_text(), EVENTUALLY)
        self.assert_files("out")

    def test_export_writes_a_file(self):
        words = ["export", "a.sample", "--to", "wcnf", "--max-nodes", "1"]
        self.assertEqual(self.ltlearn(*words, "-o", "out").stdout, "")
        self.assertEqual(self.out.read_text(), self.ltlearn(*words).stdout)

    def test_a_decoded_formula_goes_to_the_file(self):
        words = ["export", self.write("a.sample", "+ a\n- _\n"), "--max-nodes", "0"]
        header = re.search(r"p wcnf (\d+)", self.ltlearn(*words, "--to", "wcnf").stdout)
        for bits in itertools.product("10", repeat=int(header[1])):
            self.write("model", f"v {''.join(bits)}\n")
            with self.start(*words, "--decode", "model", "-o", "out") as program:
                if program.wait(PATIENCE) == 0:
                    break
            self.assert_files("model")
        self.assertEqual(self.out.read_text(), "a\n")

    def test_links_are_followed(self):
        (self.folder / "in").mkdir()
        self.out.symlink_to("in/link")
        (self.folder / "in/link").symlink_to("real")
        for _ in ("new", "existing"):
            self.ltlearn(*CONVERT, "-o", "out")
            self.assertTrue(self.out.is_symlink())
            self.assertEqual((self.folder / "in/real").read_text(), EVENTUALLY)

    def test_pipes_and_standard_output_are_written_directly(self):
        os.mkfifo(self.out)
        with open(os.open(self.out, os.O_RDONLY | os.O_NONBLOCK)) as pipe:
            self.ltlearn(*CONVERT, "-o", "out")
            self.assertEqual(pipe.read(), EVENTUALLY)
        log = self.folder / self.write("log", "kept\n")
        with log.open("a") as appended:
            for name in ("-", "/dev/stdout"):
                self.ltlearn(*CONVERT, "-o", name, stdout=appended)
        self.assertEqual(log.read_text(), "kept\n" + 2 * EVENTUALLY)

    def test_a_failure_leaves_the_old_file(self):
        self.write("out", "old")
        for name in ("out", "new"):
            self.assert_fails(*CONVERT, "-o", name, saying="too large", preexec_fn=limit_file_size)
            self.ltlearn("convert", "-", "--to", "csv", "-o", name, stdin=MALFORMED, status=2)
        self.assertEqual(self.out.read_text(), "old")
        self.assert_files("out")

    def test_a_run_with_no_trace_leaves_the_old_file(self):
        old = self.folder / self.write("old.csv", "kept")
        for words, status in ((["generate", "--formula", "a & !a", "--negatives", "0"], 1),
                              (["convert", self.write("empty", "names: a\n")], 2)):
            said = self.ltlearn(*words, "-o", "old.csv", status=status).stderr
            self.assertIn("no trace to write", said)
            self.assertEqual(old.read_text(), "kept")

    def test_places_that_cannot_be_written(self):
        self.out.symlink_to("out")
        for name in ("out", ".", "no/folder", "a.sample/x", "x" * 5000, ""):
            self.assert_fails(*CONVERT, "-o", name, saying=f"cannot write to {name}: ")
        self.assert_files("out")

    def test_a_signal_leaves_the_whole_file_or_the_old_one(self):
        """It is sent when the temporary file is seen, or else too late to matter."""
        text = "names: " + "a" * 1000 + "\n+ " + "; ".join(["a" * 1000] * 5000) + "\n"
        self.write("a.sample", text)
        for number in (signal.SIGINT, signal.SIGHUP):
            self.write("out", "old")
            with self.start(*CONVERT, "-o", "out") as program:
                while program.poll() is None and len(os.listdir(self.folder)) == 2:
                    os.sched_yield()
                program.send_signal(number)
                program.communicate(timeout=PATIENCE)
            self.assertTrue(self.out.read_text() in ("old", text))
            self.assert_files("out")

    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            for words in COMMANDS:
                self.assert_fails(*words, saying="No space left", stdout=full)

    def test_a_file_size_limit(self):
        for words in COMMANDS[-3:]:
            with self.out.open("w") as out:
                self.assert_fails(
                    *words, saying="too large", stdout=out, preexec_fn=limit_file_size
                )

    def test_a_closed_pipe(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        for words in COMMANDS:
            self.assert_fails(*words, saying="Broken pipe", stdout=writing)
