/* A node's value at one step is a Boolean function of the leaves at that step, and of the carry of
 * each temporal node. Two nodes with the same function are equal at every step. So are two fixed
 * points of one operator whose functions agree but for their own carries: they solve one equation.
 */
#include "search/redundancy.h"

enum {
    MOST_NODES = 16
};

/* The truth tables of six variables. */
static const uint64_t VARIABLES[] = {0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
                                     0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};

typedef struct {
    uint64_t table, carry;
    unsigned weight;
    uint32_t parts; /* a bit for the node, and for each below it */
} meaning;

typedef struct {
    const formula *context;
    const grammar *language;
    meaning *nodes;
    unsigned variables;
} analysis;

static uint64_t combine(ltl_op op, uint64_t left, uint64_t right, uint64_t carry) {
    return LAW_BITWISE(OPERATORS[op].expansion, left, right, carry);
}

/* Whether a formula with this table and weight, or its negation, can stand for the node. */
static bool replaces(const analysis *an, const meaning *whole, uint64_t table, unsigned weight) {
    return (table == whole->table && weight < whole->weight) ||
           (table == ~whole->table && weight + 1 < whole->weight &&
            op_set_has(an->language->operators, OP_NOT));
}

static bool is_function_of(uint64_t table, uint64_t a, uint64_t b) {
    for (unsigned corner = 0; corner < 4; corner++) {
        uint64_t rows = (a ^ all_bits(corner & 1)) & (b ^ all_bits(corner & 2));
        if ((rows & table) && (rows & ~table)) {
            return false;
        }
    }
    return true;
}

/* Whether a connective or the node's own operator, over these two parts, can stand for the node. */
static bool is_spelt_by(const analysis *an, uint32_t index, const meaning *a, const meaning *b) {
    const meaning *whole = &an->nodes[index];
    unsigned weight = a->weight + b->weight + an->language->binary_weight;
    if (weight >= whole->weight) {
        return false;
    }
    ltl_op own = an->context->nodes[index].op;
    if (!is_function_of(whole->table, a->table, b->table)) {
        return op_is_temporal(own) &&
               combine(own, a->table, b->table, whole->carry) == whole->table;
    }
    FOR_EACH_OPERATOR(op, an->language->operators) {
        if (OPERATORS[op].arity == 2 && !op_is_temporal(op) &&
            replaces(an, whole, combine(op, a->table, b->table, 0), weight)) {
            return true;
        }
    }
    return false;
}

static bool has_lighter(const analysis *an, uint32_t index) {
    uint32_t parts = an->nodes[index].parts & ~((uint32_t)1 << index);
    for (uint32_t rest = parts; rest; rest &= rest - 1) {
        const meaning *a = &an->nodes[__builtin_ctz(rest)];
        if (replaces(an, &an->nodes[index], a->table, a->weight)) {
            return true;
        }
        for (uint32_t others = parts; others; others &= others - 1) {
            if (is_spelt_by(an, index, a, &an->nodes[__builtin_ctz(others)])) {
                return true;
            }
        }
    }
    return false;
}

/* False if the variables have run out. */
static bool work_out(analysis *an, uint32_t index) {
    ltl_node node = an->context->nodes[index];
    meaning *m = &an->nodes[index];
    *m = (meaning){.parts = (uint32_t)1 << index};
    if (node.op == OP_ATOM || op_is_temporal(node.op)) {
        if (an->variables == COUNT_OF(VARIABLES)) {
            return false;
        }
        m->table = m->carry = VARIABLES[an->variables++];
    }
    if (node.op != OP_ATOM) {
        const meaning *left = &an->nodes[node.left];
        const meaning *right = node.right == NO_NODE ? left : &an->nodes[node.right];
        m->table = combine(node.op, left->table, right->table, m->carry);
        m->parts |= left->parts | right->parts;
        m->weight =
            left->weight + (left == right ? 1 : right->weight + an->language->binary_weight);
    }
    return true;
}

/* Only a node whose operands have a part in common is likely to have a lighter equivalent. */
bool context_is_redundant(const formula *context, const grammar *language) {
    meaning nodes[MOST_NODES];
    analysis an = {context, language, nodes, 0};
    for (uint32_t i = 0; i < context->count && i < MOST_NODES && work_out(&an, i); i++) {
        ltl_node node = context->nodes[i];
        if (OPERATORS[node.op].arity == 2 && (nodes[node.left].parts & nodes[node.right].parts) &&
            has_lighter(&an, i)) {
            return true;
        }
    }
    return false;
}
