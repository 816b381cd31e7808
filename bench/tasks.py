"""The tasks that a folder, a file or a table stands for."""

import csv
import math
import re
import shlex
from pathlib import Path
from typing import NamedTuple


class BenchError(Exception):
    """A fault in what the user gave; the message names the place and the cause."""


class Task(NamedTuple):
    path: Path
    flags: list[str]
    # By column, the seconds of each published tool that solved the task.
    published: dict[str, float]
    # The formula that labelled the traces, or "", and the --ending under which to compare with it.
    planted: str = ""
    ending: str = "loop"
    # The costs of a formula that is known to fit, highest priority first, or ().
    reference: tuple[int, ...] = ()

    @property
    def measure(self) -> str:
        """The value of --size."""
        given: list[str] = re.findall(r"--size[ =](\w+)", " ".join(self.flags))
        return given[-1] if given else "edges"


class Setup(NamedTuple):
    """What a suite that measures in its own way is given."""

    build: Path  # holds ltlearn and measure
    folder: Path  # for its inputs; it exists
    seed: int
    repeat: int
    only_generate: bool


def _published(row: dict[str, str]) -> dict[str, float]:
    """A word in place of a number, such as "unsolved", leaves the column out."""
    found = {}
    for column, cell in row.items():
        try:
            if column.endswith("_seconds") and 0 < float(cell) < math.inf:
                found[column] = float(cell)
        except ValueError:
            continue
    return found


def _reference(row: dict[str, str], place: str) -> tuple[int, ...]:
    """The size stands in for missing costs."""
    cells = [row[column] for column in ("costs", "size") if row.get(column, "") not in ("", "-")]
    if row.get("claim") != "at-most" or not cells:
        return ()
    try:
        return tuple(map(int, cells[0].split(",")))
    except ValueError as error:
        raise BenchError(f"{place}: expected costs such as 0,12, not '{cells[0]}'") from error


def _read_table(table: Path) -> list[Task]:
    tasks = []
    with table.open(encoding="utf-8-sig", errors="surrogateescape", newline="") as lines:
        rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
        if "file" not in (rows.fieldnames or []):
            raise BenchError(f"{table}:1: no column is called 'file'")
        for row in rows:
            place, path = f"{table}:{rows.line_num}", table.parent / row["file"]
            if None in row:
                raise BenchError(f"{place}: more cells than columns")
            if not path.is_file():
                raise BenchError(f"{place}: no file {path}")
            try:
                flags = shlex.split(row.get("flags", ""))
            except ValueError as error:
                raise BenchError(f"{place}: flags: {error}") from error
            planted = row.get("planted", "")
            tasks.append(Task(path, [] if flags == ["-"] else flags, _published(row),
                              "" if planted == "-" else planted, row.get("ending") or "loop",
                              _reference(row, place)))
    return tasks


def read_tasks(source: Path) -> list[Task]:
    if source.is_dir():
        tasks = [Task(path, [], {}) for path in sorted(source.rglob("*"))
                 if path.suffix in (".trace", ".sample") and path.is_file()
                 and not any(part.startswith(".") for part in path.relative_to(source).parts)]
    elif not source.exists():
        raise BenchError(f"{source}: no such file or folder")
    else:
        tasks = _read_table(source) if source.suffix == ".tsv" else [Task(source, [], {})]
    if not tasks:
        raise BenchError(f"{source}: holds no task")
    return tasks
