"""The command line of 0.1.0. Every line runs in a folder that holds INPUTS."""

# The one best formula is F a.
STANDARD_INPUT = "names: a b\n+ a; cycle{_}\n+ _; _; a; cycle{b}\n- cycle{b}\n- cycle{_}\n"
INPUTS = {
    "t.sample": STANDARD_INPUT,
    "t.trace": "1,0;0,0::1\n0,0;0,0;1,0;0,1::3\n---\n0,1::0\n0,0::0\n---\nF,G,!,&,|,->\n---\n[2]\n"
               "---\nF(x0)\n",
    "t.words": "ba\na\n---\nb\n",
    "t.json": '{"positive": ["b; a"], "negative": ["b"]}',
    "t.csv": "run,result,tick,again,temp,note\n1,good,2,1,95,x\n1,good,1,0,20,y\n2,bad,1,1,20,z\n",
    "t.log": "09:15 INFO a\n09:16 INFO b\n",
    "a.log": "a\n--\n",
    "b.log": "b\n--\n",
    "t.constraints": "fact { some root }\n",
    "folder/t.sample": STANDARD_INPUT,
    "invariant.sample": "+ cycle{a b}\n+ cycle{a c}\n+ cycle{_}\n- cycle{a}\n",
    "next.sample": "+ _; cycle{a}\n- _; _; cycle{a}\n- a; _; cycle{a}\n+ a; a; cycle{_}\n",
    "open.sample": "+ cycle{a b}\n- cycle{_}\n",
    "clash.sample": "+ a\n- a\n",
    "bad.sample": "+ a; cycle{a\n",
}


def each(flag, values):
    return [f"{flag} {value}" for value in values.split()]


# Flags that go together share a run.
EVERYWHERE = ["-h", "--help", "--version", "--timeout 100 --threads 1 --memory 500M",
              "--names a,b --ending loop"]
PRINTING = EVERYWHERE + ["--format prefix --json"]
READING = ["--positive a.log --negative b.log", "--from auto --encoding cp1251",
           "--event . --define 'hot = temp > 90' --ignore note --trace-column run "
           "--label-column result --loop-column again --order-column tick",
           "--where 'some root' --constraints t.constraints --max-nodes 4 --size nodes "
           "--operators '!,&,|,->,X,F,G,U'",
           "--shape tree --prefer a --require a --forbid b"]
LEARNING = ["--sketch 'G ?'", "--max-errors 1", "--tradeoff", "--strongest --max-nodes 2",
            "--expected", "--any --engine auto", "-n 2 --all-spellings", "--distinguish",
            "--show-constraints"]
SOLVERS = "SAT4JMax OpenWBO OpenWBOWeighted POpenWBO POpenWBOAuto SAT4J MiniSat"

# Each command with the flags that it takes. client/basics.c has the values of most of them.
FLAGS = {
    "learn t.trace --names a,b": PRINTING + READING + LEARNING + each(
        "--format", "infix prefix spot nusmv spin tla latex dot english"),
    "repair t.trace --names a,b --formula 'G a'": PRINTING + READING + LEARNING + ["--nearest"],
    "weaken t.trace --names a,b --formula 'G(a -> b)'": PRINTING + READING + LEARNING,
    "check t.sample --formula b": PRINTING + READING + [
        "--sketch 'F ?'", "--max-errors 1", "--explain", "--line 2"],
    "mine t.sample --sketch 'F ?'": PRINTING + READING,
    "mine t.sample --pattern response": ["--confidence 90% --allow-repeats --show-vacuous"],
    "compare a b": EVERYWHERE + ["--json"],
    "generate --formula 'F a'": EVERYWHERE + [
        "--positives 2 --negatives 2 --length 2-3 --noise 1 --seed 2", "--to csv -o out",
        "--output out.json"],
    "export t.sample --to wcnf --max-nodes 2": EVERYWHERE + READING + [
        "--sketch 'F ?'", "--max-errors 1", "-o out", "--output out"],
    "convert t.sample --to trace": EVERYWHERE + READING + [
        "--sketch 'F ?'", "-o out", "--output out"],
    "-f t.trace": ["-T 100", "-A", "--findAny", "-e", "-m", "--model", "--solver MiniSat",
                   *each("-s", SOLVERS)],
    "": ["--filename t.trace", "-t folder", "--traces folder", "-h", "--help", "--version"],
}

TOO_SHORT = "--timeout 0.000000001"
ANSWER = {"file": str, "status": "optimal", "prefix": str, "size": int, "costs": list,
          "lower_bound": int, "seconds": float, "errors": int, "misclassified": list, "nodes": list}
FORMULA = ANSWER | {"formula": str}
UNSAT = {"file": str, "status": "unsat", "message": str, "seconds": float}
UNKNOWN = {"file": "t.sample", "status": "unknown", "message": str}
CHECKED = {"file": str, "status": "passed", "positives": int, "negatives": int, "errors": 0,
           "misclassified": [], "constraints_met": True}

# The line without --json, its exit status, and a pattern for each object that it prints.
JSON = [
    ("t.sample --where 'one sig Top extends F {}'", 0, [FORMULA | {
        "file": "t.sample", "formula": "F a", "prefix": "F(a)", "size": 1, "costs": [1],
        "lower_bound": 1, "errors": 0, "misclassified": [],
        "nodes": [{"id": 0, "label": "a", "children": []},
                  {"id": 1, "label": "F", "children": [0], "root": True, "name": "Top"}]}]),
    ("t.sample --max-errors 1", 0, [FORMULA | {
        "formula": "a", "errors": 1, "misclassified": [{"line": 3, "positive": True}]}]),
    ("next.sample --format tla", 2, [ANSWER | {"error": str}]),
    ("open.sample -n 2 --distinguish", 0,
     [FORMULA, FORMULA, {"file": "open.sample", "trace": str, "accepts": [bool, bool]}]),
    ("t.sample --max-nodes 1 --distinguish", 0, [FORMULA, {"file": str, "trace": None}]),
    ("clash.sample", 1, [UNSAT | {"cause": "traces", "traces": [str, str]}]),
    ("t.sample --max-nodes 0", 1, [UNSAT | {"cause": "bound"}]),
    ("t.sample --where 'no root'", 1, [UNSAT | {"cause": "constraints", "facts": [str]}]),
    ("t.sample --where 'root = b'", 1, [UNSAT | {"cause": "conflict", "facts": [str]}]),
    (f"t.sample {TOO_SHORT}", 3, [UNKNOWN | {"lower_bound": 0}]),
    ("bad.sample", 2, []),
    ("repair t.sample --formula 'F b' --max-nodes 1", 0,
     [FORMULA | {"formula": "F a", "removed": [str], "added": [str]}]),
    ("repair t.sample --formula 'F a'", 0, [FORMULA | {"formula": "F a", "kept": [str]}]),
    ("weaken invariant.sample --formula 'G(a -> b)'", 0, [FORMULA | {"size": 5, "added": [str]}]),
    ("check t.sample --formula 'F a'", 0,
     [CHECKED | {"formula": "F a", "positives": 2, "negatives": 2}]),
    ("check t.sample --formula a --where 'root in F' --explain", 1, [CHECKED | {
        "status": "failed", "errors": 1, "misclassified": [{"line": 3, "positive": True}],
        "constraints_met": False, "breach": str, "explanation": str}]),
    ("check --positive a.log --negative b.log --formula true", 1, [CHECKED | {
        "status": "failed", "errors": 1,
        "misclassified": [{"file": "b.log", "line": 1, "positive": False}]}]),
    ("check t.json --formula true", 1,
     [{"misclassified": [{"line": 1, "column": 37, "positive": False}]}]),
    ("check next.sample --formula 'X a' --format tla", 2, [CHECKED | {"error": str}]),
    (f"check t.sample --formula a {TOO_SHORT}", 3, [UNKNOWN]),
    ("mine t.sample --sketch 'F ?p'", 0, [{
        "file": "t.sample", "status": "holds", "formula": "F a", "prefix": "F(a)",
        "binding": {"p": "a"}, "support": int, "confidence": float, "vacuous": False}]),
    ("mine t.sample --sketch 'G ?'", 1, []),
    (f"mine t.sample --sketch 'F ?' {TOO_SHORT}", 3, [UNKNOWN]),
    ("compare 'F F a' 'F a'", 0, [{"relation": "equivalent"}]),
    ("compare 'G a' a", 0, [{"relation": "stronger", "only_second": str}]),
    ("compare a 'G a'", 0, [{"relation": "weaker", "only_first": str}]),
    ("compare a b", 0, [{"relation": "incomparable", "only_first": str, "only_second": str}]),
    (f"compare a b {TOO_SHORT}", 3, [{"relation": "unknown", "message": str}]),
]

# A line that prints a wcnf, one that decodes the file `model`, and a pattern for its object.
DECODE = ("export t.sample --max-nodes 1 --to wcnf",
          "export t.sample --max-nodes 1 --decode model --format infix --json",
          FORMULA | {"status": "feasible", "formula": "F a"})

ATLAS = ("filename,numOfPositives,numOfNegatives,maxNumOfOP,numOfVariables,maxLengthOfTraces,"
         "expected,solvingTime,formula\n")

# The line, its exit status, and a regular expression for all of standard output.
TEXT = [
    ("-", 0, "F a\n"),
    ("--size=tree -- t.sample", 0, "F a\n"),
    ("t.sample folder", 0, "t.sample: F a\nfolder/t.sample: F a\n"),
    ("t.words --from words", 0, "F a\n"),
    ("t.csv --from csv --define 'hot = temp > 90' --ignore note --trace-column run "
     "--label-column result --loop-column again --order-column tick --operators X", 0, "X hot\n"),
    (r"convert t.log --from log --event 'INFO (\w+)' --to sample", 0, r"names: a b\n\+ a; b\n"),
    ("-f t.trace", 0, ATLAS + r't.trace,2,2,2,2,4,"\[F\(x0\)\]",[\d.]+,"F\(x0\)"\n'),
    ("-f clash.sample", 1, ATLAS + r'clash.sample,.*,[\d.]+,"UNSAT"\n'),
    ("-f bad.sample", 2, ATLAS + 'bad.sample,.*,"ERR:.*",-\n'),
    (f"-f t.trace {TOO_SHORT}", 3, ATLAS + "t.trace,.*,TO,-\n"),
    ("export t.sample --to alloy", 0, "(?s:.*sig DAGNode.*)"),
    ("generate --formula 'a & !a' --negatives 1", 1, "names: a.*\n- .*\n"),
    ("--version", 0, r"ltlearn \d+\.\d+\.\d+\n"),
    ("clash.sample t.sample", 1, "t.sample: F a\n"),
    ("bad.sample clash.sample", 2, ""),
    ("missing.sample", 2, ""),
    ("t.sample --no-such-flag", 2, ""),
]
