/* The two JSON layouts, through the public API. */
#include <jansson.h>
#include <string.h>

#include "base/text.h"
#include "read/json_cursor.h"
#include "support/check.h"
#include "support/randomised.h"

static void gather_note(void *notes, const char *note) {
    text_printf(notes, "%s\n", note);
}

/* The notes, then the task as a .sample file or the error. In `content`, ' stands for ". */
static const char *outcome(arena *memory, const char *content, const char *ending) {
    char *json = arena_string(memory, content, strlen(content));
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    text out = {.memory = memory};
    ltlearn_problem *problem = ltlearn_new();
    ltlearn_on_note(problem, gather_note, &out);
    assert_int_equal(ltlearn_set(problem, "from", "json"), LTLEARN_OK);
    assert_true(!ending || ltlearn_set(problem, "ending", ending) == LTLEARN_OK);
    const char *written = NULL;
    if (ltlearn_read_text(problem, "j", json, strlen(json)) == LTLEARN_OK) {
        assert_int_equal(ltlearn_export(problem, "sample", &written), LTLEARN_OK);
    }
    text_put(&out, written ? written : ltlearn_message(problem));
    ltlearn_free(problem);
    return text_string(&out);
}

static void both_layouts_are_read(void **state) {
    static const char *const cases[][2] = {
        {"{'positive_traces': [{'a': [1,0], 'b': [0,1]}], 'negative_traces': [{'b': [0], 'a': "
         "[0]}],"
         "'atomic_propositions': ['b','a'], 'trace_type': 'finite', 'x': {'y': [1e3, null, {}]}}",
         "names: b a\n+ a; b\n- _\n"},
        {"{'positive_traces ': [{' a': ['1', ' No ' , 'TRUE']}], 'negative_traces': [], 'x': NaN,"
         "'atomic_propositions': ['a '], 'trace_type': ' Finite'}",
         "names: a\n+ a; _; a\n"},
        {"{'Negative_Traces': [{'a': [true, false, 1.0, 0.0]}], 'positive_traces': []}",
         "names: a\n- a; _; a; _\n"},
        {"{'positive_traces': [{'\\u00e9\\ud83d\\ude00\\/': [1]}], 'negative_traces': []}",
         "names: \"é😀/\"\n+ \"é😀/\"\n"},
        {"{'positive': ['p; null | q'], 'negative': ['p|p , q;null'], 'literals': ['r','q','p']}",
         "names: r q p\n+ p; _; cycle{q}\n- p; cycle{q p; _}\n"},
        {"{'positive': ['p;\u00A0null\u00A0|\u00A0p'], 'negative': []}",
         "names: p\n+ p; _; cycle{p}\n"},
        {"{'positive': ['door open;\\tq'], 'negative': []}",
         "names: \"door open\" q\n+ \"door open\"; q\n"},
        {"{'positive': ['p|p'], 'negative': [], 'operators': ['-\\u003e', 'prop', '\\u0026']}",
         "left out of the sample file: the operators (--operators '&,->')\nnames: p\n+ p; "
         "cycle{p}\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(outcome(*state, cases[i][0], NULL), cases[i][1]);
    }
}

static void the_ending_applies_where_there_is_no_loop(void **state) {
    assert_string_equal(
        outcome(*state, "{'positive': ['p;q'], 'negative': ['p;q|p;q']}", "stutter"),
        "names: p q\n+ p; cycle{q}\n- p; q; cycle{p; q}\n");
    assert_string_equal(
        outcome(*state,
                "{'positive_traces': [{'a': [1,0]}], 'negative_traces': [], 'trace_type': 'omega'}",
                "loop"),
        "names: a\n+ cycle{a; _}\n");
}

static void doubts_and_faults_have_a_place(void **state) {
    static const char *const cases[][2] = {
        {"{'positive': ['p']}", "j: warning: there is no key \"negative\""},
        {"{'positive': [\n'p;;p']}", "j:2: warning: a blank step is read as null"},
        {"{'positive': ['|p']}",
         "starts at step 0; Flie puts a null step first\nnames: p\n+ cycle{p}"},
        {"{'positive': ['p'], 'safety-restrictions': ['p']}", "restrictions are ignored"},
        {"{'positive': ['p'], 'operator': ['F']}", "was \"operators\" meant?"},
        {"{'positive': ['p'], 'negatives': []}", "j:1:21: unknown key; expected \"negative\""},
        {"{'positive': [], 'positive': []}", "j:1:18: the key \"positive\" is given twice"},
        {"{'positive': [], 'negative_traces': []}", "j:1:37: the file mixes two layouts"},
        {"{'positive': ['p'], 'negative': null}", "j:1:33: expected a list of traces"},
        {"{'name': 'x'}", "j:1:1: expected lists of traces"},
        {"[{'a': [1]}]", "j:1:1: expected one object"},
        {"{'positive': ['p']}\n{}", "j:2:1: expected the end of the file"},
        {"{'positive': ['p',]}", "j:1:18: JSON takes no comma before ']'"},
        {"{'positive': ['p'", "j:1:18: expected ',' or ']', but the file ends here"},
        {"{'positive': ['p]}", "j:1:15: this quote is not closed"},
        {"{'positive': ['p\\q']}", "j:1:17: this escape spells no character"},
        {"{'positive': ['\\ud83d']}", "j:1:16: this escape spells no character"},
        {"{'positive': ['p\\u0000']}", "j:1:16: a name cannot be empty or hold a control"},
        {"{'positive': ['p|q|p']}", "j:1:19: a trace has one '|'"},
        {"{'positive': ['p|']}", "j:1:18: a loop has at least one step"},
        {"{'positive': ['']}", "j:1:16: a trace has at least one step"},
        {"{'positive': ['p,']}", "j:1:18: a name cannot be empty"},
        {"{'literals': ['é'], 'positive': ['\\u00e9|q']}", "j:1:42: unknown proposition 'q'"},
        {"{'literals': ['p','p'], 'positive': []}", "j:1:19: the name 'p' is given twice"},
        {"{'literals': ['null'], 'positive': []}", "j:1:14: null is the empty step"},
        {"{'operators': ['M'], 'positive': []}", "j:1:16: unknown operator; the operators are"},
        {"{'positive_traces': [{'a': [2]}]}", "j:1:29: expected 0, 1, true or false"},
        {"{'positive_traces': [{'a': [null]}]}", "j:1:29: expected 0, 1, true or false"},
        {"{'positive_traces': [{'a': [NaN]}]}", "j:1:29: expected 0, 1, true or false"},
        {"{'positive_traces': [{'a': ['']}]}", "j:1:29: expected 0, 1, true or false"},
        {"{'positive_traces': [{'a': [01]}]}", "j:1:29: expected a value"},
        {"{'positive_traces': [{'a': []}]}", "j:1:23: 'a' has no values"},
        {"{'positive_traces': [{}]}", "j:1:22: a trace has at least one step"},
        {"{'positive_traces': [{'a': [1], 'a': [0]}]}", "j:1:33: the trace has 'a' twice"},
        {"{'positive_traces': [{'a': [1], 'b': [0,1]}]}", "j:1:33: 'b' has 2 values, but"},
        {"{'positive_traces': [{'a': [1]},\n{'b': [1]}]}", "j:2:2: unknown proposition 'b'"},
        {"{'positive_traces': [{'a': [1]}], 'atomic_propositions': ['a','b']}",
         "j:1:22: the trace has no values for 'b'"},
        {"{'positive_traces': [], 'trace_type': 'lasso'}", "j:1:39: expected \"finite\""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(outcome(*state, cases[i][0], NULL), cases[i][1]);
    }
}

static const char *with_metadata(arena *memory, const char *value) {
    return outcome(
        memory, text_format(memory, "{'positive': ['p'], 'negative': [], 'x': %s}", value), NULL);
}

static void nesting_has_a_limit(void **state) {
    for (size_t depth = 999; depth <= 1000; depth++) {
        char *nested = ARENA_ARRAY(*state, char, 2 * depth + 1);
        memset(nested, '[', depth);
        memset(nested + depth, ']', depth);
        assert_contains(with_metadata(*state, nested), depth < 1000 ? "+ p" : "at most 1000 deep");
    }
}

static void the_syntax_is_that_of_jansson(void **state) {
    static const char *const tokens[] = {
        "[",  "]", "{\"k\":", "}",  ",",  ":",  "\"",   "\"s\"", "0",     "1",  "-",   ".5",
        "e2", " ", "\n",      "\\", "[]", "{}", "true", "null",  "\\u00", "e9", "\\n", "\t"};
    unsigned valid = 0;
    for (unsigned seed = 0; seed < test_rounds(5000); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        text value = {.memory = memory};
        for (uint32_t left = 1 + random_below(&dice, 6); left > 0; left--) {
            text_put(&value, tokens[random_below(&dice, COUNT_OF(tokens))]);
        }
        json_t *tree = json_loads(text_format(memory, "{\"x\": %s}", value.chars), 0, NULL);
        if ((tree != NULL) != (strncmp(with_metadata(memory, value.chars), "names:", 6) == 0)) {
            fail_msg("they differ on %s", value.chars);
        }
        valid += tree != NULL;
        json_decref(tree);
        arena_free(memory);
    }
    assert_true(valid > test_rounds(100));
}

static const char *random_word(arena *memory, rng *dice, const char *const *parts, uint32_t count) {
    text word = {.memory = memory};
    for (uint32_t left = 1 + random_below(dice, 5); left > 0; left--) {
        text_put(&word, parts[random_below(dice, count)]);
    }
    return word.chars;
}

static void read_any_string(void *data) {
    text *string = data;
    const source *in = &(source){"j", string->chars, string->length};
    *string = (text){.memory = string->memory};
    json_cursor c = cursor_start(in);
    cursor_string(&c, "a string", string);
}

static void escapes_are_those_of_jansson(void **state) {
    static const char *const parts[] = {"\\u",     "\\ud83d", "\\uDBFF", "\\uDE00", "\\udfff",
                                        "\\u0000", "\\u20AC", "00",      "E9",      "\\U",
                                        "\\\\",    "\\\"",    "\\/",     "\\b",     "\\f",
                                        "\\n",     "\\r",     "\\t",     "\\a",     "+"};
    for (unsigned seed = 0; seed < test_rounds(5000); seed++) {
        text string = {.memory = arena_child(*state)};
        text_printf(&string, "\"%s\"",
                    random_word(string.memory, &(rng){seed}, parts, COUNT_OF(parts)));
        json_t *tree = json_loads(string.chars, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
        fault caught;
        assert_int_equal(fault_guard(NULL, read_any_string, &string, &caught) == LTLEARN_OK,
                         tree != NULL);
        if (tree) {
            assert_int_equal(string.length, json_string_length(tree));
            assert_memory_equal(string.chars, json_string_value(tree), string.length);
        }
        json_decref(tree);
        arena_free(string.memory);
    }
}

static void numbers_are_those_of_jansson(void **state) {
    static const char *const parts[] = {"0", "1",  "10", "-",   ".", ".0",
                                        "e", "E+", "e-", "999", "x"};
    for (unsigned seed = 0; seed < test_rounds(5000); seed++) {
        arena *memory = arena_child(*state);
        const char *word = random_word(memory, &(rng){seed}, parts, COUNT_OF(parts));
        json_error_t error;
        json_t *tree = json_loads(word, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &error);
        double number = json_real_value(tree);
        if (!tree && json_error_code(&error) == json_error_numeric_overflow) {
            arena_free(memory);
            continue; /* JSON itself has no such limit */
        }
        const char *task = text_format(memory, "{'positive_traces': [{'a': [%s]}]}", word);
        assert_contains(outcome(memory, task, NULL), !tree         ? "expected a value"
                                                     : number == 0 ? "+ _"
                                                     : number == 1 ? "+ a"
                                                                   : "expected 0, 1");
        json_decref(tree);
        arena_free(memory);
    }
}

static void traces_on_one_line_have_columns(void **state) {
    (void)state;
    static const char file[] =
        "{\"negative\": [\"é\", \"é;é\",\n\"null\"],\n\"positive\": [\"é\", \"é\"]}";
    static const size_t places[][2] = {{1, 15}, {1, 20}, {2, 0}, {3, 14}, {3, 19}, {0, 0}};
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_read_text(problem, "j", file, strlen(file)), LTLEARN_OK);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        assert_int_equal(ltlearn_trace_line(problem, i), places[i][0]);
        assert_int_equal(ltlearn_trace_column(problem, i), places[i][1]);
    }
    ltlearn_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(both_layouts_are_read),
                                       ARENA_TEST(the_ending_applies_where_there_is_no_loop),
                                       ARENA_TEST(doubts_and_faults_have_a_place),
                                       ARENA_TEST(nesting_has_a_limit),
                                       ARENA_TEST(the_syntax_is_that_of_jansson),
                                       ARENA_TEST(escapes_are_those_of_jansson),
                                       ARENA_TEST(numbers_are_those_of_jansson),
                                       ARENA_TEST(traces_on_one_line_have_columns)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
