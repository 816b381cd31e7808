/* Whatever the explanation of `unsat` claims is true, by brute force and at any effort. */
#include <string.h>

#include "api/answer.h"
#include "api/problem.h"
#include "diagnose/core.h"
#include "eval/noise.h"
#include "eval/reference.h"
#include "search/closure.h"
#include "support/check.h"
#include "support/outcome.h"
#include "support/randomised.h"
#include "support/ranking.h"
#include "support/small_task.h"

enum {
    ROUNDS = 120,
    AMPLE_EFFORT = 1500
};

typedef struct {
    arena *memory;
    const task *job;
    bool found;
} witness_search;

static void note_fit(void *data, const syntax_graph *graph) {
    witness_search *w = data;
    if (!w->found) {
        arena *scratch = arena_child(w->memory);
        w->found = graph_fits(scratch, w->job, graph);
        arena_free(scratch);
    }
}

static bool fits(arena *memory, const task *whole, task_parts set, uint32_t bound) {
    task part;
    assert_true(parts_task(memory, whole, set, &part));
    part.max_nodes = bound;
    witness_search w = {memory, &part, false};
    brute_graphs(memory, &part, note_fit, &w);
    return w.found;
}

static uint32_t brute_reach(const task *job) {
    return __builtin_popcount(job->operators) <= 2 ? 4 : 3;
}

static bool is_minimal(arena *memory, const task *job, task_parts core, part_kind kind) {
    for (size_t i = 0; i < core.of[kind].count; i++) {
        if (!fits(memory, job, parts_without(memory, core, kind, i, 1), job->max_nodes)) {
            return false;
        }
    }
    return true;
}

/* What is wrong with the diagnosis, or NULL. */
static const char *flaw(arena *memory, const task *job, const diagnosis *d, bool ample) {
    task_parts whole = parts_all(memory, job);
    uint32_t reach = brute_reach(job);
    if (fits(memory, job, d->core, job->max_nodes)) {
        return "a formula fits the core";
    }
    if (d->at_any_size &&
        (d->larger_fits || fits(memory, job, d->core, reach) || fits(memory, job, whole, reach))) {
        return "a larger formula fits";
    }
    if (d->enough && d->enough <= reach && !fits(memory, job, whole, d->enough)) {
        return "the bound would not do";
    }
    if (d->enough && d->enough <= reach + 1 && !program_optional_nodes(job->rules) &&
        fits(memory, job, whole, d->enough - 1)) {
        return "a smaller bound would do";
    }
    /* The few tasks on which the effort runs out have named nodes, or no formula of any size. */
    if (ample && d->enough && !job->rules->named.count &&
        !(is_minimal(memory, job, d->core, PART_TRACE) &&
          is_minimal(memory, job, d->core, PART_FACT))) {
        return "the core is not minimal";
    }
    return NULL;
}

static void every_claim_is_true(void **state) {
    uint32_t causes[LTLEARN_CAUSE_CONFLICT + 1] = {0};
    for (uint32_t seed = 0; seed < test_rounds_at_least(ROUNDS); seed++) {
        arena *memory = arena_child(*state);
        const char *rules = NULL;
        task job = small_task(memory, seed, &rules);
        if (!fits(memory, &job, parts_all(memory, &job), job.max_nodes)) {
            bool ample = seed % 4 != 0;
            diagnosis d = diagnosis_new(memory, &job);
            diagnose(memory, memory, &job, ample ? AMPLE_EFFORT : seed % 100, &d);
            const char *wrong = flaw(memory, &job, &d, ample);
            if (wrong) {
                fail_msg("seed %u: %s, with\n%s", seed, wrong, rules);
            }
            causes[diagnosis_cause(&d)]++;
        }
        arena_free(memory);
    }
    for (size_t cause = 0; cause < COUNT_OF(causes); cause++) {
        assert_int_not_equal(causes[cause], 0);
    }
}

static void every_claim_is_true_with_errors_allowed(void **state) {
    uint32_t narrowed = 0;
    for (uint32_t seed = 0; seed < test_rounds_at_least(ROUNDS / 2); seed++) {
        arena *memory = arena_child(*state);
        const char *rules = NULL;
        task job = small_noisy_task(memory, seed, &rules);
        if (noise_unavoidable(memory, job.traces) <= job.max_errors &&
            !fits(memory, &job, parts_all(memory, &job), job.max_nodes)) {
            diagnosis d = diagnosis_new(memory, &job);
            diagnose(memory, memory, &job, AMPLE_EFFORT, &d);
            const char *wrong = flaw(memory, &job, &d, false);
            if (wrong) {
                fail_msg("seed %u: %s, with\n%s", seed, wrong, rules);
            }
            narrowed += d.narrowed && d.core.of[PART_TRACE].count;
        }
        arena_free(memory);
    }
    assert_int_not_equal(narrowed, 0);
}

/* Applies every operator to every pair of formulas with different values, by the reference
 * evaluator, until no new values come up. */
static bool some_formula_fits(arena *memory, const task *job) {
    const sample *s = job->traces;
    formula_pool pool = pool_new(memory, false);
    interner seen = {.memory = memory};
    VEC(uint32_t) kept = {0};
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        pool_atom(&pool, p);
    }
    for (uint32_t node = 0; node < pool.nodes.count; node++) {
        formula f = pool_extract(memory, &pool, node);
        if (noise_errors(memory, s, &f) <= job->max_errors) {
            return true;
        }
        bool *all = ARENA_ARRAY(memory, bool, s->traces.count * s->longest);
        bool *values = ARENA_ARRAY(memory, bool, f.count * s->longest);
        for (size_t i = 0; i < s->traces.count; i++) {
            const trace *t = &s->traces.items[i];
            reference_values(s, t, &f, values);
            memcpy(all + i * s->longest, values + (size_t)f.root * t->length, t->length);
        }
        if (interner_add(&seen, all, s->traces.count * s->longest) < kept.count) {
            continue;
        }
        VEC_PUSH(memory, kept, node);
        FOR_EACH_OPERATOR(op, job->operators) {
            for (size_t i = 0; i < kept.count; i++) {
                bool is_binary = OPERATORS[op].arity == 2;
                pool_node(&pool, op, node, is_binary ? kept.items[i] : NO_NODE);
                pool_node(&pool, op, kept.items[i], is_binary ? node : NO_NODE);
            }
        }
    }
    return false;
}

static void the_closure_and_the_search_agree_with_brute_force(void **state) {
    uint32_t results[INSEPARABLE + 1] = {0};
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        sample *traces = random_sample(memory, &dice, (sample_shape){2, 3, 1, 2, BOTH_KINDS}, NULL);
        task job = plain_task(memory, traces, SIZE_TREE);
        job.operators = random_operators(&dice);
        job.max_errors = seed % 4 == 0;
        separability result = closure_separates(memory, traces, job.operators, job.max_errors);
        assert_int_equal(result, some_formula_fits(memory, &job) ? SEPARABLE : INSEPARABLE);
        assert_int_equal(result == INSEPARABLE, search_outcome(memory, &job).size == NOTHING_FITS);
        results[result]++;
        arena_free(memory);
    }
    assert_true(results[SEPARABLE] && results[INSEPARABLE]);
}

static ltlearn_problem *problem_of(const char *bound, const char *rules) {
    static const char traces[] = "+ _; cycle{a}\n+ a; cycle{_}\n- cycle{_}\n";
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_set(problem, "max-nodes", bound), LTLEARN_OK);
    assert_int_equal(ltlearn_read_text(problem, "f", traces, strlen(traces)), LTLEARN_OK);
    assert_int_equal(ltlearn_add_constraints(problem, "c", rules), LTLEARN_OK);
    return problem;
}

static void the_api_lists_the_parts(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_of("5", "fact { no X\n root in Literal }");
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    assert_int_equal(ltlearn_answer_cause(answer), LTLEARN_CAUSE_CONFLICT);
    assert_string_equal(ltlearn_answer_item(answer, LTLEARN_FACTS_INVOLVED, 0),
                        "c:2: root in Literal");
    assert_string_equal(ltlearn_answer_item(answer, LTLEARN_TRACES_INVOLVED, 0), "f:1");
    assert_null(ltlearn_answer_item(answer, LTLEARN_FACTS_INVOLVED, 1));
    assert_null(ltlearn_answer_item(answer, LTLEARN_TRACES_INVOLVED, 1));
    ltlearn_free(problem);
}

static void explain(void *data) {
    ltlearn_problem *problem = data;
    unsat_report report = unsat_explain(problem->kept, problem->memory, &problem->limits,
                                        &problem->stream.job, false);
    assert_int_equal(report.cause, LTLEARN_CAUSE_NONE);
    assert_contains(report.message, "nothing fits within the bound");
}

static void an_interrupted_explanation_claims_no_more_than_the_proof(void **state) {
    (void)state;
    ltlearn_problem *problem = problem_of("1", "fact { root in G }");
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    ltlearn_interrupt(problem);
    fault caught;
    assert_int_equal(fault_guard(&problem->kept_limits, explain, problem, &caught), LTLEARN_OK);
    ltlearn_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_claim_is_true),
        ARENA_TEST(every_claim_is_true_with_errors_allowed),
        ARENA_TEST(the_closure_and_the_search_agree_with_brute_force),
        cmocka_unit_test(the_api_lists_the_parts),
        cmocka_unit_test(an_interrupted_explanation_claims_no_more_than_the_proof),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
