/* What each variable of a history holds, over all its runs. */
#ifndef LTLEARN_VARIABLES_PROFILE_H
#define LTLEARN_VARIABLES_PROFILE_H

#include "read/task_file.h"

/* A variable with more values gives no propositions. See docs/reference/variables.md. */
enum {
    MOST_INTEGERS = 10,
    MOST_TEXTS = 64,
    MOST_KEPT_VALUES = 4096
};

typedef struct variable_profile {
    VEC(uint32_t) values; /* the different ones; it stops at one more than the most that count */
    unsigned kinds;       /* a bit for each value_kind but VALUE_NONE */
    size_t runs;          /* in which it has a value at some step */
    bool has_gap;         /* at some step it has none */
    bool is_truth;        /* it holds only truth values, or 0 and 1 that stand for them */
    bool is_kept, is_ignored;
} variable_profile;

static inline bool profile_has(const variable_profile *p, value_kind kind) {
    return p->kinds >> kind & 1;
}

/* Whether `values` has them all. */
static inline bool profile_is_complete(const variable_profile *p) {
    return p->values.count <= (p->is_kept ? MOST_KEPT_VALUES : MOST_TEXTS);
}

typedef struct history_profile {
    arena *memory;              /* its own */
    variable_profile *of;       /* by variable */
    interner sets;              /* of which some variable is a member */
    VEC(const char *) warnings; /* of patterns that match nothing */
} history_profile;

/* In the arena, which becomes its own. It takes time linear in the changes. */
history_profile profile_history(arena *memory, const task_file *file, const read_options *options);

#endif
