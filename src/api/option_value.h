/* The kinds of value that options take. Each function raises on a bad one. */
#ifndef LTLEARN_API_OPTION_VALUE_H
#define LTLEARN_API_OPTION_VALUE_H

#include "base/arena.h"
#include "base/source.h"

typedef struct assignment assignment;

typedef struct option_row {
    const char *name;
    const char *takes; /* the word for its value, or NULL for a flag */
    const char *help;
    void (*set)(const assignment *a);
    size_t field;         /* for the kinds below: an offset in `settings` */
    uint32_t least, most; /* of a NUMBER */
    const char *wanted;   /* what a LIST says that it expected */
} option_row;

/* An option's value, as a source whose origin is the flag. */
struct assignment {
    arena *memory;
    struct settings *chosen;
    span value;
    const option_row *option;
};

/* The kinds of option that only fill one field, each as the end of a row. A CHOICE stores the place
 * of its value among the words that `takes` has between bars, which follow the field's enumeration.
 * The values of a LIST add up. A field of the wrong type does not compile. */
#define FLAG(member) .set = set_flag, FIELD(bool, member)
#define TEXT(member) .set = set_text, FIELD(span, member)
#define CHOICE(member) .set = set_choice, FIELD(unsigned, member)
#define NUMBER(member, from, to)                                                                   \
    .set = set_number, FIELD(uint32_t, member), .least = (from), .most = (to)
#define LIST(member, example) .set = add_to_list, FIELD(span_list, member), .wanted = (example)
// NOLINTBEGIN(bugprone-macro-parentheses)
#define FIELD(type, member)                                                                        \
    .field = _Generic((settings){0}.member, type : offsetof(settings, member))
// NOLINTEND(bugprone-macro-parentheses)

void set_flag(const assignment *a);
void set_text(const assignment *a);
void set_choice(const assignment *a);
void set_number(const assignment *a);
void add_to_list(const assignment *a);

/* ---- For options with a setter of their own ---- */

noreturn void value_refuse(const assignment *a, const char *wanted);

uint32_t value_number(const assignment *a, uint32_t least, uint32_t most);

/* Unlike strtod, this does not depend on the caller's locale. Negative without a digit. */
double take_decimal(span *rest);

#endif
