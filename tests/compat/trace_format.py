"""The .trace format, which can show every part of a task, read and written without ltlearn.

A task is a dict as in a release's contents.py. A trace there has a word of bits for each step, and
its loop in brackets, as in "10 (01 00)".
"""

import re


def read_trace(line):
    text, _, loop = line.partition("::")
    steps = text.replace(",", "").split(";")
    if loop:
        steps[int(loop)] = "(" + steps[int(loop)]
        steps[-1] += ")"
    return " ".join(steps)


def write_trace(trace):
    steps = trace.split()
    loop = "".join(f"::{place}" for place, step in enumerate(steps) if step.startswith("("))
    return ";".join(",".join(step.strip("()")) for step in steps) + loop


def read_names(text):
    return [bare or re.sub(r"\\(.)", r"\1", quoted)
            for quoted, bare in re.findall(r'"((?:\\.|[^"\\])*)"|([^,]+)', text)]


def write_names(names):
    return ",".join('"' + re.sub(r'["\\]', r"\\\g<0>", name) + '"' for name in names)


def read(text):
    sections = [section.strip() for section in re.split(r"^---$", text, flags=re.MULTILINE)]
    positive, negative, operators, fourth, expected, constraints = (sections + ["", ""])[:6]
    positive, negative = ([read_trace(line) for line in lines.splitlines()]
                          for lines in (positive, negative))
    unnamed = re.fullmatch(r"\[(\d+)\]|-1", fourth)
    columns = len(re.search("[01]+", (positive + negative)[0])[0])
    return {
        "names": [f"x{column}" for column in range(columns)] if unnamed else read_names(fourth),
        "positive": positive,
        "negative": negative,
        "operators": set(operators.split(",")) - {"prop"},
        "bound": int(unnamed[1]) if unnamed and unnamed[1] else None,
        "expected": expected,
        "constraints": constraints,
    }


def write(task):
    sections = [
        "\n".join(map(write_trace, task["positive"])),
        "\n".join(map(write_trace, task["negative"])),
        ",".join(sorted(task["operators"])) or "prop",
        write_names(task["names"]) if task["bound"] is None else f"[{task['bound']}]",
        task["expected"],
        task["constraints"],
    ]
    return "\n---\n".join(sections) + "\n"
