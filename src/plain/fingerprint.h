/* A formula's verdicts on 64 fixed short traces, one in each bit of a word. Equivalent formulas
 * have equal fingerprints, so a microsecond settles most questions that automata would get. */
#ifndef LTLEARN_PLAIN_FINGERPRINT_H
#define LTLEARN_PLAIN_FINGERPRINT_H

#include "automata/example.h"

typedef struct fingerprinter fingerprinter;

/* For formulas of at most so many nodes. */
fingerprinter *fingerprinter_new(arena *memory, universe over, uint32_t nodes);

/* Takes the fingerprint of each node from number `first` on. The earlier nodes must be those of
 * the last call. */
void fingerprints_take(fingerprinter *p, const formula *f, uint32_t first);

uint64_t fingerprint_of(const fingerprinter *p, uint32_t node);

#endif
