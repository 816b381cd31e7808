/* The problem behind the public handle, and the frame in which public functions run.
 *
 * A problem has two trees of arenas. `memory` counts against the user's limits, and holds the input
 * and the engines. `kept` has a budget of its own that no deadline or interrupt touches, and holds
 * the answers, so that the best formula can still be checked and printed after any limit.
 */
#ifndef LTLEARN_API_PROBLEM_H
#define LTLEARN_API_PROBLEM_H

#include "api/options.h"
#include "base/budget.h"
#include "learn/portfolio.h"

typedef enum problem_stage {
    STAGE_OPTIONS, /* no input yet */
    STAGE_INPUT,
    STAGE_RUNNING,
    STAGE_STOPPED, /* by a limit; answers may still be at hand */
    STAGE_DONE,
    STAGE_FAILED /* an error ended the run */
} problem_stage;

/* The state of the stream of answers. */
typedef struct answer_stream {
    task job;
    portfolio engines;
    const struct listing *kind;
    void *state;              /* of its strategy */
    formula_pool spellings;   /* in `kept`; blind to the order of commuting operands */
    VEC(uint32_t) expected;   /* numbers in `spellings` */
    interner given;           /* likewise */
    const char *stop;         /* which limit ended the run, or NULL */
    uint32_t salvaged;        /* the answers given since then */
    bool is_checking;         /* the limit came while the checker ran */
    text saved;               /* by ltlearn_counterexamples */
    double patience_deadline; /* applies once there is a formula */
} answer_stream;

struct ltlearn_problem {
    budget limits, kept_limits;
    arena *memory, *kept;
    arena *draft;     /* for the current call, and freed after it ... */
    bool keeps_draft; /* ... unless it succeeds and has set this */
    bool is_busy;     /* in a call that may run hooks */
    problem_stage stage;
    fault failure;
    settings chosen;
    double start; /* of the first input */
    double call_start;

    task_file file;
    const char *origin; /* of the task file, or NULL */
    const char **expected_texts;
    const char *old_text;      /* or NULL */
    VEC(span) constraints;     /* those given beside the task file */
    struct revision *revising; /* set by ltlearn_repair and ltlearn_weaken */
    struct mining *mining;     /* set by ltlearn_mine */
    bool has_admitted_sketch, has_admitted_bounds;
    answer_stream stream;

    ltlearn_note_hook *note;
    ltlearn_progress_hook *progress;
    ltlearn_checker_hook *checker;
    void *note_data, *progress_data, *checker_data;
};

typedef void problem_work(ltlearn_problem *problem, void *arguments);

/* Runs the work of a public function under the problem's limits, with a fresh `draft`. */
ltlearn_result problem_call(ltlearn_problem *problem, problem_work *work, void *arguments);

/* The same without problem_settle, which would else be repeated for each file. */
ltlearn_result problem_call_reading(ltlearn_problem *problem, problem_work *work, void *arguments);

/* Raises LTLEARN_MISUSE unless the condition holds. */
static inline void require(bool condition, const char *rule) {
    if (!condition) {
        fault_raise(LTLEARN_MISUSE, "%s", rule);
    }
}

/* Checks that input may still come. The first time, starts the clock and sets the limits. */
void problem_expect_input(ltlearn_problem *problem);

/* Gives the user's hook a note, if there is one. */
void problem_note(const ltlearn_problem *problem, const char *remark);

/* The kinds of whole trace that the sample has. Without any, what the option "ending" suggests. A
 * checker may add infinite ones. */
universe problem_universe(const ltlearn_problem *problem);

/* Each from the options, or else from the task file. The option "for" takes operators away. */
uint32_t problem_max_nodes(const ltlearn_problem *problem);
op_set problem_operators(const ltlearn_problem *problem);

/* Raises if the option "for" rules out one of these, before a message blames the task's operators.
 */
void problem_require_tool(const ltlearn_problem *problem, op_set operators, const char *holder);

/* How many traces may be misclassified. A tradeoff without "max-errors" starts with all. */
uint64_t problem_max_errors(const ltlearn_problem *problem);

/* The constraints of the task file and those given beside it, and then `generated`, if it is not
 * empty. */
span_list problem_constraints(const ltlearn_problem *problem, arena *memory, const char *generated);

/* The task as it stands, with the options applied and the constraints compiled into the arena. */
task problem_task(ltlearn_problem *problem, arena *memory);

/* Its constraints alone, to judge formulas that may have these operators beside the task's. */
const program *problem_rules(const ltlearn_problem *problem, arena *memory, op_set others);

#endif
