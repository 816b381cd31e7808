/* What binds variables: let, quantifiers, comprehensions and calls. */
#include <string.h>

#include "base/text.h"
#include "constraint/checker.h"

/* A value that gets a name may be used anywhere, so it can hold no objective. */
static const term *check_value(checker *c, const syntax *node, context where) {
    where.barrier = "in an argument or the value of a 'let'";
    return check(c, node, where);
}

const term *check_let(checker *c, const syntax *node, context where) {
    context inner = where;
    context_bind(c, &inner, node->word->text, check_value(c, node->a, where));
    return term_enclosed(c, check(c, node->b, inner), inner.enclosing, where.enclosing);
}

static void refuse_repeated_names(const declarations *list) {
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

const term *check_quantifier(checker *c, const syntax *node, context where) {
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

/* A term with the sort and arity that a declaration asks for. As in Alloy, nothing else of a
 * parameter's or result's type constrains the value. */
static const term *check_type(checker *c, const syntax *type, context where) {
    if (type->kind == SYNTAX_NAME && type->word->kind == TOKEN_NAME &&
        strcmp(type->word->text, "Int") == 0) {
        return term_number(c, 0, type->place);
    }
    return check_operand(c, type, where, SORT_RELATION);
}

static const term *conform(checker *c, const syntax *node, const term *value, const term *type,
                           const token *name) {
    require_sort(node, value, type->sort);
    value = widen_none(c, value, type);
    if (value->arity != type->arity) {
        SPAN_RAISE(node->place, "'%s' is declared with arity %u, but this has arity %u", name->text,
                   type->arity, value->arity);
    }
    return value;
}

static const term *check_body(checker *c, const paragraph *function, context where) {
    if (function->kind == PARAGRAPH_FUN) {
        where.barrier = "in a fun";
    }
    const term *body = check(c, function->body, where);
    if (function->result) {
        return conform(c, function->body, body, check_type(c, function->result, where),
                       function->name);
    }
    if (function->kind == PARAGRAPH_PRED) {
        require_sort(function->body, body, SORT_FORMULA);
    } else if (body->sort == SORT_FORMULA) {
        SPAN_RAISE(function->body->place,
                   "a fun gives a set, relation or number; for a formula use 'pred'");
    }
    return body;
}

void check_function(checker *c, definition *function) {
    const declarations *parameters = &function->written->parameters;
    context where = {0};
    checker_descend(c, parameters->count);
    refuse_repeated_names(parameters);
    function->expanding = true;
    for (size_t i = 0; i < parameters->count; i++) {
        const term *type = check_type(c, parameters->items[i].domain, where);
        context_declare(c, &where, parameters->items[i].name->text, term_variable(c, type));
    }
    check_body(c, function->written, where);
    function->expanding = false;
}

typedef struct {
    const syntax *written;
    const term *value;
} argument;

/* The arguments hang to the left of the joins that lead to the name, the last one first. */
static const term *expand(checker *c, definition *function, const syntax *call, context where) {
    const declarations *parameters = &function->written->parameters;
    argument *arguments = ARENA_ARRAY(c->scratch, argument, parameters->count);
    checker_descend(c, parameters->count);
    for (size_t i = parameters->count; i-- > 0; call = call->b) {
        arguments[i] = (argument){call->a, check_value(c, call->a, where)};
    }
    if (function->expanding) {
        SPAN_RAISE(
            call->place,
            "recursion is not supported: '%s' calls itself; '^' and '*' follow a relation to "
            "any depth",
            call->word->text);
    }
    function->expanding = true;
    context inner = {.enclosing = where.enclosing, .barrier = where.barrier};
    for (size_t i = 0; i < parameters->count; i++) {
        const declaration *parameter = &parameters->items[i];
        const term *type = check_type(c, parameter->domain, inner);
        context_bind(c, &inner, parameter->name->text,
                     conform(c, arguments[i].written, arguments[i].value, type, parameter->name));
    }
    const term *body = check_body(c, function->written, inner);
    function->expanding = false;
    return term_enclosed(c, body, inner.enclosing, where.enclosing);
}

const term *check_call(checker *c, const syntax *node, context where) {
    size_t given = 0;
    const syntax *target = node;
    for (; target->kind == SYNTAX_JOIN; target = target->b) {
        given++;
    }
    definition *function =
        target->kind == SYNTAX_NAME ? find_definition(c, target->word, where) : NULL;
    if (!function || function->written->kind == PARAGRAPH_SIG) {
        return NULL;
    }
    size_t wanted = function->written->parameters.count;
    if (given > wanted && function->written->kind == PARAGRAPH_FUN) {
        return NULL; /* the rest are joined to the result */
    }
    if (given != wanted) {
        SPAN_RAISE(target->place, "'%s' takes %zu argument%s, but has %zu", target->word->text,
                   wanted, wanted == 1 ? "" : "s", given);
    }
    return expand(c, function, node, where);
}
