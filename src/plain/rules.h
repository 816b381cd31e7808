/* A formula as a conjunction of simple rules. docs/internals/plain.md has the method. */
#ifndef LTLEARN_PLAIN_RULES_H
#define LTLEARN_PLAIN_RULES_H

#include "automata/example.h"
#include "plain/effort.h"

enum {
    RULES_MOST_SYMBOLS = 20000 /* a formula that has more, written out, is one rule */
};

typedef struct rule_list {
    const formula *items;
    size_t count; /* at least 1 */
} rule_list;

/* Their conjunction is equivalent to the formula on these traces. They may use `operators`, the
 * default ones, the formula's own and the constants. With less effort they are less simple. */
rule_list formula_rules(arena *memory, const formula *f, op_set operators, universe over,
                        uint64_t effort);

#endif
