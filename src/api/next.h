/* What ltlearn_next shares with other functions that give an answer. */
#ifndef LTLEARN_API_NEXT_H
#define LTLEARN_API_NEXT_H

#include "api/answer.h"

/* Gives a note for each named node that lies outside the formula. */
void note_outsiders(const ltlearn_problem *problem, const ltlearn_formula *found);

/* ltlearn_next, but blind to the option "tradeoff". */
ltlearn_result next_answer(ltlearn_problem *problem, const ltlearn_answer **answer);

/* Frees the engine. The next run opens another. */
void next_close_engine(answer_stream *stream);

#endif
