#include "write/wcnf.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/budget.h"
#include "base/text.h"
#include "sat/maxsat.h"

enum {
    POLL_INTERVAL = 4096
};

static const char *const MEASURES[] = {
    [SIZE_EDGES] = "edges", [SIZE_NODES] = "nodes", [SIZE_TREE] = "tree"};

static void put_comments(text *out, const task *job, const maxsat *m) {
    text_printf(out, "c An ltlearn task with --max-nodes %u --size %s", job->max_nodes,
                MEASURES[job->measure]);
    if (job->max_errors) {
        text_printf(out, " --max-errors %" PRIu64, job->max_errors);
    }
    text_put(out, ".\n");
    text_put(out, "c 'ltlearn export' with the same task and options, and --decode FILE, turns a\n"
                  "c solver's output into a formula.\n"
                  "c With C as the solver's optimum and / rounding down, the task's costs are:\n");
    for (size_t i = 0; i < job->rules->priorities.count; i++) {
        cost_digit digit = m->digits[i];
        uint32_t priority = job->rules->priorities.items[i];
        text_printf(out, "c priority %u: C / %" PRId64 " %% %" PRId64 " %c %lld%s\n", priority,
                    digit.unit, digit.radix, digit.least < 0 ? '-' : '+', llabs(digit.least),
                    priority ? "" : " (includes the size)");
    }
    if (m->top > INT32_MAX) {
        text_put(out, "c The weights need a solver that reads 64-bit numbers.\n");
    }
}

/* Several times quicker than printf, for millions of literals. */
static void put_literal(text *out, int32_t x) {
    char chars[sizeof " -2147483647"];
    size_t start = sizeof chars;
    int32_t rest = abs(x);
    do {
        chars[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (x < 0) {
        chars[--start] = '-';
    }
    chars[--start] = ' ';
    text_append(out, chars + start, sizeof chars - start);
}

const char *write_wcnf(arena *memory, arena *scratch, const task *job, wcnf_form form) {
    const maxsat *m = maxsat_new(scratch, job);
    text out = {.memory = memory};
    put_comments(&out, job, m);
    const char *top = form == WCNF_2022 ? "h" : text_format(scratch, "%" PRId64, m->top);
    if (form == WCNF_CLASSIC) {
        text_printf(&out, "p wcnf %d %zu %s\n", m->variables, m->hard_count + m->soft.count, top);
    }
    const int32_t *next = m->hard.items;
    for (size_t i = 0; i < m->hard_count; i++) {
        if (i % POLL_INTERVAL == 0) {
            budget_poll();
        }
        text_put(&out, top);
        do {
            put_literal(&out, *next);
        } while (*next++);
        text_put(&out, "\n");
    }
    for (size_t i = 0; i < m->soft.count; i++) {
        text_printf(&out, "%" PRId64 " %d 0\n", m->soft.items[i].weight, m->soft.items[i].wanted);
    }
    return text_string(&out);
}
