"""Tables, as docs/reference/tables.md shows them and as spreadsheets save them."""

import re
import shlex

from support import ROOT, ProgramTest

PAGE = (ROOT / "docs/reference/tables.md").read_text(encoding="utf-8")
TABLES = dict(re.findall(r"`(\w+\.csv)`:\n\n```csv\n(.*?)```", PAGE, re.DOTALL))
ROWS = "trace,label,Tür\na,pass,1\nb,fail,0\n"


class Tables(ProgramTest):
    def test_the_examples_in_the_manual(self):
        for name, content in TABLES.items():
            self.write(name, content)
        runs = re.findall(r"^\$ ltlearn (.*)\n(.*)", PAGE, re.MULTILINE)
        self.assertEqual(len(runs), 2)
        for command, formula in runs:
            self.assertEqual(self.ltlearn(*shlex.split(command)).stdout, formula + "\n")

    def test_a_table_is_told_from_its_content(self):
        for content, encoding in [
            (ROWS, "utf-8-sig"),
            (ROWS.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
            ("sep=;\r" + ROWS.replace(",", ";").replace("\n", "\r"), "cp1252"),
            ("2024 results\n\n" + ROWS, "utf-8"),
            ("--- results ---\n" + ROWS, "utf-8"),
        ]:
            with self.subTest(content=content):
                (self.folder / "saved").write_bytes(content.encode(encoding))
                self.assertEqual(self.ltlearn("saved").stdout, "Tür\n")

    def test_each_file_may_be_one_trace(self):
        self.write("good.csv", "time,temp\n0,20\n1,95\n")
        self.write("bad.csv", "temp,time\n20,0\n30,1\n")
        classes = ["--positive", "good.csv", "--negative", "bad.csv"]
        done = self.ltlearn(*classes, "--define", "hot = temp > 90", "--operators", "F")
        self.assertEqual(done.stdout, "F hot\n")

    def test_the_ending_applies_to_traces_without_a_mark(self):
        self.write("t.csv", "trace,label,loop,a\n1,1,,1\n2,0,,1\n2,0,x,0\n")
        self.ltlearn("check", "t.csv", "--formula", "X a", status=1)
        self.ltlearn("check", "t.csv", "--formula", "X a", "--ending", "stutter")

    def test_a_slip_in_a_definition_gets_a_caret(self):
        self.write("t.csv", "trace,label,temp\n1,1,95\n")
        saying = "the nearest is 'temp'\n    hot = tmep > 90\n          ^"
        self.assert_refused("t.csv", "--define", "hot = tmep > 90", saying=saying)
