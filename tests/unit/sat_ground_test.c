/* Grounding agrees with the reference evaluator on a given graph: exactly where the slots hold all
 * of it, and as one possibility where an open graph holds only its top. */
#include "constraint/evaluate.h"
#include "sat/ground.h"
#include "sat/size.h"
#include "sat/solver.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/random_rules.h"
#include "support/randomised.h"

enum {
    ROUNDS = 1500,
    PROPOSITIONS = 2,
    MOST_NODES = 16
};

typedef struct {
    arena *memory;
    task job;
    const char *rules;
    syntax_graph graph;
    solver *solving;
    const slot_graph *slots;
    uint32_t places[MOST_NODES]; /* of the graph's nodes, among the nodes of `slots` */
} trial;

/* Which operator nodes get an unnamed slot: the first `count` in breadth-first order. */
static bool *nearest_nodes(const trial *t, uint32_t count) {
    const formula *f = &t->graph.dag;
    bool *nearest = ARENA_ARRAY(t->memory, bool, f->count);
    bool queued[MOST_NODES] = {0};
    uint32_t queue[MOST_NODES] = {f->root};
    uint32_t end = 1;
    uint32_t named = t->job.rules->named.count ? t->graph.named[0] : NO_NODE;
    queued[f->root] = true;
    if (named != NO_NODE && !queued[named] && t->job.measure != SIZE_TREE) {
        queued[queue[end++] = named] = true;
    }
    for (uint32_t at = 0; at < end && count; at++) {
        ltl_node node = f->nodes[queue[at]];
        if (node.op != OP_ATOM && queue[at] != named) {
            nearest[queue[at]] = true;
            count--;
        }
        for (unsigned i = 0; i < OPERATORS[node.op].arity; i++) {
            uint32_t child = i ? node.right : node.left;
            if (!queued[child]) {
                queued[queue[end++] = child] = true;
            }
        }
    }
    return nearest;
}

static void place_nodes(trial *t) {
    const slot_graph *g = t->slots;
    const bool *nearest = nearest_nodes(t, g->first_named - g->first_slot);
    uint32_t next = g->first_slot;
    for (uint32_t i = 0; i < t->graph.dag.count; i++) {
        ltl_node node = t->graph.dag.nodes[i];
        t->places[i] = node.op == OP_ATOM ? node.left : nearest[i] ? next++ : g->rest;
    }
    if (t->job.rules->named.count) {
        t->places[t->graph.named[0]] = g->first_named;
    }
}

/* Fixes what the slot, or the rest, holds. */
static void pin_slot(const trial *t, uint32_t place) {
    bool is[OP_COUNT] = {0};
    bool child[SIDE_COUNT][MOST_NODES] = {0};
    for (uint32_t i = 0; i < t->graph.dag.count; i++) {
        ltl_node node = t->graph.dag.nodes[i];
        for (unsigned which = 0; t->places[i] == place && which < OPERATORS[node.op].arity;
             which++) {
            is[node.op] = true;
            child[which][t->places[which ? node.right : node.left]] = true;
        }
    }
    const slot *s = slot_at(t->slots, place);
    for (size_t op = 0; op < COUNT_OF(is); op++) {
        CLAUSE(t->slots->gates, is[op] ? s->is[op] : -s->is[op]);
    }
    for (uint32_t i = 0; i < SIDE_COUNT * t->slots->nodes; i++) {
        literal edge = s->child[i % SIDE_COUNT][i / SIDE_COUNT];
        CLAUSE(t->slots->gates, child[i % SIDE_COUNT][i / SIDE_COUNT] ? edge : -edge);
    }
}

/* Demands what is true of the graph, which in a closed graph must be forced. */
static void confirm(const trial *t, literal truth) {
    circuit *c = t->slots->gates;
    bool forced = t->slots->rest != NO_NODE || solver_solve(t->solving, circuit_export(c, -truth),
                                                            NO_CONFLICT_LIMIT) == VERDICT_NONE;
    CLAUSE(c, truth);
    if (!forced ||
        solver_solve(t->solving, circuit_export(c, LIT_TRUE), NO_CONFLICT_LIMIT) != VERDICT_FOUND) {
        fail_msg("in %s graph:\n%s", t->slots->rest == NO_NODE ? "a closed" : "an open", t->rules);
    }
}

static void confirm_amount(const trial *t, const quantity *q, int64_t amount) {
    circuit *c = t->slots->gates;
    confirm(t, linear_at_most(t->memory, c, &q->sum, amount));
    confirm(t, circuit_or(c, q->may_exceed, -linear_at_most(t->memory, c, &q->sum, amount - 1)));
}

static void confirm_rules(const trial *t) {
    const program *rules = t->job.rules;
    grounder *g = grounder_new(t->memory, t->slots, rules);
    program part = *rules;
    part.facts.count = 1;
    for (size_t i = 0; i < rules->facts.count; i++) {
        part.facts.items = &rules->facts.items[i];
        literal holds = ground_fact(g, part.facts.items);
        confirm(t,
                program_first_failure(t->memory, &part, &t->graph) == NOT_FOUND ? holds : -holds);
    }
    int64_t *costs = ARENA_ARRAY(t->memory, int64_t, rules->priorities.count);
    part.objectives.count = 1;
    for (size_t i = 0; i < rules->objectives.count; i++) {
        objective *goal = part.objectives.items = &rules->objectives.items[i];
        program_costs(t->memory, &part, &t->graph, costs);
        confirm_amount(t, ground_objective(g, goal),
                       goal->maximise ? -costs[goal->level] : costs[goal->level]);
    }
    quantity size = {size_encode(t->memory, t->slots, t->job.measure),
                     t->slots->rest == NO_NODE ? LIT_FALSE : LIT_TRUE, LIT_FALSE};
    confirm_amount(t, &size, (int64_t)formula_size(t->memory, &t->graph.dag, t->job.measure));
}

static void check_slots(trial *t, uint32_t slots) {
    t->solving = solver_new(t->memory);
    circuit *c = circuit_new(t->memory, solver_sink(t->solving));
    t->slots = slots_new(t->memory, c, &t->job, slots,
                         slots < formula_operator_nodes(&t->graph.dag) ? GRAPH_OPEN : GRAPH_EXACT);
    place_nodes(t);
    CLAUSE(c, t->slots->root[t->places[t->graph.dag.root]]);
    for (uint32_t place = t->slots->first_slot; place < t->slots->nodes; place++) {
        pin_slot(t, place);
    }
    confirm_rules(t);
}

static void run_trial(arena *memory, uint32_t round) {
    rng dice = {round};
    trial t = {
        memory, {.operators = LEARNABLE_OPS, .measure = (size_measure)(round % 3)}, .rules = ""};
    t.job.traces =
        random_sample(memory, &dice, (sample_shape){PROPOSITIONS, 0, 1, 1, BOTH_KINDS}, NULL);
    formula f = random_formula(memory, &dice, PROPOSITIONS, LEARNABLE_OPS, 3 + round % 5);
    uint32_t named = random_below(&dice, f.count);
    t.graph = (syntax_graph){f, &named};
    rules_shape shape = {
        PROPOSITIONS, OP_BIT(f.nodes[named].op), f.nodes[named].op != OP_ATOM, 4, 2, 3, 0};
    t.rules = random_rules(memory, &dice, shape);
    t.job.rules = compiled(memory, t.rules, &t.job.traces->names);
    uint32_t operators = formula_operator_nodes(&f);
    check_slots(&t, operators);
    if (operators > shape.named + 1) {
        check_slots(&t, shape.named + 1 + random_below(&dice, operators - shape.named - 1));
    }
}

static void agrees_with_the_reference_evaluator(void **state) {
    for (uint32_t round = 0; round < test_rounds(ROUNDS); round++) {
        arena *memory = arena_child(*state);
        run_trial(memory, round);
        arena_free(memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(agrees_with_the_reference_evaluator)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
