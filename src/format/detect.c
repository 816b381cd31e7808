/* Any text is a well-formed event log, so a file is taken for one only if its lines do not look
 * like those of another format, or like prose. */
#include "format/detect.h"

#include "format/foreign.h"

enum {

    MANY_LINES = 20 /* among which a log would have repeats */
};

static format_guess surely(task_format format) {
    return (format_guess){format, false};
}

static format_guess perhaps(task_format format) {
    return (format_guess){format, true};
}

static bool are_most(const clues *s, size_t rows) {
    return rows > 0 && 2 * rows >= s->lines;
}

/* Sentences, source code or markup that do not come again, as events would. */
static bool is_prose(const clues *s) {
    span first = s->first;
    bool is_markup = span_take(&first, "<?") || span_take(&first, "<!");
    bool seldom_repeats = 4 * s->distinct > 3 * s->lines;
    bool is_wordy = 3 * s->sentences >= s->lines || (!s->has_log_marks && s->lines >= MANY_LINES);
    bool is_laid_out =
        !are_most(s, s->word_rows) && s->layout_rows + (s->sentences > 0) > 1 && seldom_repeats;
    bool is_code = !s->has_log_marks && (3 * s->code_rows >= s->lines || is_laid_out);
    return is_markup || (is_wordy && s->sentences > s->has_log_marks && seldom_repeats) ||
           (is_code && 2 * s->distinct > s->lines);
}

static noreturn void refuse(const clues *s) {
    SPAN_RAISE(s->first,
               "unknown format: expected traces such as '1,0;0,1' or '+ a; cycle{b}', a table or "
               "JSON; for an event log, give --event REGEX or --from log, or with a trace on each "
               "line --from lines");
}

static bool is_table(const reader *r, const clues *s) {
    return s->cell_rows && !has_braced_lines(s) && csv_recognise(r);
}

/* For a file with `--` or `..`. */
static format_guess among_marked(const reader *r, const clues *s, task_format named) {
    if (are_most(s, s->bit_rows)) {
        return perhaps(FORMAT_TRACE);
    }
    if (named == FORMAT_LOG || r->options->event.in) {
        return surely(FORMAT_LOG);
    }
    if (named == FORMAT_CSV || named == FORMAT_WORDS || named == FORMAT_SAMPLE) {
        return perhaps(named);
    }
    if (are_most(s, s->sample_rows) || (s->lines && s->spaced_rows == s->lines)) {
        return perhaps(FORMAT_SAMPLE);
    }
    if (is_prose(s)) {
        refuse(s);
    }
    return surely(FORMAT_LOG);
}

/* For a file with `---`. */
static format_guess among_sectioned(const clues *s, task_format named) {
    if (named == FORMAT_WORDS) {
        return surely(s->bit_rows ? FORMAT_TRACE : FORMAT_WORDS);
    }
    bool has_words = are_most(s, s->word_rows);
    if (s->lines == 0 || s->bit_rows || s->number_rows || are_most(s, s->lone_bits) ||
        (named == FORMAT_TRACE && !(has_words && span_first(s->first) > '9'))) {
        return surely(FORMAT_TRACE);
    }
    if (s->sample_rows || s->signed_rows == s->lines) {
        return surely(FORMAT_SAMPLE);
    }
    if (!has_words) {
        refuse(s);
    }
    return perhaps(FORMAT_WORDS);
}

/* For a file that no reader recognises, and that neither its name nor an option calls a log. */
static format_guess by_likeness(const reader *r, const clues *s) {
    if (are_most(s, s->bit_rows) || are_most(s, s->number_rows) ||
        (are_most(s, s->lone_bits) && s->lone_bits + s->dash_rows == s->lines)) {
        return (format_guess){FORMAT_TRACE, !are_most(s, s->bit_rows)};
    }
    if (s->sample_rows || are_most(s, s->signed_rows)) {
        return (format_guess){FORMAT_SAMPLE, !s->sample_rows};
    }
    if (s->member_rows && !has_braced_lines(s)) {
        return perhaps(FORMAT_JSON);
    }
    if (s->has_heading && !s->cell_rows) {
        SPAN_RAISE(s->first, "expected commas, semicolons or tabs between the columns of a table");
    }
    /* One line alone is more likely a mistake than a log. */
    if (is_prose(s) || s->member_rows || (s->lines == 1 && r->options->label == CLASS_OF_FILE)) {
        refuse(s);
    }
    return are_most(s, s->cell_rows) ? perhaps(FORMAT_CSV) : surely(FORMAT_LOG);
}

/* For a file with no signature. */
static format_guess by_clues(const reader *r, task_format named, bool log_expected) {
    clues s = clues_of_file(r->scratch, r->in);
    if (s.has_log_marks) {
        return among_marked(r, &s, named);
    }
    if (s.has_sections && named != FORMAT_CSV && (!log_expected || are_most(&s, s.lone_bits))) {
        return among_sectioned(&s, named);
    }
    if (named != FORMAT_CSV &&
        (are_most(&s, s.sample_rows) || (named != FORMAT_LOG && s.signed_rows == s.lines))) {
        return (format_guess){FORMAT_SAMPLE,
                              named != FORMAT_SAMPLE && !s.sample_rows && !s.spaced_rows};
    }
    if (!(named == FORMAT_LOG && r->options->event.in) && is_table(r, &s)) {
        return (format_guess){FORMAT_CSV, log_expected};
    }
    if (named != FORMAT_OF_CONTENT) {
        return surely(named);
    }
    return log_expected ? surely(FORMAT_LOG) : by_likeness(r, &s);
}

format_guess detect_format(const reader *r) {
    task_format named = format_of_extension(r->in->origin);
    first_look look = {.line = clues_of_first_line(r->scratch, r->in),
                       .named_table = named == FORMAT_CSV,
                       .log_expected = named == FORMAT_LOG || r->options->event.in,
                       .may_be_output = named != FORMAT_CSV && named != FORMAT_SAMPLE &&
                                        named != FORMAT_WORDS && !r->options->event.in};
    FOR_EACH_FORMAT(f) {
        if (FORMATS[f].has_signature && FORMATS[f].has_signature(r, &look)) {
            return surely(f);
        }
    }
    if ((named == FORMAT_OF_CONTENT || named == FORMAT_LOG || named == FORMAT_TRACE) &&
        !r->options->event.in) {
        refuse_foreign(r->scratch, r->in, named != FORMAT_OF_CONTENT);
    }
    return by_clues(r, named, look.log_expected);
}
