#include "automata/bdd.h"

#include "base/budget.h"

enum {
    FIRST_SLOTS = 128,
    MOST_MEMOS = 1 << 22,
    MOST_NODES = 1 << 30,
    POLL_STEPS = 1 << 14
};

#define NO_BDD UINT32_MAX
#define NO_VARIABLE (UINT32_MAX - 1) /* of the constants: below all others, even with 1 added */

/* `low` is never complemented. Node 0 is false, and children come before their parents. */
typedef struct {
    uint32_t variable;
    bdd low, high;
    uint32_t next; /* in its bucket, or 0 */
} bdd_node;

/* Each is a conjunction. The last two also quantify, and rename as they go. */
typedef enum {
    DO_AND,
    DO_IMAGE,
    DO_PREIMAGE
} operation;

typedef struct {
    operation op;
    bdd a, b, result;
} memo;

/* An operation that waits for the result of one of its branches. */
typedef struct {
    operation op;
    bdd a, b;
    uint32_t variable;
    bdd low, high; /* NO_BDD until known */
} frame;

struct bdds {
    arena *memory, *bucket_memory, *memo_memory;
    VEC(bdd_node) nodes;
    uint32_t *buckets;
    memo *memos;
    size_t bucket_count, memo_count; /* powers of 2 */
    VEC(frame) stack;
    uint64_t steps, allowance;
};

static size_t mix(uint32_t x, uint32_t y, uint32_t z) {
    uint64_t sum = x * 0x9E3779B97F4A7C15U + y * 0xBF58476D1CE4E5B9U + z * 0x94D049BB133111EBU;
    return (size_t)(sum >> 32);
}

/* Zeroed memory that takes the place of all in `*holder`. */
static void *replace(bdds *d, arena **holder, size_t count, size_t size) {
    arena_free(*holder);
    *holder = arena_child(d->memory);
    return arena_alloc(*holder, count, size);
}

static uint32_t *bucket_of(const bdds *d, uint32_t variable, bdd low, bdd high) {
    return &d->buckets[mix(variable, low, high) & (d->bucket_count - 1)];
}

static memo *memo_of(const bdds *d, operation op, bdd a, bdd b) {
    return &d->memos[mix(op, a, b) & (d->memo_count - 1)];
}

static void grow_buckets(bdds *d) {
    if (d->bucket_count >= MOST_NODES) {
        fault_raise(LTLEARN_NO_MEMORY, "a table is full");
    }
    d->bucket_count *= 2;
    d->buckets = replace(d, &d->bucket_memory, d->bucket_count, sizeof *d->buckets);
    for (uint32_t i = 1; i < d->nodes.count; i++) {
        bdd_node *node = &d->nodes.items[i];
        uint32_t *bucket = bucket_of(d, node->variable, node->low, node->high);
        node->next = *bucket;
        *bucket = i;
        if (i % POLL_STEPS == 0) {
            budget_poll();
        }
    }
}

bdds *bdds_new(arena *memory, uint64_t allowance) {
    bdds *d = ARENA_NEW(memory, bdds);
    *d = (bdds){.memory = memory,
                .buckets = ARENA_ARRAY(memory, uint32_t, FIRST_SLOTS),
                .memos = ARENA_ARRAY(memory, memo, FIRST_SLOTS),
                .bucket_count = FIRST_SLOTS,
                .memo_count = FIRST_SLOTS,
                .allowance = allowance};
    VEC_RESERVE(memory, d->nodes, FIRST_SLOTS);
    VEC_PUSH(memory, d->nodes, (bdd_node){.variable = NO_VARIABLE});
    return d;
}

bool bdds_exhausted(const bdds *d) {
    return d->steps > d->allowance;
}

uint64_t bdds_steps(const bdds *d) {
    return d->steps;
}

void bdds_allow(bdds *d, uint64_t steps) {
    d->allowance = steps > UINT64_MAX - d->steps ? UINT64_MAX : d->steps + steps;
}

/* The memos grow with the work done, so that a long operation cannot keep forgetting its parts. */
static inline void count_step(bdds *d) {
    if (++d->steps % POLL_STEPS == 0) {
        budget_poll();
    }
    if (d->steps > 8 * d->memo_count && d->memo_count < MOST_MEMOS) {
        d->memo_count *= 2;
        d->memos = replace(d, &d->memo_memory, d->memo_count, sizeof *d->memos);
    }
}

static bdd make(bdds *d, uint32_t variable, bdd low, bdd high) {
    if (low == high) {
        return low;
    }
    bdd flip = low & 1;
    low ^= flip;
    high ^= flip;
    if (d->nodes.count == d->bucket_count) {
        grow_buckets(d);
    }
    uint32_t *bucket = bucket_of(d, variable, low, high);
    for (uint32_t i = *bucket; i; i = d->nodes.items[i].next) {
        const bdd_node *node = &d->nodes.items[i];
        if (node->variable == variable && node->low == low && node->high == high) {
            return 2 * i + flip;
        }
    }
    VEC_PUSH(d->memory, d->nodes, (bdd_node){variable, low, high, *bucket});
    *bucket = (uint32_t)d->nodes.count - 1;
    return 2 * *bucket + flip;
}

bdd bdd_literal(bdds *d, uint32_t variable, bool value) {
    return make(d, variable, BDD_FALSE, BDD_TRUE) ^ !value;
}

static uint32_t top(const bdds *d, bdd a) {
    return d->nodes.items[a / 2].variable;
}

static bdd branch(const bdds *d, bdd a, uint32_t variable, bool value) {
    const bdd_node *node = &d->nodes.items[a / 2];
    return node->variable == variable ? (value ? node->high : node->low) ^ (a & 1) : a;
}

/* What to add to a variable of the second operand: a preimage reads it as the next state. */
static uint32_t shift(operation op) {
    return op == DO_PREIMAGE ? ROLE_NEXT - ROLE_NOW : 0;
}

/* The result if it is plain or remembered. Otherwise NO_BDD, with a frame pushed for it. */
static inline bdd begin(bdds *d, operation op, bdd a, bdd b) {
    if (op == DO_AND && a > b) {
        bdd larger = a;
        a = b;
        b = larger;
    }
    if (a == BDD_FALSE || b == BDD_FALSE || (op == DO_AND && a == bdd_not(b))) {
        return BDD_FALSE;
    }
    if (a == BDD_TRUE || (op == DO_AND && a == b)) {
        return op == DO_AND ? b : BDD_TRUE;
    }
    const memo *known = memo_of(d, op, a, b);
    if (known->a == a && known->b == b && known->op == op) {
        return known->result;
    }
    count_step(d);
    uint32_t first = top(d, a);
    uint32_t second = top(d, b) + shift(op);
    VEC_PUSH(d->memory, d->stack,
             (frame){op, a, b, first < second ? first : second, NO_BDD, NO_BDD});
    return NO_BDD;
}

static inline bdd begin_branch(bdds *d, const frame *f, bool value) {
    return begin(d, f->op, branch(d, f->a, f->variable, value),
                 branch(d, f->b, f->variable - shift(f->op), value));
}

static bool quantifies(const frame *f) {
    return f->op != DO_AND &&
           f->variable % ROLE_COUNT != (f->op == DO_IMAGE ? ROLE_NEXT : ROLE_NOW);
}

static inline bdd finish(bdds *d, const frame *f, bdd result) {
    *memo_of(d, f->op, f->a, f->b) = (memo){f->op, f->a, f->b, result};
    d->stack.count--;
    return result;
}

/* Hands the top frame the result that it waits for, or NO_BDD if it is new. Returns the same for
 * the frame that is then on top. */
static inline bdd resume(bdds *d, bdd result) {
    frame *f = &d->stack.items[d->stack.count - 1];
    if (f->low == NO_BDD) {
        f->low = result;
        return result == BDD_TRUE && quantifies(f) ? finish(d, f, BDD_TRUE)
                                                   : begin_branch(d, f, result != NO_BDD);
    }
    if (!quantifies(f)) {
        uint32_t renamed = f->variable - (f->op == DO_IMAGE ? ROLE_NEXT - ROLE_NOW : 0);
        return finish(d, f, make(d, renamed, f->low, result));
    }
    if (f->high == NO_BDD) {
        f->high = result;
        return begin(d, DO_AND, bdd_not(f->low), bdd_not(result));
    }
    return finish(d, f, bdd_not(result));
}

static bdd run(bdds *d, operation op, bdd a, bdd b) {
    count_step(d);
    bdd result = begin(d, op, a, b);
    while (d->stack.count && !bdds_exhausted(d)) {
        result = resume(d, result);
    }
    d->stack.count = 0;
    return bdds_exhausted(d) ? BDD_FALSE : result;
}

bdd bdd_and(bdds *d, bdd a, bdd b) {
    return run(d, DO_AND, a, b);
}

static law_term negation(law_term x) {
    return bdd_not((bdd)x);
}

static law_term conjunction(void *d, law_term x, law_term y) {
    return bdd_and(d, (bdd)x, (bdd)y);
}

bdd bdd_unfold(bdds *d, ltl_node node, const bdd *now, bdd carry) {
    const operator_info *row = &OPERATORS[node.op];
    const law_term inputs[] = {row->arity > 0 ? now[node.left] : BDD_FALSE,
                               row->arity > 1 ? now[node.right] : BDD_FALSE, carry};
    return (bdd)law_build(&(law_algebra){BDD_TRUE, negation, conjunction, d}, row->expansion,
                          inputs);
}

bdd bdd_image(bdds *d, bdd moves, bdd states) {
    return run(d, DO_IMAGE, moves, states);
}

bdd bdd_preimage(bdds *d, bdd moves, bdd states) {
    return run(d, DO_PREIMAGE, moves, states);
}

bool bdd_holds(const bdds *d, bdd a, const bool *values) {
    while (a > BDD_TRUE) {
        a = branch(d, a, top(d, a), values[top(d, a)]);
    }
    return a == BDD_TRUE;
}

void bdd_pick(const bdds *d, bdd a, bool *values) {
    while (a > BDD_TRUE) {
        uint32_t variable = top(d, a);
        values[variable] = branch(d, a, variable, false) == BDD_FALSE;
        a = branch(d, a, variable, values[variable]);
    }
}

void bdd_pick_fewest(const bdds *d, bdd a, bool *values) {
    arena *scratch = arena_child(d->memory);
    uint32_t *fewest = ARENA_ARRAY(scratch, uint32_t, (size_t)a + 1);
    fewest[BDD_FALSE] = UINT32_MAX - 1;
    for (bdd b = BDD_TRUE + 1; b <= a; b++) {
        uint32_t without = fewest[branch(d, b, top(d, b), false)];
        uint32_t with = fewest[branch(d, b, top(d, b), true)] + 1;
        fewest[b] = without < with ? without : with;
    }
    while (a > BDD_TRUE) {
        uint32_t variable = top(d, a);
        values[variable] = fewest[branch(d, a, variable, false)] != fewest[a];
        a = branch(d, a, variable, values[variable]);
    }
    arena_free(scratch);
}
