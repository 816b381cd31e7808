/* Facts, formulas and named nodes as an explanation shows them: "file:line: text", on one line. */
#ifndef LTLEARN_DIAGNOSE_QUOTE_H
#define LTLEARN_DIAGNOSE_QUOTE_H

#include "base/arena.h"
#include "constraint/program.h"

const char *quote_conjunct(arena *memory, span place);
const char *quote_fact(arena *memory, const fact *rule);
const char *quote_formula(arena *memory, span written); /* or a sketch */
const char *quote_named(arena *memory, const named_node *node);

#endif
