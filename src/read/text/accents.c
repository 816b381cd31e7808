#include "read/text/accents.h"

#include <stdbool.h>
#include <string.h>
#include <utf8proc.h>

#include "base/budget.h"
#include "base/utf8.h"

enum {
    FIRST_MARK_BYTE = 0xCC, /* no character below U+0300 changes, or joins the one before it */
    LONGEST_RUN = 512       /* bytes; also bounds the quadratic sorting of marks */
};

static bool may_join(char byte) {
    return (unsigned char)byte >= FIRST_MARK_BYTE;
}

/* The end of the character at `at`, and of those that may join it. */
static size_t run_end(const char *chars, size_t at, size_t length) {
    size_t end = at + 1;
    while (end < length &&
           (utf8_continues(chars[end]) || (may_join(chars[end]) && end - at < LONGEST_RUN))) {
        end++;
    }
    return end;
}

static size_t compose_run(char *to, const char *from, size_t length) {
    const utf8proc_option_t form = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_int32_t codes[2 * LONGEST_RUN + 1];
    const utf8proc_ssize_t room = 2L * LONGEST_RUN;
    utf8proc_ssize_t count = utf8proc_decompose((const utf8proc_uint8_t *)from,
                                                (utf8proc_ssize_t)length, codes, room, form);
    utf8proc_ssize_t bytes = count > 0 && count <= room ? utf8proc_reencode(codes, count, form) : 0;
    if (bytes <= 0 || (size_t)bytes > length) {
        memmove(to, from, length);
        return length;
    }
    memcpy(to, codes, (size_t)bytes);
    return (size_t)bytes;
}

size_t accents_compose(char *chars, size_t length) {
    size_t kept = 0;
    for (size_t at = 0, next_poll = POLL_BYTES; at < length;) {
        budget_poll_at(at, &next_poll);
        size_t end = run_end(chars, at, length);
        if (end - at == 1) {
            chars[kept++] = chars[at];
        } else {
            kept += compose_run(chars + kept, chars + at, end - at);
        }
        at = end;
    }
    return kept;
}
