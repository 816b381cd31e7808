"""Checking answers, and ranking them against a task's reference costs."""

from collections import Counter
from pathlib import Path

from .recipes import call
from .runners import Result
from .tasks import Task

RANKS = ("proved", "as good", "near", "answered", "none", "wrong")
NEAR = 1.25
# The options that `check` needs besides the constraints to which the others compile.
CHECKED_OPTIONS = ("--where", "--constraints", "--max-errors", "--operators", "--names", "--ending")


def _checked_flags(flags: list[str]) -> list[str]:
    return [word for before, word in zip(["", *flags], flags)
            if before in CHECKED_OPTIONS or word.partition("=")[0] in CHECKED_OPTIONS]


def objection(program: Path, task: Task, formula: str) -> str:
    """Why the formula does not fit the task's traces and constraints, or ""."""
    done = call(program, *task.flags, task.path, "--show-constraints")
    if done.returncode == 0:
        done = call(program, "check", task.path, f"--formula={formula}", f"--where={done.stdout}",
                    *_checked_flags(task.flags))
    return "; ".join((done.stdout + done.stderr).splitlines()[-2:]) if done.returncode else ""


def _fault(program: Path, task: Task, result: Result) -> str:
    if result.status == "unsat":
        return "unsat, but the reference fits"
    if not result.formula:
        return ""
    if len(result.costs) != len(task.reference):
        return f"the costs {result.costs} do not have the levels of {task.reference}"
    if result.proved and result.costs > task.reference:
        return f"the costs {result.costs} are called optimal, but {task.reference} are possible"
    return objection(program, task, result.formula)


def _rank(task: Task, result: Result) -> str:
    if not result.formula:
        return "answered" if result.answered else "none"
    if result.proved:
        return "proved"
    if result.costs <= task.reference:
        return "as good"
    *higher, last = task.reference
    return "near" if result.costs <= (*higher, NEAR * last) else "answered"


def grade(program: Path, tasks: list[Task],
          results: dict[str, list[Result]]) -> tuple[list[str], bool]:
    """The report on the tasks that have a reference, and whether no answer is wrong."""
    if not any(task.reference for task in tasks):
        return [], True
    width = max(map(len, results))
    lines, faults = [" " * width + "".join(f"  {rank:>8}" for rank in RANKS)], []
    for name, runs in results.items():
        counts: Counter[str] = Counter()
        for task, run in zip(tasks, runs):
            if task.reference:
                fault = _fault(program, task, run)
                counts["wrong" if fault else _rank(task, run)] += 1
                faults += [f"  {name} is wrong on {task.path.name}: {fault}"] if fault else []
        lines.append(f"{name:{width}}" + "".join(f"  {counts[rank]:8}" for rank in RANKS))
    return lines + faults, not faults
