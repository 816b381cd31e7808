/* Normal forms against unrolling, and the reference evaluator against LTL's textbook definition. */
#include "eval/reference.h"
#include "support/check.h"
#include "support/randomised.h"

enum {
    LONGEST = 8,
    UNROLLED = 80 /* two such lassos that agree this far agree for ever */
};

static uint32_t step_at(const trace *t, uint32_t time) {
    return time < t->length ? time : t->loop + (time - t->loop) % (t->length - t->loop);
}

static bool same_word(const trace *a, const trace *b) {
    bool finite = a->loop == NO_LOOP;
    if (finite != (b->loop == NO_LOOP) || (finite && a->length != b->length)) {
        return false;
    }
    for (uint32_t time = 0; time < (finite ? a->length : UNROLLED); time++) {
        if (a->steps[step_at(a, time)] != b->steps[step_at(b, time)]) {
            return false;
        }
    }
    return true;
}

static void equal_words_are_one_trace(void **state) {
    rng dice = {1};
    sample *s = sample_new(*state);
    for (size_t line = 1; line <= 1500; line++) {
        uint32_t steps[LONGEST];
        trace given = {.steps = steps, .length = 1 + random_below(&dice, LONGEST)};
        given.loop = random_below(&dice, 5) ? random_below(&dice, given.length) : NO_LOOP;
        for (uint32_t i = 0; i < given.length; i++) {
            steps[i] = sample_letter(s, &(uint64_t){random_below(&dice, 2)}, 1);
        }
        uint32_t index = sample_add(s, true, steps, given.length, given.loop, "f", line);
        assert_true(s->traces.items[index].length <= given.length);
        for (uint32_t i = 0; i < s->traces.count; i++) {
            assert_int_equal(same_word(&given, &s->traces.items[i]), i == index);
        }
    }
    assert_int_equal(s->positives, 1500);
    assert_false(s->conflict);
}

static bool holds(const sample *s, const trace *t, const formula *f, uint32_t at, uint32_t time);

/* The first time from `time` on at which the node has this value, or UINT32_MAX. */
static uint32_t first_time(const sample *s, const trace *t, const formula *f, uint32_t at,
                           uint32_t time, bool value) {
    for (uint32_t end = t->length + (t->loop == NO_LOOP ? 0 : time); time < end; time++) {
        if (holds(s, t, f, at, time) == value) {
            return time;
        }
    }
    return UINT32_MAX;
}

static bool holds(const sample *s, const trace *t, const formula *f, uint32_t at, uint32_t time) {
    uint32_t a = f->nodes[at].left;
    uint32_t b = f->nodes[at].right;
    switch (f->nodes[at].op) {
    case OP_ATOM:
        return letter_has(s, t->steps[step_at(t, time)], a);
    case OP_NOT:
        return !holds(s, t, f, a, time);
    case OP_AND:
        return holds(s, t, f, a, time) && holds(s, t, f, b, time);
    case OP_OR:
        return holds(s, t, f, a, time) || holds(s, t, f, b, time);
    case OP_IMPLIES:
        return holds(s, t, f, a, time) <= holds(s, t, f, b, time);
    case OP_IFF:
        return holds(s, t, f, a, time) == holds(s, t, f, b, time);
    case OP_NEXT:
        return (t->loop != NO_LOOP || time + 1 < t->length) && holds(s, t, f, a, time + 1);
    case OP_WEAK_NEXT:
        return (t->loop == NO_LOOP && time + 1 >= t->length) || holds(s, t, f, a, time + 1);
    case OP_EVENTUALLY:
        return first_time(s, t, f, a, time, true) != UINT32_MAX;
    case OP_ALWAYS:
        return first_time(s, t, f, a, time, false) == UINT32_MAX;
    case OP_UNTIL:
        return first_time(s, t, f, b, time, true) != UINT32_MAX &&
               first_time(s, t, f, b, time, true) <= first_time(s, t, f, a, time, false);
    case OP_WEAK_UNTIL:
        return first_time(s, t, f, b, time, true) <= first_time(s, t, f, a, time, false);
    case OP_RELEASE:
        return first_time(s, t, f, b, time, false) == UINT32_MAX ||
               first_time(s, t, f, a, time, true) < first_time(s, t, f, b, time, false);
    case OP_TRUE:
    case OP_FALSE:
        break;
    }
    return f->nodes[at].op == OP_TRUE;
}

static void the_reference_evaluator_follows_the_definition(void **state) {
    rng dice = {2};
    for (unsigned round = 0; round < 1000; round++) {
        arena *memory = arena_child(*state);
        sample *s = random_sample(memory, &dice, (sample_shape){2, 10, 1, 6, BOTH_KINDS}, NULL);
        formula f = random_formula(memory, &dice, 2, ALL_OPS, 1 + round % 5);
        const bool *verdicts = reference_verdicts(memory, s, &f);
        for (size_t i = 0; i < s->traces.count; i++) {
            assert_int_equal(verdicts[i], holds(s, &s->traces.items[i], &f, f.root, 0));
        }
        arena_free(memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(equal_words_are_one_trace),
        ARENA_TEST(the_reference_evaluator_follows_the_definition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
