#include "read/json_traces.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/name.h"

/* The number of the proposition, which is added if that is allowed. Otherwise NOT_FOUND. */
static uint32_t find_name(json_reader *j, const char *chars, size_t length) {
    interner *names = &j->r->file.traces->names;
    uint32_t known = interner_find(names, chars, length);
    if (known != NOT_FOUND || j->names_fixed || !name_is_valid(chars, length)) {
        return known;
    }
    sample_require_room((size_t)interner_count(names) + 1, 0, j->r->in->origin, j->cursor.line);
    return interner_add(names, chars, length);
}

static noreturn void raise_name(const json_reader *j, size_t at, const char *chars, size_t length) {
    if (!name_is_valid(chars, length)) {
        source_raise(j->r->in, at, "a name cannot be empty or hold a control character");
    }
    name_raise_unknown(j->r->in, at, chars, length, &j->r->file.traces->names, "");
}

uint32_t json_proposition(json_reader *j, size_t at) {
    uint32_t proposition = find_name(j, j->string.chars, j->string.length);
    if (proposition == NOT_FOUND) {
        raise_name(j, at, j->string.chars, j->string.length);
    }
    return proposition;
}

/* ---- Bolt: {"a": [1, 0], "b": [0, 1]} ---- */

static size_t trace_number(const json_reader *j) {
    return j->r->file.traces->occurrences.count + 1;
}

/* Reads one proposition's values, after the `total` so far. Returns their number. */
static size_t read_column(json_reader *j, size_t total) {
    json_cursor *c = &j->cursor;
    size_t key = c->at;
    cursor_key(c, &j->string);
    uint32_t proposition = json_proposition(j, key);
    while (j->columns.count < sample_propositions(j->r->file.traces)) {
        VEC_PUSH(j->r->scratch, j->columns, (json_column){0});
    }
    if (j->columns.items[proposition].trace == trace_number(j)) {
        source_raise(c->in, key, "the trace has '%s' twice", j->string.chars);
    }
    j->columns.items[proposition] = (json_column){trace_number(j), total};
    size_t at = total;
    for (bool more = cursor_enter(c, '[', "a list of values, such as [1, 0]"); more;
         more = cursor_next(c, '[')) {
        if (at % 64 == 0) {
            VEC_PUSH(j->r->scratch, j->values, 0);
        }
        j->values.items[at / 64] |= (uint64_t)cursor_truth(c) << at % 64;
        at++;
    }
    return at - total;
}

static void transpose(json_reader *j, size_t steps) {
    for (size_t step = 0; step < steps; step++) {
        for (uint32_t p = 0; p < j->columns.count; p++) {
            size_t at = j->columns.items[p].start + step;
            if (j->values.items[at / 64] >> at % 64 & 1) {
                reader_set(j->r, p);
            }
        }
        budget_poll_between(step * j->columns.count, (step + 1) * j->columns.count);
        reader_add_step(j->r, reader_take_letter(j->r));
    }
}

uint32_t read_bolt_trace(json_reader *j) {
    json_cursor *c = &j->cursor;
    size_t start = c->at;
    size_t steps = 0;
    size_t total = 0;
    j->values.count = 0;
    for (bool more = cursor_enter(c, '{', "a trace, such as {\"a\": [1, 0]}"); more;
         more = cursor_next(c, '{')) {
        size_t key = c->at;
        size_t count = read_column(j, total);
        if (count == 0) {
            source_raise(c->in, key, "'%s' has no values, but a trace has at least one step",
                         j->string.chars);
        }
        if (steps > 0 && count != steps) {
            source_raise(c->in, key, "'%s' has %zu value%s, but the trace's first list has %zu",
                         j->string.chars, count, count == 1 ? "" : "s", steps);
        }
        steps = count;
        total += count;
    }
    if (steps == 0) {
        source_raise(c->in, start, "a trace has at least one step");
    }
    for (uint32_t p = 0; p < j->columns.count; p++) {
        if (j->columns.items[p].trace != trace_number(j)) {
            source_raise(c->in, start, "the trace has no values for '%s'",
                         interner_string(&j->r->file.traces->names, p));
        }
    }
    j->names_fixed = true;
    transpose(j, steps);
    return NO_LOOP;
}

/* ---- Flie: "p; null | p,q" ---- */

static noreturn void raise_inside(const json_cursor *string, size_t index, const char *cause) {
    source_raise(string->in, cursor_offset_in_string(string, index), "%s", cause);
}

static void note_once(json_reader *j, const json_cursor *string, bool *noted, const char *note) {
    if (!*noted) {
        *noted = true;
        reader_note(j->r, string->line, "%s", note);
    }
}

/* Removes what comes before the separator from `rest`, trimmed. False if there is no separator. */
static bool split(span *rest, char separator, span *part) {
    const char *chars = rest->in->chars;
    const char *found = memchr(chars + rest->start, separator, rest->end - rest->start);
    size_t end = found ? (size_t)(found - chars) : rest->end;
    *part = span_trim((span){rest->in, rest->start, end});
    budget_poll_between(rest->start, end + 1);
    rest->start = end + (found != NULL);
    return found != NULL;
}

static void read_flie_step(json_reader *j, const json_cursor *string, span step) {
    if (span_is_empty(step)) {
        note_once(j, string, &j->noted_blank_step, "a blank step is read as null, as Flie does");
    }
    for (bool more = !span_is_empty(step); more;) {
        span name;
        more = split(&step, ',', &name);
        if (span_is(name, "null")) {
            continue;
        }
        const char *chars = name.in->chars + name.start;
        uint32_t proposition = find_name(j, chars, name.end - name.start);
        if (proposition == NOT_FOUND) {
            raise_name(j, cursor_offset_in_string(string, name.start), chars,
                       name.end - name.start);
        }
        reader_set(j->r, proposition);
    }
    reader_add_step(j->r, reader_take_letter(j->r));
}

static void read_flie_steps(json_reader *j, const json_cursor *string, span steps) {
    for (bool more = true; more;) {
        span step;
        more = split(&steps, ';', &step);
        read_flie_step(j, string, step);
    }
}

uint32_t read_flie_trace(json_reader *j) {
    json_cursor string = j->cursor;
    cursor_string(&j->cursor, "a trace, such as \"p; null | q\"", &j->string);
    span rest = span_whole(&(source){j->r->in->origin, j->string.chars, j->string.length});
    span prefix;
    span cycle;
    bool is_lasso = split(&rest, '|', &prefix);
    if (!span_is_empty(prefix)) {
        read_flie_steps(j, &string, prefix);
    } else if (is_lasso) {
        note_once(j, &string, &j->noted_no_prefix,
                  "with nothing before '|' the loop starts at step 0; Flie puts a null step first");
    } else {
        raise_inside(&string, 0, "a trace has at least one step; the empty step is null");
    }
    if (!is_lasso) {
        return NO_LOOP;
    }
    uint32_t loop = (uint32_t)j->r->steps.count;
    if (split(&rest, '|', &cycle)) {
        raise_inside(&string, rest.start - 1, "a trace has one '|', where its loop starts");
    }
    if (span_is_empty(cycle)) {
        raise_inside(&string, cycle.start, "a loop has at least one step; the empty step is null");
    }
    read_flie_steps(j, &string, cycle);
    return loop;
}
