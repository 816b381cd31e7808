/* Where a formula has an expression, and which proposition that is. Nothing that is a formula
 * without expressions is taken for one. */
#ifndef LTLEARN_LTL_COMPARISON_H
#define LTLEARN_LTL_COMPARISON_H

#include "ltl/expression_parse.h"
#include "ltl/token.h"

/* Start one with the lexer, once that is past any opening, and an arena. */
typedef struct comparison_reader {
    lexer *text;
    arena *memory;
    gloss_index known;
    bool *opens;   /* by offset from `origin`: an expression starts with this bracket */
    size_t origin; /* where `opens` was first needed */
} comparison_reader;

typedef struct stated_proposition {
    uint32_t proposition;
    bool is_negated;
} stated_proposition;

/* Where an operand must start: whether an expression does, which is then passed. */
bool comparison_take(comparison_reader *r, expression *taken);

/* Likewise if all that is left is one choice, as `b ? c : d` is. */
bool comparison_take_all(comparison_reader *r, expression *taken);

/* Binds the expression, and finds its proposition as the context says. */
stated_proposition comparison_resolve(comparison_reader *r, expression *e);

/* For a name in quotes at this place, which is no proposition: whether it is an expression over the
 * task's variables, which then goes to `*stated`. */
bool comparison_of_name(comparison_reader *r, span place, const char *name,
                        stated_proposition *stated);

/* Removes an expression from a list of propositions. NOT_FOUND if none starts it. */
uint32_t comparison_take_listed(arena *memory, span *list, const formula_context *context);

/* Whether a formula reads the expression's text as that, whatever propositions there are. */
bool comparison_reads_back(const expression *e);

#endif
