/* The SAT engine lists what brute force lists, on random samples and constraints. */
#include "sat/sat.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/random_rules.h"
#include "support/randomised.h"
#include "support/ranking.h"

enum {
    PLAIN_ROUNDS = 36,
    RULES_ROUNDS = 150,
    LONGEST_LIST = 25
};

typedef struct {
    arena *memory;
    const task *job;
    const char *rules;
    bool found;
    formula best;
    graph_cost cost;
    board known;
    front kept;
    int64_t turn; /* its effort */
} witness;

static void expect(const witness *w, bool holds, const char *what) {
    if (!holds) {
        fail_msg("%s, with measure %d, bound %u and\n%s", what, w->job->measure, w->job->max_nodes,
                 w->rules);
    }
}

static void on_found(void *data, const syntax_graph *graph) {
    witness *w = data;
    graph_cost cost = cost_of(w->memory, w->job, graph);
    expect(w, graph_fits(w->memory, w->job, graph), "a graph does not fit");
    expect(w, !w->found || cost_compare(&cost, &w->cost) < 0, "a graph is no improvement");
    w->found = true;
    w->best = formula_copy(w->memory, &graph->dag);
    w->cost = cost;
    front_add(&w->kept, (front_point){*graph, .costs = cost.levels});
    w->known.best = formula_size(w->memory, &graph->dag, w->job->measure);
}

static bool next_answer(void *sat, witness *w) {
    w->found = false;
    w->kept = (front){w->memory, w->job, .room = 1};
    w->known.kept = &w->kept;
    w->known.best = NO_SIZE;
    for (int64_t effort = w->turn; !SAT_ENGINE.advance(sat, effort); effort += 1 + effort / 8) {
    }
    return w->found;
}

typedef struct {
    arena *memory;
    const task *job;
    uint64_t size;
} smallest;

static void note_size(void *data, const syntax_graph *graph) {
    smallest *s = data;
    arena *scratch = arena_child(s->memory);
    uint64_t size = formula_size(scratch, &graph->dag, s->job->measure);
    if (size < s->size && graph_fits(scratch, s->job, graph)) {
        s->size = size;
    }
    arena_free(scratch);
}

static uint64_t least_size(arena *memory, const task *job) {
    smallest s = {memory, job, UINT64_MAX};
    brute_graphs(memory, job, note_size, &s);
    return s.size;
}

/* Returns whether the task has an answer. */
static bool check_listing(arena *memory, const task *job, const char *rules, bool hinted) {
    ranking truth = brute_ranking(memory, job);
    witness w = {.memory = memory,
                 .job = job,
                 .rules = rules,
                 .turn = job->max_nodes % 2 ? 2 : UNLIMITED_EFFORT};
    w.known = board_new(memory, job, on_found, &w);
    void *sat = SAT_ENGINE.open(memory, &w.known);
    if (hinted && truth.answers.count) {
        w.known.lower = least_size(memory, job);
    }
    interner listed = {.memory = memory};
    for (uint32_t rank = 0; rank < truth.answers.count && rank < LONGEST_LIST; rank++) {
        expect(&w, next_answer(sat, &w), "an answer is missing");

        uint32_t number = pool_add(&truth.pool, &w.best);
        expect(&w, interner_add(&listed, &number, sizeof number) == rank, "an answer is repeated");
        if (!job->any) {
            expect(&w, !cost_compare(&w.cost, &truth.answers.items[rank].cost), "a cost is wrong");
            expect(&w, w.known.lower == formula_size(memory, &w.best, job->measure),
                   "a bound is wrong");
        }
        VEC_PUSH(memory, w.known.excluded, w.best);
        w.known.lower = 0;
    }
    if (truth.answers.count <= LONGEST_LIST) {
        expect(&w, !next_answer(sat, &w), "the list does not end");
    }
    return truth.answers.count > 0;
}

/* The more propositions and nodes, the fewer operators, to keep brute force quick. */
static task random_task(arena *memory, rng *dice, uint32_t round, uint32_t traces) {
    uint32_t propositions = 1 + random_below(dice, 2);
    task job = {.max_nodes = 2 + random_below(dice, 3),
                .measure = (size_measure)(round % 3),
                .threads = 1,
                .any = random_below(dice, 10) == 0};
    const int most_operators[] = {8, 8, 4, 2};
    do {
        job.operators = random_operators(dice);
    } while (__builtin_popcount(job.operators) > most_operators[propositions + job.max_nodes - 3]);
    formula planted = random_formula(memory, dice, propositions, job.operators, job.max_nodes);
    sample_shape shape = {propositions, traces, 1, 5, (trace_kinds)(round / 3 % 3)};
    job.traces = random_sample(memory, dice, shape, random_below(dice, 8) ? &planted : NULL);
    return job;
}

static void agrees_without_constraints(void **state) {
    uint32_t solvable = 0;
    uint32_t rounds = test_rounds_at_least(PLAIN_ROUNDS);
    for (uint32_t round = 0; round < rounds; round++) {
        arena *memory = arena_child(*state);
        rng dice = {round};
        task job = random_task(memory, &dice, round, 12);
        job.rules = compiled(memory, "", &job.traces->names);
        solvable += check_listing(memory, &job, "", round % 4 == 0);
        arena_free(memory);
    }
    assert_in_range(solvable, rounds / 2, rounds - 1);
}

static void agrees_with_constraints(void **state) {
    uint32_t solvable = 0;
    for (uint32_t round = 0; round < test_rounds(RULES_ROUNDS); round++) {
        arena *memory = arena_child(*state);
        rng dice = {round};
        task job = random_task(memory, &dice, round, random_below(&dice, 6));
        rules_shape shape = {sample_propositions(job.traces), job.operators, .depth = 2};
        shape.named = random_below(&dice, 3);
        shape.optional = round % 3;
        shape.facts = random_below(&dice, 3);
        shape.objectives = random_below(&dice, 3);
        const char *rules = random_rules(memory, &dice, shape);
        job.rules = compiled(memory, rules, &job.traces->names);
        solvable += check_listing(memory, &job, rules, round % 4 == 0);
        arena_free(memory);
    }
    assert_in_range(solvable, test_rounds(RULES_ROUNDS) / 4, test_rounds(RULES_ROUNDS) - 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(agrees_without_constraints),
                                       ARENA_TEST(agrees_with_constraints)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
