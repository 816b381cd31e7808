#include "answer.h"

#include "quote.h"
#include "rules.h"
#include "stats.h"

#include <inttypes.h>
#include <string.h>

#include "checker.h"

enum {
    MOST_LISTED = 20 /* misclassified traces, outside JSON */
};

static const char *const status_names[] = {[LTLEARN_OPTIMAL] = "optimal",
                                           [LTLEARN_FEASIBLE] = "feasible",
                                           [LTLEARN_UNSAT] = "unsat",
                                           [LTLEARN_UNKNOWN] = "unknown"};

exit_status answer_exit_status(const ltlearn_answer *answer) {
    if (ltlearn_answer_formula(answer)) {
        return STATUS_SUCCESS;
    }
    return ltlearn_answer_status(answer) == LTLEARN_UNSAT ? STATUS_UNSAT : STATUS_UNKNOWN;
}

size_t answer_error_count(const ltlearn_answer *answer) {
    size_t count = 0;
    ltlearn_answer_errors(answer, &count);
    return count;
}

const char *chosen_syntax(const arguments *given) {
    return given->json && rules_are_chosen(given) ? "infix" : given->syntax;
}

const char *answer_text(job *task, const ltlearn_formula *formula, const char *syntax) {
    static const char definitions[] = "let $";
    const char *text = ltlearn_formula_text(formula, syntax);
    if (text && strncmp(text, definitions, strlen(definitions)) == 0) {
        job_note(task, "the formula is too long to write out, so $1, $2, ... stand for its shared "
                       "subformulas");
    }
    return text;
}

static void print_costs(FILE *out, const ltlearn_answer *answer) {
    size_t count = 0;
    const int64_t *costs = ltlearn_answer_costs(answer, &count);
    fputc('[', out);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s%" PRId64, i ? ", " : "", costs[i]);
    }
    fputc(']', out);
}

static bool costs_are_just_the_size(const ltlearn_answer *answer) {
    size_t count = 0;
    const int64_t *costs = ltlearn_answer_costs(answer, &count);
    return count == 1 && costs[0] == (int64_t)ltlearn_answer_size(answer);
}

/* Each list of an answer: its JSON field, and the word before each of its items otherwise. */
static const struct {
    ltlearn_list list;
    const char *field, *word;
} lists[] = {
    {LTLEARN_FACTS_INVOLVED, "facts", "fact"},
    {LTLEARN_TRACES_INVOLVED, "traces", "trace"},
    {LTLEARN_KEPT, "kept", "kept"},
    {LTLEARN_REMOVED, "removed", "removed"},
    {LTLEARN_ADDED, "added", "added"},
};

/* A core grows with the errors allowed, and soon explains nothing to a reader. */
static const size_t MOST_TRACES_SHOWN = 20;

static void print_lists(job *task, const ltlearn_answer *answer) {
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        const char *item = NULL;
        for (size_t k = 0; (item = ltlearn_answer_item(answer, lists[i].list, k)); k++) {
            job_start_remark(task);
            if (lists[i].list == LTLEARN_TRACES_INVOLVED && k == MOST_TRACES_SHOWN) {
                fputs("  and more traces, which --json lists\n", task->err);
                break;
            }
            fprintf(task->err, "  %-7s %s\n", lists[i].word, item);
        }
    }
}

static void add_lists(FILE *out, const ltlearn_answer *answer) {
    static const char *const causes[] = {[LTLEARN_CAUSE_TRACES] = "traces",
                                         [LTLEARN_CAUSE_CONSTRAINTS] = "constraints",
                                         [LTLEARN_CAUSE_BOUND] = "bound",
                                         [LTLEARN_CAUSE_CONFLICT] = "conflict"};
    if (ltlearn_answer_cause(answer) != LTLEARN_CAUSE_NONE) {
        json_add_string(out, "cause", causes[ltlearn_answer_cause(answer)]);
    }
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        if (!ltlearn_answer_item(answer, lists[i].list, 0)) {
            continue;
        }
        fprintf(out, ", \"%s\": [", lists[i].field);
        const char *item = NULL;
        for (size_t k = 0; (item = ltlearn_answer_item(answer, lists[i].list, k)); k++) {
            fputs(k ? ", " : "", out);
            json_string(out, item);
        }
        fputc(']', out);
    }
}

void misclassified_print(FILE *out, const ltlearn_problem *problem, size_t number) {
    fprintf(out, "%s:%zu:", ltlearn_trace_origin(problem, number),
            ltlearn_trace_line(problem, number));
    size_t column = ltlearn_trace_column(problem, number);
    if (column) {
        fprintf(out, "%zu:", column);
    }
    static const char *const faults[2][2] = {
        {"negative trace accepted", "positive trace rejected"},
        {"negative prefix has a continuation that is accepted",
         "positive prefix has no continuation that is accepted"}};
    fprintf(out, " %s\n",
            faults[ltlearn_trace_is_prefix(problem, number)]
                  [ltlearn_trace_is_positive(problem, number)]);
}

void misclassified_add_json(const job *task, const size_t *wrong, size_t count) {
    FILE *out = task->out;
    fprintf(out, ", \"errors\": %zu, \"misclassified\": [", count);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ", {" : "{", out);
        if (task->given->class_count) {
            fputs("\"file\": ", out);
            json_string(out, ltlearn_trace_origin(task->problem, wrong[i]));
            fputs(", ", out);
        }
        fprintf(out, "\"line\": %zu, ", ltlearn_trace_line(task->problem, wrong[i]));
        size_t column = ltlearn_trace_column(task->problem, wrong[i]);
        if (column) {
            fprintf(out, "\"column\": %zu, ", column);
        }
        fprintf(out, "\"positive\": %s}",
                ltlearn_trace_is_positive(task->problem, wrong[i]) ? "true" : "false");
    }
    fputc(']', out);
}

static void print_misclassified(job *task, const ltlearn_answer *answer) {
    size_t count = 0;
    const size_t *wrong = ltlearn_answer_errors(answer, &count);
    for (size_t i = 0; i < count && i < MOST_LISTED; i++) {
        misclassified_print(task->err, task->problem, wrong[i]);
    }
    if (count > MOST_LISTED) {
        job_start_remark(task);
        fprintf(task->err, "and %zu more; --json lists them all\n", count - MOST_LISTED);
    }
}

void answer_print_status(job *task, const ltlearn_answer *answer) {
    ltlearn_status status = ltlearn_answer_status(answer);
    job_start_remark(task);
    fprintf(task->err, "%s (", status_names[status]);
    if (ltlearn_answer_formula(answer)) {
        fprintf(task->err, "size %" PRIu64 ", ", ltlearn_answer_size(answer));
        size_t errors = answer_error_count(answer);
        if (ltlearn_count(task->problem, LTLEARN_MAX_ERRORS)) {
            fprintf(task->err, "%zu error%s, ", errors, errors == 1 ? "" : "s");
        }
        if (!costs_are_just_the_size(answer)) {
            fputs("costs ", task->err);
            print_costs(task->err, answer);
            fputs(", ", task->err);
        }
    }
    if (status == LTLEARN_FEASIBLE || status == LTLEARN_UNKNOWN) {
        fprintf(task->err, "lower bound %" PRIu64 ", ", ltlearn_answer_lower_bound(answer));
    }
    if (checker_is_chosen(task->given)) {
        size_t rounds = ltlearn_answer_rounds(answer);
        fprintf(task->err, "%safter %zu round%s, ",
                ltlearn_answer_formula(answer) ? "verified " : "", rounds, rounds == 1 ? "" : "s");
    }
    const char *message = ltlearn_answer_message(answer);
    fprintf(task->err, "%.3f s)%s%s\n", ltlearn_answer_seconds(answer), *message ? ": " : "",
            message);
    stats_print_credit(task, answer);
    print_lists(task, answer);
    if (!arguments_flag(task->given, "tradeoff")) {
        print_misclassified(task, answer);
    }
}

static void print_node(FILE *out, const ltlearn_formula *formula, size_t node) {
    fprintf(out, "{\"id\": %zu", node);
    json_add_string(out, "label", ltlearn_node_label(formula, node));
    json_add_string(out, "name", ltlearn_node_name(formula, node));
    fputs(", \"children\": [", out);
    if (ltlearn_node_left(formula, node) != LTLEARN_NO_NODE) {
        fprintf(out, "%zu", ltlearn_node_left(formula, node));
    }
    if (ltlearn_node_right(formula, node) != LTLEARN_NO_NODE) {
        fprintf(out, ", %zu", ltlearn_node_right(formula, node));
    }
    fputs(node == ltlearn_formula_root(formula) ? "], \"root\": true}" : "]}", out);
}

static void print_nodes(FILE *out, const ltlearn_formula *formula) {
    fputs(", \"nodes\": [", out);
    for (size_t node = 0; node < ltlearn_formula_nodes(formula); node++) {
        fputs(node ? ", " : "", out);
        print_node(out, formula, node);
    }
    fputc(']', out);
}

static bool print_json(job *task, const ltlearn_answer *answer, const char *text) {
    FILE *out = task->out;
    const ltlearn_formula *formula = ltlearn_answer_formula(answer);
    const char *prefix = formula ? ltlearn_formula_text(formula, "prefix") : NULL;
    if (formula && !prefix) {
        return false;
    }
    const char *message = ltlearn_answer_message(answer);
    bool is_complete = true;
    job_open_object(task, status_names[ltlearn_answer_status(answer)], *message ? message : NULL);
    if (formula) {
        json_add_string(out, text ? "formula" : "error",
                        text ? text : ltlearn_message(task->problem));
        json_add_string(out, "prefix", prefix);
        is_complete = rules_add_json(task, formula);
        fprintf(out, ", \"size\": %" PRIu64 ", \"costs\": ", ltlearn_answer_size(answer));
        print_costs(out, answer);
        size_t errors = 0;
        const size_t *wrong = ltlearn_answer_errors(answer, &errors);
        misclassified_add_json(task, wrong, errors);
    }
    if (ltlearn_answer_status(answer) != LTLEARN_UNSAT) {
        fprintf(out, ", \"lower_bound\": %" PRIu64, ltlearn_answer_lower_bound(answer));
    }
    if (checker_is_chosen(task->given)) {
        fprintf(out, ", \"verified\": %s, \"rounds\": %zu", formula ? "true" : "false",
                ltlearn_answer_rounds(answer));
    }
    fprintf(out, ", \"seconds\": %.6f", ltlearn_answer_seconds(answer));
    add_lists(out, answer);
    stats_add_json(task, answer);
    if (formula) {
        print_nodes(out, formula);
    }
    fputs("}\n", out);
    fflush(out);
    return is_complete;
}

void answer_print_formula(job *task, const ltlearn_formula *formula, const char *text) {
    if (text) {
        if (task->has_formula && rules_are_chosen(task->given)) {
            fputc('\n', task->out);
        }
        task->has_formula = true;
        if (task->labelled && strcmp(task->given->syntax, "dot") == 0) {
            fprintf(task->out, "// %.*s\n", (int)strcspn(task->path, "\n"), task->path);
        } else {
            job_start_line(task);
        }
        rules_print_text(task, task->out, text, 0);
        fflush(task->out);
        return;
    }
    /* A tool that reads the output should get only its own syntax. */
    const char *infix = answer_text(task, formula, "infix");
    if (infix) {
        job_start_remark(task);
        fprintf(task->err, "in infix: %s\n", infix);
    }
}

static void print_tradeoff_row(job *task, uint64_t size, const ltlearn_answer *answer,
                               const char *text) {
    bool is_dot = strcmp(task->given->syntax, "dot") == 0;
    fputs(is_dot ? "// " : "", task->out);
    if (task->labelled) {
        fprintf(task->out, "%.*s: ", (int)strcspn(task->path, "\n"), task->path);
    }
    int indent = fprintf(task->out, "size %-3" PRIu64 " errors %-4zu%c", size,
                         answer_error_count(answer), is_dot ? '\n' : ' ');
    rules_print_text(task, task->out, text, indent);
    fflush(task->out);
}

static bool row_says_it_all(const ltlearn_answer *answer) {
    return ltlearn_answer_status(answer) == LTLEARN_OPTIMAL && costs_are_just_the_size(answer);
}

void answer_print_sizes_between(job *task, const ltlearn_answer *earlier,
                                const ltlearn_answer *later) {
    if (task->given->json || !row_says_it_all(earlier) || !row_says_it_all(later)) {
        return;
    }
    const char *text = ltlearn_formula_text(ltlearn_answer_formula(earlier), task->given->syntax);
    for (uint64_t size = ltlearn_answer_size(earlier) + 1;
         text && size < ltlearn_answer_size(later); size++) {
        print_tradeoff_row(task, size, earlier, text);
    }
}

bool answer_print(job *task, const ltlearn_answer *answer) {
    const ltlearn_formula *formula = ltlearn_answer_formula(answer);
    const char *text = formula ? answer_text(task, formula, chosen_syntax(task->given)) : NULL;
    bool written = text || !formula;
    if (task->given->json) {
        return print_json(task, answer, text) && written;
    }
    if (text && arguments_flag(task->given, "tradeoff")) {
        print_tradeoff_row(task, ltlearn_answer_size(answer), answer, text);
        if (!row_says_it_all(answer) || checker_is_chosen(task->given) ||
            arguments_flag(task->given, "stats")) {
            answer_print_status(task, answer);
        }
        return true;
    }
    if (formula) {
        answer_print_formula(task, formula, text);
    }
    answer_print_status(task, answer);
    if (formula) {
        rules_remark(task, formula);
    }
    return written;
}

exit_status answer_fail(job *task, ltlearn_result failure, const char *members) {
    exit_status status = job_fail(task, failure);
    if (status == STATUS_UNKNOWN && task->given->json) {
        job_open_object(task, status_names[LTLEARN_UNKNOWN], ltlearn_message(task->problem));
        fprintf(task->out, "%s}\n", members);
    }
    return status;
}
