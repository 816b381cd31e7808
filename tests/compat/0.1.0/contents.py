"""What each file in files/ holds. trace_format.py has the notation for traces."""

EIGHT = {"!", "&", "|", "->", "X", "F", "G", "U"}


def task(names, positive, negative, size):
    """`size` is the optimum that 0.1.0 proves, or None where nothing fits."""
    return {"names": names, "positive": positive, "negative": negative, "size": size,
            "operators": EIGHT, "bound": None, "expected": "", "constraints": ""}


def in_formats(stem, contents, extensions="sample trace json csv"):
    return {f"{stem}.{extension}": contents for extension in extensions.split()}


# Repeats, and loops that are not in their shortest form. Flie's JSON unrolls a loop from step 0.
LASSOS = task(["x0", "x1"], ["10 (01)", "(10 01)", "10 (01)", "00 10 00 (01 01)", "(00)"],
              ["01 10 (00)", "(10)", "01 10 (00)", "01 (10 00)"], 4)
UNROLLED = LASSOS | {
    "positive": ["10 (01)", "10 (01 10)", "10 (01)", "00 10 00 (01 01)", "00 (00)"],
    "negative": ["01 10 (00)", "10 (10)", "01 10 (00)", "01 (10 00)"]}
FINITE = task(["req", "ack", "unused"], ["100 010", "000", "100 010", "110 100 000 010"],
              ["100", "010 100 000", "100"], 4)
NO_NEGATIVES = task(["a", "b"], ["10 (01)", "01 11"], [], 1)
NO_POSITIVES = task(["a", "b"], [], ["10 01", "01"], 1)

# These are written without quotes, so a later keyword must not take them.
LIKE_OPERATORS = task(
    ["W", "R", "WX", "Release", "Iff", "WeakUntil", "WeakNext", "X", "U", "Fa", "true", "cycle"],
    ["100000010101 101000001100 (010100000011)", "010010100000 000001000001"],
    ["100001000110 (001010010000)", "000000101000 010100000001"], 2)
AWKWARD = task(
    ["door open", 'say "hi"', "back\\slash", "größe", "温度", "a->b", "#1", "x0", "=1+1", "007",
     "MARCH1", "'tis", "time", "label"],
    ["10101010101010 (01100110011001)", "00011110000111 00000001111111"],
    ["10101010101010 (00000000000000)", "01010101010101"], 1)
# JSON refuses these.
SEPARATORS = task(["a,b", "c;d", "e|f", "null", " padded ", "---", "None"],
                  ["1010101 (0110011)"], ["0001111 1000000"], 0)

# `a W b`, `c R d` and `e <-> f` fit with size 2, and the weak next of g with size 1.
ONLY_EIGHT = task(
    list("abcdefg"), ["1001110", "1011001", "1001001", "1101111", "0111110 1110111 1010101"],
    ["0001010 0100110", "1001100 1010100 0011000", "0001011 1000100", "0010010 1010100"], 3)

CONVERTED = {
    **in_formats("lassos", LASSOS, "sample trace csv"),
    "lassos.json": UNROLLED,
    **in_formats("finite", FINITE),
    **in_formats("no_negatives", NO_NEGATIVES),
    **in_formats("no_positives", NO_POSITIVES),
    **in_formats("like_operators", LIKE_OPERATORS),
    **in_formats("awkward", AWKWARD),
    **in_formats("separators", SEPARATORS, "sample trace csv"),
    **in_formats("only_eight", ONLY_EIGHT),
    **in_formats("some_operators", UNROLLED | {"operators": {"!", "&", "F"}, "size": 5},
                 "trace json"),
    "no_operator_allowed.trace": FINITE | {"operators": set(), "size": None},
    "tight_bound.trace": LASSOS | {"bound": 1, "size": None},
    "all_sections.trace": LASSOS | {
        "operators": {"!", "|", "F", "G"}, "bound": 5, "size": 5,
        "expected": "G(->(x0,F(x1)));G(|(!(x0),F(x1)))",
        "constraints": "one sig Top extends G {} // größe\nfact {\n    root = Top\n"
                       "    root.l in Or\n    maxsome[1] subNodes[root] & Literal\n}"},
    "like_operators_in_text.trace": LIKE_OPERATORS | {
        "size": 2, "expected": "W U R",
        "constraints": "fact { W + R in subNodes[root] }\n"
                       "fact { WX + Release + Iff + WeakUntil + WeakNext in Literal }\n"
                       'fact { no subNodes[root] & (WX + Release + Iff + "X" + "U") }'},
    "like_operators_in_prefix.trace": LIKE_OPERATORS | {"expected": "U(WX,Release);U(W,R)"},
    # A user's own definitions may have the names that later operators would want.
    "own_definitions.trace": FINITE | {
        "size": 5,
        "constraints": "one sig Release extends G {}\none sig W, R extends F {}\n"
                       "fun Iff { Imply }\npred WeakUntil[WX: DAGNode] { WX in Iff }\n"
                       "fact { root = Release  WeakUntil[root.l] }"},
}

# The labels of the nodes of the expected formula at which --expected stops.
REACHED = {
    "all_sections.trace": ["G", "|", "!", "x0", "F", "x1"],
    "like_operators_in_text.trace": ["U", "W", "R"],
    "like_operators_in_prefix.trace": ["U", "W", "R"],
}

GENERATE_OPTIONS = {
    **in_formats("generated", ["--formula", 'G(req -> F "door open")', "--positives=2",
                               "--negatives=2", "--length=2-4", "--noise=1", "--seed=5"],
                 "sample trace csv"),
    "generated.json": ["--formula", "a U b", "--positives=2", "--negatives=2", "--length=3",
                       "--ending=finite"],
}
GENERATED = {
    **in_formats("generated", task(["req", "door open"], ["00 10 (01)"],
                                   ["(01 11 10)", "(10 00)", "10 01 10 (00)"], 2),
                 "sample trace csv"),
    "generated.json": task(["a", "b"], ["11 10 10", "01 00 01"], ["00 00 01", "00 00 00"], 0),
}

# Forms that 0.1.0 reads but does not write.
TYPED = {
    "typed.sample": task(["W", "R", "door open", "WX"], ["1100 0000 (0010)", "0001"],
                         ["(1000 0100)"], 2),
    "typed_all_operators.trace": ONLY_EIGHT,
    "typed_empty_operators.trace": ONLY_EIGHT,
    "typed_no_operators.json": ONLY_EIGHT,
    # With no names, a trace without a mark loops from step 0.
    "typed_two_sections.trace": task(["x0", "x1"], ["(11)", "(00)"], ["(10)", "(01)"], 6),
}
