#include "format/excess.h"

void refuse_excess_lines(const source *in, task_format format) {
    if (format != FORMAT_SAMPLE && format != FORMAT_TRACE && format != FORMAT_WORDS &&
        format != FORMAT_LOG) {
        return;
    }
    size_t traces = 0;
    size_t sections = 0;
    bool after_dashes = true;
    span rest = span_whole(in);
    for (size_t number = 1; !span_is_empty(rest) && sections < 2; number++) {
        span line = span_take_line(&rest);
        if (span_is_empty(line)) {
            continue;
        }
        if (format == FORMAT_LOG) {
            traces += after_dashes && !span_is(line, "--");
            after_dashes = span_is(line, "--");
        } else if (format == FORMAT_SAMPLE) {
            traces += span_first(line) == '+' || span_first(line) == '-';
        } else if (span_first(line) == '-') {
            sections++;
        } else {
            traces += span_first(line) != '#';
        }
        sample_require_traces(traces, in->origin, number);
    }
}
