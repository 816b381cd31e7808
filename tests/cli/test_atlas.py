"""ATLAS's flags and its CSV."""

import csv
import io

from support import CONTRADICTORY, EVENTUALLY, ProgramTest, hard_sample

HEADER = (
    "filename,numOfPositives,numOfNegatives,maxNumOfOP,numOfVariables,maxLengthOfTraces,"
    "expected,solvingTime,formula"
)
TASK = "0,0;1,0::1\n0,0;0,0;1,0;0,0::3\n---\n0,1::0\n---\nF,X\n---\n2\n---\nX(F(x0));U(x0,x1)\n"


class Atlas(ProgramTest):
    def rows(self, *words, **options):
        header, *rows = csv.reader(io.StringIO(self.ltlearn(*words, **options).stdout))
        self.assertEqual(",".join(header), HEADER)
        self.assertEqual({len(row) for row in rows}, {len(header)})
        return rows

    def test_a_row(self):
        done = self.ltlearn("-f", self.write("a.trace", TASK))
        header, row = done.stdout.splitlines()
        self.assertEqual((header, done.stderr), (HEADER, ""))
        self.assertRegex(
            row, r'\Aa\.trace,2,1,3,2,4,"\[X\(F\(x0\)\), U\(x0,x1\)\]",\d+\.\d{3},"F\(x0\)"\Z'
        )

    def test_a_task_with_no_bound_and_nothing_expected(self):
        (row,) = self.rows("--filename", self.write("a.sample", EVENTUALLY))
        self.assertEqual(row[:7], ["a.sample", "2", "2", "-", "2", "4", "[]"])

    def test_a_folder_has_one_header_and_a_row_for_each_outcome(self):
        self.write("in/a.trace", TASK)
        self.write('in/b,"c".trace', "0,1;0,?\n---\n")
        self.write("in/d.sample", CONTRADICTORY)
        found, bad, unsat = self.rows("--traces", "in", status=2)
        self.assertEqual((found[-1], bad[-1], unsat[-1]), ("F(x0)", "-", "UNSAT"))
        self.assertEqual(bad[0], 'in/b,"c".trace')
        self.assertRegex(bad[-2], r'\AERR:in/b,"c"\.trace:1:\d+: .*\Z')

    def test_a_file_name_stays_text_in_a_spreadsheet(self):
        run = ("=1+1.trace", "+a", "-a.trace", "@a", "\ta", "'a", "＝a")
        for name in (*run, "007", "1-2", "TRUE", "MARCH1", "1-Jan", "3 PM", "€5"):
            (row,) = self.rows(f"--filename={self.write(name, TASK)}")
            self.assertEqual(row[0], "'" + name)
        for name in ("0001.trace", "a=b.trace", "e1", "a;b.trace", "time", "may1.trace", "10_runs"):
            (row,) = self.rows("-f", self.write(name, TASK))
            self.assertEqual(row[0], name)

    def test_a_formula_stays_text_and_an_implication_is_unchanged(self):
        for name, cell in (("=1+1", '"=1+1"'), ("＝a", "'＝a")):
            (row,) = self.rows("-f", "-", stdin=f'+ "{name}"\n- _\n')
            self.assertEqual((row[0], row[-1]), ("-", cell))
        (row,) = self.rows("-f", "-", stdin="+ a b\n+ _\n+ b\n- a\n")
        self.assertEqual(row[-1], "->(a,b)")

    def test_time_out(self):
        words = ["-f", "-", "-T", "0.05", "--engine=sat", "--max-nodes=12"]
        (row,) = self.rows(*words, stdin=hard_sample(), status=3)
        self.assertEqual(row[-2:], ["TO", "-"])

    def test_an_unproved_formula_gets_a_note(self):
        for flag in ("-A", "--findAny"):
            done = self.ltlearn("-f", "-", flag, stdin=hard_sample())
            self.assertRegex(done.stdout, r',\d+\.\d{3},"[^"]+\)"\n\Z')
            self.assertIn("feasible", done.stderr)

    def test_expected(self):
        (row,) = self.rows("-ef", self.write("a.trace", TASK))
        self.assertEqual(row[-1], "X(F(x0))")

    def test_expected_that_is_never_reached_gives_the_best(self):
        done = self.ltlearn("-e", "-f", "-", stdin=TASK.replace("X(F(x0));", ""))
        self.assertTrue(done.stdout.endswith(',"F(x0)"\n'), done.stdout)
        self.assertIn("no expected formula", done.stderr)

    def test_the_solver_changes_nothing(self):
        names = "SAT4JMax OpenWBO OpenWBOWeighted POpenWBO POpenWBOAuto SAT4J MiniSat"
        for name in names.split():
            (row,) = self.rows("-s", name, "-f", "-", stdin=TASK)
            self.assertEqual(row[-1], "F(x0)")

    def test_the_model_comes_first(self):
        *model, header, row = self.ltlearn("-m", "-f", "-", stdin=TASK).stdout.splitlines()
        self.assertIn("sig DAGNode", "\n".join(model))
        self.assertEqual(header, HEADER)
        self.assertTrue(row.endswith('"F(x0)"'))
