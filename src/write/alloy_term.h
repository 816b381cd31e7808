/* Checked constraints in Alloy's syntax. Every name is generated, so none can clash. */
#ifndef LTLEARN_WRITE_ALLOY_TERM_H
#define LTLEARN_WRITE_ALLOY_TERM_H

#include "base/text.h"
#include "constraint/program.h"

typedef struct alloy_writer {
    text out;
    const program *rules;
    uint32_t widest; /* the greatest arity so far */
    bool uses_alike;
} alloy_writer;

void alloy_put_named(alloy_writer *w, size_t index);
void alloy_put_product(alloy_writer *w, const char *set, uint32_t arity); /* as in A->A->A */
void alloy_put_term(alloy_writer *w, const term *t);

/* The arity of the relation that alloy_put_amount writes. */
uint32_t alloy_amount_arity(const objective *goal);

/* A relation whose size is the objective's amount. */
void alloy_put_amount(alloy_writer *w, const objective *goal);

#endif
