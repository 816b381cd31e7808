#include "write/alloy_term.h"

#include <inttypes.h>

#include "base/budget.h"
#include "constraint/arithmetic.h"

/* Alloy's own univ and iden also hold traces, steps and integers. */
static const char *const SYMBOLS[TERM_IF + 1] = {
    [TERM_UNIV] = "DAGNode",
    [TERM_IDEN] = "same",
    [TERM_ROOT] = "root",
    [TERM_LEFT] = "l",
    [TERM_RIGHT] = "r",
    [TERM_TRUE] = "(no none)",
    [TERM_TRANSPOSE] = "~",
    [TERM_CLOSURE] = "^",
    [TERM_REFLEXIVE_CLOSURE] = "same + ^",
    [TERM_COUNT] = "#",
    [TERM_PLUS] = "plus",
    [TERM_MINUS] = "minus",
    [TERM_TIMES] = "mul",
    [TERM_QUOTIENT] = "div",
    [TERM_REMAINDER] = "rem",
    [TERM_NOT] = "not ",
    [TERM_SOME] = "some ",
    [TERM_ONE] = "one ",
    [TERM_LONE] = "lone ",
    [TERM_UNION] = " + ",
    [TERM_DIFFERENCE] = " - ",
    [TERM_INTERSECTION] = " & ",
    [TERM_OVERRIDE] = " ++ ",
    [TERM_PRODUCT] = "->",
    [TERM_DOMAIN] = " <: ",
    [TERM_RANGE] = " :> ",
    [TERM_JOIN] = ".",
    [TERM_AND] = " and ",
    [TERM_OR] = " or ",
    [TERM_IFF] = " iff ",
    [TERM_IN] = " in ",
    [TERM_EQUAL] = " = ",
    [TERM_LESS] = " < ",
    [TERM_ALIKE] = "(Spelling.alike)",
};

void alloy_put_product(alloy_writer *w, const char *set, uint32_t arity) {
    for (uint32_t i = 0; i < arity; i++) {
        text_printf(&w->out, "%s%s", i ? "->" : "", set);
    }
}

void alloy_put_named(alloy_writer *w, size_t index) {
    text_printf(&w->out, "n%zu_", index);
    for (const char *c = w->rules->named.items[index].name; *c; c++) {
        text_append(&w->out, *c == '\'' ? "_" : c, 1);
    }
}

static bool needs_brackets(const term *parent, const term *t) {
    if (!t->a) {
        return (t->kind == TERM_NONE && t->arity > 1) || t->value < 0;
    }
    switch (t->kind) {
    case TERM_COMPREHENSION:
        return false;
    case TERM_JOIN:
        return parent->sort == SORT_RELATION &&
               (!parent->b || (parent->kind == TERM_JOIN && parent->b == t));
    case TERM_PRODUCT:
        return parent->kind != TERM_UNION;
    case TERM_UNION:
    case TERM_AND:
    case TERM_OR:
        return parent->kind != t->kind;
    default:
        return true;
    }
}

static void put_operand(alloy_writer *w, const term *parent, const term *t) {
    bool brackets = needs_brackets(parent, t);
    text_put(&w->out, brackets ? "(" : "");
    alloy_put_term(w, t);
    text_put(&w->out, brackets ? ")" : "");
}

static void put_binders(alloy_writer *w, const term *t) {
    for (uint32_t i = 0; i < t->binder_count; i++) {
        text_printf(&w->out, "%sv%u: ", i ? ", " : "", t->binders[i].variable);
        put_operand(w, t, t->binders[i].domain);
    }
    text_put(&w->out, " | ");
    alloy_put_term(w, t->a);
}

static void put_let(alloy_writer *w, const term *t) {
    text_printf(&w->out, "let v%" PRId64 " = ", t->value);
    put_operand(w, t, t->a);
    text_put(&w->out, " | ");
}

static void put_test(alloy_writer *w, const char *word, const term *t) {
    text_put(&w->out, word);
    if (t->a->kind == TERM_COMPREHENSION) {
        put_binders(w, t->a);
    } else {
        put_operand(w, t, t->a);
    }
}

static void put_operation(alloy_writer *w, const term *t) {
    if (t->kind == TERM_NOT && t->a->kind == TERM_SOME) {
        put_test(w, "no ", t->a);
        return;
    }
    if (is_arithmetic(t->kind)) {
        text_printf(&w->out, "%s[", SYMBOLS[t->kind]);
        put_operand(w, t, t->a);
        text_put(&w->out, ", ");
        put_operand(w, t, t->b);
        text_put(&w->out, "]");
        return;
    }
    w->uses_alike |= t->kind == TERM_ALIKE;
    if (t->b) {
        put_operand(w, t, t->a);
    }
    text_put(&w->out, SYMBOLS[t->kind]);
    if (t->a) {
        put_operand(w, t, t->b ? t->b : t->a);
    }
}

void alloy_put_term(alloy_writer *w, const term *t) {
    budget_poll();
    w->widest = t->sort == SORT_RELATION && t->arity > w->widest ? t->arity : w->widest;
    switch (t->kind) {
    case TERM_NONE:
        alloy_put_product(w, "none", t->arity);
        break;
    case TERM_OPERATOR:
        text_put(&w->out, OPERATORS[t->value].set_name);
        break;
    case TERM_PROPOSITION:
    case TERM_VARIABLE:
        text_printf(&w->out, "%c%" PRId64, t->kind == TERM_VARIABLE ? 'v' : 'x', t->value);
        break;
    case TERM_NAMED:
        alloy_put_named(w, (size_t)t->value);
        break;
    case TERM_NUMBER:
        text_printf(&w->out, "%" PRId64, t->value);

        break;
    case TERM_COMPREHENSION:
        text_put(&w->out, "{");
        put_binders(w, t);
        text_put(&w->out, "}");
        break;
    case TERM_ALL:
    case TERM_SUM:
        text_put(&w->out, t->kind == TERM_ALL ? "all " : "sum ");
        put_binders(w, t);
        break;
    case TERM_SOME:
    case TERM_ONE:
    case TERM_LONE:
        put_test(w, SYMBOLS[t->kind], t);
        break;
    case TERM_LET:
        put_let(w, t);
        alloy_put_term(w, t->b);
        break;
    case TERM_IF:
        put_operand(w, t, t->a);
        text_put(&w->out, " implies ");
        put_operand(w, t, t->b);
        text_put(&w->out, " else ");
        put_operand(w, t, t->c);
        break;
    default:
        put_operation(w, t);
    }
}

/* The part of an amount that is added up. */
static const term *summand(const term *t) {
    return t->kind == TERM_SUM ? t->a : t->b;
}

/* Declares a column for each binder and for each column of the counted relation. */
static void put_columns(alloy_writer *w, const term *t) {
    for (; t->kind != TERM_COUNT; t = summand(t)) {
        for (uint32_t i = 0; i < t->binder_count; i++) {
            text_printf(&w->out, "v%u, ", t->binders[i].variable);
        }
    }
    for (uint32_t i = 0; i < t->a->arity; i++) {
        text_printf(&w->out, "%sc%u", i ? ", " : "", i);
    }
}

/* That the columns hold a binding and a tuple which the amount counts for it. */
static void put_membership(alloy_writer *w, const term *t) {
    for (; t->kind != TERM_COUNT; t = summand(t)) {
        for (uint32_t i = 0; i < t->binder_count; i++) {
            text_printf(&w->out, "v%u in ", t->binders[i].variable);
            put_operand(w, t, t->binders[i].domain);
            text_put(&w->out, " and ");
        }
        if (t->kind == TERM_LET) {
            put_let(w, t);
        } else if (t->kind == TERM_IF) {
            put_operand(w, t, t->a);
            text_put(&w->out, " and ");
        }
    }
    for (uint32_t i = 0; i < t->a->arity; i++) {
        text_printf(&w->out, "%sc%u", i ? "->" : "", i);
    }
    text_put(&w->out, " in ");
    put_operand(w, t, t->a);
}

static bool is_soft_fact(const term *amount) {
    return amount->kind == TERM_IF && amount->b->kind == TERM_NUMBER;
}

uint32_t alloy_amount_arity(const objective *goal) {
    const term *t = goal->amount;
    uint32_t columns = 0;
    for (; !is_soft_fact(t) && t->kind != TERM_COUNT; t = summand(t)) {
        columns += t->binder_count;
    }
    return is_soft_fact(t) ? 1 : columns + t->a->arity;
}

void alloy_put_amount(alloy_writer *w, const objective *goal) {
    const term *t = goal->amount;
    if (t->kind == TERM_COUNT) {
        put_operand(w, t, t->a);
        return;
    }
    if (is_soft_fact(t)) {
        text_put(&w->out, "{c: Learnt | not (");
        alloy_put_term(w, t->a);
        text_put(&w->out, ")}");
        return;
    }
    text_put(&w->out, "{");
    put_columns(w, t);
    text_put(&w->out, ": DAGNode | ");
    put_membership(w, t);
    text_put(&w->out, "}");
}
