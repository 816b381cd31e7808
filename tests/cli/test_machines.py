"""The manual's commands for several machines, run on this one alone."""

import json
import os
import re
import subprocess
from pathlib import Path

from support import EVENTUALLY, PATIENCE, PROGRAM, ROOT, ProgramTest

PAGE = (ROOT / "docs/guide/many-tasks.md").read_text(encoding="utf-8")
LIST, PARALLEL, SLURM, JOIN = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)


class Machines(ProgramTest):
    def shell(self, script, **variables):
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        done = subprocess.run(
            ["sh", "-ec", script], cwd=self.folder, capture_output=True, timeout=PATIENCE,
            env={"PATH": path, "HOME": str(self.folder), "LC_ALL": "C", **variables})
        self.assertEqual(done.returncode, 0, done.stderr)

    def setUp(self):
        super().setUp()
        self.tasks = [self.write(f"tasks/it's no {i}.sample", EVENTUALLY) for i in range(7)]
        self.shell(LIST)

    def assert_all_answered_in_order(self):
        answers = map(json.loads, (self.folder / "answers.jsonl").read_text().splitlines())
        self.assertEqual([(answer["file"], answer["formula"]) for answer in answers],
                         [(task, "F a") for task in self.tasks])
        self.assertTrue(all((self.folder / task).exists() for task in self.tasks))

    def test_gnu_parallel(self):
        self.write("machines.txt", ":\n")
        self.shell(PARALLEL)
        self.assert_all_answered_in_order()

    def test_slurm_array(self):
        for count in (3, 10):
            for index in range(1, count + 1):
                self.shell(SLURM, SLURM_ARRAY_TASK_ID=str(index), SLURM_ARRAY_TASK_COUNT=str(count))
            self.shell(JOIN)
            self.assert_all_answered_in_order()
