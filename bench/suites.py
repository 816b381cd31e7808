"""The generated suites, and their cache."""

import hashlib
import itertools
import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from . import constraints, families, references, specifications
from .formulas import ALL_OPERATORS, parts
from .planting import Shape, plant, plant_distinct, plant_with_operators
from .recipes import Recipe, write_task
from .sketches import choose_holes, sketch
from .tasks import BenchError

# Each with the name of its task.
Recipes = Iterator[tuple[str, Recipe]]


class Suite(NamedTuple):
    # Takes the program, a folder and a seed. Writes the tasks, and yields the rows of their table.
    write: Callable[[Path, Path, str], Iterator[str]]
    timeout: float
    baselines: tuple[str, ...] = ()


MIXED = range(8, 17)
# The number of traces and their length. The others are compared with the first.
SCALES = {"scale-10000x100": (10_000, 100), "scale-100000x100": (100_000, 100),
          "scale-10000x1000": (10_000, 1000)}
# Measure, propositions and formula. A random formula of such a size often has a smaller equivalent,
# and each unit of size changes the time severalfold, so these are picked by their times.
LONG = (("tree", 4, "|(X(&(x2,U(x1,X(x3)))),&(U(x3,X(x1)),X(X(x0))))"),
        ("tree", 4, "&(X(|(x2,U(x0,X(x3)))),U(!(x1),U(X(X(x2)),x0)))"),
        ("tree", 4, "&(U(X(x0),|(x3,|(X(x1),x2))),!(&(x3,&(x2,x1))))"),
        ("edges", 4, "|(x2,X(->(U(->(x0,x3),X(x1)),X(x2))))"),
        ("edges", 8, "->(G(F(x6)),&(U(x5,X(x1)),!(x4)))"),
        ("edges", 8, "U(X(x0),->(F(&(&(x3,x2),x6)),x4))"),
        ("edges", 8, "G(->(|(x7,x6),X(->(&(x4,x1),x0))))"))


def _planted(rng: random.Random) -> Recipes:
    for size, kind in itertools.product((4, 6, 8, 10, 12), ("lassos", "finite")):
        shape = Shape(100, MIXED, 3, kind == "finite")
        for measure in ("edges", "tree"):
            yield (f"size{size:02}-{kind}-{measure}",
                   Recipe(shape, plant(rng, shape, size), f"--size {measure}"))


def _all_operators(rng: random.Random) -> Recipes:
    """Each formula has the operator that its task is named after."""
    wanted = {"iff": "<->", "weak-until": "W", "release": "R", "weak-next": "WX"}
    for (name, label), kind, propositions in itertools.product(wanted.items(),
                                                               ("lassos", "finite"), (3, 4, 5)):
        shape = Shape(100, MIXED, propositions, kind == "finite", ALL_OPERATORS)
        formula = plant(rng, shape, 10)
        while all(part.label != label for _, part in parts(formula)):
            formula = plant(rng, shape, 10)
        yield f"{name}-{kind}-{propositions}", Recipe(shape, formula, "--size tree --operators all")


def _long(_: random.Random) -> Recipes:
    for index, (measure, propositions, formula) in enumerate(LONG):
        yield (f"{measure}-{index}",
               Recipe(Shape(400, MIXED, propositions), formula, f"--size {measure}"))


def _noise(rng: random.Random) -> Recipes:
    for measure, kind, index in itertools.product(("tree", "edges"), ("lassos", "finite"), (1, 2)):
        shape = Shape(500, range(2, 13), 3, kind == "finite")
        yield f"{measure}-{kind}-{index}", Recipe(shape, plant_distinct(rng, shape, 8, measure),
                                                  f"--size {measure} --max-errors 5%", "5%")


def _scaling(rng: random.Random) -> Recipes:
    # Balanced on the longest traces, and so on the shorter ones too.
    formula = plant(rng, Shape(0, range(1000, 1001), 3), 8)
    for name, (traces, length) in SCALES.items():
        yield name, Recipe(Shape(traces // 2, range(length, length + 1), 3), formula, "--size tree")


def _sketches(rng: random.Random) -> Recipes:
    for index, (operators, hidden) in enumerate(itertools.product(range(6, 10), range(2, 6))):
        shape = Shape(400, MIXED, rng.choice((3, 4)))
        count = min(1 + index % 3, operators - hidden + 1)
        while True:
            formula = plant_with_operators(rng, shape, operators)
            if holes := choose_holes(rng, formula, count, hidden):
                break
        yield (f"operators{operators}-hidden{hidden}-holes{count}",
               Recipe(shape, formula, f"--sketch '{sketch(formula, holes)}'"))


def _random_labels(_: random.Random) -> Recipes:
    for per_class, kind in itertools.product((20, 100), ("lassos", "finite")):
        yield (f"traces{2 * per_class:03}-{kind}",
               Recipe(Shape(per_class, range(12, 17), 3, kind == "finite"), None))


def _write_all(recipes: Callable[[random.Random], Recipes], program: Path, folder: Path,
               seed: str) -> Iterator[str]:
    rng = random.Random(seed)
    yield "file\tflags\tplanted\tending"
    for name, recipe in recipes(rng):
        path = folder / f"{name}.trace"
        if notes := write_task(program, path, recipe, rng.getrandbits(31)):
            raise BenchError(f"{path}: not generated: {notes[:300]}")
        yield f"{path.name}\t{recipe.flags}\t{recipe.formula or '-'}\t{recipe.shape.ending}"


SUITES = {
    "planted": Suite(partial(_write_all, _planted), 2, ("sat",)),
    "operators": Suite(partial(_write_all, _all_operators), 2),
    "long": Suite(partial(_write_all, _long), 20, ("one-thread", "avx2", "baseline")),
    "scaling": Suite(partial(_write_all, _scaling), 30),
    "sketches": Suite(partial(_write_all, _sketches), 2),
    "noise": Suite(partial(_write_all, _noise), 10),
    "random": Suite(partial(_write_all, _random_labels), 1),
    "specifications": Suite(partial(references.write_tasks, specifications.DRAWS), 5),
    "constraints": Suite(partial(references.write_tasks, constraints.DRAWS), 5),
    "large": Suite(partial(references.write_tasks, families.DRAWS), 5),
}


def generate(program: Path, name: str, seed: int, cache: Path) -> Path:
    """The suite's table of tasks. They are written anew only after the benchmark or the program
    has changed."""
    sources = sorted(Path(__file__).parent.glob("*.py"))
    version = hashlib.sha256(b"".join(map(Path.read_bytes, [*sources, program]))).hexdigest()
    folder = cache / f"{name}-{seed}"
    table, stamp = folder / "tasks.tsv", folder / "version"
    if stamp.exists() and stamp.read_text() == version:
        return table
    folder.mkdir(parents=True, exist_ok=True)
    for stale in (stamp, *folder.glob("*.trace")):
        stale.unlink(missing_ok=True)
    rows = SUITES[name].write(program, folder, f"{name} {seed}")
    table.write_text("".join(f"{row}\n" for row in rows))
    stamp.write_text(version)
    return table
