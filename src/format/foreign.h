/* Text files that hold no task, but would pass as an event log. */
#ifndef LTLEARN_FORMAT_FOREIGN_H
#define LTLEARN_FORMAT_FOREIGN_H

#include "read/clues.h"

/* Raises, with its name, if the first lines show the file to be of such a kind. A log may quote
 * source code, so for one that is called a log only the output of tools counts. */
void refuse_foreign(arena *scratch, const source *in, bool is_called_log);

#endif
