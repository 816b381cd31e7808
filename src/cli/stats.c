#include "stats.h"

#include "quote.h"

#include <inttypes.h>

void stats_print_credit(job *task, const ltlearn_answer *answer) {
    if (!arguments_flag(task->given, "stats")) {
        return;
    }
    const char *finder = ltlearn_answer_found_by(answer);
    const char *prover = ltlearn_answer_bound_by(answer);
    job_start_remark(task);
    if (!finder && !prover && ltlearn_answer_status(answer) != LTLEARN_UNKNOWN) {
        fputs("  no engine was needed\n", task->err);
    } else if (finder) {
        fprintf(task->err, "  formula by %s, bound by %s\n", finder, prover ? prover : "none yet");
    } else {
        fprintf(task->err, "  %s by %s\n",
                ltlearn_answer_status(answer) == LTLEARN_UNSAT ? "proof" : "bound",
                prover ? prover : "none yet");
    }
}

void stats_print_totals(job *task) {
    if (!arguments_flag(task->given, "stats")) {
        return;
    }
    job_start_remark(task);
    fprintf(task->err, "%-11s %13s %-9s %9s %16s %9s\n", "engine", "effort", "", "seconds",
            "counterexamples", "peak MB");
    const ltlearn_engine_stats *s = NULL;
    for (size_t i = 0; (s = ltlearn_stats(task->problem, i)); i++) {
        job_start_remark(task);
        fprintf(task->err, "%-11s %13" PRIu64 " %-9s %9.3f %16" PRIu64 " %9.1f\n", s->name,
                s->effort, s->effort_unit, s->seconds, s->counterexamples,
                (double)s->peak_bytes / (1 << 20));
    }
}

void stats_add_json(job *task, const ltlearn_answer *answer) {
    if (!arguments_flag(task->given, "stats")) {
        return;
    }
    FILE *out = task->out;
    fputs(", \"stats\": {\"found_by\": ", out);
    json_string(out, ltlearn_answer_found_by(answer));
    fputs(", \"bound_by\": ", out);
    json_string(out, ltlearn_answer_bound_by(answer));
    fputs(", \"engines\": [", out);
    const ltlearn_engine_stats *s = NULL;
    for (size_t i = 0; (s = ltlearn_stats(task->problem, i)); i++) {
        fprintf(out,
                "%s{\"name\": \"%s\", \"effort\": %" PRIu64
                ", \"effort_unit\": \"%s\", \"seconds\": %.6f, \"counterexamples\": %" PRIu64
                ", \"peak_bytes\": %zu}",
                i ? ", " : "", s->name, s->effort, s->effort_unit, s->seconds, s->counterexamples,
                s->peak_bytes);
    }
    fputs("]}", out);
}
