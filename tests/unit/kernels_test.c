/* The kernels of each instruction set against the reference evaluator. */
#include "support/check.h"

#include <string.h>

#include "eval/batched_sample.h"
#include "eval/kernels.h"
#include "eval/reference.h"
#include "support/randomised.h"

static void assert_signature(arena *memory, const sample *s, const trace_batch *tb,
                             const formula *f) {
    const uint64_t *signature = batch_evaluate(memory, tb, f);
    bool *values = ARENA_ARRAY(memory, bool, f->count * s->longest);
    for (uint32_t lane = 0; lane < tb->lanes; lane++) {
        const trace *t = &s->traces.items[tb->traces[lane]];
        reference_values(s, t, f, values);
        uint32_t first = tb->rows - t->length;
        for (uint32_t row = 0; row < tb->rows; row++) {
            bool expected = row >= first && values[f->root * t->length + row - first];
            assert_int_equal(row_has(signature + row * tb->words, lane), expected);
        }
    }
}

static void signatures_match_the_reference_evaluator(void **state) {
    rng dice = {1};
    for (unsigned round = 0; round < 60; round++) {
        arena *memory = arena_child(*state);
        sample_shape shape = {3, 1 + random_below(&dice, 1100), 1, round % 7 ? 9 : 80, round % 3};
        const sample *s = random_sample(memory, &dice, shape, NULL);
        trace_batch tb =
            *batch_new(memory, s, traces_by_length(memory, s), (uint32_t)s->traces.count);
        formula f = random_formula(memory, &dice, 3, ALL_OPS, 1 + round % 5);
        for (size_t i = 0; kernels_supported(i); i++) {
            tb.kernels = kernels_supported(i);
            assert_signature(memory, s, &tb, &f);
        }
        arena_free(memory);
    }
}

static bool passes(const clause_filter *filter, uint32_t column) {
    for (unsigned first = 0; first < FILTER_ROWS; first += filter->clause_length) {
        bool met = false;
        for (unsigned row = first; row < first + filter->clause_length; row++) {
            met |= row_has(filter->rows[row], column) == filter->wanted;
        }
        if (!met) {
            return false;
        }
    }
    return true;
}

static void assert_sifts(arena *memory, const kernels *set, const clause_filter *filter,
                         uint32_t blocks) {
    uint64_t *columns = arena_alloc_aligned(memory, blocks, BLOCK_BITS / 8);
    uint32_t *live = ARENA_ARRAY(memory, uint32_t, blocks);
    for (uint32_t block = 0; block < blocks; block++) {
        live[block] = block;
        columns[block * BLOCK_WORDS + block % BLOCK_WORDS] = UINT64_MAX;
    }
    size_t count = set->sift(filter, columns, live, blocks);
    size_t listed = 0;
    for (uint32_t block = 0; block < blocks; block++) {
        bool any = false;
        for (uint32_t bit = 0; bit < BLOCK_BITS; bit++) {
            bool expected =
                bit / 64 == block % BLOCK_WORDS && passes(filter, block * BLOCK_BITS + bit);
            assert_int_equal(row_has(columns, block * BLOCK_BITS + bit), expected);
            any |= expected;
        }
        if (any) {
            assert_int_equal(live[listed++], block);
        }
    }
    assert_int_equal(count, listed);
}

static void filters_keep_what_meets_every_clause(void **state) {
    const uint32_t blocks = 24;
    rng dice = {2};
    for (unsigned round = 0; round < 16; round++) {
        clause_filter filter = {.clause_length = 1U << round % 4, .wanted = round / 4 % 2};
        for (unsigned row = 0; row < FILTER_ROWS; row++) {
            uint64_t *bits = arena_alloc_aligned(*state, blocks, BLOCK_BITS / 8);
            for (size_t w = 0; w < (size_t)blocks * BLOCK_WORDS; w++) {
                bits[w] = random_next(&dice);
            }
            filter.rows[row] = bits;
        }
        for (size_t i = 0; kernels_supported(i); i++) {
            assert_sifts(*state, kernels_supported(i), &filter, blocks);
        }
    }
}

static bool fails(const trial *t, uint32_t column) {
    unsigned right = 0;
    for (unsigned row = 0; row < t->length; row++) {
        right += row_has(t->rows[row], column) == t->wanted;
    }
    return t->everywhere ? right < t->length : right == 0;
}

static void assert_counts(arena *memory, const kernels *set, error_count counts) {
    uint64_t *columns = arena_alloc_aligned(memory, 1, BLOCK_BITS / 8);
    counts.counters = arena_alloc_aligned(memory, counts.digits, BLOCK_BITS / 8);
    memset(columns, 0xFF, BLOCK_BITS / 8);
    uint32_t live = 0;
    size_t kept = set->count_failures(&counts, columns, &live, 1);
    bool any = false;
    for (uint32_t column = 0; column < BLOCK_BITS; column++) {
        unsigned failures = 0;
        for (size_t i = 0; i < counts.trial_count; i++) {
            failures += fails(&counts.trials[i], column);
        }
        assert_int_equal(row_has(columns, column), failures < 1U << counts.digits);
        any |= row_has(columns, column);
    }
    assert_int_equal(kept, any);
}

static void tallies_drop_what_fails_too_often(void **state) {
    rng dice = {4};
    trial trials[35];
    for (trial *t = trials; t < trials + COUNT_OF(trials); t++) {
        *t = (trial){.length = 1 + random_below(&dice, 3)};
        t->wanted = random_below(&dice, 2);
        t->everywhere = random_below(&dice, 2);
        for (unsigned row = 0; row < t->length; row++) {
            uint64_t *bits = arena_alloc_aligned(*state, 1, BLOCK_BITS / 8);
            for (size_t w = 0; w < BLOCK_WORDS; w++) {
                bits[w] = random_next(&dice);
            }
            t->rows[row] = bits;
        }
    }
    for (size_t count = 0; count <= COUNT_OF(trials); count++) {
        for (size_t i = 0; kernels_supported(i); i++) {
            assert_counts(*state, kernels_supported(i),
                          (error_count){trials, count, NULL, 1 + count % 4});
        }
    }
}

static void errors_are_listed_shortest_first(void **state) {
    rng dice = {3};
    const sample *s =
        random_sample(*state, &dice, (sample_shape){2, 1500, 1, 90, BOTH_KINDS}, NULL);
    formula f = random_formula(*state, &dice, 2, LEARNABLE_OPS, 5);
    const bool *verdicts = reference_verdicts(*state, s, &f);
    uint32_t *errors = ARENA_ARRAY(*state, uint32_t, s->traces.count);
    size_t count = batched_errors(*state, batched_new(*state, s, 0), &f, errors, s->traces.count);
    size_t expected = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        expected += verdicts[i] != s->traces.items[i].positive;
    }
    assert_int_equal(count, expected);
    for (size_t i = 0; i < count; i++) {
        const trace *t = &s->traces.items[errors[i]];
        assert_int_not_equal(verdicts[errors[i]], t->positive);
        assert_true(i == 0 || s->traces.items[errors[i - 1]].length <= t->length);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(signatures_match_the_reference_evaluator),
        ARENA_TEST(filters_keep_what_meets_every_clause),
        ARENA_TEST(tallies_drop_what_fails_too_often),
        ARENA_TEST(errors_are_listed_shortest_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
