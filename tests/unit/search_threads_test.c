/* The search gives one answer, whatever the number of threads. */
#include "support/check.h"

#include "support/outcome.h"
#include "support/planted_sharing.h"
#include "support/randomised.h"

static void answers_do_not_depend_on_threads(void **state) {
    unsigned large = 0;
    for (unsigned seed = 0; seed < 36; seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        size_measure measure = seed % 3;
        sample_shape shape = {3, (measure == SIZE_TREE ? 14U : 10U) + 4U * (seed >= 24), 3, 6,
                              seed % 2};
        task job = plain_task(memory, random_sample(memory, &dice, shape, NULL), measure);
        job.max_errors = seed >= 24;
        outcome alone = search_outcome(memory, &job);
        job.threads = 2 + seed % 4;
        outcome together = search_outcome(memory, &job);
        assert_int_equal(together.best.count, alone.best.count);
        assert_memory_equal(together.best.nodes, alone.best.nodes,
                            alone.best.count * sizeof(ltl_node));
        large += alone.size >= 7;
        arena_free(memory);
    }
    assert_true(large >= 12);
}

/* Equally good sets wait in different queues with each number of threads. */
static void screened_answers_do_not_depend_on_threads(void **state) {
    unsigned sharing = 0;
    for (unsigned seed = 0; seed < test_rounds(24); seed++) {
        arena *memory = arena_child(*state);
        rng dice = {seed};
        sharing_shape shape = {4, DEFAULT_OPS, 1, 2 + seed % 3, seed % 4 ? 9 : 8};
        formula planted = planted_sharing(memory, &dice, shape);
        const sample *s =
            random_sample(memory, &dice, (sample_shape){4, 120, 3, 6, seed % 3}, &planted);
        task job = plain_task(memory, s, seed % 4 ? SIZE_EDGES : SIZE_NODES);
        screening_mode mode = seed % 3 ? SCREEN_WHERE_FASTER : SCREEN_ALL;
        outcome alone = exact_outcome(memory, &job, mode);
        job.threads = 2 + seed % 4;
        outcome together = exact_outcome(memory, &job, mode);
        assert_int_equal(together.best.count, alone.best.count);
        assert_memory_equal(together.best.nodes, alone.best.nodes,
                            alone.best.count * sizeof(ltl_node));
        sharing += alone.size >= 8 && shared_nodes(memory, &alone.best);
        arena_free(memory);
    }
    assert_true(sharing >= test_rounds(4));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(answers_do_not_depend_on_threads),
        ARENA_TEST(screened_answers_do_not_depend_on_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
