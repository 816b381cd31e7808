/* The state before the first step, which Spin does not print. */
#include <string.h>

#include "base/text.h"
#include "ltl/name.h"
#include "read/checkers/spin_run.h"

/* Removes the letters, digits and given marks that come next, with the blanks round them. */
static span take_word(span *rest, const char *marks) {
    span word = span_skip_blanks(*rest);
    for (*rest = word; !span_is_empty(*rest); rest->start++) {
        char next = span_first(*rest);
        if (!identifier_length(&next, 1) && !is_digit(next) && !strchr(marks, next)) {
            break;
        }
    }
    word.end = rest->start;
    *rest = span_skip_blanks(*rest);
    return word;
}

static uint32_t setting_value(spin_run *run, span word) {
    if (span_is_any_case(word, "true") || span_is_any_case(word, "false")) {
        return recorder_constant(&run->rec, span_is_any_case(word, "true") ? "1" : "0");
    }
    span rest = word;
    bool is_signed = span_take(&rest, "-");
    bool is_padded = span_first(rest) == '0' && !span_is(word, "0");
    bool is_number = span_take_number(&rest, &(uint32_t){0});
    if (is_number ? is_padded || !span_is_empty(rest)
                  : is_signed || span_is_empty(rest) || name_stem(rest).end != rest.end) {
        SPAN_RAISE(word, "expected a number, true, false or the name of an mtype");
    }
    return recorder_word(&run->rec, word);
}

static void read_settings(spin_run *run, span rest, bool is_guess) {
    const reader *r = run->rec.r;
    while (rest.in && !span_is_empty(span_trim(rest))) {
        span name = take_word(&rest, "[].:");
        if (span_is_empty(name) || !span_take(&rest, "=")) {
            SPAN_RAISE(rest, "expected a list such as 'turn = 1, flag[0] = true'");
        }
        uint32_t value = setting_value(run, take_word(&rest, "-"));
        VEC_PUSH(r->scratch, run->settings, (spin_setting){name, value, is_guess});
        if (!span_take(&rest, ",") && !span_take(&rest, ";") && !span_is_empty(rest)) {
            SPAN_RAISE(rest, "expected a comma");
        }
    }
}

void spin_read_settings(spin_run *run) {
    read_settings(run, run->rec.r->options->initial_guess, true);
    read_settings(run, run->rec.r->options->initial, false);
}

void spin_note_idle_settings(const spin_run *run) {
    for (size_t i = 0; i < run->settings.count; i++) {
        span name = run->settings.items[i].name;
        if (!run->settings.items[i].is_guess && spin_variable_named(run, name) == NOT_FOUND) {
            reader_note(run->rec.r, 0, "--initial names '%s', which is no variable of this file",
                        span_string(run->rec.r->scratch, name));
        }
    }
}

/* In reverse, so that the last of a name counts. */
static void apply_settings(spin_run *run) {
    for (size_t i = run->settings.count; i-- > 0;) {
        uint32_t variable = spin_variable_named(run, run->settings.items[i].name);
        spin_variable *known = variable == NOT_FOUND ? NULL : &run->variables.items[variable];
        if (known && known->occurs && known->initial == NO_VALUE) {
            *(run->settings.items[i].is_guess ? &known->lent : &known->initial) =
                run->settings.items[i].value;
        }
    }
}

/* A macro, so that each kind of guess has a format of its own, and is told once. */
#define NOTE_GUESS(run, variable, start)                                                           \
    reader_note_once((run)->rec.r, (run)->rec.counted,                                             \
                     "Spin prints no initial values, so '%s' is taken to start " start             \
                     " give --initial '%s = VALUE'",                                               \
                     spin_name(run, variable), spin_name(run, variable))

static void doubt_zero(const spin_run *run, uint32_t variable) {
    NOTE_GUESS(run, variable, "at 0, which seems wrong;");
}

static const variable_value *value_of(const spin_run *run, uint32_t value) {
    return &run->rec.h->values.items[value];
}

static bool is_zero(const spin_run *run, uint32_t value) {
    return strcmp(value_of(run, value)->text, "0") == 0;
}

/* Counting up from 0 gives 1, and a model hardly counts down from it. */
static bool counts_from_elsewhere(span statement, const variable_value *result) {
    span target = statement_target(statement);
    span rest = {target.in, target.end, statement.end};
    size_t length = target.end - target.start;
    if (length == 0 || !span_take(&rest, " = (") || rest.end - rest.start < length ||
        memcmp(rest.in->chars + rest.start, rest.in->chars + target.start, length) != 0) {
        return false;
    }
    rest.start += length;
    return span_is(rest, "-1)") || (span_is(rest, "+1)") && result->number != 1);
}

/* Without -w a listing is a change, so a first value of 0 was not there before. */
static bool speaks_against_zero(const spin_run *run, const spin_move *move, spin_listing listing) {
    const variable_value *result = value_of(run, listing.value);
    const char *name = name_in_process(spin_name(run, listing.variable));
    bool is_target = span_is(statement_target(move->statement), name);
    if (!run->lists_all && result->number == 0 && !strchr(name, '.')) {
        return !strchr(name, '[') || (is_target && !move->follows_unprinted);
    }
    return is_target && !move->follows_unprinted && counts_from_elsewhere(move->statement, result);
}

/* A value that is listed before anything wrote it is the initial one. */
static void meet_first(spin_run *run, const spin_move *move, spin_listing listing) {
    spin_variable *known = &run->variables.items[listing.variable];
    const char *name = spin_name(run, listing.variable);
    const variable_value *v = value_of(run, listing.value);
    bool is_passed_over = !span_is(statement_target(move->statement), name_in_process(name)) &&
                          !value_is_text(v) && statement_assigns_other(move->statement, v->text);
    known->is_guessed =
        move->follows_unprinted || (statement_may_write(move->statement, name) && !is_passed_over);
    known->initial = listing.value;
}

/* What the first listing of an array says of how it started. */
typedef struct {
    uint32_t common; /* the value that the elements seem to share, or NO_VALUE */
    size_t nonzero;  /* of the elements, where one that was not written counts twice */
    bool is_uniform; /* all have the common value now */
} array_start;

static bool is_element(const spin_run *run, const spin_move *move, size_t listing) {
    const char *name = spin_name(run, run->listings.items[listing].variable);
    recorder_poll(listing);
    return strchr(name_in_process(name), '[') &&
           (span_is_empty(statement_target(move->statement))
                ? statement_lists(move->statement, name)
                : statement_assigns_alike(move->statement, name));
}

/* One initialiser sets all elements, and one statement writes one. So a value is the common one if
 * an element had it before, and all others have it but one that may have been written. */
static array_start survey_array(const spin_run *run, const spin_move *move, size_t end) {
    uint32_t values[2] = {NO_VALUE, NO_VALUE};
    size_t weights[3] = {0};
    array_start found = {0};
    for (size_t i = move->first; i < end; i++) {
        const spin_variable *known = &run->variables.items[run->listings.items[i].variable];
        if (!is_element(run, move, i) || (move->follows_unprinted && known->is_guessed)) {
            continue;
        }
        size_t k = 0;
        while (k < 2 && values[k] != NO_VALUE && values[k] != known->initial) {
            k++;
        }
        if (k < 2) {
            values[k] = known->initial;
        }
        size_t weight = known->is_guessed ? 1 : 2;
        weights[k] += weight;
        found.nonzero += is_zero(run, known->initial) ? 0 : weight;
    }
    size_t most = weights[1] > weights[0];
    found.common = weights[most] > 1 && weights[!most] + weights[2] <= 1 ? values[most] : NO_VALUE;
    found.is_uniform = found.common != NO_VALUE && !weights[!most];
    return found;
}

static void guess(spin_run *run, const spin_move *move, spin_listing listing, array_start array) {
    spin_variable *known = &run->variables.items[listing.variable];
    known->is_guessed = false;
    if (known->lent && !is_zero(run, known->lent)) {
        known->initial = known->lent;
        return;
    }
    /* Without -w a listing is a change, so equal elements did not start so. */
    bool started_apart = array.is_uniform && !run->lists_all && !move->follows_unprinted;
    if (array.common != NO_VALUE && !is_zero(run, array.common) && !started_apart) {
        known->initial = array.common;
        if (listing.value != array.common || array.is_uniform) {
            NOTE_GUESS(run, listing.variable, "as the rest of its array; if it does not,");
        }
        return;
    }
    known->initial = recorder_constant(&run->rec, "0");
    if (value_is_text(value_of(run, listing.value)) && array.nonzero < 2) {
        if (!known->lent) {
            NOTE_GUESS(run, listing.variable, "unset; if it does not,");
        }
    } else if (array.nonzero > 1 || started_apart || speaks_against_zero(run, move, listing)) {
        doubt_zero(run, listing.variable);
    }
}

static void infer_from_move(spin_run *run, size_t index) {
    const spin_move *move = &run->moves.items[index];
    uint32_t tested = spin_variable_named(run, statement_needs_nonzero(move->statement));
    size_t end = spin_listings_end(run, index);
    bool met_any = false;
    for (size_t i = move->first; i < end; i++) {
        if (run->variables.items[run->listings.items[i].variable].initial == NO_VALUE) {
            meet_first(run, move, run->listings.items[i]);
            met_any = true;
        }
        recorder_poll(i);
    }
    array_start array = met_any ? survey_array(run, move, end) : (array_start){0};
    for (size_t i = move->first; met_any && i < end; i++) {
        if (run->variables.items[run->listings.items[i].variable].is_guessed) {
            guess(run, move, run->listings.items[i],
                  is_element(run, move, i) ? array : (array_start){0});
        }
    }
    const spin_variable *needed = tested == NOT_FOUND ? NULL : &run->variables.items[tested];
    if (needed && needed->is_listed && !needed->initial &&
        (!needed->lent || is_zero(run, needed->lent))) {
        doubt_zero(run, tested);
    }
}

void spin_set_initial(spin_run *run) {
    apply_settings(run);
    for (size_t move = 0; move < run->moves.count; move++) {
        infer_from_move(run, move);
        recorder_poll(move);
    }
    for (size_t i = 0; i < run->occurring.count; i++) {
        const spin_variable *known = &run->variables.items[run->occurring.items[i]];
        uint32_t value = known->initial      ? known->initial
                         : !known->is_listed ? known->final
                         : known->lent       ? known->lent
                                             : recorder_constant(&run->rec, "0");
        recorder_set(&run->rec, run->occurring.items[i], value);
    }
}
