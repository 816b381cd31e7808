#include "structure/excuses.h"

#include <string.h>

enum {
    MOST_FORMS = 1 << 21
};

/* Every spelling counts, the order of operands aside, since spellings differ in what they share. */
static void combine(attempt *a, excuse_list *list, unsigned cost, unsigned lighter) {
    const dnf *lefts = list->forms[lighter].items;
    const dnf *rights = list->forms[cost - lighter].items;
    size_t right_count = list->forms[cost - lighter].count;
    for (size_t i = 0; i < list->forms[lighter].count; i++) {
        for (const dnf *r = rights + (lefts == rights ? i + 1 : 0); r < rights + right_count; r++) {
            const dnf *l = &lefts[i];
            VEC_PUSH(a->memory, list->forms[cost],
                     (dnf){l, r, l->first_word | r->first_word, .op = OP_OR});
            if (l->op != OP_OR && r->op != OP_OR) {
                VEC_PUSH(a->memory, list->forms[cost],
                         (dnf){l, r, l->first_word & r->first_word, .op = OP_AND});
            }
        }
    }
}

static bool list_forms(attempt *a, excuse_list *list, unsigned cost) {
    uint64_t most = 0;
    for (unsigned lighter = 1; 2 * lighter <= cost; lighter++) {
        most += 2 * list->forms[lighter].count * list->forms[cost - lighter].count;
    }
    a->is_futile = most > MOST_FORMS;
    if (a->is_futile || !attempt_spend(a, 10 * most)) {
        return false;
    }
    for (uint32_t literal = 0; cost == 1 && literal < list->states.literals; literal++) {
        VEC_PUSH(a->memory, list->forms[1],
                 (dnf){NULL, NULL, *states_of(&list->states, literal), OP_ATOM, literal});
    }
    for (unsigned lighter = 1; 2 * lighter <= cost; lighter++) {
        combine(a, list, cost, lighter);
    }
    return true;
}

static uint64_t word_of(const state_table *t, const dnf *form, size_t word) {
    if (!form || form->op == OP_ATOM) {
        return form ? states_of(t, form->literal)[word] : 0;
    }
    uint64_t left = word_of(t, form->left, word);
    uint64_t right = word_of(t, form->right, word);
    return form->op == OP_AND ? left & right : left | right;
}

static void consider(attempt *a, excuse_list *list, unsigned cost, excuse made,
                     uint64_t *rejected) {
    const state_table *t = &list->states;
    memset(rejected, 0, t->negative_words * sizeof *rejected);
    attempt_spend(a, 50 * t->words);
    for (size_t w = 0; w < t->words; w++) {
        uint64_t failing =
            t->all[w] & ~word_of(t, made.sides[0], w) & ~word_of(t, made.sides[1], w);
        if (failing && w < t->allowed_words) {
            return;
        }
        states_blame(t, w, failing, rejected);
    }
    for (size_t w = 0; w < t->negative_words; w++) {
        if (list->needed[w] & ~rejected[w]) {
            return;
        }
    }
    made.rejected = arena_copy(a->memory, rejected, t->negative_words, sizeof *rejected);
    VEC_PUSH(a->memory, list->by_cost[cost], made);
}

/* The excuses whose B costs `first`. */
static bool list_pairs(attempt *a, excuse_list *list, unsigned cost, unsigned first) {
    uint64_t *rejected = ARENA_ARRAY(a->memory, uint64_t, list->states.negative_words);
    size_t counts[] = {first ? list->forms[first].count : 1,
                       first < cost ? list->forms[cost - first].count : 1};
    for (size_t i = 0; i < counts[0] && attempt_spend(a, 2 * counts[1]); i++) {
        const dnf *b = first ? &list->forms[first].items[i] : NULL;
        uint64_t failing = list->states.all[0] & ~(b ? b->first_word : 0);
        for (size_t j = 0; j < counts[1] && a->left >= 0; j++) {
            const dnf *d = first < cost ? &list->forms[cost - first].items[j] : NULL;
            if (!(failing & ~(d ? d->first_word : 0))) {
                consider(a, list, cost, (excuse){.sides = {b, d}}, rejected);
            }
        }
    }
    return a->left >= 0;
}

bool excuses_list(attempt *a, excuse_list *list, unsigned cost) {
    for (; list->listed <= cost; list->listed++) {
        a->is_futile = list->listed > COSTLIEST_EXCUSE;
        if (a->is_futile || !list_forms(a, list, list->listed)) {
            return false;
        }
        for (unsigned first = list->listed + 1;
             first-- > 0;) { /* a narrower antecedent reads best */
            if (!list_pairs(a, list, list->listed, first)) {
                return false;
            }
        }
    }
    return true;
}
