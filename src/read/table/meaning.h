/* What a table's propositions stand for, and which of them a formula's comparisons are. */
#ifndef LTLEARN_READ_TABLE_MEANING_H
#define LTLEARN_READ_TABLE_MEANING_H

#include "read/table/define.h"

/* Enters that the proposition is `column = value`. */
void meaning_of_value(const table *t, uint32_t proposition, const column *c, const char *value);

/* Likewise for a --define that has its proposition, after those before it. */
void meaning_of_definition(const table *t, definition *d);

/* Gives a formula's comparison a proposition, unless one stands for it already. */
void meaning_of_comparison(const table *t, definition *d, gloss_index *known);

#endif
