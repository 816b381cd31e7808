/* Tables in CSV and TSV: one row a step. docs/tables.md gives the rules. */
#ifndef LTLEARN_READ_TABLE_FORMAT_H
#define LTLEARN_READ_TABLE_FORMAT_H

#include "read/reader.h"

/* Whether the text starts like a table: with a `sep=` line, with a header that names the trace or
 * the label column, perhaps below a title, or with a row of names above rows of the same width.
 * Raises nothing about the content. */
bool csv_recognise(const reader *r);

void read_csv_format(reader *r);

#endif
