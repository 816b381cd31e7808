"""Variables: the propositions that they give, comparisons in formulas, and answers for a model."""

import re
import shlex
import subprocess

from support import PATIENCE, ROOT, ProgramTest, transcripts

PAGE = ROOT / "docs" / "reference" / "variables.md"


def nusmv(**columns):
    """A simulation. A name's `__` is a dot, and a last digit an index."""
    names = [re.sub(r"_(\d)$", r"[\1]", name).replace("__", ".") for name in columns]
    rows = zip(*(values.split() for values in columns.values()))
    return "Trace Type: Simulation\n" + "".join(
        f"-> State: 1.{i} <-\n" + "".join(f"  {n} = {v}\n" for n, v in zip(names, row))
        for i, row in enumerate(rows, 1))


def tlc(*states):
    return "".join(
        f"State {i}: <{action} line 1, col 1 to line 1, col 9 of module M>\n"
        + "".join(f"/\\ {line}\n" for line in lines) + "\n"
        for i, (action, *lines) in enumerate(states, 1))


def numbers(count, start=0):
    return " ".join(map(str, range(start, start + count)))


RUN = nusmv(state="idle busy busy", count="0 5 -2", flag_1="FALSE TRUE TRUE",
            plant__x="TRUE TRUE FALSE", plant__y="0.5 1.5 2.5", limit="4 4 4", w="0ud8_5 " * 3)
BIG = 10 ** 76
TLA = tlc(("Init", 'pc = ("p1" :> "ncs")', "S = {}", f"big = {BIG}"),
          ("Enter", 'pc = ("p1" :> "wait")', "S = {p, <<1, 2>>}", f"big = {BIG + 1}"))
TABLE = "label,temp,mode,door,Limit (C)\npos,80,heat,1,90\npos,95,cool,0,90\n"


class VariablesTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("run.txt", RUN)
        self.write("tlc.out", TLA)
        self.write("t.csv", TABLE)

    def names(self, *words):
        done = self.ltlearn("convert", *words, "--to", "sample")
        self.notes = done.stderr
        return shlex.split(done.stdout.splitlines()[0])[1:]

    def check(self, task, formula, *words, holds=True):
        """The formula as it is printed. All traces of the task are positive."""
        done = self.ltlearn("check", "--positive", task, "--ending", "stutter", "--formula",
                            formula, *words, status=int(not holds))
        self.notes = done.stderr
        return done.stdout.splitlines()[0]

    def refused(self, task, formula, saying, *words):
        self.assert_refused("check", "--positive", task, "--formula", formula, *words,
                            saying=saying)


class Propositions(VariablesTest):
    def test_each_kind_of_variable(self):
        self.assertEqual(self.names("run.txt"), [
            "count = -2", "count = 0", "count = 5", "flag[1]", "plant.x", "state = busy",
            "state = idle"])
        self.assertIn("real numbers: plant.y; compare one", self.notes)
        self.assertIn("never changing: limit, w; use one", self.notes)
        self.assertEqual(self.names("tlc.out", "--ignore", "big"), [
            "<<1, 2>> in S", "p in S", 'pc["p1"] = "ncs"', 'pc["p1"] = "wait"',
            "tlc::action = Enter", "tlc::action = Init"])

    def test_few_values_are_counted_over_all_files(self):
        for i in range(11):
            self.write(f"runs/{i}.txt", nusmv(n=f"{i}", m=f"{i % 10}"))
        self.assertEqual(self.names("--positive", "runs"), [f"m = {i}" for i in range(10)])
        self.assertEqual(self.notes.count("many values: n;"), 1)
        self.assertEqual(len(self.names("--positive", "runs", "--keep", "n")), 11)

    def test_a_huge_state(self):
        self.write("huge.txt", nusmv(**{f"b{i}x": "TRUE FALSE" for i in range(1200)}))
        self.assertEqual(len(self.names("huge.txt")), 1000)
        self.assertIn("and 194 more; choose with --keep", self.notes)
        self.assertEqual(len(self.names("huge.txt", "--keep", "*")), 1200)
        self.check("huge.txt", "b1199x & X !b1199x")

    def test_nothing_to_learn_from(self):
        self.write("n.txt", nusmv(n=numbers(20)))
        self.assert_refused("n.txt", saying="no variable gives a proposition")
        self.check("n.txt", "G n < 20")
        self.assertEqual(self.names("n.txt", "--mention", "n < 5 | n == 7"), ["n < 5", "n = 7"])

    def test_wildcards(self):
        for option, patterns, expected in [
            ("--keep", "plant.x, flag[*]", ["flag[1]", "plant.x"]),
            ("--keep", "fla? l*", ["flag[1]", "limit = 4"]),
            ("--ignore", "plant,*t*", ["flag[1]"]),
        ]:
            self.assertEqual(self.names("run.txt", option, patterns), expected)
        self.assertEqual(self.names("tlc.out", "--keep", "S,pl"), ["<<1, 2>> in S", "p in S"])
        self.assertIn("--keep 'pl' matches no variable", self.notes)

    def test_wildcards_leave_a_table_its_roles(self):
        self.assertEqual(self.names("t.csv", "--keep", "d*, none"), ["door"])
        self.assertIn("--keep 'none' matches no column", self.notes)
        self.assertEqual(self.names("t.csv", "--ignore", "*e*,L*,x?"), ["door"])
        self.assertEqual(self.notes, "t.csv: warning: --ignore 'x?' matches no column\n")
        self.assert_refused("t.csv", "--ignore", "tmep", saying="has no column 'tmep'")

    def test_actions_are_not_of_the_model(self):
        self.check("tlc.out", "X tlc::action = Enter")
        self.refused("tlc.out", "tlc::action = Init", "no expression for an action", "--for", "tla")

    def test_files_without_values_join_by_name(self):
        self.write("a.sample", '+ "state == busy" "flag[1]"\n')
        for first, second in [("a.sample", "run.txt"), ("run.txt", "a.sample")]:
            both = ["--positive", first, "--positive", second]
            self.assertEqual(self.names(*both),
                             ["state == busy", "flag[1]", "plant.x", "state = idle"])
            self.assertIn("does not name all its propositions: count;", self.notes)
            self.check(first, "F(state = busy & flag[1])", "--positive", second)
            self.refused(first, "count < 3", "cannot be evaluated on a.sample",
                         "--positive", second)
        self.write("b.sample", '+ "speed > 3"\n')
        self.refused("b.sample", "true", "no variable 'speed'", "--positive", "run.txt")


class Comparisons(VariablesTest):
    def test_meaning_and_printing(self):
        for formula, printed in [
            ("G count <= 5", "G(count <= 5)"),
            ("state == idle U 3 < count", "state = idle U count > 3"),
            ("count != 5 & count # 5 & count /= 5", " & ".join(["!(count = 5)"] * 3)),
            ("F count<-1", "F(count < -1)"),
            ("plant.x = TRUE & flag[ 1 ] == false", "plant.x & !flag[1]"),
            ("F(plant.y = 1.50) & plant.y = f'1/2", "F(plant.y = 1.5) & plant.y = 0.5"),
            ("w = 5", "w = 0ud8_5"),
            ("(plant.x = plant.x) = plant.x", "(plant.x = plant.x) = plant.x"),
            ("flag[1] ? FALSE : limit >= count", "(flag[1] ? FALSE : (limit >= count))"),
            ("G(2 * count - 1 < limit + 6)", "G(2 * count - 1 < limit + 6)"),
            ("-1 < count < 1", "count > -1 & count < 1"),
            ("G state in {idle, busy}", "G(state = idle | state = busy)"),
            ("G(limit > count | count < limit | flag[1])",
             "G(limit > count | limit > count | flag[1])"),
            ("G state != 'bussy'", "G !(state = 'bussy')"),
        ]:
            with self.subTest(formula):
                self.assertEqual(self.check("run.txt", formula), printed)
                self.assertEqual(self.check("run.txt", printed), printed)
                prefix = self.check("run.txt", formula, "--format", "prefix")
                self.assertEqual(self.check("run.txt", prefix), printed)
        self.check("run.txt", "G count < 5", holds=False)

    def test_sets_strings_and_long_integers(self):
        self.check("tlc.out", r'p \notin S & X(p \in S & <<1,2>> in S & pc["p1"] = wait)')
        self.check("tlc.out", f"big < {BIG + 1} & big != {BIG + 1} & X big = {BIG + 1}")
        self.check("tlc.out", r"F q \in S", holds=False)
        self.assertIn("'q in S' never occurs", self.notes)

    def test_an_ignored_variable_may_be_used(self):
        self.check("run.txt", "plant.x & X state = busy", "--ignore", "plant state")

    def test_errors(self):
        for formula, message in [
            ("G cuont < 3", "--formula:1:3: unknown variable 'cuont'; the nearest is 'count'"),
            ("flag[2]", "unknown variable 'flag[2]'; the nearest is 'flag[1]'"),
            ("state = bussy", ":1:9: 'state' never holds 'bussy'; the nearest is 'busy'"),
            ("count = limt", ":1:9: unknown variable 'limt'; the nearest is 'limit'"),
            ("state = 3", "cannot be compared with 3, which is a number"),
            ("state < 3", "'state' is a symbol or a text, and not a number"),
            ("F count", "'count' is a number, and not Boolean"),
            ("count / 2 = 1", "'/' is not supported"),
            ("count mod 2 = 1", "'mod' is not supported"),
            ("abs(count) = 1", "functions are not supported"),
            ("flag[count]", "a computed index is not supported"),
            ("G(plant.x -> Y flag[1])", "Y is a past operator"),
            ("plant.x S flag[1]", "S is a past operator"),
            ("(F plant.x) = flag[1]", "a temporal operator cannot stand in a comparison"),
            ("count = limit = count", "add brackets"),
            ("(" * 201 + "count" + ")" * 201 + " = 1", "nested 200 deep at most"),
            ("count" + " + 1" * 500 + " = 1", "at most 1000 operands and operators"),
        ]:
            with self.subTest(formula[:40]):
                self.refused("run.txt", formula, message)
        self.refused("run.txt", "!count == 1", "negates only x", "--syntax", "spin")
        for command in ([], ["convert", "--to", "sample"], ["check", "--formula", "true"]):
            self.assert_refused(*command, "run.txt", "--mention", "cuont < 3",
                                saying="--mention:1:1: unknown variable")

    def test_sketches_lists_and_start(self):
        self.write("bad.txt", nusmv(state="idle busy idle", count="0 5 9", flag_1="FALSE " * 3))
        task = ["--positive", "run.txt", "--negative", "bad.txt", "--keep", "state"]
        for options, expected in [
            (["--sketch", "G(count > 4 -> ?:atom)"], "G(count > 4 -> state = busy)"),
            (["--sketch", "F ?:atom{count < 0, state == idle}"], "F(count < 0)"),
            (["--require", "flag[1]", "--operators", "F"], "F flag[1]"),
            (["--prefer", "count <= 8"], "G(count <= 8)"),
            (["--start", "F count < 0\nF state = busy", "--forbid", "state = busy state = idle"],
             "F(count < 0)"),
        ]:
            with self.subTest(options):
                self.assertEqual(self.ltlearn(*task, *options).stdout, expected + "\n")

    def test_without_a_task(self):
        self.assertEqual(self.ltlearn("compare", "G x != 3", "!F 3 == x").stdout, "equivalent\n")
        self.assertIn("incomparable", self.ltlearn("compare", "x = 1", "x != 2").stdout)
        made = self.ltlearn("generate", "--formula", "G(n >= 2 -> F p.q[0])").stdout
        self.assertEqual(made.splitlines()[0], 'names: "n >= 2" "p.q[0]"')

    def test_names_keep_their_meaning(self):
        self.write("odd.sample", 'names: in mod Y S "=" a\n+ cycle{in Y}\n')
        self.assertEqual(self.check("odd.sample", "GF in & G<>Y & !mod & !S & X !=>(in, a)"),
                         "G F in & G F Y & !mod & !S & X !(in -> a)")
        self.ltlearn("odd.sample", "--forbid", "a = in mod")
        self.refused("odd.sample", "a < 3", "no values to compare")


class Kinds(VariablesTest):
    """Things that are spelt alike and differ."""

    def states(self, **columns):
        rows = zip(*(values.split() for values in columns.values()))
        return self.write("k.out", tlc(*(("A", *(f"{n} = {v}" for n, v in zip(columns, row)))
                                         for row in rows)))

    def test_a_variable_and_a_text(self):
        for text in ('"y"', "y"):
            task = self.states(x=text + ' "a"', y='"a" "a"')
            formula = "!(x = y) & x = 'y' & X(x = y & !(x = 'y'))"
            self.assertEqual(self.check(task, formula), formula)
            self.check(task, 'x = "y" & y != x')
        self.write("a.sample", '+ "x == y"; "x == y"\n')
        self.check(task, "X(y = x)", "--positive", "a.sample")
        self.assertIn("x = 'y'", self.names("--positive", "a.sample", "--positive", task))

    def test_a_number_a_text_and_a_truth_value(self):
        task = self.states(x='1 "1" TRUE')
        self.assertEqual(self.names(task, "--keep", "x"), ["x = TRUE", "x = 1", 'x = "1"'])
        self.check(task, 'x = 1 & x != "1" & x != TRUE & X(x = "1" & x != 1 & X x != 1)')

    def test_false_among_other_values(self):
        task = self.states(vote="NULL TRUE FALSE", q="<<>> <<FALSE>> <<TRUE>>", S="{} {p} {}")
        self.assertEqual(self.names(task, "--keep", "vote"),
                         ["vote = FALSE", "vote = TRUE", "vote = NULL"])
        self.check(task, "vote != FALSE & X vote = TRUE & X X vote = FALSE")
        self.check(task, "q[1] != FALSE & X q[1] = FALSE")
        self.check(task, "(p in S) = FALSE & (p in S) = (vote = TRUE) & (r in S) = (p in S)")
        self.assertEqual(self.check(task, "F vote = FALSE", "--format", "tla"), "<>(vote = FALSE)")
        self.write("v.csv", "vote\nNULL\nTRUE\nFALSE\n")
        self.check(task, "vote != FALSE & X X vote = FALSE", "--positive", "v.csv")

    def test_true_is_one_to_spin(self):
        self.write("s.txt", "".join(
            f"  {i}:\tproc  0 (Q:1) x.pml:1 (state {i})\t[{s}]\n\t\t{s}\n"
            for i, s in enumerate(["x = 3", "b = 1", "x = 1"], 1)) + "1 process created\n")
        self.assertEqual(self.check("s.txt", "G(x = true -> x = 1) & x = false & F b = true"),
                         "G(x = 1 -> x = 1) & x = 0 & F b")
        self.write("n.txt", nusmv(b="FALSE TRUE"))
        self.check("s.txt", "b = FALSE & F b = TRUE", "--positive", "n.txt")

    def test_a_name_of_two_kinds(self):
        self.write("state.csv", "state\nyes\nno\n")
        self.write("a.sample", '+ "state > 1"\n')
        for other in ("state.csv", "a.sample"):
            for first, second in [(other, "run.txt"), ("run.txt", other)]:
                self.refused(first, "true", "'state' holds another kind", "--positive", second)
        self.write("b.sample", "+ state\n- _\n")
        self.assertIn("'state' holds another kind", self.ltlearn(
            "b.sample", "--checker", "sh -c 'cat run.txt; exit 1'", status=2).stderr)

    def test_a_column_of_two_kinds(self):
        self.write("p.csv", "n,v\n0,TRUE\n1,FALSE\n")
        self.write("q.csv", "n,v\n0,FALSE\n5,maybe\n5,never\n")
        for first, second in [("p.csv", "q.csv"), ("q.csv", "p.csv")]:
            self.refused(first, "G(n > 0 -> n)", "q.csv:1:1: column 'n' is not Boolean; compare",
                         "--positive", second)
            self.refused(first, "n > 0 | v = FALSE", "holds texts in another", "--positive", second)
            self.check(first, "F n > 0", "--positive", second)
        self.write("n.txt", nusmv(v="TRUE"))
        self.refused("n.txt", "v", "cannot be evaluated on q.csv", "--positive", "q.csv",
                     "--keep", "v")

    def test_decimal_arithmetic(self):
        self.write("f.csv", "x,y,z\n0.1,0.2,0.3\n0.7,0.1,0.8\n0.3,0.6,0.9\n1.1,2.2,3.3\n"
                            "1000000.1,-1000000,0.1\n")
        self.check("f.csv", "G(x + y = z & x + y <= z & !(z - y < x) & !(z - y > x))")
        self.check("f.csv", "G(3 * x + 3 * y = z * 3 & x + y < z + 0.00000000001)")
        self.write("n.txt", nusmv(n=str(2 ** 62)))
        self.check("n.txt", "n + 1 > n")


class Tables(VariablesTest):
    def test_a_name_in_quotes_is_no_comparison(self):
        for table, formula, *options in [
            ("a,b,a=b\n1,0,1\n", '"a=b" & a'),
            ("temp,temp>90\nn/a,1\n", '"temp>90"', "--ignore", "temp"),
            ("rain,snow,rain or snow\n3,1,1\n", '"rain or snow"', "--ignore", "rain,snow"),
            ("a,b\n1,0\n", '"a>b" & a', "--define", '"a>b" = not b'),
            ("op,b\na=b,1\n", '"op_a=b" & b'),
        ]:
            with self.subTest(formula):
                self.assertEqual(self.check(self.write("n.csv", table), formula, *options), formula)
        self.write("e.csv", "label,trace,a,b,a=b\npositive,1,1,1,1\nnegative,2,0,0,1\n")
        self.assertEqual(self.ltlearn("e.csv", "--sketch", '"a=b" & ?').stdout, '"a=b" & a\n')

    def test_texts_that_look_like_something_else(self):
        self.write("u.csv", "x,y,v\ny,a,FALSE\na,a,maybe\na,b,404\n" + "a,b,other\n" * 4)
        self.assertEqual(self.check("u.csv", "x != `y` & X x = `y`"), "!(x = `y`) & X(x = `y`)")
        self.assertEqual(self.check("u.csv", 'v = FALSE & v = "FALSE" & F(v = 404 & v = "404")'),
                         "v_FALSE & v_FALSE & F(v_404 & v_404)")
        self.write("c.csv", "code\n404\nok\n")
        self.refused("c.csv", "code = 404", "and a comparison reads column 'code' as one")

    def test_options_for_another_file(self):
        table = self.write("d.csv", "door,key,flag[1]\n1,1,0\n")
        both = ["--positive", "run.txt", "--positive", table]
        self.assertEqual(self.names(*both, "--ignore", "key,plant,count,state"),
                         ["door", "flag[1]"])
        self.assertNotIn("matches no", self.notes)

    def test_comparisons_need_no_definition(self):
        formula = 'G(temp <= "limit (c)" -> mode = heat) & door = 1 & door & X(temp - 5 = 90)'
        printed = "G(temp <= `Limit (C)` -> mode_heat) & door = 1 & door & X(temp - 5 = 90)"
        self.assertEqual(self.check("t.csv", formula), printed)
        self.assertEqual(self.check("t.csv", printed), printed)

    def test_a_text_that_only_another_file_has(self):
        self.write("u.csv", "mode\noff\n")
        keep = ["--keep", "mode"]
        self.assertEqual(self.check("t.csv", "mode != cool | mode = off", "--positive", "u.csv",
                                    *keep), "!mode_cool | mode_off")
        self.refused("t.csv", "mode = haet", "never holds 'haet'; the nearest is 'heat'", *keep)
        self.assertEqual(self.check("t.csv", 'G mode != "off"', *keep), "G !mode_off")
        self.refused("t.csv", "tmep > 1", "unknown column 'tmep'; the nearest is 'temp'", *keep)

    def test_a_file_that_cannot_decide_a_comparison(self):
        self.write("a.sample", "+ door\n")
        for first, second in [("a.sample", "t.csv"), ("t.csv", "a.sample")]:
            self.refused(first, "temp > 1", "a.sample:1:1: the task has the comparison 'temp > 1'",
                         "--positive", second, "--keep", "door")

    def test_expand(self):
        options = ["--ignore", "L*", "--define", "hot = temp > 90", "--define",
                   "odd = hot and not (door or mode == 'heat')"]
        for more, expected in [
            ([], "mode_heat & X hot & F odd"),
            (["--format", "spin"], "mode_heat && X hot && <> odd"),
            (["--expand"], "mode = heat & X(temp > 90) & F (temp > 90 & !(door | mode = heat))"),
            (["--expand", "--format", "spin"],
             "(mode == heat) && X (temp > 90) && <> (temp > 90 && !(door || mode == heat))"),
        ]:
            self.assertEqual(self.check("t.csv", "mode = heat & X temp > 90 & F odd", *options,
                                        *more), expected)


class Answers(VariablesTest):
    def test_the_model_s_own_expressions(self):
        formula = "G(state != idle -> flag[1]) & F count < -1"
        for syntax, expected in {
            "nusmv": "LTLSPEC G(!(state = idle) -> flag[1]) & F (count < -1)",
            "tla": r"[](~(state = idle) => flag[1]) /\ <>(count < -1)",
            "english": "(always (if (not (state = idle)) then flag[1])) and "
                       "(eventually (count < -1))",
            "prefix": '&(G(->(!("state = idle"),"flag[1]")),F("count < -1"))',
        }.items():
            self.assertEqual(self.check("run.txt", formula, "--format", syntax), expected)
        formula = r'<>((p \in S) /\ ~(pc["p1"] = "ncs"))'
        self.assertEqual(self.check("tlc.out", formula, "--format", "tla"), formula)
        self.assertRegex(self.check("tlc.out", formula, "--format", "spin"), r"\(p_\w+ && !p_\w+\)")

    def test_a_comparison_lets_a_table_keep_its_other_numbers(self):
        self.write("n.csv", "temp,load\n91,3\n80,4\n")
        self.check("n.csv", "F temp <= 90")
        self.assertIn("column 'load' is left out", self.notes)

    def test_the_length_of_a_sequence_pastes_back(self):
        self.write("q.out", "Error: Invariant Inv is violated.\nState 1: <Initial predicate>\n"
                            "q = <<>>\n\nState 2: <Next>\nq = <<5>>\n\n2 states generated\n")
        self.assertEqual(self.check("q.out", "F Len(q) > 0", "--format", "tla"), "<>(Len(q) > 0)")
        done = self.ltlearn("repair", "q.out", "--formula", "G Len(q) < 1")
        self.assertIn("kept    G over Len(q) < 1\n", done.stderr)

    def test_names_with_nusmv_s_marks_paste_back(self):
        self.write("n.txt", nusmv(**{"ack-out": "TRUE FALSE", "m-1.a$b#": "1 2", "ack": "3 3",
                                     "st": "wait-ack not-now", "not-x": "TRUE TRUE"}))
        formula = "LTLSPEC ack-out & (st = wait-ack) & not-x & F (m-1.a$b# = 2) & F (st = not-now)"
        self.assertEqual(self.check("n.txt", formula, "--format", "nusmv"), formula)
        for syntax in ("infix", "prefix"):
            printed = self.check("n.txt", formula, "--format", syntax)
            self.assertEqual(self.check("n.txt", printed, "--format", "nusmv"), formula)
        self.check("n.txt", "ack-1 = 2 & (ack-out->ack-m-1.a$b# = 2)")

    def test_a_function_that_is_printed_as_a_record(self):
        self.write("r.out", tlc(("A", 'pc = [p1 |-> "a", p2 |-> {q}]')))
        self.assertEqual(self.check("r.out", 'pc["p1"] = "a" & q in pc["p2"]'),
                         'pc.p1 = "a" & q in pc.p2')
        self.check("tlc.out", 'pc.p1 = "ncs"')

    def test_a_variable_that_is_named_as_an_operator(self):
        self.write("u.txt", nusmv(U="0 1", Y="FALSE TRUE"))
        formula = 'U("U = 0",Y)'
        self.assertEqual(self.check("u.txt", formula, "--format", "prefix"), formula)

    def test_only_well_formed_names_are_expanded(self):
        names = ["s == busy", "Flag[1]", "x = 1; c_code{}", "a = \\\"b\\\"", "__FILE__", "f(x) > 1",
                 "x /* y", "od = 1"]
        quoted = [f'"{name}"' for name in names]
        self.write("a.sample", "+ " + " ".join(quoted))
        formula = " & ".join(quoted)
        self.assertEqual(self.check("a.sample", formula), formula.replace('"__FILE__"', "__FILE__"))
        self.assertRegex(self.check("a.sample", formula, "--format", "spin"),
                         r"^p_\w+( && p_\w+){7}$")
        self.assertRegex(self.check("a.sample", formula, "--format", "spin", "--expand"),
                         r"^\(s == busy\) && Flag\[1\]( && p_\w+){6}$")

    def tool(self, *words):
        return subprocess.run(words, capture_output=True, encoding="utf-8", cwd=self.folder,
                              timeout=PATIENCE, check=True).stdout

    def test_spin_agrees(self):
        model = ("mtype = {idle, Busy}; mtype state = idle; bool Flag[2]; int N; bit turn;\n"
                 "active proctype p() { state = Busy; Flag[1] = 1; N = -3; turn = 1; N = 2 }\n")
        self.write("m.pml", model)
        self.write("sim.txt", self.tool("spin", "-p", "-g", "m.pml"))
        cases = [("G(state = Busy -> F Flag[1])", True), ("F(N < -2)", True),
                 ("F(N < -3)", False), ("G(N - -1 > -N - 9)", True), ("G !(turn = 1)", False),
                 ("!turn U (Flag[1] & N != 0)", True), ("G((N < 0 | N > 1) = (N != 0))", True)]
        options = ["--format", "spin", "--initial", "state = idle"]
        claims = [self.check("sim.txt", f, *options, holds=holds) for f, holds in cases]
        self.write("m.pml", model + "".join(f"ltl f{i} {{ {c} }}\n" for i, c in enumerate(claims)))
        self.assertNotRegex(self.tool("spin", "-a", "m.pml"), "tl_spin|rror")
        self.tool("cc", "-w", "-o", "pan", "pan.c")
        for i, (formula, holds) in enumerate(cases):
            self.assertIn(f"errors: {int(not holds)}", self.tool("./pan", "-a", "-N", f"f{i}"),
                          formula)

    def test_the_page_s_examples(self):
        page = PAGE.read_text(encoding="utf-8")
        self.write("runs.txt", re.search(r"```text\n(.*?)```", page, re.DOTALL)[1])
        examples = transcripts(page)
        self.assertTrue(examples)
        for command, output in examples:
            self.assertEqual(self.ltlearn(*shlex.split(command)).stdout, output)
