"""Writing a task from its recipe, with `ltlearn generate`."""

import subprocess
from pathlib import Path
from typing import NamedTuple

from .formulas import Formula, names
from .planting import Shape
from .tasks import BenchError

# A .trace file says the same without this section, and then more programs read it.
NO_BOUND = "---\n-1\n"


class Recipe(NamedTuple):
    shape: Shape
    formula: Formula | str | None  # None for random labels
    flags: str = "-"
    noise: str = "0"
    near_miss: bool = False
    text: str = ""  # the whole task, where its traces are not drawn from the formula


def call(program: Path, *words: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([program, *words], stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, errors="replace", check=False)


def write_task(program: Path, path: Path, recipe: Recipe, seed: int) -> str:
    """Returns the generator's notes, which say where the sample is not as asked. Random labels are
    those of `true`, with half of them flipped."""
    if recipe.text:
        path.write_text(recipe.text)
        return ""
    shape = recipe.shape
    negatives = shape.per_class if recipe.formula else 0
    done = call(
        program, "generate", f"--formula={recipe.formula or 'true'}", f"--seed={seed}",
        f"--positives={2 * shape.per_class - negatives}", f"--negatives={negatives}",
        f"--noise={recipe.noise if recipe.formula else '50%'}",
        f"--length={shape.lengths[0]}-{shape.lengths[-1]}", f"--ending={shape.ending}",
        f"--names={','.join(names(shape.propositions))}", "--to=trace",
        *["--near-miss"] * recipe.near_miss)
    if done.returncode not in (0, 1):
        raise BenchError(f"{path}: not generated: {done.stderr.strip()[:300]}")
    path.write_text(done.stdout.removesuffix(NO_BOUND))
    return done.stderr.strip()
