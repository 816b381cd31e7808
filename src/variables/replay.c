#include "variables/replay.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/path.h"
#include "variables/finder.h"

enum {
    TRUTHS = 1U << VALUE_BOOLEAN,
    NUMBERS = 1U << VALUE_INTEGER | 1U << VALUE_REAL
};

/* `kinds` are those of history_value_kinds. */
static bool fits(const history *h, const unsigned *kinds, const expr_node *node, bool as_truth) {
    uint32_t v = node->kind == EXPR_VARIABLE ? history_find(h, node->value.text) : NOT_FOUND;
    if (v == NOT_FOUND || !kinds[v] || kinds[v] & TRUTHS) {
        return true;
    }
    return as_truth ? h->kinds.items[v] == VARIABLE_BIT && !(kinds[v] & ~(unsigned)NUMBERS)
                    : kinds[v] & NUMBERS;
}

/* An equality is rightly false for a value of another kind. */
static const char *misfit_of(const history *h, const unsigned *kinds, const expression *e) {
    for (size_t i = 0; i < e->nodes.count; i++) {
        const expr_node *t = &e->nodes.items[i];
        unsigned sides = t->kind == EXPR_EQUAL    ? 0
                         : t->kind == EXPR_CHOICE ? 1
                                                  : expr_arity(t->kind);
        for (unsigned side = 0; side < sides; side++) {
            if (!fits(h, kinds, expr_operand(e, t, side), expr_takes_truth(t->kind, side))) {
                return expr_operand(e, t, side)->value.text;
            }
        }
    }
    bool is_bare = e->nodes.count == 1;
    return is_bare && !fits(h, kinds, e->nodes.items, true) ? e->nodes.items->value.text : NULL;
}

void replay_raise_misfit(const history *h, const char *proposition, const char *variable) {
    fault_raise(LTLEARN_BAD_INPUT,
                "%s:%zu:1: the task has the proposition '%s', and in these traces '%s' holds "
                "another kind of value; rename one of them",
                h->runs.items->origin, h->runs.items->line, proposition, variable);
}

static proposition_test test_of(arena *memory, const history *h, gloss given, const char *name) {
    variable_finder finder = history_finder(h);
    proposition_test test = {0};
    if (!given.definition && history_find(h, name) != NOT_FOUND) {
        test.condition = expression_of_test(memory, name, NULL);
    } else if (!gloss_read(memory, given, name, &finder, &test.condition)) {
        return (proposition_test){.missing = name};
    }
    for (size_t i = 0; i < test.condition.nodes.count && !test.missing; i++) {
        const expr_node *node = &test.condition.nodes.items[i];
        if (node->kind == EXPR_VARIABLE && history_find(h, node->value.text) == NOT_FOUND &&
            !member_set_offset(node->value.text)) {
            test.missing = node->value.text;
        }
    }
    return test;
}

const proposition_test *replay_tests(arena *memory, const task_file *file, const history *h) {
    const sample *s = file->traces;
    proposition_test *tests = ARENA_ARRAY(memory, proposition_test, sample_propositions(s));
    const unsigned *kinds = history_value_kinds(memory, h);
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        budget_poll();
        gloss given = gloss_of(&s->glosses, p);
        const char *name = interner_string(&s->names, p);
        const char *own =
            p < interner_count(&file->own_names) ? interner_string(&file->own_names, p) : name;
        tests[p] = test_of(memory, h, given, own);
        tests[p].is_named = !given.definition && strcmp(own, name) == 0;
        if (tests[p].missing && !tests[p].is_named) {
            proposition_test named = test_of(memory, h, (gloss){0}, name);
            named.is_named = true;
            tests[p] = !named.missing || file->nameless ? named : tests[p];
        }
        tests[p].misfit = tests[p].missing ? NULL : misfit_of(h, kinds, &tests[p].condition);
    }
    return tests;
}

/* An item of a list of propositions. Lists go by the number of their first item, and end with 0. */
typedef struct {
    uint32_t proposition, next;
} link;

typedef struct {
    uint32_t value;
    uint32_t watchers; /* the propositions to evaluate when it changes */
    uint32_t equal;    /* those of the form `it = constant` that hold now */
    bool is_compared;  /* it has some of that form */
    bool is_mixed;     /* it holds truth values and numbers, which then differ */
    bool is_touched;   /* in this run */
} variable_state;

typedef struct {
    uint32_t *variables; /* by node; NOT_FOUND for one that the history lacks */
    variable_value *values;
    bool is_stale;
} test_state;

struct replay {
    arena *memory;
    const history *h;
    const proposition_test *tests;
    sample *into;
    variable_state *variables;
    test_state *states; /* by proposition */
    VEC(link) links;
    /* A variable may be compared with thousands of constants, so the one that it equals is looked
     * up, and the others cost nothing. */
    interner constants;
    uint32_t *constant_plus_two; /* by value, so that NOT_FOUND is 1; 0 until needed */
    interner pairs;              /* of a variable and a constant */
    VEC(uint32_t) equals;        /* the list of each pair */
    VEC(uint32_t) stale, touched, steps;
    uint64_t *bits;
    size_t words;
    uint32_t letter; /* of the bits, or NOT_FOUND */
    text key;
};

static void prepend(replay *r, uint32_t *list, uint32_t proposition) {
    VEC_PUSH(r->memory, r->links, (link){proposition, *list});
    *list = (uint32_t)r->links.count - 1;
}

static bool is_apart(const replay *r, uint32_t variable, const variable_value *v) {
    return r->variables[variable].is_mixed && v->kind == VALUE_BOOLEAN;
}

static void make_key(replay *r, uint32_t variable, const variable_value *v) {
    r->key.length = 0;
    text_put(&r->key, is_apart(r, variable, v) ? "b"
                      : value_is_text(v)       ? "t"
                      : value_is_numeric(v)    ? "n"
                                               : "-");
    value_put_key(&r->key, v);
}

static void enter_equality(replay *r, uint32_t proposition, uint32_t variable) {
    const expression *e = &r->tests[proposition].condition;
    make_key(r, variable, &expr_operand(e, expression_root(e), 1)->value);
    uint32_t pair[2] = {variable, interner_add(&r->constants, r->key.chars, r->key.length)};
    uint32_t number = interner_add(&r->pairs, pair, sizeof pair);
    if (number == r->equals.count) {
        VEC_PUSH(r->memory, r->equals, 0);
    }
    prepend(r, &r->equals.items[number], proposition);
    r->variables[variable].is_compared = true;
}

static void make_stale(replay *r, uint32_t proposition) {
    if (!r->states[proposition].is_stale) {
        r->states[proposition].is_stale = true;
        VEC_PUSH(r->memory, r->stale, proposition);
    }
}

static void enter_test(replay *r, uint32_t proposition) {
    const expression *e = &r->tests[proposition].condition;
    const expr_node *subject = expression_subject(e);
    if (subject && !member_set_offset(subject->value.text)) {
        enter_equality(r, proposition, history_find(r->h, subject->value.text));
        return;
    }
    test_state *state = &r->states[proposition];
    state->variables = ARENA_ARRAY(r->memory, uint32_t, e->nodes.count);
    state->values = ARENA_ARRAY(r->memory, variable_value, e->nodes.count);
    for (size_t i = 0; i < e->nodes.count; i++) {
        const expr_node *node = &e->nodes.items[i];
        state->values[i] = node->kind == EXPR_VARIABLE ? value_of_truth(false) : node->value;
        state->variables[i] =
            node->kind == EXPR_VARIABLE ? history_find(r->h, node->value.text) : NOT_FOUND;
        if (state->variables[i] != NOT_FOUND) {
            prepend(r, &r->variables[state->variables[i]].watchers, proposition);
        }
    }
    make_stale(r, proposition);
}

replay *replay_new(arena *memory, const history *h, const proposition_test *tests, uint32_t count,
                   sample *into) {
    replay *r = ARENA_NEW(memory, replay);
    *r = (replay){.memory = memory, .h = h, .tests = tests, .into = into, .letter = NOT_FOUND};
    r->constants.memory = r->pairs.memory = r->key.memory = memory;
    r->variables = ARENA_ARRAY(memory, variable_state, h->kinds.count);
    r->states = ARENA_ARRAY(memory, test_state, count);
    r->constant_plus_two = ARENA_ARRAY(memory, uint32_t, h->values.count);
    r->words = count / 64 + 1;
    r->bits = ARENA_ARRAY(memory, uint64_t, r->words);
    VEC_PUSH(memory, r->links, (link){0});
    const unsigned *kinds = history_value_kinds(memory, h);
    for (size_t v = 0; v < h->kinds.count; v++) {
        r->variables[v].is_mixed =
            kinds[v] & TRUTHS && kinds[v] & NUMBERS && h->kinds.items[v] != VARIABLE_BIT;
    }
    for (uint32_t p = 0; p < count; p++) {
        if (!tests[p].missing) {
            enter_test(r, p);
        }
    }
    return r;
}

static void set_bit(replay *r, uint32_t proposition, bool holds) {
    uint64_t bit = (uint64_t)1 << proposition % 64;
    if (holds != ((r->bits[proposition / 64] & bit) != 0)) {
        r->bits[proposition / 64] ^= bit;
        r->letter = NOT_FOUND;
    }
}

static void set_list(replay *r, uint32_t list, bool holds) {
    for (; list; list = r->links.items[list].next) {
        set_bit(r, r->links.items[list].proposition, holds);
    }
}

static uint32_t equalities_of(replay *r, value_change made) {
    const variable_value *v = &r->h->values.items[made.value];
    uint32_t *known =
        is_apart(r, made.variable, v) ? &(uint32_t){0} : &r->constant_plus_two[made.value];
    if (!*known) {
        make_key(r, made.variable, v);
        *known = interner_find(&r->constants, r->key.chars, r->key.length) + 2;
    }
    uint32_t pair[2] = {made.variable, *known - 2};
    uint32_t number = interner_find(&r->pairs, pair, sizeof pair);
    return number == NOT_FOUND ? 0 : r->equals.items[number];
}

static void apply(replay *r, value_change made) {
    variable_state *v = &r->variables[made.variable];
    v->value = made.value;
    if (v->is_compared) {
        set_list(r, v->equal, false);
        v->equal = equalities_of(r, made);
        set_list(r, v->equal, true);
    }
    for (uint32_t at = v->watchers; at; at = r->links.items[at].next) {
        make_stale(r, r->links.items[at].proposition);
    }
    if (!v->is_touched) {
        v->is_touched = true;
        VEC_PUSH(r->memory, r->touched, made.variable);
    }
}

/* What is no member has no value. */
static variable_value value_now(const replay *r, uint32_t variable) {
    uint32_t value = r->variables[variable].value;
    return r->h->kinds.items[variable] == VARIABLE_MEMBER ? value_of_truth(value != NO_VALUE)
                                                          : r->h->values.items[value];
}

static uint32_t current_letter(replay *r) {
    while (r->stale.count) {
        uint32_t proposition = r->stale.items[--r->stale.count];
        const expression *e = &r->tests[proposition].condition;
        test_state *state = &r->states[proposition];
        for (size_t i = 0; i < e->nodes.count; i++) {
            if (state->variables[i] != NOT_FOUND) {
                state->values[i] = value_now(r, state->variables[i]);
            }
        }
        set_bit(r, proposition, expression_holds(e, state->values));
        state->is_stale = false;
    }
    if (r->letter == NOT_FOUND) {
        r->letter = sample_letter(r->into, r->bits, r->words);
    }
    return r->letter;
}

void replay_run(replay *r, const recorded_run *run) {
    const history *h = r->h;
    VEC_RESERVE(r->memory, r->steps, run->length);
    for (uint32_t i = 0; i < run->length; i++) {
        size_t step = run->first_step + i;
        for (size_t at = history_step_start(h, step); at < h->step_ends.items[step]; at++) {
            apply(r, h->changes.items[at]);
            budget_poll_between(at * 16, (at + 1) * 16);
        }
        r->steps.items[i] = current_letter(r);
    }
    sample_add(r->into, run->positive, r->steps.items, run->length, run->loop, run->origin,
               run->line);
    while (r->touched.count) {
        uint32_t variable = r->touched.items[--r->touched.count];
        apply(r, (value_change){variable, NO_VALUE});
        r->variables[variable].is_touched = false;
    }
}
