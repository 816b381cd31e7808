"""Tasks whose planted formula gives the reference costs."""

import hashlib
import json
import random
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path

from .grading import objection
from .recipes import Recipe, call, write_task
from .tasks import BenchError, Task

Draw = Callable[[random.Random], Recipe]

MOST_DRAWS = 200
PRICING_SECONDS = 60


def sound_recipe(program: Path, path: Path, draw: Draw, rng: random.Random) -> Recipe:
    """Writes the first draw that gives a full sample, needs each of its rules, and meets its own
    constraints."""
    for _ in range(MOST_DRAWS):
        recipe = draw(rng)
        fault = (write_task(program, path, recipe, rng.getrandbits(31))
                 or objection(program, Task(path, _words(recipe), {}), str(recipe.formula)))
        if not fault:
            return recipe
    raise BenchError(f"{path}: no sound task in {MOST_DRAWS} draws; the last: {fault[:300]}")


def _words(recipe: Recipe) -> list[str]:
    return [] if recipe.flags == "-" else shlex.split(recipe.flags)


def _price(program: Path, path: Path, recipe: Recipe) -> str:
    """The cells size, costs and formula. A sketch without holes, in place of any other, makes
    ltlearn find the cheapest syntax graph of the planted formula."""
    words = _words(recipe)
    flags = [word for before, word in zip(["", *words], words) if "--sketch" not in (before, word)]
    done = call(program, *flags, path, f"--sketch={recipe.formula}", "--json",
                f"--timeout={PRICING_SECONDS}")
    if done.returncode != 0:
        raise BenchError(f"{path}: the planted formula has no costs: "
                         f"{(done.stderr or done.stdout).strip()[:300]}")
    answer = json.loads(done.stdout)
    return f"{answer['size']}\t{','.join(map(str, answer['costs']))}\t{answer['prefix']}"


def _cached_price(program: Path, path: Path, recipe: Recipe) -> str:
    """Pricing can take seconds, and its result does not depend on the build."""
    key = hashlib.sha256(f"{recipe.flags}\t{recipe.formula}\t{path.read_text()}".encode())
    cached = path.parent / "costs" / key.hexdigest()
    if not cached.exists():
        cached.parent.mkdir(exist_ok=True)
        cached.write_text(_price(program, path, recipe))
    return cached.read_text()


def write_tasks(draws: dict[str, Draw], program: Path, folder: Path, seed: str) -> Iterator[str]:
    """Yields the rows of their table. A task depends only on the seed and its own name."""
    yield "file\tflags\tclaim\tsize\tcosts\tformula"
    for name, draw in draws.items():
        path = folder / f"{name}.trace"
        recipe = sound_recipe(program, path, draw, random.Random(f"{seed} {name}"))
        yield f"{path.name}\t{recipe.flags}\tat-most\t{_cached_price(program, path, recipe)}"
