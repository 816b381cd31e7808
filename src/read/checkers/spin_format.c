/* The output of Spin's replays and simulations, line by line. What the model prints stands among
 * these lines, and even in front of a step's number. */
#include <string.h>

#include "base/text.h"
#include "ltl/name.h"
#include "read/checkers/spin_run.h"
#include "read/formats.h"

enum {
    MOST_PROCESSES = 256,
    STATEMENT_BYTES = 256, /* that are looked at */
    LATEST_FIRST_STEP = 5, /* after the moves that a claim may make in a row */
    NUMBER_WIDTH = 3       /* to which Spin pads a step's number */
};

typedef enum {
    BEFORE_RUN,
    IN_RUN,
    AFTER_STEPS, /* the last state may follow */
    IN_LAST_STATE
} stage;

typedef struct {
    spin_run run;
    stage at;
    span start;                      /* of the run */
    span verdict;                    /* of the verifier */
    bool has_tabs;                   /* as Spin prints them; pasting may have made them spaces */
    bool is_initial_state;           /* the run is the replay of an empty trail */
    uint32_t doubtful, before_doubt; /* a variable whose last line the model may have printed */
    text name;
    VEC(uint32_t) locals[MOST_PROCESSES]; /* that were listed since the process began */
} spin_reader;

/* As in "  4:	proc  0 (P:1) m.pml:6 (state 2)	[x = 1]". */
typedef struct {
    span digits;
    uint32_t process; /* NOT_FOUND for the claim or the root */
    span rest;
} heading;

static bool find_heading(span line, heading *found) {
    for (span rest = line; span_take_through(&rest, "proc ");) {
        span before = span_trim((span){line.in, line.start, rest.start - strlen("proc ")});
        line.start = rest.start;
        if (span_is_empty(before) || before.in->chars[--before.end] != ':') {
            continue;
        }
        span digits = {before.in, before.end, before.end};
        while (digits.start > before.start && is_digit(digits.in->chars[digits.start - 1])) {
            digits.start--;
        }
        *found = (heading){digits, NOT_FOUND, span_skip_blanks(rest)};
        if (!span_is_empty(digits) &&
            (span_take(&found->rest, "-") || span_take_number(&found->rest, &found->process))) {
            return true;
        }
    }
    return false;
}

static bool tells_spin(span line) {
    heading found;
    if (is_digit(span_first(line))) {
        return find_heading(line, &found) && span_starts(found.rest, " (") &&
               (span_contains(found.rest, "(state ") ||
                span_contains(found.rest, ") creates proc "));
    }
    return span_starts(line, "(Spin Version ") || span_starts(line, "spin: trail ends after ") ||
           span_starts(line, "<<<<<START OF CYCLE>>>>>") ||
           span_starts(line, "spin: cannot find trail file") ||
           span_starts(line, "depth-limit (-u") ||
           (span_starts(line, "starting claim ") && line.end - line.start <= 17 &&
            is_digit(line.in->chars[line.end - 1]));
}

bool has_spin_signature(const reader *r, const first_look *look) {
    return look->may_be_output && has_telling_lines(r->in, tells_spin);
}

/* ---- Runs ---- */

/* `place` is where the run has to be over. */
static void end_run(spin_reader *s, span place) {
    spin_run *run = &s->run;
    run->is_cut = s->at == IN_RUN;
    if (run->is_cut && run->kind == RUN_COUNTEREXAMPLE) {
        SPAN_RAISE(place, "expected 'spin: trail ends' by here; was the output of Spin cut off?");
    }
    if (s->at != BEFORE_RUN && !s->is_initial_state) {
        run->kind = run->is_cut ? RUN_SIMULATION : run->kind;
        spin_record(run, s->start);
    }
    s->at = BEFORE_RUN;
    s->is_initial_state = false;
}

/* Does nothing within a run. */
static void begin_run(spin_reader *s, span line) {
    if (s->at == IN_RUN) {
        return;
    }
    end_run(s, line);
    s->at = IN_RUN;
    s->start = line;
    s->run.cycle = NO_CYCLE;
    s->run.last_number = 0;
    s->run.kind = RUN_COUNTEREXAMPLE;
    s->run.has_claim = false;
    for (size_t i = 0; i < MOST_PROCESSES; i++) {
        s->locals[i].count = 0;
    }
}

/* For a line that comes before all steps. */
static void restart(spin_reader *s, span line) {
    if (s->at == IN_RUN && s->run.last_number > 0) {
        end_run(s, line);
    }
    begin_run(s, line);
}

static void end_trail(spin_reader *s, span line, span count) {
    begin_run(s, line);
    spin_run *run = &s->run;
    uint32_t steps = 0;
    s->is_initial_state =
        span_take_number(&count, &steps) && steps == 0 && run->moves.count == 0 && !run->has_claim;
    run->last_number = steps > run->last_number ? steps : run->last_number;
    s->at = AFTER_STEPS;
}

static void reach_limit(spin_reader *s, span line, span count) {
    if (s->at != IN_RUN || s->run.kind == RUN_COUNTEREXAMPLE) {
        SPAN_RAISE(line, "expected a simulation with -p and -g, or a replay that -u does not cut");
    }
    uint32_t steps = 0;
    span_take_number(&count, &steps);
    s->run.last_number = steps > s->run.last_number ? steps : s->run.last_number;
    s->run.kind = RUN_SIMULATION;
    s->at = AFTER_STEPS;
}

/* The verifier's own replay has no colon here. */
static void begin_last_state(spin_reader *s, span line, span rest) {
    if (s->at == BEFORE_RUN || span_first(rest) != ':') {
        SPAN_RAISE(line, "expected the steps and values that Spin prints with -p and -g, as in "
                         "'spin -t -p -g MODEL.pml'; 'pan -r' is not read");
    }
    s->at = IN_LAST_STATE;
}

/* ---- Steps ---- */

/* What the model prints without a line end may run into the number. Steps count up slowly, so the
 * shortest end of the digits that does not go back is meant. */
static uint32_t step_number(const spin_reader *s, span digits, bool follows_print) {
    uint32_t number = 0;
    for (size_t length = NUMBER_WIDTH;
         follows_print && length < digits.end - digits.start && length <= sizeof "4294967295";
         length++) {
        span end = {digits.in, digits.end - length, digits.end};
        if (span_first(end) != '0' && span_take_number(&end, &number) &&
            number >= s->run.last_number) {
            return number;
        }
    }
    span_take_number(&digits, &number);
    return number;
}

static void retract_doubtful(spin_reader *s) {
    spin_run *run = &s->run;
    spin_variable *known = &run->variables.items[s->doubtful];
    if (run->moves.count == 0) {
        known->initial = s->before_doubt;
    } else {
        run->listings.count--;
        known->is_listed = s->before_doubt;
    }
    if (!known->is_listed && !known->initial &&
        run->occurring.items[run->occurring.count - 1] == s->doubtful) {
        run->occurring.count--;
        known->occurs = false;
    }
}

static void add_move(spin_reader *s, span line, span digits, span statement) {
    spin_run *run = &s->run;
    bool prints = span_starts(statement, "printf(") || span_starts(statement, "printm(");
    if (prints && s->doubtful != NOT_FOUND && span_has(statement, '=')) {
        retract_doubtful(s);
    }
    begin_run(s, line);
    uint32_t number = step_number(s, digits, prints);
    if (number < run->last_number || number == UINT32_MAX) {
        SPAN_RAISE(digits, "expected a step from %u on; was the output of Spin cut off?",
                   run->last_number);
    }
    if (run->moves.count == 0 && number > (run->has_claim ? LATEST_FIRST_STEP : 2)) {
        reader_note(run->rec.r, 0, "a run starts at step %u, so its first steps are missing",
                    number);
    }
    run->last_number = number;
    if (statement.end - statement.start > STATEMENT_BYTES) {
        statement.end = statement.start + STATEMENT_BYTES;
    }
    VEC_PUSH(run->rec.r->scratch, run->moves,
             (spin_move){.statement = statement, .first = run->listings.count, .number = number});
}

/* A remote reference to a process that is gone gives 0. A simulation does not count its end as a
 * step. */
static void clear_locals(spin_reader *s, uint32_t process) {
    spin_run *run = &s->run;
    while (process < MOST_PROCESSES && s->locals[process].count > 0) {
        uint32_t variable = s->locals[process].items[--s->locals[process].count];
        uint32_t zero = recorder_constant(&run->rec, "0");
        if (run->variables.items[variable].occurs) {
            VEC_PUSH(run->rec.r->scratch, run->listings, (spin_listing){variable, zero, false});
            run->moves.items[run->moves.count - 1].stands_alone = run->kind != RUN_COUNTEREXAMPLE;
        }
    }
}

static void read_step(spin_reader *s, span line, heading found) {
    span rest = found.rest;
    if (!span_take_through(&rest, "[")) {
        if (s->at == IN_RUN && !span_contains(rest, "<<Not Enabled>>")) {
            SPAN_RAISE(line, "expected the step's statement; was the output of Spin cut off?");
        }
    } else if (found.process == NOT_FOUND) {
        begin_run(s, line);
        s->run.has_claim = true;
    } else {
        rest.end -= span_is_empty(rest) ? 0 : rest.in->chars[rest.end - 1] == ']';
        span merge = rest;
        rest.end =
            span_take_through(&merge, "]\t<merge") ? merge.start - strlen("]\t<merge") : rest.end;
        add_move(s, line, found.digits, rest);
    }
}

static noreturn void refuse_misfit(span line) {
    SPAN_RAISE(line, "Spin could not follow the trail; replay it on the same model, with the "
                     "same -D options");
}

static void read_heading(spin_reader *s, span line, heading found) {
    span none = {line.in, line.start, line.start};
    if (span_starts(found.rest, " (:root:) creates")) {
        restart(s, line);
        s->run.kind = RUN_HALTED;
        add_move(s, line, found.digits, none);
    } else if (span_starts(found.rest, " (TRACK)")) {
        return;
    } else if (span_take_through(&found.rest, "(state ")) {
        s->run.has_claim |= s->at == IN_LAST_STATE && found.process == NOT_FOUND;
        read_step(s, line, found);
    } else if (s->at == IN_RUN && span_contains(found.rest, " terminates")) {
        add_move(s, line, found.digits, none);
        clear_locals(s, found.process);
    } else if (span_starts(found.rest, ", no matching") || span_starts(found.rest, " (?)")) {
        refuse_misfit(line);
    } else if (span_starts(found.rest, " (") && !span_contains(found.rest, ") creates proc") &&
               s->run.kind == RUN_COUNTEREXAMPLE) {
        SPAN_RAISE(line, "expected a step such as '4: proc 0 (P:1) m.pml:6 (state 2) [x = 1]'");
    }
}

/* ---- Values ---- */

static bool is_made_of_name(span word, const char *marks) {
    for (size_t at = word.start; at < word.end; at++) {
        const char *c = word.in->chars + at;
        if (!identifier_length(c, 1) && !is_digit(*c) && !strchr(marks, *c)) {
            return false;
        }
    }
    return !span_is_empty(word);
}

/* A local, which Spin lists as P(1):x, gets the name of its remote reference P[1]:x. Returns false
 * for what no such reference reaches: a claim's local, or a field. */
static bool spell_name(spin_reader *s, span name, uint32_t *process) {
    span own = name;
    s->name.length = 0;
    if (span_take_through(&own, "(")) {
        text_append(&s->name, name.in->chars + name.start, own.start - 1 - name.start);
        if (!span_take_number(&own, process) || *process >= MOST_PROCESSES ||
            !span_take(&own, "):") || span_has(own, '.')) {
            return false;
        }
        text_printf(&s->name, "[%u]:", *process);
    }
    text_append(&s->name, own.in->chars + own.start, own.end - own.start);
    return true;
}

static uint32_t meet_variable(spin_reader *s, span place, bool is_local) {
    spin_run *run = &s->run;
    arena *scratch = run->rec.r->scratch;
    uint32_t variable =
        recorder_variable(&run->rec, place, s->name.chars, s->name.length, VARIABLE_BIT);
    if (variable == run->variables.count) {
        VEC_PUSH(scratch, run->variables, (spin_variable){0});
    }
    if (!run->variables.items[variable].occurs) {
        VEC_PUSH(scratch, run->occurring, variable);
        run->variables.items[variable] = (spin_variable){.occurs = true, .is_local = is_local};
    }
    return variable;
}

static void store(spin_reader *s, uint32_t variable, uint32_t value, uint32_t process) {
    spin_run *run = &s->run;
    spin_variable *known = &run->variables.items[variable];
    if (run->rec.h->values.items[value].kind != VALUE_INTEGER) {
        run->rec.h->kinds.items[variable] = VARIABLE_PLAIN;
    }
    if (s->at == IN_LAST_STATE && !s->is_initial_state) {
        known->final = value;
    } else if (run->moves.count == 0) {
        s->before_doubt = known->initial;
        known->initial = value;
    } else {
        s->before_doubt = known->is_listed;
        known->is_listed = true;
        VEC_PUSH(run->rec.r->scratch, run->listings, (spin_listing){variable, value, false});
        if (known->is_local) {
            VEC_PUSH(run->rec.r->scratch, s->locals[process], variable);
        }
    }
}

/* Spin indents values by two tabs, and what the model prints by spaces. Returns the variable if the
 * line may be either. */
static uint32_t read_value(spin_reader *s, span line, span indent) {
    bool is_sure = span_is(indent, "\t\t");
    if (span_is_empty(indent) || s->at == AFTER_STEPS || span_starts(line, "queue ") ||
        (!is_sure && s->has_tabs && s->at != BEFORE_RUN)) {
        return NOT_FOUND;
    }
    span value = line;
    bool has_sign = span_take_through(&value, " = ");
    span name = {line.in, line.start, has_sign ? value.start - strlen(" = ") : line.start};
    if (!is_made_of_name(name, "[].():-") || !is_made_of_name(value, "-")) {
        if (is_sure && s->at != BEFORE_RUN && !span_is_empty(line)) {
            SPAN_RAISE(line, "expected 'name = value'");
        }
        return NOT_FOUND;
    }
    uint32_t process = NOT_FOUND;
    if (!spell_name(s, name, &process)) {
        return NOT_FOUND;
    }
    uint32_t variable = meet_variable(s, line, process != NOT_FOUND);
    store(s, variable, recorder_word(&s->run.rec, value), process % MOST_PROCESSES);
    return is_sure || s->at == IN_LAST_STATE ? NOT_FOUND : variable;
}

/* ---- Other lines ---- */

static bool says_misfit(span line) {
    if (span_is(line, "transition failed")) {
        return true;
    }
    return span_take_number(&line, &(uint32_t){0}) &&
           (span_starts(line, ": error: invalid statement") || span_starts(line, ": stop error") ||
            span_starts(line, ": no process "));
}

static bool counts_processes(span line) {
    return span_take_number(&line, &(uint32_t){0}) &&
           (span_is(line, " process created") || span_is(line, " processes created"));
}

static void fail_simulation(spin_reader *s, span line) {
    if (s->at == IN_RUN && s->run.kind == RUN_HALTED) {
        s->run.kind = RUN_SIMULATION;
        reader_note(s->run.rec.r, 0, "a simulation meets an error, so it may be no good run: %s",
                    name_shown(s->run.rec.r->scratch, span_string(s->run.rec.r->scratch, line)));
    }
}

/* False if the line is none of Spin's messages. */
static bool read_message(spin_reader *s, span line) {
    span rest = line;
    if (span_starts(line, "starting claim ") || span_starts(line, "Never claim moves to ")) {
        (span_first(line) == 's' ? restart : begin_run)(s, line);
        s->run.has_claim = true;
    } else if (span_starts(line, "<<<<<START OF CYCLE>>>>>")) {
        begin_run(s, line);
        s->run.cycle = s->run.moves.count;
    } else if (span_take(&rest, "spin: trail ends after ")) {
        end_trail(s, line, rest);
    } else if (span_take(&rest, "depth-limit (-u")) {
        reach_limit(s, line, rest);
    } else if (span_take(&rest, "#processes")) {
        begin_last_state(s, line, rest);
    } else if (counts_processes(line)) {
        s->at = s->at == IN_RUN ? AFTER_STEPS : s->at;
        end_run(s, line);
    } else if (span_starts(line, "spin: ") && span_contains(line, ", Error: ")) {
        s->run.has_error = true;
        fail_simulation(s, line);
    } else if (span_starts(line, "this model contains embedded c code")) {
        SPAN_RAISE(line, "Spin's replay skips embedded C, so its values would be wrong");
    } else if (says_misfit(line)) {
        refuse_misfit(line);
    } else if (span_starts(line, "pan:1: ") || span_starts(line, "spin: cannot find") ||
               (!s->verdict.in && span_starts(line, "State-vector "))) {
        s->verdict = line;
    } else {
        return false;
    }
    return true;
}

static const char *advice(span verdict) {
    return verdict.in && span_contains(verdict, "errors: 0")
               ? ", since the verifier found no error"
               : "; 'spin -t -p -g MODEL.pml' prints the run in a verifier's .trail";
}

void read_spin_format(reader *r) {
    spin_reader s = {.run.rec = recorder_start(r),
                     .has_tabs = span_contains(span_whole(r->in), ":\tproc "),
                     .doubtful = NOT_FOUND,
                     .name.memory = r->scratch};
    spin_read_settings(&s.run);
    span rest = span_whole(r->in);
    while (!span_is_empty(rest)) {
        span indent = rest;
        span line = span_take_line(&rest);
        indent.end = line.start;
        heading found;
        uint32_t doubtful = NOT_FOUND;
        if (find_heading(line, &found)) {
            read_heading(&s, line, found);
        } else if (!read_message(&s, line)) {
            doubtful = read_value(&s, line, indent);
        }
        s.doubtful = doubtful;
    }
    end_run(&s, (span){r->in, span_trim(span_whole(r->in)).end, r->in->length});
    recorder_require_run(&s.run.rec, "Spin", s.verdict, advice(s.verdict));
    spin_note_idle_settings(&s.run);
}
