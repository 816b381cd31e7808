/* The limits of a sample through the public interface, and what holds for large samples. */
#include <stdio.h>

#include "base/budget.h"
#include "eval/batch.h"
#include "eval/batched_sample.h"
#include "eval/reference.h"
#include "sat/matrix.h"
#include "support/faults.h"
#include "support/randomised.h"

static void propositions_end_at_their_limit(void **state) {
    (void)state;
    ltlearn_problem *problem = ltlearn_new();
    for (unsigned i = 0; i < 65536; i++) {
        char name[16];
        snprintf(name, sizeof name, "p%u", i);
        assert_int_equal(ltlearn_add_proposition(problem, name), LTLEARN_OK);
    }
    assert_int_equal(ltlearn_add_proposition(problem, "q"), LTLEARN_BAD_INPUT);
    assert_contains(ltlearn_message(problem), "at most 65536 propositions");
    assert_int_equal(ltlearn_read_class_text(problem, true, "log", "p1\nq\n", 5),
                     LTLEARN_BAD_INPUT);
    assert_contains(ltlearn_message(problem),
                    "log:1: a sample can have at most 65536 propositions");
    assert_int_equal(ltlearn_count(problem, LTLEARN_PROPOSITIONS), 65536);
    ltlearn_free(problem);
}

static void steps_end_at_their_limit(void **state) {
    const bool *values = ARENA_ARRAY(*state, bool, 10000001);
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_add_proposition(problem, "a"), LTLEARN_OK);
    assert_int_equal(ltlearn_add_trace(problem, true, values, 10000001, 0), LTLEARN_BAD_INPUT);
    assert_contains(ltlearn_message(problem), "trace 1: expected 1 to 10000000 steps");
    assert_int_equal(ltlearn_add_trace(problem, true, values, 10000000, 0), LTLEARN_OK);
    ltlearn_free(problem);
}

static void add_empty_step(void *s) {
    uint32_t letter = sample_letter(s, NULL, 0);
    sample_add(s, true, &letter, 1, NO_LOOP, "file", 7);
}

static void traces_end_at_their_limit(void **state) {
    sample *s = sample_new(*state);
    s->occurrences.count = 10000000 - 1; /* as if given; their memory stays untouched */
    add_empty_step(s);
    assert_raises(add_empty_step, s, LTLEARN_BAD_INPUT,
                  "file:7: a sample can have at most 10000000 traces");
}

static void add_many(void *s) {
    for (unsigned i = 0; i < 100000; i++) {
        add_empty_step(s);
    }
}

static void an_interrupt_stops_a_stream_of_short_traces(void **state) {
    budget limits;
    budget_init(&limits);
    limits.interrupted = true;
    fault caught;
    assert_int_equal(fault_guard(&limits, add_many, sample_new(*state), &caught),
                     LTLEARN_INTERRUPTED);
}

/* Batches for all of its propositions would take over 100 MB. */
static void a_wide_sample_is_evaluated_without_batches(void **state) {
    rng dice = {1};
    sample *s = random_sample(*state, &dice, (sample_shape){3, 700, 1, 60, BOTH_KINDS}, NULL);
    for (uint32_t i = sample_propositions(s); i < 50000; i++) {
        interner_add(&s->names, &i, sizeof i);
    }
    budget limits;
    budget_init(&limits);
    limits.memory_limit = 1 << 20;
    arena *small = arena_root(&limits);
    const batched_sample *batched = batched_new(small, s, 0);
    const uint32_t *order = traces_by_length(*state, s);
    uint32_t *errors = ARENA_ARRAY(*state, uint32_t, s->traces.count);
    for (unsigned round = 0; round < test_rounds(20); round++) {
        formula f = random_formula(*state, &dice, 3, LEARNABLE_OPS, 6);
        const bool *verdicts = reference_verdicts(*state, s, &f);
        size_t count = batched_errors(small, batched, &f, errors, s->traces.count);
        size_t seen = 0;
        for (size_t i = 0; i < s->traces.count; i++) {
            if (verdicts[order[i]] != s->traces.items[order[i]].positive) {
                assert_int_equal(errors[seen++], order[i]);
            }
        }
        assert_int_equal(count, seen);
    }
    arena_free(small);
}

static void expand_generated_text(void *memory) {
    static const char chars[] = "// The sketch.\nfact { some F }\n// A tree.\nfact { no G }\n";
    const source in = {GENERATED_ORIGIN, chars, sizeof chars - 1};
    atom_universe atoms = {.memory = memory, .nodes = 9, .place = {&in, 22, 28}};
    universe_spend(&atoms, 8388608);
    atoms.place = (span){&in, 49, 53};
    universe_spend(&atoms, 1);
}

static void grounding_generated_text_too_far_names_its_part(void **state) {
    assert_raises(expand_generated_text, *state, LTLEARN_BAD_INPUT,
                  "or fewer propositions\n    the part is \"A tree.\", at line 4 of what "
                  "--show-constraints prints");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(propositions_end_at_their_limit),
        ARENA_TEST(steps_end_at_their_limit),
        ARENA_TEST(traces_end_at_their_limit),
        ARENA_TEST(an_interrupt_stops_a_stream_of_short_traces),
        ARENA_TEST(a_wide_sample_is_evaluated_without_batches),
        ARENA_TEST(grounding_generated_text_too_far_names_its_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
