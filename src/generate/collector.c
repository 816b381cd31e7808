#include "generate/collector.h"

#include "base/budget.h"
#include "eval/reference.h"

enum {
    POLL_WORK = 1 << 16
};

collector *collector_new(arena *memory, const sample_order *order, bool positive, sample *traces) {
    size_t longest = order->longest;
    collector *h = ARENA_NEW(memory, collector);
    *h = (collector){.memory = memory, .order = order, .positive = positive, .traces = traces};
    /* Dice of its own keep a class the same when the other one changes in size. */
    h->dice.state = random_next(&(rng){2 * order->seed + positive});
    h->words = ((size_t)order->propositions + 63) / 64;
    h->bits = ARENA_ARRAY(memory, uint64_t, longest * h->words);
    h->view.letters.keys.items = ARENA_ARRAY(memory, interned, longest);
    h->view_steps = ARENA_ARRAY(memory, uint32_t, longest);
    h->steps = ARENA_ARRAY(memory, uint32_t, longest);
    h->values = ARENA_ARRAY(memory, bool, longest * order->rule->count);
    for (uint32_t i = 0; i < longest; i++) {
        h->view.letters.keys.items[i] =
            (interned){h->bits + i * h->words, h->words * sizeof *h->bits};
        h->view_steps[i] = i;
    }
    return h;
}

void draft_randomise(collector *h, uint32_t length) {
    trace_form form = h->order->form;
    h->length = length;
    h->loop = form == FORM_FINITE    ? NO_LOOP
              : form == FORM_STUTTER ? length - 1
                                     : random_below(&h->dice, length);
    uint64_t last_mask = UINT64_MAX >> (64 * h->words - h->order->propositions);
    for (uint32_t i = 0; i < length; i++) {
        uint64_t *step = h->bits + i * h->words;
        for (size_t w = 0; w < h->words; w++) {
            step[w] = random_next(&h->dice);
        }
        step[h->words - 1] &= last_mask;
    }
}

static bool is_of_class(collector *h) {
    const formula *rule = h->order->rule;
    h->unpolled += (rule->count + h->words) * h->length;
    if (h->unpolled >= POLL_WORK) {
        h->unpolled = 0;
        budget_poll();
    }
    reference_values(&h->view,
                     &(trace){.steps = h->view_steps, .length = h->length, .loop = h->loop}, rule,
                     h->values);
    return h->values[(size_t)rule->root * h->length] == h->positive;
}

static bool keep_if_new(collector *h) {
    sample *s = h->traces;
    for (uint32_t i = 0; i < h->length; i++) {
        h->steps[i] = sample_letter(s, h->bits + i * h->words, h->words);
    }
    uint32_t index =
        sample_add(s, h->positive, h->steps, h->length, h->loop, NULL, s->occurrences.count + 1);
    trace *word = &s->traces.items[index];
    if (word->repeats == 1) {
        h->found++;
        return true;
    }
    word->repeats--;
    s->occurrences.count--;
    --*(h->positive ? &s->positives : &s->negatives);
    return false;
}

bool collector_try(collector *h) {
    return is_of_class(h) && keep_if_new(h);
}

bool collector_take(collector *h) {
    if (!is_of_class(h)) {
        fault_raise(LTLEARN_INTERNAL, "internal error: a generated trace has the wrong label");
    }
    return keep_if_new(h);
}
