/* Lists by meaning, "strongest", requirements on meaning and ltlearn_distinguish against brute
 * force. Here a formula's meaning is its verdicts on all short traces, which owes nothing to the
 * exact check. */
#include <string.h>

#include "api/answer.h"
#include "base/text.h"
#include "eval/batch.h"
#include "eval/reference.h"
#include "support/check.h"
#include "support/constraints.h"
#include "support/random_requirements.h"
#include "support/randomised.h"
#include "support/ranking.h"
#include "support/small_task.h"

enum {
    MOST_LISTED = 30,
    MOST_STRONGEST = 6
};

typedef struct {
    arena *memory;
    uint32_t seed;
    task job;
    const char *rules;
    random_requirements *asked; /* or NULL */
    const trace_batch *all_short;
    interner meanings;     /* of the formulas that fit, cheapest first */
    VEC(graph_cost) costs; /* the least of each */
} trial;

static universe universe_of(const sample *s) {
    size_t finite = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        finite += s->traces.items[i].loop == NO_LOOP;
    }
    return !finite ? OVER_INFINITE : finite < s->traces.count ? OVER_BOTH : OVER_FINITE;
}

static uint32_t meaning_of(trial *t, const formula *f) {
    arena *scratch = arena_child(t->memory);
    uint64_t *row = ARENA_ARRAY(scratch, uint64_t, t->all_short->words);
    batch_verdicts(t->all_short, batch_evaluate(scratch, t->all_short, f), row);
    uint32_t meaning = interner_add(&t->meanings, row, t->all_short->words * sizeof *row);
    arena_free(scratch);
    return meaning;
}

/* Half of the tasks have random rules. The others have none or a sketch's, and larger bounds. */
static void draw_task(trial *t) {
    static const char *const sketches[] = {"fact { root in G }", "fact { root.l in Literal }",
                                           "fact { root in Imply + Until and root.r = root.l.l }"};
    t->job = small_task(t->memory, t->seed / 2, &t->rules);
    rng dice = {t->seed + 1000};
    if (t->seed % 2) {
        uint32_t propositions = sample_propositions(t->job.traces);
        t->rules = random_below(&dice, 3) ? "" : sketches[random_below(&dice, COUNT_OF(sketches))];
        t->job.rules = compiled(t->memory, t->rules, &t->job.traces->names);
        t->job.max_nodes = propositions == 1 && __builtin_popcount(t->job.operators) <= 4 ? 4 : 3;
    }
    if (random_below(&dice, 3) == 0) {
        sample *positives = sample_sibling(t->memory, t->job.traces);
        for (size_t i = 0; i < t->job.traces->traces.count && i < 3; i++) {
            sample_adopt(positives, t->job.traces, &t->job.traces->traces.items[i], true);
        }
        t->job.traces = positives;
    }
    t->job.max_errors = random_below(&dice, 4) == 0;
}

/* They go with a formula that fits, so that many leave some answer. */
static void draw_requirements(trial *t, const ranking *truth) {
    rng dice = {t->seed + 2000};
    const sample *s = t->job.traces;
    uint32_t count = (uint32_t)truth->answers.count;
    formula planted =
        count ? pool_extract(t->memory, &truth->pool,
                             truth->answers.items[random_below(&dice, count)].number)
              : random_formula(t->memory, &dice, sample_propositions(s), DEFAULT_OPS, 2);
    t->asked = requirements_draw(t->memory, &dice, s, universe_of(s), &planted);
}

static trial trial_new(arena *parent, uint32_t seed, bool has_requirements) {
    arena *memory = arena_child(parent);
    trial t = {memory, seed, .meanings = {.memory = memory}};
    draw_task(&t);
    ranking truth = brute_ranking(memory, &t.job);
    if (has_requirements) {
        draw_requirements(&t, &truth);
    }
    t.all_short = t.asked ? t.asked->all_short
                          : short_traces_over(memory, t.job.traces, universe_of(t.job.traces));
    for (size_t i = 0; i < truth.answers.count; i++) {
        formula f = pool_extract(memory, &truth.pool, truth.answers.items[i].number);
        if ((!t.asked || requirements_are_met(t.asked, &f)) &&
            meaning_of(&t, &f) == t.costs.count) {
            VEC_PUSH(memory, t.costs, truth.answers.items[i].cost);
        }
    }
    return t;
}

static void set(ltlearn_problem *problem, const char *name, const char *value) {
    assert_int_equal(ltlearn_set(problem, name, value), LTLEARN_OK);
}

static void add_traces(const trial *t, ltlearn_problem *problem) {
    const sample *s = t->job.traces;
    uint32_t width = sample_propositions(s);
    for (uint32_t p = 0; p < width; p++) {
        assert_int_equal(ltlearn_add_proposition(problem, interner_string(&s->names, p)),
                         LTLEARN_OK);
    }
    if (t->asked) {
        requirements_add_input(t->asked, problem);
    }
    for (size_t i = 0; i < s->occurrences.count; i++) {
        add_trace_to(t->memory, problem, s, &s->traces.items[s->occurrences.items[i].trace]);
    }
}

static ltlearn_problem *problem_of(const trial *t, const char *choice, const char *flag) {
    static const char *const measures[] = {"edges", "nodes", "tree"};
    text operators = {.memory = t->memory};
    FOR_EACH_OPERATOR(op, t->job.operators) {
        text_printf(&operators, "%s%s", operators.length ? "," : "", OPERATORS[op].symbol);
    }
    ltlearn_problem *problem = ltlearn_new();
    set(problem, "operators", text_string(&operators));
    set(problem, "size", measures[t->job.measure]);
    set(problem, "max-nodes", text_format(t->memory, "%u", t->job.max_nodes));
    set(problem, "max-errors", t->job.max_errors ? "1" : "0");
    set(problem, "threads", "1");
    set(problem, "engine", choice);
    if (flag) {
        set(problem, flag, "true");
    }
    if (t->asked) {
        requirements_set_options(t->asked, problem);
    }
    add_traces(t, problem);
    assert_int_equal(ltlearn_add_constraints(problem, "rules", t->rules), LTLEARN_OK);
    return problem;
}

static void expect(const trial *t, bool condition, const char *claim) {
    if (!condition) {
        fail_msg("seed %u: not true that %s\n%s", t->seed, claim, t->rules);
    }
}

/* The answer must be proved, new, and the cheapest spelling of its meaning, which is returned. */
static uint32_t take(trial *t, ltlearn_problem *problem, bool *given, const ltlearn_formula **dag) {
    const ltlearn_answer *answer = NULL;
    expect(t, ltlearn_next(problem, &answer) == LTLEARN_OK, "there is a further answer");
    expect(t, answer->status == LTLEARN_OPTIMAL, "it is optimal");
    uint32_t meaning = meaning_of(t, &answer->found->graph.dag);
    expect(t, meaning < t->costs.count && !given[meaning], "it fits and is new");
    graph_cost cost = {0};
    memcpy(cost.levels, answer->solved.costs,
           answer->solved.cost_count * sizeof *answer->solved.costs);
    expect(t, cost_compare(&cost, &t->costs.items[meaning]) == 0, "no equivalent is cheaper");
    expect(t, ltlearn_answer_rounds(answer) == (t->asked ? t->asked->rounds : 0),
           "the rounds are counted");
    given[meaning] = true;
    *dag = answer->found;
    return meaning;
}

static void expect_end(const trial *t, ltlearn_problem *problem) {
    const ltlearn_answer *answer = NULL;
    ltlearn_result result = ltlearn_next(problem, &answer);
    expect(t,
           t->costs.count ? result == LTLEARN_DONE : ltlearn_answer_status(answer) == LTLEARN_UNSAT,
           "the list ends");
}

static void check_distinguishing(const trial *t, ltlearn_problem *problem,
                                 const ltlearn_formula **dags, size_t count) {
    bool accepts[MOST_LISTED];
    const char *written = NULL;
    assert_int_equal(ltlearn_distinguish(problem, dags, count, accepts, &written), LTLEARN_OK);
    expect(t, (written != NULL) == (count > 1), "different meanings have a trace");
    if (!written) {
        return;
    }
    ltlearn_problem *reader = ltlearn_new();
    const char *content = text_format(t->memory, "names: x0 x1\n+ %s\n", written);
    assert_int_equal(ltlearn_read_text(reader, "trace", content, strlen(content)), LTLEARN_OK);
    size_t lassos = ltlearn_count(problem, LTLEARN_LASSOS);
    size_t finite = t->job.traces->occurrences.count - lassos;
    expect(t, ltlearn_count(reader, LTLEARN_LASSOS) ? lassos || !finite : finite,
           "the trace is of the sample's kind");
    size_t accepting = 0;
    for (size_t i = 0; i < count; i++) {
        expect(t,
               *reference_verdicts(t->memory, reader->file.traces, &dags[i]->graph.dag) ==
                   accepts[i],
               "the verdicts are right");
        accepting += accepts[i];
    }
    expect(t, accepting > 0 && accepting < count, "the trace splits the formulas");
    ltlearn_free(reader);
}

static void check_list(trial *t, const char *choice, size_t most) {
    ltlearn_problem *problem = problem_of(t, choice, NULL);
    bool *given = ARENA_ARRAY(t->memory, bool, t->costs.count);
    const ltlearn_formula *dags[MOST_LISTED];
    size_t count = 0;
    for (; count < t->costs.count && count < most; count++) {
        uint32_t meaning = take(t, problem, given, &dags[count]);
        expect(t, cost_compare(&t->costs.items[meaning], &t->costs.items[count]) == 0,
               "the best comes first");
    }
    if (count == t->costs.count) {
        expect_end(t, problem);
    }
    if (!t->asked) {
        check_distinguishing(t, problem, dags, t->seed % 3 || count < 2 ? count : 2);
    }
    ltlearn_free(problem);
}

static bool is_strongest(const trial *t, uint32_t meaning) {
    const uint64_t *own = t->meanings.keys.items[meaning].bytes;
    for (uint32_t other = 0; other < t->costs.count; other++) {
        const uint64_t *theirs = t->meanings.keys.items[other].bytes;
        uint64_t escapes = other == meaning;
        for (size_t w = 0; w < t->all_short->words && !escapes; w++) {
            escapes = theirs[w] & ~own[w];
        }
        if (!escapes) {
            return false;
        }
    }
    return true;
}

static void check_strongest(trial *t, const char *choice, size_t most) {
    size_t all = 0;
    for (uint32_t meaning = 0; meaning < t->costs.count; meaning++) {
        all += is_strongest(t, meaning);
    }
    ltlearn_problem *problem = problem_of(t, choice, "strongest");
    bool *given = ARENA_ARRAY(t->memory, bool, t->costs.count);
    for (size_t i = 0; i < all && i < most; i++) {
        const ltlearn_formula *dag = NULL;
        expect(t, is_strongest(t, take(t, problem, given, &dag)), "nothing is stronger");
    }
    if (all < most) {
        expect_end(t, problem);
    }
    ltlearn_free(problem);
}

/* The SAT engine alone is slow where there are many spellings, so it gets short lists. */
static void answers_agree_with_brute_force(void **state) {
    unsigned ambiguous = 0;
    for (uint32_t seed = 0; seed < test_rounds(100); seed++) {
        trial t = trial_new(*state, seed, false);
        check_list(&t, "auto", MOST_LISTED);
        check_strongest(&t, "auto", MOST_STRONGEST);
        if (seed % 6 == 1 && t.job.max_nodes < 4) {
            check_list(&t, "sat", 4);
            check_strongest(&t, "sat", 1);
        }
        ambiguous += t.costs.count > 1;
        arena_free(t.memory);
    }
    assert_true(ambiguous >= test_rounds(30));
}

/* Whatever the way to list them, the first answer is a best one, and the checks agree with it. */
static void check_first(trial *t, const char *flag) {
    ltlearn_problem *problem = problem_of(t, "auto", flag);
    const ltlearn_answer *answer = NULL;
    expect(t, ltlearn_next(problem, &answer) == LTLEARN_OK, "there is an answer");
    expect(t, (answer->found != NULL) == (t->costs.count > 0), "it has a formula if one fits");
    for (bool is_first = true; answer && answer->found; is_first = false) {
        expect(t, meaning_of(t, &answer->found->graph.dag) < t->costs.count, "it fits");
        graph_cost cost = cost_of(t->memory, &t->job, &answer->found->graph);
        expect(t,
               !is_first || answer->status != LTLEARN_OPTIMAL ||
                   cost_compare(&cost, t->costs.items) == 0,
               "what is optimal is the best");
        const size_t *wrong = NULL;
        size_t count = 0;
        assert_int_equal(ltlearn_check_traces(problem, answer->found, &wrong, &count), LTLEARN_OK);
        expect(t, count == answer->solved.errors && (!count || *wrong == *answer->solved.wrong),
               "the errors have the user's numbers");
        if (!is_first) {
            break;
        }
        expect(t, ltlearn_next(problem, &answer) <= LTLEARN_DONE, "the list goes on or ends");
    }
    ltlearn_free(problem);
}

static void requirements_agree_with_brute_force(void **state) {
    unsigned answered = 0;
    unsigned hopeless = 0;
    for (uint32_t seed = 0; seed < test_rounds(200); seed++) {
        trial t = trial_new(*state, seed, true);
        check_list(&t, "auto", MOST_STRONGEST);
        check_strongest(&t, "auto", 2);
        check_first(&t, (const char *[]){"any", "tradeoff", "all-spellings"}[seed % 3]);
        if (seed % 6 == 1 && t.job.max_nodes < 4) {
            check_list(&t, "sat", 2);
            check_strongest(&t, "sat", 1);
        }
        answered += t.costs.count > 0;
        hopeless += t.costs.count == 0;
        arena_free(t.memory);
    }
    assert_true(answered >= test_rounds(40) && hopeless >= test_rounds(20));
}

static void a_trace_splits_formulas_evenly(void **state) {
    (void)state;
    static const char *const written[] = {
        "X X X X X X X X X a", "G a", "a & G X a", "G b", "G(a & b)", "b & G F b"};
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_read_text(problem, "f", "+ cycle{a b}", 12), LTLEARN_OK);
    const ltlearn_formula *dags[COUNT_OF(written)];
    for (size_t i = 0; i < COUNT_OF(written); i++) {
        assert_int_equal(ltlearn_parse(problem, "f", written[i], &dags[i]), LTLEARN_OK);
    }
    bool accepts[COUNT_OF(written)];
    const char *split = NULL;
    assert_int_equal(ltlearn_distinguish(problem, dags, 6, accepts, &split), LTLEARN_OK);
    assert_int_equal(accepts[0] + accepts[1] + accepts[2] + accepts[3] + accepts[4] + accepts[5],
                     3);
    assert_int_equal(ltlearn_distinguish(problem, dags + 1, 2, NULL, &split), LTLEARN_OK);
    assert_null(split);
    assert_int_equal(ltlearn_distinguish(problem, NULL, 2, NULL, &split), LTLEARN_MISUSE);
    ltlearn_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(answers_agree_with_brute_force),
        ARENA_TEST(requirements_agree_with_brute_force),
        cmocka_unit_test(a_trace_splits_formulas_evenly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
