#include "search/demand.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#define AT(signature, row) (*(const strip *)((signature) + c->offset + (row)*c->words))
#define SIBLING(signature, row) ((strip)(AT(signature, row) ^ c->negation))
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
    strip negation; /* all lanes, if a kernel serves for its dual operator */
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
        wraps = (wraps | AT(c->steps, row)) & SIBLING(path, row);
        gaps |= AT(c->steps, row) & ~SIBLING(path, row);
        endless &= SIBLING(path, row) | ~AT(c->tb->in_loop, row);
        c->helped |= AT(c->steps, row) & SIBLING(path, row) & c->truth;
    }
    strip at_gaps = c->truth & c->every & gaps;
    strip at_ends = ~c->truth & c->some;
    strip carried = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        strip reached = AT(c->steps, row) | carried | (wraps & AT(c->tb->loop_start, row));
        strip ends = ~SIBLING(path, row) | (row + 1 == c->rows ? endless : NO_LANES);
        carried = reached & SIBLING(path, row);
        emit(c, row,
             choose(at_gaps, AT(c->steps, row) & ~SIBLING(path, row), reached & (ends | ~at_ends)));
    }
    c->inexact = (c->truth & c->every) | at_ends;
    return seal(c, c->truth, (c->truth & ~at_gaps) | at_ends, NO_LANES);
}

/* path W hole is G path | path U hole. The second kernel works in place on what the first leaves.
 */
INLINE bool through_weak_goal(column *c, const uint64_t *path) {
    strip for_ever = ALL_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        for_ever &= AT(path, row) | ~AT(c->tb->in_loop, row);
    }
    for (size_t row = c->rows; row-- > 0;) {
        for_ever &= AT(path, row);
        OUT(row) = for_ever;
    }
    if (!through_connective(c, c->out, true, true, false)) {
        return false;
    }
    column first = *c;
    *c = column_at(first.tb, first.offset, first.out, first.out);
    c->has_slack = first.has_slack;
    c->lost = first.lost;
    bool is_possible = through_goal(c, path);
    c->helped |= first.helped;
    return is_possible;
}

/* Sets OUT to the steps at which the goal is awaited: for U only those at which it is still to
 * come. Returns the goal after the last step. */
INLINE strip mark_waiting(column *c, const uint64_t *goal, bool weak) {
    strip ahead = weak ? ALL_LANES : NO_LANES;
    strip after_last = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        ahead |= SIBLING(goal, row) & AT(c->tb->in_loop, row);
        after_last |= SIBLING(goal, row) & AT(c->tb->loop_start, row);
    }
    for (size_t row = c->rows; row-- > 0;) {
        ahead |= SIBLING(goal, row);
        OUT(row) = ahead & ~SIBLING(goal, row);
    }
    return after_last;
}

/* hole U goal, or hole W goal. From a demanded step the hole matters until the goal comes. The two
 * cases that are no single demand (true at some step, false at every step) get a weaker one, on the
 * steps just before the goal. W may also hold by lasting to the last step. */
INLINE bool through_path(column *c, const uint64_t *goal, bool weak) {
    strip after_last = mark_waiting(c, goal, weak);
    strip now = NO_LANES;
    strip never = NO_LANES;
    strip wraps = NO_LANES;
    strip imminent = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        strip next = row + 1 < c->rows ? SIBLING(goal, row + 1) : after_last;
        now |= AT(c->steps, row) & SIBLING(goal, row);
        never |= AT(c->steps, row) & ~SIBLING(goal, row) & ~OUT(row);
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
        strip next = row + 1 < c->rows ? SIBLING(goal, row + 1) : after_last;
        next |= weak && row + 1 == c->rows ? c->truth : NO_LANES;
        reached = (reached | AT(c->steps, row) | (wraps & AT(c->tb->loop_start, row))) & OUT(row);
        emit(c, row, reached & open & (next | ~near_goal) & (AT(c->steps, row) | ~at_brink));
    }
    c->inexact = choose(c->truth, c->some & open, c->every);
    return seal(c, c->truth, choose(c->truth, c->some, ~at_brink), c->some & open);
}

/* sibling <-> hole. Where the sibling is both true and false at demanded steps, no single demand
 * says it all. If some step will do, none is made; if all must, one kind of step is kept. That
 * alternates from lane to lane, so that no hole passes by being true nearly everywhere. */
INLINE bool through_iff(column *c, const uint64_t *sibling) {
    strip same = NO_LANES;
    strip opposite = NO_LANES;
    for (size_t row = 0; row < c->rows; row++) {
        same |= AT(c->steps, row) & AT(sibling, row);
        opposite |= AT(c->steps, row) & ~AT(sibling, row);
    }
    c->helped = opposite;
    c->inexact = same & opposite;
    strip negated = opposite & (~same | 0xAAAAAAAAAAAAAAAA);
    for (size_t row = 0; row < c->rows; row++) {
        emit(c, row, AT(c->steps, row) & (AT(sibling, row) ^ negated) & ~(c->inexact & c->some));
    }
    return seal(c, c->truth ^ negated, c->some, NO_LANES);
}

/* The dual of a kernel, as WX is of X and R of U: enter, call it, and leave with its result. */
INLINE column *enter_dual(column *c) {
    c->truth = ~c->truth;
    c->negation = ALL_LANES;
    return c;
}

INLINE bool leave_dual(column *c, bool is_possible) {
    OUT(c->rows + DEMAND_TRUE) ^= c->seen;
    return is_possible;
}

void demand_root(const trace_batch *tb, uint64_t *out) {
    memset(out, 0, demand_words(tb) * sizeof *out);
    memcpy(out, tb->start, tb->signature_words * sizeof *out);
    memcpy(out + tb->signature_words + DEMAND_TRUE * tb->words, tb->positive,
           tb->words * sizeof *out);
    out[demand_slack_index(tb)] = tb->slack;
}

/* Every other lane demands the true steps, and the rest the false ones. */
void demand_likeness(const trace_batch *tb, const uint64_t *signature, uint64_t *out) {
    const strip truth = ALL_LANES & 0xAAAAAAAAAAAAAAAA;
    for (size_t offset = 0; offset < tb->words; offset += STRIP_WORDS) {
        column lanes = {.rows = tb->rows, .words = tb->words, .offset = offset, .out = out};
        column *c = &lanes;
        for (size_t row = 0; row < c->rows; row++) {
            emit(c, row, AT(tb->valid, row) & ~(AT(signature, row) ^ truth));
        }
        seal(c, truth, NO_LANES, NO_LANES);
    }
    out[demand_slack_index(tb)] = 0;
}

INLINE void drop_lanes(column *c, strip lanes) {
    for (size_t row = 0; strip_any(lanes) && row < c->rows + DEMAND_ROWS; row++) {
        OUT(row) &= ~lanes;
    }
}

INLINE bool give_up_lost(column *c, uint64_t *slack) {
    if (!batch_charge(c->tb, c->offset, c->lost, slack)) {
        return false;
    }
    drop_lanes(c, c->lost);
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
    ROW(PATH, through_path(c, sibling, false))                                                     \
    ROW(IFF, through_iff(c, sibling))                                                              \
    ROW(WEAK_GOAL, through_weak_goal(c, sibling))                                                  \
    ROW(WEAK_PATH, through_path(c, sibling, true))                                                 \
    ROW(RELEASE_GOAL, leave_dual(c, through_goal(enter_dual(c), sibling)))                         \
    ROW(RELEASE_PATH, leave_dual(c, through_path(enter_dual(c), sibling, false)))                  \
    ROW(WEAK_NEXT, leave_dual(c, through_next(enter_dual(c))))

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

/* Each lane gets the constant that suits it best. With mixed polarity, neither is best. */
derivation demand_beside_unknown(const trace_batch *tb, step_kind kind, const uint64_t *demand,
                                 uint64_t *spare, uint64_t *out) {
    polarity sign =
        op_polarity(step_operator(kind), step_hole_is_left(kind) ? INPUT_RIGHT : INPUT_LEFT);
    if (sign == POLARITY_MIXED) {
        return demand_nothing(tb, demand, out);
    }
    const uint64_t *truth = demand_lanes(tb, demand, DEMAND_TRUE);
    for (size_t at = 0; at < tb->signature_words; at += tb->words) {
        for (size_t word = 0; word < tb->words; word++) {
            spare[at + word] =
                tb->valid[at + word] & (truth[word] ^ all_bits(sign == POLARITY_NEGATIVE));
        }
    }
    return demand_derive(tb, kind, spare, demand, out) ? DERIVED_POSSIBLE | DERIVED_HELPS : 0;
}

/* As the law has it. For U: the goal implies (path U goal), which implies F goal. */
void demand_on_goal(const trace_batch *tb, ltl_op op, const uint64_t *demand, uint64_t *out) {
    const operator_info *row = &OPERATORS[op];
    bool needs_witness = law_given(row->expansion, INPUT_CARRY, row->weak) == LAW_RIGHT;
    bool suffices = law_given(row->expansion, INPUT_RIGHT, true) == LAW_TRUE;
    bool is_needed = law_given(row->expansion, INPUT_RIGHT, false) == LAW_FALSE;
    for (size_t offset = 0; offset < tb->words; offset += STRIP_WORDS) {
        column c = column_at(tb, offset, demand, out);
        strip later = (c.truth ^ all_bits(row->weak)) & all_bits(needs_witness);
        strip now = (~c.truth & all_bits(suffices)) | (c.truth & all_bits(is_needed));
        through_future(&c, later, later);
        drop_lanes(&c, ~(now | later));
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
