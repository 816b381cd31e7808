/* The problem behind the public handle, and the frame in which public functions run.
 *
 * A problem has two trees of arenas. `memory` counts against the user's limits, and holds the input
 * and the engines. `kept` has a budget of its own that no deadline or interrupt touches, and holds
 * the answers, so that the best formula can still be checked and printed after any limit.
 */
#ifndef LTLEARN_API_PROBLEM_H
#define LTLEARN_API_PROBLEM_H

#include "api/options.h"
#include "automata/implication.h"
#include "base/budget.h"
#include "sat/sat.h"

typedef enum problem_stage {
    STAGE_OPTIONS, /* no input yet */
    STAGE_INPUT,
    STAGE_RUNNING,
    STAGE_DONE,
    STAGE_FAILED /* an error ended the run */
} problem_stage;

/* See tradeoff.c. */
typedef struct tradeoff_state {
    ltlearn_answer *held; /* found but not yet given, or NULL */
    uint64_t max_errors;  /* of the next run */
    bool has_begun;       /* some run has found a formula */
    bool is_proved;       /* the present run was ended in order to give `held` */
    bool has_ended;
} tradeoff_state;

/* The state of the stream of answers. */
typedef struct answer_stream {
    task job;
    universe over;        /* the traces on which formulas are compared */
    arena *engine_memory; /* of the next three, each of which is NULL until it is needed */
    sat_engine *sat;
    struct meanings *meanings;
    struct novelty *novelty;
    size_t excluded; /* how many of `listed` the SAT engine knows of */
    VEC(const ltlearn_answer *) listed;
    formula_pool spellings;   /* in `kept`; blind to the operand order of & and | */
    VEC(uint32_t) expected;   /* numbers in `spellings` */
    ltlearn_answer *best;     /* for the answer being sought, or NULL */
    uint64_t lower_bound;     /* likewise */
    double patience_deadline; /* applies once there is a formula */
    tradeoff_state tradeoff;
} answer_stream;

struct ltlearn_problem {
    budget limits, kept_limits;
    arena *memory, *kept;
    arena *holder;    /* of this struct */
    arena *draft;     /* for the current call, and freed after it ... */
    bool keeps_draft; /* ... unless it succeeds and has set this */
    problem_stage stage;
    fault failure;
    settings chosen;
    double start; /* of the first input */

    task_file file;
    const char *origin; /* of the task file, or NULL */
    const char **expected_texts;
    VEC(span) constraints;     /* those given beside the task file */
    struct revision *revising; /* set by ltlearn_repair and ltlearn_weaken */
    struct mining *mining;     /* set by ltlearn_mine */
    answer_stream stream;

    ltlearn_note_hook *note;
    ltlearn_progress_hook *progress;
    void *note_data, *progress_data;
};

typedef void problem_work(ltlearn_problem *problem, void *arguments);

/* Runs the work of a public function under the problem's limits, with a fresh `draft`. */
ltlearn_result problem_call(ltlearn_problem *problem, problem_work *work, void *arguments);

/* Raises LTLEARN_MISUSE unless the condition holds. */
static inline void require(bool condition, const char *rule) {
    if (!condition) {
        fault_raise(LTLEARN_MISUSE, "%s", rule);
    }
}

/* Checks that input may still come. The first time, starts the clock and sets the limits. */
void problem_expect_input(ltlearn_problem *problem);

/* The stream's `engine_memory`, made if need be. */
arena *stream_engine_memory(ltlearn_problem *problem);

/* The bound, from the options or else from the task file. */
uint32_t problem_max_nodes(const ltlearn_problem *problem);

/* The task as it stands, with the options applied and the constraints compiled into the arena. */
task problem_task(ltlearn_problem *problem, arena *memory);

#endif
