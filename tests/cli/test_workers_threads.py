"""Tasks that run at once give what they give one at a time, in the same order."""

import re
import subprocess

from support import (CONTRADICTORY, EVENTUALLY, MALFORMED, PATIENCE, PROGRAM, ProgramTest,
                     hard_sample)


class Workers(ProgramTest):
    def transcript(self, *words):
        """The status, and both streams in one, without the times."""
        done = subprocess.run([PROGRAM, *words], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              cwd=self.folder, text=True, timeout=PATIENCE)
        return done.returncode, re.sub(r"\d+\.\d{3,}", "T", done.stdout)

    def test_threads_change_neither_answers_nor_order(self):
        for index in range(18):
            self.write(f"all/{index:02}.sample", (EVENTUALLY, MALFORMED, CONTRADICTORY)[index % 3])
        for words in (["all", "-n2"], ["all", "--json"], ["-t", "all"]):
            alone = self.transcript(*words, "--threads=1")
            self.assertEqual(alone[0], 2)
            self.assertEqual(len(set(re.findall(r"all/\d\d", alone[1]))), 18)
            for threads in (2, 5, 40):
                self.assertEqual(self.transcript(*words, f"--threads={threads}"), alone)

    def test_quick_tasks_wait_for_a_slow_one_and_each_has_its_own_time(self):
        hard, easy = self.write("hard", hard_sample()), self.write("easy", EVENTUALLY)
        tasks = [hard, easy, hard, easy]
        _, output = self.transcript(*tasks, "--threads=2", "--timeout=1")
        statuses = re.findall(r"^(\w+): (optimal|feasible|unknown)", output, re.MULTILINE)
        self.assertEqual([name for name, _ in statuses], tasks)
        self.assertEqual([status == "optimal" for _, status in statuses], [False, True] * 2)

    def test_little_memory_is_not_divided_further(self):
        tasks = [self.write("easy", EVENTUALLY)] * 80
        answers = self.answers(*tasks, "--threads=80", "--memory=64M")
        self.assertEqual([answer["formula"] for answer in answers], ["F a"] * 80)

    def test_standard_input_among_the_tasks(self):
        answers = self.answers(self.write("easy", EVENTUALLY), "-", "--threads=2", stdin=EVENTUALLY)
        self.assertEqual([answer["formula"] for answer in answers], ["F a"] * 2)

    def test_a_full_disk_stops_all_tasks(self):
        tasks = [self.write("easy", EVENTUALLY), *[self.write("hard", hard_sample())] * 3]
        with open("/dev/full", "w") as full:
            done = self.ltlearn(*tasks, "--threads=2", "--timeout=0", stdout=full, status=2)
        self.assertEqual(done.stderr.count("cannot write to standard output"), 1)
