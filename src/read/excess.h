/* Memory may run out before a file's traces pass their limit. More memory would not help then, so
 * the traces are counted without keeping any, and the file is refused for their number. */
#ifndef LTLEARN_READ_EXCESS_H
#define LTLEARN_READ_EXCESS_H

#include "read/table/table.h"

/* Each raises bad input if there are surely too many traces, and otherwise returns. */
void refuse_excess_lines(const source *in, task_format format);
void refuse_excess_rows(const table *t);

#endif
