#include "ltl/expression.h"

#include <float.h>

#include "ltl/path.h"

uint32_t expression_add(expression *e, expr_node added) {
    added.size = 1;
    for (unsigned side = 0; side < expr_arity(added.kind); side++) {
        added.size += expr_operand(e, &added, side)->size;
    }
    VEC_PUSH(e->memory, e->nodes, added);
    return (uint32_t)e->nodes.count - 1;
}

static uint32_t copy_node(expression *to, const expression *from, expr_node node) {
    for (unsigned side = 0; side < expr_arity(node.kind); side++) {
        node.operands[side] = copy_node(to, from, *expr_operand(from, &node, side));
    }
    return expression_add(to, node);
}

expression expression_part(const expression *e, const expr_node *node) {
    expression part = {.memory = e->memory};
    copy_node(&part, e, *node);
    return part;
}

expression expression_of_test(arena *memory, const char *variable, const variable_value *constant) {
    expression e = {.memory = memory};
    expression_add(&e, (expr_node){.kind = EXPR_VARIABLE, .value.text = variable});
    if (constant) {
        expression_add(&e, (expr_node){.kind = EXPR_CONSTANT, .value = *constant});
        expression_add(&e, (expr_node){.kind = EXPR_EQUAL, .operands = {0, 1}});
    }
    return e;
}

const expr_node *expression_subject(const expression *e) {
    const expr_node *root = expression_root(e);
    bool is_test = root->kind == EXPR_EQUAL && expr_operand(e, root, 0)->kind == EXPR_VARIABLE &&
                   expr_operand(e, root, 1)->kind == EXPR_CONSTANT;
    return is_test ? expr_operand(e, root, 0) : NULL;
}

static const char *find(const variable_finder *finder, const expr_node *word) {
    return finder && finder->find ? finder->find(finder->data, word) : NULL;
}

static void make_text(expr_node *word, const variable_finder *finder) {
    word->kind = EXPR_CONSTANT;
    word->value.kind = word->quote ? VALUE_STRING : VALUE_SYMBOL;
    word->is_namesake = find(finder, &(expr_node){.value = word->value, .quote = '`'}) != NULL;
}

static void bind_word(expr_node *word, const variable_finder *finder) {
    const char *written = word->value.text;
    const char *variable = word->quote == '\'' ? NULL : find(finder, word);
    if (variable) {
        word->kind = EXPR_VARIABLE;
        word->value.text = variable;
    } else if (word->quote == '\'') {
        make_text(word, finder);
    } else if (word->quote == '`' || (!word->quote && written[path_word_length(written)])) {
        word->kind = EXPR_VARIABLE;
    } else if (!word->quote && is_truth_word(written)) {
        word->kind = EXPR_CONSTANT;
        word->value = (variable_value){VALUE_BOOLEAN, written, (*written | ' ') == 't'};
    }
}

/* Of two words, a bare one is the variable rather than a quoted one, and else the left. */
static void bind_equality(const expression *e, const expr_node *t, const variable_finder *finder) {
    expr_node *left = expr_operand(e, t, 0);
    expr_node *right = expr_operand(e, t, 1);
    bool is_swapped =
        right->kind != EXPR_WORD || (left->kind == EXPR_WORD && left->quote && !right->quote);
    expr_node *word = is_swapped ? left : right;
    expr_kind other = (is_swapped ? right : left)->kind;
    if (word->kind == EXPR_WORD && (other <= EXPR_VARIABLE || other == EXPR_CHOICE)) {
        make_text(word, finder);
    }
}

/* What is compared may be a text, and so may the branches of a choice that is. */
static void bind_branches(const expression *e, const expr_node *t, const variable_finder *finder) {
    for (unsigned side = t->kind == EXPR_CHOICE; side < expr_arity(t->kind); side++) {
        expr_node *operand = expr_operand(e, t, side);
        if (operand->kind == EXPR_CHOICE) {
            bind_branches(e, operand, finder);
        } else if (operand->kind == EXPR_WORD && t->kind == EXPR_CHOICE) {
            make_text(operand, finder);
        }
    }
}

void expression_bind(expression *e, const variable_finder *finder) {
    expr_node *end = e->nodes.items + e->nodes.count;
    for (expr_node *t = e->nodes.items; t < end; t++) {
        if (t->kind == EXPR_WORD) {
            bind_word(t, finder);
        } else if (t->kind == EXPR_EQUAL) {
            bind_equality(e, t, finder);
            bind_branches(e, t, finder);
        }
    }
    for (expr_node *t = e->nodes.items; t < end; t++) {
        t->kind = t->kind == EXPR_WORD ? EXPR_VARIABLE : t->kind;
    }
}

static void put_constant_right(const expression *e, expr_node *t) {
    if (expr_operand(e, t, 0)->kind == EXPR_CONSTANT &&
        expr_operand(e, t, 1)->kind != EXPR_CONSTANT) {
        uint32_t constant = t->operands[0];
        t->operands[0] = t->operands[1];
        t->operands[1] = constant;
        t->kind = t->kind == EXPR_EQUAL ? t->kind : EXPR_LESS + EXPR_GREATER - t->kind;
    }
}

static bool is_boolean(const expression *e, const expr_node *t, const variable_finder *finder) {
    if (t->kind == EXPR_VARIABLE) {
        return !finder || !finder->is_boolean || finder->is_boolean(finder->data, t->value.text);
    }
    if (t->kind == EXPR_CHOICE) {
        return is_boolean(e, expr_operand(e, t, 1), finder) &&
               is_boolean(e, expr_operand(e, t, 2), finder);
    }
    return t->kind == EXPR_CONSTANT ? t->value.kind == VALUE_BOOLEAN : !expr_is_arithmetic(t->kind);
}

bool expression_normalise(expression *e, const variable_finder *finder) {
    for (expr_node *t = e->nodes.items; t < e->nodes.items + e->nodes.count; t++) {
        if (expr_is_relation(t->kind)) {
            put_constant_right(e, t);
        }
    }
    for (bool is_negated = false;;) {
        const expr_node *root = expression_root(e);
        const expr_node *constant = root->kind == EXPR_EQUAL ? expr_operand(e, root, 1) : NULL;
        bool tests_truth = constant && constant->value.kind == VALUE_BOOLEAN &&
                           is_boolean(e, expr_operand(e, root, 0), finder);
        if (!tests_truth && root->kind != EXPR_NOT) {
            return is_negated;
        }
        is_negated ^= !tests_truth || !value_is_true(&constant->value);
        e->nodes.count = (size_t)root->operands[0] + 1;
    }
}

static variable_value calculate(expr_kind kind, const variable_value *a, const variable_value *b) {
    if (!value_is_numeric(a) || !value_is_numeric(b)) {
        return (variable_value){VALUE_NONE, "", 0};
    }
    long double number = kind == EXPR_MINUS        ? -a->number
                         : kind == EXPR_SUM        ? a->number + b->number
                         : kind == EXPR_DIFFERENCE ? a->number - b->number
                                                   : a->number * b->number;
    return (variable_value){VALUE_REAL, NULL, number};
}

static long double magnitude(long double number) {
    return number < 0 ? -number : number;
}

/* How far rounding may have taken a number from its exact value. It is 0 among whole numbers. */
static long double rounding(const expression *e, const variable_value *values, uint32_t node) {
    const expr_node *t = &e->nodes.items[node];
    long double own = magnitude(values[node].number);
    if (t->kind == EXPR_CHOICE) {
        return rounding(e, values, t->operands[value_is_true(&values[t->operands[0]]) ? 1 : 2]);
    }
    if (!expr_is_arithmetic(t->kind)) {
        return own < 0x1p63L && own != (long double)(long long)own ? own * LDBL_EPSILON : 0;
    }
    long double left = rounding(e, values, t->operands[0]);
    long double right = t->kind == EXPR_MINUS ? 0 : rounding(e, values, t->operands[1]);
    if (t->kind == EXPR_PRODUCT) {
        left *= magnitude(values[t->operands[1]].number);
        right *= magnitude(values[t->operands[0]].number);
    }
    return left + right > 0 ? left + right + own * LDBL_EPSILON : 0;
}

static value_order order_of(const expression *e, const variable_value *values, const expr_node *t) {
    const variable_value *a = &values[t->operands[0]];
    const variable_value *b = &values[t->operands[1]];
    value_order order = value_compare(a, b);
    if ((order != ORDER_LESS && order != ORDER_GREATER) || t->size == 3) {
        return order;
    }
    long double slack = rounding(e, values, t->operands[0]) + rounding(e, values, t->operands[1]);
    return slack < LDBL_MAX && magnitude(a->number - b->number) < slack ? ORDER_EQUAL : order;
}

static bool relates(expr_kind kind, value_order order) {
    return order == ORDER_EQUAL  ? kind != EXPR_LESS && kind != EXPR_GREATER
           : order == ORDER_LESS ? kind == EXPR_LESS || kind == EXPR_AT_MOST
                                 : order == ORDER_GREATER && kind >= EXPR_AT_LEAST;
}

static bool connects(expr_kind kind, bool a, bool b) {
    return kind == EXPR_NOT       ? !a
           : kind == EXPR_AND     ? a && b
           : kind == EXPR_OR      ? a || b
           : kind == EXPR_IMPLIES ? !a || b
                                  : a == b;
}

bool expression_holds(const expression *e, variable_value *values) {
    for (size_t i = 0; i < e->nodes.count; i++) {
        const expr_node *t = &e->nodes.items[i];
        if (t->kind < EXPR_NOT) {
            continue;
        }
        const variable_value *a = &values[t->operands[0]];
        const variable_value *b = &values[t->operands[expr_arity(t->kind) > 1]];
        if (t->kind == EXPR_CHOICE) {
            values[i] = value_is_true(a) ? *b : values[t->operands[2]];
        } else if (expr_is_arithmetic(t->kind)) {
            values[i] = calculate(t->kind, a, b);
        } else {
            values[i] = value_of_truth(expr_is_relation(t->kind)
                                           ? relates(t->kind, order_of(e, values, t))
                                           : connects(t->kind, value_is_true(a), value_is_true(b)));
        }
    }
    return value_is_true(&values[e->nodes.count - 1]);
}
