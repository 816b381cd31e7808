/* From the lines of a run to the states that a never claim sees. */
#include "read/checkers/spin_run.h"

#include <string.h>

#include "base/text.h"

static spin_variable *known_of(const spin_run *run, size_t listing) {
    return &run->variables.items[run->listings.items[listing].variable];
}

static const char *name_of(const spin_run *run, size_t listing) {
    recorder_poll(listing);
    return spin_name(run, run->listings.items[listing].variable);
}

static uint32_t next_number(const spin_run *run, size_t move) {
    return move + 1 < run->moves.count ? run->moves.items[move + 1].number : run->last_number + 1;
}

/* As with -w. The sender in a rendezvous lists nothing. */
static bool lists_all(const spin_run *run) {
    size_t globals = 0;
    for (size_t i = 0; i < run->occurring.count; i++) {
        globals += !run->variables.items[run->occurring.items[i]].is_local;
    }
    for (size_t i = 0; i < run->moves.count; i++) {
        const spin_move *move = &run->moves.items[i];
        if (!span_is_empty(move->statement) && next_number(run, i) > move->number &&
            spin_listings_end(run, i) - move->first < globals) {
            return false;
        }
    }
    return true;
}

/* A write that changes nothing is not listed, so a value may be another statement's after all. */
static size_t own_listings_end(spin_run *run, size_t index) {
    span statement = run->moves.items[index].statement;
    size_t first = run->moves.items[index].first;
    size_t at = first;
    while (at < spin_listings_end(run, index) && !span_is_empty(statement) &&
           known_of(run, at)->seen_in != index + 1 &&
           (run->lists_all || statement_lists(statement, name_of(run, at)))) {
        const variable_value *value = &run->rec.h->values.items[run->listings.items[at].value];
        if (!run->lists_all && statement_contradicts(statement, name_of(run, at), value->text)) {
            return first;
        }
        known_of(run, at++)->seen_in = index + 1;
    }
    return at;
}

/* A simulation has a line only for the last statement of a d_step, and skips the numbers of the
 * others. It still lists what they write, which thus stands below the step before. */
static void move_unprinted_listings(spin_run *run) {
    for (size_t i = run->moves.count; i-- > 0;) {
        if (next_number(run, i) - run->moves.items[i].number <= 1) {
            continue;
        }
        size_t end = own_listings_end(run, i);
        if (i + 1 == run->moves.count) {
            run->listings.count = end;
        } else {
            run->moves.items[i + 1].first = end;
            run->moves.items[i + 1].follows_unprinted = true;
        }
    }
}

static bool writes_global(const spin_run *run, span statement, text *name) {
    span stem = name_stem(statement_target(statement));
    name->length = 0;
    text_append(name, stem.in->chars + stem.start, stem.end - stem.start);
    text_put(name, stem.in->chars[stem.end] == '[' ? "[0]" : "");
    return interner_find(&run->rec.h->variables, name->chars, name->length) != NOT_FOUND;
}

static bool lists_globals(const spin_run *run) {
    bool found = false;
    for (size_t i = 0; i < run->occurring.count; i++) {
        const spin_variable *known = &run->variables.items[run->occurring.items[i]];
        found |= known->is_listed && !known->is_local;
    }
    return found;
}

/* Whether the initial state was printed, and the last one is no other. */
static bool ends_as_given(const spin_run *run) {
    bool same = run->occurring.count > 0;
    for (size_t i = 0; i < run->occurring.count; i++) {
        const spin_variable *known = &run->variables.items[run->occurring.items[i]];
        same &= known->is_local || !known->final || known->initial == known->final;
    }
    return same;
}

/* Spin prints the last state without -p and -g too. A run in which nothing changes looks the same,
 * and so does one in which only the claim moves. */
static void require_flags(const spin_run *run, span place) {
    static const char advice[] = ", as in 'spin -t -p -g MODEL.pml'";
    if (lists_globals(run) || ends_as_given(run)) {
        return;
    }
    if (run->moves.count == 0 && run->last_number > 2U * run->has_claim) {
        SPAN_RAISE(place, "this output of Spin lists no steps; give Spin -p and -g%s", advice);
    }
    text name = {.memory = run->rec.r->scratch};
    bool lacks_values = run->occurring.count == 0;
    for (size_t i = 0; i < run->moves.count && !lacks_values; i++) {
        lacks_values = writes_global(run, run->moves.items[i].statement, &name);
        recorder_poll(i);
    }
    if (lacks_values) {
        SPAN_RAISE(place,
                   "this output of Spin lists no values; give Spin -g%s, or also -w if no "
                   "value changes",
                   advice);
    }
}

/* Without -w, Spin does not list a field that is written, so its last value proves nothing. */
static void drop_unlisted_fields(spin_run *run) {
    size_t kept = 0;
    for (size_t i = 0; i < run->occurring.count; i++) {
        uint32_t variable = run->occurring.items[i];
        spin_variable *known = &run->variables.items[variable];
        if (known->is_listed || run->moves.count == 0 || !strchr(spin_name(run, variable), '.')) {
            run->occurring.items[kept++] = variable;
            continue;
        }
        *known = (spin_variable){0};
        reader_note_once(run->rec.r, run->rec.counted,
                         "fields such as '%s' are left out, since Spin lists them only with -w",
                         spin_name(run, variable));
    }
    run->occurring.count = kept;
}

/* Whether the state before this move is one of the trace. A claim's moves have numbers too, so
 * where none is skipped it has not moved: within an atomic sequence, or a rendezvous. */
static bool is_seen_before(const spin_run *run, size_t move) {
    const spin_move *moves = run->moves.items;
    uint32_t before = move > 0 ? moves[move - 1].number : 0;
    bool ends_with_claim = run->last_number > moves[run->moves.count - 1].number;
    return run->rec.run.length == 0 || moves[move].number - before > (uint32_t)run->has_claim ||
           moves[move].stands_alone || (move == run->cycle && ends_with_claim);
}

static void begin_move(spin_run *run, size_t move) {
    if (run->moves.items[move].number > 0 && is_seen_before(run, move)) {
        recorder_end_step(&run->rec);
    }
}

static void play(spin_run *run, size_t from, size_t to) {
    recorder *rec = &run->rec;
    for (size_t move = from; move < to; move++) {
        begin_move(run, move);
        for (size_t i = run->moves.items[move].first; i < spin_listings_end(run, move); i++) {
            spin_listing *listing = &run->listings.items[i];
            listing->is_change = rec->slots.items[listing->variable].value != listing->value;
            recorder_set(rec, listing->variable, listing->value);
        }
    }
}

static bool cycle_closes(const spin_run *run) {
    bool closes = true;
    for (size_t i = 0; i < run->occurring.count; i++) {
        uint32_t variable = run->occurring.items[i];
        closes &= run->variables.items[variable].at_cycle == run->rec.slots.items[variable].value;
    }
    return closes;
}

static void note_open_cycle(spin_run *run, const char *name) {
    reader_note_once(run->rec.r, run->rec.counted,
                     "the cycle does not bring '%s' back to its value, so later rounds may differ; "
                     "'spin -o2 -a' makes a verifier that heeds variables which nothing reads",
                     name);
}

/* The verifier ignores a variable that nothing reads, so its cycle may not restore one. Such a
 * variable keeps its value into the second round until that writes it, perhaps with a write that
 * changed nothing in the first round. All later rounds are like the second. */
static void play_again(spin_run *run, size_t move) {
    begin_move(run, move);
    span statement = run->moves.items[move].statement;
    uint32_t written = spin_variable_named(run, statement_target(statement));
    if (written != NOT_FOUND && statement_overwrites(statement, spin_name(run, written)) &&
        run->variables.items[written].at_cycle != NO_VALUE) {
        recorder_set(&run->rec, written, run->variables.items[written].at_cycle);
        run->variables.items[written].at_cycle = NO_VALUE;
    }
    for (size_t i = run->moves.items[move].first; i < spin_listings_end(run, move); i++) {
        spin_listing listing = run->listings.items[i];
        spin_variable *known = known_of(run, i);
        if (!listing.is_change) {
            continue;
        }
        if (known->at_cycle != NO_VALUE && !known->is_local &&
            known->at_cycle != run->rec.slots.items[listing.variable].value) {
            note_open_cycle(run, name_of(run, i));
        }
        known->at_cycle = NO_VALUE;
        recorder_set(&run->rec, listing.variable, listing.value);
    }
}

/* Returns the loop. The state after the last move is the one before the cycle, and is not ended. */
static uint32_t play_cycle(spin_run *run) {
    recorder *rec = &run->rec;
    for (size_t i = 0; i < run->occurring.count; i++) {
        uint32_t variable = run->occurring.items[i];
        run->variables.items[variable].at_cycle = rec->slots.items[variable].value;
    }
    uint32_t loop = rec->run.length;
    play(run, run->cycle, run->moves.count);
    if (!cycle_closes(run)) {
        loop = rec->run.length;
        for (size_t move = run->cycle; move < run->moves.count; move++) {
            play_again(run, move);
        }
    }
    if (rec->run.length == 0) {
        recorder_end_step(rec);
    }
    /* An atomic sequence that never ends hides all further states. */
    return loop < rec->run.length ? loop : loop - 1;
}

static uint32_t play_all(spin_run *run) {
    if (run->cycle < run->moves.count) {
        play(run, 0, run->cycle);
        return play_cycle(run);
    }
    play(run, 0, run->moves.count);
    recorder_end_step(&run->rec);
    /* In a cycle without moves, the claim goes on after all processes have stopped. */
    return run->cycle == NO_CYCLE ? NO_LOOP : run->rec.run.length - 1;
}

/* A simulation's last state may lie within a d_step, and a local is listed only with its process.
 */
static void compare_last_state(spin_run *run) {
    for (size_t i = 0; i < run->occurring.count && run->kind != RUN_SIMULATION; i++) {
        uint32_t variable = run->occurring.items[i];
        const spin_variable *known = &run->variables.items[variable];
        if (known->final && known->final != run->rec.slots.items[variable].value &&
            !known->is_local) {
            reader_note_once(run->rec.r, run->rec.counted,
                             "the steps do not lead to the value of '%s' in Spin's last state; are "
                             "lines missing, or is its initial value wrong?",
                             spin_name(run, variable));
        }
    }
}

/* The listings of the last step may be incomplete. */
static void drop_last_step(spin_run *run) {
    uint32_t last = run->moves.items[run->moves.count - 1].number;
    while (run->moves.count > 0 && run->moves.items[run->moves.count - 1].number == last) {
        run->listings.count = run->moves.items[--run->moves.count].first;
    }
    reader_note(run->rec.r, run->rec.run.line,
                "this simulation was cut off, so its last step is left out");
}

void spin_record(spin_run *run, span place) {
    recorder_begin_run(&run->rec, place.start);
    require_flags(run, place);
    drop_unlisted_fields(run);
    if (run->occurring.count == 0) {
        SPAN_RAISE(place, "this output of Spin lists no fields; give Spin -g and -w");
    }
    run->lists_all = lists_all(run);
    if (run->kind != RUN_COUNTEREXAMPLE) {
        move_unprinted_listings(run);
    }
    if (run->is_cut) {
        drop_last_step(run);
    }
    spin_set_initial(run);
    uint32_t loop = play_all(run);
    compare_last_state(run);
    if (run->kind == RUN_COUNTEREXAMPLE && loop == NO_LOOP && !run->has_claim && !run->has_error) {
        recorder_note_deadlock(&run->rec);
    }
    run->has_error = false;
    recorder_end_run(&run->rec, run->kind, loop);
    while (run->occurring.count > 0) {
        run->variables.items[run->occurring.items[--run->occurring.count]] = (spin_variable){0};
    }
    run->listings.count = run->moves.count = 0;
}
