#include "heuristic/feature.h"

#include "base/budget.h"
#include "eval/kernels.h"
#include "heuristic/connect.h"

enum {
    DEEPEST = 12,
    MOST_BANK_WORDS = 1 << 23
};

static unsigned grow_for_features(bank_layer *bank, size_t wanted) {
    unsigned depth = 0;
    for (size_t count = 0; depth < DEEPEST; bank_grow(bank, ++depth)) {
        size_t likely = bank_likely_count(bank, depth + 1);
        count += bank_level(bank, depth)->entries.count;
        if (count + likely > wanted || !bank_can_afford(bank, likely, MOST_BANK_WORDS)) {
            break;
        }
    }
    return depth;
}

static void add_level(feature_set *set, const bank_layer *bank, unsigned weight, ltl_op leading) {
    const trace_batch *tb = bank->batch;
    const size_level *s = bank_level(bank, weight);
    arena *memory = set->verdicts.memory;
    uint64_t *led = ARENA_ARRAY(memory, uint64_t, tb->signature_words);
    uint64_t *row = ARENA_ARRAY(memory, uint64_t, tb->words);
    for (size_t i = 0; i < s->entries.count; i++) {
        if (i % 64 == 0) {
            budget_poll();
        }
        const uint64_t *signature = level_signature(s, tb, i);
        if (leading != OP_ATOM) {
            tb->kernels->apply(tb, leading, led, signature, signature);
        }
        batch_verdicts(tb, leading != OP_ATOM ? led : signature, row);
        if (interner_add(&set->verdicts, row, tb->words * sizeof *row) == set->list.count) {
            VEC_PUSH(memory, set->list,
                     (feature){&s->entries.items[i], leading, weight + (leading != OP_ATOM)});
        }
    }
}

feature_set features_collect(arena *memory, bank_layer *bank, size_t wanted) {
    feature_set set = {.verdicts = {.memory = memory}};
    unsigned depth = grow_for_features(bank, wanted);
    for (unsigned weight = 0; weight <= depth; weight++) {
        add_level(&set, bank, weight, OP_ATOM);
    }
    for (ltl_op leading = OP_EVENTUALLY; leading <= OP_ALWAYS; leading++) {
        if (op_set_has(bank->language->operators, leading)) {
            add_level(&set, bank, depth, leading);
        }
    }
    return set;
}

uint32_t feature_build(formula_pool *pool, const feature *f) {
    uint32_t body = entry_build(pool, f->body);
    return f->leading == OP_ATOM ? body : pool_node(pool, f->leading, body, NO_NODE);
}

/* NO_LOOP after the end of a finite trace. */
static uint32_t step_after(const trace *t, uint32_t step) {
    return step + 1 < t->length ? step + 1 : t->loop;
}

/* Holds at one of the two steps only. A step may be NO_LOOP, where the value counts as `at_end`. */
static uint32_t tell_steps_apart(formula_pool *pool, op_set operators, const sample *s,
                                 const trace *const words[2], const uint32_t steps[2],
                                 bool at_end) {
    if (steps[0] == NO_LOOP || steps[1] == NO_LOOP) {
        unsigned longer = steps[0] == NO_LOOP;
        uint32_t atom = pool_atom(pool, 0);
        bool holds = letter_has(s, words[longer]->steps[steps[longer]], 0);
        return holds != at_end ? atom : connect_not(pool, operators, atom);
    }
    uint32_t atom = 0;
    while (letter_has(s, words[0]->steps[steps[0]], atom) ==
           letter_has(s, words[1]->steps[steps[1]], atom)) {
        atom++;
    }
    return pool_atom(pool, atom);
}

uint32_t feature_between(formula_pool *pool, op_set operators, const sample *s, const trace *a,
                         const trace *b) {
    uint32_t steps[2] = {0, 0};
    uint64_t distance = 0;
    for (; steps[0] != NO_LOOP && steps[1] != NO_LOOP && a->steps[steps[0]] == b->steps[steps[1]];
         distance++) {
        steps[0] = step_after(a, steps[0]);
        steps[1] = step_after(b, steps[1]);
    }
    ltl_op next = op_set_has(operators, OP_NEXT) ? OP_NEXT : OP_WEAK_NEXT;
    if (distance > 0 && !op_set_has(operators, next)) {
        return NO_NODE;
    }
    uint32_t node =
        tell_steps_apart(pool, operators, s, (const trace *[]){a, b}, steps, OPERATORS[next].weak);
    for (; distance > 0 && node != NO_NODE; distance--) {
        node = pool_node(pool, next, node, NO_NODE);
    }
    return node;
}
