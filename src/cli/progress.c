#include "progress.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

enum {
    USUAL_WIDTH = 80,
    LONGEST_LINE = 512
};

progress_line progress_on(FILE *stream) {
    const char *kind = getenv("TERM");
    bool can_erase = isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
    return (progress_line){.terminal = can_erase ? stream : NULL};
}

size_t terminal_columns(FILE *stream, size_t usual) {
    struct winsize window = {0};
    return ioctl(fileno(stream), TIOCGWINSZ, &window) == 0 && window.ws_col ? window.ws_col : usual;
}

/* A line that wraps cannot be erased. No character is wider than it has bytes, so bytes are a safe
 * measure. */
static void fit_to_one_line(char *text, size_t width) {
    if (strlen(text) >= width) {
        size_t end = width - 1;
        while (end > 0 && ((unsigned char)text[end] & 0xC0) == 0x80) {
            end--;
        }
        text[end] = '\0';
    }
    for (; *text; text++) {
        if (iscntrl((unsigned char)*text)) {
            *text = '?';
        }
    }
}

static void describe_learning(char *text, size_t size, const ltlearn_answer *so_far) {
    const ltlearn_formula *formula = ltlearn_answer_formula(so_far);
    const char *best = formula ? ltlearn_formula_text(formula, "infix") : NULL;
    char found[48] = "no formula yet";
    if (best) {
        snprintf(found, sizeof found, "best size %" PRIu64 ": ", ltlearn_answer_size(so_far));
    }
    snprintf(text, size, "lower bound %" PRIu64 ", %s%s", ltlearn_answer_lower_bound(so_far), found,
             best ? best : "");
}

void progress_show(progress_line *line, const char *label, const ltlearn_answer *so_far) {
    char text[LONGEST_LINE];
    snprintf(text, sizeof text, "%s%s%.1f s, ", label ? basename(label) : "", label ? ": " : "",
             ltlearn_answer_seconds(so_far));
    size_t used = strlen(text);
    const char *detail = ltlearn_answer_message(so_far);
    if (line->activity) {
        snprintf(text + used, sizeof text - used, "%s%s%s", line->activity, *detail ? ": " : "",
                 detail);
    } else {
        describe_learning(text + used, sizeof text - used, so_far);
    }
    size_t width = terminal_columns(line->terminal, USUAL_WIDTH);
    fit_to_one_line(text, width < LONGEST_LINE ? width : LONGEST_LINE - 1);
    fprintf(line->terminal, ERASE_LINE "%s", text);
    fflush(line->terminal);
    line->visible = true;
}

void progress_clear(progress_line *line) {
    if (line->visible) {
        fputs(ERASE_LINE, line->terminal);
        fflush(line->terminal);
        line->visible = false;
    }
}
