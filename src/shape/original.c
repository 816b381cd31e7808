#include "shape/original.h"

#include <string.h>

#include "ltl/name.h"
#include "ltl/print.h"
#include "shape/overlap.h"

enum {
    MOST_SYMBOLS = 1000 /* which also limits all recursion over the formula */
};

static const char STEM[] = "Old";

static uint32_t spell_out(formula_pool *pool, op_set allowed, ltl_op op, uint32_t a, uint32_t b) {
    if (op_set_has(allowed, op)) {
        return pool_node(pool, op, a, b);
    }
    if (op == OP_IFF) {
        uint32_t forth = pool_node(pool, OP_IMPLIES, a, b);
        return pool_node(pool, OP_AND, forth, pool_node(pool, OP_IMPLIES, b, a));
    }
    if (op == OP_WEAK_UNTIL) {
        uint32_t until = pool_node(pool, OP_UNTIL, a, b);
        return pool_node(pool, OP_OR, until, pool_node(pool, OP_ALWAYS, a, NO_NODE));
    }
    if (op == OP_RELEASE) {
        uint32_t not_a = pool_node(pool, OP_NOT, a, NO_NODE);
        uint32_t until = pool_node(pool, OP_UNTIL, not_a, pool_node(pool, OP_NOT, b, NO_NODE));
        return pool_node(pool, OP_NOT, until, NO_NODE);
    }
    if (op == OP_WEAK_NEXT) {
        uint32_t next = pool_node(pool, OP_NEXT, pool_node(pool, OP_NOT, a, NO_NODE), NO_NODE);
        return pool_node(pool, OP_NOT, next, NO_NODE);
    }
    return pool_node(pool, op, a, b);
}

op_set original_operators(arena *scratch, ltl_op op, op_set allowed) {
    formula_pool pool = pool_new(arena_child(scratch), false);
    uint32_t atom = pool_atom(&pool, 0);
    uint32_t root = spell_out(&pool, allowed, op, atom, atom);
    op_set used = formula_operators(&(formula){pool.nodes.items, root + 1, root});
    arena_free(pool.table.memory);
    return used & LEARNABLE_OPS;
}

/* For each node, the number in the pool of its subformula, spelt out where need be. */
static const uint32_t *spell_all(arena *memory, formula_pool *pool, const formula *f,
                                 op_set allowed) {
    uint32_t *numbers = ARENA_ARRAY(memory, uint32_t, f->count);
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        uint32_t right = node.right == NO_NODE ? NO_NODE : numbers[node.right];
        numbers[i] = node.op == OP_ATOM
                         ? pool_atom(pool, node.left)
                         : spell_out(pool, allowed, node.op, numbers[node.left], right);
    }
    return numbers;
}

typedef struct {
    arena *memory;
    const formula *merged;
    uint32_t *shared_plus_one; /* by node of `merged` */
    VEC(ltl_node) nodes;
} unfolding;

/* Copies a subformula. `in_body` says that it is the operand of an invariant's G. */
static uint32_t unfold(unfolding *u, uint32_t index, original_sharing sharing, bool in_body) {
    ltl_node node = u->merged->nodes[index];
    if (node.op == OP_ATOM || (in_body && node.op != OP_IMPLIES)) {
        sharing = SHARE_ALL;
    }
    if (sharing == SHARE_ALL && u->shared_plus_one[index]) {
        return u->shared_plus_one[index] - 1;
    }
    if (node.op != OP_ATOM) {
        original_sharing below = in_body ? SHARE_ALL : sharing;
        node.left = unfold(u, node.left, below, below == SHARE_PARTS && node.op == OP_ALWAYS);
        node.right = node.right == NO_NODE ? NO_NODE : unfold(u, node.right, below, false);
    }
    VEC_PUSH(u->memory, u->nodes, node);
    if (sharing == SHARE_ALL) {
        u->shared_plus_one[index] = (uint32_t)u->nodes.count;
    }
    return (uint32_t)u->nodes.count - 1;
}

original original_new(arena *memory, const formula *parsed, written_formula tree, const source *in,
                      const interner *names, op_set allowed, original_sharing sharing) {
    for (uint32_t i = 0; i < tree.count; i++) {
        if (tree.nodes[i].op == OP_TRUE || tree.nodes[i].op == OP_FALSE) {
            source_raise(in, tree.nodes[i].at,
                         "a learnt formula cannot hold '%s'; write the formula without it",
                         OPERATORS[tree.nodes[i].op].symbol);
        }
    }
    formula_pool pool = pool_new(memory, false);
    formula merged =
        pool_extract(memory, &pool, spell_all(memory, &pool, parsed, allowed)[parsed->root]);
    if (formula_size(memory, &merged, SIZE_TREE) > MOST_SYMBOLS) {
        source_raise(in, 0, "a formula to repair or weaken can have at most %d symbols",
                     MOST_SYMBOLS);
    }
    unfolding u = {memory, &merged, ARENA_ARRAY(memory, uint32_t, merged.count), {0}};
    uint32_t root = unfold(&u, merged.root, sharing, false);
    formula dag = {u.nodes.items, (uint32_t)u.nodes.count, root};
    const bool *overlaps = sharing == SHARE_PARTS ? overlap_mark(memory, &dag) : NULL;
    uint32_t *ranks = ARENA_ARRAY(memory, uint32_t, dag.count);
    uint32_t named_count = 0;
    for (uint32_t i = dag.count; i-- > 0;) {
        ranks[i] =
            dag.nodes[i].op == OP_ATOM || (overlaps && overlaps[i]) ? NO_NODE : named_count++;
    }
    return (original){dag, ranks, named_count, names, STEM, NULL};
}

void original_avoid(arena *memory, original *old, const char *chars, size_t length) {
    const char *end = chars + length;
    for (const char *at = chars;
         (at = memmem(at, (size_t)(end - at), old->stem, strlen(old->stem)));) {
        const char *after = at + strlen(old->stem);
        while (after < end && *after == '_') {
            after++;
        }
        old->stem = text_format(memory, "%s_", arena_string(memory, at, (size_t)(after - at)));
        at = after;
    }
}

const char **original_names(arena *memory, const original *old) {
    const char **names = ARENA_ARRAY(memory, const char *, old->dag.count);
    for (uint32_t i = old->dag.count, number = 0; i-- > 0;) {
        ltl_node node = old->dag.nodes[i];
        names[i] = node.op == OP_ATOM ? name_quoted(memory, interner_string(old->names, node.left))
                                      : text_format(memory, "%s%s%u", old->stem,
                                                    OPERATORS[node.op].set_name, ++number);
    }
    return names;
}

const char *original_phrase(arena *memory, const original *old, const formula *f, uint32_t node,
                            bool operand) {
    arena *scratch = arena_child(memory);
    const char *plain =
        formula_phrase(scratch, &(formula){f->nodes, node + 1, node}, old->names, old->glosses);
    bool bracketed = operand && f->nodes[node].right != NO_NODE;
    const char *phrase = text_format(memory, bracketed ? "(%s)" : "%s", plain);
    arena_free(scratch);
    return phrase;
}

static bool negates(const formula *f, const uint32_t *spellings, uint32_t a, uint32_t b) {
    return f->nodes[a].op == OP_NOT && spellings[f->nodes[a].left] == spellings[b];
}

static bool is_sensible(const formula *f, const uint32_t *spellings, ltl_node node) {
    if (node.right == NO_NODE) {
        return true;
    }
    bool opposite = negates(f, spellings, node.left, node.right) ||
                    negates(f, spellings, node.right, node.left);
    return spellings[node.left] != spellings[node.right] && !(opposite && op_commutes(node.op));
}

typedef struct {
    uint32_t parent;
    unsigned side;
} edge;

static edge edge_to(const formula *f, uint32_t child) {
    uint32_t parent = child + 1;
    while (f->nodes[parent].op == OP_ATOM ||
           (f->nodes[parent].left != child && f->nodes[parent].right != child)) {
        parent++;
    }
    return (edge){parent, f->nodes[parent].right == child};
}

void original_declare(text *out, const original *old, const char *multiplicity,
                      exemptions *spared) {
    arena *memory = out->memory;
    const char **names = original_names(memory, old);
    formula_pool pool = pool_new(memory, true);
    const uint32_t *spellings = spell_all(memory, &pool, &old->dag, LEARNABLE_OPS);
    for (uint32_t i = old->dag.count; i-- > 0;) {
        ltl_node node = old->dag.nodes[i];
        if (node.op == OP_ATOM) {
            continue;
        }
        const char *phrase = original_phrase(memory, old, &old->dag, i, false);
        const char *kind = OPERATORS[node.op].set_name;
        if (original_is_nameless(old, i)) {
            edge from = edge_to(&old->dag, i);
            text_printf(out, "fun %s: set univ { %s.%s }  fact { %s in %s } // %s\n", names[i],
                        names[from.parent], from.side ? "r" : "l", names[i], kind, phrase);
        } else {
            text_printf(out, "%s sig %s extends %s {} // %s\n", multiplicity, names[i], kind,
                        phrase);
        }
        if (!is_sensible(&old->dag, spellings, node)) {
            sensible_exempt(spared, text_format(memory, "{n: %s | n.(l + r) = %s + %s}", names[i],
                                                names[node.left], names[node.right]));
        }
    }
}

static uint32_t node_of_proposition(const formula *f, uint32_t proposition) {
    for (uint32_t i = 0; i < f->count; i++) {
        if (f->nodes[i].op == OP_ATOM && f->nodes[i].left == proposition) {
            return i;
        }
    }
    return NO_NODE;
}

uint32_t *original_images(arena *memory, const original *old, const program *rules,
                          const syntax_graph *graph) {
    size_t first = rules->named.count - old->named_count;
    uint32_t *images = ARENA_ARRAY(memory, uint32_t, old->dag.count);
    for (uint32_t i = old->dag.count; i-- > 0;) {
        ltl_node node = old->dag.nodes[i];
        if (original_is_nameless(old, i)) {
            edge from = edge_to(&old->dag, i);
            images[i] = node_operand(graph->dag.nodes[images[from.parent]], from.side);
        } else {
            images[i] = node.op == OP_ATOM ? node_of_proposition(&graph->dag, node.left)
                                           : graph->named[first + old->ranks[i]];
        }
    }
    return images;
}
