/* Memory may run out before a file's traces pass their limit. More memory would not help then, so
 * the traces are counted without keeping any, and the file is refused for their number. */
#ifndef LTLEARN_FORMAT_EXCESS_H
#define LTLEARN_FORMAT_EXCESS_H

#include "format/format.h"

/* Raises bad input if there are surely too many traces, and otherwise returns. Only the formats in
 * which a line's first character tells are counted. */
void refuse_excess_lines(const source *in, task_format format);

#endif
