/* The fourth section of a .trace file holds the bound or the names. Names also make a trace without
 * a loop mark finite, so only lassos over x0, x1, ... leave room for the bound. */
#include <string.h>

#include "ltl/formula.h"
#include "write/conversion.h"

static bool needs_names(const conversion *job) {
    const sample *s = job->traces;
    for (uint32_t p = 0; p < sample_propositions(s); p++) {
        if (strcmp(interner_string(&s->names, p), text_format(job->scratch, "x%u", p)) != 0) {
            return true;
        }
    }
    return s->occurrences.count == 0 || count_lassos(s) < s->occurrences.count;
}

static void put_class(conversion *job, bool positive) {
    for (size_t i = 0; i < job->traces->occurrences.count; i++) {
        given_trace given = given_trace_at(job->traces, i);
        if (given.word->positive != positive) {
            continue;
        }
        for (uint32_t step = 0; step < given.length; step++) {
            text_put(&job->out, step ? ";" : "");
            put_letter_values(job, given_letter(job, given, step));
        }
        if (given.loop != NO_LOOP) {
            text_printf(&job->out, "::%u", given.loop);
        }
        text_put(&job->out, "\n");
    }
    text_put(&job->out, "---\n");
}

static void put_names(conversion *job) {
    const char **names = spell_names(job, "None");
    for (uint32_t p = 0; p < sample_propositions(job->traces); p++) {
        text_printf(&job->out, "%s%s", p ? "," : "", names[p]);
    }
}

kept_parts write_trace_format(conversion *job) {
    bool named = needs_names(job);
    put_class(job, true);
    put_class(job, false);
    put_operators(&job->out, job->operators, ",");
    /* An empty section would allow the default operators. */
    text_put(&job->out, job->operators ? "\n---\n" : "prop\n---\n");
    if (named) {
        put_names(job);
    } else if (job->max_nodes == NO_BOUND) {
        text_put(&job->out, "-1");
    } else {
        text_printf(&job->out, "[%u]", job->max_nodes);
    }
    text_put(&job->out, "\n");
    if (*job->expected || *job->constraints) {
        text_printf(&job->out, "---\n%s%s", job->expected, *job->expected ? "\n" : "");
    }
    if (*job->constraints) {
        text_printf(&job->out, "---\n%s", job->constraints);
    }
    return (kept_parts){.operators = true, .bound = !named, .expected = true};
}
