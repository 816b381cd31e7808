/* Mining lists what filling in every binding and running the reference evaluator does. */
#include <string.h>

#include "base/text.h"
#include "eval/reference.h"
#include "mine/miner.h"
#include "mine/recheck.h"
#include "read/scan.h"
#include "support/check.h"
#include "support/randomised.h"

static span span_of(arena *memory, const char *chars) {
    source *in = ARENA_NEW(memory, source);
    *in = (source){"test", chars, strlen(chars)};
    return span_whole(in);
}

static binding_space *space_of(arena *memory, const sample *s, span written, bool repeats) {
    sketch shape = sketch_parse(memory, written, &(formula_context){.names = &s->names});
    const bool *none = ARENA_ARRAY(memory, bool, sample_propositions(s));
    return bindings_new(memory, &shape, (binding_rules){LEARNABLE_OPS, repeats, none, none});
}

static const char *random_symbol(rng *dice, unsigned arity) {
    return OPERATORS[random_operator(dice, arity)].symbol;
}

static const char *random_sketch(arena *memory, rng *dice, unsigned depth) {
    static const char *const leaves[] = {"?a", "?b", "?a", "?b",   "?c:literal",
                                         "x0", "?b", "?a", "true", "false"};
    uint32_t arity = depth ? (random_below(dice, 5) + 1) / 2 : 0;
    if (arity == 0) {
        return leaves[random_below(dice, COUNT_OF(leaves))];
    }
    const char *left = random_sketch(memory, dice, depth - 1);
    if (arity == 1) {
        return text_format(memory, "%s(%s)", random_below(dice, 7) ? random_symbol(dice, 1) : "?u1",
                           left);
    }
    const char *right = random_sketch(memory, dice, depth - 1);
    return text_format(memory, "(%s) %s (%s)", left, random_symbol(dice, 2), right);
}

/* Steps come in runs of a random length, so that values travel across words. */
static sample *sample_with_runs(arena *memory, rng *dice, uint32_t traces, uint32_t longest) {
    sample *s = random_sample(memory, dice, (sample_shape){3, 0, 1, 1, BOTH_KINDS}, NULL);
    uint32_t *steps = ARENA_ARRAY(memory, uint32_t, longest);
    for (uint32_t i = 0; i < traces; i++) {
        uint32_t length = 1 + random_below(dice, longest);
        uint32_t run = 1 + random_below(dice, length);
        for (uint32_t k = 0; k < length; k++) {
            uint64_t bits = random_below(dice, 8);
            steps[k] = k && random_below(dice, run) ? steps[k - 1] : sample_letter(s, &bits, 1);
        }
        uint32_t loop = random_below(dice, 2) ? random_below(dice, length) : NO_LOOP;
        bool positive = random_below(dice, 8) > 0;
        for (uint32_t n = random_below(dice, 8) ? 1 : 3; n > 0; n--) {
            sample_add(s, positive, steps, length, loop, NULL, i + 1);
        }
    }
    return s;
}

static sample *any_sample(arena *memory, rng *dice, unsigned seed) {
    if (seed % 64 == 0) {
        return sample_with_runs(memory, dice, 200, 300); /* several blocks of one kind */
    }
    return sample_with_runs(memory, dice, 1 + random_below(dice, 20), seed % 2 ? 6 : 300);
}

static uint64_t reference_errors(arena *memory, const sample *s, const formula *f) {
    const bool *verdicts = reference_verdicts(memory, s, f);
    uint64_t errors = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        errors += verdicts[i] != s->traces.items[i].positive ? s->traces.items[i].repeats : 0;
    }
    return errors;
}

static void random_sketches_agree_with_the_reference_evaluator(void **state) {
    unsigned found = 0;
    for (unsigned seed = 0; seed < test_rounds(500); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        const sample *s = any_sample(memory, &dice, seed);
        span written = span_of(memory, random_sketch(memory, &dice, 4));
        bool repeats = random_below(&dice, 2);
        uint64_t most = random_below(&dice, (uint32_t)s->occurrences.count + 1);
        miner *m = miner_new(
            memory, (mining_task){s, space_of(memory, s, written, repeats), most, 1 + seed % 3});
        for (binding_space *all = space_of(memory, s, written, repeats); bindings_next(all);) {
            formula f = binding_formula(memory, all, all->current);
            uint64_t errors = reference_errors(memory, s, &f);
            if (errors <= most) {
                const candidate *c = miner_next(m);
                assert_non_null(c);
                assert_memory_equal(c->binding, all->current,
                                    all->shape.hole_count * sizeof(uint32_t));
                assert_int_equal(c->errors, errors);
                found++;
            }
        }
        assert_null(miner_next(m));
        arena_free(memory);
    }
    assert_true(found >= test_rounds(500));
}

/* In the positive traces on which `f` holds. */
static uint64_t reference_occurrences(arena *memory, const sample *s, const formula *f,
                                      const formula *trigger, bool anywhere) {
    const bool *verdicts = reference_verdicts(memory, s, f);
    bool *values = ARENA_ARRAY(memory, bool, trigger->count * s->longest);
    uint64_t count = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        const trace *t = &s->traces.items[i];
        reference_values(s, t, trigger, values);
        for (size_t k = 0; t->positive && verdicts[i] && k < (anywhere ? t->length : 1); k++) {
            count += values[(size_t)trigger->root * t->length + k] ? t->repeats : 0;
        }
    }
    return count;
}

static void support_counts_the_triggers(void **state) {
    static const struct {
        const char *written, *one, *other;
        bool anywhere, least;
    } cases[] = {
        {"G(?{x0} -> X F ?{x1})", "x0", "x0", true, true},
        {"G(F ?{x1} | !?{x0})", "x0", "x0", true, true},
        {"G((?{x0} & X ?{x1}) -> F x2)", "x0 & X x1", "x0 & X x1", true, true},
        {"G(?{x0} -> !?{x1})", "x0", "x0", true, true},
        {"G !(?{x0} & ?{x1})", "x0", "x1", true, true},
        {"!F(?{x0} & ?{x1})", "x0", "x1", true, true},
        {"F ?{x1} -> (!x1 U ?{x0})", "x1", "x1", true, true},
        {"(!x1 U ?{x0}) | G !?{x1}", "x1", "x1", true, true},
        {"!?{x1} W ?{x0}", "x1", "x1", true, true},
        {"?{x0} R !?{x1}", "x1", "x1", true, true},
        {"X G(?{x0} -> F x1)", "X x0", "X x0", true, true},
        {"G(?{x0} -> F x2) & G(?{x1} -> F x2)", "x0", "x1", true, false},
        {"G(?{x0} <-> ?{x1})", "x0", "x1", true, false},
        {"?{x0} -> F ?{x1}", "x0", "x0", false, true},
        {"G !?{x0}", "true", "true", false, true},
        {"F ?{x0}", "true", "true", false, true},
    };
    for (unsigned seed = 0; seed < test_rounds_at_least(40 * COUNT_OF(cases)); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        size_t i = seed % COUNT_OF(cases);
        const sample *s = any_sample(memory, &dice, seed / COUNT_OF(cases));
        binding_space *space = space_of(memory, s, span_of(memory, cases[i].written), true);
        const candidate *c = miner_next(miner_new(memory, (mining_task){s, space, UINT32_MAX, 1}));
        formula f = binding_formula(memory, space, c->binding);
        formula one = formula_parse(memory, span_of(memory, cases[i].one),
                                    &(formula_context){.names = &s->names});
        formula other = formula_parse(memory, span_of(memory, cases[i].other),
                                      &(formula_context){.names = &s->names});
        uint64_t a = reference_occurrences(memory, s, &f, &one, cases[i].anywhere);
        uint64_t b = reference_occurrences(memory, s, &f, &other, cases[i].anywhere);
        assert_int_equal(c->support, (a < b) == cases[i].least ? a : b);
        assert_int_equal(c->vacuous,
                         !c->support && s->positives && strcmp(cases[i].one, "true") != 0);
        arena_free(memory);
    }
}

static void many_batches_keep_their_order(void **state) {
    rng dice = {1};
    const sample *s = random_sample(*state, &dice, (sample_shape){16, 9, 1, 9, BOTH_KINDS}, NULL);
    binding_space *space = space_of(*state, s, span_of(*state, "?a U (X ?b & F ?c)"), false);
    miner *m = miner_new(*state, (mining_task){s, space, UINT32_MAX, 4});
    for (uint32_t n = 0; n < 16 * 16 * 16; n++) {
        uint32_t binding[] = {n / 256, n / 16 % 16, n % 16};
        if (binding[0] != binding[1] && binding[0] != binding[2] && binding[1] != binding[2]) {
            const candidate *c = miner_next(m);
            assert_memory_equal(c->binding, binding, sizeof binding);
            formula f = binding_formula(*state, space, binding);
            assert_int_equal(c->errors, reference_errors(*state, s, &f));
        }
    }
    assert_null(miner_next(m));
}

static void recheck_a_false_count(void *memory) {
    rng dice = {1};
    const sample *s = any_sample(memory, &dice, 1);
    binding_space *space = space_of(memory, s, span_of(memory, "F ?a"), false);
    candidate c = *miner_next(miner_new(memory, (mining_task){s, space, UINT32_MAX, 1}));
    c.errors++;
    recheck_candidates(memory, s, space, &c, 1, 1);
}

static void a_false_finding_is_caught(void **state) {
    fault caught;
    assert_int_equal(fault_guard(NULL, recheck_a_false_count, *state, &caught), LTLEARN_INTERNAL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(random_sketches_agree_with_the_reference_evaluator),
        ARENA_TEST(support_counts_the_triggers),
        ARENA_TEST(many_batches_keep_their_order),
        ARENA_TEST(a_false_finding_is_caught),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
