#include "heuristic/layout.h"

#include <string.h>

enum {
    VISIT_EFFORT = 8
};

tree *layout_load(layout *l, const syntax_graph *graph, bool keeps_homes) {
    forest *f = l->trees;
    size_t names = l->rules->named.count;
    tree **made = trees_of(f, &graph->dag);
    tree *first = tree_atom(f, graph->dag.nodes[0].left);
    l->named = ARENA_ARRAY(f->memory, uint32_t, names);
    l->homes = arena_alloc(f->memory, names, sizeof(tree *));
    for (uint32_t name = 0; name < names; name++) {
        const named_node *declared = &l->rules->named.items[name];
        tree *own = graph->named && graph->named[name] != NO_NODE ? made[graph->named[name]] : NULL;
        if (own) {
            own->label = name;
        }
        if (!declared->optional) {
            l->homes[name] = own && keeps_homes ? own : tree_new(f, declared->op, first, first);
            if (!l->homes[name]) {
                return NULL;
            }
            l->homes[name]->label = name;
            tree_hold(l->homes[name]);
        }
    }
    return made[graph->dag.root];
}

static bool is_twin(ltl_node a, ltl_node b) {
    return a.op == b.op && ((a.left == b.left && a.right == b.right) ||
                            (a.left == b.right && a.right == b.left && op_commutes(a.op)));
}

/* The slot of the node's first twin, or an empty one. */
static layout_slot *find_twin(const layout *l, const tree *t, ltl_node node) {
    size_t mask = l->table.count - 1;
    layout_slot *slot = &l->table.items[t->hash & mask];
    while (slot->visit == l->visit && !is_twin(l->nodes.items[slot->number], node)) {
        slot = &l->table.items[(size_t)(slot + 1 - l->table.items) & mask];
    }
    return slot;
}

static uint32_t add_node(layout *l, ltl_node node) {
    l->has_name.items[l->nodes.count] = false;
    l->nodes.items[l->nodes.count] = node;
    return (uint32_t)l->nodes.count++;
}

/* A name may go to an earlier twin without one, if that has the operands in the same order. */
static uint32_t merge_node(layout *l, const tree *t, ltl_node node, bool has_name) {
    layout_slot *slot = find_twin(l, t, node);
    if (slot->visit != l->visit) {
        *slot = (layout_slot){l->visit, add_node(l, node)};
    } else if (has_name && (l->has_name.items[slot->number] ||
                            l->nodes.items[slot->number].left != node.left)) {
        return add_node(l, node);
    }
    return slot->number;
}

static uint32_t visit(layout *l, tree *t) {
    if (t->visit == l->visit && (l->merges || t->label != NO_NODE)) {
        return t->number;
    }
    t->visit = l->visit;
    if (t->op == OP_ATOM) {
        return t->number = add_node(l, (ltl_node){OP_ATOM, t->label, NO_NODE});
    }
    if (l->is_outside && t->label != NO_NODE && l->named[t->label] != NO_NODE) {
        return t->number = l->named[t->label];
    }
    ltl_node node = {t->op, visit(l, t->operand[0]), NO_NODE};
    node.right = t->operand[1] ? visit(l, t->operand[1]) : NO_NODE;
    bool has_name = t->label != NO_NODE && l->named[t->label] == NO_NODE;
    t->number = l->merges ? merge_node(l, t, node, has_name) : add_node(l, node);
    if (has_name) {
        l->named[t->label] = t->number;
        l->has_name.items[t->number] = true;
    }
    return t->number;
}

static void make_room(layout *l, const tree *t) {
    arena *memory = l->trees->memory;
    size_t most = l->nodes.count + t->symbols;
    VEC_RESERVE(memory, l->nodes, most);
    VEC_RESERVE(memory, l->has_name, most);
    if (2 * most > l->table.count) {
        size_t slots = (size_t)4 << (64 - __builtin_clzll(most));
        VEC_RESERVE(memory, l->table, slots);
        l->table.count = slots;
        memset(l->table.items, 0, slots * sizeof *l->table.items);
    }
}

const syntax_graph *layout_graph(layout *l, tree *root) {
    size_t names = l->rules->named.count;
    l->visit++;
    l->nodes.count = 0;
    l->is_outside = false;
    memset(l->named, 0xFF, names * sizeof *l->named);
    make_room(l, root);
    uint32_t top = visit(l, root);
    l->inside = (uint32_t)l->nodes.count;
    l->is_outside = true;
    for (size_t name = 0; name < names; name++) {
        if (l->homes[name] && l->named[name] == NO_NODE) {
            make_room(l, l->homes[name]);
            visit(l, l->homes[name]);
        }
    }
    l->trees->effort += VISIT_EFFORT * l->nodes.count;
    l->graph = (syntax_graph){{l->nodes.items, (uint32_t)l->nodes.count, top}, l->named};
    return &l->graph;
}
