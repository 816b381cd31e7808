/* A syntax graph has no place for a set of the user's choosing. So a subset sig is either what a
 * fact says that it equals, or it has at most one node, and the facts say that such a node exists.
 */

#include "constraint/checker.h"

enum {
    MOST_CHOSEN = 6, /* subsets without an equation; each is a quantifier around all their facts */
    DEEPEST_SEARCH = 500
};

typedef struct {
    checker *c;
    const definition *subset;
    uint32_t visit;
    unsigned depth;
} search;

/* Also through definitions. A variable of the same name counts too, which does no harm. */
static bool mentions(search *s, const syntax *node) {
    if (!node || s->depth > DEEPEST_SEARCH) {
        return node != NULL;
    }
    checker_descend(s->c, 0);
    s->depth++;
    bool found = mentions(s, node->a) || mentions(s, node->b) || mentions(s, node->c);
    for (size_t i = 0; i < node->variables.count && !found; i++) {
        found = mentions(s, node->variables.items[i].domain);
    }
    definition *named =
        node->kind == SYNTAX_NAME ? find_definition(s->c, node->word, (context){0}) : NULL;
    for (; named && named->visit != s->visit && !found; named = next_namesake(s->c, named)) {
        named->visit = s->visit;
        paragraph_kind kind = named->written->kind;
        found = named == s->subset || mentions(s, kind == PARAGRAPH_SUBSET ? named->equal
                                                  : kind == PARAGRAPH_SIG  ? NULL
                                                                           : named->written->body);
    }
    s->depth--;
    return found;
}

static definition *subset_named(checker *c, const syntax *node) {
    definition *named =
        node->kind == SYNTAX_NAME ? find_definition(c, node->word, (context){0}) : NULL;
    return named && named->written->kind == PARAGRAPH_SUBSET ? named : NULL;
}

static void take_equation(search *s, const syntax *name, const syntax *value, span place) {
    definition *subset = subset_named(s->c, name);
    if (subset && !subset->equal) {
        s->subset = subset;
        s->visit++;
        subset->equal = mentions(s, value) ? NULL : value;
        subset->equation = place;
    }
}

/* `all n: T | n in S iff f`, where T holds all that S may, says S = {n: T | f}. */
static void take_rule(search *s, const syntax *all) {
    const declaration *variable = all->variables.items;
    const syntax *rule = all->a;
    if (all->variables.count != 1 || rule->kind != SYNTAX_BINARY || rule->op != TOKEN_IFF) {
        return;
    }
    for (int side = 0; side < 2; side++) {
        const syntax *member = side ? rule->b : rule->a;
        const definition *subset = member->kind == SYNTAX_BINARY && member->op == TOKEN_IN
                                       ? subset_named(s->c, member->b)
                                       : NULL;
        if (subset && syntax_is_word(member->a, variable->name->text) &&
            !syntax_is_word(member->b, variable->name->text) &&
            variable->domain->kind == SYNTAX_NAME &&
            (syntax_is_word(variable->domain, "DAGNode") ||
             syntax_is_word(variable->domain, "univ") ||
             syntax_is_word(subset->written->result, variable->domain->word->text))) {
            syntax *members = arena_copy(s->c->scratch, all, 1, sizeof *all);
            members->op = TOKEN_OPEN_BRACE;
            members->a = side ? rule->a : rule->b;
            take_equation(s, member->b, members, all->place);
        }
    }
}

static void find_equations(search *s, const syntax *node) {
    if (node->kind == SYNTAX_BINARY && node->op == TOKEN_AND) {
        find_equations(s, node->a);
        find_equations(s, node->b);
    } else if (node->kind == SYNTAX_BINARY && node->op == TOKEN_EQUAL) {
        take_equation(s, node->a, node->b, node->place);
        take_equation(s, node->b, node->a, node->place);
    } else if (node->kind == SYNTAX_QUANTIFIER && node->op == TOKEN_ALL) {
        take_rule(s, node);
    }
}

static void choose(checker *c, definition *subset, unsigned earlier) {
    const paragraph *written = subset->written;
    if (written->multiplicity != TOKEN_ONE && written->multiplicity != TOKEN_LONE) {
        SPAN_RAISE(written->name->place,
                   "quantifiers over sets are not supported: say in a fact what this set is, as in "
                   "%s = F + G, or make it a 'one sig' or 'lone sig'",
                   written->name->text);
    }
    if (earlier == MOST_CHOSEN) {
        SPAN_RAISE(written->name->place,
                   "at most %d subsets can lack a fact that says what they equal", MOST_CHOSEN);
    }
    subset->variable =
        term_variable(c, &(term){.sort = SORT_RELATION, .arity = 1, .place = written->name->place});
}

void subsets_define(checker *c, const paragraphs *all) {
    search s = {.c = c};
    for (definition *each = c->definitions.items;
         each < c->definitions.items + c->definitions.count; each++) {
        each->equal = each->written->is_exact ? each->written->result : NULL;
    }
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].kind == PARAGRAPH_FACT) {
            c->outermost = all->items[i].body->place;
            find_equations(&s, all->items[i].body);
        }
    }
    unsigned chosen = 0;
    for (definition *each = c->definitions.items;
         each < c->definitions.items + c->definitions.count; each++) {
        if (each->written->kind == PARAGRAPH_SUBSET && !each->equal) {
            choose(c, each, chosen++);
        }
    }
}

static const term *check_set(checker *c, const syntax *node) {
    const term *set = check_operand(c, node, (context){0}, SORT_RELATION);
    if (set->arity != 1) {
        SPAN_RAISE(node->place, "a sig is a set of nodes, but this has arity %u", set->arity);
    }
    return set;
}

static void cite(checker *c, span equation) {
    bool is_new = equation.in != NULL;
    for (size_t i = 0; i < c->equations.count && is_new; i++) {
        is_new = c->equations.items[i].in != equation.in ||
                 c->equations.items[i].start != equation.start;
    }
    if (is_new) {
        VEC_PUSH(c->scratch, c->equations, equation);
    }
}

const term *subset_value(checker *c, definition *subset, span place) {
    if (!subset->equal) {
        term use = *subset->variable;
        use.place = place;
        return term_new(c, use);
    }
    if (subset->expanding) {
        SPAN_RAISE(place, "recursion is not supported: '%s' is defined by itself",
                   subset->written->name->text);
    }
    cite(c, subset->equation);
    subset->expanding = true;
    const term *set = check_set(c, subset->equal);
    subset->expanding = false;
    return set;
}

/* That the appended fact holds of each member. */
static const term *check_members(checker *c, const paragraph *written, const term *set) {
    context where = {.self = term_variable(c, set), .barrier = "in the fact of a subset"};
    context_declare(c, &where, "this", where.self);
    binder *member = ARENA_NEW(c->memory, binder);
    *member = (binder){(uint32_t)where.self->value, set};
    return term_new(c, (term){.kind = TERM_ALL,
                              .sort = SORT_FORMULA,
                              .a = check_formula(c, written->body, where),
                              .binders = member,
                              .binder_count = 1,
                              .place = written->body->place});
}

void subset_check(checker *c, const paragraph *written) {
    definition *subset = find_definition(c, written->name, (context){0});
    span place = written->name->place;
    place.end = written->result->place.end;
    const term *set = subset_value(c, subset, place);
    add_conjuncts(c, written, term_formula(c, TERM_IN, set, check_set(c, written->result), place),
                  NULL);
    if (subset->equal && written->multiplicity != TOKEN_SET) {
        term_kind test = written->multiplicity == TOKEN_ONE    ? TERM_ONE
                         : written->multiplicity == TOKEN_LONE ? TERM_LONE
                                                               : TERM_SOME;
        add_conjuncts(c, written,
                      term_formula(c, test, subset_value(c, subset, place), NULL, place), NULL);
    }
    if (written->body) {
        add_conjuncts(c, written, check_members(c, written, subset_value(c, subset, place)), NULL);
    }
}

static bool uses(const term *t, int64_t variable) {
    bool found = t && ((t->kind == TERM_VARIABLE && t->value == variable) || uses(t->a, variable) ||
                       uses(t->b, variable) || uses(t->c, variable));
    for (uint32_t i = 0; t && i < t->binder_count && !found; i++) {
        found = uses(t->binders[i].domain, variable);
    }
    return found;
}

/* Balanced, so that many facts are not deep. */
static const term *conjoin(checker *c, const fact *facts, size_t count) {
    if (count == 1) {
        return facts->condition;
    }
    const term *first = conjoin(c, facts, count / 2);
    return term_formula(c, TERM_AND, first, conjoin(c, facts + count / 2, count - count / 2),
                        facts->place);
}

static const term *for_some_node(checker *c, const definition *subset, const term *body) {
    span place = body->place;
    binder *node = ARENA_NEW(c->memory, binder);
    *node = (binder){(uint32_t)subset->variable->value,
                     term_relation(c, TERM_UNIV, 1, NULL, NULL, place)};
    term witnesses = *term_relation(c, TERM_COMPREHENSION, 1, body, NULL, place);
    witnesses.binders = node;
    witnesses.binder_count = 1;
    const term *exists = term_formula(c, TERM_SOME, term_new(c, witnesses), NULL, place);
    if (subset->written->multiplicity == TOKEN_ONE) {
        return exists;
    }
    term when_empty =
        *term_formula(c, TERM_LET, term_relation(c, TERM_NONE, 1, NULL, NULL, place), body, place);
    when_empty.value = node->variable;
    return term_formula(c, TERM_OR, term_new(c, when_empty), exists, place);
}

static void bind(checker *c, const definition *subset) {
    program *rules = c->rules;
    for (size_t i = 0; i < rules->objectives.count; i++) {
        if (uses(rules->objectives.items[i].amount, subset->variable->value)) {
            SPAN_RAISE(rules->objectives.items[i].place,
                       "an objective can speak of '%s' only if a fact says what it equals",
                       subset->written->name->text);
        }
    }
    fact *bound = ARENA_ARRAY(c->scratch, fact, rules->facts.count);
    size_t count = 0;
    VEC(span) places = {0};
    size_t kept = 0;
    for (size_t i = 0; i < rules->facts.count; i++) {
        fact each = rules->facts.items[i];
        if (uses(each.condition, subset->variable->value)) {
            bound[count++] = each;
            span_list own = fact_places(&each);
            for (size_t k = 0; k < own.count; k++) {
                VEC_PUSH(c->memory, places, own.items[k]);
            }
        } else {
            rules->facts.items[kept++] = each;
        }
    }
    /* Its declaration is always among them. */
    rules->facts.count = kept;
    VEC_PUSH(c->memory, rules->facts,
             (fact){for_some_node(c, subset, conjoin(c, bound, count)),
                    bound->place,
                    {places.items, places.count}});
}

void subsets_bind(checker *c) {
    c->trial = false;
    for (size_t i = 0; i < c->definitions.count; i++) {
        if (c->definitions.items[i].variable) {
            bind(c, &c->definitions.items[i]);
        }
    }
}
