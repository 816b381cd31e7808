/* What a round of annealing makes known of the formulas that it passes. */
#ifndef LTLEARN_HEURISTIC_REPORT_H
#define LTLEARN_HEURISTIC_REPORT_H

#include "constraint/plan.h"
#include "heuristic/archive.h"
#include "heuristic/energy.h"
#include "heuristic/training.h"

/* What all rounds share, and only read. */
typedef struct landscape {
    const board *known;
    training data;
    archive starts;
    const rule_plan *plan;
    outline shape;
    uint64_t unavoidable;  /* errors */
    uint32_t most_symbols; /* of a formula, for the memory that a walker may take */
} landscape;

/* What rounds have to report. It is whole also after a fault. */
typedef struct findings {
    arena *memory;
    front fitting, stones;
    VEC(uint32_t) counterexamples; /* traces that the batch lacks */
    bool is_stuck;                 /* without those, the round cannot go on */
    uint64_t effort;
} findings;

/* Start one with the first four fields. */
typedef struct reporter {
    const landscape *land;
    findings *out;
    const tariff *prices;
    front gains; /* the round's own stepping stones, without their graphs */
    /* When the whole sample was last asked: the errors outside the batch, and in it. */
    uint64_t hidden, seen;
} reporter;

/* True if the formula is a new stepping stone for this round. */
bool report(reporter *r, const appraisal *judged);

/* Its errors on the whole sample, or an estimate if the batch is only a part of that. */
uint64_t report_likely_errors(const reporter *r, const appraisal *judged);

/* Lowers the estimates a little, so that the sample is asked again in time. */
void report_forget(reporter *r);

#endif
