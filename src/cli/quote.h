/* Writing text in quotes, for JSON and CSV. */
#ifndef LTLEARN_CLI_QUOTE_H
#define LTLEARN_CLI_QUOTE_H

#include <ltlearn.h>
#include <stdio.h>

/* What ltlearn_quote gives, for the caller to free. */
char *quoted(const char *text, ltlearn_quoting style);

void print_quoted(FILE *out, const char *text, ltlearn_quoting style);

/* Writes a string, or null. A byte that is not part of valid UTF-8, as in a file name, becomes
 * U+FFFD. */
void json_string(FILE *out, const char *text);

/* Writes a further member of an object that already has one, unless `text` is NULL. */
void json_add_string(FILE *out, const char *key, const char *text);

#endif
