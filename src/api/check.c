/* Checking a given formula against the traces and the constraints. */
#include <string.h>

#include "api/answer.h"
#include "api/bounds.h"
#include "api/graph_checks.h"
#include "api/last_step.h"
#include "api/written.h"
#include "automata/continuation.h"
#include "base/text.h"
#include "diagnose/quote.h"
#include "eval/batched_sample.h"
#include "eval/reference.h"
#include "write/timeline.h"

enum {
    FEWEST_BATCHED = 64 /* traces */
};

/* The root's formula alone, with equal subformulas as one node. */
static formula formula_of(ltlearn_problem *problem, const ltlearn_formula *given) {
    require(given && given->problem == problem, "the formula is NULL, or of another problem");
    formula_pool pool = pool_new(problem->draft, false);
    return pool_extract(problem->draft, &pool, pool_add(&pool, &given->graph.dag));
}

/* Which distinct traces the formula misclassifies. */
static bool *mark_wrong(arena *scratch, const sample *s, const formula *f) {
    /* Batching costs a signature for each proposition, and gains only where it fills the lanes. */
    if (s->traces.count < FEWEST_BATCHED || f->count <= sample_propositions(s)) {
        bool *wrong = reference_verdicts(scratch, s, f);
        for (size_t i = 0; i < s->traces.count; i++) {
            wrong[i] ^= s->traces.items[i].positive;
        }
        return wrong;
    }
    bool *wrong = ARENA_ARRAY(scratch, bool, s->traces.count);
    uint32_t *errors = ARENA_ARRAY(scratch, uint32_t, s->traces.count);
    size_t count = batched_errors(scratch, batched_new(scratch, s, 0), f, errors, s->traces.count);
    for (size_t i = 0; i < count; i++) {
        wrong[errors[i]] = true;
    }
    return wrong;
}

typedef struct {
    const ltlearn_formula *given;
    const size_t **wrong;
    size_t *count;
} trace_check;

static void check_traces(ltlearn_problem *problem, void *arguments) {
    const trace_check *call = arguments;
    require(call->wrong && call->count, "an argument is NULL");
    *call->wrong = NULL;
    *call->count = 0;
    formula f = formula_of(problem, call->given);
    const sample *s = problem->file.traces;
    bool *wrong = mark_wrong(problem->draft, s, &f);
    const bool *misjudged =
        s->prefixes ? prefixes_misjudged(problem->draft, s, &f, problem_universe(problem)) : NULL;
    size_t count = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        wrong[i] = misjudged && s->traces.items[i].is_prefix ? misjudged[i] : wrong[i];
        count += wrong[i] ? s->traces.items[i].repeats : 0;
    }
    if (count) {
        note_formula_at_last_step(problem, &f);
    }
    size_t *numbers = ARENA_ARRAY(problem->memory, size_t, count);
    for (size_t number = 0; number < s->occurrences.count; number++) {
        if (wrong[s->occurrences.items[number].trace]) {
            numbers[(*call->count)++] = number;
        }
    }
    *call->wrong = numbers;
}

ltlearn_result ltlearn_check_traces(ltlearn_problem *problem, const ltlearn_formula *dag,
                                    const size_t **wrong, size_t *count) {
    return problem_call(problem, check_traces, &(trace_check){dag, wrong, count});
}

/* The symbol of an operator of the formula that is not allowed, or NULL. */
static const char *operator_beyond(const formula *f, op_set allowed) {
    for (uint32_t node = 0; node < f->count; node++) {
        if (f->nodes[node].op != OP_ATOM && !op_set_has(allowed, f->nodes[node].op)) {
            return OPERATORS[f->nodes[node].op].symbol;
        }
    }
    return NULL;
}

/* These limit what is learnt, so they may explain why the formula was not. The default operators
 * are nobody's choice, and get no note. */
static void note_search_limits(ltlearn_problem *problem, const formula *f) {
    op_set operators = problem_operators(problem);
    uint32_t bound = problem_max_nodes(problem);
    const char *left_out = operator_beyond(f, operators | ~LEARNABLE_OPS);
    if (left_out && operators != DEFAULT_OPS) {
        problem_note(problem,
                     text_format(problem->draft, "the task's operators leave out %s", left_out));
    }
    formula merged = formula_merged(problem->draft, f);
    if (formula_operator_nodes(&merged) > bound) {
        problem_note(problem,
                     text_format(problem->draft,
                                 "the formula needs %u operator nodes, and the task's bound is %u",
                                 formula_operator_nodes(&merged), bound));
    }
}

static const char *find_breach(ltlearn_problem *problem, const program *rules, const formula *f) {
    if (!rules->facts.count && !rules->named.count) {
        return NULL;
    }
    const char *foreign = operator_beyond(f, LEARNABLE_OPS);
    if (foreign) {
        return text_format(
            problem->memory,
            "the formula has %s, which no syntax graph has; write it with" LEARNABLE_SYMBOLS,
            foreign);
    }
    conformity found = conform_checked(problem->draft, rules, f, problem_operators(problem));
    if (found.met) {
        note_outsiders(problem, problem->draft, rules, &found.graph);
        return NULL;
    }
    return text_format(problem->memory, "this fact fails%s%s: %s",
                       found.alone ? "" : " where those before it hold",
                       found.proved ? "" : ", though very large syntax graphs were not tried",
                       quote_fact(problem->draft, &rules->facts.items[found.fact]));
}

static const char *find_broken_bound(ltlearn_problem *problem, const formula *f) {
    requirements asked = problem_bounds(problem, problem->draft);
    for (size_t i = 0; i < asked.bounds.count; i++) {
        const meaning_bound *bound = &asked.bounds.items[i];
        if (bound_is_broken(problem->draft, bound, f, problem_universe(problem), NULL)) {
            return text_format(problem->memory, "the formula %s %s",
                               bound->is_upper ? "does not imply" : "is not implied by",
                               formula_phrase(problem->draft, &bound->f,
                                              &problem->file.traces->names,
                                              &problem->file.traces->glosses));
        }
    }
    return NULL;
}

typedef struct {
    const ltlearn_formula *given;
    const char **written;
    size_t number, columns;
} text_check;

static void check_constraints(ltlearn_problem *problem, void *arguments) {
    const text_check *call = arguments;
    require(call->written != NULL, "an argument is NULL");
    *call->written = NULL;
    formula f = formula_of(problem, call->given);
    problem_admit_bounds(problem, problem->draft);
    problem_admit_sketch(problem, problem->draft);
    const program *rules = problem_rules(problem, problem->draft, formula_operators(&f));
    note_search_limits(problem, &f);
    const char *breach = find_breach(problem, rules, &f);
    *call->written = breach ? breach : find_broken_bound(problem, &f);
}

ltlearn_result ltlearn_check_constraints(ltlearn_problem *problem, const ltlearn_formula *dag,
                                         const char **breach) {
    return problem_call(problem, check_constraints, &(text_check){.given = dag, .written = breach});
}

/* With a continuation that the formula accepts, if there is one. */
static const char *draw_prefix(const ltlearn_problem *problem, size_t number, const formula *f,
                               size_t columns) {
    arena *memory = problem->draft;
    const sample *s = problem->file.traces;
    const occurrence *given = &s->occurrences.items[number];
    const trace *prefix = &s->traces.items[given->trace];
    universe over = problem_universe(problem);
    sample *one = sample_sibling(memory, s);
    example whole;
    bool accepts = continuer_accepts(continuer_new(memory, f, s, over), prefix, &whole);
    trace shown = accepts ? example_trace(memory, one, &whole) : prefix_stand_in(prefix, over);
    sample_adopt(one, accepts ? one : s, &shown, prefix->positive);
    one->occurrences.items[0].origin = given->origin;
    one->occurrences.items[0].line = given->line;
    return text_format(memory, "The prefix ends at step %u. The formula accepts %s.\n%s",
                       prefix->length - 1,
                       accepts ? "this continuation" : "no continuation; this is one of them",
                       timeline_draw(memory, one, 0, f, columns));
}

static void explain(ltlearn_problem *problem, void *arguments) {
    const text_check *call = arguments;
    require(call->written != NULL, "an argument is NULL");
    *call->written = NULL;
    formula f = formula_of(problem, call->given);
    const sample *s = problem->file.traces;
    require(call->number < s->occurrences.count, "there is no trace with this number");
    size_t columns = call->columns < UINT16_MAX ? call->columns : UINT16_MAX;
    const char *drawing = ltlearn_trace_is_prefix(problem, call->number)
                              ? draw_prefix(problem, call->number, &f, columns)
                              : timeline_draw(problem->draft, s, call->number, &f, columns);
    *call->written = arena_string(problem->memory, drawing, strlen(drawing));
}

ltlearn_result ltlearn_explain(ltlearn_problem *problem, const ltlearn_formula *dag, size_t number,
                               size_t columns, const char **drawing) {
    return problem_call(problem, explain, &(text_check){dag, drawing, number, columns});
}
