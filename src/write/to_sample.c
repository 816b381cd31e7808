#include "write/conversion.h"

static void put_trace(conversion *job, given_trace given, const char *const *names) {
    text_put(&job->out, given.word->positive ? "+ " : "- ");
    for (uint32_t step = 0; step < given.length; step++) {
        text_put(&job->out, step ? "; " : "");
        text_put(&job->out, step == given.loop ? "cycle{" : "");
        put_letter_names(job, given_letter(job, given, step), names, " ", "_");
    }
    text_put(&job->out, given.loop == NO_LOOP ? "\n" : given.loop == OPEN_END ? "; ...\n" : "}\n");
}

kept_parts write_sample_format(conversion *job) {
    const char **names = spell_names(job, "_");
    text_put(&job->out, "names:");
    for (uint32_t p = 0; p < sample_propositions(job->traces); p++) {
        text_printf(&job->out, " %s", names[p]);
    }
    text_put(&job->out, "\n");
    for (size_t i = 0; i < job->traces->occurrences.count; i++) {
        put_trace(job, given_trace_at(job->traces, i), names);
    }
    return (kept_parts){0};
}
