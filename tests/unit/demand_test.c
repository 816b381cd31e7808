/* Derived demands against the operators themselves, on every sibling and hole of short traces. */
#include "support/check.h"

#include "eval/kernels.h"
#include "search/demand.h"
#include "support/randomised.h"

typedef struct {
    const trace_batch *tb;
    uint64_t *sibling, *hole, *value, *demand, *derived;
} bench;

/* Gives the batch's one trace these values, a bit for each step. */
static void fill(const trace_batch *tb, uint64_t *signature, unsigned bits) {
    for (size_t row = 0; row < tb->rows; row++) {
        signature[row * tb->words] = bits >> row & 1;
    }
}

static void check_step(const bench *b, step_kind kind) {
    const trace_batch *tb = b->tb;
    derivation made = demand_derive(tb, kind, b->sibling, b->demand, b->derived);
    for (unsigned bits = 0; bits < 1U << tb->rows; bits++) {
        fill(tb, b->hole, bits);
        bool left = step_hole_is_left(kind);
        tb->kernels->apply(tb, step_operator(kind), b->value, left ? b->hole : b->sibling,
                           left ? b->sibling : b->hole);
        bool works = demand_is_met(tb, b->demand, b->value);
        bool passes = made && demand_is_met(tb, b->derived, b->hole);
        assert_true((made & DERIVED_EXACT) ? passes == works : passes >= works);
        if (works && !(made & DERIVED_HELPS)) {
            fill(tb, b->value, kind == STEP_PREMISE ? ~bits : bits);
            assert_true(demand_is_met(tb, b->demand, b->value));
        }
        if (works && op_is_fixed_point(step_operator(kind)) && !left) {
            demand_on_goal(tb, step_operator(kind), b->demand, b->value);
            assert_true(demand_is_met(tb, b->value, b->hole));
        }
    }
}

static void check_demand(const bench *b, unsigned steps, bool truth, bool some) {
    const trace_batch *tb = b->tb;
    bool several = (steps & (steps - 1)) != 0;
    fill(tb, b->demand, steps);
    b->demand[tb->signature_words + DEMAND_TRUE * tb->words] = steps && truth;
    b->demand[tb->signature_words + DEMAND_SOME * tb->words] = several && some;
    b->demand[tb->signature_words + DEMAND_EVERY * tb->words] = several && !some;
    for (unsigned bits = 0; bits < 1U << tb->rows; bits++) {
        fill(tb, b->sibling, bits);
        unsigned right = (truth ? bits : ~bits) & steps;
        assert_int_equal(demand_is_met(tb, b->demand, b->sibling),
                         some && steps ? right != 0 : right == steps);
        FOR_EACH_OPERATOR(op, ALL_OPS) {
            for (unsigned side = 0; side < OPERATORS[op].arity; side++) {
                check_step(b, step_towards(op, side == 0));
            }
        }
    }
}

static void check_trace(arena *memory, uint32_t length, uint32_t loop) {
    sample *s = sample_new(memory);
    uint32_t letters[4];
    for (uint64_t i = 0; i < length; i++) {
        letters[i] = sample_letter(s, &i, 1);
    }
    for (uint32_t i = 0; i < 2; i++) {
        interner_add(&s->names, &i, sizeof i);
    }
    uint32_t index = sample_add(s, true, letters, length, loop, NULL, 1);
    bench b = {.tb = batch_new(memory, s, &index, 1)};
    uint64_t **signatures[] = {&b.sibling, &b.hole, &b.value, &b.demand, &b.derived};
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        *signatures[i] = ARENA_ARRAY(memory, uint64_t, demand_words(b.tb));
    }
    for (unsigned code = 0; code < 4U << length; code++) {
        check_demand(&b, code >> 2, code & 1, code & 2);
    }
}

static void derived_demands_are_necessary_and_exact_ones_sufficient(void **state) {
    for (uint32_t length = 1; length <= 4; length++) {
        for (uint32_t loop = 0; loop <= length; loop++) {
            check_trace(*state, length, loop < length ? loop : NO_LOOP);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(derived_demands_are_necessary_and_exact_ones_sufficient),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
