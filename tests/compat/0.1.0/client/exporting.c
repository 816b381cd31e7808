/* Writing a problem out, and reading a solver's model back. */
#include <stdlib.h>

#include "client.h"

static void exporting(void **state) {
    (void)state;
    static const char *const targets[][2] = {
        {"alloy", "sig DAGNode"}, {"wcnf", "p wcnf "},      {"sample", "- cycle{b}\n"},
        {"trace", "\n0,1::0\n"},  {"json", "\"literals\""}, {"csv", "trace,label,loop,a,b"},
    };
    const char *written = NULL;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    for (size_t i = 0; i < COUNT(targets); i++) {
        OK(ltlearn_export(problem, targets[i][0], &written));
        CONTAINS(written, targets[i][1]);
    }
    ltlearn_free(problem);

    problem = PROBLEM(eventually, "shape", "invariant");
    OK(ltlearn_export(problem, "constraints", &written));
    CONTAINS(written, "root");
    ltlearn_free(problem);
}

/* A model holds for one release only, so z3 solves the wcnf of the library at hand. */
static void decoding(void **state) {
    (void)state;
    const char *wcnf = NULL;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_export(problem, "wcnf", &wcnf));
    file clauses = file_with(wcnf);
    file model = file_with("");
    char command[100];
    snprintf(command, sizeof command, "z3 -wcnf -model %s > %s", clauses.path, model.path);
    assert_int_equal(system(command), 0);

    const ltlearn_answer *answer = NULL;
    OK(ltlearn_decode_file(problem, model.path, &answer));
    assert_int_equal(ltlearn_answer_status(answer), LTLEARN_FEASIBLE);
    assert_string_equal(infix(answer), "F a");
    ltlearn_free(problem);

    static char text[1 << 16];
    size_t length = fread(text, 1, sizeof text, model.stream);
    problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_decode_text(problem, "model", text, length, &answer));
    assert_string_equal(infix(answer), "F a");
    ltlearn_free(problem);
    fclose(clauses.stream);
    fclose(model.stream);
}

int test_exporting(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exporting),
        cmocka_unit_test(decoding),
    };
    return cmocka_run_group_tests_name("exporting", tests, NULL, NULL);
}
