/* Among the lightest DAGs that fit, take one with the fewest shared subformulas. However it is
 * respelt at equal weight, it still uses each of them twice: one that is used once could be written
 * in place. So the search may insist on two uses.
 *
 * Shared subformulas are chosen in the order of the bank (layer, weight, place), so each set comes
 * once. A subformula that builds on an earlier one lies in a higher layer, and so does come later.
 *
 * A light set gets a descent of its own. Heavy ones are many, and are screened.
 */
#include "search/sharing.h"

#include "search/descent.h"
#include "search/screening.h"

enum {
    LIGHT_WORK_RUN = 64, /* choices that leave little weight are shared out in runs of this many */
    FEWEST_SCREENED = 300, /* choices of one weight */
    MANY_SUBSETS = 32,
    MOST_STORED_WORDS = 1 << 24
};

/* The choices of one weight for the next shared subformula. */
typedef struct {
    const plan *so_far;
    const bank_layer *from; /* NULL if they come from a descent, and have no place in the bank */
    unsigned weight;
    size_t offered;
    bool mine;
} choice;

static void share_more(const plan *p);

/* The heaviest choices are many, so they are not stored, but made by a descent with no demand. */
unsigned sharing_prepare(bank_layer *l, unsigned weight, unsigned reserve, unsigned scan_limit) {
    unsigned wanted = weight > reserve + 1 ? weight - reserve - 1 : 1;
    if (l->below) {
        return descent_prepare(
            l, weight, wanted < l->below->complete ? wanted : l->below->complete - 1, scan_limit);
    }
    while (l->complete <= wanted &&
           bank_can_afford(l, bank_likely_count(l, l->complete), MOST_STORED_WORDS)) {
        bank_grow(l, l->complete);
    }
    return descent_prepare(l, weight, 1, scan_limit);
}

static usage needed_after(const plan *before) {
    usage leaf = usage_once(before->leaves);
    return before->needed | usage_sum(leaf, leaf);
}

/* Whether the weight that a choice leaves can pay for the uses that are then owed. */
static bool is_payable(const choice *c, usage uses) {
    const plan *p = c->so_far;
    return usage_in_reach(usage_sum(p->used, uses), needed_after(p),
                          p->weight - c->weight + p->credit, p->top->language->binary_weight);
}

static bool is_mine(choice *c) {
    worker *w = c->so_far->w;
    if (!w->working && (c->so_far->weight - c->weight > c->so_far->reserve + 2 ||
                        c->offered++ % LIGHT_WORK_RUN == 0)) {
        c->mine = worker_claims(w);
    }
    return w->working || c->mine;
}

void sharing_follow(const plan *p) {
    p->visit(p);
    share_more(p);
}

static bool is_screened(const choice *c) {
    const plan *p = c->so_far;
    return p->weight - c->weight <= p->screened_weight && p->top->height < MOST_HOLES;
}

/* Under screening, each layer on the base has one leaf. */
static void screen(const choice *c, usage used, const uint64_t *signature) {
    const plan *p = c->so_far;
    unsigned earlier = p->top->height;
    const uint64_t *signatures[MOST_HOLES];
    signatures[earlier] = signature;
    for (const bank_layer *l = p->top; l->below; l = l->below) {
        signatures[l->height - 1] = bank_level(l, 0)->signatures.items;
    }
    context_kind kind = {p->weight - c->weight, needed_after(p) & ~used, earlier + 1};
    screening_add(p->screens, &kind, signatures);
}

/* Whether what the choice leaves of one tree is too little to share more. That would make two trees
 * of it, with two more uses to pay. So each use that is owed now would take a binary operator, and
 * if only two are, s op s would need an operator between. */
static bool is_last(const choice *c, usage used) {
    unsigned binary = c->so_far->top->language->binary_weight;
    unsigned left = c->so_far->weight - c->weight;
    return left <= 2 * binary || !usage_nearly_covers(used, needed_after(c->so_far), left / binary);
}

/* A screened plan has no descent of its own, and needs the layer only to make choices. */
static unsigned prepare_layer(const choice *c, bank_layer *l) {
    const plan *p = c->so_far;
    unsigned weight = p->weight - c->weight;
    if (is_screened(c)) {
        return descent_prepare(l, weight - p->reserve, 0, p->scan_weight);
    }
    return p->screens ? screening_prepare(l, weight, p->scan_weight)
                      : sharing_prepare(l, weight, p->reserve, p->scan_weight);
}

static void follow(const choice *c, const entry *shared, const uint64_t *signature, size_t index) {
    plan next = *c->so_far;
    worker *w = next.w;
    bank_layer *l = worker_workshop(w, next.top->height + 1)->leaves;
    bank_stack(l, next.top);
    bank_add_shared(l, shared, signature, usage_once(next.leaves));
    next.top = l;
    next.weight -= c->weight;
    next.scan_weight = prepare_layer(c, l);
    next.used = usage_sum(next.used, shared->uses);
    next.needed = needed_after(&next);
    next.leaves++;
    if (c->from) {
        next.last_height = c->from->height;
        next.last_weight = c->weight;
        next.next_index = index + 1;
    }
    worker_spend(w, 4 * l->count);
    bool was_working = w->working;
    w->working = true;
    if (is_screened(c)) {
        screen(c, next.used, bank_level(l, 0)->signatures.items);
        share_more(&next);
    } else {
        sharing_follow(&next);
    }
    w->working = was_working;
}

/* A last choice that is screened needs neither a spelling nor a layer. */
static bool screen_if_last(const choice *c, usage used, const uint64_t *signature) {
    bool is_due = is_screened(c) && is_last(c, used);
    if (is_due) {
        screen(c, used, signature);
    }
    return is_due;
}

static bool take_choice(worker *w, const filler *found) {
    const choice *c = w->now.data;
    const uint64_t *signature = worker_climb(w, found->steps, found->signature);
    if (screen_if_last(c, found->used, signature)) {
        return w->finished;
    }
    const entry *shared = worker_spell(w, found);
    if (!bank_has_lighter(c->so_far->top, signature, c->weight, shared->size)) {
        descent outer = w->now;
        follow(c, shared, signature, 0);
        w->now = outer;
    }
    return w->finished;
}

static void try_unstored(const plan *p, unsigned weight) {
    choice c = {p, NULL, weight, 0, false};
    /* What is left pays for so many leaves, two of which are the choice itself. */
    unsigned leaves = (p->weight - weight + p->credit) / p->top->language->binary_weight + 1;
    descent start = {.top = p->top,
                     .scan_weight = p->scan_weight,
                     .needed = p->needed,
                     .forgiven = leaves - 2,
                     .first_frame = &worker_workshop(p->w, p->top->height + 1)->first_frame,
                     .take = take_choice,
                     .data = &c};
    descent_run(p->w, &start, weight, p->used);
}

static void try_level(choice *c, size_t first) {
    const size_level *s = bank_level(c->from, c->weight);
    worker *w = c->so_far->w;
    size_t end = is_payable(c, s->most_uses) ? s->entries.count : 0;
    for (size_t i = first; i < end && !w->finished; i++) {
        const entry *shared = &s->entries.items[i];
        const uint64_t *signature = level_signature(s, w->batch, i);
        if (is_payable(c, shared->uses) && is_mine(c) &&
            !screen_if_last(c, usage_sum(c->so_far->used, shared->uses), signature)) {
            follow(c, shared, signature, i);
        }
    }
}

static void try_layer(const plan *so_far, const bank_layer *from, unsigned weight) {
    bool same = from->height == so_far->last_height;
    choice c = {so_far, from, weight, 0, false};
    if (same && weight < so_far->last_weight) {
        return;
    }
    try_level(&c, same && weight == so_far->last_weight ? so_far->next_index : 0);
}

static void try_weight(const plan *p, unsigned weight) {
    if (weight >= p->top->complete) {
        try_unstored(p, weight);
        return;
    }
    for (const bank_layer *l = p->top; l && l->height >= p->last_height; l = l->below) {
        try_layer(p, l, weight);
    }
}

static void share_more(const plan *p) {
    for (unsigned weight = 1; weight + p->reserve <= p->weight && !p->w->finished; weight++) {
        try_weight(p, weight);
        if (p->screens && !p->top->below) { /* no later set leaves as much */
            screening_flush(p->screens, p->weight - weight);
        }
    }
}

static void search_tree(const plan *p) {
    descent start = worker_descent(p->w, p->top, p->scan_weight, p->needed);
    descent_run(p->w, &start, p->weight, p->used);
}

/* The least weight at which the choices are many enough to screen, or UINT32_MAX. */
static unsigned lightest_screened(bank_layer *base, screening_mode mode, unsigned heaviest) {
    size_t fewest = mode == SCREEN_ALL ? 0 : FEWEST_SCREENED;
    if (mode == SCREEN_NONE || !screening_is_affordable(base)) {
        return UINT32_MAX;
    }
    for (unsigned weight = 1; weight <= heaviest; weight++) {
        if (bank_likely_count(base, weight) >= fewest) {
            return weight;
        }
        bank_grow(base, weight);
    }
    return UINT32_MAX;
}

plan sharing_plan(bank_layer *base, const batch_query *job, unsigned weight) {
    plan p = {.top = base,
              .weight = weight,
              .reserve = base->language->binary_weight + 1,
              .visit = search_tree};
    unsigned lightest =
        lightest_screened(base, job->screening, weight > p.reserve ? weight - p.reserve : 0);
    if (lightest == UINT32_MAX) {
        p.scan_weight = sharing_prepare(base, weight, p.reserve, weight);
    } else {
        p.screened_weight = weight - lightest;
        p.scan_weight = descent_prepare(base, weight, 1, weight);
    }
    return p;
}

void sharing_run(worker *w, plan first) {
    first.w = w;
    first.screens = first.screened_weight
                        ? screening_begin(w, first.top, first.scan_weight, first.leaves)
                        : NULL;
    share_more(&first);
    if (first.screens) {
        screening_flush(first.screens, 0);
    }
}

static void search_subset(worker *w, const uint32_t *atoms, uint32_t count, unsigned weight) {
    bank_layer *l = worker_workshop(w, 0)->leaves;
    bank_start(l, atoms, count, true);
    plan first = sharing_plan(l, w->job, weight);
    first.w = w;
    first.leaves = count;
    first.needed = bank_level(l, 0)->most_uses;
    worker_spend(w, 4 * l->count);
    search_tree(&first);
    sharing_run(w, first);
}

/* Moves to the next subset of 0 .. total - 1 in lexicographic order; false after the last. */
static bool next_subset(uint32_t *places, uint32_t count, uint32_t total) {
    uint32_t moved = count;
    while (moved > 0 && places[moved - 1] == total - count + moved - 1) {
        moved--;
    }
    if (moved == 0) {
        return false;
    }
    for (places[moved - 1]++; moved < count; moved++) {
        places[moved] = places[moved - 1] + 1;
    }
    return true;
}

static bool has_many_subsets(uint32_t count, uint32_t total) {
    uint64_t subsets = 1;
    for (uint32_t i = 0; i < count && i < total - count && subsets < MANY_SUBSETS; i++) {
        subsets = subsets * (total - i) / (i + 1);
    }
    return subsets >= MANY_SUBSETS;
}

void sharing_run_on_subsets(worker *w, const bank_layer *base, unsigned weight, uint32_t count) {
    const size_level *leaves = bank_level(base, 0);
    uint32_t total = (uint32_t)leaves->entries.count;
    if (count > total) {
        return;
    }
    arena *scratch = arena_child(w->memory);
    uint32_t *places = ARENA_ARRAY(scratch, uint32_t, count);
    uint32_t *atoms = ARENA_ARRAY(scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        places[i] = i;
    }
    w->working = has_many_subsets(count, total); /* then each is one piece of work */
    do {
        for (uint32_t i = 0; i < count; i++) {
            atoms[i] = leaves->entries.items[places[i]].atom;
        }
        if (!w->working || worker_claims(w)) {
            search_subset(w, atoms, count, weight);
        }
    } while (!w->finished && next_subset(places, count, total));
    arena_free(scratch);
}
