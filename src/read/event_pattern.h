/* The regular expression that cuts an event out of a line of a log. */
#ifndef LTLEARN_READ_EVENT_PATTERN_H
#define LTLEARN_READ_EVENT_PATTERN_H

#include "base/arena.h"
#include "base/source.h"

typedef struct event_pattern event_pattern;

/* Raises with the place if the expression is malformed. */
event_pattern *event_pattern_new(arena *memory, span expression);

/* Whether it has several named groups, of which none is named for the event. */
bool event_pattern_is_unclear(const event_pattern *pattern);

/* What the group matches that is named for the event, or else the first group that takes part, or
 * else the whole match; empty without a match. It keeps to the budget, and raises if one line takes
 * unreasonably much work. */
span event_pattern_cut(event_pattern *pattern, span line);

#endif
