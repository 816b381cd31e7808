/* A formula's nodes and texts. */
#include "client.h"

static void assert_child(const ltlearn_formula *formula, size_t child, const char *label) {
    if (!label) {
        assert_int_equal(child, LTLEARN_NO_NODE);
        return;
    }
    assert_true(child < ltlearn_formula_root(formula));
    assert_string_equal(ltlearn_node_label(formula, child), label);
}

static void nodes(void **state) {
    (void)state;
    static const struct {
        const char *text;
        ltlearn_operator operation;
        const char *label, *left, *right;
    } cases[] = {
        {"a", LTLEARN_PROPOSITION, "a", NULL, NULL},   {"!a", LTLEARN_NOT, "!", "a", NULL},
        {"X a", LTLEARN_NEXT, "X", "a", NULL},         {"F a", LTLEARN_EVENTUALLY, "F", "a", NULL},
        {"G a", LTLEARN_ALWAYS, "G", "a", NULL},       {"a & b", LTLEARN_AND, "&", "a", "b"},
        {"a | b", LTLEARN_OR, "|", "a", "b"},          {"a -> b", LTLEARN_IMPLIES, "->", "a", "b"},
        {"a U b", LTLEARN_UNTIL, "U", "a", "b"},       {"true", LTLEARN_TRUE, "true", NULL, NULL},
        {"false", LTLEARN_FALSE, "false", NULL, NULL}, {"a <-> b", LTLEARN_IFF, "<->", "a", "b"},
        {"a W b", LTLEARN_WEAK_UNTIL, "W", "a", "b"},  {"a R b", LTLEARN_RELEASE, "R", "a", "b"},
    };
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    for (size_t i = 0; i < COUNT(cases); i++) {
        const ltlearn_formula *formula = parse(problem, cases[i].text);
        size_t root = ltlearn_formula_root(formula);
        assert_int_equal(ltlearn_formula_nodes(formula), root + 1);
        assert_int_equal(ltlearn_node_operator(formula, root), cases[i].operation);
        assert_string_equal(ltlearn_node_label(formula, root), cases[i].label);
        assert_null(ltlearn_node_name(formula, root));
        assert_child(formula, ltlearn_node_left(formula, root), cases[i].left);
        assert_child(formula, ltlearn_node_right(formula, root), cases[i].right);
    }
    ltlearn_free(problem);
}

static bool syntax_is_listed(const char *name) {
    for (size_t i = 0; ltlearn_syntax(i); i++) {
        if (strcmp(ltlearn_syntax(i), name) == 0) {
            return true;
        }
    }
    return false;
}

static void syntaxes(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"infix", "G(a -> F !b)"},
        {"prefix", "G(->(a,F(!(b))))"},
        {"spot", "G(a -> F !b)"},
        {"nusmv", "LTLSPEC G(a -> F !b)"},
        {"spin", "[](a -> <> !b)"},
        {"tla", "[](a => <>~b)"},
        {"latex", "\\mathbf{G}(\\mathit{a} \\rightarrow \\mathbf{F}\\,\\neg \\mathit{b})"},
        {"dot", "digraph"},
        {"english", "always (if a then (eventually not b))"},
    };
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    const ltlearn_formula *formula = parse(problem, "G(a -> F !b)");
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_true(syntax_is_listed(cases[i][0]));
        const char *text = ltlearn_formula_text(formula, cases[i][0]);
        assert_non_null(text);
        CONTAINS(text, cases[i][1]);
    }
    assert_null(ltlearn_formula_text(parse(problem, "X a"), "tla"));
    ltlearn_free(problem);
}

int test_formulas(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes),
        cmocka_unit_test(syntaxes),
    };
    return cmocka_run_group_tests_name("formulas", tests, NULL, NULL);
}
