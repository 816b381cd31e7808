/* What propositions stand for: the expressions behind their names. */
#ifndef LTLEARN_LTL_GLOSSARY_H
#define LTLEARN_LTL_GLOSSARY_H

#include "base/interner.h"
#include "ltl/expression.h"

typedef enum gloss_form {
    GLOSS_NAME,       /* it is printed by its name, unless expressions are asked for */
    GLOSS_EXPRESSION, /* it is named as its expression, and printed so */
    GLOSS_ACTION      /* likewise, but the model has no such expression */
} gloss_form;

typedef struct gloss {
    const char *definition; /* from expression_definition; NULL if only the name can tell */
    gloss_form form;
} gloss;

/* By proposition. Those past its end have only their names. */
typedef VEC(gloss) glossary;

static inline gloss gloss_of(const glossary *glosses, uint32_t proposition) {
    return glosses && proposition < glosses->count ? glosses->items[proposition] : (gloss){0};
}

/* It copies the definition. */
void glossary_set(arena *memory, glossary *glosses, uint32_t proposition, gloss given);

/* To undo changes: a copy, and putting it back. The second never raises. */
glossary glossary_copy(arena *memory, const glossary *glosses);
void glossary_restore(glossary *glosses, const glossary *copy);

/* Whether the definition, or without one the name, reads as an expression, which is then bound.
 * The finder is for a name, and may be NULL. */
bool gloss_read(arena *memory, gloss given, const char *name, const variable_finder *finder,
                expression *read);

/* The same in normal form. It is false if that is negated. */
bool gloss_read_normal(arena *memory, gloss given, const char *name, const variable_finder *finder,
                       expression *read);

/* Finds propositions by what they mean. Start one with the first four fields. */
typedef struct gloss_index {
    const interner *names;
    const glossary *glosses; /* may be NULL */
    arena *memory;
    variable_finder finder; /* for the names that are expressions */
    interner keys;
    VEC(uint32_t) propositions; /* by key */
    uint32_t entered;           /* so many propositions have been looked at */
} gloss_index;

/* The proposition that is named as the normal expression, or stands for it; or NOT_FOUND. */
uint32_t gloss_find(gloss_index *index, const expression *e);

#endif
