/* The search raises a lower bound one size at a time, until it meets the best formula so far.
 *
 * Before each slow step of the proof, a part of the effort that it is likely to take goes into
 * finding formulas: by the heuristics and, since trees are much cheaper to search than DAGs, by
 * searching larger trees.
 */
#include "search/search.h"

#include "heuristic/anytime.h"
#include "search/effort.h"

#define NO_SIZE UINT64_MAX

enum {
    TREE_LEAD = 6,
    SLOW_STEP = 4 * EFFORT_MILLISECOND,
    LONG_STEP = 500 * EFFORT_MILLISECOND,
    WIDE_GAP = 3 /* sizes between the bounds, with which a proof is unlikely after a long step */
};

typedef struct {
    arena *memory;
    const task *job;
    const reporter *report;
    const batched_sample *whole;
    anytime *heuristics;  /* made on demand */
    uint64_t lower, best; /* sizes, of formulas within the bound */
    cegis_loop *trees;    /* weighs edges */
    cegis_loop *nodes;    /* weighs operator nodes; made on demand */
    unsigned tree_weight; /* no lighter tree fits */
    bool has_tree;        /* one of that weight does */
    bool hopeless;        /* no formula of any size fits */
} search;

static bool is_done(const search *s) {
    return s->lower >= s->best || s->hopeless || (s->job->any && s->best != NO_SIZE);
}

static void raise_lower(search *s, uint64_t size) {
    s->lower = size;
    s->report->bounded(s->report->data, size);
}

/* Takes a formula that fits. */
static void consider(void *data, const formula *f) {
    search *s = data;
    arena *scratch = arena_child(s->memory);
    formula_pool pool = pool_new(scratch, true);
    syntax_graph graph = {.dag = pool_extract(scratch, &pool, pool_add(&pool, f))};
    uint64_t size = formula_size(scratch, &graph.dag, s->job->measure);
    if (size < s->best && formula_operator_nodes(&graph.dag) <= s->job->max_nodes) {
        s->best = size;
        s->report->found(s->report->data, &graph);
    }
    arena_free(scratch);
}

static bool ask(search *s, cegis_loop *e, query asked) {
    arena *scratch = arena_child(s->memory);
    formula_pool pool = pool_new(scratch, false);
    asked.pool = &pool;
    uint32_t node = cegis_ask(e, &asked);
    if (node != NO_NODE) {
        formula f = pool_extract(scratch, &pool, node);
        consider(s, &f);
    }
    arena_free(scratch);
    return node != NO_NODE;
}

static cegis_loop *node_loop(search *s) {
    if (!s->nodes) {
        grammar language = {s->job->operators, 1, s->job->measure, s->job->measure != SIZE_NODES,
                            NULL};
        s->nodes = cegis_new(s->memory, s->job, s->whole, language);
    }
    return s->nodes;
}

/* Whether a tree of the next weight would be smaller than the best formula, without sharing. */
static bool next_tree_is_wanted(const search *s) {
    return !s->has_tree && !is_done(s) &&
           s->tree_weight + (s->job->measure != SIZE_EDGES) < s->best;
}

static void search_next_trees(search *s) {
    s->has_tree = ask(s, s->trees, (query){.weight = s->tree_weight});
    s->hopeless = !s->has_tree && s->tree_weight++ >= bank_heaviest(cegis_bank(s->trees));
}

/* Looks for formulas, before a step of the proof that is likely to take this effort. */
static void look_ahead(search *s, uint64_t step) {
    while (s->job->measure != SIZE_TREE && next_tree_is_wanted(s) &&
           s->tree_weight <= s->lower + TREE_LEAD &&
           cegis_forecast(s->trees, ASK_TREE, s->tree_weight) < step / 4) {
        search_next_trees(s);
    }
    if (step < SLOW_STEP || is_done(s)) {
        return;
    }
    if (!s->heuristics) {
        s->heuristics = anytime_new(s->memory, s->job, s->whole, consider, s);
    }
    bool urgent = s->best == NO_SIZE || (step >= LONG_STEP && s->best > s->lower + WIDE_GAP);
    anytime_round(s->heuristics, s->job->any ? 4 * step : step / (urgent ? 2 : 10));
}

/* Each proposition that occurs costs one node, so try each number of them. */
static bool has_nodes(search *s, unsigned size) {
    uint32_t most = sample_propositions(s->job->traces);
    for (unsigned atoms = 1; atoms <= (size + 1) / 2 && atoms <= most; atoms++) {
        query asked = {.weight = size - atoms, .kind = ASK_ANY, .propositions = atoms};
        if (asked.weight <= s->job->max_nodes && ask(s, node_loop(s), asked)) {
            return true;
        }
    }
    return false;
}

static uint64_t step_forecast(search *s, unsigned size) {
    if (s->job->measure == SIZE_NODES) {
        unsigned atoms = sample_propositions(s->job->traces) > 1 ? 2 : 1; /* the dearest query */
        return cegis_forecast(node_loop(s), ASK_ANY, size > atoms ? size - atoms : 0);
    }
    return s->job->measure == SIZE_TREE ? cegis_forecast(s->trees, ASK_TREE, size - 1)
                                        : cegis_forecast(s->trees, ASK_SHARING, size);
}

/* False if no formula of this size fits, given that no smaller one does. For `edges` and `tree`
 * the one that fits may break the bound. */
static bool has_size(search *s, unsigned size) {
    size_measure measure = s->job->measure;
    unsigned tree_weight = size - (measure != SIZE_EDGES);
    look_ahead(s, step_forecast(s, size));
    while (s->tree_weight <= tree_weight && next_tree_is_wanted(s)) {
        search_next_trees(s);
    }
    if (is_done(s) || (measure != SIZE_NODES && s->has_tree && s->tree_weight == tree_weight)) {
        return true;
    }
    if (measure == SIZE_NODES) {
        return has_nodes(s, size);
    }
    return measure == SIZE_EDGES && ask(s, s->trees, (query){.weight = size, .kind = ASK_SHARING});
}

/* Where the bound decides, go through all that it allows, asking for ever smaller formulas. */
static void search_within_bound(search *s) {
    for (unsigned weight = 0; weight <= s->job->max_nodes && weight < s->best; weight++) {
        for (query_kind kind = ASK_TREE; kind <= ASK_SHARING; kind++) {
            query asked = {.weight = weight, .kind = kind, .size_limit = s->best};
            while (!is_done(s) && ask(s, node_loop(s), asked)) {
                asked.size_limit = s->best;
            }
        }
    }
}

/* For `nodes`, the largest size within the bound. Otherwise the size from which the search within
 * the bound is the cheaper one. */
static uint64_t last_size(const task *job) {
    uint64_t nodes = job->max_nodes;
    return job->measure == SIZE_NODES ? 2 * nodes + 1 : nodes + nodes / 2 + 2;
}

static void prove(void *data) {
    search *s = data;
    const task *job = s->job;
    size_measure measure = job->measure == SIZE_EDGES ? SIZE_EDGES : SIZE_TREE;
    s->trees =
        cegis_new(s->memory, job, s->whole, (grammar){job->operators, 2, measure, false, NULL});
    raise_lower(s, job->measure != SIZE_EDGES);
    while (!is_done(s) && s->lower <= last_size(job) && !has_size(s, (unsigned)s->lower)) {
        raise_lower(s, s->lower + 1);
    }
    if (!is_done(s) && job->measure != SIZE_NODES) {
        search_within_bound(s);
    }
}

/* The proof ran out of memory before there was any formula; a cover needs far less. */
static void cover_instead(search *s, arena *memory) {
    arena_free(s->memory);
    s->memory = memory;
    anytime *heuristics = anytime_new(memory, s->job, s->whole, consider, s);
    for (uint64_t effort = SLOW_STEP; s->best == NO_SIZE && effort < (uint64_t)20 * LONG_STEP;
         effort *= 4) {
        anytime_round(heuristics, effort);
    }
}

engine_outcome search_run(arena *memory, const task *job, const reporter *report) {
    search s = {arena_child(memory), job, report, batched_new(memory, job->traces),
                .best = NO_SIZE};
    fault caught;
    if (fault_guard(NULL, prove, &s, &caught) != LTLEARN_OK) {
        if (caught.code == LTLEARN_NO_MEMORY && s.best == NO_SIZE) {
            cover_instead(&s, memory);
        }
        fault_forward(&caught);
    }
    if (s.best == NO_SIZE) {
        return ENGINE_EXHAUSTED;
    }
    return job->any && s.lower < s.best ? ENGINE_FEASIBLE : ENGINE_OPTIMAL;
}
