"""The output of Spin, NuSMV, TLC, Apalache and Quint, read as traces."""

import json
import random
import re
import shutil
import subprocess

from support import PATIENCE, ROOT, ProgramTest


class Traces(ProgramTest):
    def read(self, content, *words, name="t.txt"):
        """The traces as lines of a .sample file. The readers' warnings are left in `said`."""
        done = self.ltlearn("convert", *words, self.write(name, content), "--to", "sample")
        self.said = "".join(line + "\n" for line in done.stderr.splitlines()
                            if "warning" in line and "--keep" not in line)
        return done.stdout.splitlines()[1:]

    def assert_holds(self, content, *formulas, options=()):
        for formula in formulas:
            with self.subTest(formula):
                self.ltlearn("check", "--positive", self.write("t", content), "--formula", formula,
                             "--ending", "finite", *options)

    def assert_damaged(self, cases, *words):
        for content, place, cause in cases:
            with self.subTest(cause):
                said = self.ltlearn("convert", self.write("t", content), "--to", "sample", *words,
                                    status=2).stderr
                self.assertRegex(said, f"t:{place}: .*{re.escape(cause)}")


def smv(*states, kind="Counterexample"):
    """A state is its lines, with ';' between. A leading '*' marks the loop, '|' starts inputs."""
    lines = [f"Trace Type: {kind} "]
    for number, state in enumerate(states, 1):
        values, has_inputs, inputs = state.lstrip("*").partition("|")
        lines += ["  -- Loop starts here"] * state.startswith("*")
        lines += [f"  -> State: 1.{number} <-", *(f"    {v}" for v in values.split(";") if v)]
        lines += [f"  -> Input: 1.{number + 1} <-", f"    {inputs}"] * bool(has_inputs)
    return "\n".join(lines) + "\n"


ON, OFF = "a = TRUE", "a = FALSE"
FALSE = "-- specification G a  is false\n-- as demonstrated by the following execution sequence\n"
XML = """<?xml version="1.0" encoding="UTF-8"?>
<counter-example type="0" desc="LTL Counterexample" >
<node><state id="1"><value variable="a">TRUE</value></state>
<input id="2"><value variable="i">FALSE</value></input></node>
<node><state id="2"><value variable="a">FALSE</value></state>
<combinatorial id="3"><value variable="i">TRUE</value></combinatorial></node>
<node><state id="3"><value variable="a">TRUE</value></state></node>
<loops> 1 </loops>
</counter-example>
"""


class NuSMV(Traces):
    def test_class_and_ending(self):
        both = FALSE + smv(ON, OFF) + smv(OFF, ON, kind="Simulation")
        for name in ("t", "t.out", "t.log", "t.xml", "t.json"):
            self.assertEqual(self.read(both, name=name), ["- a; _; ...", "+ _; a"])
        self.assertEqual(self.read(both, "--positive"), ["+ a; _; ...", "+ _; a"])
        self.assertEqual(self.read(both, "--negative"), ["- a; _; ...", "- _; a"])
        self.assertEqual(self.read(both + smv("*" + ON, OFF, ON), "--ending", "stutter"),
                         ["- a; cycle{_}", "+ _; cycle{a}", "- cycle{a; _}"])
        piped = self.ltlearn("convert", "-", "--to", "sample", stdin=both).stdout
        self.assertIn("- a; _; ...", piped)

    def test_the_last_state_is_dropped_only_if_it_repeats(self):
        self.assertEqual(self.read(smv(OFF, "*" + ON, OFF, ON)), ["- _; cycle{a; _}"])
        self.assertEqual(self.said, "")
        self.assertEqual(self.read(smv("*" + ON, "", OFF)), ["- cycle{a; a; _}"])
        self.assertIn("t.txt:3: warning: the last state does not repeat", self.said)
        self.assertEqual(self.read(smv(OFF, "*" + ON)), ["- _; cycle{a}"])
        self.assertEqual(self.read(smv("*" + ON, OFF, "*" + ON, "")), ["- cycle{a; _; a}"])
        self.assertIn("the first is taken", self.said)

    def test_inputs_belong_to_the_state_before(self):
        self.assertEqual(self.read(smv(f"*{ON}|i = FALSE", f"{OFF}|i = TRUE", ON)),
                         ["- cycle{a; i}"])
        self.assertEqual(self.said, "")
        self.assertEqual(self.read(smv(f"{ON}|i = TRUE", OFF)), ["- a i; _; ..."])

    def test_values(self):
        self.assert_holds(
            smv("m.r[-1][2] = -7;s = idle;w = 0ud8_200;v = 0sb4_1101;x = -f'1/4",
                "s = busy;x = 1.5"),
            "m.r[-1][2] = -7", "s = idle & X(s = busy)", "w = 200", "v = -3",
            "x = -0.25 & X(x > 1)")

    def test_encodings(self):
        xml = ('<?xml version="1.0" encoding="{}"?><counter-example type="0"><node><state id="1">'
               '<value variable="s">да</value></state></node></counter-example>')
        for declared, value in [("windows-1251", "да"), ("UTF-8", "äà")]:
            (self.folder / "t.xml").write_bytes(xml.format(declared).encode("cp1251"))
            done = self.ltlearn("convert", "t.xml", "--to", "sample")
            self.assertIn(f"s = {value}", done.stdout)
            self.assertEqual(f"gives the value '{value}'" in done.stderr, declared == "UTF-8")

    def test_xml(self):
        self.assertEqual(self.read(XML), ["- cycle{a; i}"])
        self.assertEqual(self.read(FALSE + XML + FALSE + XML.replace("\n", "") * 2),
                         ["- cycle{a; i}"] * 3)
        self.assertEqual(self.read(XML.replace('type="0"', 'type="1"').replace(" 1 ", " ")),
                         ["+ a; i; a"])

    def test_a_path_that_should_exist(self):
        self.read(FALSE.replace("G a", "AG (EF a)") + smv(ON, OFF))
        self.assertIn("t.txt:1: warning: this CTL formula", self.said)

    def test_damage(self):
        entity = '<!DOCTYPE c [<!ENTITY e SYSTEM "t">]>\n'
        self.assert_damaged((
            ("*** This is NuSMV\n-- specification G a  is true\n", "2:1", "holds no trace"),
            (FALSE, "2:1", "expected a trace"),
            ("Trace Description: LTL Counterexample \n" + smv(ON, OFF), "5:3", "has a loop"),
            (smv(ON) + "  -- Loop starts here\n", "4:3", "expected a state"),
            (smv(ON, OFF, ON).replace("1.2", "1.4"), "4:3", "expected state 1.2"),
            (smv(ON) + "  -> State: 1.", "4:15", "expected a heading"),
            (smv(ON, "a ="), "5:5", "expected 'name = value'"),
            (smv("a" * 4097 + " = 1"), "3:5", "at most 4096 bytes"),
            (XML[:XML.index("<loops")], "8:1", "ends too early"),
            (XML.replace("</input>", ""), "4:50", "mismatched tag"),
            (XML.replace(" 1 ", " 4 "), "8:1", "from 1 to 3"),
            (entity + XML.replace("TRUE", "&e;"), "4:41", "undefined entity"),
            ("<counter-example>" + "<a>" * 1000, "1:3015", "at most 1000 deep")))


def tlc(*states):
    """A state is its action and its variables."""
    return "".join(
        f"State {number}: <{action} line 1, col 1 to line 2, col 9 of module M>\n"
        + "".join(f"/\\ {value}\n" for value in values) + "\n"
        for number, (action, *values) in enumerate(states, 1))


BANNER = "TLC2 Version 2.18\n"
BLINK = tlc(("Init", ON), ("Off", OFF), ("On", ON))
NO_ACTION = ("--keep", "a")


class TLC(Traces):
    def test_endings(self):
        for end, trace in (("", "- a; _; a; ..."), ("State 4: Stuttering\n", "- a; _; a; cycle{a}"),
                           ("Back to state 2: <Off line 1>\n", "- a; cycle{_; a}")):
            self.assertEqual(self.read(BANNER + BLINK + end + "Finished\n", *NO_ACTION), [trace])

    def test_tool_mode(self):
        messages = ((2116, "Temporal properties were violated.\n"),
                    (2217, f"1: <Initial predicate>\n{ON}\n"), (2217, f"2: <Go line 1>\n{OFF}\n"),
                    (2122, "2: Back to state: <Go line 1>\n"))
        output = "".join(f"@!@!@STARTMSG {code}:4 @!@!@\n{text}\n@!@!@ENDMSG {code} @!@!@\n"
                         for code, text in messages)
        self.assertEqual(self.read(output, *NO_ACTION), ["- a; cycle{_}"])

    def test_states_without_a_trace_are_no_log(self):
        states = "State 1:\n/\\ x = 1\n/\\ y = 2\n\nState 2:\n/\\ x = 2\n/\\ y = 2\n"
        self.assert_damaged(((states, "2:1", "a fragment of a model checker's output"),
                             (states[9:27], "1:1", "a fragment of a model checker's output")))

    def test_several_traces(self):
        first = f"Error: Invariant I is violated by the initial state:\n{OFF}\n\n"
        simulation = (f"---- MODULE t ----\n\\* <Init line 1>\nSTATE_1 == \n{ON}\n\n"
                      f"STATE_2 == \n{OFF}\n\n====\n")
        self.assertEqual(self.read(first + BLINK + BLINK + simulation, *NO_ACTION),
                         ["- _; ...", "- a; _; a; ...", "- a; _; a; ...", "+ a; _"])

    def test_actions(self):
        self.assert_holds(BLINK + "Back to state 1: <Again(p1) line 1>\n", "tlc::action = Init",
                          "X G !(tlc::action = Init) & G F(tlc::action = Again & a)")
        self.assert_holds(BLINK + "State 4: Stuttering\n", "F G !(tlc::action = On)")

    def test_values(self):
        self.assert_holds(
            tlc(("Init", 'r = [f |-> [g |-> "a\\"b"],\n  n |-> -2]', "q = <<5, TRUE>>", "S = 1..2",
                 'pc = (p1 :> idle @@\n "p2" :> {<<1, 2>>})'),
                ("Next", "r = 0", "q = <<>>", "S = {2, x}", "pc = <<>>")),
            'r.f.g = "a\\"b" & r.n = -2', "q[1] = 5 & q[2] & X !q[2]",
            '"Len(q)" = 2 & X("Len(q)" = 0)', "(1 in S) & X(!(1 in S) & (2 in S) & (x in S))",
            'pc[p1] = idle & (<<1, 2>> in pc["p2"])')

    def test_equal_values_have_one_name(self):
        for one, other in (("{10, -1, 2, -3}", "{2, 10, -3, -1, 2}"), ("1..3", "{3, 2, 1}"),
                           ("<<a, b>>", "(2 :> b @@ 1 :> a)"), ("<<>>", "[]"),
                           ("[y |-> {}, x |-> 1]", '("x" :> 1 @@ "y" :> 2..1)')):
            states = tlc(("A", f"S = {{{one}}}"), ("A", f"S = {{{other}}}"), ("A", "S = {}"))
            (trace,) = self.read(states, "--ignore", "tlc::*")
            self.assertRegex(trace, r"^- (.* in S.?); \1; _; \.\.\.$")

    def test_what_is_too_large_is_left_out(self):
        for value in ("1..1025", '{"' + "x" * 4096 + '"}'):
            self.assertEqual(self.read(tlc(("A", ON, f"S = {value}")), *NO_ACTION), ["- a; ..."])
            self.assertIn("t.txt:3: warning: parts of this value are left out", self.said)

    def test_damage(self):
        self.assert_damaged((
            (BANNER + "Model checking completed. No error has been found.\n", "2:1", "no trace"),
            (BANNER + BLINK, "8:1", "cut off"),
            ("Error: Temporal properties were violated.\n" + BLINK, "8:1", "'Back to state'"),
            (BLINK.replace("State 2", "State 5"), "4:1", "expected state 2"),
            (BLINK + "Back to state 4\n", "10:1", "no state"),
            (tlc(("A", ON, "b = 1"), ("A", OFF)), "5:1", "1 of 2 variables"),
            (tlc(("A", "a = <<1, 2")), "2:14", "expected ',' or '>>', but the file ends"),
            (tlc(("A", 'a = "b')), "2:8", "not closed"),
            (tlc(("A", "a = 1 2")), "2:10", "the end of the value"),
            (tlc(("A", "a = " + "{" * 65)), "2:72", "at most 64 deep")))


def itf(*states, status="ok", **more):
    meta = {"#meta": {"status": status}} if status else {}
    return json.dumps({**meta, "vars": list(states[0]), "states": states, **more})


UP, DOWN = {"a": True}, {"a": False}


class ITF(Traces):
    def test_class_and_ending(self):
        for content, words, trace in (
            (itf(UP, DOWN), (), "+ a; _"), (itf(UP, DOWN, status="violation"), (), "- a; _; ..."),
            (itf(UP, DOWN, loop=1), (), "+ a; cycle{_}"),
            (itf(UP, DOWN, status=None), ("--positive",), "+ a; _"),
            (itf(UP, DOWN, status=None), ("--negative",), "- a; _; ..."),
        ):
            self.assertEqual(self.read(content, *words, name="t.itf.json"), [trace])
            self.assertEqual(self.said, "")
        self.assertEqual(self.read((itf(UP, DOWN, status="odd") + "\n") * 2), ["- a; _; ..."] * 2)
        self.assertEqual(self.said.count("no status"), 1)

    def test_the_loop_of_apalache(self):
        states = [{"a": a, "__InLoop": inside, "__saved_a": True, "__temporal_t_1": a}
                  for a, inside in ((False, False), (True, False), (False, True), (True, True))]
        self.assertEqual(self.read(itf(*states, status=None)), ["- _; a; cycle{_; a}"])

    def test_values(self):
        big = "9" * 77
        self.assert_holds(
            itf({"#meta": {"index": 0}, "n": {"#bigint": big}, "v": {"tag": "Some", "value": [7]},
                 "m": {"#map": [[{"#tup": [1, "x"]}, {"#set": [{"k": 2, "j": True}]}]]},
                 "mbt::actionTaken": "init"},
                {"n": -1, "v": {"tag": "None", "value": {}}, "m": {"#unserializable": "Nat"}}),
            f"n = {big} & n != {big[:-1]}8 & X(n = -1)", "mbt::actionTaken = init",
            'v.tag = "Some" & v.value[1] = 7 & X(v.tag = "None")',
            '[j |-> TRUE, k |-> 2] in m[<<1, "x">>]')

    def test_a_task_with_such_keys_stays_one(self):
        task = {"#meta": {}, "vars": [], "states": 3, "positive": ["a"], "negative": ["b"]}
        self.assertEqual(self.read(json.dumps(task)), ["+ a", "- b"])

    def test_a_folder_of_one_class(self):
        for name, content in (("1.itf.json", itf(UP, DOWN)), ("2.out", smv(OFF, ON)),
                              ("m.smv", "MODULE main\n"), ("other.json", '{"states": 2}')):
            self.write(f"runs/{name}", content)
        output = self.ltlearn("convert", "--negative", "runs", "--to", "sample").stdout
        self.assertEqual(output.splitlines()[1:], ["- a; _", "- _; a; ..."])

    def test_damage(self):
        start = '{"vars": ["a"],\n"states": ['
        self.assert_damaged((
            (start + "]}", "2:11", "holds no trace"),
            (start + '{"a": true}', "2:23", "the file ends here"),
            (start + '{"a": 1.5}]}', "2:18", "an integer"),
            (start + '{"a": {"#bigint": "x"}}]}', "2:30", "digits"),
            (start + '{"a": {"#map": [[1]]}}]}', "2:28", "a pair"),
            (start + '{"a": {"#bag": []}}]}', "2:19", "expected #bigint"),
            (start + '{"a": true}], "loop": 1}', "2:34", "from 0 to 0"),
            (start + '{"a": ' + "[" * 65 + "]" * 65 + "}]}", "2:82", "at most 64 deep")))


class Spin(Traces):
    """With Spin itself."""

    def run_tool(self, *words):
        return subprocess.run(words, cwd=self.folder, capture_output=True, text=True,
                              timeout=PATIENCE).stdout

    def verifier(self, model, *defines):
        self.write("my model.pml", model)
        self.run_tool("spin", "-a", "my model.pml")
        self.run_tool("gcc", "-w", *defines, "-o", "pan", "pan.c")

    def spin(self, *flags):
        return self.run_tool("spin", *flags, "my model.pml")

    def replay(self, model, *search, defines=()):
        self.verifier(model, *defines)
        self.assertIn("wrote", self.run_tool("./pan", "-w10", *search))
        return self.spin("-t", "-p", "-g")

    def simulation(self, model, *flags):
        self.write("my model.pml", model)
        return self.spin("-n1", "-p", "-g", *flags)

    def test_the_states_that_the_claim_sees(self):
        replay = self.replay("""bit a, b, c; chan r = [0] of {bit}; chan q = [1] of {bit};
            active proctype P() {
                atomic { a = 1; if :: a -> a = 0 :: else fi; b = 1 };
                d_step { b = 0; q!1; printf("  c = 1\\n"); printf("7") }; r!1 }
            active proctype Q() { r?c }
            ltl { <> (a && b && c) }""", "-a")
        expected = ["- _; b; _; c; c; cycle{c}"]
        self.assertEqual(self.read(replay), expected)
        self.assertEqual(self.said, "")
        self.assertEqual(self.read(replay.expandtabs()), expected)
        for flags in (["-w"], ["-v"], ["-X"], ["-v", "-w", "-l"]):
            self.assertEqual(self.read(self.spin("-t", "-p", "-g", *flags)), expected)
        self.assertEqual(self.read(self.run_tool("./pan", "-a") + replay * 2), expected * 2)
        self.assert_damaged((
            (replay[:replay.index("spin: trail ends")], r"\d+:\d+", "cut off"),
            (self.spin("-t", "-p", "-g", "-u4"), r"\d+:1", "-u does not cut"),
            (self.spin("-t", "-p"), r"\d+:1", "give Spin -g"),
            (self.spin("-t", "-g"), r"\d+:1", "give Spin -p"),
            (self.run_tool("./pan", "-a"), "1:1", "holds no trace"),
            (self.run_tool("./pan", "-r"), r"\d+:\d+", "spin -t -p -g")))
        self.read(self.spin("-t", "-p", "-g", "-j8"))
        self.assertIn("first steps are missing", self.said)

    def test_counterexamples_of_each_kind(self):
        for model, search, trace in (
            ("bit a = 1; init { a = 0 } ltl { [] !a }", "-a", "- a; ..."),
            ("bit a; init { a = 1; assert(!a) }", "-n", "- _; a; a; ..."),
            ("bit a; init { a = 1; (!a) }", "-n", "- _; a; ..."),
            ("bit a; init { do :: a = 1 - a od }", "-l", "- _; cycle{a; _}"),
        ):
            replay = self.replay(model, search, defines=["-DNP"] * (search == "-l"))
            self.assertEqual(self.read(replay), [trace])

    def test_a_cycle_that_leaves_an_unread_variable_changed(self):
        model = "bit a, h; init { do :: h = 0; a = 1 - a; h = 1; a = 1 - a od } ltl { <> [] a }"
        self.assert_holds(self.replay(model, "-a"), "G F(h & !a) & G F(!h & !a) & G(h -> F !h)")
        self.read(self.replay(model.replace("h = 0", "h++").replace("bit", "byte")
                              .replace("h = 1;", ""), "-a"))
        self.assertIn("spin -o2", self.said)

    def test_simulations(self):
        model = "bit a, b; init { skip; d_step { a = 1; b = 1 }; a = 0 }"
        for flags in ([], ["-w"]):
            self.assertEqual(self.read(self.simulation(model, *flags)), ["+ _; _; a b; cycle{b}"])
            self.assertEqual(self.read(self.simulation(model, "-u3", *flags)), ["+ _; _; a b"])
        whole = self.simulation(model)
        self.assertEqual(self.read(whole[:whole.rindex("a = 0")]), ["+ _; _; a b"])
        self.assertIn("cut off", self.said)
        self.assertEqual(self.read(self.simulation("bit a; init { a = 1; assert(!a) }")),
                         ["+ _; a"])
        self.assertIn("assertion violated", self.said)

    def test_a_printed_number_in_front_of_the_step(self):
        model = 'bit a; init { do :: a = 1 - a; printf("%d", a) od }'
        (trace,) = self.read(self.simulation(model, "-u120"))
        self.assertEqual(trace, "+ _" + "; a; a; a; _; _; _" * 20)

    def test_initial_values(self):
        output = self.simulation("""mtype = {idle, busy}; mtype s = idle;
            bit a = 1, k = 1, f[2] = 1;
            init { skip; a = 0; s = busy; f[0] = 0; (a) }""")
        self.assert_holds(output, "k & f[1] & !a")
        self.read(output)
        self.assertRegex(self.said, r"^.*'a' .* seems wrong; give --initial 'a = VALUE'\n"
                                    r".*'s' is taken to start unset; .*\n.*'f.0.' .* array; .*\n$")
        given = ("--initial", "a = true, s=idle, f[0] = 1, z = 2")
        self.assert_holds(output, "a & s = idle & f[0] & k", options=given)
        self.read(output, *given)
        self.assertEqual(self.said, "t.txt: warning: --initial names 'z', which is no variable of "
                                    "this file\n")
        for dump in (self.spin("-t", "-p", "-g", "-k", "/dev/null"), " a = 1\n s = idle\n"):
            self.assert_holds(dump + output, "a & s = idle", options=("--initial", "a = 0"))
        self.assert_refused("t.txt", "--initial", "a = 1, s busy",
                            saying="--initial:1:10: expected")

    def test_an_array_starts_with_the_value_that_its_elements_share(self):
        for declaration, write, start, saying in (
            ("bool f[3] = true", "f[i] = false", "f[0] & f[1] & f[2]", "rest of its array"),
            ("byte f[2] = 3", "f[i] = 9", "f[0] = 3 & f[1] = 3", "rest of its array"),
            ("byte f[3] = 3", "f[i]++", "f[0] = 3 & f[1] = 3 & f[2] = 3", "rest of its array"),
            ("byte f[2] = 3", "f[i]++", "true", "seems wrong"),
            ("byte f[3] = {1, 2, 3}", "f[i] = 9", "f[0] = 1 & f[2] = 3", "seems wrong"),
            ("bit f[2] = {0, 1}", "f[i] = 0", "!f[0]", "seems wrong"),
            ("byte f[3]", "f[i] = 9", "f[0] = 0 & f[1] = 0 & f[2] = 0", None),
            ("byte f[2]", "f[i]++", "f[0] = 0 & f[1] = 0", None),
        ):
            with self.subTest(declaration + write):
                output = self.simulation(f"{declaration}; init {{ byte i = 1; skip; {write} }}")
                self.assert_holds(output, start)
                self.read(output)
                self.assertRegex(self.said, saying or "^$")

    def test_a_write_leaves_the_other_fields_their_start(self):
        model = "typedef T { bit f; bit g = 1 }; T t[2]; init { t[_pid].f = 1 }"
        self.assert_holds(self.simulation(model, "-w"), "G(t[0].g & t[1].g) & !t[0].f & X t[0].f")

    def test_the_start_of_a_local_is_doubted_too(self):
        model = "bit g; active proctype P() { byte k = 4; k++; g = 1 }"
        self.read(self.simulation(model, "-l"))
        self.assertIn("'P[0]:k' is taken to start at 0, which seems wrong", self.said)
        for right in (model.replace(" = 4", ""), model.replace("k = 4; k++", "j; g = 1; byte k")):
            self.read(self.simulation(right, "-l"))
            self.assertEqual(self.said, "")

    def test_fields_and_locals(self):
        model = """typedef T { bit f }; T t; bit a;
            active proctype P() { bit x; a = 1; t.f = 1; x = 1; (!a) }"""
        self.assertEqual(self.read(self.simulation(model)), ["+ _; a; a; cycle{a}"])
        self.assertIn("only with -w", self.said)
        self.assert_holds(self.simulation(model, "-w", "-l"),
                          '!t.f U (t.f & !"P[0]:x" & X "P[0]:x")')
        self.assert_holds(self.simulation(model.replace("; (!a)", ""), "-w", "-l"),
                          'F("P[0]:x" & X !"P[0]:x")')

    def test_a_trail_of_another_model(self):
        shutil.copy(ROOT / "examples" / "peterson.pml", self.folder)
        model = '#include "peterson.pml"\nltl { [] !(cs0 && cs1) }\n'
        self.assert_holds(self.replay("#define BUG\n" + model), "F(cs0 & cs1)")
        self.write("my model.pml", model)
        self.assert_damaged([(self.spin("-t", "-p", "-g"), r"\d+:\d+", "the same -D options")])

    def test_each_counterexample_violates_its_formula(self):
        draw = random.Random(1)

        def formula(depth):
            if depth == 0:
                return draw.choice(("a", "b", "c", "f[0]", "f[1]"))
            operator = draw.choice(("!", "[]", "<>", "[]", "<>", "&&", "||", "U", "->"))
            left = formula(depth - 1) if operator not in ("!", "[]", "<>") else ""
            return f"({left} {operator} {formula(draw.randrange(depth))})"

        formulas = [formula(3) for _ in range(30)]
        self.verifier("""bit a = 1, b, c, f[2]; chan r = [0] of {bit};
            proctype Once() { atomic { c = 1; (b); c = 0; a = 1 } }
            active proctype P() { run Once(); do
                :: atomic { a = 1 - a; if :: b -> f[a] = 1 :: else -> f[a] = 0 fi; a = f[0] }
                :: d_step { b = 1; f[1] = c; b = a }
                :: atomic { r!a; c = 1 - c }
                :: f[0] && f[1] -> break od }
            active proctype Q() { do :: atomic { r?b; b = 1 - b } od }
            """ + "".join(f"ltl f{i} {{ {text} }}\n" for i, text in enumerate(formulas)))
        initial = self.spin("-t", "-p", "-g", "-k", "/dev/null")
        refuted = 0
        for i, text in enumerate(formulas):
            if "wrote" in self.run_tool("./pan", "-a", "-w12", "-N", f"f{i}", *["-f"] * (i % 2)):
                self.write("t", initial + self.spin("-t", "-p", "-g"))
                with self.subTest(text):
                    self.ltlearn("check", "t", "--formula", text, "--ending", "stutter")
                refuted += 1
        self.assertGreater(refuted, 10)
