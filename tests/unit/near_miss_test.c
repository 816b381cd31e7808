/* Near misses, against the distances between all short traces. */
#include "generate/near_miss.h"

#include "eval/reference.h"
#include "support/check.h"
#include "support/randomised.h"

enum {
    WIDTH = 2,
    LENGTH = 3,
    WORDS = 1 << WIDTH * LENGTH
};

/* Bit WIDTH * i + p of a word is proposition p at step i. */
static uint32_t add_word(sample *s, uint32_t word, uint32_t loop) {
    uint32_t steps[LENGTH];
    for (uint32_t i = 0; i < LENGTH; i++) {
        steps[i] = sample_letter(s, &(uint64_t){word >> WIDTH * i & ((1U << WIDTH) - 1)}, 1);
    }
    return sample_add(s, true, steps, LENGTH, loop, NULL, 0);
}

static uint32_t word_of(const sample *s, occurrence given) {
    const trace *t = &s->traces.items[given.trace];
    uint32_t word = 0;
    for (uint32_t i = 0, at = 0; i < LENGTH; i++, at = at + 1 < t->length ? at + 1 : t->loop) {
        for (uint32_t p = 0; p < WIDTH; p++) {
            word |= (uint32_t)letter_has(s, t->steps[at], p) << (WIDTH * i + p);
        }
    }
    return word;
}

/* For each word with this loop, the fewest flips that make the formula hold, or WORDS. */
static const int *distances(arena *memory, const formula *f, uint32_t loop) {
    sample *every = sample_new(memory);
    int *flips = ARENA_ARRAY(memory, int, WORDS);
    for (uint32_t word = 0; word < WORDS; word++) {
        add_word(every, word, loop);
    }
    const bool *holds = reference_verdicts(memory, every, f);
    for (uint32_t word = 0; word < WORDS; word++) {
        flips[word] = WORDS;
        for (uint32_t other = 0; other < WORDS; other++) {
            int apart = __builtin_popcount(word ^ other);
            flips[word] = holds[other] && apart < flips[word] ? apart : flips[word];
        }
    }
    return flips;
}

static uint32_t loop_of(trace_form form) {
    return form == FORM_FINITE ? NO_LOOP : LENGTH - 1;
}

static sample_order random_order(arena *memory, unsigned seed) {
    rng dice = {seed};
    formula_pool pool = pool_new(memory, false);
    formula left = random_formula(memory, &dice, WIDTH, ALL_OPS, 1 + seed % 5);
    formula right = random_formula(memory, &dice, WIDTH, ALL_OPS, 1 + seed % 7);
    uint32_t first = pool_add(&pool, &left);
    formula *f = ARENA_NEW(memory, formula);
    *f = pool_extract(memory, &pool, pool_node(&pool, OP_AND, first, pool_add(&pool, &right)));
    return (sample_order){.rule = f,
                          .propositions = WIDTH,
                          .wanted = {WORDS, random_below(&dice, 4)},
                          .shortest = LENGTH,
                          .longest = LENGTH,
                          .form = (trace_form)(seed % 3),
                          .seed = seed,
                          .methods = ALL_METHODS};
}

static void the_rules_together_are_the_formula(void **state) {
    for (unsigned seed = 0; seed < test_rounds(200); seed++) {
        arena *memory = arena_child(*state);
        op_set ops = OP_BIT(OP_AND) | OP_BIT(OP_ALWAYS) | OP_BIT(OP_IMPLIES) | OP_BIT(OP_NEXT);
        formula f = random_formula(memory, &(rng){seed}, WIDTH, ops, 1 + seed % 12);
        rule_set rules = rules_of(memory, &f);
        uint32_t loop = seed % 4 < LENGTH ? seed % 4 : NO_LOOP;
        bool broken[WORDS] = {0};
        for (size_t i = 0; i < rules.roots.count; i++) {
            formula rule = pool_extract(memory, &rules.pool, rules.roots.items[i]);
            const int *flips = distances(memory, &rule, loop);
            for (uint32_t word = 0; word < WORDS; word++) {
                broken[word] |= flips[word] > 0;
            }
        }
        const int *flips = distances(memory, &f, loop);
        for (uint32_t word = 0; word < WORDS; word++) {
            assert_int_equal(broken[word], flips[word] > 0);
        }
        arena_free(memory);
    }
}

static void negatives_are_near_and_short_only_if_no_more_exist(void **state) {
    for (unsigned seed = 0; seed < test_rounds(60); seed++) {
        arena *memory = arena_child(*state);
        sample_order order = random_order(memory, seed);
        miss_report report;
        const sample *s = generate_near_misses(memory, &order, &report);
        uint32_t farther = 0;
        for (size_t i = s->positives; i < s->occurrences.count; i++) {
            occurrence given = s->occurrences.items[i];
            int flips = distances(memory, order.rule, given.loop)[word_of(s, given)];
            assert_in_range(flips, 1, MOST_FLIPS);
            farther += flips > 1;
        }
        assert_int_equal(report.farther, farther);
        if (order.form != FORM_LASSO) {
            const int *flips = distances(memory, order.rule, loop_of(order.form));
            size_t near = 0;
            for (uint32_t word = 0; word < WORDS; word++) {
                near += flips[word] > 0 && flips[word] <= MOST_FLIPS;
            }
            assert_int_equal(s->negatives, near);
        }
        arena_free(memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_rules_together_are_the_formula),
        ARENA_TEST(negatives_are_near_and_short_only_if_no_more_exist),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
