/* Each edge in turn is led past its operator to an operand, and the result is compared with the
 * formula: by fingerprints first, and then by automata. */
#include "plain/idle.h"

#include "automata/implication.h"
#include "plain/fingerprint.h"

enum {
    IDLE_SHARE = 3,      /* it takes one in so many steps of the effort, since its steps are slow */
    LEAST_QUESTIONS = 4, /* to the automata, so that one hard question does not take all effort */
    NODE_EFFORT = 2      /* of its fingerprint */
};

typedef struct {
    arena *memory;
    universe over;
    idle_hook *hook;
    void *data;
    /* The two differ in one node at most. Each has one more node, whose operand is the root. */
    ltl_node *present, *trial;
    uint32_t top;
    fingerprinter *prints;
    uint32_t printed; /* the nodes before it have their present fingerprints */
    uint64_t spent, limit;
} sifting;

static formula view(const sifting *s, const ltl_node *nodes) {
    return (formula){nodes, s->top, nodes[s->top].left};
}

static bool may_go_on(const sifting *s) {
    return s->spent < s->limit;
}

/* Of a node of `trial`, which equals `present` before the node `changed`. */
static uint64_t fingerprint(sifting *s, uint32_t node, uint32_t changed) {
    uint32_t first = s->printed < changed ? s->printed : changed;
    if (first <= node) {
        fingerprints_take(s->prints, &(formula){s->trial, node + 1, node}, first);
        s->spent += NODE_EFFORT * (uint64_t)(node + 1 - first);
        s->printed = changed <= node ? changed : node + 1;
    }
    return fingerprint_of(s->prints, node);
}

static bool are_equivalent(sifting *s, const formula *f, const formula *g) {
    automata_effort effort = {.limit = 1 + s->limit / LEAST_QUESTIONS};
    bool are = ltl_equivalent(s->memory, f, g, s->over, &effort) == DECIDED_YES;
    s->spent += effort.spent;
    return are;
}

/* OP_TRUE or OP_FALSE if the node is known to be that, and otherwise OP_ATOM. */
static ltl_op constant_of(sifting *s, uint32_t node) {
    uint64_t print = fingerprint(s, node, s->top);
    ltl_node constant = {print ? OP_TRUE : OP_FALSE, NO_NODE, NO_NODE};
    return (print == 0 || print == UINT64_MAX) &&
                   are_equivalent(s, &(formula){s->present, node + 1, node},
                                  &(formula){&constant, 1, 0})
               ? constant.op
               : OP_ATOM;
}

static idleness idleness_of(ltl_op constant) {
    if (constant == OP_ATOM) {
        return IDLE_OPERAND;
    }
    return constant == OP_TRUE ? IDLE_TAUTOLOGY : IDLE_CONTRADICTION;
}

/* Lets the hook decide on a change that keeps the meaning. */
static bool propose(sifting *s, uint32_t at, ltl_node changed, idle_part found) {
    s->trial[at] = changed;
    formula f = view(s, s->present);
    formula without = view(s, s->trial);
    s->spent += s->top;
    bool is_taken = !s->hook || s->hook(s->data, &f, found, &without);
    if (is_taken) {
        s->present[at] = changed;
        s->printed = s->printed < at ? s->printed : at;
    }
    s->trial[at] = s->present[at];
    return is_taken;
}

static bool keeps_meaning(sifting *s, uint32_t at, ltl_node changed, uint64_t print) {
    s->trial[at] = changed;
    formula f = view(s, s->present);
    formula without = view(s, s->trial);
    bool keeps = fingerprint(s, without.root, at) == print && are_equivalent(s, &f, &without);
    s->trial[at] = s->present[at];
    return keeps;
}

/* Whether the operand of `parent` on this side has given way to its own operand on the side `kept`.
 * An implication gives way to the negation of its premise. */
static bool bypass(sifting *s, uint32_t parent, unsigned side, unsigned kept, uint64_t print) {
    uint32_t within = node_operand(s->present[parent], side);
    ltl_node node = s->present[within];
    uint32_t heir = node_operand(node, kept);
    if (node.op == OP_NOT && s->present[heir].op != OP_NOT) {
        return false;
    }
    uint32_t at = parent;
    ltl_node changed = s->present[parent];
    *(side ? &changed.right : &changed.left) = node.op == OP_NOT ? s->present[heir].left : heir;
    if (node.op != OP_NOT && op_polarity(node.op, (law_input)kept) == POLARITY_NEGATIVE) {
        at = within;
        changed = (ltl_node){OP_NOT, heir, NO_NODE};
    }
    if (!may_go_on(s) || !keeps_meaning(s, at, changed, print)) {
        return false;
    }
    idle_part found = {IDLE_OPERATOR, within, within};
    if (OPERATORS[node.op].arity == 2) {
        found.part = node_operand(node, !kept);
        found.kind = idleness_of(constant_of(s, found.part));
    }
    return propose(s, at, changed, found);
}

/* Whether something has changed at this operand. */
static bool simplify(sifting *s, uint32_t parent, unsigned side, uint64_t print) {
    uint32_t node = node_operand(s->present[parent], side);
    unsigned arity = OPERATORS[s->present[node].op].arity;
    if (!arity || !may_go_on(s)) {
        return false;
    }
    ltl_op constant = constant_of(s, node);
    if (constant != OP_ATOM && propose(s, node, (ltl_node){constant, NO_NODE, NO_NODE},
                                       (idle_part){idleness_of(constant), node, node})) {
        return true;
    }
    return bypass(s, parent, side, 0, print) || (arity == 2 && bypass(s, parent, side, 1, print));
}

static ltl_node *with_top(arena *memory, const formula *f) {
    ltl_node *nodes = ARENA_ARRAY(memory, ltl_node, (size_t)f->count + 1);
    for (uint32_t i = 0; i < f->count; i++) {
        nodes[i] = f->nodes[i];
    }
    nodes[f->count] = (ltl_node){OP_NOT, f->root, NO_NODE};
    return nodes;
}

formula drop_idle_parts(arena *memory, const formula *f, universe over, uint64_t effort,
                        idle_hook *hook, void *data) {
    uint64_t limit = effort / IDLE_SHARE;
    if (f->count > limit / NODE_EFFORT) {
        return *f;
    }
    arena *scratch = arena_child(memory);
    sifting s = {scratch,
                 over,
                 hook,
                 data,
                 .present = with_top(memory, f),
                 .trial = with_top(scratch, f),
                 .top = f->count,
                 .prints = fingerprinter_new(scratch, over, f->count),
                 .limit = limit};
    uint64_t print = fingerprint(&s, f->root, s.top);
    bool *reached = ARENA_ARRAY(scratch, bool, (size_t)s.top + 1);
    reached[s.top] = true;
    for (uint32_t parent = s.top + 1; parent-- > 0;) {
        unsigned arity = reached[parent] ? OPERATORS[s.present[parent].op].arity : 0;
        for (unsigned side = 0; side < arity; side++) {
            while (simplify(&s, parent, side, print)) {
            }
            reached[node_operand(s.present[parent], side)] = true;
        }
    }
    arena_free(scratch);
    return view(&s, s.present);
}
