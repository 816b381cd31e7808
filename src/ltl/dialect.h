/* How people and other tools spell and group the operators of a formula that we read. */
#ifndef LTLEARN_LTL_DIALECT_H
#define LTLEARN_LTL_DIALECT_H

#include "ltl/operator.h"

#define DIALECT_CHOICES "infix|spot|spin|nusmv|ltlf2dfa"

typedef enum dialect {
    DIALECT_OWN,
    DIALECT_SPOT,
    DIALECT_SPIN,
    DIALECT_NUSMV,
    DIALECT_LTLF2DFA,
    DIALECT_COUNT
} dialect;

/* An ltl_op, or one of these, which the parser writes with those. OP_ATOM stands for none. */
typedef unsigned connective;

enum {
    CONNECTIVE_XOR = OP_COUNT,
    CONNECTIVE_XNOR,
    CONNECTIVE_STRONG_RELEASE,
    CONNECTIVE_LEADS_TO,
    CONNECTIVE_BIT_AND, /* Spin's & and |, which bind tighter than its && and || */
    CONNECTIVE_BIT_OR,
    CONNECTIVE_STRONG_NEXT, /* in any dialect */
    CONNECTIVE_LAST,
    CONNECTIVE_COUNT
};

unsigned connective_arity(connective c);

/* What a whole word means, if it is no symbol of the table of operators. Names come before these.
 */
connective connective_of_word(const char *chars, size_t length);

/* The longest symbol that starts the bytes and is no word, and its length, which may be 0. */
connective connective_of_symbol(dialect tool, const char *chars, size_t left, size_t *length);

/* Whether `earlier` takes the operand that stands between the two. `later` need not be binary. */
bool dialect_binds_first(dialect tool, connective earlier, connective later);

/* The tool's name if it has both connectives and `earlier` takes that operand; else NULL. */
const char *dialect_that_binds_first(dialect tool, connective earlier, connective later);

/* Whether a word such as GFa is several operators and a name. */
static inline bool dialect_glues(dialect tool) {
    return tool != DIALECT_SPIN && tool != DIALECT_NUSMV;
}

#endif
