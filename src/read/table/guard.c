#include "read/table/guard.h"

#include <string.h>
#include <strings.h>

#include "read/scan.h"
#include "read/table/values.h"

static bool starts_with_any(const char *field, const char *const *starts) {
    while (*starts && strncmp(field, *starts, strlen(*starts)) != 0) {
        starts++;
    }
    return *starts != NULL;
}

static bool is_any(const char *word, size_t length, const char *const *words) {
    while (*words && (strlen(*words) != length || strncasecmp(word, *words, length) != 0)) {
        words++;
    }
    return *words != NULL;
}

/* As in "$5", "3 PM", "#1", MARCH1 and "Jan 5, 2024". */
static bool starts_as_value(const char *field) {
    static const char *const currencies[] = {"\u20AC", "\u00A3", "\u00A5", NULL};
    int month = 0;
    return strspn(field, "0123456789.,($%#") > 0 || starts_with_any(field, currencies) ||
           (take_month_name(&field, &month) && is_digit(*field));
}

/* Letters that belong to no number, date or time. */
static bool has_word(const char *field) {
    static const char *const marks[] = {"e", "am", "pm", "t", "z", NULL};
    for (size_t length = 0; *field; field += length ? length : 1) {
        length = strspn(field, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        int month = 0;
        if (length && !is_any(field, length, marks) &&
            !take_month_name(&(const char *){field}, &month)) {
            return true;
        }
    }
    return false;
}

bool spreadsheet_would_change(const char *field) {
    /* The full-width = + - @, which some spreadsheets run too, and the non-breaking space. */
    static const char *const signs[] = {"\uFF1D", "\uFF0B", "\uFF0D", "\uFF20", "\u00A0", NULL};
    static const char *const truths[] = {"true", "false", NULL};
    bool numeric = !field[strspn(field, "0123456789 .,:/+-%$()eE")] && !strchr("eE", field[0]);
    return strspn(field, "=+-@' \t\r\n") > 0 || starts_with_any(field, signs) || numeric ||
           is_any(field, strlen(field), truths) || (starts_as_value(field) && !has_word(field));
}

bool csv_needs_guard(const char *name) {
    static const char *const roles[] = {"trace", "label", "loop", "step", "time", NULL};
    size_t length = strlen(name);
    bool ends_blank = (length > 0 && name[length - 1] == ' ') ||
                      (length > 1 && strcmp(name + length - 2, "\u00A0") == 0);
    return spreadsheet_would_change(name) || starts_as_value(name) || ends_blank ||
           is_any(name, length, roles);
}

const char *csv_unguard(const char *written) {
    return written + (written[0] == '\'' && csv_needs_guard(written + 1));
}
