/* The parts of the Alloy model that depend on the task. */
#include "support/check.h"
#include "support/constraints.h"
#include "write/alloy.h"

/* A positive lasso and a shorter negative finite trace, over two propositions. */
static task small_task(arena *memory, const char *constraints) {
    sample *traces = sample_new(memory);
    traces->names = *propositions_named(memory, (const char *const[]){"sig", "a\r\nfact", NULL});
    uint32_t steps[] = {sample_letter(traces, &(uint64_t){3}, 1),
                        sample_letter(traces, &(uint64_t){0}, 1)};
    sample_add(traces, true, steps, 2, 0, NULL, 1);
    sample_add(traces, false, steps, 1, NO_LOOP, NULL, 2);
    return (task){.traces = traces,
                  .rules = compiled(memory, constraints, &traces->names),
                  .operators = DEFAULT_OPS & ~OP_BIT(OP_UNTIL),
                  .max_nodes = 3};
}

static const char *model_of(arena *memory, const char *constraints) {
    task job = small_task(memory, constraints);
    return write_alloy(memory, &job).written;
}

static void traces_and_names(void **state) {
    const char *model = model_of(*state, "");
    assert_contains(model, "one sig x1 extends Literal {} // a\\x0D\\x0Afact\n");
    assert_contains(model, "fact { no Until }");
    assert_contains(model, "holds.s1 = none and s1.successor = s0\n");
    assert_contains(model, "holds.s0 = x0 + x1 and s0.successor = none\n");
    assert_contains(model, "t1 extends Trace {} {\n    s0 not in root.holds");
}

static void constraints_and_objectives(void **state) {
    static const char *const CASES[][2] = {
        {"one sig Trace' extends G {} { l = \"sig\" }", "fact { n0_Trace_.l = x0 }"},
        {"no iden & *l", "fact { no (same & (same + ^l)) }"},
        {"some root.(l.r) - (F - G)", "fact { some (root.(l.r) - (F - G)) }"},
        {"minsome[2] F", "fact { F + Pad in Goal0.m0  minsome[2] m0 }"},
        {"minsome[2] F", "fact { some F }"},
        {"soft fact { some F }",
         "fact { {c: Learnt | not (some F)} + Pad in Goal0.m0  minsome m0 }"},
        {"all n: F | maxsome[1] n.l",
         "Goal0.m0 in {v0, c0: DAGNode | v0 in F and c0 in v0.l} + Pad->Pad  maxsome[1] m0 }"},
        {"", "l + r + Pad->Pad in Goal0.m0  minsome m0 }\n\nrun {} for 0 but 5 DAGNode, 2 Int\n"},
        {"#l > 1", "5 DAGNode, 6 Int"},
        {"mul[#F, minus[#l, 1]] = (sum n: F | #n)",
         "fact { (mul[(#F), (minus[(#l), 1])]) = (sum v0: F | #v0) }"},
        {"mul[#F, #l] = 1", "5 DAGNode, 8 Int"},
        {"#F < 128", "5 DAGNode, 9 Int"},
        {"one sig A, B, C, D extends F {}", "fact { some none }"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_contains(model_of(*state, CASES[i][0]), CASES[i][1]);
    }
}

static void further_operators_are_declared_where_needed(void **state) {
    task job = small_task(*state, "no Release and some @alike");
    job.operators |= OP_BIT(OP_IFF);
    const char *model = write_alloy(*state, &job).written;
    assert_contains(model, "Imply, Until, Iff, Release extends DAGNode {}\n");
    assert_contains(model, "r.DAGNode = And + Or + Imply + Until + Iff + Release\n");
    assert_contains(model, "fact { no Until }\nfact { no Release }\n\n");
    assert_contains(model, "+ Iff->Iff + Release->Release\n");
    assert_contains(model, "(a in And + Or + Iff and");
    assert_contains(model_of(*state, "lone sig A extends WeakNext {}"), "Until, WeakNext extends");
    assert_contains(model_of(*state, ""), "Until extends DAGNode");
}

static void scope_without_a_bound(void **state) {
    task job = small_task(*state, "one sig A extends F {}");
    job.max_nodes = NO_BOUND;
    job.measure = SIZE_NODES;
    const char *model = write_alloy(*state, &job).written;
    assert_contains(model, "allows 11 operator nodes.\nrun {} for 0 but 13 DAGNode");
    assert_contains(model, "(DAGNode - Literal) + root + DAGNode.(l + r) + Pad in Goal");
}

static void write_model(void *data) {
    const task *job = data;
    write_alloy(job->traces->memory, job);
}

static void refusals(void **state) {
    fault caught;
    task job = small_task(*state, "#F < 2000000000");
    assert_int_equal(fault_guard(NULL, write_model, &job, &caught), LTLEARN_BAD_INPUT);
    assert_contains(caught.message, "at most 30 bits");
    job.measure = SIZE_TREE;
    assert_int_equal(fault_guard(NULL, write_model, &job, &caught), LTLEARN_BAD_INPUT);
    assert_contains(caught.message, "cannot minimise the size 'tree'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(traces_and_names),
        ARENA_TEST(constraints_and_objectives),
        ARENA_TEST(further_operators_are_declared_where_needed),
        ARENA_TEST(scope_without_a_bound),
        ARENA_TEST(refusals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
