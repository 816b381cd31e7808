/* Dynamic programming from the leaves up: each node gets its best spelling, and the best spelling
 * of its negation, from those of the nodes below it. */
#include "plain/spelling.h"

#include <math.h>

#include "plain/conjuncts.h"
#include "plain/obscurity.h"

enum {
    MOST_MEMBERS = 12, /* of a list of conjuncts; a longer one is regrouped in parts */
    MOST_SHIFTS = 8,   /* that move out of one F or G */
    FIRST_CRITERION = 1 << 20
};

/* The number of a spelling, which is also its top node. NO_NODE is an operand that is lacking. */
typedef uint32_t spelt;

typedef struct {
    look seen;
    bool is_closed; /* it must stay as it is, for its other parents or its name */
    double cost;    /* infinite with an operator that is not allowed */
} rating;

typedef struct {
    arena *memory, *scratch;
    const formula *f;
    const spelling_style *style;
    VEC(ltl_node) nodes;
    VEC(rating) ratings;
    spelt (*best)[2]; /* by node of `f`, and whether it is negated */
    bool *closed;     /* by node of `f` */
    conjuncts list;
} speller;

static rating rating_of(const speller *s, spelt x) {
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each spelling was added with one */
    return x == NO_NODE ? (rating){.cost = 0} : s->ratings.items[x];
}

static double weighed(const speller *s, unsigned negations, unsigned obscurity) {
    return s->style->shortest ? (double)negations * FIRST_CRITERION + obscurity
                              : (double)obscurity * FIRST_CRITERION + negations;
}

static spelt add(speller *s, ltl_node node, rating rated) {
    VEC_PUSH(s->memory, s->nodes, node);
    VEC_PUSH(s->scratch, s->ratings, rated);
    return (spelt)s->nodes.count - 1;
}

static spelt apply(speller *s, ltl_op op, spelt left, spelt right) {
    rating l = rating_of(s, left);
    rating r = rating_of(s, right);
    double cost = l.cost + r.cost + weighed(s, op == OP_NOT, obscurity_added(op, l.seen, r.seen));
    return add(s, (ltl_node){op, left, right},
               (rating){look_of(op, l.seen, r.seen), false,
                        op_set_has(s->style->operators, op) ? cost : (double)INFINITY});
}

/* Either may be lacking. */
static spelt join(speller *s, ltl_op op, spelt left, spelt right) {
    if (left == NO_NODE || right == NO_NODE) {
        return left == NO_NODE ? right : left;
    }
    return apply(s, op, left, right);
}

static spelt best_of(const speller *s, signed_node part) {
    return s->best[part.node][part.negated];
}

/* Of equally good spellings the first stays. */
static void offer(speller *s, signed_node whole, spelt x) {
    spelt *best = &s->best[whole.node][whole.negated];
    if (*best == NO_NODE || rating_of(s, x).cost < rating_of(s, *best).cost) {
        *best = x;
    }
}

/* F X a as X F a. At the end of a finite trace that holds only if both are weak, or both strong. */
static spelt apply_below_shifts(speller *s, ltl_op op, spelt operand, unsigned room) {
    ltl_node top = s->nodes.items[operand];
    if (!room || !op_is_fixed_point(op) || !op_is_shift(top.op) ||
        rating_of(s, operand).is_closed ||
        (s->style->over & OVER_FINITE && OPERATORS[op].weak != OPERATORS[top.op].weak)) {
        return apply(s, op, operand, NO_NODE);
    }
    return apply(s, top.op, apply_below_shifts(s, op, top.left, room - 1), NO_NODE);
}

/* Every operator that says the same with some of the operands negated, such as G !a for !F a. */
static void offer_duals(speller *s, signed_node whole) {
    ltl_node node = s->f->nodes[whole.node];
    unsigned arity = OPERATORS[node.op].arity;
    for (unsigned signs = 0; signs < 1U << arity; signs++) {
        bool left = signs & 1;
        bool right = signs & 2;
        op_set duals = op_duals(node.op, whole.negated, left, right, s->style->over & OVER_FINITE);
        FOR_EACH_OPERATOR(op, duals & s->style->operators) {
            spelt l = arity > 0 ? s->best[node.left][left] : NO_NODE;
            spelt r = arity > 1 ? s->best[node.right][right] : NO_NODE;
            offer(s, whole,
                  arity == 1 ? apply_below_shifts(s, op, l, MOST_SHIFTS) : apply(s, op, l, r));
        }
    }
}

/* What it costs to write a conjunct negated, as a conclusion, rather than as a premise. */
static double cost_to_conclude(const speller *s, signed_node member) {
    rating premise = rating_of(s, best_of(s, member));
    rating conclusion = rating_of(s, best_of(s, signed_opposite(member)));
    look atom = {.op = OP_ATOM};
    return conclusion.cost + weighed(s, 0, obscurity_added(OP_IMPLIES, atom, conclusion.seen)) -
           premise.cost - weighed(s, 0, obscurity_added(OP_IMPLIES, premise.seen, atom));
}

/* The list as `premise & !conclusion`, and so its negation as `premise -> conclusion`. The bits of
 * `concluded` choose the members of the conclusion. */
static void offer_partition(speller *s, signed_node whole, unsigned concluded) {
    spelt premise = NO_NODE;
    spelt conclusion = NO_NODE;
    for (size_t i = 0; i < s->list.members.count; i++) {
        signed_node member = s->list.members.items[i];
        if (concluded >> i & 1) {
            conclusion = join(s, OP_OR, conclusion, best_of(s, signed_opposite(member)));
        } else {
            premise = join(s, OP_AND, premise, best_of(s, member));
        }
    }
    if (conclusion == NO_NODE) {
        offer(s, whole, premise);
        return;
    }
    offer(s, whole, join(s, OP_AND, premise, apply(s, OP_NOT, conclusion, NO_NODE)));
    offer(s, signed_opposite(whole), join(s, OP_IMPLIES, premise, conclusion));
}

static void offer_groupings(speller *s, signed_node whole) {
    conjuncts_find(&s->list, s->f->nodes, whole, s->closed, MOST_MEMBERS);
    if (s->list.members.count < 2) {
        return;
    }
    unsigned concluded = 0;
    unsigned cheapest = 1;
    double least = INFINITY;
    for (size_t i = 0; i < s->list.members.count; i++) {
        double cost = cost_to_conclude(s, s->list.members.items[i]);
        concluded |= (unsigned)(cost < 0) << i;
        if (cost <= least) {
            least = cost;
            cheapest = 1U << i;
        }
    }
    offer_partition(s, whole, 0);
    offer_partition(s, whole, concluded | cheapest);
}

static void offer_negation(speller *s, signed_node whole) {
    offer(s, whole, apply(s, OP_NOT, best_of(s, signed_opposite(whole)), NO_NODE));
}

static void offer_others(speller *s, uint32_t i) {
    ltl_node node = s->f->nodes[i];
    for (unsigned negated = 0; negated < 2; negated++) {
        signed_node whole = {i, negated};
        if (node.op == OP_NOT) {
            offer(s, whole, s->best[node.left][!negated]);
        } else if (node.op != OP_ATOM) {
            offer_groupings(s, whole);
            offer_duals(s, whole);
        }
    }
    offer_negation(s, (signed_node){i, true});
    offer_negation(s, (signed_node){i, false});
}

/* The node's own operator, over the best spellings of its operands. */
static spelt as_written(speller *s, ltl_node node) {
    unsigned arity = OPERATORS[node.op].arity;
    if (!arity) {
        return add(s, node, (rating){.seen.op = node.op});
    }
    return apply(s, node.op, s->best[node.left][0], arity > 1 ? s->best[node.right][0] : NO_NODE);
}

/* From here on the node has one spelling. If it is shared, that is paid for already. */
static void close_node(speller *s, uint32_t i, bool is_fixed) {
    spelt x = s->best[i][0];
    ltl_node top = s->nodes.items[x];
    s->ratings.items[x].is_closed = true;
    if (s->style->shares) {
        s->ratings.items[x].cost = 0;
    }
    s->best[i][1] = top.op == OP_NOT && !is_fixed ? top.left : apply(s, OP_NOT, x, NO_NODE);
}

static void spell_node(speller *s, uint32_t i, bool is_plain) {
    bool is_fixed = s->style->fixed && s->style->fixed[i];
    spelt written = as_written(s, s->f->nodes[i]);
    s->best[i][0] = written;
    s->best[i][1] = NO_NODE;
    if (!is_fixed) {
        offer_others(s, i);
    }
    if (is_plain) {
        s->best[i][0] = written;
    }
    if (s->closed[i]) {
        close_node(s, i, is_fixed);
    }
}

static bool *closed_nodes(arena *memory, const formula *f, const spelling_style *style) {
    bool *closed = ARENA_ARRAY(memory, bool, f->count);
    bool *has_parent = ARENA_ARRAY(memory, bool, f->count);
    for (uint32_t i = 0; i < f->count; i++) {
        closed[i] = style->fixed && style->fixed[i];
        for (unsigned side = 0; side < OPERATORS[f->nodes[i].op].arity; side++) {
            uint32_t operand = node_operand(f->nodes[i], side);
            closed[operand] |= style->shares && has_parent[operand];
            has_parent[operand] = true;
        }
    }
    return closed;
}

formula spell_plainly(arena *memory, const formula *f, const spelling_style *style,
                      uint32_t *images) {
    arena *scratch = arena_child(memory);
    speller s = {memory,
                 scratch,
                 f,
                 style,
                 .best = arena_alloc(scratch, f->count, sizeof *s.best),
                 .closed = closed_nodes(scratch, f, style),
                 .list = {.memory = scratch}};
    const double *obscurity = obscurities(scratch, f);
    for (uint32_t i = 0; i < f->count; i++) {
        spell_node(&s, i, obscurity[i] == 0);
        if (images) {
            images[i] = s.best[i][0];
        }
    }
    formula respelt = {s.nodes.items, (uint32_t)s.nodes.count, s.best[f->root][0]};
    arena_free(scratch);
    return respelt;
}
