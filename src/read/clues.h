/* What the lines of a file look like, as evidence of its format. */
#ifndef LTLEARN_READ_CLUES_H
#define LTLEARN_READ_CLUES_H

#include "read/scan.h"

/* The counts are of the first lines, without blank lines, comments and marks. */
typedef struct clues {
    span first;
    size_t lines, distinct;
    size_t bit_rows, number_rows, lone_bits;      /* as in `1,0;0,1`, `1,2;3` and `1` */
    size_t signed_rows, spaced_rows, sample_rows; /* as in `+a`, `+ a` and `+a; b` */
    size_t cell_rows, word_rows, sentences;       /* as in `a,b`, `abba` and `It was so.` */
    size_t member_rows, dash_rows;                /* as in `"key": 1` and `----` */
    size_t code_rows;                             /* as in `f(x);`, `</b>` and `G(a -> b)` */
    size_t layout_rows; /* comments, and lines that are indented by a tab or two spaces */
    bool has_heading;   /* the first line has the words `trace` and `label` */
    bool has_sections, has_log_marks; /* `---`, and `--` or `..` before that */
} clues;

/* Of the first line alone, which is quick. Raises if there is none. */
clues clues_of_first_line(arena *scratch, const source *in);

/* Looks for the marks in the whole file. */
clues clues_of_file(arena *scratch, const source *in);

/* Whether the first lines hold what only one tool prints. In a file with the marks of a log, one
 * such line may well be an event. */
bool has_telling_lines(const source *in, bool (*tells)(span line));

/* As in `{"event": "open"}` or `{open}` on each line. */
bool has_braced_lines(const clues *s);

#endif
