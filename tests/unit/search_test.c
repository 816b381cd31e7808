/* The search engine against brute force and against the SAT engine. */
#include "support/check.h"

#include <string.h>

#include "eval/kernels.h"
#include "eval/reference.h"
#include "support/brute.h"
#include "support/mislabel.h"
#include "support/outcome.h"
#include "support/planted_sharing.h"
#include "support/randomised.h"

/* The kernels, which have a test of their own, make brute force affordable. */
static const trace_batch *whole_batch(arena *memory, const task *job) {
    const sample *s = job->traces;
    trace_batch *p = batch_new(memory, s, traces_by_length(memory, s), (uint32_t)s->traces.count);
    noise_budget as_given = {.slack = (int64_t)job->max_errors};
    uint32_t *repeats = ARENA_ARRAY(memory, uint32_t, s->traces.count);
    for (size_t i = 0; i < s->traces.count; i++) {
        repeats[i] = s->traces.items[i].repeats;
    }
    as_given.weights = repeats;
    batch_allow(memory, p, &as_given);
    return p;
}

/* Three tasks in seven, whatever else their seed decides. */
static void sometimes_mislabel(arena *memory, rng *dice, unsigned seed, task *job) {
    if (seed % 7 < 3) {
        mislabel(memory, dice, job);
    }
}

typedef struct {
    arena *memory;
    const trace_batch *p;
    uint64_t *tables;
    uint64_t best[SIZE_TREE + 1];
} dag_census;

static void count_dag(void *data, const ltl_node *nodes, uint32_t count) {
    dag_census *c = data;
    size_t words = c->p->signature_words;
    ltl_node last = nodes[count - 1];
    if (last.op != OP_ATOM) {
        c->p->kernels->apply(c->p, last.op, c->tables + (count - 1) * words,
                             c->tables + last.left * words,
                             c->tables + (last.right == NO_NODE ? 0 : last.right) * words);
    }
    for (uint32_t root = last.op == OP_ATOM ? 0 : count - 1; root < count; root++) {
        if (batch_fits(c->p, c->tables + root * words)) {
            arena *scratch = arena_child(c->memory);
            formula_pool pool = pool_new(scratch, false);
            formula f =
                pool_extract(scratch, &pool, pool_add(&pool, &(formula){nodes, count, root}));
            for (unsigned measure = 0; measure <= SIZE_TREE; measure++) {
                uint64_t size = formula_size(scratch, &f, measure);
                c->best[measure] = size < c->best[measure] ? size : c->best[measure];
            }
            arena_free(scratch);
        }
    }
}

static void matches_every_dag_within_a_bound(void **state) {
    for (unsigned seed = 0; seed < test_rounds(150); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        op_set operators = random_operators(&dice);
        uint32_t bound = __builtin_popcount(operators) <= 3 ? 4 - seed % 2 : 3 - seed % 7 / 5;
        formula planted = random_formula(memory, &dice, 2, operators, 2 + seed % 4);
        sample_shape shape = {2, 2 + random_below(&dice, 30), 1, 6, seed % 3};
        const sample *s = random_sample(memory, &dice, shape, seed % 5 ? &planted : NULL);
        task job = plain_task(memory, s, SIZE_EDGES);
        job.operators = operators;
        job.max_nodes = bound;
        sometimes_mislabel(memory, &dice, seed, &job);
        dag_census c = {
            memory, whole_batch(memory, &job), NULL, {NOTHING_FITS, NOTHING_FITS, NOTHING_FITS}};
        c.tables = ARENA_ARRAY(memory, uint64_t, (2 + bound) * c.p->signature_words);
        memcpy(c.tables, c.p->atoms, 2 * c.p->signature_words * sizeof *c.tables);
        brute_dags(memory, 2, operators, bound, count_dag, &c);
        for (unsigned measure = 0; measure <= SIZE_TREE; measure++) {
            job.measure = measure;
            assert_int_equal(search_outcome(memory, &job).size, c.best[measure]);
            if (measure != SIZE_TREE && c.best[measure] != NOTHING_FITS) {
                outcome screened = exact_outcome(memory, &job, SCREEN_ALL);
                assert_true(formula_operator_nodes(&screened.best) > bound
                                ? screened.size <= c.best[measure]
                                : screened.size == c.best[measure]);
            }
        }
        arena_free(memory);
    }
}

/* Bottom-up enumeration of tables; ends[size] is the number of those up to that tree size. */
typedef struct {
    const trace_batch *p;
    interner tables;
    uint32_t ends[32];
    uint64_t *made;
    size_t tried;
} tree_census;

/* Beyond this many the census gives up, and finds no tree of any size. */
enum {
    MOST_TRIED = 200000
};

static bool combine(tree_census *c, ltl_op op, unsigned left_size, unsigned right_size) {
    for (uint32_t i = c->ends[left_size - 1]; i < c->ends[left_size]; i++) {
        uint32_t end = right_size ? c->ends[right_size] : 1;
        for (uint32_t j = right_size ? c->ends[right_size - 1] : 0; j < end; j++) {
            if (c->tried++ >= MOST_TRIED) {
                return false;
            }
            c->p->kernels->apply(c->p, op, c->made, c->tables.keys.items[i].bytes,
                                 c->tables.keys.items[j].bytes);
            if (batch_fits(c->p, c->made)) {
                return true;
            }
            interner_add(&c->tables, c->made, c->p->signature_words * sizeof *c->made);
        }
    }
    return false;
}

static bool has_tree(tree_census *c, op_set operators, unsigned size) {
    FOR_EACH_OPERATOR(op, LEARNABLE_OPS) {
        bool unary = OPERATORS[op].arity == 1;
        for (unsigned right = !unary; right < (unary ? 1 : size - 1); right++) {
            if (op_set_has(operators, op) && combine(c, op, size - 1 - right, right)) {
                return true;
            }
        }
    }
    return false;
}

static uint64_t smallest_tree(arena *memory, const task *job) {
    tree_census c = {.p = whole_batch(memory, job), .tables = {.memory = memory}};
    c.made = ARENA_ARRAY(memory, uint64_t, c.p->signature_words);
    for (uint32_t atom = 0; atom < c.p->propositions; atom++) {
        if (batch_fits(c.p, batch_atom(c.p, atom))) {
            return 1;
        }
        interner_add(&c.tables, batch_atom(c.p, atom), c.p->signature_words * sizeof *c.made);
    }
    for (unsigned size = 2; size < COUNT_OF(c.ends) && interner_count(&c.tables) < 15000; size++) {
        c.ends[size - 1] = interner_count(&c.tables);
        if (has_tree(&c, job->operators, size)) {
            return size;
        }
    }
    return NOTHING_FITS;
}

static void matches_bottom_up_enumeration_of_trees(void **state) {
    unsigned large = 0;
    for (unsigned seed = 0; seed < test_rounds(500); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        uint32_t propositions = 2 + seed % 2;
        op_set operators = random_operators(&dice);
        formula planted = random_formula(memory, &dice, propositions, operators, 5 + seed % 5);
        bool noisy = seed % 4 == 0;
        sample_shape shape = {propositions, 6 + random_below(&dice, noisy ? 12 : 400), 1, 7,
                              seed % 3};
        task job = plain_task(memory, random_sample(memory, &dice, shape, noisy ? NULL : &planted),
                              SIZE_TREE);
        job.operators = operators;
        sometimes_mislabel(memory, &dice, seed, &job);
        uint64_t expected = smallest_tree(memory, &job);
        if (expected != NOTHING_FITS) {
            assert_int_equal(search_outcome(memory, &job).size, expected);
            large += expected >= 7;
        }
        arena_free(memory);
    }
    assert_true(large >= test_rounds(20));
}

/* A formula with few edges that uses an operator node twice. */
static formula sharing_formula(arena *memory, rng *dice, op_set operators, uint32_t most_edges) {
    for (;;) {
        arena *scratch = arena_child(memory);
        formula f =
            random_formula(scratch, dice, 2, operators, most_edges - 3 + random_below(dice, 2));
        uint64_t edges = formula_size(scratch, &f, SIZE_EDGES);
        bool wanted = edges <= most_edges && formula_size(scratch, &f, SIZE_TREE) > edges + 2;
        for (uint32_t i = 0; i < f.count; i++) {
            wanted &= f.nodes[i].left != f.nodes[i].right;
        }
        if (wanted) {
            return f;
        }
        arena_free(scratch);
    }
}

static void matches_the_sat_engine_on_shared_subformulas(void **state) {
    unsigned sharing = 0;
    for (unsigned seed = 0; seed < test_rounds_at_least(120); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        op_set operators = random_operators(&dice) | OP_BIT(seed % 7 ? OP_NEXT : OP_WEAK_NEXT) |
                           OP_BIT(random_operator(&dice, 2));
        formula planted = sharing_formula(memory, &dice, operators, 7);
        const sample *s =
            random_sample(memory, &dice, (sample_shape){2, 200, 2, 6, seed % 3}, &planted);
        task job = plain_task(memory, s, seed % 5 ? SIZE_EDGES : SIZE_NODES);
        job.operators = operators;
        outcome found = search_outcome(memory, &job);
        assert_true(found.size <= formula_size(memory, &planted, job.measure));
        if (found.size <= 6) {
            assert_int_equal(found.size, sat_outcome(memory, &job).size);
        }
        assert_int_equal(exact_outcome(memory, &job, SCREEN_ALL).size, found.size);
        sharing += formula_size(memory, &found.best, SIZE_TREE) >
                   formula_size(memory, &found.best, SIZE_EDGES) + 2;
        arena_free(memory);
    }
    assert_true(sharing >= test_rounds_at_least(10));
}

/* Beyond the reach of the references above, a formula that is known to fit still bounds the size.
 * The bound on nodes is often the planted formula's own, so that it decides. */
static void no_planted_formula_beats_the_search(void **state) {
    unsigned tight = 0;
    for (unsigned seed = 0; seed < test_rounds(400); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        size_measure measure = seed % 3;
        op_set operators = random_operators(&dice) | OP_BIT(seed % 7 ? OP_NEXT : OP_WEAK_NEXT) |
                           OP_BIT(random_operator(&dice, 2));
        unsigned many = __builtin_popcount(operators) > 8; /* then each size takes far longer */
        formula planted = measure == SIZE_TREE
                              ? random_formula(memory, &dice, 4, operators, 7 + seed % 4)
                              : sharing_formula(memory, &dice, operators,
                                                (measure == SIZE_EDGES ? 9U : 8U) - many);
        uint64_t size = formula_size(memory, &planted, measure);
        sample_shape shape = {measure == SIZE_TREE ? 4 : 2, 500, 3, 8, seed / 3 % 3};
        if (size <= (many ? 11 : 13)) {
            task job = plain_task(memory, random_sample(memory, &dice, shape, &planted), measure);
            job.operators = operators;
            job.max_nodes =
                formula_operator_nodes(&planted) <= 5 ? formula_operator_nodes(&planted) : NO_BOUND;
            sometimes_mislabel(memory, &dice, seed, &job);
            uint64_t found = search_outcome(memory, &job).size;
            assert_true(found <= size);
            tight += found == size && size >= 7;
        }
        arena_free(memory);
    }
    assert_true(tight >= test_rounds(30));
}

static void answers_random_labels_at_once(void **state) {
    const op_set CONNECTIVES[] = {DEFAULT_OPS, OP_BIT(OP_AND), OP_BIT(OP_OR), OP_BIT(OP_IMPLIES)};
    for (unsigned seed = 0; seed < 8; seed++) {
        rng dice = {seed};
        sample_shape shape = {1 + seed % 2, 150, 1, 25, BOTH_KINDS};
        task job = plain_task(*state, random_sample(*state, &dice, shape, NULL), seed % 3);
        job.operators =
            CONNECTIVES[seed % 4] | OP_BIT(OP_NOT) | OP_BIT(seed % 3 ? OP_NEXT : OP_WEAK_NEXT);
        job.any = true;
        if (seed >= 4) {
            mislabel(*state, &dice, &job);
        }
        assert_false(search_outcome(*state, &job).is_proved);
    }
}

static void proves_that_weak_operators_cannot_separate(void **state) {
    rng dice = {1};
    formula next = {(ltl_node[]){{OP_ATOM, 0, NO_NODE}, {OP_NEXT, 0, NO_NODE}}, 2, 1};
    const sample *s = random_sample(*state, &dice, (sample_shape){2, 40, 2, 4, ONLY_LASSOS}, &next);
    for (unsigned measure = 0; measure <= SIZE_TREE; measure++) {
        task job = plain_task(*state, s, measure);
        job.operators = OP_BIT(OP_AND) | OP_BIT(OP_OR) | OP_BIT(OP_NOT);
        assert_int_equal(search_outcome(*state, &job).size, NOTHING_FITS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(matches_every_dag_within_a_bound),
        ARENA_TEST(matches_bottom_up_enumeration_of_trees),
        ARENA_TEST(matches_the_sat_engine_on_shared_subformulas),
        ARENA_TEST(no_planted_formula_beats_the_search),
        ARENA_TEST(answers_random_labels_at_once),
        ARENA_TEST(proves_that_weak_operators_cannot_separate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
