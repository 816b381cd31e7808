#include "read/table/guard.h"

#include <string.h>
#include <strings.h>

#include "read/table/values.h"

static bool starts_with_any(const char *name, const char *const *starts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strncmp(name, starts[i], strlen(starts[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* As in MARCH1, "Sep-2" and "Jan 5, 2024". */
static bool is_like_a_date(const char *name) {
    int month = 0;
    return take_month_name(&name, &month) && *name >= '0' && *name <= '9';
}

bool csv_needs_guard(const char *name) {
    static const char *const words[] = {"true", "false", "trace", "label", "loop", "step", "time"};
    /* Currencies, and the full-width = + - @, which some spreadsheets run too. */
    static const char *const signs[] = {"\u20AC", "\u00A3", "\u00A5", "\uFF1D",
                                        "\uFF0B", "\uFF0D", "\uFF20", "\u00A0"};
    size_t length = strlen(name);
    if (length == 0) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(name, words[i]) == 0) {
            return true;
        }
    }
    bool ends_blank =
        name[length - 1] == ' ' || (length > 1 && strcmp(name + length - 2, "\u00A0") == 0);
    return strchr("'=+-@ \t\r\n0123456789.,($%#", name[0]) || ends_blank ||
           starts_with_any(name, signs, COUNT_OF(signs)) || is_like_a_date(name);
}

const char *csv_unguard(const char *written) {
    return written + (written[0] == '\'' && csv_needs_guard(written + 1));
}
