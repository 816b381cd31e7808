#include "ltl/comparison.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/expression_print.h"
#include "ltl/path.h"

static bool continues_at(const lexer *l, size_t at, bool only_sure) {
    return at <= l->end &&
           expression_continues((span){l->in, lexer_after_blanks(l, at), l->end}, only_sure);
}

/* With the quotes. 0 if they are not closed. */
static size_t quoted_length(const lexer *l, size_t start) {
    const char *chars = l->in->chars;
    for (size_t at = start + 1; at < l->end; at++) {
        if (chars[at] == chars[start]) {
            return at + 1 - start;
        }
        at += chars[at] == '\\';
    }
    return 0;
}

/* Of the token, or whatever else is there. A hole's set may hold anything. */
static size_t piece_length(lexer *l, size_t at, token found) {
    const char *chars = l->in->chars + at;
    size_t length = number_length(chars);
    if (*chars == '"' || *chars == '\'' || *chars == '`') {
        length = quoted_length(l, at);
        return length ? length : l->end - at;
    }
    if (*chars == '{' && l->has_holes) {
        return strcspn(chars, "}");
    }
    length = length > found.length ? length : found.length;
    return length ? length : 1;
}

/* One pass for all brackets, as looking ahead from each would be quadratic. A bracket starts an
 * expression if a comparison follows its partner, or if it holds a choice. The item after the last
 * byte says that of the whole. */
static void find_openings(comparison_reader *r) {
    lexer *l = r->text;
    r->origin = l->at;
    r->opens = ARENA_ARRAY(r->memory, bool, l->end - l->at + 1);
    VEC(size_t) open = {0};
    VEC_PUSH(r->memory, open, l->end);
    bool has_operand = false;
    const char *last_colon = memrchr(l->in->chars + l->at, ':', l->end - l->at);
    for (size_t at = l->at; at < l->end;) {
        char first = l->in->chars[at];
        token found = last_colon ? token_at(l, at) : (token){0};
        size_t end = at + piece_length(l, at, found);
        bool *innermost = &r->opens[open.items[open.count - 1] - r->origin];
        if (first == '(') {
            VEC_PUSH(r->memory, open, at);
        } else if (first == ')' && open.count > 1) {
            *innermost |= continues_at(l, end, false);
            open.count--;
        }
        *innermost |= first == '?' && has_operand && last_colon && last_colon > l->in->chars + at;
        has_operand = found.length ? connective_arity(found.kind) == 0 &&
                                         strspn(l->in->chars + at, "FGWX") < found.length
                                   : strchr(")]\"'`", first) != NULL;
        budget_poll_between(at * 16, end * 16);
        at = lexer_after_blanks(l, end);
    }
}

static bool opens_at(comparison_reader *r, size_t at) {
    if (!r->opens) {
        find_openings(r);
    }
    return r->opens[at - r->origin];
}

/* A word such as G, GF or `next` may be an operator, and then `-1`, `in` or `<>` is its operand. */
static bool may_be_unary(const char *word, size_t length) {
    size_t letters = strspn(word, "FGWX");
    return letters >= length ||
           connective_arity(connective_of_word(word + letters, length - letters)) == 1 ||
           connective_arity(connective_of_word(word, length)) == 1;
}

static bool word_starts(comparison_reader *r, token head) {
    lexer *l = r->text;
    const char *chars = l->in->chars + l->at;
    const formula_context *c = l->words.context;
    size_t number = number_length(chars);
    if (number >= head.length) {
        return continues_at(l, l->at + number, false);
    }
    if (marked_word_length((span){l->in, l->at, l->end}, &c->variables)) {
        return true;
    }
    if (connective_arity(head.kind) == 2 &&
        lexer_has(l, lexer_after_blanks(l, l->at + head.length), '(')) {
        return false;
    }
    /* X[!] and G[]a have no index. */
    char next = chars[head.length];
    if (path_scan(chars, NULL) > head.length ||
        (next == '[' && !may_be_unary(chars, head.length))) {
        return true;
    }
    /* A call gets the message that it is not supported. */
    if (next == '(' && head.kind == OP_ATOM && !may_be_unary(chars, head.length)) {
        return l->at + head.length < l->end && opens_at(r, l->at + head.length);
    }
    if (continues_at(l, l->at + head.length, may_be_unary(chars, head.length))) {
        return true;
    }
    return c->recorded && interner_find(c->recorded, chars, head.length) != NOT_FOUND &&
           interner_find(c->names, chars, head.length) == NOT_FOUND &&
           !(may_be_unary(chars, head.length) && lexer_operand_follows(l, head.length));
}

static bool starts(comparison_reader *r) {
    lexer *l = r->text;
    const char *chars = l->in->chars + l->at;
    if (l->at == l->end) {
        return false;
    }
    if (*chars == '(') {
        return opens_at(r, l->at);
    }
    token head = token_at(l, l->at);
    if (head.is_word) {
        return word_starts(r, head);
    }
    if (*chars == '"' || *chars == '\'') {
        size_t length = quoted_length(l, l->at);
        return length && continues_at(l, l->at + length, false);
    }
    size_t literal = head.length ? 0 : literal_scan(chars, NULL);
    return *chars == '`' || (literal && continues_at(l, l->at + literal, false)) ||
           (*chars == '-' && !head.length &&
            (chars[1] == '(' || number_length(chars + 1) || path_word_length(chars + 1)));
}

static uint32_t new_proposition(comparison_reader *r, expression *e) {
    const formula_context *c = r->text->words.context;
    const expr_node *root = expression_root(e);
    const char *name = expression_name(r->memory, e);
    if (c->admit) {
        return c->admit(c->variables.data, e);
    }
    if (!c->collector && root->kind != EXPR_VARIABLE) {
        name_raise_unknown(root->place.in, root->place.start, name, strlen(name), c->names,
                           ". These traces have no values to compare");
    }
    return word_admit(&r->text->words, root->place, name, strlen(name));
}

stated_proposition comparison_resolve(comparison_reader *r, expression *e) {
    const formula_context *c = r->text->words.context;
    if (c->gathered) {
        VEC_PUSH(c->gathered->memory, c->gathered->comparisons, (mention){*e, NULL});
        return (stated_proposition){0, false};
    }
    expression_bind(e, &c->variables);
    bool is_negated = expression_normalise(e, &c->variables);
    if (!expression_is_condition(e)) {
        SPAN_RAISE(expression_root(e)->place,
                   "this is a constant or a number, and cannot be compared with a truth value");
    }
    r->known.names = c->names;
    r->known.glosses = c->glosses;
    r->known.finder = c->variables;
    r->known.memory = r->memory;
    uint32_t found = gloss_find(&r->known, e);
    return (stated_proposition){found == NOT_FOUND ? new_proposition(r, e) : found, is_negated};
}

static arena *memory_of(const comparison_reader *r) {
    const formula_context *c = r->text->words.context;
    return c->gathered ? c->gathered->memory : r->memory;
}

/* What is no condition, as `door-open` is not, gets the error of a formula. */
static bool take(comparison_reader *r, expression_extent extent, expression *taken) {
    span rest = {r->text->in, r->text->at, r->text->end};
    *taken = expression_take(memory_of(r), &rest, extent, &r->text->words.context->variables);
    r->text->at = expression_is_condition(taken) ? rest.start : r->text->at;
    return expression_is_condition(taken);
}

bool comparison_take(comparison_reader *r, expression *taken) {
    return starts(r) && take(r, EXTENT_COMPARISON, taken);
}

bool comparison_take_all(comparison_reader *r, expression *taken) {
    const lexer *l = r->text;
    return memchr(l->in->chars + l->at, ':', l->end - l->at) && opens_at(r, l->end) &&
           take(r, EXTENT_WHOLE, taken);
}

bool comparison_of_name(comparison_reader *r, span place, const char *name,
                        stated_proposition *stated) {
    const formula_context *c = r->text->words.context;
    arena *memory = memory_of(r);
    name = arena_string(memory, name, strlen(name));
    expression e = expression_of_test(memory, name, NULL);
    bool is_known = c->recorded && interner_find(c->recorded, name, strlen(name)) != NOT_FOUND;
    if (!is_known && (!(c->admit || c->gathered) ||
                      !expression_of_name(memory, name, &c->variables, &e) || e.nodes.count < 2)) {
        return false;
    }
    for (expr_node *node = e.nodes.items; node <= expression_root(&e); node++) {
        node->place = place;
        is_known |=
            !c->gathered && node->kind == EXPR_WORD && c->variables.find(c->variables.data, node);
    }
    if (c->gathered) {
        VEC_PUSH(memory, c->gathered->comparisons, (mention){e, name});
        *stated = (stated_proposition){0, false};
        return true;
    }
    if (is_known) {
        *stated = comparison_resolve(r, &e);
    }
    return is_known;
}

uint32_t comparison_take_listed(arena *memory, span *list, const formula_context *context) {
    lexer l = {list->in, list->start, list->end, {context, {.memory = memory}}, false};
    comparison_reader r = {.text = &l, .memory = memory};
    stated_proposition stated = {NOT_FOUND, false};
    expression e;
    if (comparison_take(&r, &e)) {
        list->start = l.at;
        return comparison_resolve(&r, &e).proposition;
    }
    if (lexer_has(&l, l.at, '"')) {
        text name = {.memory = memory};
        size_t end = name_unquote(*list, &name);
        list->start =
            comparison_of_name(&r, *list, text_string(&name), &stated) ? end : list->start;
    }
    return stated.proposition;
}

static bool is_reserved(const char *word, size_t length) {
    return length && (may_be_unary(word, length) || operator_spelt(word, length) != OP_ATOM ||
                      connective_of_word(word, length) != OP_ATOM ||
                      strncmp(word, "LTLSPEC", strlen("LTLSPEC")) == 0);
}

bool comparison_reads_back(const expression *e) {
    bool is_clear = true;
    for (const expr_node *node = e->nodes.items; node <= expression_root(e); node++) {
        const char *name = node->value.text;
        is_clear &= node->kind != EXPR_VARIABLE || !is_reserved(name, path_word_length(name));
    }
    return is_clear;
}
