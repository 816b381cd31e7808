/* What traces without values can say of an expression that none of their propositions is. */
#ifndef LTLEARN_VARIABLES_COVERAGE_H
#define LTLEARN_VARIABLES_COVERAGE_H

#include "ltl/expression.h"
#include "read/task_file.h"

typedef struct coverage {
    const task_file *file;
    uint32_t propositions; /* those that count */
    const char *origin;    /* of a trace without values; NULL if there is none */
    interner subjects;     /* the variables and sets of which they test a value or a member */
    bool has_subjects;
} coverage;

/* Of the file's traces that have no values, with its propositions so far. */
coverage coverage_of(arena *memory, const task_file *file);

/* Whether it is known to be false in those traces. So is a plain name, as files join by name,
 * unless it is a column, or a variable that their list of names leaves out. So is `state = idle`
 * beside `state = busy`, where a file names only what occurs in it. */
bool coverage_has(coverage *c, const expression *e);

/* Raises otherwise: at the expression's place if `is_placed`, and else at the file. */
void coverage_require(coverage *c, const expression *e, bool is_placed);

#endif
