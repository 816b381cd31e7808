/* A program written against 0.1.0. It calls every function of that release's header, and asks only
 * for what the header promises: no wording of messages, and no order of equally good formulas. */
#include "client.h"

int main(void) {
    int failed = 0;
    failed += test_basics();
    failed += test_input();
    failed += test_learning();
    failed += test_exporting();
    failed += test_judging();
    failed += test_formulas();
    failed += test_hooks();
    return failed;
}
