/* Writing the runs that a model checker has printed into a file's history. */
#ifndef LTLEARN_READ_CHECKERS_RECORDER_H
#define LTLEARN_READ_CHECKERS_RECORDER_H

#include "base/budget.h"
#include "read/reader.h"

/* See docs/reference/limits.md. */
enum {
    MOST_VARIABLES = 1000000,
    LONGEST_VARIABLE_NAME = 4096
};

typedef enum run_kind {
    RUN_COUNTEREXAMPLE,
    RUN_SIMULATION,
    RUN_HALTED /* a simulation that could go no further, and so stays in its last state */
} run_kind;

typedef struct variable_slot {
    uint32_t value;
    uint32_t earlier; /* scratch */
    size_t set_in;    /* the last step that set it, counted from 1 through all runs */
    bool is_live;
} variable_slot;

typedef struct recorder {
    reader *r;
    history *h;
    VEC(variable_slot) slots; /* by variable */
    VEC(uint32_t) live;       /* all that have a value, so that a step costs only what it holds */
    interner words;           /* that were read as values */
    VEC(uint32_t) word_values;
    recorded_run run; /* its length counts the steps that have ended */
    size_t counted;   /* the offset that run.line stands for */
} recorder;

/* For a loop whose rounds each take about as long as a look-up of a name. */
static inline void recorder_poll(size_t round) {
    if (round % 1024 == 1023) {
        budget_poll();
    }
}

/* Gives the reader's file an empty history. */
recorder recorder_start(reader *r);

/* The variable with this name, which is added if it is new. Raises at `place` past a limit. */
uint32_t recorder_variable(recorder *rec, span place, const char *name, size_t length,
                           variable_kind kind);

/* Digits, perhaps after a minus. */
bool is_integer(span word);

/* The value that a word spells: TRUE, FALSE, a number as formulas have them, or else a symbol. */
uint32_t recorder_word(recorder *rec, span word);
uint32_t recorder_constant(recorder *rec, const char *word);

/* Runs begin in the order of their offsets in the file. */
void recorder_begin_run(recorder *rec, size_t offset);

/* A variable keeps its value in later steps. */
void recorder_set(recorder *rec, uint32_t variable, uint32_t value);
void recorder_end_step(recorder *rec);

/* Ends a step that was listed whole: what it did not set has no value. */
void recorder_end_state(recorder *rec);

/* Whether the step that has not ended yet set the variable. */
bool recorder_has_set(const recorder *rec, uint32_t variable);

/* Makes each slot's `earlier` its value at a step of this run that has ended. */
void recorder_recall(recorder *rec, uint32_t step);

/* Sets the variables that had a value at such a step to that value. */
void recorder_repeat(recorder *rec, uint32_t step);

/* Drops a step that has not ended. At least one must have. `loop` is NO_LOOP if the tool gave none.
 */
void recorder_end_run(recorder *rec, run_kind kind, uint32_t loop);

/* Raises if there is no run. `verdict` is a line in which the tool says why, or empty. */
void recorder_require_run(const recorder *rec, const char *tool, span verdict, const char *advice);

/* Warns that the run at hand, a counterexample with no loop, is read as if it could go on. */
void recorder_note_deadlock(const recorder *rec);

#endif
