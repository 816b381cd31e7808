"""The generate command."""

import re
import shlex

from support import ROOT, ProgramTest


class Generate(ProgramTest):
    def generate(self, formula, *words, status=0):
        return self.ltlearn("generate", "--formula", formula, *words, status=status)

    def assert_classes(self, text, positives, negatives):
        traces = text.splitlines()[1:]
        self.assertEqual("".join(line[0] for line in traces), "+" * positives + "-" * negatives)
        self.assertEqual(len({line[1:] for line in traces}), len(traces))

    def test_every_format_and_ending_fits_the_formula(self):
        formula = 'G(a -> X "b c") & G("b c" -> X !d)'
        for ending in ("loop", "finite", "stutter"):
            for extension in ("sample", "trace", "json", "csv"):
                path = f"t.{extension}"
                self.generate(formula, "--length=40-50", "--ending", ending, "-o", path)
                self.ltlearn("check", path, "--formula", formula)
                self.assert_classes(self.ltlearn("convert", path, "--to=sample").stdout, 20, 20)

    def test_the_seed_decides(self):
        first, again, other = (self.generate("G(a -> X b)", "--seed", seed, "--length=30").stdout
                               for seed in "778")
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_the_manual_shows_what_is_written_on_any_machine(self):
        examples = re.findall(r"^\$ ltlearn (.*)\n((?:[^$`\n].*\n)*)",
                              (ROOT / "docs/guide/generate.md").read_text(), re.MULTILINE)
        self.assertGreater(len(examples), 1)
        for command, shown in examples:
            done = self.ltlearn(*shlex.split(command))
            self.assertEqual(done.stderr + done.stdout, shown)

    def test_noise_flips_just_the_marked_labels(self):
        words = ("a U b", "--positives=70", "--negatives=30")
        clean = self.generate(*words).stdout.splitlines()
        for noise, count in (("5%", 5), ("7", 7), ("100%", 100)):
            noisy = self.generate(*words, "--noise", noise).stdout
            self.assertEqual(noisy.count("# flipped"), count)
            restored = re.sub(r"(?m)^(.)(.*)  # flipped$",
                              lambda found: "+-"[found[1] == "+"] + found[2], noisy)
            self.assertCountEqual(restored.splitlines(), clean)

    def test_a_class_of_one_word_gets_a_free_proposition(self):
        done = self.generate("G(a & free1)", "--length=50")
        self.assertIn("also have free2;", done.stderr)
        self.assert_classes(done.stdout, 20, 20)
        done = self.generate("G(a & b)", "--length=50", "--names=c,b")
        self.assertEqual((done.stdout.splitlines()[0], done.stderr), ("names: c b a", ""))
        self.assert_classes(done.stdout, 20, 20)

    def test_a_short_class_is_explained_and_the_rest_is_written(self):
        for words, positives, negatives, reason in [
            (["G(a & b)", "--names=a,b", "--length=50"], 1, 20,
             "only 1 distinct positive trace of 50 steps exists, not 20"),
            (["G a & F !a"], 0, 20, "no positive trace exists: the formula fails on every infin"),
            (["X a | X !a"], 20, 0, "no negative trace exists: the formula holds on every infin"),
            (["G X a", "--ending=finite"], 0, 20, "the formula fails on every finite trace"),
            (["X X X X X a", "--ending=finite", "--length=4-5"], 0, 20,
             "no positive trace of 4 to 5 steps exists, but there is one with --length 6"),
            (["G F a & G F !a", "--ending=stutter"], 0, 20, "exists whose last step repeats"),
        ]:
            done = self.generate(*words, status=1)
            self.assertIn(reason, done.stderr)
            self.assert_classes(done.stdout, positives, negatives)

    def test_near_misses_break_each_rule_alone_and_equally_often(self):
        rules = ["G(a -> F b)", "G(c -> X d)", "G !(e & f)", "G((g & h) -> i)", "G F j",
                 "!k U l", "G(m -> (n U o))", "G(p | q | r | s | t | u | v | w | x)"]
        for ending in ("loop", "finite"):
            words = (" & ".join(f"({rule})" for rule in rules), "--near-miss", "--negatives=40",
                     "--length=6-8", "--ending", ending)
            done = self.generate(*words)
            self.assertEqual((done.stderr, done.stdout), ("", self.generate(*words).stdout))
            self.assert_classes(done.stdout, 20, 40)
            self.generate(*words, "-o", "t.sample")
            for rule in rules:
                others = " & ".join(f"({other})" for other in rules if other != rule)
                for errors, status in ((5, 0), (4, 1)):
                    self.ltlearn("check", "t.sample", "--formula", others,
                                 f"--max-errors={errors}", status=status)

    def test_near_misses_leave_the_positives_alone(self):
        plain, near = (self.generate("G(a -> X b)", *words).stdout.splitlines()[:21]
                       for words in ([], ["--near-miss"]))
        self.assertEqual(plain, near)

    def test_near_misses_say_where_they_fall_short(self):
        for words, status, saying in [
            (["G(a & b) & F b"], 0, "no near miss breaks only the rule F b,"),
            (["F a & F b & F c", "--negatives=1"], 0, "each rule alone; add 2 to --negatives"),
            (["G(a -> b) & G(a <-> c) & G(b <-> d)"], 0, "so 7 took up to 3 flips"),
            (["G a", "--names=a", "--length=4", "--ending=finite", "--positives=1"], 1,
             "only 14 distinct near-miss traces of 4 steps exist, not 20"),
            (["X X true", "--ending=finite", "--length=1-5"], 1, "no near miss of 1 to 5 steps"),
        ]:
            self.assertIn(saying, self.generate(*words, "--near-miss", status=status).stderr)

    def test_bad_requests(self):
        self.assert_refused("generate", saying="takes --formula F")
        for words, saying in [
            (["a", "task"], "and no task"),
            (["a U"], "--formula:1:4:"),
            (["a", "--noise=41"], "cannot flip 41 labels of 40 traces"),
            (["a", "--positives=0", "--negatives=0"], "must add up to 1 to"),
            (["a", "--to=alloy"], "expected sample, trace, json or csv"),
            (["a", "--json"], "--to names what generate writes"),
            (["a", "-o", "absent/t"], "cannot write to absent/t"),
        ]:
            self.assert_refused("generate", "--formula", *words, saying=saying)

    def test_a_limit_writes_nothing(self):
        done = self.generate("a", "--length=100000", "--positives=1000", "--memory=16M", "-o", "t",
                             status=3)
        self.assertIn("memory", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
