#include "diagnose/explain.h"

#include <inttypes.h>
#include <string.h>

#include "base/budget.h"
#include "diagnose/quote.h"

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
    op_set mentioned = parts_have_rules(d->core) ? job->rules->mentioned & LEARNABLE_OPS : 0;
    op_set left_out = mentioned & ~(job->operators | DEFAULT_OPS);
    FOR_EACH_OPERATOR(op, left_out) {
        text_printf(&out, "; the task leaves out %s, which --operators can add",
                    OPERATORS[op].symbol);
    }
    if (d->enough) {
        text_printf(&out, "; --max-nodes %u would do", d->enough);
    } else if (d->larger_fits) {
        text_put(&out, ", but a larger one does; raise --max-nodes");
    }
    return text_string(&out);
}

/* One repeat more than the errors allowed forbids an error on a trace, as any more would. */
phrase_list unsat_places(arena *memory, const task *job, part_list core) {
    const sample *s = job->traces;
    arena *scratch = arena_child(memory);
    size_t *next = ARENA_ARRAY(scratch, size_t, s->traces.count);
    size_t *end = ARENA_ARRAY(scratch, size_t, s->traces.count);
    size_t count = 0;
    for (size_t i = 0; i < core.count; i++) {
        uint32_t repeats = s->traces.items[core.items[i]].repeats;
        next[core.items[i]] = count;
        count += repeats <= job->max_errors ? repeats : job->max_errors + 1;
        end[core.items[i]] = count;
    }
    const char **places = ARENA_ARRAY(memory, const char *, count);
    for (size_t i = 0; i < s->occurrences.count && count; i++) {
        const occurrence *given = &s->occurrences.items[i];
        if (next[given->trace] < end[given->trace]) {
            places[next[given->trace]++] = occurrence_place(memory, given);
        }
    }
    size_t found = 0; /* a hard example has more repeats than places */
    for (size_t i = 0; i < count; i++) {
        places[found] = places[i];
        found += places[i] != NULL;
    }
    arena_free(scratch);
    return (phrase_list){places, found, count};
}

unsat_report unsat_describe(arena *memory, const task *job, const diagnosis *d) {
    unsat_report report = {diagnosis_cause(d), .message = describe(memory, job, d)};
    const part_list *of = d->core.of;
    if (!d->narrowed &&
        of[PART_NAMED].count + of[PART_FACT].count + of[PART_TRACE].count > FEW_PARTS) {
        return report;
    }
    for (size_t i = 0; i < of[PART_NAMED].count; i++) {
        VEC_PUSH(memory, report.facts,
                 quote_named(memory, &job->rules->named.items[of[PART_NAMED].items[i]]));
    }
    interner cited = {.memory = memory};
    for (size_t i = 0; i < of[PART_FACT].count; i++) {
        span_list places = fact_places(&job->rules->facts.items[of[PART_FACT].items[i]]);
        for (size_t k = 0; k < places.count; k++) {
            const char *quoted = quote_conjunct(memory, places.items[k]);
            uint32_t count = interner_count(&cited);
            if (interner_add(&cited, quoted, strlen(quoted)) == count) {
                VEC_PUSH(memory, report.facts, quoted);
            }
        }
    }
    report.traces = unsat_places(memory, job, of[PART_TRACE]);
    return report;
}

typedef struct {
    arena *memory, *parent, *scratch;
    const task *job;
    diagnosis found;
} inquiry;

static void inquire(void *data) {
    inquiry *q = data;
    q->scratch = arena_child(q->parent);
    diagnose(q->memory, q->scratch, q->job, EXPLANATION_EFFORT + fault_budget()->sat_work,
             &q->found);
}

unsat_report unsat_explain(arena *memory, arena *scratch, budget *limits, const task *job,
                           bool is_relaxed) {
    inquiry q = {memory, scratch, NULL, job, diagnosis_new(memory, job)};
    fault caught;
    ltlearn_result result = fault_guard(limits, inquire, &q, &caught);
    arena_free(q.scratch);
    if (result != LTLEARN_OK && !fault_is_limit(result)) {
        fault_forward(&caught);
    }
    if (is_relaxed) {
        q.found.larger_fits = false;
        q.found.enough = 0;
    }
    return unsat_describe(memory, job, &q.found);
}
