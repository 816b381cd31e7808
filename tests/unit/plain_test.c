/* Plain spellings, rules and idle parts, against the reference evaluator on all short traces. */
#include <string.h>

#include "automata/implication.h"
#include "base/text.h"
#include "constraint/evaluate.h"
#include "eval/reference.h"
#include "ltl/print.h"
#include "plain/fingerprint.h"
#include "plain/idle.h"
#include "plain/obscurity.h"
#include "plain/respell.h"
#include "plain/rules.h"
#include "plain/spelling.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/random_rules.h"
#include "support/randomised.h"
#include "support/short_traces.h"
#include "task/verify.h"

static const char *const NAMES[] = {"x0", "x1", "x2", "x3", "x4", NULL};

static const char *written(arena *memory, const formula *f) {
    return formula_print(memory, f, propositions_named(memory, NAMES), SYNTAX_INFIX);
}

static formula extracted(arena *memory, const formula *f) {
    formula_pool pool = pool_new(memory, false);
    return pool_extract(memory, &pool, pool_add(&pool, f));
}

static void assert_same_meaning(arena *memory, const sample *s, const formula *f,
                                const formula *g) {
    if (memcmp(reference_verdicts(memory, s, f), reference_verdicts(memory, s, g),
               s->traces.count) != 0) {
        fail_msg("%s differs from %s", written(memory, g), written(memory, f));
    }
}

static double obscurity_of(arena *memory, const formula *f) {
    return obscurities(memory, f)[f->root];
}

/* Checks one seeded case, and says whether it was a telling one. */
typedef bool case_check(arena *memory, rng *dice, const sample *s, universe over);

/* At least one case in `rarity` must be telling. */
static void for_all_seeds(arena *memory, case_check *check, unsigned seeds, unsigned rarity) {
    for (universe over = OVER_INFINITE; over <= OVER_BOTH; over++) {
        const sample *s = all_short_traces(memory, over);
        unsigned telling = 0;
        for (unsigned seed = 0; seed < test_rounds(seeds); seed++) {
            arena *scratch = arena_child(memory);
            telling += check(scratch, &(rng){seed * 4 + over}, s, over);
            arena_free(scratch);
        }
        assert_in_range(telling, test_rounds(seeds) / rarity, test_rounds(seeds));
    }
}

static formula drawn(arena *memory, rng *dice, op_set operators) {
    return random_formula(memory, dice, SHORT_PROPOSITIONS, operators, 3 + random_below(dice, 14));
}

static uint64_t fingerprint(arena *memory, const formula *f, universe over) {
    fingerprinter *prints = fingerprinter_new(memory, over, f->count);
    fingerprints_take(prints, f, 0);
    return fingerprint_of(prints, f->root);
}

static bool check_spelling(arena *memory, rng *dice, const sample *s, universe over) {
    op_set operators = random_below(dice, 8) ? random_operators(dice) : ALL_OPS;
    spelling_style style = {operators, over, random_below(dice, 2), random_below(dice, 2), NULL};
    formula f = drawn(memory, dice, operators);
    formula spelt = spell_plainly(memory, &f, &style, NULL);
    formula g = extracted(memory, &spelt);
    assert_same_meaning(memory, s, &f, &g);
    assert_int_equal(fingerprint(memory, &f, over), fingerprint(memory, &g, over));
    assert_false(formula_operators(&g) & ~operators);
    if (style.shortest && !style.shares) {
        assert_true(formula_size(memory, &g, SIZE_TREE) <= formula_size(memory, &f, SIZE_TREE));
    }
    if (obscurity_of(memory, &f) == 0) {
        assert_string_equal(written(memory, &g), written(memory, &f));
    }
    return obscurity_of(memory, &g) < obscurity_of(memory, &f);
}

static void spelling_keeps_the_meaning(void **state) {
    for_all_seeds(*state, check_spelling, 800, 8);
}

static bool check_rules(arena *memory, rng *dice, const sample *s, universe over) {
    op_set splitting = OP_BIT(OP_AND) | OP_BIT(OP_ALWAYS) | OP_BIT(OP_NOT);
    formula f = drawn(memory, dice, random_operators(dice) | splitting);
    uint64_t effort = random_below(dice, 4) ? PLAIN_EFFORT : random_below(dice, 2000);
    rule_list rules = formula_rules(memory, &f, 0, over, effort);
    op_set allowed = DEFAULT_OPS | formula_operators(&f) | OP_BIT(OP_TRUE) | OP_BIT(OP_FALSE);
    formula_pool pool = pool_new(memory, false);
    uint32_t all = pool_node(&pool, OP_TRUE, NO_NODE, NO_NODE);
    for (size_t i = 0; i < rules.count; i++) {
        const formula *rule = &rules.items[i];
        ltl_node top = rule->nodes[rule->root];
        assert_int_not_equal(top.op == OP_ALWAYS ? rule->nodes[top.left].op : top.op, OP_AND);
        assert_false(formula_operators(rule) & ~allowed);
        all = pool_node(&pool, OP_AND, all, pool_add(&pool, rule));
    }
    formula g = pool_extract(memory, &pool, all);
    assert_same_meaning(memory, s, &f, &g);
    return rules.count > 1;
}

static void rules_keep_the_meaning(void **state) {
    for_all_seeds(*state, check_rules, 800, 20);
}

typedef struct {
    arena *memory;
    const sample *s;
    rng *dice;
    unsigned found;
} idle_check;

static bool check_idle_part(void *data, const formula *f, idle_part found, const formula *without) {
    idle_check *check = data;
    check->found++;
    assert_true(formula_reached(check->memory, f)[found.part]);
    assert_same_meaning(check->memory, check->s, f, without);
    if (found.kind == IDLE_TAUTOLOGY || found.kind == IDLE_CONTRADICTION) {
        ltl_node value = {found.kind == IDLE_TAUTOLOGY ? OP_TRUE : OP_FALSE, NO_NODE, NO_NODE};
        assert_same_meaning(check->memory, check->s, &(formula){f->nodes, f->count, found.part},
                            &(formula){&value, 1, 0});
    }
    return random_below(check->dice, 2);
}

/* Whether one operand of the root means what the root does. */
static bool root_is_needless(arena *memory, const formula *f, universe over) {
    ltl_node top = f->nodes[f->root];
    for (unsigned side = 0; side < OPERATORS[top.op].arity; side++) {
        formula operand = {f->nodes, f->count, node_operand(top, side)};
        if (ltl_implies(memory, f, &operand, over, NULL, NULL) == DECIDED_YES &&
            ltl_implies(memory, &operand, f, over, NULL, NULL) == DECIDED_YES) {
            return true;
        }
    }
    return false;
}

static bool check_idle_parts(arena *memory, rng *dice, const sample *s, universe over) {
    formula f = drawn(memory, dice, random_operators(dice));
    idle_check check = {memory, s, dice, 0};
    formula some = drop_idle_parts(memory, &f, over, PLAIN_EFFORT, check_idle_part, &check);
    assert_same_meaning(memory, s, &f, &some);
    formula none = drop_idle_parts(memory, &f, over, PLAIN_EFFORT, NULL, NULL);
    none = extracted(memory, &none);
    assert_same_meaning(memory, s, &f, &none);
    assert_true(!root_is_needless(memory, &f, over) ||
                formula_size(memory, &none, SIZE_TREE) < formula_size(memory, &f, SIZE_TREE));
    return check.found > 0;
}

static void idle_parts_are_idle(void **state) {
    for_all_seeds(*state, check_idle_parts, 300, 4);
}

/* With no traces, and the formula's own number of operators as the bound. */
static task task_for(arena *memory, const formula *f, const char *rules, universe over) {
    sample *none = sample_new(memory);
    none->names = *propositions_named(memory, NAMES);
    return (task){none, compiled(memory, rules, &none->names), DEFAULT_OPS,
                  formula_operator_nodes(f), .over = over};
}

/* Gives each name the last free node with its operator. False if the graph breaks the rules. */
static bool name_nodes(arena *memory, const program *rules, syntax_graph *graph) {
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, rules->named.count);
    bool *taken = ARENA_ARRAY(memory, bool, graph->dag.count);
    for (size_t i = 0; i < rules->named.count; i++) {
        named[i] = NO_NODE;
        for (uint32_t node = 0; node < graph->dag.count; node++) {
            bool suits = !taken[node] && graph->dag.nodes[node].op == rules->named.items[i].op;
            named[i] = suits ? node : named[i];
        }
        if (named[i] != NO_NODE) {
            taken[named[i]] = true;
        } else if (!rules->named.items[i].optional) {
            return false;
        }
    }
    graph->named = named;
    return program_first_failure(memory, rules, graph) == NOT_FOUND;
}

static bool check_respelling(arena *memory, rng *dice, const sample *s, universe over) {
    rules_shape shape = {SHORT_PROPOSITIONS, random_operators(dice), .depth = 2};
    syntax_graph found = {.dag = drawn(memory, dice, shape.operators)};
    shape.named = random_below(dice, 3);
    shape.optional = random_below(dice, shape.named + 1);
    shape.facts = random_below(dice, 2);
    shape.objectives = random_below(dice, 2);
    task job = task_for(memory, &found.dag, random_rules(memory, dice, shape), over);
    job.operators = shape.operators;
    job.measure = (size_measure)random_below(dice, 3);
    if (!name_nodes(memory, job.rules, &found)) {
        return false;
    }
    size_t levels = job.rules->priorities.count;
    int64_t *before = ARENA_ARRAY(memory, int64_t, levels);
    int64_t *after = ARENA_ARRAY(memory, int64_t, levels);
    bool may_gain = random_below(dice, 2);
    verify_graph(memory, &job, &found, before);
    respelling plain = respell(memory, &job, &found, may_gain, PLAIN_EFFORT);
    verify_graph(memory, &job, &plain.graph, after);
    assert_same_meaning(memory, s, &found.dag, &plain.graph.dag);
    assert_false(costs_are_less(before, after, levels));
    assert_true(may_gain || !costs_are_less(after, before, levels));
    const bool *reached = formula_reached(memory, &plain.graph.dag);
    for (size_t i = 0; i < job.rules->named.count; i++) {
        assert_true(found.named[i] == NO_NODE || reached[plain.graph.named[i]]);
    }
    return plain.is_changed;
}

static void respelling_keeps_all_that_the_task_asks(void **state) {
    for_all_seeds(*state, check_respelling, 1000, 12);
}

static void riddles_become_plain(void **state) {
    static const struct {
        const char *found, *rules, *plain;
        universe over;
    } cases[] = {
        {"!F x0", "", "G !x0", OVER_BOTH},
        {"!F((x2 -> (x3 -> x1)) -> (x0 & x4))", "", "G(((x2 & x3) -> x1) & !(x0 & x4))", OVER_BOTH},
        {"!(x0 -> x1)", "", "x0 & !x1", OVER_BOTH},
        {"x0 & (x1 & x2)", "", "x0 & x1 & x2", OVER_BOTH},
        {"F X X x0", "", "X X F x0", OVER_BOTH},
        {"!X x0", "", "X !x0", OVER_INFINITE},
        {"!X x0", "", "!X x0", OVER_FINITE},
        {"G X x0", "", "X G x0", OVER_INFINITE},
        {"G(x0 -> (x1 U x2)) & G F(x1 U x2)", "", "G(x0 -> (x1 U x2)) & G F x2", OVER_BOTH},
        {"G !x0 & G !x1", "", "G !x0 & G !x1", OVER_BOTH},
        {"!F x0", "fact { no G }", "!F x0", OVER_BOTH},
        {"!F x0", "fact { softno[1] G }", "!F x0", OVER_BOTH},
        {"!F(x0 & F x1)", "", "G(x0 -> G !x1)", OVER_BOTH},
        {"!F(x0 & F x1)", "fact { no Imply }", "G !(x0 & F x1)", OVER_BOTH},
        {"G(x0 -> (x1 -> !F x2))", "fact { root.l.r in Imply }", "G(x0 -> (x1 -> G !x2))",
         OVER_BOTH},
        {"!F x0 & !X x1", "one sig N extends X {}", "G !x0 & !X x1", OVER_INFINITE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        syntax_graph found = {.dag = numbered_formula(*state, cases[i].found)};
        task job = task_for(*state, &found.dag, cases[i].rules, cases[i].over);
        assert_true(name_nodes(*state, job.rules, &found));
        respelling plain = respell(*state, &job, &found, false, PLAIN_EFFORT);
        assert_string_equal(written(*state, &plain.graph.dag), cases[i].plain);
    }
}

static void rules_read_as_people_write_them(void **state) {
    static const struct {
        const char *whole, *rules;
        universe over;
    } cases[] = {
        {"!F((x2 -> (x3 -> x1)) -> (x0 & x4))", "G((x2 & x3) -> x1); G !(x0 & x4)", OVER_BOTH},
        {"G(!x4 | (!x1 & F x0))", "G !(x4 & x1); G(x4 -> F x0)", OVER_BOTH},
        {"G((x0 | x1) -> x2)", "G(x0 -> x2); G(x1 -> x2)", OVER_BOTH},
        {"G(x0 -> X(x1 & x2))", "G(x0 -> X x1); G(x0 -> X x2)", OVER_BOTH},
        {"G(!x0 U x1)", "G(x0 -> x1); G F x1", OVER_BOTH},
        {"!F(x0 & F x1)", "G(x0 -> G !x1)", OVER_BOTH},
        {"!F(x0 & X x1)", "G(x0 -> X !x1)", OVER_INFINITE},
        {"!F(x0 & X x1)", "G(x0 -> !X x1)", OVER_FINITE},
        {"!(x0 | x1)", "!x0; !x1", OVER_BOTH},
        {"!(x0 U x1)", "!(x0 U x1)", OVER_BOTH},
        {"!(x0 R !x1)", "!x0 U x1", OVER_BOTH},
        {"!G F x0 | G F x1", "G F x0 -> G F x1", OVER_BOTH},
        {"G((x0 & !x1) -> x2)", "G((x0 & !x1) -> x2)", OVER_BOTH},
        {"G((x0 & x1) -> x0) & G(x2 -> x3)", "G(x2 -> x3)", OVER_BOTH},
        {"G x0 -> x0", "true", OVER_BOTH},
        {"G X x0", "false", OVER_FINITE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        formula f = numbered_formula(*state, cases[i].whole);
        rule_list rules = formula_rules(*state, &f, 0, cases[i].over, PLAIN_EFFORT);
        text all = {.memory = *state};
        for (size_t k = 0; k < rules.count; k++) {
            text_printf(&all, "%s%s", k ? "; " : "", written(*state, &rules.items[k]));
        }
        assert_string_equal(text_string(&all), cases[i].rules);
    }
}

static void a_long_conjunction_is_respelt_and_split(void **state) {
    enum {
        RULES = 499
    };
    text whole = {.memory = *state};
    for (unsigned i = 0; i < RULES; i++) {
        text_printf(&whole, "%s!F(x%u & F x%u)", i ? " & " : "", 2 * i, 2 * i + 1);
    }
    formula f = numbered_formula(*state, text_string(&whole));
    task job = task_for(*state, &f, "", OVER_BOTH);
    respelling plain = respell(*state, &job, &(syntax_graph){.dag = f}, false, PLAIN_EFFORT);
    assert_true(obscurity_of(*state, &plain.graph.dag) < obscurity_of(*state, &f));
    assert_int_equal(plain.graph.dag.count, f.count);
    rule_list rules = formula_rules(*state, &f, 0, OVER_BOTH, PLAIN_EFFORT);
    assert_int_equal(rules.count, RULES);
    assert_string_equal(written(*state, &rules.items[1]), "G(x2 -> G !x3)");
}

/* The automata cannot decide these, and most are too long to write out. */
static void huge_formulas_keep_their_meaning(void **state) {
    const sample *s = all_short_traces(*state, OVER_BOTH);
    for (uint32_t nodes = 100; nodes <= 3200; nodes *= 2) {
        rng dice = {nodes};
        formula_pool pool = pool_new(*state, false);
        uint32_t top = pool_atom(&pool, 0);
        while (pool.nodes.count < nodes) {
            formula part = drawn(*state, &dice, DEFAULT_OPS);
            uint32_t right = nodes == 400 ? top : pool_add(&pool, &part);
            top = pool_node(&pool, OP_NOT, top, NO_NODE);
            top = pool_node(&pool, random_below(&dice, 2) ? OP_UNTIL : OP_IMPLIES, top, right);
        }
        formula f = pool_extract(*state, &pool, top);
        task job = task_for(*state, &f, "", OVER_BOTH);
        respelling plain = respell(*state, &job, &(syntax_graph){.dag = f}, true, PLAIN_EFFORT);
        assert_same_meaning(*state, s, &f, &plain.graph.dag);
        rule_list rules = formula_rules(*state, &f, 0, OVER_BOTH, PLAIN_EFFORT);
        uint32_t all = pool_add(&pool, &rules.items[0]);
        for (size_t i = 1; i < rules.count; i++) {
            all = pool_node(&pool, OP_AND, all, pool_add(&pool, &rules.items[i]));
        }
        formula g = pool_extract(*state, &pool, all);
        assert_same_meaning(*state, s, &f, &g);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(spelling_keeps_the_meaning),
        ARENA_TEST(rules_keep_the_meaning),
        ARENA_TEST(idle_parts_are_idle),
        ARENA_TEST(respelling_keeps_all_that_the_task_asks),
        ARENA_TEST(riddles_become_plain),
        ARENA_TEST(rules_read_as_people_write_them),
        ARENA_TEST(a_long_conjunction_is_respelt_and_split),
        ARENA_TEST(huge_formulas_keep_their_meaning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
