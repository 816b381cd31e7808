"""export: z3 finds our optimum from the wcnf, and --decode reads the solvers' outputs."""

import math
import os
import random
import re
import subprocess

from support import CONTRADICTORY, EVENTUALLY, PATIENCE, ProgramTest, hard_sample

ROUNDS = float(os.environ.get("LTLEARN_TEST_ROUNDS", "1"))
RULES = [
    "",
    "fact { root in G + F }",
    "fact { maxsome[1] subNodes[root] & Literal }",
    "fact { softno[2] F + Until  maxsome[1] Neg } soft fact { root in X }",
    "one sig Top extends F {} soft[3] fact { root = Top } fact { maxsome univ }",
]


def random_sample(rng):
    def word():
        steps = [" ".join(p for p in "ab" if rng.random() < 0.5) or "_" for _ in range(3)]
        return f"{steps[0]}; {steps[1]}; cycle{{{steps[2]}}}"

    return "names: a b\n" + "".join(f"{'+-'[i % 2]} {word()}\n" for i in range(4))


class ExportTest(ProgramTest):
    def solve(self, *task):
        """The wcnf, and what z3 prints for it."""
        wcnf = self.ltlearn("export", *task, "--to", "wcnf").stdout
        path = self.folder / self.write("task.wcnf", wcnf)
        solved = subprocess.run(
            ["z3", "-model", path], capture_output=True, text=True, timeout=PATIENCE
        )
        return wcnf, solved.stdout

    def solved_task(self):
        """A task's words, and the literals of a best model."""
        task = [self.write("t.sample", EVENTUALLY), "--max-nodes", "2"]
        wcnf, output = self.solve(*task)
        count = int(re.search(r"^p wcnf (\d+)", wcnf, re.M)[1])
        true = {int(number) for number in re.findall(r"k!(\d+) \(\) Bool\s+true", output)}
        return task, [v if v in true else -v for v in range(1, count + 1)]

    def test_z3_finds_our_optimum(self):
        solved = 0
        for seed in range(math.ceil(15 * ROUNDS)):
            task = [self.write("t.sample", random_sample(random.Random(seed))), "--max-nodes", "3"]
            task += ["--where", RULES[seed % 5], "--size", ["edges", "nodes", "tree"][seed % 3]]
            task += ["--operators", ["All Operators", "all", "W,R,<->,WX,F"][seed // 2 % 3]]
            wcnf, output = self.solve(*task)
            unsat = output.startswith("unsat")
            (ours,) = self.answers(*task, status=int(unsat))
            if unsat:
                continue
            solved += 1
            cost = int(output.split()[-1])
            digits = re.findall(r"^c priority \d+: C / (\d+) % (\d+) (.) (\d+)", wcnf, re.M)
            stated = [cost // int(u) % int(r) + int(sign + k) for u, r, sign, k in digits]
            (theirs,) = self.answers("export", *task, "--decode", "-", stdin=output)
            self.assertEqual((stated, theirs["costs"]), (ours["costs"], ours["costs"]), seed)
            self.assertEqual(theirs["status"], "feasible")
        self.assertGreater(solved, 7 * ROUNDS)

    def test_the_wcnf_is_well_formed(self):
        for sample, bound in [(EVENTUALLY, "0"), (EVENTUALLY, "3"), (CONTRADICTORY, "1")]:
            wcnf, output = self.solve(self.write("t", sample), "--max-nodes", bound)
            self.assertEqual(output.split()[0], "sat" if bound == "3" else "unsat")
            header, *rows = [line.split() for line in wcnf.splitlines() if line[0] != "c"]
            variables, clauses, top = map(int, header[2:])
            self.assertEqual((header[:2], len(rows)), (["p", "wcnf"], clauses))
            self.assertLess(sum(int(row[0]) for row in rows if int(row[0]) != top), top)
            for _, *literals, end in rows:
                used = {abs(int(literal)) for literal in literals}
                self.assertEqual((end, len(used)), ("0", len(literals)))
                self.assertTrue(0 < min(used) and max(used) <= variables)

    def test_the_form_of_2022_has_the_same_clauses(self):
        task = ["export", self.write("t", EVENTUALLY), "--max-nodes", "2", "--to"]
        old, new = ([line.split() for line in self.ltlearn(*task, to).stdout.splitlines()
                     if line[0] != "c"] for to in ("wcnf", "wcnf2022"))
        top = old[0][-1]
        self.assertEqual(new, [["h" if weight == top else weight, *rest]
                               for weight, *rest in old[1:]])

    def test_a_model_too_large_for_alloy_gets_a_note(self):
        task = ["export", self.write("t", EVENTUALLY), "--to", "alloy", "--max-nodes"]
        self.assertIn("Translation capacity exceeded", self.ltlearn(*task, "2047").stderr)
        self.assertEqual(self.ltlearn(*task, "1000").stderr, "")

    def test_each_form_of_output_is_read(self):
        task, literals = self.solved_task()
        line = " ".join(map(str, literals))
        bits = "".join("01"[literal > 0] for literal in literals)
        for output, note in [
            (f"c solver\no 1\ns OPTIMUM FOUND\nv {line}\n", ""),
            (f"s OPTIMUM FOUND\r\nv {line} 0\r\no 1", ""),
            ("".join(f"v {literal}\n" for literal in literals) + "v 0\n", ""),
            (f"o 1\ns SATISFIABLE\nv {bits}\n", ""),
            (f"v {'0' * len(bits)}\nv {line}\nv {line}\n", "has 3 models, and the last is taken"),
            (f"o 3\nv {bits}\n", "states the cost 3, but in this task's wcnf its model costs 1"),
        ]:
            words = ["--to", "wcnf", "--decode", self.write("m", output), "--format", "prefix"]
            done = self.ltlearn("export", *task, *words)
            self.assertEqual(done.stdout, "F(a)\n")
            self.assertIn(note, done.stderr)
            self.assertEqual("note" in done.stderr, bool(note))

    def test_what_is_no_model_is_refused(self):
        task, literals = self.solved_task()
        line = " ".join(map(str, literals))
        for output, saying in [
            ("", "there is no model in the solver's output"),
            ("sat\n", "as z3 does with -model"),
            ("s UNSATISFIABLE\n", "m:1:3: there is no model: the solver says that nothing fits"),
            (f"v {line}\nKilled\n", "m:2:1: expected a MaxSAT solver's output"),
            (f"v {line} {len(literals) + 1}\n", "whose wcnf has the variables 1 to"),
            (f"v {'01' * len(literals)}\n", f"it has {2 * len(literals)} variables"),
            ("v " + " ".join(str(-literal) for literal in literals), "it breaks clause"),
            ("v 1 2\n", "it gives 2 of the"),
            ("v 1 -1\n", "m:1:5: the variable 1 already has a value"),
            ("v 1 x2\n", "m:1:5: expected a literal"),
            ("v 1 0 2\n", "m:1:7: expected the end of the line"),
            (f"v {'9' * 30}\n", "too large"),
            ("sat\n(define-fun k!1 () Bool\n", "expected 'true' or 'false'"),
        ]:
            self.assert_refused("export", *task, "--decode", self.write("m", output), saying=saying)
        model = ["--decode", self.write("m", f"v {line}")]
        self.assert_refused(
            "export", *task, "--where", "fact { no F }", *model, saying="no model of this task"
        )

    def test_what_cannot_be_written_is_refused(self):
        export = ["export", self.write("t", hard_sample()), "--to", "wcnf"]
        for bound in [[], ["--max-nodes", "150"], ["--max-nodes", "2047"]]:
            self.assert_refused(*export, *bound, saying="--max-nodes")
        levels = "".join(f"soft[{k}] fact {{ root in F }}\n" for k in range(1, 70))
        self.assert_refused(*export, "--max-nodes", "1", "--where", levels, saying="63 bits")

    def test_usage(self):
        task = self.write("t", EVENTUALLY)
        self.assertIn("sig DAGNode", self.ltlearn("export", task, "--to", "alloy").stdout)
        for words, saying in [
            ([task], "export needs --to"),
            ([task, "--to", "cnf"], "expected alloy, wcnf or wcnf2022"),
            ([task, task, "--to", "alloy"], "one task file"),
            ([".", "--to", "alloy"], "one task file"),
            ([task, "--to", "wcnf", "--json"], "--json needs --decode"),
            ([task, "--to", "alloy", "--decode", task], "needs --to wcnf"),
            (["-", "--decode", "-"], "only once"),
        ]:
            self.assert_refused("export", *words, saying=saying)
