/* Weakening, one invariant at a time. Each invariant must let the positive traces pass by itself,
 * and reject the negative ones that no other can. That leaves it few excuses of each cost. The
 * cheapest ways to choose one for each, so that all negative traces are rejected, are then tried
 * for their size, unless an earlier answer means the same. The user's own facts are ignored until a
 * graph is offered. */
#include "shape/weaken.h"
#include "structure/excuses.h"

typedef struct {
    attempt *a;
    const original *old;
    invariant_list invariants;
    excuse_list *lists;
    unsigned *least; /* what each invariant costs, with all later ones */
    const excuse **chosen;
    uint64_t *rejected; /* by the invariants before each one */
    size_t words;       /* of those */
    uint64_t smallest;  /* of the choices so far, with all equal subformulas merged */
} weakening;

/* ---- The graph of a choice ---- */

typedef struct {
    arena *memory;
    const original *old;
    bool is_tree;
    VEC(ltl_node) nodes;
} builder;

static uint32_t add_node(builder *b, ltl_node node) {
    VEC_PUSH(b->memory, b->nodes, node);
    return (uint32_t)b->nodes.count - 1;
}

static uint32_t find_node(builder *b, ltl_node node, bool may_swap) {
    for (uint32_t i = 0; i < b->nodes.count; i++) {
        ltl_node other = b->nodes.items[i];
        if (other.op == node.op &&
            ((other.left == node.left && other.right == node.right) ||
             (may_swap && other.left == node.right && other.right == node.left))) {
            return i;
        }
    }
    return add_node(b, node);
}

static uint32_t add_form(builder *b, const dnf *form, bool negated) {
    if (form->op == OP_ATOM) {
        uint32_t atom = find_node(b, (ltl_node){OP_ATOM, form->literal / 2, NO_NODE}, false);
        return form->literal % 2 != negated ? find_node(b, (ltl_node){OP_NOT, atom, NO_NODE}, false)
                                            : atom;
    }
    ltl_node node = {(form->op == OP_AND) != negated ? OP_AND : OP_OR,
                     add_form(b, form->left, negated), NO_NODE};
    node.right = add_form(b, form->right, negated);
    return find_node(b, node, true);
}

/* A side that was `old`, or NO_NODE for a missing antecedent. */
static uint32_t add_side(builder *b, uint32_t old, const dnf *form, bool is_antecedent) {
    uint32_t added = form ? add_form(b, form, is_antecedent) : NO_NODE;
    return added == NO_NODE ? old
           : old == NO_NODE
               ? added
               : find_node(b, (ltl_node){is_antecedent ? OP_AND : OP_OR, old, added}, false);
}

/* No two named nodes can come to be equal, unless the task keeps all apart. */
static uint32_t add_image(builder *b, ltl_node node) {
    return b->is_tree ? add_node(b, node) : find_node(b, node, false);
}

static uint32_t add_old(builder *b, uint32_t index, uint32_t *images) {
    ltl_node node = b->old->dag.nodes[index];
    if (images[index] == NO_NODE) {
        node.left = node.op == OP_ATOM ? node.left : add_old(b, node.left, images);
        node.right = node.right == NO_NODE ? NO_NODE : add_old(b, node.right, images);
        images[index] = add_image(b, node);
    }
    return images[index];
}

static void add_invariant(builder *b, invariant each, const excuse *added, uint32_t *images) {
    bool has_arrow = each.antecedent != NO_NODE;
    uint32_t antecedent =
        add_side(b, has_arrow ? images[each.antecedent] : NO_NODE, added->sides[0], true);
    uint32_t body = add_side(b, images[each.consequent], added->sides[1], false);
    if (antecedent != NO_NODE) {
        body = add_image(b, (ltl_node){OP_IMPLIES, antecedent, body});
        images[each.body] = has_arrow ? body : images[each.body];
    }
    images[each.always] = add_image(b, (ltl_node){OP_ALWAYS, body, NO_NODE});
}

/* The old sides come first, so that what is added can share them. */
static syntax_graph build(arena *memory, const weakening *w) {
    const formula *old = &w->old->dag;
    builder b = {
        .memory = memory, .old = w->old, .is_tree = w->a->job->hints->shapes.has[SHAPE_TREE]};
    uint32_t *images = ARENA_ARRAY(memory, uint32_t, old->count);
    for (uint32_t i = 0; i < old->count; i++) {
        images[i] = NO_NODE;
    }
    for (const invariant *each = w->invariants.items;
         each < w->invariants.items + w->invariants.count; each++) {
        add_old(&b, each->antecedent == NO_NODE ? each->consequent : each->antecedent, images);
        add_old(&b, each->consequent, images);
    }
    for (size_t i = 0; i < w->invariants.count; i++) {
        add_invariant(&b, w->invariants.items[i], w->chosen[i], images);
    }
    uint32_t root = add_old(&b, old->root, images);
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, w->a->job->rules->named.count);
    for (uint32_t i = 0; i < old->count; i++) {
        if (w->old->ranks[i] != NO_NODE) {
            named[w->old->ranks[i]] = images[i];
        }
    }
    return (syntax_graph){{b.nodes.items, (uint32_t)b.nodes.count, root}, named};
}

static void try_choice(weakening *w) {
    arena *scratch = arena_child(w->a->memory);
    syntax_graph graph = build(scratch, w);
    formula merged = formula_merged(scratch, &graph.dag);
    uint64_t size = formula_size(scratch, &merged, w->a->job->measure);
    attempt_spend(w->a, 150 * (uint64_t)graph.dag.count);
    if ((size < w->smallest || (size == w->smallest && size < w->a->known->best)) &&
        !attempt_is_covered(w->a, &graph.dag)) {
        w->smallest = size;
        attempt_offer(w->a, &graph);
    }
    arena_free(scratch);
}

/* ---- The choices ---- */

/* Tries all that cost exactly so much from this invariant on. False if it had to give up. */
static bool choose(weakening *w, size_t index, unsigned total) {
    const uint64_t *before = w->rejected + index * w->words;
    if (index == w->invariants.count) {
        uint32_t count = 0;
        for (size_t i = 0; i < w->words; i++) {
            count += (uint32_t)__builtin_popcountll(before[i]);
        }
        if (count == w->lists[0].states.negatives) {
            try_choice(w);
        }
        return attempt_spend(w->a, 20 * w->words);
    }
    excuse_list *list = &w->lists[index];
    bool is_last = index + 1 == w->invariants.count;
    for (unsigned cost = is_last ? total : 0; cost + w->least[index + 1] <= total; cost++) {
        if (!excuses_list(w->a, list, cost)) {
            return false;
        }
        for (size_t i = 0; i < list->by_cost[cost].count; i++) {
            w->chosen[index] = &list->by_cost[cost].items[i];
            for (size_t word = 0; word < w->words; word++) {
                w->rejected[(index + 1) * w->words + word] =
                    before[word] | w->chosen[index]->rejected[word];
            }
            if (!attempt_spend(w->a, 10) || !choose(w, index + 1, total - cost)) {
                return false;
            }
        }
    }
    return true;
}

static void find_needed(weakening *w) {
    uint64_t *shared = ARENA_ARRAY(w->a->memory, uint64_t, w->words);
    uint64_t *seen = ARENA_ARRAY(w->a->memory, uint64_t, w->words);
    uint64_t *needed = ARENA_ARRAY(w->a->memory, uint64_t, w->words * w->invariants.count);
    for (size_t i = 0; i < w->invariants.count; i++) {
        const state_table *t = &w->lists[i].states;
        uint64_t *own = needed + i * w->words;
        w->lists[i].needed = own;
        for (size_t word = t->allowed_words; word < t->words; word++) {
            states_blame(t, word, t->all[word], own);
        }
        for (size_t word = 0; word < w->words; word++) {
            shared[word] |= seen[word] & own[word];
            seen[word] |= own[word];
        }
    }
    for (size_t at = 0; at < w->words * w->invariants.count; at++) {
        needed[at] &= ~shared[at % w->words];
    }
}

static bool find_least(weakening *w) {
    for (size_t i = w->invariants.count; i-- > 0;) {
        unsigned cost = 0;
        while (excuses_list(w->a, &w->lists[i], cost) && !w->lists[i].by_cost[cost].count) {
            cost++;
        }
        if (w->lists[i].listed <= cost) {
            return false;
        }
        w->least[i] = w->least[i + 1] + cost;
    }
    return true;
}

/* No graph is cheaper than the relaxation's best, if no objective subtracts. */
static bool is_best(const weakening *w, unsigned total) {
    const program *rules = w->a->job->rules;
    const front_point *best = front_best(w->a->known->kept);
    int64_t *floor = ARENA_ARRAY(w->a->memory, int64_t, rules->priorities.count);
    for (size_t i = 0; i < rules->objectives.count; i++) {
        const objective *goal = &rules->objectives.items[i];
        best = goal->maximise ? NULL : best;
        floor[goal->level] = rules->priorities.items[goal->level] == REVISION_PRIORITY ? total : 0;
    }
    floor[rules->priorities.count - 1] = (int64_t)w->smallest;
    return best && !costs_are_less(floor, best->costs, rules->priorities.count);
}

bool solve_weakening(attempt *a) {
    const original *old = &a->job->hints->revising->old;
    weakening w = {a, old, weaken_invariants(a->memory, old), .smallest = NO_SIZE};
    size_t count = w.invariants.count;
    w.lists = ARENA_ARRAY(a->memory, excuse_list, count);
    for (size_t i = 0; i < count; i++) {
        w.lists[i].states = states_new(a, &old->dag, w.invariants.items[i].body);
    }
    w.words = w.lists[0].states.negative_words;
    w.least = ARENA_ARRAY(a->memory, unsigned, count + 1);
    w.chosen = arena_alloc(a->memory, count, sizeof(const excuse *));
    w.rejected = ARENA_ARRAY(a->memory, uint64_t, (count + 1) * w.words);
    find_needed(&w);
    if (!find_least(&w)) {
        return false;
    }
    for (unsigned total = w.least[0]; choose(&w, 0, total); total++) {
        if (w.smallest != NO_SIZE) {
            a->is_futile = true;
            return is_best(&w, total);
        }
    }
    return false;
}
