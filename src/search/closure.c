#include "search/closure.h"

#include "search/bank.h"

enum {
    MOST_STEPS = 64,
    MOST_SIGNATURES = 256
};

static bool some_fits(const bank_layer *bank, unsigned weight) {
    const size_level *level = bank_level(bank, weight);
    for (size_t i = 0; i < level->entries.count; i++) {
        if (batch_fits(bank->batch, level_signature(level, bank->batch, i))) {
            return true;
        }
    }
    return false;
}

separability closure_separates(arena *scratch, const sample *traces, op_set operators,
                               uint64_t max_errors) {
    noise_budget noise = noise_budget_new(scratch, traces, max_errors);
    uint32_t lanes[MOST_STEPS];
    uint32_t count = 0;
    for (uint32_t i = 0, steps = 0; i < traces->traces.count; i++) {
        steps += traces->traces.items[i].length;
        if (steps > MOST_STEPS) {
            return SEPARABILITY_UNKNOWN;
        }
        lanes[count] = i;
        count += noise.weights[i] > 0;
    }
    if (noise.slack < 0) {
        return INSEPARABLE;
    }
    trace_batch *tb = batch_new(scratch, traces, lanes, count);
    batch_allow(scratch, tb, &noise);
    grammar language = {operators, 2, SIZE_TREE, false, NULL};
    bank_layer *bank = bank_over_propositions(scratch, tb, &language);
    for (unsigned weight = 0; !some_fits(bank, weight); bank_grow(bank, ++weight)) {
        if (bank_heaviest(bank) != UINT32_MAX) {
            return INSEPARABLE;
        }
        if (bank->count > MOST_SIGNATURES) {
            return SEPARABILITY_UNKNOWN;
        }
    }
    return SEPARABLE;
}
