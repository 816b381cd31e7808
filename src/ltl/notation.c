#include "ltl/notation.h"

#include <string.h>

#define CONSTANT(word)                                                                             \
    { word, "", "" }
#define UNARY(word, gap)                                                                           \
    { word, gap, "" }
#define BINARY(word)                                                                               \
    { "", " " word " ", "" }

/* Our own two syntaxes take the symbols of the table of operators. */
#define INFIX_ROW(name, symbol, set_name, arity, ...)                                              \
    {(arity) == 2 ? "" : (symbol),                                                                 \
     (arity) == 2          ? " " symbol " "                                                        \
     : OP_##name == OP_NOT ? ""                                                                    \
                           : " ",                                                                  \
     ""},
#define PREFIX_ROW(name, symbol, set_name, arity, ...)                                             \
    {(arity) ? symbol "(" : (symbol), (arity) == 2 ? "," : "", (arity) ? ")" : ""},
static const wording INFIX[OP_COUNT] = {OPERATOR_TABLE(INFIX_ROW)};
static const wording PREFIX[OP_COUNT] = {OPERATOR_TABLE(PREFIX_ROW)};

/* Spot's X is the weak one. Where traces are infinite, X and WX are the same. */
static const wording SPOT[OP_COUNT] = {
    [OP_NOT] = UNARY("!", ""),
    [OP_NEXT] = UNARY("X", " "),
    [OP_EVENTUALLY] = UNARY("F", " "),
    [OP_ALWAYS] = UNARY("G", " "),
    [OP_AND] = BINARY("&"),
    [OP_OR] = BINARY("|"),
    [OP_IMPLIES] = BINARY("->"),
    [OP_UNTIL] = BINARY("U"),
    [OP_TRUE] = CONSTANT("true"),
    [OP_FALSE] = CONSTANT("false"),
    [OP_IFF] = BINARY("<->"),
    [OP_WEAK_UNTIL] = BINARY("W"),
    [OP_RELEASE] = BINARY("R"),
    [OP_WEAK_NEXT] = UNARY("X", " "),
};

static const wording NUSMV[OP_COUNT] = {
    [OP_NOT] = UNARY("!", ""),
    [OP_NEXT] = UNARY("X", " "),
    [OP_EVENTUALLY] = UNARY("F", " "),
    [OP_ALWAYS] = UNARY("G", " "),
    [OP_AND] = BINARY("&"),
    [OP_OR] = BINARY("|"),
    [OP_IMPLIES] = BINARY("->"),
    [OP_UNTIL] = BINARY("U"),
    [OP_TRUE] = CONSTANT("TRUE"),
    [OP_FALSE] = CONSTANT("FALSE"),
    [OP_IFF] = BINARY("<->"),
    [OP_RELEASE] = BINARY("V"),
    [OP_WEAK_NEXT] = UNARY("X", " "),
};

/* `ltl { }` reads W, but `spin -f` does not. */
static const wording SPIN[OP_COUNT] = {
    [OP_NOT] = UNARY("!", ""),
    [OP_NEXT] = UNARY("X", " "),
    [OP_EVENTUALLY] = UNARY("<>", " "),
    [OP_ALWAYS] = UNARY("[]", " "),
    [OP_AND] = BINARY("&&"),
    [OP_OR] = BINARY("||"),
    [OP_IMPLIES] = BINARY("->"),
    [OP_UNTIL] = BINARY("U"),
    [OP_TRUE] = CONSTANT("true"),
    [OP_FALSE] = CONSTANT("false"),
    [OP_IFF] = BINARY("<->"),
    [OP_RELEASE] = BINARY("V"),
    [OP_WEAK_NEXT] = UNARY("X", " "),
};

static const wording TLA[OP_COUNT] = {
    [OP_NOT] = UNARY("~", ""),    [OP_EVENTUALLY] = UNARY("<>", ""), [OP_ALWAYS] = UNARY("[]", ""),
    [OP_AND] = BINARY("/\\"),     [OP_OR] = BINARY("\\/"),           [OP_IMPLIES] = BINARY("=>"),
    [OP_TRUE] = CONSTANT("TRUE"), [OP_FALSE] = CONSTANT("FALSE"),    [OP_IFF] = BINARY("<=>"),
};

static const wording LATEX[OP_COUNT] = {
    [OP_NOT] = UNARY("\\neg", " "),
    [OP_NEXT] = UNARY("\\mathbf{X}", "\\,"),
    [OP_EVENTUALLY] = UNARY("\\mathbf{F}", "\\,"),
    [OP_ALWAYS] = UNARY("\\mathbf{G}", "\\,"),
    [OP_AND] = BINARY("\\land"),
    [OP_OR] = BINARY("\\lor"),
    [OP_IMPLIES] = BINARY("\\rightarrow"),
    [OP_UNTIL] = BINARY("\\mathbin{\\mathbf{U}}"),
    [OP_TRUE] = CONSTANT("\\top"),
    [OP_FALSE] = CONSTANT("\\bot"),
    [OP_IFF] = BINARY("\\leftrightarrow"),
    [OP_WEAK_UNTIL] = BINARY("\\mathbin{\\mathbf{W}}"),
    [OP_RELEASE] = BINARY("\\mathbin{\\mathbf{R}}"),
    [OP_WEAK_NEXT] = UNARY("\\mathbf{WX}", "\\,"),
};

/* In everyday speech "until" leaves open whether its end comes, so both kinds say. */
static const wording ENGLISH[OP_COUNT] = {
    [OP_NOT] = UNARY("not ", ""),
    [OP_NEXT] = UNARY("at the next step ", ""),
    [OP_EVENTUALLY] = UNARY("eventually ", ""),
    [OP_ALWAYS] = UNARY("always ", ""),
    [OP_AND] = BINARY("and"),
    [OP_OR] = BINARY("or"),
    [OP_IMPLIES] = {"if ", " then ", ""},
    [OP_UNTIL] = {"", " until ", ", which must happen"},
    [OP_TRUE] = CONSTANT("true"),
    [OP_FALSE] = CONSTANT("false"),
    [OP_IFF] = BINARY("if and only if"),
    [OP_WEAK_UNTIL] = {"", " until ", ", which need not happen"},
    [OP_RELEASE] = {"until and including when ", ", which need not happen, ", ""},
    [OP_WEAK_NEXT] = UNARY("at the next step ", ""),
};

const notation NOTATIONS[SYNTAX_COUNT] = {
    [SYNTAX_INFIX] = {.name = "infix", .words = INFIX, .brackets = BRACKET_BINARY},
    [SYNTAX_PREFIX] = {.name = "prefix", .words = PREFIX},
    [SYNTAX_SPOT] = {.name = "spot",
                     .tool = "Spot",
                     .words = SPOT,
                     .finite_words[OP_NEXT] = UNARY("X[!]", " "),
                     .brackets = BRACKET_BINARY},
    [SYNTAX_NUSMV] = {.name = "nusmv",
                      .tool = "NuSMV",
                      .opening = "LTLSPEC ",
                      .words = NUSMV,
                      .brackets = BRACKET_TEMPORAL,
                      .model_checker = true},
    [SYNTAX_SPIN] = {.name = "spin",
                     .tool = "Spin",
                     .words = SPIN,
                     .brackets = BRACKET_TEMPORAL,
                     .model_checker = true},
    [SYNTAX_TLA] = {.name = "tla",
                    .tool = "TLA+",
                    .words = TLA,
                    .brackets = BRACKET_BINARY,
                    .model_checker = true},
    [SYNTAX_LATEX] = {.name = "latex", .tool = "LaTeX", .words = LATEX, .brackets = BRACKET_BINARY},
    [SYNTAX_DOT] = {.name = "dot"},
    [SYNTAX_ENGLISH] = {.name = "english",
                        .words = ENGLISH,
                        .finite_words[OP_NEXT] = UNARY("at the next step, which must exist, ", ""),
                        .finite_words[OP_WEAK_NEXT] =
                            UNARY("at the next step, which need not exist, ", ""),
                        .brackets = BRACKET_ALL},
    [SYNTAX_RULES] = {.name = "rules", .words = INFIX, .brackets = BRACKET_BINARY},
};

const char *ltlearn_syntax(size_t index) {
    return index < SYNTAX_COUNT ? NOTATIONS[index].name : NULL;
}

ltl_syntax syntax_named(const char *name) {
    for (unsigned syntax = 0; syntax < SYNTAX_COUNT; syntax++) {
        if (strcmp(name, NOTATIONS[syntax].name) == 0) {
            return (ltl_syntax)syntax;
        }
    }
    fault_raise(LTLEARN_BAD_INPUT,
                "unknown syntax '%s'; expected infix, prefix, spot, nusmv, spin, tla, latex, dot, "
                "english or rules",
                name);
}
