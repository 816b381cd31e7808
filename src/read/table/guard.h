/* The leading apostrophe that keeps a name in a table's header a plain name. */
#ifndef LTLEARN_READ_TABLE_GUARD_H
#define LTLEARN_READ_TABLE_GUARD_H

#include <stdbool.h>

/* Whether a writer must put an apostrophe before the name. That is so where a spreadsheet would run
 * it or turn it into a value, where our reader would trim it or take it for a column such as
 * `time`, and where it starts with an apostrophe itself. */
bool csv_needs_guard(const char *name);

/* The name in a header cell: past the apostrophe if a writer had to add that, and else the cell. */
const char *csv_unguard(const char *written);

#endif
