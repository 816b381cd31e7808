/* Writing a task in one of the formats that we read. With no options, the text reads back as the
 * same sample. docs/reference/convert.md says what else each format holds. */
#ifndef LTLEARN_WRITE_CONVERSION_H
#define LTLEARN_WRITE_CONVERSION_H

#include "base/text.h"
#include "ltl/operator.h"
#include "sample/sample.h"

typedef struct conversion {
    arena *scratch;
    const sample *traces;
    op_set operators;
    uint32_t max_nodes;
    const char *expected;    /* formulas over the sample's names, with ';' between; may be "" */
    const char *constraints; /* whole lines; may be "" */
    text out;
    size_t next_poll; /* a length of `out` */
} conversion;

/* What a text holds beside the sample. */
typedef struct kept_parts {
    bool operators, bound, expected;
} kept_parts;

/* Each appends to `out`, and raises LTLEARN_BAD_INPUT if its format cannot hold the sample. Only
 * the second writes the constraints. */
kept_parts write_sample_format(conversion *job);
kept_parts write_trace_format(conversion *job);
kept_parts write_json_format(conversion *job);
kept_parts write_csv_format(conversion *job);

/* Decoding a file evens out most non-breaking and zero-width spaces. Raises if that would change a
 * name in `out`. */
void check_odd_spaces(const conversion *job);

/* ---- What the writers share ---- */

/* A trace with the steps and the loop that it was given with. */
typedef struct given_trace {
    const trace *word;
    uint32_t length, loop;
} given_trace;

given_trace given_trace_at(const sample *s, size_t number);

/* The letter at a step, which in a lasso may lie past the last. Polls the budget now and then. */
uint32_t given_letter(conversion *job, given_trace given, uint32_t step);

size_t count_lassos(const sample *s);

bool name_needs_quotes(const char *name);

/* Each proposition's name, quoted if it needs that, or is `reserved` in any letter case. */
const char **spell_names(const conversion *job, const char *reserved);

/* The letter's propositions from `names` with the separator between, or `empty` for none. */
void put_letter_names(conversion *job, uint32_t letter, const char *const *names,
                      const char *separator, const char *empty);

/* A 0 or 1 for each proposition, with commas between. */
void put_letter_values(conversion *job, uint32_t letter);

/* The symbols, with the separator between. */
void put_operators(text *out, op_set operators, const char *separator);

#endif
