/* Refuting candidates. Prefixes, bounds on meaning and a checker are requirements that no finite
 * sample can state. The engines see only a sample that follows from them. Where a candidate fits
 * that and breaks a requirement, a trace shows it. That is a lesson: every true answer has the
 * other verdict on it, so it joins the sample, and no proof about the sample is untrue of the task.
 * docs/internals/refutation.md has the method. */
#ifndef LTLEARN_REFUTE_REFUTER_H
#define LTLEARN_REFUTE_REFUTER_H

#include "refute/hard_examples.h"
#include "refute/requirements.h"

typedef struct refuter refuter;

/* The task's sample and the requirements are kept by reference. */
refuter *refuter_new(arena *parent, const task *job, const requirements *asked);

/* The task for the engines. Its sample starts with the whole traces of the given one, in order. */
const task *refuter_task(const refuter *r);

/* Whether a formula that fits that task breaks a requirement. Only a positive prefix can refute it
 * and leave no lesson. */
bool refuter_refutes(refuter *r, const formula *f);

/* Adds the lessons to that task. No engine may be open on it. */
void refuter_catch_up(refuter *r);

/* Adds them to a copy of it instead. `given` says how far the copy has come, and starts at 0. */
void refuter_teach(const refuter *r, hard_examples *copy, size_t *given);

/* Whether there are lessons that such a copy lacks, or with 0 the task itself. */
bool refuter_has_news(const refuter *r, size_t given);

/* Why no formula at all can fit, or NULL if that has not come to light. */
const char *refuter_clash(const refuter *r);

/* How often the checker has given its verdict, and the positive traces that it gave. */
size_t refuter_rounds(const refuter *r);
const sample *refuter_counterexamples(const refuter *r);

#endif
