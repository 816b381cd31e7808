/* sat_conform against brute force, on random constraints. */
#include "constraint/evaluate.h"
#include "sat/conform.h"
#include "support/brute.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/random_rules.h"
#include "support/randomised.h"

enum {
    ROUNDS = 60,
    MOST_SPELLINGS = 8192,
    TRIED = 16 /* formulas in a round */
};

typedef struct {
    arena *memory;
    const program *rules;
    formula_pool spellings;
    bool met[MOST_SPELLINGS];
} census;

/* Whether the names suit their nodes, and the root and the required names hold all nodes. */
static bool is_syntax_graph(const program *rules, const syntax_graph *graph) {
    const formula *f = &graph->dag;
    uint64_t held = UINT64_C(1) << f->root;
    uint64_t taken = 0;
    for (size_t name = 0; name < rules->named.count; name++) {
        named_node wanted = rules->named.items[name];
        uint32_t node = graph->named[name];
        if (node == NO_NODE && wanted.optional) {
            continue;
        }
        if (node == NO_NODE || f->nodes[node].op != wanted.op || taken >> node & 1) {
            return false;
        }
        taken |= UINT64_C(1) << node;
        held |= (uint64_t)!wanted.optional << node;
    }
    for (uint32_t node = f->count; node-- > 0;) {
        ltl_node at = f->nodes[node];
        if (at.op != OP_ATOM && !(held >> node & 1)) {
            return false;
        }
        held |= at.op == OP_ATOM ? 0 : UINT64_C(1) << at.left;
        held |= at.right == NO_NODE ? 0 : UINT64_C(1) << at.right;
    }
    return true;
}

static void visit(void *data, const ltl_node *nodes, uint32_t count) {
    census *c = data;
    uint32_t namings = count;
    for (size_t name = 0; name < c->rules->named.count; name++) {
        namings *= count + 1;
    }
    for (uint32_t code = 0; code < namings; code++) {
        uint32_t named[] = {code / count % (count + 1) - 1, code / count / (count + 1) - 1};
        syntax_graph graph = {{nodes, count, code % count}, named};
        if (is_syntax_graph(c->rules, &graph)) {
            uint32_t spelling = pool_add(&c->spellings, &graph.dag);
            assert_true(spelling < MOST_SPELLINGS);
            c->met[spelling] =
                c->met[spelling] || program_first_failure(c->memory, c->rules, &graph) == NOT_FOUND;
        }
    }
}

static void agrees_with_brute_force(void **state) {
    static const char *const names[][3] = {{"x0", NULL}, {"x0", "x1", NULL}};
    static const op_set operators[] = {
        OP_BIT(OP_NOT) | OP_BIT(OP_AND), OP_BIT(OP_ALWAYS) | OP_BIT(OP_UNTIL),
        OP_BIT(OP_NEXT) | OP_BIT(OP_OR), OP_BIT(OP_WEAK_NEXT) | OP_BIT(OP_IFF),
        OP_BIT(OP_WEAK_UNTIL) | OP_BIT(OP_RELEASE)};
    unsigned verdicts[2] = {0};
    for (unsigned round = 0; round < test_rounds(ROUNDS); round++) {
        arena *memory = arena_child(*state);
        rng dice = {round + 1};
        rules_shape shape = {.propositions = 1 + round % 2,
                             .operators = operators[round % COUNT_OF(operators)],
                             .named = round / 2 % 3,
                             .optional = round / 6 % 2 && round / 2 % 3,
                             .facts = 1 + round / 12 % 2,
                             .depth = 2 + round / 24 % 2};
        const char *written = random_rules(memory, &dice, shape);
        census *c = ARENA_NEW(memory, census);
        c->memory = memory;
        c->rules = compiled(memory, written, propositions_named(memory, names[round % 2]));
        c->spellings = pool_new(memory, true);
        uint32_t most = 5 - shape.propositions;
        brute_dags(memory, shape.propositions, shape.operators, most, visit, c);
        for (unsigned i = 0; i < TRIED; i++) {
            formula f =
                random_formula(memory, &dice, shape.propositions, shape.operators, 1 + i % 3);
            uint32_t spelling = pool_add(&c->spellings, &f);
            conformity found = sat_conform(memory, c->rules, &f, shape.operators);
            verdicts[found.met]++;
            if (found.met) {
                assert_true(is_syntax_graph(c->rules, &found.graph));
                assert_int_equal(pool_add(&c->spellings, &found.graph.dag), spelling);
                assert_int_equal(program_first_failure(memory, c->rules, &found.graph), NOT_FOUND);
            } else if (c->met[spelling]) {
                fail_msg("round %u misses a graph for\n%s", round, written);
            }
        }
        arena_free(memory);
    }
    assert_true(verdicts[false] > test_rounds(ROUNDS) && verdicts[true] > test_rounds(ROUNDS));
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(agrees_with_brute_force)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
