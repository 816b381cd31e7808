#include "read/clues.h"

#include <string.h>
#include <strings.h>

#include "ltl/name.h"

enum {
    SURVEYED_LINES = 200,
    SURVEYED_BYTES = 4096, /* of a line */
    MOST_EVENT_WORDS = 4,
    MOST_MARKED_EVENT_WORDS = 8 /* in a file with the marks of a log */
};

static bool is_made_of(const char *line, const char *characters) {
    return line[strspn(line, characters)] == '\0';
}

static bool has_separator(const char *line) {
    return strpbrk(line, ",;") || strstr(line, "::");
}

static bool is_bit_row(const char *line) {
    size_t length = strspn(line, "01,; \t");
    return (line[0] == '0' || line[0] == '1') && line[1] != '0' && line[1] != '1' &&
           has_separator(line) && (!line[length] || strncmp(line + length, "::", 2) == 0);
}

static bool is_signed_row(const char *line) {
    return (line[0] == '+' || line[0] == '-') &&
           (strchr(" \t\"", line[1]) || identifier_length(line + 1, 1));
}

static bool is_sample_row(const char *line) {
    return strncasecmp(line, "names:", strlen("names:")) == 0 || strstr(line, "cycle{") ||
           (is_signed_row(line) && strchr(line, ';'));
}

/* The commas of a call such as put(key,value) do not count. */
static bool is_cell_row(const char *line) {
    size_t depth = 0;
    for (; *line && (depth || !strchr(",;\t", *line)); line++) {
        depth += strchr("([{<", *line) != NULL;
        depth -= depth && strchr(")]}>", *line);
    }
    return *line != '\0';
}

static bool is_word_row(const char *line) {
    while (identifier_length(line, 1) || is_digit(*line)) {
        line++;
    }
    return !*line || strncmp(line, "::", 2) == 0;
}

static bool has_word(const char *line, const char *word) {
    const char *found = strcasestr(line, word);
    return found && (found == line || !identifier_length(found - 1, 1)) &&
           !identifier_length(found + strlen(word), 1);
}

static bool is_sentence(const char *line, size_t most_words) {
    size_t words = 1;
    for (const char *c = line + 1; *c; c++) {
        words += c[-1] == ' ' && *c != ' ';
    }
    return words > most_words || (words > 2 && strchr(".!?", line[strlen(line) - 1]));
}

static bool is_code_row(const char *line) {
    static const char *const marks[] = {" = ", " := ", "->", "&&", "||", "/*", "):"};
    char last = line[strlen(line) - 1];
    bool is_code = (*line != '{' && strchr(";{}", last)) || (last == '{') ||
                   (*line == '<' && last == '>' && strchr(line, '/')) ||
                   strncmp(line, "//", 2) == 0;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        is_code |= strstr(line, marks[i]) && strpbrk(line, "([");
    }
    return is_code;
}

/* The start of the line, terminated. */
static const char *head_of(arena *scratch, span line) {
    size_t length = line.end - line.start;
    return arena_string(scratch, line.in->chars + line.start,
                        length < SURVEYED_BYTES ? length : SURVEYED_BYTES);
}

static bool is_log_mark(span line) {
    return line.end - line.start == 2 && (span_is(line, "--") || span_is(line, ".."));
}

static void classify(clues *s, const char *line) {
    s->has_heading |= s->lines == 0 && has_word(line, "trace") && has_word(line, "label");
    s->lines++;
    s->bit_rows += is_bit_row(line);
    s->number_rows += is_made_of(line, "0123456789,;: \t") && has_separator(line);
    s->lone_bits += is_made_of(line, "01") && !line[1];
    s->signed_rows += is_signed_row(line);
    s->spaced_rows += is_signed_row(line) && line[1] == ' ';
    s->member_rows += strstr(line, "\":") != NULL;
    s->dash_rows += is_made_of(line, "-");
    s->sample_rows += is_sample_row(line);
    s->cell_rows += is_cell_row(line);
    s->word_rows += is_word_row(line);
    s->code_rows += is_code_row(line);
    s->sentences +=
        is_sentence(line, s->has_log_marks ? MOST_MARKED_EVENT_WORDS : MOST_EVENT_WORDS);
}

static span first_line(const source *in) {
    for (span rest = span_whole(in); !span_is_empty(rest);) {
        span line = span_take_line(&rest);
        if (!span_is_empty(line) && span_first(line) != '#') {
            return line;
        }
    }
    fault_raise(LTLEARN_BAD_INPUT, "%s:1:1: the file holds no task", in->origin);
}

clues clues_of_first_line(arena *scratch, const source *in) {
    clues s = {.first = first_line(in)};
    classify(&s, head_of(scratch, s.first));
    return s;
}

clues clues_of_file(arena *scratch, const source *in) {
    clues s = {.first = first_line(in)};
    /* After `---`, a line of `--` may be a comment among the constraints. */
    for (span rest = span_whole(in); !span_is_empty(rest) && !s.has_log_marks && !s.has_sections;) {
        span line = span_take_line(&rest);
        s.has_sections = line.end - line.start == 3 && span_is(line, "---");
        s.has_log_marks = is_log_mark(line);
    }
    interner seen = {.memory = scratch};
    span rest = span_whole(in);
    for (size_t sections = 0; !span_is_empty(rest) && s.lines < SURVEYED_LINES && sections < 2;) {
        size_t start = rest.start;
        span line = span_take_line(&rest);
        s.layout_rows +=
            span_first(line) == '#' ||
            (!span_is_empty(line) && (line.start > start + 1 || in->chars[start] == '\t'));
        if (span_is(line, "---")) {
            sections++;
        } else if (!span_is_empty(line) && span_first(line) != '#' && !is_log_mark(line)) {
            const char *head = head_of(scratch, line);
            interner_add(&seen, head, strlen(head));
            classify(&s, head);
        }
    }
    s.distinct = interner_count(&seen);
    return s;
}

bool has_telling_lines(const source *in, bool (*tells)(span line)) {
    size_t matches = 0;
    bool has_marks = false;
    span rest = span_skip_blanks(span_whole(in));
    for (size_t lines = 0; lines < SURVEYED_LINES && !span_is_empty(rest) && matches < 2; lines++) {
        span line = span_take_line(&rest);
        if (span_first(line) == '-' && span_is(line, "---")) {
            break; /* the later sections of a task hold constraints */
        }
        has_marks |= is_log_mark(line);
        matches += tells(line);
    }
    return matches > has_marks;
}

bool has_braced_lines(const clues *s) {
    span first = s->first;
    span rest = span_skip_blanks((span){first.in, first.end, first.in->length});
    return span_first(first) == '{' && first.in->chars[first.end - 1] == '}' &&
           span_first(rest) == '{';
}
