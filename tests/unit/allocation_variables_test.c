/* Whichever allocation fails, variables give an error or the usual result, and leak nothing. */
#include "support/starving.h"

enum {
    MOST_FAILURES = 400
};

#define BYTES(literal) literal, sizeof(literal) - 1

/* Unlike CALL, it does not count the propositions, which would fix them before the next file. */
#define READ(t, call)                                                                              \
    for (ltlearn_result result; (result = (call)) != LTLEARN_OK; scarcity_end()) {                 \
        insist(t, result == LTLEARN_NO_MEMORY && scarcity.end, "a reading failed");                \
    }

static const char FIRST[] = "-> State: 1.1 <-\n f[1] = TRUE\n n = 1\n x = 0.5\n mode = idle\n"
                            "-- Loop starts here\n-> State: 1.2 <-\n n = 2\n-> State: 1.3 <-\n";
static const char SECOND[] = "-> State: 1.1 <-\n f[1] = FALSE\n n = 7\n x = 1.5\n mode = busy\n"
                             "-> State: 1.2 <-\n mode = idle\n";

static void observe_formula(trial *t, const char *written) {
    const ltlearn_formula *f = NULL;
    const char *content = NULL;
    CALL(t, ltlearn_parse(t->problem, "f", written, &f));
    for (const char *const *syntax = WORDS("infix", "spin"); *syntax; syntax++) {
        CALL(t, (content = ltlearn_formula_text(f, *syntax)) ? LTLEARN_OK : LTLEARN_NO_MEMORY);
        observe_text(t, content);
    }
    CALL(t, ltlearn_export(t->problem, "trace", &content));
    observe_text(t, content);
}

static void files_with_values(trial *t, const void *data) {
    (void)data;
    const char *content = NULL;
    set_options(t, WORDS("ending", "stutter", "ignore", "f[?], none*", "sketch",
                         "G(x > 1 -> ?{n = 3, f[1]})"));
    READ(t, ltlearn_read_class_text(t->problem, true, "first", BYTES(FIRST)));
    READ(t, ltlearn_read_class_text(t->problem, false, "second", BYTES(SECOND)));
    READ(t, ltlearn_export(t->problem, "trace", &content));
    observe_text(t, content);
    t->held = contents_of(t->problem);
    observe_formula(t, "G(n + 1 <= 4 | mode != off)");
    CALL(t, ltlearn_read_class_text(t->problem, true, "third", BYTES(SECOND)));
    observe_formula(t, "F(x < 1)");
}

static void files_of_both_kinds(trial *t, const void *data) {
    (void)data;
    set_options(t, WORDS("ending", "stutter", "mention", "n > 1 U mode = busy", "expand", "true",
                         "keep", "n mode"));
    CALL(t, ltlearn_read_text(t->problem, "t.csv",
                              BYTES("label,n,mode,z\npos,1,idle,5\npos,4,busy,6\n")));
    CALL(t, ltlearn_read_class_text(t->problem, false, "second", BYTES(SECOND)));
    observe_formula(t, "n > 1 U mode = busy");
}

static void variables(void **state) {
    (void)state;
    starve("values", files_with_values, NULL, MOST_FAILURES);
    starve("both kinds", files_of_both_kinds, NULL, MOST_FAILURES);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(variables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
