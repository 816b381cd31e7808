#include "heuristic/lexicase.h"

#include "search/demand.h"
#include "search/effort.h"

enum {
    FINALISTS = 6,
    MOST_FINALISTS = 24,
    FEWEST_RIGHT = 8, /* traces that sift; up to 16 times as many do */
    MOST_WRONG = 32,
    MOST_ROWS = 32 /* of one trace that are looked at */
};

/* 64 entries of the library, of which these are still in the running. */
typedef struct {
    uint64_t bits;
    size_t word;
} run;

struct selector {
    forest *trees;
    const training *data;
    const size_level *library;
    const trace_batch *tb;
    rng *dice;
    uint64_t *demand, *other_demand;
    uint64_t *lanes[2]; /* rows: the demanded traces that are now right, and wrong */
    row_range rows;     /* that hold the demand's steps */
    run *runs, *other_runs;
    size_t run_count, room, left;
};

selector *selector_new(forest *trees, const training *from, const trace_batch *priced, rng *dice) {
    arena *memory = trees->memory;

    selector made = {trees,
                     from,
                     &from->library,
                     priced,
                     dice,
                     ARENA_ARRAY(memory, uint64_t, demand_words(priced)),
                     ARENA_ARRAY(memory, uint64_t, demand_words(priced)),
                     .lanes = {ARENA_ARRAY(memory, uint64_t, priced->words),
                               ARENA_ARRAY(memory, uint64_t, priced->words)}};
    return arena_copy(memory, &made, 1, sizeof made);
}

/* Sets the demand on the hole. False if the traces that no filler gets right exceed the slack. */
static bool derive_demand(selector *s, tree *t, uint64_t slack) {
    const trace_batch *tb = s->tb;
    demand_root(tb, s->demand);
    s->demand[demand_slack_index(tb)] = slack;
    s->rows = (row_range){0, tb->start_rows};
    while (t && t != &s->trees->hole) {
        bool left = t->operand[0]->has_hole;
        s->rows = rows_read(tb, t->op, s->rows);
        row_range read = op_is_temporal(t->op) ? (row_range){0, tb->rows} : s->rows;
        const uint64_t *sibling =
            t->operand[1] ? tree_values(s->trees, t->operand[left], read) : NULL;
        uint64_t *derived = s->other_demand;
        s->trees->effort += 2 * signature_effort(tb);
        if (!demand_derive(tb, step_towards(t->op, left), sibling, s->demand, derived)) {
            return false;
        }
        s->other_demand = s->demand;
        s->demand = derived;
        t = t->operand[!left];
    }
    return true;
}

static void sort_lanes(selector *s, const uint64_t *wrong) {
    size_t words = s->tb->words;
    for (size_t w = 0; w < words; w += STRIP_WORDS) {
        strip demanded = {0};
        for (size_t row = s->rows.first; row < s->rows.end; row++) {
            demanded |= *(const strip *)(s->demand + row * words + w);
        }
        *(strip *)(s->lanes[0] + w) = demanded & ~*(const strip *)(wrong + w);
        *(strip *)(s->lanes[1] + w) = demanded & *(const strip *)(wrong + w);
    }
}

/* Takes a lane from a row, at random; NOT_FOUND if it is empty. */
static uint32_t draw_lane(selector *s, uint64_t *row) {
    size_t words = s->tb->words;
    uint32_t from = random_below(s->dice, s->tb->lanes);
    for (size_t i = 0, w = from / 64; i < words; i++, w = w + 1 == words ? 0 : w + 1) {
        if (row[w]) {
            uint64_t later = row[w] & UINT64_MAX << from % 64;
            unsigned bit = (unsigned)__builtin_ctzll(later ? later : row[w]);
            row[w] ^= (uint64_t)1 << bit;
            return (uint32_t)(64 * w + bit);
        }
    }
    return NOT_FOUND;
}

/* Exact up to 2, and otherwise more than FINALISTS. */
static size_t count_few(uint64_t bits) {
    uint64_t rest = bits & (bits - 1);
    return (size_t)(bits != 0) + (rest != 0) + ((rest & (rest - 1)) ? FINALISTS : 0);
}

/* Keeps the entries that meet the demand on one trace. False, with no change, if there is none. */
static bool sift(selector *s, uint32_t lane) {
    const trace_batch *tb = s->tb;
    const uint64_t *rows[MOST_ROWS];
    uint64_t bit = (uint64_t)1 << lane % 64;
    size_t count = 0;
    for (size_t row = s->rows.first; row < s->rows.end && count < MOST_ROWS; row++) {
        size_t at = row * tb->words + lane / 64;
        if (s->demand[at] & bit) {
            rows[count++] = level_index_row(s->library, at, bit);
        }
    }
    uint64_t some = all_bits(row_has(demand_lanes(tb, s->demand, DEMAND_SOME), lane));
    uint64_t flip = all_bits(row_has(demand_lanes(tb, s->demand, DEMAND_TRUE), lane)) ^ some;
    size_t kept = 0;
    size_t left = 0;
    for (const run *r = s->runs; r < s->runs + s->run_count; r++) {
        uint64_t found = 0; /* a right value if some step will do, and otherwise a wrong one */
        for (size_t i = 0; i < count; i++) {
            found |= rows[i][r->word] ^ flip;
        }
        s->other_runs[kept] = (run){r->bits & ~(found ^ some), r->word};
        left += count_few(s->other_runs[kept].bits);
        kept += s->other_runs[kept].bits != 0;
    }
    s->trees->effort += 20 + (s->rows.end - s->rows.first) + s->run_count * (count + 2);
    if (kept) {
        run *sifted = s->other_runs;
        s->other_runs = s->runs;
        s->runs = sifted;
        s->run_count = kept;
        s->left = left;
    }
    return kept;
}

/* False once the traces that would drop all entries exceed the slack. */
static bool sift_by(selector *s, uint64_t *lanes, uint32_t most, int64_t *slack) {
    for (uint32_t lane = 0;
         most && s->left > FINALISTS && *slack >= 0 && (lane = draw_lane(s, lanes)) != NOT_FOUND;
         most--) {
        *slack -= sift(s, lane) ? 0 : s->tb->weights[lane];
    }
    return *slack >= 0;
}

/* The price of the traces on which the entry fails the demand; it stops counting beyond `most`. */
static int64_t price_failures(const selector *s, size_t index, int64_t most) {
    const trace_batch *tb = s->tb;
    const uint64_t *values = level_signature(s->library, tb, index);
    int64_t price = 0;
    for (size_t w = 0; w < tb->words && price <= most; w += STRIP_WORDS) {
        strip some = *(const strip *)(demand_lanes(tb, s->demand, DEMAND_SOME) + w);
        strip flip = *(const strip *)(demand_lanes(tb, s->demand, DEMAND_TRUE) + w) ^ some;
        strip found = {0};
        for (size_t at = s->rows.first * tb->words + w; at < s->rows.end * tb->words;
             at += tb->words) {
            found |= *(const strip *)(s->demand + at) & (*(const strip *)(values + at) ^ flip);
        }
        found ^= some;
        for (size_t half = 0; half < STRIP_WORDS; half++) {
            for (uint64_t rest = found[half]; rest && price <= most; rest &= rest - 1) {
                price += tb->weights[64 * (w + half) + (size_t)__builtin_ctzll(rest)];
            }
        }
        s->trees->effort += 15 + s->rows.end - s->rows.first;
    }
    return price;
}

static const entry *cheapest_finalist(const selector *s, int64_t symbol_price, int64_t most) {
    const entry *best = NULL;
    unsigned weight = 0;
    size_t tried = 0;
    for (const run *r = s->runs; r < s->runs + s->run_count; r++) {
        for (uint64_t rest = r->bits; rest && tried++ < MOST_FINALISTS; rest &= rest - 1) {
            size_t index = 64 * r->word + (size_t)__builtin_ctzll(rest);
            while (index >= s->data->ends.items[weight]) {
                weight++;
            }
            int64_t price = symbol_price * weight;
            price += price_failures(s, index, most - price);
            if (price <= most) {
                best = &s->library->entries.items[index];
                most = price - 1;
            }
        }
    }
    return best;
}

static void enter_all(selector *s, size_t count) {
    if (count > 64 * s->room) {
        s->room = s->library->entries.count / 64 + 1;
        s->runs = ARENA_ARRAY(s->trees->memory, run, s->room);
        s->other_runs = ARENA_ARRAY(s->trees->memory, run, s->room);
    }
    s->left = count;
    for (s->run_count = 0; 64 * s->run_count < count; s->run_count++) {
        size_t rest = count - 64 * s->run_count;
        s->runs[s->run_count] =
            (run){rest < 64 ? ((uint64_t)1 << rest) - 1 : UINT64_MAX, s->run_count};
    }
}

/* One wrong trace comes first, since it drops the many fillers that would change nothing. */
const entry *selector_choose(selector *s, tree *t, selection_terms terms) {
    if (!derive_demand(s, t, (uint64_t)terms.allowance)) {
        return NULL;
    }
    int64_t allowance = (int64_t)demand_slack(s->tb, s->demand);
    size_t affordable = (size_t)(allowance / terms.symbol_price);
    enter_all(s, s->data->ends.items[affordable < terms.heaviest ? affordable : terms.heaviest]);
    if (s->library->index) {
        int64_t slack = allowance;
        sort_lanes(s, terms.wrong);
        if (!sift_by(s, s->lanes[1], 1, &slack) ||
            !sift_by(s, s->lanes[0], (uint32_t)FEWEST_RIGHT << random_below(s->dice, 5), &slack) ||
            !sift_by(s, s->lanes[1], MOST_WRONG, &slack)) {
            return NULL;
        }
    }
    return cheapest_finalist(s, terms.symbol_price, allowance);
}
