#include "client.h"

#include <unistd.h>

const char eventually[] = "names: a b\n"
                          "+ a; cycle{_}\n"
                          "+ _; _; a; cycle{b}\n"
                          "- cycle{b}\n"
                          "- _\n";

ltlearn_problem *problem_with(const char *task, const char *const *options) {
    ltlearn_problem *problem = ltlearn_new();
    assert_non_null(problem);
    for (; *options; options += 2) {
        OK(ltlearn_set(problem, options[0], options[1]));
    }
    if (task) {
        OK(ltlearn_read_text(problem, "task", task, strlen(task)));
    }
    return problem;
}

const ltlearn_formula *parse(ltlearn_problem *problem, const char *text) {
    const ltlearn_formula *formula = NULL;
    OK(ltlearn_parse(problem, "formula", text, &formula));
    return formula;
}

const ltlearn_answer *next(ltlearn_problem *problem, ltlearn_status status) {
    const ltlearn_answer *answer = NULL;
    OK(ltlearn_next(problem, &answer));
    assert_int_equal(ltlearn_answer_status(answer), status);
    return answer;
}

const char *infix(const ltlearn_answer *answer) {
    return ltlearn_formula_text(ltlearn_answer_formula(answer), "infix");
}

file file_with(const char *content) {
    file made = {.stream = tmpfile()};
    assert_non_null(made.stream);
    assert_int_equal(write(fileno(made.stream), content, strlen(content)), strlen(content));
    snprintf(made.path, sizeof made.path, "/dev/fd/%d", fileno(made.stream));
    return made;
}
