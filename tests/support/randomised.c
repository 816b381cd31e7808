#include "support/randomised.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "generate/generate.h"

static ltl_op operator_among(rng *dice, op_set operators) {
    for (;;) {
        ltl_op op = (ltl_op)(1 + random_below(dice, OP_COUNT - 1));
        if (op_set_has(operators, op)) {
            return op;
        }
    }
}

formula random_formula(arena *memory, rng *dice, uint32_t propositions, op_set operators,
                       uint32_t operator_nodes) {
    formula_pool pool = pool_new(memory, false);
    for (uint32_t p = 0; p < propositions; p++) {
        pool_atom(&pool, p);
    }
    uint32_t last = random_below(dice, propositions);
    for (uint32_t i = 0; i < operator_nodes; i++) {
        ltl_op op = operator_among(dice, operators);
        unsigned arity = OPERATORS[op].arity;
        uint32_t known = (uint32_t)pool.nodes.count;
        bool starts_branch = i + 2 < operator_nodes && random_below(dice, 4) == 0;
        uint32_t first = starts_branch ? random_below(dice, propositions) : last;
        uint32_t second = random_below(dice, known);
        bool swap = arity == 2 && random_below(dice, 2);
        last = pool_node(&pool, op, arity > 0 ? (swap ? second : first) : NO_NODE,
                         arity > 1 ? (swap ? first : second) : NO_NODE);
    }
    return pool_extract(memory, &pool, last);
}

static void add_planted(arena *memory, rng *dice, sample_shape shape, const formula *planted,
                        sample *s) {
    uint32_t wanted[2][2] = {{0}}; /* by whether they are finite, then by label */
    for (uint32_t i = 0; i < shape.traces; i++) {
        wanted[shape.kinds == BOTH_KINDS ? random_below(dice, 2) : shape.kinds == ONLY_FINITE]
              [i % 2]++;
    }
    for (int finite = 0; finite < 2; finite++) {
        arena *scratch = arena_child(memory);
        sample_order order = {.rule = planted,
                              .propositions = shape.propositions,
                              .wanted = {wanted[finite][0], wanted[finite][1]},
                              .shortest = shape.shortest,
                              .longest = shape.longest,
                              .form = finite ? FORM_FINITE : FORM_LASSO,
                              .seed = random_next(dice),
                              .methods = ALL_METHODS};
        generate_deal(scratch, generate_sample(scratch, &order), 0, order.seed, s);
        arena_free(scratch);
    }
}

sample *random_sample(arena *memory, rng *dice, sample_shape shape, const formula *planted) {
    sample *s = sample_new(memory);
    for (uint32_t p = 0; p < shape.propositions; p++) {
        const char *name = text_format(memory, "x%u", p);
        interner_add(&s->names, name, strlen(name));
    }
    if (planted) {
        add_planted(memory, dice, shape, planted, s);
        return s;
    }
    sample *words = sample_new(memory); /* numbers the distinct words, to label each just once */
    uint64_t label_seed = random_next(dice);
    uint32_t *steps = ARENA_ARRAY(memory, uint32_t, shape.longest);
    for (uint32_t i = 0; i < shape.traces; i++) {
        uint32_t length = shape.shortest + random_below(dice, shape.longest - shape.shortest + 1);
        for (uint32_t step = 0; step < length; step++) {
            uint64_t bits = random_next(dice) >> (64 - shape.propositions);
            steps[step] = sample_letter(s, &bits, 1);
        }
        bool finite =
            shape.kinds == BOTH_KINDS ? random_below(dice, 2) : shape.kinds == ONLY_FINITE;
        uint32_t loop = finite ? NO_LOOP : random_below(dice, length);
        rng coin = {label_seed + sample_add(words, true, steps, length, loop, NULL, 0)};
        sample_add(s, random_below(&coin, 2), steps, length, loop, NULL, (size_t)i + 1);
    }
    return s;
}

op_set random_operators(rng *dice) {
    op_set some = (op_set)random_next(dice) & LEARNABLE_OPS;
    op_set fewer = some & (op_set)random_next(dice);
    const op_set choices[] = {DEFAULT_OPS, LEARNABLE_OPS, some, fewer};
    op_set chosen = choices[random_below(dice, COUNT_OF(choices))];
    return chosen ? chosen : LEARNABLE_OPS;
}

ltl_op random_operator(rng *dice, unsigned arity) {
    ltl_op op = OP_ATOM;
    while (OPERATORS[op].arity != arity) {
        op = (ltl_op)random_below(dice, OP_COUNT);
    }
    return op;
}

unsigned test_rounds(unsigned usual) {
    const char *factor = getenv("LTLEARN_TEST_ROUNDS");
    unsigned scaled = factor ? (unsigned)(usual * strtod(factor, NULL)) : usual;
    return scaled ? scaled : 1;
}

unsigned test_rounds_at_least(unsigned usual) {
    return test_rounds(usual) > usual ? test_rounds(usual) : usual;
}
