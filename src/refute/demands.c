#include "refute/demands.h"

#include "automata/continuation.h"
#include "automata/implication.h"

bool bound_is_broken(arena *memory, const meaning_bound *bound, const formula *f, universe over,
                     example *counter) {
    return ltl_implies(memory, bound->is_upper ? f : &bound->f, bound->is_upper ? &bound->f : f,
                       over, NULL, counter) == DECIDED_NO;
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
