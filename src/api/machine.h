/* What the process may use: the machine's means, cut by affinity, control groups and rlimits. */
#ifndef LTLEARN_API_MACHINE_H
#define LTLEARN_API_MACHINE_H

#include <stddef.h>

/* The threads wanted, or with 0 the cores; but no more than fit in a quarter of the address space.
 * At least 1. */
unsigned machine_threads(unsigned wanted);

/* In bytes. */
size_t machine_memory(void);

#endif
