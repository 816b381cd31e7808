/* A problem's task in one of the formats that we read. */
#ifndef LTLEARN_API_CONVERT_H
#define LTLEARN_API_CONVERT_H

#include "api/problem.h"
#include "format/format.h"

/* The text, in the problem's draft. Raises if the format cannot hold the sample or the constraints,
 * and notes whatever else it leaves out. */
const char *problem_convert(ltlearn_problem *problem, arena *scratch, const task *whole,
                            const format_row *writer);

#endif
