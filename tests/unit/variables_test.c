/* Propositions from recorded values, against a direct evaluation of seeded random runs. */
#include <fnmatch.h>
#include <string.h>

#include "base/text.h"
#include "format/read_task.h"
#include "read/wildcard.h"
#include "support/check.h"
#include "support/randomised.h"
#include "variables/store.h"

enum {
    RUNS = 4,
    MOST_STEPS = 6,
    STEPS = RUNS * MOST_STEPS
};

/* `wide` has too many values in all runs together, but not in one. */
typedef struct {
    bool on;
    int n, wide;
    unsigned mode;
} state;

static const char *const MODES[] = {"idle", "busy", "halted"};

typedef struct {
    arena *memory;
    rng dice;
    state states[STEPS]; /* MOST_STEPS for each run */
    unsigned lengths[RUNS];
    const char *texts[RUNS];
} world;

static unsigned roll(world *w, unsigned count) {
    return random_below(&w->dice, count);
}

static const char *run_text(const world *w, unsigned run) {
    text out = {.memory = w->memory};
    for (unsigned step = 0; step < w->lengths[run]; step++) {
        state s = w->states[run * MOST_STEPS + step];
        text_printf(&out, "-> State: 1.%u <-\n p.on = %s\n n[1] = %d\n wide = %d\n mode = %s\n",
                    step + 1, s.on ? "TRUE" : "FALSE", s.n, s.wide, MODES[s.mode]);
    }
    return text_string(&out);
}

static world world_of(arena *memory, unsigned seed) {
    world w = {.memory = memory, .dice = {seed}};
    for (unsigned i = 0; i < STEPS; i++) {
        w.states[i] = (state){roll(&w, 2), (int)roll(&w, 4) - 1, (int)roll(&w, 40), roll(&w, 3)};
    }
    for (unsigned run = 0; run < RUNS; run++) {
        w.lengths[run] = 1 + roll(&w, MOST_STEPS);
        w.texts[run] = run_text(&w, run);
    }
    return w;
}

/* An expression, with its value in each state. */
typedef struct {
    const char *written;
    int values[STEPS];
} oracle;

static oracle random_condition(world *w, unsigned depth);

static oracle random_number(world *w, unsigned depth) {
    unsigned choice = roll(w, depth ? 7 : 3);
    int constant = (int)roll(w, 9) - 3;
    oracle a = choice > 2 ? random_number(w, depth - 1) : (oracle){0};
    oracle b = choice > 2 ? random_number(w, depth - 1) : (oracle){0};
    oracle c = choice == 6 ? random_condition(w, depth - 1) : (oracle){0};
    oracle made = {0};
    made.written =
        choice < 2    ? choice ? "wide" : "n[1]"
        : choice == 2 ? text_format(w->memory, "%d", constant)
        : choice < 6 ? text_format(w->memory, "(%s %c %s)", a.written, "+-*"[choice - 3], b.written)
                     : text_format(w->memory, "(%s ? %s : %s)", c.written, a.written, b.written);
    for (unsigned i = 0; i < STEPS; i++) {
        int x = a.values[i];
        int y = b.values[i];
        made.values[i] = (int[]){w->states[i].n, w->states[i].wide,  constant, x + y, x - y,
                                 x * y,          c.values[i] ? x : y}[choice];
    }
    return made;
}

static oracle random_comparison(world *w, unsigned depth) {
    static const char *const signs[] = {"=", "==", "!=", "#", "/=", "<", "<=", ">", ">="};
    unsigned sign = roll(w, COUNT_OF(signs));
    oracle a = random_number(w, depth);
    oracle b = random_number(w, depth);
    oracle made = {.written =
                       text_format(w->memory, "%s %s %s", a.written, signs[sign], b.written)};
    for (unsigned i = 0; i < STEPS; i++) {
        int d = a.values[i] - b.values[i];
        made.values[i] = (int[]){!d, !d, !!d, !!d, !!d, (d < 0), d <= 0, (d > 0), d >= 0}[sign];
    }
    return made;
}

static oracle random_condition(world *w, unsigned depth) {
    static const char *const signs[] = {"&", "|", "->", "xor", "="};
    unsigned choice = roll(w, depth ? 9 : 4);
    if (choice == 2 || choice == 3) {
        return random_comparison(w, depth);
    }
    unsigned mode = roll(w, COUNT_OF(MODES));
    oracle a = choice > 3 ? random_condition(w, depth - 1) : (oracle){0};
    oracle b = choice > 3 ? random_condition(w, depth - 1) : (oracle){0};
    oracle made = {0};
    made.written = choice == 0   ? "p.on"
                   : choice == 1 ? text_format(w->memory, "%s != mode", MODES[mode])
                                 : text_format(w->memory, "((%s) %s (%s))", a.written,
                                               signs[choice - 4], b.written);
    for (unsigned i = 0; i < STEPS; i++) {
        bool x = a.values[i];
        bool y = b.values[i];
        made.values[i] = (int[]){
            w->states[i].on, w->states[i].mode != mode, 0, 0, x && y, x || y, !x || y, x != y,
            x == y}[choice];
    }
    return made;
}

static void read_run(ltlearn_problem *problem, const char *content) {
    assert_int_equal(ltlearn_read_class_text(problem, true, "run", content, strlen(content)),
                     LTLEARN_OK);
}

static ltlearn_problem *finite_problem(void) {
    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_set(problem, "ending", "finite"), LTLEARN_OK);
    return problem;
}

static const ltlearn_formula *parsed(ltlearn_problem *problem, const char *written) {
    const ltlearn_formula *f = NULL;
    if (ltlearn_parse(problem, "f", written, &f) != LTLEARN_OK) {
        fail_msg("%s", ltlearn_message(problem));
    }
    return f;
}

/* A bit for each trace that the formula rejects. */
static unsigned rejected(ltlearn_problem *problem, const ltlearn_formula *f) {
    const size_t *wrong = NULL;
    size_t count = 0;
    assert_int_equal(ltlearn_check_traces(problem, f, &wrong, &count), LTLEARN_OK);
    unsigned bits = 0;
    for (size_t i = 0; i < count; i++) {
        bits |= 1U << wrong[i];
    }
    return bits;
}

static unsigned false_at(const world *w, const oracle *o, unsigned step) {
    unsigned bits = 0;
    for (unsigned run = 0; run < RUNS; run++) {
        bits |= (unsigned)(step >= w->lengths[run] || !o->values[run * MOST_STEPS + step]) << run;
    }
    return bits;
}

static const char *at_step(const world *w, unsigned step, const char *condition) {
    return text_format(w->memory, "%.*s%s", 2 * (int)step, "X X X X X X ", condition);
}

static void comparisons_have_their_values_and_read_back(void **memory) {
    for (unsigned seed = 0; seed < test_rounds(150); seed++) {
        world w = world_of(*memory, seed);
        ltlearn_problem *problem = finite_problem();
        for (unsigned run = 0; run < RUNS; run++) {
            read_run(problem, w.texts[run]);
        }
        for (unsigned round = 0; round < 8; round++) {
            oracle o = random_condition(&w, round % 3);
            unsigned step = roll(&w, MOST_STEPS);
            const ltlearn_formula *f = parsed(problem, at_step(&w, step, o.written));
            assert_int_equal(rejected(problem, f), false_at(&w, &o, step));
            for (const char *const *syntax = (const char *[]){"infix", "prefix", "nusmv", NULL};
                 *syntax; syntax++) {
                const ltlearn_formula *again = parsed(problem, ltlearn_formula_text(f, *syntax));
                assert_string_equal(ltlearn_formula_text(again, "prefix"),
                                    ltlearn_formula_text(f, "prefix"));
            }
        }
        ltlearn_free(problem);
    }
}

static const char *all_names(arena *memory, const ltlearn_problem *problem) {
    text out = {.memory = memory};
    for (size_t p = 0; p < ltlearn_count(problem, LTLEARN_PROPOSITIONS); p++) {
        text_printf(&out, "%s;", ltlearn_proposition(problem, p));
    }
    return text_string(&out);
}

static void order_and_split_do_not_count(void **memory) {
    for (unsigned seed = 0; seed < test_rounds(50); seed++) {
        world w = world_of(*memory, seed);
        ltlearn_problem *split = finite_problem();
        ltlearn_problem *whole = finite_problem();
        text joined = {.memory = *memory};
        for (unsigned run = 0; run < RUNS; run++) {
            read_run(split, w.texts[RUNS - 1 - run]);
            text_printf(&joined, "Trace Type: Simulation\n%s", w.texts[run]);
        }
        assert_int_equal(ltlearn_read_text(whole, "all", joined.chars, joined.length), LTLEARN_OK);
        assert_int_equal(ltlearn_count(whole, LTLEARN_POSITIVES), RUNS);
        assert_string_equal(all_names(*memory, split), all_names(*memory, whole));
        ltlearn_free(split);
        ltlearn_free(whole);
    }
}

static void what_was_handed_out_stays_valid(void **memory) {
    for (unsigned seed = 0; seed < test_rounds(50); seed++) {
        world w = world_of(*memory, seed);
        ltlearn_problem *problem = finite_problem();
        oracle o = random_condition(&w, 1);
        read_run(problem, w.texts[0]);
        const ltlearn_formula *f = parsed(problem, at_step(&w, 1, o.written));
        for (unsigned run = 1; run < RUNS; run++) {
            const char *before = all_names(*memory, problem);
            const ltlearn_formula *refused = NULL;
            assert_int_equal(ltlearn_parse(problem, "f", "wide > 99 & wdie > 9", &refused),
                             LTLEARN_BAD_INPUT);
            assert_string_equal(all_names(*memory, problem), before);
            read_run(problem, w.texts[run]);
            assert_memory_equal(all_names(*memory, problem), before, strlen(before));
        }
        assert_int_equal(rejected(problem, f), false_at(&w, &o, 1));
        ltlearn_free(problem);
    }
}

static const source *source_of(arena *memory, const char *content) {
    return arena_copy(memory, &(source){"file", content, strlen(content)}, 1, sizeof(source));
}

/* For each step of the first trace, whether each proposition holds; then what else is said. */
static const char *sibling_of(arena *memory, const char *first, const char *names,
                              const char *further) {
    interner given = {.memory = memory};
    read_options options = {.ending = ENDING_FINITE};
    if (names) {
        interner_add(&given, names, strlen(names));
        options.names = &given;
    }
    task_file file = read_task(memory, source_of(memory, first), &options);
    if (file.store) {
        variables_update(memory, &file, &options, NULL, NULL);
    }
    uint32_t count = sample_propositions(file.traces);
    bool shares_names = false;
    const char *missing = NULL;
    const sample *s =
        read_sibling(memory, source_of(memory, further), &options, &file, &shares_names, &missing);
    assert_int_equal(sample_propositions(s), count);
    assert_int_equal(sample_propositions(file.traces), count);
    text out = {.memory = memory};
    for (uint32_t step = 0; step < s->traces.items->length; step++) {
        for (uint32_t p = 0; p < count; p++) {
            text_put(&out, letter_has(s, s->traces.items->steps[step], p) ? "1" : "0");
        }
        text_put(&out, " ");
    }
    text_printf(&out, "%s%s", shares_names ? "" : "foreign ", missing ? missing : "");
    return text_string(&out);
}

static void siblings_have_the_propositions_of_the_task(void **memory) {
    static const char run[] = "-> State: 1.1 <-\n mode = idle\n f[1] = TRUE\n n = 3\n"
                              "-> State: 1.2 <-\n mode = busy\n f[1] = FALSE\n";
    static const char *const cases[][4] = {
        {"names: \"mode == busy\" \"f[1]\" \"n > 2\"\n+ _", NULL, run, "011 101 "},
        {"label,mode\npos,busy\npos,off\n", NULL, run, "00 10 "},
        {"names: \"f[1]\" \"k > 2\"\n+ _", NULL, run, "10 00 k"},
        {"names: \"f[1]\"\n+ _", "flag", run, "1 0 "},
        {"1;0\n---\n0\n", "f[1]", run, "1 0 "},
        {"+ a", NULL, run, "0 0 foreign a"},
        {"+ a b", NULL, "- c b; a", "01 10 "},
        {"+ a", "p", "- c; a; p", "0 1 1 "},
        {"+ a", NULL, "+ c", "0 foreign "},
        {"+ a", NULL, "- _", "0 "},
        {run, NULL, "label,mode,f[1],t\nneg,busy,1,7\nneg,off,0,8\n", "110 000 "},
        {run, NULL, "-> State: 1.1 <-\n mode = off\n", "000 f[1]"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(sibling_of(*memory, cases[i][0], cases[i][1], cases[i][2]),
                            cases[i][3]);
    }
}

static const char *random_word(world *w, const char *letters) {
    char *word = ARENA_ARRAY(w->memory, char, 8);
    for (unsigned length = roll(w, 7); length-- > 0;) {
        word[length] = letters[roll(w, (unsigned)strlen(letters))];
    }
    return word;
}

static void wildcards_match_as_the_shell_does(void **memory) {
    world w = {.memory = *memory, .dice = {1}};
    for (unsigned round = 0; round < test_rounds(5000); round++) {
        const char *pattern = random_word(&w, "ab.*?");
        const char *name = random_word(&w, "ab.");
        bool expected = fnmatch(pattern, name, 0) == 0 ||
                        fnmatch(text_format(*memory, "%s.*", pattern), name, 0) == 0;
        assert_int_equal(wildcard_covers(pattern, name), expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(comparisons_have_their_values_and_read_back),
        ARENA_TEST(order_and_split_do_not_count),
        ARENA_TEST(what_was_handed_out_stays_valid),
        ARENA_TEST(siblings_have_the_propositions_of_the_task),
        ARENA_TEST(wildcards_match_as_the_shell_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
