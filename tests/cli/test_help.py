"""--help, the man page and the bash completion, which come from the same tables."""

import re
import subprocess
import unittest
from pathlib import Path

from support import PATIENCE, PROGRAM, ProgramTest

MANUAL = Path(PROGRAM).with_name("ltlearn.1")
COMPLETION = Path(PROGRAM).with_name("ltlearn.bash")
# compopt works only while the shell itself completes, so this one prints what it is asked.
COMPLETE = """
source "$0"
compopt() { echo "<$2>"; }
COMP_WORDS=(ltlearn "$@") COMP_CWORD=$#
_ltlearn
printf '%s\\n' "${COMPREPLY[@]}"
"""


class HelpTest(ProgramTest):
    def commands(self):
        return re.findall(r"^  ltlearn \[?(\w+)", self.ltlearn("--help").stdout, re.M)

    def options(self, *command):
        text = self.ltlearn(*command, "--help").stdout
        self.assertLessEqual(max(map(len, text.splitlines())), 80)
        rows = re.findall(r"^  (-[\w-]+)(?:, (--\S+))?", text, re.M)
        return {spelling for row in rows for spelling in row if spelling}


class Help(HelpTest):
    def test_a_command_lists_just_the_options_that_it_takes(self):
        every = self.options()
        self.assertLess({"--explain", "--nearest", "-n", "--timeout"}, every)
        for command in self.commands():
            listed = self.options(command)
            self.assertLess(listed, every)
            for option in every - listed:
                self.assert_refused(command, option, saying=f"not of {command}")
        self.assertLess({"--explain", "--where", "--from"}, self.options("check"))
        self.assertFalse({"--nearest", "--engine", "-n", "-f"} & self.options("check"))


@unittest.skipUnless(MANUAL.exists(), "only the target `descriptions` makes them")
class Descriptions(HelpTest):
    def output(self, *words):
        done = subprocess.run(
            words, cwd=self.folder, capture_output=True, text=True, timeout=PATIENCE
        )
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def complete(self, *words):
        return set(self.output("bash", "-c", COMPLETE, COMPLETION, *words).splitlines()) - {""}

    def test_the_man_page_has_every_option_and_no_warning(self):
        page = self.output("groff", "-man", "-ww", "-Tascii", "-P-cbou", MANUAL)
        self.assertLess(self.options() | set(self.commands()), set(re.split(r"[\s,]+", page)))
        self.assertIn(r"printf '+ req; cycle{ack}\n- req; cycle{_}\n' | ltlearn -", page)

    def test_completes_the_options_of_each_command(self):
        for command in self.commands():
            self.assertEqual(self.complete(command, "-"), self.options(command))
        self.assertEqual(self.complete("task", "-"), self.options("learn"))

    def test_completes_commands_values_and_paths(self):
        self.write("weak one.sample", "")
        for words, expected in [
            (["wea"], {"weaken", "weak one.sample", "<filenames>"}),
            (["check", "--explain", ""], {"<default>"}),
            (["--size", ""], {"edges", "nodes", "tree"}),
            (["--size", "="], {"edges", "nodes", "tree"}),
            (["--size", "=", "t"], {"tree"}),
            (["--format", "sp"], {"spin", "spot"}),
            (["export", "--to", "w"], {"wcnf", "wcnf2022"}),
            (["--constraints", ""], {"<default>"}),
            (["-t", ""], {"<dirnames>"}),
            (["--timeout", ""], set()),
        ]:
            with self.subTest(words=words):
                self.assertEqual(self.complete(*words), expected)
