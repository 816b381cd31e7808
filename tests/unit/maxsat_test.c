/* The optimum of the MaxSAT instance is that of brute force, and the API reads models back. */
#include "sat/maxsat.h"

#include <string.h>

#include "api/problem.h"
#include "base/text.h"
#include "sat/solver.h"
#include "support/check.h"
#include "support/randomised.h"
#include "support/ranking.h"
#include "support/small_task.h"

enum {
    ROUNDS = 200
};

static literal wire_of(const literal *inputs, int32_t x) {
    return x > 0 ? inputs[x] : -inputs[-x];
}

/* A cheapest model, or NULL. It knows nothing of the instance but its clauses and weights. */
static const bool *best_model(arena *memory, const maxsat *m) {
    solver *s = solver_new(memory);
    circuit *c = circuit_new(memory, solver_sink(s));
    literal *inputs = ARENA_ARRAY(memory, literal, (size_t)m->variables + 1);
    for (int32_t v = 1; v <= m->variables; v++) {
        inputs[v] = circuit_input(c);
    }
    literal_list clause = {0};
    for (size_t i = 0; i < m->hard.count; i++) {
        if (m->hard.items[i]) {
            VEC_PUSH(memory, clause, wire_of(inputs, m->hard.items[i]));
        } else {
            circuit_clause(c, clause.items, clause.count);
            clause.count = 0;
        }
    }
    linear cost = {0};
    for (size_t i = 0; i < m->soft.count; i++) {
        linear_add(memory, &cost, -wire_of(inputs, m->soft.items[i].wanted),
                   m->soft.items[i].weight);
    }
    assert_true(linear_greatest(&cost) < m->top);
    bool *best = NULL;
    for (int64_t limit = m->top;; limit = maxsat_cost(m, best) - 1) {
        int32_t within = circuit_export(c, linear_at_most(memory, c, &cost, limit));
        if (solver_solve(s, within, NO_CONFLICT_LIMIT) == VERDICT_NONE) {
            return best;
        }
        best = ARENA_ARRAY(memory, bool, (size_t)m->variables + 1);
        for (int32_t v = 1; v <= m->variables; v++) {
            best[v] = circuit_input_holds(c, solver_solution(s), inputs[v]);
        }
    }
}

static bool has_cost(arena *memory, const task *job, const maxsat *m, const bool *model,
                     const graph_cost *wanted) {
    graph_cost stated = {0};
    for (size_t i = 0; i < job->rules->priorities.count; i++) {
        cost_digit digit = m->digits[i];
        stated.levels[i] = maxsat_cost(m, model) / digit.unit % digit.radix + digit.least;
    }
    syntax_graph graph = maxsat_graph(memory, m, model);
    graph_cost real = cost_of(memory, job, &graph);
    return graph_fits(memory, job, &graph) && !cost_compare(&stated, wanted) &&
           !cost_compare(&real, wanted);
}

static void the_optimum_is_that_of_brute_force(void **state) {
    uint32_t solvable = 0;
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        arena *memory = arena_child(*state);
        const char *rules = NULL;
        task job = (seed % 5 < 2 ? small_noisy_task : small_task)(memory, seed, &rules);
        ranking truth = brute_ranking(memory, &job);
        const maxsat *m = maxsat_new(memory, &job);
        const bool *model = best_model(memory, m);
        if (truth.answers.count
                ? !model || !has_cost(memory, &job, m, model, &truth.answers.items[0].cost)
                : model != NULL) {
            fail_msg("seed %u has the wrong optimum, with\n%s", seed, rules);
        }
        solvable += model != NULL;
        arena_free(memory);
    }
    assert_in_range(solvable, test_rounds(ROUNDS) / 8, test_rounds(ROUNDS) - 1);
}

static void the_api_decodes_before_and_after_learning(void **state) {
    static const char traces[] = "+ _; cycle{a}\n+ a; cycle{_}\n- cycle{_}\n";
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_set(problem, "max-nodes", "2"), LTLEARN_OK);
    assert_int_equal(ltlearn_set(problem, "all-spellings", "true"), LTLEARN_OK);
    assert_int_equal(ltlearn_read_text(problem, "f", traces, strlen(traces)), LTLEARN_OK);
    const char *wcnf = NULL;
    assert_int_equal(ltlearn_export(problem, "wcnf", &wcnf), LTLEARN_OK);
    task job = problem_task(problem, *state);
    const maxsat *m = maxsat_new(*state, &job);
    assert_contains(wcnf, text_format(*state, "\np wcnf %d ", m->variables));
    const bool *model = best_model(*state, m);
    text output = {.memory = *state};
    text_put(&output, "v ");
    for (int32_t v = 1; v <= m->variables; v++) {
        text_put(&output, model[v] ? "1" : "0");
    }
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_decode_text(problem, "m", "v 1 0", 5, &answer), LTLEARN_BAD_INPUT);
    assert_contains(ltlearn_message(problem), "m:1:3: this is no model of this task");
    assert_int_equal(ltlearn_decode_file(problem, NULL, &answer), LTLEARN_MISUSE);
    for (int learnt = 0; learnt < 2; learnt++) {
        assert_int_equal(ltlearn_decode_text(problem, "m", output.chars, output.length, &answer),
                         LTLEARN_OK);
        assert_int_equal(ltlearn_answer_status(answer), LTLEARN_FEASIBLE);
        assert_string_equal(ltlearn_formula_text(ltlearn_answer_formula(answer), "infix"), "F a");
        assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
        assert_int_equal(ltlearn_answer_size(answer), 1 + learnt);
    }
    ltlearn_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_optimum_is_that_of_brute_force),
        ARENA_TEST(the_api_decodes_before_and_after_learning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
