#include "refute/requirements.h"

#include "automata/continuation.h"
#include "automata/implication.h"

bool bound_is_broken(arena *memory, const meaning_bound *bound, const formula *f, universe over,
                     example *counter) {
    return ltl_implies(memory, bound->is_upper ? f : &bound->f, bound->is_upper ? &bound->f : f,
                       over, NULL, counter) == DECIDED_NO;
}

formula bounds_joined(arena *memory, const requirements *asked, bool upper) {
    formula_pool pool = pool_new(memory, true);
    uint32_t root = NO_NODE;
    for (size_t i = 0; i < asked->bounds.count; i++) {
        if (asked->bounds.items[i].is_upper == upper) {
            uint32_t own = pool_add(&pool, &asked->bounds.items[i].f);
            root = root == NO_NODE ? own : pool_node(&pool, upper ? OP_AND : OP_OR, root, own);
        }
    }
    return root == NO_NODE ? (formula){0} : pool_extract(memory, &pool, root);
}

bool *prefixes_misjudged(arena *memory, const sample *s, const formula *f, universe over) {
    bool *wrong = ARENA_ARRAY(memory, bool, s->traces.count);
    arena *scratch = arena_child(memory);
    continuer *c = continuer_new(scratch, f, s, over);
    for (size_t i = 0; i < s->traces.count; i++) {
        const trace *t = &s->traces.items[i];
        wrong[i] = t->is_prefix && continuer_accepts(c, t, NULL) != t->positive;
    }
    arena_free(scratch);
    return wrong;
}
