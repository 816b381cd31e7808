/* An invariant in conjunctive normal form, as set cover. Each clause must hold in every positive
 * state, and together they must reject every negative trace.
 *
 * Every such clause contains a prime one, which rejects no less. Take primes from the clauses of
 * any invariant that fits: say m different ones with L different literals, which fall into c groups
 * when primes with a common literal are joined. The invariant then has at least m - 1 nodes for &.
 * It has at least L - c for |, since a node joins two parts, and the literals of a group end up
 * connected. So the least such count over all covers by primes is a lower bound. It is met unless
 * common literals link the primes in a ring. */
#include <stdlib.h>
#include <string.h>

#include "structure/primes.h"

static const uint64_t NEGATED = 0xAAAAAAAAAAAAAAAA;

enum {
    FIRST_WIDTH = 3,
    DEEPEST = 256
};

/* Some primes, as far as they matter to the bound. */
typedef struct {
    uint64_t groups[MOST_PRIME_LITERALS], used;
    unsigned group_count, clauses;
    uint64_t symbols; /* of the clauses, written out */
} selection;

typedef struct {
    const prime *clause;
    uint32_t gain, size; /* the traces that it would add, and the bound with it */
} option;

typedef struct {
    attempt *a;
    state_table t;
    uint64_t least; /* bound of a cover so far, or the best size if that is less */
    const prime *chosen[DEEPEST];
} covering;

static uint64_t count(uint64_t bits) {
    return (uint64_t)__builtin_popcountll(bits);
}

/* The bound with one more clause. */
static uint64_t size_with(size_measure measure, const selection *s, uint64_t literals) {
    if (measure == SIZE_TREE) {
        return s->symbols + s->clauses + 2 * count(literals) + count(literals & NEGATED);
    }
    uint64_t used = s->used | literals;
    unsigned groups = 1;
    for (unsigned i = 0; i < s->group_count; i++) {
        groups += !(s->groups[i] & literals);
    }
    uint64_t binary = s->clauses + count(used) - groups;
    return 1 + count(used & NEGATED) + binary +
           (measure == SIZE_EDGES ? binary : count((used | used << 1) & NEGATED));
}

static selection with(const selection *s, uint64_t literals) {
    selection more = {{literals},
                      s->used | literals,
                      1,
                      s->clauses + 1,
                      s->symbols + 2 * count(literals) - 1 + count(literals & NEGATED)};
    for (unsigned i = 0; i < s->group_count; i++) {
        more.groups[s->groups[i] & literals ? 0 : more.group_count++] |= s->groups[i];
    }
    return more;
}

static void offer(const covering *c, unsigned clauses) {
    arena *scratch = arena_child(c->a->memory);
    formula_pool pool = pool_new(scratch, true);
    uint32_t all = NO_NODE;
    for (unsigned i = 0; i < clauses; i++) {
        uint32_t any = NO_NODE;
        for (uint64_t rest = c->chosen[i]->literals; rest; rest &= rest - 1) {
            uint32_t literal = literal_build(&pool, (uint32_t)__builtin_ctzll(rest));
            any = any == NO_NODE ? literal : pool_node(&pool, OP_OR, any, literal);
        }
        all = all == NO_NODE ? any : pool_node(&pool, OP_AND, all, any);
    }
    attempt_offer(c->a,
                  &(syntax_graph){.dag = pool_extract(scratch, &pool,
                                                      pool_node(&pool, OP_ALWAYS, all, NO_NODE))});
    arena_free(scratch);
}

/* A node of the branch and bound. */
typedef struct {
    selection so_far;
    uint64_t *open; /* the traces that are yet to be rejected */
    uint32_t open_count;
    VEC(option) options;
    uint32_t *takers; /* by trace: how many of those reject it */
    uint32_t most_gain;
} branch;

static void take_option(const covering *c, arena *memory, branch *b, const prime *clause) {
    option o = {clause, 0, (uint32_t)size_with(c->a->job->measure, &b->so_far, clause->literals)};
    for (size_t w = 0; o.size < c->least && w < c->t.negative_words; w++) {
        for (uint64_t rest = clause->rejected[w] & b->open[w]; rest; rest &= rest - 1) {
            b->takers[64 * w + (size_t)__builtin_ctzll(rest)]++;
            o.gain++;
        }
    }
    attempt_spend(c->a, 20 + o.gain);
    if (o.gain) {
        VEC_PUSH(memory, b->options, o);
        b->most_gain = o.gain > b->most_gain ? o.gain : b->most_gain;
    }
}

static uint32_t hardest_trace(const covering *c, const branch *b) {
    uint32_t hardest = NOT_FOUND;
    for (uint32_t i = 0; i < c->t.negatives; i++) {
        if (row_has(b->open, i) && (hardest == NOT_FOUND || b->takers[i] < b->takers[hardest])) {
            hardest = i;
        }
    }
    return hardest;
}

static int most_gain_first(const void *a, const void *b) {
    const option *x = a;
    const option *y = b;
    return x->gain != y->gain ? (x->gain < y->gain) - (x->gain > y->gain)
                              : (x->clause > y->clause) - (x->clause < y->clause);
}

static void explore(covering *c, branch *b);

/* Takes one option, and leaves out the `tried` first ones, which had their turn. */
static void descend(covering *c, const branch *b, size_t tried) {
    const option *o = &b->options.items[tried];
    uint64_t later = (b->open_count - o->gain + b->most_gain - 1) / b->most_gain;
    if (o->size + later * (c->a->job->measure == SIZE_NODES ? 1 : 2) >= c->least) {
        return;
    }
    c->chosen[b->so_far.clauses] = o->clause;
    if (!later) {
        c->least = o->size;
        offer(c, b->so_far.clauses + 1);
        return;
    }
    arena *memory = arena_child(c->a->memory);
    branch next = {with(&b->so_far, o->clause->literals),
                   ARENA_ARRAY(memory, uint64_t, c->t.negative_words), b->open_count - o->gain,
                   .takers = ARENA_ARRAY(memory, uint32_t, c->t.negatives)};
    for (size_t w = 0; w < c->t.negative_words; w++) {
        next.open[w] = b->open[w] & ~o->clause->rejected[w];
    }
    for (size_t i = tried + 1; i < b->options.count; i++) {
        take_option(c, memory, &next, b->options.items[i].clause);
    }
    explore(c, &next);
    arena_free(memory);
}

/* Some prime must reject the trace that the fewest do. */
static void explore(covering *c, branch *b) {
    uint32_t hardest = hardest_trace(c, b);
    option *options = b->options.items;
    size_t takers = 0;
    for (size_t i = 0; i < b->options.count; i++) {
        if (row_has(options[i].clause->rejected, hardest)) {
            option moved = options[i];
            options[i] = options[takers];
            options[takers++] = moved;
        }
    }
    if (takers) {
        qsort(options, takers, sizeof *options, most_gain_first);
    }
    c->a->is_futile |= b->so_far.clauses == DEEPEST;
    attempt_spend(c->a, 300 + 2 * (uint64_t)c->t.negatives);
    for (size_t i = 0; i < takers && c->a->left >= 0 && !c->a->is_futile; i++) {
        descend(c, b, i);
    }
}

/* False if there are wider primes, and they could matter. */
static bool cover_within(covering *c, unsigned width) {
    arena *memory = arena_child(c->a->memory);
    prime_list primes = primes_list(c->a, memory, &c->t, width);
    branch all = {.open = ARENA_ARRAY(memory, uint64_t, c->t.negative_words),
                  .open_count = c->t.negatives,
                  .takers = ARENA_ARRAY(memory, uint32_t, c->t.negatives)};
    memset(all.open, 0xFF, c->t.negative_words * sizeof *all.open);
    for (size_t i = 0; i < primes.all.count; i++) {
        take_option(c, memory, &all, &primes.all.items[i]);
    }
    explore(c, &all);
    arena_free(memory);
    return !primes.has_wider || 2 * (uint64_t)width + 1 >= c->least;
}

/* Narrow primes come first, since they are few and mostly make the best cover. */
bool solve_invariant(attempt *a) {
    const sample *s = a->job->traces;
    a->is_futile =
        !s->positives || !s->negatives || 2 * sample_propositions(s) > MOST_PRIME_LITERALS;
    if (a->is_futile) {
        return false;
    }
    covering c = {a, states_new(a, NULL, 0), .least = a->known->best};
    for (unsigned width = FIRST_WIDTH; a->left >= 0 && !a->is_futile; width += width / 2) {
        if (cover_within(&c, width) && a->left >= 0 && !a->is_futile) {
            a->is_futile = true;
            board_raise(a->known, c.least == NO_SIZE ? 0 : c.least);
        }
    }
    return false;
}
