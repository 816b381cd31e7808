/* Against brute force: the outline of some facts, and the graph that is found for a formula. */
#include "base/text.h"
#include "constraint/deduce.h"
#include "sat/realise.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/random_rules.h"
#include "support/randomised.h"
#include "support/ranking.h"

/* A unary operator, one that commutes and one that does not. Written facts speak of the first. */
static const ltl_op TRIOS[][3] = {{OP_NOT, OP_AND, OP_UNTIL},
                                  {OP_WEAK_NEXT, OP_IFF, OP_RELEASE},
                                  {OP_NEXT, OP_OR, OP_WEAK_UNTIL},
                                  {OP_EVENTUALLY, OP_IFF, OP_IMPLIES},
                                  {OP_ALWAYS, OP_AND, OP_WEAK_UNTIL}};

static op_set set_of(const ltl_op *trio) {
    return OP_BIT(trio[0]) | OP_BIT(trio[1]) | OP_BIT(trio[2]);
}

static task task_with(arena *memory, const ltl_op *trio, const char *rules) {
    task job = {.operators = set_of(trio), .max_nodes = 3, .threads = 1};
    job.traces = random_sample(memory, &(rng){1}, (sample_shape){2, 0, 1, 1, ONLY_LASSOS}, NULL);
    job.rules = compiled(memory, rules, &job.traces->names);
    return job;
}

static bool fills_hole(const outline *shape, const formula *f, uint32_t index) {
    if (index == NO_NODE) {
        return true;
    }
    ltl_node node = f->nodes[index];
    if (node.op == OP_ATOM) {
        return !shape->hole_propositions || shape->hole_propositions[node.left];
    }
    return op_set_has(shape->hole_operators, node.op) && fills_hole(shape, f, node.left) &&
           fills_hole(shape, f, node.right);
}

static bool matches(const outline *shape, uint32_t at, const formula *f, uint32_t index,
                    uint32_t *images_plus_one) {
    if (images_plus_one[at]) {
        return images_plus_one[at] == index + 1;
    }
    images_plus_one[at] = index + 1;
    outline_node wanted = shape->nodes[at];
    ltl_node node = f->nodes[index];
    if (!wanted.operators || !op_set_has(wanted.operators, node.op)) {
        return !wanted.operators && fills_hole(shape, f, index);
    }
    if (node.op == OP_ATOM) {
        return !wanted.propositions || wanted.propositions[node.left];
    }
    return matches(shape, wanted.left, f, node.left, images_plus_one) &&
           (node.right == NO_NODE || matches(shape, wanted.right, f, node.right, images_plus_one));
}

typedef struct {
    arena *memory;
    const task *job;
    const char *rules;
    outline shape;
    bool exact; /* graphs that break the facts must not match either */
    unsigned met;
} trial;

static void check_graph(void *data, const syntax_graph *graph) {
    trial *t = data;
    arena *scratch = arena_child(t->memory);
    bool fits = graph_fits(scratch, t->job, graph);
    bool matched = matches(&t->shape, t->shape.count - 1, &graph->dag, graph->dag.root,
                           ARENA_ARRAY(scratch, uint32_t, t->shape.count));
    if (fits != matched && (fits || t->exact)) {
        fail_msg("the outline is too %s for\n%s", fits ? "narrow" : "wide", t->rules);
    }
    t->met += fits;
    arena_free(scratch);
}

static trial check_outline(arena *memory, const ltl_op *trio, const char *rules, bool exact) {
    task job = task_with(memory, trio, rules);
    trial t = {memory, &job, rules, program_outline(memory, job.rules, job.operators), exact, 0};
    brute_graphs(memory, &job, check_graph, &t);
    t.job = NULL;
    return t;
}

static void usual_facts_are_captured_whole(void **state) {
    static const char *const FACTS[] = {
        "root.l.r in Until and root in Neg and root.l in And",
        "root in And + Until and l[root] in Literal and root.r not in Literal + Neg",
        "root in Until and root.l = root.r.l and root.r in Neg",
        "root->x1 in r",
        "no Until",
        "no desc[root] & (Neg + x0) and root in And",
        "subNodes[root] in And + Literal",
        "all n: subNodes[root] | n not in Neg",
        "let n = root.l | n in Neg and some n and root in Neg",
        "some n: And | n = root and n.l = x0"};
    for (size_t i = 0; i < COUNT_OF(FACTS); i++) {
        const char *rules = text_format(*state, "fact { %s }", FACTS[i]);
        assert_true(check_outline(*state, TRIOS[0], rules, true).met > 0);
    }
    const char *named = "one sig A extends And {} fact { A->x1 in l  root.l = A  root in Neg }";
    assert_int_equal(check_outline(*state, TRIOS[0], named, false).shape.count, 4);
}

#define PICK(dice, options) (options)[random_below(dice, COUNT_OF(options))]

static const char *random_set(arena *memory, rng *dice, const ltl_op *trio, unsigned depth) {
    const char *const sets[] = {"root",
                                "root",
                                "root.l",
                                "root.r",
                                "root.l.r",
                                "root.r.l",
                                "A",
                                "A.l",
                                "x0",
                                "x1",
                                OPERATORS[trio[0]].set_name,
                                "Literal",
                                "desc[root]",
                                "subNodes[root.l]",
                                OPERATORS[trio[1]].set_name,
                                OPERATORS[trio[2]].set_name,
                                "root.(l + r)",
                                "root.^l",
                                "DAGNode"};
    static const char *const JOINTS[] = {"+", "&", "-"};
    if (!depth || random_below(dice, 3)) {
        return PICK(dice, sets);
    }
    const char *left = random_set(memory, dice, trio, depth - 1);
    const char *right = random_set(memory, dice, trio, depth - 1);
    return text_format(memory, "(%s %s %s)", left, PICK(dice, JOINTS), right);
}

/* Unlike random_rules, these nearly always say something about the outline. */
static const char *random_path_fact(arena *memory, rng *dice, const ltl_op *trio) {
    static const char *const FORMS[][3] = {{"", " in ", ""},
                                           {"", " not in ", ""},
                                           {"", " = ", ""},
                                           {"", " != ", ""},
                                           {"no ", " & ", ""},
                                           {"some ", " & ", ""},
                                           {"", " -> ", " in l"},
                                           {"all n: ", " | n in ", ""},
                                           {"no n: ", " | n in ", ""},
                                           {"some n: ", " | n.r in ", ""},
                                           {"not (all n: ", " | n in ", ")"}};
    const char *const *form = PICK(dice, FORMS);
    const char *left = random_set(memory, dice, trio, 2);
    const char *right = random_set(memory, dice, trio, 2);
    return text_format(memory, "fact { %s%s%s%s%s }\n", form[0], left, form[1], right, form[2]);
}

static const char *random_facts(arena *memory, rng *dice, const ltl_op *trio, bool on_paths) {
    if (!on_paths) {
        return random_rules(memory, dice,
                            (rules_shape){.propositions = 2,
                                          .operators = set_of(trio),
                                          .named = random_below(dice, 3),
                                          .facts = 1,
                                          .depth = 2});
    }
    const char *first = random_path_fact(memory, dice, trio);
    return text_format(memory, "one sig A extends %s {} %s%s", OPERATORS[trio[1]].set_name, first,
                       random_path_fact(memory, dice, trio));
}

static void every_graph_matches_the_outline(void **state) {
    unsigned telling = 0;
    for (unsigned round = 0; round < test_rounds(200); round++) {
        arena *memory = arena_child(*state);
        const ltl_op *trio = TRIOS[round % COUNT_OF(TRIOS)];
        trial t = check_outline(memory, trio, random_facts(memory, &(rng){round}, trio, round % 4),
                                false);
        telling += t.met && t.shape.count > 1;
        arena_free(memory);
    }
    assert_true(telling >= test_rounds(10));
}

static void realised_graphs_are_the_cheapest(void **state) {
    unsigned realised = 0;
    for (unsigned round = 0; round < test_rounds(60); round++) {
        arena *memory = arena_child(*state);
        rng dice = {round};
        const ltl_op *trio = TRIOS[round % COUNT_OF(TRIOS)];
        task job = task_with(memory, trio, random_facts(memory, &dice, trio, round % 2));
        job.measure = (size_measure)(round % 3);
        ranking truth = brute_ranking(memory, &job);
        for (unsigned i = 0; i < 8; i++) {
            formula drawn = random_formula(memory, &dice, 2, job.operators, 1 + i % 3);
            uint32_t number = pool_add(&truth.pool, &drawn);
            formula f = pool_extract(memory, &truth.pool, number);
            const ranked_formula *known = NULL;
            for (size_t at = 0; at < truth.answers.count; at++) {
                known = truth.answers.items[at].number == number ? &truth.answers.items[at] : known;
            }
            syntax_graph graph;
            assert_int_equal(sat_realise(memory, &job, &f, &graph), known != NULL);
            if (known) {
                graph_cost cost = cost_of(memory, &job, &graph);
                assert_true(graph_fits(memory, &job, &graph));
                assert_int_equal(pool_add(&truth.pool, &graph.dag), number);
                assert_int_equal(cost_compare(&cost, &known->cost), 0);
                realised++;
            }
        }
        arena_free(memory);
    }
    assert_true(realised >= test_rounds(30));
}

static void a_large_formula_gets_its_names(void **state) {
    task job =
        task_with(*state, TRIOS[0], "one sig A, B extends And {} fact { A.l = x1  B.r.l = A }");
    job.max_nodes = NO_BOUND;
    formula_pool pool = pool_new(*state, false);
    uint32_t node = pool_atom(&pool, 0);
    for (uint32_t i = 0; i < 60; i++) {
        node = pool_node(&pool, OP_AND, node, pool_atom(&pool, i == 30));
        node = pool_node(&pool, OP_NOT, node, NO_NODE);
    }
    formula f = pool_extract(*state, &pool, node);
    syntax_graph graph;
    assert_true(sat_realise(*state, &job, &f, &graph));
    assert_true(graph_fits(*state, &job, &graph));
    assert_int_equal(graph.dag.count, f.count);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(usual_facts_are_captured_whole), ARENA_TEST(every_graph_matches_the_outline),
        ARENA_TEST(realised_graphs_are_the_cheapest), ARENA_TEST(a_large_formula_gets_its_names)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
