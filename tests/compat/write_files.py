"""Has a new release write the files that its contents.py states. See README.md."""

import sys

import trace_format
from support import FILES, RELEASE, run, stated


def main():
    if run("--version", folder=RELEASE).stdout.split()[-1] != RELEASE.name:
        sys.exit(f"only release {RELEASE.name} may write these files")
    contents = stated("contents.py")
    FILES.mkdir(exist_ok=True)
    results = [run("convert", "-", "--from=trace", "-o", name, text=trace_format.write(task))
               for name, task in contents["CONVERTED"].items()]
    results += [run("generate", *options, "-o", name)
                for name, options in contents["GENERATE_OPTIONS"].items()]
    for result in results:
        if result.returncode != 0:
            sys.exit(f"{result.args[-1]}: {result.stderr}")


if __name__ == "__main__":
    main()
