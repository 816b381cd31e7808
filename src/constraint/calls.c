/* Calls: of funs, preds and macros, and of the operations on numbers. */
#include <string.h>

#include "constraint/arithmetic.h"
#include "constraint/checker.h"

/* A term with the sort and arity that a declaration asks for. As in Alloy, nothing else of a
 * parameter's or result's type constrains the value. */
static const term *check_type(checker *c, const syntax *type, context where) {
    if (syntax_is_word(type, "Int")) {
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
    } else if (function->kind == PARAGRAPH_FUN && body->sort == SORT_FORMULA) {
        SPAN_RAISE(function->body->place,
                   "a fun gives a set, relation or number; for a formula use 'pred'");
    }
    return body;
}

/* A term of each parameter's type, under its name. */
static const term **declare_parameters(checker *c, definition *function, context *where) {
    const declarations *parameters = &function->written->parameters;
    const term **types = ARENA_ARRAY(c->scratch, const term *, parameters->count);
    for (size_t i = 0; i < parameters->count; i++) {
        types[i] = term_variable(c, check_type(c, parameters->items[i].domain, *where));
        context_declare(c, where, parameters->items[i].name->text, types[i]);
    }
    return types;
}

static bool takes(checker *c, definition *function, const term *const *values, size_t count) {
    if (function->written->parameters.count != count) {
        return false;
    }
    const term *const *types = declare_parameters(c, function, &(context){0});
    bool fits = true;
    for (size_t i = 0; i < count; i++) {
        fits &= values[i]->sort == types[i]->sort && values[i]->arity == types[i]->arity;
    }
    return fits;
}

void refuse_redefinition(const token *name, const definition *earlier) {
    span first = earlier->written->name->place;
    SPAN_RAISE(name->place, "'%s' is already defined at %s:%zu", name->text, first.in->origin,
               source_locate(first.in, first.start).line);
}

void check_function(checker *c, const paragraph *written) {
    context where = {0};
    definition *first = find_definition(c, written->name, where);
    definition *function = first;
    while (function->written != written) {
        function = next_namesake(c, function);
    }
    checker_descend(c, written->parameters.count);
    refuse_repeated_names(&written->parameters);
    if (written->kind == PARAGRAPH_MACRO && written->parameters.count) {
        return;
    }
    function->expanding = true;
    const term *const *types = declare_parameters(c, function, &where);
    for (definition *other = first; other != function; other = next_namesake(c, other)) {
        if (takes(c, other, types, written->parameters.count)) {
            refuse_redefinition(written->name, other);
        }
    }
    check_body(c, written, where);
    function->expanding = false;
}

/* They hang to the left of the joins that lead to the name, the last one first. */
typedef struct {
    const syntax **written;
    const term **values;
    size_t count;
    const syntax *name;
} arguments;

static arguments check_arguments(checker *c, const syntax *call, size_t count, context where) {
    arguments given = {ARENA_ARRAY(c->scratch, const syntax *, count),
                       ARENA_ARRAY(c->scratch, const term *, count), count, call};
    checker_descend(c, count);
    for (size_t i = count; i-- > 0; given.name = given.name->b) {
        given.written[i] = given.name->a;
        given.values[i] = check_value(c, given.name->a, where);
    }
    return given;
}

static const term *expand(checker *c, definition *function, arguments given, context where) {
    if (function->expanding) {
        SPAN_RAISE(given.name->place,
                   "recursion is not supported: '%s' calls itself; '^' and '*' follow a relation "
                   "to any depth",
                   given.name->word->text);
    }
    function->expanding = true;
    context inner = {.enclosing = where.enclosing, .barrier = where.barrier};
    for (size_t i = 0; i < given.count; i++) {
        const declaration *parameter = &function->written->parameters.items[i];
        const term *value = given.values[i];
        if (parameter->domain) {
            value = conform(c, given.written[i], value, check_type(c, parameter->domain, inner),
                            parameter->name);
        }
        context_bind(c, &inner, parameter->name->text, value);
    }
    const term *body = check_body(c, function->written, inner);
    function->expanding = false;
    return term_enclosed(c, body, inner.enclosing, where.enclosing);
}

static noreturn void refuse_count(const syntax *name, size_t wanted, size_t given) {
    SPAN_RAISE(name->place, "'%s' takes %zu argument%s, but has %zu", name->word->text, wanted,
               wanted == 1 ? "" : "s", given);
}

/* Of several definitions, the number of the arguments chooses, and then their arities. */
static const term *call_defined(checker *c, definition *first, const syntax *node,
                                const syntax *name, size_t count, context where) {
    definition *chosen = NULL;
    bool may_be_joined = false;
    for (definition *each = first; each; each = next_namesake(c, each)) {
        size_t wanted = each->written->parameters.count;
        chosen = !chosen && wanted == count ? each : chosen;
        may_be_joined |= wanted < count && each->written->kind != PARAGRAPH_PRED;
    }
    if (!chosen && may_be_joined) {
        return NULL; /* the rest are joined to the result */
    }
    if (!chosen && first->namesake) {
        SPAN_RAISE(name->place, "no definition of '%s' takes %zu arguments", name->word->text,
                   count);
    }
    if (!chosen) {
        refuse_count(name, first->written->parameters.count, count);
    }
    arguments given = check_arguments(c, node, count, where);
    for (definition *each = next_namesake(c, chosen); each; each = next_namesake(c, each)) {
        chosen = takes(c, each, given.values, count) ? each : chosen;
    }
    return expand(c, chosen, given, where);
}

/* Those of Alloy's module `integer`. A comparison is a < b or a = b, perhaps turned or negated. */
static const struct {
    const char *name;
    term_kind kind;
    bool turned, negated;
} OPERATIONS[] = {{"plus", .kind = TERM_PLUS},
                  {"add", .kind = TERM_PLUS},
                  {"minus", .kind = TERM_MINUS},
                  {"sub", .kind = TERM_MINUS},
                  {"mul", .kind = TERM_TIMES},
                  {"div", .kind = TERM_QUOTIENT},
                  {"rem", .kind = TERM_REMAINDER},
                  {"eq", .kind = TERM_EQUAL},
                  {"lt", .kind = TERM_LESS},
                  {"gt", .kind = TERM_LESS, .turned = true},
                  {"gte", .kind = TERM_LESS, .negated = true},
                  {"lte", .kind = TERM_LESS, .turned = true, .negated = true}};

static const term *call_operation(checker *c, const syntax *node, const syntax *name, size_t count,
                                  context where) {
    size_t row = 0;
    while (row < COUNT_OF(OPERATIONS) && strcmp(OPERATIONS[row].name, name->word->text) != 0) {
        row++;
    }
    if (row == COUNT_OF(OPERATIONS) || name_is_taken(c, name->word, where)) {
        return NULL;
    }
    if (count != 2) {
        refuse_count(name, 2, count);
    }
    arguments given = check_arguments(c, node, count, where);
    require_sort(given.written[0], given.values[0], SORT_NUMBER);
    require_sort(given.written[1], given.values[1], SORT_NUMBER);
    term_kind kind = OPERATIONS[row].kind;
    const term *result =
        term_new(c, (term){.kind = kind,
                           .sort = is_arithmetic(kind) ? SORT_NUMBER : SORT_FORMULA,
                           .a = given.values[OPERATIONS[row].turned],
                           .b = given.values[!OPERATIONS[row].turned],
                           .place = node->place});
    return OPERATIONS[row].negated ? term_not(c, result, node->place) : result;
}

const term *check_call(checker *c, const syntax *node, context where) {
    size_t count = 0;
    const syntax *name = node;
    for (; name->kind == SYNTAX_JOIN; name = name->b) {
        count++;
    }
    if (name->kind != SYNTAX_NAME || name->word->kind == TOKEN_QUOTED) {
        return NULL;
    }
    definition *first = find_definition(c, name->word, where);
    if (!first) {
        return call_operation(c, node, name, count, where);
    }
    bool is_sig = first->written->kind == PARAGRAPH_SIG || first->written->kind == PARAGRAPH_SUBSET;
    return is_sig ? NULL : call_defined(c, first, node, name, count, where);
}
