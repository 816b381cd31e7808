#include "ltl/name_forms.h"

#include <string.h>
#include <strings.h>

#include "ltl/name.h"
#include "ltl/path.h"

#define LOWER_CASE "abcdefghijklmnopqrstuvwxyz"
#define LETTERS LOWER_CASE "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define ALPHANUMERIC LETTERS "0123456789"

/* No name comes before these when a formula is read back. */
static const char OUR_CONSTANTS[] = "true false";

static const char SPOT_WORDS[] = "M R S U V W xor first_match";

static const char ENGLISH_WORDS[] =
    "always and at eventually exist false happen if including must need next not only or step the "
    "then true until when which let in";

/* With those that nuXmv adds. */
static const char NUSMV_WORDS[] =
    "A ABF ABG AF AG ASSIGN AX BU COMPASSION COMPID COMPUTE COMPWFF CONSTANTS CONSTARRAY "
    "CONSTRAINT CTLSPEC CTLWFF Clock DEFINE E EBF EBG EF EG EX F FAIRNESS FALSE FROZENVAR FUN G H "
    "IN INIT INVAR INVARSPEC ISA ITYPE IVAR Integer JUSTICE LTLSPEC LTLWFF MAX MDEFINE MIN MIRROR "
    "MODULE NAME NEXTWFF O PARSYNTH PRED PREDICATES PSLSPEC PSLWFF READ Real S SAT SIMPWFF SPEC T "
    "TRANS TRUE U URGENT V VALID VAR WRITE Word X Y Z abs acos array asin atan bool boolean case "
    "clock cos count esac exp extend floor in init integer ln max min mod next noncontinuous of pi "
    "pow process real resize self signed sin sizeof sqrt swconst tan time toint typeof union "
    "unsigned uwconst word word1 xnor xor";

/* Promela's, those of its formulas, and two that the C preprocessor defines. */
static const char SPIN_WORDS[] =
    "active assert atomic bit bool break byte c_code c_decl c_expr c_state c_track chan d_step do "
    "else empty enabled eval false fi for full get_priority goto hidden if in init inline int len "
    "local ltl mtype nempty never nfull notrace np_ od of pc_value pid printf printm priority "
    "proctype provided return run select set_priority short show skip timeout trace true typedef "
    "unless unsigned xr xs always equivalent eventually implies next not release stronguntil until "
    "weakuntil linux unix";

/* The others in small letters name functions and types, which each version has more of. */
static const char NUSMV_SMALL_SYNTAX[] =
    "case esac false in init mod next self true union xnor xor";

static const char SPIN_CAPITALS[] = "U V W X D_proctype";

static const char TLA_WORDS[] =
    "ACTION ACTIONS ASSUME ASSUMPTION AXIOM BOOLEAN BY CASE CHOOSE CONSTANT CONSTANTS COROLLARY "
    "DEF DEFINE "
    "DEFS DOMAIN ELSE ENABLED EXCEPT EXTENDS FALSE HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL "
    "MODULE NEW OBVIOUS OMITTED ONLY OTHER PICK PROOF PROPOSITION PROVE QED RECURSIVE STATE STRING "
    "SUBSET SUFFICES TAKE TEMPORAL TEMPORALS THEN THEOREM TRUE UNCHANGED UNION USE VARIABLE "
    "VARIABLES WITH "
    "WITNESS";

/* One with a symbol such as ∧ would be read as a formula where its name is not known. */
static bool is_identifier(const char *name) {
    return !name[identifier_before_symbol(name)];
}

static bool is_ascii_word(const char *name, const char *initials) {
    return strspn(name, initials) > 0 && !name[strspn(name, ALPHANUMERIC "_")];
}

/* A name such as R is clear, unless a unary operator before it could be a name as well. A name WX
 * is always clear, since no operand follows it, and the printer writes WX(R) for its sake. */
static bool clashes_in_infix(const interner *names, const char *name) {
    ltl_op op = operator_spelt(name, strlen(name));
    if (OPERATORS[op].arity < 2) {
        return op != OP_ATOM && !op_yields(op);
    }
    FOR_EACH_OPERATOR(unary, DEFAULT_OPS) {
        const char *symbol = OPERATORS[unary].symbol;
        if (OPERATORS[unary].arity == 1 && is_identifier(symbol) &&
            interner_find(names, symbol, strlen(symbol)) != NOT_FOUND) {
            return true;
        }
    }
    return false;
}

/* Of the never claim that Spin makes of a formula. */
static bool is_claim_label(const char *name) {
    static const char stem[] = "accept_S";
    return name_is_listed("accept_all accept_init", name) ||
           (strncmp(name, stem, strlen(stem)) == 0 &&
            !name[strlen(stem) + strspn(name + strlen(stem), "0123456789")]);
}

static bool may_stand_bare(ltl_syntax syntax, const interner *names, const char *name) {
    switch (syntax) {
    case SYNTAX_PREFIX: /* operators are followed by a bracket, so only constants can be mistaken */
        return is_identifier(name) && !name_is_listed(OUR_CONSTANTS, name);
    case SYNTAX_SPOT:
        return is_ascii_word(name, LETTERS "_") && !strspn(name, "FGX") &&
               !name_is_listed(SPOT_WORDS, name) && strcasecmp(name, "true") != 0 &&
               strcasecmp(name, "false") != 0;
    case SYNTAX_ENGLISH:
    case SYNTAX_RULES:
        return is_ascii_word(name, LETTERS) && !name_is_listed(ENGLISH_WORDS, name);
    case SYNTAX_NUSMV:
        return is_ascii_word(name, LETTERS "_") && !name_is_listed(NUSMV_WORDS, name) &&
               !name_is_listed(OUR_CONSTANTS, name);
    case SYNTAX_SPIN:
        return is_ascii_word(name, LOWER_CASE) && !name_is_listed(SPIN_WORDS, name) &&
               !is_claim_label(name);
    case SYNTAX_TLA:
        return is_ascii_word(name, LETTERS) && !name_is_listed(TLA_WORDS, name) &&
               !name_is_listed(OUR_CONSTANTS, name) && strncmp(name, "WF_", 3) != 0 &&
               strncmp(name, "SF_", 3) != 0;
    default:
        return is_identifier(name) && !clashes_in_infix(names, name);
    }
}

/* `spin -f` takes no capitals, but `ltl { }` takes all but its operators. The C preprocessor owns
 * the names that start with an underscore and no small letter. */
bool name_is_identifier_of(ltl_syntax checker, const char *name) {
    if (checker == SYNTAX_SPIN && !strspn(name, LOWER_CASE)) {
        return is_ascii_word(name, LETTERS "_") && !name_is_listed(SPIN_CAPITALS, name) &&
               (*name != '_' || strspn(name + 1, LOWER_CASE));
    }
    if (checker == SYNTAX_NUSMV && strpbrk(name, NUSMV_MARKS)) {
        return strspn(name, LETTERS "_") && !name[strspn(name, ALPHANUMERIC "_" NUSMV_MARKS)];
    }
    if (checker == SYNTAX_NUSMV && is_ascii_word(name, LOWER_CASE)) {
        return !name_is_listed(NUSMV_SMALL_SYNTAX, name);
    }
    size_t underscores = checker == SYNTAX_TLA ? strspn(name, "_") : 0;
    return underscores ? is_ascii_word(name + underscores, LETTERS)
                       : may_stand_bare(checker, NULL, name);
}

static void write_renamed(text *out, const interner *names, const char *name) {
    size_t start = out->length;
    text_put(out, "p_");
    for (; *name; name++) {
        if (strchr(ALPHANUMERIC, *name)) {
            text_append(out, name, 1);
        } else if (*name == '_') {
            text_put(out, "__");
        } else {
            text_printf(out, "_%02X", (unsigned char)*name);
        }
    }
    while (interner_find(names, out->chars + start, out->length - start) != NOT_FOUND) {
        text_put(out, "_x");
    }
}

static int hex_value(char digit) {
    const char *digits = "0123456789ABCDEF";
    const char *found = digit ? strchr(digits, digit) : NULL;
    return found ? (int)(found - digits) : -1;
}

uint32_t name_before_renaming(text *spare, const interner *names, const char *chars,
                              size_t length) {
    if (length < 3 || memcmp(chars, "p_", 2) != 0) {
        return NOT_FOUND;
    }
    spare->length = 0;
    for (size_t at = 2; at < length; at++) {
        char byte = chars[at];
        if (byte == '_' && at + 2 < length && hex_value(chars[at + 1]) >= 0 &&
            hex_value(chars[at + 2]) >= 0) {
            byte = (char)(16 * hex_value(chars[at + 1]) + hex_value(chars[at + 2]));
            at += 2;
        } else if (byte == '_' && ++at < length && chars[at] == 'x') {
            break;
        }
        text_append(spare, &byte, 1);
    }
    uint32_t found = spare->length ? interner_find(names, spare->chars, spare->length) : NOT_FOUND;
    if (found == NOT_FOUND) {
        return NOT_FOUND;
    }
    const char *name = interner_string(names, found);
    spare->length = 0;
    write_renamed(spare, names, name);
    bool is_ever_renamed = !may_stand_bare(SYNTAX_NUSMV, names, name) ||
                           !may_stand_bare(SYNTAX_SPIN, names, name) ||
                           !may_stand_bare(SYNTAX_TLA, names, name);
    return is_ever_renamed && spare->length == length && memcmp(spare->chars, chars, length) == 0
               ? found
               : NOT_FOUND;
}

/* Typewriter fonts hold all of ASCII at its own codes. Braces prevent ligatures. */
static void write_latex(text *out, const char *name) {
    bool is_word = is_ascii_word(name, LETTERS);
    text_put(out, is_word ? "\\mathit{" : "\\texttt{");
    for (; *name; name++) {
        if (*name == ' ' || (is_word && *name == '_')) {
            text_printf(out, "\\%c", *name);
        } else if (strchr("\\{}$&#^_%~\"<>|", *name)) {
            text_printf(out, "\\symbol{%d}", *name);
        } else if (strchr("-`',", *name)) {
            text_printf(out, "{%c}", *name);
        } else {
            text_append(out, name, 1);
        }
    }
    text_put(out, "}");
}

void name_write(text *out, ltl_syntax syntax, const interner *names, const char *name) {
    if (syntax == SYNTAX_LATEX) {
        write_latex(out, name);
    } else if (may_stand_bare(syntax, names, name)) {
        text_put(out, name);
    } else if (NOTATIONS[syntax].model_checker) {
        write_renamed(out, names, name);
    } else {
        name_quote(out, name);
    }
}
