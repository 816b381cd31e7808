#include "shape/shapes.h"

#include <string.h>

#include "read/scan.h"

static const char *const NAMES[SHAPE_COUNT] = {"invariant", "response", "gr1", "nnf",
                                               "cnf",       "dnf",      "tree"};

typedef struct {
    op_set needs;
    const char *opening, *closing;
    const char *parts[2]; /* the sets of its propositional parts; the second may be NULL */
    /* If not NULL, the opening goes on with a ban on the temporal operators that the pattern does
     * not need, and then with this. */
    const char *after_ban;
} pattern;

static const pattern PATTERNS[] = {
    [SHAPE_INVARIANT] = {OP_BIT(OP_ALWAYS),
                         "// An invariant: G p, where p is propositional.\n"
                         "fact {\n"
                         "    root in G\n",
                         "}\n",
                         {"root.l"},
                         NULL},
    [SHAPE_RESPONSE] = {OP_BIT(OP_ALWAYS) | OP_BIT(OP_IMPLIES) | OP_BIT(OP_EVENTUALLY),
                        "// A response: G(p -> F q), where p and q are propositional.\n"
                        "fact {\n"
                        "    root in G\n"
                        "    root.l in Imply\n"
                        "    root.l.r in F\n",
                        "}\n",
                        {"root.l.l", "root.l.r.l"},
                        NULL},
    [SHAPE_GR1] = {OP_BIT(OP_ALWAYS) | OP_BIT(OP_IMPLIES) | OP_BIT(OP_EVENTUALLY),
                   "// GR(1): G F p & ... -> G F q & ..., where each p and q is propositional.\n"
                   "fact { let goals = root.(l + r).*(And <: (l + r)) - And {\n"
                   "    root in Imply\n"
                   "    root.(l + r) in And + G\n",
                   "} }\n",
                   {"goals.l.l"},
                   "    goals in G\n"
                   "    goals.l in F\n"}};

static const pattern NO_PATTERN = {0, "// The normal form.\nfact {\n", "}\n", {"root"}, NULL};

static const char TREE[] = "// A tree: only propositions are shared.\n"
                           "fact {\n"
                           "    all n: DAGNode - Literal | lone (l + r).n\n"
                           "    DAGNode.(l & r) in Literal\n"
                           "}\n";

static void check_pattern(const shape_set *chosen, size_t shape, span word, op_set operators) {
    for (size_t other = 0; other < COUNT_OF(PATTERNS); other++) {
        if (other != shape && chosen->has[other]) {
            SPAN_RAISE(word, "no formula has both the shapes %s and %s", NAMES[other],
                       NAMES[shape]);
        }
    }
    FOR_EACH_OPERATOR(op, PATTERNS[shape].needs) {
        operator_require(operators, op, word.in, word.start);
    }
}

void shapes_read(arena *scratch, span list, op_set operators, shape_set *chosen) {
    do {
        span word = list = span_skip_blanks(list);
        while (!span_is_empty(list) && !strchr(", \t\n", span_first(list))) {
            list.start++;
        }
        word.end = list.start;
        size_t shape = word_choose(scratch, word, NAMES, SHAPE_COUNT, "shape");
        if (shape < COUNT_OF(PATTERNS)) {
            check_pattern(chosen, shape, word, operators);
        }
        chosen->has[shape] = true;
        list = span_skip_blanks(list);
    } while (span_take(&list, ",") || !span_is_empty(list));
}

static void write_pattern(text *out, const pattern *top, const shape_set *chosen,
                          op_set operators) {
    const bool *has = chosen->has;
    bool is_flat = has[SHAPE_CNF] || has[SHAPE_DNF];
    text_put(out, top->opening);
    if (top->after_ban) {
        kind_write_none(out, "root", op_set_where(operators & ~top->needs, op_is_temporal));
        text_put(out, top->after_ban);
    }
    for (size_t i = 0; i < COUNT_OF(top->parts) && top->parts[i]; i++) {
        kind_write(out, top != &NO_PATTERN && !is_flat ? KIND_BOOL : KIND_ANY, top->parts[i],
                   operators);
        kind_write(out, has[SHAPE_NNF] && !is_flat ? KIND_NNF : KIND_ANY, top->parts[i], operators);
        kind_write(out, has[SHAPE_CNF] ? KIND_CNF : KIND_ANY, top->parts[i], operators);
        kind_write(out, has[SHAPE_DNF] ? KIND_DNF : KIND_ANY, top->parts[i], operators);
    }
    text_put(out, top->closing);
}

void shapes_write(text *out, const shape_set *chosen, op_set operators) {
    const bool *has = chosen->has;
    const pattern *top = has[SHAPE_NNF] || has[SHAPE_CNF] || has[SHAPE_DNF] ? &NO_PATTERN : NULL;
    for (size_t shape = 0; shape < COUNT_OF(PATTERNS); shape++) {
        top = has[shape] ? &PATTERNS[shape] : top;
    }
    if (top) {
        write_pattern(out, top, chosen, operators);
    }
    text_put(out, has[SHAPE_TREE] ? TREE : "");
}
