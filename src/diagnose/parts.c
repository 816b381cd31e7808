#include "diagnose/parts.h"

#include "base/budget.h"

static part_list first_indices(arena *memory, size_t count) {
    uint32_t *items = ARENA_ARRAY(memory, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        items[i] = i;
    }
    return (part_list){items, count};
}

task_parts parts_all(arena *memory, const task *job) {
    return (task_parts){{[PART_FACT] = first_indices(memory, job->rules->facts.count),
                         [PART_NAMED] = first_indices(memory, job->rules->named.count),
                         [PART_TRACE] = first_indices(memory, job->traces->traces.count)}};
}

task_parts parts_without(arena *memory, task_parts set, part_kind kind, size_t start,
                         size_t count) {
    part_list old = set.of[kind];
    uint32_t *items = ARENA_ARRAY(memory, uint32_t, old.count - count);
    for (size_t i = 0; i < old.count - count; i++) {
        items[i] = old.items[i < start ? i : i + count];
    }
    set.of[kind] = (part_list){items, old.count - count};
    return set;
}

task_parts parts_with_traces(arena *memory, task_parts set, const bool *kept) {
    part_list old = set.of[PART_TRACE];
    VEC(uint32_t) traces = {0};
    for (size_t i = 0; i < old.count; i++) {
        if (kept[i]) {
            VEC_PUSH(memory, traces, old.items[i]);
        }
    }
    set.of[PART_TRACE] = (part_list){traces.items, traces.count};
    return set;
}

/* Copies terms, with the named nodes numbered anew. What was shared stays shared. */
typedef struct {
    arena *memory;
    uint32_t *numbers_plus_one; /* by named node */
    interner originals;
    VEC(const term *) copies;
    bool met_missing;
} renumbering;

static const term *renumber(renumbering *r, const term *t) {
    if (!t) {
        return NULL;
    }
    uintptr_t address = (uintptr_t)t;
    uint32_t index = interner_add(&r->originals, &address, sizeof address);
    if (index < r->copies.count) {
        return r->copies.items[index];
    }
    term *copy = arena_copy(r->memory, t, 1, sizeof *t);
    VEC_PUSH(r->memory, r->copies, copy);
    if (t->kind == TERM_NAMED) {
        copy->value = (int64_t)r->numbers_plus_one[t->value] - 1;
        r->met_missing |= copy->value < 0;
    }
    binder *binders = ARENA_ARRAY(r->memory, binder, t->binder_count);
    for (uint32_t i = 0; i < t->binder_count; i++) {
        binders[i] = (binder){t->binders[i].variable, renumber(r, t->binders[i].domain)};
    }
    copy->binders = binders;
    copy->a = renumber(r, t->a);
    copy->b = renumber(r, t->b);
    copy->c = renumber(r, t->c);
    return copy;
}

static const program *some_rules(arena *memory, const program *whole, task_parts set) {
    program *rules = ARENA_NEW(memory, program);
    *rules = (program){.propositions = whole->propositions, .variables = whole->variables};
    VEC_PUSH(memory, rules->priorities, 0);
    renumbering r = {.memory = memory,
                     .numbers_plus_one = ARENA_ARRAY(memory, uint32_t, whole->named.count),
                     .originals = {.memory = memory}};
    for (uint32_t i = 0; i < set.of[PART_NAMED].count; i++) {
        uint32_t index = set.of[PART_NAMED].items[i];
        VEC_PUSH(memory, rules->named, whole->named.items[index]);
        r.numbers_plus_one[index] = i + 1;
    }
    for (size_t i = 0; i < set.of[PART_FACT].count && !r.met_missing; i++) {
        budget_poll();
        fact rule = whole->facts.items[set.of[PART_FACT].items[i]];
        if (rules->named.count < whole->named.count) {
            rule.condition = renumber(&r, rule.condition);
        }
        VEC_PUSH(memory, rules->facts, rule);
    }
    return r.met_missing ? NULL : rules;
}

/* Only for reading: it shares the tables of the whole. */
static const sample *some_traces(arena *memory, const sample *whole, part_list chosen) {
    sample *view = arena_copy(memory, whole, 1, sizeof *whole);
    view->traces.items = ARENA_ARRAY(memory, trace, chosen.count);
    view->traces.count = view->traces.capacity = chosen.count;
    for (size_t i = 0; i < chosen.count; i++) {
        view->traces.items[i] = whole->traces.items[chosen.items[i]];
    }
    return view;
}

bool parts_task(arena *memory, const task *whole, task_parts set, task *made) {
    *made = *whole;
    made->rules = some_rules(memory, whole->rules, set);
    made->traces = some_traces(memory, whole->traces, set.of[PART_TRACE]);
    made->measure = SIZE_EDGES; /* the cheapest to encode */
    return made->rules != NULL;
}
