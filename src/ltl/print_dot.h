/* A syntax graph for Graphviz. */
#ifndef LTLEARN_LTL_PRINT_DOT_H
#define LTLEARN_LTL_PRINT_DOT_H

#include "ltl/syntax.h"

/* Draws every node, also those outside the root's formula. */
const char *print_dot(arena *memory, const print_request *request);

#endif
