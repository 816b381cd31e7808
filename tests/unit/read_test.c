#include <string.h>

#include "base/text.h"
#include "format/read_task.h"
#include "read/scan.h"
#include "read/text/decode.h"
#include "read/text/load.h"
#include "support/faults.h"
#include "support/spelt.h"

typedef struct {
    arena *memory;
    const char *content;
    trace_ending ending;
    const char *event; /* or NULL */
    text notes;
    task_file file;
} reading;

static void keep_note(void *notes, const char *note) {
    text_printf(notes, "%s\n", note);
}

static void read_content(void *data) {
    reading *r = data;
    r->notes = (text){.memory = r->memory};
    read_options options = {.ending = r->ending, .note = keep_note, .note_data = &r->notes};
    if (r->event) {
        options.event = span_whole(decode_copy(r->memory, "--event", r->event, strlen(r->event)));
    }
    r->file =
        read_task(r->memory, decode_copy(r->memory, "f", r->content, strlen(r->content)), &options);
}

static reading reading_of(arena *memory, const char *content, trace_ending ending) {
    reading r = {.memory = memory, .content = content, .ending = ending};
    read_content(&r);
    return r;
}

static void each_dialect_is_told_from_its_content(void **state) {
    /* The file, its traces, and its warning. */
    static const char *const cases[][3] = {
        {"1,0;0,1", "+@x0;x1;", ""},
        {"---\n1;0::1\n\n1;0;0::2\n", "-x0;@;", ""},
        {"\xEF\xBB\xBF 1 , 0 ; 0,1 :: 1 \r\n--- \r0,0\r\n", "+x0;@x1;-@;", ""},
        {"1,0;0,1\n---\n0,0::0\n---\nF,G\n---\na,b", "+a;b;-@;", ""},
        {"1;0\n---\n---\nAll Operators", "+x0;;", ""},
        {"1,0,1\n---\n---\nF\n---\na,b", "+ax2;", "f:6: warning: there are 2 names for 3 columns"},
        {"1;0,1\n---\n---\nF\n---\na,b", "+a;b;", "f:1: warning: step 1 has 2 values"},
        {"1,0;0,1\n---\n---\nG(p)", "+@p;q;", "taken to loop from step 0"},
        {"1,0::0\n---\n---\nG(a)\n---\na,b", "+@a;", ""},
        {"1,0\n---\n\n0,1;1\n", "+@x0;-@x1;x0;", "f:4: warning: step 1 has 1 values"},
        {"1,0;1,0,1", "+@x0;", "extra values are ignored"},
        {"1\n1,0\n1,0\n1,0\n1,0\n1,0\n1,0\n1,0", "+@x0;", "2 more lines"},
        {"1::0[2.5]", "+@x0;", "weights are ignored"},
        {"# c\nNames: B A\n+ A B; _ # c\n-A;cycle {B; _}", "+BA;;-A;@B;;", ""},
        {"+ cycle, \"a # b\"; cycle{\"_\"}", "+cyclea # b;@_;", ""},
        {"ab\n---\nb\u00E9a :: 1", "+a;b;-b;@\u00E9;a;", "read as a .words file"},
        {"ab\n---\n---\nF\n---\nb,a,c", "+a;b;", "read as a .words file"},
        {"a\nb\n--\n\n c\td \n--\n", "+a;b;+c d;", ""},
        {"a\nb\n..\n..\nb\n--\nb\n..\n--", "+ab;;b;+b;", ""},
        {"--\na\n--\n--\nb", "+a;+b;", "f:4: warning: traces left out for having no event: 1"},
        {"a\n--\n---", "+a;+---;", "f:3: warning: lines of '---' read as events"},
        {"0 is up\n1 is up", "+0 is up;1 is up;", ""},
        {"1\n0\n--\n1", "+1;0;+1;", ""},
        {"200\n404", "+200;404;", ""},
        {"+lock\n-lock\n--", "++lock;-lock;", ""},
        {"+5\n-3", "++5;-3;", ""},
        {"-> a\n<- b", "+-> a;<- b;", ""},
        {"[a] x\n[b] y", "+[a] x;[b] y;", ""},
        {"{a}\n{b}", "+{a};{b};", ""},
        {"f(a,b)\ng(a,b)", "+f(a,b);g(a,b);", ""},
        {"a,b\n#c\n--", "+a,b;#c;", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading r = reading_of(*state, cases[i][0], ENDING_OF_FORMAT);
        assert_string_equal(traces_of(r.memory, r.file.traces, false), cases[i][1]);
        assert_contains(text_string(&r.notes), cases[i][2]);
        assert_int_equal(r.notes.length > 0, cases[i][2][0] != 0);
    }
}

static void a_pattern_cuts_out_the_event(void **state) {
    /* The pattern, the log, its traces, and its warning. */
    static const char *const cases[][4] = {
        {"\\d+\\s(\\w+)", "1 a x\n2 \u00E9\n--\n3 b", "+a;\u00E9;+b;", ""},
        {"[[:alpha:]]+", "1 a\n2\n3 b\n4", "+a;b;", "f:2: warning: 2 of 4 lines did not match"},
        {"open|opendir", "opendir\nx open opendir", "+opendir;open;", ""},
        {"=(a|ab|abc)", "=abx\n=abc", "+ab;abc;", ""},
        {"<(a)>|(b)!|c", "<a>\nb!\nc", "+a;b;c;", ""},
        {".*?(a|b)", "xab\nba", "+a;b;", ""},
        {"=(.*)", "x= a \n..\ny=\n..", "+a;;", "1 of 2 lines"},
        {"a", "b\n--\na", "+a;", "f:1: warning: traces left out"},
        {":\"(\\w+)", "{\"e\":\"a\"}\n{\"e\":\"b\"}", "+a;b;", ""},
        {"O (\\w+)", "12:00:01,5 INFO a is done\n12:00:02,7 INFO b is done", "+a;b;", ""},
        {"a", "+ b; c", "+b;c;", "--event has no effect"},
        {"a", "+ b\n- c", "+b;-c;", "--event has no effect"},
        {"a", "1\n---\n0", "+x0;-;", "--event has no effect"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading r = {.memory = *state,
                     .content = cases[i][1],
                     .ending = ENDING_FINITE,
                     .event = cases[i][0]};
        read_content(&r);
        assert_string_equal(traces_of(r.memory, r.file.traces, false), cases[i][2]);
        assert_contains(text_string(&r.notes), cases[i][3]);
        assert_int_equal(r.notes.length > 0, cases[i][3][0] != 0);
    }
}

static void a_bad_pattern_is_refused(void **state) {
    static const char *const cases[][2] = {
        {"a(b", "--event:1:4: missing closing parenthesis"},
        {"z", "f:1:1: no line matches --event"},
        {"(a+)+$", "f:1:1: --event takes too much work"},
        {"((((a{99}){99}){99}){99}){99}", "too large"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading r = {.memory = *state,
                     .content = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!",
                     .event = cases[i][0]};
        assert_raises(read_content, &r, LTLEARN_BAD_INPUT, cases[i][1]);
    }
}

static void the_ending_applies_only_without_a_mark(void **state) {
    static const char *const traces[] = {"+@a;b;-@b;", "+a;b;-@b;", "+a;@b;-@b;"};
    for (unsigned ending = ENDING_LOOP; ending <= ENDING_STUTTER; ending++) {
        reading r = reading_of(*state, "+ a; b\n- cycle{b}", (trace_ending)ending);
        assert_string_equal(traces_of(r.memory, r.file.traces, false), traces[ending]);
    }
}

static void later_sections_give_the_rest_of_the_task(void **state) {
    reading r = reading_of(
        *state, "1\n---\n0\n---\nG, ->,prop\n---\n3\n---\nx0; G(x0)\n---\nfact {}\n---\n",
        ENDING_OF_FORMAT);
    assert_int_equal(r.file.operators, OP_BIT(OP_ALWAYS) | OP_BIT(OP_IMPLIES));
    assert_int_equal(r.file.max_nodes, 7);
    assert_int_equal(r.file.expected.count, 2);
    assert_int_equal(source_locate(r.file.constraints.in, r.file.constraints.start).line, 11);
    assert_int_equal(r.file.constraints.end - r.file.constraints.start, strlen("fact {}\n---"));
    assert_int_equal(reading_of(*state, "1\n---\n---\nG\n---\n[3]", ENDING_LOOP).file.max_nodes, 3);
    assert_int_equal(reading_of(*state, "1\n---\n---\n2", ENDING_LOOP).file.max_nodes, 3);
    r = reading_of(*state, "1\n---\n---\n\n---\n-1\n---\nNone", ENDING_OF_FORMAT);
    assert_int_equal(r.file.operators, DEFAULT_OPS);
    assert_int_equal(r.file.max_nodes, NO_BOUND);
    assert_int_equal(r.file.expected.count, 0);
}

static void nothing_stops_at_64(void **state) {
    text content = {.memory = *state};
    for (unsigned step = 0; step < 130; step++) {
        for (unsigned p = 0; p < 130; p++) {
            text_printf(&content, "%d%s", p == step, p < 129 ? "," : step < 129 ? ";" : "");
        }
    }
    const sample *s = reading_of(*state, text_string(&content), ENDING_FINITE).file.traces;
    assert_int_equal(s->traces.items[0].length, 130);
    for (uint32_t i = 0; i < 130 * 130; i++) {
        assert_int_equal(letter_has(s, s->traces.items[0].steps[i / 130], i % 130),
                         i / 130 == i % 130);
    }
}

static void errors_name_place_and_cause(void **state) {
    static const char *const cases[][2] = {
        {" \n# c", "f:1:1: the file holds no task"},
        {"\nhello", "f:2:1: unknown format"},
        {"Dear all,\nhere are the traces that you asked for.\n--\nThey are good ones.",
         "unknown format"},
        {"Notes\n\nThese are the runs of last week\nand of the week before that", "unknown format"},
        {"<html>\n<body>\n</body>\n</html>", "f:1:1: this is HTML"},
        {"1,0;0,1\n--\n0,0", "f:2:1: expected 0 or 1"},
        {"1\n0\n----\n0", "f:3:1: expected 0 or 1"},
        {"x,0;0,1\n1,0;0,1\n---\n0,0", "f:1:1: expected 0 or 1"},
        {"title\n1,0;0,1\n0,0", "f:1:1: expected 0 or 1"},
        {"a; b\n- b; a", "f:1:1: expected '+', '-' or 'names:'"},
        {"+ a\n--\n- b", "f:2:2: expected a name"},
        {"+a\nb\n-a", "--from names another format"},
        {"positive\": [\"p | q\"],\n\"negative\": [\"q | q\"]\n}", "taken for JSON"},
        {"ab\n---\na b", "f:3:2: expected an event"},
        {"ab\n---\n---\nF\n---\na,c", "f:1:2: unknown proposition 'b'"},
        {"a\nb\x07\n--", "f:2:2: an event cannot hold a control character"},
        {"trace label a\n1 pos 1", "f:1:1: expected commas, semicolons or tabs"},
        {"--\n..", "the log has no events"},
        {"---", "no propositions"},
        {"+ _", "no propositions"},
        {"+ a\r\n- caf\xE9 b", "f:2:6: byte 0xE9 is not UTF-8"},
        {"+ \xC0\x80", "byte 0xC0"},
        {"+ \xED\xA0\x80", "byte 0xED"},
        {"1,2", "f:1:3: expected 0 or 1"},
        {"1;\n1", "f:1:3: expected 0 or 1"},
        {"10\n1;0", "f:1:2: expected ',', ';', '::'"},
        {"1;0::2", "f:1:6: expected the step where the loop starts, from 0 to 1"},
        {"1::4294967296", "where the loop starts"},
        {"1::0[x]", "f:1:6: expected a weight"},
        {"1::0;1", "f:1:5: expected the end of the line"},
        {"1\n---\n---\nG,Y", "f:4:3: unknown operator"},
        {"1\n---\n---\nG,true", "f:4:3: this operator cannot be learnt"},
        {"1\n---\n---\nG\n---\n[3", "f:6:1: expected a bound"},
        {"1\n---\n---\nG\n---\na,b", "f:6:1: there are 2 names for 1 columns"},
        {"names: a a", "f:1:10: the name 'a' is given twice"},
        {"names: a,,b", "f:1:10: expected a name between the commas"},
        {"names: a\x01", "control character"},
        {"+ a\nnames: a", "f:2:1: 'names:' comes once"},
        {"names: req\n+ rqe", "f:2:3: unknown proposition 'rqe'; the nearest is 'req'"},
        {"+ a\nb", "f:2:1: expected '+', '-' or 'names:'"},
        {"+ a;", "f:1:5: expected a name, or _"},
        {"+ a _", "f:1:5: _ is the empty step"},
        {"+ a cycle{b}", "f:1:5: a trace has one cycle"},
        {"+ cycle{a", "f:1:10: expected ';' or '}'"},
        {"+ cycle{a}; b", "f:1:11: nothing can follow the cycle"},
        {"+ a & b", "f:1:5: expected ';' or the end of the line"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading r = {.memory = *state, .content = cases[i][0]};
        assert_raises(read_content, &r, LTLEARN_BAD_INPUT, cases[i][1]);
    }
}

static void load_content(void *data) {
    const reading *r = data;
    load_source(r->memory, r->content);
}

static void unreadable_files_are_named(void **state) {
    reading r = {.memory = *state, .content = PROJECT_ROOT "/absent"};
    assert_raises(load_content, &r, LTLEARN_IO_ERROR, "absent: No such file");
    r.content = PROJECT_ROOT "/tests";
    assert_raises(load_content, &r, LTLEARN_IO_ERROR, "tests: Is a directory");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(each_dialect_is_told_from_its_content),
        ARENA_TEST(a_pattern_cuts_out_the_event),
        ARENA_TEST(a_bad_pattern_is_refused),
        ARENA_TEST(the_ending_applies_only_without_a_mark),
        ARENA_TEST(later_sections_give_the_rest_of_the_task),
        ARENA_TEST(nothing_stops_at_64),
        ARENA_TEST(errors_name_place_and_cause),
        ARENA_TEST(unreadable_files_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
