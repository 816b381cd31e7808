/* The sorts and arities of operators. */
#include "constraint/checker.h"

static const char *const SORT_NAMES[] = {[SORT_FORMULA] = "a formula",
                                         [SORT_RELATION] = "a set or relation",
                                         [SORT_NUMBER] = "a number"};

static const term_kind TERM_OF[TOKEN_KINDS] = {
    [TOKEN_SOME] = TERM_SOME,
    [TOKEN_ONE] = TERM_ONE,
    [TOKEN_LONE] = TERM_LONE,
    [TOKEN_TILDE] = TERM_TRANSPOSE,
    [TOKEN_CARET] = TERM_CLOSURE,
    [TOKEN_STAR] = TERM_REFLEXIVE_CLOSURE,
    [TOKEN_AND] = TERM_AND,
    [TOKEN_OR] = TERM_OR,
    [TOKEN_IMPLIES] = TERM_OR,
    [TOKEN_IFF] = TERM_IFF,
    [TOKEN_PLUS] = TERM_UNION,
    [TOKEN_MINUS] = TERM_DIFFERENCE,
    [TOKEN_INTERSECT] = TERM_INTERSECTION,
    [TOKEN_OVERRIDE] = TERM_OVERRIDE,
    [TOKEN_IN] = TERM_IN,
    [TOKEN_EQUAL] = TERM_EQUAL,
};

void require_sort(const syntax *node, const term *checked, term_sort sort) {
    if (checked->sort == sort) {
        return;
    }
    const char *hint = "";
    if (checked->sort == SORT_RELATION) {
        hint = sort == SORT_NUMBER ? "; '#' counts its members"
                                   : "; test it with 'some', 'no' or 'in'";
    }
    SPAN_RAISE(node->place, "expected %s, but this is %s%s", SORT_NAMES[sort],
               SORT_NAMES[checked->sort], hint);
}

static context barred(context where, const char *barrier) {
    where.barrier = where.barrier ? where.barrier : barrier;
    return where;
}

const term *check_formula(checker *c, const syntax *node, context where) {
    const term *checked = check(c, node, where);
    require_sort(node, checked, SORT_FORMULA);
    return checked;
}

const term *check_operand(checker *c, const syntax *node, context where, term_sort sort) {
    const term *checked = check(c, node, barred(where, "in an expression"));
    require_sort(node, checked, sort);
    return checked;
}

const term *widen_none(checker *c, const term *checked, const term *like) {
    if (checked->kind != TERM_NONE || like->sort != SORT_RELATION || checked->arity != 1) {
        return checked;
    }
    return term_relation(c, TERM_NONE, like->arity, NULL, NULL, checked->place);
}

static const char *field_hint(context where) {
    return where.self ? "; in an appended fact l is this.l, and @l is the whole relation" : "";
}

/* Gives two operands one arity, or raises. */
static void match_arities(checker *c, const token *word, context where, const term **a,
                          const term **b) {
    *a = widen_none(c, *a, *b);
    *b = widen_none(c, *b, *a);
    if ((*a)->arity != (*b)->arity) {
        SPAN_RAISE(word->place, "'%s' needs operands of one arity, but they have %u and %u%s",
                   word->text, (*a)->arity, (*b)->arity, field_hint(where));
    }
}

static const term *check_unary(checker *c, const syntax *node, context where) {
    if (node->op == TOKEN_NOT) {
        return term_not(c, check_formula(c, node->a, barred(where, "under 'not'")), node->place);
    }
    const term *a = check_operand(c, node->a, where, SORT_RELATION);
    switch (node->op) {
    case TOKEN_COUNT:
        return term_new(
            c, (term){.kind = TERM_COUNT, .sort = SORT_NUMBER, .a = a, .place = node->place});
    case TOKEN_NO:
        return term_not(c, term_formula(c, TERM_SOME, a, NULL, node->place), node->place);
    case TOKEN_SOME:
    case TOKEN_ONE:
    case TOKEN_LONE:
        return term_formula(c, TERM_OF[node->op], a, NULL, node->place);
    default:
        if (a->arity != 2) {
            SPAN_RAISE(node->word->place, "'%s' needs a binary relation, but this has arity %u%s",
                       node->word->text, a->arity, field_hint(where));
        }
        return term_relation(c, TERM_OF[node->op], 2, a, NULL, node->place);
    }
}

static const term *check_connective(checker *c, const syntax *node, context where) {
    const term *a = check_formula(c, node->a, where);
    const term *b = check_formula(c, node->b, where);
    a = node->op == TOKEN_IMPLIES ? term_not(c, a, a->place) : a;
    return term_formula(c, TERM_OF[node->op], a, b, node->place);
}

static const term *check_order(checker *c, const syntax *node, context where) {
    const term *a = check_operand(c, node->a, where, SORT_NUMBER);
    const term *b = check_operand(c, node->b, where, SORT_NUMBER);
    bool swapped = node->op == TOKEN_GREATER || node->op == TOKEN_AT_MOST;
    const term *less = term_formula(c, TERM_LESS, swapped ? b : a, swapped ? a : b, node->place);
    return node->op == TOKEN_LESS || node->op == TOKEN_GREATER ? less
                                                               : term_not(c, less, node->place);
}

/* Says what to write for the slips that other languages invite. */
static void refuse_misuse(const syntax *node, const term *operand) {
    const token *word = node->word;
    if (operand->sort == SORT_NUMBER && (node->op == TOKEN_PLUS || node->op == TOKEN_MINUS)) {
        SPAN_RAISE(word->place, "'%s' works on sets; for numbers, write %s[a, b]", word->text,
                   node->op == TOKEN_PLUS ? "plus" : "minus");
    }
    if (operand->sort != SORT_FORMULA) {
        return;
    }
    if (node->op == TOKEN_EQUAL) {
        SPAN_RAISE(word->place, "'=' does not compare formulas; use 'iff'");
    }
    if (node->op == TOKEN_INTERSECT) {
        SPAN_RAISE(word->place, "'&' does not join formulas; use 'and'");
    }
}

/* The operators whose operands have one arity. */
static const term *check_alike(checker *c, const syntax *node, context where) {
    where = barred(where, "in an expression");
    const term *a = check(c, node->a, where);
    refuse_misuse(node, a);
    const term *b = check(c, node->b, where);
    refuse_misuse(node, b);
    bool numbers = node->op == TOKEN_EQUAL && (a->sort == SORT_NUMBER || b->sort == SORT_NUMBER);
    require_sort(node->a, a, numbers ? SORT_NUMBER : SORT_RELATION);
    require_sort(node->b, b, a->sort);
    match_arities(c, node->word, where, &a, &b);
    if (node->op == TOKEN_EQUAL || node->op == TOKEN_IN) {
        return term_formula(c, TERM_OF[node->op], a, b, node->place);
    }
    return term_relation(c, TERM_OF[node->op], a->arity, a, b, node->place);
}

static const term *check_columns(checker *c, const syntax *node, context where) {
    const term *a = check_operand(c, node->a, where, SORT_RELATION);
    const term *b = check_operand(c, node->b, where, SORT_RELATION);
    if (node->op == TOKEN_ARROW) {
        return term_relation(c, TERM_PRODUCT, a->arity + b->arity, a, b, node->place);
    }
    bool domain = node->op == TOKEN_DOMAIN;
    if ((domain ? a : b)->arity != 1) {
        SPAN_RAISE(node->word->place, "'%s' needs a set on its %s, but this has arity %u",
                   node->word->text, domain ? "left" : "right", (domain ? a : b)->arity);
    }
    return term_relation(c, domain ? TERM_DOMAIN : TERM_RANGE, (domain ? b : a)->arity, a, b,
                         node->place);
}

static const term *check_binary(checker *c, const syntax *node, context where) {
    switch (node->op) {
    case TOKEN_AND:
        return check_connective(c, node, where);
    case TOKEN_OR:
        return check_connective(c, node, barred(where, "under 'or'"));
    case TOKEN_IFF:
        return check_connective(c, node, barred(where, "under 'iff'"));
    case TOKEN_IMPLIES:
        return check_connective(c, node, barred(where, "under 'implies'"));
    case TOKEN_LESS:
    case TOKEN_GREATER:
    case TOKEN_AT_MOST:
    case TOKEN_AT_LEAST:
        return check_order(c, node, where);
    case TOKEN_ARROW:
    case TOKEN_DOMAIN:
    case TOKEN_RANGE:
        return check_columns(c, node, where);
    default:
        return check_alike(c, node, where);
    }
}

static const term *check_join(checker *c, const syntax *node, context where) {
    where = barred(where, "in an expression");
    const term *a = check(c, node->a, where);
    /* In an appended fact, n.l cannot mean n.(this.l), which would join two sets. */
    context right = where;
    right.self = a->arity == 1 && node->b->kind == SYNTAX_NAME ? NULL : where.self;
    const term *b = check_operand(c, node->b, right, SORT_RELATION);
    /* Last, so that in f[1] an unknown f is blamed before its argument. */
    require_sort(node->a, a, SORT_RELATION);
    if (a->arity + b->arity == 2) {
        SPAN_RAISE(node->word->place,
                   "two sets cannot be joined: one side must be a relation such as l or r%s",
                   field_hint(where));
    }
    return term_relation(c, TERM_JOIN, a->arity + b->arity - 2, a, b, node->place);
}

static const term *check_if(checker *c, const syntax *node, context where) {
    where = barred(where, "under 'implies'");
    const term *condition = check_operand(c, node->a, where, SORT_FORMULA);
    const term *then = check(c, node->b, where);
    const term *otherwise = check_operand(c, node->c, where, then->sort);
    match_arities(c, node->word, where, &then, &otherwise);
    return term_if(c, condition, then, otherwise, node->place);
}

static const term *check_disjoint(checker *c, const syntax *node, context where) {
    size_t count = node->variables.count;
    const term **relations = ARENA_ARRAY(c->scratch, const term *, count);
    context named = where;
    for (size_t i = 0; i < count; i++) {
        const term *relation =
            check_operand(c, node->variables.items[i].domain, where, SORT_RELATION);
        if (i > 0 && relation->arity != relations[0]->arity) {
            SPAN_RAISE(node->variables.items[i].domain->place,
                       "'disj' needs operands of one arity");
        }
        /* Each is used several times, so it is bound once. */
        checker_descend(c, relation->a != NULL);
        context_bind(c, &named, "", relation);
        relations[i] = named.variables->meaning;
    }
    return term_enclosed(c, term_disjoint(c, relations, count, node->place), named.enclosing,
                         where.enclosing);
}

static const term *check_node(checker *c, const syntax *node, context where) {
    const term *call = check_learned_root(c, node, where);
    call = call ? call : check_call(c, node, where);
    if (call) {
        return call;
    }
    switch (node->kind) {
    case SYNTAX_NAME:
    case SYNTAX_FIELD:
        return check_name(c, node, where);
    case SYNTAX_NUMBER:
        return term_number(c, node->number, node->place);
    case SYNTAX_UNARY:
        return check_unary(c, node, where);
    case SYNTAX_BINARY:
        return check_binary(c, node, where);
    case SYNTAX_JOIN:
        return check_join(c, node, where);
    case SYNTAX_IF:
        return check_if(c, node, where);
    case SYNTAX_LET:
        return check_let(c, node, where);
    case SYNTAX_QUANTIFIER:
        return check_quantifier(c, node, where);
    case SYNTAX_DISJOINT:
        return check_disjoint(c, node, where);
    case SYNTAX_OBJECTIVE:
        return check_objective(c, node, where);
    default:
        return term_formula(c, TERM_TRUE, NULL, NULL, node->place);
    }
}

const term *check(checker *c, const syntax *node, context where) {
    unsigned depth = c->depth;
    checker_descend(c, 1);
    const term *checked = check_node(c, node, where);
    c->depth = depth;
    return checked;
}
