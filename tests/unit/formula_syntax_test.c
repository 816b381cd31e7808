#include <string.h>

#include "base/text.h"
#include "ltl/parse.h"
#include "ltl/print.h"
#include "read/scan.h"
#include "read/text/decode.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/randomised.h"

typedef struct {
    arena *memory;
    interner names;
    const char *written;
    formula parsed;
    dialect syntax;
    bool finite;
    const char *note;
} bench;

static span span_of(arena *memory, const char *string) {
    return span_whole(decode_copy(memory, "f", string, strlen(string)));
}

static bench bench_with(arena *memory, const char *names) {
    bench b = {.memory = memory, .names = {.memory = memory}};
    scan_names(span_of(memory, names), &b.names);
    return b;
}

static void keep_note(void *data, const char *note) {
    bench *b = data;
    b->note = text_format(b->memory, "%s", note);
}

static void parse(void *data) {
    bench *b = data;
    formula_context context = {&b->names, b->syntax, b->finite, .note = keep_note, .note_data = b};
    b->note = "";
    b->parsed = formula_parse(b->memory, span_of(b->memory, b->written), &context);
}

static const char *rewritten(bench *b, const char *written, ltl_syntax syntax) {
    b->written = written;
    parse(b);
    return formula_print(b->memory, &b->parsed, &b->names, syntax);
}

static void formulas_are_read_and_printed(void **state) {
    static const char *const cases[][3] = {
        {"G(x0 -> F x1)", "G(a -> F b)", "G(->(a,F(b)))"},
        {"[] !(a && b)", "G !(a & b)", "G(!(&(a,b)))"},
        {"a => b <-> <>a", "a -> (b <-> F a)", "->(a,<->(b,F(a)))"},
        {"a || b & !a U b W a", "a | (b & (!a U (b W a)))", "|(a,&(b,U(!(a),W(b,a))))"},
        {"a&b&(a&a)", "a & b & (a & a)", "&(&(a,b),&(a,a))"},
        {"GFa|XFired|Fired", "G F a | X Fired | Fired", "|(|(G(F(a)),X(Fired)),Fired)"},
        {"WX a W WX(b)", "WX a W WX b", "W(WX(a),WX(b))"},
        {"GWX !a | WXWXF b", "G WX !a | WX WX F b", "|(G(WX(!(a))),WX(WX(F(b))))"},
        {"<->(R(a,b),WX R)", "(a R b) <-> WX(R)", "<->(R(a,b),WX(R))"},
        {"R R R", "R R R", "R(R,R)"},
        {"U(true, a | false)", "true U (a | false)", "U(true,|(a,false))"},
        {"!\"door open\"", "!\"door open\"", "!(\"door open\")"},
    };
    bench b = bench_with(*state, "a b Fired ired R \"door open\"");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(rewritten(&b, cases[i][0], SYNTAX_INFIX), cases[i][1]);
        assert_string_equal(rewritten(&b, cases[i][0], SYNTAX_PREFIX), cases[i][2]);
    }
}

static void output_reads_back_whatever_the_names(void **state) {
    static const char *const lists[] = {
        "G F U R",          "U W R Ga",      "x1 x0 true X", "\"a\\\"b\" \"\\\\\" 1 ->",
        "X[!] Fired xor é", "TRUE M a.b Xa", "WX W R a",     "WX X GWX U",
        "WXa a W WXWX"};
    rng dice = {3};
    for (unsigned round = 0; round < test_rounds(4000); round++) {
        arena *memory = arena_child(*state);
        bench b = bench_with(memory, lists[round % COUNT_OF(lists)]);
        formula f = random_formula(memory, &dice, 4, ALL_OPS, 1 + round % 9);
        formula_pool pool = pool_new(memory, false);
        ltl_syntax last =
            op_set_has(formula_operators(&f), OP_WEAK_NEXT) ? SYNTAX_PREFIX : SYNTAX_SPOT;
        for (unsigned syntax = SYNTAX_INFIX; syntax <= last; syntax++) {
            print_request request = {.f = &f,
                                     .names = &b.names,
                                     .syntax = (ltl_syntax)syntax,
                                     .finite = round / COUNT_OF(lists) % 2};
            b.written = formula_write(memory, &request);
            parse(&b);
            assert_int_equal(pool_add(&pool, &b.parsed), pool_add(&pool, &f));
        }
        arena_free(memory);
    }
}

static void assert_read_as(bench *b, const char *const (*cases)[2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(rewritten(b, cases[i][0], SYNTAX_INFIX), cases[i][1]);
    }
}

static void other_spellings_are_read(void **state) {
    static const char *const cases[][2] = {
        {"□(¬a∧b→◇○a)", "G((!a & b) -> F X a)"},
        {"⊤ ∨ ⊥ ↔ a⊕b", "(true | false) <-> !(a <-> b)"},
        {"G\u2009a", "G a"},
        {"~a /\\ b \\/ a ~> b", "G(((!a & b) | a) -> F b)"},
        {"a ~> b => \\lnot a", "G(a -> F b) -> !a"},
        {"a /* so */ & b -- and so", "a & b"},
        {"a V b", "a R b"},
        {"a M b", "!(!a W !b)"},
        {"a xor b & a", "!(a <-> (b & a))"},
        {"TRUE | False | 1 | 0 | GTRUE", "true | false | true | false | G true"},
        {"F(a & last) | Flast", "F(a & !X true) | F !X true"},
        {"always (a implies eventually not b)", "G(a -> F !b)"},
        {"a until b AND next a or b", "((a U b) & X a) | b"},
        {"LTLSPEC G a;", "G a"},
        {"LTLSPEC NAME safe := !a", "!a"},
        {"ltl safe { [] a }", "G a"},
        {"ltl { a }", "a"}};
    bench b = bench_with(*state, "a b");
    b.finite = true;
    assert_read_as(&b, cases, COUNT_OF(cases));
}

static void names_come_before_those_spellings(void **state) {
    static const char *const cases[][2] = {{"not not and and", "!not & and"},
                                           {"next or or", "next | or"},
                                           {"V V M", "V R M"},
                                           {"TRUE | last | 1", "TRUE | last | \"1\""},
                                           {"a→b → ¬a", "\"a→b\" -> \"¬a\""},
                                           {"¬ a", "!a"},
                                           {"GFa→b", "G F \"a→b\""},
                                           {"LTLSPEC & ltl", "LTLSPEC & ltl"},
                                           {"p_TRUE & p_a_E2_86_92b", "TRUE & \"a→b\""}};
    bench b = bench_with(*state, "a not and or next V M TRUE last 1 a→b ¬a LTLSPEC ltl");
    assert_read_as(&b, cases, COUNT_OF(cases));
    b.written = "a U 0";
    assert_raises(parse, &b, LTLEARN_BAD_INPUT, "f:1:5: write the constant as 'false'");
}

/* Spin's are those that it prints for `ltl { }`. The rest follow the tools' grammars. */
static void each_tool_has_its_grouping(void **state) {
    static const char *const cases[][1 + DIALECT_COUNT] = {
        {"a U b U c", "a U (b U c)", "a U (b U c)", "(a U b) U c", "(a U b) U c", "a U (b U c)"},
        {"a -> b -> c", "a -> (b -> c)", "a -> (b -> c)", "(a -> b) -> c", "a -> (b -> c)",
         "(a -> b) -> c"},
        {"a <-> b -> c", "a <-> (b -> c)", "a <-> (b -> c)", "(a <-> b) -> c", "(a <-> b) -> c",
         "a <-> (b -> c)"},
        {"a -> b <-> c", "a -> (b <-> c)", "a -> (b <-> c)", "(a -> b) <-> c", "a -> (b <-> c)",
         "(a -> b) <-> c"},
        {"a V b U c", "a R (b U c)", "a R (b U c)", "(a R b) U c", "(a R b) U c", "(a R b) U c"},
        {"a | b U c", "a | (b U c)", "a | (b U c)", "(a | b) U c", "a | (b U c)", "a | (b U c)"},
        {"a || b xor c", "a | !(b <-> c)", "a | !(b <-> c)", "a | !(b <-> c)", "!((a | b) <-> c)",
         "a | !(b <-> c)"},
        {"X a && X[!] b", "X a & X b", "WX a & X b", "X a & X b", "X a & X b", "X a & X b"}};
    bench b = bench_with(*state, "a b c");
    b.finite = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (b.syntax = DIALECT_OWN; b.syntax < DIALECT_COUNT; b.syntax++) {
            assert_string_equal(rewritten(&b, cases[i][0], SYNTAX_INFIX), cases[i][1 + b.syntax]);
            assert_true(b.syntax == DIALECT_OWN || !*b.note);
        }
    }
    b.syntax = DIALECT_LTLF2DFA;
    b.written = "a <-> b <-> c";
    assert_raises(parse, &b, LTLEARN_BAD_INPUT, "f:1:9: to LTLf2DFA");
}

static void a_chain_that_tools_group_otherwise_gets_a_warning(void **state) {
    static const char *const cases[][2] = {
        {"a U b U c", "f:1:5: warning: this is read as a U (b U c), unlike in Spin or NuSMV;"},
        {"G(a -> b & c -> F c ) & a",
         "as G(a -> (b & c -> F c) ) & a, unlike in Spin or LTLf2DFA;"},
        {"a <-> b -> c", "as a <-> (b -> c), unlike"},
        {"a R b U c W a", "as a R (b U (c W a)), unlike"},
        {"a | b xor c", "unlike in NuSMV;"},
        {"a U (b U c) & a & b | c -> a", ""},
        {"a <-> b <-> c", ""},
        {"a xor b U c", ""}};
    bench b = bench_with(*state, "a b c");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rewritten(&b, cases[i][0], SYNTAX_INFIX);
        assert_contains(b.note, cases[i][1]);
        assert_int_equal(!*b.note, !*cases[i][1]);
    }
}

/* They lack W and WX, and TLA+ more. */
static void what_is_written_for_model_checkers_reads_back(void **state) {
    static const char *const lists[] = {"Fired a.b p_Fired é", "and V M next", "TRUE xor last _x",
                                        "true Ga not 5", "LTLSPEC ltl or finally"};
    static const dialect own_dialect[] = {
        [SYNTAX_NUSMV] = DIALECT_NUSMV, [SYNTAX_SPIN] = DIALECT_SPIN, [SYNTAX_TLA] = DIALECT_OWN};
    rng dice = {4};
    for (unsigned round = 0; round < test_rounds(3000); round++) {
        arena *memory = arena_child(*state);
        ltl_syntax syntax = SYNTAX_NUSMV + round % 3;
        op_set operators = ALL_OPS & ~(OP_BIT(OP_WEAK_UNTIL) | OP_BIT(OP_WEAK_NEXT));
        operators &= syntax == SYNTAX_TLA
                         ? ~(OP_BIT(OP_NEXT) | OP_BIT(OP_UNTIL) | OP_BIT(OP_RELEASE))
                         : ALL_OPS;
        bench b = bench_with(memory, lists[round % COUNT_OF(lists)]);
        b.syntax = round % 2 ? own_dialect[syntax] : DIALECT_OWN;
        bool hides_constant =
            b.syntax == DIALECT_OWN && interner_find(&b.names, "TRUE", 4) != NOT_FOUND;
        formula f =
            random_formula(memory, &dice, 4, hides_constant ? operators & LEARNABLE_OPS : operators,
                           1 + round % 7);
        b.written = formula_print(memory, &f, &b.names, syntax);
        parse(&b);
        formula_pool pool = pool_new(memory, false);
        if (pool_add(&pool, &b.parsed) != pool_add(&pool, &f)) {
            fail_msg("%s is misread", b.written);
        }
        arena_free(memory);
    }
}

static void a_proposition_may_be_called_wx(void **state) {
    static const char *const cases[][3] = {
        {"WX & a", "WX & a", "&(WX,a)"}, {"GWX W X a", "G WX W X a", "W(G(WX),X(a))"},
        {"WX R R", "WX R R", "R(WX,R)"}, {"WX U (a)", "WX U a", "U(WX,a)"},
        {"WX WX", "WX WX", "WX(WX)"},    {"GWX a", "G WX a", "G(WX(a))"}};
    bench b = bench_with(*state, "a WX R");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(rewritten(&b, cases[i][0], SYNTAX_INFIX), cases[i][1]);
        assert_string_equal(rewritten(&b, cases[i][0], SYNTAX_PREFIX), cases[i][2]);
    }
}

static void errors_name_place_and_cause(void **state) {
    static const char *const cases[][2] = {
        {"", "f:1:1: expected a formula"},
        {"req &", "f:1:6: expected a formula"},
        {"G(req", "f:1:6: expected an operator or ')'"},
        {"&(req)", "f:1:6: expected an operator or ','"},
        {"req ack", "f:1:5: expected an operator or the end"},
        {"F akc", "f:1:3: unknown proposition 'akc'; the nearest is 'ack'"},
        {"Frq", "f:1:1: unknown proposition 'Frq'"},
        {"WXreq", "f:1:1: unknown proposition 'WXreq'"},
        {"req WX ack", "f:1:5: expected an operator or the end"},
        {"x2", "unknown proposition 'x2'"},
        {"\"req", "f:1:1: this quote is never closed"},
        {"\"\"", "a name cannot be empty"},
    };
    bench b = bench_with(*state, "req ack");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        b.written = cases[i][0];
        assert_raises(parse, &b, LTLEARN_BAD_INPUT, cases[i][1]);
    }
}

static const char *repeated(arena *memory, const char *part) {
    text out = {.memory = memory};
    for (unsigned i = 0; i < 4 * FORMULA_DEPTH_LIMIT; i++) {
        text_put(&out, part);
    }
    text_put(&out, "a");
    return text_string(&out);
}

static void depth_is_limited_but_length_is_not(void **state) {
    static const char *const nested[] = {"(", "!", "&(a,"};
    static const char *const flat[] = {"a & ", "a -> ", "a U a | "};
    bench b = bench_with(*state, "a");
    for (size_t i = 0; i < COUNT_OF(nested); i++) {
        b.written = repeated(*state, nested[i]);
        assert_raises(parse, &b, LTLEARN_BAD_INPUT, "nested more than");
        assert_non_null(rewritten(&b, repeated(*state, flat[i]), SYNTAX_PREFIX));
        assert_true(b.parsed.count > 4 * FORMULA_DEPTH_LIMIT);
    }
}

/* Node 0 is a, and each further node is the one before it, until itself. */
static const char *doubled(arena *memory, uint32_t depth, ltl_syntax syntax) {
    bench b = bench_with(memory, "a");
    ltl_node *nodes = ARENA_ARRAY(memory, ltl_node, depth + 1);
    nodes[0] = (ltl_node){OP_ATOM, 0, NO_NODE};
    for (uint32_t i = 1; i <= depth; i++) {
        nodes[i] = (ltl_node){OP_UNTIL, i - 1, i - 1};
    }
    return formula_print(memory, &(formula){nodes, depth + 1, depth}, &b.names, syntax);
}

static void shared_subformulas_are_defined_beyond_the_limit(void **state) {
    assert_int_equal(strlen(doubled(*state, 17, SYNTAX_PREFIX)), (5 << 17) - 4);
    assert_int_equal(strlen(doubled(*state, 17, SYNTAX_INFIX)), (6 << 17) - 7);
    for (uint32_t depth = 18; depth < 3000; depth *= 5) {
        text infix = {.memory = *state};
        text prefix = {.memory = *state};
        text_put(&infix, "let $1 = a U a");
        text_put(&prefix, "let $1 = U(a,a)");
        for (uint32_t i = 2; i <= depth; i++) {
            const char *start = i < depth ? text_format(*state, "; $%u =", i) : " in";
            text_printf(&infix, "%s $%u U $%u", start, i - 1, i - 1);
            text_printf(&prefix, "%s U($%u,$%u)", start, i - 1, i - 1);
        }
        assert_string_equal(doubled(*state, depth, SYNTAX_INFIX), text_string(&infix));
        assert_string_equal(doubled(*state, depth, SYNTAX_PREFIX), text_string(&prefix));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(formulas_are_read_and_printed),
        ARENA_TEST(output_reads_back_whatever_the_names),
        ARENA_TEST(other_spellings_are_read),
        ARENA_TEST(names_come_before_those_spellings),
        ARENA_TEST(each_tool_has_its_grouping),
        ARENA_TEST(a_chain_that_tools_group_otherwise_gets_a_warning),
        ARENA_TEST(what_is_written_for_model_checkers_reads_back),
        ARENA_TEST(a_proposition_may_be_called_wx),
        ARENA_TEST(errors_name_place_and_cause),
        ARENA_TEST(shared_subformulas_are_defined_beyond_the_limit),
        ARENA_TEST(depth_is_limited_but_length_is_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
