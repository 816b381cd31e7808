/* Whichever allocation fails, generating gives an error or the same sample, and leaks nothing. */
#include "support/starving.h"

static void generate(trial *t, const void *written) {
    set_options(t, WORDS("positives", "3", "negatives", "2", "length", "20", "noise", "1"));
    bool complete = false;
    CALL(t, ltlearn_generate(t->problem, "formula", written, &complete));
    observe(t, complete);
    const char *content = NULL;
    CALL(t, ltlearn_export(t->problem, "sample", &content));
    observe_text(t, content);
}

static void generate_near(trial *t, const void *written) {
    set_options(t, WORDS("near-miss", "true"));
    generate(t, written);
}

static void generating_gives_an_error_or_the_same_sample(void **state) {
    (void)state;
    starve("free propositions", generate, "G(a & b)", 150);
    starve("empty class", generate, "G a & F !a", 50);
    starve("near misses", generate_near, "G a & G(a -> F b) & F a", 25);
    starve("solver", generate, "G(a <-> X X X X X X X X X X X X X X X X X X X X a) & G(b <-> X a)",
           25);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(generating_gives_an_error_or_the_same_sample),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
