/* Holes are filled one after another, each by a descent under the demand that the rest leaves it.
 * A filled hole, and each node of the skeleton that it completes, then becomes a leaf that the
 * later holes may use for nothing.
 *
 * Among the holes whose filling can be written with the leaves so far, take the lightest first. So
 * a hole that is lighter than the one before must use a leaf that came with that one. Choose each
 * other shared subformula just before the first hole that uses it. So that hole must use it.
 */
#include "search/filling.h"

#include "search/bounds.h"
#include "search/descent.h"
#include "search/sharing.h"

enum {
    MANY_SKELETONS = 256 /* from here on, each is one piece of work */
};

/* The state with some holes filled. */
typedef struct stage {
    struct stage *next;
    const skeleton *shape;
    bool shares;
    entry *nodes; /* the skeleton's; shared by all stages */
    bounds *known;
    uint32_t open;      /* a bit for each unknown hole */
    uint64_t last_rank; /* weight and number of the hole filled last */
    usage last_leaves;

    /* The hole being filled. */
    const plan *so_far;
    uint32_t hole;
    unsigned weight;
    frame first_frame;
} stage;

static unsigned open_count(uint32_t open) {
    return (unsigned)__builtin_popcount(open);
}

static uint64_t hole_rank(unsigned weight, uint32_t hole) {
    return (uint64_t)weight * MOST_HOLES + hole;
}

static bool holes_have_hope(stage *s) {
    const uint64_t *demand = NULL;
    return open_count(s->open) == 1
               ? bounds_demand(s->known, (uint32_t)__builtin_ctz(s->open), &demand) != 0
               : bounds_allow_labels(s->known);
}

static void fill_next(const plan *p);

/* Adds the nodes that the hole `completing` has completed, or for 0 those without a hole. */
static void add_leaves(stage *s, plan *p, uint32_t completing) {
    bank_layer *l = NULL;
    s->last_leaves = usage_once(p->leaves++);
    for (uint32_t i = 0; i < s->shape->dag.count; i++) {
        skeleton_node about = s->shape->about[i];
        if (about.reusable && s->nodes[i].left && !(about.holes & s->open) &&
            (about.holes & completing) == completing) {
            if (!l) {
                l = worker_workshop(p->w, p->top->height + 1)->leaves;
                bank_stack(l, p->top);
            }
            bank_add_shared(l, &s->nodes[i], bounds_of(s->known, i).low, s->last_leaves);
        }
    }
    if (l) {
        p->top = l;
        p->scan_weight = sharing_prepare(l, p->weight, p->reserve, p->scan_weight);
        worker_spend(p->w, 4 * l->count);
    }
}

/* Each hole after the first is one more leaf, as if there were a binary operator to spare. */
static void set_credit(plan *p, uint32_t open) {
    p->credit = 3 * (open_count(open) - 1);
    p->reserve = open_count(open) > 1 ? 2 : 3;
}

static void go_on(stage *s, plan *p, uint32_t completing) {
    worker_spend(p->w, s->shape->dag.count);
    if (!holes_have_hope(s)) {
        return;
    }
    p->visit = fill_next;
    p->data = s;
    if (!s->shares) {
        fill_next(p);
        return;
    }
    add_leaves(s, p, completing);
    p->last_height = p->last_weight = 0;
    sharing_follow(p);
}

static bool take_last(worker *w, stage *s, const filler *found) {
    if (!found->exact) {
        worker_spend(w, s->shape->dag.count);
        bounds_fill(s->next->known, s->known, s->hole,
                    worker_climb(w, found->steps, found->signature));
        if (!bounds_allow_labels(s->next->known)) {
            return false;
        }
    }
    s->nodes[s->shape->hole_nodes[s->hole]].left = worker_spell(w, found);
    return worker_win(w, &s->nodes[s->shape->dag.root]);
}

static bool take_filling(worker *w, const filler *found) {
    stage *s = w->now.data;
    stage *next = s->next;
    next->open = s->open & ~((uint32_t)1 << s->hole);
    if (!next->open) {
        return take_last(w, s, found);
    }
    plan p = *s->so_far;
    p.weight -= (unsigned)(s->weight * s->shape->hole_prices[s->hole]);
    p.used = found->used;
    set_credit(&p, next->open);
    if (!usage_in_reach(p.used, p.needed, p.weight + p.credit, 2)) {
        return false;
    }
    bounds_fill(next->known, s->known, s->hole, worker_climb(w, found->steps, found->signature));
    s->nodes[s->shape->hole_nodes[s->hole]].left = worker_spell(w, found);
    next->last_rank = hole_rank(s->weight, s->hole);
    descent outer = w->now;
    bool was_working = w->working;
    w->working = true;
    go_on(next, &p, (uint32_t)1 << s->hole);
    w->working = was_working;
    w->now = outer;
    return w->finished;
}

static void fill_hole(stage *s, const plan *p, uint32_t hole) {
    descent start = {.top = p->top,
                     .scan_weight = p->scan_weight,
                     .take = take_filling,
                     .data = s,
                     .first_frame = &s->first_frame};
    derivation made = bounds_demand(s->known, hole, &start.demand);
    unsigned later = open_count(s->open) - 1;
    uint64_t price = s->shape->hole_prices[hole];
    start.exact = !later && (made & DERIVED_EXACT);
    s->so_far = p;
    s->hole = hole;
    for (unsigned weight = 1; made && weight * price + later <= p->weight && !p->w->finished;
         weight++) {
        bool in_order = hole_rank(weight, hole) > s->last_rank;
        if ((later || weight * price == p->weight) && (in_order || s->shares) &&
            (s->shares || weight * (price + later) <= p->weight)) {
            s->weight = weight;
            start.needed = (later ? usage_at_most_once(p->needed) : p->needed) |
                           (in_order ? 0 : s->last_leaves);
            descent_run(p->w, &start, weight, p->used);
        }
    }
}

static void fill_next(const plan *p) {
    stage *s = p->data;
    for (uint32_t hole = 0; hole < s->shape->hole_count; hole++) {
        if (s->open >> hole & 1) {
            fill_hole(s, p, hole);
        }
    }
}

static void spell_skeleton(entry *nodes, const skeleton *shape) {
    for (uint32_t i = 0; i < shape->dag.count; i++) {
        ltl_node node = shape->dag.nodes[i];
        nodes[i] = node.op == OP_ATOM
                       ? (entry){.atom = node.left}
                       : (entry){.op = node.op,
                                 .left = &nodes[node.left],
                                 .right = node.right == NO_NODE ? NULL : &nodes[node.right]};
    }
}

static void fill_skeleton(stage *first, const skeleton *shape, plan p) {
    first->shape = shape;
    for (stage *s = first->next; s; s = s->next) {
        s->shape = shape;
    }
    spell_skeleton(first->nodes, shape);
    bounds_start(first->known, shape);
    first->open = ((uint32_t)1 << shape->hole_count) - 1;
    if (first->open) {
        set_credit(&p, first->open);
        go_on(first, &p, 0);
    } else if ((p.w->working || worker_claims(p.w)) && bounds_allow_labels(first->known)) {
        worker_win(p.w, &first->nodes[shape->dag.root]);
    }
}

static stage *new_stages(worker *w, const skeleton_list *list, bool shares) {
    if (!w->stages) {
        entry *nodes = ARENA_ARRAY(w->memory, entry, list->most_nodes);
        stage *first = NULL;
        for (uint32_t i = 0; i <= list->most_holes; i++) {
            stage made = {.next = first,
                          .nodes = nodes,
                          .known = bounds_new(w->memory, w->batch, list->most_nodes)};
            first = arena_copy(w->memory, &made, 1, sizeof made);
        }
        w->stages = first;
    }
    for (stage *s = w->stages; s; s = s->next) {
        s->shares = shares;
    }
    return w->stages;
}

static bool can_have_size(const skeleton *shape, uint64_t size) {
    return shape->hole_count ? shape->size + shape->hole_count <= size : shape->size == size;
}

unsigned filling_prepare(bank_layer *base, const skeleton_list *list, uint64_t size, bool shares) {
    unsigned scan_weight = 0;
    unsigned most[2] = {0, 0}; /* the weight left for one hole, and for several */
    for (size_t i = 0; i < list->all.count; i++) {
        const skeleton *shape = &list->all.items[i];
        unsigned *weight = &most[shape->hole_count > 1];
        if (shape->hole_count && can_have_size(shape, size) && size - shape->size > *weight) {
            *weight = (unsigned)(size - shape->size);
        }
    }
    for (unsigned several = 0; several < 2; several++) {
        unsigned weight = most[several];
        unsigned scanned = shares ? sharing_prepare(base, weight, 3 - several, weight)
                                  : descent_prepare(base, weight, 0, weight);
        scan_weight = scanned > scan_weight ? scanned : scan_weight;
    }
    return scan_weight;
}

void filling_run(worker *w, const bank_layer *base, unsigned scan_weight, const skeleton_list *list,
                 uint64_t size, bool shares) {
    stage *first = new_stages(w, list, shares);
    w->working = list->all.count >= MANY_SKELETONS;
    for (size_t i = 0; i < list->all.count && !w->finished; i++) {
        const skeleton *shape = &list->all.items[i];
        if (can_have_size(shape, size) && (!w->working || worker_claims(w))) {
            fill_skeleton(first, shape,
                          (plan){.w = w,
                                 .top = base,
                                 .scan_weight = scan_weight,
                                 .weight = (unsigned)(size - shape->size)});
        }
    }
}
