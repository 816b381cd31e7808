#include "read/table/meaning.h"

#include <string.h>

#include "ltl/expression_print.h"

enum {
    LONGEST_MEANING = 20000 /* bytes; definitions that use others could double it each */
};

static void enter(const table *t, uint32_t proposition, gloss given) {
    sample *s = t->r->file.traces;
    glossary_set(s->memory, &s->glosses, proposition, given);
}

void meaning_of_value(const table *t, uint32_t proposition, const column *c, const char *value) {
    arena *scratch = arena_child(t->r->scratch);
    variable_value constant = value_of_text(scratch, value);
    expression e = expression_of_test(scratch, c->name, &constant);
    e.nodes.items[1].is_namesake =
        interner_find(&t->r->file.columns, value, strlen(value)) != NOT_FOUND;
    enter(t, proposition, (gloss){expression_definition(scratch, &e), GLOSS_NAME});
    arena_free(scratch);
}

/* False if it cannot be written. A formula does not know `yes` for a truth value. */
static bool bind_leaf(const table *t, const definition *d, const operand *o, expr_node *leaf) {
    arena *memory = t->r->scratch;
    if (o->earlier) {
        leaf->value.text =
            o->earlier->meaning ? text_format(memory, "(%s)", o->earlier->meaning) : "";
        return o->earlier->meaning != NULL;
    }
    leaf->kind = o->of ? EXPR_VARIABLE : EXPR_CONSTANT;
    if (o->of) {
        leaf->value.text = o->of->name;
        leaf->is_namesake = o->needs_backquotes;
    } else if (o->is_truth && (d->name || is_truth_word(o->text))) {
        leaf->value = value_of_truth(o->number != 0);
    } else if (o->is_number && !o->is_truth && !o->as_text) {
        leaf->value = value_of_signed(memory, o->text);
        return leaf->value.kind != VALUE_NONE;
    } else {
        leaf->value = value_of_text(memory, o->text);
        leaf->is_guarded = !d->name && o->quote;
        leaf->is_namesake = table_find(t, o->text, o->place) != NULL;
    }
    return true;
}

/* It has no nodes if the definition cannot be written. */
static expression bound(const table *t, const definition *d) {
    expression e = {.memory = t->r->scratch};
    bool is_good = expression_root(&d->condition)->size <= EXPRESSION_MOST_NODES;
    for (size_t i = 0; i < d->condition.nodes.count && is_good; i++) {
        expr_node node = d->condition.nodes.items[i];
        is_good = expr_arity(node.kind) || bind_leaf(t, d, &d->operands[i], &node);
        expression_add(&e, node);
    }
    e.nodes.count = is_good ? e.nodes.count : 0;
    return e;
}

void meaning_of_definition(const table *t, definition *d) {
    expression e = bound(t, d);
    const char *written = e.nodes.count ? expression_definition(e.memory, &e) : NULL;
    if (written && strlen(written) <= LONGEST_MEANING) {
        d->meaning = written;
        enter(t, d->proposition, (gloss){written, GLOSS_NAME});
    }
}

/* The column of `column = text`, if it gives a proposition for each text and lacks this one. */
static const column *column_lacking(const table *t, const expression *e) {
    const expr_node *subject = expression_subject(e);
    const column *c = subject ? table_find(t, subject->value.text, subject->place) : NULL;
    const char *value = c ? expr_operand(e, expression_root(e), 1)->value.text : "";
    return *value && c->kind == COLUMN_TEXT && !c->ignored &&
                   interner_find(&c->values, value, strlen(value)) == NOT_FOUND
               ? c
               : NULL;
}

static bool is_boolean(const void *data, const char *name) {
    const table *t = data;
    bool holds_text = false;
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        holds_text |= c->kind == COLUMN_TEXT && strcmp(c->name, name) == 0;
    }
    return !holds_text;
}

void meaning_of_comparison(const table *t, definition *d, gloss_index *known) {
    expression e = bound(t, d);
    d->is_negated =
        e.nodes.count &&
        expression_normalise(&e, &(variable_finder){.is_boolean = is_boolean, .data = t});
    if (!e.nodes.count || gloss_find(known, &e) != NOT_FOUND) {
        return;
    }
    const column *open = column_lacking(t, &e);
    expr_node *value = open ? expr_operand(&e, expression_root(&e), 1) : NULL;
    if (open && !value->quote) {
        return; /* another file may have it */
    }
    if (open && value->value.kind == VALUE_SYMBOL) {
        value->value.kind = VALUE_STRING; /* so that it reads back */
    }
    define_check_texts(t, d);
    const char *name = open ? text_format(e.memory, "%s_%s", open->name, value->value.text)
                            : expression_name(e.memory, &e);
    if (table_add_name(t, name)) {
        d->proposition = sample_propositions(t->r->file.traces) - 1;
        enter(t, d->proposition,
              (gloss){expression_definition(e.memory, &e), open ? GLOSS_NAME : GLOSS_EXPRESSION});
    }
}
