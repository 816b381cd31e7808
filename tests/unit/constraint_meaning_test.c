/* What constraints and objectives mean, on the graph of G(a -> (F b & a)). */
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "constraint/evaluate.h"
#include "ltl/name.h"
#include "support/check.h"
#include "support/constraints.h"

static const char *const NAMES[] = {"a", "b", "G", "x0", "say \"hi\\\"", NULL};
static const ltl_node NODES[] = {{OP_ATOM, 1, NO_NODE},       {OP_ATOM, 0, NO_NODE},
                                 {OP_EVENTUALLY, 0, NO_NODE}, {OP_AND, 2, 1},
                                 {OP_IMPLIES, 1, 3},          {OP_ALWAYS, 4, NO_NODE}};
static const uint32_t NAMED[] = {4, 3};
static const syntax_graph GRAPH = {{NODES, COUNT_OF(NODES), 5}, NAMED};

static const program *program_of(arena *memory, const char *constraints) {
    return compiled(memory, constraints, propositions_named(memory, NAMES));
}

static bool holds(arena *memory, const char *constraints) {
    return program_first_failure(memory, program_of(memory, constraints), &GRAPH) == NOT_FOUND;
}

/* Each formula holds after the definitions, and its negation fails. */
static void assert_all_hold(arena *memory, const char *definitions, const char *const *formulas) {
    for (; *formulas; formulas++) {
        if (!holds(memory, text_format(memory, "%s fact { %s }", definitions, *formulas)) ||
            holds(memory, text_format(memory, "fact { not { %s } } %s", *formulas, definitions))) {
            fail_msg("wrong value: %s", *formulas);
        }
    }
}

#define ALL_HOLD(definitions, ...)                                                                 \
    assert_all_hold(*state, definitions, (const char *const[]){__VA_ARGS__, NULL})

static void relations(void **state) {
    ALL_HOLD("", "root = G  #Literal = 5  #DAGNode = 9  univ = DAGNode  #iden = 9  no Or + none",
             "l = G->Imply + Imply->a + And->F + F->b", "r = Imply->And + And->a", "a.~l = Imply",
             "root.^l = Imply + a", "root.*l = G + Imply + a", "#^(l + r) = 13", "#*l = 15",
             "l ++ r = G->Imply + F->b + r", "And <: l = And->F", "(l + r) :> a = (Imply + And)->a",
             "l & DAGNode->Literal = Imply->a + F->b", "DAGNode->Literal & r = And->a",
             "r - And->DAGNode = Imply->And", "#(r->l) = 8", "(r->F).F = r",
             "(G->r).l = G->Imply->F", "(G->r) :> a = G->And->a", "l & r = none", "l != r",
             "l !in r", "one F  lone Or  not lone l  not one Or",
             "disj[F, G, l.a]  not disj[F, G, l.b]");
}

static void counts(void **state) {
    ALL_HOLD("", "#l > 3  #l >= 4  #l <= 4  #l =< 4  #l < 5",
             "#l !< 4  #l not > 4  #l !<= 3  #l !>= 5", "#(univ->univ->univ) = 729", "#none > -1",
             "(some F => 2 else 3) = #r", "let n = #l | n = 4");
}

static void precedence(void **state) {
    ALL_HOLD("", "some F or no F and no G", "some F or no F iff no G",
             "not (no F => no F <=> no F)", "no F => no F => no F", "no F => some F and no F",
             "some F => no F => no F else some F", "no F => some F => no F else no F",
             "not (not some F and no F)", "not F in G", "! no F", "G + F & X = G", "G - G + F = F",
             "no G + F - G - F", "#l & r = 0", "#(l + l ++ r) = 6", "r & And->a = And->a",
             "l ++ r & r = l ++ r", "G->And <: l = G->And->F", "^l.a = G + Imply",
             "r[root.l] = And", "l.r[root] = And", "r[Imply].l = F", "(G->r)[G, And] = a",
             "some F and all u: Until | no F and no G", "no F or let n = F | some n",
             "some X + let n = F | n + X", "some F (no X)", "some F not some X", "{}");
}

static void quantifiers(void **state) {
    ALL_HOLD("", "all n: And + Imply { one n.l  one n.r }", "some n: univ, m: n.l | m = b",
             "no n: univ | n in n.^(l + r)", "one n, m: univ | n.l = m and n in F",
             "not lone n, m: univ | n->m in r", "all disj n, m, k: Literal | #(n + m + k) = 3",
             "#{disj n, m: Literal} = 20", "{n: one univ, m: n.r | some m} = r",
             "{n: And + Imply | some {m: n.r | m = a}} = And", "some n: G | some n, m: n.l | n = m",
             "let n = root, n = n.l, n' = n.r { n' = And }", "let p = some F | p and p");
}

static void calls(void **state) {
    ALL_HOLD("fun kids(n: DAGNode): set DAGNode { n.(l + r) }  fun edges { l + r }"
             "pred linked[n, m: univ, e: univ -> lone univ] { n->m in e }  pred yes[] { some F }"
             "fun size[s: set univ]: Int { #s }  pred DAGNode.leaf { no this.l }"
             "fun from[n: univ] { n <: edges }  fun desc[n: univ] { n }",
             "kids[And] = F + a", "And.kids.kids = b", "kids(kids(root)) = a + And", "edges[F] = b",
             "root.l.linked[a, l]", "linked[F][b][l]", "not linked[F, b, none]",
             "yes  yes[]  yes()", "size[Literal] = 5", "a.leaf", "from[And, And] = F + a",
             "l(r(l(root))) = F", "desc[G] = G", "childrenOf[And] = F + a + b",
             "subNodes[F] = F + b", "childrenAndSelfOf[a] = a", "ancestorsOf[F] = And + Imply + G",
             "ancestorsAndSelfOf[G] = G", "subDAG[And] = And->(F + a) + F->b",
             "let kids = l | kids[F] = b");
}

static void names(void **state) {
    ALL_HOLD("/* no F */ -- no F\n // no F\n", "x1 = b", "x0 = x3", "\"G\" = x2", "\"a\" = a",
             "let a = b | \"a\" != a");
    assert_true(holds(*state, text_format(*state, "%s = x4", name_quoted(*state, NAMES[4]))));
}

static void appended_facts(void **state) {
    assert_true(holds(*state, "one sig I extends Imply {} { l = a  r = A  this.r.@l = F  #@l = 4"
                              "  this.l = a  #desc[this] = 4 } one sig A extends And {}"));
    assert_false(holds(*state, "one sig I, J extends Imply {} { l = a }"));
}

static void failing_fact_is_located(void **state) {
    const program *rules = program_of(*state, "fact shape { some F and no (desc[root]) }");
    assert_int_equal(program_first_failure(*state, rules, &GRAPH), 1);
    span place = rules->facts.items[1].place;
    assert_string_equal(
        arena_string(*state, place.in->chars + place.start, place.end - place.start),
        "no (desc[root])");
}

static void objectives(void **state) {
    static const char *const CASES[][2] = {
        {"", "0:0 "},
        {"softno[1] l  maxsome[7] r  minsome F + G  softno[1] F", "7:-2 1:5 0:2 "},
        {"all n: And + Imply | let c = n.(l + r) | softno c", "0:4 "},
        {"all disj n, m: Literal | maxsome n + m", "0:-40 "},
        {"pred few[s: set univ] { softno[2] s } pred idle { softno[3] l } few[F + G] few[a]",
         "2:3 0:0 "},
        {"soft[1] fact { no F  (no G and some F) and no And }", "1:3 0:0 "},
        {"pred p[n: univ] { no n  no n.l } soft fact { let m = root.l | p[m.r] and no m }", "0:3 "},
        {"soft fact { all n: Literal { no n  no n }  disj[F, F, F] }", "0:2 "},
        {"soft[4] fact {}", "4:0 0:0 "},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const program *rules = program_of(*state, CASES[i][0]);
        int64_t costs[3];
        program_costs(*state, rules, &GRAPH, costs);
        text found = {.memory = *state};
        for (size_t level = 0; level < rules->priorities.count; level++) {
            text_printf(&found, "%u:%d ", rules->priorities.items[level], (int)costs[level]);
        }
        assert_string_equal(text_string(&found), CASES[i][1]);
    }
    assert_false(holds(*state, "minsome X"));
    assert_false(holds(*state, "all n: F + And | maxsome n.r"));
    assert_true(holds(*state, "softno X  all n: X | maxsome n"));
}

static void long_chains(void **state) {
    static const char *const CASES[][3] = {
        {"some F", " and some G", ""}, {"no F", " or no G", " or some F"},
        {"F", " + G", " = F + G"},     {"F", " - G", " = F"},
        {"fact {", " some F", "}"},    {"", "fact { some F }", ""}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        text chain = {.memory = *state};
        text_put(&chain, CASES[i][0]);
        for (int item = 0; item < 5000; item++) {
            text_put(&chain, CASES[i][1]);
        }
        text_put(&chain, CASES[i][2]);
        assert_true(holds(*state, text_string(&chain)));
    }
}

static void many_propositions(void **state) {
    interner many = {.memory = *state};
    for (int i = 0; i < 4096; i++) {
        const char *name = text_format(*state, "p%d", i);
        interner_add(&many, name, strlen(name));
    }
    const program *rules = compiled(*state,
                                    "l->r in univ->univ->univ->univ  #{p: Literal | some "
                                    "ancestorsOf[p]} = 2  p4095 in subNodes[root]",
                                    &many);
    assert_int_equal(program_first_failure(*state, rules, &GRAPH), 2);
}

static void documented_recipes_compile(void **state) {
    enum {
        ROOM = 1 << 16
    };
    char *page = ARENA_ARRAY(*state, char, ROOM);
    FILE *file = fopen(PROJECT_ROOT "/docs/reference/constraints.md", "r");
    assert_non_null(file);
    assert_in_range(fread(page, 1, ROOM, file), 1, ROOM - 1);
    fclose(file);
    const interner *known =
        propositions_named(*state, (const char *const[]){"request", "grant", "error", NULL});
    int recipes = 0;
    for (const char *at = strstr(page, "```alloy"); at; at = strstr(at, "```alloy"), recipes++) {
        at += strlen("```alloy");
        assert_false(
            program_is_empty(compiled(*state, arena_string(*state, at, strcspn(at, "`")), known)));
    }
    assert_true(recipes >= 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(relations),
        ARENA_TEST(counts),
        ARENA_TEST(precedence),
        ARENA_TEST(quantifiers),
        ARENA_TEST(calls),
        ARENA_TEST(names),
        ARENA_TEST(appended_facts),
        ARENA_TEST(failing_fact_is_located),
        ARENA_TEST(objectives),
        ARENA_TEST(long_chains),
        ARENA_TEST(many_propositions),
        ARENA_TEST(documented_recipes_compile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
