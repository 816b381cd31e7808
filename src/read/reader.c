#include "read/reader.h"

#include <string.h>

#include "base/budget.h"
#include "base/text.h"
#include "ltl/name.h"

enum {
    POLL_STEPS = 1 << 16
};

PRINTF_LIKE(3, 0)
static void pass_note(const reader *r, size_t line, const char *format, va_list arguments) {
    if (!r->options->note) {
        return;
    }
    text note = {.memory = r->scratch};
    text_printf(&note, line ? "%s:%zu: warning: " : "%s: warning: ", r->in->origin, line);
    text_vprintf(&note, format, arguments);
    r->options->note(r->options->note_data, text_string(&note));
}

void reader_note(const reader *r, size_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    pass_note(r, line, format, arguments);
    va_end(arguments);
}

void reader_note_once(reader *r, size_t offset, const char *format, ...) {
    for (size_t i = 0; i < r->noted.count; i++) {
        if (r->noted.items[i] == format) {
            return;
        }
    }
    VEC_PUSH(r->scratch, r->noted, format);
    va_list arguments;
    va_start(arguments, format);
    pass_note(r, source_locate(r->in, offset).line, format, arguments);
    va_end(arguments);
}

void reader_add_step(reader *r, uint32_t letter) {
    VEC_PUSH(r->scratch, r->steps, letter);
    if (r->steps.count % POLL_STEPS == 0) {
        budget_poll();
        /* A trace that will be refused at its end need not grow. */
        r->steps.count -= r->steps.count > SAMPLE_MOST_STEPS + POLL_STEPS ? POLL_STEPS : 0;
    }
}

void reader_set(reader *r, uint32_t proposition) {
    /* The trace will be refused at its end, and its letters need not grow until then. */
    if (proposition >= SAMPLE_MOST_PROPOSITIONS) {
        return;
    }
    while (r->bits.count <= proposition / 64) {
        VEC_PUSH(r->scratch, r->bits, 0);
    }
    r->bits.items[proposition / 64] |= (uint64_t)1 << proposition % 64;
}

uint32_t reader_take_letter(reader *r) {
    uint32_t letter = sample_letter(r->file.traces, r->bits.items, r->bits.count);
    r->bits.count = 0;
    return letter;
}

void reader_leave_open(reader *r, const char *stem) {
    interner_add(&r->file.open_stems, stem, strlen(stem));
}

uint32_t reader_event(reader *r, span event) {
    interner *names = &r->file.traces->names;
    const char *chars = event.in->chars + event.start;
    size_t length = event.end - event.start;
    uint32_t known = interner_find(names, chars, length);
    if (known != NOT_FOUND) {
        return known;
    }
    r->name.count = 0;
    for (size_t i = 0; i < length; i++) {
        VEC_PUSH(r->scratch, r->name, (char)(chars[i] == '\t' ? ' ' : chars[i]));
        if (!name_is_valid(r->name.items + i, 1)) {
            source_raise(event.in, event.start + i,
                         "an event cannot hold a control character; --event can cut it out");
        }
    }
    uint32_t added = interner_add(names, r->name.items, length);
    if (added >= SAMPLE_MOST_PROPOSITIONS) {
        SPAN_RAISE(event,
                   "a log can have at most %d kinds of event; --event can cut out what varies",
                   SAMPLE_MOST_PROPOSITIONS);
    }
    return added;
}

void reader_add_event(reader *r, uint32_t proposition) {
    while (r->letter_plus_one.count <= proposition) {
        VEC_PUSH(r->scratch, r->letter_plus_one, 0);
    }
    uint32_t *known = &r->letter_plus_one.items[proposition];
    if (!*known) {
        reader_set(r, proposition);
        *known = reader_take_letter(r) + 1;
    }
    reader_add_step(r, *known - 1);
}

uint32_t reader_default_loop(const reader *r, uint32_t length) {
    switch (r->options->ending == ENDING_OF_FORMAT ? r->ending : r->options->ending) {
    case ENDING_LOOP:
        return 0;
    case ENDING_STUTTER:
        return length - 1;
    case ENDING_PREFIX:
        return OPEN_END;
    default:
        return NO_LOOP;
    }
}

void reader_end_trace(reader *r, bool positive, uint32_t loop, size_t line) {
    if (r->options->label == (positive ? CLASS_NEGATIVE : CLASS_POSITIVE) &&
        !r->options->is_sibling) {
        fault_raise(LTLEARN_BAD_INPUT, "%s:%zu:1: this trace is %s, but the file was given as %s",
                    r->in->origin, line, positive ? "positive" : "negative",
                    positive ? "negative" : "positive");
    }
    sample_require_room(0, r->steps.count, r->in->origin, line);
    uint32_t length = (uint32_t)r->steps.count;
    loop = loop == NO_LOOP ? reader_default_loop(r, length) : loop;
    sample_add(r->file.traces, positive, r->steps.items, length, loop, r->in->origin, line);
    r->steps.count = 0;
}
