#include "plain/respell.h"

#include <string.h>

#include "plain/idle.h"
#include "plain/obscurity.h"
#include "plain/spelling.h"

/* In the steps of an automata_effort. */
enum {
    SPELLING_EFFORT = 64, /* for each node */
    TRIPLES_A_STEP = 16   /* constraints are taken to range over three nodes */
};

typedef struct {
    arena *memory;
    const task *job;
    bool may_gain;
    respelling best;
    const int64_t *costs; /* of the best; NULL until needed */
    syntax_graph base;    /* what the present stage started from */
    double spent, limit;  /* of that stage */
} chooser;

static const int64_t *costs_of(const chooser *c, arena *memory, const syntax_graph *graph) {
    int64_t *costs = ARENA_ARRAY(memory, int64_t, c->job->rules->priorities.count);
    task_costs(memory, c->job, graph, costs);
    return costs;
}

static bool can_afford_check(chooser *c) {
    double nodes = c->base.dag.count;
    c->spent += program_is_empty(c->job->rules) ? nodes : nodes * nodes * nodes / TRIPLES_A_STEP;
    return c->spent < c->limit;
}

/* Whether every named node that is part of the base's formula is part of this one. */
static bool keeps_names(const chooser *c, arena *scratch, const syntax_graph *graph) {
    const bool *before = formula_reached(scratch, &c->base.dag);
    const bool *after = formula_reached(scratch, &graph->dag);
    for (size_t i = 0; i < c->job->rules->named.count; i++) {
        uint32_t node = c->base.named[i];
        if (node != NO_NODE &&
            (before[node] != after[graph->named[i]] ||
             c->base.dag.nodes[node].op != graph->dag.nodes[graph->named[i]].op)) {
            return false;
        }
    }
    return true;
}

/* Only the root, the named nodes and what lies below them. `images` has the number in `f` of each
 * node of the base, or is NULL if they are the same. */
static syntax_graph compacted(const chooser *c, arena *memory, const formula *f,
                              const uint32_t *images) {
    size_t names = c->job->rules->named.count;
    uint32_t *named = arena_copy(memory, c->base.named, names, sizeof *named);
    bool *held = ARENA_ARRAY(memory, bool, f->count);
    held[f->root] = true;
    for (size_t i = 0; i < names; i++) {
        if (named[i] != NO_NODE) {
            named[i] = images ? images[named[i]] : named[i];
            held[named[i]] = true;
        }
    }
    uint32_t *numbers = ARENA_ARRAY(memory, uint32_t, f->count);
    formula dag = formula_compact(memory, f, held, numbers);
    for (size_t i = 0; i < names; i++) {
        named[i] = named[i] == NO_NODE ? NO_NODE : numbers[named[i]];
    }
    return (syntax_graph){dag, named};
}

/* Makes an equivalent graph the best, if the task likes it as well. */
static bool adopt(chooser *c, arena *scratch, const syntax_graph *graph) {
    if (!can_afford_check(c) || !keeps_names(c, scratch, graph) ||
        !task_admits(scratch, c->job, graph)) {
        return false;
    }
    size_t levels = c->job->rules->priorities.count;
    c->costs = c->costs ? c->costs : costs_of(c, c->memory, &c->best.graph);
    const int64_t *costs = costs_of(c, scratch, graph);
    if (costs_are_less(c->costs, costs, levels) ||
        (!c->may_gain && costs_are_less(costs, c->costs, levels))) {
        return false;
    }
    c->costs = arena_copy(c->memory, costs, levels, sizeof *costs);
    c->best.graph = graph_copy(c->memory, c->job->rules, graph);
    c->best.is_changed = true;
    return true;
}

static bool on_idle_part(void *data, const formula *f, idle_part found, const formula *without) {
    (void)f, (void)found;
    chooser *c = data;
    arena *scratch = arena_child(c->memory);
    syntax_graph graph = compacted(c, scratch, without, NULL);
    bool is_dropped = adopt(c, scratch, &graph);
    arena_free(scratch);
    c->best.has_idle_part |= !is_dropped;
    return is_dropped;
}

/* Whether respelling the base, but for its fixed nodes, gives a plainer best. */
static bool try_spelling(chooser *c, const bool *fixed, op_set operators) {
    const formula *base = &c->base.dag;
    const formula *best = &c->best.graph.dag;
    c->spent += (double)base->count * SPELLING_EFFORT;
    arena *scratch = arena_child(c->memory);
    spelling_style style = {operators, c->job->over, true, c->job->measure != SIZE_TREE, fixed};
    uint32_t *images = ARENA_ARRAY(scratch, uint32_t, base->count);
    formula spelt = spell_plainly(scratch, base, &style, images);
    syntax_graph graph = compacted(c, scratch, &spelt, images);
    bool is_adopted =
        obscurities(scratch, &graph.dag)[graph.dag.root] < obscurities(scratch, best)[best->root] &&
        adopt(c, scratch, &graph);
    arena_free(scratch);
    return is_adopted;
}

/* Frees the subformula at `top`, but for its named nodes, if that helps. The second attempt brings
 * in no operator that the constraints speak of. */
static void try_freeing(chooser *c, uint32_t top, bool *fixed) {
    const task *job = c->job;
    const formula *base = &c->base.dag;
    arena *scratch = arena_child(c->memory);
    bool *trial = formula_reached(scratch, &(formula){base->nodes, base->count, top});
    for (size_t i = 0; i < job->rules->named.count; i++) {
        if (c->base.named[i] != NO_NODE) {
            trial[c->base.named[i]] = false;
        }
    }
    for (uint32_t i = 0; i < base->count; i++) {
        trial[i] = fixed[i] && !trial[i];
    }
    op_set safe = (job->operators & ~job->rules->mentioned) | formula_operators(base);
    if (try_spelling(c, trial, job->operators) ||
        (safe != job->operators && try_spelling(c, trial, safe))) {
        memcpy(fixed, trial, base->count * sizeof *fixed);
    }
    arena_free(scratch);
}

/* The whole formula first. Constraints often hold only the top in place, so its parts follow. */
static void spell_from_the_top(chooser *c) {
    const formula *base = &c->base.dag;
    const double *obscurity = obscurities(c->memory, base);
    const bool *reached = formula_reached(c->memory, base);
    bool *fixed = ARENA_ARRAY(c->memory, bool, base->count);
    for (uint32_t i = 0; i < base->count; i++) {
        fixed[i] = true;
    }
    for (uint32_t top = base->root + 1; top-- > 0 && c->spent < c->limit;) {
        if (reached[top] && fixed[top] && obscurity[top] > 0) {
            try_freeing(c, top, fixed);
        }
    }
}

respelling respell(arena *memory, const task *job, const syntax_graph *found, bool may_gain,
                   uint64_t effort) {
    chooser c = {
        memory, job, may_gain, .best = {.graph = *found}, .base = *found, .limit = (double)effort};
    drop_idle_parts(memory, &found->dag, job->over, effort, on_idle_part, &c);
    c.base = c.best.graph;
    c.spent = 0;
    if (c.base.dag.count < effort / SPELLING_EFFORT) {
        spell_from_the_top(&c);
    }
    return c.best;
}
