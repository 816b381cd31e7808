"""What the tests share. LTLEARN names the program, and LTLEARN_RELEASE the release's folder."""

import os
import runpy
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = Path(os.environ.get("LTLEARN", HERE.parents[1] / "build" / "ltlearn")).resolve()
RELEASE = HERE / os.environ["LTLEARN_RELEASE"]
FILES = RELEASE / "files"
# Only a guard against a hang: no test measures time.
PATIENCE = 120


def stated(script):
    """The names that one of the release's scripts defines."""
    return runpy.run_path(str(RELEASE / script))


def run(*arguments, folder=FILES, text=""):
    return subprocess.run([PROGRAM, *arguments], cwd=folder, input=text, capture_output=True,
                          encoding="utf-8", timeout=PATIENCE)
