#include "heuristic/training.h"

#include <string.h>

#include "base/random.h"
#include "search/effort.h"

enum {
    FIRST_LANES = 512,
    FIRST_WORDS = 1024,         /* of a signature, unless one strip takes more */
    MOST_CHEAP_WORDS = 1 << 13, /* likewise */
    MOST_LIBRARY_WORDS = 1 << 19,
    MOST_INDEX_WORDS = 1 << 21,
    HEAVIEST = 8
};

static uint32_t length_of(const training *t, uint32_t index) {
    return t->job->traces->traces.items[index].length;
}

static void hold(training *t, uint32_t index) {
    VEC_PUSH(t->memory, t->traces, index);
    t->held[index] = true;
    t->rows = length_of(t, index) > t->rows ? length_of(t, index) : t->rows;
    arena_free(t->batch_memory);
    t->batch_memory = NULL;
}

/* Traces of both classes in turn, drawn from those that are not much longer than most. */
static void choose_first_traces(training *t) {
    const sample *s = t->job->traces;
    const uint32_t *weights = batched_budget(t->whole)->weights;
    arena *scratch = arena_child(t->memory);
    uint32_t *order = traces_by_length(scratch, s);
    uint32_t count = (uint32_t)s->traces.count;
    while (count &&
           length_of(t, order[count - 1]) > 2 * length_of(t, order[s->traces.count / 2]) + 16) {
        count--;
    }
    size_t lanes = count ? 64 * FIRST_WORDS / length_of(t, order[count - 1]) : 0;
    lanes = lanes < STRIP_LANES ? STRIP_LANES : lanes > FIRST_LANES ? FIRST_LANES : lanes;
    lanes = batch_row_words((uint32_t)lanes) * 64;
    lanes = count <= 2 * lanes ? count : lanes - STRIP_LANES / 4;
    rng dice = {t->job->seed};
    for (uint32_t i = 1; i < count; i++) {
        uint32_t other = random_below(&dice, i + 1);
        uint32_t moved = order[other];
        order[other] = order[i];
        order[i] = moved;
    }
    size_t next[2] = {0, 0};
    for (unsigned turn = 0; t->traces.count < lanes && (next[0] < count || next[1] < count);
         turn++) {
        size_t *at = &next[turn % 2];
        while (*at < count &&
               (s->traces.items[order[*at]].positive != turn % 2 || !weights[order[*at]])) {
            ++*at;
        }
        if (*at < count) {
            hold(t, order[(*at)++]);
        }
    }
    arena_free(scratch);
}

void training_open(training *t, arena *memory, board *b, grammar language) {
    const sample *s = b->job.traces;
    *t = (training){memory, &b->job, NULL, language,
                    .held = ARENA_ARRAY(memory, bool, s->traces.count)};
    /* A tradeoff makes a new board for each number of errors. */
    t->whole = b->job.tradeoff ? batched_new(memory, s, b->job.max_errors) : board_sample(b);
    t->useful = s->traces.count - batched_budget(t->whole)->weightless;
    choose_first_traces(t);
}

bool training_add(training *t, const uint32_t *traces, size_t count, bool is_needed) {
    size_t before = t->traces.count;
    for (size_t i = 0; i < count; i++) {
        uint32_t rows = length_of(t, traces[i]) > t->rows ? length_of(t, traces[i]) : t->rows;
        bool is_cheap = rows * batch_row_words((uint32_t)t->traces.count + 1) <= MOST_CHEAP_WORDS &&
                        rows <= 2 * t->rows;
        if (!t->held[traces[i]] && (is_cheap || (is_needed && (!i || rows == t->rows)))) {
            hold(t, traces[i]);
        }
    }
    return t->traces.count > before;
}

static void make_batch(training *t) {
    t->batch_memory = arena_child(t->memory);
    trace_batch *tb =
        batch_new(t->batch_memory, t->job->traces, t->traces.items, (uint32_t)t->traces.count);
    batch_allow(t->batch_memory, tb, batched_budget(t->whole));
    t->batch = tb;
    t->bank = bank_over_propositions(t->batch_memory, tb, &t->language);
    t->library_memory = NULL;
    t->effort += 64 * tb->signature_words * (1 + tb->propositions / 4);
}

static void make_library(training *t, unsigned heaviest) {
    const trace_batch *tb = t->batch;
    arena_free(t->library_memory);
    arena *memory = t->library_memory = arena_child(t->batch_memory);
    size_level *all = &t->library;
    *all = (size_level){0};
    t->ends.count = 0;
    all->entries.items = ARENA_ARRAY(memory, entry, t->bank->count);
    all->signatures.items =
        arena_alloc_aligned(memory, t->bank->count, tb->signature_words * sizeof(uint64_t));
    for (unsigned weight = 0; weight <= heaviest; weight++) {
        const size_level *level = bank_level(t->bank, weight);
        for (size_t i = 0; i < level->entries.count; i++) {
            memcpy(all->signatures.items + all->entries.count * tb->signature_words,
                   level_signature(level, tb, i), tb->signature_words * sizeof(uint64_t));
            all->entries.items[all->entries.count++] = level->entries.items[i];
        }
        VEC_PUSH(t->memory, t->ends, (uint32_t)all->entries.count);
    }
    if (level_wants_index(all, tb) &&
        bank_can_afford(t->bank, all->entries.count + BLOCK_BITS, MOST_INDEX_WORDS)) {
        level_index(memory, all, tb);
    }
    t->effort += all->entries.count * entry_effort(tb);
}

void training_prepare(training *t, uint64_t effort) {
    if (!t->batch_memory) {
        make_batch(t);
    }
    bank_layer *bank = t->bank;
    unsigned complete = t->library_memory ? bank->complete : 0;
    bank_grow(bank, 0);
    while (bank->complete <= HEAVIEST) {
        size_t likely = bank->count + bank_likely_count(bank, bank->complete);
        if (!bank_can_afford(bank, likely, MOST_LIBRARY_WORDS) ||
            (bank->complete > 1 && likely * entry_effort(t->batch) > effort)) {
            break;
        }
        bank_grow(bank, bank->complete);
    }
    if (bank->complete > complete) {
        make_library(t, bank->complete - 1);
    }
}
