#include "search/slicing.h"

#include <string.h>

enum {
    WAYS = 4 /* blocks that go through the circuit together */
};

typedef struct {
    ltl_op op;
    bool is_shallow; /* only its first step is read */
    slice *out;
    const slice *left, *right;
} gate;

/* An operand that is the same for all fillings. */
typedef struct {
    slice *out;
    const uint64_t *signature;
} constant;

typedef struct {
    slice *out;
    size_t first; /* of the hole's slices in a block */
} input;

/* A trace's first row in a signature, and its steps. A finite one has `loop` equal to `length`. */
typedef struct {
    uint32_t first, length, loop;
} extent;

typedef struct {
    slice *items;
    size_t capacity;
} slice_room;

struct slicer {
    arena *memory;
    const trace_batch *batch;
    extent *extents;
    unsigned digits; /* of an error counter */

    /* The circuit. Each node has a slot, with a slice for each step and way. */
    slice_room slots;
    VEC(bool) is_built;
    VEC(input) inputs;
    VEC(constant) constants;
    VEC(gate) gates;
    const slice *root;

    const filling_table *table;
    uint32_t lane;      /* of the trace at hand */
    VEC(uint32_t) live; /* the blocks with a filling that is not refuted */
    slice_room states;  /* for each block: those fillings, then the digits of their counters */
};

/* ---- The kernel ---- */

#define FOR_EACH_WAY _Pragma("GCC unroll 4") for (size_t way = 0; way < WAYS; way++)

SLICE_INLINE void sweep(operator_info op, const gate *g, extent steps) {
    const slice *a = g->left;
    const slice *b = g->right;
    slice *out = g->out;
    if (g->is_shallow && op.carry != CARRY_OPERAND) { /* from the first step, one pass sees all */
        steps.loop = steps.length = op.carry == CARRY_NONE ? 1 : steps.length;
    }
    slice carry[WAYS];
    FOR_EACH_WAY {
        carry[way] = (slice){0} | all_bits(op.weak);
        if (op.carry == CARRY_OPERAND && steps.loop < steps.length) {
            carry[way] = a[(size_t)steps.loop * WAYS + way];
        }
    }
    for (size_t row = steps.length; op.carry == CARRY_SELF && row-- > steps.loop;) {
        FOR_EACH_WAY {
            size_t at = row * WAYS + way;
            carry[way] = LAW_BITWISE(op.expansion, a[at], b[at], carry[way]);
        }
    }
    for (size_t row = steps.length; row-- > 0;) {
        FOR_EACH_WAY {
            size_t at = row * WAYS + way;
            slice value = LAW_BITWISE(op.expansion, a[at], b[at], carry[way]);
            carry[way] = op.carry == CARRY_OPERAND ? a[at] : value;
            out[at] = value;
        }
    }
}

/* Evaluates the circuit for the live blocks from `first` on. The last fills any spare ways. */
SLICE_INLINE void evaluate(const slicer *sl, size_t first, size_t offset, extent steps) {
    size_t stride = sl->batch->words * TILE_SLICES;
    const slice *blocks[WAYS];
    FOR_EACH_WAY {
        size_t at = first + way < sl->live.count ? first + way : sl->live.count - 1;
        blocks[way] = sl->table->blocks.items[sl->live.items[at]] + offset;
    }
    for (size_t i = 0; i < sl->inputs.count; i++) {
        input in = sl->inputs.items[i];
        for (size_t row = 0; row < steps.length; row++) {
            FOR_EACH_WAY {
                in.out[row * WAYS + way] = blocks[way][in.first + row * stride];
            }
        }
    }
#define CASE(name, ...)                                                                            \
    case OP_##name:                                                                                \
        sweep((operator_info)OPERATOR_INFO(__VA_ARGS__), g, steps);                                \
        break;
    for (const gate *g = sl->gates.items, *end = g + sl->gates.count; g < end; g++) {
        switch (g->op) { OPERATOR_TABLE(CASE) }
    }
#undef CASE
}

SLICE_INLINE void spread_constants(const slicer *sl, size_t top, uint32_t lane, extent steps) {
    for (size_t i = 0; i < sl->constants.count; i++) {
        constant c = sl->constants.items[i];
        for (size_t row = 0; row < steps.length; row++) {
            slice bits = (slice){0} - (c.signature[top + row * sl->batch->words] >> lane % 64 & 1);
            FOR_EACH_WAY {
                c.out[row * WAYS + way] = bits;
            }
        }
    }
}

/* Adds the trace's weight to the counter of each filling of one block that errs on it, and says
 * whether any filling is left. */
SLICE_INLINE bool count_errors(const slicer *sl, uint32_t block, const slice *verdicts,
                               uint64_t label, uint64_t weight) {
    slice *state = sl->states.items + (size_t)block * (sl->digits + 1);
    slice errors = *verdicts ^ label;
    slice overflow = {0};
    for (unsigned d = 0; d < sl->digits; d++) {
        slice added = errors & all_bits(weight >> d & 1);
        slice half = state[d + 1] ^ added;
        state[d + 1] = half ^ overflow;
        overflow = (added & ~half) | (overflow & half);
    }
    overflow |= errors & all_bits(weight > sl->batch->slack);
    *state &= ~overflow;
    const strip *left = (const strip *)state;
    return strip_any(left[0] | left[1] | left[2] | left[3]);
}

SLICE_INLINE void refute(slicer *given) {
    const slicer sl = *given;
    uint32_t lane = sl.lane;
    extent steps = sl.extents[lane];
    size_t top = steps.first * sl.batch->words + lane / 64;
    uint64_t label = all_bits(row_has(sl.batch->positive, lane));
    uint64_t weight = sl.digits ? batch_weigh(sl.batch, lane / 64, (uint64_t)1 << lane % 64) : 1;
    spread_constants(&sl, top, lane, steps);
    size_t kept = 0;
    for (size_t i = 0; i < sl.live.count; i++) {
        if (i % WAYS == 0) {
            evaluate(&sl, i, top * TILE_SLICES + lane % 64, steps);
        }
        uint32_t block = sl.live.items[i];
        sl.live.items[kept] = block;
        kept += count_errors(&sl, block, sl.root + i % WAYS, label, weight);
    }
    given->live.count = kept;
}

SLICE_KERNEL(refute_on_lane, refute, slicer *)

/* ---- The slicer ---- */

static uint32_t first_row(const trace_batch *tb, const uint64_t *signature, uint32_t lane) {
    uint32_t row = 0;
    while (row < tb->rows && !row_has(signature + row * tb->words, lane)) {
        row++;
    }
    return row;
}

slicer *slicer_new(arena *memory, const trace_batch *batch) {
    slicer *sl = ARENA_NEW(memory, slicer);
    *sl = (slicer){memory, batch, ARENA_ARRAY(memory, extent, batch->lanes),
                   .digits = batch->slack ? 64 - (unsigned)__builtin_clzll(batch->slack) : 0};
    for (uint32_t lane = 0; lane < batch->lanes; lane++) {
        uint32_t first = first_row(batch, batch->start, lane);
        sl->extents[lane] =
            (extent){first, batch->rows - first, first_row(batch, batch->in_loop, lane) - first};
    }
    return sl;
}

static slice *add_node(slicer *sl, bounds *known, uint32_t index, bool is_shallow) {
    const trace_batch *tb = sl->batch;
    slice *out = sl->slots.items + (size_t)index * tb->rows * WAYS;
    if (sl->is_built.items[index]) {
        return out;
    }
    sl->is_built.items[index] = true;
    interval value = bounds_of(known, index);
    ltl_node node = known->shape->dag.nodes[index];
    if (value.low == value.high) {
        VEC_PUSH(sl->memory, sl->constants, (constant){out, value.low});
    } else if (node.op == OP_ATOM) {
        size_t hole = node.left - tb->propositions;
        VEC_PUSH(sl->memory, sl->inputs, (input){out, hole * tb->signature_words * TILE_SLICES});
    } else {
        bool stays_shallow = is_shallow && !op_is_temporal(node.op);
        const slice *left = add_node(sl, known, node.left, stays_shallow);
        const slice *right =
            node.right == NO_NODE ? left : add_node(sl, known, node.right, stays_shallow);
        VEC_PUSH(sl->memory, sl->gates, (gate){node.op, is_shallow, out, left, right});
    }
    return out;
}

/* Unlike a VEC, it is aligned to a cache line, and forgets its contents when it grows. */
static void reserve(arena *memory, slice_room *room, size_t count) {
    if (count > room->capacity) {
        room->items = arena_alloc_aligned(memory, 2 * count, sizeof(slice));
        room->capacity = 2 * count;
    }
}

static void build_circuit(slicer *sl, bounds *known) {
    size_t nodes = known->shape->dag.count;
    reserve(sl->memory, &sl->slots, nodes * sl->batch->rows * WAYS);
    VEC_RESERVE(sl->memory, sl->is_built, nodes);
    memset(sl->is_built.items, 0, nodes * sizeof(bool));
    sl->inputs.count = sl->constants.count = sl->gates.count = 0;
    sl->root = add_node(sl, known, known->shape->dag.root, true);
}

/* Each counter is set to overflow at the first error beyond the slack. */
static void start_blocks(slicer *sl, const filling_table *t) {
    size_t blocks = table_blocks(t);
    sl->table = t;
    VEC_RESERVE(sl->memory, sl->live, blocks);
    reserve(sl->memory, &sl->states, blocks * (sl->digits + 1));
    sl->live.count = blocks;
    slice *state = sl->states.items;
    for (uint32_t block = 0; block < blocks; block++) {
        sl->live.items[block] = block;
        memset(state++, 0xFF, sizeof *state);
        for (unsigned d = 0; d < sl->digits; d++) {
            memset(state++, sl->batch->slack >> d & 1 ? 0 : 0xFF, sizeof *state);
        }
    }
    slice *last = state - (sl->digits + 1);
    size_t filled = t->count - (blocks - 1) * BLOCK_BITS;
    for (size_t word = 0; word < BLOCK_WORDS; word++) {
        size_t bits = (filled + BLOCK_WORDS - 1 - word) / BLOCK_WORDS;
        (*last)[word] = bits < 64 ? ((uint64_t)1 << bits) - 1 : UINT64_MAX;
    }
}

/* The lanes of one word on which the formula may get the wrong verdict. */
static uint64_t fallible_lanes(const trace_batch *tb, interval root, size_t word) {
    uint64_t positive = tb->positive[word];
    uint64_t lanes = 0;
    for (size_t at = word; at < tb->signature_words; at += tb->words) {
        lanes |= tb->start[at] & ((positive & ~root.low[at]) | (~positive & root.high[at]));
    }
    return lanes;
}

/* The classes take turns, since a filling that suits one too easily fails on the other. */
uint64_t slicer_run(slicer *sl, bounds *known, filling_table *t, slice *passed) {
    const trace_batch *tb = sl->batch;
    build_circuit(sl, known);
    start_blocks(sl, t);
    uint64_t sweeps = 0;
    for (size_t word = 0; word < tb->words && sl->live.count; word++) {
        table_transpose(t, word < t->transposed ? t->transposed : word + 1);
        uint64_t lanes = fallible_lanes(tb, bounds_of(known, known->shape->dag.root), word);
        for (uint64_t side = tb->positive[word]; lanes && sl->live.count; side = ~side) {
            uint64_t choice = lanes & side ? lanes & side : lanes;
            lanes ^= choice & -choice;
            sweeps += sl->live.count + WAYS;
            sl->lane = (uint32_t)(64 * word) + (uint32_t)__builtin_ctzll(choice);
            refute_on_lane(tb->kernels, sl);
        }
    }
    for (size_t i = 0; i < sl->live.count; i++) {
        size_t block = sl->live.items[i];
        passed[block] |= sl->states.items[block * (sl->digits + 1)];
    }
    return sweeps * tb->rows * (sl->gates.count + 1);
}
