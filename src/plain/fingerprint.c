#include "plain/fingerprint.h"

#include "base/random.h"

enum {
    TRACES = 64,
    STEPS = 8
};

typedef uint64_t timeline[STEPS]; /* at each step, a bit for each trace */

struct fingerprinter {
    timeline ends, loops; /* where each trace has its last step, and the step after that */
    uint64_t finite;
    timeline *values; /* by node */
};

fingerprinter *fingerprinter_new(arena *memory, universe over, uint32_t nodes) {
    fingerprinter *p = ARENA_NEW(memory, fingerprinter);
    p->values = ARENA_ARRAY(memory, timeline, nodes);
    rng dice = {0};
    for (unsigned n = 0; n < TRACES; n++) {
        uint64_t bit = (uint64_t)1 << n;
        uint32_t last = n % STEPS;
        p->ends[last] |= bit;
        if (over == OVER_FINITE || (over == OVER_BOTH && n < TRACES / 2)) {
            p->finite |= bit;
        } else {
            p->loops[random_below(&dice, last + 1)] |= bit;
        }
    }
    return p;
}

/* On half of the traces it never changes, or hardly any would satisfy an invariant. */
static void draw_proposition(uint32_t proposition, timeline values) {
    rng dice = {proposition};
    uint64_t steady = random_next(&dice);
    uint64_t usual = random_next(&dice);
    for (unsigned step = 0; step < STEPS; step++) {
        values[step] = usual ^ (random_next(&dice) & ~steady);
    }
}

/* One backward pass, with `last_carry` after the last step of each trace. */
static void unfold(fingerprinter *p, const formula *f, uint32_t i, uint64_t last_carry) {
    ltl_node node = f->nodes[i];
    const operator_info *row = &OPERATORS[node.op];
    const uint64_t *left = p->values[row->arity > 0 ? node.left : i];
    const uint64_t *right = p->values[row->arity > 1 ? node.right : i];
    const uint64_t *carried = p->values[formula_carried(f, i)];
    uint64_t carry = 0;
    for (unsigned step = STEPS; step-- > 0;) {
        carry = LAW_SELECT(p->ends[step], carry, last_carry);
        p->values[i][step] = LAW_BITWISE(row->expansion, left[step], right[step], carry);
        carry = carried[step];
    }
}

/* For a fixed point, a first pass settles the value where each loop starts. */
static void evaluate(fingerprinter *p, const formula *f, uint32_t i) {
    ltl_op op = f->nodes[i].op;
    uint64_t weak = all_bits(OPERATORS[op].weak);
    if (op_is_fixed_point(op)) {
        unfold(p, f, i, weak);
    }
    uint64_t last_carry = p->finite & weak;
    for (unsigned step = 0; step < STEPS; step++) {
        last_carry |= p->loops[step] & p->values[formula_carried(f, i)][step];
    }
    unfold(p, f, i, last_carry);
}

void fingerprints_take(fingerprinter *p, const formula *f, uint32_t first) {
    for (uint32_t i = first; i < f->count; i++) {
        if (f->nodes[i].op == OP_ATOM) {
            draw_proposition(f->nodes[i].left, p->values[i]);
        } else {
            evaluate(p, f, i);
        }
    }
}

uint64_t fingerprint_of(const fingerprinter *p, uint32_t node) {
    return p->values[node][0];
}
