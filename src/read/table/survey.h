/* Telling what each column of a table holds. */
#ifndef LTLEARN_READ_TABLE_SURVEY_H
#define LTLEARN_READ_TABLE_SURVEY_H

#include "read/table/table.h"

/* Call these before the rows, on each row, and after them. The last sets the kind and the
 * convention of every column whose values may matter. */
void survey_start(table *t);
void survey_row(table *t);
void survey_finish(table *t);

/* Each raises, at the first cell at fault, unless the whole column can be read in that way. */
void survey_require_filled(const table *t, const column *c);
void survey_require_one_convention(const table *t, const column *c);
/* `asker` names what reads the column so, for the message. */
void survey_require_numbers(const table *t, const column *c, const char *asker);

/* Raises that the table does not settle the column's convention. */
noreturn void survey_raise_ambiguous(const table *t, const column *c);

/* Raises that a mixed column has a cell unlike the others. */
noreturn void survey_raise_mixed(const table *t, const column *c);

#endif
