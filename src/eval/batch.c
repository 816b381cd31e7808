#include "eval/batch.h"

#include <string.h>

#include "base/budget.h"
#include "eval/kernels.h"

enum {
    STEPS_BETWEEN_POLLS = 1 << 16,
    WORDS_BETWEEN_POLLS = 1 << 20
};

/* The signatures of a batch that is being made. */
typedef struct {
    uint64_t *valid, *start, *in_loop, *loop_start, *atoms;
} drafts;

static uint64_t *new_signatures(arena *memory, const trace_batch *tb, size_t count) {
    return arena_alloc_aligned(memory, count, tb->signature_words * sizeof(uint64_t));
}

static void place_letter(const interned *letter, uint64_t *word, size_t signature_words,
                         uint64_t bit) {
    const uint64_t *set = letter->bytes;
    for (size_t i = 0; i < letter->length / sizeof *set; i++) {
        for (uint64_t rest = set[i]; rest; rest &= rest - 1) {
            word[(64 * i + (size_t)__builtin_ctzll(rest)) * signature_words] |= bit;
        }
    }
}

static void place_trace(const trace_batch *tb, const drafts *signatures, const sample *s,
                        uint32_t lane) {
    const trace *t = &s->traces.items[tb->traces[lane]];
    uint64_t bit = (uint64_t)1 << lane % 64;
    size_t first = (tb->rows - t->length) * tb->words + lane / 64;
    signatures->start[first] |= bit;
    if (t->loop != NO_LOOP) {
        signatures->loop_start[first + t->loop * tb->words] |= bit;
    }
    for (uint32_t step = 0; step < t->length; step++) {
        if ((step + 1) % STEPS_BETWEEN_POLLS == 0) {
            budget_poll();
        }
        place_letter(&s->letters.keys.items[t->steps[step]],
                     signatures->atoms + first + step * tb->words, tb->signature_words, bit);
    }
}

/* Marks each lane from its marked row on. */
static void fill_downwards(const trace_batch *tb, const uint64_t *marks, uint64_t *filled) {
    for (size_t i = 0; i < tb->signature_words; i++) {
        filled[i] = marks[i] | (i < tb->words ? 0 : filled[i - tb->words]);
    }
}

static void find_landmarks(trace_batch *tb, const sample *s) {
    tb->start_rows = 1;
    tb->loop_row = tb->rows;
    for (uint32_t lane = 0; lane < tb->lanes; lane++) {
        const trace *t = &s->traces.items[tb->traces[lane]];
        uint32_t first = tb->rows - t->length;
        tb->start_rows = first < tb->start_rows ? tb->start_rows : first + 1;
        if (t->loop != NO_LOOP && first + t->loop < tb->loop_row) {
            tb->loop_row = first + t->loop;
        }
    }
}

trace_batch *batch_new(arena *memory, const sample *s, const uint32_t *traces, uint32_t count) {
    trace_batch *tb = ARENA_NEW(memory, trace_batch);
    tb->kernels = kernels_best();
    tb->lanes = count;
    tb->traces = arena_copy(memory, traces, count, sizeof *traces);
    tb->propositions = sample_propositions(s);
    tb->words = batch_row_words(count);
    tb->rows = 1;
    tb->only_lassos = true;
    uint64_t *positive = ARENA_ARRAY(memory, uint64_t, tb->words);
    tb->heavy = ARENA_ARRAY(memory, uint64_t, tb->words);
    for (uint32_t lane = 0; lane < count; lane++) {
        const trace *t = &s->traces.items[traces[lane]];
        tb->rows = t->length > tb->rows ? t->length : tb->rows;
        tb->only_lassos &= t->loop != NO_LOOP;
        positive[lane / 64] |= (uint64_t)t->positive << lane % 64;
    }
    tb->signature_words = tb->rows * tb->words;
    find_landmarks(tb, s);

    drafts signatures = {new_signatures(memory, tb, 1), new_signatures(memory, tb, 1),
                         new_signatures(memory, tb, 1), new_signatures(memory, tb, 1),
                         new_signatures(memory, tb, tb->propositions)};
    for (uint32_t lane = 0; lane < count; lane++) {
        if (lane % 64 == 0 || tb->rows >= STEPS_BETWEEN_POLLS / 64) {
            budget_poll();
        }
        place_trace(tb, &signatures, s, lane);
    }
    fill_downwards(tb, signatures.start, signatures.valid);
    fill_downwards(tb, signatures.loop_start, signatures.in_loop);
    tb->positive = positive;
    tb->lasso = signatures.in_loop + tb->signature_words - tb->words;
    tb->valid = signatures.valid;
    tb->start = signatures.start;
    tb->in_loop = signatures.in_loop;
    tb->loop_start = signatures.loop_start;
    tb->atoms = signatures.atoms;
    return tb;
}

void batch_allow(arena *memory, trace_batch *tb, const noise_budget *noise) {
    uint32_t *weights = ARENA_ARRAY(memory, uint32_t, tb->lanes);
    uint64_t *heavy = ARENA_ARRAY(memory, uint64_t, tb->words);
    for (uint32_t lane = 0; lane < tb->lanes; lane++) {
        weights[lane] = noise->weights[tb->traces[lane]];
        heavy[lane / 64] |= (uint64_t)(weights[lane] > 1) << lane % 64;
    }
    tb->weights = weights;
    tb->heavy = heavy;
    tb->slack = (uint64_t)noise->slack;
}

static uint32_t *count_readers(arena *memory, const formula *f) {
    uint32_t *readers = ARENA_ARRAY(memory, uint32_t, f->count);
    for (uint32_t i = 0; i <= f->root; i++) {
        uint32_t children[] = {f->nodes[i].left, f->nodes[i].right};
        for (unsigned c = 0; c < 2 && c < OPERATORS[f->nodes[i].op].arity; c++) {
            readers[children[c]]++;
        }
    }
    return readers;
}

const uint64_t *batch_evaluate(arena *memory, const trace_batch *tb, const formula *f) {
    uint32_t *readers = count_readers(memory, f);
    const uint64_t **values = ARENA_ARRAY(memory, const uint64_t *, f->count);
    uint64_t **spare = ARENA_ARRAY(memory, uint64_t *, f->count); /* signatures no longer read */
    size_t spares = 0;
    size_t unpolled = 0;
    for (uint32_t i = 0; i <= f->root; i++) {
        ltl_node node = f->nodes[i];
        unsigned arity = OPERATORS[node.op].arity;
        if (node.op == OP_ATOM) {
            values[i] = batch_atom(tb, node.left);
            continue;
        }
        unpolled += tb->signature_words;
        if (unpolled >= WORDS_BETWEEN_POLLS) {
            unpolled = 0;
            budget_poll();
        }
        uint64_t *out = spares ? spare[--spares] : new_signatures(memory, tb, 1);
        const uint64_t *a = arity > 0 ? values[node.left] : tb->valid;
        tb->kernels->apply(tb, node.op, out, a, arity > 1 ? values[node.right] : a);
        values[i] = out;
        uint32_t children[] = {node.left, node.right};
        for (unsigned c = 0; c < 2 && c < arity; c++) {
            if (--readers[children[c]] == 0 && f->nodes[children[c]].op != OP_ATOM) {
                spare[spares++] = (uint64_t *)values[children[c]];
            }
        }
    }
    return values[f->root];
}

void batch_verdicts(const trace_batch *tb, const uint64_t *signature, uint64_t *row) {
    memset(row, 0, tb->words * sizeof *row);
    for (size_t at = 0; at < tb->signature_words; at += tb->words) {
        for (size_t w = 0; w < tb->words; w++) {
            row[w] |= signature[at + w] & tb->start[at + w];
        }
    }
}

bool batch_fits(const trace_batch *tb, const uint64_t *signature) {
    uint64_t slack = tb->slack;
    for (size_t w = 0; w < tb->words; w += STRIP_WORDS) {
        strip verdicts = *(const strip *)(tb->positive + w);
        for (size_t at = w; at < tb->signature_words; at += tb->words) {
            verdicts ^= *(const strip *)(signature + at) & *(const strip *)(tb->start + at);
        }
        if (!batch_charge(tb, w, verdicts, &slack)) {
            return false;
        }
    }
    return true;
}

uint32_t *traces_by_length(arena *memory, const sample *s) {
    uint32_t *order = ARENA_ARRAY(memory, uint32_t, s->traces.count);
    arena *scratch = arena_child(memory);
    uint32_t *next = ARENA_ARRAY(scratch, uint32_t, s->longest + 2);
    for (size_t i = 0; i < s->traces.count; i++) {
        next[s->traces.items[i].length + 1]++;
    }
    for (size_t length = 1; length <= s->longest; length++) {
        next[length] += next[length - 1];
    }
    for (uint32_t i = 0; i < s->traces.count; i++) {
        order[next[s->traces.items[i].length]++] = i;
    }
    arena_free(scratch);
    return order;
}
