/* A run as Spin has printed it. It is kept whole before it is recorded, since only its end tells
 * the initial state, and which states the never claim sees. */
#ifndef LTLEARN_READ_CHECKERS_SPIN_RUN_H
#define LTLEARN_READ_CHECKERS_SPIN_RUN_H

#include "read/checkers/recorder.h"

#define NO_CYCLE SIZE_MAX

typedef struct spin_listing {
    uint32_t variable, value;
    bool is_change; /* known once it has been played */
} spin_listing;

/* One line of a process. Its listings end where those of the next begin. */
typedef struct spin_move {
    span statement; /* its start; empty where a process is created or ends */
    size_t first;   /* listing */
    uint32_t number;
    bool follows_unprinted; /* its first listings are of statements that have no line */
    bool stands_alone;      /* it is a step, although it has the number of the one before */
} spin_move;

/* What is known of a variable in this run. A value that is not is NO_VALUE. */
typedef struct spin_variable {
    uint32_t initial, final, at_cycle;
    uint32_t lent;  /* by --initial-guess, or NO_VALUE */
    size_t seen_in; /* scratch: a move, counted from 1 */
    bool occurs, is_listed, is_local;
    bool is_guessed; /* scratch: the move at hand lists it first, and may have written it */
} spin_variable;

typedef struct spin_setting {
    span name;
    uint32_t value;
    bool is_guess;
} spin_setting;

typedef struct spin_run {
    recorder rec;
    VEC(spin_setting) settings; /* of --initial and --initial-guess */
    VEC(spin_variable) variables;
    VEC(uint32_t) occurring;
    VEC(spin_listing) listings;
    VEC(spin_move) moves;
    size_t cycle; /* the first move of the loop */
    uint32_t last_number;
    run_kind kind;
    bool has_claim, has_error, is_cut;
    bool lists_all; /* at each step, and not only what changes */
} spin_run;

static inline size_t spin_listings_end(const spin_run *run, size_t move) {
    return move + 1 < run->moves.count ? run->moves.items[move + 1].first : run->listings.count;
}

static inline const char *spin_name(const spin_run *run, uint32_t variable) {
    return interner_string(&run->rec.h->variables, variable);
}

/* NOT_FOUND if the file has none. */
static inline uint32_t spin_variable_named(const spin_run *run, span name) {
    return interner_find(&run->rec.h->variables, name.in->chars + name.start,
                         name.end - name.start);
}

/* Records the run, which starts at `place`, and makes room for the next. */
void spin_record(spin_run *run, span place);

/* ---- spin_initial.c ---- */

void spin_read_settings(spin_run *run);
void spin_note_idle_settings(const spin_run *run);

/* Gives each variable of the run its initial value, and sets it. */
void spin_set_initial(spin_run *run);

/* ---- spin_statement.c ---- */

/* The part of an assignment before its sign, or an empty span. */
span statement_target(span statement);

/* The variable or array that this text starts with. */
span name_stem(span name);

/* The name as the statements of its process spell it. */
const char *name_in_process(const char *name);

/* Whether it assigns to the variable, or to one that differs only in its indices. */
bool statement_assigns_alike(span statement, const char *name);

/* False only if the statement surely leaves the variable as it is. */
bool statement_may_write(span statement, const char *name);

/* Whether it may write the variable, or else an element of the same array. */
bool statement_lists(span statement, const char *name);

/* Whether it is `name = value`, and the value does not depend on the variable. */
bool statement_overwrites(span statement, const char *name);

/* Whether it is `name = number`, with another number than this. */
bool statement_contradicts(span statement, const char *name, const char *value);

/* Whether it assigns a number to anything, and another than this. */
bool statement_assigns_other(span statement, const char *value);

/* For a guard that 0 would block, such as (x) or (x==2), its variable. Else an empty span. */
span statement_needs_nonzero(span statement);

#endif
