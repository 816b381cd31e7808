#include "heuristic/shrink.h"

#include "base/hash.h"
#include "heuristic/connect.h"

typedef VEC(uint32_t) node_list;

typedef struct {
    arena *memory;
    rng *dice;
    formula_pool pool;
    VEC(context_step) context;
    uint32_t hole; /* what stands there now */
    bool dropped;
} cut;

static bool one_in(cut *c, uint32_t chances) {
    return random_below(c->dice, chances) == 0;
}

/* The operands of the chain of & or of | that starts at the hole. */
static node_list chain_operands(cut *c, ltl_op op) {
    node_list operands = {0};
    VEC_PUSH(c->memory, operands, c->hole);
    for (size_t i = 0; i < operands.count;) {
        ltl_node node = c->pool.nodes.items[operands.items[i]];
        if (node.op == op) {
            operands.items[i] = node.left;
            VEC_PUSH(c->memory, operands, node.right);
        } else {
            i++;
        }
    }
    return operands;
}

static uint32_t draw_operand(cut *c, node_list *operands) {
    uint32_t *drawn = &operands->items[random_below(c->dice, (uint32_t)operands->count)];
    uint32_t node = *drawn;
    *drawn = operands->items[--operands->count];
    return node;
}

/* Mostly none or one, but at times any number, or all. */
static size_t how_many_to_drop(cut *c, size_t count) {
    uint32_t roll = random_below(c->dice, 8);
    if (roll < 5) {
        return roll < 2 ? 0 : 1;
    }
    return roll < 7 ? 1 + random_below(c->dice, (uint32_t)count) : count;
}

static void enter_chain(cut *c, ltl_op op) {
    node_list operands = chain_operands(c, op);
    c->hole = draw_operand(c, &operands);
    for (size_t drops = how_many_to_drop(c, operands.count); drops > 0; drops--) {
        draw_operand(c, &operands);
        c->dropped = true;
    }
    if (operands.count) {
        uint32_t rest = connect_all(&c->pool, OP_BIT(op), op, operands.items, operands.count);
        VEC_PUSH(c->memory, c->context, (context_step){op == OP_AND ? STEP_AND : STEP_OR, rest});
    }
}

static void enter_operand(cut *c, ltl_node node) {
    bool left = node.right == NO_NODE || one_in(c, 2);
    step_kind kind = step_towards(node.op, left);
    c->hole = left ? node.left : node.right;
    if (one_in(c, 10)) {
        c->dropped = true;
    } else {
        VEC_PUSH(c->memory, c->context, (context_step){kind, left ? node.right : node.left});
    }
}

static void choose_cut(cut *c) {
    do {
        ltl_node node = c->pool.nodes.items[c->hole];
        if (node.op == OP_ATOM) {
            return;
        }
        if (node.op == OP_AND || node.op == OP_OR) {
            enter_chain(c, node.op);
        } else {
            enter_operand(c, node);
        }
    } while (!one_in(c, 3));
}

static formula filled(cut *c, uint32_t filling) {
    return pool_extract(c->memory, &c->pool,
                        context_fill(&c->pool, c->context.items, c->context.count, filling));
}

/* Names the context whatever the order of operands. A clash only loses a chance to shrink. */
static uint64_t context_hash(arena *memory, const formula *context) {
    uint64_t *hashes = ARENA_ARRAY(memory, uint64_t, context->count);
    for (uint32_t i = 0; i < context->count; i++) {
        ltl_node node = context->nodes[i];
        uint64_t key[] = {node.op, node.op == OP_ATOM ? node.left : hashes[node.left],
                          node.right == NO_NODE ? 0 : hashes[node.right]};
        if (op_commutes(node.op)) {
            /* Sums make a whole chain independent of its order and brackets. */
            uint64_t parts[2][2] = {{node.op, key[1]}, {node.op, key[2]}};
            uint32_t children[] = {node.left, node.right};
            for (size_t c = 0; c < 2; c++) {
                bool chained = context->nodes[children[c]].op == node.op;
                hashes[i] += chained ? parts[c][1] : hash_bytes(parts[c], sizeof parts[c]);
            }
        } else {
            hashes[i] = hash_bytes(key, sizeof key);
        }
    }
    return hashes[context->root];
}

static unsigned *first_untried(shrinker *s, cut *c, const formula *context) {
    uint64_t hash = context_hash(c->memory, context);
    uint32_t id = interner_add(&s->contexts, &hash, sizeof hash);
    if (id == s->tried.count) {
        VEC_PUSH(s->memory, s->tried, 0);
    }
    return &s->tried.items[id];
}

static bool fill_cut(shrinker *s, cut *c, formula *f, unsigned reach) {
    if (c->dropped) {
        formula pruned = filled(c, c->hole);
        if (!batched_refute(c->memory, s->whole, &pruned, 0).count) {
            *f = pruned;
            return true;
        }
    }
    formula context = filled(c, pool_atom(&c->pool, NO_NODE));
    uint64_t taken =
        formula_size(c->memory, f, SIZE_TREE) - formula_size(c->memory, &context, SIZE_TREE);
    query asked = {
        .pool = &c->pool, .context = c->context.items, .context_length = c->context.count};
    for (unsigned *weight = first_untried(s, c, &context); *weight < taken && *weight <= reach;
         ++*weight) {
        asked.weight = *weight;
        uint32_t node = cegis_ask(s->exact, &asked);
        if (node != NO_NODE) {
            *f = pool_extract(c->memory, &c->pool, node);
            return true;
        }
    }
    return false;
}

bool shrink_once(shrinker *s, arena *memory, formula *f, unsigned reach) {
    cut c = {.memory = arena_child(s->memory), .dice = &s->dice};
    c.pool = pool_new(c.memory, false);
    c.hole = pool_add(&c.pool, f);
    choose_cut(&c);
    cegis_charge(s->exact, 2000 + f->count * (200 + batched_words(s->whole) / 16));
    formula smaller = *f;
    bool shrank = fill_cut(s, &c, &smaller, reach);
    if (shrank) {
        *f = formula_copy(memory, &smaller);
    }
    arena_free(c.memory);
    return shrank;
}
