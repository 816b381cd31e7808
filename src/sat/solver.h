/* The SAT solver, CaDiCaL, kept within the budget. */
#ifndef LTLEARN_SAT_SOLVER_H
#define LTLEARN_SAT_SOLVER_H

#include "sat/circuit.h"

enum {
    NO_CONFLICT_LIMIT = -1
};

typedef enum verdict {
    VERDICT_FOUND,
    VERDICT_NONE,
    VERDICT_UNDECIDED /* the conflict limit was reached */
} verdict;

typedef struct solver solver;

/* Lives as long as the arena. Once a limit has stopped it, every call raises. */
solver *solver_new(arena *memory);

clause_sink solver_sink(solver *s);

/* Looks for a solution in which `assumption` holds. Raises when the budget runs out. */
verdict solver_solve(solver *s, int32_t assumption, int conflicts);

/* The work so far, the same in every run. Its unit is a conflict among few clauses, or what takes
 * about as long. */
int64_t solver_work(const solver *s);

/* How many conflicts take about this much work, which must be positive. */
int solver_conflicts_for(const solver *s, int64_t work);

/* The solution just found. It is valid until the next clause. */
assignment solver_solution(solver *s);

#endif
