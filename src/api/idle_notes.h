/* The notes on the parts of an answer that are constant or do nothing. */
#ifndef LTLEARN_API_IDLE_NOTES_H
#define LTLEARN_API_IDLE_NOTES_H

#include "api/problem.h"

/* Gives a note for each of the first few that the effort finds. The stream must be open. */
void note_idle_parts(const ltlearn_problem *problem, arena *scratch, const formula *f,
                     uint64_t effort);

#endif
