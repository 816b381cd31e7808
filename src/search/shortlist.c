#include "search/shortlist.h"

#include <string.h>

#include "search/demand.h"
#include "search/error_count.h"

/* Beyond these, testing what is left one by one measured faster than more filters. */
enum {
    MOST_ROUNDS = 12,
    ROUNDS_FOR_ONE_BLOCK = 3
};

/* Clauses come by length: up to 2 steps, up to 4, up to 8. Longer ones are left out. */
enum {
    LENGTH_CLASSES = 3
};

/* Draws filters from the lanes of a demand that have one truth value, shortest clauses first. */
typedef struct {
    uint64_t flip; /* makes the row DEMAND_TRUE mark those lanes */
    bool wanted;
    bool spent;
    unsigned length_class; /* 0 for single steps */
    size_t next;           /* the word of the signature, or of the row of lanes, to read next */
    size_t column;         /* of that word of the signature */
    uint64_t bits;         /* unread in the word before it */
} side;

typedef struct {
    shortlist *list;
    const trace_batch *tb;
    const size_level *s;
    const uint64_t *demand;
    bool measured;
} sifting;

static unsigned draw_units(const sifting *work, side *from, clause_filter *filter) {
    const trace_batch *tb = work->tb;
    const uint64_t *truth = demand_lanes(tb, work->demand, DEMAND_TRUE);
    const uint64_t *some = demand_lanes(tb, work->demand, DEMAND_SOME);
    unsigned count = 0;
    while (count < FILTER_ROWS) {
        if (from->bits) {
            filter->rows[count++] = level_index_row(work->s, from->next - 1, from->bits);
            from->bits &= from->bits - 1;
            continue;
        }
        if (from->next == tb->signature_words) {
            break;
        }
        size_t column = from->column;
        from->bits = work->demand[from->next++] & ~some[column] & (truth[column] ^ from->flip);
        from->column = column + 1 == tb->words ? 0 : column + 1;
    }
    return count;
}

/* Sorts the lanes that demand some step into length classes, by counting in unary. */
static void measure_clauses(sifting *work) {
    const trace_batch *tb = work->tb;
    VEC_RESERVE(work->list->memory, work->list->lengths, LENGTH_CLASSES * tb->words);
    for (size_t word = 0; word < tb->words; word += STRIP_WORDS) {
        strip over[FILTER_ROWS + 1] = {{0}};
        strip some = *(const strip *)(demand_lanes(tb, work->demand, DEMAND_SOME) + word);
        for (size_t at = word; at < tb->signature_words; at += tb->words) {
            strip steps = *(const strip *)(work->demand + at);
#pragma GCC unroll 8
            for (unsigned n = FILTER_ROWS; n > 0; n--) {
                over[n] |= over[n - 1] & steps;
            }
            over[0] |= steps;
        }
        uint64_t *lengths = work->list->lengths.items + word;
        *(strip *)lengths = some & ~over[2];
        *(strip *)(lengths + tb->words) = some & over[2] & ~over[4];
        *(strip *)(lengths + 2 * tb->words) = some & over[4] & ~over[FILTER_ROWS];
    }
    work->measured = true;
}

/* The rows of the first lane in `bits`; a short clause repeats a row. */
static void draw_clause(const sifting *work, size_t word, uint64_t bits, const uint64_t **rows,
                        unsigned length) {
    const trace_batch *tb = work->tb;
    uint64_t lane = bits & -bits;
    const uint64_t *found[FILTER_ROWS + 1] = {0};
    unsigned count = 0;
    for (size_t at = word; at < tb->signature_words; at += tb->words) {
        found[count] = level_index_row(work->s, at, lane);
        count += (work->demand[at] & lane) != 0;
    }
    for (unsigned i = 0; i < length; i++) {
        rows[i] = found[i < count ? i : 0];
    }
}

static unsigned draw_clauses(sifting *work, side *from, clause_filter *filter) {
    const trace_batch *tb = work->tb;
    if (!work->measured) {
        measure_clauses(work);
    }
    const uint64_t *truth = demand_lanes(tb, work->demand, DEMAND_TRUE);
    const uint64_t *lanes = work->list->lengths.items + (from->length_class - 1) * tb->words;
    unsigned count = 0;
    while (count < FILTER_ROWS) {
        if (from->bits) {
            draw_clause(work, from->next - 1, from->bits, filter->rows + count,
                        filter->clause_length);
            count += filter->clause_length;
            from->bits &= from->bits - 1;
        } else if (from->next < tb->words) {
            from->bits = lanes[from->next] & (truth[from->next] ^ from->flip);
            from->next++;
        } else {
            break;
        }
    }
    return count;
}

static void sift_once(sifting *work, side *from) {
    clause_filter filter;
    filter.wanted = from->wanted;
    unsigned count = 0;
    while (!count && !from->spent) {
        filter.clause_length = 1U << from->length_class;
        count = from->length_class ? draw_clauses(work, from, &filter)
                                   : draw_units(work, from, &filter);
        if (count < FILTER_ROWS) {
            from->spent = from->length_class++ == LENGTH_CLASSES;
            from->next = 0;
        }
    }
    if (count) {
        for (unsigned i = count; i < FILTER_ROWS; i++) {
            filter.rows[i] = filter.rows[i - count];
        }
        shortlist *list = work->list;
        list->blocks.count = work->tb->kernels->sift(&filter, list->columns.items,
                                                     list->blocks.items, list->blocks.count);
    }
}

/* The word is the first in which the demand fixes any step. */
uint64_t shortlist_glance(const trace_batch *tb, const size_level *s, size_t first,
                          const uint64_t *demand, shortlist_lanes lanes) {
    uint64_t truth = demand_lanes(tb, demand, DEMAND_TRUE)[0];
    uint64_t open = lanes == MEET_ALL ? UINT64_MAX : lanes == MEET_TRUE ? truth : ~truth;
    uint64_t wanted = lanes == MEET_FALSE_NEGATED ? UINT64_MAX : truth;
    open &= demand_slack(tb, demand) ? 0 : ~demand_lanes(tb, demand, DEMAND_SOME)[0];
    size_t at = 0;
    while (at + tb->words < tb->signature_words && !(demand[at] & open)) {
        at += tb->words;
    }
    uint64_t fixed = demand[at] & open;
    uint64_t run = 0;
    for (size_t i = s->entries.count; i-- > first;) {
        run = 2 * run + !((level_signature(s, tb, i)[at] ^ wanted) & fixed);
    }
    return run;
}

static void list_range(shortlist *list, size_t first, size_t end) {
    size_t low = first / BLOCK_BITS;
    size_t high = (end + BLOCK_BITS - 1) / BLOCK_BITS;
    VEC_RESERVE(list->memory, list->columns, high * BLOCK_WORDS);
    VEC_RESERVE(list->memory, list->blocks, high);
    uint64_t *columns = list->columns.items;
    memset(columns + low * BLOCK_WORDS, 0, BLOCK_BITS / 8);
    memset(columns + (high - 1) * BLOCK_WORDS, 0, BLOCK_BITS / 8);
    memset(columns + first / 64, 0xFF, ((end + 63) / 64 - first / 64) * sizeof *columns);
    columns[first / 64] &= UINT64_MAX << first % 64;
    columns[(end - 1) / 64] &= UINT64_MAX >> (63 - (end - 1) % 64);
    for (size_t block = low; block < high; block++) {
        list->blocks.items[list->blocks.count++] = (uint32_t)block;
    }
}

void shortlist_sift(shortlist *list, const trace_batch *tb, const size_level *s, size_t first,
                    const uint64_t *demand, shortlist_lanes lanes) {
    list_range(list, first, s->entries.count);
    if (!s->index || lanes == MEET_NONE) {
        return;
    }
    if (demand_slack(tb, demand)) {
        error_count_sift(list, tb, s, demand, lanes);
        return;
    }
    sifting work = {list, tb, s, demand, false};
    side sides[] = {
        {.wanted = true, .spent = lanes > MEET_TRUE},
        {.flip = UINT64_MAX, .wanted = lanes == MEET_FALSE_NEGATED, .spent = lanes == MEET_TRUE}};
    for (unsigned turn = 0; turn < 2 * MOST_ROUNDS; turn++) {
        if (list->blocks.count <= (turn >= 2 * ROUNDS_FOR_ONE_BLOCK)) {
            return;
        }
        sift_once(&work, &sides[turn % 2]);
    }
}
