/* Kinds of formula: what a hole, or a part of a shape, may be. */
#ifndef LTLEARN_SHAPE_KIND_H
#define LTLEARN_SHAPE_KIND_H

#include "base/source.h"
#include "base/text.h"
#include "ltl/operator.h"

typedef enum formula_kind {
    KIND_ANY,
    KIND_ATOM,
    KIND_LITERAL,
    KIND_BOOL, /* without a temporal operator */
    KIND_CNF,
    KIND_DNF,
    KIND_NNF /* without -> and <->, and with ! only before a proposition */
} formula_kind;

/* The sets of these learnt operators, as in "X + Until + @Release". The @ keeps a user's name from
 * taking the place of a set that yields. */
const char *operator_union(arena *memory, op_set operators, const char *joint);

/* Writes lines of a fact: each node of the set is the top of such a formula. The set must bind as
 * tightly as a join. The lines hold or fail alike for all graphs that spell one formula. That
 * formula has only these operators, among which are the default ones. */
void kind_write(text *out, formula_kind kind, const char *set, op_set operators);

/* Writes a line: none of these operators is at or below a node of the set. */
void kind_write_none(text *out, const char *set, op_set operators);

/* The position of `word` among the words, some of which may be NULL. Otherwise raises that it is
 * an unknown `what`, with the nearest word or else all of them. */
size_t word_choose(arena *scratch, span word, const char *const *words, size_t count,
                   const char *what);

/* Raises at this place unless the task has the operator. */
void operator_require(op_set operators, ltl_op op, const source *in, size_t at);

#endif
