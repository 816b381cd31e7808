/* Rules are learnt one at a time, as in Quinlan's FOIL. A rule singles out some of the traces of
 * one class, the targets, from all of the other class. It grows by the feature that gains the most
 * information for its weight. Where errors are allowed, rules stop early and leave some targets. */
#include "heuristic/cover.h"

#include <math.h>
#include <string.h>

#include "base/budget.h"
#include "eval/kernels.h"
#include "heuristic/connect.h"
#include "heuristic/feature.h"
#include "search/effort.h"

typedef struct {
    arena *memory;
    const task *job;
    const trace_batch *tb;
    formula_pool *pool;
    feature_set features;
    ltl_op outer;
    bool can_grow; /* a rule may have several conditions */
    cegis_loop *exact;
    uint64_t until;
    /* Rows of lanes: targets that no rule has, and the traces that the growing rule lets in. */
    uint64_t *uncovered, *targets, *others;
    uint64_t *forsaken; /* lanes that count as errors, and are no longer looked at */
    uint64_t slack;     /* the errors that are still allowed */
} covering;

typedef struct {
    double targets, others;
} headcount;

typedef struct {
    double score;
    size_t feature;
    bool negated;
} candidate;

static double lanes_in_both(const covering *c, const uint64_t *a, const uint64_t *b) {
    return (double)c->tb->kernels->overlap(a, b, c->tb->words);
}

/* The information gained for each unit of weight, or 0 if that is plainly below `best`. */
static double gain(const covering *c, headcount before, headcount after, unsigned weight,
                   double best) {
    if (after.targets == 0 || after.others == before.others || (after.others > 0 && !c->can_grow)) {
        return 0;
    }
    double ratio = after.targets * (before.targets + before.others) /
                   (before.targets * (after.targets + after.others));
    /* log x is at most x - 1. */
    return after.targets * (ratio - 1) <= best * weight ? 0 : after.targets * log(ratio) / weight;
}

static candidate best_candidate(const covering *c) {
    headcount all = {lanes_in_both(c, c->targets, c->targets),
                     lanes_in_both(c, c->others, c->others)};
    unsigned signs = op_set_has(c->job->operators, OP_NOT) ? 2 : 1;
    candidate best = {0};
    for (size_t i = 0; i < c->features.list.count; i++) {
        if (i % 4096 == 0) {
            budget_poll();
        }
        const uint64_t *verdicts = c->features.verdicts.keys.items[i].bytes;
        headcount in = {lanes_in_both(c, verdicts, c->targets),
                        lanes_in_both(c, verdicts, c->others)};
        headcount out = {all.targets - in.targets, all.others - in.others};
        for (unsigned negated = 0; negated < signs; negated++) {
            double score = gain(c, all, (c->outer == OP_OR) != negated ? in : out,
                                c->features.list.items[i].weight + negated + 2, best.score);
            best = score > best.score ? (candidate){score, i, negated} : best;
        }
    }
    return best;
}

static uint32_t first_lane(const covering *c, const uint64_t *row) {
    for (size_t w = 0; w < c->tb->words; w++) {
        if (row[w]) {
            return (uint32_t)(64 * w) + (uint32_t)__builtin_ctzll(row[w]);
        }
    }
    return NOT_FOUND;
}

static void narrow(const covering *c, const uint64_t *verdicts, bool negated) {
    uint64_t flip = (c->outer == OP_OR) != negated ? 0 : UINT64_MAX;
    for (size_t w = 0; w < c->tb->words; w++) {
        c->targets[w] &= verdicts[w] ^ flip;
        c->others[w] &= verdicts[w] ^ flip;
    }
}

/* Where no feature gains anything, tell one target from one other trace directly. */
static uint32_t narrow_by_pair(const covering *c) {
    const sample *s = c->job->traces;
    uint32_t target = first_lane(c, c->targets);
    uint32_t node =
        feature_between(c->pool, c->job->operators, s, &s->traces.items[c->tb->traces[target]],
                        &s->traces.items[c->tb->traces[first_lane(c, c->others)]]);
    if (node == NO_NODE) {
        return NO_NODE;
    }
    arena *scratch = arena_child(c->memory);
    formula f = pool_extract(scratch, c->pool, node);
    uint64_t *verdicts = ARENA_ARRAY(scratch, uint64_t, c->tb->words);
    batch_verdicts(c->tb, batch_evaluate(scratch, c->tb, &f), verdicts);
    bool negated = row_has(verdicts, target) != (c->outer == OP_OR);
    narrow(c, verdicts, negated);
    arena_free(scratch);
    return negated ? connect_not(c->pool, c->job->operators, node) : node;
}

static uint32_t next_condition(const covering *c) {
    if (cegis_effort(c->exact) >= c->until) {
        return NO_NODE;
    }
    cegis_charge(c->exact, c->features.list.count * (8 + c->tb->words));
    candidate best = best_candidate(c);
    if (best.score <= 0) {
        return narrow_by_pair(c);
    }
    narrow(c, c->features.verdicts.keys.items[best.feature].bytes, best.negated);
    uint32_t node = feature_build(c->pool, &c->features.list.items[best.feature]);
    return best.negated ? connect_not(c->pool, c->job->operators, node) : node;
}

static void mark_class(const covering *c, bool positive, uint64_t *row) {
    const uint64_t *lanes = c->tb->valid + c->tb->signature_words - c->tb->words;
    for (size_t w = 0; w < c->tb->words; w++) {
        row[w] = lanes[w] & (positive ? c->tb->positive[w] : ~c->tb->positive[w]) & ~c->forsaken[w];
    }
}

static uint64_t traces_in(const covering *c, const uint64_t *row) {
    uint64_t count = 0;
    for (size_t w = 0; w < c->tb->words; w++) {
        count += batch_weigh(c->tb, w, row[w]);
    }
    return count;
}

/* A rule may use half of the slack, in proportion to the targets that it takes. */
static bool rule_is_done(const covering *c) {
    uint64_t others = traces_in(c, c->others);
    return others == 0 || (double)others * 2 * (double)traces_in(c, c->uncovered) <=
                              (double)c->slack * (double)traces_in(c, c->targets);
}

static uint32_t next_rule(covering *c) {
    memcpy(c->targets, c->uncovered, c->tb->words * sizeof *c->targets);
    mark_class(c, c->outer != OP_OR, c->others);
    if (first_lane(c, c->others) == NOT_FOUND) {
        return NO_NODE;
    }
    VEC(uint32_t) conditions = {0};
    do {
        VEC_PUSH(c->memory, conditions, next_condition(c));
        if (conditions.items[conditions.count - 1] == NO_NODE) {
            return NO_NODE;
        }
    } while (!rule_is_done(c));
    c->slack -= traces_in(c, c->others);
    for (size_t w = 0; w < c->tb->words; w++) {
        c->uncovered[w] &= ~c->targets[w];
        c->forsaken[w] |= c->others[w];
    }
    return connect_all(c->pool, c->job->operators, connect_dual(c->outer), conditions.items,
                       conditions.count);
}

/* Where a constant fits, it gives up: the exact search has one after a few steps. */
static uint32_t cover_batch(covering *c) {
    uint64_t **rows[] = {&c->uncovered, &c->targets, &c->others, &c->forsaken};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        *rows[i] = ARENA_ARRAY(c->memory, uint64_t, c->tb->words);
    }
    c->slack = c->tb->slack;

    mark_class(c, c->outer == OP_OR, c->uncovered);
    VEC(uint32_t) rules = {0};
    while (traces_in(c, c->uncovered) > c->slack) {
        VEC_PUSH(c->memory, rules, next_rule(c));
        if (rules.items[rules.count - 1] == NO_NODE) {
            return NO_NODE;
        }
    }
    return rules.count ? connect_all(c->pool, c->job->operators, c->outer, rules.items, rules.count)
                       : NO_NODE;
}

uint32_t cover_sample(arena *scratch, cegis_loop *loop, const task *job, formula_pool *pool,
                      cover_plan plan) {
    for (;;) {
        arena *memory = arena_child(scratch);
        bank_layer *bank = cegis_bank(loop);
        covering c = {.memory = memory,
                      .job = job,
                      .tb = bank->batch,
                      .pool = pool,
                      .outer = plan.outer,

                      .exact = loop,
                      .until = plan.until};
        c.can_grow = connect_can(job->operators, connect_dual(plan.outer));
        c.features = features_collect(memory, bank, plan.bank_size);
        cegis_charge(loop, c.features.list.count * (60 + 4 * signature_effort(c.tb)));
        uint32_t node = cover_batch(&c);
        bool settled = node == NO_NODE || cegis_recheck(loop, pool, node);
        arena_free(memory);
        if (settled) {
            return node;
        }
    }
}
