#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "format/format.h"
#include "format/read_task.h"
#include "read/scan.h"
#include "read/table/guard.h"
#include "read/table/values.h"
#include "support/faults.h"
#include "support/randomised.h"
#include "support/spelt.h"
#include "table_cases.h"

typedef struct {
    arena *memory;
    example given;
    text notes;
    const sample *traces;
} reading;

static void keep_note(void *notes, const char *note) {
    text_printf(notes, "%s\n", note);
}

static span span_of(arena *memory, const char *origin, const char *chars) {
    return span_whole(
        arena_copy(memory, &(source){origin, chars, strlen(chars)}, 1, sizeof(source)));
}

static void read_example(void *data) {
    reading *r = data;
    r->notes = (text){.memory = r->memory};
    span defined[3];
    span ignored[3];
    read_options o = {.ending = ENDING_OF_FORMAT,
                      .format = FORMAT_CSV,
                      .note = keep_note,
                      .note_data = &r->notes,
                      .definitions = {defined, 0},
                      .ignored = {ignored, 0}};
    for (size_t i = 0; i < 3 && r->given.options[i]; i++) {
        char letter = *r->given.options[i];
        span value = span_of(r->memory, "o", r->given.options[i] + 1);
        if (letter == 'd') {
            defined[o.definitions.count++] = value;
        } else if (letter == 'i') {
            ignored[o.ignored.count++] = value;
        } else if (letter == '+' || letter == '-') {
            o.label = letter == '+' ? CLASS_POSITIVE : CLASS_NEGATIVE;
        } else {
            o.columns[strcspn("tlpo", (char[]){letter, 0})] = value;
        }
    }
    r->traces = read_task(r->memory, span_of(r->memory, "f", r->given.content).in, &o).traces;
}

static void assert_read(arena *memory, const example *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        reading r = {.memory = memory, .given = cases[i]};
        fault caught;
        if (fault_guard(NULL, read_example, &r, &caught) != LTLEARN_OK) {
            fail_msg("%s\n%s", cases[i].content, caught.message);
        }
        assert_string_equal(traces_of(memory, r.traces, true), cases[i].expected);
        if (cases[i].warning) {
            assert_contains(text_string(&r.notes), cases[i].warning);
        } else {
            assert_string_equal(text_string(&r.notes), "");
        }
    }
}

static void assert_refused(arena *memory, const example *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_raises(read_example, &(reading){.memory = memory, .given = cases[i]},
                      LTLEARN_BAD_INPUT, cases[i].expected);
    }
}

static void layouts_are_read(void **state) {
    assert_read(*state, LAYOUTS, COUNT_OF(LAYOUTS));
}

static void columns_give_propositions(void **state) {
    assert_read(*state, COLUMNS, COUNT_OF(COLUMNS));
}

static void doubts_name_place_and_cause(void **state) {
    assert_refused(*state, DOUBTS, COUNT_OF(DOUBTS));
}

static void rows_are_sorted_by_numbers_dates_and_times(void **state) {
    for (size_t i = 0; i < COUNT_OF(RISING); i++) {
        example e = {.content = text_format(*state, "label;time;a\n1;%s;0\n1;%s;1\n", RISING[i][1],
                                            RISING[i][0]),
                     .expected = "+a;;"};
        assert_read(*state, &e, 1);
    }
}

static void definitions_are_evaluated(void **state) {
    for (size_t i = 0; i < COUNT_OF(MEANINGS); i++) {
        example e = {MEASURED,
                     {text_format(*state, "dh = %s", MEANINGS[i][0]), ALL_MEASURED},
                     MEANINGS[i][1],
                     NULL};
        assert_read(*state, &e, 1);
    }
    for (size_t i = 0; i < COUNT_OF(SLIPS); i++) {
        example e = {
            MEASURED, {text_format(*state, "d%s", SLIPS[i][0]), ALL_MEASURED}, SLIPS[i][1], NULL};
        assert_refused(*state, &e, 1);
    }
}

static void timestamps_are_seconds_since_1970(void **state) {
    (void)state;
    static const char *const spellings[] = {"2024-02-29T13:45:00Z",    "2024-02-29 15:15+01:30",
                                            "29.02.24 13:45",          "29/2/2024 1:45:00 PM",
                                            "Feb 29, 2024 1:45 p.m.",  "20240229T084500-0500",
                                            "29-Feb-2024 13:45:00.000"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        cell_value seconds;
        assert_int_not_equal(cell_timestamp((cell){spellings[i], strlen(spellings[i])}, &seconds),
                             NO_TIMESTAMP);
        assert_true(seconds.valid[DAY_FIRST] && seconds.value[DAY_FIRST] == 1709214300);
    }
}

static void put_quoted(text *out, const char *prefix, const char *name) {
    text_printf(out, "\"%s", prefix);
    for (; *name; name++) {
        text_append(out, "\"", *name == '"');
        text_append(out, name, 1);
    }
    text_put(out, "\"");
}

static void every_name_survives_its_guard(void **state) {
    static const char *const guarded[] = {"=1+1", "-a",   "@a",    "'a", "'=a", "''",    "1e3",
                                          "TRUE", "Time", "label", " a", "a ",  "MARCH1"};
    static const char *const plain[] = {"a", "a'", "march", "a,\"b\";", "x1", "\u00E9"};
    for (size_t i = 0; i < COUNT_OF(guarded) + COUNT_OF(plain); i++) {
        bool needs = i < COUNT_OF(guarded);
        const char *name = needs ? guarded[i] : plain[i - COUNT_OF(guarded)];
        assert_int_equal(csv_needs_guard(name), needs);
        text content = {.memory = *state};
        text_put(&content, "trace,label,");
        put_quoted(&content, needs ? "'" : "", name);
        text_put(&content, "\n1,1,1\n");
        example e = {text_string(&content), {0}, text_format(*state, "+%s;", name), NULL};
        assert_read(*state, &e, 1);
    }
    assert_string_equal(csv_unguard("'tis"), "'tis");
}

static const char *random_row(arena *memory, rng *dice, char separator, const sample *s,
                              uint32_t index, uint32_t step) {
    static const char *const truths[][2] = {
        {"0", "1"}, {" No ", "YES"}, {"\"false\"", " \" True\" "}, {"0.0", "1e0"}};
    const trace *t = &s->traces.items[index];
    text row = {.memory = memory};
    text_printf(&row, "\"run\n%u\"%c%s%c%u%c%s", index, separator, t->positive ? "good" : "0",
                separator, 7 * step, separator, step == t->loop ? "x" : "");
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        text_printf(&row, "%c%s", separator,
                    truths[random_below(dice, COUNT_OF(truths))][letter_has(s, t->steps[step], p)]);
    }
    text_printf(&row, "%.*s\n", (int)random_below(dice, 2), &separator);
    return text_string(&row);
}

static void shuffled_rows_give_the_same_sample(void **state) {
    for (unsigned seed = 0; seed < test_rounds(200); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        sample *s = random_sample(memory, &dice, (sample_shape){3, 6, 1, 9, BOTH_KINDS}, NULL);
        char c = ",;\t"[seed % 3];
        text content = {.memory = memory};
        text_printf(&content, "trace%clabel%cstep%cloop%cx0%cx1%cx2\n", c, c, c, c, c, c);
        /* One row of each trace comes first, so that the traces keep their order. */
        VEC(const char *) later = {0};
        for (uint32_t i = 0; i < s->traces.count; i++) {
            uint32_t first = random_below(&dice, s->traces.items[i].length);
            text_put(&content, random_row(memory, &dice, c, s, i, first));
            for (uint32_t step = 0; step < s->traces.items[i].length; step++) {
                if (step != first) {
                    VEC_PUSH(memory, later, random_row(memory, &dice, c, s, i, step));
                }
            }
        }
        while (later.count > 0) {
            uint32_t drawn = random_below(&dice, (uint32_t)later.count);
            text_put(&content, later.items[drawn]);
            later.items[drawn] = later.items[--later.count];
        }
        for (uint32_t i = 0; i < s->traces.count; i++) {
            s->occurrences.items[i].trace = i;
        }
        s->occurrences.count = s->traces.count;
        assert_read(memory,
                    &(example){text_string(&content), {0}, traces_of(memory, s, true), NULL}, 1);
        arena_free(memory);
    }
}

static const char *repeated(arena *memory, const char *start, const char *part, size_t times) {
    text out = {.memory = memory};
    text_put(&out, start);
    for (size_t i = 0; i < times; i++) {
        text_put(&out, part);
    }
    return text_string(&out);
}

static void wide_tables_are_read_and_limits_hold(void **state) {
    text content = {.memory = *state};
    text_put(&content, "label");
    for (int i = 0; i < 9000; i++) {
        text_printf(&content, ",p%d", i);
    }
    text_printf(&content, "%s,1", repeated(*state, "\n1", ",0", 8999));
    assert_read(*state, &(example){text_string(&content), {0}, "+p8999;", NULL}, 1);

    content.length = 0;
    text_put(&content, "label,a\n");
    for (int i = 0; i <= 4096; i++) {
        text_printf(&content, "1,v%d\n", i);
    }
    const example cases[] = {
        {text_string(&content), {0}, "f:4098:3: column 'a' has more than 4096", NULL},
        {repeated(*state, "label,a\n1,\"", "1,0\n", 300000),
         {0},
         "f:2:3: this cell is longer",
         NULL},
        {repeated(*state, "label,a\n1", ",", 140000), {0}, "f:2:1: this row has more than", NULL},
        {"label,a\n1,1", {repeated(*state, "dh = ", "(", 300)}, "nested 200 deep", NULL}};
    assert_refused(*state, cases, COUNT_OF(cases));
}

static void an_interrupt_stops_reading(void **state) {
    reading r = {.memory = *state,
                 .given = {.content = repeated(*state, "label,a\n", "1,1\n", 30000)}};
    budget limits;
    budget_init(&limits);
    limits.interrupted = true;
    fault caught;
    assert_true(fault_is_limit(fault_guard(&limits, read_example, &r, &caught)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(layouts_are_read),
        ARENA_TEST(columns_give_propositions),
        ARENA_TEST(doubts_name_place_and_cause),
        ARENA_TEST(rows_are_sorted_by_numbers_dates_and_times),
        ARENA_TEST(definitions_are_evaluated),
        ARENA_TEST(timestamps_are_seconds_since_1970),
        ARENA_TEST(every_name_survives_its_guard),
        ARENA_TEST(shuffled_rows_give_the_same_sample),
        ARENA_TEST(wide_tables_are_read_and_limits_hold),
        ARENA_TEST(an_interrupt_stops_reading),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
