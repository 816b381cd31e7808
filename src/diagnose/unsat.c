#include "diagnose/unsat.h"

#include <inttypes.h>

#include "api/revision.h"
#include "api/shaping.h"
#include "base/text.h"
#include "diagnose/core.h"
#include "diagnose/quote.h"
#include "eval/noise.h"
#include "sat/completion.h"

enum {
    /* In the unit of solver_work. The explanation gets this, and as much as the proof took. */
    LEAST_EFFORT = 4000,
    FEW_PARTS = 10,       /* so many can be shown without narrowing them down */
    FEW_NOISY_TRACES = 20 /* a core grows with the errors allowed, and soon explains nothing */
};

static void involve_trace(ltlearn_problem *problem, ltlearn_answer *answer, uint32_t index) {
    const char *place = sample_place(problem->kept, problem->file.traces, index);
    VEC_PUSH(problem->kept, answer->lists[LTLEARN_TRACES_INVOLVED], place);
}

static void involve_fact(ltlearn_problem *problem, ltlearn_answer *answer, const char *quote) {
    VEC_PUSH(problem->kept, answer->lists[LTLEARN_FACTS_INVOLVED], quote);
}

static bool word_is_in_both_classes(ltlearn_problem *problem, ltlearn_answer *answer) {
    const sample *traces = problem->file.traces;
    uint64_t allowed = problem->stream.job.max_errors;
    uint64_t unavoidable = noise_unavoidable(problem->draft, traces);
    if (unavoidable <= allowed) {
        return false;
    }
    involve_trace(problem, answer, traces->conflict_positive);
    involve_trace(problem, answer, traces->conflict_negative);
    const char **places = answer->lists[LTLEARN_TRACES_INVOLVED].items;
    answer->cause = LTLEARN_CAUSE_TRACES;
    answer->message = text_format(
        problem->kept, "the same word is positive at %s and negative at %s", places[0], places[1]);
    if (allowed) {
        answer->message = text_format(problem->kept,
                                      "words in both classes force %" PRIu64
                                      " errors, and --max-errors allows %" PRIu64 ": %s",
                                      unavoidable, allowed, answer->message);
    }
    return true;
}

static bool named_node_lacks_operator(ltlearn_problem *problem, ltlearn_answer *answer) {
    const task *job = &problem->stream.job;
    for (size_t i = 0; i < job->rules->named.count; i++) {
        const named_node *node = &job->rules->named.items[i];
        if (!node->optional && !op_set_has(job->operators, node->op)) {
            involve_fact(problem, answer, quote_named(problem->kept, node));
            answer->cause = LTLEARN_CAUSE_CONSTRAINTS;
            answer->message = text_format(
                problem->kept, "the node %s needs the operator %s, which the task leaves out",
                node->name, OPERATORS[node->op].symbol);
            return true;
        }
    }
    return false;
}

/* Each of the traces is misclassified, whatever the others are. */
static void blame_formula(ltlearn_problem *problem, ltlearn_answer *answer, span written,
                          const char *reason, const uint32_t *traces, size_t count) {
    involve_fact(problem, answer, quote_formula(problem->kept, written));
    for (size_t i = 0; i < count && i < FEW_PARTS; i++) {
        involve_trace(problem, answer, traces[i]);
    }
    text out = {.memory = problem->kept};
    text_printf(&out, "%s %s", reason, answer->lists[LTLEARN_TRACES_INVOLVED].items[0]);
    if (count > 1) {
        text_printf(&out, " and %zu other trace%s", count - 1, count == 2 ? "" : "s");
    }
    if (problem->stream.job.max_errors) {
        text_printf(&out, ", which makes more errors than the %" PRIu64 " allowed",
                    problem->stream.job.max_errors);
    }
    answer->message = text_string(&out);
    answer->cause = LTLEARN_CAUSE_CONFLICT;
}

static bool traces_refute_sketch(ltlearn_problem *problem, ltlearn_answer *answer) {
    size_t count = 0;
    const uint32_t *traces = problem_refuting_traces(problem, problem->draft, &count);
    if (count) {
        blame_formula(problem, answer, problem->chosen.sketch,
                      "whatever fills its holes, the sketch misclassifies", traces, count);
    }
    return count > 0;
}

static void put_ruled_out(text *out, const task *job, const diagnosis *d) {
    text_put(out, "no formula");
    if (d->at_any_size) {
        text_put(out, " of any size");
    } else {
        text_printf(out, " with at most %u operator node%s", job->max_nodes,
                    job->max_nodes == 1 ? "" : "s");
    }
    if (job->operators != DEFAULT_OPS) {
        text_put(out, job->operators ? " over the operators" : " without operators");
        FOR_EACH_OPERATOR(op, job->operators) {
            text_printf(out, " %s", OPERATORS[op].symbol);
        }
    }
    if (!parts_have_rules(d->core)) {
        text_put(out, " fits the traces");
    } else if (!d->core.of[PART_TRACE].count) {
        text_put(out, " meets the constraints");
    } else {
        text_put(out, " fits both the traces and the constraints");
    }
    if (job->max_errors && d->core.of[PART_TRACE].count) {
        text_printf(out, " with at most %" PRIu64 " error%s", job->max_errors,
                    job->max_errors == 1 ? "" : "s");
    }
}

static const char *headline(const diagnosis *d) {
    static const char *const by_cause[] = {
        [LTLEARN_CAUSE_NONE] = "",
        [LTLEARN_CAUSE_TRACES] = "the traces cannot be separated: ",
        [LTLEARN_CAUSE_CONSTRAINTS] = "the constraints contradict each other: ",
        [LTLEARN_CAUSE_BOUND] = "the bound is too small: ",
        [LTLEARN_CAUSE_CONFLICT] = "the constraints and the traces conflict: "};
    if (d->larger_fits || d->at_any_size) {
        return by_cause[diagnosis_cause(d)];
    }
    if (!parts_have_rules(d->core)) {
        return "the traces cannot be separated within the bound: ";
    }
    if (!d->core.of[PART_TRACE].count) {
        return "the constraints cannot be met within the bound: ";
    }
    return d->rules_hold && d->narrowed
               ? "the constraints and the traces conflict within the bound: "
               : "nothing fits within the bound: ";
}

static const char *describe(arena *memory, const task *job, const diagnosis *d) {
    text out = {.memory = memory};
    text_put(&out, headline(d));
    uint32_t required = program_required_nodes(job->rules);
    if (required > job->max_nodes && !d->at_any_size) {
        text_printf(&out, "the bound is %u, but the named nodes alone are %u", job->max_nodes,
                    required);
    } else {
        put_ruled_out(&out, job, d);
    }
    if (d->enough) {
        text_printf(&out, "; --max-nodes %u would do", d->enough);
    } else if (d->larger_fits) {
        text_put(&out, ", but a larger one does; raise --max-nodes");
    }
    return text_string(&out);
}

static void list_core(ltlearn_problem *problem, ltlearn_answer *answer, const diagnosis *d) {
    const program *rules = problem->stream.job.rules;
    const part_list *of = d->core.of;
    if (!d->narrowed &&
        of[PART_NAMED].count + of[PART_FACT].count + of[PART_TRACE].count > FEW_PARTS) {
        return;
    }
    for (size_t i = 0; i < of[PART_NAMED].count; i++) {
        const named_node *node = &rules->named.items[of[PART_NAMED].items[i]];
        involve_fact(problem, answer, quote_named(problem->kept, node));
    }
    for (size_t i = 0; i < of[PART_FACT].count; i++) {
        const fact *rule = &rules->facts.items[of[PART_FACT].items[i]];
        involve_fact(problem, answer, quote_fact(problem->kept, rule));
    }
    if (problem->stream.job.max_errors && of[PART_TRACE].count > FEW_NOISY_TRACES) {
        return;
    }
    for (size_t i = 0; i < of[PART_TRACE].count; i++) {
        involve_trace(problem, answer, of[PART_TRACE].items[i]);
    }
}

static void tell(ltlearn_problem *problem, ltlearn_answer *answer, const diagnosis *d) {
    answer->cause = diagnosis_cause(d);
    answer->message = describe(problem->kept, &problem->stream.job, d);
    list_core(problem, answer, d);
}

/* Without rules the search runs alone, and would not notice that no operator looks ahead. */
static bool operators_are_blind(ltlearn_problem *problem, ltlearn_answer *answer) {
    const task *job = &problem->stream.job;
    if (!program_is_empty(job->rules) || op_set_is_temporal(job->operators)) {
        return false;
    }
    bool *needed = ARENA_ARRAY(problem->draft, bool, job->traces->traces.count);
    if (completion_seek(problem->draft, job, LEAST_EFFORT, needed).verdict != VERDICT_NONE) {
        return false;
    }
    parts core = parts_with_traces(problem->draft, parts_all(problem->draft, job), needed);
    tell(problem, answer, &(diagnosis){.core = core, .at_any_size = true, .narrowed = true});
    return true;
}

bool unsat_is_plain(ltlearn_problem *problem, ltlearn_answer *answer) {
    return word_is_in_both_classes(problem, answer) || traces_refute_sketch(problem, answer) ||
           revision_is_hopeless(problem, answer) || named_node_lacks_operator(problem, answer) ||
           operators_are_blind(problem, answer);
}

static void run_diagnosis(ltlearn_problem *problem, void *findings) {
    diagnose(problem->kept, problem->draft, &problem->stream.job,
             LEAST_EFFORT + problem->limits.sat_work, findings);
}

void unsat_explain(ltlearn_problem *problem, ltlearn_answer *answer) {
    const task *job = &problem->stream.job;
    diagnosis d = diagnosis_new(problem->kept, job);
    ltlearn_result result = problem_call(problem, run_diagnosis, &d);
    if (result != LTLEARN_OK && !fault_is_limit(result)) {
        fault_forward(&problem->failure);
    }
    tell(problem, answer, &d);
}
