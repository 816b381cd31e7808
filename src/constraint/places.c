#include "constraint/places.h"

enum {
    DEEPEST_OUTLINE = 256
};

static bool is_within(labels a, labels b) {
    return !(a.operators & ~b.operators) && !(a.propositions & ~b.propositions);
}

place_map places_new(arena *memory, uint32_t propositions, op_set operators) {
    uint64_t last = labels_of_proposition(propositions - 1).propositions;
    labels possible = {operators & LEARNABLE_OPS, last | (last - 1)};
    return (place_map){.memory = memory, .propositions = propositions, .possible = possible};
}

uint32_t places_add(place_map *s, labels own) {
    uint32_t place = (uint32_t)s->places.count;
    known_place added = {place, labels_meet(own, s->possible), s->possible, {NO_NODE, NO_NODE}};
    VEC_PUSH(s->memory, s->places, added);
    return place;
}

static known_place *place_at(const place_map *s, uint32_t place) {
    while (s->places.items[place].same_as != place) {
        place = s->places.items[place].same_as;
    }
    return &s->places.items[place];
}

void places_narrow(place_map *s, uint32_t place, labels own, labels below) {
    known_place *p = place_at(s, place);
    s->changed |= !is_within(p->own, own) || !is_within(p->below, below);
    p->own = labels_meet(p->own, own);
    p->below = labels_meet(p->below, below);
}

uint32_t places_child(place_map *s, uint32_t place, unsigned which, bool exists) {
    labels parents = {which ? op_set_with_arity(LEARNABLE_OPS, 2) : LEARNABLE_OPS, 0};
    if (exists) {
        places_narrow(s, place, parents, ALL_LABELS);
    }
    if (!is_within(place_at(s, place)->own, parents)) {
        return NO_NODE;
    }
    if (place_at(s, place)->child[which] == NO_NODE) {
        uint32_t added = places_add(s, ALL_LABELS);
        place_at(s, place)->child[which] = added;
    }
    const known_place *p = place_at(s, place);
    places_narrow(s, p->child[which], p->below, p->below);
    return place_at(s, p->child[which])->same_as;
}

void places_merge(place_map *s, uint32_t a, uint32_t b) {
    a = place_at(s, a)->same_as;
    b = place_at(s, b)->same_as;
    if (a == b) {
        return;
    }
    uint32_t kept = a < b ? a : b;
    known_place *gone = place_at(s, a < b ? b : a);
    gone->same_as = kept;
    s->changed = true;
    places_narrow(s, kept, gone->own, gone->below);
    for (unsigned which = 0; which < 2; which++) {
        uint32_t *child = &place_at(s, kept)->child[which];
        if (*child == NO_NODE) {
            *child = gone->child[which];
        } else if (gone->child[which] != NO_NODE) {
            places_merge(s, *child, gone->child[which]);
        }
    }
}

typedef struct {
    arena *memory;
    place_map *known;
    VEC(outline_node) nodes;
    interner written; /* places, numbered like `nodes` */
    labels in_holes;
    bool failed;
} outliner;

static const bool *marks(const outliner *o, labels allowed) {
    if (allowed.propositions == o->known->possible.propositions) {
        return NULL;
    }
    bool *marked = ARENA_ARRAY(o->memory, bool, o->known->propositions);
    for (uint32_t i = 0; i < o->known->propositions; i++) {
        marked[i] = (allowed.propositions & labels_of_proposition(i).propositions) != 0;
    }
    return marked;
}

/* A cycle ends as a failure at the greatest depth. */
static uint32_t write_place(outliner *o, uint32_t place, unsigned depth) {
    known_place p = *place_at(o->known, place);
    uint32_t number = interner_find(&o->written, &p.same_as, sizeof p.same_as);
    o->failed |= depth > DEEPEST_OUTLINE || is_within(p.own, NO_LABELS);
    if (number != NOT_FOUND || o->failed) {
        return number;
    }
    outline_node node = {0, NULL, NO_NODE, NO_NODE};
    op_set binary = op_set_with_arity(p.own.operators, 2);
    if (!p.own.operators) {
        node.operators = OP_BIT(OP_ATOM);
        node.propositions = marks(o, p.own);
    } else if (p.own.propositions || (binary && binary != p.own.operators)) {
        o->in_holes = labels_join(o->in_holes, labels_join(p.own, p.below));
    } else {
        node.operators = p.own.operators;
        node.left = write_place(o, places_child(o->known, place, 0, true), depth + 1);
        if (binary) {
            node.right = write_place(o, places_child(o->known, place, 1, true), depth + 1);
        }
    }
    VEC_PUSH(o->memory, o->nodes, node);
    return interner_add(&o->written, &p.same_as, sizeof p.same_as);
}

outline places_outline(arena *memory, place_map *s, uint32_t root) {
    static const outline_node hole = {0, NULL, NO_NODE, NO_NODE};
    outliner o = {.memory = memory, .known = s, .written = {.memory = memory}};
    write_place(&o, root, 0);
    if (o.failed) {
        return (outline){.nodes = &hole, .count = 1, .hole_operators = s->possible.operators};
    }
    return (outline){.nodes = o.nodes.items,
                     .count = (uint32_t)o.nodes.count,
                     .hole_operators = o.in_holes.operators,
                     .hole_propositions = o.in_holes.propositions ? marks(&o, o.in_holes) : NULL};
}
