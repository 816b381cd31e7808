#include "status.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

exit_status status_combine(exit_status a, exit_status b) {
    static const int rank[] = {
        [STATUS_SUCCESS] = 0, [STATUS_UNSAT] = 1, [STATUS_UNKNOWN] = 2, [STATUS_ERROR] = 3};
    return rank[a] > rank[b] ? a : b;
}

exit_status status_of_failure(ltlearn_result failure) {
    bool is_limit = failure == LTLEARN_NO_MEMORY || failure == LTLEARN_TIMED_OUT ||
                    failure == LTLEARN_INTERRUPTED;
    return is_limit ? STATUS_UNKNOWN : STATUS_ERROR;
}

bool complain(const char *format, ...) {
    va_list values;
    va_start(values, format);
    fputs("ltlearn: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    return false;
}

choices choices_of(const char *(*name_at)(size_t index)) {
    choices list = {""};
    for (size_t i = 0; name_at(i); i++) {
        size_t used = strlen(list.text);
        const char *before = name_at(i + 1) ? ", " : " or ";
        snprintf(list.text + used, sizeof list.text - used, "%s%s", i ? before : "", name_at(i));
    }
    return list;
}

bool output_is_intact(void) {
    static bool reported;
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return true;
    }
    if (!reported) {
        reported = true;
        complain("cannot write to standard output: %s", strerror(errno));
    }
    return false;
}

void *allocated(void *memory) {
    if (!memory) {
        complain("out of memory");
        exit(STATUS_ERROR);
    }
    return memory;
}
