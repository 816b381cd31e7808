#include "quote.h"

#include "status.h"

#include <stdlib.h>

char *quoted(const char *text, ltlearn_quoting style) {
    size_t size = ltlearn_quote(NULL, 0, text, style);
    char *buffer = allocated(malloc(size));
    ltlearn_quote(buffer, size, text, style);
    return buffer;
}

void print_quoted(FILE *out, const char *text, ltlearn_quoting style) {
    char *buffer = quoted(text, style);
    fputs(buffer, out);
    free(buffer);
}

void json_string(FILE *out, const char *text) {
    if (text) {
        print_quoted(out, text, LTLEARN_QUOTE_JSON);
    } else {
        fputs("null", out);
    }
}

void json_add_string(FILE *out, const char *key, const char *text) {
    if (text) {
        fprintf(out, ", \"%s\": ", key);
        json_string(out, text);
    }
}
