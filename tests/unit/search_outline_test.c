/* The search under random outlines against small DAGs and planted formulas. */
#include "support/check.h"

#include "eval/noise.h"
#include "support/brute.h"
#include "support/mislabel.h"
#include "support/outcome.h"
#include "support/randomised.h"

enum {
    PROPOSITIONS = 2,
    MOST_OUTLINE = 64
};

typedef struct {
    rng *dice;
    outline_node nodes[MOST_OUTLINE];
    uint32_t count;
} draft;

/* The top of a formula, with random parts left open. */
static uint32_t blur(draft *d, const formula *f, uint32_t index, unsigned depth) {
    static const bool ONLY[PROPOSITIONS][PROPOSITIONS] = {{true, false}, {false, true}};
    ltl_node node = f->nodes[index];
    outline_node made = {0, NULL, NO_NODE, NO_NODE};
    if (node.op == OP_ATOM && random_below(d->dice, 2)) {
        made.operators = OP_BIT(OP_ATOM);
        made.propositions = random_below(d->dice, 3) ? ONLY[node.left] : NULL;
    } else if (node.op != OP_ATOM && depth < 3 && random_below(d->dice, 3) >= depth) {
        ltl_op other = random_operator(d->dice, OPERATORS[node.op].arity);
        made.operators = OP_BIT(node.op) | (random_below(d->dice, 5) ? 0 : OP_BIT(other));
        made.left = blur(d, f, node.left, depth + 1);
        if (node.right != NO_NODE) {
            bool same = node.left == node.right && random_below(d->dice, 2);
            made.right = same ? made.left : blur(d, f, node.right, depth + 1);
        }
    }
    d->nodes[d->count] = made;
    return d->count++;
}

/* `images` has the formula's node for each outline node that was met. */
static bool matches(const outline *shape, uint32_t at, const formula *f, uint32_t index,
                    uint32_t *images) {
    if (images[at] != NO_NODE) {
        return images[at] == index;
    }
    images[at] = index;
    outline_node wanted = shape->nodes[at];
    ltl_node node = f->nodes[index];
    if (!wanted.operators || !op_set_has(wanted.operators, node.op)) {
        return !wanted.operators;
    }
    if (node.op == OP_ATOM) {
        return !wanted.propositions || wanted.propositions[node.left];
    }
    return matches(shape, wanted.left, f, node.left, images) &&
           (node.right == NO_NODE || matches(shape, wanted.right, f, node.right, images));
}

static bool has_outline(const outline *shape, const formula *f) {
    uint32_t images[MOST_OUTLINE];
    for (size_t i = 0; i < MOST_OUTLINE; i++) {
        images[i] = NO_NODE;
    }
    return matches(shape, shape->count - 1, f, f->root, images);
}

typedef struct {
    arena *memory;
    const task *job;
    const outline *shape;
    uint64_t size; /* of the search's formula */
} claim;

static void check_witness(const claim *c, const formula *f) {
    arena *scratch = arena_child(c->memory);
    formula_pool pool = pool_new(scratch, false);
    formula merged = pool_extract(scratch, &pool, pool_add(&pool, f));
    if (formula_size(scratch, &merged, c->job->measure) < c->size &&
        has_outline(c->shape, &merged)) {
        assert_true(noise_errors(scratch, c->job->traces, &merged) > c->job->max_errors);
    }
    arena_free(scratch);
}

static void check_dag(void *data, const ltl_node *nodes, uint32_t count) {
    const claim *c = data;
    formula f = {nodes, count, count - 1};
    if (op_set_has(c->shape->nodes[c->shape->count - 1].operators, nodes[count - 1].op)) {
        check_witness(c, &f);
    }
}

/* Plants a formula, and checks that neither it nor any DAG of `nodes` nodes beats the search. */
static uint64_t check_seed(arena *memory, unsigned seed, uint32_t planted_nodes, uint32_t nodes) {
    rng dice = {seed};
    op_set operators = random_operators(&dice);
    formula planted = random_formula(memory, &dice, PROPOSITIONS, operators, planted_nodes);
    sample_shape traces = {PROPOSITIONS, 4 + random_below(&dice, nodes ? 20 : 300), 1, 7, seed % 3};
    task job = plain_task(memory, random_sample(memory, &dice, traces, &planted),
                          seed % 4 ? SIZE_EDGES : SIZE_TREE);
    job.operators = operators;
    draft d = {.dice = &dice};
    blur(&d, &planted, planted.root, 0);
    outline shape = {.nodes = d.nodes, .count = d.count, .hole_operators = LEARNABLE_OPS};
    if (seed % 7 < 3) {
        mislabel(memory, &dice, &job);
    }
    uint64_t largest = formula_size(memory, &planted, job.measure);
    if (largest > (__builtin_popcount(operators) > 6 ? 9 : 11)) {
        return 0;
    }
    outcome found = outline_outcome(memory, &job, &shape, largest);
    if (!found.is_proved) {
        return 0;
    }
    assert_int_not_equal(found.size, NOTHING_FITS);
    assert_true(has_outline(&shape, &found.best));
    claim c = {memory, &job, &shape, found.size};
    check_witness(&c, &planted);
    brute_dags(memory, PROPOSITIONS, operators, nodes, check_dag, &c);
    return found.size;
}

static void no_small_dag_beats_the_search(void **state) {
    unsigned proved = 0;
    for (unsigned seed = 0; seed < test_rounds(150); seed++) {
        arena *memory = arena_child(*state);
        proved += check_seed(memory, seed, 2 + seed % 3, 3) >= 3;
        arena_free(memory);
    }
    assert_true(proved >= test_rounds(30));
}

static void no_planted_formula_beats_the_search(void **state) {
    unsigned proved = 0;
    for (unsigned seed = 0; seed < test_rounds(1000); seed++) {
        arena *memory = arena_child(*state);
        proved += check_seed(memory, seed, 4 + seed % 5, 0) >= 6;
        arena_free(memory);
    }
    assert_true(proved >= test_rounds(50));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(no_small_dag_beats_the_search),
        ARENA_TEST(no_planted_formula_beats_the_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
