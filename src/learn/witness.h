/* New meanings from the search engine. A formula that gives a trace another verdict than all listed
 * ones do means something new, so the search gets the sample and one such trace, the witness. That
 * finds formulas, but never shows that none is left. */
#ifndef LTLEARN_LEARN_WITNESS_H
#define LTLEARN_LEARN_WITNESS_H

#include "api/answer.h"

enum {
    MANY_ERRORS = 4 /* with so many allowed, the SAT engine is slow even at small sizes */
};

/* What was tried in vain. It starts as zeros. */
typedef struct witness_cursor {
    uint64_t size;
    uint32_t probe, failures;
} witness_cursor;

/* Reports uncovered formulas. True if one meets the lower bound, or any will do; false once the
 * tries for that size are used up. It does nothing where the task has rules, an engine was chosen
 * or the task is easy. */
bool witness_search(ltlearn_problem *problem, witness_cursor *tried, const reporter *report);

#endif
