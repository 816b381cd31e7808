/* The signature and the reader of each format, for the table in format/format.h.
 *
 * A signature says that a file is surely in its format. It runs on files of every format and size,
 * so it gives up early, and raises nothing about the content. */
#ifndef LTLEARN_READ_FORMATS_H
#define LTLEARN_READ_FORMATS_H

#include "read/clues.h"
#include "read/reader.h"

/* What is known of a file before any signature runs. */
typedef struct first_look {
    clues line;         /* of the first one that is no blank or comment */
    bool named_table;   /* by the extension */
    bool log_expected;  /* by the extension or --event */
    bool may_be_output; /* of some tool: neither the extension nor --event says otherwise */
} first_look;

void read_sample_format(reader *r);

bool has_trace_signature(const reader *r, const first_look *look);
void read_trace_format(reader *r);
void read_words_format(reader *r);

bool has_json_signature(const reader *r, const first_look *look);
void read_json_format(reader *r);

bool has_csv_signature(const reader *r, const first_look *look);
void read_csv_format(reader *r);

/* Less than the signature: the text starts with a `sep=` line, with a header that names the trace
 * or the label column, perhaps below a title, or with a row of names above rows of the same width.
 */
bool csv_recognise(const reader *r);

bool has_spin_signature(const reader *r, const first_look *look);
void read_spin_format(reader *r);

bool has_nusmv_signature(const reader *r, const first_look *look);
void read_nusmv_format(reader *r);

bool has_tlc_signature(const reader *r, const first_look *look);
void read_tlc_format(reader *r);

bool has_itf_signature(const reader *r, const first_look *look);
void read_itf_format(reader *r);

void read_log_format(reader *r);
void read_lines_format(reader *r);

#endif
