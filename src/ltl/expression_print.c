#include "ltl/expression_print.h"

#include <string.h>
#include <strings.h>

#include "ltl/name.h"
#include "ltl/name_forms.h"
#include "ltl/path.h"

typedef struct {
    const char *signs[EXPR_KINDS]; /* where they differ from ours; "" for one that is lacking */
    const char *unequal, *member, *truths[2];
} tongue;

static const tongue OURS = {{[EXPR_NOT] = "!",
                             [EXPR_MINUS] = "-",
                             [EXPR_EQUAL] = "=",
                             [EXPR_LESS] = "<",
                             [EXPR_AT_MOST] = "<=",
                             [EXPR_AT_LEAST] = ">=",
                             [EXPR_GREATER] = ">",
                             [EXPR_SUM] = "+",
                             [EXPR_DIFFERENCE] = "-",
                             [EXPR_PRODUCT] = "*",
                             [EXPR_AND] = "&",
                             [EXPR_OR] = "|",
                             [EXPR_IMPLIES] = "->",
                             [EXPR_IFF] = "<->",
                             [EXPR_CHOICE] = "?"},
                            "!=",
                            "in",
                            {"FALSE", "TRUE"}};

static const tongue SPIN = {{[EXPR_EQUAL] = "==",
                             [EXPR_AND] = "&&",
                             [EXPR_OR] = "||",
                             [EXPR_IMPLIES] = "",
                             [EXPR_IFF] = "",
                             [EXPR_CHOICE] = ""},
                            "!=",
                            "",
                            {"false", "true"}};

static const tongue TLA = {{[EXPR_NOT] = "~",
                            [EXPR_AND] = "/\\",
                            [EXPR_OR] = "\\/",
                            [EXPR_IMPLIES] = "=>",
                            [EXPR_IFF] = "<=>",
                            [EXPR_CHOICE] = ""},
                           "#",
                           "\\in",
                           {"FALSE", "TRUE"}};

typedef struct {
    const expression *e;
    ltl_syntax syntax;
    const tongue *words;
    bool is_definition;
    bool is_lacking;
    text out;
} printer;

static bool is_for_tool(const printer *p) {
    return NOTATIONS[p->syntax].model_checker;
}

static void put_sign(printer *p, const char *before, const char *sign, const char *after) {
    p->is_lacking |= !*sign;
    text_printf(&p->out, "%s%s%s", before, sign, after);
}

/* NuSMV and Spin have only numbers as indices, and Spin no negative ones. */
static size_t index_length(ltl_syntax syntax, const char *chars) {
    size_t length = literal_scan(chars, NULL);
    size_t sign = syntax == SYNTAX_NUSMV && chars[1] == '-';
    return syntax == SYNTAX_TLA || strspn(chars + 1 + sign, "0123456789") + sign + 2 == length
               ? length
               : 0;
}

static bool tool_has_path(const printer *p, const char *path) {
    size_t opening = p->syntax == SYNTAX_TLA ? length_opening(path) : 0;
    for (const char *at = path + opening;; at++) {
        size_t length = p->syntax == SYNTAX_NUSMV ? nusmv_word_length(at) : path_word_length(at);
        if (!name_is_identifier_of(p->syntax, arena_string(p->out.memory, at, length))) {
            return false;
        }
        for (at += length; *at == '[' && length; at += length) {
            length = index_length(p->syntax, at);
        }
        if (*at != '.' && !(p->syntax == SYNTAX_SPIN && *at == ':' && at[-1] == ']')) {
            return strcmp(at, opening ? ")" : "") == 0;
        }
    }
}

static bool is_plain_word(const char *word) {
    return *word && !word[path_word_length(word)] && !is_truth_word(word) &&
           strcasecmp(word, "not") != 0;
}

static void put_variable(printer *p, const expr_node *t) {
    const char *name = t->value.text;
    size_t set = member_set_offset(name);
    bool is_bare = name[path_word_length(name)] ? is_path(name) : is_plain_word(name);
    if (!is_for_tool(p) && (p->is_definition || !is_bare || t->is_namesake)) {
        name_quote_with(&p->out, '`', name);
        return;
    }
    if (set) {
        text_append(&p->out, name, set - strlen("in "));
        put_sign(p, "", p->words->member, " ");
    }
    p->is_lacking |=
        is_for_tool(p) && (!tool_has_path(p, name + set) || (set && p->syntax == SYNTAX_NUSMV));
    text_put(&p->out, name + set);
}

static bool tool_has_number(ltl_syntax syntax, const variable_value *v) {
    const char *digits = v->text + (*v->text == '-');
    if (syntax == SYNTAX_NUSMV) {
        return *digits && !digits[number_length(digits)] && !strchr(digits, '%');
    }
    return *digits && !digits[strspn(digits, "0123456789")] &&
           (syntax != SYNTAX_SPIN || (v->number >= -INT32_MAX && v->number <= INT32_MAX));
}

/* A symbol such as NuSMV's wait-ack is a string once it has been written in quotes. */
static bool is_symbol_to_tool(const printer *p, const variable_value *v) {
    return is_for_tool(p) && (v->kind == VALUE_SYMBOL ||
                              (p->syntax == SYNTAX_NUSMV && strpbrk(v->text, NUSMV_MARKS)));
}

static void put_constant(printer *p, const expr_node *t) {
    const variable_value *v = &t->value;
    bool needs_single = !is_for_tool(p) && (t->is_namesake || (t->is_guarded && !p->is_definition));
    if (v->kind == VALUE_BOOLEAN) {
        text_put(&p->out, p->words->truths[v->number != 0]);
    } else if (!value_is_text(v)) {
        p->is_lacking |= is_for_tool(p) && !tool_has_number(p->syntax, v);
        text_put(&p->out, v->text);
    } else if (is_symbol_to_tool(p, v)) {
        p->is_lacking |= !name_is_identifier_of(p->syntax, v->text);
        text_put(&p->out, v->text);
    } else if (v->kind == VALUE_SYMBOL && is_plain_word(v->text) && !needs_single) {
        text_put(&p->out, v->text);
    } else {
        p->is_lacking |= is_for_tool(p) && p->syntax != SYNTAX_TLA;
        name_quote_with(&p->out, needs_single ? '\'' : '"', v->text);
    }
}

static bool is_unequal(const expression *e, const expr_node *t) {
    return t->kind == EXPR_NOT && expr_operand(e, t, 0)->kind == EXPR_EQUAL;
}

/* Only the grouping on which all tools agree goes without brackets. */
static bool needs_brackets(const printer *p, const expr_node *parent, unsigned side) {
    const expr_node *t = expr_operand(p->e, parent, side);
    bool is_logical = expr_takes_truth(parent->kind, side) && expr_arity(parent->kind) == 2;
    if (t->kind == EXPR_CONSTANT) {
        return *t->value.text == '-' && expr_is_arithmetic(parent->kind);
    }
    if (expr_arity(t->kind) == 0) {
        return member_set_offset(t->value.text) && !is_logical;
    }
    if (expr_is_arithmetic(t->kind) && expr_is_relation(parent->kind)) {
        return false;
    }
    if (t->kind == EXPR_PRODUCT && (parent->kind == EXPR_SUM || parent->kind == EXPR_DIFFERENCE)) {
        return false;
    }
    bool chains = side == 0 && t->kind == parent->kind && t->kind >= EXPR_SUM && t->kind <= EXPR_OR;
    return !chains && !(is_logical && (expr_is_relation(t->kind) || t->kind == EXPR_NOT));
}

/* Spin writes a formula anew without blanks, and then misreads x < -1 and x - (-1). */
static bool joins_signs(const printer *p, const expr_node *parent, unsigned side) {
    const expr_node *t = expr_operand(p->e, parent, side);
    return side == 1 && (parent->kind == EXPR_LESS || parent->kind == EXPR_DIFFERENCE) &&
           (t->kind == EXPR_MINUS || (t->kind == EXPR_CONSTANT && *t->value.text == '-'));
}

static void put_node(printer *p, const expr_node *t);

static void put_operand(printer *p, const expr_node *t, unsigned side) {
    bool needs_zero = p->syntax == SYNTAX_SPIN && joins_signs(p, t, side);
    bool is_bracketed = needs_zero || needs_brackets(p, t, side);
    text_put(&p->out, needs_zero ? "(0 " : is_bracketed ? "(" : "");
    put_node(p, expr_operand(p->e, t, side));
    text_put(&p->out, is_bracketed ? ")" : "");
}

static void put_node(printer *p, const expr_node *t) {
    const char *sign = p->words->signs[t->kind] ? p->words->signs[t->kind] : OURS.signs[t->kind];
    if (is_unequal(p->e, t)) {
        sign = p->words->unequal;
        t = expr_operand(p->e, t, 0);
    }
    if (t->kind == EXPR_WORD) {
        text_put(&p->out, t->value.text);
    } else if (t->kind == EXPR_VARIABLE) {
        put_variable(p, t);
    } else if (t->kind == EXPR_CONSTANT) {
        put_constant(p, t);
    } else if (expr_arity(t->kind) == 1) {
        put_sign(p, "", sign, "");
        put_operand(p, t, 0);
    } else {
        put_operand(p, t, 0);
        for (unsigned side = 1; side < expr_arity(t->kind); side++) {
            put_sign(p, " ", side == 1 ? sign : ":", " ");
            put_operand(p, t, side);
        }
    }
}

static const char *print(arena *memory, const expression *e, ltl_syntax syntax,
                         bool is_definition) {
    const tongue *words = syntax == SYNTAX_SPIN ? &SPIN : syntax == SYNTAX_TLA ? &TLA : &OURS;
    printer p = {e, syntax, words, is_definition, false, {.memory = memory}};
    put_node(&p, expression_root(e));
    return p.is_lacking ? NULL : text_string(&p.out);
}

const char *expression_print(arena *memory, const expression *e, ltl_syntax syntax) {
    return print(memory, e, syntax, false);
}

const char *expression_name(arena *memory, const expression *e) {
    const expr_node *root = expression_root(e);
    return root->kind == EXPR_VARIABLE ? root->value.text : print(memory, e, SYNTAX_INFIX, false);
}

const char *expression_definition(arena *memory, const expression *e) {
    return print(memory, e, SYNTAX_INFIX, true);
}

static const char *key_mark(const expr_node *leaf, bool is_loose) {
    if (value_is_numeric(&leaf->value)) {
        return leaf->value.kind == VALUE_BOOLEAN ? "b" : "n";
    }
    return leaf->kind == EXPR_CONSTANT && (!is_loose || leaf->is_namesake) ? "t" : "v";
}

static const char *key_of(arena *memory, const expression *e, const expr_node *t, bool is_loose) {
    text out = {.memory = memory};
    if (expr_arity(t->kind) == 0) {
        text_put(&out, key_mark(t, is_loose));
        value_put_key(&out, &t->value);
        return text_string(&out);
    }
    const char *keys[3] = {"", "", ""};
    for (unsigned side = 0; side < expr_arity(t->kind); side++) {
        keys[side] = key_of(memory, e, expr_operand(e, t, side), is_loose);
    }
    bool is_swapped = expr_is_relation(t->kind) && strcmp(keys[0], keys[1]) > 0;
    unsigned kind =
        is_swapped && t->kind != EXPR_EQUAL ? EXPR_LESS + EXPR_GREATER - t->kind : t->kind;
    return text_format(memory, "\n%u\n%s\n%s\n%s", kind, keys[is_swapped], keys[!is_swapped],
                       keys[2]);
}

const char *expression_key(arena *memory, const expression *e, bool is_loose) {
    return text_format(memory, "%d%s", is_loose, key_of(memory, e, expression_root(e), is_loose));
}
