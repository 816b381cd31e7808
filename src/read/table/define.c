#include "read/table/define.h"

#include <string.h>

#include "base/suggest.h"
#include "base/text.h"
#include "ltl/expression_parse.h"
#include "ltl/expression_print.h"
#include "ltl/path.h"
#include "read/table/survey.h"

static operand operand_of(const table *t, const expr_node *leaf) {
    operand o = {.place = leaf->place, .text = leaf->value.text, .quote = leaf->quote};
    cell_value number;
    if (!o.quote && cell_number((cell){o.text, strlen(o.text)}, &number)) {
        if (strchr(o.text, ',') || !number.valid[DECIMAL_POINT]) {
            SPAN_RAISE(o.place, "write a number with a decimal point and no thousands separator");
        }
        o.is_number = true;
        o.number = number.value[DECIMAL_POINT];
    } else if (leaf->kind == EXPR_CONSTANT) {
        o.is_number = true;
        o.number = leaf->value.number;
    } else if (o.quote != '\'') {
        o.of = table_find(t, o.text, o.place);
    }
    if (o.quote == '`' && !o.of) {
        table_raise_unknown(t, o.text, o.place);
    }
    return o;
}

static bool holds_text(const operand *o) {
    return o->of && (o->of->kind == COLUMN_TEXT || o->of->kind == COLUMN_TIMESTAMP);
}

static bool is_text(const operand *o) {
    return !o->of && !o->is_number;
}

/* Beside a Boolean column, `true` and `no` are the numbers 1 and 0. */
static void read_truth_word(operand *word, const operand *other) {
    if (is_text(word) && other->of && other->of->kind == COLUMN_BOOLEAN) {
        truth_value value = cell_truth_word((cell){word->text, strlen(word->text)});
        word->is_number = word->is_truth = value != TRUTH_NEITHER;
        word->number = value == TRUTH_TRUE;
    }
}

/* Beside 50%, a plain 40 may mean 40% or 4000%. */
static void require_percent_sign(const column *c, const operand *constant) {
    if (c->seen->percentage.shown && constant->number != 0 && !strchr(constant->text, '%')) {
        SPAN_RAISE(constant->place,
                   "column '%s' holds percentages such as %s; write this number with %% too",
                   c->name, c->seen->percentage.shown);
    }
}

static const char *asker_of(const operand *o) {
    return strcmp(o->place.in->origin, "--define") == 0 ? "--define" : "a comparison";
}

static void use_as_number(const table *t, const operand *o, const operand *other) {
    if (is_text(o) && o->quote == '\'') {
        SPAN_RAISE(o->place, "expected a number or a column, and not a text");
    }
    if (is_text(o)) {
        table_raise_unknown(t, o->text, o->place);
    }
    if (o->of && !is_text(other)) {
        survey_require_numbers(t, o->of, asker_of(o));
        require_percent_sign(o->of, other);
        /* Also if it has only 0 and 1, since in another file of the task it may have more. */
        o->of->compared |= !other->is_truth;
    }
}

static void use_as_text(const operand *o, const operand *other) {
    if (!o->of) {
        return;
    }
    if (o->of->kind == COLUMN_BOOLEAN || o->of->kind == COLUMN_NUMBER) {
        SPAN_RAISE(o->place, "column '%s' holds %s, and cannot be compared with the text in '%s'",
                   o->of->name, o->of->kind == COLUMN_NUMBER ? "numbers" : "truth values",
                   other->text);
    }
    o->of->kind = COLUMN_TEXT;
    o->of->may_be_empty |= is_text(other) && !*other->text;
}

static bool compares_texts(const operand *o, const operand *other) {
    return holds_text(o) || (o->of && o->of->kind == COLUMN_MIXED && is_text(other));
}

static void use_in_comparison(const table *t, operand *left, bool is_equality, operand *right) {
    if (!left->of && !right->of) {
        const operand *name = is_text(left) && left->quote != '\'' ? left : right;
        if (is_text(name) && name->quote != '\'') {
            table_raise_unknown(t, name->text, name->place);
        }
        SPAN_RAISE(left->place,
                   "this compares no column; a column's name goes in double quotes or in none");
    }
    read_truth_word(left, right);
    read_truth_word(right, left);
    bool texts = is_equality && (compares_texts(left, right) || compares_texts(right, left));
    if (texts && left->of && right->of && right->quote != '`' && !holds_text(right)) {
        SPAN_RAISE(right->place,
                   "'%s' is a column without text; for the text, write it in single quotes",
                   right->text);
    }
    if (texts) {
        use_as_text(left, right);
        use_as_text(right, left);
    } else {
        use_as_number(t, left, right);
        use_as_number(t, right, left);
    }
    right->needs_backquotes = texts && left->of && right->quote == '`';
    left->as_text = right->as_text = texts;
}

static const definition *definition_named(const definitions *all, const char *name) {
    for (const definition *d = all->items; d < all->items + all->count; d++) {
        if (d->name && strcmp(d->name, name) == 0) {
            return d;
        }
    }
    return NULL;
}

/* A name that stands alone is an earlier definition, or else a Boolean column. */
static void use_as_truth(const definitions *all, operand *name) {
    const table *t = all->t;
    const definition *earlier = definition_named(all, name->text);
    if (earlier) {
        *name = (operand){.text = name->text, .earlier = earlier};
        return;
    }
    if (!name->of) {
        table_raise_unknown(t, name->text, name->place);
    }
    if (name->of->kind == COLUMN_MIXED) {
        survey_raise_mixed(t, name->of);
    }
    if (name->of->kind != COLUMN_BOOLEAN) {
        SPAN_RAISE(name->place, "column '%s' is not Boolean; compare it, as in %s %s",
                   name->of->name, table_spell(t, name->of),
                   holds_text(name) ? "== \"text\"" : "> 0");
    }
    survey_require_numbers(t, name->of, asker_of(name));
}

/* Beside anything but a column or a constant, a column is read as a number. */
static void use_operands(const definitions *all, const definition *d, const expr_node *node) {
    operand *sides[3] = {NULL};
    for (unsigned side = 0; side < expr_arity(node->kind); side++) {
        bool is_leaf = expr_arity(expr_operand(&d->condition, node, side)->kind) == 0;
        sides[side] = is_leaf ? &d->operands[node->operands[side]] : NULL;
    }
    if (expr_is_relation(node->kind) && sides[0] && sides[1]) {
        use_in_comparison(all->t, sides[0], node->kind == EXPR_EQUAL, sides[1]);
        return;
    }
    for (unsigned side = 0; side < COUNT_OF(sides); side++) {
        if (sides[side] && expr_takes_truth(node->kind, side)) {
            use_as_truth(all, sides[side]);
        } else if (sides[side]) {
            use_as_number(all->t, sides[side], &(operand){.text = "0", .is_number = true});
        }
    }
}

static void add(definitions *all, definition d) {
    arena *memory = all->t->r->scratch;
    size_t count = d.condition.nodes.count;
    d.operands = ARENA_ARRAY(memory, operand, count);
    d.values = ARENA_ARRAY(memory, variable_value, count);
    d.proposition = NOT_FOUND;
    for (size_t i = 0; i < count; i++) {
        const expr_node *node = &d.condition.nodes.items[i];
        if (expr_arity(node->kind)) {
            use_operands(all, &d, node);
        } else {
            d.operands[i] = operand_of(all->t, node);
        }
    }
    if (count == 1) {
        use_as_truth(all, d.operands);
    }
    for (size_t i = 0; i < count; i++) {
        if (d.operands[i].of) {
            d.operands[i].of->used = true;
        }
    }
    all->items[all->count++] = d;
}

static definition parse_definition(arena *memory, span rest) {
    expr_node name = definition_take_word(memory, &rest, "a name, as in 'hot = temp > 90'");
    if (!name_is_valid(name.value.text, strlen(name.value.text))) {
        SPAN_RAISE(name.place, "a name cannot be empty or hold a control character");
    }
    span sign = rest;
    if (!span_take(&rest, "=") || span_first(rest) == '=') {
        SPAN_RAISE(sign,
                   "expected '=' after the name of the new proposition, as in 'hot = temp > 90'");
    }
    rest = span_skip_blanks(rest);
    expression condition = expression_take(memory, &rest, EXTENT_DEFINITION, NULL);
    if (!span_is_empty(rest)) {
        SPAN_RAISE(
            rest,
            "expected 'and', 'or' or the end; a name or a text with spaces goes in double quotes");
    }
    return (definition){.name = name.value.text, .place = name.place, .condition = condition};
}

/* Otherwise it is for another file, or it is the name of a column. */
static bool concerns(const table *t, const expression *e) {
    expression guessed = expression_part(e, expression_root(e));
    bool has_column = false;
    for (const expr_node *node = e->nodes.items; node <= expression_root(e); node++) {
        has_column |= expr_arity(node->kind) == 0 && table_find(t, node->value.text, node->place);
    }
    expression_bind(&guessed, NULL);
    const char *name = expression_name(e->memory, &guessed);
    return has_column && (e->nodes.count == 1 ||
                          interner_find(&t->r->file.columns, name, strlen(name)) == NOT_FOUND);
}

static bool has_name(const interner *names, const char *chars, size_t length) {
    return names && interner_find(names, chars, length) != NOT_FOUND;
}

static const char *find_operand(const void *data, const expr_node *word) {
    const definitions *all = data;
    const char *name = word->value.text;
    return table_find(all->t, name, word->place) || definition_named(all, name) ? name : NULL;
}

/* Whether the name starts as those do that a column of texts gives, and not with a column. */
static bool is_of_text_column(const table *t, const char *name) {
    bool found = false;
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        size_t length = strlen(c->name);
        found |=
            c->kind == COLUMN_TEXT && strncmp(name, c->name, length) == 0 && name[length] == '_';
    }
    return found && !has_name(&t->r->file.columns, name, path_word_length(name));
}

/* A name in quotes is a comparison only where it can be nothing else. */
static bool is_only_a_name(const definitions *all, const mention *m) {
    const table *t = all->t;
    if (has_name(&t->r->file.columns, m->name, strlen(m->name)) ||
        has_name(t->r->options->names, m->name, strlen(m->name)) ||
        definition_named(all, m->name) || is_of_text_column(t, m->name)) {
        return true;
    }
    expression e = expression_part(&m->comparison, expression_root(&m->comparison));
    expression_bind(&e, &(variable_finder){find_operand, .data = all});
    bool has_stranger = false;
    for (const expr_node *node = e.nodes.items; node <= expression_root(&e); node++) {
        has_stranger |= node->kind == EXPR_VARIABLE && !find_operand(all, node);
    }
    return has_stranger;
}

/* A formula has the column alone. Unless the table gives that proposition, another may, and it
 * would be false here. */
static void use_alone(const definitions *all, column *c, bool is_in_definition) {
    const table *t = all->t;
    if (c->kind == COLUMN_BOOLEAN) {
        c->compared = is_in_definition;
    } else if (c->kind == COLUMN_NUMBER && !c->ignored && !is_in_definition &&
               (c->compared || t->r->options->is_sibling) && !definition_named(all, c->name)) {
        TABLE_RAISE(t, t->header.place, c, "column '%s' is not Boolean; compare it, as in %s > 0",
                    c->name, table_spell(t, c));
    }
}

/* A formula that has `door = 1` may have `door` too. */
static void add_comparisons(definitions *all) {
    const table *t = all->t;
    bool *was_compared = ARENA_ARRAY(t->r->scratch, bool, t->width);
    for (size_t i = 0; i < t->width; i++) {
        was_compared[i] = t->columns[i].compared;
    }
    for (size_t i = 0; i < t->mentions.comparisons.count; i++) {
        const mention *m = &t->mentions.comparisons.items[i];
        const expression *e = &m->comparison;
        if (!(m->name && is_only_a_name(all, m)) && concerns(t, e)) {
            add(all, (definition){.place = expression_root(e)->place, .condition = *e});
        }
    }
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        if (has_name(&t->mentions.words, c->name, strlen(c->name))) {
            use_alone(all, c, was_compared[c->index]);
        }
    }
}

definitions define_read(const table *t) {
    span_list given = t->r->options->definitions;
    definitions all = {
        t, ARENA_ARRAY(t->r->scratch, definition, given.count + t->mentions.comparisons.count), 0};
    for (size_t i = 0; i < given.count; i++) {
        add(&all, parse_definition(t->r->scratch, span_trim(given.items[i])));
    }
    add_comparisons(&all);
    return all;
}

static void check_text(const table *t, const column *c, const operand *o) {
    bool occurs = interner_find(&c->values, o->text, strlen(o->text)) != NOT_FOUND;
    if (o->of && occurs && o->quote != '`') {
        SPAN_RAISE(o->place,
                   "'%s' is both a column and a value of column '%s'; write '%s' for the value, "
                   "or `%s` for the column",
                   o->text, c->name, o->text, o->text);
    }
    if (o->of || occurs || !*o->text) {
        return;
    }
    suggestion hint = {.typed = o->text, .length = strlen(o->text)};
    for (uint32_t i = 0; i < interner_count(&c->values); i++) {
        suggestion_offer(&hint, interner_string(&c->values, i));
    }
    const char *nearest = hint.nearest ? hint.nearest : "";
    const char *cause =
        text_format(t->r->scratch, "column '%s' never holds '%s'; the nearest is '%s'", c->name,
                    o->text, table_show(t, (cell){nearest, strlen(nearest)}));
    /* Without quotes it may as well be a misspelt column. */
    if (!o->quote) {
        SPAN_RAISE(o->place, "%s. If you mean this text, put it in quotes", cause);
    }
    reader_note(t->r, 0, "%s", cause);
}

void define_check_texts(const table *t, const definition *d) {
    for (const expr_node *node = d->condition.nodes.items; node <= expression_root(&d->condition);
         node++) {
        if (node->kind == EXPR_EQUAL && d->operands[node->operands[0]].as_text) {
            bool flipped = !d->operands[node->operands[0]].of;
            check_text(t, d->operands[node->operands[flipped]].of,
                       &d->operands[node->operands[!flipped]]);
        }
    }
}

static variable_value value_in_row(const table *t, const operand *o) {
    if (o->earlier) {
        return value_of_truth(o->earlier->holds);
    }
    if (o->as_text) {
        return (variable_value){VALUE_STRING, o->of ? table_cell(t, o->of).chars : o->text, 0};
    }
    if (!o->of) {
        return (variable_value){VALUE_REAL, NULL, o->number};
    }
    if (o->of->kind == COLUMN_BOOLEAN) {
        return value_of_truth(cell_truth(table_cell(t, o->of)) == TRUTH_TRUE);
    }
    cell_value number;
    cell_number(table_cell(t, o->of), &number);
    return (variable_value){VALUE_REAL, NULL, number.value[o->of->convention]};
}

void define_evaluate(const definitions *all) {
    for (definition *d = all->items; d < all->items + all->count; d++) {
        if (d->proposition == NOT_FOUND) {
            continue;
        }
        for (size_t i = 0; i < d->condition.nodes.count; i++) {
            if (d->operands[i].text) {
                d->values[i] = value_in_row(all->t, &d->operands[i]);
            }
        }
        d->holds = expression_holds(&d->condition, d->values);
    }
}
