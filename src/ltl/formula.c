#include "ltl/formula.h"

static uint64_t saturating_sum(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

static uint64_t tree_size(arena *scratch, const formula *f) {
    arena *memory = arena_child(scratch);
    uint64_t *sizes = ARENA_ARRAY(memory, uint64_t, f->count);
    for (uint32_t i = 0; i <= f->root; i++) {
        ltl_node node = f->nodes[i];
        unsigned arity = OPERATORS[node.op].arity;
        sizes[i] = saturating_sum(1, arity > 0 ? sizes[node.left] : 0);
        sizes[i] = saturating_sum(sizes[i], arity > 1 ? sizes[node.right] : 0);
    }
    uint64_t size = sizes[f->root];
    arena_free(memory);
    return size;
}

uint64_t formula_size(arena *scratch, const formula *f, size_measure measure) {
    if (measure == SIZE_TREE) {
        return tree_size(scratch, f);
    }
    if (measure == SIZE_NODES) {
        return f->count;
    }
    uint64_t edges = 0;
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        unsigned arity = OPERATORS[node.op].arity;
        edges += arity == 2 && node.left == node.right ? 1 : arity;
    }
    return edges;
}

uint32_t formula_operator_nodes(const formula *f) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < f->count; i++) {
        count += f->nodes[i].op != OP_ATOM;
    }
    return count;
}

op_set formula_operators(const formula *f) {
    op_set used = 0;
    for (uint32_t i = 0; i < f->count; i++) {
        used |= OP_BIT(f->nodes[i].op);
    }
    return used & ~OP_BIT(OP_ATOM);
}

static void mark_descendants(const ltl_node *nodes, uint32_t count, bool *marked) {
    for (uint32_t i = count; i-- > 0;) {
        unsigned arity = marked[i] ? OPERATORS[nodes[i].op].arity : 0;
        if (arity > 0) {
            marked[nodes[i].left] = true;
        }
        if (arity > 1) {
            marked[nodes[i].right] = true;
        }
    }
}

bool *formula_reached(arena *memory, const formula *f) {
    bool *reached = ARENA_ARRAY(memory, bool, f->count);
    reached[f->root] = true;
    mark_descendants(f->nodes, f->root + 1, reached);
    return reached;
}

formula formula_copy(arena *memory, const formula *f) {
    return (formula){arena_copy(memory, f->nodes, f->count, sizeof(ltl_node)), f->count, f->root};
}

formula_pool pool_new(arena *memory, bool unordered) {
    return (formula_pool){.table = {.memory = memory}, .unordered = unordered};
}

uint32_t pool_node(formula_pool *pool, ltl_op op, uint32_t left, uint32_t right) {
    bool swap = pool->unordered && op_commutes(op) && right < left;
    uint32_t key[] = {op, swap ? right : left, swap ? left : right};
    VEC_RESERVE(pool->table.memory, pool->nodes, pool->nodes.count + 1);
    uint32_t id = interner_add(&pool->table, key, sizeof key);
    if (id == pool->nodes.count) {
        pool->nodes.items[pool->nodes.count++] = (ltl_node){op, left, right};
    }
    return id;
}

uint32_t pool_atom(formula_pool *pool, uint32_t proposition) {
    return pool_node(pool, OP_ATOM, proposition, NO_NODE);
}

static ltl_node renumbered(ltl_node node, const uint32_t *numbers) {
    unsigned arity = OPERATORS[node.op].arity;
    return (ltl_node){node.op, arity > 0 ? numbers[node.left] : node.left,
                      arity > 1 ? numbers[node.right] : NO_NODE};
}

formula formula_compact(arena *memory, const formula *f, bool *held, uint32_t *numbers) {
    mark_descendants(f->nodes, f->count, held);
    VEC(ltl_node) nodes = {0};
    for (uint32_t i = 0; i < f->count; i++) {
        if (held[i]) {
            numbers[i] = (uint32_t)nodes.count;
            VEC_PUSH(memory, nodes, renumbered(f->nodes[i], numbers));
        }
    }
    return (formula){nodes.items, (uint32_t)nodes.count, numbers[f->root]};
}

uint32_t pool_mapped(formula_pool *pool, ltl_node node, const uint32_t *numbers) {
    node = renumbered(node, numbers);
    return pool_node(pool, node.op, node.left, node.right);
}

uint32_t pool_add(formula_pool *pool, const formula *f) {
    arena *scratch = arena_child(pool->table.memory);
    const bool *reached = formula_reached(scratch, f);
    uint32_t *numbers = ARENA_ARRAY(scratch, uint32_t, f->count);
    for (uint32_t i = 0; i <= f->root; i++) {
        if (reached[i]) {
            numbers[i] = pool_mapped(pool, f->nodes[i], numbers);
        }
    }
    uint32_t root = numbers[f->root];
    arena_free(scratch);
    return root;
}

formula pool_extract(arena *memory, const formula_pool *pool, uint32_t root) {
    arena *scratch = arena_child(memory);
    bool *placed = ARENA_ARRAY(scratch, bool, (size_t)root + 1);
    uint32_t *numbers = ARENA_ARRAY(scratch, uint32_t, (size_t)root + 1);
    VEC(uint32_t) path = {0};
    VEC(ltl_node) nodes = {0};
    VEC_PUSH(scratch, path, root);
    while (path.count) {
        uint32_t top = path.items[path.count - 1];
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the root is in the pool */
        ltl_node node = pool->nodes.items[top];
        unsigned arity = OPERATORS[node.op].arity;
        if (arity > 0 && !placed[node.left]) {
            VEC_PUSH(scratch, path, node.left);
        } else if (arity > 1 && !placed[node.right]) {
            VEC_PUSH(scratch, path, node.right);
        } else {
            path.count--;
            placed[top] = true;
            numbers[top] = (uint32_t)nodes.count;
            VEC_PUSH(memory, nodes, renumbered(node, numbers));
        }
    }
    arena_free(scratch);
    return (formula){nodes.items, (uint32_t)nodes.count, (uint32_t)nodes.count - 1};
}

formula formula_merged(arena *memory, const formula *f) {
    formula_pool pool = pool_new(memory, true);
    return pool_extract(memory, &pool, pool_add(&pool, f));
}
