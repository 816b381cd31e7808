/* Pieces of a heap keep their bytes, whatever happens to the others. */
#include <stdalign.h>
#include <string.h>

#include "base/heap.h"
#include "support/check.h"
#include "support/randomised.h"

enum {
    PIECES = 200
};

static void pieces_stay_apart(void **state) {
    heap *h = heap_new(*state);
    unsigned char *pieces[PIECES] = {0};
    size_t sizes[PIECES] = {0};
    rng dice = {1};
    for (unsigned round = 0; round < test_rounds(40000); round++) {
        uint32_t i = random_below(&dice, PIECES);
        size_t size = random_below(&dice, 1U << random_below(&dice, 14));
        if (round % 3 == 0) {
            heap_release(h, pieces[i]);
            pieces[i] = NULL;
            sizes[i] = 0;
        }
        pieces[i] = heap_resize(h, pieces[i], size);
        assert_int_equal((uintptr_t)pieces[i] % alignof(max_align_t), 0);
        for (size_t at = 0; at < size && at < sizes[i]; at++) {
            assert_int_equal(pieces[i][at], i);
        }
        memset(pieces[i], (int)i, size);
        sizes[i] = size;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(pieces_stay_apart)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
