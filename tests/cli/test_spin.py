"""--holds-on, with the real Spin as the checker and again as the judge."""

import re
import shutil
import subprocess
import unittest

from support import PATIENCE, ProgramTest, ROOT

PETERSON = (ROOT / "examples" / "peterson.pml").read_text()


@unittest.skipUnless(shutil.which("spin") and shutil.which("cc"), "needs Spin and a C compiler")
class HoldsOn(ProgramTest):
    def setUp(self):
        super().setUp()
        self.model = self.write("my models/peterson.pml", PETERSON)

    def tool(self, *words):
        return subprocess.run(words, cwd=self.folder, check=True, capture_output=True, text=True,
                              timeout=PATIENCE).stdout

    def errors(self, formula, *definitions, fair=False):
        """What Spin says of the formula as a user would paste it."""
        self.write("claim.pml", f"{PETERSON}\nltl claim {{ {formula} }}\n")
        self.tool("spin", *definitions, "-a", "claim.pml")
        self.tool("cc", "-w", "-o", "pan", "pan.c")
        said = self.tool("./pan", "-a", "-w16", *(["-f"] if fair else []))
        self.assertNotIn("too small", said)
        return int(re.search(r"errors: (\d+)", said)[1])

    def counterexample(self, formula, fault, fair=False):
        self.assertEqual(self.errors(formula, fault, fair=fair), 1)
        return self.write("bad.txt", self.tool("spin", fault, "-t", "-p", "-g", "claim.pml"))

    def test_an_invariant_from_the_faulty_mutex_alone(self):
        bad = self.counterexample("[] !(cs0 && cs1)", "-DBUG")
        (answer,) = self.answers(bad, "--holds-on", self.model, "--shape", "invariant")
        self.assertEqual((answer["status"], answer["verified"]), ("optimal", True))
        self.assertEqual(self.errors(answer["formula"]), 0)
        self.assertEqual(self.errors(answer["formula"], "-DBUG"), 1)
        self.assertEqual([path.name for path in (self.folder / "my models").iterdir()],
                         ["peterson.pml"])

    def test_a_response_from_the_starving_variant_alone(self):
        bad = self.counterexample("[](try1 -> <> cs1)", "-DSTARVE", fair=True)
        for fair in (False, True):
            with self.subTest(fair=fair):
                (answer,) = self.answers(bad, "--holds-on", self.model, "--shape", "response",
                                         *(["--pan-options", "-f"] if fair else []))
                self.assertEqual((answer["status"], answer["verified"]), ("optimal", True))
                self.assertEqual(self.errors(answer["formula"], fair=fair), 0)
                self.assertEqual(self.errors(answer["formula"], "-DSTARVE", fair=fair), 1)

    def test_options_reach_spin(self):
        task = self.write("t.sample", "- _; cs0 cs1; ...\n")
        words = [task, "--holds-on", self.model, "--sketch", "G !(cs0 & cs1)"]
        self.assertEqual(self.ltlearn(*words).stdout, "[] !(cs0 && cs1)\n")
        self.ltlearn(*words, "--spin-options", "-DBUG", status=1)

    def learn_on(self, model, sketch, *words, status=0):
        task = self.write("t.sample", 'names: a b "n = 2"\n')
        return self.ltlearn(task, "--holds-on", self.write("m.pml", model), "--sketch", sketch,
                            "--save-traces", "added.sample", *words, status=status)

    def added(self):
        return (self.folder / "added.sample").read_text().splitlines()[1:]

    def test_a_run_starts_in_the_initial_state_and_stays_in_its_last(self):
        model = "bool a = true, b; byte n = 2;\ninit { a = false; assert(false); n++; b = true }\n"
        self.learn_on(model, "G !b", status=1)
        (run,) = self.added()
        self.assertRegex(run, r'^\+ a "n = 2"; ("n = 2"; )+(_; )+(b; )*cycle\{b(; b)*\}$')

    def test_the_claims_of_the_model_and_the_inside_of_atomic_play_no_part(self):
        model = ("bool a, b; byte n;\nltl own { [] b }\n"
                 "init { do :: atomic { a = true; b = true; a = false }; b = false od }\n")
        self.learn_on(model, "G !a")
        self.learn_on(model, "G !b", status=1)
        self.assertNotIn("a", self.added()[0])

    def test_a_local_variable(self):
        model = ("bool a;\nactive proctype P() { byte x;\n"
                 "do :: x = 1; a = true; a = false; x = 0 od }\n")
        self.write("m.pml", model)
        run = self.write("run.txt", self.tool("spin", "-u9", "-p", "-g", "-l", "-w", "m.pml"))
        words = [run, "--holds-on", "m.pml", "--sketch"]
        self.assertEqual(self.ltlearn(*words, "G(a -> P[0]:x)").stdout, "[](a -> P[0]:x)\n")
        self.ltlearn(run, "--ending", "prefix", *words[1:], "G(P[0]:x -> F(a & !P[0]:x))", status=1)

    def test_the_depth_grows_and_a_short_search_proves_nothing(self):
        model = "bool a, b; int n;\ninit { do :: n < 3000 -> n++ :: else -> break od; b = true }\n"
        self.learn_on(model, "G !a")
        self.learn_on(model, "G !b", status=1)
        for options, saying in [("-m50", "depth limit is too small"),
                                ("-DBITSTATE -m100000", "may miss states"),
                                ("-DNOSTUTTER", "may miss states"),
                                ("-DHC4 -m100000", "may miss states")]:
            done = self.learn_on(model, "G !a", "--pan-options", options, status=3)
            self.assertEqual(done.stdout, "")
            self.assertIn(saying, done.stderr)

    def test_hidden_and_local_variables_count(self):
        self.learn_on("local bool a; bool b; byte n; init { a = 1; assert b }\n", "G !a", status=1)
        self.learn_on("bool a, b; hidden byte n; init { do :: n < 3 -> n++ :: else -> a = 1 od }\n",
                      "G !a", status=1)

    def test_a_bad_start_refutes_where_no_cycle_is_in_reach(self):
        model = "bool a, b; int n = 3;\ninit { a = true; do :: n++ od }\n"
        self.learn_on(model, "G !a", status=1)
        self.assertRegex(self.added()[0], r"^\+ _; (a; )+\.\.\.$")

    def faulty_run(self, model):
        self.write("m.pml", model)
        self.tool("spin", "-DBUG", "-a", "m.pml")
        self.tool("cc", "-w", "-o", "pan", "pan.c")
        self.tool("./pan", "-w16")
        return self.write("bad.txt", self.tool("spin", "-DBUG", "-t", "-p", "-g", "m.pml"))

    FAULT = "\n#ifdef BUG\ny = true;\n#endif\nassert(!(x && y)); x = false; y = true }\n"

    def test_the_model_gives_the_initial_values(self):
        bad = self.faulty_run("byte mode = 1; bool x, y; init { mode = 2; x = true;" + self.FAULT)
        done = self.ltlearn(bad, "--holds-on", "m.pml", "--shape", "invariant")
        self.assertNotIn("mode", done.stdout)

    def test_a_deadlock_gets_a_warning_and_an_assertion_none(self):
        for last, is_warned in [("false", True), ("assert(false)", False)]:
            bad = self.faulty_run(f"bool x; init {{ x = true; {last} }}\n")
            done = self.ltlearn("convert", bad, "--to", "sample")
            self.assertEqual("deadlock" in done.stderr, is_warned)
            self.assertTrue(done.stdout.endswith("x; ...\n"))

    def test_a_run_without_a_claim_may_show_too_much_of_atomic(self):
        bad = self.faulty_run("bool x, y; init { atomic { y = 1; y = 0 }; x = true;" + self.FAULT)
        done = self.ltlearn(bad, "--holds-on", "m.pml", "--sketch", "G !(x & y)")
        self.assertIn("bad.txt: warning: the model has atomic sequences", done.stderr)

    def test_a_simulation_that_was_cut_off_leaves_a_response_open(self):
        run = self.write("run.txt", self.tool("spin", "-n1", "-u3", "-p", "-g", "-w", self.model))
        words = [run, "--sketch", "G((try0 | try1) -> F(cs0 | cs1))"]
        self.ltlearn(*words, status=1)
        self.ltlearn(*words, "--holds-on", self.model, "--pan-options", "-f")

    def test_saved_runs_say_nothing_of_variables_that_they_lack(self):
        bad = self.counterexample("[] !(cs0 && cs1)", "-DBUG")
        runs = self.write("runs.sample", "names: cs0 cs1\n+ _; cycle{cs0; _}\n")
        self.assert_refused(bad, "--positive", runs, "--sketch", "G(cs0 -> flag[0])",
                            saying="runs.sample")

    def test_what_spin_refuses_is_reported(self):
        for model, words, saying in [
                ("bool b; byte n; init { skip }\n", [], "undeclared variable: a"),
                ("bool a, b; byte n; init { skip \n", [], "syntax error"),
                ("bool a, b; byte n; proctype p() { int v[99]; v[a] = v[b] + 1; v[0] > 5 }\n"
                 "init { run p(); run p(); run p(); run p() }\n", [], "VECTORSZ"),
                ("bool a, b, f[2]; byte n = 2; init { f[n] = 1; a = 1 }\n", [], "array index"),
                ("bool a, b; byte n; init { skip }\n", ["--pan-options", "-K"], "verifier failed")]:
            done = self.learn_on(model, "G !a", *words, status=2)
            self.assertIn(saying, done.stderr)


if __name__ == "__main__":
    unittest.main()
