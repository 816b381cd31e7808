#include "variables/choice.h"

#include <stdlib.h>
#include <string.h>

#include "base/budget.h"
#include "ltl/expression_print.h"
#include "ltl/name.h"
#include "ltl/path.h"

enum {
    MOST_UNASKED = 1000,                                      /* propositions, without --keep */
    MOST_ASKED = SAMPLE_MOST_PROPOSITIONS - MOST_KEPT_VALUES, /* which leaves room for formulas */
    LONGEST_TEXT = 80,
    MOST_LISTED = 6
};

typedef enum {
    OMITTED_NOTHING,
    OMITTED_MANY,
    OMITTED_REAL,
    OMITTED_LONG,
    OMITTED_CONSTANT,
    OMITTED_ACTION,
    OMITTED_VALUELESS,
    OMITTED_ROOM,
    OMITTED_IN_SOME_RUNS, /* it gives propositions all the same */
    OMISSIONS
} omission;

static const struct {
    const char *cause, *advice;
} REASONS[OMISSIONS] = {
    [OMITTED_MANY] = {"left out for having many values",
                      "compare one in a formula or with --mention, or --keep it for a proposition "
                      "for each value"},
    [OMITTED_REAL] = {"left out for having real numbers",
                      "compare one in a formula or with --mention"},
    [OMITTED_LONG] = {"left out for having long texts", "compare one in a formula, or --keep it"},
    [OMITTED_CONSTANT] = {"left out for never changing", "use one in a formula, or --keep it"},
    [OMITTED_ACTION] = {"left out, as the model has no expression for an action",
                        "without --for and --holds-on it gives propositions"},
    [OMITTED_VALUELESS] = {"left out, as a file without values does not name all its propositions",
                           "give each trace as the model checker printed it"},
    [OMITTED_ROOM] = {"left out, as there are too many propositions",
                      "choose with --keep or --ignore"},
    [OMITTED_IN_SOME_RUNS] = {"missing from some traces",
                              "it is false there, and equal to no value"},
};

typedef struct {
    const char *name;
    uint32_t variable;
    size_t propositions;
    bool is_truth, is_constant;
} candidate;

static bool has_long_text(const history *h, const variable_profile *p) {
    bool found = false;
    for (size_t i = 0; i < p->values.count; i++) {
        const char *written = h->values.items[p->values.items[i]].text;
        found |= (*written && !name_is_valid(written, strlen(written))) ||
                 (strlen(written) > LONGEST_TEXT && !p->is_kept);
    }
    return found;
}

/* A Boolean stays even if it never changes, since a checker's counterexample may change it. */
static omission judge(const variable_update *u, const candidate *c) {
    const history *h = u->file->recorded;
    const variable_profile *p = &u->file->store->profile.of[c->variable];
    variable_kind kind = h->kinds.items[c->variable];
    bool has_texts = profile_has(p, VALUE_SYMBOL) || profile_has(p, VALUE_STRING);
    if (kind == VARIABLE_ACTION && u->options->is_for_model) {
        return OMITTED_ACTION;
    }
    if (profile_has(p, VALUE_REAL) && !p->is_kept) {
        return OMITTED_REAL;
    }
    if (!profile_is_complete(p) || (!p->is_kept && !has_texts && p->values.count > MOST_INTEGERS)) {
        return OMITTED_MANY;
    }
    if (has_long_text(h, p)) {
        return OMITTED_LONG;
    }
    return c->is_constant && !p->is_kept && (!c->is_truth || kind == VARIABLE_MEMBER)
               ? OMITTED_CONSTANT
               : OMITTED_NOTHING;
}

/* Members come with their set. strverscmp puts x[2] before x[10]. */
static int by_name(const void *left, const void *right) {
    const char *a = ((const candidate *)left)->name;
    const char *b = ((const candidate *)right)->name;
    int order = strverscmp(a + member_set_offset(a), b + member_set_offset(b));
    return order ? order : strverscmp(a, b);
}

static int by_worth(const void *left, const void *right) {
    const candidate *a = left;
    const candidate *b = right;
    if (a->is_constant != b->is_constant) {
        return a->is_constant - b->is_constant;
    }
    if (a->propositions != b->propositions) {
        return a->propositions < b->propositions ? -1 : 1;
    }
    return strverscmp(a->name, b->name);
}

static int by_value(const void *left, const void *right) {
    const variable_value *a = left;
    const variable_value *b = right;
    value_order order = value_compare(a, b);
    if (value_is_text(a) != value_is_text(b)) {
        return value_is_text(a) - value_is_text(b);
    }
    if (order == ORDER_LESS || order == ORDER_GREATER) {
        return order == ORDER_LESS ? -1 : 1;
    }
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : strverscmp(a->text, b->text);
}

gloss_form choice_form(const history *h, const expression *e) {
    for (const expr_node *node = e->nodes.items; node <= expression_root(e); node++) {
        uint32_t v = node->kind == EXPR_VARIABLE ? history_find(h, node->value.text) : NOT_FOUND;
        if (v != NOT_FOUND && h->kinds.items[v] == VARIABLE_ACTION) {
            return GLOSS_ACTION;
        }
    }
    return GLOSS_EXPRESSION;
}

static void add_test(variable_update *u, const candidate *c, const variable_value *constant) {
    budget_poll();
    expression e = expression_of_test(u->scratch, c->name, constant);
    if (constant && value_is_text(constant)) {
        e.nodes.items[1].is_namesake = history_find(u->file->recorded, constant->text) != NOT_FOUND;
    }
    if (gloss_find(&u->known, &e) != NOT_FOUND || coverage_has(&u->valueless, &e)) {
        variables_add(u, &e, choice_form(u->file->recorded, &e));
    } else {
        u->omissions[c->variable] = OMITTED_VALUELESS;
    }
}

void choice_use(variable_update *u, uint32_t variable) {
    const history *h = u->file->recorded;
    bool is_missing = u->file->store->profile.of[variable].runs < h->runs.count &&
                      h->kinds.items[variable] <= VARIABLE_BIT;
    if (u->omissions) {
        u->omissions[variable] = is_missing ? OMITTED_IN_SOME_RUNS : OMITTED_NOTHING;
    }
}

static void add_candidate(variable_update *u, const candidate *c) {
    const history *h = u->file->recorded;
    const variable_profile *p = &u->file->store->profile.of[c->variable];
    choice_use(u, c->variable);
    if (c->is_truth) {
        add_test(u, c, NULL);
        return;
    }
    variable_value *values = ARENA_ARRAY(u->scratch, variable_value, p->values.count);
    for (size_t i = 0; i < p->values.count; i++) {
        values[i] = h->values.items[p->values.items[i]];
    }
    qsort(values, p->values.count, sizeof *values, by_value);
    for (const variable_value *v = values; v < values + p->values.count; v++) {
        add_test(u, c, v);
    }
}

/* Keeps those that fit, and returns their number. */
static size_t fit(variable_update *u, candidate *chosen, size_t count) {
    qsort(chosen, count, sizeof *chosen, by_worth);
    size_t room = u->options->kept.count ? MOST_ASKED : MOST_UNASKED;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (chosen[i].propositions <= room) {
            room -= chosen[i].propositions;
            chosen[kept++] = chosen[i];
        } else {
            u->omissions[chosen[i].variable] = OMITTED_ROOM;
        }
    }
    return kept;
}

void choice_add_propositions(variable_update *u) {
    const history *h = u->file->recorded;
    u->omissions = ARENA_ARRAY(u->scratch, uint8_t, h->kinds.count);
    candidate *chosen = ARENA_ARRAY(u->scratch, candidate, h->kinds.count);
    size_t count = 0;
    for (uint32_t v = 0; v < h->kinds.count; v++) {
        const variable_profile *p = &u->file->store->profile.of[v];
        candidate c = {interner_string(&h->variables, v), v, p->values.count, p->is_truth,
                       p->values.count == 1 && !p->has_gap};
        c.propositions = c.is_truth ? 1 : c.propositions;
        if (!p->is_ignored && p->values.count && !(u->omissions[v] = (uint8_t)judge(u, &c))) {
            chosen[count++] = c;
        }
    }
    /* Constants are better than nothing, as for a trace of one state. */
    for (uint32_t v = 0, is_empty = !count; is_empty && v < h->kinds.count; v++) {
        const variable_profile *p = &u->file->store->profile.of[v];
        if (u->omissions[v] == OMITTED_CONSTANT) {
            u->omissions[v] = OMITTED_NOTHING;
            chosen[count++] =
                (candidate){interner_string(&h->variables, v), v, 1, p->is_truth, true};
        }
    }
    count = fit(u, chosen, count);
    qsort(chosen, count, sizeof *chosen, by_name);
    for (size_t i = 0; i < count; i++) {
        add_candidate(u, &chosen[i]);
    }
}

static void report(variable_update *u, omission reason, candidate *listed) {
    const history *h = u->file->recorded;
    size_t count = 0;
    for (uint32_t v = 0; v < h->kinds.count; v++) {
        if (u->omissions[v] == reason && !u->file->store->is_reported.items[v]) {
            listed[count++].name = interner_string(&h->variables, v);
        }
    }
    if (!count) {
        return;
    }
    qsort(listed, count, sizeof *listed, by_name);
    text note = {.memory = u->scratch};
    text_put(&note, REASONS[reason].cause);
    for (size_t i = 0; i < count && i < MOST_LISTED; i++) {
        text_printf(&note, "%s %s", i ? "," : ":", listed[i].name);
    }
    if (count > MOST_LISTED) {
        text_printf(&note, " and %zu more", count - MOST_LISTED);
    }
    text_printf(&note, "; %s", REASONS[reason].advice);
    VEC_PUSH(u->scratch, u->notes, text_string(&note));
}

void choice_report(variable_update *u) {
    variable_store *store = u->file->store;
    size_t variables = u->file->recorded->kinds.count;
    while (store->is_reported.count < variables) {
        VEC_PUSH(u->file->traces->memory, store->is_reported, false);
    }
    candidate *listed = ARENA_ARRAY(u->scratch, candidate, variables);
    for (omission reason = OMITTED_NOTHING + 1; reason < OMISSIONS; reason++) {
        report(u, reason, listed);
    }
}
