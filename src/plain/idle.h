/* Finding the parts of a formula that are constant or do nothing. Every finding is exact. A part
 * that the effort does not reach or decide goes unreported. */
#ifndef LTLEARN_PLAIN_IDLE_H
#define LTLEARN_PLAIN_IDLE_H

#include "automata/example.h"
#include "plain/effort.h"

typedef enum idleness {
    IDLE_TAUTOLOGY,     /* `part` holds on every trace */
    IDLE_CONTRADICTION, /* or on none */
    IDLE_OPERAND,       /* `within` can do without its operand `part` */
    IDLE_OPERATOR       /* `within` can do without its unary operator, or a double negation */
} idleness;

typedef struct idle_part {
    idleness kind;
    uint32_t part, within;
} idle_part;

/* Whether to go on with `without`, which is equivalent to f and has the same numbers for its nodes.
 * A constant part that cannot be dropped is `true` or `false` there. */
typedef bool idle_hook(void *data, const formula *f, idle_part found, const formula *without);

/* Goes from the root down, and returns the formula without the parts that the hook agreed to drop;
 * their nodes lie outside it. A NULL hook agrees to all. */
formula drop_idle_parts(arena *memory, const formula *f, universe over, uint64_t effort,
                        idle_hook *hook, void *data);

#endif
