#include <stdio.h>

#include "read/table/guard.h"
#include "write/conversion.h"
#include "write/quote.h"

static void put_heading(conversion *job, const char *name) {
    const char *cell = csv_needs_guard(name) ? text_format(job->scratch, "'%s", name) : name;
    text_put(&job->out, ",");
    text_put(&job->out,
             name_needs_quotes(name) ? quote_copy(job->scratch, cell, LTLEARN_QUOTE_CSV) : cell);
}

static void put_rows(conversion *job, size_t number, bool marks_loops) {
    given_trace given = given_trace_at(job->traces, number);
    char start[sizeof "18446744073709551615,positive,"];
    snprintf(start, sizeof start, "%zu,%s,", number + 1,
             given.word->positive ? "positive" : "negative");
    for (uint32_t step = 0; step < given.length; step++) {
        text_put(&job->out, start);
        if (marks_loops) {
            text_put(&job->out, step == given.loop ? "1," : "0,");
        }
        put_letter_values(job, given_letter(job, given, step));
        text_put(&job->out, "\n");
    }
}

kept_parts write_csv_format(conversion *job) {
    const sample *s = job->traces;
    bool marks_loops = count_lassos(s) > 0;
    text_put(&job->out, marks_loops ? "trace,label,loop" : "trace,label");
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        put_heading(job, interner_string(&s->names, p));
    }
    text_put(&job->out, "\n");
    for (size_t i = 0; i < s->occurrences.count; i++) {
        put_rows(job, i, marks_loops);
    }
    return (kept_parts){0};
}
