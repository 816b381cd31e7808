#include "generate/collector.h"

#include <string.h>

#include "base/budget.h"
#include "eval/reference.h"

length_list lengths_of(arena *memory, const sample_order *order) {
    length_list lengths = {0};
    for (uint32_t length = order->shortest; length <= order->longest; length++) {
        VEC_PUSH(memory, lengths, length);
    }
    return lengths;
}

collector *collector_new(arena *memory, const sample_order *order, bool positive, sample *traces) {
    size_t longest = order->longest;
    collector *c = ARENA_NEW(memory, collector);
    *c = (collector){.memory = memory, .order = order, .positive = positive, .traces = traces};
    /* Dice of its own keep a class the same when the other one changes in size. */
    c->dice.state = random_next(&(rng){2 * order->seed + positive});
    c->words = ((size_t)order->propositions + 63) / 64;
    c->bits = ARENA_ARRAY(memory, uint64_t, longest * c->words);
    c->view.letters.keys.items = ARENA_ARRAY(memory, interned, longest);
    c->view_steps = ARENA_ARRAY(memory, uint32_t, longest);
    c->steps = ARENA_ARRAY(memory, uint32_t, longest);
    c->values = ARENA_ARRAY(memory, bool, longest * order->rule->count);
    for (uint32_t i = 0; i < longest; i++) {
        c->view.letters.keys.items[i] =
            (interned){c->bits + i * c->words, c->words * sizeof *c->bits};
        c->view_steps[i] = i;
    }
    return c;
}

void draft_randomise(collector *c, uint32_t length) {
    trace_form form = c->order->form;
    c->length = length;
    c->loop = form == FORM_FINITE    ? NO_LOOP
              : form == FORM_STUTTER ? length - 1
                                     : random_below(&c->dice, length);
    uint64_t last_mask = UINT64_MAX >> (64 * c->words - c->order->propositions);
    for (uint32_t i = 0; i < length; i++) {
        uint64_t *step = c->bits + i * c->words;
        for (size_t w = 0; w < c->words; w++) {
            step[w] = random_next(&c->dice);
        }
        step[c->words - 1] &= last_mask;
    }
}

void draft_copy(collector *c, uint32_t index) {
    occurrence given = c->traces->occurrences.items[index];
    const trace *word = &c->traces->traces.items[given.trace];
    c->length = given.length;
    c->loop = given.loop;
    memset(c->bits, 0, c->length * c->words * sizeof *c->bits);
    for (uint32_t i = 0, at = 0; i < c->length; i++) {
        interned letter = c->traces->letters.keys.items[word->steps[at]];
        memcpy(c->bits + i * c->words, letter.bytes, letter.length);
        at = at + 1 < word->length ? at + 1 : word->loop;
    }
}

void draft_evaluate(collector *c) {
    const formula *rule = c->order->rule;
    c->work += (rule->count + c->words) * c->length;
    budget_poll_at(c->work, &c->next_poll);
    reference_values(&c->view,
                     &(trace){.steps = c->view_steps, .length = c->length, .loop = c->loop}, rule,
                     c->values);
}

static bool is_of_class(collector *c) {
    draft_evaluate(c);
    return draft_meets(c, c->order->rule->root) == c->positive;
}

static bool keep_if_new(collector *c) {
    sample *s = c->traces;
    for (uint32_t i = 0; i < c->length; i++) {
        c->steps[i] = sample_letter(s, c->bits + i * c->words, c->words);
    }
    uint32_t index =
        sample_add(s, c->positive, c->steps, c->length, c->loop, NULL, s->occurrences.count + 1);
    trace *word = &s->traces.items[index];
    if (word->repeats == 1) {
        c->found++;
        return true;
    }
    word->repeats--;
    s->occurrences.count--;
    --*(c->positive ? &s->positives : &s->negatives);
    return false;
}

bool collector_try(collector *c) {
    return is_of_class(c) && keep_if_new(c);
}

bool collector_take(collector *c) {
    if (!is_of_class(c)) {
        fault_raise(LTLEARN_INTERNAL, "internal error: a generated trace has the wrong label");
    }
    return keep_if_new(c);
}
