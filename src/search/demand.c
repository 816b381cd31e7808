#include "search/demand.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#define AT(signature, row) (*(const strip *)((signature) + c->offset + (row)*c->words))
#define OUT(row) (*(strip *)(c->out + c->offset + (row)*c->words))

static const strip NO_LANES = {0, 0};
static const strip ALL_LANES = {UINT64_MAX, UINT64_MAX};

/* One strip of a demand, and of the demand that is being derived from it. */
typedef struct {
    const trace_batch *tb;
    size_t rows, words, offset;
    const uint64_t *steps;
    strip truth, some, every;
    uint64_t *out;
    strip seen, seen_twice; /* lanes of `out` with a step, and with several */
    strip inexact;
    strip helped;   /* all, unless a kernel knows better */
    bool has_slack; /* a constant wherever the code is inlined */
    strip lost;     /* lanes that no hole can make good */
} column;

INLINE column column_at(const trace_batch *tb, size_t offset, const uint64_t *demand,
                        uint64_t *out) {
    column made = {.tb = tb,
                   .rows = tb->rows,
                   .words = tb->words,
                   .offset = offset,
                   .steps = demand,
                   .out = out};
    const column *c = &made;
    made.helped = ALL_LANES;
    made.truth = AT(demand, c->rows + DEMAND_TRUE);
    made.some = AT(demand, c->rows + DEMAND_SOME);
    made.every = AT(demand, c->rows + DEMAND_EVERY);
    return made;
}

INLINE strip choose(strip mask, strip inside, strip outside) {
    return (mask & inside) | (~mask & outside);
}

INLINE void emit(column *c, size_t row, strip steps) {
    OUT(row) = steps;
    c->seen_twice |= c->seen & steps;
    c->seen |= steps;
}

/* Whether losing these lanes ends the derivation at once. */
INLINE bool is_fatal(column *c, strip lanes) {
    c->lost |= lanes;
    return !c->has_slack && strip_any(lanes);
}

/* Completes the new demand. A lane in `owing` needs some step, so it is lost if it has none. */
INLINE bool seal(column *c, strip truth, strip some, strip owing) {
    OUT(c->rows + DEMAND_TRUE) = truth & c->seen;
    OUT(c->rows + DEMAND_SOME) = some & c->seen_twice;
    OUT(c->rows + DEMAND_EVERY) = ~some & c->seen_twice;
    return !is_fatal(c, owing & ~c->seen);
}

INLINE bool through_not(column *c) {
    for (size_t row = 0; row < c->rows; row++) {
        emit(c, row, AT(c->steps, row));
    }
    return seal(c, ~c->truth, c->some, NO_LANES);
}

INLINE bool through_next(column *c) {
    strip last = AT(c->steps, c->rows - 1);
    strip false_there = last & ~AT(c->tb->lasso, 0);
    if (is_fatal(c, false_there & c->truth & ~c->some)) {
        return false;
    }
    strip open = ~(false_there & ~c->truth & c->some);
    strip before = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        emit(c, row, (before | (last & AT(c->tb->loop_start, row))) & open);
        before = AT(c->steps, row);
    }
    return seal(c, c->truth, c->some, c->some & open);
}

/* F and G, in the lanes `moved`. Where one witness settles the operator (F true, G false), some
 * step of the future is demanded, and elsewhere all. The future of the last demanded step is the
 * smallest and that of the first the largest, so one of the two decides. */
INLINE bool through_future(column *c, strip witnessed, strip moved) {
    strip from_last = moved & choose(witnessed, c->every, c->some);
    strip later = NO_LANES;
    for (size_t row = c->rows; row-- > 0;) {
        OUT(row) = AT(c->steps, row) & ~(later & from_last);
        later |= AT(c->steps, row);
    }
    strip begun = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        begun = (begun & moved) | OUT(row);
        emit(c, row, begun | (AT(c->tb->in_loop, row) & later & moved));
    }
    return seal(c, c->truth, choose(moved, witnessed, c->some), NO_LANES);
}

/* &, | and ->. Where the sibling is `trigger`, the operator is `result` whatever the hole is. */
INLINE bool through_connective(column *c, const uint64_t *sibling, bool trigger, bool result,
                               bool negates) {
    strip flip = trigger ? NO_LANES : ALL_LANES;
    strip welcome = result ? c->truth : ~c->truth;
    strip hit = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        hit |= AT(c->steps, row) & (AT(sibling, row) ^ flip);
    }
    if (is_fatal(c, hit & ~welcome & ~c->some)) {
        return false;
    }
    c->helped = hit & welcome;
    strip open = ~(c->helped & c->some);
    for (size_t row = 0; row < c->rows; row++) {
        emit(c, row, AT(c->steps, row) & ~(AT(sibling, row) ^ flip) & open);
    }
    return seal(c, negates ? ~c->truth : c->truth, c->some, c->some & open);
}

/* path U hole. From a demanded step the hole matters as far as the path holds, and one step more.
 * Two cases are no single demand, so they get a weaker one: to be true at every step, the hole must
 * hold where the path does not; to be false at some, it must fail where one such stretch ends. */
INLINE bool through_goal(column *c, const uint64_t *path) {
    strip wraps = NO_LANES;
    strip gaps = NO_LANES;
    strip endless = ALL_LANES;
    c->helped = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        wraps = (wraps | AT(c->steps, row)) & AT(path, row);
        gaps |= AT(c->steps, row) & ~AT(path, row);
        endless &= AT(path, row) | ~AT(c->tb->in_loop, row);
        c->helped |= AT(c->steps, row) & AT(path, row) & c->truth;
    }
    strip at_gaps = c->truth & c->every & gaps;
    strip at_ends = ~c->truth & c->some;
    strip carried = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        strip reached = AT(c->steps, row) | carried | (wraps & AT(c->tb->loop_start, row));
        strip ends = ~AT(path, row) | (row + 1 == c->rows ? endless : NO_LANES);
        carried = reached & AT(path, row);
        emit(c, row,
             choose(at_gaps, AT(c->steps, row) & ~AT(path, row), reached & (ends | ~at_ends)));
    }
    c->inexact = (c->truth & c->every) | at_ends;
    return seal(c, c->truth, (c->truth & ~at_gaps) | at_ends, NO_LANES);
}

/* Sets OUT to the steps at which the goal is still to come. Returns the goal after the last step.
 */
INLINE strip mark_waiting(column *c, const uint64_t *goal) {
    strip ahead = NO_LANES;
    strip after_last = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        ahead |= AT(goal, row) & AT(c->tb->in_loop, row);
        after_last |= AT(goal, row) & AT(c->tb->loop_start, row);
    }
    for (size_t row = c->rows; row-- > 0;) {
        ahead |= AT(goal, row);
        OUT(row) = ahead & ~AT(goal, row);
    }
    return after_last;
}

/* hole U goal. From a demanded step the hole matters until the goal comes. The two cases that are
 * no single demand (true at some step, false at every step) get a weaker one, on the steps just
 * before the goal. */
INLINE bool through_path(column *c, const uint64_t *goal) {
    strip after_last = mark_waiting(c, goal);
    strip now = NO_LANES;
    strip never = NO_LANES;
    strip wraps = NO_LANES;
    strip imminent = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        strip next = row + 1 < c->rows ? AT(goal, row + 1) : after_last;
        now |= AT(c->steps, row) & AT(goal, row);
        never |= AT(c->steps, row) & ~AT(goal, row) & ~OUT(row);
        wraps = (wraps | AT(c->steps, row)) & OUT(row);
        imminent |= AT(c->steps, row) & OUT(row) & next;
    }
    if (is_fatal(c, ~c->some & choose(c->truth, never, now))) {
        return false;
    }
    strip open = ~(c->some & choose(c->truth, now, never));
    strip at_brink = ~c->truth & c->every & imminent;
    strip near_goal = at_brink | (c->truth & c->some);
    strip reached = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        strip next = row + 1 < c->rows ? AT(goal, row + 1) : after_last;
        reached = (reached | AT(c->steps, row) | (wraps & AT(c->tb->loop_start, row))) & OUT(row);
        emit(c, row, reached & open & (next | ~near_goal) & (AT(c->steps, row) | ~at_brink));
    }
    c->inexact = choose(c->truth, c->some & open, c->every);
    return seal(c, c->truth, choose(c->truth, c->some, ~at_brink), c->some & open);
}

void demand_root(const trace_batch *tb, uint64_t *out) {
    memset(out, 0, demand_words(tb) * sizeof *out);
    memcpy(out, tb->start, tb->signature_words * sizeof *out);
    memcpy(out + tb->signature_words + DEMAND_TRUE * tb->words, tb->positive,
           tb->words * sizeof *out);
    out[demand_slack_index(tb)] = tb->slack;
}

INLINE bool give_up_lost(column *c, uint64_t *slack) {
    if (!batch_charge(c->tb, c->offset, c->lost, slack)) {
        return false;
    }
    for (size_t row = 0; strip_any(c->lost) && row < c->rows + DEMAND_ROWS; row++) {
        OUT(row) &= ~c->lost;
    }
    return true;
}

typedef bool kernel(column *c, const uint64_t *sibling);

INLINE derivation derive(const trace_batch *tb, kernel *through, bool has_slack,
                         const uint64_t *sibling, const uint64_t *demand, uint64_t *out) {
    uint64_t slack = has_slack ? demand_slack(tb, demand) : 0;
    strip inexact = NO_LANES;
    strip helped = NO_LANES;
    size_t offset = 0;
    do {
        column c = column_at(tb, offset, demand, out);
        c.has_slack = has_slack;
        if (!through(&c, sibling) || (has_slack && !give_up_lost(&c, &slack))) {
            return 0;
        }
        inexact |= c.inexact;
        helped |= c.helped;
        offset += STRIP_WORDS;
    } while (offset < tb->words);
    out[demand_slack_index(tb)] = slack;
    return DERIVED_POSSIBLE | (strip_any(inexact) ? 0 : DERIVED_EXACT) |
           (strip_any(helped) ? DERIVED_HELPS : 0);
}

/* Each step with its kernel. A function for each measured faster than one with a switch. */
#define KERNELS(ROW)                                                                               \
    ROW(NOT, through_not(c))                                                                       \
    ROW(NEXT, through_next(c))                                                                     \
    ROW(EVENTUALLY, through_future(c, c->truth, ALL_LANES))                                        \
    ROW(ALWAYS, through_future(c, ~c->truth, ALL_LANES))                                           \
    ROW(AND, through_connective(c, sibling, false, false, false))                                  \
    ROW(OR, through_connective(c, sibling, true, true, false))                                     \
    ROW(CONCLUSION, through_connective(c, sibling, false, true, false))                            \
    ROW(PREMISE, through_connective(c, sibling, true, true, true))                                 \
    ROW(GOAL, through_goal(c, sibling))                                                            \
    ROW(PATH, through_path(c, sibling))

#define DEFINE(kind, call)                                                                         \
    INLINE bool kernel_##kind(column *c, const uint64_t *sibling) {                                \
        (void)sibling;                                                                             \
        return call;                                                                               \
    }                                                                                              \
    static derivation derive_##kind(const trace_batch *tb, const uint64_t *sibling,                \
                                    const uint64_t *demand, uint64_t *out) {                       \
        return demand_slack(tb, demand) ? derive(tb, kernel_##kind, true, sibling, demand, out)    \
                                        : derive(tb, kernel_##kind, false, sibling, demand, out);  \
    }
KERNELS(DEFINE)

#define ENTRY(kind, call) [STEP_##kind] = derive_##kind,
demand_deriver *const DEMAND_DERIVERS[STEP_COUNT] = {KERNELS(ENTRY)};

derivation demand_nothing(const trace_batch *tb, const uint64_t *demand, uint64_t *out) {
    memset(out, 0, demand_words(tb) * sizeof *out);
    out[demand_slack_index(tb)] = demand_slack(tb, demand);
    return DERIVED_POSSIBLE | DERIVED_HELPS;
}

/* goal implies (path U goal), which implies F goal. */
void demand_on_goal(const trace_batch *tb, const uint64_t *demand, uint64_t *out) {
    for (size_t offset = 0; offset < tb->words; offset += STRIP_WORDS) {
        column c = column_at(tb, offset, demand, out);
        through_future(&c, c.truth, c.truth);
    }
    out[demand_slack_index(tb)] = demand_slack(tb, demand);
}

bool demand_is_met(const trace_batch *tb, const uint64_t *demand, const uint64_t *signature) {
    uint64_t slack = demand_slack(tb, demand);
    for (size_t offset = 0; offset < tb->words; offset += STRIP_WORDS) {
        const column lanes = column_at(tb, offset, demand, NULL);
        const column *c = &lanes;
        /* A lane that needs some step looks for a right value, and any other for a wrong one. */
        strip sought = c->truth ^ c->some;
        strip found = NO_LANES;
        for (size_t row = 0; row < c->rows; row++) {
            found |= AT(demand, row) & (AT(signature, row) ^ sought);
        }
        if (!batch_charge(tb, offset, found ^ c->some, &slack)) {
            return false;
        }
    }
    return true;
}
