/* The parts of learning with errors: counting them, refuting by them, and stopping early. */
#include <string.h>

#include "api/stream.h"
#include "base/text.h"
#include "sat/counter.h"
#include "sat/solver.h"
#include "support/check.h"
#include "support/randomised.h"

enum {
    ROUNDS = 200,
    ADDENDS = 6,
    BREACHES = 4,
    WORDS = 8
};

static void a_counter_allows_exactly_the_sums_within_it(void **state) {
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        uint32_t heaviest = seed % 2 ? 3 : 1000000;
        int64_t most = (int64_t)random_below(&dice, 3 * heaviest) - 1;
        solver *s = solver_new(memory);
        circuit *c = circuit_new(memory, solver_sink(s));
        sequential_counter t = counter_new(memory, c, most);
        literal chosen = LIT_TRUE;
        int64_t sum = 0;
        for (unsigned i = 0; i < ADDENDS; i++) {
            literal counted = circuit_input(c);
            int64_t weight = 1 + random_below(&dice, heaviest);
            counter_add(&t, counted, weight);
            bool counts = random_below(&dice, 2);
            sum += counts ? weight : 0;
            chosen = circuit_and(c, chosen, counts ? counted : -counted);
            assert_int_equal(solver_solve(s, circuit_export(c, chosen), NO_CONFLICT_LIMIT),
                             sum <= most ? VERDICT_FOUND : VERDICT_NONE);
        }
        arena_free(memory);
    }
}

/* `options` has names and values by turns, and ends in NULL. */
static ltlearn_problem *problem_of(const char *traces, const char *const *options) {
    ltlearn_problem *problem = ltlearn_new();
    for (; *options; options += 2) {
        assert_int_equal(ltlearn_set(problem, options[0], options[1]), LTLEARN_OK);
    }
    assert_int_equal(ltlearn_read_text(problem, "t", traces, strlen(traces)), LTLEARN_OK);
    return problem;
}

/* Writes traces that break G(a -> b) in some of four ways, and returns the fewest errors of any
 * weakening: it can excuse each way by itself. */
static uint32_t write_breaches(text *out, rng *dice) {
    static const char *const letters[BREACHES] = {"a", "a c", "a d", "a c d"};
    uint32_t errors[1 << BREACHES] = {0};
    text_put(out, "names: a b c d\n");
    for (unsigned word = 0; word < WORDS; word++) {
        uint32_t breaches = random_below(dice, 1 << BREACHES);
        bool positive = random_below(dice, 2);
        for (uint32_t left = 1 + random_below(dice, 2); left; left--) {
            text_put(out, positive ? "+ b" : "- _");
            for (unsigned i = 0; i < BREACHES; i++) {
                text_printf(out, "; %s", breaches >> i & 1 ? letters[i] : "_");
            }
            text_put(out, "\n");
            for (uint32_t excused = 0; excused < COUNT_OF(errors); excused++) {
                errors[excused] += !(breaches & ~excused) != positive;
            }
        }
    }
    uint32_t fewest = UINT32_MAX;
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        fewest = errors[i] < fewest ? errors[i] : fewest;
    }
    return fewest;
}

static void open_and_refute(ltlearn_problem *problem, void *is_hopeless) {
    stream_open(problem);
    const answer_stream *stream = &problem->stream;
    unsat_report report = unsat_if_obvious(problem->draft, problem->draft, &stream->job);
    *(bool *)is_hopeless = report.message != NULL;
}

static void a_weakening_is_called_hopeless_only_if_it_is(void **state) {
    uint32_t refuted = 0;
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        rng dice = {seed};
        text traces = {.memory = *state};
        uint32_t fewest = write_breaches(&traces, &dice);
        uint32_t allowed = fewest - (fewest && seed % 2);
        const char *options[] = {"max-errors", text_format(*state, "%u", allowed), NULL};
        ltlearn_problem *problem = problem_of(text_string(&traces), options);
        const ltlearn_formula *old = NULL;
        assert_int_equal(ltlearn_parse(problem, "f", "G(a -> b)", &old), LTLEARN_OK);
        assert_int_equal(ltlearn_weaken(problem, old), LTLEARN_OK);
        bool is_hopeless = false;
        assert_int_equal(problem_call(problem, open_and_refute, &is_hopeless), LTLEARN_OK);
        assert_true(allowed ? !is_hopeless || fewest > allowed : is_hopeless == (fewest > 0));
        refuted += allowed && is_hopeless;
        ltlearn_free(problem);
    }
    assert_true(refuted >= test_rounds(ROUNDS) / 8);
}

/* a makes two errors, F a one, and only larger formulas none. */
static const char NOISY[] = "names: a\n+ a\n+ _; a\n+ _; _\n- _\n- _; _; _\n";

static void an_interrupt_ends_the_tradeoff_with_no_false_proof(void **state) {
    (void)state;
    for (int has_objective = 0; has_objective < 2; has_objective++) {
        ltlearn_problem *problem =
            problem_of(NOISY, (const char *[]){"tradeoff", "true", "engine", "sat", NULL});
        const char *rules = has_objective ? "soft fact { no Until }" : "";
        assert_int_equal(ltlearn_add_constraints(problem, "c", rules), LTLEARN_OK);
        const ltlearn_answer *answer = NULL;
        assert_int_equal(ltlearn_next(problem, NULL), LTLEARN_MISUSE);
        assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
        assert_int_equal(ltlearn_answer_status(answer), LTLEARN_OPTIMAL);
        ltlearn_interrupt(problem);
        /* With an objective, it took the next formula to prove the first. */
        assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
        assert_int_equal(ltlearn_answer_status(answer),
                         has_objective ? LTLEARN_FEASIBLE : LTLEARN_UNKNOWN);
        assert_contains(ltlearn_answer_message(answer), "interrupt");
        size_t count = 0;
        const size_t *wrong = ltlearn_answer_errors(answer, &count);
        assert_int_equal(count, has_objective);
        assert_true(!count || wrong[0] == 2);
        assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_DONE);
        ltlearn_free(problem);
    }
}

static void a_share_is_rounded_down(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_of(NOISY, (const char *[]){"max-errors", "39%", NULL});
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_ERRORS), 1);
    ltlearn_free(problem);
    size_t count = 1;
    assert_null(ltlearn_answer_errors(NULL, &count));
    assert_int_equal(count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_counter_allows_exactly_the_sums_within_it),
        ARENA_TEST(a_weakening_is_called_hopeless_only_if_it_is),
        ARENA_TEST(an_interrupt_ends_the_tradeoff_with_no_false_proof),
        ARENA_TEST(a_share_is_rounded_down)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
