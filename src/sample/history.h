/* The values that a model's variables take along its runs, as a model checker prints them. Only
 * changes are kept, so a history is no larger than the text that it comes from. */
#ifndef LTLEARN_SAMPLE_HISTORY_H
#define LTLEARN_SAMPLE_HISTORY_H

#include <string.h>

#include "base/interner.h"
#include "ltl/value.h"

/* Values are numbered, and this one is VALUE_NONE. */
enum {
    NO_VALUE
};

typedef enum variable_kind {
    VARIABLE_PLAIN,
    VARIABLE_BIT,    /* of a tool that prints truth as an integer, where all but 0 is true */
    VARIABLE_MEMBER, /* `x in S`, which is true, or else has no value */
    VARIABLE_ACTION  /* not of the model: a symbol that says which action led to this step */
} variable_kind;

typedef struct value_change {
    uint32_t variable, value;
} value_change;

/* It starts with no variable having a value. */
typedef struct recorded_run {
    const char *origin;
    size_t line;
    size_t first_step; /* in the history's `step_ends` */
    uint32_t length;   /* at least 1 */
    uint32_t loop;     /* as sample_add takes it */
    bool positive;
} recorded_run;

typedef struct history {
    arena *memory;
    /* Each is one scalar, named as its tool's expression: `cs0`, `flag[1]`, `plant.x`,
     * `pc["p1"]`. A member is named `"a" in S`, `p1 in waiting[2]` or `<<1, 2>> in S`. */
    interner variables;
    VEC(variable_kind) kinds; /* by variable */
    interner spellings;       /* numbers the values by their kind and text */
    VEC(variable_value) values;
    VEC(value_change) changes; /* in order; one step may change a variable twice */
    VEC(size_t) step_ends;     /* a step's changes follow those of the step before, up to this */
    VEC(recorded_run) runs;
    VEC(char) key; /* scratch */
} history;

history *history_new(arena *memory);

/* Each gives a number, and adds what is new. */
uint32_t history_variable(history *h, const char *name, size_t length, variable_kind kind);
uint32_t history_value(history *h, value_kind kind, const char *chars, size_t length,
                       long double number);

/* The number of a variable, or NOT_FOUND. */
static inline uint32_t history_find(const history *h, const char *name) {
    return interner_find(&h->variables, name, strlen(name));
}

/* Whether some variable holds this symbol, of at most 256 bytes. */
bool history_has_symbol(const history *h, const char *chars, size_t length);

/* For each variable, a bit for each value_kind that it holds but VALUE_NONE. */
const unsigned *history_value_kinds(arena *memory, const history *h);

/* Adds the runs of another history. `origin` becomes theirs, and must live as long. */
void history_append(history *h, const history *more, const char *origin);

/* Once that is not to be undone: settles the kinds on which the two disagree. Never raises. */
void history_merge_kinds(history *h, const history *more);

/* Forgets what was added since `before`, a shallow copy, was made. Never raises. */
void history_undo(history *h, const history *before);

/* Where the changes of a step start, and those of the step before end. */
static inline size_t history_step_start(const history *h, size_t step) {
    return step ? h->step_ends.items[step - 1] : 0;
}

#endif
