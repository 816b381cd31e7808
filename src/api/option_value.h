/* The kinds of value that options take. Each reader raises on a bad one. */
#ifndef LTLEARN_API_OPTION_VALUE_H
#define LTLEARN_API_OPTION_VALUE_H

#include "api/options.h"

/* An option's value, as a source whose origin is the flag. */
typedef struct {
    arena *memory;
    settings *chosen;
    span value;
    const char *takes; /* the table's word for the value */
} assignment;

noreturn void value_refuse(const assignment *a, const char *wanted);

/* The value's position among the words that `takes` separates with bars. */
unsigned value_choice(const assignment *a);

bool value_flag(const assignment *a);

uint32_t value_number(const assignment *a, uint32_t least, uint32_t most);

/* Unlike strtod, this does not depend on the caller's locale. Negative without a digit. */
double take_decimal(span *rest);

span value_text(const assignment *a);

void value_append(const assignment *a, span_list *list, const char *wanted);

uint32_t in_billionths(double share);

portion value_portion(const assignment *a);

#endif
