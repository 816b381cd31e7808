/* A trial may miss a failure, and a repeated trace counts once. So the counts are never too high,
 * and no entry that meets the demand is lost. */
#include "search/error_count.h"

#include <string.h>

#include "search/demand.h"

enum {
    FEWEST_COUNTED = 96, /* fewer entries measured faster one by one */
    FEWEST_LEFT = 12,    /* likewise, of those that have passed so far */
    ROWS_OF_EVERY = 6    /* where every step is demanded, so many show most failures */
};

/* Sets each counter so that it overflows at the first failure beyond the slack. */
static error_count blank_counts(shortlist *list, const size_level *s, uint64_t slack) {
    unsigned digits = 64 - (unsigned)__builtin_clzll(slack);
    VEC_RESERVE(list->memory, list->counters, s->blocks * BLOCK_WORDS * digits);
    for (size_t i = 0; i < list->blocks.count; i++) {
        uint64_t *digit =
            list->counters.items + (size_t)list->blocks.items[i] * BLOCK_WORDS * digits;
        for (unsigned d = 0; d < digits; d++, digit += BLOCK_WORDS) {
            memset(digit, slack >> d & 1 ? 0 : 0xFF, BLOCK_WORDS * sizeof *digit);
        }
    }
    return (error_count){.counters = list->counters.items, .digits = digits};
}

/* The trials of one word of lanes. Returns how many there are. */
static size_t draw_trials(const trace_batch *tb, const size_level *s, const uint64_t *demand,
                          size_t word, shortlist_lanes lanes, trial *trials) {
    uint64_t truth = demand_lanes(tb, demand, DEMAND_TRUE)[word];
    uint64_t some = demand_lanes(tb, demand, DEMAND_SOME)[word];
    uint64_t open = lanes == MEET_ALL ? UINT64_MAX : lanes == MEET_TRUE ? truth : ~truth;
    uint64_t begun = 0;
    uint64_t overlong = 0;
    for (size_t at = word; at < tb->signature_words; at += tb->words) {
        for (uint64_t bits = demand[at] & open; bits; bits &= bits - 1) {
            uint64_t lane = bits & -bits;
            trial *t = &trials[__builtin_ctzll(bits)];
            t->length = begun & lane ? t->length : 0;
            if (t->length < (some & lane ? TRIAL_ROWS : ROWS_OF_EVERY)) {
                t->rows[t->length++] = level_index_row(s, at, bits);
            } else {
                open &= ~lane;
                overlong |= lane & some;
            }
            begun |= lane;
        }
    }
    size_t count = 0;
    for (uint64_t bits = begun & ~overlong; bits; bits &= bits - 1) {
        const trial *drawn = &trials[__builtin_ctzll(bits)];
        trial *t = &trials[count++];
        memmove(t->rows, drawn->rows, drawn->length * sizeof *t->rows);
        t->length = drawn->length;
        t->wanted = lanes == MEET_FALSE_NEGATED || (truth & bits & -bits);
        t->everywhere = !(some & bits & -bits);
    }
    return count;
}

static bool has_few_left(const shortlist *list, const trace_batch *tb) {
    size_t left = 0;
    for (size_t i = 0; i < list->blocks.count && left < FEWEST_LEFT; i++) {
        const uint64_t *block = list->columns.items + (size_t)list->blocks.items[i] * BLOCK_WORDS;
        left += tb->kernels->overlap(block, block, BLOCK_WORDS);
    }
    return left < FEWEST_LEFT;
}

void error_count_sift(shortlist *list, const trace_batch *tb, const size_level *s,
                      const uint64_t *demand, shortlist_lanes lanes) {
    uint64_t slack = demand_slack(tb, demand);
    if (s->entries.count < FEWEST_COUNTED || slack >= tb->lanes) {
        return;
    }
    trial trials[64];
    error_count counts = blank_counts(list, s, slack);
    counts.trials = trials;
    for (size_t word = 0; word < tb->words && !has_few_left(list, tb); word++) {
        counts.trial_count = draw_trials(tb, s, demand, word, lanes, trials);
        list->blocks.count = tb->kernels->count_failures(&counts, list->columns.items,
                                                         list->blocks.items, list->blocks.count);
    }
}
