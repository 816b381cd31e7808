/* What the comparisons in a definition mean. */
#include "read/table/define.h"

#include <string.h>

#include "base/suggest.h"
#include "base/text.h"
#include "read/table/survey.h"

static bool is_equality(unsigned relation) {
    return relation == EQUAL || relation == (LESS | GREATER);
}

static bool holds_text(const operand *o) {
    return o->of && (o->of->kind == COLUMN_TEXT || o->of->kind == COLUMN_TIMESTAMP);
}

static bool is_text(const operand *o) {
    return !o->of && !o->is_number;
}

static size_t add(definitions *all, row_test test) {
    for (int side = 0; side < 2; side++) {
        if (test.sides[side].of) {
            test.sides[side].of->used = true;
        }
    }
    VEC_PUSH(all->t->r->scratch, all->tests, test);
    return all->tests.count - 1;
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

static void use_as_number(const table *t, const operand *o, const operand *other) {
    if (is_text(o) && o->quote == '\'') {
        SPAN_RAISE(o->place, "expected a number or a column, and not a text");
    }
    if (is_text(o)) {
        table_raise_unknown(t, o->text, o->place);
    }
    if (o->of && !is_text(other)) {
        survey_require_numbers(t, o->of);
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

size_t define_comparison(definitions *all, operand left, unsigned relation, operand right) {
    if (!left.of && !right.of) {
        const operand *name = is_text(&left) && left.quote != '\'' ? &left : &right;
        if (is_text(name) && name->quote != '\'') {
            table_raise_unknown(all->t, name->text, name->place);
        }
        SPAN_RAISE(left.place,
                   "this compares no column; a column's name goes in double quotes or in none");
    }
    read_truth_word(&left, &right);
    read_truth_word(&right, &left);
    bool texts =
        is_equality(relation) && (compares_texts(&left, &right) || compares_texts(&right, &left));
    if (texts && left.of && right.of && right.quote != '`' && !holds_text(&right)) {
        SPAN_RAISE(right.place,
                   "'%s' is a column without text; for the text, write it in single quotes",
                   right.text);
    }
    if (texts) {
        use_as_text(&left, &right);
        use_as_text(&right, &left);
    } else {
        use_as_number(all->t, &left, &right);
        use_as_number(all->t, &right, &left);
    }
    return add(all, (row_test){.kind = texts ? TEST_TEXTS : TEST_NUMBERS,
                               .relation = relation,
                               .sides = {left, right}});
}

size_t define_truth(definitions *all, operand name) {
    if (!name.of) {
        table_raise_unknown(all->t, name.text, name.place);
    }
    if (name.of->kind == COLUMN_MIXED) {
        survey_raise_mixed(all->t, name.of);
    }
    if (name.of->kind != COLUMN_BOOLEAN) {
        SPAN_RAISE(name.place, "column '%s' is not Boolean; compare it, as in %s %s", name.of->name,
                   table_spell(all->t, name.of), holds_text(&name) ? "== \"text\"" : "> 0");
    }
    return define_comparison(
        all, name, EQUAL,
        (operand){.text = "true", .is_number = true, .is_truth = true, .number = 1});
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

void define_check_texts(const definitions *all) {
    for (size_t i = 0; i < all->tests.count; i++) {
        const row_test *test = &all->tests.items[i];
        if (test->kind == TEST_TEXTS) {
            bool flipped = !test->sides[0].of;
            check_text(all->t, test->sides[flipped].of, &test->sides[!flipped]);
        }
    }
}

static long double number_of(const table *t, const operand *o) {
    if (!o->of) {
        return o->number;
    }
    if (o->of->kind == COLUMN_BOOLEAN) {
        return cell_truth(table_cell(t, o->of)) == TRUTH_TRUE;
    }
    cell_value number;
    cell_number(table_cell(t, o->of), &number);
    return number.value[o->of->convention];
}

static const char *text_of(const table *t, const operand *o) {
    return o->of ? table_cell(t, o->of).chars : o->text;
}

static unsigned outcome(const table *t, const row_test *test) {
    if (test->kind == TEST_TEXTS) {
        return strcmp(text_of(t, &test->sides[0]), text_of(t, &test->sides[1])) ? LESS : EQUAL;
    }
    long double left = number_of(t, &test->sides[0]);
    long double right = number_of(t, &test->sides[1]);
    return left < right ? LESS : left > right ? GREATER : EQUAL;
}

void define_evaluate(definitions *all) {
    row_test *tests = all->tests.items;
    for (size_t i = 0; i < all->tests.count; i++) {
        bool left = tests[tests[i].earlier[0]].holds;
        bool right = tests[tests[i].earlier[1]].holds;
        switch (tests[i].kind) {
        case TEST_NOT:
            tests[i].holds = !left;
            break;
        case TEST_AND:
            tests[i].holds = left && right;
            break;
        case TEST_OR:
            tests[i].holds = left || right;
            break;
        default:
            tests[i].holds = tests[i].relation & outcome(all->t, &tests[i]);
        }
    }
}
