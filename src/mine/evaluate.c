/* A subformula is evaluated only when a hole that it depends on has changed. One that depends on a
 * single hole is evaluated once for each value of that hole, into a table, while there is room. */
#include "mine/evaluate.h"

#include <string.h>

#include "base/budget.h"
#include "base/team.h"
#include "mine/triggers.h"

enum {
    SLICE = 32,           /* candidates that a thread takes through the blocks together */
    POLL_WORDS = 1 << 18, /* of rows */
    TABLE_BYTES = 192 << 20
};

/* Holes are ranked by their place in the space's order, from 1. */
typedef struct {
    ltl_node node;          /* an atom past the last proposition is a hole */
    uint32_t lowest, level; /* the least and greatest rank that it depends on; 0 without a hole */
    bool needed;            /* not just for filling tables */
    const uint64_t *table;  /* a whole tape for each value of its one hole, or NULL */
} step;

typedef struct {
    uint64_t *buffers;     /* a row for each step, then a spare one */
    const uint64_t **rows; /* each step's value */
    uint64_t *counts;      /* for each candidate of a slice, and each term of the support */
    size_t unpolled;
} worker;

struct evaluator {
    arena *memory;
    const tape *laid;
    const binding_space *space;
    uint64_t most_errors;
    step *steps;
    uint32_t step_count, root, propositions;
    support_rule support;
    bool has_positives;
    worker **workers;
    unsigned threads;

    candidate *candidates;
    size_t count;
    atomic_size_t taken;
};

/* The sketch with equal subformulas as one node, and each hole as an atom. */
static uint32_t add_sketch(const evaluator *s, formula_pool *pool, const uint32_t *binding) {
    written_formula tree = s->space->shape.tree;
    uint32_t *ranks = ARENA_ARRAY(s->memory, uint32_t, s->space->shape.hole_count);
    for (uint32_t i = 0; i < s->space->shape.hole_count; i++) {
        ranks[s->space->order[i]] = i;
    }
    uint32_t *numbers = ARENA_ARRAY(s->memory, uint32_t, tree.count);
    for (uint32_t i = 0; i < tree.count; i++) {
        written_node node = tree.nodes[i];
        ltl_op op = binding_operator(s->space, binding, node);
        uint32_t left = node.hole == NO_HOLE ? node.left : s->propositions + ranks[node.hole];
        numbers[i] = pool_node(pool, op, OPERATORS[op].arity > 0 ? numbers[node.left] : left,
                               OPERATORS[op].arity > 1 ? numbers[node.right] : NO_NODE);
    }
    return numbers[tree.count - 1];
}

/* Here a unary operator has its operand on both sides. */
static step step_of(const evaluator *s, ltl_node node) {
    unsigned arity = OPERATORS[node.op].arity;
    if (arity == 0) {
        bool is_hole = node.op == OP_ATOM && node.left >= s->propositions;
        uint32_t rank = is_hole ? node.left - s->propositions + 1 : 0;
        return (step){.node = node, .lowest = rank, .level = rank};
    }
    node.right = arity > 1 ? node.right : node.left;
    const step *a = &s->steps[node.left];
    const step *b = &s->steps[node.right];
    return (step){.node = node,
                  .lowest =
                      !b->lowest || (a->lowest && a->lowest < b->lowest) ? a->lowest : b->lowest,
                  .level = a->level > b->level ? a->level : b->level};
}

static worker *worker_new(const evaluator *s) {
    worker *w = arena_alloc_aligned(s->memory, 1, sizeof *w);
    w->buffers = arena_alloc_aligned(s->memory, (s->step_count + 1) * s->laid->widest, 8);
    w->rows = arena_alloc_aligned(s->memory, s->step_count, sizeof *w->rows);
    w->counts = arena_alloc_aligned(s->memory, (size_t)SLICE * s->support.count, 8);
    return w;
}

static uint64_t *buffer_of(const evaluator *s, const worker *w, uint32_t index) {
    return w->buffers + index * s->laid->widest;
}

static void spend(worker *w, const tape_block *block) {
    w->unpolled += block->words + 1;
    if (w->unpolled >= POLL_WORDS) {
        w->unpolled = 0;
        budget_poll();
    }
}

/* `choice` is the position in its domain of the hole at the step's level. */
static const uint64_t *compute(const evaluator *s, worker *w, const tape_block *block,
                               uint32_t index, uint32_t choice) {
    const step *at = &s->steps[index];
    uint64_t *out = buffer_of(s, w, index);
    ltl_op op = at->node.op;
    const uint64_t *a = out;
    const uint64_t *b = out;
    spend(w, block);
    if (op == OP_ATOM) {
        uint32_t literal = at->level
                               ? s->space->domains[s->space->order[at->level - 1]].values[choice]
                               : 2 * at->node.left;
        a = s->laid->rows + literal / 2 * s->laid->words + block->start;
        if (literal % 2 == 0) {
            return a;
        }
        op = OP_NOT;
    } else if (OPERATORS[op].arity > 0) {
        a = w->rows[at->node.left];
        b = w->rows[at->node.right];
    }
    tape_apply(block, op, a, b, out, buffer_of(s, w, s->step_count));
    return out;
}

static void fill_table(const evaluator *s, uint32_t index, uint32_t choices, uint64_t *table) {
    worker *w = s->workers[0];
    uint32_t level = s->steps[index].level;
    for (size_t i = 0; i < s->laid->block_count; i++) {
        const tape_block *block = &s->laid->blocks[i];
        for (uint32_t choice = 0; choice < choices; choice++) {
            for (uint32_t n = 0; n <= index; n++) {
                const step *at = &s->steps[n];
                if (!at->level || (at->lowest == level && at->level == level)) {
                    w->rows[n] = compute(s, w, block, n, choice);
                }
            }
            memcpy(table + choice * s->laid->words + block->start, w->rows[index],
                   block->words * sizeof *table);
        }
    }
}

/* The first hole needs no table, since it changes only when it is done with a value. */
static void make_tables(const evaluator *s) {
    size_t room = budget_room(fault_budget()) / 4;
    room = room < TABLE_BYTES ? room : TABLE_BYTES;
    for (uint32_t n = s->step_count; n-- > 0;) {
        step *at = &s->steps[n];
        if (!at->needed || OPERATORS[at->node.op].arity == 0) {
            continue;
        }
        bool gains = at->lowest == at->level && at->level > s->space->operator_holes + 1;
        uint32_t choices = gains ? s->space->domains[s->space->order[at->level - 1]].count : 0;
        size_t words = choices * s->laid->words;
        if (gains && words <= room / sizeof(uint64_t)) {
            uint64_t *table = ARENA_ARRAY(s->memory, uint64_t, words);
            room -= words * sizeof *table;
            fill_table(s, n, choices, table);
            at->table = table;
        } else {
            s->steps[at->node.left].needed = s->steps[at->node.right].needed = true;
        }
    }
}

evaluator *evaluator_new(arena *memory, const tape *laid, const binding_space *space,
                         const uint32_t *binding, uint64_t most_errors, unsigned threads) {
    evaluator *s = ARENA_NEW(memory, evaluator);
    *s = (evaluator){.memory = memory,
                     .laid = laid,
                     .space = space,
                     .most_errors = most_errors,
                     .propositions = interner_count(space->shape.names)};
    formula_pool pool = pool_new(memory, false);
    s->root = add_sketch(s, &pool, binding);
    s->support = triggers_find(memory, &pool, s->root);
    s->step_count = (uint32_t)pool.nodes.count;
    s->steps = ARENA_ARRAY(memory, step, s->step_count);
    for (uint32_t n = 0; n < s->step_count; n++) {
        s->steps[n] = step_of(s, pool.nodes.items[n]);
    }
    s->steps[s->root].needed = true;
    for (uint32_t i = 0; i < s->support.count; i++) {
        if (support_term_counts(s->support.terms[i])) {
            s->steps[s->support.terms[i].left].needed = true;
        }
    }
    for (size_t i = 0; i < laid->block_count; i++) {
        s->has_positives |= laid->blocks[i].positive;
    }
    /* Fewer threads serve where their rows would take much of the memory. */
    size_t bytes = (s->step_count + 1) * laid->widest * sizeof(uint64_t);
    size_t room = budget_room(fault_budget()) / 4;
    room = room < TABLE_BYTES / 2 ? room : TABLE_BYTES / 2;
    s->workers = ARENA_ARRAY(memory, worker *, threads);
    do {
        s->workers[s->threads++] = worker_new(s);
    } while (s->threads < threads && s->threads * bytes <= room);
    make_tables(s);
    return s;
}

/* Brings the worker's rows from the binding `before`, which may be NULL, to this one. */
static void evaluate(const evaluator *s, worker *w, const tape_block *block,
                     const uint32_t *binding, const uint32_t *before) {
    const uint32_t *order = s->space->order;
    uint32_t same = 0;
    while (before && same < s->space->shape.hole_count &&
           binding[order[same]] == before[order[same]]) {
        same++;
    }
    for (uint32_t n = 0; n < s->step_count; n++) {
        const step *at = &s->steps[n];
        if (at->needed && (!before || at->level > same)) {
            uint32_t choice = at->level ? binding[order[at->level - 1]] : 0;
            w->rows[n] = at->table ? at->table + choice * s->laid->words + block->start
                                   : compute(s, w, block, n, choice);
        }
    }
}

/* Counts the triggers in the block's traces on which the formula holds. */
static void count_triggers(const evaluator *s, worker *w, const tape_block *block,
                           bool holds_on_all, uint64_t *counts) {
    const uint64_t *steps = block->used;
    uint64_t *spare = buffer_of(s, w, s->step_count);
    if (!holds_on_all) {
        tape_spread(block, w->rows[s->root], block->first, spare);
        steps = spare;
    }
    for (uint32_t i = 0; i < s->support.count; i++) {
        if (s->support.terms[i].kind == SUPPORT_ANYWHERE) {
            counts[i] +=
                block->repeats * tape_count(block, w->rows[s->support.terms[i].left], steps);
        }
    }
    for (uint32_t i = 0; i < s->support.count; i++) {
        if (s->support.terms[i].kind == SUPPORT_AT_START) {
            tape_apply(block, OP_AND, w->rows[s->support.terms[i].left], w->rows[s->root], spare,
                       NULL);
            counts[i] += block->repeats * tape_count(block, spare, block->first);
        }
    }
}

static void sift_slice(const evaluator *s, worker *w, candidate *slice, size_t count) {
    size_t terms = s->support.count;
    memset(w->counts, 0, count * terms * sizeof *w->counts);
    size_t alive = count;
    for (size_t b = 0; alive && b < s->laid->block_count; b++) {
        const tape_block *block = &s->laid->blocks[b];
        const uint32_t *before = NULL;
        for (size_t i = 0; i < count; i++) {
            candidate *c = &slice[i];
            if (c->errors > s->most_errors) {
                continue;
            }
            evaluate(s, w, block, c->binding, before);
            spend(w, block);
            before = c->binding;
            uint64_t held = tape_count(block, w->rows[s->root], block->first);
            c->errors += block->repeats * (block->positive ? block->traces - held : held);
            if (c->errors > s->most_errors) {
                alive--;
            } else if (block->positive && held) {
                count_triggers(s, w, block, held == block->traces, w->counts + i * terms);
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        slice[i].support = support_of(&s->support, w->counts + i * terms);
        slice[i].vacuous = s->support.has_trigger && s->has_positives && !slice[i].support;
    }
}

static void sift(void *data, unsigned member, const atomic_bool *failed) {
    evaluator *s = data;
    for (size_t at = 0; !*failed && (at = atomic_fetch_add(&s->taken, SLICE)) < s->count;) {
        sift_slice(s, s->workers[member], s->candidates + at,
                   s->count - at < SLICE ? s->count - at : SLICE);
    }
}

void evaluator_run(evaluator *s, candidate *candidates, size_t count) {
    s->candidates = candidates;
    s->count = count;
    s->taken = 0;
    size_t slices = (count + SLICE - 1) / SLICE;
    team_run(s->memory, slices < s->threads ? (unsigned)slices : s->threads, sift, s);
}
