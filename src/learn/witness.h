/* New meanings from the search engine. A formula that gives a trace another verdict than all listed
 * ones do means something new, so the search gets the sample and one such trace, the witness. That
 * finds formulas, but never shows that none is left. */
#ifndef LTLEARN_LEARN_WITNESS_H
#define LTLEARN_LEARN_WITNESS_H

#include "engine/engine.h"
#include "learn/subsumption.h"

enum {
    MANY_ERRORS = 4 /* with so many allowed, the SAT engine is slow even at small sizes */
};

/* What was tried in vain. It starts as zeros. */
typedef struct witness_cursor {
    uint64_t size;
    uint32_t probe, failures;
} witness_cursor;

/* Whether a witness is left for the board's lower bound. Never where the task has rules or is easy.
 */
bool witness_is_due(witness_cursor *tried, const subsumption *listed, const board *known);

/* Makes the task for the next witness, with sizes as trees. False if there is none this time. */
bool witness_task(arena *memory, witness_cursor *tried, const subsumption *listed, const task *job,
                  task *made);

/* The largest tree that the search of that task should try. */
uint64_t witness_reach(const witness_cursor *tried, const board *known);

/* Records a search that ended without an answer. If it `starved`, no other is tried at this size.
 */
void witness_failed(witness_cursor *tried, bool starved);

#endif
