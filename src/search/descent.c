/* A formula is a spine of steps, whose siblings come from the bank, down to a last hole that comes
 * from the bank too. At a binary operator the lighter operand is the sibling, so the bank needs
 * half the weight at most. Each step turns the demand into one on its hole.
 *
 * Every pruning rule shows that, if the pruned spine fits, so does a lighter one or an earlier one.
 * No lighter one fits, so the earliest spine that fits is never pruned, and it is the one found.
 */
#include "search/descent.h"

#include "search/demand.h"

enum {
    SHARED_TOP = 3,        /* all workers go through the steps that weigh this much together */
    MOST_SCANNED = 150000, /* a larger level measured slower to scan than to take apart */
    MOST_OPTIONAL_WORDS = 1 << 22,
    TINY_BANK = 64,
    FEWEST_GLANCED = 4,
    FEWEST_PROBED = 3
};

/* A hole that is to be filled. */
typedef struct {
    const uint64_t *demand;
    unsigned weight;
    unsigned top_left; /* above 0: every worker comes here, and the work below is shared out */
    bool exact;
    usage used;
    const trail *steps;
    frame *space;
} hole;

static bool descend(worker *w, const hole *h);

static bool has_repaid(const worker *w, usage used) {
    return usage_nearly_covers(used, w->now.needed, w->now.forgiven);
}

static uint64_t step_rank(unsigned weight, step_kind kind, const bank_layer *l, size_t index) {
    return (uint64_t)weight << 48 | (uint64_t)(255 - l->height) << 40 | (uint64_t)kind << 32 |
           index;
}

static step_set worthwhile_steps(const worker *w, const trail *last) {
    return w->job->rules->after[last && last->before ? last->before->kind : STEP_NONE]
                               [last ? last->kind : STEP_NONE];
}

/* The first entry of the level that could not have changed places with the last step's sibling.
 * With one before it as the sibling, the same formula came earlier. */
static size_t first_unmirrored(const hole *h, const bank_layer *l) {
    if (!h->steps || !op_commutes(step_operator(h->steps->kind))) {
        return 0;
    }
    uint64_t rank = step_rank(h->weight, h->steps->kind, l, 0);
    return rank > h->steps->rank ? 0 : h->steps->rank - rank;
}

/* Without a demand, or without signatures, every entry passes, so here it pays to prune them. An
 * open level has every spelling, so an entry's outermost operator counts as one more step. */
static bool scan_all(worker *w, const hole *h, const bank_layer *l) {
    const size_level *s = bank_level(l, h->weight);
    step_set skipped = s->is_open ? w->job->rules->unary & ~worthwhile_steps(w, h->steps) : 0;
    w->effort += s->entries.count;
    for (size_t i = first_unmirrored(h, l); i < s->entries.count; i++) {
        const entry *e = &s->entries.items[i];
        filler found = {h->steps, e, level_known_signature(s, w->batch, i),
                        usage_sum(h->used, e->uses), false};
        if (has_repaid(w, found.used) && !(skipped >> STEP_INTO(e->op, true) & 1) &&
            (w->probing || w->now.take(w, &found))) {
            return true;
        }
    }
    return false;
}

/* The levels above the base are mostly too small for an index, and are read very often. */
static bool is_glanced(const worker *w, const size_level *s) {
    return w->now.top->below && s->entries.count >= FEWEST_GLANCED &&
           s->entries.count < FEWEST_INDEXED;
}

static uint64_t list_entries(worker *w, const hole *h, const size_level *s, size_t *first,
                             const uint64_t *demand, shortlist_lanes lanes) {
    uint64_t run = shortlist_make(&h->space->list, w->batch, s, first, demand, lanes);
    if (lanes == MEET_NONE || !is_glanced(w, s)) {
        return run;
    }
    w->effort += s->entries.count;
    return shortlist_glance(w->batch, s, *first, demand, lanes);
}

static bool scan_level(worker *w, const hole *h, const size_level *s) {
    size_t first = 0;
    w->effort += s->entries.count / 64;
    worker_spend(w, s->index ? 6 : 1);
    for (uint64_t run = list_entries(w, h, s, &first, h->demand, MEET_ALL); run;
         run = shortlist_next(&h->space->list, &first)) {
        for (; run; run &= run - 1) {
            worker_spend(w, 1);
            size_t index = first + (size_t)__builtin_ctzll(run);
            const uint64_t *signature = level_signature(s, w->batch, index);
            const entry *e = &s->entries.items[index];
            if ((usage_covers(h->used, w->now.needed) ||
                 usage_covers(usage_sum(h->used, e->uses), w->now.needed)) &&
                demand_is_met(w->batch, h->demand, signature) &&
                (w->probing || w->now.take(w, &(filler){h->steps, e, signature,
                                                        usage_sum(h->used, e->uses), h->exact}))) {
                return true;
            }
        }
    }
    return false;
}

static bool scan(worker *w, const hole *h) {
    for (const bank_layer *l = w->now.top; l; l = l->below) {
        const size_level *s = bank_level(l, h->weight);
        if (has_repaid(w, usage_sum(h->used, s->most_uses)) &&
            (s->is_open || !w->now.demand ? scan_all(w, h, l) : scan_level(w, h, s))) {
            return true;
        }
    }
    return false;
}

/* If the sibling does not help, the hole alone (negated, for a premise) meets the demand. That
 * makes a better formula only where the demand is all that is asked. */
static bool is_idle(const worker *w, const hole *h, step_kind kind, derivation made) {
    return !(made & DERIVED_HELPS) && h->exact &&
           (kind != STEP_PREMISE || op_set_has(w->job->language->operators, OP_NOT));
}

static frame *frame_below(worker *w, frame *above) {
    return above->deeper ? above->deeper : worker_frame(w, above);
}

/* The hole below a step that weighs so much with its sibling; its demand is yet to be derived. */
static void open_below(worker *w, const hole *h, unsigned cost, hole *below) {
    below->demand = h->space->demand;
    below->weight = h->weight - cost;
    below->used = h->used;
    below->top_left =
        h->top_left > cost && below->weight > w->now.scan_weight ? h->top_left - cost : 0;
    below->space = frame_below(w, h->space);
}

static derivation derive_below(worker *w, const hole *h, const trail *step) {
    if (!w->now.demand) {
        return DERIVED_POSSIBLE | DERIVED_HELPS;
    }
    if (step->sibling && !step->signature) {
        return demand_beside_unknown(w->batch, step->kind, h->demand, w->spare_signatures[0],
                                     h->space->demand);
    }
    return demand_derive(w->batch, step->kind, step->signature, h->demand, h->space->demand);
}

static bool take_step(worker *w, const hole *h, hole *below, const trail *step) {
    derivation made = derive_below(w, h, step);
    worker_spend(w, 2);
    if (!made || is_idle(w, h, step->kind, made)) {
        return w->finished;
    }
    below->exact = h->exact && (made & DERIVED_EXACT);
    below->steps = step;
    return descend(w, below);
}

/* Whether to go on to work below `h`: it is shared by all, or this worker's own. */
static bool is_mine(worker *w, const hole *h, const hole *below) {
    return !h->top_left || below->top_left || worker_claims(w);
}

/* A forgiven use is worth a binary operator. The one more unit lets s op s pass. */
static bool can_repay(const worker *w, usage used, unsigned weight) {
    unsigned binary = w->job->language->binary_weight;
    unsigned credit = w->now.forgiven ? w->now.forgiven * binary + 1 : 0;
    return usage_in_reach(used, w->now.needed, weight + credit, binary);
}

/* The first entry of the level that could not have been the previous step's sibling instead. */
static size_t first_in_order(const worker *w, const hole *h, step_kind kind, const bank_layer *l,
                             unsigned weight) {
    step_kind swapped = h->steps ? w->job->rules->swapped[h->steps->kind][kind] : STEP_NONE;
    uint64_t rank = step_rank(weight, swapped, l, 0);
    return swapped == STEP_NONE || rank > h->steps->rank ? 0 : h->steps->rank - rank;
}

/* The siblings of one weight from one layer, and the hole that they leave. */
typedef struct {
    const bank_layer *from;
    unsigned weight;
    hole below;
    usage most_used; /* with any of these siblings */
} pairing;

static const uint64_t *goal_demand(const worker *w, const hole *h, step_kind kind) {
    if (h->space->goal_of != step_operator(kind)) {
        h->space->goal_of = step_operator(kind);
        demand_on_goal(w->batch, h->space->goal_of, h->demand, h->space->goal_demand);
    }
    return h->space->goal_demand;
}

/* The left operand of U, W or R is free of any demand, so first ask whether any right one could do.
 */
static bool has_goal(worker *w, const hole *h, step_kind kind, const pairing *pair) {
    trail step = {.before = h->steps, .kind = kind};
    hole goal = {goal_demand(w, h, kind), pair->below.weight, 0, false, pair->most_used, &step,
                 pair->below.space};
    bool was_probing = w->probing;
    w->probing = true;
    bool found = descend(w, &goal);
    w->probing = was_probing;
    return found;
}

static uint64_t shortlist_siblings(worker *w, const hole *h, step_kind kind, const size_level *s,
                                   size_t *first) {
    static const shortlist_lanes LANES[STEP_COUNT] = {
        [STEP_AND] = MEET_TRUE,
        [STEP_OR] = MEET_FALSE,
        [STEP_CONCLUSION] = MEET_FALSE_NEGATED,
        [STEP_PREMISE] = MEET_FALSE,

    };
    if (!w->now.demand || s->is_open) {
        return list_entries(w, h, s, first, NULL, MEET_NONE);
    }
    if (op_is_fixed_point(step_operator(kind)) && step_hole_is_left(kind) &&
        (s->index || is_glanced(w, s))) {
        return list_entries(w, h, s, first, goal_demand(w, h, kind), MEET_ALL);
    }
    return list_entries(w, h, s, first, h->demand, LANES[kind]);
}

static bool try_siblings(worker *w, const hole *h, step_kind kind, pairing *pair) {
    const size_level *s = bank_level(pair->from, pair->weight);
    size_t first = first_in_order(w, h, kind, pair->from, pair->weight);
    bool seeks_goal =
        w->now.demand && op_is_fixed_point(step_operator(kind)) && !step_hole_is_left(kind);
    if (first >= s->entries.count ||
        (seeks_goal && s->entries.count >= FEWEST_PROBED && !has_goal(w, h, kind, pair))) {
        return false;
    }
    hole *below = &pair->below;
    bool by_run =
        below->weight <= w->now.scan_weight; /* a single scan is too little to share out */
    bool owes = !usage_covers(h->used, w->now.needed);
    op_set needless = w->job->rules->needless[kind];
    trail step = {.before = h->steps, .kind = kind};
    for (uint64_t run = shortlist_siblings(w, h, kind, s, &first); run;
         run = shortlist_next(&h->space->list, &first)) {
        for (run = !by_run || is_mine(w, h, below) ? run : 0; run; run &= run - 1) {
            size_t index = first + (size_t)__builtin_ctzll(run);
            step.sibling = &s->entries.items[index];
            step.signature = level_known_signature(s, w->batch, index);
            step.rank = step_rank(pair->weight, kind, pair->from, index);
            below->used = usage_sum(h->used, step.sibling->uses);
            if (!op_set_has(needless, step.sibling->op) &&
                (!owes || can_repay(w, below->used, below->weight)) &&
                (by_run || is_mine(w, h, below)) && take_step(w, h, below, &step)) {
                return true;
            }
        }
    }
    return w->finished;
}

static bool try_pairing(worker *w, const hole *h, step_set worthwhile, pairing *pair) {
    pair->most_used = usage_sum(h->used, bank_level(pair->from, pair->weight)->most_uses);
    if (!can_repay(w, pair->most_used, pair->below.weight)) {
        return false;
    }
    for (step_set rest = worthwhile; rest; rest &= rest - 1) {
        if (try_siblings(w, h, (step_kind)__builtin_ctzll(rest), pair)) {
            return true;
        }
    }
    return false;
}

static bool try_unary(worker *w, const hole *h, step_set worthwhile) {
    hole below;
    open_below(w, h, 1, &below);
    if (!can_repay(w, h->used, below.weight)) {
        return false;
    }
    for (step_set rest = worthwhile; rest; rest &= rest - 1) {
        trail step = {.before = h->steps, .kind = (step_kind)__builtin_ctzll(rest)};
        if (is_mine(w, h, &below) && take_step(w, h, &below, &step)) {
            return true;
        }
    }
    return false;
}

static bool try_binary(worker *w, const hole *h, step_set worthwhile) {
    unsigned binary = w->job->language->binary_weight;
    h->space->goal_of = OP_ATOM;
    for (unsigned weight = 0; 2 * weight + binary <= h->weight; weight++) {
        pairing pair;
        pair.from = w->now.top;
        pair.weight = weight;
        open_below(w, h, weight + binary, &pair.below);
        for (; pair.from; pair.from = pair.from->below) {
            if (try_pairing(w, h, worthwhile, &pair)) {
                return true;
            }
        }
    }
    return false;
}

/* All workers must see the same top, and a probe there, so the memo prunes neither. */
static bool was_visited(worker *w, const hole *h) {
    visit now = {h->demand, h->weight, h->top_left ? w->passed : w->ticket, h->exact};
    return w->job->visited && !w->probing && memo_covers(w->job->visited, &now) && !h->top_left;
}

/* True once the worker has finished, or a probe has succeeded. */
static bool descend(worker *w, const hole *h) {
    if (h->weight <= w->now.scan_weight) {
        return scan(w, h) || w->finished;
    }
    if (was_visited(w, h)) {
        return false;
    }
    step_set worthwhile = worthwhile_steps(w, h->steps);
    step_set unary = w->job->rules->unary;
    return try_unary(w, h, worthwhile & unary) || try_binary(w, h, worthwhile & ~unary) ||
           w->finished;
}

void descent_run(worker *w, const descent *start, unsigned weight, usage used) {
    w->now = *start;
    hole root = {
        start->demand, weight, 0, start->exact, used, NULL, frame_below(w, start->first_frame)};
    root.top_left = w->working || weight <= w->now.scan_weight ? 0 : SHARED_TOP + 1;
    if (can_repay(w, used, weight) && (w->working || root.top_left || worker_claims(w))) {
        descend(w, &root);
    }
}

/* Whether the next level is likely to repay its making, in a descent of this weight. */
static bool is_worth_growing(const bank_layer *l, unsigned next, unsigned weight) {
    size_t likely = bank_likely_count(l, next);
    if (likely + l->count < TINY_BANK) {
        return true;
    }
    return (next < l->complete || likely * entry_effort(l->batch) <= l->allowance) &&
           2 * next <= weight && likely <= MOST_SCANNED &&
           bank_can_afford(l, likely, MOST_OPTIONAL_WORDS);
}

unsigned descent_prepare(bank_layer *l, unsigned weight, unsigned least, unsigned scan_limit) {
    unsigned binary = l->language->binary_weight;
    unsigned siblings = weight > binary ? (weight - binary) / 2 : 0;
    /* Weight 1 is always looked up, since it may hold a -> a, which no step makes. */
    unsigned scanned = weight > 0;
    unsigned needed = siblings > least ? siblings : least;
    bank_grow(l, needed > scanned ? needed : scanned);
    while (scanned < weight && scanned < scan_limit &&
           (l->below ? scanned + 1 < l->complete : is_worth_growing(l, scanned + 1, weight))) {
        bank_grow(l, ++scanned);
    }
    bank_index(l, siblings > scanned ? siblings : scanned);
    return scanned;
}
