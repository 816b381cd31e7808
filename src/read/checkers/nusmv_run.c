#include "read/checkers/nusmv_run.h"

#include <string.h>

#include "base/text.h"

/* Removes the digits of this base that start `rest`; false if there are none. */
static bool take_digits(span *rest, unsigned base, long double *number) {
    static const char digits[] = "0123456789abcdef";
    size_t start = rest->start;
    *number = 0;
    for (const char *digit; (digit = memchr(digits, span_first(*rest), base)); rest->start++) {
        *number = *number * base + (long double)(digit - digits);
    }
    return rest->start > start;
}

/* As in f'36539/3000. */
static bool is_fraction(span rest, long double *number) {
    long double divisor = 0;
    if (!span_take(&rest, "f'") || !take_digits(&rest, 10, number) || !span_take(&rest, "/") ||
        !take_digits(&rest, 10, &divisor) || !span_is_empty(rest) || divisor == 0) {
        return false;
    }
    *number /= divisor;
    return *number >= 0; /* which infinity by infinity is not */
}

/* As in 0ud8_5 or 0sb4_1101. Only a decimal word has its sign in front. */
static bool is_bit_word(span rest, long double *number) {
    if (!span_take(&rest, "0")) {
        return false;
    }
    bool is_signed = !span_take(&rest, "u") && span_take(&rest, "s");
    unsigned base = span_take(&rest, "d")   ? 10
                    : span_take(&rest, "b") ? 2
                    : span_take(&rest, "o") ? 8
                    : span_take(&rest, "h") ? 16
                                            : 0;
    uint32_t width = 0;
    if (!base || !span_take_number(&rest, &width) || !span_take(&rest, "_") ||
        !take_digits(&rest, base, number) || !span_is_empty(rest)) {
        return false;
    }
    long double range = __builtin_ldexpl(1, (int)(width < 4096 ? width : 4096));
    *number -= is_signed && base != 10 && 2 * *number >= range ? range : 0;
    return true;
}

static uint32_t value_of(recorder *rec, span word) {
    if (span_is(word, "TRUE") || span_is(word, "FALSE")) {
        return recorder_truth(rec, span_first(word) == 'T');
    }
    span rest = word;
    bool negative = span_take(&rest, "-");
    long double number = 0;
    bool is_real = is_fraction(rest, &number);
    if (!is_real && !is_bit_word(rest, &number)) {
        return recorder_word(rec, word);
    }
    return history_value(rec->h, is_real ? VALUE_REAL : VALUE_INTEGER, word.in->chars + word.start,
                         word.end - word.start, negative ? -number : number);
}

void nusmv_state(nusmv_run *run, span place) {
    if (run->states++ == 0) {
        recorder_begin_run(&run->rec, place.start);
        run->loop = NO_LOOP;
        run->has_inputs = run->has_more_loops = false;
    } else {
        recorder_end_step(&run->rec);
    }
    run->last = place;
}

void nusmv_assign(nusmv_run *run, span place, span name, span value, bool is_input) {
    recorder *rec = &run->rec;
    uint32_t variable = recorder_variable(rec, place, name.in->chars + name.start,
                                          name.end - name.start, VARIABLE_PLAIN);
    if (variable == run->is_input.count) {
        VEC_PUSH(rec->r->scratch, run->is_input, false);
    }
    run->is_input.items[variable] = is_input;
    run->has_inputs |= is_input;
    recorder_set(rec, variable, value_of(rec, value));
}

/* NuSMV marks each state that equals the last. Only the loop from the first of them surely holds
 * the one that it found, and so is fair. */
void nusmv_loop(nusmv_run *run, uint32_t state) {
    run->has_more_loops |= run->loop != NO_LOOP;
    run->loop = state < run->loop ? state : run->loop;
}

static void warn(const nusmv_run *run, const char *warning) {
    reader_note(run->rec.r, run->rec.run.line, "%s", warning);
}

/* The text lists a DEFINE that uses an input among the state's variables, but not in the last
 * state. So where there are inputs, only what that state lists can tell it from the loop's. */
static bool last_state_repeats(nusmv_run *run) {
    recorder *rec = &run->rec;
    if (run->loop == rec->run.length) {
        return false;
    }
    recorder_recall(rec, run->loop);
    uint32_t doubtful = NOT_FOUND;
    for (size_t i = 0; i < rec->live.count; i++) {
        uint32_t variable = rec->live.items[i];
        const variable_slot *slot = &rec->slots.items[variable];
        if (slot->value == slot->earlier || run->is_input.items[variable]) {
            continue;
        }
        if (!run->has_inputs || recorder_has_set(rec, variable)) {
            warn(run, "the last state does not repeat the loop's first, and is kept; was the "
                      "output cut off?");
            return false;
        }
        doubtful = variable;
    }
    if (doubtful != NOT_FOUND) {
        warn(run, text_format(rec->r->scratch,
                              "'%s' ends with another value than the loop starts with; unless it "
                              "is a DEFINE of inputs, the output was cut off",
                              interner_string(&rec->h->variables, doubtful)));
    }
    return true;
}

static void keep_last_state(nusmv_run *run) {
    recorder *rec = &run->rec;
    for (size_t i = 0; i < rec->live.count; i++) {
        uint32_t variable = rec->live.items[i];
        if (run->is_input.items[variable] && !recorder_has_set(rec, variable)) {
            recorder_set(rec, variable, NO_VALUE);
        }
    }
    recorder_end_step(rec);
}

void nusmv_end_run(nusmv_run *run) {
    if (run->states == 0) {
        return;
    }
    if (run->loop == NO_LOOP || !last_state_repeats(run)) {
        keep_last_state(run);
    }
    if (run->has_more_loops && !run->told_of_loops) {
        warn(run, "the loop may start at several states, and the first is taken");
        run->told_of_loops = true;
    }
    recorder_end_run(&run->rec, run->kind, run->loop);
    run->states = 0;
    run->kind = RUN_COUNTEREXAMPLE;
}
