/* The search raises the lower bound one size at a time, until it meets the best formula so far.
 * Trees are much cheaper to search than DAGs, so larger trees are tried before each slow size. */
#include "search/search.h"

#include "search/cegis.h"
#include "search/outline_search.h"

enum {
    TREE_LEAD = 6
};

typedef struct {
    arena *memory;
    board *known;
    task job;
    outline_search *outlined; /* if there is one, it does all the work */
    cegis_loop *trees;        /* weighs edges */
    cegis_loop *nodes;        /* weighs operator nodes; made on demand */
    unsigned tree_weight;     /* no lighter tree fits */
    bool has_tree;            /* one of that weight does */
    bool hopeless;            /* no formula of any size fits */
    uint64_t size_effort;     /* that the size of the lower bound is likely to take */
    bool by_nodes;            /* see search_within_bound ... */
    query next;               /* ... and its place */
} search;

static bool is_done(const search *s) {
    return s->known->lower >= s->known->best || s->hopeless ||
           (s->job.any && s->known->best != NO_SIZE);
}

static bool ask(search *s, cegis_loop *loop, query asked) {
    arena *scratch = arena_child(s->memory);
    formula_pool pool = pool_new(scratch, false);
    asked.pool = &pool;
    uint32_t node = cegis_ask(loop, &asked);
    if (node != NO_NODE) {
        formula f = pool_extract(scratch, &pool, node);
        board_offer(s->known, &f);
    }
    arena_free(scratch);
    return node != NO_NODE;
}

static cegis_loop *node_loop(search *s) {
    if (!s->nodes) {
        grammar language = {s->job.operators, 1, s->job.measure, s->job.measure != SIZE_NODES,
                            NULL};
        s->nodes = cegis_new(s->memory, &s->job, board_sample(s->known), language);
    }
    return s->nodes;
}

/* Whether a tree of the next weight would be smaller than the best formula, without sharing. */
static bool next_tree_is_wanted(const search *s) {
    return !s->has_tree && !is_done(s) &&
           s->tree_weight + (s->job.measure != SIZE_EDGES) < s->known->best;
}

static void search_next_trees(search *s) {
    s->has_tree = ask(s, s->trees, (query){.weight = s->tree_weight});
    s->hopeless = !s->has_tree && s->tree_weight++ >= bank_heaviest(cegis_bank(s->trees));
}

static bool should_look_ahead(const search *s) {
    return s->job.measure != SIZE_TREE && next_tree_is_wanted(s) &&
           s->tree_weight <= s->known->lower + TREE_LEAD &&
           cegis_forecast(s->trees, ASK_TREE, s->tree_weight) < s->size_effort / 4;
}

/* Each proposition that occurs costs one node, so try each number of them. */
static bool has_nodes(search *s, unsigned size) {
    uint32_t most = sample_propositions(s->job.traces);
    for (unsigned atoms = 1; atoms <= (size + 1) / 2 && atoms <= most; atoms++) {
        query asked = {.weight = size - atoms, .kind = ASK_ANY, .propositions = atoms};
        if (asked.weight <= s->job.max_nodes && ask(s, node_loop(s), asked)) {
            return true;
        }
    }
    return false;
}

static uint64_t size_forecast(search *s, unsigned size) {
    if (s->job.measure == SIZE_NODES) {
        unsigned atoms = sample_propositions(s->job.traces) > 1 ? 2 : 1; /* the dearest query */
        return cegis_forecast(node_loop(s), ASK_ANY, size > atoms ? size - atoms : 0);
    }
    return s->job.measure == SIZE_TREE ? cegis_forecast(s->trees, ASK_TREE, size - 1)
                                       : cegis_forecast(s->trees, ASK_SHARING, size);
}

/* False if no formula of this size fits, given that no smaller one does. For `edges` and `tree`
 * the one that fits may break the bound. */
static bool has_size(search *s, unsigned size) {
    size_measure measure = s->job.measure;
    unsigned tree_weight = size - (measure != SIZE_EDGES);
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

/* Where the bound decides, goes through all that it allows, asking for ever smaller formulas. True
 * at the end. */
static bool search_within_bound(search *s) {
    query *next = &s->next;
    if (s->job.measure == SIZE_NODES || next->weight > s->job.max_nodes ||
        next->weight >= s->known->best) {
        return true;
    }
    next->size_limit = s->known->best;
    if (!ask(s, node_loop(s), *next)) {
        next->weight += next->kind == ASK_SHARING;
        next->kind = next->kind == ASK_SHARING ? ASK_TREE : ASK_SHARING;
    }
    return is_done(s);
}

/* For `nodes`, the largest size within the bound. Otherwise the size from which the search within
 * the bound is the cheaper one. */
static uint64_t last_size(const task *job) {
    uint64_t nodes = job->max_nodes;
    return job->measure == SIZE_NODES ? 2 * nodes + 1 : nodes + nodes / 2 + 2;
}

static void begin_size(search *s, uint64_t size) {
    board_raise(s->known, size);
    s->by_nodes = size > last_size(&s->job);
    s->size_effort = size_forecast(s, (unsigned)size);
}

static bool advance(void *state, int64_t effort) {
    (void)effort;
    search *s = state;
    if (s->outlined) {
        return outline_search_advance(s->outlined);
    }
    if (!s->trees) {
        size_measure measure = s->job.measure == SIZE_EDGES ? SIZE_EDGES : SIZE_TREE;
        s->trees = cegis_new(s->memory, &s->job, board_sample(s->known),
                             (grammar){s->job.operators, 2, measure, false, NULL});
        begin_size(s, s->job.measure != SIZE_EDGES);
    } else if (s->by_nodes) {
        return is_done(s) || search_within_bound(s);
    } else if (should_look_ahead(s)) {
        search_next_trees(s);
    } else if (has_size(s, (unsigned)s->known->lower)) {
        s->by_nodes = true;
    } else {
        begin_size(s, s->known->lower + 1);
    }
    return is_done(s);
}

/* Only the turn that settles a size counts, since the others look for formulas themselves. */
static uint64_t forecast(const void *state) {
    const search *s = state;
    return !s->trees || s->by_nodes || is_done(s) || should_look_ahead(s) ? 0 : s->size_effort;
}

static void *open_search(arena *memory, board *b) {
    search *s = ARENA_NEW(memory, search);
    outline shape;
    *s = (search){memory, b, .job = task_relaxed(memory, &b->job, &shape)};
    if (shape.count && b->job.measure != SIZE_NODES) {
        s->outlined =
            outline_search_open(memory, b, shape, task_greatest_size(&b->job, b->job.max_nodes));
    }
    return s;
}

static engine_work work(const void *state) {
    const search *s = state;
    engine_work total = s->outlined ? outline_search_work(s->outlined) : (engine_work){0};
    cegis_count(s->trees, &total);
    cegis_count(s->nodes, &total);
    return total;
}

const engine SEARCH_ENGINE = {"search", "steps", 1, NULL, open_search, advance, forecast, work};
