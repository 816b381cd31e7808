/* A sample: propositions, and positive and negative traces in normal form. */
#ifndef LTLEARN_SAMPLE_SAMPLE_H
#define LTLEARN_SAMPLE_SAMPLE_H

#include "ltl/glossary.h"

#define NO_LOOP UINT32_MAX

/* In place of a loop: the steps are only a prefix, which a formula accepts if it accepts some
 * continuation. */
#define OPEN_END (UINT32_MAX - 1)

/* See docs/reference/limits.md. */
enum {
    SAMPLE_MOST_TRACES = 10000000, /* repeats included */
    SAMPLE_MOST_STEPS = 10000000,  /* of one trace, as given */
    SAMPLE_MOST_PROPOSITIONS = 65536
};

/* One infinite or finite word with one label. A lasso has the shortest loop and prefix that spell
 * its word, so equal words have equal steps. */
typedef struct trace {
    const uint32_t *steps; /* letters */
    uint32_t length;       /* at least 1 */
    uint32_t loop;         /* the step after the last, or NO_LOOP for a finite trace */
    uint32_t repeats;      /* how often it was given */
    uint32_t first;        /* its first occurrence */
    bool positive;
    bool is_prefix; /* it was given with OPEN_END, and has NO_LOOP here; no engine sees one */
} trace;

/* A trace as it was given. */
typedef struct occurrence {
    const char *origin; /* the file; NULL for a trace built in memory, whose line is its number */
    size_t line;
    uint32_t trace;
    uint32_t length, loop; /* before it was put in normal form */
    uint32_t column;       /* set by a format in which traces may share a line; else 0 */
} occurrence;

typedef struct sample {
    arena *memory;
    interner names; /* of the propositions */
    glossary glosses;
    interner letters; /* sets of propositions, as 64-bit words without trailing zero words */
    interner words;   /* numbered like `traces`, whose arena it shares with `key` */
    VEC(trace) traces;
    VEC(occurrence) occurrences;
    size_t positives, negatives; /* repeats included */
    size_t prefixes;             /* among those */
    size_t longest;              /* steps, as given */
    bool conflict;               /* a word is in both classes */
    VEC(uint32_t) key;           /* scratch */
    size_t unpolled;             /* work since the budget was last polled */
} sample;

sample *sample_new(arena *memory);

static inline uint32_t sample_propositions(const sample *s) {
    return interner_count(&s->names);
}

/* Raise LTLEARN_BAD_INPUT if a count is past its limit. The place is as in an occurrence. A
 * reader may call them early, to refuse before it has spent the memory. */
void sample_require_room(size_t propositions, size_t steps, const char *origin, size_t line);
void sample_require_traces(size_t traces, const char *origin, size_t line);

/* The letter in which proposition p holds if bit p % 64 of bits[p / 64] is set. */
uint32_t sample_letter(sample *s, const uint64_t *bits, size_t words);

static inline bool letter_has(const sample *s, uint32_t letter, uint32_t proposition) {
    const interned *set = &s->letters.keys.items[letter];
    const uint64_t *bits = set->bytes;
    return proposition / 64 < set->length / 8 && (bits[proposition / 64] >> proposition % 64 & 1);
}

/* Adds a trace of `length` >= 1 letters, with loop < length, NO_LOOP or OPEN_END. Returns its
 * index, which is an earlier one for a repeat. `origin` must live as long as the sample. It
 * enforces the limits, and polls the budget as sample_letter does. If it raises, the trace is not
 * added. */
uint32_t sample_add(sample *s, bool positive, const uint32_t *steps, uint32_t length, uint32_t loop,
                    const char *origin, size_t line);

/* A sample with the same propositions and no traces. */
sample *sample_sibling(arena *memory, const sample *s);

/* A trace of `from` in the letters of a sibling, which gains those that it lacks. */
trace sample_respell(arena *memory, sample *to, const sample *from, trace word);

/* Adds a trace of `from` to a sibling, once and with this label. Returns its index there. */
uint32_t sample_adopt(sample *to, const sample *from, const trace *t, bool positive);

/* The letters of a trace at the length that it was given with. */
void sample_unroll(const sample *s, const occurrence *given, uint32_t *steps);

/* Takes the letters and traces of a sample with the same occurrences, whose arena is a child of
 * this one's and is used for nothing else. Never raises. */
void sample_replace_traces(sample *s, const sample *fresh);

/* Forgets the propositions from this number on. Never raises. */
void sample_truncate_names(sample *s, uint32_t count);

/* For messages: "a.trace:7", "a.json:1:52" or "trace 7". */
const char *occurrence_place(arena *memory, const occurrence *given);

/* That of the trace's first occurrence. */
const char *sample_place(arena *memory, const sample *s, uint32_t index);

#endif
