/* The leading apostrophe that keeps text in a CSV file from being run or changed. */
#ifndef LTLEARN_READ_TABLE_GUARD_H
#define LTLEARN_READ_TABLE_GUARD_H

#include <stdbool.h>

/* Whether a spreadsheet would run the field, or might turn it into a value. One with a word in it,
 * as in `./a` or `0001.trace`, is no value. */
bool spreadsheet_would_change(const char *field);

/* Whether a name in a header needs the apostrophe: where a spreadsheet would change it, or it only
 * starts as a value does, and where our reader would trim it or take it for a column such as
 * `time`. */
bool csv_needs_guard(const char *name);

/* The name in a header cell: past the apostrophe if a writer had to add that, and else the cell. */
const char *csv_unguard(const char *written);

#endif
