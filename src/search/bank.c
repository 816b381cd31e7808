#include "search/bank.h"

#include <string.h>

#include "base/budget.h"
#include "base/hash.h"
#include "eval/kernels.h"
#include "search/effort.h"

enum {
    FIRST_SLOTS = 16,
    FEWEST_SORTED = 2048,
    MOST_SORTED_WORDS = 1 << 23
};

bank_layer *bank_new(arena *memory, const trace_batch *batch, const grammar *language) {
    bank_layer *l = ARENA_NEW(memory, bank_layer);
    *l = (bank_layer){
        .memory = memory, .batch = batch, .language = language, .allowance = UINT64_MAX};
    return l;
}

static uint32_t signature_hash(const bank_layer *l, const uint64_t *signature) {
    return (uint32_t)hash_bytes(signature, l->batch->signature_words * sizeof *signature);
}

/* Whether the layer has this signature at no greater cost. Signatures are compared in full. */
static bool holds(const bank_layer *l, uint32_t hash, const uint64_t *signature, unsigned weight,
                  uint32_t size) {
    size_t mask = l->slots.count - 1;
    for (size_t at = hash & mask; l->slots.items[at].number_plus_one; at = (at + 1) & mask) {
        if (l->slots.items[at].hash != hash) {
            continue;
        }
        size_t index = l->slots.items[at].number_plus_one - 1;
        const size_level *s = l->levels.items;
        for (; index >= s->entries.count; s++) {
            index -= s->entries.count;
        }
        if (s <= l->levels.items + weight &&
            (!l->language->keeps_smaller || s->entries.items[index].size <= size) &&
            !memcmp(level_signature(s, l->batch, index), signature,
                    l->batch->signature_words * 8)) {
            return true;
        }
    }
    return false;
}

static void place(bank_layer *l, bank_slot slot) {
    size_t mask = l->slots.count - 1;
    size_t at = slot.hash & mask;
    while (l->slots.items[at].number_plus_one) {
        at = (at + 1) & mask;
    }
    l->slots.items[at] = slot;
}

static void clear_slots(bank_layer *l, size_t count) {
    VEC_RESERVE(l->memory, l->slots, count);
    l->slots.count = count;
    memset(l->slots.items, 0, count * sizeof(bank_slot));
}

static void multiply_slots(bank_layer *l) {
    size_t count = l->slots.count;
    if (count > UINT32_MAX / 8) {
        fault_raise(LTLEARN_NO_MEMORY, "the bank of formulas is full");
    }
    arena *scratch = arena_child(l->memory);
    const bank_slot *old = arena_copy(scratch, l->slots.items, count, sizeof *old);
    clear_slots(l, 4 * count);
    for (size_t i = 0; i < count; i++) {
        if (old[i].number_plus_one) {
            place(l, old[i]);
        }
    }
    arena_free(scratch);
}

/* Where the next signature of the level that is being grown goes. */
static uint64_t *next_signature(bank_layer *l) {
    size_level *s = &l->levels.items[l->complete];
    VEC_RESERVE(l->memory, s->signatures, s->signatures.count + l->batch->signature_words);
    return s->signatures.items + s->signatures.count;
}

/* Keeps the entry, whose signature is at next_signature, unless one as light has the same
 * signature. Putting that one in its place changes no verdict on the batch, and adds no weight. */
static void keep_if_new(bank_layer *l, const entry *made, const uint64_t *signature) {
    uint32_t hash = signature_hash(l, signature);
    for (const bank_layer *other = l; other; other = l->hasty ? NULL : other->below) {
        if (holds(other, hash, signature, l->complete, made->size)) {
            return;
        }
    }
    if (2 * l->count >= l->slots.count) {
        multiply_slots(l);
    }
    size_level *s = &l->levels.items[l->complete];
    VEC_PUSH(l->memory, s->entries, *made);
    s->signatures.count += l->batch->signature_words;
    s->most_uses |= made->uses;
    place(l, (bank_slot){hash, (uint32_t)++l->count});
}

/* Nothing is known to equal a formula with an unknown part. */
static void keep_unknown(bank_layer *l, const entry *made, unsigned weight) {
    size_level *s = &l->levels.items[weight];
    VEC_PUSH(l->memory, s->entries, *made);
    s->is_open = true;
    s->most_uses |= made->uses;
    l->count++;
}

static void open_level(bank_layer *l) {
    if (l->levels.count == l->complete) {
        VEC_PUSH(l->memory, l->levels, (size_level){0});
    }
    size_level *s = &l->levels.items[l->complete];
    s->entries.count = s->signatures.count = 0;
    s->index = NULL;
    s->is_open = false;
    s->most_uses = 0;
}

void bank_stack(bank_layer *l, const bank_layer *below) {
    arena_free(l->index_memory);
    l->index_memory = NULL;
    l->below = below;
    l->height = below ? below->height + 1 : 0;
    l->hasty = true;
    l->is_open = false;
    l->complete = 0;
    l->count = 0;
    clear_slots(l, FIRST_SLOTS);
    open_level(l);
    l->complete = 1;
}

static void add_leaf(bank_layer *l, entry leaf, const uint64_t *signature) {
    l->complete = 0;
    keep_if_new(
        l, &leaf,
        memcpy(next_signature(l), signature, l->batch->signature_words * sizeof *signature));
    l->complete = 1;
}

void bank_start(bank_layer *l, const uint32_t *atoms, uint32_t count, bool tracked) {
    bank_stack(l, NULL);
    for (uint32_t i = 0; i < count; i++) {
        entry leaf = {.atom = atoms[i], .uses = tracked ? usage_once(i) : 0};
        add_leaf(l, leaf, batch_atom(l->batch, atoms[i]));
    }
}

bank_layer *bank_over_propositions(arena *memory, const trace_batch *batch,
                                   const grammar *language) {
    uint32_t *atoms = ARENA_ARRAY(memory, uint32_t, batch->propositions);
    uint32_t count = 0;
    for (uint32_t i = 0; i < batch->propositions; i++) {
        atoms[count] = i;
        count += !language->propositions || language->propositions[i];
    }
    bank_layer *l = bank_new(memory, batch, language);
    bank_start(l, atoms, count, false);
    return l;
}

void bank_add_shared(bank_layer *l, const entry *shared, const uint64_t *signature, usage leaf) {
    uint32_t size = l->language->measure == SIZE_TREE ? shared->size : 0;
    entry made = {.left = shared, .uses = leaf, .size = size};
    l->is_open = !signature;
    if (l->is_open) {
        keep_unknown(l, &made, 0);
    } else {
        add_leaf(l, made, signature);
    }
}

bool bank_has_lighter(const bank_layer *l, const uint64_t *signature, unsigned weight,
                      uint32_t size) {
    uint32_t hash = signature_hash(l, signature);
    for (; l; l = l->below) {
        if (holds(l, hash, signature, weight - 1, size)) {
            return true;
        }
    }
    return false;
}

static void try_formula(bank_layer *l, ltl_op op, const size_level *a, size_t i,
                        const size_level *b, size_t j) {
    const trace_batch *tb = l->batch;
    l->unpolled += signature_effort(tb);
    if (l->unpolled > EFFORT_MILLISECOND / 10) {
        l->unpolled = 0;
        budget_poll();
    }
    const entry *left = &a->entries.items[i];
    const entry *right = OPERATORS[op].arity == 2 ? &b->entries.items[j] : NULL;
    entry made = entry_join(op, left, right);
    made.size -= left == right && l->language->measure != SIZE_TREE;
    if (l->is_open) {
        keep_unknown(l, &made, l->complete);
        return;
    }
    uint64_t *signature = next_signature(l);
    tb->kernels->apply(tb, op, signature, level_signature(a, tb, i), level_signature(b, tb, j));
    keep_if_new(l, &made, signature);
}

/* f op f equals f or a constant, so the operands differ. A commuting operator takes each pair once.
 */
static void try_pairs(bank_layer *l, ltl_op op, const size_level *a, const size_level *b) {
    bool commutes = op_commutes(op);
    for (size_t i = 0; i < a->entries.count; i++) {
        for (size_t j = a == b && commutes ? i : 0; j < b->entries.count; j++) {
            if (a != b || i != j) {
                try_formula(l, op, a, i, b, j);
            }
        }
    }
}

/* Operands that weigh `total` together, at least one of them from this layer. */
static void try_binary(bank_layer *l, ltl_op op, unsigned total) {
    bool commutes = op_commutes(op);
    for (unsigned weight = 0; weight <= total; weight++) {
        const size_level *own = bank_level(l, total - weight);
        for (const bank_layer *other = l; other; other = other->below) {
            const size_level *s = bank_level(other, weight);
            if (other != l || !commutes || 2 * weight <= total) {
                try_pairs(l, op, s, own);
            }
            if (other != l && !commutes) {
                try_pairs(l, op, own, s);
            }
        }
    }
}

static void try_operator(bank_layer *l, ltl_op op) {
    unsigned weight = l->complete;
    if (OPERATORS[op].arity == 1) {
        const size_level *s = bank_level(l, weight - 1);
        for (size_t i = 0; i < s->entries.count; i++) {
            try_formula(l, op, s, i, s, i);
        }
        return;
    }
    unsigned binary = l->language->binary_weight;
    unsigned true_weight = l->language->measure == SIZE_EDGES ? 1 : binary;
    if (op_doubled(op) != LAW_LEFT && !l->below && weight == true_weight) {
        try_formula(l, op, bank_level(l, 0), 0, bank_level(l, 0), 0);
    }
    if (weight >= binary) {
        try_binary(l, op, weight - binary);
    }
}

static void sort_level(bank_layer *l) {
    size_level *s = &l->levels.items[l->complete];
    if (s->is_open || s->entries.count < FEWEST_SORTED || s->signatures.count > MOST_SORTED_WORDS) {
        return;
    }
    arena *scratch = arena_child(l->memory);
    const uint32_t *places = level_sort(scratch, s, l->batch);
    uint32_t first = (uint32_t)(l->count - s->entries.count) + 1;
    for (size_t i = 0; i < l->slots.count; i++) {
        uint32_t *number = &l->slots.items[i].number_plus_one;
        *number = *number < first ? *number : first + places[*number - first];
    }
    arena_free(scratch);
}

/* Growing a large level step by step costs more than making its formulas. */
static void reserve_level(bank_layer *l) {
    size_t likely = l->below ? 0 : bank_likely_count(l, l->complete);
    likely += likely / 4;
    size_level *s = &l->levels.items[l->complete];
    if (likely >= FEWEST_SORTED && likely * l->batch->signature_words <= MOST_SORTED_WORDS) {
        VEC_RESERVE(l->memory, s->entries, likely);
        VEC_RESERVE(l->memory, s->signatures, likely * l->batch->signature_words);
    }
}

void bank_grow(bank_layer *l, unsigned weight) {

    l->hasty = weight < 2;
    for (; l->complete <= weight; l->complete++) {
        open_level(l);
        reserve_level(l);
        FOR_EACH_OPERATOR(op, l->language->operators) {
            try_operator(l, op);
        }
        sort_level(l);
    }
}

void bank_index(bank_layer *l, unsigned weight) {
    for (unsigned i = 0; i <= weight; i++) {
        if (level_wants_index(&l->levels.items[i], l->batch)) {
            l->index_memory = l->index_memory ? l->index_memory : arena_child(l->memory);
            level_index(l->index_memory, &l->levels.items[i], l->batch);
        }
    }
}

bool bank_can_afford(const bank_layer *l, size_t count, size_t words) {
    const budget *limits = fault_budget();
    size_t share = limits ? limits->memory_limit / 16 / sizeof(uint64_t) : SIZE_MAX;
    return count * l->batch->signature_words <= (words < share ? words : share);
}

double bank_growth(const bank_layer *l) {
    if (l->complete < 2) {
        return 4; /* the unary operators */
    }
    return (double)bank_level(l, l->complete - 1)->entries.count /
           (double)(bank_level(l, l->complete - 2)->entries.count + 1);
}

size_t bank_likely_count(const bank_layer *l, unsigned weight) {
    if (weight < l->complete) {
        return bank_level(l, weight)->entries.count;
    }
    size_t leaves = bank_level(l, 0)->entries.count;
    return (size_t)(bank_growth(l) * (double)bank_level(l, weight - 1)->entries.count) +
           (weight == l->language->binary_weight ? 3 * leaves * leaves : 0);
}

/* Once every operator has been tried on the heaviest formulas, and made nothing new, none will. */
unsigned bank_heaviest(const bank_layer *l) {
    unsigned heaviest = l->complete - 1;
    while (!bank_level(l, heaviest)->entries.count) {
        heaviest--;
    }
    return l->complete > 2 * heaviest + l->language->binary_weight ? heaviest : UINT32_MAX;
}
