#include "heuristic/mover.h"

void mover_open(mover *m, forest *trees, rng *dice, const outline *shape, const training *data,
                const rule_plan *plan) {
    m->trees = trees;
    m->dice = dice;
    m->shape = shape;
    m->data = data;
    m->plan = plan;
    m->operators = trees->operators & shape->hole_operators;
    FOR_EACH_OPERATOR(op, m->operators) {
        operator_list *list = &m->by_arity[OPERATORS[op].arity];
        list->items[list->count++] = op;
        if (op_groups_left(op)) {
            list->items[list->count++] = op;
        }
    }
}

void mover_take_originals(mover *m, const syntax_graph *graph) {
    size_t names = m->plan->rules->named.count;
    tree **made = trees_of(m->trees, &graph->dag);
    m->originals = arena_alloc(m->trees->memory, names, sizeof(tree *));
    for (uint32_t name = 0; name < names; name++) {
        tree *t = m->originals[name] =
            graph->named[name] == NO_NODE ? NULL : made[graph->named[name]];
        if (t) {
            t->label = name;
            tree_hold(t);
        }
    }
}

void mover_take_names(mover *m, const layout *graphs) {
    m->free_names.count = 0;
    for (uint32_t name = 0; name < graphs->rules->named.count; name++) {
        if (graphs->named[name] >= graphs->inside) {
            VEC_PUSH(m->trees->memory, m->free_names, name);
        }
    }
}

tree *any_atom(mover *m) {
    uint32_t named = (uint32_t)m->plan->propositions.count;
    if (named && one_in(m, 4)) {
        return tree_atom(m->trees, m->plan->propositions.items[mover_roll(m, named)]);
    }
    return tree_atom(m->trees,
                     m->data->library.entries.items[mover_roll(m, m->data->ends.items[0])].atom);
}

tree *mover_node(mover *m, ltl_op op, tree *left, tree *right) {
    tree *t = tree_new(m->trees, op, left, right);
    if (t && m->free_names.count) {
        uint32_t name = m->free_names.items[mover_roll(m, (uint32_t)m->free_names.count)];
        t->label = m->data->job->rules->named.items[name].op == op && one_in(m, 2) ? name : NO_NODE;
    }
    return t;
}

static tree *sprout_node(mover *m, const outline_node *node, tree **below) {
    if (!node->operators) {
        return any_atom(m);
    }
    uint32_t all = node->left == NO_NODE ? m->trees->batch->propositions : OP_COUNT;
    uint32_t drawn = mover_roll(m, all);
    for (uint32_t i = 0; i < all; i++, drawn = (drawn + 1) % all) {
        if (node->left == NO_NODE && (!node->propositions || node->propositions[drawn])) {
            return tree_atom(m->trees, drawn);
        }
        if (node->left != NO_NODE && op_set_has(node->operators, (ltl_op)drawn)) {
            return mover_node(m, (ltl_op)drawn, below[node->left],
                              node->right == NO_NODE ? NULL : below[node->right]);
        }
    }
    return NULL;
}

tree *mover_sprout(mover *m) {
    tree **made = arena_alloc(m->trees->memory, m->shape->count, sizeof(tree *));
    for (uint32_t i = 0; i < m->shape->count; i++) {
        made[i] = sprout_node(m, &m->shape->nodes[i], made);
    }
    return made[m->shape->count - 1];
}

tree *position_draw(mover *m, tree *root, position *at) {
    at->depth = 0;
    at->path[0] = root;
    for (uint32_t index = mover_roll(m, root->symbols); index-- > 0;) {
        uint32_t on_left = node_at(at)->operand[0]->symbols;
        step_down(at, index >= on_left);
        index -= index >= on_left ? on_left : 0;
    }
    return node_at(at);
}

tree *position_replace(mover *m, const position *at, tree *t) {
    for (uint32_t i = at->depth; t && i-- > 0;) {
        t = tree_with(m->trees, at->path[i], at->sides[i], t);
    }
    return t;
}

tree *position_remove(mover *m, position *at) {
    at->depth--;
    return position_replace(m, at, node_at(at)->operand[!at->sides[at->depth]]);
}

bool position_is_pinned(const mover *m, const position *at) {
    const outline_node *node = &m->shape->nodes[m->shape->count - 1];
    for (uint32_t i = 0; op_set_has(node->operators, at->path[i]->op); i++) {
        if (i == at->depth) {
            return node->operators == OP_BIT(at->path[i]->op) && node->left != NO_NODE;
        }
        node = &m->shape->nodes[at->sides[i] ? node->right : node->left];
    }
    return false;
}
