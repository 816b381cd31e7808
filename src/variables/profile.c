#include "variables/profile.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/path.h"
#include "read/wildcard.h"

/* Steps and runs are counted from 1. */
typedef struct {
    size_t step, run; /* the last that changed it, and that gave it a value */
    size_t starts;    /* the runs in whose first step it has a value */
} tally;

typedef struct {
    const history *h;
    const interner *columns;
    history_profile *made;
    tally *tallies;
    interner seen; /* the changes whose values are listed */
} surveyor;

static bool covers(const char *pattern, const char *name) {
    size_t set = member_set_offset(name);
    return wildcard_covers(pattern, name + set) || (set && strcmp(pattern, name) == 0);
}

static void match_patterns(const surveyor *s, span_list lists, bool keeps) {
    history_profile *made = s->made;
    for (size_t i = 0; i < lists.count; i++) {
        span rest = lists.items[i];
        for (const char *pattern; (pattern = wildcard_take(made->memory, &rest));) {
            bool is_used = false;
            for (uint32_t v = 0; v < s->h->kinds.count; v++) {
                bool matches = covers(pattern, interner_string(&s->h->variables, v));
                *(keeps ? &made->of[v].is_kept : &made->of[v].is_ignored) |= matches;
                is_used |= matches;
                budget_poll_between(v * (size_t)64, (v + 1) * (size_t)64);
            }
            for (uint32_t c = 0; c < interner_count(s->columns) && !is_used; c++) {
                is_used = wildcard_covers(pattern, interner_string(s->columns, c));
            }
            if (!is_used) {
                VEC_PUSH(made->memory, made->warnings,
                         text_format(made->memory, "--%s '%s' matches no variable",
                                     keeps ? "keep" : "ignore", pattern));
            }
        }
    }
}

static void list_value(surveyor *s, value_change made) {
    variable_profile *p = &s->made->of[made.variable];
    const uint32_t *known = p->values.items;
    p->kinds |= 1U << s->h->values.items[made.value].kind;
    if (!profile_is_complete(p) ||
        (p->values.count > 1 && (known[0] == made.value || known[1] == made.value))) {
        return;
    }
    uint32_t count = interner_count(&s->seen);
    if (interner_add(&s->seen, &made, sizeof made) == count) {
        VEC_PUSH(s->made->memory, p->values, made.value);
    }
}

/* Backwards, since only a variable's last change in a step counts. */
static void survey_step(surveyor *s, size_t run, size_t step) {
    const history *h = s->h;
    for (size_t at = h->step_ends.items[step]; at-- > history_step_start(h, step);) {
        value_change made = h->changes.items[at];
        tally *t = &s->tallies[made.variable];
        variable_profile *p = &s->made->of[made.variable];
        budget_poll_between(at, at + 1);
        if (t->step == step + 1) {
            continue;
        }
        t->step = step + 1;
        if (made.value == NO_VALUE) {
            p->has_gap = true;
            continue;
        }
        t->starts += step == h->runs.items[run].first_step;
        p->runs += t->run != run + 1;
        t->run = run + 1;
        list_value(s, made);
    }
}

static bool is_truth(const history *h, const variable_profile *p, uint32_t variable) {
    bool only_bits = h->kinds.items[variable] == VARIABLE_BIT;
    for (size_t i = 0; i < p->values.count && only_bits; i++) {
        const variable_value *v = &h->values.items[p->values.items[i]];
        only_bits = value_is_numeric(v) && (v->number == 0 || v->number == 1);
    }
    return only_bits || p->kinds == 1U << VALUE_BOOLEAN;
}

history_profile profile_history(arena *memory, const task_file *file, const read_options *options) {
    const history *h = file->recorded;
    arena *scratch = arena_child(memory);
    history_profile made = {.memory = memory,
                            .of = ARENA_ARRAY(memory, variable_profile, h->kinds.count),
                            .sets.memory = memory};
    surveyor s = {
        h, &file->columns, &made, ARENA_ARRAY(scratch, tally, h->kinds.count), {.memory = scratch}};
    match_patterns(&s, options->kept, true);
    match_patterns(&s, options->ignored, false);
    for (size_t run = 0; run < h->runs.count; run++) {
        for (uint32_t step = 0; step < h->runs.items[run].length; step++) {
            survey_step(&s, run, h->runs.items[run].first_step + step);
        }
    }
    for (uint32_t v = 0; v < h->kinds.count; v++) {
        const char *name = interner_string(&h->variables, v);
        made.of[v].has_gap |= s.tallies[v].starts < h->runs.count;
        made.of[v].is_truth = is_truth(h, &made.of[v], v);
        made.of[v].is_ignored |= options->kept.count && !made.of[v].is_kept;
        if (h->kinds.items[v] == VARIABLE_MEMBER) {
            name += member_set_offset(name);
            interner_add(&made.sets, name, strlen(name));
        }
    }
    arena_free(scratch);
    return made;
}
