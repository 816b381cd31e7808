#include "support/planted_sharing.h"

#include <string.h>

#include "search/cegis.h"
#include "support/check.h"
#include "support/randomised.h"

enum {
    MOST_NODES = 16,
    PATIENCE = 3000 /* draws, after which any formula will do */
};

unsigned shared_nodes(arena *memory, const formula *f) {
    unsigned *parents = ARENA_ARRAY(memory, unsigned, f->count);
    unsigned shared = 0;
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        for (unsigned side = 0; side < OPERATORS[node.op].arity; side++) {
            uint32_t operand = side ? node.right : node.left;
            shared += f->nodes[operand].op != OP_ATOM && (!side || node.left != node.right) &&
                      ++parents[operand] == 2;
        }
    }
    return shared;
}

typedef struct {
    formula_pool pool;
    rng *dice;
    sharing_shape shape;
    uint32_t pieces[MOST_NODES];
    unsigned piece_count;
} builder;

/* A tree of this weight over the propositions and the pieces so far. */
static uint32_t random_piece(builder *b, unsigned weight) {
    if (!weight) {
        return b->piece_count && random_below(b->dice, 4)
                   ? b->pieces[random_below(b->dice, b->piece_count)]
                   : pool_atom(&b->pool, random_below(b->dice, b->shape.propositions));
    }
    unsigned arity = weight >= 2 && random_below(b->dice, 3) ? 2 : 1;
    ltl_op op = OP_ATOM;
    while (!op_set_has(b->shape.operators, op)) {
        op = random_operator(b->dice, arity);
    }
    unsigned share = arity == 1 ? weight - 1 : random_below(b->dice, weight - 1);
    uint32_t left = random_piece(b, share);
    return pool_node(&b->pool, op, left,
                     arity == 1 ? NO_NODE : random_piece(b, weight - 2 - share));
}

static formula random_dag(arena *memory, rng *dice, sharing_shape shape) {
    builder b = {pool_new(memory, false), dice, shape, .piece_count = 0};
    unsigned left = shape.most_edges - random_below(dice, 2);
    while (b.piece_count < shape.shared && left > 3) {
        unsigned weight = 1 + random_below(dice, left - 3);
        weight = b.piece_count || weight > shape.least_weight ? weight : shape.least_weight;
        b.pieces[b.piece_count] = random_piece(&b, weight);
        b.piece_count++;
        left -= weight;
    }
    return pool_extract(memory, &b.pool, random_piece(&b, left));
}

/* Whether its subformulas differ from each other, and are not constant. */
static bool has_distinct_parts(arena *memory, const trace_batch *tb, const formula *f) {
    size_t words = tb->signature_words;
    const uint64_t *values[MOST_NODES];
    for (uint32_t i = 0; i < f->count; i++) {
        values[i] = batch_evaluate(memory, tb, &(formula){f->nodes, i + 1, i});
        size_t ones = tb->kernels->overlap(values[i], values[i], words);
        if (!ones || !memcmp(values[i], tb->valid, words * sizeof(uint64_t))) {
            return false;
        }
        for (uint32_t j = 0; j < i; j++) {
            if (!memcmp(values[i], values[j], words * sizeof(uint64_t))) {
                return false;
            }
        }
    }
    return true;
}

formula planted_sharing(arena *memory, rng *dice, sharing_shape shape) {
    const sample *s = random_sample(
        memory, dice, (sample_shape){shape.propositions, 128, 3, 6, ONLY_LASSOS}, NULL);
    const trace_batch *tb =
        batch_new(memory, s, traces_by_length(memory, s), (uint32_t)s->traces.count);
    grammar language = {shape.operators, 2, SIZE_EDGES, false, NULL};
    bank_layer *light = bank_over_propositions(memory, tb, &language);
    bank_grow(light, shape.propositions > 2 ? 4 : 5);
    for (unsigned draws = 0;; draws++) {
        arena *scratch = arena_child(memory);
        formula f = random_dag(scratch, dice, shape);
        if (draws >= PATIENCE ||
            (shared_nodes(scratch, &f) == shape.shared && has_distinct_parts(scratch, tb, &f) &&
             !bank_has_lighter(light, batch_evaluate(scratch, tb, &f), light->complete, 0))) {
            return f;
        }
        arena_free(scratch);
    }
}

static uint32_t ask_for_size(cegis_loop *loop, const task *job, query asked, unsigned size) {
    uint32_t node = NO_NODE;
    if (job->measure == SIZE_EDGES) {
        asked.weight = size;
        node = cegis_ask(loop, &asked);
        asked.kind = ASK_SHARING;
        return node == NO_NODE ? cegis_ask(loop, &asked) : node;
    }
    asked.kind = ASK_ANY;
    for (asked.propositions = 1; asked.propositions <= size && node == NO_NODE;
         asked.propositions++) {
        asked.weight = size - asked.propositions;
        node = cegis_ask(loop, &asked);
    }
    return node;
}

outcome exact_outcome(arena *memory, const task *job, screening_mode mode) {
    arena *scratch = arena_child(memory);
    grammar language = {job->operators, job->measure == SIZE_EDGES ? 2 : 1, job->measure, false,
                        NULL};
    const batched_sample *whole = batched_new(scratch, job->traces, job->max_errors);
    cegis_loop *loop = cegis_new(scratch, job, whole, language);
    formula_pool pool = pool_new(scratch, false);
    outcome found = {.is_proved = true};
    uint32_t node = NO_NODE;
    while ((node = ask_for_size(loop, job, (query){&pool, .screening = mode},
                                (unsigned)found.size)) == NO_NODE) {
        found.size++;
    }
    found.best = pool_extract(memory, &pool, node);
    assert_int_equal(formula_size(scratch, &found.best, job->measure), found.size);
    assert_int_equal(formula_operators(&found.best) & ~job->operators, 0);
    assert_true(noise_errors(scratch, job->traces, &found.best) <= job->max_errors);
    arena_free(scratch);
    return found;
}
