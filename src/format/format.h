/* The one table of task formats. */
#ifndef LTLEARN_FORMAT_FORMAT_H
#define LTLEARN_FORMAT_FORMAT_H

#include "read/formats.h"
#include "write/conversion.h"

/* A row has an identifier, a name, and the other fields of `format_row`. It is a macro so that the
 * enumeration and the words of --from follow from it.
 *
 * Signatures are tried from the top, so a dialect goes above the format that it refines. A file
 * with no signature is weighed by detect.c, for which the event log is the last resort. */
// clang-format off
#define FORMAT_ROWS(ROW)                                                                           \
    ROW(SAMPLE, "sample", .noun = "a .sample file", .extensions = ".sample",                       \
        .read = read_sample_format, .write = write_sample_format)                                  \
    ROW(TRACE, "trace", .noun = "a .trace file", .extensions = ".trace",                           \
        .has_signature = has_trace_signature, .read = read_trace_format,                           \
        .write = write_trace_format, .holds_constraints = true)                                    \
    ROW(WORDS, "words", .noun = "a .words file", .extensions = ".words",                           \
        .read = read_words_format)                                                                 \
    ROW(ITF, "itf", .noun = "an ITF trace", .extensions = "",                                      \
        .has_signature = has_itf_signature, .read = read_itf_format)                               \
    ROW(JSON, "json", .noun = "JSON", .extensions = ".json",                                       \
        .has_signature = has_json_signature, .read = read_json_format, .write = write_json_format) \
    ROW(CSV, "csv", .noun = "a table", .extensions = ".csv .tsv",                                  \
        .has_signature = has_csv_signature, .read = read_csv_format, .write = write_csv_format)    \
    ROW(LOG, "log", .noun = "an event log", .extensions = ".log",                                  \
        .read = read_log_format)                                                                   \
    ROW(LINES, "lines", .noun = "a trace on each line", .extensions = "",                          \
        .read = read_lines_format)                                                                 \
    ROW(SPIN, "spin", .noun = "the output of Spin", .extensions = "",                              \
        .has_signature = has_spin_signature, .read = read_spin_format)                             \
    ROW(NUSMV, "nusmv", .noun = "the output of NuSMV", .extensions = "",                           \
        .has_signature = has_nusmv_signature, .read = read_nusmv_format)                           \
    ROW(TLC, "tlc", .noun = "the output of TLC", .extensions = "",                                 \
        .has_signature = has_tlc_signature, .read = read_tlc_format)
// clang-format on

typedef struct format_row {
    const char *name;
    const char *noun;       /* for messages */
    const char *extensions; /* with a space between; may be "" */
    bool (*has_signature)(const reader *r, const first_look *look); /* may be NULL */
    void (*read)(reader *r);
    kept_parts (*write)(conversion *job); /* may be NULL */
    bool holds_constraints;               /* when it is written */
} format_row;

#define FORMAT_ENUMERATOR(id, ...) FORMAT_##id,
typedef enum task_format {
    FORMAT_OF_CONTENT, /* has no row */
    FORMAT_ROWS(FORMAT_ENUMERATOR) FORMAT_END
} task_format;

extern const format_row FORMATS[FORMAT_END];

#define FOR_EACH_FORMAT(f) for (task_format f = FORMAT_OF_CONTENT + 1; (f) < FORMAT_END; (f)++)

/* "auto|sample|...", in the order of the enumeration. */
#define FORMAT_CHOICE(id, name, ...) "|" name
#define FORMAT_CHOICES "auto" FORMAT_ROWS(FORMAT_CHOICE)

/* The format that a path's extension names in any letter case, or FORMAT_OF_CONTENT. */
task_format format_of_extension(const char *path);

#endif
