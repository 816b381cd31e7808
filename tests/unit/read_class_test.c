/* Files of one class, through the public functions. */
#include <string.h>

#include "api/problem.h"
#include "base/random.h"
#include "base/text.h"
#include "support/check.h"
#include "support/randomised.h"

static ltlearn_result add(ltlearn_problem *problem, bool positive, const char *content) {
    return ltlearn_read_class_text(problem, positive, "f", content, strlen(content));
}

static ltlearn_problem *problem_of(const char *content, const char *option, const char *value) {
    ltlearn_problem *problem = ltlearn_new();
    if (option) {
        assert_int_equal(ltlearn_set(problem, option, value), LTLEARN_OK);
    }
    if (content) {
        assert_int_equal(ltlearn_read_text(problem, "task", content, strlen(content)), LTLEARN_OK);
    }
    return problem;
}

static void assert_fits(ltlearn_problem *problem, const char *written) {
    const ltlearn_formula *parsed = NULL;
    const size_t *wrong = NULL;
    size_t count = 0;
    assert_int_equal(ltlearn_parse(problem, "formula", written, &parsed), LTLEARN_OK);
    assert_int_equal(ltlearn_check_traces(problem, parsed, &wrong, &count), LTLEARN_OK);
    assert_int_equal(count, 0);
}

/* All that the sample holds, by the names of its propositions. */
static const char *contents_of(arena *memory, const ltlearn_problem *problem) {
    const sample *s = problem->file.traces;
    text out = {.memory = memory};
    text_printf(&out, "%zu %zu %zu %zu %u %u %d:", s->positives, s->negatives, s->longest,
                s->traces.count, sample_propositions(s), interner_count(&s->letters), s->conflict);
    for (size_t i = 0; i < s->occurrences.count; i++) {
        const trace *t = &s->traces.items[s->occurrences.items[i].trace];
        text_printf(&out, " %d %u %u %u ", t->positive, t->repeats, t->loop,
                    s->occurrences.items[i].length);
        for (uint32_t step = 0; step < t->length; step++) {
            for (uint32_t p = 0; p < sample_propositions(s); p++) {
                text_put(&out,
                         letter_has(s, t->steps[step], p) ? interner_string(&s->names, p) : "");
            }
            text_put(&out, ";");
        }
    }
    return text_string(&out);
}

static void propositions_are_matched_by_name_or_else_by_position(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_of(NULL, NULL, NULL);
    assert_int_equal(add(problem, true, "open\nclose\n--\nopen\nread\nclose"), LTLEARN_OK);
    assert_int_equal(add(problem, false, "\nclose\nopen"), LTLEARN_OK);
    assert_int_equal(add(problem, false, "0,0,1;0,1,0"), LTLEARN_OK);
    assert_int_equal(ltlearn_count(problem, LTLEARN_PROPOSITIONS), 3);
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 2);
    assert_int_equal(ltlearn_trace_line(problem, 1), 4);
    assert_int_equal(ltlearn_trace_line(problem, 2), 2);
    assert_string_equal(ltlearn_trace_origin(problem, 2), "f");
    assert_fits(problem, "open");
    assert_int_equal(ltlearn_read_text(problem, "late", "+ a", 3), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_read_class_file(problem, true, NULL), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_read_class_file(problem, true, PROJECT_ROOT "/absent"),
                     LTLEARN_IO_ERROR);
    ltlearn_free(problem);
}

static void new_names_hold_for_later_files(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_of("+ a; b", "names", "first,second");
    assert_int_equal(add(problem, false, "b\nc\nfirst"), LTLEARN_OK);
    assert_int_equal(ltlearn_count(problem, LTLEARN_PROPOSITIONS), 3);
    assert_fits(problem, "!(second & X c & X X first)");
    ltlearn_free(problem);
}

static void a_label_that_contradicts_is_refused(void **state) {
    static const char *const files[] = {"- b\n+ c", "1\n---\n0",
                                        "{\"positive\": [\"p | p\"], \"negative\": []}"};
    ltlearn_problem *problem = problem_of("+ a", NULL, NULL);
    const char *before = contents_of(*state, problem);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_int_equal(add(problem, false, files[i]), LTLEARN_BAD_INPUT);
        assert_contains(ltlearn_message(problem), "positive");
        assert_string_equal(contents_of(*state, problem), before);
    }
    ltlearn_free(problem);
}

/* The limit grows until the call succeeds, so some calls fail while they copy the traces. */
static void a_call_that_runs_out_of_memory_adds_nothing(void **state) {
    text content = {.memory = *state};
    for (unsigned i = 0; i < 3000; i++) {
        text_printf(&content, "a\n--\ne%u\ne%u\n--\n", i % 50, i / 50);
    }
    ltlearn_problem *whole = problem_of("+ a\n- a; b", NULL, NULL);
    const char *before = contents_of(*state, whole);
    assert_int_equal(add(whole, false, text_string(&content)), LTLEARN_OK);
    ltlearn_problem *problem = problem_of("+ a\n- a; b", NULL, NULL);
    size_t undone = 0;
    for (size_t room = 1 << 14;; room += 1 << 14) {
        size_t capacity = problem->file.traces->occurrences.capacity;
        problem->limits.memory_limit = problem->limits.memory_used + room;
        if (add(problem, false, text_string(&content)) == LTLEARN_OK) {
            break;
        }
        undone += problem->file.traces->occurrences.capacity > capacity;
        assert_string_equal(contents_of(*state, problem), before);
    }
    assert_true(undone > 0);
    assert_string_equal(contents_of(*state, problem), contents_of(*state, whole));
    ltlearn_free(problem);
    ltlearn_free(whole);
}

static const char *random_line(arena *memory, rng *dice, bool positive) {
    static const char *const steps[] = {"a", "b", "c a", "b a", "d"};
    text line = {.memory = memory};
    uint32_t length = 1 + random_below(dice, 6);
    uint32_t loop = random_below(dice, length + 1);
    text_put(&line, positive ? "+ " : "- ");
    for (uint32_t i = 0; i < length; i++) {
        text_printf(&line, "%s%s%s", i ? "; " : "", i == loop ? "cycle{" : "",
                    steps[random_below(dice, 2 + i % 4)]);
    }
    text_put(&line, loop < length ? "}\n" : "\n");
    return text_string(&line);
}

static void many_files_give_the_sample_that_one_does(void **state) {
    for (unsigned seed = 0; seed < test_rounds(100); seed++) {
        rng dice = {seed};
        text all = {.memory = *state};
        ltlearn_problem *pieces = problem_of(NULL, NULL, NULL);
        for (unsigned i = 0; i < 12; i++) {
            bool positive = random_below(&dice, 2);
            const char *line = random_line(*state, &dice, positive);
            text_put(&all, line);
            assert_int_equal(add(pieces, positive, line), LTLEARN_OK);
        }
        ltlearn_problem *whole = problem_of(text_string(&all), NULL, NULL);
        assert_string_equal(contents_of(*state, pieces), contents_of(*state, whole));
        ltlearn_free(pieces);
        ltlearn_free(whole);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(propositions_are_matched_by_name_or_else_by_position),
        ARENA_TEST(new_names_hold_for_later_files),
        ARENA_TEST(a_label_that_contradicts_is_refused),
        ARENA_TEST(a_call_that_runs_out_of_memory_adds_nothing),
        ARENA_TEST(many_files_give_the_sample_that_one_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
