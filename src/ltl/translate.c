#include "ltl/translate.h"

#include <string.h>

#include "ltl/atom_forms.h"
#include "ltl/name.h"

static op_set operators_below_root(arena *scratch, const formula *f) {
    const bool *reached = formula_reached(scratch, f);
    op_set used = 0;
    for (uint32_t node = 0; node < f->count; node++) {
        used |= reached[node] ? OP_BIT(f->nodes[node].op) : 0;
    }
    return used;
}

/* a W b is b R (a | b). */
static formula without_weak_until(arena *memory, const formula *f) {
    formula_pool pool = pool_new(memory, false);
    uint32_t *numbers = ARENA_ARRAY(memory, uint32_t, f->count);
    for (uint32_t node = 0; node <= f->root; node++) {
        ltl_node at = f->nodes[node];
        if (at.op == OP_WEAK_UNTIL) {
            uint32_t either = pool_mapped(&pool, (ltl_node){OP_OR, at.left, at.right}, numbers);
            numbers[node] = pool_node(&pool, OP_RELEASE, numbers[at.right], either);
        } else {
            numbers[node] = pool_mapped(&pool, at, numbers);
        }
    }
    return pool_extract(memory, &pool, numbers[f->root]);
}

formula translate_operators(arena *memory, const print_request *request) {
    const notation *target = &NOTATIONS[request->syntax];
    op_set used = operators_below_root(memory, request->f);
    bool rewrite = op_set_has(used, OP_WEAK_UNTIL) && !target->words[OP_WEAK_UNTIL].before &&
                   target->words[OP_RELEASE].before;
    used &= rewrite ? ~OP_BIT(OP_WEAK_UNTIL) : used;
    text lacking = {.memory = memory};
    FOR_EACH_OPERATOR(op, used & ALL_OPS) {
        if (!target->words[op].before) {
            text_printf(&lacking, "%s%s", lacking.length ? " or " : "", OPERATORS[op].symbol);
        }
    }
    if (lacking.length) {
        fault_raise(LTLEARN_BAD_INPUT, "cannot write the formula as %s: %s has no %s", target->name,
                    target->tool, text_string(&lacking));
    }
    return rewrite ? without_weak_until(memory, request->f) : *request->f;
}

static bool is_ascii(const char *name) {
    while (*name && (unsigned char)*name < 0x80) {
        name++;
    }
    return !*name;
}

static void note_name(arena *scratch, const print_request *request, uint32_t proposition) {
    const notation *target = &NOTATIONS[request->syntax];
    const char *name = interner_string(request->names, proposition);
    atom_form written = atom_write(scratch, request, proposition);
    if (target->model_checker && !written.is_expression && strcmp(written.text, name) != 0) {
        request->note(request->note_data,
                      text_format(scratch, "%s cannot spell the name %s, so it is written %s",
                                  target->tool, name_quoted(scratch, name), written.text));
    }
    if (request->syntax == SYNTAX_LATEX && !is_ascii(name)) {
        request->note(
            request->note_data,
            text_format(scratch,
                        "pdflatex may refuse the name %s, which goes beyond ASCII; lualatex and "
                        "xelatex take it with a font that has its characters",
                        name_quoted(scratch, name)));
    }
}

static void note_names(arena *scratch, const print_request *request) {
    const bool *reached = formula_reached(scratch, request->f);
    for (uint32_t node = 0; node < request->f->count; node++) {
        if (reached[node] && request->f->nodes[node].op == OP_ATOM) {
            note_name(scratch, request, request->f->nodes[node].left);
        }
    }
}

/* The first of these operators that is a shift, or OP_ATOM. */
static ltl_op shift_among(op_set used) {
    FOR_EACH_OPERATOR(op, used) {
        if (op_is_shift(op)) {
            return op;
        }
    }
    return OP_ATOM;
}

/* Without a shift, it makes no difference to repeat the last step of a finite trace. */
static const char *meaning_on_finite_traces(arena *scratch, ltl_op shift) {
    if (shift == OP_ATOM) {
        return "the formula means the same there if a finite trace repeats its last step";
    }
    return text_format(scratch, "%s is %s at the last step of a finite trace, which it cannot say",
                       OPERATORS[shift].symbol, OPERATORS[shift].weak ? "true" : "false");
}

void translate_notes(arena *scratch, const print_request *request) {
    const notation *target = &NOTATIONS[request->syntax];
    if (!request->note) {
        return;
    }
    op_set used = operators_below_root(scratch, request->f);
    if (request->syntax == SYNTAX_SPOT && request->finite && op_set_has(used, OP_WEAK_NEXT)) {
        request->note(request->note_data, "WX is written as Spot's X, which ltlearn reads back as "
                                          "its own, strong X, unless --syntax spot is given");
    }
    if (target->tool) {
        note_names(scratch, request);
    }
    if (!target->model_checker) {
        return;
    }
    ltl_op shift = shift_among(used);
    if (request->finite && op_set_is_temporal(used)) {
        const char *meaning = meaning_on_finite_traces(scratch, shift);
        request->note(request->note_data, text_format(scratch, "%s has only infinite traces; %s",
                                                      target->tool, meaning));
    }
    if (request->syntax == SYNTAX_SPIN && shift != OP_ATOM) {
        request->note(request->note_data, "Spin translates X only if it was built with -DNXT");
    }
}
