/* A Boolean circuit that writes clauses. Equal gates are one gate and constants fold away. A gate
 * is written only when a clause needs it, and only in the direction that is needed. */
#ifndef LTLEARN_SAT_CIRCUIT_H
#define LTLEARN_SAT_CIRCUIT_H

#include <stdint.h>

#include "base/arena.h"
#include "ltl/law.h"

/* An input or a gate; -x is the negation of x. */
typedef int32_t literal;
typedef VEC(literal) literal_list;

enum {
    LIT_TRUE = 1,
    LIT_FALSE = -1
};

/* Takes clauses as DIMACS has them, over variables numbered from 1 without gaps. */
typedef struct clause_sink {
    void (*add)(void *data, const int32_t *clause, size_t count);
    void *data;
} clause_sink;

/* A solution of the clauses that a sink took. */
typedef struct assignment {
    bool (*holds)(void *data, int32_t variable);
    void *data;
} assignment;

typedef struct circuit circuit;

/* Building gates and clauses polls the budget. */
circuit *circuit_new(arena *memory, clause_sink sink);

literal circuit_input(circuit *c);
literal circuit_all(circuit *c, const literal *operands, size_t count);
literal circuit_any(circuit *c, const literal *operands, size_t count);
literal circuit_and(circuit *c, literal a, literal b);
literal circuit_or(circuit *c, literal a, literal b);
literal circuit_iff(circuit *c, literal a, literal b);
literal circuit_if(circuit *c, literal condition, literal then, literal otherwise);
literal circuit_law(circuit *c, law f, literal left, literal right, literal carry);

/* Demands that one of the literals holds. */
void circuit_clause(circuit *c, const literal *options, size_t count);
#define CLAUSE(c, ...)                                                                             \
    circuit_clause(c, (const literal[]){__VA_ARGS__}, COUNT_OF(((const literal[]){__VA_ARGS__})))

/* Demands that a and b are equal where `condition` holds. */
void circuit_equate(circuit *c, literal condition, literal a, literal b);

/* Demands that exactly one of the literals holds if `condition` does, and otherwise none. */
void circuit_one_if(circuit *c, literal condition, const literal *options, size_t count);

/* A literal of the sink that implies x, and that can be true whenever x is. */
int32_t circuit_export(circuit *c, literal x);

/* The value of an input, of its negation or of a constant. */
bool circuit_input_holds(const circuit *c, assignment solution, literal x);

/* The values of all inputs and gates, to be read by literal_holds. */
const bool *circuit_evaluate(arena *memory, const circuit *c, assignment solution);

static inline bool literal_holds(const bool *values, literal x) {
    return x > 0 ? values[x] : !values[-x];
}

#endif
