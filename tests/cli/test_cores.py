"""Every unsat core is unsat by itself, as the program prints it."""

import math
import os
import random

from support import ProgramTest

ROUNDS = math.ceil(90 * float(os.environ.get("LTLEARN_TEST_ROUNDS", "1")))
WORDS = ["a", "b", "_", "a b", "a; b", "b; a", "cycle{a; _}", "_; a"]
FACTS = ["root in G + F", "no X", "no Neg", "lone And + Or", "root.l in Literal", "no Imply"]
# One for each way to be unsat: by twins, the sketch, the old formula, the operators or an engine.
OPTIONS = [[], ["--sketch", "a | !a"], ["--sketch", "a & ?"], ["weaken", "--formula", "G(a -> b)"],
           ["--operators", "!,&"], ["--max-nodes", "1"], ["--shape", "invariant"]]


class Cores(ProgramTest):
    def solve(self, traces, facts, options, status):
        task = self.write("t", "names: a b\n" + "".join(line + "\n" for line in traces))
        rules = self.write("rules", "".join(f"fact {{ {fact} }}\n" for fact in facts))
        return self.answers(*options, task, "--constraints", rules, "--any", status=status)[0]

    def core(self, answer, traces, facts):
        lines = [int(place.split(":")[1]) for place in answer.get("traces", [])]
        rows = [int(fact.split(":")[1]) for fact in answer.get("facts", [])
                if fact.startswith("rules:")]
        self.assertEqual(len(set(lines)), len(lines))
        return [traces[line - 2] for line in lines], [facts[row - 1] for row in rows]

    def test_a_core_is_solved_again_alone(self):
        cores = 0
        for seed in range(ROUNDS):
            dice = random.Random(seed)
            signs = {word: dice.choice("+-") for word in WORDS}
            traces = [f"{dice.choice('+-') if seed % 2 else signs[word]} {word}"
                      for word in dice.choices(WORDS, k=dice.randrange(6, 30))]
            facts = dice.sample(FACTS, 3) if seed % 3 == 0 else []
            options = [*OPTIONS[seed % len(OPTIONS)], "--max-errors", str(dice.randrange(4))]
            options += [] if "--max-nodes" in options else ["--max-nodes", "3"]
            answer = self.solve(traces, facts, options, None)
            if "traces" in answer or "facts" in answer:
                with self.subTest(seed):
                    self.solve(*self.core(answer, traces, facts), options, 1)
                cores += 1
        self.assertGreater(cores, ROUNDS / 2)

    def test_a_core_has_enough_words_in_both_classes(self):
        traces = ["+ a", "- a", "+ b", "- b", "+ _", "- _"]
        answer = self.solve(traces, [], ["--max-errors", "1"], 1)
        self.assertEqual(answer["traces"], ["t:2", "t:3", "t:4", "t:5"])

    def test_a_core_has_enough_repeats(self):
        options = ["--sketch", "a | !a", "--max-errors", "1"]
        answer = self.solve(["+ a", "- _", "- _", "- _"], [], options, 1)
        self.assertEqual(answer["traces"], ["t:3", "t:4"])

    def test_a_long_core_is_whole_in_json(self):
        options = ["--sketch", "a | !a", "--max-errors", "30"]
        self.assertEqual(len(self.solve(["- _"] * 40, [], options, 1)["traces"]), 31)
        said = self.ltlearn("t", *options, status=1).stderr
        self.assertEqual(said.count("  trace "), 20)
        self.assertIn("and more traces, which --json lists", said)
