#include "read/checkers/nusmv_run.h"

#include "base/text.h"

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
    recorder_set(rec, variable, recorder_word(rec, value));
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
    if (run->has_more_loops) {
        reader_note_once(run->rec.r, run->rec.counted,
                         "the loop may start at several states, and the first is taken");
    }
    recorder_end_run(&run->rec, run->kind, run->loop);
    run->states = 0;
    run->kind = RUN_COUNTEREXAMPLE;
}
