/* Through the public API: both engines in turns prove what the SAT engine proves alone, and give
 * one formula on any number of threads. */
#include <ltlearn.h>

#include "base/text.h"
#include "support/check.h"
#include "support/randomised.h"

enum {
    PROPOSITIONS = 3,
    LONGEST = 12
};

typedef struct {
    const char *rules, *measure, *most_nodes;
} variant;

typedef struct {
    ltlearn_status status;
    uint64_t size;
    const char *text;
} result;

/* Labelled by (x0 U X x1) & F G x2. */
static const sample *planted_sample(arena *memory, uint64_t seed) {
    static const ltl_node NODES[] = {
        {OP_ATOM, 0, NO_NODE},       {OP_ATOM, 1, NO_NODE}, {OP_ATOM, 2, NO_NODE},
        {OP_NEXT, 1, NO_NODE},       {OP_UNTIL, 0, 3},      {OP_ALWAYS, 2, NO_NODE},
        {OP_EVENTUALLY, 5, NO_NODE}, {OP_AND, 4, 6}};
    formula planted = {NODES, COUNT_OF(NODES), COUNT_OF(NODES) - 1};
    sample_shape shape = {PROPOSITIONS, 100, 4, LONGEST, ONLY_LASSOS};
    return random_sample(memory, &(rng){seed}, shape, &planted);
}

static void add_traces(ltlearn_problem *problem, const sample *s) {
    for (uint32_t p = 0; p < PROPOSITIONS; p++) {
        assert_int_equal(ltlearn_add_proposition(problem, interner_string(&s->names, p)),
                         LTLEARN_OK);
    }
    for (size_t i = 0; i < s->traces.count; i++) {
        const trace *t = &s->traces.items[i];
        bool values[PROPOSITIONS * LONGEST];
        for (uint32_t at = 0; at < t->length * PROPOSITIONS; at++) {
            values[at] = letter_has(s, t->steps[at / PROPOSITIONS], at % PROPOSITIONS);
        }
        assert_int_equal(ltlearn_add_trace(problem, t->positive, values, t->length, t->loop),
                         LTLEARN_OK);
    }
}

static result learn(arena *memory, const sample *s, variant v, const char *option,
                    const char *value) {
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_set(problem, "size", v.measure), LTLEARN_OK);
    assert_int_equal(ltlearn_set(problem, "max-nodes", v.most_nodes), LTLEARN_OK);
    assert_int_equal(ltlearn_set(problem, option, value), LTLEARN_OK);
    add_traces(problem, s);
    assert_int_equal(ltlearn_add_constraints(problem, "rules", v.rules), LTLEARN_OK);
    const ltlearn_answer *answer = NULL;
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_OK);
    const ltlearn_formula *found = ltlearn_answer_formula(answer);
    result r = {ltlearn_answer_status(answer), found ? ltlearn_answer_size(answer) : 0,
                text_format(memory, "%s", found ? ltlearn_formula_text(found, "infix") : "")};
    ltlearn_free(problem);
    return r;
}

static void turns_agree_with_the_sat_engine(void **state) {
    static const variant VARIANTS[] = {
        {"fact { root in And and root.r in Until }", "edges", "6"},
        {"fact { root in And and root.r in F }", "tree", "6"},
        {"fact { root in And and root.r in F }", "nodes", "5"},
        {"fact { root in And and root.r in F }", "edges", "4"},
        {"one sig Later extends F {} fact { root.l = Later and root in And }", "edges", "6"},
        {"one sig Aside extends Neg {} fact { root in And and root.l in F }", "edges", "6"},
        {"fact { root in And and root.l in F and some Neg }", "edges", "5"},
        {"fact { root in Or and no l & r }", "edges", "6"},
        {"fact { no Or + Neg + Imply }", "edges", "5"}};
    for (size_t i = 0; i < COUNT_OF(VARIANTS); i++) {
        const sample *s = planted_sample(*state, i);
        result alone = learn(*state, s, VARIANTS[i], "engine", "sat");
        result one = learn(*state, s, VARIANTS[i], "threads", "1");
        result several = learn(*state, s, VARIANTS[i], "threads", "3");
        assert_int_equal(one.status, alone.status);
        assert_int_equal(one.size, alone.size);
        assert_int_equal(several.status, one.status);
        assert_string_equal(several.text, one.text);
        result any = learn(*state, s, VARIANTS[i], "any", "true");
        assert_int_equal(any.status == LTLEARN_UNSAT, alone.status == LTLEARN_UNSAT);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(turns_agree_with_the_sat_engine)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
