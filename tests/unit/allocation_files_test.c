/* Whichever allocation fails, reading and writing give an error or the usual result, and leak
 * nothing. */
#include "base/text.h"
#include "sat/solver.h"
#include "support/starving.h"

enum {
    MOST_FAILURES = 300
};

#define BYTES(literal) literal, sizeof(literal) - 1

static const char EVENTUALLY[] = "names: a b\n+ _; a\n+ _; _; a; _\n- b\n- _\n";

typedef struct {
    const char *name, *bytes;
    size_t length;
    const char *const *options;
    ltlearn_result result;
} input;

static void observe_export(trial *t, const char *target) {
    const char *content = NULL;
    CALL(t, ltlearn_export(t->problem, target, &content));
    observe_text(t, content);
}

/* An Alloy model spells out all that a problem holds. */
static void read_task_text(trial *t, const void *data) {
    const input *given = data;
    set_options(t, given->options);
    CALL_GIVES(t, given->result,
               ltlearn_read_text(t->problem, given->name, given->bytes, given->length));
    if (given->result == LTLEARN_OK) {
        observe_export(t, "alloy");
    } else {
        observe_text(t, ltlearn_message(t->problem));
    }
}

static void each_reader(void **state) {
    (void)state;
    const char *const *bound = WORDS("max-nodes", "2");
    const input inputs[] = {
        {.name = "sample",
         BYTES(EVENTUALLY),
         WORDS("max-nodes", "2", "names", "p,q", "ending", "stutter")},
        {.name = "atlas",
         BYTES("1,0;0,1::1\n---\n0,0;1::0\n---\nG,F\n---\n[2]\n---\nF(x1)\n---\nfact { some F }")},
        {.name = "scarlet", BYTES("1,0;0,1\n---\n0,0\n---\nAll Operators\n---\np,q\n"), bound},
        {.name = "lines", BYTES("a b\nb\n"), WORDS("max-nodes", "2", "from", "lines")},
        {.name = "words", BYTES("abc\nab\n---\nba\n"), WORDS("max-nodes", "2", "from", "words")},
        {.name = "bolt",
         BYTES("{\"positive_traces\": [{\"\\u00e9\": [1, 0.0]}], \"size\": -1.5e3, "
               "\"negative_traces\": [{\"\\u00e9\": [0]}], \"note\": [null, \"a\\n\"]}"),
         bound},
        {.name = "flie",
         BYTES("{\"literals\": [\"p\", \"q\"], \"positive\": [\"p; null | q\"], "
               "\"negative\": [\"p | p,q\"], \"operators\": [\"F\", \"!\"]}"),
         bound},
        {.name = "csv",
         BYTES("Title\ntrace;label;time;temp;mode;on\n1;good;2;95,5;\"a b\";yes\n"
               "1;good;1;20;c;no\n2;bad;1;91;c;no\n"),
         WORDS("max-nodes", "2", "define", "hot = temp > 90 and not on")},
        {.name = "log", BYTES("open\nclose\n--\nopen\nread\n..\nclose\n..\n"), bound},
        {.name = "event",
         BYTES("1 [open] a\n2 [close] b\n--\n3 [open]\n"),
         WORDS("max-nodes", "2", "event", "\\[(\\w+)\\]")},
        {.name = "spin",
         BYTES("starting claim 1\n2:\tproc 0 (P:1) m:1 (state 1)\t[a = 0]\n\t\ta = 0\n\t\tP(0):l = "
               "1\n"
               "<<<<<START OF CYCLE>>>>>\n4:\tproc 0 (P:1) m:1 (state 2)\t[b = 1]\n\t\tb = 1\n"
               "spin: trail ends after 4 steps\n"),
         WORDS("max-nodes", "2", "initial", "a = true")},
        {.name = "nusmv",
         BYTES("-> State: 1.1 <-\n a = TRUE\n-> Input: 1.2 <-\n i = 0.5\n-- Loop starts here\n"
               "-> State: 1.2 <-\n<counter-example type=\"1\"><node><state>"
               "<value variable=\"a\">FALSE</value></state></node></counter-example>"),
         bound},
        {.name = "tlc",
         BYTES("State 1: <Initial predicate>\n/\\ S = {[g |-> 1..2, f |-> <<\"a\">>]}\n"
               "State 2: <Go>\n/\\ S = (2 :> TRUE)\nBack to state 1: <Go>\n"),
         bound},
        {.name = "itf",
         BYTES("{\"#meta\": {\"status\": \"ok\"}, \"states\": [{\"a\": true, \"m\": {\"#map\": "
               "[[{\"#set\": [2, 1]}, [{\"#bigint\": \"7\"}]]]}}]}"),
         bound},
        {.name = "bad xml", BYTES("<counter-example><node></state>"), .result = LTLEARN_BAD_INPUT},
        {.name = "utf-16", BYTES("\xFF\xFE+\0 \0a\0\r\0\n\0-\0 \0b\0"), bound},
        {.name = "windows-1252", BYTES("+ \"caf\xE9\"\r\n- b\r\n"), bound},
        {.name = "bad sample", BYTES("+ a; cycle{a\n"), .result = LTLEARN_BAD_INPUT},
        {.name = "bad json",
         BYTES("{\"positive\": [\"p | \\ud800\"]}"),
         .result = LTLEARN_BAD_INPUT},
        {.name = "bad csv",
         BYTES("trace,label,a\n1,pos,1\n1,neg,0\n"),
         .result = LTLEARN_BAD_INPUT},
    };
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        starve(inputs[i].name, read_task_text, &inputs[i], MOST_FAILURES);
    }
}

/* Enough is new in the later files that the sample's tables grow while they are merged. */
static void read_classes(trial *t, const void *data) {
    const char *many_events = data;
    set_options(t, WORDS("max-nodes", "1"));
    CALL(t, ltlearn_read_text(t->problem, "task", BYTES(EVENTUALLY)));
    CALL(t, ltlearn_read_class_text(t->problem, true, "good", many_events, strlen(many_events)));
    CALL(t, ltlearn_read_class_text(t->problem, false, "bad", BYTES("b\ncrash\n--\nb\n")));
    observe_export(t, "alloy");
}

static void files_of_one_class(void **state) {
    text events = {.memory = *state};
    for (unsigned i = 0; i < 40; i++) {
        text_printf(&events, "a\nevent%u\n--\n", i);
    }
    starve("classes", read_classes, text_string(&events), MOST_FAILURES);
}

static void write_task(trial *t, const void *target) {
    set_options(t, WORDS("max-nodes", "2"));
    CALL(t, ltlearn_read_text(t->problem, "task", BYTES(EVENTUALLY)));
    observe_export(t, target);
}

static void write_constrained_task(trial *t, const void *target) {
    set_options(t, WORDS("sketch", "F ?", "prefer", "a"));
    write_task(t, target);
}

static void each_export(void **state) {
    (void)state;
    for (const char *const *to = WORDS("alloy", "wcnf", "constraints"); *to; to++) {
        starve(*to, write_constrained_task, *to, MOST_FAILURES / 3);
    }
    for (const char *const *to = WORDS("sample", "trace", "json", "csv"); *to; to++) {
        starve(*to, write_task, *to, MOST_FAILURES);
    }
}

/* A solver's output for the hard clauses of a wcnf. */
static const char *model_of(arena *memory, const char *wcnf) {
    char *next = strstr(wcnf, "\np wcnf") + strlen("\np wcnf");
    long variables = strtol(next, &next, 10);
    long clauses = strtol(next, &next, 10);
    long hard = strtol(next, &next, 10);
    solver *s = solver_new(memory);
    VEC(int32_t) clause = {0};
    for (; clauses > 0; clauses--, clause.count = 0) {
        long weight = strtol(next, &next, 10);
        for (long member = 0; (member = strtol(next, &next, 10)) != 0;) {
            VEC_PUSH(memory, clause, (int32_t)member);
        }
        if (weight == hard) {
            solver_sink(s).add(s, clause.items, clause.count);
        }
    }
    assert_int_equal(solver_solve(s, 1, NO_CONFLICT_LIMIT), VERDICT_FOUND);
    text out = {.memory = memory};
    text_put(&out, "v");
    for (int32_t v = 1; v <= variables; v++) {
        text_printf(&out, " %d", solver_solution(s).holds(s, v) ? v : -v);
    }
    return text_string(&out);
}

static void decode(trial *t, const void *model) {
    set_options(t, WORDS("max-nodes", "2"));
    CALL(t, ltlearn_read_text(t->problem, "task", BYTES(EVENTUALLY)));
    const ltlearn_answer *answer = NULL;
    CALL(t, ltlearn_decode_text(t->problem, "model", model, strlen(model), &answer));
    observe(t, ltlearn_answer_size(answer));
}

static void decoding_a_model(void **state) {
    ltlearn_problem *problem = ltlearn_new();
    const char *wcnf = NULL;
    assert_int_equal(ltlearn_set(problem, "max-nodes", "2"), LTLEARN_OK);
    assert_int_equal(ltlearn_read_text(problem, "task", BYTES(EVENTUALLY)), LTLEARN_OK);
    assert_int_equal(ltlearn_export(problem, "wcnf", &wcnf), LTLEARN_OK);
    starve("decode", decode, model_of(*state, wcnf), MOST_FAILURES);
    ltlearn_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_reader),
        ARENA_TEST(files_of_one_class),
        cmocka_unit_test(each_export),
        ARENA_TEST(decoding_a_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
