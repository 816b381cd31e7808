/* What a task requires of a formula's meaning, beside its verdicts on the traces and prefixes. */
#ifndef LTLEARN_REFUTE_REQUIREMENTS_H
#define LTLEARN_REFUTE_REQUIREMENTS_H

#include "automata/example.h"

/* A formula that bounds the answers from one side. */
typedef struct meaning_bound {
    formula f;
    bool is_upper;      /* each answer implies it; or else it implies each answer */
    const char *option; /* with the number that follows, the place of the traces that it gives */
    size_t number;
} meaning_bound;

typedef struct requirements {
    VEC(meaning_bound) bounds;
    /* NULL if the formula holds on the user's model, and otherwise runs of that, in a sibling of
     * the task's sample in the arena. Their labels mean nothing. The field may be NULL. */
    const sample *(*check)(void *data, arena *memory, const formula *f);
    void *data;
    bool has_only_invariants; /* every formula of the task is G p, or a conjunction of such */
} requirements;

/* Whether the formula is on the wrong side of the bound. If so, sets `counter`, unless it is NULL,
 * to a trace on which the bound has the right verdict. */
bool bound_is_broken(arena *memory, const meaning_bound *bound, const formula *f, universe over,
                     example *counter);

/* The conjunction of the upper bounds, or the disjunction of the lower. It has no node if there is
 * none. It often fits, and so is a good start. */
formula bounds_joined(arena *memory, const requirements *asked, bool upper);

/* For each trace of the sample, whether it is a prefix on which the formula has the wrong verdict.
 */
bool *prefixes_misjudged(arena *memory, const sample *s, const formula *f, universe over);

#endif
