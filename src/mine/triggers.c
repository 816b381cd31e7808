#include "mine/triggers.h"

#define NO_TERM UINT32_MAX

typedef struct {
    arena *memory;
    formula_pool *pool;
    VEC(support_term) terms;
} finder;

/* A subformula or its negation, and the steps at which the whole formula looks at it. */
typedef struct {
    uint32_t node;
    bool negated;
    bool anywhere;  /* at every step from the delay on, rather than at just that one */
    uint32_t delay; /* the number of shifts above it */
} view;

static view moved(view from, uint32_t node, bool flip) {
    return (view){node, from.negated != flip, from.anywhere, from.delay};
}

/* The view of an operand, with negations pushed inwards. */
static view operand(view v, ltl_node node, law_input side) {
    bool flip = op_polarity(node.op, side) == POLARITY_NEGATIVE;
    return moved(v, node_operand(node, side), flip);
}

static bool is_mixed(ltl_op op) {
    return op_polarity(op, INPUT_LEFT) == POLARITY_MIXED ||
           op_polarity(op, INPUT_RIGHT) == POLARITY_MIXED;
}

/* Whether it speaks of propositions only under a negation, as !a and G !a do. */
static bool is_prohibition(const finder *f, view v) {
    ltl_node node = f->pool->nodes.items[v.node];
    unsigned arity = OPERATORS[node.op].arity;
    if (arity == 0 || is_mixed(node.op)) {
        return node.op == OP_ATOM && v.negated;
    }
    return is_prohibition(f, operand(v, node, INPUT_LEFT)) &&
           (arity == 1 || is_prohibition(f, operand(v, node, INPUT_RIGHT)));
}

static uint32_t add_term(finder *f, support_term term) {
    VEC_PUSH(f->memory, f->terms, term);
    return (uint32_t)f->terms.count - 1;
}

static uint32_t join(finder *f, support_kind kind, uint32_t a, uint32_t b) {
    if (a == NO_TERM || b == NO_TERM) {
        return a == NO_TERM ? b : a;
    }
    return add_term(f, (support_term){kind, a, b});
}

/* The term that counts where the view holds. For F t, it counts t. */
static uint32_t occurrences(finder *f, view v) {
    ltl_node node = f->pool->nodes.items[v.node];
    if (node.op == OP_NOT || node.op == (v.negated ? OP_ALWAYS : OP_EVENTUALLY)) {
        v.anywhere |= node.op != OP_NOT;
        return occurrences(f, operand(v, node, INPUT_LEFT));
    }
    uint32_t counted = v.negated ? pool_node(f->pool, OP_NOT, v.node, NO_NODE) : v.node;
    /* Under a weak shift too, nothing occurs past the end of a trace. */
    for (uint32_t i = 0; i < v.delay; i++) {
        counted = pool_node(f->pool, OP_NEXT, counted, NO_NODE);
    }
    return add_term(f,
                    (support_term){v.anywhere ? SUPPORT_ANYWHERE : SUPPORT_AT_START, counted, 0});
}

/* The term for what a prohibition forbids; NO_TERM for any other formula. */
static uint32_t forbidden_by(finder *f, view v) {
    return is_prohibition(f, v) ? occurrences(f, moved(v, v.node, true)) : NO_TERM;
}

static uint32_t find(finder *f, view v);

static uint32_t find_in_both(finder *f, support_kind kind, view a, view b) {
    uint32_t left = find(f, a);
    return join(f, kind, left, find(f, b));
}

static uint32_t find_in_disjunction(finder *f, view a, view b) {
    uint32_t left = forbidden_by(f, a);
    uint32_t found = join(f, SUPPORT_LEAST, left, forbidden_by(f, b));
    return found != NO_TERM ? found : find_in_both(f, SUPPORT_LEAST, a, b);
}

/* `held` must hold up to some step. */
static uint32_t find_in_wait(finder *f, view held) {
    held.anywhere = true;
    uint32_t found = forbidden_by(f, held);
    return found != NO_TERM ? found : find(f, held);
}

static uint32_t find_in_binary(finder *f, view v, ltl_node node) {
    view a = operand(v, node, INPUT_LEFT);
    view b = operand(v, node, INPUT_RIGHT);
    if (node.op == OP_IMPLIES && !v.negated) {
        return occurrences(f, moved(v, node.left, false));
    }
    if (node.op == OP_IFF && !v.negated) {
        uint32_t left = occurrences(f, a);
        return join(f, SUPPORT_GREATEST, left, occurrences(f, b));
    }
    if (is_mixed(node.op)) {
        return NO_TERM;
    }
    /* The view fails wherever b does, as a & b and a R b do. */
    bool needs_b = law_is_settled(OPERATORS[node.op].expansion, INPUT_RIGHT, b.negated);
    if (op_is_fixed_point(node.op)) {
        return find_in_wait(f, needs_b ? b : a);
    }
    return needs_b ? find_in_both(f, SUPPORT_GREATEST, a, b) : find_in_disjunction(f, a, b);
}

static uint32_t find(finder *f, view v) {
    ltl_node node = f->pool->nodes.items[v.node];
    if (OPERATORS[node.op].arity != 1) {
        return OPERATORS[node.op].arity ? find_in_binary(f, v, node) : NO_TERM;
    }
    v.delay += op_is_shift(node.op);
    v.anywhere |= op_is_fixed_point(node.op);
    return find(f, operand(v, node, INPUT_LEFT));
}

support_rule triggers_find(arena *memory, formula_pool *pool, uint32_t root) {
    finder f = {.memory = memory, .pool = pool};
    bool has_trigger = find(&f, (view){.node = root}) != NO_TERM;
    if (!has_trigger) {
        add_term(&f, (support_term){SUPPORT_AT_START, root, 0});
    }
    return (support_rule){f.terms.items, (uint32_t)f.terms.count, has_trigger};
}

uint64_t support_of(const support_rule *rule, uint64_t *counts) {
    for (uint32_t i = 0; i < rule->count; i++) {
        support_term term = rule->terms[i];
        if (!support_term_counts(term)) {
            bool left_is_less = counts[term.left] < counts[term.right];
            counts[i] =
                counts[left_is_less == (term.kind == SUPPORT_LEAST) ? term.left : term.right];
        }
    }
    return counts[rule->count - 1];
}
