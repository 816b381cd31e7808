/* The hooks for notes and progress. */
#include "client.h"

static void count_note(void *data, const char *note) {
    assert_true(strlen(note) > 0);
    ++*(int *)data;
}

static void note_hook(void **state) {
    (void)state;
    int notes = 0;
    ltlearn_problem *problem = ltlearn_new();
    ltlearn_on_note(problem, count_note, &notes);
    const char weighted[] = "1;0::1[3]\n---\n0::0\n";
    OK(ltlearn_read_text(problem, "task", weighted, strlen(weighted)));
    assert_true(notes > 0);
    ltlearn_free(problem);
}

typedef struct watch {
    ltlearn_problem *problem;
    bool called;
    ltlearn_status status;
} watch;

static void stop_at_once(void *data, const ltlearn_answer *so_far) {
    watch *seen = data;
    seen->called = true;
    seen->status = ltlearn_answer_status(so_far);
    ltlearn_interrupt(seen->problem);
}

/* With random labels no proof is in reach, so it is the hook that ends the run. */
static void progress_hook(void **state) {
    (void)state;
    watch seen = {.problem =
                      PROBLEM(NULL, "names", "a,b,c", "positives", "80", "negatives", "0", "noise",
                              "50%", "length", "20", "threads", "1", "timeout", "60")};
    bool complete = false;
    OK(ltlearn_generate(seen.problem, "formula", "true", &complete));
    ltlearn_on_progress(seen.problem, stop_at_once, &seen);
    const ltlearn_answer *answer = NULL;
    OK(ltlearn_next(seen.problem, &answer));
    assert_true(seen.called);
    assert_true(seen.status == LTLEARN_FEASIBLE || seen.status == LTLEARN_UNKNOWN);
    assert_int_equal(ltlearn_answer_status(answer),
                     ltlearn_answer_formula(answer) ? LTLEARN_FEASIBLE : LTLEARN_UNKNOWN);
    assert_int_equal(ltlearn_next(seen.problem, &answer), LTLEARN_DONE);
    ltlearn_free(seen.problem);
}

int test_hooks(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(note_hook),
        cmocka_unit_test(progress_hook),
    };
    return cmocka_run_group_tests_name("hooks", tests, NULL, NULL);
}
