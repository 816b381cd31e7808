/* The formula is cut into pieces at its top & and G. Each piece is split further and spelt plainly,
 * and stays as it is unless the automata prove that this has kept its meaning. */
#include "plain/rules.h"

#include <string.h>

#include "automata/implication.h"
#include "plain/conjuncts.h"
#include "plain/idle.h"
#include "plain/spelling.h"

enum {
    MOST_COPIED = 6, /* operators and literals that a split repeats in each of its rules */
    LEAST_PIECES = 3 /* that get a check, so that one hard piece does not take all effort */
};

typedef struct {
    arena *memory;
    formula_pool pool;
    VEC(uint32_t) rules; /* in the pool */
} rule_book;

static rule_book book_new(arena *memory) {
    return (rule_book){memory, .pool = pool_new(memory, false)};
}

static ltl_node node_of(const rule_book *b, signed_node s) {
    return b->pool.nodes.items[s.node];
}

static uint32_t unary(rule_book *b, ltl_op op, uint32_t operand) {
    return pool_node(&b->pool, op, operand, NO_NODE);
}

static uint32_t signed_formula(rule_book *b, signed_node s) {
    return s.negated ? unary(b, OP_NOT, s.node) : s.node;
}

/* `left` may be NO_NODE. */
static uint32_t join(rule_book *b, ltl_op op, uint32_t left, uint32_t right) {
    return left == NO_NODE ? right : pool_node(&b->pool, op, left, right);
}

static void add_rule(rule_book *b, uint32_t rule) {
    VEC_PUSH(b->memory, b->rules, rule);
}

static formula conjunction_of(rule_book *b) {
    uint32_t all = NO_NODE;
    for (size_t i = 0; i < b->rules.count; i++) {
        all = join(b, OP_AND, all, b->rules.items[i]);
    }
    return pool_extract(b->memory, &b->pool, all);
}

static conjuncts conjuncts_in(const rule_book *b, signed_node whole) {
    conjuncts list = {.memory = b->memory};
    conjuncts_find(&list, b->pool.nodes.items, whole, NULL, SIZE_MAX);
    return list;
}

static void split(rule_book *b, signed_node whole, unsigned room, bool is_always);

/* G(a & b) is G a & G b. The same goes for X and WX, and for the negations of those and of F. */
static void split_unary(rule_book *b, signed_node whole, unsigned room) {
    ltl_node node = node_of(b, whole);
    size_t first = b->rules.count;
    split(b, (signed_node){node.left, whole.negated}, room - 1, !op_is_shift(node.op));
    for (size_t i = first; i < b->rules.count; i++) {
        uint32_t operand = signed_formula(b, (signed_node){b->rules.items[i], whole.negated});
        b->rules.items[i] =
            signed_formula(b, (signed_node){unary(b, node.op, operand), whole.negated});
    }
}

/* a -> (b & c) is (a -> b) & (a -> c). Only literals are repeated. */
static void split_disjunction(rule_book *b, signed_node whole, unsigned room) {
    conjuncts denied = conjuncts_in(b, signed_opposite(whole));
    size_t count = denied.members.count;
    size_t literals = 0;
    size_t other = 0;
    for (size_t k = 0; k < count; k++) {
        bool is_literal = node_of(b, denied.members.items[k]).op == OP_ATOM;
        literals += is_literal;
        other = is_literal ? other : k;
    }
    if (!literals || literals != count - 1 || literals > room) {
        return;
    }
    size_t first = b->rules.count;
    split(b, signed_opposite(denied.members.items[other]), room - (unsigned)literals, false);
    for (size_t i = first; i < b->rules.count; i++) {
        uint32_t rule = NO_NODE;
        for (size_t k = 0; k < count; k++) {
            signed_node literal = signed_opposite(denied.members.items[k]);
            rule =
                join(b, OP_OR, rule, k == other ? b->rules.items[i] : signed_formula(b, literal));
        }
        b->rules.items[i] = rule;
    }
}

/* G(a U b) is G(a | b) & G F b. */
static void split_until(rule_book *b, ltl_node until, unsigned room) {
    split(b, (signed_node){join(b, OP_OR, until.left, until.right), false}, room, false);
    add_rule(b, unary(b, OP_EVENTUALLY, until.right));
}

static void split_conjunct(rule_book *b, signed_node whole, unsigned room, bool is_always) {
    ltl_node node = node_of(b, whole);
    size_t first = b->rules.count;
    if (room && (op_is_shift(node.op) || node.op == (whole.negated ? OP_EVENTUALLY : OP_ALWAYS))) {
        split_unary(b, whole, room);
    } else if (is_always && node.op == OP_UNTIL && !whole.negated) {
        split_until(b, node, room);
    } else {
        split_disjunction(b, whole, room);
    }
    if (b->rules.count < first + 2) {
        b->rules.count = first; /* nothing was gained, so it keeps its spelling */
        add_rule(b, signed_formula(b, whole));
    }
}

/* Adds rules whose conjunction is the whole, or if `is_always`, is the whole once both are under G.
 */
static void split(rule_book *b, signed_node whole, unsigned room, bool is_always) {
    conjuncts list = conjuncts_in(b, whole);
    for (size_t i = 0; i < list.members.count; i++) {
        split_conjunct(b, list.members.items[i], room, is_always);
    }
}

/* The conjunction of the piece's rules. */
static formula rewritten(arena *memory, const formula *piece, const spelling_style *style) {
    rule_book raw = book_new(memory);
    split(&raw, (signed_node){pool_add(&raw.pool, piece), false}, MOST_COPIED, false);
    formula all = {raw.pool.nodes.items, (uint32_t)raw.pool.nodes.count, raw.rules.items[0]};
    uint32_t *images = ARENA_ARRAY(memory, uint32_t, all.count);
    formula spelt = spell_plainly(memory, &all, style, images);
    ltl_node *nodes = ARENA_ARRAY(memory, ltl_node, spelt.count + raw.rules.count);
    spelt.nodes = memcpy(nodes, spelt.nodes, spelt.count * sizeof *nodes);
    for (size_t i = 1; i < raw.rules.count; i++) {
        nodes[spelt.count] = (ltl_node){OP_AND, spelt.root, images[raw.rules.items[i]]};
        spelt.root = spelt.count++;
    }
    return spelt;
}

/* Puts the piece's rules in its place, if they are proved to mean the same. Returns the effort
 * that this took. */
static uint64_t rewrite_piece(rule_book *b, uint32_t *piece, const spelling_style *style,
                              uint64_t limit) {
    arena *scratch = arena_child(b->memory);
    formula before = pool_extract(scratch, &b->pool, *piece);
    formula after = rewritten(scratch, &before, style);
    automata_effort effort = {.limit = limit};
    decision is_same = ltl_equivalent(scratch, &before, &after, style->over, &effort);
    if (is_same == DECIDED_NO) {
        fault_raise(LTLEARN_INTERNAL, "internal error: a formula differs from its rules");
    }
    if (is_same == DECIDED_YES) {
        *piece = pool_add(&b->pool, &after);
    }
    arena_free(scratch);
    return effort.spent;
}

/* Splits only at & as it is written, and G over that, which needs no proof. */
static rule_book cut_into_pieces(arena *memory, const formula *f) {
    typedef struct {
        uint32_t node;
        bool is_always;
    } part;
    rule_book b = book_new(memory);
    VEC(part) pending = {0};
    VEC_PUSH(memory, pending, (part){pool_add(&b.pool, f), false});
    while (pending.count) {
        part next = pending.items[--pending.count];
        ltl_node node = b.pool.nodes.items[next.node];
        if (node.op == OP_AND) {
            VEC_PUSH(memory, pending, (part){node.right, next.is_always});
            VEC_PUSH(memory, pending, (part){node.left, next.is_always});
        } else if (node.op == OP_ALWAYS) {
            VEC_PUSH(memory, pending, (part){node.left, true});
        } else {
            add_rule(&b, next.is_always ? unary(&b, OP_ALWAYS, next.node) : next.node);
        }
    }
    return b;
}

rule_list formula_rules(arena *memory, const formula *f, op_set operators, universe over,
                        uint64_t effort) {
    if (formula_size(memory, f, SIZE_TREE) > RULES_MOST_SYMBOLS) {
        formula_pool pool = pool_new(memory, false);
        formula whole = pool_extract(memory, &pool, pool_add(&pool, f));
        return (rule_list){arena_copy(memory, &whole, 1, sizeof whole), 1};
    }
    arena *scratch = arena_child(memory);
    spelling_style style = {operators | DEFAULT_OPS | formula_operators(f), .over = over};
    rule_book b = cut_into_pieces(scratch, f);
    uint64_t spent = 0;
    for (size_t i = 0; i < b.rules.count && spent < effort; i++) {
        spent += rewrite_piece(&b, &b.rules.items[i], &style, 1 + effort / LEAST_PIECES);
    }
    formula all = conjunction_of(&b);
    formula needed = drop_idle_parts(scratch, &all, over, effort, NULL, NULL);
    b = cut_into_pieces(scratch, &needed);
    formula *items = ARENA_ARRAY(memory, formula, b.rules.count);
    for (size_t i = 0; i < b.rules.count; i++) {
        items[i] = pool_extract(memory, &b.pool, b.rules.items[i]);
    }
    arena_free(scratch);
    return (rule_list){items, b.rules.count};
}
