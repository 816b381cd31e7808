/* What a name means. In order: a variable, a set of the language, a definition, a proposition, a
 * proposition's number as in x0, and the set of an operator that yields. A quoted name is always a
 * proposition, and one after @ never the user's. */
#include <string.h>

#include "base/suggest.h"
#include "constraint/checker.h"
#include "ltl/name.h"

static const struct {
    const char *name;
    term_kind kind;
    uint32_t arity;
} SETS[] = {
    {"DAGNode", TERM_UNIV, 1}, {"univ", TERM_UNIV, 1}, {"none", TERM_NONE, 1},
    {"iden", TERM_IDEN, 2},    {"root", TERM_ROOT, 1}, {"l", TERM_LEFT, 2},
    {"r", TERM_RIGHT, 2},
};

/* Words of Alloy and of ATLAS's model. They are not reserved, so a proposition may have one. */
static const struct {
    const char *words, *reason;
} UNSUPPORTED[] = {
    {"Trace PositiveTrace NegativeTrace SeqIdx valuation val lasso seqRange futureIdx first last "
     "next prev",
     "constraints speak of the formula's syntax, not of traces and valuations"},
    {"Int int sum min max", "a number is a count or a constant, and there are no sets of numbers"},
    {"LearnedLTL Root", "the two words of LearnedLTL.Root stand only together, and mean root"},
    {"always eventually after before once historically until releases since triggered",
     "Alloy's temporal operators have no meaning for a syntax graph"},
    {"seq String", "there are only nodes, relations over them, and counts"},
    {"minno maxno softall", "the objectives are minsome, maxsome, softno and soft fact"},
    {"this", "only an appended fact, or a fun or pred with a receiver, has it"},
};

static bool find_set(const char *name, term *found) {
    for (size_t i = 0; i < COUNT_OF(SETS); i++) {
        if (strcmp(name, SETS[i].name) == 0) {
            *found = (term){.kind = SETS[i].kind, .sort = SORT_RELATION, .arity = SETS[i].arity};
            return true;
        }
    }
    FOR_EACH_OPERATOR(op, OP_BIT(OP_ATOM) | LEARNABLE_OPS) {
        if (strcmp(name, OPERATORS[op].set_name) == 0) {
            *found = (term){.kind = TERM_OPERATOR, .sort = SORT_RELATION, .arity = 1, .value = op};
            return true;
        }
    }
    return false;
}

static bool set_yields(const term *set) {
    return set->kind == TERM_OPERATOR && op_yields((ltl_op)set->value);
}

bool is_reserved_set(const char *name) {
    term found;
    return find_set(name, &found) && !set_yields(&found);
}

ltl_op check_parent(checker *c, const token *name) {
    term found;
    if (!find_set(name->text, &found) || found.kind != TERM_OPERATOR || found.value == OP_ATOM) {
        text sets = {.memory = c->scratch};
        FOR_EACH_OPERATOR(op, LEARNABLE_OPS) {
            text_printf(&sets, "%s, ", OPERATORS[op].set_name);
        }
        SPAN_RAISE(name->place, "a named node extends one of %snot '%s'", text_string(&sets),
                   name->text);
    }
    c->rules->mentioned |= OP_BIT(found.value);
    return (ltl_op)found.value;
}

static const term *find_variable(const char *name, context where) {
    for (const scope *at = where.variables; at; at = at->outer) {
        if (strcmp(at->name, name) == 0) {
            return at->meaning;
        }
    }
    return NULL;
}

definition *find_definition(checker *c, const token *name, context where) {
    if (name->kind == TOKEN_QUOTED || find_variable(name->text, where)) {
        return NULL;
    }
    uint32_t id = interner_find(&c->names, name->text, strlen(name->text));
    return id == NOT_FOUND ? NULL : &c->definitions.items[c->firsts.items[id]];
}

static void refuse_unsupported(const token *name) {
    for (size_t i = 0; i < COUNT_OF(UNSUPPORTED); i++) {
        if (name_is_listed(UNSUPPORTED[i].words, name->text)) {
            SPAN_RAISE(name->place, "'%s' is not supported: %s", name->text, UNSUPPORTED[i].reason);
        }
    }
}

static void offer_language_names(const checker *c, suggestion *hint, context where) {
    for (const scope *at = where.variables; at; at = at->outer) {
        suggestion_offer(hint, at->name);
    }
    for (uint32_t id = 0; id < interner_count(&c->names); id++) {
        suggestion_offer(hint, interner_string(&c->names, id));
    }
    FOR_EACH_OPERATOR(op, OP_BIT(OP_ATOM) | LEARNABLE_OPS) {
        suggestion_offer(hint, OPERATORS[op].set_name);
    }
    for (size_t i = 0; i < COUNT_OF(SETS); i++) {
        suggestion_offer(hint, SETS[i].name);
    }
}

/* A proposition's name as it must be written here. */
static const char *spell(checker *c, const char *name, context where) {
    token bare = {.kind = TOKEN_NAME, .text = name};
    bool usable = lexes_as_name(name) && !is_reserved_set(name) && !find_variable(name, where) &&
                  !find_definition(c, &bare, where);
    return usable ? name : name_quoted(c->scratch, name);
}

static noreturn void refuse_unknown(checker *c, const token *name, context where) {
    suggestion hint = {.typed = name->text, .length = strlen(name->text)};
    for (uint32_t id = 0; id < c->rules->propositions; id++) {
        suggestion_offer(&hint, interner_string(c->propositions, id));
    }
    const char *proposition = hint.nearest;
    const char *what = name->kind == TOKEN_QUOTED ? "proposition" : "name";
    if (name->kind != TOKEN_QUOTED) {
        refuse_unsupported(name);
        if (proposition_alias(hint.typed, hint.length) != NOT_FOUND) {
            SPAN_RAISE(name->place,
                       "there is no '%s': propositions are numbered from x0, and the task has %u",
                       name->text, c->rules->propositions);
        }
        offer_language_names(c, &hint, where);
    }
    const char *nearest = suggestion_if_close(&hint);
    if (!nearest) {
        SPAN_RAISE(name->place, "unknown %s '%s'", what, name->text);
    }
    SPAN_RAISE(name->place, "unknown %s '%s'; did you mean '%s'?", what, name->text,
               nearest == proposition ? spell(c, nearest, where) : nearest);
}

static const term *single_node(checker *c, term_kind kind, uint32_t number, span place) {
    return term_new(
        c,
        (term){.kind = kind, .sort = SORT_RELATION, .arity = 1, .value = number, .place = place});
}

static const term *check_proposition(checker *c, const token *name, context where) {
    size_t length = strlen(name->text);
    uint32_t id = name->kind == TOKEN_QUOTED
                      ? interner_find(c->propositions, name->text, length)
                      : proposition_named(c->propositions, name->text, length);
    if (id == NOT_FOUND) {
        refuse_unknown(c, name, where);
    }
    return single_node(c, TERM_PROPOSITION, id, name->place);
}

bool name_is_taken(checker *c, const token *name, context where) {
    return find_variable(name->text, where) || find_definition(c, name, where) ||
           interner_find(c->propositions, name->text, strlen(name->text)) != NOT_FOUND;
}

bool syntax_is_word(const syntax *node, const char *word) {
    return node->kind == SYNTAX_NAME && node->word->kind == TOKEN_NAME &&
           strcmp(node->word->text, word) == 0;
}

static bool is_free_word(checker *c, const syntax *node, const char *word, context where) {
    return syntax_is_word(node, word) && !find_variable(word, where) &&
           !find_definition(c, node->word, where);
}

const term *check_learned_root(checker *c, const syntax *node, context where) {
    bool is_root = node->kind == SYNTAX_JOIN && is_free_word(c, node->a, "LearnedLTL", where) &&
                   is_free_word(c, node->b, "Root", where);
    return is_root ? term_relation(c, TERM_ROOT, 1, NULL, NULL, node->place) : NULL;
}

const term *check_name(checker *c, const syntax *node, context where) {
    const token *name = node->word;
    if (name->kind == TOKEN_QUOTED) {
        return check_proposition(c, name, where);
    }
    bool whole = node->kind == SYNTAX_FIELD;
    const term *variable = whole ? NULL : find_variable(name->text, where);
    if (variable) {
        return variable;
    }
    if (whole && strcmp(name->text, "alike") == 0) {
        return term_relation(c, TERM_ALIKE, 2, NULL, NULL, node->place);
    }
    term set = {0};
    bool built_in = find_set(name->text, &set);
    bool field = set.kind == TERM_LEFT || set.kind == TERM_RIGHT;
    if (whole && !field && set.kind != TERM_OPERATOR) {
        SPAN_RAISE(name->place, "only l, r, alike and an operator's set can follow '@'");
    }
    if (built_in && (whole || !set_yields(&set) || !name_is_taken(c, name, where))) {
        c->rules->mentioned |= set.kind == TERM_OPERATOR ? OP_BIT(set.value) & ALL_OPS : 0;
        set.place = node->place;
        const term *found = term_new(c, set);
        return field && where.self && !whole
                   ? term_relation(c, TERM_JOIN, 1, where.self, found, node->place)
                   : found;
    }
    definition *sig = find_definition(c, name, where);
    if (sig && sig->written->kind == PARAGRAPH_SUBSET) {
        return subset_value(c, sig, node->place);
    }
    return sig ? single_node(c, TERM_NAMED, sig->node, node->place)
               : check_proposition(c, name, where);
}
