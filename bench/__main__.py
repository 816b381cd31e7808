"""Measures ltlearn on folders, tables of tasks or generated suites."""

import argparse
import math
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from . import comparing, grading, mining, reading, report
from .cactus import cactus
from .runners import BASELINES, Result, Runner, own_runner, peer_runner, run
from .suites import SUITES, generate
from .tasks import BenchError, Setup, Task, read_tasks

BUILD = Path(__file__).resolve().parents[1] / "build"
USUAL_TIMEOUT = 10
# The suites that are no set of learning tasks. Each writes its inputs, and yields its report.
OTHER_SUITES: dict[str, Callable[[Setup], Iterable[str]]] = {
    "reading": reading.suite,
    "comparing": comparing.suite,
    "mining": mining.suite,
}
ALL_SUITES = (*SUITES, *OTHER_SUITES)


class TaskSet(NamedTuple):
    name: str
    tasks: list[Task]
    timeout: float
    baselines: tuple[str, ...]


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    add = parser.add_argument
    add("sources", nargs="*", type=Path, metavar="TASKS", help="a folder, a task or a .tsv table")
    add("--suite", action="append", default=[], choices=ALL_SUITES,
        help="a generated suite; with no tasks and no suite, all of them")
    add("--baseline", action="append", choices=[*BASELINES, "none"],
        help="also run this, in place of a suite's own baselines")
    add("--peer", action="append", default=[], metavar="NAME=COMMAND",
        help="also run this command, with {task}, {flags} and {timeout} filled in")
    add("--timeout", type=float, metavar="S",
        help=f"for each run (default: the suite's own, or {USUAL_TIMEOUT})")
    add("--repeat", type=int, default=1, metavar="N", help="keep the median of N runs")
    add("--seed", type=int, default=1, metavar="N", help="of the generated suites (default: 1)")
    add("--generate", action="store_true", help="only write the suites, and print their tables")
    add("--build", type=Path, default=BUILD, metavar="FOLDER", help="holds ltlearn and measure")
    add("--output", type=Path, default=BUILD / "bench", metavar="FOLDER",
        help="for generated tasks, tables and plots (default: build/bench)")
    given = parser.parse_intermixed_args()
    if given.repeat < 1 or not (given.timeout is None or 0.001 <= given.timeout < math.inf):
        parser.error("--repeat takes at least 1, and --timeout at least 0.001")
    return given


def _runners(given: argparse.Namespace, usual: tuple[str, ...]) -> list[Runner]:
    names = dict.fromkeys([report.MAIN, *(given.baseline or usual)])
    runners = [own_runner(given.build.absolute() / "ltlearn", name) for name in names
               if name != "none"]
    for peer in map(peer_runner, given.peer):
        if peer.name in (*BASELINES, *(runner.name for runner in runners)):
            raise BenchError(f"--peer {peer.name}: that name is taken")
        runners.append(peer)
    return runners


def _measure(given: argparse.Namespace, chosen: TaskSet, timeout: float) -> report.Results:
    """The runners take turns, so that a change in the machine's speed hits them alike."""
    runners = _runners(given, chosen.baselines)
    results: report.Results = {runner.name: [] for runner in runners}
    for task in chosen.tasks:
        rounds: list[list[Result]] = [
            [run(given.build.absolute() / "measure", runner, task, timeout) for runner in runners]
            for _ in range(given.repeat)]
        for index, runner in enumerate(runners):
            runs = sorted((each[index] for each in rounds), key=lambda result: result.seconds)
            results[runner.name].append(runs[len(runs) // 2])
    return results


def _bench(given: argparse.Namespace, chosen: TaskSet, stem: str) -> bool:
    """False if a run ended with an error, or gave a wrong answer."""
    timeout = given.timeout or chosen.timeout
    title = f"{chosen.name}: {len(chosen.tasks)} tasks, limit {timeout:g} s"
    print(f"\n{title}", flush=True)
    results = _measure(given, chosen, timeout)
    table, plot = (given.output / f"{stem}-{end}" for end in ("results.tsv", "cactus.svg"))
    report.write_table(table, chosen.tasks, results)
    plot.write_text(cactus(title, len(chosen.tasks), report.curves(chosen.tasks, results)),
                    encoding="utf-8")
    program = given.build.absolute() / "ltlearn"
    ranks, is_right = grading.grade(program, chosen.tasks, results)
    print(*report.summary(chosen.tasks, results), *ranks,
          *report.recovery(program, chosen.tasks, results[report.MAIN]),
          f"wrote {table} and {plot}", sep="\n", flush=True)
    return is_right and all(each.status != "error" for runs in results.values() for each in runs)


def _bench_other(given: argparse.Namespace, name: str) -> None:
    folder = given.output.absolute() / f"{name}-{given.seed}"
    folder.mkdir(exist_ok=True)
    print(f"\n{name}: inputs in {folder}", flush=True)
    setup = Setup(given.build.absolute(), folder, given.seed, given.repeat, given.generate)
    for line in OTHER_SUITES[name](setup):
        print(line, flush=True)


def main() -> int:
    given = _parse_arguments()
    sets = [TaskSet(source.resolve().stem, read_tasks(source), USUAL_TIMEOUT, ())
            for source in given.sources]
    given.output.mkdir(parents=True, exist_ok=True)
    for name in given.suite or ([] if sets else ALL_SUITES):
        if name in OTHER_SUITES:
            _bench_other(given, name)
            continue
        table = generate(given.build.absolute() / "ltlearn", name, given.seed, given.output)
        print(f"generated {table}", flush=True)
        sets.append(TaskSet(name, read_tasks(table), SUITES[name].timeout, SUITES[name].baselines))
    if given.generate:
        return 0
    # The number keeps apart the files of two sets with one name.
    clean = [_bench(given, each, f"{index}-{each.name}") for index, each in enumerate(sets, 1)]
    return 0 if all(clean) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (BenchError, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
