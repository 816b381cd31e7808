/* The generator, and each of its methods alone, against a list of all traces. */
#include "generate/generate.h"

#include <string.h>

#include "eval/reference.h"
#include "ltl/parse.h"
#include "read/scan.h"
#include "support/check.h"
#include "support/randomised.h"

/* Every trace that the order allows, with all its spellings as repeats. All are positive. */
static sample *all_traces(arena *memory, const sample_order *order) {
    sample *s = sample_new(memory);
    uint32_t steps[8];
    uint32_t width = order->propositions;
    for (uint32_t length = order->shortest; length <= order->longest; length++) {
        for (uint64_t word = 0; word >> width * length == 0; word++) {
            for (uint32_t i = 0; i < length; i++) {
                steps[i] =
                    sample_letter(s, &(uint64_t){word >> width * i & ((1U << width) - 1)}, 1);
            }
            for (uint32_t loop = order->form == FORM_LASSO ? 0 : length - 1; loop < length;
                 loop++) {
                sample_add(s, true, steps, length, order->form == FORM_FINITE ? NO_LOOP : loop,
                           NULL, 0);
            }
        }
    }
    return s;
}

static void assert_labelled_by(arena *memory, const sample *s, const formula *f) {
    const bool *holds = reference_verdicts(memory, s, f);
    for (size_t i = 0; i < s->traces.count; i++) {
        assert_int_equal(holds[i], s->traces.items[i].positive);
    }
}

static void assert_as_ordered(arena *memory, const sample_order *order, const size_t *sizes) {
    const sample *s = generate_sample(memory, order);
    assert_int_equal(s->negatives, sizes[0] < order->wanted[0] ? sizes[0] : order->wanted[0]);
    assert_int_equal(s->positives, sizes[1] < order->wanted[1] ? sizes[1] : order->wanted[1]);
    assert_int_equal(s->traces.count, s->occurrences.count);
    assert_labelled_by(memory, s, order->rule);
    for (size_t i = 0; i < s->occurrences.count; i++) {
        occurrence given = s->occurrences.items[i];
        assert_in_range(given.length, order->shortest, order->longest);
        assert_int_equal(given.loop == NO_LOOP, order->form == FORM_FINITE);
        assert_true(order->form != FORM_STUTTER || given.loop == given.length - 1);
    }
}

static void a_class_is_short_only_if_no_more_exist(void **state) {
    for (unsigned seed = 0; seed < test_rounds(150); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        sample_order order = {.propositions = 1 + random_below(&dice, 2),
                              .longest = 1 + random_below(&dice, 3),
                              .form = (trace_form)(seed % 3),
                              .seed = seed};
        order.longest += order.propositions == 1 ? 2 : 0;
        order.shortest = 1 + random_below(&dice, order.longest);
        formula f = random_formula(memory, &dice, order.propositions, ALL_OPS, 1 + seed % 7);
        order.rule = &f;
        const sample *every = all_traces(memory, &order);
        const bool *holds = reference_verdicts(memory, every, &f);
        size_t sizes[2] = {0};
        for (size_t i = 0; i < every->traces.count; i++) {
            sizes[holds[i]]++;
        }
        order.wanted[seed % 2] = 1000;
        order.wanted[1 - seed % 2] = random_below(&dice, 20);
        const unsigned methods[] = {ALL_METHODS, METHOD_WALK, METHOD_SOLVE};
        for (size_t i = 0; i < COUNT_OF(methods); i++) {
            order.methods = methods[i];
            assert_as_ordered(memory, &order, sizes);
        }
        arena_free(memory);
    }
}

static formula over_abc(arena *memory, const char *written) {
    interner names = {.memory = memory};
    for (const char *name = "abc"; *name; name++) {
        interner_add(&names, name, 1);
    }
    return formula_parse(memory, span_whole(&(source){"", written, strlen(written)}),
                         &(formula_context){.names = &names});
}

/* Pearson's test of the first trace under many seeds. A word is as likely as its spellings. */
static void assert_uniform(arena *memory, const char *written, unsigned methods) {
    const unsigned draws = 2000;
    formula f = over_abc(memory, written);
    sample_order order = {&f, 2, {0, 1}, 3, 3, FORM_LASSO, 0, methods};
    sample *every = all_traces(memory, &order);
    const bool *holds = reference_verdicts(memory, every, &f);
    double spellings = 0;
    double *weights = ARENA_ARRAY(memory, double, every->traces.count);
    for (size_t i = 0; i < every->traces.count; i++) {
        spellings += weights[i] = holds[i] ? every->traces.items[i].repeats : 0;
    }
    for (; order.seed < draws; order.seed++) {
        arena *scratch = arena_child(memory);
        generate_deal(scratch, generate_sample(scratch, &order), 0, 0, every);
        arena_free(scratch);
    }
    double deviation = 0;
    double words = 0;
    for (size_t i = 0; i < every->traces.count; i++) {
        double expected = draws * weights[i] / spellings;
        double excess = every->traces.items[i].repeats - weights[i] - expected;
        deviation += holds[i] ? excess * excess / expected : 0;
        words += holds[i];
    }
    assert_true(words > 20 && deviation < 2 * words);
}

static void guessing_and_walking_are_uniform(void **state) {
    assert_uniform(*state, "a & X(a U b)", METHOD_GUESS);
    assert_uniform(*state, "G(a -> X b) & G F a", METHOD_WALK);
}

static void rare_classes_are_filled_and_varied(void **state) {
    const struct {
        const char *written;
        uint32_t length;
    } cases[] = {
        {"G(a & b)", 50},
        {"G(a -> X b) & G(b -> X !c)", 200},
        {"G(a <-> X !a) & G(b -> F c)", 5000},
        {"G(a <-> X X X X X X X X X X X X X X X X X X X X b)", 60},
    };
    for (size_t i = 0; i < 3 * COUNT_OF(cases); i++) {
        formula f = over_abc(*state, cases[i / 3].written);
        uint32_t length = cases[i / 3].length;
        sample_order order = {&f, 3, {0, 10}, length, length, FORM_LASSO, i, ALL_METHODS};
        order.form = i % 3 == 2 && i / 3 != 2 ? FORM_STUTTER : i % 3 ? FORM_FINITE : FORM_LASSO;
        const sample *s = generate_sample(*state, &order);
        assert_int_equal(s->positives, 10);
        assert_labelled_by(*state, s, &f);
        for (size_t j = 1; j < s->traces.count; j++) {
            const trace *t = &s->traces.items[j];
            uint32_t differences = 0;
            for (uint32_t k = 0; k < t[0].length && k < t[-1].length; k++) {
                differences += t[0].steps[k] != t[-1].steps[k];
            }
            assert_true(differences > length / 5);
        }
    }
}

static void the_api_generates_a_task_to_learn_from(void **state) {
    (void)state;
    ltlearn_problem *problem = ltlearn_new();
    bool complete = false;
    assert_int_equal(ltlearn_set(problem, "negatives", "30"), LTLEARN_OK);
    assert_int_equal(ltlearn_generate(problem, "f", "a U", &complete), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_generate(problem, "f", "a", NULL), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_count(problem, LTLEARN_PROPOSITIONS), 0);
    assert_int_equal(ltlearn_generate(problem, "f", "a U b", &complete), LTLEARN_OK);
    assert_true(complete);
    assert_int_equal(ltlearn_count(problem, LTLEARN_POSITIVES), 20);
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 30);
    assert_int_equal(ltlearn_generate(problem, "f", "a", &complete), LTLEARN_MISUSE);
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    assert_string_equal(ltlearn_formula_text(ltlearn_answer_formula(answer), "infix"), "a U b");
    ltlearn_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_class_is_short_only_if_no_more_exist),
        ARENA_TEST(guessing_and_walking_are_uniform),
        ARENA_TEST(rare_classes_are_filled_and_varied),
        cmocka_unit_test(the_api_generates_a_task_to_learn_from),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
