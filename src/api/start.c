#include "api/start.h"

#include "api/written.h"
#include "read/scan.h"
#include "shape/kind.h"

typedef struct {
    arena *memory;
    const ltlearn_problem *problem;
    span written;
    op_set operators;
    formula_pool pool;
    uint32_t root; /* of what is read so far, or NO_NODE */
} reading;

static void add_rule(reading *r, span written) {
    formula_context silent = problem_context(r->problem);
    written_formula tree = formula_read(r->memory, written, &silent, NULL);
    for (const written_node *node = tree.nodes; node < tree.nodes + tree.count; node++) {
        if (node->op != OP_ATOM && !op_set_has(LEARNABLE_OPS, node->op)) {
            source_raise(written.in, node->at, "no formula that is learnt has the constant %s",
                         OPERATORS[node->op].symbol);
        }
        operator_require(r->operators | OP_BIT(OP_ATOM), node->op, written.in, node->at);
    }
    if (r->root != NO_NODE) {
        operator_require(r->operators, OP_AND, written.in, written.start);
    }
    formula_context context = problem_warning_context(r->problem);
    formula parsed = formula_parse(r->memory, written, &context);
    uint32_t rule = pool_add(&r->pool, &parsed);
    r->root = r->root == NO_NODE ? rule : pool_node(&r->pool, OP_AND, r->root, rule);
}

static void read_whole(void *data) {
    reading *r = data;
    add_rule(r, r->written);
}

static void read_lines(reading *r) {
    for (span line = r->written; line.start < r->written.end; line.start = line.end + 1) {
        for (line.end = line.start;
             line.end < r->written.end && line.in->chars[line.end] != '\n';) {
            line.end++;
        }
        if (!span_is_empty(span_skip_blanks(line))) {
            add_rule(r, line);
        }
    }
}

const formula *problem_start(const ltlearn_problem *problem, op_set operators) {
    arena *memory = problem->draft;
    reading r = {memory, problem, problem->chosen.start, operators, pool_new(memory, true),
                 NO_NODE};
    fault caught;
    if (!r.written.in) {
        return NULL;
    }
    if (fault_guard(NULL, read_whole, &r, &caught) == LTLEARN_BAD_INPUT) {
        read_lines(&r);
    }
    if (r.root == NO_NODE) {
        fault_forward(&caught);
    }
    formula whole = pool_extract(memory, &r.pool, r.root);
    return arena_copy(memory, &whole, 1, sizeof whole);
}
