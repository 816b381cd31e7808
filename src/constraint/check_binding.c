/* What binds variables: let, quantifiers, comprehensions and sums. */
#include <string.h>

#include "base/text.h"
#include "constraint/checker.h"

const term *check_value(checker *c, const syntax *node, context where) {
    where.barrier = "in an argument or the value of a 'let'";
    return check(c, node, where);
}

const term *check_let(checker *c, const syntax *node, context where) {
    context inner = where;
    context_bind(c, &inner, node->word->text, check_value(c, node->a, where));
    return term_enclosed(c, check(c, node->b, inner), inner.enclosing, where.enclosing);
}

void refuse_repeated_names(const declarations *list) {
    for (size_t i = 0; i < list->count; i++) {
        const token *name = list->items[i].name;
        for (size_t j = 0; j < i; j++) {
            if (strcmp(name->text, list->items[j].name->text) == 0) {
                SPAN_RAISE(name->place, "'%s' is declared twice", name->text);
            }
        }
    }
}

static const term *check_domain(checker *c, const declaration *variable, context where) {
    if (variable->many) {
        SPAN_RAISE(
            variable->many->place,
            "quantifiers over sets are not supported: without '%s', the variable is one node",
            variable->many->text);
    }
    const term *domain = check_operand(c, variable->domain, where, SORT_RELATION);
    if (domain->arity != 1) {
        SPAN_RAISE(
            variable->domain->place,
            "quantifiers over relations are not supported: a variable ranges over a set of nodes");
    }
    return domain;
}

/* Declares the variables, and returns them as the TERM_ALL of an enclosure. */
static term check_binders(checker *c, const syntax *node, context *where) {
    const declaration *list = node->variables.items;
    size_t count = node->variables.count;
    checker_descend(c, count);
    refuse_repeated_names(&node->variables);
    binder *binders = ARENA_ARRAY(c->memory, binder, count);
    const term **variables = ARENA_ARRAY(c->scratch, const term *, count);
    const term *distinct = NULL;
    for (size_t first = 0, end = 0; first < count; first = end) {
        const term *domain = check_domain(c, &list[first], *where);
        for (; end < count && list[end].domain == list[first].domain; end++) {
            /* Each has its own copy, so that the limit on size covers all that is evaluated. */
            variables[end] = term_variable(c, domain);
            binders[end] = (binder){(uint32_t)variables[end]->value,
                                    end == first ? domain : check_domain(c, &list[end], *where)};
        }
        for (size_t i = first; i < end; i++) {
            context_declare(c, where, list[i].name->text, variables[i]);
        }
        if (list[first].disjoint) {
            const term *group = term_disjoint(c, variables + first, end - first, node->place);
            distinct = distinct ? term_formula(c, TERM_AND, distinct, group, node->place) : group;
        }
    }
    return (term){.kind = TERM_ALL,
                  .sort = SORT_FORMULA,
                  .a = distinct,
                  .binders = binders,
                  .binder_count = (uint32_t)count,
                  .place = node->place};
}

static const term *check_all(checker *c, const syntax *node, context where) {
    term all = check_binders(c, node, &where);
    context_enclose(c, &where, all);
    const term *body = check_formula(c, node->a, where);
    if (all.a) {
        body = term_formula(c, TERM_OR, term_not(c, all.a, node->place), body, node->place);
    }
    all.a = body;
    return term_new(c, all);
}

static const term *check_sum(checker *c, const syntax *node, context where) {
    where.barrier = "under 'sum'";
    enclosure sum = {.around = check_binders(c, node, &where)};
    return term_enclosed(c, check_operand(c, node->a, where, SORT_NUMBER), &sum, NULL);
}

const term *check_quantifier(checker *c, const syntax *node, context where) {
    if (node->op == TOKEN_NAME) {
        return check_sum(c, node, where);
    }
    if (node->op == TOKEN_ALL) {
        return check_all(c, node, where);
    }
    bool comprehension = node->op == TOKEN_OPEN_BRACE;
    where.barrier = comprehension ? "in a comprehension"
                                  : text_format(c->scratch, "under '%s'", node->word->text);
    term bound = check_binders(c, node, &where);
    const term *body = check_operand(c, node->a, where, SORT_FORMULA);
    body = bound.a ? term_formula(c, TERM_AND, bound.a, body, node->place) : body;
    term tuples =
        *term_relation(c, TERM_COMPREHENSION, bound.binder_count, body, NULL, node->place);
    tuples.binders = bound.binders;
    tuples.binder_count = bound.binder_count;
    const term *set = term_new(c, tuples);
    if (comprehension) {
        return set;
    }
    term_kind test = node->op == TOKEN_ONE    ? TERM_ONE
                     : node->op == TOKEN_LONE ? TERM_LONE
                                              : TERM_SOME;
    const term *holds = term_formula(c, test, set, NULL, node->place);
    return node->op == TOKEN_NO ? term_not(c, holds, node->place) : holds;
}
