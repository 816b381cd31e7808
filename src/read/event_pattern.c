/* PCRE2 does the matching, since regexec can neither be interrupted nor kept within a budget.
 * Where POSIX takes the longest match at a place, PCRE2 takes the first alternative that fits. So
 * with alternatives, a callout at the pattern's end notes each match and asks for the next. */
#include "read/event_pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "read/scan.h"

enum {
    POLL_WORK = 1 << 16,
    MOST_MOVES = 10000000, /* on one line, and ... */
    MOVES_PER_BYTE = 100,  /* ... this many more for each of its bytes */
    MOST_HEAP_KIB = 1 << 16
};

/* The names of the group that holds the event, best first. The last is Synoptic's, and the first
 * Texada's. */
static const char *const EVENT_GROUPS[] = {"ETYPE", "event", "TYPE"};

struct event_pattern {
    arena *memory; /* holds all that PCRE2 allocates, so nothing needs freeing */
    fault failure; /* of an allocation, which cannot unwind through PCRE2 */
    pcre2_code *code;
    pcre2_match_context *context;
    pcre2_match_data *match;
    size_t length;
    bool seeks_longest;
    uint8_t *ranks; /* by group: the highest that takes part is the event, unless it is 0 */
    size_t unpolled;

    /* Of the current line. */
    size_t moves_left;
    bool found;
    size_t match_start, match_end, event_start, event_end;
};

static void *allocate(size_t size, void *data) {
    event_pattern *p = data;
    return arena_try_alloc(p->memory, size, &p->failure);
}

static void release(void *block, void *data) {
    (void)block;
    (void)data;
}

static void *allocated(const event_pattern *p, void *block) {
    if (!block) {
        fault_forward(&p->failure);
    }
    return block;
}

static void keep_match(event_pattern *p, size_t start, size_t end, const size_t *groups,
                       size_t group_count) {
    p->found = true;
    p->match_start = p->event_start = start;
    p->match_end = end;
    p->event_end = p->ranks[0] ? end : start;
    for (size_t i = 1, best = p->ranks[0]; i < group_count; i++) {
        if (groups[2 * i] != PCRE2_UNSET && p->ranks[i] > best) {
            best = p->ranks[i];
            p->event_start = groups[2 * i];
            p->event_end = groups[2 * i + 1];
        }
    }
}

/* Runs before each item of the pattern: 0 goes on, 1 backtracks, and an error code gives up. */
static int on_move(pcre2_callout_block *at, void *data) {
    event_pattern *p = data;
    /* One move may scan the whole line. */
    p->unpolled += 1 + at->subject_length / 64;
    if (p->unpolled >= POLL_WORK) {
        p->unpolled = 0;
        if (budget_state(fault_budget()) != LTLEARN_OK) {
            return PCRE2_ERROR_CALLOUT;
        }
    }
    if (p->moves_left-- == 0) {
        return PCRE2_ERROR_MATCHLIMIT;
    }
    if (p->found && (at->start_match > p->match_start || p->match_end == at->subject_length)) {
        return PCRE2_ERROR_NOMATCH;
    }
    if (!p->seeks_longest || at->pattern_position < p->length) {
        return 0;
    }
    if (!p->found || at->current_position > p->match_end) {
        keep_match(p, at->start_match, at->current_position, at->offset_vector, at->capture_top);
    }
    return 1;
}

/* The last byte of the escape or the bracket expression that starts here, or of the text. */
static const char *end_of_literal(const char *at) {
    if (*at == '\\') {
        const char *end = at[1] == 'Q' ? strstr(at, "\\E") : at;
        return end ? end + (end[1] != '\0') : at + strlen(at) - 1;
    }
    at += at[1] == '^';
    at += at[1] == ']';
    while (at[1] && *++at != ']') {
        const char *end = at[0] == '[' && at[1] == ':' ? strstr(at, ":]") : NULL;
        at = end ? end + 1 : *at == '\\' ? end_of_literal(at) : at;
    }
    return at;
}

/* POSIX has no lazy repetition, and whoever writes one does not want the longest match. */
static bool needs_longest(const char *chars) {
    for (const char *at = chars; *at; at++) {
        if (*at == '\\' || *at == '[') {
            at = end_of_literal(at);
        } else if ((*at == '*' || *at == '+') && at[1] == '?') {
            return false;
        }
    }
    return strchr(chars, '|');
}

static uint32_t pattern_count(const event_pattern *p, uint32_t what) {
    uint32_t count = 0;
    pcre2_pattern_info(p->code, what, &count);
    return count;
}

/* An entry of the table of names has the group's number in two bytes, and then its name. */
static void rank_groups(event_pattern *p) {
    uint32_t groups = pattern_count(p, PCRE2_INFO_CAPTURECOUNT) + 1;
    PCRE2_SPTR entry = NULL;
    pcre2_pattern_info(p->code, PCRE2_INFO_NAMETABLE, &entry);
    p->ranks = ARENA_ARRAY(p->memory, uint8_t, groups);
    memset(p->ranks, 2, groups);
    bool names_event = false;
    for (uint32_t i = 0; i < pattern_count(p, PCRE2_INFO_NAMECOUNT); i++) {
        uint8_t *rank = &p->ranks[entry[0] << 8 | entry[1]];
        *rank = 0;
        for (size_t k = 0; k < COUNT_OF(EVENT_GROUPS); k++) {
            if (strcmp((const char *)entry + 2, EVENT_GROUPS[k]) == 0) {
                *rank = (uint8_t)(2 + COUNT_OF(EVENT_GROUPS) - k);
                names_event = true;
            }
        }
        entry += pattern_count(p, PCRE2_INFO_NAMEENTRYSIZE);
    }
    if (!names_event) {
        memset(p->ranks, 2, groups);
    }
    p->ranks[0] = !names_event;
}

static void compile(event_pattern *p, pcre2_general_context *general, const char *chars,
                    span expression) {
    int error = 0;
    size_t offset = 0;
    p->length = strlen(chars);
    p->code = pcre2_compile((PCRE2_SPTR)chars, p->length,
                            PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | PCRE2_AUTO_CALLOUT |
                                PCRE2_DUPNAMES,
                            &error, &offset, allocated(p, pcre2_compile_context_create(general)));
    if (!p->code && p->failure.code != LTLEARN_OK) {
        fault_forward(&p->failure);
    }
    if (!p->code) {
        PCRE2_UCHAR cause[256];
        pcre2_get_error_message(error, cause, sizeof cause);
        source_raise(expression.in, expression.start + offset, "%s", (const char *)cause);
    }
}

event_pattern *event_pattern_new(arena *memory, span expression) {
    event_pattern *p = ARENA_NEW(memory, event_pattern);
    p->memory = memory;
    const char *chars = span_string(memory, expression);
    pcre2_general_context *general =
        allocated(p, pcre2_general_context_create(allocate, release, p));
    compile(p, general, chars, expression);
    p->seeks_longest = needs_longest(chars);
    if (p->seeks_longest) {
        /* The brackets lead every alternative to the last callout. */
        compile(p, general, text_format(memory, "(?:%s\\E)", chars), expression);
    }
    rank_groups(p);
    p->match = allocated(p, pcre2_match_data_create_from_pattern(p->code, general));
    p->context = allocated(p, pcre2_match_context_create(general));
    pcre2_set_callout(p->context, on_move, p);
    pcre2_set_match_limit(p->context, UINT32_MAX);
    pcre2_set_heap_limit(p->context, MOST_HEAP_KIB);
    return p;
}

bool event_pattern_is_unclear(const event_pattern *p) {
    return p->ranks[0] && pattern_count(p, PCRE2_INFO_NAMECOUNT) > 1;
}

span event_pattern_cut(event_pattern *p, span line) {
    size_t length = line.end - line.start;
    p->found = false;
    p->moves_left = MOST_MOVES + MOVES_PER_BYTE * length;
    int groups = pcre2_match(p->code, (PCRE2_SPTR)line.in->chars + line.start, length, 0,
                             PCRE2_NO_UTF_CHECK, p->match, p->context);
    if (groups > 0) {
        const size_t *offsets = pcre2_get_ovector_pointer(p->match);
        keep_match(p, offsets[0], offsets[1], offsets, (size_t)groups);
    } else if (p->failure.code != LTLEARN_OK) {
        fault_forward(&p->failure);
    } else if (groups != PCRE2_ERROR_NOMATCH) {
        budget_poll();
        SPAN_RAISE(line,
                   "--event takes too much work on this line; avoid a repetition inside another");
    }
    if (!p->found || p->event_start > p->event_end) {
        return (span){line.in, line.start, line.start};
    }
    return (span){line.in, line.start + p->event_start, line.start + p->event_end};
}
