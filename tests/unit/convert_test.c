/* What ltlearn_export writes as sample, trace, json and csv reads back as the same task. */
#include <string.h>

#include "base/text.h"
#include "ltl/name.h"
#include "support/check.h"
#include "support/randomised.h"

#include "api/problem.h"

static const char *const TARGETS[] = {"sample", "trace", "json", "csv"};

/* Each is special in some format. The last few are refused in JSON: all with lassos, and the padded
 * ones always. */
static const char *const NAMES[] = {
    "a",        "A",     "x1",    "x0",   "trace",  "Label", "loop",   "step", "time",
    "_",        "cycle", "None",  "none", "names:", "---",   "--",     "3",    "[2]",
    "-1",       "=1+1",  "'=b",   "'",    "@c",     "TRUE",  "MARCH1", "a b",  "#c",
    "q\"r\"",   "b\\",   "größe", "温度", "f(x)",   "G",     "prop",   "a=b",  "{}",
    "n\u00A0b", "a,b",   "a;b",   "a|b",  "null",   " lead", "end "};

enum {
    UNFIT_FOR_FLIE = 6,
    PADDED = 2,
    MOST_STEPS = 6,
    WIDE = 70
};

static void free_problem(void *problem) {
    ltlearn_free(problem);
}

static ltlearn_problem *new_problem(arena *memory) {
    ltlearn_problem *problem = ltlearn_new();
    arena_defer(memory, free_problem, problem);
    return problem;
}

static void succeed(ltlearn_problem *problem, ltlearn_result result, const char *context) {
    if (result != LTLEARN_OK) {
        fail_msg("%s\n%s", ltlearn_message(problem), context);
    }
}

static void gather_note(void *notes, const char *note) {
    text_printf(notes, "%s\n", note);
}

/* Fails on a warning too, unless the sample is empty, which deserves one. */
static ltlearn_problem *read_back(arena *memory, const char *content) {
    ltlearn_problem *problem = new_problem(memory);
    text notes = {.memory = memory};
    ltlearn_on_note(problem, gather_note, &notes);
    succeed(problem, ltlearn_read_text(problem, "written", content, strlen(content)), content);
    ltlearn_on_note(problem, NULL, NULL);
    if (problem->file.traces->occurrences.count > 0) {
        assert_string_equal(text_string(&notes), "");
    }
    return problem;
}

static const char *export(ltlearn_problem *problem, const char *target) {
    const char *content = NULL;
    succeed(problem, ltlearn_export(problem, target, &content), target);
    return content;
}

/* The names, then each class in its order, with every trace in normal form. */
static const char *describe(arena *memory, const ltlearn_problem *problem) {
    const sample *s = problem->file.traces;
    text out = {.memory = memory};
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        name_quote(&out, interner_string(&s->names, p));
    }
    size_t count = s->occurrences.count;
    for (size_t i = 0; i < 2 * count; i++) {
        const trace *t = &s->traces.items[s->occurrences.items[i < count ? i : i - count].trace];
        if (t->positive != (i < count)) {
            continue;
        }
        text_printf(&out, "\n%d %d", t->positive, (int)t->loop);
        for (uint32_t step = 0; step < t->length; step++) {
            text_put(&out, " ");
            for (uint32_t p = 0; p < sample_propositions(s); p++) {
                text_put(&out, letter_has(s, t->steps[step], p) ? "1" : "0");
            }
        }
    }
    return text_string(&out);
}

/* Returns the last place in NAMES that was drawn. */
static size_t add_names(arena *memory, rng *dice, ltlearn_problem *problem) {
    uint32_t count = random_below(dice, 12) == 0 ? WIDE : 1 + random_below(dice, 4);
    bool numbered = count == WIDE || random_below(dice, 4) == 0;
    size_t last = 0;
    for (uint32_t p = 0; p < count; p++) {
        uint32_t pick = random_below(dice, COUNT_OF(NAMES));
        /* A name that is drawn twice is refused, and adds nothing. */
        ltlearn_add_proposition(problem, numbered ? text_format(memory, "x%u", p) : NAMES[pick]);
        last = numbered || pick < last ? last : pick;
    }
    return last;
}

static void add_traces(rng *dice, ltlearn_problem *problem) {
    size_t width = ltlearn_count(problem, LTLEARN_PROPOSITIONS);
    uint32_t kinds = random_below(dice, 3);
    uint32_t rarity = 2 + random_below(dice, 8);
    for (uint32_t left = random_below(dice, 7); left > 0; left--) {
        bool values[MOST_STEPS * WIDE];
        uint32_t steps = 1 + random_below(dice, MOST_STEPS);
        for (size_t i = 0; i < steps * width; i++) {
            values[i] = random_below(dice, rarity) == 0;
        }
        bool finite = kinds == ONLY_FINITE || (kinds == BOTH_KINDS && random_below(dice, 2));
        size_t loop = finite ? LTLEARN_FINITE : random_below(dice, steps);
        do {
            succeed(problem, ltlearn_add_trace(problem, random_below(dice, 2), values, steps, loop),
                    "");
        } while (random_below(dice, 5) == 0);
    }
}

static void random_samples_read_back(void **state) {
    for (unsigned seed = 0; seed < test_rounds(400); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        ltlearn_problem *problem = new_problem(memory);
        size_t last_name = add_names(memory, &dice, problem);
        add_traces(&dice, problem);
        size_t unfit = ltlearn_count(problem, LTLEARN_LASSOS) ? UNFIT_FOR_FLIE : PADDED;
        for (size_t t = 0; t < COUNT_OF(TARGETS); t++) {
            const char *content = NULL;
            if (strcmp(TARGETS[t], "json") == 0 && last_name >= COUNT_OF(NAMES) - unfit) {
                assert_int_equal(ltlearn_export(problem, "json", &content), LTLEARN_BAD_INPUT);
                assert_contains(ltlearn_message(problem), "--names");
                continue;
            }
            content = export(problem, TARGETS[t]);
            ltlearn_problem *again = read_back(memory, content);
            assert_string_equal(describe(memory, again), describe(memory, problem));
            assert_string_equal(export(again, TARGETS[t]), content);
        }
        arena_free(memory);
    }
}

static void a_trace_file_keeps_random_operators_and_bounds(void **state) {
    for (unsigned seed = 0; seed < test_rounds(50); seed++) {
        rng dice = {seed};
        ltlearn_problem *problem = read_back(*state, "1;0::1\n---\n0::0\n");
        problem->file.operators = seed ? random_operators(&dice) : 0;
        problem->file.max_nodes = seed % 4 ? random_below(&dice, 9) : NO_BOUND;
        ltlearn_problem *again = read_back(*state, export(problem, "trace"));
        assert_int_equal(again->file.operators, problem->file.operators);
        assert_int_equal(again->file.max_nodes, problem->file.max_nodes);
        again = read_back(*state, export(problem, "json"));
        assert_int_equal(again->file.operators, problem->file.operators);
    }
}

static void what_is_left_out_is_noted(void **state) {
    static const char file[] = "1;1;1::1\n---\n0::0\n---\nX,F\n---\n[3]\n---\nF(x0);x0\n";
    static const char *const expected[] = {
        "left out of the sample file: the operators (--operators 'X,F'), the bound (--max-nodes "
        "3), the expected formulas\n",
        "", "left out of the json file: the bound (--max-nodes 3), the expected formulas\n",
        "left out of the csv file: the operators (--operators 'X,F'), the bound (--max-nodes 3), "
        "the expected formulas\n"};
    ltlearn_problem *problem = read_back(*state, file);
    assert_string_equal(export(problem, "trace"), file);
    for (size_t t = 0; t < COUNT_OF(TARGETS); t++) {
        text notes = {.memory = *state};
        ltlearn_on_note(problem, gather_note, &notes);
        export(problem, TARGETS[t]);
        assert_string_equal(text_string(&notes), expected[t]);
    }
}

static void a_name_that_decoding_would_change_is_refused(void **state) {
    ltlearn_problem *problem = new_problem(*state);
    succeed(problem, ltlearn_add_proposition(problem, "a\u200B"), "");
    for (size_t t = 0; t < COUNT_OF(TARGETS); t++) {
        const char *content = NULL;
        assert_int_equal(ltlearn_export(problem, TARGETS[t], &content), LTLEARN_BAD_INPUT);
        assert_contains(ltlearn_message(problem), "zero-width space");
    }
}

static void the_list_of_formats_agrees_with_from_and_export(void **state) {
    text list = {.memory = *state};
    const char *extensions = NULL;
    bool writable = false;
    for (size_t i = 0; ltlearn_format(i, &extensions, &writable); i++) {
        const char *name = ltlearn_format(i, NULL, NULL);
        text_printf(&list, "%s %s; ", name, extensions);
        ltlearn_problem *problem = new_problem(*state);
        succeed(problem, ltlearn_set(problem, "from", name), name);
        succeed(problem, ltlearn_add_proposition(problem, "a"), name);
        const char *content = NULL;
        assert_int_equal(ltlearn_export(problem, name, &content),
                         writable ? LTLEARN_OK : LTLEARN_BAD_INPUT);
    }
    assert_contains(text_string(&list), "sample .sample; ");
    assert_contains(text_string(&list), "csv .csv .tsv; ");
    assert_null(ltlearn_format(SIZE_MAX, NULL, NULL));
}

static void text_is_quoted_if_it_has_room(void **state) {
    (void)state;
    static const struct {
        ltlearn_quoting style;
        const char *content, *quoted;
    } cases[] = {{LTLEARN_QUOTE_JSON, "", "\"\""},
                 {LTLEARN_QUOTE_JSON, "é\"\\\n", "\"é\\\"\\\\\\u000a\""},
                 {LTLEARN_QUOTE_JSON, "\xC0\x80\xE2", "\"\\ufffd\\ufffd\\ufffd\""},
                 {LTLEARN_QUOTE_CSV, "=\"a\"", "\"=\"\"a\"\"\""},
                 {LTLEARN_QUOTE_SPREADSHEET, "=a", "\"'=a\""},
                 {LTLEARN_QUOTE_SPREADSHEET, "MARCH1", "\"'MARCH1\""},
                 {LTLEARN_QUOTE_SPREADSHEET, "../1.trace", "\"../1.trace\""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char buffer[32] = "untouched";
        size_t size = ltlearn_quote(NULL, 0, cases[i].content, cases[i].style);
        assert_int_equal(size, strlen(cases[i].quoted) + 1);
        assert_int_equal(ltlearn_quote(buffer, size - 1, cases[i].content, cases[i].style), size);
        assert_string_equal(buffer, "untouched");
        assert_int_equal(ltlearn_quote(buffer, size, cases[i].content, cases[i].style), size);
        assert_string_equal(buffer, cases[i].quoted);
    }
    assert_int_equal(ltlearn_quote(NULL, 0, NULL, LTLEARN_QUOTE_CSV), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(random_samples_read_back),
                                       ARENA_TEST(a_trace_file_keeps_random_operators_and_bounds),
                                       ARENA_TEST(a_name_that_decoding_would_change_is_refused),
                                       ARENA_TEST(what_is_left_out_is_noted),
                                       cmocka_unit_test(text_is_quoted_if_it_has_room),
                                       ARENA_TEST(the_list_of_formats_agrees_with_from_and_export)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
