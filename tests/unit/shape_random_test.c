/* Random sketches, shapes and lists of propositions, against every small graph. The graphs are
 * judged here, without the constraint language. */
#include "api/shaping.h"
#include "eval/noise.h"
#include "eval/reference.h"
#include "shape/refute.h"
#include "shape/shapes.h"
#include "shape/sketch.h"
#include "support/check.h"
#include "support/randomised.h"
#include "support/ranking.h"

enum {
    PROPOSITIONS = 2,
    MOST_NODES = 8,
    MOST_HOLES = 16
};

typedef struct {
    arena *memory;
    task job;
    const char *sketch_text; /* or NULL */
    sketch parsed;
    shape_set shapes;
    unsigned lists[3]; /* see LISTS; a bit for each proposition */
    uint64_t best;     /* see judge */
    const uint32_t *refuting;
    size_t refuting_count;

    const ltl_node *nodes; /* of the graph being judged */
    uint32_t fillings[MOST_HOLES];
    bool spared[MOST_NODES];
} trial;

static const char *const LISTS[] = {"require", "forbid", "prefer"};
static const char *const SHAPES[] = {"invariant", "response", "gr1", "nnf", "cnf", "dnf", "tree"};

static bool alike(const ltl_node *nodes, uint32_t a, uint32_t b) {
    if (a == b || nodes[a].op != nodes[b].op || nodes[a].op == OP_ATOM) {
        return a == b;
    }
    ltl_node x = nodes[a];
    ltl_node y = nodes[b];
    return (alike(nodes, x.left, y.left) && alike(nodes, x.right, y.right)) ||
           (op_commutes(x.op) && alike(nodes, x.left, y.right) && alike(nodes, x.right, y.left));
}

static unsigned used(const ltl_node *nodes, uint32_t at) {
    if (at == NO_NODE) {
        return 0;
    }
    ltl_node n = nodes[at];
    return n.op == OP_ATOM ? 1U << n.left : used(nodes, n.left) | used(nodes, n.right);
}

static bool is_kind(const ltl_node *nodes, uint32_t at, formula_kind kind) {
    if (at == NO_NODE || kind == KIND_ANY || nodes[at].op == OP_ATOM) {
        return true;
    }
    ltl_node n = nodes[at];
    if (kind == KIND_ATOM || (n.op == OP_NOT && kind != KIND_BOOL)) {
        return kind != KIND_ATOM && nodes[n.left].op == OP_ATOM;
    }
    bool is_arrow = n.op == OP_IMPLIES || n.op == OP_IFF;
    if (kind == KIND_LITERAL || (kind == KIND_NNF ? is_arrow : op_is_temporal(n.op))) {
        return false;
    }
    if (kind == KIND_CNF || kind == KIND_DNF) {
        ltl_op outer = kind == KIND_CNF ? OP_AND : OP_OR;
        if (is_arrow ||
            (n.op != outer && (nodes[n.left].op == outer || nodes[n.right].op == outer))) {
            return false;
        }
    }
    return is_kind(nodes, n.left, kind) && is_kind(nodes, n.right, kind);
}

static bool written_alike(const written_node *tree, uint32_t a, uint32_t b) {
    if (a == NO_NODE || b == NO_NODE || tree[a].op != tree[b].op || tree[a].hole != tree[b].hole) {
        return a == b;
    }
    written_node x = tree[a];
    written_node y = tree[b];
    if (x.op == OP_ATOM && x.hole == NO_HOLE) {
        return x.left == y.left;
    }
    return (written_alike(tree, x.left, y.left) && written_alike(tree, x.right, y.right)) ||
           (op_commutes(x.op) && written_alike(tree, x.left, y.right) &&
            written_alike(tree, x.right, y.left));
}

static bool fills(trial *t, uint32_t number, uint32_t at) {
    const sketch_hole *hole = &t->parsed.holes[number];
    uint32_t first = t->fillings[number] =
        t->fillings[number] == NO_NODE ? at : t->fillings[number];
    ltl_op op = t->nodes[at].op;
    if (hole->arity) {
        return OPERATORS[op].arity == hole->arity && op == t->nodes[first].op;
    }
    const bool *set = hole->propositions;
    unsigned allowed = set ? set[0] + 2U * set[1] : 3;
    return alike(t->nodes, first, at) && is_kind(t->nodes, at, hole->kind) &&
           !(used(t->nodes, at) & ~allowed);
}

static bool matches(trial *t, uint32_t part, uint32_t at) {
    const written_node *tree = t->parsed.tree.nodes;
    written_node w = tree[part];
    ltl_node n = t->nodes[at];
    if (w.hole == NO_HOLE && w.op == OP_ATOM) {
        return n.op == OP_ATOM && n.left == w.left;
    }
    if (w.hole == NO_HOLE ? w.op != n.op : !fills(t, w.hole, at)) {
        return false;
    }
    if (w.right == NO_NODE) {
        return w.left == NO_NODE || matches(t, w.left, n.left);
    }
    t->spared[at] |=
        written_alike(tree, w.left, w.right) ||
        (tree[w.left].op == OP_NOT && written_alike(tree, tree[w.left].left, w.right)) ||
        (tree[w.right].op == OP_NOT && written_alike(tree, tree[w.right].left, w.left));
    return matches(t, w.left, n.left) && matches(t, w.right, n.right);
}

static bool negates(const ltl_node *nodes, uint32_t a, uint32_t b) {
    return nodes[a].op == OP_NOT && alike(nodes, nodes[a].left, b);
}

static bool is_well_made(const trial *t, uint32_t count) {
    unsigned parents[MOST_NODES] = {0};
    for (uint32_t i = count; i-- > 0;) {
        ltl_node n = t->nodes[i];
        if (n.op == OP_ATOM) {
            continue;
        }
        if (t->shapes.has[SHAPE_TREE] && parents[i] > 1) {
            return false;
        }
        parents[n.left]++;
        if (n.right == NO_NODE) {
            continue;
        }
        parents[n.right]++;
        bool opposite = negates(t->nodes, n.left, n.right) || negates(t->nodes, n.right, n.left);
        if (!t->spared[i] &&
            (alike(t->nodes, n.left, n.right) || (op_commutes(n.op) && opposite))) {
            return false;
        }
    }
    return true;
}

static bool is_part(const trial *t, uint32_t at, formula_kind kind) {
    const bool *has = t->shapes.has;
    return is_kind(t->nodes, at, kind) && (!has[SHAPE_NNF] || is_kind(t->nodes, at, KIND_NNF)) &&
           (!has[SHAPE_CNF] || is_kind(t->nodes, at, KIND_CNF)) &&
           (!has[SHAPE_DNF] || is_kind(t->nodes, at, KIND_DNF));
}

static bool has_shape(const trial *t, uint32_t root) {
    const bool *has = t->shapes.has;
    if (!has[SHAPE_INVARIANT] && !has[SHAPE_RESPONSE]) {
        return is_part(t, root, KIND_ANY);
    }
    if (t->nodes[root].op != OP_ALWAYS) {
        return false;
    }
    ltl_node body = t->nodes[t->nodes[root].left];
    if (has[SHAPE_INVARIANT]) {
        return is_part(t, t->nodes[root].left, KIND_BOOL);
    }
    return body.op == OP_IMPLIES && t->nodes[body.right].op == OP_EVENTUALLY &&
           is_part(t, body.left, KIND_BOOL) && is_part(t, t->nodes[body.right].left, KIND_BOOL);
}

static uint64_t total_cost(uint64_t missing, uint64_t size) {
    return 1000 * missing + size;
}

static void judge(void *data, const syntax_graph *graph) {
    trial *t = data;
    const formula *f = &graph->dag;
    t->nodes = f->nodes;
    for (size_t i = 0; i < MOST_HOLES; i++) {
        t->fillings[i] = NO_NODE;
        t->spared[i % MOST_NODES] = false;
    }
    unsigned uses = used(f->nodes, f->root);
    if ((t->sketch_text && !matches(t, t->parsed.tree.count - 1, f->root)) ||
        (t->lists[0] & ~uses) || (t->lists[1] & uses) || !has_shape(t, f->root) ||
        !is_well_made(t, f->count)) {
        return;
    }
    arena *scratch = arena_child(t->memory);
    const bool *verdicts = reference_verdicts(scratch, t->job.traces, f);
    for (size_t i = 0; i < t->refuting_count; i++) {
        uint32_t index = t->refuting[i];
        assert_true(verdicts[index] != t->job.traces->traces.items[index].positive);
    }
    uint64_t cost = total_cost((uint64_t)__builtin_popcount(t->lists[2] & ~uses),
                               formula_size(scratch, f, t->job.measure));
    if (cost < t->best && noise_errors(scratch, t->job.traces, f) == 0) {
        t->best = cost;
    }
    arena_free(scratch);
}

static const char *random_sketch(arena *memory, rng *dice, op_set operators, unsigned size) {
    static const char *const LEAVES[] = {
        "a",  "b",      "?",         "?",     "?",     "?1",   "?1",        "?x:bool",
        "?x", "?:atom", "?:literal", "?:cnf", "?:dnf", "?{a}", "?:atom{b}", "?:literal{b}"};
    if (size == 0) {
        return LEAVES[random_below(dice, COUNT_OF(LEAVES))];
    }
    ltl_op op = OP_ATOM;
    while (!op_set_has(operators, op)) {
        op = (ltl_op)random_below(dice, OP_COUNT);
    }
    bool unknown = random_below(dice, 4) == 0;
    if (OPERATORS[op].arity == 1) {
        return text_format(memory, "%s(%s)", unknown ? "?u1" : OPERATORS[op].symbol,
                           random_sketch(memory, dice, operators, size - 1));
    }
    unsigned share = (unsigned)random_below(dice, size);
    const char *left = random_sketch(memory, dice, operators, share);
    const char *right = random_sketch(memory, dice, operators, size - 1 - share);
    return unknown ? text_format(memory, "?b1(%s, %s)", left, right)
                   : text_format(memory, "(%s %s %s)", left, OPERATORS[op].symbol, right);
}

static void set(ltlearn_problem *problem, const char *name, const char *value) {
    assert_int_equal(ltlearn_set(problem, name, value), LTLEARN_OK);
}

/* Few operators allow a larger bound. */
static void draw(trial *t, rng *dice) {
    bool *has = t->shapes.has;
    unsigned mode = (unsigned)random_below(dice, 3);
    has[SHAPE_INVARIANT] = mode == 0 && random_below(dice, 3) == 0;
    has[SHAPE_RESPONSE] = mode == 0 && !has[SHAPE_INVARIANT] && random_below(dice, 3) == 0;
    for (unsigned shape = SHAPE_NNF; shape <= SHAPE_DNF; shape++) {
        has[shape] = mode == 0 && random_below(dice, 4) == 0;
    }
    has[SHAPE_TREE] = random_below(dice, 3) == 0;
    for (size_t i = 0; i < COUNT_OF(LISTS); i++) {
        t->lists[i] = random_below(dice, 6) ? 0 : 1 + (unsigned)random_below(dice, 3);
    }
    op_set operators = random_operators(dice) | OP_BIT(OP_ALWAYS);
    operators |= has[SHAPE_RESPONSE] ? OP_BIT(OP_IMPLIES) | OP_BIT(OP_EVENTUALLY) : 0;
    t->job.operators = operators;
    t->job.max_nodes = __builtin_popcount(operators) <= 4 ? 4 : 3;
    t->job.measure = (size_measure)random_below(dice, 3);
    if (mode || random_below(dice, 4) == 0) {
        t->sketch_text = random_sketch(t->memory, dice, operators, (unsigned)random_below(dice, 4));
    } else {
        has[SHAPE_TREE] |= !has[SHAPE_INVARIANT] && !has[SHAPE_RESPONSE] && !has[SHAPE_NNF];
    }
}

static void set_shaping(ltlearn_problem *problem, const trial *t) {
    static const char *const SETS[] = {NULL, "a", "b", "a,b"};
    if (t->sketch_text) {
        set(problem, "sketch", t->sketch_text);
    }
    for (size_t i = 0; i < SHAPE_COUNT; i++) {
        if (t->shapes.has[i]) {
            set(problem, "shape", SHAPES[i]);
        }
    }
    for (size_t i = 0; i < COUNT_OF(LISTS); i++) {
        if (t->lists[i]) {
            set(problem, LISTS[i], SETS[t->lists[i]]);
        }
    }
}

/* With the options, or else with the constraints that they compile to. */
static ltlearn_problem *pose(const trial *t, rng dice, const char *constraints) {
    static const char *const MEASURES[] = {"edges", "nodes", "tree"};
    ltlearn_problem *problem = ltlearn_new();
    set(problem, "threads", "1");
    set(problem, "size", MEASURES[t->job.measure]);
    problem->chosen.has_operators = problem->chosen.has_max_nodes = true;
    problem->chosen.operators = t->job.operators;
    problem->chosen.max_nodes = t->job.max_nodes;
    if (!constraints) {
        set_shaping(problem, t);
    }
    assert_int_equal(ltlearn_add_proposition(problem, "a"), LTLEARN_OK);
    assert_int_equal(ltlearn_add_proposition(problem, "b"), LTLEARN_OK);
    for (uint64_t left = 1 + random_below(&dice, 3); left > 0; left--) {
        bool values[3 * PROPOSITIONS];
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            values[i] = random_below(&dice, 2);
        }
        size_t loop = random_below(&dice, 4);
        assert_int_equal(
            ltlearn_add_trace(problem, left % 2, values, 3, loop == 3 ? LTLEARN_FINITE : loop),
            LTLEARN_OK);
    }
    if (constraints) {
        assert_int_equal(ltlearn_add_constraints(problem, "fed", constraints), LTLEARN_OK);
    }
    return problem;
}

/* Frees the problem, and returns the formula that it has, or "". */
static const char *solve(const trial *t, ltlearn_problem *problem, const char *constraints) {
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    const char *found = "";
    uint64_t cost = UINT64_MAX;
    if (ltlearn_answer_status(answer) != LTLEARN_UNSAT) {
        assert_int_equal(ltlearn_answer_status(answer), LTLEARN_OPTIMAL);
        size_t levels = 0;
        const int64_t *costs = ltlearn_answer_costs(answer, &levels);
        cost = total_cost(levels > 1 ? (uint64_t)costs[0] : 0, ltlearn_answer_size(answer));
        found = text_format(t->memory, "%s",
                            ltlearn_formula_text(ltlearn_answer_formula(answer), "prefix"));
    }
    if (cost != t->best) {
        print_error("found '%s' under\n%s", found, constraints);
    }
    assert_int_equal(cost, t->best);
    ltlearn_free(problem);
    return found;
}

static void the_optimum_is_that_of_brute_force(void **state) {
    unsigned rounds = test_rounds(150);
    unsigned solved = 0;
    unsigned refuted = 0;
    for (unsigned seed = 0; seed < rounds; seed++) {
        rng dice = {seed};
        trial t = {.memory = arena_child(*state), .best = UINT64_MAX};
        draw(&t, &dice);
        ltlearn_problem *problem = pose(&t, dice, NULL);
        t.job.traces = problem->file.traces;
        t.job.rules = program_compile(t.memory, NULL, 0, &t.job.traces->names);
        if (t.sketch_text) {
            t.parsed = sketch_parse(t.memory, problem->chosen.sketch,
                                    &(formula_context){.names = &t.job.traces->names});
            t.refuting = sketch_refute(t.memory, &t.parsed, t.job.operators, t.job.traces,
                                       &t.refuting_count);
        }
        brute_graphs(t.memory, &t.job, judge, &t);
        const char *constraints = problem_shape_text(problem, t.memory, 0);
        const char *found = solve(&t, problem, constraints);
        assert_string_equal(solve(&t, pose(&t, dice, constraints), constraints), found);
        solved += t.best != UINT64_MAX;
        refuted += t.refuting_count > 0;
        arena_free(t.memory);
    }
    assert_in_range(solved, rounds / 4, rounds - rounds / 10);
    assert_in_range(refuted, rounds / 50, rounds);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(the_optimum_is_that_of_brute_force)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
