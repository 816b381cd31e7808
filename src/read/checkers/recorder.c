#include "read/checkers/recorder.h"

#include <math.h>
#include <string.h>

#include "ltl/name.h"

recorder recorder_start(reader *r) {
    r->file.recorded = history_new(r->memory);
    return (recorder){.r = r,
                      .h = r->file.recorded,
                      .words.memory = r->scratch,
                      .run = {.origin = r->in->origin, .line = 1}};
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

uint32_t recorder_constant(recorder *rec, const char *word) {
    return recorder_word(rec, span_whole(&(source){"", word, strlen(word)}));
}

bool is_integer(span word) {
    span_take(&word, "-");
    return span_take_number(&word, &(uint32_t){0}) && span_is_empty(word);
}

/* The text stays as it is printed, so that 1.0 is a real in every file. */
static variable_value value_of_word(arena *scratch, const char *word) {
    const char *digits = word + (*word == '-');
    size_t length = strlen(digits);
    if (strcmp(word, "TRUE") == 0 || strcmp(word, "FALSE") == 0) {
        return value_of_truth(*word == 'T');
    }
    variable_value value = length > 0 && number_length(digits) == length
                               ? value_of_number(scratch, digits, length)
                               : (variable_value){.number = NAN};
    if (isnan(value.number)) {
        return (variable_value){VALUE_SYMBOL, word, 0};
    }
    return (variable_value){strchr(word, '.') ? VALUE_REAL : value.kind, word,
                            digits > word ? -value.number : value.number};
}

uint32_t recorder_word(recorder *rec, span word) {
    const char *chars = word.in->chars + word.start;
    size_t length = word.end - word.start;
    uint32_t index = interner_add(&rec->words, chars, length);
    if (index == rec->word_values.count) {
        if (!name_is_valid(chars, length)) {
            SPAN_RAISE(word, "expected a value, without control characters");
        }
        arena *memory = arena_child(rec->r->scratch);
        variable_value value = value_of_word(memory, interner_string(&rec->words, index));
        uint32_t added = history_value(rec->h, value.kind, chars, length, value.number);
        VEC_PUSH(rec->r->scratch, rec->word_values, added);
        arena_free(memory);
    }
    return rec->word_values.items[index];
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

static size_t changes_before(const recorder *rec, uint32_t step) {
    return history_step_start(rec->h, rec->run.first_step + step);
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

void recorder_note_deadlock(const recorder *rec) {
    if (rec->r->options->ending == ENDING_OF_FORMAT) {
        reader_note_once(
            rec->r, rec->run.line,
            "this run seems to end in a deadlock. It is read as a prefix, of which every "
            "continuation counts; with --ending stutter it stays in its last state");
    }
}

void recorder_end_run(recorder *rec, run_kind kind, uint32_t loop) {
    static const trace_ending endings[] = {[RUN_COUNTEREXAMPLE] = ENDING_PREFIX,
                                           [RUN_SIMULATION] = ENDING_FINITE,
                                           [RUN_HALTED] = ENDING_STUTTER};
    reader *r = rec->r;
    given_class label = r->options->label;
    r->ending = kind == RUN_SIMULATION && r->options->has_checker ? ENDING_PREFIX : endings[kind];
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
