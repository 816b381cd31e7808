/* Bad constraints are refused with their place and cause. */
#include "base/text.h"
#include "support/check.h"
#include "support/constraints.h"

static const char *const NAMES[] = {"request", "door open", NULL};

static const char *error_of(arena *memory, const char *constraints) {
    return compile_error(memory, constraints, propositions_named(memory, NAMES));
}

static const char *const CASES[][2] = {
    {"/* open", "1:1: this comment is never closed"},
    {"some \"a\nb\"", "1:6: this quoted name is never closed"},
    {"some F ∧ no G", "1:8: unexpected character '∧'"},
    {"some \x01", "1:6: unexpected control character 1"},
    {"fact { some F", "1:6: this '{' is never closed"},
    {"fact { (some F }", "1:16: expected ')', but found '}'"},
    {"root in", "1:8: expected a formula or an expression, but the text ends"},
    {"all n: F some n", "1:10: expected '|' or '{'"},
    {"#F < 99999999999", "1:6: a number can be at most"},
    {"some 2a", "1:6: a name that starts with a digit"},
    {"softno[-1] F", "1:8: expected a priority"},
    {"fcat { some F }", "1:1: unknown paragraph 'fcat'; did you mean 'fact'?"},
    {"open util/ordering[F]", "1:1: 'open' is not supported"},
    {"run {} for 3", "1:1: 'run' is not supported"},
    {"sig A extends F {}", "1:1: only 'one sig'"},
    {"one sig A extends F { f: G }", "1:23: fields are not supported"},
    {"one sig A extends Literal {}", "1:19: a named node extends one of"},
    {"one sig A, A extends F {}", "1:12: 'A' is already defined at test:1"},
    {"fun root { F }", "1:5: 'root' is part of the language"},
    {"some reqest", "1:6: unknown name 'reqest'; did you mean 'request'?"},
    {"some door_open", "did you mean '\"door open\"'?"},
    {"some imply", "did you mean 'Imply'?"},
    {"some childOf[root]", "1:6: unknown name 'childOf'"},
    {"some \"zzz\"", "1:6: unknown proposition 'zzz'"},
    {"some x2", "1:6: there is no 'x2'"},
    {"some Trace", "1:6: 'Trace' is not supported"},
    {"max[#F] = 2", "1:1: 'max' is not supported"},
    {"some this", "1:6: 'this' is not supported"},
    {"some @root", "1:7: only l, r, alike and an operator's set can follow '@'"},
    {"each n: F | some n", "1:1: the quantifier 'each' is not supported"},
    {"l in F -> lone G", "1:11: a multiplicity on '->'"},
    {"some s: set F | no s", "1:9: quantifiers over sets"},
    {"some e: l | no e", "1:9: quantifiers over relations"},
    {"all n, n: F | no n", "1:8: 'n' is declared twice"},
    {"#F + #G = 2", "1:4: '+' works on sets"},
    {"fact { root }", "expected a formula, but this is a set or relation"},
    {"F < 2", "1:1: expected a number, but this is a set or relation; '#' counts"},
    {"(some F) = (some G)", "1:10: '=' does not compare formulas"},
    {"(some F) & (some G)", "1:10: '&' does not join formulas"},
    {"F in l", "1:3: 'in' needs operands of one arity, but they have 1 and 2"},
    {"disj[F, l]", "1:9: 'disj' needs operands of one arity"},
    {"some ^F", "1:6: '^' needs a binary relation"},
    {"some l <: r", "1:8: '<:' needs a set on its left"},
    {"some F.G", "1:7: two sets cannot be joined"},
    {"one sig A extends F {} { some ^l }", "@l is the whole relation"},
    {"some desc", "1:6: 'desc' takes 1 argument, but has 0"},
    {"pred p {} p[F]", "1:11: 'p' takes 0 arguments, but has 1"},
    {"some desc[l]", "1:11: 'n' is declared with arity 1, but this has arity 2"},
    {"fun f: set F { l }", "'f' is declared with arity 1"},
    {"fun f { some F }", "for a formula use 'pred'"},
    {"pred p { q } pred q { p }", "1:23: recursion is not supported: 'p'"},
    {"pred unused { some zzz }", "1:20: unknown name 'zzz'"},
    {"not softno F", "1:5: the objective 'softno' cannot stand under 'not'"},
    {"pred p { minsome F } p or no F", "1:10: the objective 'minsome' cannot stand under 'or'"},
    {"no F iff softno F", "under 'iff'"},
    {"no F => softno F else no G", "under 'implies'"},
    {"some n: F | softno n", "under 'some'"},
    {"some {n: F | softno n}", "in a comprehension"},
    {"let p = softno F | p", "the value of a 'let'"},
    {"soft fact { softno F }", "in a soft fact"},
    {"some l->l->l->l->l->l->l->l->l", "arity 18, and the limit is 16"},
};

static void each_cause_is_named(void **state) {
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_contains(error_of(*state, CASES[i][0]), CASES[i][1]);
    }
}

static void caret_points_at_the_cause(void **state) {
    assert_string_equal(error_of(*state, "fact {\n  no zzz\n}"),
                        "test:2:6: unknown name 'zzz'\n      no zzz\n         ^");
}

static void nesting_is_limited(void **state) {
    static const char *const PIECES[] = {
        "(", "{", "not ", "~", "l.", "no F => ", "let a = F | ", "l[", "F + G - "};
    for (size_t i = 0; i < COUNT_OF(PIECES); i++) {
        text deep = {.memory = *state};
        for (int level = 0; level < 5000; level++) {
            text_put(&deep, PIECES[i]);
        }
        assert_contains(error_of(*state, text_string(&deep)), "nested more than 200 levels");
    }
}

static void expansion_is_limited(void **state) {
    text deep = {.memory = *state};
    text wide = {.memory = *state};
    for (int i = 0; i < 1000; i++) {
        text_printf(&deep, "pred p%d { p%d }", i, i + 1);
    }
    for (int i = 0; i < 40; i++) {
        text_printf(&wide, "pred p%d { p%d p%d }", i, i + 1, i + 1);
    }
    text_put(&deep, "pred p1000 {}");
    text_put(&wide, "pred p40 {}");
    assert_contains(error_of(*state, text_string(&deep)), "levels deep once calls are expanded");
    assert_contains(error_of(*state, text_string(&wide)), "too large");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(each_cause_is_named),
        ARENA_TEST(caret_points_at_the_cause),
        ARENA_TEST(nesting_is_limited),
        ARENA_TEST(expansion_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
