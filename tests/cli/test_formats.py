"""Files as people have them: the manual's examples, encodings, files of one class, and folders."""

import bz2
import gzip
import json
import lzma
import re

from support import EVENTUALLY, ROOT, ProgramTest


class Formats(ProgramTest):
    def counts(self, *words, formula):
        """The sizes of the classes, which the formula must separate."""
        (verdict,) = self.answers("check", *words, "--formula", formula)
        return verdict["positives"], verdict["negatives"]

    def save(self, name, content):
        (self.folder / name).write_bytes(content)
        return name


class Page(Formats):
    def test_each_example_is_told_from_its_content(self):
        page = (ROOT / "docs/reference/formats.md").read_text(encoding="utf-8")
        examples = re.findall(r"^```(\w+)\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
        meanings = [
            ("A & (X G B | X X R)", (2, 1), []),
            ("F(x1)", (1, 1), []),
            ("F G b", (2, 1), []),
            ("F a", (3, 2), []),
            ("F a", (2, 2), []),
            ("G !alarm", (1, 1), []),
            ("open & F(close & !X true)", (2, 0), []),
            ('"door open" & X !"door open" & G "light on"', (1, 0), []),
            ("connect & X(send & !X true)", (1, 0), ["--event", r"INFO (\w+)"]),
        ]
        self.assertEqual(len(examples), len(meanings))
        for (kind, text), (formula, counts, words) in zip(examples, meanings):
            for form in ([], ["--from", kind]):
                with self.subTest(text=text, form=form):
                    task = self.write("example", text)
                    self.assertEqual(self.counts(task, *words, *form, formula=formula), counts)

    def test_a_header_with_trace_and_label_outweighs_other_signs(self):
        for name in ["cycle{", "a; cycle{b}", '""a"": 1']:
            with self.subTest(name=name):
                task = self.write("a", f'trace,label,"{name}"\n1,positive,1\n')
                self.assertEqual(self.counts(task, formula="true"), (1, 0))

    def test_the_name_breaks_a_tie_and_the_option_overrides(self):
        for name, words, counts in [
            ("a", [], (1, 1)),
            ("a.log", [], (1, 0)),
            ("a.sample", ["--from=log"], (1, 0)),
            ("a.log", ["--from=sample"], (1, 1)),
        ]:
            formula = "a" if counts[1] else '"+a"'
            task = self.write(name, "+a\n-b\n")
            self.assertEqual(self.counts(task, *words, formula=formula), counts)
        self.assertNotIn("warning", self.ltlearn(self.write("a.words", "ab\n---\nb")).stderr)
        self.assert_refused(self.write("a.trace", "x\ny\n"), saying="expected 0 or 1")

    def test_an_option_of_another_format_gets_a_warning(self):
        table = self.write("table", "trace,label,a\n1,pos,1\n2,neg,0\n")
        self.assertIn("--event has no effect", self.ltlearn(table, "--event=a").stderr)
        task = self.write("task", EVENTUALLY)
        self.assertIn("--ignore has no effect", self.ltlearn(task, "--ignore=a").stderr)

    def test_the_ending_applies_to_logs_and_words(self):
        for task in self.write("a.log", "a\nb\n"), self.write("a.words", "ab\n"):
            for ending, formula in ("loop", "X X a"), ("stutter", "X X b"), ("finite", "!X X true"):
                self.assertEqual(self.counts(task, "--ending", ending, formula=formula), (1, 0))

    def test_a_raw_log_without_a_pattern(self):
        lines = "".join(f"12:00:{i} INFO a client has come\n" for i in range(100))
        self.assert_refused(self.write("raw", lines), saying="give --event REGEX or --from log")
        done = self.ltlearn("check", self.write("raw.log", lines), "--formula=true")
        self.assertIn("100 lines give 100 kinds of event", done.stderr)

    def test_a_slow_pattern_keeps_to_the_time_limit(self):
        log = self.write("a.log", ("a" * 20 + "!\n") * 20000)
        done = self.ltlearn(log, "--event=(a+)+$", "--timeout=0.05", status=3)
        self.assertIn("time", done.stderr)


class Encodings(Formats):
    TASK = "+ _; café\n- thé\n- _"
    RULE = 'fact { root in F and root.l = "café" } // déjà vu'

    def test_tasks_and_constraints_however_saved(self):
        wide = [f"utf-{bits}-{order}" for bits in (16, 32) for order in ("le", "be")]
        forms = [(name, mark) for name in ["utf-8", *wide] for mark in ("", "\ufeff")]
        for index, (encoding, mark) in enumerate([*forms, ("cp1252", "")]):
            end, space = ["\n", "\r\n", "\r"][index % 3], " \u00a0"[index // 2 % 2]
            task, rule = (
                (mark + text.replace("\n", end).replace(" ", space)).encode(encoding)
                for text in (self.TASK, self.RULE)
            )
            with self.subTest(encoding=encoding, mark=mark):
                done = self.ltlearn(self.save("a", task), "--constraints", self.save("b", rule))
                self.assertEqual(done.stdout, "F café\n")
                self.assertEqual("Windows-1252" in done.stderr, encoding == "cp1252")

    def test_an_accent_is_the_same_however_it_is_spelt(self):
        apart, joined = "cafe\u0301", "caf\u00e9"
        tasks = [
            f"+ _; {apart}\n+ {joined}\n- _\n",
            '{"positive": ["null; cafe\\u0301", "caf\\u00e9"], "negative": ["null"]}',
            f"trace,label,{apart}\n1,pos,0\n1,pos,1\n2,pos,1\n3,neg,0\n",
        ]
        for task in tasks:
            with self.subTest(task=task):
                done = self.ltlearn(self.save("a", task.encode()), "--require", apart)
                self.assertEqual(done.stdout, f"F {joined}\n")

    def test_a_guess_that_changes_no_name_gets_no_warning(self):
        task = self.save("a", ("# déjà vu\n" + EVENTUALLY + "\x1a").encode("cp1252"))
        self.assertNotIn("warning", self.ltlearn(task).stderr)

    def test_an_empty_file_of_constraints_gets_a_warning(self):
        done = self.ltlearn(self.write("a", EVENTUALLY), "--constraints", self.write("b", "\ufeff"))
        self.assertIn("b: warning: the file of constraints is empty", done.stderr)

    def test_the_option_overrides_all_but_a_mark(self):
        for encoding in "cp1251", "utf-16":
            task = self.save("a", "+ да\n- _\n".encode(encoding))
            done = self.ltlearn(task, "--encoding=cp1251")
            self.assertEqual((done.stdout, "warning" in done.stderr), ("да\n", False))

    def test_a_non_breaking_space_inside_a_quoted_name_stays(self):
        task = self.write("a", '+\u202f"a\u00a0b"\u200b\n\ufeff- _\n')
        self.assertIn("a\u00a0b", self.ltlearn(task).stdout)
        task = self.write("a", '+ "a\u00a0b"\n- "a b"\n')
        self.assertIn("'a b' is two propositions", self.ltlearn(task).stderr)

    def test_colour_codes_are_dropped(self):
        log = self.write("a", "\x1b[1;32mup\x1b[0m\x1b[K\nup\n")
        self.assertEqual(self.counts(log, formula="up & X up"), (1, 0))

    def test_what_is_no_text_is_refused(self):
        plain = EVENTUALLY.encode()
        for content, words, saying in [
            (gzip.compress(plain), [], "compressed with gzip"),
            (bz2.compress(plain), [], "compressed with bzip2"),
            (lzma.compress(plain), [], "compressed with xz"),
            (b"PK\3\4", [], "save the sheet as CSV"),
            (plain + b"\0", [], "a:6:1: the file is binary"),
            (EVENTUALLY.encode("utf-16")[:-1], [], "a:5:11: byte 0x0A is not UTF-16LE"),
            ("+ é\n".encode() + b"- \xe9", [], "a:2:3: byte 0xE9 is not UTF-8"),
            (b"+ \x81", [], "a:1:3: byte 0x81 is not Windows-1252"),
            (b"+ \xe9", ["--encoding=utf-8"], "byte 0xE9 is not UTF-8"),
            (plain, ["--encoding=runes"], "'runes' is not known"),
            (plain, ["--encoding=ascii//IGNORE"], "is not known"),
        ]:
            with self.subTest(saying):
                self.assert_refused(self.save("a", content), *words, saying=saying)


class Classes(Formats):
    def setUp(self):
        super().setUp()
        self.write("good/1.txt", "open\nclose\n--\nopen\nread\nclose\n")
        self.write("good/run.log.2", "close\n")
        self.write("good/README", "These are the runs that went well.\n")
        self.write("bad", "read\nopen\n")
        self.classes = ["--positive", "good", "--negative", "bad"]

    def test_with_and_without_a_task(self):
        self.assertEqual(self.ltlearn(*self.classes, "--operators=F").stdout, "F close\n")
        self.assertEqual(self.counts(*self.classes, formula="F close"), (3, 1))
        task = self.write("a.sample", "- open\n")
        self.assertEqual(self.counts(task, *self.classes, formula="F close"), (3, 2))
        self.assertEqual(len(self.answers(task, task, *self.classes)), 2)
        repaired = self.ltlearn("repair", *self.classes, "--formula=F close").stdout
        self.assertIn("F close", repaired)

    def test_other_formats_without_labels(self):
        for name, text in [
            ("a.csv", "trace,close\n1,0\n2,0\n"),
            ("a.trace", "1,0;0,0\n0,0\n"),
            ("a.words", "xy\nz\n"),
        ]:
            words = [*self.classes, "--negative", self.write(name, text)]
            self.assertEqual(self.counts(*words, formula="F close"), (3, 3))

    def test_a_misclassified_trace_is_named_by_its_own_file(self):
        done = self.ltlearn("check", *self.classes, "--formula=F open", status=1)
        self.assertIn("good/run.log.2:1: positive trace rejected\nbad:1: negative", done.stdout)
        (verdict,) = self.answers("check", *self.classes, "--formula=F open", status=1)
        files = [each["file"] for each in verdict["misclassified"]]
        self.assertEqual(files, ["good/run.log.2", "bad"])

    def test_faults(self):
        task = self.write("a.sample", EVENTUALLY)
        done = self.ltlearn(*self.classes, "--negative", task, status=2)
        self.assertRegex(done.stderr, r"\Aa.sample:2:1: this trace is positive, but")
        self.assert_refused("--positive=absent", saying="absent: No such file")
        self.assert_refused("-", "--negative=-", saying="only once")
        self.assert_refused(task, task, "--negative=-", saying="takes an ordinary file")
        self.write("none/README.md", "")
        self.assert_refused(task, "--negative=none", saying="holds no files of traces")


class Folders(Formats):
    def test_only_tasks_are_run(self):
        tasks = {
            "a.csv": "trace,label,a\n1,pos,1\n2,neg,0\n",
            "b.json": json.dumps({"positive": ["p | p"], "negative": ["q | q"]}),
            "c.log": "a\nb\n",
            "d.txt": "a\r\n--\r\na\r\n",
            "e.words": "ab\n---\nb\n",
        }
        others = {
            "answers.tsv": "file\tclaim\ne.words\toptimal\n",
            "results.csv": "filename,formula\nin/a.csv,a\n",
            "package.json": '{"name": "runs"}',
            "LICENSE.txt": "Free\n--\n",
            "notes.txt": "a\nb\n",
        }
        for name, text in {**tasks, **others}.items():
            self.write("in/" + name, text)
        self.assertEqual([each["file"][3:] for each in self.answers("in")], list(tasks))
