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
static uint32_t add_sketch(const evaluator *e, formula_pool *pool, const uint32_t *binding) {
    written_formula tree = e->space->shape.tree;
    uint32_t *ranks = ARENA_ARRAY(e->memory, uint32_t, e->space->shape.hole_count);
    for (uint32_t i = 0; i < e->space->shape.hole_count; i++) {
        ranks[e->space->order[i]] = i;
    }
    uint32_t *numbers = ARENA_ARRAY(e->memory, uint32_t, tree.count);
    for (uint32_t i = 0; i < tree.count; i++) {
        written_node node = tree.nodes[i];
        ltl_op op = binding_operator(e->space, binding, node);
        bool is_hole = op == OP_ATOM && node.hole != NO_HOLE;
        uint32_t left = is_hole ? e->propositions + ranks[node.hole] : node.left;
        numbers[i] = pool_mapped(pool, (ltl_node){op, left, node.right}, numbers);
    }
    return numbers[tree.count - 1];
}

/* Here a unary operator has its operand on both sides. */
static step step_of(const evaluator *e, ltl_node node) {
    unsigned arity = OPERATORS[node.op].arity;
    if (arity == 0) {
        bool is_hole = node.op == OP_ATOM && node.left >= e->propositions;
        uint32_t rank = is_hole ? node.left - e->propositions + 1 : 0;
        return (step){.node = node, .lowest = rank, .level = rank};
    }
    node.right = arity > 1 ? node.right : node.left;
    const step *a = &e->steps[node.left];
    const step *b = &e->steps[node.right];
    return (step){.node = node,
                  .lowest =
                      !b->lowest || (a->lowest && a->lowest < b->lowest) ? a->lowest : b->lowest,
                  .level = a->level > b->level ? a->level : b->level};
}

static worker *worker_new(const evaluator *e) {
    worker *w = arena_alloc_aligned(e->memory, 1, sizeof *w);
    w->buffers = arena_alloc_aligned(e->memory, (e->step_count + 1) * e->laid->widest, 8);
    w->rows = arena_alloc_aligned(e->memory, e->step_count, sizeof *w->rows);
    w->counts = arena_alloc_aligned(e->memory, (size_t)SLICE * e->support.count, 8);
    return w;
}

static uint64_t *buffer_of(const evaluator *e, const worker *w, uint32_t index) {
    return w->buffers + index * e->laid->widest;
}

static void spend(worker *w, const tape_block *block) {
    w->unpolled += block->words + 1;
    if (w->unpolled >= POLL_WORDS) {
        w->unpolled = 0;
        budget_poll();
    }
}

/* `choice` is the position in its domain of the hole at the step's level. */
static const uint64_t *compute(const evaluator *e, worker *w, const tape_block *block,
                               uint32_t index, uint32_t choice) {
    const step *at = &e->steps[index];
    uint64_t *out = buffer_of(e, w, index);
    ltl_op op = at->node.op;
    const uint64_t *a = out;
    const uint64_t *b = out;
    spend(w, block);
    if (op == OP_ATOM) {
        uint32_t literal = at->level
                               ? e->space->domains[e->space->order[at->level - 1]].values[choice]
                               : 2 * at->node.left;
        a = e->laid->rows + literal / 2 * e->laid->words + block->start;
        if (literal % 2 == 0) {
            return a;
        }
        op = OP_NOT;
    } else if (OPERATORS[op].arity > 0) {
        a = w->rows[at->node.left];
        b = w->rows[at->node.right];
    }
    tape_apply(block, op, a, b, out, buffer_of(e, w, e->step_count));
    return out;
}

static void fill_table(const evaluator *e, uint32_t index, uint32_t choices, uint64_t *table) {
    worker *w = e->workers[0];
    uint32_t level = e->steps[index].level;
    for (size_t i = 0; i < e->laid->block_count; i++) {
        const tape_block *block = &e->laid->blocks[i];
        for (uint32_t choice = 0; choice < choices; choice++) {
            for (uint32_t n = 0; n <= index; n++) {
                const step *at = &e->steps[n];
                if (!at->level || (at->lowest == level && at->level == level)) {
                    w->rows[n] = compute(e, w, block, n, choice);
                }
            }
            memcpy(table + choice * e->laid->words + block->start, w->rows[index],
                   block->words * sizeof *table);
        }
    }
}

/* The first hole needs no table, since it changes only when it is done with a value. */
static void make_tables(const evaluator *e) {
    size_t room = budget_room(fault_budget()) / 4;
    room = room < TABLE_BYTES ? room : TABLE_BYTES;
    for (uint32_t n = e->step_count; n-- > 0;) {
        step *at = &e->steps[n];
        if (!at->needed || OPERATORS[at->node.op].arity == 0) {
            continue;
        }
        bool gains = at->lowest == at->level && at->level > e->space->operator_holes + 1;
        uint32_t choices = gains ? e->space->domains[e->space->order[at->level - 1]].count : 0;
        size_t words = choices * e->laid->words;
        if (gains && words <= room / sizeof(uint64_t)) {
            uint64_t *table = ARENA_ARRAY(e->memory, uint64_t, words);
            room -= words * sizeof *table;
            fill_table(e, n, choices, table);
            at->table = table;
        } else {
            e->steps[at->node.left].needed = e->steps[at->node.right].needed = true;
        }
    }
}

evaluator *evaluator_new(arena *memory, const tape *laid, const binding_space *space,
                         const uint32_t *binding, uint64_t most_errors, unsigned threads) {
    evaluator *e = ARENA_NEW(memory, evaluator);
    *e = (evaluator){.memory = memory,
                     .laid = laid,
                     .space = space,
                     .most_errors = most_errors,
                     .propositions = interner_count(space->shape.names)};
    formula_pool pool = pool_new(memory, false);
    e->root = add_sketch(e, &pool, binding);
    e->support = triggers_find(memory, &pool, e->root);
    e->step_count = (uint32_t)pool.nodes.count;
    e->steps = ARENA_ARRAY(memory, step, e->step_count);
    for (uint32_t n = 0; n < e->step_count; n++) {
        e->steps[n] = step_of(e, pool.nodes.items[n]);
    }
    e->steps[e->root].needed = true;
    for (uint32_t i = 0; i < e->support.count; i++) {
        if (support_term_counts(e->support.terms[i])) {
            e->steps[e->support.terms[i].left].needed = true;
        }
    }
    for (size_t i = 0; i < laid->block_count; i++) {
        e->has_positives |= laid->blocks[i].positive;
    }
    /* Fewer threads serve where their rows would take much of the memory. */
    size_t bytes = (e->step_count + 1) * laid->widest * sizeof(uint64_t);
    size_t room = budget_room(fault_budget()) / 4;
    room = room < TABLE_BYTES / 2 ? room : TABLE_BYTES / 2;
    e->workers = ARENA_ARRAY(memory, worker *, threads);
    do {
        e->workers[e->threads++] = worker_new(e);
    } while (e->threads < threads && e->threads * bytes <= room);
    make_tables(e);
    return e;
}

/* Brings the worker's rows from the binding `before`, which may be NULL, to this one. */
static void evaluate(const evaluator *e, worker *w, const tape_block *block,
                     const uint32_t *binding, const uint32_t *before) {
    const uint32_t *order = e->space->order;
    uint32_t same = 0;
    while (before && same < e->space->shape.hole_count &&
           binding[order[same]] == before[order[same]]) {
        same++;
    }
    for (uint32_t n = 0; n < e->step_count; n++) {
        const step *at = &e->steps[n];
        if (at->needed && (!before || at->level > same)) {
            uint32_t choice = at->level ? binding[order[at->level - 1]] : 0;
            w->rows[n] = at->table ? at->table + choice * e->laid->words + block->start
                                   : compute(e, w, block, n, choice);
        }
    }
}

/* Counts the triggers in the block's traces on which the formula holds. */
static void count_triggers(const evaluator *e, worker *w, const tape_block *block,
                           bool holds_on_all, uint64_t *counts) {
    const uint64_t *steps = block->used;
    uint64_t *spare = buffer_of(e, w, e->step_count);
    if (!holds_on_all) {
        tape_spread(block, w->rows[e->root], block->first, spare);
        steps = spare;
    }
    for (uint32_t i = 0; i < e->support.count; i++) {
        if (e->support.terms[i].kind == SUPPORT_ANYWHERE) {
            counts[i] +=
                block->repeats * tape_count(block, w->rows[e->support.terms[i].left], steps);
        }
    }
    for (uint32_t i = 0; i < e->support.count; i++) {
        if (e->support.terms[i].kind == SUPPORT_AT_START) {
            tape_apply(block, OP_AND, w->rows[e->support.terms[i].left], w->rows[e->root], spare,
                       NULL);
            counts[i] += block->repeats * tape_count(block, spare, block->first);
        }
    }
}

static void judge_slice(const evaluator *e, worker *w, candidate *slice, size_t count) {
    size_t terms = e->support.count;
    memset(w->counts, 0, count * terms * sizeof *w->counts);
    size_t alive = count;
    for (size_t b = 0; alive && b < e->laid->block_count; b++) {
        const tape_block *block = &e->laid->blocks[b];
        const uint32_t *before = NULL;
        for (size_t i = 0; i < count; i++) {
            candidate *c = &slice[i];
            if (c->errors > e->most_errors) {
                continue;
            }
            evaluate(e, w, block, c->binding, before);
            spend(w, block);
            before = c->binding;
            uint64_t held = tape_count(block, w->rows[e->root], block->first);
            c->errors += block->repeats * (block->positive ? block->traces - held : held);
            if (c->errors > e->most_errors) {
                alive--;
            } else if (block->positive && held) {
                count_triggers(e, w, block, held == block->traces, w->counts + i * terms);
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        slice[i].support = support_of(&e->support, w->counts + i * terms);
        slice[i].vacuous = e->support.has_trigger && e->has_positives && !slice[i].support;
    }
}

static void judge_slices(void *data, unsigned member, const atomic_bool *failed) {
    evaluator *e = data;
    for (size_t at = 0; !*failed && (at = atomic_fetch_add(&e->taken, SLICE)) < e->count;) {
        judge_slice(e, e->workers[member], e->candidates + at,
                    e->count - at < SLICE ? e->count - at : SLICE);
    }
}

void evaluator_run(evaluator *e, candidate *candidates, size_t count) {
    e->candidates = candidates;
    e->count = count;
    e->taken = 0;
    size_t slices = (count + SLICE - 1) / SLICE;
    team_run(e->memory, slices < e->threads ? (unsigned)slices : e->threads, judge_slices, e);
}
