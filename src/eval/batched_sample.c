#include "eval/batched_sample.h"

#include "base/budget.h"
#include "eval/kernels.h"
#include "eval/reference.h"

/* A batch takes a signature for each proposition, with 128 lanes at least. In a large sample,
 * traces that would leave most of that empty get no batch, and are evaluated one by one. */
enum {
    LARGE_BYTES = 64 << 20,
    FEWEST_LANES = 16,
    MOST_PROPOSITIONS = 256
};

/* Traces of about one length. */
typedef struct {
    const uint32_t *traces;
    uint32_t count, rows;
    const trace_batch *batch; /* or NULL */
} slice;

struct batched_sample {
    const sample *whole;
    noise_budget noise;
    VEC(slice) slices; /* shortest first */
    size_t words;
};

/* A batch is as long as its longest trace, so it ends where the lengths have about doubled. */
static uint32_t batch_size(const sample *s, const uint32_t *order, size_t left) {
    uint64_t longest = 2 * (uint64_t)s->traces.items[order[0]].length + 16;
    uint32_t count = 1;
    while (count < left && count < BLOCK_BITS && s->traces.items[order[count]].length <= longest) {
        count++;
    }
    return count;
}

const batched_sample *batched_new(arena *memory, const sample *s, uint64_t max_errors) {
    batched_sample *batched = ARENA_NEW(memory, batched_sample);
    batched->whole = s;
    batched->noise = noise_budget_new(memory, s, max_errors);
    const uint32_t *order = traces_by_length(memory, s);
    for (size_t done = 0; done < s->traces.count;) {
        uint32_t count = batch_size(s, order + done, s->traces.count - done);
        uint32_t rows = s->traces.items[order[done + count - 1]].length;
        VEC_PUSH(memory, batched->slices, (slice){order + done, count, rows, NULL});
        batched->words += rows * batch_row_words(count);
        done += count;
    }
    uint32_t propositions = sample_propositions(s);
    bool is_large = batched->words > LARGE_BYTES / sizeof(uint64_t) / (propositions + BATCH_MARKS);
    for (size_t i = 0; i < batched->slices.count; i++) {
        slice *part = &batched->slices.items[i];
        if (!is_large || (part->count >= FEWEST_LANES && propositions <= MOST_PROPOSITIONS)) {
            part->batch = batch_new(memory, s, part->traces, part->count);
        }
    }
    return batched;
}

const noise_budget *batched_budget(const batched_sample *batched) {
    return &batched->noise;
}

size_t batched_words(const batched_sample *batched) {
    return batched->words;
}

/* Sets the lanes that the formula misclassifies, in a zeroed row. */
static void mark_errors(arena *memory, const sample *s, const slice *part, const formula *f,
                        uint64_t *wrong) {
    const trace_batch *tb = part->batch;
    if (tb) {
        batch_verdicts(tb, batch_evaluate(memory, tb, f), wrong);
        for (size_t w = 0; w < tb->words; w++) {
            wrong[w] ^= tb->positive[w];
        }
        return;
    }
    bool *values = ARENA_ARRAY(memory, bool, (size_t)f->count * part->rows);
    for (uint32_t lane = 0; lane < part->count; lane++) {
        budget_poll();
        const trace *t = &s->traces.items[part->traces[lane]];
        reference_values(s, t, f, values);
        wrong[lane / 64] |= (uint64_t)(values[(size_t)f->root * t->length] != t->positive)
                            << lane % 64;
    }
}

size_t batched_errors(arena *scratch, const batched_sample *batched, const formula *f,
                      uint32_t *errors, size_t most) {
    size_t count = 0;
    for (size_t i = 0; i < batched->slices.count && count < most; i++) {
        budget_poll();
        const slice *part = &batched->slices.items[i];
        arena *memory = arena_child(scratch);
        uint64_t row[BLOCK_WORDS] = {0};
        mark_errors(memory, batched->whole, part, f, row);
        arena_free(memory);
        for (size_t w = 0; w < BLOCK_WORDS; w++) {
            for (uint64_t wrong = row[w]; wrong && count < most; wrong &= wrong - 1) {
                errors[count++] = part->traces[64 * w + (size_t)__builtin_ctzll(wrong)];
            }
        }
    }
    return count;
}

uint64_t batched_error_count(arena *scratch, const batched_sample *batched, const formula *f) {
    const sample *s = batched->whole;
    arena *memory = arena_child(scratch);
    uint32_t *wrong = ARENA_ARRAY(memory, uint32_t, s->traces.count);
    uint64_t errors = 0;
    for (size_t i = batched_errors(memory, batched, f, wrong, s->traces.count); i-- > 0;) {
        errors += s->traces.items[wrong[i]].repeats;
    }
    arena_free(memory);
    return errors;
}

counterexamples batched_refute(arena *memory, const batched_sample *batched, const formula *f,
                               size_t spare) {
    const noise_budget *noise = &batched->noise;
    size_t most = (size_t)noise->slack + noise->weightless + 1 + spare;
    most = most < batched->whole->traces.count ? most : batched->whole->traces.count;
    uint32_t *wrong = ARENA_ARRAY(memory, uint32_t, most);
    size_t listed = batched_errors(memory, batched, f, wrong, most);
    counterexamples found = {wrong, 0, 0};
    int64_t left = noise->slack;
    for (size_t i = 0; i < listed; i++) {
        if (noise->weights[wrong[i]]) {
            found.needed += left >= 0;
            left -= noise->weights[wrong[i]];
            wrong[found.count++] = wrong[i];
        }
    }
    return left < 0 ? found : (counterexamples){0};
}
