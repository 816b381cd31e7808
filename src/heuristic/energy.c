#include "heuristic/energy.h"

#include <string.h>

enum {
    MOST_PRICE = 1 << 28,
    RARE_CLASS = 8, /* times fewer traces than the other has */
    DECAY = 32      /* a price loses one part in so many */
};

static const range ERROR_PRICES = {SYMBOL_PRICE / 4, (int64_t)4 * SYMBOL_PRICE};
static const range FAVOURS = {2, 16}; /* times the other class's price */
static const range BUMPS = {2, SYMBOL_PRICE / 4};
static const range VIOLATION_PRICES = {(int64_t)4 * SYMBOL_PRICE, (int64_t)4096 * SYMBOL_PRICE};
static const range LEVEL_RATIOS = {2, 32};

/* In integers, so that every platform draws the same. */
int64_t draw_from(rng *dice, range within) {
    uint32_t steps = 0;
    for (int64_t at = 16 * within.low; at < 16 * within.high; at += at / 8) {
        steps++;
    }
    int64_t drawn = 16 * within.low;
    for (steps = random_below(dice, steps + 1); steps; steps--) {
        drawn += drawn / 8;
    }
    return drawn / 16;
}

static uint32_t capped(int64_t price) {
    return price < MOST_PRICE ? (uint32_t)price : MOST_PRICE;
}

static size_t levels(const tariff *t) {
    return t->known->job.rules->priorities.count;
}

/* Where no error is allowed, it does not matter how often a trace was given. */
static int64_t repeats(const tariff *t, uint32_t lane) {
    return t->known->job.max_errors ? t->batch->weights[lane] : 1;
}

/* A round that holds on to one class builds a conjunction, or a disjunction, part by part. */
static void draw_trace_prices(tariff *t, rng *dice, bool is_polishing) {
    const trace_batch *tb = t->batch;
    int64_t price = draw_from(dice, ERROR_PRICES) * (is_polishing ? 2 : 1);
    int64_t by_class[] = {price, price};
    size_t positives = tb->kernels->overlap(tb->positive, tb->positive, tb->words);
    size_t counts[] = {tb->lanes - positives, positives};
    uint32_t favoured = random_below(dice, t->known->job.max_errors ? 12 : 4);
    for (uint32_t c = 0; c < 2; c++) {
        by_class[c] *= favoured < 3 && (favoured > 0) == c ? draw_from(dice, FAVOURS) : 1;
        if (counts[c] && RARE_CLASS * counts[c] < counts[!c] && !t->known->job.max_errors) {
            by_class[c] *= (int64_t)(counts[!c] / counts[c]);
        }
    }
    for (uint32_t lane = 0; lane < tb->lanes; lane++) {
        t->prices[lane] = capped(by_class[row_has(tb->positive, lane)] * repeats(t, lane));
    }
}

void tariff_open(tariff *t, rng *dice, bool is_polishing) {
    arena *memory = t->graphs->trees->memory;
    const trace_batch *tb = t->batch;
    t->priced = *tb;
    t->priced.weights = t->prices = ARENA_ARRAY(memory, uint32_t, tb->lanes);
    t->priced.heavy = tb->valid + tb->signature_words - tb->words;
    t->no_lanes = ARENA_ARRAY(memory, uint64_t, tb->words);
    draw_trace_prices(t, dice, is_polishing);
    t->bump = draw_from(dice, BUMPS);
    t->violation_price = draw_from(dice, VIOLATION_PRICES);
    t->level_prices = ARENA_ARRAY(memory, int64_t, levels(t));
    int64_t price = SYMBOL_PRICE;
    for (size_t i = levels(t); i-- > 0;) {
        t->level_prices[i] = price;
        price = capped(price * draw_from(dice, LEVEL_RATIOS));
    }
}

appraisal appraisal_new(const tariff *t) {
    arena *memory = t->graphs->trees->memory;
    return (appraisal){NULL, ARENA_ARRAY(memory, uint64_t, t->batch->words),
                       .costs = ARENA_ARRAY(memory, int64_t, levels(t))};
}

/* Of the lanes in one row and not in the other. It stops counting beyond `most`. */
static int64_t price_of(const tariff *t, const uint64_t *lanes, const uint64_t *but, int64_t most) {
    int64_t total = 0;
    for (size_t i = 0; i < t->priced.words && total <= most; i++) {
        for (uint64_t rest = lanes[i] & ~but[i]; rest; rest &= rest - 1) {
            total += t->prices[64 * i + (size_t)__builtin_ctzll(rest)];
        }
    }
    return total;
}

bool tariff_classify(const tariff *t, appraisal *a, const appraisal *known, int64_t most) {
    const trace_batch *tb = &t->priced;
    forest *trees = t->graphs->trees;
    const uint64_t *values = tree_values(trees, a->root, (row_range){0, tb->start_rows});
    for (size_t i = 0; i < tb->words; i += STRIP_WORDS) {
        strip wrong = *(const strip *)(tb->positive + i);
        for (size_t at = i; at < tb->start_rows * tb->words; at += tb->words) {
            wrong ^= *(const strip *)(values + at) & *(const strip *)(tb->start + at);
        }
        *(strip *)(a->wrong + i) = wrong;
    }
    trees->effort += 20 + (tb->start_rows + 16) * tb->words / 4;
    a->error_energy = known->error_energy - price_of(t, known->wrong, a->wrong, INT64_MAX);
    a->error_energy += price_of(t, a->wrong, known->wrong, most - a->error_energy);
    return a->error_energy <= most;
}

static int64_t syntax_energy(const tariff *t, const appraisal *a) {
    int64_t energy = t->violation_price * capped(a->violation);
    for (size_t i = 0; i < levels(t); i++) {
        energy += t->level_prices[i] *
                  (a->costs[i] < 0 ? -(int64_t)capped(-a->costs[i]) : capped(a->costs[i]));
    }
    return energy;
}

/* Of the graph that was last laid out. */
static bool is_listed(const tariff *t) {
    const formula *f = &t->graphs->graph.dag;
    t->graphs->trees->effort += identity_effort(f);
    return identity_is_listed(t->known->apart,
                              identity_of(t->graphs->trees->memory, t->known->apart, f));
}

bool tariff_appraise(const tariff *t, appraisal *a, int64_t most) {
    const task *job = &t->known->job;
    bool is_tree = job->measure == SIZE_TREE;
    memset(a->costs, 0, levels(t) * sizeof *a->costs);
    a->violation = 0;
    uint64_t size = a->root->symbols;
    bool may_be_listed = t->known->excluded.count && tariff_errors(t, a) <= job->max_errors;
    if (!is_tree || t->score || size > job->max_nodes || may_be_listed) {
        const syntax_graph *graph = layout_graph(t->graphs, a->root);
        uint32_t nodes = formula_operator_nodes(&graph->dag);
        size = is_tree ? size : formula_size(NULL, &graph->dag, job->measure);
        a->violation = nodes > job->max_nodes ? nodes - job->max_nodes : 0;
        if (t->score) {
            scorer_load(t->score, graph);
            scorer_costs(t->score, a->costs);
        }
    }
    a->costs[levels(t) - 1] += (int64_t)size;
    a->syntax_energy = syntax_energy(t, a);
    if (t->score && a->syntax_energy <= most) {
        a->violation += scorer_violation(t->score, (most - a->syntax_energy) / t->violation_price);
        a->syntax_energy = syntax_energy(t, a);
    }
    if (may_be_listed && a->syntax_energy <= most) {
        a->violation += is_listed(t);
        a->syntax_energy = syntax_energy(t, a);
    }
    return a->syntax_energy <= most;
}

uint64_t tariff_errors(const tariff *t, const appraisal *a) {
    uint64_t errors = 0;
    for (size_t i = 0; i < t->batch->words; i++) {
        errors += a->wrong[i] ? batch_weigh(t->batch, i, a->wrong[i]) : 0;
    }
    return errors;
}

void tariff_adjust(tariff *t, appraisal *now, bool fits) {
    for (uint32_t lane = 0; lane < t->batch->lanes; lane++) {
        int64_t price = t->prices[lane];
        int64_t bump = row_has(now->wrong, lane) ? t->bump * repeats(t, lane) : 0;
        t->prices[lane] = capped(fits ? price - price / DECAY : price + 1 + bump);
    }
    t->graphs->trees->effort += 2 * (uint64_t)t->batch->lanes;
    t->violation_price = capped(t->violation_price + (now->violation ? t->violation_price / 4 : 0));
    now->error_energy = price_of(t, now->wrong, t->no_lanes, INT64_MAX);
    now->syntax_energy = syntax_energy(t, now);
}
