#include "read/checkers/recorder.h"

#include <string.h>

#include "ltl/name.h"
#include "read/table/values.h"

recorder recorder_start(reader *r) {
    r->file.recorded = history_new(r->memory);
    return (recorder){.r = r, .h = r->file.recorded, .run = {.origin = r->in->origin, .line = 1}};
}

uint32_t recorder_variable(recorder *rec, span place, const char *name, size_t length,
                           variable_kind kind) {
    uint32_t variable = history_variable(rec->h, name, length, kind);
    if (variable < rec->slots.count) {
        return variable;
    }
    if (!name_is_valid(name, length)) {
        SPAN_RAISE(place, "a variable needs a name, without control characters");
    }
    if (length > LONGEST_VARIABLE_NAME) {
        SPAN_RAISE(place, "a variable's name can have at most %d bytes", LONGEST_VARIABLE_NAME);
    }
    if (variable == MOST_VARIABLES) {
        SPAN_RAISE(place, "a file can have at most %d variables, elements and members",
                   MOST_VARIABLES);
    }
    VEC_PUSH(rec->r->scratch, rec->slots, (variable_slot){0});
    return variable;
}

uint32_t recorder_truth(recorder *rec, bool truth) {
    const char *word = truth ? "TRUE" : "FALSE";
    return history_value(rec->h, VALUE_BOOLEAN, word, strlen(word), truth);
}

bool is_integer(span word) {
    span_take(&word, "-");
    return span_take_number(&word, &(uint32_t){0}) && span_is_empty(word);
}

static long double integer_of(span word) {
    bool negative = span_take(&word, "-");
    long double number = 0;
    for (size_t at = word.start; at < word.end; at++) {
        number = 10 * number + (word.in->chars[at] - '0');
    }
    return negative ? -number : number;
}

uint32_t recorder_word(recorder *rec, span word) {
    const char *chars = word.in->chars + word.start;
    size_t length = word.end - word.start;
    if (is_integer(word)) {
        return history_value(rec->h, VALUE_INTEGER, chars, length, integer_of(word));
    }
    if (!name_is_valid(chars, length)) {
        SPAN_RAISE(word, "expected a value, without control characters");
    }
    cell_value real;
    if ((is_digit(*chars) || *chars == '-') && span_has(word, '.') &&
        cell_number((cell){.chars = span_string(rec->r->scratch, word), .length = length}, &real) &&
        real.valid[DECIMAL_POINT]) {
        return history_value(rec->h, VALUE_REAL, chars, length, real.value[DECIMAL_POINT]);
    }
    return history_value(rec->h, VALUE_SYMBOL, chars, length, 0);
}

void recorder_begin_run(recorder *rec, size_t offset) {
    const char *chars = rec->r->in->chars;
    for (const char *end; (end = memchr(chars + rec->counted, '\n', offset - rec->counted));) {
        rec->counted = (size_t)(end - chars) + 1;
        rec->run.line++;
    }
    rec->counted = offset;
    rec->run.first_step = rec->h->step_ends.count;
    rec->run.length = 0;
    sample_require_traces(rec->h->runs.count + 1, rec->run.origin, rec->run.line);
}

static void change(recorder *rec, uint32_t variable, uint32_t value) {
    history *h = rec->h;
    rec->slots.items[variable].value = value;
    VEC_PUSH(h->memory, h->changes, (value_change){variable, value});
    recorder_poll(h->changes.count);
}

void recorder_set(recorder *rec, uint32_t variable, uint32_t value) {
    variable_slot *slot = &rec->slots.items[variable];
    slot->set_in = rec->h->step_ends.count + 1;
    if (slot->value == value) {
        return;
    }
    if (!slot->is_live) {
        VEC_PUSH(rec->r->scratch, rec->live, variable);
        slot->is_live = true;
    }
    change(rec, variable, value);
}

void recorder_end_step(recorder *rec) {
    history *h = rec->h;
    sample_require_room(0, ++rec->run.length, rec->run.origin, rec->run.line);
    VEC_PUSH(h->memory, h->step_ends, h->changes.count);
    recorder_poll(h->step_ends.count);
}

bool recorder_has_set(const recorder *rec, uint32_t variable) {
    return rec->slots.items[variable].set_in == rec->h->step_ends.count + 1;
}

void recorder_end_state(recorder *rec) {
    size_t kept = 0;
    for (size_t i = 0; i < rec->live.count; i++) {
        uint32_t variable = rec->live.items[i];
        if (recorder_has_set(rec, variable)) {
            rec->live.items[kept++] = variable;
        } else {
            change(rec, variable, NO_VALUE);
            rec->slots.items[variable].is_live = false;
        }
    }
    rec->live.count = kept;
    recorder_end_step(rec);
}

/* Where the changes of a step of this run begin. */
static size_t changes_before(const recorder *rec, uint32_t step) {
    size_t at = rec->run.first_step + step;
    return at ? rec->h->step_ends.items[at - 1] : 0;
}

void recorder_recall(recorder *rec, uint32_t step) {
    for (size_t i = 0; i < rec->live.count; i++) {
        rec->slots.items[rec->live.items[i]].earlier = NO_VALUE;
    }
    for (size_t i = changes_before(rec, 0); i < changes_before(rec, step + 1); i++) {
        value_change made = rec->h->changes.items[i];
        rec->slots.items[made.variable].earlier = made.value;
    }
}

void recorder_repeat(recorder *rec, uint32_t step) {
    recorder_recall(rec, step);
    for (size_t i = changes_before(rec, 0); i < changes_before(rec, step + 1); i++) {
        uint32_t variable = rec->h->changes.items[i].variable;
        if (rec->slots.items[variable].earlier != NO_VALUE) {
            recorder_set(rec, variable, rec->slots.items[variable].earlier);
        }
    }
}

void recorder_end_run(recorder *rec, run_kind kind, uint32_t loop) {
    static const trace_ending endings[] = {[RUN_COUNTEREXAMPLE] = ENDING_PREFIX,
                                           [RUN_SIMULATION] = ENDING_FINITE,
                                           [RUN_HALTED] = ENDING_STUTTER};
    reader *r = rec->r;
    given_class label = r->options->label;
    r->ending = endings[kind];
    rec->run.loop = loop == NO_LOOP ? reader_default_loop(r, rec->run.length) : loop;
    rec->run.positive =
        label == CLASS_OF_FILE ? kind != RUN_COUNTEREXAMPLE : label == CLASS_POSITIVE;
    rec->h->changes.count = changes_before(rec, rec->run.length);
    VEC_PUSH(rec->h->memory, rec->h->runs, rec->run);
    while (rec->live.count > 0) {
        rec->slots.items[rec->live.items[--rec->live.count]] = (variable_slot){0};
    }
}

void recorder_require_run(const recorder *rec, const char *tool, span verdict, const char *advice) {
    if (rec->h->runs.count == 0) {
        source_raise(rec->r->in, verdict.start, "this output of %s holds no trace%s", tool, advice);
    }
}
