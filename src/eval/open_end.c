#include "eval/open_end.h"

#include "base/budget.h"

/* The rows of a law's truth table in which this input has one of these values. */
static unsigned rows_with(law_input input, possible_values values) {
    unsigned where = law_of_input(input);
    return (values & MAY_HOLD ? where : 0) | (values & MAY_FAIL ? ~where & LAW_TRUE : 0);
}

static possible_values unfold(const formula *f, uint32_t node, const possible_values *now,
                              const possible_values *next) {
    ltl_node at = f->nodes[node];
    unsigned rows = rows_with(INPUT_CARRY, next[formula_carried(f, node)]);
    for (law_input side = INPUT_LEFT; side < OPERATORS[at.op].arity; side++) {
        rows &= rows_with(side, now[node_operand(at, side)]);
    }
    unsigned holding = rows & OPERATORS[at.op].expansion;
    return (holding ? MAY_HOLD : 0) | (holding != rows ? MAY_FAIL : 0);
}

possible_values open_end_values(arena *scratch, const sample *s, const trace *prefix,
                                const formula *f) {
    arena *memory = arena_child(scratch);
    possible_values *now = ARENA_ARRAY(memory, possible_values, f->count);
    possible_values *next = ARENA_ARRAY(memory, possible_values, f->count);
    for (uint32_t node = 0; node < f->count; node++) {
        now[node] = MAY_DO_EITHER;
    }
    for (size_t step = prefix->length; step-- > 0;) {
        budget_poll_between(step * f->count, (step + 1) * f->count);
        possible_values *spare = next;
        next = now;
        now = spare;
        for (uint32_t node = 0; node < f->count; node++) {
            ltl_node at = f->nodes[node];
            now[node] = at.op != OP_ATOM                              ? unfold(f, node, now, next)
                        : letter_has(s, prefix->steps[step], at.left) ? MAY_HOLD
                                                                      : MAY_FAIL;
        }
    }
    possible_values values = now[f->root];
    arena_free(memory);
    return values;
}
