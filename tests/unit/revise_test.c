/* Repair and weakening through the public interface, on seeded random tasks. */
#include <string.h>

#include "api/answer.h"
#include "base/text.h"
#include "eval/noise.h"
#include "eval/reference.h"
#include "ltl/parse.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/randomised.h"
#include "support/ranking.h"

enum {
    REPAIR_ROUNDS = 40,
    WEAKEN_ROUNDS = 25,
    OVERLAP_ROUNDS = 60,
    MOST_ADDED = 2, /* literals, for brute force */
    BOUND = 3,
    MOST_NODES = 16,
    NEAR = 4 /* a distance whose proof without a bound is quick */
};

static void add_sample(arena *memory, ltlearn_problem *problem, const sample *traces) {
    uint32_t width = sample_propositions(traces);
    for (uint32_t p = 0; p < width; p++) {
        assert_int_equal(ltlearn_add_proposition(problem, interner_string(&traces->names, p)),
                         LTLEARN_OK);
    }
    for (size_t i = 0; i < traces->traces.count; i++) {
        trace word = traces->traces.items[i];
        bool *values = ARENA_ARRAY(memory, bool, (size_t)word.length *width);
        for (uint32_t at = 0; at < word.length * width; at++) {
            values[at] = letter_has(traces, word.steps[at / width], at % width);
        }
        assert_int_equal(ltlearn_add_trace(problem, word.positive, values, word.length,
                                           word.loop == NO_LOOP ? LTLEARN_FINITE : word.loop),
                         LTLEARN_OK);
    }
}

static void free_problem(void *problem) {
    ltlearn_free(problem);
}

static ltlearn_problem *new_problem(arena *memory) {
    ltlearn_problem *problem = ltlearn_new();
    arena_defer(memory, free_problem, problem);
    return problem;
}

static void set(ltlearn_problem *problem, const char *name, const char *value) {
    assert_int_equal(ltlearn_set(problem, name, value), LTLEARN_OK);
}

static const ltlearn_formula *parsed(ltlearn_problem *problem, const char *written) {
    const ltlearn_formula *old = NULL;
    assert_int_equal(ltlearn_parse(problem, "old", written, &old), LTLEARN_OK);
    return old;
}

static const ltlearn_answer *first_answer(ltlearn_problem *problem) {
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    return answer;
}

static uint64_t listed(const ltlearn_answer *answer, ltlearn_list list) {
    uint64_t count = 0;
    while (ltlearn_answer_item(answer, list, count)) {
        count++;
    }
    return count;
}

static bool is_sensible(arena *scratch, const formula *f) {
    formula_pool pool = pool_new(scratch, true);
    pool_add(&pool, f);
    const ltl_node *nodes = pool.nodes.items;
    for (size_t i = 0; i < pool.nodes.count; i++) {
        ltl_node n = nodes[i];
        if (n.right == NO_NODE) {
            continue;
        }
        bool opposite = (nodes[n.left].op == OP_NOT && nodes[n.left].left == n.right) ||
                        (nodes[n.right].op == OP_NOT && nodes[n.right].left == n.left);
        if (n.left == n.right || (opposite && op_commutes(n.op))) {
            return false;
        }
    }
    return true;
}

typedef struct {
    arena *memory;
    task job;
    formula old;
    bool nearest;
    uint64_t distance, size; /* of the best so far */
} repair_trial;

static bool has_edge(const formula *f, uint32_t parent, uint32_t child) {
    return parent != NO_NODE && child != NO_NODE &&
           (f->nodes[parent].left == child || f->nodes[parent].right == child);
}

/* The most edges kept by any one-to-one map of the old nodes from `next` on to like nodes. */
static uint64_t most_kept(const formula *old, const formula *f, uint32_t *images, uint32_t next,
                          uint32_t taken) {
    if (next == old->count) {
        return 0;
    }
    ltl_node node = old->nodes[next];
    images[next] = NO_NODE;
    uint64_t most = most_kept(old, f, images, next + 1, taken);
    for (uint32_t i = 0; i < f->count; i++) {
        if (f->nodes[i].op != node.op || taken >> i & 1 ||
            (node.op == OP_ATOM && f->nodes[i].left != node.left)) {
            continue;
        }
        images[next] = i;
        uint64_t kept = node.op != OP_ATOM && has_edge(f, i, images[node.left]);
        kept += node.right != NO_NODE && has_edge(f, i, images[node.right]);
        kept += most_kept(old, f, images, next + 1, taken | 1U << i);
        most = kept > most ? kept : most;
    }
    return most;
}

static void try_graph(void *data, const syntax_graph *graph) {
    repair_trial *t = data;
    arena *scratch = arena_child(t->memory);
    if (graph_fits(scratch, &t->job, graph) && is_sensible(scratch, &graph->dag)) {
        uint64_t kept = most_kept(&t->old, &graph->dag, (uint32_t[MOST_NODES]){0}, 0, 0);
        uint64_t added = formula_size(scratch, &graph->dag, SIZE_EDGES) - kept;
        uint64_t distance =
            formula_size(scratch, &t->old, SIZE_EDGES) - kept + (t->nearest ? added : 0);
        uint64_t size = formula_size(scratch, &graph->dag, t->job.measure);
        if (distance < t->distance || (distance == t->distance && size < t->size)) {
            t->distance = distance;
            t->size = size;
        }
    }
    arena_free(scratch);
}

static const ltlearn_answer *repaired(const repair_trial *t, const char *old, bool bounded) {
    static const char *const measures[] = {"edges", "nodes", "tree"};
    text operators = {.memory = t->memory};
    FOR_EACH_OPERATOR(op, t->job.operators) {
        text_printf(&operators, "%s%s", operators.length ? "," : "", OPERATORS[op].symbol);
    }
    ltlearn_problem *problem = new_problem(t->memory);
    set(problem, "operators", text_string(&operators));
    set(problem, "size", measures[t->job.measure]);
    set(problem, "nearest", t->nearest ? "true" : "false");
    if (bounded) {
        set(problem, "max-nodes", text_format(t->memory, "%d", BOUND));
    }
    add_sample(t->memory, problem, t->job.traces);
    assert_int_equal(ltlearn_repair(problem, parsed(problem, old)), LTLEARN_OK);
    return first_answer(problem);
}

static uint64_t distance_of(const repair_trial *t, const ltlearn_answer *answer) {
    assert_int_equal(ltlearn_answer_status(answer), LTLEARN_OPTIMAL);
    assert_int_equal(listed(answer, LTLEARN_KEPT) + listed(answer, LTLEARN_REMOVED),
                     formula_size(t->memory, &t->old, SIZE_EDGES));
    return listed(answer, LTLEARN_REMOVED) + (t->nearest ? listed(answer, LTLEARN_ADDED) : 0);
}

/* Returns whether the formula had to change. */
static bool check_repair(arena *memory, unsigned round) {
    rng dice = {round};
    repair_trial t = {memory, .nearest = round % 2, .distance = UINT64_MAX};
    t.job = (task){.operators = random_operators(&dice) | OP_BIT(OP_EVENTUALLY),
                   .max_nodes = BOUND,
                   .measure = (size_measure)(round % 3)};
    formula planted = random_formula(memory, &dice, 2, t.job.operators, BOUND);
    t.job.traces = random_sample(memory, &dice, (sample_shape){2, 8, 1, 4, BOTH_KINDS}, &planted);
    t.job.rules = compiled(memory, "", &t.job.traces->names);
    do {
        formula drawn =
            random_formula(memory, &dice, 2, DEFAULT_OPS | t.job.operators, 1 + round % 5);
        formula_pool pool = pool_new(memory, false);
        t.old = pool_extract(memory, &pool, pool_add(&pool, &drawn));
    } while (!is_sensible(memory, &t.old));
    brute_graphs(memory, &t.job, try_graph, &t);

    const char *old = formula_print(memory, &t.old, &t.job.traces->names, SYNTAX_INFIX);
    const ltlearn_answer *answer = repaired(&t, old, true);
    if (t.distance == UINT64_MAX) {
        assert_int_equal(ltlearn_answer_status(answer), LTLEARN_UNSAT);
        return false;
    }
    assert_int_equal(distance_of(&t, answer), t.distance);
    if (t.distance == 0 && noise_errors(memory, t.job.traces, &t.old) == 0) {
        assert_string_equal(ltlearn_formula_text(ltlearn_answer_formula(answer), "infix"), old);
        return false;
    }
    assert_int_equal(ltlearn_answer_size(answer), t.size);
    if (t.nearest && t.distance <= NEAR) {
        assert_true(distance_of(&t, repaired(&t, old, false)) <= t.distance);
    }
    return true;
}

static void repair_agrees_with_brute_force(void **state) {
    unsigned changed = 0;
    for (unsigned round = 0; round < test_rounds(REPAIR_ROUNDS); round++) {
        arena *memory = arena_child(*state);
        changed += check_repair(memory, round);
        arena_free(memory);
    }
    assert_true(changed > test_rounds(REPAIR_ROUNDS) / 2);
}

static const char *const NAMES[] = {"x0", "x1", "x2", "x3", NULL};

static const char *random_part(arena *memory, rng *dice) {
    formula part = random_formula(memory, dice, 3, LEARNABLE_OPS, random_below(dice, 3));
    return formula_print(memory, &part, propositions_named(memory, NAMES), SYNTAX_INFIX);
}

static formula formula_of(arena *memory, const char *written) {
    source in = {"test", written, strlen(written)};
    return formula_parse(memory, (span){&in, 0, in.length},
                         &(formula_context){.names = propositions_named(memory, NAMES)});
}

/* Plants a weakening that adds x3 or its negation to some sides. Returns the literals added. */
static int64_t check_weakening(arena *memory, unsigned round) {
    static const char *const gains[][2] = {{"", ""}, {"& x3", ""}, {"", "| !x3"}, {"& !x3", ""}};
    rng dice = {round};
    text old = {.memory = memory};
    text weaker = {.memory = memory};
    int64_t planted_cost = 0;
    for (unsigned i = 0; i <= round % 3; i++) {
        const char *antecedent = random_part(memory, &dice);
        const char *consequent = random_part(memory, &dice);
        uint32_t gain = random_below(&dice, COUNT_OF(gains));
        planted_cost += gain > 0;
        const char *joint = i ? " & " : "";
        if (i == 1 && !strstr(consequent, "->")) {
            text_printf(&old, "%sG(%s)", joint, consequent);
            text_printf(&weaker, "%sG(%s(%s))", joint, gain ? "x3 -> " : "", consequent);
        } else {
            text_printf(&old, "%sG((%s) -> (%s))", joint, antecedent, consequent);
            text_printf(&weaker, "%sG((%s) %s -> (%s) %s)", joint, antecedent, gains[gain][0],
                        consequent, gains[gain][1]);
        }
    }
    formula planted = formula_of(memory, text_string(&weaker));
    ltlearn_problem *problem = new_problem(memory);
    if (round % 2) {
        set(problem, "operators", "all");
    }
    add_sample(memory, problem,
               random_sample(memory, &dice, (sample_shape){4, 40, 1, 3, BOTH_KINDS}, &planted));
    const ltlearn_formula *before = parsed(problem, text_string(&old));
    assert_int_equal(ltlearn_weaken(problem, before), LTLEARN_OK);
    const ltlearn_answer *answer = first_answer(problem);
    assert_int_equal(ltlearn_answer_status(answer), LTLEARN_OPTIMAL);
    int64_t cost = ltlearn_answer_costs(answer, NULL)[0];
    assert_true(cost <= planted_cost);
    assert_int_equal(listed(answer, LTLEARN_ADDED) > 0, cost > 0);

    const sample *fresh =
        random_sample(memory, &dice, (sample_shape){4, 200, 1, 4, BOTH_KINDS}, &before->graph.dag);
    const bool *accepted = reference_verdicts(memory, fresh, &answer->found->graph.dag);
    for (size_t i = 0; i < fresh->traces.count; i++) {
        assert_true(accepted[i] || !fresh->traces.items[i].positive);
    }
    return cost;
}

static void a_weakening_is_implied_by_its_original(void **state) {
    unsigned changed = 0;
    for (unsigned round = 0; round < test_rounds(WEAKEN_ROUNDS); round++) {
        arena *memory = arena_child(*state);
        changed += check_weakening(memory, round) > 0;
        arena_free(memory);
    }
    assert_true(changed > test_rounds(WEAKEN_ROUNDS) / 3);
}

/* Every weakening with few added literals, as a formula in which equal subformulas are one node. */
typedef struct {
    arena *memory;
    task job;
    formula_pool pool;
    VEC(uint32_t) bodies; /* of the old invariants */
    int64_t costs[2];     /* of the best so far */
} weakening_trial;

/* The 6 literals, and then each pair of them under & and under |. */
static uint32_t addition(formula_pool *pool, unsigned index) {
    if (index < 6) {
        uint32_t atom = pool_atom(pool, index / 2);
        return index % 2 ? pool_node(pool, OP_NOT, atom, NO_NODE) : atom;
    }
    index -= 6;
    return pool_node(pool, index < 36 ? OP_AND : OP_OR, addition(pool, index % 6),
                     addition(pool, index / 6 % 6));
}

static int additions_within(int64_t literals) {
    return (int[MOST_ADDED + 1]){0, 6, 6 + 72}[literals];
}

static int64_t literals_of(int index) {
    return (index >= 0) + (index >= 6);
}

static uint32_t extended(formula_pool *pool, uint32_t side, ltl_op join, int index) {
    uint32_t added = index < 0 ? NO_NODE : addition(pool, (unsigned)index);
    return side == NO_NODE ? added : index < 0 ? side : pool_node(pool, join, side, added);
}

static void try_weakening(weakening_trial *t, uint32_t root, int64_t literals) {
    arena *scratch = arena_child(t->memory);
    formula f = pool_extract(scratch, &t->pool, root);
    int64_t costs[] = {literals, (int64_t)formula_size(scratch, &f, t->job.measure)};
    if (costs_are_less(costs, t->costs, 2) && formula_operator_nodes(&f) <= t->job.max_nodes &&
        is_sensible(scratch, &f) && !noise_errors(scratch, t->job.traces, &f)) {
        memcpy(t->costs, costs, sizeof costs);
    }
    arena_free(scratch);
}

static void weaken_from(weakening_trial *t, size_t next, uint32_t before, int64_t literals) {
    if (next == t->bodies.count) {
        try_weakening(t, before, literals);
        return;
    }
    formula_pool *pool = &t->pool;
    ltl_node old = pool->nodes.items[t->bodies.items[next]];
    old = old.op == OP_IMPLIES ? old : (ltl_node){OP_IMPLIES, NO_NODE, t->bodies.items[next]};
    for (int left = -1; left < additions_within(MOST_ADDED - literals); left++) {
        int64_t spent = literals + literals_of(left);
        for (int right = -1; right < additions_within(MOST_ADDED - spent); right++) {
            uint32_t antecedent = extended(pool, old.left, OP_AND, left);
            uint32_t body = extended(pool, old.right, OP_OR, right);
            body = antecedent == NO_NODE ? body : pool_node(pool, OP_IMPLIES, antecedent, body);
            uint32_t always = pool_node(pool, OP_ALWAYS, body, NO_NODE);
            weaken_from(t, next + 1, next ? pool_node(pool, OP_AND, before, always) : always,
                        spent + literals_of(right));
        }
    }
}

/* An old formula, and a weakening of it, in which one part is or becomes equal to another. */
static const char *const OVERLAPS[][2] = {
    {"G(x0 -> x1) & G F(x0 -> x1)", "G(x0 -> x1) & G F(x0 -> x1)"},
    {"G(x0 -> x1) & G F(x0 -> x1)", "G((x0 & x2) -> x1) & G F(x0 -> x1)"},
    {"G(x0 -> x1) & G F((x0 & x2) -> x1)", "G((x0 & x2) -> x1)"},
    {"G F(x0 -> (x1 | !x2)) & G(x0 -> x1)", "G(x0 -> (x1 | !x2))"},
    {"G x0 & G(x1 -> X G(x2 -> x0))", "G(x2 -> x0)"},
    {"G(x2 -> F G x0) & G x0", "G(x2 -> F G x0) & G(x0 | x1)"},
    {"G x0 & G x1 & G(x2 -> X(G(x0 | x2) & G x1))", "G(x0 | x2) & G x1"},
    {"G(x0 -> x1) & G F x2 & G((x0 & x2) -> x1)", "G((x0 & x2) -> x1) & G F x2"},
    {"G x1 & G F x2 & G(x0 -> x1)", "G(x0 -> x1) & G F x2"},
    {"G(x0 -> x1) & G F x2 & G(x0 -> x1)", "G((x0 & (x2 | x1)) -> x1) & G F x2"},
    {"G(x0 | x1) & G X x2 & G x0", "G(x0 | x1) & G X x2"}};

static void add_bodies(weakening_trial *t, uint32_t index) {
    ltl_node node = t->pool.nodes.items[index];
    if (node.op == OP_AND) {
        add_bodies(t, node.left);
        add_bodies(t, node.right);
    } else {
        VEC_PUSH(t->memory, t->bodies, node.left);
    }
}

/* Returns whether brute force knows the answer. */
static bool check_overlap(arena *memory, unsigned round) {
    static const char *const measures[] = {"edges", "nodes", "tree"};
    rng dice = {round};
    const char *const *pair = OVERLAPS[round % COUNT_OF(OVERLAPS)];
    formula old = formula_of(memory, pair[0]);
    formula planted = formula_of(memory, pair[1]);
    weakening_trial t = {memory, .pool = pool_new(memory, false), .costs = {MOST_ADDED + 1, 0}};
    uint32_t root = pool_add(&t.pool, &old);
    add_bodies(&t, root);
    formula merged = pool_extract(memory, &t.pool, root);
    t.job = (task){.max_nodes =
                       formula_operator_nodes(&merged) + random_below(&dice, 4) - (round % 7 == 0),
                   .measure = (size_measure)(round % 3)};
    t.job.traces = random_sample(memory, &dice,
                                 (sample_shape){3, 6 + round % 4 * 8, 1, 3, ONLY_LASSOS}, &planted);
    weaken_from(&t, 0, NO_NODE, 0);

    ltlearn_problem *problem = new_problem(memory);
    set(problem, "size", measures[t.job.measure]);
    set(problem, "max-nodes", text_format(memory, "%u", t.job.max_nodes));
    set(problem, "engine", round % 5 < 2 ? "sat" : "auto");
    add_sample(memory, problem, t.job.traces);
    assert_int_equal(ltlearn_weaken(problem, parsed(problem, pair[0])), LTLEARN_OK);
    const ltlearn_answer *answer = first_answer(problem);
    if (t.costs[0] > MOST_ADDED) {
        assert_true(ltlearn_answer_status(answer) == LTLEARN_UNSAT ||
                    ltlearn_answer_costs(answer, NULL)[0] > MOST_ADDED);
        return false;
    }
    if (ltlearn_answer_status(answer) != LTLEARN_OPTIMAL ||
        memcmp(ltlearn_answer_costs(answer, NULL), t.costs, sizeof t.costs) != 0) {
        fail_msg("round %u: the costs of %s should be %d, %d", round, pair[0], (int)t.costs[0],
                 (int)t.costs[1]);
    }
    return true;
}

static void overlapping_invariants_agree_with_brute_force(void **state) {
    unsigned known = 0;
    for (unsigned round = 0; round < test_rounds(OVERLAP_ROUNDS); round++) {
        arena *memory = arena_child(*state);
        known += check_overlap(memory, round);
        arena_free(memory);
    }
    assert_true(known > test_rounds(OVERLAP_ROUNDS) / 2);
}

static void a_problem_takes_one_revision_of_its_own_formula(void **state) {
    ltlearn_problem *problem = new_problem(*state);
    ltlearn_problem *other = new_problem(*state);
    assert_int_equal(ltlearn_add_proposition(problem, "a"), LTLEARN_OK);
    const ltlearn_formula *old = parsed(problem, "F a");
    assert_int_equal(ltlearn_repair(problem, NULL), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_repair(other, old), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_weaken(problem, old), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_repair(problem, old), LTLEARN_OK);
    assert_int_equal(ltlearn_repair(problem, old), LTLEARN_MISUSE);
    assert_string_equal(ltlearn_answer_item(first_answer(problem), LTLEARN_KEPT, 0), "F over a");
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(repair_agrees_with_brute_force),
                                       ARENA_TEST(a_weakening_is_implied_by_its_original),
                                       ARENA_TEST(overlapping_invariants_agree_with_brute_force),
                                       ARENA_TEST(a_problem_takes_one_revision_of_its_own_formula)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
