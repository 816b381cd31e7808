"""The learn command: inputs, options and output."""

import os

from support import CONTRADICTORY, EVENTUALLY, ProgramTest, hard_sample


class Output(ProgramTest):
    def test_formula_goes_to_output_and_status_to_error(self):
        done = self.ltlearn(self.write("a.sample", EVENTUALLY))
        self.assertEqual(done.stdout, "F a\n")
        self.assertRegex(done.stderr, r"\Aoptimal \(size 1, \d+\.\d{3} s\)\n\Z")

    def test_the_command_may_be_named(self):
        self.assertEqual(self.ltlearn("learn", "-", stdin=EVENTUALLY).stdout, "F a\n")

    def test_json_of_a_formula(self):
        (answer,) = self.answers(self.write("a.sample", EVENTUALLY))
        self.assertGreaterEqual(answer.pop("seconds"), 0)
        nodes = answer.pop("nodes")
        self.assertEqual(
            answer,
            {"file": "a.sample", "status": "optimal", "formula": "F a", "prefix": "F(a)",
                "rules": ["F a"],
             "size": 1, "costs": [1], "errors": 0, "misclassified": [], "lower_bound": 1},
        )
        self.assertEqual([node["id"] for node in nodes], list(range(len(nodes))))
        (root,) = [node for node in nodes if node.get("root")]
        self.assertEqual(root["label"], "F")
        self.assertEqual([nodes[child]["label"] for child in root["children"]], ["a"])

    def test_json_gives_the_names_of_nodes(self):
        where = "one sig Top extends F {} fact { root = Top }"
        (answer,) = self.answers("-", "--where", where, stdin=EVENTUALLY)
        self.assertEqual([node["name"] for node in answer["nodes"] if "name" in node], ["Top"])

    def test_json_of_unsat(self):
        (answer,) = self.answers("-", stdin=CONTRADICTORY, status=1)
        self.assertEqual(set(answer), {"cause", "file", "message", "seconds", "status", "traces"})
        self.assertEqual(answer["status"], "unsat")

    def test_json_is_valid_for_any_file_name(self):
        for name, shown in [
            (b'q"\\\n\t\x01', 'q"\\\n\t\x01'),
            ("é€😀".encode(), "é€😀"),
            (b"\xff\xc0\x80", 3 * "\ufffd"),
            (b"\xed\xa0\x80", 3 * "\ufffd"),
            (b"\xf4\x90\x80\x80", 4 * "\ufffd"),
            (b"\xe2\x82", 2 * "\ufffd"),
        ]:
            with self.subTest(name=name):
                (answer,) = self.answers(self.write(os.fsdecode(name), EVENTUALLY))
                self.assertEqual(answer["file"], shown)

    def test_help_lists_the_options_of_program_and_library(self):
        text = self.ltlearn("--help").stdout
        for option in ("--where TEXT", "-n, --answers K",
                       "--max-nodes", "--timeout", "-f, --filename FILE"):
            self.assertIn(f"\n  {option} ", text)
        self.assertLessEqual(max(map(len, text.splitlines())), 80)

    def test_version(self):
        self.assertRegex(self.ltlearn("--version").stdout, r"\Altlearn \d+\.\d+\.\d+\n\Z")


class Options(ProgramTest):
    def test_a_value_may_follow_or_be_attached(self):
        for words in (["--size", "tree"], ["--size=tree"], ["--size=edges", "--size=tree"]):
            (answer,) = self.answers("-", *words, stdin=EVENTUALLY)
            self.assertEqual(answer["size"], 2)

    def test_n_lists_distinct_formulas_best_first(self):
        for words in (["-n", "5"], ["-n5"], ["-n=5"]):
            answers = self.answers("-", *words, "--all-spellings", stdin=EVENTUALLY)
            self.assertEqual(len({answer["prefix"] for answer in answers}), 5)
            self.assertEqual([answer["size"] for answer in answers], [1, 2, 2, 2, 2])

    def test_n_says_when_the_formulas_run_out(self):
        done = self.ltlearn("-", "-n", "3", "--max-nodes", "1", stdin=EVENTUALLY)
        self.assertEqual(done.stdout, "F a\n")
        self.assertIn("no further formula", done.stderr)

    def test_constraints_add_up(self):
        shape = self.write("shape", "fact { root in F and root.l in Inner }")
        where = ["--where", "fun Inner { X }", "--where=fact { root.l.l = a }"]
        (answer,) = self.answers("-", "--constraints", shape, *where, stdin=EVENTUALLY)
        self.assertEqual(answer["prefix"], "F(X(a))")

    def test_objectives_show_their_costs(self):
        done = self.ltlearn("-", "--where", "fact { maxsome[1] desc[root] & a }", stdin=EVENTUALLY)
        self.assertIn("size 1, costs [-1, 1],", done.stderr)

    def test_expected_lists_formulas_up_to_the_expected_one(self):
        task = "0;1::1\n0;0;1;0::3\n---\n0::0\n---\nF,X\n---\n[2]\n---\nX(F(x0))\n"
        prefixes = [answer["prefix"] for answer in self.answers("-", "--expected", stdin=task)]
        self.assertEqual((prefixes[0], prefixes[-1]), ("F(x0)", "X(F(x0))"))
        done = self.ltlearn("-", "--expected", stdin=task.replace("X(F(x0))", "X(x0)"))
        self.assertIn("no expected formula", done.stderr)

    def test_any_does_not_wait_for_a_proof(self):
        (answer,) = self.answers("-", "--any", stdin=hard_sample())
        self.assertEqual(answer["status"], "feasible")
        self.assertLess(answer["lower_bound"], answer["size"])

    def test_two_dashes_end_the_options(self):
        self.assertEqual(self.ltlearn("--", self.write("--json", EVENTUALLY)).stdout, "F a\n")


class Folders(ProgramTest):
    def test_task_files_are_found_in_order(self):
        tasks = ["in/B.sample", "in/a.sample", "in/b/deep/c.sample", "in/z.sample"]
        for name in reversed(tasks):
            self.write(name, EVENTUALLY)
        for name in ("in/notes.txt", "in/.hidden.sample", "in/.git/a.sample"):
            self.write(name, "no task")
        (self.folder / "in/b/loop.sample").symlink_to("..")
        (self.folder / "in/zlink.sample").symlink_to("a.sample")
        for folder in ("in", "in/"):
            files = [answer["file"] for answer in self.answers(folder)]
            self.assertEqual(files, [*tasks, "in/zlink.sample"])

    def test_several_tasks_are_labelled_in_the_order_given(self):
        done = self.ltlearn(self.write("b", EVENTUALLY), self.write("a", EVENTUALLY))
        self.assertEqual(done.stdout, "b: F a\na: F a\n")
        self.assertRegex(done.stderr, r"\Ab: optimal .*\na: optimal .*\n\Z")

    def test_a_folder_with_one_task_is_labelled_too(self):
        self.write("in/a.sample", EVENTUALLY)
        self.assertEqual(self.ltlearn("in").stdout, "in/a.sample: F a\n")
