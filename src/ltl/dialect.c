#include "ltl/dialect.h"

#include <string.h>
#include <strings.h>

#include "base/arena.h"

/* With a space between two. A word of several letters may be in any case. */
static const char *const WORDS[CONNECTIVE_COUNT] = {[OP_NOT] = "not",
                                                    [OP_NEXT] = "next",
                                                    [OP_EVENTUALLY] = "eventually finally",
                                                    [OP_ALWAYS] = "always globally",
                                                    [OP_AND] = "and",
                                                    [OP_OR] = "or",
                                                    [OP_IMPLIES] = "implies",
                                                    [OP_UNTIL] = "until stronguntil",
                                                    [OP_TRUE] = "true 1",
                                                    [OP_FALSE] = "false 0",
                                                    [OP_IFF] = "iff equivalent",
                                                    [OP_WEAK_UNTIL] = "weakuntil unless",
                                                    [OP_RELEASE] = "V release releases",
                                                    [CONNECTIVE_XOR] = "xor",
                                                    [CONNECTIVE_XNOR] = "xnor",
                                                    [CONNECTIVE_STRONG_RELEASE] = "M",
                                                    [CONNECTIVE_LAST] = "last"};

/* Beside those that operator_spelt knows. */
static const char *const SYMBOLS[CONNECTIVE_COUNT] = {[OP_NOT] = "~ \\lnot \\neg ¬ ∼ ￢",
                                                      [OP_NEXT] = "○ ◯ ⚪ 𝐗",
                                                      [OP_EVENTUALLY] = "◇ ◊ ♢ ⋄ ⬦ 𝐅",
                                                      [OP_ALWAYS] = "□ ◻ ☐ ⬜ 𝐆",
                                                      [OP_AND] = "/\\ \\land \\wedge ∧ ⋀",
                                                      [OP_OR] = "\\/ \\lor \\vee ∨ ⋁",
                                                      [OP_IMPLIES] = "--> ==> → ⟶ ⇒ ⟹ ⊃ ➝ ➔ −>",
                                                      [OP_UNTIL] = "𝐔 𝒰",
                                                      [OP_TRUE] = "⊤",
                                                      [OP_FALSE] = "⊥",
                                                      [OP_IFF] = "<--> <==> \\equiv ↔ ⟷ ⇔ ⟺ ≡",
                                                      [OP_WEAK_UNTIL] = "𝐖 𝒲",
                                                      [OP_RELEASE] = "𝐑 ℛ",
                                                      [CONNECTIVE_XOR] = "^ ⊕ ⊻",
                                                      [CONNECTIVE_LEADS_TO] = "~> ↝ ⇝",
                                                      [CONNECTIVE_STRONG_NEXT] = "X[!] Ⓧ"};

enum {
    LONGEST_SYNONYM = 3
};

/* A higher level binds tighter, and 0 is no binary connective. */
typedef struct {
    unsigned level;
    bool to_left;
} grouping;

/* On the scale of twice an operator's precedence. Spot groups as we do. */
static const struct {
    const char *name;
    grouping of[CONNECTIVE_COUNT];
} DIALECTS[DIALECT_COUNT] = {[DIALECT_OWN].of = {[CONNECTIVE_LEADS_TO] = {3, false},
                                                 [CONNECTIVE_XOR] = {5, true},
                                                 [CONNECTIVE_XNOR] = {5, true},
                                                 [CONNECTIVE_STRONG_RELEASE] = {8, false}},
                             [DIALECT_SPIN] = {"Spin",
                                               {[OP_IMPLIES] = {2, true},
                                                [OP_IFF] = {2, true},
                                                [OP_UNTIL] = {8, true},
                                                [OP_WEAK_UNTIL] = {8, true},
                                                [OP_RELEASE] = {8, true},
                                                [CONNECTIVE_BIT_OR] = {9, true},
                                                [CONNECTIVE_XOR] = {10, true},
                                                [CONNECTIVE_BIT_AND] = {11, true}}},
                             [DIALECT_NUSMV] = {"NuSMV",
                                                {[OP_IMPLIES] = {2, false},
                                                 [OP_IFF] = {3, true},
                                                 [OP_OR] = {4, true},
                                                 [CONNECTIVE_XOR] = {4, true},
                                                 [CONNECTIVE_XNOR] = {4, true},
                                                 [OP_UNTIL] = {8, true},
                                                 [OP_RELEASE] = {8, true}}},
                             [DIALECT_LTLF2DFA] = {"LTLf2DFA",
                                                   {[OP_IFF] = {1, false},
                                                    [OP_IMPLIES] = {2, true},
                                                    [OP_UNTIL] = {8, false},
                                                    [OP_RELEASE] = {9, false}}}};

unsigned connective_arity(connective c) {
    if (c < OP_COUNT) {
        return OPERATORS[c].arity;
    }
    return c == CONNECTIVE_LAST ? 0 : c == CONNECTIVE_STRONG_NEXT ? 1 : 2;
}

connective connective_of_word(const char *chars, size_t length) {
    for (connective c = 0; c < CONNECTIVE_COUNT; c++) {
        for (const char *word = WORDS[c]; word && *word; word += strspn(word, " ")) {
            size_t own = strcspn(word, " ");
            if (own == length && (own > 1 ? strncasecmp : strncmp)(word, chars, own) == 0) {
                return c;
            }
            word += own;
        }
    }
    return OP_ATOM;
}

connective connective_of_symbol(dialect tool, const char *chars, size_t left, size_t *length) {
    connective found = OP_ATOM;
    *length = 0;
    for (size_t own = 1; own <= left && own <= LONGEST_SYNONYM; own++) {
        ltl_op op = operator_spelt(chars, own);
        found = op == OP_ATOM ? found : op;
        *length = op == OP_ATOM ? *length : own;
    }
    for (connective c = 0; c < CONNECTIVE_COUNT; c++) {
        for (const char *symbol = SYMBOLS[c]; symbol && *symbol; symbol += strspn(symbol, " ")) {
            size_t own = strcspn(symbol, " ");
            if (own > *length && own <= left && memcmp(symbol, chars, own) == 0) {
                found = c;
                *length = own;
            }
            symbol += own;
        }
    }
    if (tool == DIALECT_SPIN && *length == 1 && (found == OP_AND || found == OP_OR)) {
        return found == OP_AND ? CONNECTIVE_BIT_AND : CONNECTIVE_BIT_OR;
    }
    return found;
}

static grouping grouping_of(dialect tool, connective c) {
    if (DIALECTS[tool].of[c].level) {
        return DIALECTS[tool].of[c];
    }
    return c < OP_COUNT ? (grouping){2 * OPERATORS[c].precedence, op_groups_left((ltl_op)c)}
                        : DIALECTS[DIALECT_OWN].of[c];
}

bool dialect_binds_first(dialect tool, connective earlier, connective later) {
    unsigned level = grouping_of(tool, earlier).level;
    grouping next = grouping_of(tool, later);
    return level > next.level || (level == next.level && next.to_left);
}

const char *dialect_that_binds_first(dialect tool, connective earlier, connective later) {
    /* Spin's ^ is one of bits, and nobody writes it between temporal formulas. */
    bool has_both = DIALECTS[tool].of[earlier].level && DIALECTS[tool].of[later].level &&
                    (tool != DIALECT_SPIN || earlier != CONNECTIVE_XOR);
    return has_both && dialect_binds_first(tool, earlier, later) ? DIALECTS[tool].name : NULL;
}
