/* What the structure engine proves, the SAT engine proves alone. */
#include <ltlearn.h>
#include <string.h>

#include "base/text.h"
#include "support/check.h"
#include "support/randomised.h"

enum {
    ROUNDS = 60
};

typedef ltlearn_result reviser(ltlearn_problem *problem, const ltlearn_formula *old);

typedef struct {
    const char *planted, *old;
    reviser *revise;
    const char *options[8]; /* names and values by turns */
    const char *where;
    const char *traces;
    unsigned later; /* answers */
} use_case;

static const char *literal(arena *memory, rng *dice) {
    const char *sign = random_below(dice, 3) ? "" : "!";
    return text_format(memory, "%s%c", sign, 'a' + random_below(dice, 4));
}

/* The pattern with a random literal for each $. */
static const char *filled(arena *memory, rng *dice, const char *pattern) {
    text out = {.memory = memory};
    for (; *pattern; pattern++) {
        text_put(&out, *pattern == '$' ? literal(memory, dice) : (char[]){*pattern, 0});
    }
    return text_string(&out);
}

static const char *one_of(arena *memory, rng *dice, const char *const *patterns, size_t count) {
    return filled(memory, dice, patterns[random_below(dice, (uint32_t)count)]);
}

static const char *draw_traces(arena *memory, const char *planted, uint32_t seed) {
    ltlearn_problem *problem = ltlearn_new();
    const char *options[] = {"names",     "a,b,c,d",
                             "length",    "1-3",
                             "positives", seed % 2 ? "12" : "4",
                             "negatives", seed % 4 < 2 ? "12" : "4",
                             "seed",      text_format(memory, "%u", seed),
                             "ending",    seed % 5 ? "loop" : "finite"};
    for (size_t i = 0; i < COUNT_OF(options); i += 2) {
        assert_int_equal(ltlearn_set(problem, options[i], options[i + 1]), LTLEARN_OK);
    }
    const char *written = NULL;
    bool is_complete = false;
    assert_int_equal(ltlearn_generate(problem, "planted", planted, &is_complete), LTLEARN_OK);
    assert_int_equal(ltlearn_export(problem, "sample", &written), LTLEARN_OK);

    written = text_format(memory, "%s", written);
    ltlearn_free(problem);
    return written;
}

/* The status and the costs. Counts an answer whose bound is the structure engine's. */
static const char *verdict(arena *memory, const use_case *c, const char *engine,
                           unsigned *by_structure) {
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_set(problem, "engine", engine), LTLEARN_OK);
    for (const char *const *option = c->options; *option; option += 2) {
        assert_int_equal(ltlearn_set(problem, option[0], option[1]), LTLEARN_OK);
    }
    assert_int_equal(ltlearn_read_text(problem, "traces", c->traces, strlen(c->traces)),
                     LTLEARN_OK);
    assert_int_equal(ltlearn_add_constraints(problem, "where", c->where), LTLEARN_OK);
    const ltlearn_formula *old = NULL;
    if (c->revise) {
        assert_int_equal(ltlearn_parse(problem, "old", c->old, &old), LTLEARN_OK);
        assert_int_equal(c->revise(problem, old), LTLEARN_OK);
    }
    text said = {.memory = memory};
    const ltlearn_answer *answer = NULL;
    for (unsigned rank = 0; rank <= c->later && ltlearn_next(problem, &answer) == LTLEARN_OK;
         rank++) {
        size_t levels = 0;
        const int64_t *costs = ltlearn_answer_costs(answer, &levels);
        text_printf(&said, " status %d", (int)ltlearn_answer_status(answer));
        for (size_t i = 0; i < levels; i++) {
            text_printf(&said, " %lld", (long long)costs[i]);
        }
        const char *prover = ltlearn_answer_bound_by(answer);
        *by_structure += prover && strcmp(prover, "structure") == 0;
    }
    ltlearn_free(problem);
    return text_string(&said);
}

static void compare_engines(arena *state, use_case (*draw)(arena *, rng *, uint32_t)) {
    unsigned by_structure = 0;
    for (uint32_t seed = 0; seed < test_rounds(ROUNDS); seed++) {
        arena *memory = arena_child(state);
        use_case c = draw(memory, &(rng){seed}, seed);
        c.traces = draw_traces(memory, c.planted, seed);
        c.where = c.where ? c.where : "";
        const char *expected = verdict(memory, &c, "sat", &by_structure);
        const char *got = verdict(memory, &c, "auto", &by_structure);
        if (strcmp(got, expected) != 0) {
            fail_msg("%s, not %s, with seed %u, %s from %s, %s and\n%s", got, expected, seed,
                     c.planted, c.old ? c.old : "nothing", c.where, c.traces);
        }
        arena_free(memory);
    }
    assert_true(by_structure >= test_rounds(ROUNDS) / 5);
}

static const char *measure_of(uint32_t seed) {
    return (const char *[]){"edges", "tree", "nodes"}[seed % 3];
}

static use_case draw_invariant(arena *memory, rng *dice, uint32_t seed) {
    static const char *const PLANTED[] = {"G(($ | $) & ($ | $))", "G(($ | $ | $) & $)",
                                          "G(($ | $ | $) & ($ | $))",
                                          "G((a | b | $) & (a | b | $))"};
    return (use_case){
        one_of(memory, dice, PLANTED, COUNT_OF(PLANTED)),
        .options = {"shape", "invariant,cnf", "size", measure_of(seed), "max-nodes", "7"},
        .where = seed % 7 ? NULL : "lone Neg"};
}

static use_case draw_weakening(arena *memory, rng *dice, uint32_t seed) {
    static const char *const OLD[] = {"$ -> $", "($ & $) -> $", "$ | $", "$", "$ -> X $"};
    static const char *const EXCUSES[] = {"$", "$", "$ & $", "$ | $", "false"};
    const char *parts[4];
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        parts[i] = one_of(memory, dice, i % 2 ? EXCUSES : OLD, i == 3 ? 2 : COUNT_OF(OLD));
    }
    return (use_case){
        text_format(memory, "G((%s) | %s) & G((%s) | %s)", parts[0], parts[1], parts[2], parts[3]),
        text_format(memory, "G(%s) & G(%s)", parts[0], parts[2]),
        ltlearn_weaken,
        {"size", measure_of(seed), "max-nodes", "16"},
        .where = seed % 7 ? NULL : "softno[1] Or",
        .later = seed % 4 == 2};
}

static use_case draw_repair(arena *memory, rng *dice, uint32_t seed) {
    static const char *const OLD[] = {"G(a -> b)", "a U b", "F(b & X c)", "c -> F d"};
    static const char *const ADDED[] = {"& F $", "| G $", "U $", "& X $"};
    const char *old = one_of(memory, dice, OLD, COUNT_OF(OLD));
    const char *turned = seed % 4 || old[0] != 'a' ? old : "b U a";
    return (use_case){
        text_format(memory, "(%s) %s", turned, one_of(memory, dice, ADDED, COUNT_OF(ADDED))), old,
        ltlearn_repair,
        .options = {"max-errors", seed % 6 ? "0" : "1", "max-nodes", "6", "start",
                    text_format(memory, "(%s) & a", old)}};
}

static void invariants_agree(void **state) {
    compare_engines(*state, draw_invariant);
}

static void weakenings_agree(void **state) {
    compare_engines(*state, draw_weakening);
}

static void repairs_agree(void **state) {
    compare_engines(*state, draw_repair);
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(invariants_agree), ARENA_TEST(weakenings_agree),
                                       ARENA_TEST(repairs_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
