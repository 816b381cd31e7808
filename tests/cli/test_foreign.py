"""Files in other tools' layouts: what is read, what gets a warning, and what is no log."""

from support import ProgramTest

FORTIS = ("1,1,1;0,0,0\n1,0,0;0,0,0\n---\n1,0,1;0,0,0\n---\nG,!,&,|,->\n---\n3\n---\n"
          "G(->(&(x0,x2),x1))\n---\n[](up && hot -> fan)\n---\n[](up -> fan)\n---\nup,fan,hot\n")


class Files(ProgramTest):
    def read(self, name, content, *words):
        """The traces, and the warnings."""
        done = self.ltlearn("convert", self.write(name, content), "--to", "sample", *words)
        return done.stdout.splitlines()[1:], done.stderr


class Patterns(Files):
    def test_only_a_real_lazy_repetition_gives_up_the_longest_match(self):
        for pattern in (r"\+?(get|getall)", r"[*?]?(get|getall)", r"\Q*?\E|(get|getall)",
                        r"[][:digit:]+?]?(get|getall)"):
            self.assertEqual(self.read("t.log", "op get\nop getall\n", "--event", pattern),
                             (["+ get; getall"], ""))
        self.assertEqual(self.read("t.log", "\\\\ab\n", "--event", r"\\+?(a|ab)")[0], ["+ a"])

    def test_a_group_that_is_named_for_the_event(self):
        log = "09:00 ann open\n09:01 bob close\n"
        for pattern in (r"(?<USER>[a-z]+) (?<ETYPE>\w+)", r"([a-z]+) (?P<TYPE>\w+)",
                        r"(?<type>[a-z]+) (?<event>\w+)", r"(ann) (?<event>\w+)|b (?<event>\w+)"):
            self.assertEqual(self.read("t.log", log, "--event", pattern), (["+ open; close"], ""))
        traces, said = self.read("t.log", log, "--event", r"(?<user>[a-z]+) (?<op>\w+)")
        self.assertEqual(traces, ["+ ann; bob"])
        self.assertIn("call it (?<event>...)", said)

    def test_an_option_that_replaces_an_earlier_list(self):
        said = self.read("t.log", "IN a\nOUT b\n", "--event", "IN (.)", "--event", "OUT (.)")[1]
        self.assertIn("write --event 'IN (.)|OUT (.)'", said)
        said = self.read("t", "+ a b\n", "--names", "p", "--names", "q")[1]
        self.assertIn("write --names 'p,q'", said)


class Layouts(Files):
    def test_traces_that_may_be_scarlets(self):
        for rest in ("", "---\nF,G\n"):
            traces, said = self.read("t.trace", "0;1\n---\n1;0\n" + rest)
            self.assertEqual(traces, ["+ cycle{_; x0}", "- cycle{x0; _}"])
            self.assertIn("--ending finite", said)
        self.assertEqual(self.read("t.trace", "0;1\n---\n1;0\n", "--ending", "loop")[1], "")
        self.assertEqual(self.read("t.trace", "0;1::0\n---\n1;0\n")[1], "")

    def test_fortis(self):
        self.assertEqual(self.read("t.trace", FORTIS)[0],
                         ["+ up fan hot; _", "+ up; _", "- up hot; _"])
        (answer,) = self.answers("weaken", "t.trace", "--expected")
        self.assertEqual(answer["formula"], "G((up & hot) -> fan)")
        self.assertEqual(self.ltlearn("weaken", "t.trace", "--names", "p,q,r").stdout,
                         "G((p & r) -> q)\n")
        self.ltlearn("weaken", "t.trace", "--formula", "G up", status=1)

    def test_a_trace_on_each_line(self):
        content = "open read close\nopen close\n\nopen close\n"
        traces, said = self.read("t.txt", content)
        self.assertEqual(len(traces), 1)
        self.assertIn("--from lines", said)
        self.assertEqual(self.read("t.txt", content, "--from", "lines"),
                         (["+ open; read; close", "+ open; close", "+ open; close"], ""))
        self.assertEqual(self.read("t.txt", "# two\nlog in, pay\npay\n", "--from", "lines")[0],
                         ['+ "log in"; pay', "+ pay"])
        self.assertEqual(self.read("t", '"a, b" put(k,v) c\n--\n', "--from", "lines")[0],
                         ['+ "a, b"; "put(k,v)"; c'])
        self.assertEqual(self.read("t.txt", "door open\ndoor shut\n")[1], "")

    def test_rows_of_one_time_keep_their_order(self):
        for times in (("2024-05-01 10:05", "2024-05-01 10:00"), ("2.5", "1")):
            rows = "1,pos,{0},ship\n1,pos,{1},order\n1,pos,{1},pay\n1,pos,{0},bill\n"
            traces, said = self.read("t.csv", "trace,label,time,act\n" + rows.format(*times))
            self.assertEqual(traces, ["+ act_order; act_pay; act_ship; act_bill"])
            self.assertEqual(said.count("t.csv:4: warning:"), len(said.splitlines()))

    def test_a_table_without_labels_is_positive(self):
        traces, said = self.read("t.csv", "trace,act\n1,open\n1,close\n2,open\n")
        self.assertEqual(traces, ["+ act_open; act_close", "+ act_open"])
        self.assertIn("all traces are positive", said)
        self.assertIn("one positive trace", self.read("t.csv", "a,b\n1,0\n0,1\n")[1])
        for content in ("trace,lable,a\n1,1,1\n", "trace,class,a\n1,1,1\n", "trace,v\n1,pass\n"):
            self.assert_refused(self.write("t.csv", content), saying="no column is called 'label'")
        self.assert_refused(self.write("t.csv", "case,act\nA,x\n"), saying="--trace-column case")
        self.assert_refused(self.write("t", "a,b\n1,0\n"), saying="no column is called 'label'")


class NoLog(Files):
    def test_the_output_of_tools_is_named(self):
        for content, name in (
            ("-2:1:-2\n-4:-4:-4\n1:0:32\n2:1:4\n", "a trail of Spin"),
            ("$date\n  today\n$end\n$timescale\n 1s\n$end\n#0\n0!\n", "a VCD waveform"),
            ('<?xml version="1.0"?>\n<log xes.version="1.0">\n</log>\n', "an XES event log"),
            ("1:0:32\n2:1:0\n", "a trail of Spin"),
            ("HOA: v1\nStates: 1\n", "HOA format"),
        ):
            for file in ("t", "t.log", "t.txt"):
                with self.subTest(name):
                    self.assert_refused(self.write(file, content), saying=name)
                    self.assert_refused("--positive", file, saying=name)
            self.assertEqual(len(self.read("t", content, "--from", "log")[0]), 1)

    def test_source_code_is_refused(self):
        for content, saying in (("bool a;\nactive proctype p()\n{\nskip\n}\n", "a Promela model"),
                                ("MODULE main\nVAR\na : boolean;\n", "an SMV model"),
                                ("p cnf 2 1\n1 -2 0\n", "a SAT problem"),
                                ("int f() {\nreturn g(1);\n}\n", "unknown format"),
                                ("def f(x):\n    y = x\n    return y\n", "unknown format"),
                                ("G(a -> F b)\nG(b -> X c)\n", "unknown format")):
            self.assert_refused(self.write("t", content), saying=saying)

    def test_a_trail_or_a_model_gets_the_next_step(self):
        for name, command in (("m.pml.trail", "spin -t -p -g m.pml"),
                              ("a b/it's.pml2.trail", "spin -t2 -p -g 'a b/it'\\''s.pml'"),
                              ("bad.trail", "spin -t -p -g -k bad.trail MODEL.pml"),
                              ("t", "spin -t -p -g -k TRAIL MODEL.pml")):
            self.assert_refused(self.write(name, "-4:-4:-4\n1:0:3\n"),
                                saying=f"-D options as the verifier: {command}\n")
        self.assert_refused(self.write("m.pml", "init {\nskip\n}\n"), saying="--holds-on")

    def test_logs_that_look_a_little_like_those(self):
        for content in ("09:00:01\n09:00:02\n", "put(k)\nget(k)\n", "x = 1\nx = 2\n", "<a>\n<b>\n",
                        "MODULE main\nstop\n--\n", "State 1: <idle>\nrun\n",
                        "1: proc 1 up\n2: proc 1 down\n", "1: <a>\n2: <b>\n",
                        "Trace Description: x\nstop\n--\n",
                        "log in\nadd item\npay up\nit is done.\nlog out\n"):
            self.assertEqual(len(self.read("t", content)[0]), 1)
        self.assertEqual(len(self.read("t.log", "#!/bin/sh\nls\n")[0]), 1)

    def test_a_late_row_that_speaks_of_traces_and_labels(self):
        rows = "who,what\n" + "a,b\n" * 60 + "a,stacktrace in labeller\n"
        self.assertEqual(len(self.read("t.csv", rows)[0]), 1)


class Limits(Files):
    def test_a_limit_is_named(self):
        cells = ",".join(f"c{i}" for i in range(131071))
        for name, content, saying in (
            ("t.csv", f"trace,label,{cells}\n1,pos\n", "more than 131072 cells"),
            ("t.csv", "title\n" * 60 + "trace,label,a\n1,pos,1\n", "at most 50 title lines"),
            ("t.json", '{"positive": ["a"], "n": ' + "1" * 1001 + "}", "at most 1000 characters"),
        ):
            self.assert_refused(self.write(name, content), saying=saying)
        self.assert_refused("export", self.write("t", "+ a\n- _\n"), "--to", "wcnf", "--size",
                            "tree", "--max-nodes", "70", saying="a bound of at most 59")
