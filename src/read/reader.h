/* Between read_file and the reader of each format. */
#ifndef LTLEARN_READ_READER_H
#define LTLEARN_READ_READER_H

#include "read/scan.h"
#include "read/task_file.h"

typedef struct reader {
    arena *memory;
    arena *scratch; /* freed when the file has been read */
    const source *in;
    const read_options *options;
    task_file file;
    trace_ending ending;           /* the format's own; finite unless its reader says otherwise */
    VEC(uint32_t) steps;           /* the letters of the trace being read */
    VEC(uint64_t) bits;            /* of the step being read */
    VEC(uint32_t) letter_plus_one; /* in which only this proposition holds; 0 until needed */
    VEC(char) name;                /* scratch */
    VEC(const char *) noted;       /* the formats that reader_note_once has had */
    bool is_named;                 /* an option or the file's extension names the format */
} reader;

/* Passes on a warning. `line` is 0 for one about the whole file. */
void reader_note(const reader *r, size_t line, const char *format, ...) PRINTF_LIKE(3, 4);

/* The same about the line of an offset, unless the file has had a warning with this format. */
void reader_note_once(reader *r, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds a letter to the trace being read. Past the limit on steps, their count only stays past it.
 */
void reader_add_step(reader *r, uint32_t letter);

/* Makes a proposition true in the step being read. */
void reader_set(reader *r, uint32_t proposition);

/* The letter of the step being read. The next step starts empty. */
uint32_t reader_take_letter(reader *r);

/* Says that propositions whose names start so may exist without occurring in the file. */
void reader_leave_open(reader *r, const char *stem);

/* The proposition for an event of a log, which is added if it is new. A tab is read as a space. */
uint32_t reader_event(reader *r, span event);

/* Adds a step in which only this proposition holds. */
void reader_add_event(reader *r, uint32_t proposition);

/* The loop of a trace of so many steps that has no mark, by the option or else the format. */
uint32_t reader_default_loop(const reader *r, uint32_t length);

/* Adds the trace to the sample, and starts the next. `loop` is NO_LOOP where there is no mark.
 * Raises if the caller gave the file to the other class. */
void reader_end_trace(reader *r, bool positive, uint32_t loop, size_t line);

#endif
