/* Shortlists: the entries of a level that may meet a demand, found through the level's index, where
 * one vector operation tests hundreds of formulas. No entry that meets the demand is lost. */
#ifndef LTLEARN_SEARCH_SHORTLIST_H
#define LTLEARN_SEARCH_SHORTLIST_H

#include "eval/kernels.h"
#include "search/size_level.h"

/* Which lanes of the demand the entry must meet. */
typedef enum shortlist_lanes {
    MEET_NONE,
    MEET_ALL,
    MEET_TRUE,          /* those that demand truth */
    MEET_FALSE,         /* those that demand falsity */
    MEET_FALSE_NEGATED, /* the same, for the entry's negation */
} shortlist_lanes;

/* Working space, reusable. Start one as `shortlist list = {.memory = memory}`. */
typedef struct shortlist {
    arena *memory;
    VEC(uint64_t) columns; /* a bit for each entry */
    VEC(uint32_t) blocks;  /* those of `columns` that are in the list, in order */
    VEC(uint64_t) lengths;
    VEC(uint64_t) counters; /* under a demand with slack */
    size_t word, end;       /* of `columns`, while reading */
    size_t block;
} shortlist;

void shortlist_sift(shortlist *list, const trace_batch *tb, const size_level *s, size_t first,
                    const uint64_t *demand, shortlist_lanes lanes);

/* Reads the next run of the list: bit i of the result stands for entry *first + i. 0 at the end. */
static inline uint64_t shortlist_next(shortlist *list, size_t *first) {
    for (;;) {
        for (; list->word < list->end; list->word++) {
            if (list->columns.items[list->word]) {
                *first = 64 * list->word;
                return list->columns.items[list->word++];
            }
        }
        if (list->block == list->blocks.count) {
            return 0;
        }
        list->word = (size_t)list->blocks.items[list->block++] * BLOCK_WORDS;
        list->end = list->word + BLOCK_WORDS;
    }
}

/* Of a level with fewer than FEWEST_INDEXED entries, those from `first` on that pass a test of one
 * word of their signatures, as a run. */
uint64_t shortlist_glance(const trace_batch *tb, const size_level *s, size_t first,
                          const uint64_t *demand, shortlist_lanes lanes);

/* Makes the list, from the entries with an index of at least *first, and reads its first run. */
static inline uint64_t shortlist_make(shortlist *list, const trace_batch *tb, const size_level *s,
                                      size_t *first, const uint64_t *demand,
                                      shortlist_lanes lanes) {
    list->word = list->end = list->block = list->blocks.count = 0;
    size_t count = s->entries.count - *first;
    if (count < FEWEST_INDEXED) {
        return ((uint64_t)1 << count) - 1;
    }
    shortlist_sift(list, tb, s, *first, demand, lanes);
    return shortlist_next(list, first);
}

#endif
