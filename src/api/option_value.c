#include "api/option_value.h"

#include <string.h>

#include "base/text.h"
#include "read/scan.h"

noreturn void value_refuse(const assignment *a, const char *wanted) {
    fault_raise(LTLEARN_BAD_INPUT, "%s: expected %s, not '%s'", a->value.in->origin, wanted,
                a->value.in->chars);
}

static void *field_of(const assignment *a) {
    return (char *)a->chosen + a->option->field;
}

void set_choice(const assignment *a) {
    size_t length = a->value.end - a->value.start;
    const char *word = a->option->takes;
    for (unsigned index = 0; *word; index++) {
        size_t word_length = strcspn(word, "|");
        if (word_length == length &&
            memcmp(word, a->value.in->chars + a->value.start, length) == 0) {
            *(unsigned *)field_of(a) = index;
            return;
        }
        word += word_length + (word[word_length] == '|');
    }
    value_refuse(a, a->option->takes);
}

void set_flag(const assignment *a) {
    if (!span_is(a->value, "true") && !span_is(a->value, "false")) {
        value_refuse(a, "true or false");
    }
    *(bool *)field_of(a) = span_is(a->value, "true");
}

uint32_t value_number(const assignment *a, uint32_t least, uint32_t most) {
    span rest = a->value;
    uint32_t number = 0;
    if (!span_take_number(&rest, &number) || !span_is_empty(rest) || number < least ||
        number > most) {
        value_refuse(a, text_format(a->memory, "a whole number from %u to %u", least, most));
    }
    return number;
}

void set_number(const assignment *a) {
    *(uint32_t *)field_of(a) = value_number(a, a->option->least, a->option->most);
}

double take_decimal(span *rest) {
    double number = 0;
    double scale = 1;
    bool fraction = false;
    bool digits = false;
    for (;; rest->start++) {
        char c = span_first(*rest);
        if (c >= '0' && c <= '9') {
            scale = fraction ? scale / 10 : scale;
            number = (fraction ? number : 10 * number) + scale * (c - '0');
            digits = true;
        } else if (c == '.' && !fraction) {
            fraction = true;
        } else {
            return digits ? number : -1;
        }
    }
}

void set_text(const assignment *a) {
    if (span_is_empty(a->value)) {
        value_refuse(a, a->option->takes);
    }
    *(span *)field_of(a) = a->value;
}

void add_to_list(const assignment *a) {
    if (span_is_empty(a->value)) {
        value_refuse(a, a->option->wanted);
    }
    span_list *list = field_of(a);
    span *items = ARENA_ARRAY(a->memory, span, list->count + 1);
    for (size_t i = 0; i < list->count; i++) {
        items[i] = list->items[i];
    }
    items[list->count] = a->value;
    *list = (span_list){items, list->count + 1};
}
