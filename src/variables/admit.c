#include "variables/admit.h"

#include <string.h>

#include "base/budget.h"
#include "base/suggest.h"
#include "ltl/expression_print.h"
#include "ltl/path.h"
#include "variables/choice.h"
#include "variables/finder.h"

enum {
    SORT_TRUTH = 1,
    SORT_NUMBER = 2,
    SORT_TEXT = 4
};

typedef struct {
    arena *scratch;
    const task_file *file;
    expression *e;
    unsigned *sorts; /* by node: those that its values may have */
} applicant;

static void offer_all(suggestion *hint, const interner *names) {
    for (uint32_t i = 0; i < interner_count(names); i++) {
        suggestion_offer(hint, interner_string(names, i));
        budget_poll_between(i * (size_t)64, (i + 1) * (size_t)64);
    }
}

/* Takes NULL. */
static const char *shown(const applicant *c, const char *name) {
    return name ? name_shown(c->scratch, name) : "";
}

static noreturn void raise_unknown(const applicant *c, span place, const char *name) {
    const task_file *file = c->file;
    suggestion hint = {.typed = name, .length = strlen(name)};
    offer_all(&hint, &file->columns);
    if (file->store) {
        offer_all(&hint, &file->store->profile.sets);
        offer_all(&hint, &file->recorded->variables);
    }
    if (hint.nearest && strcmp(hint.nearest, name) == 0 && !finder_column(file, name)) {
        SPAN_RAISE(place, "'%s' is a set; test a member, as in 'p in %s'", shown(c, name),
                   shown(c, name));
    }
    SPAN_RAISE(place, "unknown %s '%s'; the nearest is '%s'", file->store ? "variable" : "column",
               shown(c, name), shown(c, hint.nearest));
}

static uint32_t variable_of(const applicant *c, const char *name) {
    return finder_variable(c->file->recorded, name);
}

static const char *name_of(const applicant *c, const expr_node *node) {
    expression part = expression_part(c->e, node);
    return shown(c, expression_name(c->scratch, &part));
}

/* Short words, and those that differ only in a number, are near each other by design. */
static bool is_slip(const suggestion *hint) {
    if (!hint->nearest || !suggestion_if_close(hint)) {
        return false;
    }
    size_t stem = strcspn(hint->typed, "0123456789");
    bool is_numbered = stem == strcspn(hint->nearest, "0123456789") &&
                       strncmp(hint->typed, hint->nearest, stem) == 0;
    return !is_numbered && (hint->length > 2 || hint->distance == 0);
}

static void note_absent(const applicant *c, const expr_node *node, const char *nearest) {
    variable_update *u = c->file->store->update;
    if (u) {
        const char *hint =
            nearest ? text_format(u->scratch, "; the nearest is '%s'", shown(c, nearest)) : "";
        VEC_PUSH(u->scratch, u->notes,
                 text_format(u->scratch,
                             "'%s' never occurs in the traces, so it is false at every step%s",
                             name_of(c, node), hint));
    }
}

/* A string may be written as a word, and the other way round. */
static const char *other_member(const applicant *c, const char *name, size_t set) {
    int element = (int)(set - strlen(" in "));
    return *name == '"' ? text_format(c->scratch, "%.*s in %s", element - 2, name + 1, name + set)
                        : text_format(c->scratch, "\"%.*s\" in %s", element, name, name + set);
}

static void check_member(const applicant *c, expr_node *node, size_t set) {
    const history *h = c->file->recorded;
    const char *name = node->value.text;
    const char *other = other_member(c, name, set);
    if (variable_of(c, other) != NOT_FOUND) {
        node->value.text = interner_string(&h->variables, variable_of(c, other));
        return;
    }
    if (interner_find(&c->file->store->profile.sets, name + set, strlen(name + set)) == NOT_FOUND) {
        if (variable_of(c, name + set) != NOT_FOUND) {
            SPAN_RAISE(node->place, "'%s' is no set", shown(c, name + set));
        }
        raise_unknown(c, node->place, name + set);
    }
    if (variable_of(c, arena_string(c->scratch, name, set - strlen(" in "))) != NOT_FOUND) {
        SPAN_RAISE(node->place, "before a variable's set, only a constant is supported");
    }
    suggestion hint = {.typed = name, .length = strlen(name)};
    offer_all(&hint, &h->variables);
    note_absent(c, node, hint.nearest);
}

static unsigned sorts_of_kinds(unsigned kinds) {
    return (kinds & 1U << VALUE_BOOLEAN ? SORT_TRUTH : 0U) |
           (kinds & (1U << VALUE_INTEGER | 1U << VALUE_REAL) ? SORT_NUMBER : 0U) |
           (kinds & (1U << VALUE_SYMBOL | 1U << VALUE_STRING) ? SORT_TEXT : 0U);
}

static void refuse_computed_index(const applicant *c, const expr_node *node) {
    for (const char *at = node->value.text; (at = strchr(at, '['));) {
        at++;
        if (interner_find(&c->file->recorded->variables, at, path_word_length(at)) != NOT_FOUND) {
            SPAN_RAISE(node->place, "a computed index is not supported; write a constant");
        }
    }
}

static unsigned check_variable(const applicant *c, expr_node *node) {
    const variable_store *store = c->file->store;
    uint32_t v = variable_of(c, node->value.text);
    size_t set = member_set_offset(node->value.text);
    if (v == NOT_FOUND && set) {
        check_member(c, node, set);
        return SORT_TRUTH;
    }
    if (v == NOT_FOUND) {
        refuse_computed_index(c, node);
        raise_unknown(c, node->place, node->value.text);
    }
    node->value.text = interner_string(&c->file->recorded->variables, v);
    variable_kind kind = c->file->recorded->kinds.items[v];
    if (store->update) {
        choice_use(store->update, v);
    }
    const variable_profile *p = &store->profile.of[v];
    unsigned sorts = sorts_of_kinds(p->kinds);
    bool is_bit = kind == VARIABLE_BIT && sorts == SORT_NUMBER;
    /* Spin prints an mtype that was never set as 0. */
    bool is_unset = is_bit && p->values.count == 1 &&
                    !value_is_true(&c->file->recorded->values.items[p->values.items[0]]);
    return !sorts || is_unset ? SORT_TRUTH | SORT_NUMBER | SORT_TEXT
                              : sorts | (is_bit ? SORT_TRUTH : 0U);
}

static const char *noun_of(unsigned sorts) {
    return sorts & SORT_TEXT ? "a symbol or a text" : sorts & SORT_NUMBER ? "a number" : "Boolean";
}

static unsigned sorts_of(const applicant *c, const expr_node *node) {
    return c->sorts[node - c->e->nodes.items];
}

static void require_sort(const applicant *c, const expr_node *node, unsigned sort) {
    if (!(sorts_of(c, node) & sort)) {
        const char *name = name_of(c, node);
        SPAN_RAISE(node->place, "'%s' is %s, and not %s%s", name, noun_of(sorts_of(c, node)),
                   noun_of(sort), sort == SORT_TRUTH ? "; compare it with a value" : "");
    }
}

/* The constant takes the model's spelling, which its tool will want back. */
static void check_value(const applicant *c, const expr_node *equality, const variable_profile *p) {
    const history *h = c->file->recorded;
    expr_node *constant = expr_operand(c->e, equality, 1);
    suggestion hint = {.typed = constant->value.text, .length = strlen(constant->value.text)};
    for (size_t i = 0; i < p->values.count; i++) {
        const variable_value *v = &h->values.items[p->values.items[i]];
        if (v->kind != VALUE_BOOLEAN && constant->value.kind != VALUE_BOOLEAN &&
            value_compare(v, &constant->value) == ORDER_EQUAL) {
            constant->value = *v;
            return;
        }
        if (value_is_text(v)) {
            suggestion_offer(&hint, v->text);
        }
    }
    if (!value_is_text(&constant->value)) {
        return;
    }
    constant->value.kind = profile_has(p, VALUE_STRING) ? VALUE_STRING : VALUE_SYMBOL;
    if (!profile_is_complete(p)) {
        return;
    }
    constant->is_guarded = is_slip(&hint);
    if (constant->is_guarded && constant->quote != '\'') {
        SPAN_RAISE(constant->place,
                   "'%s' never holds '%s'; the nearest is '%s'. For a value that never "
                   "occurs, put it in single quotes",
                   name_of(c, expr_operand(c->e, equality, 0)), shown(c, hint.typed),
                   shown(c, hint.nearest));
    }
    note_absent(c, equality, hint.nearest);
}

static void check_equality(const applicant *c, const expr_node *equality) {
    const expr_node *left = expr_operand(c->e, equality, 0);
    expr_node *right = expr_operand(c->e, equality, 1);
    if (!(sorts_of(c, left) & sorts_of(c, right))) {
        if (right->value.kind == VALUE_SYMBOL) {
            raise_unknown(c, right->place, right->value.text);
        }
        SPAN_RAISE(right->place, "'%s' is %s, and cannot be compared with %s, which is %s",
                   name_of(c, left), noun_of(sorts_of(c, left)), name_of(c, right),
                   noun_of(sorts_of(c, right)));
    }
    uint32_t v = left->kind == EXPR_VARIABLE ? variable_of(c, left->value.text) : NOT_FOUND;
    if (v == NOT_FOUND || right->kind != EXPR_CONSTANT) {
        return;
    }
    if (right->value.kind == VALUE_BOOLEAN && c->file->recorded->kinds.items[v] == VARIABLE_BIT) {
        right->value = value_of_number(c->scratch, value_is_true(&right->value) ? "1" : "0", 1);
    }
    check_value(c, equality, &c->file->store->profile.of[v]);
}

static unsigned check_node(const applicant *c, expr_node *node) {
    if (node->kind == EXPR_VARIABLE) {
        return check_variable(c, node);
    }
    if (node->kind == EXPR_CONSTANT) {
        return sorts_of_kinds(1U << node->value.kind);
    }
    if (node->kind == EXPR_EQUAL) {
        check_equality(c, node);
        return SORT_TRUTH;
    }
    unsigned branches = 0;
    for (unsigned side = 0; side < expr_arity(node->kind); side++) {
        const expr_node *operand = expr_operand(c->e, node, side);
        if (node->kind == EXPR_CHOICE && side > 0) {
            branches |= sorts_of(c, operand);
        } else {
            require_sort(c, operand, expr_takes_truth(node->kind, side) ? SORT_TRUTH : SORT_NUMBER);
        }
    }
    return branches ? branches : expr_is_arithmetic(node->kind) ? SORT_NUMBER : SORT_TRUTH;
}

static uint32_t admit_recorded(const applicant *c) {
    const task_file *file = c->file;
    for (size_t i = 0; i < c->e->nodes.count; i++) {
        c->sorts[i] = check_node(c, &c->e->nodes.items[i]);
    }
    const expr_node *root = expression_root(c->e);
    require_sort(c, root, SORT_TRUTH);
    variable_update *u = file->store->update;
    gloss_index index = task_index(c->scratch, file);
    uint32_t found = gloss_find(u ? &u->known : &index, c->e);
    if (found != NOT_FOUND) {
        return found;
    }
    if (!u) {
        SPAN_RAISE(root->place,
                   "'%s' is no proposition yet, and the run has started; give it in "
                   "the option 'mention'",
                   name_of(c, root));
    }
    gloss_form form = choice_form(file->recorded, c->e);
    if (form == GLOSS_ACTION && u->options->is_for_model) {
        SPAN_RAISE(root->place, "the model has no expression for an action, so a formula for its "
                                "checker cannot speak of one");
    }
    coverage_require(&u->valueless, c->e, true);
    return variables_add(u, c->e, form);
}

/* A table has made a proposition of each comparison that it was given, but for a text that it
 * lacks, since another file may have that. */
static noreturn void refuse_for_table(const applicant *c) {
    const sample *s = c->file->traces;
    for (const expr_node *node = c->e->nodes.items; node <= expression_root(c->e); node++) {
        if (node->kind == EXPR_VARIABLE && !finder_column(c->file, node->value.text)) {
            raise_unknown(c, node->place, node->value.text);
        }
    }
    const expr_node *root = expression_root(c->e);
    const expr_node *subject = expression_subject(c->e);
    const expr_node *value = subject ? expr_operand(c->e, root, 1) : NULL;
    const char *stem = subject ? text_format(c->scratch, "%s_", subject->value.text) : "";
    if (!subject || !finder_has_texts(c->file, subject->value.text)) {
        SPAN_RAISE(root->place,
                   "a table keeps no cells, so it must be given '%s' before it is "
                   "read; add the formula with --mention",
                   name_of(c, root));
    }
    suggestion hint = {.typed = value->value.text, .length = strlen(value->value.text)};
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        const char *name = interner_string(&s->names, p);
        if (strncmp(name, stem, strlen(stem)) == 0) {
            suggestion_offer(&hint, name + strlen(stem));
        }
    }
    SPAN_RAISE(value->place,
               "column '%s' never holds '%s'; the nearest is '%s'. If you mean this text, "
               "put it in quotes",
               shown(c, subject->value.text), shown(c, hint.typed), shown(c, hint.nearest));
}

/* To a column of texts, 404 and "404" are the same, and so are FALSE and "FALSE". */
static uint32_t find_as_text(const applicant *c) {
    const expr_node *subject = expression_subject(c->e);
    const char *column = subject ? subject->value.text : "";
    if (!finder_column(c->file, column)) {
        return NOT_FOUND;
    }
    expression e = expression_part(c->e, expression_root(c->e));
    variable_value *constant = &expr_operand(&e, expression_root(&e), 1)->value;
    *constant = value_of_text(c->scratch, constant->text);
    gloss_index index = task_index(c->scratch, c->file);
    return gloss_find(&index, &e);
}

static uint32_t admit_comparison(const void *data, expression *e) {
    applicant c = {e->memory, data, e, ARENA_ARRAY(e->memory, unsigned, e->nodes.count)};
    uint32_t found = find_as_text(&c);
    if (found == NOT_FOUND && !c.file->store) {
        refuse_for_table(&c);
    }
    return found == NOT_FOUND ? admit_recorded(&c) : found;
}

/* A column that is Boolean in one table and holds texts in another gives propositions for each. */
static const char *find_comparable(const void *data, const expr_node *word) {
    const task_file *file = data;
    const char *name = task_finder(file).find(file, word);
    uint32_t plain = name ? interner_find(&file->traces->names, name, strlen(name)) : NOT_FOUND;
    if (plain != NOT_FOUND && !gloss_of(&file->traces->glosses, plain).definition &&
        word->place.in && finder_has_texts(file, name)) {
        SPAN_RAISE(
            word->place,
            "'%s' is Boolean in one file and holds texts in another, so it cannot be compared",
            name);
    }
    return name;
}

void variables_lend(const task_file *file, formula_context *context) {
    context->glosses = &file->traces->glosses;
    context->recorded = file->store ? &file->recorded->variables : NULL;
    if (file->store || interner_count(&file->columns)) {
        context->variables = task_finder(file);
        context->variables.find = find_comparable;
        context->admit = admit_comparison;
    }
}
