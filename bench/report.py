"""The figures of one set of tasks, as text and as a table."""

import csv
from pathlib import Path
from statistics import geometric_mean

from .runners import Result, recovers
from .suites import SCALES
from .tasks import Task

MAIN = "ltlearn"
# Pairs of runners, the one that should be faster first, that differ in one thing.
GAINS = {"all threads over one": (MAIN, "one-thread"),
         "best kernels over baseline": ("one-thread", "baseline"),
         "avx2 kernels over baseline": ("avx2", "baseline")}

# For each runner, its results in task order.
Results = dict[str, list[Result]]


def published_columns(tasks: list[Task]) -> list[str]:
    return sorted({column for task in tasks for column in task.published})


def _totals(results: Results) -> list[str]:
    width = max(map(len, results))
    lines = [" " * width + "  tasks  answered  proved  errors  total s    mean s  slowest s"
             "  peak MiB"]
    for name, runs in results.items():
        seconds = [run.seconds for run in runs]
        lines.append(
            f"{name:{width}}  {len(runs):5}  {sum(run.answered for run in runs):8}"
            f"  {sum(run.proved for run in runs):6}  {sum(run.status == 'error' for run in runs):6}"
            f"  {sum(seconds):7.2f}  {geometric_mean(seconds):8.5f}  {max(seconds):9.3f}"
            f"  {max(run.peak_kib for run in runs) / 1024:8.1f}")
    return lines


def _ratio(ratios: list[float]) -> str:
    return f"{geometric_mean(ratios):.2f} times over {len(ratios)} tasks" if ratios else "no tasks"


def _against_published(tasks: list[Task], runs: list[Result], column: str) -> str:
    solved = [(task.published[column], run) for task, run in zip(tasks, runs)
              if column in task.published]
    ratios = [seconds / run.seconds for seconds, run in solved if run.answered]
    return (f"{MAIN} over {column} (published): {_ratio(ratios)}, of {len(solved)} solved there;"
            f" {sum(run.proved for _, run in solved)} proved here")


def _gain(tasks: list[Task], results: Results, title: str) -> list[str]:
    fast, slow = GAINS[title]
    ratios = [(task.measure, b.seconds / a.seconds)
              for task, a, b in zip(tasks, results[fast], results[slow])
              if a.proved and b.proved and b.seconds > 1]
    measures = sorted({task.measure for task in tasks})
    return [f"{title}, where both prove and {slow} takes over 1 s:"
            f" {_ratio([ratio for _, ratio in ratios])}",
            *(f"  by {each}: {_ratio([ratio for measure, ratio in ratios if measure == each])}"
              for each in measures if len(measures) > 1)]


def _against_runners(tasks: list[Task], results: Results) -> list[str]:
    lines = []
    for name, runs in results.items():
        if name != MAIN:
            ratios = [other.seconds / own.seconds for own, other in zip(results[MAIN], runs)
                      if own.answered and other.answered]
            lines.append(f"{MAIN} over {name}, where both answer: {_ratio(ratios)}")
    for title, (fast, slow) in GAINS.items():
        if fast in results and slow in results:
            lines += _gain(tasks, results, title)
    return lines


def _scaling(tasks: list[Task], runs: list[Result]) -> list[str]:
    by_name = {task.path.stem: run for task, run in zip(tasks, runs)}
    if not by_name.keys() >= SCALES.keys():
        return []
    (first, base), *larger = ((name, by_name[name]) for name in SCALES)
    return [f"{name} ({run.status}) costs {run.seconds / base.seconds:.2f} times the time and"
            f" {run.peak_kib / base.peak_kib:.2f} times the memory of {first} ({base.status})"
            for name, run in larger]


def summary(tasks: list[Task], results: Results) -> list[str]:
    """Means are geometric, and a ratio above 1 says that the first is faster."""
    return [*_totals(results),
            *(_against_published(tasks, results[MAIN], each) for each in published_columns(tasks)),
            *_against_runners(tasks, results), *_scaling(tasks, results[MAIN])]


def recovery(program: Path, tasks: list[Task], runs: list[Result]) -> list[str]:
    planted = [(task, run) for task, run in zip(tasks, runs) if task.planted]
    missed = [f"  not in {task.path.name}: {run.status}, size {run.size}"
              for task, run in planted if not recovers(program, task, run)]
    return [f"{MAIN} recovers the planted formula, or an equivalent one, in"
            f" {len(planted) - len(missed)} of {len(planted)} tasks", *missed] if planted else []


def write_table(path: Path, tasks: list[Task], results: Results) -> None:
    with path.open("w", encoding="utf-8", errors="surrogateescape", newline="") as out:
        table = csv.writer(out, delimiter="\t", lineterminator="\n")
        table.writerow(["task", "flags", "runner", *Result._fields])
        for index, task in enumerate(tasks):
            for name, runs in results.items():
                *cells, costs = runs[index]
                table.writerow([task.path, " ".join(task.flags), name, *cells,
                                ",".join(map(str, costs))])


def curves(tasks: list[Task], results: Results) -> dict[str, list[float]]:
    """The times that a cactus plot shows: of proofs, or of answers where a runner has no proof."""
    shown = {}
    for name, runs in results.items():
        proofs = [run.seconds for run in runs if run.proved]
        shown[f"{name}, {'proved' if proofs else 'answered'}"] = (
            proofs or [run.seconds for run in runs if run.answered])
    for column in published_columns(tasks):
        shown[f"{column}, published"] = [task.published[column] for task in tasks
                                         if column in task.published]
    return shown
