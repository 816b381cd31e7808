#include "diagnose/obvious.h"

#include <inttypes.h>

#include "diagnose/quote.h"
#include "eval/noise.h"
#include "sat/completion.h"
#include "shape/refute.h"
#include "shape/weaken_refute.h"

typedef struct {
    arena *memory, *scratch;
    const task *job;
    const shape_hints *hints;
    unsat_report report;
    VEC(uint32_t) traces; /* of the core */
} inspection;

static void involve(inspection *in, uint32_t index) {
    VEC_PUSH(in->scratch, in->traces, index);
}

static const char *place_of(const inspection *in, size_t position) {
    return sample_place(in->memory, in->job->traces, in->traces.items[position]);
}

static bool conclude(inspection *in, ltlearn_cause cause, const char *message) {
    in->report.cause = cause;
    in->report.message = message;
    in->report.traces =
        unsat_places(in->memory, in->job, (part_list){in->traces.items, in->traces.count});
    return true;
}

/* Takes words in both classes until they force too many errors. */
static void involve_twins(inspection *in) {
    const trace *traces = in->job->traces->traces.items;
    const uint32_t *twins = noise_twins(in->scratch, in->job->traces);
    uint64_t forced = 0;
    for (uint32_t i = 0; forced <= in->job->max_errors; i++) {
        uint32_t twin = twins[i];
        if (twin < i) {
            involve(in, traces[i].positive ? i : twin);
            involve(in, traces[i].positive ? twin : i);
            forced +=
                traces[i].repeats < traces[twin].repeats ? traces[i].repeats : traces[twin].repeats;
        }
    }
}

static bool word_is_in_both_classes(inspection *in) {
    const sample *traces = in->job->traces;
    uint64_t allowed = in->job->max_errors;
    uint64_t unavoidable = noise_unavoidable(in->scratch, traces);
    if (unavoidable <= allowed) {
        return false;
    }
    text out = {.memory = in->memory};
    if (allowed) {
        text_printf(&out,
                    "words in both classes force %" PRIu64
                    " errors, and --max-errors allows %" PRIu64 ": ",
                    unavoidable, allowed);
    }
    involve_twins(in);
    text_printf(&out, "the same word is positive at %s and negative at %s", place_of(in, 0),
                place_of(in, 1));
    return conclude(in, LTLEARN_CAUSE_TRACES, text_string(&out));
}

static bool traces_refute_sketch(inspection *in) {
    const task *job = in->job;
    size_t count = 0;
    const uint32_t *wrong =
        in->hints->written.in
            ? sketch_refute(in->scratch, &in->hints->drawn, job->operators, job->traces, &count)
            : NULL;
    uint64_t errors = 0;
    size_t needed = 0;
    for (; needed < count && errors <= job->max_errors; needed++) {
        errors += job->traces->traces.items[wrong[needed]].repeats;
    }
    if (errors <= job->max_errors) {
        return false;
    }
    VEC_PUSH(in->memory, in->report.facts, quote_formula(in->memory, in->hints->written));
    for (size_t i = 0; i < count && (i < needed || i < FEW_PARTS); i++) {
        involve(in, wrong[i]);
    }
    text out = {.memory = in->memory};
    text_printf(&out, "whatever fills its holes, the sketch misclassifies %s", place_of(in, 0));
    if (count > 1) {
        text_printf(&out, " and %zu other trace%s", count - 1, count == 2 ? "" : "s");
    }
    if (job->max_errors) {
        text_printf(&out, ", which makes more errors than the %" PRIu64 " allowed",
                    job->max_errors);
    }
    return conclude(in, LTLEARN_CAUSE_CONFLICT, text_string(&out));
}

static bool weakening_is_hopeless(inspection *in) {
    const revision *revising = in->hints->revising;
    if (!revising || !revising->weakens) {
        return false;
    }
    uint64_t allowed = in->job->max_errors;
    weakening_obstacle found =
        weaken_refute(in->scratch, &revising->old, in->job->traces, in->hints->forbidden, allowed);
    if (found.negative == NOT_FOUND) {
        return false;
    }
    involve(in, found.negative);
    const char *negative = place_of(in, 0);
    for (size_t i = 0; i < found.others.count; i++) {
        involve(in, found.others.items[i]);
    }
    text out = {.memory = in->memory};
    text_put(&out, "no weakening can help: ");
    if (allowed) {
        text_printf(&out, "each one makes more errors than the %" PRIu64 " allowed", allowed);
    } else if (found.others.count) {
        text_printf(
            &out,
            "wherever the negative trace at %s breaks an invariant, a positive trace breaks "
            "it at a step that no allowed proposition tells apart",
            negative);
    } else {
        text_printf(&out, "the formula already accepts the negative trace at %s", negative);
    }
    return conclude(in, LTLEARN_CAUSE_CONFLICT, text_string(&out));
}

static bool named_node_lacks_operator(inspection *in) {
    const program *rules = in->job->rules;
    for (size_t i = 0; i < rules->named.count; i++) {
        const named_node *node = &rules->named.items[i];
        if (!node->optional && !op_set_has(in->job->operators, node->op)) {
            VEC_PUSH(in->memory, in->report.facts, quote_named(in->memory, node));
            return conclude(
                in, LTLEARN_CAUSE_CONSTRAINTS,
                text_format(in->memory,
                            "the node %s needs the operator %s, which the task leaves out",
                            node->name, OPERATORS[node->op].symbol));
        }
    }
    return false;
}

/* Without rules the search runs alone, and would not notice that no operator looks ahead. */
static bool operators_are_blind(inspection *in) {
    const task *job = in->job;
    if (!program_is_empty(job->rules) || op_set_is_temporal(job->operators)) {
        return false;
    }
    bool *needed = ARENA_ARRAY(in->scratch, bool, job->traces->traces.count);
    if (completion_seek(in->scratch, job, EXPLANATION_EFFORT, needed).verdict != VERDICT_NONE) {
        return false;
    }
    task_parts core = parts_with_traces(in->scratch, parts_all(in->scratch, job), needed);
    in->report = unsat_describe(in->memory, job,
                                &(diagnosis){.core = core, .at_any_size = true, .narrowed = true});
    return true;
}

unsat_report unsat_if_obvious(arena *memory, arena *scratch, const task *job) {
    const shape_hints *hints = job->hints ? job->hints : &(shape_hints){0};
    inspection in = {memory, scratch, job, .hints = hints};
    (void)(word_is_in_both_classes(&in) || traces_refute_sketch(&in) ||
           weakening_is_hopeless(&in) || named_node_lacks_operator(&in) ||
           operators_are_blind(&in));
    return in.report;
}
