#include "ltl/atom_forms.h"

#include "ltl/comparison.h"
#include "ltl/expression_print.h"
#include "ltl/name_forms.h"
#include "ltl/path.h"

static atom_form by_name(arena *memory, const print_request *request, const char *name) {
    text out = {.memory = memory};
    name_write(&out, request->syntax, request->names, name);
    return (atom_form){.text = text_string(&out)};
}

static atom_form bracketed(arena *memory, const char *written) {
    return (atom_form){text_format(memory, "(%s)", written), .is_expression = true};
}

static atom_form for_checker(const print_request *request, const expression *e) {
    const expr_node *root = expression_root(e);
    const char *written = expression_print(e->memory, e, request->syntax);
    bool is_simple = root->kind == EXPR_VARIABLE && !member_set_offset(root->value.text);
    return !written || is_simple ? (atom_form){written, .is_expression = true}
                                 : bracketed(e->memory, written);
}

/* A connective at the root reads back as one of the formula, between other propositions. That will
 * do only for a definition, whose table can make those. */
static atom_form for_us(const print_request *request, const expression *e, gloss given,
                        const char *name) {
    bool is_defined = given.definition && given.form == GLOSS_NAME;
    const expr_node *root = expression_root(e);
    const char *written = given.definition && !is_defined ? name : expression_name(e->memory, e);
    bool is_variable = root->kind == EXPR_VARIABLE;
    if (NOTATIONS[request->syntax].tool ||
        (is_variable && (!is_path(written) || !written[path_word_length(written)]))) {
        return by_name(e->memory, request, written);
    }
    if (!comparison_reads_back(e)) {
        return (atom_form){0};
    }
    if (is_variable || expr_is_relation(root->kind)) {
        return (atom_form){written, true, !is_variable || member_set_offset(written)};
    }
    return is_defined || root->kind == EXPR_CHOICE ? bracketed(e->memory, written) : (atom_form){0};
}

atom_form atom_write(arena *memory, const print_request *request, uint32_t proposition) {
    const char *name = interner_string(request->names, proposition);
    gloss given = gloss_of(request->glosses, proposition);
    atom_form form = {0};
    expression e;
    if ((given.form != GLOSS_NAME || request->expands) && request->syntax != SYNTAX_PREFIX &&
        gloss_read(memory, given, name, NULL, &e)) {
        if (!NOTATIONS[request->syntax].model_checker) {
            form = for_us(request, &e, given, name);
        } else if (given.form != GLOSS_ACTION) {
            form = for_checker(request, &e);
        }
    }
    return form.text ? form : by_name(memory, request, name);
}
