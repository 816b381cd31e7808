/* The parts of screening, each against a plain way to the same result. */
#include "support/check.h"

#include <string.h>

#include "search/redundancy.h"
#include "search/slicing.h"
#include "support/brute.h"
#include "support/randomised.h"

enum {
    PROPOSITIONS = 2,
    HOLES = 2
};

static trace_batch *batch_of(arena *memory, const sample *s) {
    return batch_new(memory, s, traces_by_length(memory, s), (uint32_t)s->traces.count);
}

/* Some traces count several times, one of them more often than the slack allows. */
static void allow_errors(arena *memory, rng *dice, trace_batch *tb, uint32_t slack) {
    uint32_t *weights = ARENA_ARRAY(memory, uint32_t, tb->lanes);
    for (uint32_t i = 0; i < tb->lanes; i++) {
        weights[i] = i == 1 ? slack + 1 : 1 + random_below(dice, 9) / 6 * random_below(dice, 5);
    }
    batch_allow(memory, tb, &(noise_budget){.slack = slack, .weights = weights});
}

static uint32_t random_tree(formula_pool *pool, rng *dice, uint32_t operators) {
    if (!operators) {
        return pool_atom(pool, random_below(dice, PROPOSITIONS + HOLES));
    }
    ltl_op op = random_operator(dice, 1 + random_below(dice, 2));
    if (OPERATORS[op].arity == 1) {
        return pool_node(pool, op, random_tree(pool, dice, operators - 1), NO_NODE);
    }
    uint32_t share = random_below(dice, operators);
    uint32_t left = random_tree(pool, dice, share);
    return pool_node(pool, op, left, random_tree(pool, dice, operators - 1 - share));
}

/* The weight by edges, or 0 if an operator node is used twice. */
static unsigned tree_weight(const formula *f) {
    unsigned weight = 0;
    uint64_t used = 0;
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        for (unsigned side = 0; side < OPERATORS[node.op].arity; side++) {
            uint32_t operand = side ? node.right : node.left;
            if (f->nodes[operand].op != OP_ATOM && (used >> operand & 1)) {
                return 0;
            }
            used |= (uint64_t)1 << operand;
            weight += !side || node.left != node.right;
        }
    }
    return weight;
}

static formula random_context(arena *memory, rng *dice, uint32_t operators) {
    for (;;) {
        formula_pool pool = pool_new(memory, false);
        formula f = pool_extract(memory, &pool, random_tree(&pool, dice, operators));
        if (tree_weight(&f)) {
            return f;
        }
    }
}

/* The formula with the propositions in its holes. */
static formula filled(arena *memory, const formula *context) {
    ltl_node *nodes = arena_copy(memory, context->nodes, context->count, sizeof *nodes);
    for (uint32_t i = 0; i < context->count; i++) {
        nodes[i].left %= nodes[i].op == OP_ATOM ? PROPOSITIONS : UINT32_MAX;
    }
    formula_pool pool = pool_new(memory, false);
    return pool_extract(memory, &pool,
                        pool_add(&pool, &(formula){nodes, context->count, context->root}));
}

/* The propositions with a few steps flipped, so that many fillings nearly fit. */
static const uint64_t *near_atoms(arena *memory, rng *dice, const trace_batch *tb) {
    size_t words = HOLES * tb->signature_words;
    uint64_t *atoms = arena_copy(memory, tb->atoms, words, sizeof *atoms);
    for (uint32_t flips = random_below(dice, 8 * tb->rows * (1 + (uint32_t)tb->slack)); flips--;) {
        uint32_t at = random_below(dice, (uint32_t)words);
        atoms[at] ^= (uint64_t)1 << random_below(dice, 64) & tb->valid[at % tb->signature_words];
    }
    return atoms;
}

static bool fits_with(arena *memory, const trace_batch *tb, const formula *context,
                      const uint64_t *holes) {
    size_t words = tb->signature_words;
    arena *scratch = arena_child(memory);
    uint64_t *atoms = ARENA_ARRAY(scratch, uint64_t, (PROPOSITIONS + HOLES) * words);
    memcpy(atoms, tb->atoms, PROPOSITIONS * words * sizeof *atoms);
    memcpy(atoms + PROPOSITIONS * words, holes, HOLES * words * sizeof *atoms);
    trace_batch wider = *tb;
    wider.atoms = atoms;
    wider.propositions = PROPOSITIONS + HOLES;
    bool fits = batch_fits(tb, batch_evaluate(scratch, &wider, context));
    arena_free(scratch);
    return fits;
}

/* Returns how many of the fillings fit. */
static size_t check_slicer(arena *memory, rng *dice, const trace_batch *tb, const formula *context,
                           size_t count) {
    filling_table table = {memory, tb, .holes = HOLES};
    const uint64_t **fillings = ARENA_ARRAY(memory, const uint64_t *, count);
    for (size_t i = 0; i < count; i++) {
        fillings[i] = near_atoms(memory, dice, tb);
        table_push(&table, (const uint64_t *[]){fillings[i], fillings[i] + tb->signature_words});
    }
    skeleton shape = {.dag = *context};
    bounds *known = bounds_new(memory, tb, context->count);
    bounds_start(known, &shape);
    slice *passed = arena_alloc_aligned(memory, table_blocks(&table), sizeof(slice));
    slicer_run(slicer_new(memory, tb), known, &table, passed);
    table_transpose(&table, 0);
    uint64_t *read = ARENA_ARRAY(memory, uint64_t, tb->signature_words);
    size_t fitting = 0;
    for (size_t i = 0; i < table_blocks(&table) * BLOCK_BITS; i++) {
        bool fits = i < count && fits_with(memory, tb, context, fillings[i]);
        assert_int_equal(slices_have(passed, i), fits);
        if (fits) {
            table_read(&table, i, 1, read);
            assert_memory_equal(read, fillings[i] + tb->signature_words,
                                tb->signature_words * sizeof *read);
        }
        fitting += fits;
    }
    return fitting;
}

static void slicing_passes_exactly_the_fillings_that_fit(void **state) {
    unsigned mixed = 0;
    for (unsigned seed = 0; seed < test_rounds(150); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        formula context = random_context(memory, &dice, 1 + seed % 5);
        formula planted = filled(memory, &context);
        sample_shape shape = {PROPOSITIONS, 10 + random_below(&dice, 300), 1, 7, seed % 3};
        trace_batch *tb = batch_of(memory, random_sample(memory, &dice, shape, &planted));
        if (seed % 2) {
            allow_errors(memory, &dice, tb, 1 + random_below(&dice, 9));
        }
        for (size_t set = 0; kernels_supported(set); set++) {
            size_t count = 1 + random_below(&dice, 6 * BLOCK_BITS);
            tb->kernels = kernels_supported(set);
            size_t fitting = check_slicer(memory, &dice, tb, &context, count);
            mixed += !set && fitting > 0 && fitting < count;
        }
        arena_free(memory);
    }
    assert_true(mixed >= test_rounds(150) / 3);
}

typedef struct {
    arena *memory;
    const bank_layer *bank; /* on so many traces that equal signatures mean equal formulas */
    unsigned redundant;
} redundancy_census;

static void check_redundancy(void *data, const ltl_node *nodes, uint32_t count) {
    redundancy_census *c = data;
    const grammar *language = c->bank->language;
    arena *scratch = arena_child(c->memory);
    formula_pool pool = pool_new(scratch, false);
    formula f = pool_extract(scratch, &pool, pool_add(&pool, &(formula){nodes, count, count - 1}));
    if (tree_weight(&f) && context_is_redundant(&f, language)) {
        unsigned weight =
            language->binary_weight == 2 ? tree_weight(&f) : formula_operator_nodes(&f);
        assert_true(
            bank_has_lighter(c->bank, batch_evaluate(scratch, c->bank->batch, &f), weight, 0));
        c->redundant++;
    }
    arena_free(scratch);
}

static void a_redundant_context_has_a_lighter_equivalent(void **state) {
    unsigned redundant = 0;
    for (unsigned seed = 0; seed < test_rounds(24); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        sample_shape shape = {PROPOSITIONS, 250, 1, 5, BOTH_KINDS};
        const trace_batch *tb = batch_of(memory, random_sample(memory, &dice, shape, NULL));
        grammar language = {random_operators(&dice), seed % 3 ? 2 : 1,
                            seed % 3 ? SIZE_EDGES : SIZE_NODES, false, NULL};
        bank_layer *bank = bank_over_propositions(memory, tb, &language);
        bank_grow(bank, 3 * language.binary_weight - 1);
        redundancy_census c = {memory, bank, 0};
        brute_dags(memory, PROPOSITIONS, language.operators, 3, check_redundancy, &c);
        redundant += c.redundant;
        arena_free(memory);
    }
    assert_true(redundant >= test_rounds(24) * 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(slicing_passes_exactly_the_fillings_that_fit),
        ARENA_TEST(a_redundant_context_has_a_lighter_equivalent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
