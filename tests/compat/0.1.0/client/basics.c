/* The library itself: its version, results and options. */
#include <link.h>

#include "client.h"

/* No call can provoke this one. */
_Static_assert(LTLEARN_INTERNAL == 8, "renumbered");

#ifdef LINKED_DYNAMICALLY
static int has_the_soname(struct dl_phdr_info *library, size_t size, void *data) {
    (void)size;
    (void)data;
    return strcmp(basename(library->dlpi_name), "libltlearn.so.0") == 0;
}

/* The linker records the library's soname, and the loader opens the file of that name. */
static void soname(void **state) {
    (void)state;
    assert_true(dl_iterate_phdr(has_the_soname, NULL));
}
#endif

static void version(void **state) {
    (void)state;
    assert_true(strverscmp(ltlearn_version(), "0.1.0") >= 0);
}

static void results(void **state) {
    (void)state;
    assert_int_equal(ltlearn_set(NULL, "any", "true"), LTLEARN_NO_MEMORY);
    ltlearn_free(NULL);

    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_set(problem, "max-nodes", "many"), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_next(problem, NULL), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_read_file(problem, "no/such.sample"), LTLEARN_IO_ERROR);
    const char malformed[] = "names: a\n+ a; z\n";
    assert_int_equal(ltlearn_read_text(problem, "bad", malformed, strlen(malformed)),
                     LTLEARN_BAD_INPUT);
    CONTAINS(ltlearn_message(problem), "bad:2:6: ");
    ltlearn_free(problem);

    bool complete = false;
    problem = PROBLEM(NULL, "timeout", "0.000000001", "positives", "100000", "length", "50");
    assert_int_equal(ltlearn_generate(problem, "formula", "F a", &complete), LTLEARN_TIMED_OUT);
    ltlearn_free(problem);

    const ltlearn_finding *finding = NULL;
    problem = PROBLEM(eventually, "sketch", "F ?");
    ltlearn_interrupt(problem);
    assert_int_equal(ltlearn_mine(problem, &finding), LTLEARN_INTERRUPTED);
    ltlearn_free(problem);

    problem = PROBLEM(eventually, NULL);
    ltlearn_interrupt(problem);
    assert_null(ltlearn_answer_formula(next(problem, LTLEARN_UNKNOWN)));
    ltlearn_free(problem);
}

/* Each option with the values that it takes, with blanks between. */
static const char *const old_options[][2] = {
    {"sketch", "G(?->F?:atom)"},
    {"shape", "nnf cnf dnf tree invariant response gr1 nnf,tree"},
    {"prefer", "a,b"},
    {"require", "a,b"},
    {"forbid", "a,b"},
    {"nearest", "true false"},
    {"max-nodes", "7 none"},
    {"operators", "!,&,|,->,X,F,G,U"},
    {"size", "edges nodes tree"},
    {"max-errors", "2 10%"},
    {"tradeoff", "true false"},
    {"strongest", "true false"},
    {"all-spellings", "true false"},
    {"pattern", "response precedence absence alternation immediate-succession mutual-exclusion"},
    {"confidence", "0.9 90%"},
    {"allow-repeats", "true false"},
    {"show-vacuous", "true false"},
    {"positives", "3"},
    {"negatives", "0"},
    {"length", "4 2-8"},
    {"noise", "1 10%"},
    {"seed", "7"},
    {"names", "a,b"},
    {"ending", "loop finite stutter"},
    {"from", "auto sample trace words json csv log"},
    {"encoding", "cp1251"},
    {"event", "^(\\w+)"},
    {"define", "hot=temp>90"},
    {"ignore", "note,serial"},
    {"trace-column", "run"},
    {"label-column", "result"},
    {"loop-column", "again"},
    {"order-column", "tick"},
    {"expected", "true false"},
    {"any", "true false"},
    {"timeout", "0 1.5"},
    {"threads", "2"},
    {"memory", "500M 2G"},
    {"engine", "auto search sat"},
};

static void assert_described(const char *wanted, bool takes_value) {
    const char *name = NULL;
    const char *value = NULL;
    const char *help = NULL;
    for (size_t i = 0; ltlearn_option(i, &name, &value, &help); i++) {
        if (strcmp(name, wanted) == 0) {
            assert_int_equal(value != NULL, takes_value);
            assert_true(strlen(help) > 0);
            return;
        }
    }
    fail_msg("the option %s is not listed", wanted);
}

static void options(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(old_options); i++) {
        const char *name = old_options[i][0];
        assert_described(name, strcmp(old_options[i][1], "true false") != 0);
        char values[100];
        snprintf(values, sizeof values, "%s", old_options[i][1]);
        for (char *value = strtok(values, " "); value; value = strtok(NULL, " ")) {
            ltlearn_problem *problem = ltlearn_new();
            if (ltlearn_set(problem, name, value) != LTLEARN_OK) {
                fail_msg("%s = %s: %s", name, value, ltlearn_message(problem));
            }
            ltlearn_free(problem);
        }
    }
}

int test_basics(void) {
    const struct CMUnitTest tests[] = {
#ifdef LINKED_DYNAMICALLY
        cmocka_unit_test(soname),
#endif
        cmocka_unit_test(version),
        cmocka_unit_test(results),
        cmocka_unit_test(options),
    };
    return cmocka_run_group_tests_name("basics", tests, NULL, NULL);
}
