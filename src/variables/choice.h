/* Which variables give propositions unasked. docs/reference/variables.md gives the rules. Neither
 * the choice nor its order depends on the order of the runs. */
#ifndef LTLEARN_VARIABLES_CHOICE_H
#define LTLEARN_VARIABLES_CHOICE_H

#include "variables/store.h"

/* Adds them, and sets the update's omissions. */
void choice_add_propositions(variable_update *u);

/* A proposition uses the variable, so it is not left out. */
void choice_use(variable_update *u, uint32_t variable);

/* Adds the notes on the omissions that have not been reported. */
void choice_report(variable_update *u);

/* GLOSS_ACTION if the expression speaks of an action, and else GLOSS_EXPRESSION. */
gloss_form choice_form(const history *h, const expression *e);

#endif
