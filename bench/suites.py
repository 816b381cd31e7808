"""The generated suites, and their cache."""

import hashlib
import itertools
import random
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from .formulas import ALL_OPERATORS, Formula, names, parts
from .planting import Shape, plant, plant_distinct, plant_with_operators
from .sketches import choose_holes, sketch
from .tasks import BenchError


class Recipe(NamedTuple):
    name: str
    shape: Shape
    formula: Formula | str | None  # None for random labels
    flags: str = "-"
    noise: str = "0"


class Suite(NamedTuple):
    recipes: Callable[[random.Random], Iterator[Recipe]]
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


def _planted(rng: random.Random) -> Iterator[Recipe]:
    for size, kind in itertools.product((4, 6, 8, 10, 12), ("lassos", "finite")):
        shape = Shape(100, MIXED, 3, kind == "finite")
        for measure in ("edges", "tree"):
            yield Recipe(f"size{size:02}-{kind}-{measure}", shape, plant(rng, shape, size),
                         f"--size {measure}")


def _all_operators(rng: random.Random) -> Iterator[Recipe]:
    """Each formula has the operator that its task is named after."""
    wanted = {"iff": "<->", "weak-until": "W", "release": "R", "weak-next": "WX"}
    for (name, label), kind, propositions in itertools.product(wanted.items(),
                                                               ("lassos", "finite"), (3, 4, 5)):
        shape = Shape(100, MIXED, propositions, kind == "finite", ALL_OPERATORS)
        formula = plant(rng, shape, 10)
        while all(part.label != label for _, part in parts(formula)):
            formula = plant(rng, shape, 10)
        yield Recipe(f"{name}-{kind}-{propositions}", shape, formula, "--size tree --operators all")


def _long(_: random.Random) -> Iterator[Recipe]:
    for index, (measure, propositions, formula) in enumerate(LONG):
        yield Recipe(f"{measure}-{index}", Shape(400, MIXED, propositions), formula,
                     f"--size {measure}")


def _noise(rng: random.Random) -> Iterator[Recipe]:
    for measure, kind, index in itertools.product(("tree", "edges"), ("lassos", "finite"), (1, 2)):
        shape = Shape(500, range(2, 13), 3, kind == "finite")
        yield Recipe(f"{measure}-{kind}-{index}", shape, plant_distinct(rng, shape, 8, measure),
                     f"--size {measure} --max-errors 5%", "5%")


def _scaling(rng: random.Random) -> Iterator[Recipe]:
    # Balanced on the longest traces, and so on the shorter ones too.
    formula = plant(rng, Shape(0, range(1000, 1001), 3), 8)
    for name, (traces, length) in SCALES.items():
        yield Recipe(name, Shape(traces // 2, range(length, length + 1), 3), formula, "--size tree")


def _sketches(rng: random.Random) -> Iterator[Recipe]:
    for index, (operators, hidden) in enumerate(itertools.product(range(6, 10), range(2, 6))):
        shape = Shape(400, MIXED, rng.choice((3, 4)))
        count = min(1 + index % 3, operators - hidden + 1)
        while True:
            formula = plant_with_operators(rng, shape, operators)
            if holes := choose_holes(rng, formula, count, hidden):
                break
        yield Recipe(f"operators{operators}-hidden{hidden}-holes{count}", shape, formula,
                     f"--sketch '{sketch(formula, holes)}'")


def _random_labels(_: random.Random) -> Iterator[Recipe]:
    for per_class, kind in itertools.product((20, 100), ("lassos", "finite")):
        yield Recipe(f"traces{2 * per_class:03}-{kind}",
                     Shape(per_class, range(12, 17), 3, kind == "finite"), None)


SUITES = {
    "planted": Suite(_planted, 2, ("sat",)),
    "operators": Suite(_all_operators, 2),
    "long": Suite(_long, 20, ("one-thread", "avx2", "baseline")),
    "scaling": Suite(_scaling, 30),
    "sketches": Suite(_sketches, 2),
    "noise": Suite(_noise, 10),
    "random": Suite(_random_labels, 1),
}


def write_task(program: Path, path: Path, recipe: Recipe, seed: int) -> None:
    """Random labels are those of `true`, with half of them flipped."""
    shape = recipe.shape
    negatives = shape.per_class if recipe.formula else 0
    done = subprocess.run(
        [program, "generate", f"--formula={recipe.formula or 'true'}", f"--seed={seed}",
         f"--positives={2 * shape.per_class - negatives}", f"--negatives={negatives}",
         f"--noise={recipe.noise if recipe.formula else '50%'}",
         f"--length={shape.lengths[0]}-{shape.lengths[-1]}", f"--ending={shape.ending}",
         f"--names={','.join(names(shape.propositions))}", "--to=trace", "-o", path],
        stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        raise BenchError(f"{path}: not generated: {done.stderr.strip()[:300]}")


def generate(program: Path, name: str, seed: int, cache: Path) -> Path:
    """The suite's table of tasks. They are written anew only after the recipes or the program have
    changed."""
    sources = [Path(__file__).with_name(f"{source}.py")
               for source in ("formulas", "planting", "sketches", "suites")]
    version = hashlib.sha256(b"".join(map(Path.read_bytes, [*sources, program]))).hexdigest()
    folder = cache / f"{name}-{seed}"
    table, stamp = folder / "tasks.tsv", folder / "version"
    if stamp.exists() and stamp.read_text() == version:
        return table
    folder.mkdir(parents=True, exist_ok=True)
    for stale in (stamp, *folder.glob("*.trace")):
        stale.unlink(missing_ok=True)
    rng = random.Random(f"{name} {seed}")
    rows = ["file\tflags\tplanted\tending\n"]
    for recipe in SUITES[name].recipes(rng):
        file = f"{recipe.name}.trace"
        write_task(program, folder / file, recipe, rng.getrandbits(31))
        rows.append(f"{file}\t{recipe.flags}\t{recipe.formula or '-'}\t{recipe.shape.ending}\n")
    table.write_text("".join(rows))
    stamp.write_text(version)
    return table
