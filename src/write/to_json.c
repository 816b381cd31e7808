/* Bolt's layout for finite traces, and Flie's where there is a lasso. */
#include <string.h>

#include "write/conversion.h"
#include "write/quote.h"

/* `names` are as they stand inside a JSON string. */
typedef void trace_writer(conversion *job, given_trace given, const char *const *names);

static const char **escape_names(const conversion *job) {
    const interner *names = &job->traces->names;
    const char **escaped = ARENA_ARRAY(job->scratch, const char *, interner_count(names));
    for (uint32_t p = 0; p < interner_count(names); p++) {
        char *quoted = quote_copy(job->scratch, interner_string(names, p), LTLEARN_QUOTE_JSON);
        quoted[strlen(quoted) - 1] = '\0';
        escaped[p] = quoted + 1;
    }
    return escaped;
}

static void put_names(conversion *job, const char *key, const char *const *names) {
    text_printf(&job->out, "  \"%s\": [", key);
    for (uint32_t p = 0; p < sample_propositions(job->traces); p++) {
        text_printf(&job->out, "%s\"%s\"", p ? ", " : "", names[p]);
    }
    text_put(&job->out, "],\n");
}

static void put_class(conversion *job, const char *key, bool positive, trace_writer *put_trace,
                      const char *const *names) {
    text_printf(&job->out, "  \"%s\": [", key);
    bool any = false;
    for (size_t i = 0; i < job->traces->occurrences.count; i++) {
        given_trace given = given_trace_at(job->traces, i);
        if (given.word->positive == positive) {
            text_put(&job->out, any ? ",\n    " : "\n    ");
            put_trace(job, given, names);
            any = true;
        }
    }
    text_put(&job->out, any ? "\n  ],\n" : "],\n");
}

static void put_bolt_trace(conversion *job, given_trace given, const char *const *names) {
    for (uint32_t p = 0; p < sample_propositions(job->traces); p++) {
        text_put(&job->out, p ? "], \"" : "{\"");
        text_put(&job->out, names[p]);
        text_put(&job->out, "\": [");
        for (uint32_t step = 0; step < given.length; step++) {
            bool holds = letter_has(job->traces, given_letter(job, given, step), p);
            text_append(&job->out, holds ? "1," : "0,", step + 1 < given.length ? 2 : 1);
        }
    }
    text_put(&job->out, "]}");
}

static void put_bolt(conversion *job, const char *const *names) {
    const sample *s = job->traces;
    put_class(job, "positive_traces", true, put_bolt_trace, names);
    put_class(job, "negative_traces", false, put_bolt_trace, names);
    put_names(job, "atomic_propositions", names);
    text_printf(&job->out,
                "  \"number_atomic_propositions\": %u,\n"
                "  \"number_traces\": %zu,\n"
                "  \"number_positive_traces\": %zu,\n"
                "  \"number_negative_traces\": %zu,\n"
                "  \"max_length_traces\": %zu,\n"
                "  \"trace_type\": \"finite\"\n",
                sample_propositions(s), s->occurrences.count, s->positives, s->negatives,
                s->longest);
}

static void put_flie_trace(conversion *job, given_trace given, const char *const *names) {
    /* Flie takes an empty prefix for an empty step, so the loop is unrolled by one. */
    if (given.loop == 0) {
        given.loop++;
        given.length++;
    }
    for (uint32_t step = 0; step < given.length; step++) {
        text_put(&job->out, step == 0 ? "\"" : step == given.loop ? " | " : "; ");
        put_letter_names(job, given_letter(job, given, step), names, ",", "null");
    }
    text_put(&job->out, "\"");
}

static void put_flie(conversion *job, const char *const *names) {
    put_names(job, "literals", names);
    put_class(job, "positive", true, put_flie_trace, names);
    put_class(job, "negative", false, put_flie_trace, names);
    text_put(&job->out, job->operators ? "  \"operators\": [\"" : "  \"operators\": [");
    put_operators(&job->out, job->operators, "\", \"");
    text_put(&job->out, job->operators ? "\"]\n" : "]\n");
}

/* Names are trimmed when read, and Flie's steps have no quotes. */
static void check_names(const sample *s, bool has_lasso) {
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        const char *name = interner_string(&s->names, p);
        bool padded = name[0] == ' ' || name[strlen(name) - 1] == ' ';
        if (padded || (has_lasso && (strpbrk(name, ",;|") || strcmp(name, "null") == 0))) {
            fault_raise(LTLEARN_BAD_INPUT,
                        "json cannot hold the name '%s'%s; rename it with --names, or convert to "
                        "sample, trace or csv",
                        name,
                        padded ? ", with a space at its end or start" : " in a sample with lassos");
        }
    }
}

kept_parts write_json_format(conversion *job) {
    bool has_lasso = count_lassos(job->traces) > 0;
    check_names(job->traces, has_lasso);
    text_put(&job->out, "{\n");
    (has_lasso ? put_flie : put_bolt)(job, escape_names(job));
    text_put(&job->out, "}\n");
    return (kept_parts){.operators = has_lasso};
}
