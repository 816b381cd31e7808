"""Running ltlearn, its baselines and its peers on a task."""

import json
import math
import os
import re
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from .recipes import call
from .tasks import BenchError, Task

# For each baseline, its flags and its value of LTLEARN_KERNELS.
BASELINES: dict[str, tuple[list[str], str]] = {
    "sat": (["--engine", "sat"], ""),
    "one-thread": (["--threads", "1"], ""),
    "avx2": (["--threads", "1"], "avx2"),
    "baseline": (["--threads", "1"], "baseline"),
}
STATUSES = ("optimal", "feasible", "unsat", "unknown")
# Beyond its limit, a command has this long to print what it has.
GRACE_SECONDS = 2
COMPARE_SECONDS = 2
LONGEST_COMPARED = 10_000  # characters


class Runner(NamedTuple):
    name: str
    words: list[str]
    kernels: str = ""
    is_peer: bool = False


class Result(NamedTuple):
    status: str  # one of STATUSES, "killed" or "error"
    size: int | None
    seconds: float
    peak_kib: int
    formula: str = ""  # in prefix syntax
    costs: tuple[int, ...] = ()

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "unsat")

    @property
    def answered(self) -> bool:
        return self.proved or self.status == "feasible"


def own_runner(program: Path, name: str) -> Runner:
    """The baseline of this name, or for any other name the program with its defaults."""
    flags, kernels = BASELINES[name] if name in BASELINES else ([], "")
    return Runner(name, [str(program), "{flags}", "{task}", "--json", "--timeout", "{timeout}",
                         *flags], kernels)


def peer_runner(definition: str) -> Runner:
    name, _, command = definition.partition("=")
    if not name or "{task}" not in command:
        raise BenchError(f"--peer {definition}: expected NAME=COMMAND, with {{task}} in COMMAND")
    try:
        return Runner(name, shlex.split(command), is_peer=True)
    except ValueError as error:
        raise BenchError(f"--peer {name}: {error}") from error


def _command(runner: Runner, task: Task, timeout: float) -> list[str]:
    values = {"{task}": str(task.path.absolute()), "{timeout}": f"{timeout:.12g}"}
    words = []
    for word in runner.words:
        filled = re.sub(r"\{task\}|\{timeout\}", lambda found: values[found[0]], word)
        words += task.flags if word == "{flags}" else [filled]
    return words


def _verdict(runner: Runner, code: int, output: bytes) -> dict[str, Any]:
    """The fields of ltlearn's JSON, of which only the status is sure to be there."""
    if code not in ((0, 1, 3) if output.startswith(b"{") else (0,)):
        return {"status": "error"}
    try:
        answer = json.loads(output.partition(b"\n")[0])
    except ValueError:
        answer = None
    if isinstance(answer, dict) and answer.get("status") in STATUSES:
        return answer
    if runner.is_peer and code == 0:
        return {"status": "feasible" if output.strip() else "unknown"}
    return {"status": "error"}


def run(measure: Path, runner: Runner, task: Task, timeout: float) -> Result:
    limit = math.ceil(timeout) + GRACE_SECONDS
    with tempfile.NamedTemporaryFile() as output:
        done = subprocess.run(
            [str(measure), str(limit), output.name, *_command(runner, task, timeout)],
            stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace",
            env={**os.environ, "LTLEARN_KERNELS": runner.kernels}, check=False)
        if done.returncode != 0:
            raise BenchError(f"{runner.name}: {done.stderr.strip()}")
        code, seconds, peak = done.stdout.split()
        answer = _verdict(runner, int(code), output.read())
    status = "killed" if int(code) < 0 and float(seconds) >= limit else answer["status"]
    if status == "error":
        print(f"{task.path}: {runner.name} ended with status {code}: {done.stderr.strip()[:300]}")
    return Result(status, answer.get("size"), float(seconds), int(peak), answer.get("prefix") or "",
                  tuple(answer.get("costs") or ()))


def recovers(program: Path, task: Task, result: Result) -> bool:
    """Whether the answer is the planted formula, or is proved to be equivalent to it."""
    if not result.formula or len(result.formula) > LONGEST_COMPARED:
        return False
    return result.formula == task.planted or '"equivalent"' in call(
        program, "compare", "--json", f"--ending={task.ending}", f"--timeout={COMPARE_SECONDS}",
        "--", task.planted, result.formula).stdout
