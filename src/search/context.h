/* A context is a tree over unknown leaves: the top of a DAG, without its shared subformulas. */
#ifndef LTLEARN_SEARCH_CONTEXT_H
#define LTLEARN_SEARCH_CONTEXT_H

#include "search/slicing.h"
#include "search/worker.h"

/* The contexts of one weight over a base and so many more leaves. */
typedef struct context_kind {
    unsigned weight;
    usage owed; /* the uses that a context must make */
    unsigned leaves;
} context_kind;

/* Which fillings of a table make some context fit the batch? No lighter formula may fit. */
typedef struct context_question {
    const bank_layer *base;
    unsigned first_leaf; /* the number by which the first is tracked */
    context_kind kind;
    filling_table *table;
    slice *passed; /* gains those fillings */
} context_question;

typedef struct context_sieve context_sieve;

context_sieve *context_sieve_new(worker *w);

/* Answers the question, unless the worker finishes first. */
void context_sift(context_sieve *c, const context_question *asked);

/* Whether that is likely to take less than this effort, judging by a sample of the contexts. */
bool context_sift_is_cheaper(context_sieve *c, const context_question *asked, uint64_t effort);

#endif
