/* With errors allowed, the public API gives what brute force gives, and so does the tradeoff. */
#include <string.h>

#include "api/answer.h"
#include "base/text.h"
#include "eval/noise.h"
#include "support/check.h"
#include "support/random_rules.h"
#include "support/randomised.h"
#include "support/ranking.h"

enum {
    ROUNDS = 168,
    MOST_TRACES = 30,
    LONGEST_LIST = 4
};

typedef enum {
    PLAIN,
    FACTS,
    OBJECTIVES,
    SKETCH,
    REPAIR,
    WEAKENING,
    UNBOUNDED, /* plain, and tried without the bound too */
    FLAVOURS
} flavour;

typedef struct {
    arena *memory;
    uint32_t seed;
    flavour kind;
    const char *traces, *rules, *operators, *sketch;
    uint32_t max_nodes, max_errors;
    task job; /* as the library reads all that */
    bool occurs[MOST_TRACES + 1];
    graph_cost best[MOST_TRACES + 1]; /* by the number of errors */
} noisy_case;

static void expect(const noisy_case *c, bool holds, const char *what) {
    if (!holds) {
        fail_msg("seed %u: %s, with %u errors, %u nodes of %s, and\n%s%s", c->seed, what,
                 c->max_errors, c->max_nodes, c->operators, c->traces, c->rules);
    }
}

/* Few and short words, so that many are repeated or in both classes. */
static const char *random_traces(arena *memory, rng *dice) {
    static const char *const letters[] = {"_", "x0", "x1", "x0 x1"};
    text out = {.memory = memory};
    text_put(&out, "names: x0 x1\n");
    trace_kinds kinds = (trace_kinds)random_below(dice, 3);
    for (uint32_t words = 3 + random_below(dice, 8); words > 0; words--) {
        uint32_t length = 1 + random_below(dice, 3);
        bool is_finite = kinds == ONLY_FINITE || (kinds == BOTH_KINDS && random_below(dice, 2));
        uint32_t loop = is_finite ? length : random_below(dice, length);
        text word = {.memory = memory};
        for (uint32_t step = 0; step < length; step++) {
            text_printf(&word, "%s%s%s", step ? "; " : "", step == loop ? "cycle{" : "",
                        letters[random_below(dice, 4)]);
        }
        bool positive = random_below(dice, 2);
        for (uint32_t left = random_below(dice, 2) ? 1 : 2 + random_below(dice, 2); left; left--) {
            text_printf(&out, "%c %s%s\n", positive == !random_below(dice, 8) ? '-' : '+',
                        text_string(&word), is_finite ? "" : "}");
        }
    }
    return text_string(&out);
}

static op_set choose_operators(noisy_case *c, rng *dice) {
    op_set needed =
        c->kind >= SKETCH && c->kind <= WEAKENING ? OP_BIT(OP_ALWAYS) | OP_BIT(OP_IMPLIES) : 0;
    op_set chosen = 0;
    do {
        chosen = random_operators(dice) | needed;
    } while (c->max_nodes == 3 && __builtin_popcount(chosen) > 4);
    text out = {.memory = c->memory};
    text_put(&out, "prop");
    FOR_EACH_OPERATOR(op, chosen) {
        text_printf(&out, ",%s", OPERATORS[op].symbol);
    }
    c->operators = text_string(&out);
    return chosen;
}

static void free_problem(void *problem) {
    ltlearn_free(problem);
}

/* `flag` is set to true. A NULL `errors` leaves "max-errors" unset. */
static ltlearn_problem *open_problem(const noisy_case *c, const char *choice, const char *flag,
                                     const char *errors, bool is_bounded) {
    static const char *const measures[] = {"edges", "nodes", "tree"};
    const char *bound = text_format(c->memory, "%u", c->max_nodes);
    const char *const options[][2] = {
        {"engine", choice},     {flag, "true"},
        {"threads", "1"},       {"operators", c->operators},
        {"sketch", c->sketch},  {"size", measures[c->seed % 3]},
        {"max-errors", errors}, {"max-nodes", is_bounded ? bound : NULL}};
    ltlearn_problem *problem = ltlearn_new();
    arena_defer(c->memory, free_problem, problem);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (options[i][1]) {
            assert_int_equal(ltlearn_set(problem, options[i][0], options[i][1]), LTLEARN_OK);
        }
    }
    assert_int_equal(ltlearn_read_text(problem, "t", c->traces, strlen(c->traces)), LTLEARN_OK);
    if (*c->rules) {
        assert_int_equal(ltlearn_add_constraints(problem, "c", c->rules), LTLEARN_OK);
    }
    if (c->kind == REPAIR || c->kind == WEAKENING) {
        const ltlearn_formula *old = NULL;
        assert_int_equal(ltlearn_parse(problem, "f", "G(x0 -> x1)", &old), LTLEARN_OK);
        assert_int_equal((c->kind == REPAIR ? ltlearn_repair : ltlearn_weaken)(problem, old),
                         LTLEARN_OK);
    }
    return problem;
}

static noisy_case random_case(arena *memory, uint32_t seed) {
    static const char *const sketches[] = {"G ?", "x0 -> ?", "? -> G x1", "G(? -> ?)"};
    rng dice = {seed};
    noisy_case c = {memory, seed, (flavour)(seed % FLAVOURS), random_traces(memory, &dice),
                    .rules = ""};
    c.max_nodes = 2 + random_below(&dice, 2);
    c.max_errors = 1 + random_below(&dice, 7);
    rules_shape shape = {2, choose_operators(&c, &dice), .depth = 2};
    if (c.kind == FACTS || c.kind == OBJECTIVES) {
        shape.named = random_below(&dice, 2);
        shape.facts = c.kind == FACTS || random_below(&dice, 2);
        shape.objectives = c.kind == OBJECTIVES ? 1 + random_below(&dice, 2) : 0;
        c.rules = random_rules(memory, &dice, shape);
    }
    c.sketch = c.kind == SKETCH ? sketches[random_below(&dice, COUNT_OF(sketches))] : NULL;
    return c;
}

static size_t engine_count(const noisy_case *c) {
    return c->kind == PLAIN || c->kind == UNBOUNDED ? 3 : 2;
}

static const char *const CHOICES[] = {"sat", "auto", "search"};

static graph_cost cost_in(const ltlearn_answer *answer) {
    graph_cost cost = {0};
    size_t count = 0;
    const int64_t *costs = ltlearn_answer_costs(answer, &count);
    memcpy(cost.levels, costs, count * sizeof *costs);
    return cost;
}

/* Takes the next answer, which must be optimal at this cost. Returns its errors. */
static size_t take(const noisy_case *c, ltlearn_problem *problem, const graph_cost *wanted) {
    const ltlearn_answer *answer = NULL;
    expect(c, ltlearn_next(problem, &answer) == LTLEARN_OK, ltlearn_message(problem));
    expect(c, ltlearn_answer_status(answer) == LTLEARN_OPTIMAL, "an answer is not optimal");
    graph_cost cost = cost_in(answer);
    expect(c, !cost_compare(&cost, wanted), "a cost is wrong");
    size_t count = 0;
    size_t checked_count = 0;
    const size_t *named = ltlearn_answer_errors(answer, &count);
    const size_t *checked = NULL;
    ltlearn_check_traces(problem, ltlearn_answer_formula(answer), &checked, &checked_count);
    expect(c, count == checked_count && (!count || !memcmp(named, checked, count * sizeof *named)),
           "other traces are misclassified");
    return count;
}

static void take_end(const noisy_case *c, ltlearn_problem *problem, bool is_first) {
    const ltlearn_answer *answer = NULL;
    if (is_first) {
        expect(c, ltlearn_next(problem, &answer) == LTLEARN_OK, ltlearn_message(problem));
        expect(c, ltlearn_answer_status(answer) == LTLEARN_UNSAT, "nothing should fit");
    }
    expect(c, ltlearn_next(problem, &answer) == LTLEARN_DONE, "the list does not end");
}

/* Only where no formula beyond the bound can be smaller. */
static void check_unbounded(const noisy_case *c, const char *errors, const graph_cost *best) {
    int64_t beyond = c->max_nodes + (c->job.measure == SIZE_EDGES ? 1 : 2);
    for (size_t e = 0; e < COUNT_OF(CHOICES) && best->levels[0] <= beyond; e++) {
        take(c, open_problem(c, CHOICES[e], "all-spellings", errors, false), best);
    }
}

static void the_best_formulas_are_those_of_brute_force(void **state) {
    uint32_t imperfect = 0;
    uint32_t unsat = 0;
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        noisy_case c = random_case(arena_child(*state), seed);
        const char *errors = text_format(c.memory, "%u", c.max_errors);
        c.job = problem_task(open_problem(&c, "sat", "all-spellings", errors, true), c.memory);
        ranking truth = brute_ranking(c.memory, &c.job);
        for (size_t e = 0; e < engine_count(&c); e++) {
            ltlearn_problem *problem = open_problem(&c, CHOICES[e], "all-spellings", errors, true);
            size_t wanted = e == 2 ? 1 : LONGEST_LIST;
            for (size_t rank = 0; rank < wanted && rank < truth.answers.count; rank++) {
                size_t count = take(&c, problem, &truth.answers.items[rank].cost);
                expect(&c, count <= c.max_errors, "there are too many errors");
                imperfect += count && !rank && !e;
            }
            if (truth.answers.count < wanted) {
                take_end(&c, problem, !truth.answers.count);
            }
        }
        if (c.kind == UNBOUNDED && truth.answers.count) {
            check_unbounded(&c, errors, &truth.answers.items[0].cost);
        }
        unsat += !truth.answers.count;
        arena_free(c.memory);
    }
    assert_true(imperfect >= test_rounds(ROUNDS) / 4 && unsat >= test_rounds(ROUNDS) / 8);
}

static void note_graph(void *data, const syntax_graph *graph) {
    noisy_case *c = data;
    arena *scratch = arena_child(c->memory);
    if (graph_fits(scratch, &c->job, graph)) {
        uint64_t errors = noise_errors(scratch, c->job.traces, &graph->dag);
        graph_cost cost = cost_of(scratch, &c->job, graph);
        if (!c->occurs[errors] || cost_compare(&cost, &c->best[errors]) < 0) {
            c->best[errors] = cost;
        }
        c->occurs[errors] = true;
    }
    arena_free(scratch);
}

/* The errors of the cheapest graph with fewer than these, the fewest of those, or SIZE_MAX. */
static size_t next_row(const noisy_case *c, size_t below) {
    size_t row = SIZE_MAX;
    for (size_t errors = 0; errors < below; errors++) {
        if (c->occurs[errors] &&
            (row == SIZE_MAX || cost_compare(&c->best[errors], &c->best[row]) < 0)) {
            row = errors;
        }
    }
    return row;
}

static void the_tradeoff_is_that_of_brute_force(void **state) {
    uint32_t longer = 0;
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        noisy_case c = random_case(arena_child(*state), seed);
        const char *errors = seed % 4 ? NULL : text_format(c.memory, "%u", c.max_errors);
        c.job = problem_task(open_problem(&c, "sat", "tradeoff", errors, true), c.memory);
        assert_int_equal(c.job.max_errors, errors ? c.max_errors : c.job.traces->occurrences.count);
        brute_graphs(c.memory, &c.job, note_graph, &c);
        for (size_t e = 0; e < engine_count(&c); e++) {
            ltlearn_problem *problem = open_problem(&c, CHOICES[e], "tradeoff", errors, true);
            size_t rows = 0;
            for (size_t row = MOST_TRACES + 1; (row = next_row(&c, row)) != SIZE_MAX; rows++) {
                expect(&c, take(&c, problem, &c.best[row]) == row, "fewer errors are possible");
            }
            take_end(&c, problem, !rows);
            longer += rows > 1 && !e;
        }
        arena_free(c.memory);
    }
    assert_true(longer >= test_rounds(ROUNDS) / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(the_best_formulas_are_those_of_brute_force),
                                       ARENA_TEST(the_tradeoff_is_that_of_brute_force)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
