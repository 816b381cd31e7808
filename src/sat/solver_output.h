/* What a MaxSAT solver prints: the `s`, `o` and `v` lines of the MaxSAT Evaluations, with literals
 * or with one string of 0 and 1, or the `sat` and `define-fun` of z3. */
#ifndef LTLEARN_SAT_SOLVER_OUTPUT_H
#define LTLEARN_SAT_SOLVER_OUTPUT_H

#include <stdint.h>

#include "base/arena.h"
#include "base/source.h"

enum {
    NO_COST = -1
};

typedef struct solver_output {
    size_t models; /* a solver may print each improvement; the rest is about the last */
    size_t start;  /* its offset in the source */
    bool *values;  /* by variable, from 1; false where none is given */
    size_t given;  /* how many variables have a value */
    int64_t cost;  /* the last that the solver states, or NO_COST */
} solver_output;

/* Raises LTLEARN_BAD_INPUT unless the text has a model over the variables 1 to `variables`. */
solver_output solver_output_read(arena *memory, const source *in, int32_t variables);

#endif
