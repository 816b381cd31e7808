/* Identities, which keep the formulas of a list apart cheaply. Formulas with different ones are
 * surely different answers; those with the same one mostly are not. */
#ifndef LTLEARN_ENGINE_IDENTITY_H
#define LTLEARN_ENGINE_IDENTITY_H

#include "eval/batch.h"
#include "task/task.h"

typedef struct identities {
    const trace_batch *probes; /* NULL to go by spelling and not by meaning */
    VEC(uint64_t) listed;
} identities;

identities *identities_new(arena *memory, const task *job, bool by_meaning);

/* 0 if `kind` is NULL. */
uint64_t identity_of(arena *scratch, const identities *kind, const formula *f);

/* In about nanoseconds. */
static inline uint64_t identity_effort(const formula *f) {
    return (uint64_t)200 * f->count;
}

bool identity_is_listed(const identities *kind, uint64_t identity);

#endif
