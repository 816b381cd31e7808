/* The stream of answers with the option "tradeoff": each makes fewer errors than the one before. */
#ifndef LTLEARN_LEARN_TRADEOFF_H
#define LTLEARN_LEARN_TRADEOFF_H

#include "api/answer.h"

/* Raises LTLEARN_BAD_INPUT if the option is set with one that asks for another list. */
void tradeoff_check_options(const settings *chosen);

/* Stands in for ltlearn_next, with arguments that are not NULL, and outside any hook. */
ltlearn_result tradeoff_next(ltlearn_problem *problem, const ltlearn_answer **answer);

/* To be called when the stream's lower bound has risen. Raises, to end the engine's run, once that
 * proves an answer which is held back. */
void tradeoff_heed_bound(ltlearn_problem *problem);

#endif
