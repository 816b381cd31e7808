#include "ltl/name_forms.h"

#include <string.h>
#include <strings.h>

#include "ltl/name.h"
#include "ltl/operator.h"

#define LOWER_CASE "abcdefghijklmnopqrstuvwxyz"
#define LETTERS LOWER_CASE "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define ALPHANUMERIC LETTERS "0123456789"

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

static const char TLA_WORDS[] =
    "ACTION ASSUME ASSUMPTION AXIOM BOOLEAN BY CASE CHOOSE CONSTANT CONSTANTS COROLLARY DEF DEFINE "
    "DEFS DOMAIN ELSE ENABLED EXCEPT EXTENDS FALSE HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL "
    "MODULE NEW OBVIOUS OMITTED ONLY OTHER PICK PROOF PROPOSITION PROVE QED RECURSIVE STATE STRING "
    "SUBSET SUFFICES TAKE TEMPORAL THEN THEOREM TRUE UNCHANGED UNION USE VARIABLE VARIABLES WITH "
    "WITNESS";

static bool is_listed(const char *words, const char *name) {
    size_t length = strlen(name);
    for (; *words; words += strspn(words, " ")) {
        size_t word = strcspn(words, " ");
        if (word == length && memcmp(words, name, length) == 0) {
            return true;
        }
        words += word;
    }
    return false;
}

static bool is_identifier(const char *name) {
    return !name[identifier_length(name, strlen(name))];
}

static bool is_ascii_word(const char *name, const char *initials) {
    return strspn(name, initials) > 0 && !name[strspn(name, ALPHANUMERIC "_")];
}

static void write_or_quote(text *out, const char *name, bool bare) {
    if (bare) {
        text_put(out, name);
    } else {
        name_quote(out, name);
    }
}

/* A name such as R is clear, unless a unary operator before it could be a name as well. */
static bool clashes_in_infix(const interner *names, const char *name) {
    ltl_op op = operator_spelt(name, strlen(name));
    if (OPERATORS[op].arity < 2) {
        return op != OP_ATOM;
    }
    FOR_EACH_OPERATOR(unary, ALL_OPS) {
        const char *symbol = OPERATORS[unary].symbol;
        if (OPERATORS[unary].arity == 1 && is_identifier(symbol) &&
            interner_find(names, symbol, strlen(symbol)) != NOT_FOUND) {
            return true;
        }
    }
    return false;
}

void name_write_infix(text *out, const interner *names, const char *name) {
    write_or_quote(out, name, is_identifier(name) && !clashes_in_infix(names, name));
}

/* Operators are followed by a bracket, so only the constants can be mistaken. */
void name_write_prefix(text *out, const interner *names, const char *name) {
    (void)names;
    write_or_quote(out, name, is_identifier(name) && !is_listed("true false", name));
}

void name_write_spot(text *out, const interner *names, const char *name) {
    (void)names;
    bool clashes = strspn(name, "FGX") > 0 || is_listed(SPOT_WORDS, name) ||
                   strcasecmp(name, "true") == 0 || strcasecmp(name, "false") == 0;
    write_or_quote(out, name, is_ascii_word(name, LETTERS "_") && !clashes);
}

void name_write_english(text *out, const interner *names, const char *name) {
    (void)names;
    write_or_quote(out, name, is_ascii_word(name, LETTERS) && !is_listed(ENGLISH_WORDS, name));
}

static void write_or_rename(text *out, const interner *names, const char *name, bool legal) {
    if (legal) {
        text_put(out, name);
        return;
    }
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

void name_write_nusmv(text *out, const interner *names, const char *name) {
    write_or_rename(out, names, name,
                    is_ascii_word(name, LETTERS "_") && !is_listed(NUSMV_WORDS, name));
}

void name_write_spin(text *out, const interner *names, const char *name) {
    write_or_rename(out, names, name,
                    is_ascii_word(name, LOWER_CASE) && !is_listed(SPIN_WORDS, name));
}

void name_write_tla(text *out, const interner *names, const char *name) {
    bool is_fairness = strncmp(name, "WF_", 3) == 0 || strncmp(name, "SF_", 3) == 0;
    write_or_rename(out, names, name,
                    is_ascii_word(name, LETTERS) && !is_listed(TLA_WORDS, name) && !is_fairness);
}

/* Typewriter fonts hold all of ASCII at its own codes. Braces prevent ligatures. */
void name_write_latex(text *out, const interner *names, const char *name) {
    (void)names;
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
