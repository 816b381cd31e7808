/* Runs a scenario of public calls once in plenty, and then again with each allocation failing in
 * turn: alone, and with some or all that follow it. For one test program; see scarcity.h. */
#ifndef LTLEARN_TESTS_STARVING_H
#define LTLEARN_TESTS_STARVING_H

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/hash.h"
#include "support/check.h"
#include "support/randomised.h"
#include "support/scarcity.h"

enum {
    MOST_OBSERVATIONS = 256
};

typedef struct trial {
    ltlearn_problem *problem;
    const char *name;
    size_t failing;  /* the allocation, or SIZE_MAX in plenty */
    size_t observed; /* so far in this run */
    uint64_t in_plenty[MOST_OBSERVATIONS];
    uint64_t held; /* the problem's contents before the current call */
} trial;

typedef void scenario(trial *t, const void *data);

static inline void insist(const trial *t, bool condition, const char *rule) {
    if (!condition) {
        scarcity_end();
        fail_msg("%s, allocation %zd, observation %zu: %s (%s)", t->name, (ssize_t)t->failing,
                 t->observed, rule, ltlearn_message(t->problem));
    }
}

/* What stood in this value's place in the run in plenty. */
static inline uint64_t in_plenty(trial *t, uint64_t value) {
    insist(t, t->observed < MOST_OBSERVATIONS, "too many observations");
    if (t->failing == SIZE_MAX) {
        t->in_plenty[t->observed] = value;
    }
    return t->in_plenty[t->observed++];
}

static inline void observe(trial *t, uint64_t value) {
    insist(t, in_plenty(t, value) == value, "a result differs from that in plenty");
}

static inline void observe_text(trial *t, const char *chars) {
    observe(t, chars ? hash_bytes(chars, strlen(chars)) : 0);
}

/* Counting makes the propositions of recorded values, and cannot say that it has failed. */
static inline uint64_t contents_of(const ltlearn_problem *problem) {
    size_t end = scarcity.end;
    size_t requests = scarcity.requests;
    scarcity.end = 0;
    const size_t counts[] = {
        ltlearn_count(problem, LTLEARN_PROPOSITIONS), ltlearn_count(problem, LTLEARN_POSITIVES),
        ltlearn_count(problem, LTLEARN_NEGATIVES),    ltlearn_count(problem, LTLEARN_LONGEST_TRACE),
        ltlearn_count(problem, LTLEARN_LASSOS),       ltlearn_count(problem, LTLEARN_EXPECTED)};
    scarcity.requests = requests;
    scarcity.end = end;
    return hash_bytes(counts, sizeof counts);
}

static inline bool needs_retry(trial *t, ltlearn_result result, ltlearn_result expected) {
    if (result == expected) {
        t->held = contents_of(t->problem);
        observe(t, t->held);
        return false;
    }
    insist(t, result == LTLEARN_NO_MEMORY && scarcity.has_struck && scarcity.end, "a call failed");
    insist(t, contents_of(t->problem) == t->held, "a call that failed added something");
    scarcity_end();
    return true;
}

/* Makes a call, and makes it again in plenty if it runs out of memory. Whatever the failed call
 * left behind would then show in later observations. */
#define CALL_GIVES(t, expected, call)                                                              \
    do {                                                                                           \
    } while (needs_retry(t, call, expected))
#define CALL(t, call) CALL_GIVES(t, LTLEARN_OK, call)

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Names and values by turns; or NULL. */
static inline void set_options(trial *t, const char *const *options) {
    for (; options && *options; options += 2) {
        CALL(t, ltlearn_set(t->problem, options[0], options[1]));
    }
}

static inline int free_descriptor(void) {
    int descriptor = open("/dev/null", O_RDONLY | O_CLOEXEC);
    close(descriptor);
    return descriptor;
}

/* Whether more blocks are live afterwards. */
static inline bool run_once(trial *t, scenario *run, const void *data, size_t end) {
    long blocks = scarcity.live_blocks;
    int descriptor = free_descriptor();
    t->observed = 0;
    scarcity_begin(t->failing, end);
    t->problem = ltlearn_new();
    insist(t, t->problem || scarcity.has_struck, "no problem was made");
    if (t->problem) {
        t->held = contents_of(t->problem);
        run(t, data);
    }
    ltlearn_free(t->problem);
    t->problem = NULL;
    scarcity_end();
    insist(t, free_descriptor() == descriptor, "a file stayed open");
    return scarcity.live_blocks > blocks;
}

/* libc's caches, as of thread stacks, grow only the first time. */
static inline void run_trial(trial *t, scenario *run, const void *data, size_t end) {
    if (run_once(t, run, data, end)) {
        insist(t, !run_once(t, run, data, end), "memory leaked");
    }
}

/* Of more than `most` allocations, about that many fail, evenly spread. */
static inline void starve(const char *name, scenario *run, const void *data, unsigned most) {
    trial t = {.name = name, .failing = SIZE_MAX};
    run_trial(&t, run, data, 0);
    size_t count = scarcity.requests;
    /* The sanitizer is slower, and there each piece of an arena is an allocation. */
    size_t stride = 1 + count / test_rounds(IS_SANITIZED ? 1 + most / 3 : most);
    size_t struck = 0;
    for (t.failing = 0; t.failing < count; t.failing += stride) {
        run_trial(&t, run, data, t.failing + 1);
        struck += scarcity.has_struck;
        /* Two in a row reach the code that recovers from the first. */
        run_trial(&t, run, data, t.failing / stride % 2 ? t.failing + 2 : SIZE_MAX);
    }
    print_message("%s: %zu of %zu allocations failed\n", name, struck, count);
    assert_true(struck > count / stride / 2);
}

#endif
