"""The convert command, and the JSON examples of docs/reference/formats.md."""

import csv
import io
import json
import re

from support import EVENTUALLY, ROOT, ProgramTest

TARGETS = ("sample", "trace", "json", "csv")
TASK = "0,0;1,0;0,1::2\n0,0;0,0;1,0;0,0::3\n---\n0,0::0\n---\nX,F\n---\n[3]\n---\nF(x0)\n"
FINITE = "names: a b never\n+ _; a\n+ _; _; a; b\n+ a\n- b; _\n- _; b\n"


class Convert(ProgramTest):
    def convert(self, text, target, *words):
        return self.ltlearn("convert", "-", "--to", target, *words, stdin=text)

    def formula(self, text):
        return self.ltlearn("-", stdin=text).stdout.strip()

    def test_the_usage_names_every_format_that_is_written(self):
        refusal = self.ltlearn("convert", "-", "--to", "words", status=2).stderr
        names = re.split(", | or ", re.search("expected (.*), but", refusal)[1])
        self.assertIn(f"--to {'|'.join(names)} ", self.ltlearn("convert", "--help").stdout)

    def test_one_sample_in_every_format_gives_one_formula(self):
        for text in (EVENTUALLY, FINITE, FINITE + "- b; cycle{_; b}\n"):
            for target in TARGETS:
                done = self.convert(text, target)
                self.assertEqual((self.formula(done.stdout), done.stderr), ("F a", ""))

    def test_the_examples_of_the_manual(self):
        page = (ROOT / "docs/reference/formats.md").read_text(encoding="utf-8")
        examples = re.findall(r"```json\n(.*?)```", page, re.DOTALL)
        self.assertEqual([self.formula(text) for text in examples], ["F a", "F a"])

    def test_a_benchmark_goes_to_every_format(self):
        self.assertEqual(self.convert(TASK, "trace").stdout, TASK)
        for target in ("sample", "json", "csv"):
            done = self.convert(TASK, target)
            self.assertEqual(self.formula(done.stdout), "F x0")
            self.assertIn("the bound (--max-nodes 3), the expected formula\n", done.stderr)

    def test_the_layouts_are_those_of_the_other_tools(self):
        bolt = json.loads(self.convert('+ a; "q\\"\\\\"\n- _\n', "json").stdout)
        self.assertEqual(bolt["positive_traces"], [{"a": [1, 0], 'q"\\': [0, 1]}])
        self.assertEqual((bolt["number_negative_traces"], bolt["trace_type"]), (1, "finite"))
        flie = json.loads(self.convert("+ cycle{a b; _}\n", "json").stdout)
        self.assertEqual((flie["positive"], flie["negative"]), (["a,b | null; a,b"], []))

    def test_names_take_the_place_of_the_bound_and_rename_what_is_expected(self):
        done = self.convert(TASK, "trace", "--names", "x1,x0")
        self.assertTrue(done.stdout.endswith("---\nx1,x0\n---\nF(x1)\n"), done.stdout)
        self.assertIn("left out of the trace file: the bound (--max-nodes 3)\n", done.stderr)

    def test_only_a_trace_file_holds_constraints(self):
        self.write("a.trace", TASK)
        self.write("own.trace", TASK + "---\nfact { root in X } // last")
        for words, remedy in (
            (["own.trace"], "last section"),
            (["own.trace", "--where", "fact { no G }"], "last section"),
            (["a.trace", "--where", "fact { root in X }"], "--where"),
            (["a.trace", "--sketch", "X ?"], "options that shape"),
        ):
            written = self.ltlearn("convert", *words, "--to", "trace").stdout
            self.assertEqual(self.formula(written), "X F x0")
            for target in ("sample", "json", "csv"):
                self.assert_refused("convert", *words, "--to", target, saying=remedy)

    def test_names_stay_text_in_a_spreadsheet(self):
        names = ["=1+1", "+a", "-a", "@a", "007", "label", "a,b", 'q"']
        listed = " ".join(json.dumps(name) for name in names)
        written = self.convert(f'names: {listed}\n+ "=1+1"\n- _\n', "csv").stdout
        guarded = ["'" + name for name in names[:6]] + names[6:]
        self.assertEqual(next(csv.reader(io.StringIO(written))), ["trace", "label", *guarded])
        self.assertEqual(self.formula(written), '"=1+1"')

    def test_the_extension_names_the_target(self):
        for target in TARGETS:
            path = self.folder / f"out.{target.upper()}"
            done = self.ltlearn("convert", "-", "-o", path.name, stdin=FINITE)
            self.assertEqual(done.stdout, "")
            self.assertEqual(path.read_text(), self.convert(FINITE, target).stdout)

    def test_check_names_the_column_in_a_file_of_one_line(self):
        self.write("a.json", '{"positive": ["a", "null"], "negative": []}')
        done = self.ltlearn("check", "a.json", "--formula", "a", status=1)
        self.assertIn("a.json:1:20: positive trace rejected\n", done.stdout)
        (answer,) = self.answers("check", "a.json", "--formula", "a", status=1)
        self.assertEqual(answer["misclassified"], [{"line": 1, "column": 20, "positive": True}])

    def test_usage(self):
        self.write("a.trace", TASK)
        self.assert_refused("convert", "a.trace", saying="convert needs --to")
        self.assert_refused("convert", "a.trace", "-o", "a.txt", saying="convert needs --to")
        self.assert_refused("convert", "a.trace", "--to", "alloy", saying="but found 'alloy'")
        self.assert_refused("convert", "a.trace", "--json", saying="--to names")
        self.assert_refused("convert", ".", "--to", "csv", saying="one task file")
