#include "search/skeleton.h"

#include "base/budget.h"

enum {
    MOST_CHOICES = 300000,
    MOST_OUTLINE_NODES = 256
};

/* What an outline node becomes: an operator, an atom, an open hole, or the same as another node. */
typedef struct {
    ltl_op op;
    uint32_t atom; /* NO_NODE for an open hole */
    uint32_t twin; /* or NO_NODE */
} option;

typedef struct {
    VEC(option) options;
    size_t chosen;
    uint32_t made; /* in the pool */
    bool making;
} slot;

typedef struct {
    const task *job;
    const outline *shape;
    slot *slots;
    formula_pool pool;
    uint32_t holes;
} assembly;

static void add_atoms(arena *memory, slot *s, const bool *allowed, uint32_t propositions) {
    for (uint32_t atom = 0; atom < propositions; atom++) {
        if (!allowed || allowed[atom]) {
            VEC_PUSH(memory, s->options, (option){OP_ATOM, atom, NO_NODE});
        }
    }
}

static void list_options(arena *memory, const assembly *a, uint32_t index) {
    const outline_node *nodes = a->shape->nodes;
    slot *s = &a->slots[index];
    uint32_t propositions = sample_propositions(a->job->traces);
    if (nodes[index].operators == OP_BIT(OP_ATOM)) {
        add_atoms(memory, s, nodes[index].propositions, propositions);
        return;
    }
    FOR_EACH_OPERATOR(op, nodes[index].operators & a->job->operators) {
        VEC_PUSH(memory, s->options, (option){op, NO_NODE, NO_NODE});
    }
    if (nodes[index].operators) {
        return;
    }
    add_atoms(memory, s, a->shape->hole_propositions, propositions);
    VEC_PUSH(memory, s->options, (option){OP_ATOM, NO_NODE, NO_NODE});
    for (uint32_t twin = 0; a->job->measure == SIZE_EDGES && twin + 1 < a->shape->count; twin++) {
        op_set operators = nodes[twin].operators;
        if (operators ? operators & a->shape->hole_operators & LEARNABLE_OPS : twin < index) {
            VEC_PUSH(memory, s->options, (option){OP_ATOM, NO_NODE, twin});
        }
    }
}

/* NO_NODE if the choices make a node contain itself, or are to be skipped. */
static uint32_t assemble(assembly *a, uint32_t index) {
    slot *s = &a->slots[index];
    if (s->making) {
        return s->made;
    }
    s->making = true;
    option chosen = s->options.items[s->chosen];
    outline_node node = a->shape->nodes[index];
    if (chosen.twin != NO_NODE) {
        s->made = assemble(a, chosen.twin);
    } else if (chosen.op == OP_ATOM) {
        uint32_t first_hole = sample_propositions(a->job->traces);
        s->made =
            pool_atom(&a->pool, chosen.atom != NO_NODE ? chosen.atom : first_hole + a->holes++);
    } else {
        uint32_t left = assemble(a, node.left);
        uint32_t right = node.right == NO_NODE ? NO_NODE : assemble(a, node.right);
        bool skipped = left == right && op_set_has(a->shape->unequal_operands, chosen.op);
        if (!skipped && left != NO_NODE && (right != NO_NODE || node.right == NO_NODE)) {
            s->made = pool_node(&a->pool, chosen.op, left, right);
        }
    }
    return s->made;
}

static const skeleton_node *describe_nodes(arena *memory, const assembly *a, skeleton *made) {
    uint32_t first_hole = sample_propositions(a->job->traces);
    const bool *allowed = a->shape->hole_propositions;
    skeleton_node *about = ARENA_ARRAY(memory, skeleton_node, made->dag.count);
    for (uint32_t i = 0; i < made->dag.count; i++) {
        ltl_node node = made->dag.nodes[i];
        if (node.op != OP_ATOM) {
            skeleton_node left = about[node.left];
            skeleton_node right = node.right == NO_NODE ? left : about[node.right];
            about[i].holes = left.holes | right.holes;
            about[i].reusable =
                left.reusable && right.reusable && op_set_has(a->shape->hole_operators, node.op);
        } else if (node.left >= first_hole) {
            about[i] = (skeleton_node){(uint32_t)1 << (node.left - first_hole), true};
            made->hole_nodes[node.left - first_hole] = i;
        } else {
            about[i].reusable = !allowed || allowed[node.left];
        }
    }
    return about;
}

/* In a tree, a hole is paid for on each path that leads to it. */
static void price_holes(arena *scratch, size_measure measure, skeleton *made) {
    uint64_t *paths = ARENA_ARRAY(scratch, uint64_t, made->dag.count);
    paths[made->dag.root] = 1;
    for (uint32_t i = made->dag.count; i-- > 0;) {
        ltl_node node = made->dag.nodes[i];
        paths[i] = paths[i] < UINT32_MAX ? paths[i] : UINT32_MAX;
        if (node.op != OP_ATOM) {
            paths[node.left] += paths[i];
        }
        if (node.right != NO_NODE) {
            paths[node.right] += paths[i];
        }
    }
    for (uint32_t j = 0; j < made->hole_count; j++) {
        made->hole_prices[j] = measure == SIZE_TREE ? paths[made->hole_nodes[j]] : 1;
    }
}

static void add_skeleton(arena *memory, assembly *a, interner *seen, skeleton_list *list) {
    arena *scratch = arena_child(memory);
    a->pool = pool_new(scratch, false);
    a->holes = 0;
    for (uint32_t i = 0; i < a->shape->count; i++) {
        a->slots[i].made = NO_NODE;
        a->slots[i].making = false;
    }
    uint32_t root = assemble(a, a->shape->count - 1);
    size_t count = a->pool.nodes.count;
    if (root != NO_NODE &&
        interner_add(seen, a->pool.nodes.items, count * sizeof(ltl_node)) == list->all.count) {
        skeleton made = {.dag = {seen->keys.items[list->all.count].bytes, (uint32_t)count, root},
                         .hole_count = a->holes};
        made.about = describe_nodes(memory, a, &made);
        made.size = formula_size(scratch, &made.dag, a->job->measure);
        price_holes(scratch, a->job->measure, &made);
        VEC_PUSH(memory, list->all, made);
    }
    arena_free(scratch);
}

/* Counts through all combinations of options; false after the last. */
static bool next_choice(const assembly *a) {
    for (uint32_t i = 0; i < a->shape->count; i++) {
        if (++a->slots[i].chosen < a->slots[i].options.count) {
            return true;
        }
        a->slots[i].chosen = 0;
    }
    return false;
}

bool skeletons_list(arena *memory, const task *job, const outline *shape, skeleton_list *list) {
    *list = (skeleton_list){.most_nodes = shape->count};
    if (shape->count > MOST_OUTLINE_NODES) {
        return false;
    }
    assembly a = {.job = job, .shape = shape, .slots = ARENA_ARRAY(memory, slot, shape->count)};
    double choices = 1;
    uint32_t holes = 0;
    for (uint32_t i = 0; i < shape->count; i++) {
        list_options(memory, &a, i);
        choices *= (double)a.slots[i].options.count;
        holes += !shape->nodes[i].operators;
    }
    if (choices > MOST_CHOICES || holes > MOST_HOLES) {
        return false;
    }
    list->most_holes = holes;
    interner seen = {.memory = memory};
    for (bool more = choices > 0; more; more = next_choice(&a)) {
        budget_poll();
        add_skeleton(memory, &a, &seen, list);
    }
    return true;
}
