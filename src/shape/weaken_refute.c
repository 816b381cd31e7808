/* What a weakening adds has no temporal operator, so it excuses an invariant at all steps with
 * certain letters. It must excuse the letters at which a positive trace breaks the invariant, and
 * need not excuse more. So one fits exactly if every negative trace has a breach that is left.
 *
 * A negative trace, with positive ones that excuse all its breaches, forces an error on one of
 * them. Such sets that share no repeat of a trace force an error each. */
#include "shape/weaken_refute.h"

#include "base/budget.h"
#include "eval/reference.h"

typedef struct {
    uint32_t invariant, view;
} breach;

/* The positive traces with one breach. */
typedef struct {
    VEC(uint32_t) traces;
    size_t spent; /* so many at the start have no repeats left */
} excuser_list;

typedef struct {
    arena *memory;
    const original *old;
    const sample *traces;
    invariant_list invariants;
    const uint32_t *views; /* by letter: see view_letters */
    VEC(breach) breaches;  /* of the trace last looked at */
    interner excused;
    VEC(excuser_list) excusers; /* numbered like `excused` */
    uint64_t max_errors, forced;
    uint32_t *taken;       /* by trace: the repeats that lie in some set */
    VEC(uint32_t) members; /* of the set being formed */
    bool *is_member;       /* by trace */
} inquiry;

/* Numbers the letters, and alike those that differ only in forbidden propositions. */
static const uint32_t *view_letters(arena *memory, const sample *traces, const bool *forbidden) {
    uint32_t *views = ARENA_ARRAY(memory, uint32_t, interner_count(&traces->letters));
    uint32_t propositions = sample_propositions(traces);
    bool *seen = ARENA_ARRAY(memory, bool, propositions);
    interner known = {.memory = memory};
    for (uint32_t letter = 0; letter < interner_count(&traces->letters); letter++) {
        budget_poll();
        for (uint32_t p = 0; p < propositions; p++) {
            seen[p] = !forbidden[p] && letter_has(traces, letter, p);
        }
        views[letter] = interner_add(&known, seen, propositions * sizeof *seen);
    }
    return views;
}

static void find_breaches(inquiry *q, const trace *word) {
    budget_poll();
    arena *scratch = arena_child(q->memory);
    bool *values = ARENA_ARRAY(scratch, bool, (size_t)q->old->dag.count * word->length);
    reference_values(q->traces, word, &q->old->dag, values);
    q->breaches.count = 0;
    for (uint32_t i = 0; i < q->invariants.count; i++) {
        const bool *holds = values + (size_t)q->invariants.items[i].body * word->length;
        for (uint32_t step = 0; step < word->length; step++) {
            if (!holds[step]) {
                VEC_PUSH(q->memory, q->breaches, (breach){i, q->views[word->steps[step]]});
            }
        }
    }
    arena_free(scratch);
}

static void excuse(inquiry *q, uint32_t positive) {
    find_breaches(q, &q->traces->traces.items[positive]);
    for (size_t i = 0; i < q->breaches.count; i++) {
        uint32_t index = interner_add(&q->excused, &q->breaches.items[i], sizeof(breach));
        if (index == q->excusers.count) {
            VEC_PUSH(q->memory, q->excusers, (excuser_list){0});
        }
        excuser_list *list = &q->excusers.items[index];
        size_t count = list->traces.count;
        if (!count || (count <= q->max_errors && list->traces.items[count - 1] != positive)) {
            VEC_PUSH(q->memory, list->traces, positive);
        }
    }
}

static uint32_t repeats_left(const inquiry *q, uint32_t index) {
    return q->traces->traces.items[index].repeats - q->taken[index];
}

/* The first positive trace with this breach and repeats left, or NOT_FOUND. */
static uint32_t excuser_of(inquiry *q, const breach *wanted) {
    uint32_t index = interner_find(&q->excused, wanted, sizeof *wanted);
    if (index >= q->excusers.count) {
        return NOT_FOUND;
    }
    excuser_list *list = &q->excusers.items[index];
    while (list->spent < list->traces.count && !repeats_left(q, list->traces.items[list->spent])) {
        list->spent++;
    }
    return list->spent < list->traces.count ? list->traces.items[list->spent] : NOT_FOUND;
}

/* Forms a set for the negative trace whose breaches were found last, and takes it as often as the
 * repeats allow. False if there is none. */
static bool take_set(inquiry *q, uint32_t negative) {
    uint32_t times = repeats_left(q, negative);
    q->members.count = 0;
    VEC_PUSH(q->memory, q->members, negative);
    for (size_t i = 0; i < q->breaches.count && times; i++) {
        uint32_t positive = excuser_of(q, &q->breaches.items[i]);
        uint32_t left = positive == NOT_FOUND ? 0 : repeats_left(q, positive);
        times = left < times ? left : times;
        if (left && !q->is_member[positive]) {
            VEC_PUSH(q->memory, q->members, positive);
            q->is_member[positive] = true;
        }
    }
    for (size_t i = 0; i < q->members.count; i++) {
        q->taken[q->members.items[i]] += times;
        q->is_member[q->members.items[i]] = false;
    }
    q->forced += times;
    return times > 0;
}

/* The negative trace at which the forced errors become too many, or NOT_FOUND. */
static uint32_t force_errors(inquiry *q) {
    for (uint32_t i = 0; i < q->traces->traces.count; i++) {
        if (q->traces->traces.items[i].positive) {
            continue;
        }
        find_breaches(q, &q->traces->traces.items[i]);
        while (take_set(q, i)) {
            if (q->forced > q->max_errors) {
                return i;
            }
            budget_poll();
        }
    }
    return NOT_FOUND;
}

weakening_obstacle weaken_refute(arena *memory, const original *old, const sample *traces,
                                 const bool *forbidden, uint64_t max_errors) {
    inquiry q = {memory,
                 old,
                 traces,
                 weaken_invariants(memory, old),
                 view_letters(memory, traces, forbidden),
                 .excused.memory = memory,
                 .max_errors = max_errors,
                 .taken = ARENA_ARRAY(memory, uint32_t, traces->traces.count),
                 .is_member = ARENA_ARRAY(memory, bool, traces->traces.count)};
    weakening_obstacle found = {.negative = force_errors(&q)};
    if (found.negative == NOT_FOUND) {
        for (uint32_t i = 0; i < traces->traces.count; i++) {
            if (traces->traces.items[i].positive) {
                excuse(&q, i);
            }
        }
        found.negative = force_errors(&q);
    }
    for (uint32_t i = 0; i < traces->traces.count; i++) {
        if (q.taken[i] && i != found.negative) {
            VEC_PUSH(memory, found.others, i);
        }
    }
    return found;
}
