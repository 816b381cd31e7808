/* What reading a task file takes, and what it gives. */
#ifndef LTLEARN_READ_TASK_FILE_H
#define LTLEARN_READ_TASK_FILE_H

#include "base/source.h"
#include "ltl/parse.h"
#include "sample/history.h"
#include "sample/sample.h"

/* What a trace with no loop mark means. */
typedef enum trace_ending {
    ENDING_LOOP, /* it repeats from step 0 */
    ENDING_FINITE,
    ENDING_STUTTER, /* its last step repeats */
    ENDING_PREFIX,  /* it goes on in some way */
    ENDING_OF_FORMAT
} trace_ending;

/* The class that the caller gives to all traces of a file. */
typedef enum given_class {
    CLASS_OF_FILE,
    CLASS_POSITIVE,
    CLASS_NEGATIVE
} given_class;

/* The columns of a table that say where a row belongs. */
typedef enum column_role {
    ROLE_TRACE,
    ROLE_LABEL,
    ROLE_LOOP,
    ROLE_ORDER,
    ROLES
} column_role;

/* The span of an option that was not given has no source. */
typedef struct read_options {
    trace_ending ending;
    const interner *names; /* replace the file's own, by position; may be NULL */
    bool skip_operators;   /* the file's list is overridden, so it need not make sense */
    void (*note)(void *data, const char *note); /* takes the warnings; may be NULL */
    void *note_data;
    unsigned format; /* its row in the table of formats; 0 to tell it from the content */
    given_class label;
    bool has_checker;      /* so there is a model, whose simulations go on */
    bool encoding_guessed; /* by decode_file */
    span encoding, event, initial, initial_guess;
    span columns[ROLES];
    span_list definitions, ignored, kept;
    span_list mentions; /* formulas that the problem will be given */
    /* Finds the comparisons of those and the other formulas, for a table; may be NULL. */
    void (*find_mentions)(const void *data, mention_list *found);
    const void *mention_data;
    const history *recorded; /* by the files before, whose variables an option may name; or NULL */
    bool is_for_model;       /* every proposition must be an expression of the model */
    bool is_sibling;         /* labels do not count, and nor does what the task has no use for */
} read_options;

/* All that a task file says. The spans point into its source. */
typedef struct task_file {
    sample *traces;
    history *recorded; /* the values behind the traces, or NULL if the format has no variables */
    struct variable_store *store; /* set by read_task and read_class where there are values */
    interner columns;             /* the names of its tables' */
    op_set operators;
    uint32_t max_nodes;
    VEC(span) expected;
    interner own_names; /* the file's names for the propositions, which `expected` uses */
    span constraints;   /* may be empty */
    span old_formula;   /* to weaken or repair; may be empty */
    bool nameless;      /* the file knows its propositions only by position */
    /* A file may name only the propositions that occur in it. How the name of another could start:
     * with anything in a log, and as a column of texts in a table. */
    interner open_stems;
} task_file;

/* No propositions, no traces, the default operators and no bound. */
static inline task_file task_file_new(arena *memory) {
    return (task_file){.traces = sample_new(memory),
                       .operators = DEFAULT_OPS,
                       .max_nodes = NO_BOUND,
                       .columns.memory = memory,
                       .own_names.memory = memory,
                       .open_stems.memory = memory};
}

#endif
