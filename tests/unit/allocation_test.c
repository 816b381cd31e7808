/* Whichever allocation fails, a public call gives an error or a right answer, and leaks nothing. */
#include "support/starving.h"

static const char EVENTUALLY[] =
    "names: a b\n+ _; cycle{a}\n+ _; _; a; cycle{_}\n- cycle{b}\n- cycle{_}\n";
static const char RESPONSE[] = "+ a; cycle{b}\n+ cycle{_}\n+ cycle{a; b}\n+ a; _; b; cycle{_}\n"
                               "- b; cycle{a}\n- a; cycle{_}\n- _; a; b; a; cycle{_}\n";
static const char PREFIXES[] = "+ cycle{a; b}\n+ _; b; ...\n- a; a b; ...\n";

typedef struct {
    const char *name;
    const char *task;
    const char *const *options; /* names and values by turns */
    const char *constraints;
    const char *old; /* to repair, or if it starts with G to weaken */
    unsigned answers;
    ltlearn_status status; /* of the first */
    unsigned most;         /* see starve */
} learning;

static const ltlearn_formula *parsed(trial *t, const char *written) {
    const ltlearn_formula *dag = NULL;
    CALL(t, ltlearn_parse(t->problem, "formula", written, &dag));
    return dag;
}

static void load(trial *t, const learning *given) {
    CALL(t, ltlearn_set(t->problem, "threads", "2"));
    set_options(t, given->options);
    CALL(t, ltlearn_read_text(t->problem, "task", given->task, strlen(given->task)));
    if (given->constraints) {
        CALL(t, ltlearn_add_constraints(t->problem, "rules", given->constraints));
    }
    if (given->old) {
        const ltlearn_formula *old = parsed(t, given->old);
        CALL(t, (given->old[0] == 'G' ? ltlearn_weaken : ltlearn_repair)(t->problem, old));
    }
}

static void require_fit(trial *t, const ltlearn_formula *dag) {
    const size_t *wrong = NULL;
    size_t count = 0;
    scarcity_end();
    insist(t,
           ltlearn_check_traces(t->problem, dag, &wrong, &count) == LTLEARN_OK &&
               count <= ltlearn_count(t->problem, LTLEARN_MAX_ERRORS),
           "an answer does not fit");
}

/* False if the lack of memory ended the stream. */
static bool take_answer(trial *t, ltlearn_status expected) {
    const ltlearn_answer *answer = NULL;
    ltlearn_result result = ltlearn_next(t->problem, &answer);
    if (result == LTLEARN_NO_MEMORY && scarcity.has_struck) {
        return false;
    }
    insist(t, result == LTLEARN_OK, "ltlearn_next failed");
    uint64_t optimum = in_plenty(t, ltlearn_answer_size(answer));
    ltlearn_status status = ltlearn_answer_status(answer);
    if (status != expected) {
        insist(t, scarcity.has_struck && (status == LTLEARN_FEASIBLE || status == LTLEARN_UNKNOWN),
               "a false proof");
        insist(t, expected != LTLEARN_OPTIMAL || ltlearn_answer_lower_bound(answer) <= optimum,
               "a false lower bound");
        if (status == LTLEARN_FEASIBLE) {
            require_fit(t, ltlearn_answer_formula(answer));
        }
        return false;
    }
    if (status == LTLEARN_OPTIMAL) {
        size_t levels = 0;
        const int64_t *costs = ltlearn_answer_costs(answer, &levels);
        observe(t, hash_bytes(costs, levels * sizeof *costs));
    }
    ltlearn_cause cause = ltlearn_answer_cause(answer);
    insist(t, in_plenty(t, cause) == cause || cause == LTLEARN_CAUSE_NONE, "a false cause");
    return true;
}

static void learn(trial *t, const void *data) {
    const learning *given = data;
    load(t, given);
    for (unsigned i = 0; i < given->answers && take_answer(t, given->status); i++) {
    }
}

static void learning_gives_an_error_or_a_right_answer(void **state) {
    (void)state;
    const learning cases[] = {
        {"search", RESPONSE, .answers = 1, .most = 400},
        {"nodes", RESPONSE, WORDS("size", "nodes", "max-nodes", "4"), .answers = 1, .most = 100},
        {"sat", EVENTUALLY, WORDS("engine", "sat"), .answers = 1, .most = 150},
        {"list", EVENTUALLY, .answers = 2, .most = 50},
        {"meanings", EVENTUALLY, .answers = 14, .most = 40},
        {"tautology", "+ cycle{a}\n+ cycle{_}\n", .answers = 1, .most = 40},
        {"respelling", "+ cycle{_}\n- _; a; cycle{_}\n- a; cycle{_}\n", .answers = 1, .most = 150},
        {"strongest", EVENTUALLY, WORDS("strongest", "true", "max-nodes", "3"), .answers = 2,
         .most = 60},
        {"strongest by sat", EVENTUALLY,
         WORDS("strongest", "true", "max-nodes", "2", "engine", "sat"), .answers = 1, .most = 30},
        {"expected", "1;0::1\n---\n0;1::0\n---\nG,F,!\n---\n[2]\n---\nx0\n",
         WORDS("expected", "true"), .answers = 1, .most = 100},
        {"constraints", EVENTUALLY, NULL, "pred p[n: DAGNode] { n in F }\nfact { p[root] }",
         .answers = 1, .most = 500},
        {"objectives", EVENTUALLY, WORDS("max-nodes", "2", "prefer", "a"), "soft[2] fact { no G }",
         .answers = 1, .most = 50},
        {"sketch", RESPONSE, WORDS("sketch", "G(? -> ?)", "require", "a"), .answers = 1,
         .most = 50},
        {"shape", EVENTUALLY, WORDS("shape", "nnf,tree", "forbid", "b"), .answers = 1, .most = 50},
        {"repair", EVENTUALLY, .old = "F b", .answers = 1, .most = 40},
        {"weaken", "+ a c; a b\n- a\n", .old = "G(a -> b)", .answers = 1, .most = 25},
        {"invariant", "+ a; b\n- a b\n- _; a\n", WORDS("shape", "invariant,cnf"), .answers = 1,
         .most = 40},
        {"start", EVENTUALLY, WORDS("start", "F a & X F a", "answers", "2"), .answers = 2,
         .most = 40},
        {"heuristic", RESPONSE, WORDS("engine", "heuristic", "any", "true", "shape", "nnf"),
         .answers = 1, .status = LTLEARN_FEASIBLE, .most = 60},
        {"noise", RESPONSE, WORDS("max-errors", "1", "engine", "sat"), .answers = 1, .most = 40},
        {"tradeoff", EVENTUALLY, WORDS("tradeoff", "true", "engine", "sat"), .answers = 2,
         .most = 60},
        {"prefixes", PREFIXES, .answers = 2, .most = 80},
        {"bounds", PREFIXES, WORDS("implies", "F b", "implied-by", "G(!a & b)"), .answers = 1,
         .most = 60},
        {"bad start", PREFIXES, WORDS("implied-by", "G a"), .answers = 1, .status = LTLEARN_UNSAT,
         .most = 40},
        {"clash", "+ cycle{a}\n- a; cycle{a}\n", .answers = 1, .status = LTLEARN_UNSAT,
         .most = 200},
        {"bound", RESPONSE, WORDS("max-nodes", "1"), .answers = 1, .status = LTLEARN_UNSAT,
         .most = 100},
        {"contradiction", EVENTUALLY, WORDS("max-nodes", "2"), "fact { some F }\nfact { no F }",
         .answers = 1, .status = LTLEARN_UNSAT, .most = 50},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        starve(cases[i].name, learn, &cases[i], cases[i].most);
    }
}

static ltlearn_verdict check_on_one_run(void *data, const ltlearn_formula *candidate,
                                        const char **content, size_t *length) {
    const char *spelt = ltlearn_formula_text(candidate, "prefix");
    (void)data;
    if (!spelt || strcmp(spelt, "a") != 0) {
        return spelt ? LTLEARN_HOLDS : LTLEARN_UNDECIDED;
    }
    *content = "+ cycle{b}\n";
    *length = strlen(*content);
    return LTLEARN_REFUTED;
}

static void learn_with_checker(trial *t, const void *data) {
    load(t, data);
    CALL(t, ltlearn_set_checker(t->problem, check_on_one_run, NULL));
    if (take_answer(t, LTLEARN_OPTIMAL)) {
        const char *added = NULL;
        CALL(t, (added = ltlearn_counterexamples(t->problem)) ? LTLEARN_OK : LTLEARN_NO_MEMORY);
        insist(t, strcmp(added, "names: a b\n+ cycle{b}\n") == 0, "the checker's trace is lost");
    }
}

static void so_does_a_checker_in_the_loop(void **state) {
    (void)state;
    starve("checker", learn_with_checker,
           &(learning){.task = "names: a b\n+ cycle{a}\n- cycle{_}\n"}, 80);
}

/* Random labels keep the search busy for long enough to start a second thread. */
static void learn_in_threads(trial *t, const void *data) {
    (void)data;
    set_options(t, WORDS("threads", "2", "any", "true"));
    CALL(t, ltlearn_add_proposition(t->problem, "a"));
    CALL(t, ltlearn_add_proposition(t->problem, "b"));
    rng dice = {1};
    for (unsigned n = 0; n < 24; n++) {
        bool values[16];
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            values[i] = random_below(&dice, 2);
        }
        CALL(t, ltlearn_add_trace(t->problem, n % 2, values, 8, n % 3 ? 4 : LTLEARN_FINITE));
    }
    take_answer(t, LTLEARN_FEASIBLE);
}

static void so_does_a_team(void **state) {
    (void)state;
    starve("team", learn_in_threads, NULL, 12);
}

static void check(trial *t, const void *data) {
    (void)data;
    CALL(t, ltlearn_read_file(t->problem, PROJECT_ROOT "/examples/mutex.sample"));
    CALL(t, ltlearn_read_constraints(t->problem, PROJECT_ROOT "/examples/mutex.constraints"));
    const ltlearn_formula *dag = NULL;
    CALL_GIVES(t, LTLEARN_BAD_INPUT, ltlearn_parse(t->problem, "formula", "G misspelt", &dag));
    observe_text(t, ltlearn_message(t->problem));
    dag = parsed(t, "G(cs0 -> F cs1)");
    const size_t *wrong = NULL;
    size_t count = 0;
    CALL(t, ltlearn_check_traces(t->problem, dag, &wrong, &count));
    observe(t, hash_bytes(wrong, count * sizeof *wrong));
    const char *said = NULL;
    CALL(t, ltlearn_check_constraints(t->problem, dag, &said));
    observe(t, said != NULL);
    CALL(t, ltlearn_explain(t->problem, dag, 0, 80, &said));
    observe_text(t, said);
    const ltlearn_formula *pair[] = {dag, parsed(t, "G !(cs0 & cs1)")};
    CALL(t, ltlearn_distinguish(t->problem, pair, 2, NULL, &said));
    observe_text(t, said);
    for (size_t i = 0; ltlearn_syntax(i); i++) {
        CALL(t, (said = ltlearn_formula_text(dag, ltlearn_syntax(i))) ? LTLEARN_OK
                                                                      : LTLEARN_NO_MEMORY);
        observe_text(t, said);
    }
}

static void checking_gives_an_error_or_the_same_verdict(void **state) {
    (void)state;
    starve("check", check, NULL, 200);
}

static void list_rules(trial *t, const void *data) {
    CALL(t, ltlearn_add_propositions_of(t->problem, "formula", data));
    const ltlearn_formula *dag = parsed(t, data);
    const ltlearn_formula *const *rules = NULL;
    size_t count = 0;
    CALL(t, (rules = ltlearn_formula_rules(dag, &count)) ? LTLEARN_OK : LTLEARN_NO_MEMORY);
    insist(t, count == 2, "a rule is missing");
    for (size_t i = 0; i < count; i++) {
        const char *said = NULL;
        CALL(t, (said = ltlearn_formula_text(rules[i], "infix")) ? LTLEARN_OK : LTLEARN_NO_MEMORY);
        observe_text(t, said);
    }
}

static void listing_rules_gives_an_error_or_the_same_rules(void **state) {
    (void)state;
    starve("rules", list_rules, "!F((c -> (d -> b)) -> (a & a & e))", 200);
}

static void compare(trial *t, const void *data) {
    const char *const *texts = data;
    CALL(t, ltlearn_set(t->problem, "names", "b"));
    CALL(t, ltlearn_add_propositions_of(t->problem, "first", texts[0]));
    CALL(t, ltlearn_add_propositions_of(t->problem, "second", texts[1]));
    const ltlearn_formula *first = parsed(t, texts[0]);
    const ltlearn_formula *second = parsed(t, texts[1]);
    ltlearn_relation relation = LTLEARN_EQUIVALENT;
    const char *evidence = NULL;
    CALL(t, ltlearn_compare(t->problem, first, second, &relation, &evidence));
    observe(t, relation);
    observe_text(t, evidence);
}

static void comparing_gives_an_error_or_the_same_relation(void **state) {
    (void)state;
    starve("compare", compare, WORDS("G(a -> XXb)", "G(a -> Fb)"), 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(learning_gives_an_error_or_a_right_answer),
        cmocka_unit_test(so_does_a_checker_in_the_loop),
        cmocka_unit_test(so_does_a_team),
        cmocka_unit_test(checking_gives_an_error_or_the_same_verdict),
        cmocka_unit_test(listing_rules_gives_an_error_or_the_same_rules),
        cmocka_unit_test(comparing_gives_an_error_or_the_same_relation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
