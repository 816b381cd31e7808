/* Each row of the table of operators, and all that is derived from it, against the reference
 * evaluator on all short finite traces and lassos. A new row is covered by itself. */
#include "support/check.h"

#include <stdio.h>
#include <string.h>

#include "automata/emptiness.h"
#include "automata/order.h"
#include "automata/shortest.h"
#include "eval/kernels.h"
#include "eval/reference.h"
#include "generate/generate.h"
#include "ltl/notation.h"
#include "ltl/parse.h"
#include "ltl/print.h"
#include "mine/tape.h"
#include "read/scan.h"
#include "shape/original.h"
#include "shape/refute.h"

enum {
    LONGEST = 3,
    MOST_NODES = 16,
    A = 0, /* the propositions, and their nodes in every pool */
    B = 1
};

#define EACH_TRACE(t, s)                                                                           \
    for (const trace *(t) = (s)->traces.items; (t) < (s)->traces.items + (s)->traces.count; (t)++)

/* Each word over a and b of up to LONGEST steps, as a positive trace. */
static sample *short_traces(arena *memory) {
    sample *s = sample_new(memory);
    interner_add(&s->names, "a", 1);
    interner_add(&s->names, "b", 1);
    for (uint32_t length = 1; length <= LONGEST; length++) {
        for (uint64_t word = 0; word >> 2 * length == 0; word++) {
            uint32_t steps[LONGEST];
            for (uint32_t i = 0; i < length; i++) {
                steps[i] = sample_letter(s, &(uint64_t){word >> 2 * i & 3}, 1);
            }
            for (uint32_t loop = 0; loop <= length; loop++) {
                sample_add(s, true, steps, length, loop < length ? loop : NO_LOOP, NULL, 0);
            }
        }
    }
    return s;
}

static formula_pool pool_of_atoms(arena *memory) {
    formula_pool pool = pool_new(memory, false);
    pool_atom(&pool, A);
    pool_atom(&pool, B);
    return pool;
}

/* Drops the operands that the operator lacks. */
static uint32_t node_of(formula_pool *pool, ltl_op op, uint32_t left, uint32_t right) {
    unsigned arity = OPERATORS[op].arity;
    return pool_node(pool, op, arity > 0 ? left : NO_NODE, arity > 1 ? right : NO_NODE);
}

static formula applied(arena *memory, ltl_op op, uint32_t left, uint32_t right) {
    formula_pool pool = pool_of_atoms(memory);
    return pool_extract(memory, &pool, node_of(&pool, op, left, right));
}

static bool holds(const sample *s, const trace *t, formula f, uint32_t step) {
    bool values[MOST_NODES * LONGEST];
    assert_true(f.count <= MOST_NODES);
    reference_values(s, t, &f, values);
    return values[f.root * t->length + step];
}

static bool equivalent(const sample *s, formula f, formula g) {
    EACH_TRACE(t, s) {
        if (holds(s, t, f, 0) != holds(s, t, g, 0)) {
            return false;
        }
    }
    return true;
}

static formula parsed(arena *memory, const sample *s, const char *written) {
    return formula_parse(memory, span_whole(&(source){"", written, strlen(written)}),
                         &(formula_context){.names = &s->names});
}

/* ---- The columns ---- */

static uint32_t step_after(const trace *t, uint32_t step) {
    return step + 1 < t->length ? step + 1 : t->loop;
}

/* The row alone, followed far enough to have seen every step. */
static bool by_row(const sample *s, const trace *t, ltl_op op, uint32_t step, unsigned reach) {
    uint32_t next = step_after(t, step);
    bool carry = OPERATORS[op].weak;
    if (next != NO_LOOP && op_is_shift(op)) {
        carry = letter_has(s, t->steps[next], A);
    } else if (next != NO_LOOP && op_is_fixed_point(op) && reach > 0) {
        carry = by_row(s, t, op, next, reach - 1);
    }
    return law_value(OPERATORS[op].expansion, letter_has(s, t->steps[step], A),
                     letter_has(s, t->steps[step], B), carry);
}

static void rows_give_the_meaning(void **state) {
    const sample *s = short_traces(*state);
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        formula f = applied(*state, op, A, B);
        EACH_TRACE(t, s) {
            assert_int_equal(by_row(s, t, op, 0, LONGEST), holds(s, t, f, 0));
        }
        assert_int_equal(law_polarity(OPERATORS[op].expansion, INPUT_CARRY),
                         op_is_temporal(op) ? POLARITY_POSITIVE : POLARITY_NONE);
        assert_true(op_is_temporal(op) || !OPERATORS[op].weak);
    }
}

/* How the value moves when the proposition turns true at one step. */
static polarity observed_polarity(sample *s, formula f, uint32_t proposition) {
    polarity seen = POLARITY_NONE;
    EACH_TRACE(t, s) {
        for (uint32_t step = 0; step < t->length; step++) {
            uint32_t steps[LONGEST];
            memcpy(steps, t->steps, t->length * sizeof *steps);
            uint64_t bits = 1U << proposition;
            bits |= letter_has(s, steps[step], A) ? 1U << A : 0;
            bits |= letter_has(s, steps[step], B) ? 1U << B : 0;
            steps[step] = sample_letter(s, &bits, 1);
            bool after =
                holds(s, &(trace){.steps = steps, .length = t->length, .loop = t->loop}, f, 0);
            if (after != holds(s, t, f, 0)) {
                seen |= after ? POLARITY_POSITIVE : POLARITY_NEGATIVE;
            }
        }
    }
    return seen;
}

static void polarities_are_exact(void **state) {
    sample *s = short_traces(*state);
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        for (law_input side = INPUT_LEFT; side <= INPUT_RIGHT; side++) {
            polarity sign = op_polarity(op, side);
            assert_int_equal(sign, observed_polarity(s, applied(*state, op, A, B), side));
            assert_true(side < OPERATORS[op].arity || sign == POLARITY_NONE);
            /* Bounds on a formula with holes rely on this. */
            assert_false(sign == POLARITY_MIXED && op_is_temporal(op));
        }
    }
}

static void identities_are_exact(void **state) {
    const sample *s = short_traces(*state);
    formula a = parsed(*state, s, "a");
    formula truth = parsed(*state, s, "true");
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        formula f = applied(*state, op, A, B);
        bool is_binary = OPERATORS[op].arity == 2;
        assert_int_equal(op_commutes(op), is_binary && equivalent(s, f, applied(*state, op, B, A)));
        if (is_binary) {
            formula doubled = applied(*state, op, A, A);
            assert_int_equal(op_doubled(op) == LAW_LEFT, equivalent(s, doubled, a));
            assert_int_equal(op_doubled(op) == LAW_TRUE, equivalent(s, doubled, truth));
            assert_true(op_doubled(op) == LAW_LEFT || law_is_constant(op_doubled(op)));
        } else if (OPERATORS[op].arity == 1) {
            const char *symbol = OPERATORS[op].symbol;
            formula twice = parsed(*state, s, text_format(*state, "%s %s a", symbol, symbol));
            assert_int_equal(op_absorbs_itself(op),
                             equivalent(s, twice, a) || equivalent(s, twice, f));
        }
    }
}

/* The level of precedence that users are promised, from 1 for the loosest. */
static unsigned documented_level(ltl_op op) {
    static const char *const levels[] = {" -> <-> ", " | ", " & ", " U W R "};
    char word[16];
    snprintf(word, sizeof word, " %s ", OPERATORS[op].symbol);
    for (unsigned level = 0; level < COUNT_OF(levels); level++) {
        if (strstr(levels[level], word)) {
            return level + 1;
        }
    }
    return 0;
}

static void the_parser_follows_the_precedence(void **state) {
    const sample *s = short_traces(*state);
    FOR_EACH_OPERATOR(first, ALL_OPS) {
        const operator_info *row = &OPERATORS[first];
        assert_int_equal(operator_spelt(row->symbol, strlen(row->symbol)), first);
        if (row->precedence != documented_level(first)) {
            fail_msg("the precedence of %s is not that of documented_level", row->symbol);
        }
        assert_int_equal(row->precedence > 0, row->arity == 2);
        FOR_EACH_OPERATOR(second, ALL_OPS) {
            if (row->arity == 0 || OPERATORS[second].arity < 2) {
                continue;
            }
            formula f = parsed(*state, s,
                               text_format(*state, "%s %s a %s b", row->arity == 2 ? "b" : "",
                                           row->symbol, OPERATORS[second].symbol));
            bool binds_first = row->arity == 1 || row->precedence > OPERATORS[second].precedence ||
                               (first == second && op_groups_left(first));
            assert_int_equal(f.nodes[f.root].op, binds_first ? second : first);
            assert_int_equal(f.nodes[f.nodes[f.root].right].op == OP_ATOM, binds_first);
        }
    }
}

static void the_public_numbers_are_the_rows(void **state) {
    (void)state;
#define LTLEARN_ATOM LTLEARN_PROPOSITION
#define SAME_NUMBER(name, ...) assert_int_equal(OP_##name, LTLEARN_##name);
    OPERATOR_TABLE(SAME_NUMBER)
}

/* ---- What is built on the rows ---- */

static law_term negation(law_term x) {
    return x ^ LAW_TRUE;
}

static law_term conjunction(void *data, law_term x, law_term y) {
    (void)data;
    return x & y;
}

/* The laws are themselves an algebra, and words of bits. */
static void every_law_unfolds_to_itself(void **state) {
    (void)state;
    const law_algebra laws = {LAW_TRUE, negation, conjunction, NULL};
    const law_term inputs[] = {LAW_LEFT, LAW_RIGHT, LAW_CARRY};
    const uint64_t words[] = {LAW_LEFT, LAW_RIGHT, LAW_CARRY};
    for (unsigned f = LAW_FALSE; f <= LAW_TRUE; f++) {
        assert_int_equal(law_build(&laws, (law)f, inputs), f);
        assert_int_equal((law)LAW_BITWISE(f, words[0], words[1], words[2]), f);
    }
}

static void kernels_follow_each_row(void **state) {
    const sample *s = short_traces(*state);
    trace_batch tb = *batch_new(*state, s, traces_by_length(*state, s), (uint32_t)s->traces.count);
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        formula f = applied(*state, op, A, B);
        for (size_t i = 0; (tb.kernels = kernels_supported(i)); i++) {
            const uint64_t *signature = batch_evaluate(*state, &tb, &f);
            for (uint32_t lane = 0; lane < tb.lanes; lane++) {
                const trace *t = &s->traces.items[tb.traces[lane]];
                const uint64_t *first = signature + (tb.rows - t->length) * tb.words;
                assert_int_equal(row_has(first, lane), holds(s, t, f, 0));
            }
        }
    }
}

static void the_tape_follows_each_row(void **state) {
    const sample *all = short_traces(*state);
    EACH_TRACE(t, all) {
        sample one = *all;
        one.traces.items += t - all->traces.items;
        one.traces.count = 1;
        tape laid = tape_new(*state, &one);
        FOR_EACH_OPERATOR(op, ALL_OPS) {
            uint64_t out = 0;
            tape_apply(laid.blocks, op, laid.rows + A, laid.rows + B, &out, &(uint64_t){0});
            assert_int_equal(out >> (t->length - 1) & 1,
                             holds(all, t, applied(*state, op, A, B), 0));
        }
    }
}

/* A formula that pins down the trace, which is finite or has a loop of one step. */
static const char *description(arena *memory, const sample *s, const trace *t, uint32_t step) {
    const char *letter =
        text_format(memory, "%sa & %sb", letter_has(s, t->steps[step], A) ? "" : "!",
                    letter_has(s, t->steps[step], B) ? "" : "!");
    if (step + 1 < t->length) {
        return text_format(memory, "%s & X(%s)", letter, description(memory, s, t, step + 1));
    }
    return text_format(memory, t->loop == NO_LOOP ? "%s & !X true" : "G(%s)", letter);
}

/* The operator or its negation, on this trace and no other, is satisfiable just if it holds. */
static void assert_decided(arena *memory, const sample *s, const trace *t, ltl_op op,
                           bool negated) {
    formula f = applied(memory, op, A, B);
    formula goal = parsed(memory, s,
                          text_format(memory, "%s(%s) & %s", negated ? "!" : "",
                                      formula_print(memory, &f, &s->names, SYNTAX_INFIX),
                                      description(memory, s, t, 0)));
    bool expected = holds(s, t, f, 0) != negated;
    universe over = t->loop == NO_LOOP ? OVER_FINITE : OVER_INFINITE;
    tableau automaton = tableau_new(memory, bdds_new(memory, UINT64_MAX), &goal,
                                    order_places(memory, &goal, ORDER_BY_FIRST_USE), over);
    assert_int_equal(tableau_accepts(memory, &automaton, over).states != BDD_FALSE, expected);
    assert_int_equal(shortest_example(memory, bdds_new(memory, UINT64_MAX), &goal, over, 1, LONGEST,
                                      &(example){0}),
                     expected);
}

static void bdds_follow_each_row(void **state) {
    const sample *s = short_traces(*state);
    EACH_TRACE(t, s) {
        FOR_EACH_OPERATOR(op, t->loop >= t->length - 1 ? ALL_OPS : 0) {
            arena *memory = arena_child(*state);
            assert_decided(memory, s, t, op, false);
            assert_decided(memory, s, t, op, true);
            arena_free(memory);
        }
    }
}

/* The generator raises if the reference evaluator rejects a trace, so only their number is left to
 * check. Guessing forces values, walking uses the laws, and solving the gates. */
static void generators_follow_each_row(void **state) {
    static const unsigned methods[] = {METHOD_GUESS, METHOD_WALK, METHOD_SOLVE};
    const sample *s = short_traces(*state);
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        formula f = applied(*state, op, A, B);
        for (size_t i = 0; i < 2 * COUNT_OF(methods); i++) {
            sample_order order = {.rule = &f,
                                  .propositions = 2,
                                  .wanted = {1000, 1000},
                                  .shortest = 1,
                                  .longest = LONGEST,
                                  .form = i % 2 ? FORM_FINITE : FORM_LASSO,
                                  .methods = methods[i / 2]};
            size_t sizes[2] = {0};
            EACH_TRACE(t, s) {
                sizes[holds(s, t, f, 0)] += (t->loop == NO_LOOP) == (order.form == FORM_FINITE);
            }
            const sample *made = generate_sample(*state, &order);
            assert_int_equal(made->negatives, sizes[0]);
            assert_int_equal(made->positives, sizes[1]);
        }
    }
}

/* Each hole may be a or b. What is refuted must fail under all four fillings, and for a Boolean
 * operator the converse holds too. */
static void sketch_bounds_follow_each_row(void **state) {
    const sample *s = short_traces(*state);
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        if (OPERATORS[op].arity == 0) {
            continue;
        }
        for (unsigned negated = 0; negated < 2; negated++) {
            const char *written =
                text_format(*state, "%s%s(?p:atom%s)", negated ? "!" : "", OPERATORS[op].symbol,
                            OPERATORS[op].arity == 2 ? ", ?q:atom" : "");
            source in = {"", written, strlen(written)};
            sketch shape =
                sketch_parse(*state, span_whole(&in), &(formula_context){.names = &s->names});
            size_t count = 0;
            const uint32_t *refuting = sketch_refute(*state, &shape, ALL_OPS, s, &count);
            size_t seen = 0;
            EACH_TRACE(t, s) {
                bool can_fit = false;
                for (unsigned filling = 0; filling < 4; filling++) {
                    can_fit |=
                        holds(s, t, applied(*state, op, filling / 2, filling % 2), 0) != negated;
                }
                bool refutes = seen < count && &s->traces.items[refuting[seen]] == t;
                seen += refutes;
                assert_true(refutes ? !can_fit : can_fit || op_is_temporal(op));
            }
        }
    }
}

static void no_table_misses_a_row(void **state) {
    static const op_set lacking[SYNTAX_COUNT] = {
        [SYNTAX_NUSMV] = OP_BIT(OP_WEAK_UNTIL),
        [SYNTAX_SPIN] = OP_BIT(OP_WEAK_UNTIL),
        [SYNTAX_TLA] = OP_BIT(OP_NEXT) | OP_BIT(OP_UNTIL) | OP_BIT(OP_WEAK_UNTIL) |
                       OP_BIT(OP_RELEASE) | OP_BIT(OP_WEAK_NEXT)};
    FOR_EACH_OPERATOR(op, ALL_OPS) {
        for (unsigned syntax = 0; syntax < SYNTAX_COUNT; syntax++) {
            const wording *words = NOTATIONS[syntax].words;
            if ((words && !words[op].before) != op_set_has(lacking[syntax], op)) {
                fail_msg("%s needs words for %s, or it listed as lacking", NOTATIONS[syntax].name,
                         OPERATORS[op].symbol);
            }
        }
        assert_int_equal(OPERATORS[op].set_name != NULL, op_set_has(LEARNABLE_OPS, op));
        assert_int_equal(original_operators(*state, op, LEARNABLE_OPS), OP_BIT(op) & LEARNABLE_OPS);
        assert_int_equal(original_operators(*state, op, DEFAULT_OPS) & ~DEFAULT_OPS, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(rows_give_the_meaning),
        ARENA_TEST(polarities_are_exact),
        ARENA_TEST(identities_are_exact),
        ARENA_TEST(the_parser_follows_the_precedence),
        ARENA_TEST(the_public_numbers_are_the_rows),
        ARENA_TEST(every_law_unfolds_to_itself),
        ARENA_TEST(kernels_follow_each_row),
        ARENA_TEST(the_tape_follows_each_row),
        ARENA_TEST(bdds_follow_each_row),
        ARENA_TEST(generators_follow_each_row),
        ARENA_TEST(sketch_bounds_follow_each_row),
        ARENA_TEST(no_table_misses_a_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
