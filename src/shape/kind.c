#include "shape/kind.h"

#include <string.h>

#include "base/suggest.h"
#include "read/scan.h"

const char *operator_union(arena *memory, op_set operators, const char *joint) {
    text sets = {.memory = memory};
    FOR_EACH_OPERATOR(op, operators) {
        text_printf(&sets, "%s%s%s", sets.length ? joint : "", op_yields(op) ? "@" : "",
                    OPERATORS[op].set_name);
    }
    return text_string(&sets);
}

static bool hides_negation(ltl_op op) {
    return OPERATORS[op].arity == 2 &&
           (op_polarity(op, INPUT_LEFT) | op_polarity(op, INPUT_RIGHT)) & POLARITY_NEGATIVE;
}

void kind_write_none(text *out, const char *set, op_set operators) {
    const char *banned = operator_union(out->memory, operators, " + ");
    text_printf(out,
                strchr(banned, '+') ? "    no %s.*(l + r) & (%s)\n" : "    no %s.*(l + r) & %s\n",
                set, banned);
}

static void write_negations(text *out, const char *set) {
    text_printf(out, "    (%s.*(l + r) & Neg).l in Literal\n", set);
}

static void write_two_levels(text *out, const char *set, const char *outer, const char *inner) {
    text_printf(out, "    %s.*(l + r) in Literal + Neg + And + Or\n", set);
    write_negations(out, set);
    text_printf(out, "    no (%s.*(l + r) & %s).(l + r) & %s\n", set, inner, outer);
}

void kind_write(text *out, formula_kind kind, const char *set, op_set operators) {
    switch (kind) {
    case KIND_ANY:
        break;
    case KIND_ATOM:
        text_printf(out, "    %s in Literal\n", set);
        break;
    case KIND_LITERAL:
        text_printf(out, "    %s in Literal + Neg\n    %s.^(l + r) in Literal\n", set, set);
        break;
    case KIND_BOOL:
        kind_write_none(out, set, op_set_where(operators, op_is_temporal));
        break;
    case KIND_CNF:
        write_two_levels(out, set, "And", "Or");
        break;
    case KIND_DNF:
        write_two_levels(out, set, "Or", "And");
        break;
    case KIND_NNF:
        kind_write_none(out, set, op_set_where(operators, hides_negation));
        write_negations(out, set);
        break;
    }
}

size_t word_choose(arena *scratch, span word, const char *const *words, size_t count,
                   const char *what) {
    suggestion hint = {.typed = word.in->chars + word.start, .length = word.end - word.start};
    text all = {.memory = scratch};
    for (size_t i = 0; i < count; i++) {
        if (!words[i]) {
            continue;
        }
        if (span_is(word, words[i])) {
            return i;
        }
        suggestion_offer(&hint, words[i]);
        const char *before = i + 1 < count ? ", " : " or ";
        text_printf(&all, "%s%s", all.length ? before : "", words[i]);
    }
    const char *nearest = hint.length ? suggestion_if_close(&hint) : NULL;
    if (nearest) {
        SPAN_RAISE(word, "unknown %s; did you mean '%s'?", what, nearest);
    }
    SPAN_RAISE(word, "expected a %s: %s", what, text_string(&all));
}

void operator_require(op_set operators, ltl_op op, const source *in, size_t at) {
    if (!op_set_has(operators, op)) {
        source_raise(in, at, "this needs %s, which the task leaves out; --operators can add it",
                     OPERATORS[op].symbol);
    }
}
