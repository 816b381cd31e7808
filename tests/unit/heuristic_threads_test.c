/* The heuristic engine, alone and ahead of the others. Its effort is counted, so nothing is timed.
 */
#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "heuristic/heuristic.h"
#include "heuristic/tree.h"
#include "ltl/parse.h"
#include "read/scan.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/outcome.h"
#include "support/randomised.h"
#include "support/ranking.h"
#include "support/small_task.h"
#include "task/verify.h"

enum {
    MILLISECOND = 1000000,
    SMALL_ROUNDS = 120,
    LISTED = 4
};

/* What the engine has posted, all of which has passed the final check. */
typedef struct {
    board known;
    front kept;
    void *engine;
} solo;

static void on_found(void *data, const syntax_graph *graph) {
    solo *s = data;
    graph_cost cost = {0};
    uint64_t size = verify_graph(s->known.memory, &s->known.job, graph, cost.levels);
    uint64_t errors = noise_errors(s->known.memory, s->known.job.traces, &graph->dag);
    front_add(&s->kept, (front_point){*graph, cost.levels, .errors = errors});
    s->known.best = size < s->known.best ? size : s->known.best;
}

static solo *solo_new(arena *memory, const task *job) {
    solo *s = ARENA_NEW(memory, solo);
    s->known = board_new(memory, job, on_found, s);
    s->kept = (front){memory, &s->known.job, .room = 1};
    s->known.kept = &s->kept;
    s->engine = HEURISTIC_ENGINE.open(memory, &s->known);
    return s;
}

/* Whether it comes to a graph of at most this size and these errors, within the effort. */
static bool reaches(solo *s, uint64_t size, uint64_t errors, uint64_t milliseconds) {
    for (uint64_t spent = 0; spent < milliseconds * MILLISECOND;
         spent = HEURISTIC_ENGINE.work(s->engine).effort) {
        HEURISTIC_ENGINE.advance(s->engine, (int64_t)(MILLISECOND + spent / 4));
        for (const front_point *p = s->kept.points.items;
             p < s->kept.points.items + s->kept.points.count; p++) {
            if (p->errors <= errors &&
                formula_size(s->known.memory, &p->graph.dag, s->known.job.measure) <= size) {
                return true;
            }
        }
    }
    return false;
}

static task planted_task(arena *memory, const char *written, sample_shape shape, uint64_t *size) {
    const interner *names =
        propositions_named(memory, (const char *[]){"x0", "x1", "x2", "x3", "x4", NULL});
    source in = {"planted", written, strlen(written)};
    formula planted = formula_parse(memory, span_whole(&in), &(formula_context){.names = names});
    *size = formula_size(memory, &planted, SIZE_TREE);
    return plain_task(memory, random_sample(memory, &(rng){1}, shape, &planted), SIZE_TREE);
}

static void rows_on_demand_are_those_of_the_whole_signature(void **state) {
    rng dice = {1};
    for (unsigned round = 0; round < test_rounds(300); round++) {
        arena *memory = arena_child(*state);
        sample_shape shape = {3, 1 + random_below(&dice, 900), 1 + round % 2 * 8, 9, round % 3};
        const sample *s = random_sample(memory, &dice, shape, NULL);
        trace_batch *tb =
            batch_new(memory, s, traces_by_length(memory, s), (uint32_t)s->traces.count);
        formula f = random_formula(memory, &dice, 3, LEARNABLE_OPS, 1 + round % 7);
        const uint64_t *whole = batch_evaluate(memory, tb, &f);
        tb->kernels = kernels_supported(round % 3) ? kernels_supported(round % 3) : tb->kernels;
        forest trees = {memory, tb, .operators = LEARNABLE_OPS};
        forest_open(&trees);
        tree *root = trees_of(&trees, &f)[f.root];
        for (unsigned i = 0; i < 3; i++) {
            uint32_t first = random_below(&dice, tb->rows);
            row_range rows = {first, first + 1 + random_below(&dice, tb->rows - first)};
            assert_memory_equal(tree_values(&trees, root, rows) + first * tb->words,
                                whole + first * tb->words,
                                (rows.end - first) * tb->words * sizeof *whole);
        }
        arena_free(memory);
    }
}

/* With any rules, named nodes, measure and noise. */
static task any_small_task(arena *memory, uint32_t seed, const char **rules) {
    task job = (seed % 3 ? small_task : small_noisy_task)(memory, seed, rules);
    job.any = false;
    return job;
}

static void it_posts_only_what_fits_and_mostly_the_best(void **state) {
    unsigned solvable = 0;
    unsigned solved = 0;
    for (uint32_t seed = 0; seed < test_rounds(SMALL_ROUNDS); seed++) {
        arena *memory = arena_child(*state);
        const char *rules = NULL;
        task job = any_small_task(memory, seed, &rules);
        ranking truth = brute_ranking(memory, &job);
        solo *s = solo_new(memory, &job);
        reaches(s, 0, 0, 6);
        graph_cost cost = s->kept.points.count ? cost_of(memory, &job, &front_best(&s->kept)->graph)
                                               : (graph_cost){{INT64_MAX}};
        solvable += truth.answers.count > 0;
        solved += truth.answers.count && !cost_compare(&cost, &truth.answers.items[0].cost);
        arena_free(memory);
    }
    assert_true(solvable > 0 && 10 * solved >= 8 * solvable);
}

static void ignore(void *data) {
    (void)data;
}

typedef struct {
    portfolio engines;
    solution *answer;
} listing;

/* As if the exact engines had been at work, so that the heuristic is due first. */
static void list_one(void *data) {
    listing *l = data;
    l->engines.tempo.exact = (uint64_t)8 * MILLISECOND;
    l->engines.plan.heuristic_is_due = true;
    assert_int_equal(portfolio_run(&l->engines, NO_SIZE), RUN_PROVED);
    l->answer = portfolio_give(&l->engines, true);
}

static void proofs_hold_when_it_goes_first(void **state) {
    unsigned from_heuristic = 0;
    for (uint32_t seed = 0; seed < test_rounds(SMALL_ROUNDS); seed++) {
        arena *memory = arena_child(*state);
        const char *rules = NULL;
        task job = any_small_task(memory, seed, &rules);
        job.wanted = seed % 2 ? LISTED : 1;
        ranking truth = brute_ranking(memory, &job);
        listing l = {
            .engines = {memory, CHOICE_AUTO, .known = {memory, ignore, .skips = SKIP_NONE}}};
        portfolio_restart(&l.engines, &job);
        budget limits;
        budget_init(&limits);
        for (size_t rank = 0; rank < LISTED && rank <= truth.answers.count; rank++) {
            assert_int_equal(fault_guard(&limits, list_one, &l, &(fault){0}), LTLEARN_OK);
            graph_cost cost = l.answer ? cost_of(memory, &job, &l.answer->graph) : (graph_cost){0};
            if (rank == truth.answers.count
                    ? l.answer != NULL
                    : !l.answer || cost_compare(&cost, &truth.answers.items[rank].cost)) {
                fail_msg("answer %zu is wrong with seed %u and\n%s", rank, seed, rules);
            }
            from_heuristic += l.answer && l.answer->finder == ENGINE_HEURISTIC;
        }
        portfolio_close(&l.engines);
        arena_free(memory);
    }
    assert_true(from_heuristic >= test_rounds(SMALL_ROUNDS) / 8);
}

static const char RULES[] = "G(x0 -> F x1) & G(x2 -> X x3) & (!x4 U x1) & G !(x0 & x4)";

static void it_recovers_rules_under_constraints_on_any_number_of_threads(void **state) {
    uint64_t size = 0;
    task job = planted_task(*state, RULES, (sample_shape){5, 400, 4, 6, ONLY_LASSOS}, &size);
    job.rules =
        compiled(*state, "no Or  all n: Imply | n.l in Literal  softno[1] Neg.l - Literal - And",
                 &job.traces->names);
    solo *runs[3];
    for (unsigned i = 0; i < COUNT_OF(runs); i++) {
        job.threads = i == 1 ? 3 : 1;
        job.seed = i == 2;
        runs[i] = solo_new(*state, &job);
        assert_true(reaches(runs[i], size, 0, 2000));
    }
    const formula *one = &front_best(&runs[0]->kept)->graph.dag;
    const formula *several = &front_best(&runs[1]->kept)->graph.dag;
    assert_int_equal(one->count, several->count);
    assert_memory_equal(one->nodes, several->nodes, one->count * sizeof *one->nodes);
    assert_int_equal(HEURISTIC_ENGINE.work(runs[0]->engine).effort,
                     HEURISTIC_ENGINE.work(runs[1]->engine).effort);
    assert_int_not_equal(HEURISTIC_ENGINE.work(runs[0]->engine).effort,
                         HEURISTIC_ENGINE.work(runs[2]->engine).effort);
}

static void it_finds_a_long_chain_of_events(void **state) {
    uint64_t size = 0;
    task job = planted_task(
        *state, "F(x0 & X F(x2 & X F(x1 & X F(x1 & X F(x3 & X F(x0 & X F(x3 & X F x2)))))))",
        (sample_shape){4, 300, 16, 16, ONLY_FINITE}, &size);
    job.threads = 2;
    assert_true(reaches(solo_new(*state, &job), size, 0, 3000));
}

/* The sample is larger than the batch, so that it takes counterexamples. */
static void it_keeps_a_front_on_a_large_noisy_sample(void **state) {
    uint64_t size = 0;
    task job = planted_task(*state, "G(x0 -> F x1) & (!x2 U x3)",
                            (sample_shape){4, 3000, 4, 8, BOTH_KINDS}, &size);
    sample *noisy = sample_sibling(*state, job.traces);
    uint64_t flipped = 0;
    for (size_t i = 0; i < job.traces->traces.count; i++) {
        const trace *t = &job.traces->traces.items[i];
        flipped += i % 50 == 0;
        sample_adopt(noisy, job.traces, t, t->positive != (i % 50 == 0));
    }
    job.traces = noisy;
    job.tradeoff = true;
    job.max_errors = noisy->traces.count;
    job.threads = 2;
    solo *s = solo_new(*state, &job);
    assert_true(reaches(s, size, flipped, 2000));
    assert_true(HEURISTIC_ENGINE.work(s->engine).counterexamples > 0);
    assert_true(s->kept.points.count > 2);
    for (const front_point *p = s->kept.points.items + 1;
         p < s->kept.points.items + s->kept.points.count; p++) {
        assert_true(p[-1].costs[0] < p->costs[0] && p[-1].errors > p->errors);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(rows_on_demand_are_those_of_the_whole_signature),
        ARENA_TEST(it_posts_only_what_fits_and_mostly_the_best),
        ARENA_TEST(proofs_hold_when_it_goes_first),
        ARENA_TEST(it_recovers_rules_under_constraints_on_any_number_of_threads),
        ARENA_TEST(it_finds_a_long_chain_of_events),
        ARENA_TEST(it_keeps_a_front_on_a_large_noisy_sample)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
