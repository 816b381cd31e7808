/* ltlearn: learn LTL formulas from positive and negative traces.
 *
 * Make a problem, set options, give it traces and constraints, then pull answers:
 *
 *     ltlearn_problem *problem = ltlearn_new();
 *     const ltlearn_answer *answer;
 *     if (ltlearn_read_file(problem, "mutex.sample") != LTLEARN_OK ||
 *         ltlearn_next(problem, &answer) != LTLEARN_OK) {
 *         fprintf(stderr, "%s\n", ltlearn_message(problem));
 *     } else if (ltlearn_answer_formula(answer)) {
 *         puts(ltlearn_formula_text(ltlearn_answer_formula(answer), "infix"));
 *     }
 *     ltlearn_free(problem);
 *
 * The library has no global state, and never prints or exits. A problem belongs to one thread at a
 * time, apart from ltlearn_interrupt; different problems can run at once. All text is UTF-8.
 * Whatever a function returns by pointer is owned by the problem and lives until ltlearn_free,
 * unless its comment says otherwise. Enumerations may gain values in later releases.
 */
#ifndef LTLEARN_H
#define LTLEARN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define LTLEARN_API __attribute__((visibility("default")))
#else
#define LTLEARN_API
#endif

typedef struct ltlearn_problem ltlearn_problem;
typedef struct ltlearn_answer ltlearn_answer;
typedef struct ltlearn_formula ltlearn_formula;

typedef enum ltlearn_result {
    LTLEARN_OK = 0,
    LTLEARN_DONE = 1,      /* ltlearn_next has no further answer */
    LTLEARN_BAD_INPUT = 2, /* the message names the place and the cause */
    LTLEARN_MISUSE = 3,    /* a call out of order, or a NULL argument */
    LTLEARN_IO_ERROR = 4,
    LTLEARN_NO_MEMORY = 5, /* an allocation failed, or the memory limit was reached */
    LTLEARN_TIMED_OUT = 6,
    LTLEARN_INTERRUPTED = 7,
    LTLEARN_INTERNAL = 8, /* a fault in ltlearn, such as an answer that failed the final check */
    LTLEARN_CHECKER_ERROR = 9 /* the checker failed, or its trace is no counterexample */
} ltlearn_result;

/* The release, as in "0.1.0". */
LTLEARN_API const char *ltlearn_version(void);

typedef enum ltlearn_quoting {
    LTLEARN_QUOTE_JSON = 0,       /* a string; a byte that is not valid UTF-8 becomes U+FFFD */
    LTLEARN_QUOTE_CSV = 1,        /* a field, in which double quotes are doubled */
    LTLEARN_QUOTE_SPREADSHEET = 2 /* the same, but text that a spreadsheet would run or turn into a
                                     value starts with an apostrophe */
} ltlearn_quoting;

/* Puts text, such as a formula or a path, in double quotes. Returns the bytes that this takes, the
 * final zero included, and writes to `buffer` only if `size` is at least that. So a first call may
 * pass NULL and 0. Returns 0 if `content` is NULL. */
LTLEARN_API size_t ltlearn_quote(char *buffer, size_t size, const char *content,
                                 ltlearn_quoting style);

/* ---- Problems ---- */

/* An empty problem, or NULL without memory. Every function that returns an ltlearn_result takes a
 * NULL problem as LTLEARN_NO_MEMORY. */
LTLEARN_API ltlearn_problem *ltlearn_new(void);

/* Frees the problem and all that it returned. NULL is harmless. */
LTLEARN_API void ltlearn_free(ltlearn_problem *problem);

/* Why the last call failed. For bad input: "file:line:column: cause", which may be followed by the
 * line at fault and a caret. Valid until the next call on the problem. */
LTLEARN_API const char *ltlearn_message(const ltlearn_problem *problem);

/* Sets an option, named and spelt as on the command line but without the dashes:
 * ltlearn_set(problem, "max-nodes", "7"). An option without a value takes "true" or "false".
 * Options override what a task file says. Set them before any input. A later value replaces an
 * earlier one, except that "shape", "prefer", "require", "forbid", "implies", "implied-by",
 * "define", "keep", "ignore" and "mention" add up. */
LTLEARN_API ltlearn_result ltlearn_set(ltlearn_problem *problem, const char *name,
                                       const char *value);

/* Describes the option with this index, counted from 0; false past the last. `value` names what
 * the option takes, and is NULL where it takes nothing. The strings are static. */
LTLEARN_API bool ltlearn_option(size_t index, const char **name, const char **value,
                                const char **help);

/* ---- Input: all of it comes before the first ltlearn_next. A call that fails adds nothing ---- */

/* The name of the task format with this index, counted from 0, as the option "from" takes it; NULL
 * past the last. `extensions` is set to those of its files, as in ".csv .tsv", and `writable` to
 * whether ltlearn_export takes the name. Either may be NULL. The strings are static. */
LTLEARN_API const char *ltlearn_format(size_t index, const char **extensions, bool *writable);

/* Reads a task, and tells its format from the content. The path "-" is standard input. A problem
 * reads at most one task, and before any proposition is added. */
LTLEARN_API ltlearn_result ltlearn_read_file(ltlearn_problem *problem, const char *path);

/* Reads a task from memory. `origin` stands for the file name in messages. */
LTLEARN_API ltlearn_result ltlearn_read_text(ltlearn_problem *problem, const char *origin,
                                             const char *content, size_t length);

/* Stands in for reading a task: random traces that the formula labels, as the options "positives",
 * "negatives", "length", "ending", "near-miss", "noise" and "seed" say. The propositions are those
 * that ltlearn_add_propositions_of gives. Without "names", more are added if a class needs them to
 * have enough distinct traces. `complete` is set to false if it is proved that a class has fewer
 * than asked; it then gets them all, and a note. ltlearn_check_traces lists the flipped labels. */
LTLEARN_API ltlearn_result ltlearn_generate(ltlearn_problem *problem, const char *origin,
                                            const char *content, bool *complete);

/* Adds all traces of a file or text without labels, such as an event log, to one class. Any number
 * of these calls may follow the task, or stand in for it. Propositions are matched by name. */
LTLEARN_API ltlearn_result ltlearn_read_class_file(ltlearn_problem *problem, bool positive,
                                                   const char *path);
LTLEARN_API ltlearn_result ltlearn_read_class_text(ltlearn_problem *problem, bool positive,
                                                   const char *origin, const char *content,
                                                   size_t length);

/* Adds a proposition, with the next free index. */
LTLEARN_API ltlearn_result ltlearn_add_proposition(ltlearn_problem *problem, const char *name);

/* Adds the propositions that the problem lacks: those of the option "names", and then those that a
 * formula mentions. A word that is no known name loses each leading F, G and X that no digit
 * follows, so GFa mentions a. Call it for every formula before parsing any. */
LTLEARN_API ltlearn_result ltlearn_add_propositions_of(ltlearn_problem *problem, const char *origin,
                                                       const char *content);

#define LTLEARN_FINITE SIZE_MAX
#define LTLEARN_PREFIX (SIZE_MAX - 1)

/* Adds a trace of at least one step. values[step * n + p] says whether proposition p holds, where
 * n is the number of propositions so far. `loop` is the step that follows the last one, or
 * LTLEARN_FINITE. With LTLEARN_PREFIX the steps are only the start of a trace: a formula accepts
 * them if it accepts some continuation, and no allowance of errors excuses a wrong verdict. */
LTLEARN_API ltlearn_result ltlearn_add_trace(ltlearn_problem *problem, bool positive,
                                             const bool *values, size_t steps, size_t loop);

/* Adds constraints and objectives to the task's own. They are checked when the run starts, since
 * they may use what other texts define. */
LTLEARN_API ltlearn_result ltlearn_add_constraints(ltlearn_problem *problem, const char *origin,
                                                   const char *content);
LTLEARN_API ltlearn_result ltlearn_read_constraints(ltlearn_problem *problem, const char *path);

/* Reads a formula, infix or prefix, over the problem's propositions. `origin` is for messages. Give
 * the traces first: what the option "syntax" makes of X depends on their kind. If the files name
 * only what occurs in them, as logs do, a further name is added as a proposition that never holds,
 * with a note. */
LTLEARN_API ltlearn_result ltlearn_parse(ltlearn_problem *problem, const char *origin,
                                         const char *content, const ltlearn_formula **parsed);

/* Makes the answers revisions of a formula from ltlearn_parse. A problem takes one such call.
 * A repair keeps as many of the formula's edges as it can; see also the option "nearest". A
 * weakening adds to the antecedents and consequents of G(A1 -> C1) & ... & G(An -> Cn). */
LTLEARN_API ltlearn_result ltlearn_repair(ltlearn_problem *problem, const ltlearn_formula *old);
LTLEARN_API ltlearn_result ltlearn_weaken(ltlearn_problem *problem, const ltlearn_formula *old);

/* ---- What the problem holds ----
 * A model checker's variables become propositions at the first call after the files that reads no
 * file, so read all files first. From then on propositions keep their numbers. */

typedef enum ltlearn_quantity {
    LTLEARN_PROPOSITIONS = 0,
    LTLEARN_POSITIVES = 1, /* as given, repeats included */
    LTLEARN_NEGATIVES = 2,
    LTLEARN_LONGEST_TRACE = 3, /* in steps, as given */
    LTLEARN_MAX_NODES = 4,     /* SIZE_MAX where there is no bound */
    LTLEARN_EXPECTED = 5,      /* formulas that the task file expects */
    LTLEARN_THREADS = 6,       /* the option "threads", or its default */
    LTLEARN_MEMORY = 7,        /* the option "memory", or its default, in bytes */
    LTLEARN_LASSOS = 8,        /* traces as given that are not finite */
    LTLEARN_MAX_ERRORS = 9,    /* how many of the traces so far a formula may misclassify */
    LTLEARN_PREFIXES = 10      /* traces as given that are only a start; they are no lassos */
} ltlearn_quantity;

LTLEARN_API size_t ltlearn_count(const ltlearn_problem *problem, ltlearn_quantity quantity);

/* A proposition's name, or an expected formula as the file spells it. NULL past the last. */
LTLEARN_API const char *ltlearn_proposition(const ltlearn_problem *problem, size_t index);
LTLEARN_API const char *ltlearn_expected(const ltlearn_problem *problem, size_t index);

/* The formula that the task file gives to be weakened or repaired, for ltlearn_parse; or NULL. */
LTLEARN_API const char *ltlearn_old_formula(const ltlearn_problem *problem);

/* Traces are numbered from 0 as they were given, repeats included. For one that was added from
 * memory, the origin is NULL and the line is its number plus 1. Past the last: NULL, 0, false. */
LTLEARN_API const char *ltlearn_trace_origin(const ltlearn_problem *problem, size_t number);
LTLEARN_API size_t ltlearn_trace_line(const ltlearn_problem *problem, size_t number);
LTLEARN_API bool ltlearn_trace_is_positive(const ltlearn_problem *problem, size_t number);
LTLEARN_API bool ltlearn_trace_is_prefix(const ltlearn_problem *problem, size_t number);

/* The column where a trace starts, if it shares its line with another, as in JSON. Otherwise 0. */
LTLEARN_API size_t ltlearn_trace_column(const ltlearn_problem *problem, size_t number);

/* Writes the task in another form. `target` is one of
 *   "alloy"        an AlloyMax model of the whole task;
 *   "wcnf"         the whole task at its bound, as weighted MaxSAT;
 *   "wcnf2022"     the same, in the form that the MaxSAT Evaluations have used since 2022;
 *   "constraints"  what the sketch, shapes, propositions, repair or weakening compile to;
 *   "sample", "trace", "json" or "csv"  the task in that format. LTLEARN_BAD_INPUT if that cannot
 *                  hold the sample or the constraints; a note names whatever else is left out.
 */
LTLEARN_API ltlearn_result ltlearn_export(ltlearn_problem *problem, const char *target,
                                          const char **content);

/* Reads what a MaxSAT solver printed for the "wcnf" of the same task and options, and gives its
 * formula, checked, as a LTLEARN_FEASIBLE answer. The path "-" is standard input. After a call that
 * succeeds, no more input can be added. */
LTLEARN_API ltlearn_result ltlearn_decode_file(ltlearn_problem *problem, const char *path,
                                               const ltlearn_answer **answer);
LTLEARN_API ltlearn_result ltlearn_decode_text(ltlearn_problem *problem, const char *origin,
                                               const char *content, size_t length,
                                               const ltlearn_answer **answer);

/* ---- Checking a formula of this problem, parsed or learnt ---- */

/* The numbers of the traces that the formula misclassifies, in order. */
LTLEARN_API ltlearn_result ltlearn_check_traces(ltlearn_problem *problem,
                                                const ltlearn_formula *dag, const size_t **wrong,
                                                size_t *count);

/* Sets `breach` to NULL if some syntax graph that spells the formula meets the constraints,
 * "implies" and "implied-by" among them, and otherwise to a sentence that names one that fails. The
 * bound and the operators do not count. */
LTLEARN_API ltlearn_result ltlearn_check_constraints(ltlearn_problem *problem,
                                                     const ltlearn_formula *dag,
                                                     const char **breach);

/* Draws a trace as a timeline of about `columns` columns: a row for each proposition and
 * subformula, with the loop and the step that decides the formula marked. */
LTLEARN_API ltlearn_result ltlearn_explain(ltlearn_problem *problem, const ltlearn_formula *dag,
                                           size_t number, size_t columns, const char **drawing);

typedef enum ltlearn_relation {
    LTLEARN_EQUIVALENT = 0,
    LTLEARN_STRONGER = 1, /* the first implies the second, and not the other way round */
    LTLEARN_WEAKER = 2,
    LTLEARN_INCOMPARABLE = 3
} ltlearn_relation;

/* Compares two formulas on all infinite traces, or on all finite ones if the option "ending" is
 * "finite". `evidence` may be NULL. It is set to "" for equivalent formulas, and otherwise to a
 * task in the format "sample": a line of names, then a short positive trace on which only the first
 * holds, if there is one, and then a negative one on which only the second does. */
LTLEARN_API ltlearn_result ltlearn_compare(ltlearn_problem *problem, const ltlearn_formula *first,
                                           const ltlearn_formula *second,
                                           ltlearn_relation *relation, const char **evidence);

/* Finds a short trace, of a kind that the sample has, on which the formulas disagree, and as near
 * to half against half as is cheap to find. Sets `written` to it, as in a .sample file but with no
 * label or line end, or to NULL if all are equivalent. With a trace, accepts[i] is set to the
 * verdict of dags[i], unless `accepts` is NULL. It has half a second even if the time limit has
 * passed. */
LTLEARN_API ltlearn_result ltlearn_distinguish(ltlearn_problem *problem,
                                               const ltlearn_formula *const *dags, size_t count,
                                               bool *accepts, const char **written);

/* ---- Running ---- */

/* Gives the best answer not yet given. The first call always has an answer, which may be
 * LTLEARN_UNSAT or LTLEARN_UNKNOWN. A limit or an interrupt is no error here: it gives the best
 * formula so far as LTLEARN_FEASIBLE, or else LTLEARN_UNKNOWN, and ends the stream after those that
 * are at hand. Set the option "answers" to have so many kept at hand; it does not end the stream.
 * With the option "expected" the stream also ends after an expected formula. At the end:
 * LTLEARN_DONE. After an error, earlier answers stay valid but no more come. Unless "all-spellings"
 * or "expected" is set, a formula that is equivalent to an earlier one is skipped, and of equally
 * good spellings a plain one is given. With "strongest", LTLEARN_OPTIMAL says that no formula that
 * fits strictly implies this one. With the option "tradeoff", each answer is the best with fewer
 * errors than the one before. It is LTLEARN_OPTIMAL only if none as good has fewer errors, so a
 * limit may give many feasible ones. */
LTLEARN_API ltlearn_result ltlearn_next(ltlearn_problem *problem, const ltlearn_answer **answer);

/* Stops the work on this problem, now and for good. Safe in any thread and in a signal handler. */
LTLEARN_API void ltlearn_interrupt(ltlearn_problem *problem);

/* Hooks run in the thread that called the library, and their arguments live only as long as the
 * call. A hook may read its arguments and call ltlearn_interrupt. Notes are warnings about the
 * input and remarks on an answer. Progress comes about ten times a second, with the best so far.
 * Any other call that takes long gives it too, with no formula; in mining, its message says how far
 * that has come. */
typedef void ltlearn_note_hook(void *data, const char *note);
typedef void ltlearn_progress_hook(void *data, const ltlearn_answer *so_far);
LTLEARN_API void ltlearn_on_note(ltlearn_problem *problem, ltlearn_note_hook *hook, void *data);
LTLEARN_API void ltlearn_on_progress(ltlearn_problem *problem, ltlearn_progress_hook *hook,
                                     void *data);

/* ---- A checker in the loop ---- */

typedef enum ltlearn_verdict {
    LTLEARN_FAILED = 0, /* ltlearn_next returns LTLEARN_CHECKER_ERROR */
    LTLEARN_HOLDS = 1,
    LTLEARN_REFUTED = 2,
    LTLEARN_UNDECIDED = 3 /* as when a search was cut short; it ends the run as a limit does */
} ltlearn_verdict;

/* Says whether a formula holds on the caller's model. With LTLEARN_REFUTED, it sets `content` and
 * `length` to runs of the model in any task format, of which one at least breaks the formula. They
 * join the positive traces, whatever their labels. With LTLEARN_FAILED or LTLEARN_UNDECIDED, it may
 * set them to a message. The text stays the hook's, and must last until the next call of the hook
 * or the end of ltlearn_next. A checker that takes long calls ltlearn_must_stop now and then. */
typedef ltlearn_verdict ltlearn_checker_hook(void *data, const ltlearn_formula *candidate,
                                             const char **content, size_t *length);

/* From now on, ltlearn_next gives only formulas that the hook has found to hold, or that mean the
 * same as one. Call it before the first ltlearn_next, and best before the files: then a simulation
 * that was cut off is read as a prefix. NULL takes the checker away. */
LTLEARN_API ltlearn_result ltlearn_set_checker(ltlearn_problem *problem, ltlearn_checker_hook *hook,
                                               void *data);

/* For a checker: whether the time limit or an interrupt has come, so that it should return
 * LTLEARN_UNDECIDED. It also gives the progress hook its turn. */
LTLEARN_API bool ltlearn_must_stop(ltlearn_problem *problem);

/* The runs that the checker has given so far, as a task in the format "sample". It works after a
 * limit or an error too, and lives until the next call of this function. NULL without memory. */
LTLEARN_API const char *ltlearn_counterexamples(ltlearn_problem *problem);

/* ---- Answers ---- */

typedef enum ltlearn_status {
    LTLEARN_OPTIMAL = 0,  /* proved: nothing within the bound, and not yet given, is better */
    LTLEARN_FEASIBLE = 1, /* fits, but the proof was cut short or not asked for */
    LTLEARN_UNSAT = 2,    /* proved: nothing within the bound fits */
    LTLEARN_UNKNOWN = 3   /* stopped with no formula */
} ltlearn_status;

LTLEARN_API ltlearn_status ltlearn_answer_status(const ltlearn_answer *answer);

/* Why nothing fits, or which limit ended the run; otherwise "". */
LTLEARN_API const char *ltlearn_answer_message(const ltlearn_answer *answer);

/* NULL for LTLEARN_UNSAT and LTLEARN_UNKNOWN. */
LTLEARN_API const ltlearn_formula *ltlearn_answer_formula(const ltlearn_answer *answer);

/* The size in the chosen measure, and a proved lower bound on the optimum's. */
LTLEARN_API uint64_t ltlearn_answer_size(const ltlearn_answer *answer);
LTLEARN_API uint64_t ltlearn_answer_lower_bound(const ltlearn_answer *answer);

/* One cost for each priority that occurs, highest first; the last includes the size. */
LTLEARN_API const int64_t *ltlearn_answer_costs(const ltlearn_answer *answer, size_t *count);

/* The numbers of the traces that the formula misclassifies, in order, and their count. There are
 * none without the options "max-errors" and "tradeoff". It works after a limit too. */
LTLEARN_API const size_t *ltlearn_answer_errors(const ltlearn_answer *answer, size_t *count);

/* Seconds since the problem's first input. */
LTLEARN_API double ltlearn_answer_seconds(const ltlearn_answer *answer);

/* How many verdicts the checker had given by then. If there is a checker, it has verified the
 * answer's formula. */
LTLEARN_API size_t ltlearn_answer_rounds(const ltlearn_answer *answer);

/* Whether the formula is one that the task expects, the operand order of &, | and <-> aside. */
LTLEARN_API bool ltlearn_answer_is_expected(const ltlearn_answer *answer);

typedef enum ltlearn_cause {
    LTLEARN_CAUSE_NONE = 0,        /* not LTLEARN_UNSAT, or the cause was not established */
    LTLEARN_CAUSE_TRACES = 1,      /* no formula over the task's operators separates the traces */
    LTLEARN_CAUSE_CONSTRAINTS = 2, /* the constraints contradict each other */
    LTLEARN_CAUSE_BOUND = 3,       /* a formula beyond the bound fits */
    LTLEARN_CAUSE_CONFLICT = 4     /* the constraints and the traces rule each other out */
} ltlearn_cause;

LTLEARN_API ltlearn_cause ltlearn_answer_cause(const ltlearn_answer *answer);

typedef enum ltlearn_list {
    LTLEARN_FACTS_INVOLVED = 0,  /* in LTLEARN_UNSAT: a small set, each as "file:line: text" */
    LTLEARN_TRACES_INVOLVED = 1, /* likewise, each as "file:line" */
    LTLEARN_KEPT = 2,            /* by a repair or weakening: each edge or part, in words */
    LTLEARN_REMOVED = 3,
    LTLEARN_ADDED = 4
} ltlearn_list;

/* An item of one of the answer's lists, counted from 0; NULL past the last. */
LTLEARN_API const char *ltlearn_answer_item(const ltlearn_answer *answer, ltlearn_list list,
                                            size_t index);

/* ---- Statistics ---- */

/* What one engine has done for a problem. Later releases may add fields at the end. */
typedef struct ltlearn_engine_stats {
    const char *name;         /* as in "search" or "sat" */
    const char *effort_unit;  /* as in "steps" or "conflicts" */
    uint64_t effort;          /* counted work: the same in every run that ends by itself */
    uint64_t counterexamples; /* traces that it took in because a candidate failed on them */
    double seconds;           /* of its turns, by the clock */
    size_t peak_bytes;        /* the most memory that it held at once */
} ltlearn_engine_stats;

/* The totals of the engine with this index, counted from 0; NULL past the last. They grow in place,
 * whenever the engine ends a turn. */
LTLEARN_API const ltlearn_engine_stats *ltlearn_stats(const ltlearn_problem *problem, size_t index);

/* The name of the engine that found the answer's formula, and of the one that proved its lower
 * bound or that nothing fits. NULL if there is nothing of the kind, or it took no engine. */
LTLEARN_API const char *ltlearn_answer_found_by(const ltlearn_answer *answer);
LTLEARN_API const char *ltlearn_answer_bound_by(const ltlearn_answer *answer);

/* ---- Mining: every way to fill a sketch's holes that fits the traces ---- */

typedef struct ltlearn_finding ltlearn_finding;

/* Gives the next finding for the option "sketch" or "pattern", in a fixed order; LTLEARN_DONE at
 * the end. See also "confidence", "allow-repeats" and "show-vacuous". A finding, with its formula
 * and texts, lives only until the next call. A limit or an interrupt is returned as such, and means
 * that the list is incomplete. Once mining has begun, the problem takes no input and learns
 * nothing. */
LTLEARN_API ltlearn_result ltlearn_mine(ltlearn_problem *problem, const ltlearn_finding **finding);

LTLEARN_API const ltlearn_formula *ltlearn_finding_formula(const ltlearn_finding *finding);

/* Holes are counted from 0 in order of first appearance; NULL past the last. A hole's name has no
 * question mark, and one without a name is "#1", "#2", ... by its place. Its value is a
 * proposition's name, that after "!", or an operator's symbol. */
LTLEARN_API const char *ltlearn_finding_hole(const ltlearn_finding *finding, size_t index);
LTLEARN_API const char *ltlearn_finding_value(const ltlearn_finding *finding, size_t index);

/* How often the trigger occurs in the positive traces on which the formula holds; the share of all
 * traces that it classifies rightly; and whether it has a trigger that never occurs. */
LTLEARN_API uint64_t ltlearn_finding_support(const ltlearn_finding *finding);
LTLEARN_API double ltlearn_finding_confidence(const ltlearn_finding *finding);
LTLEARN_API bool ltlearn_finding_is_vacuous(const ltlearn_finding *finding);

/* ---- Formulas: a DAG whose nodes are numbered from 0, children before parents ---- */

typedef enum ltlearn_operator {
    LTLEARN_PROPOSITION = 0,
    LTLEARN_NOT = 1,
    LTLEARN_NEXT = 2,
    LTLEARN_EVENTUALLY = 3,
    LTLEARN_ALWAYS = 4,
    LTLEARN_AND = 5,
    LTLEARN_OR = 6,
    LTLEARN_IMPLIES = 7,
    LTLEARN_UNTIL = 8,
    LTLEARN_TRUE = 9, /* the two constants are read and evaluated, but never learnt */
    LTLEARN_FALSE = 10,
    LTLEARN_IFF = 11, /* from here on: learnt only if the task names them */
    LTLEARN_WEAK_UNTIL = 12,
    LTLEARN_RELEASE = 13,
    LTLEARN_WEAK_NEXT = 14
} ltlearn_operator;

#define LTLEARN_NO_NODE SIZE_MAX

/* The syntax with this index, counted from 0, as in "infix" or "spin"; NULL past the last. */
LTLEARN_API const char *ltlearn_syntax(size_t index);

/* The formula in one of those syntaxes. NULL on failure, such as an operator that the syntax lacks:
 * see ltlearn_message. A name that the syntax cannot spell is changed, with a note.
 * Where "infix" or "prefix" would take over 1,000,000 bytes, shared subformulas get numbered
 * definitions, as in "let $1 = a U b; $2 = $1 U $1 in $2 & X $2". Only such a text starts with
 * "let $". The syntax "rules" has each of ltlearn_formula_rules in infix, with a line end between
 * two. */
LTLEARN_API const char *ltlearn_formula_text(const ltlearn_formula *dag, const char *syntax);

/* One or more simple formulas whose conjunction is equivalent to this one, on all traces of the
 * kinds that the sample has, and their count. They live as long as the formula. It works after a
 * limit too. NULL and 0 on failure: see ltlearn_message. */
LTLEARN_API const ltlearn_formula *const *ltlearn_formula_rules(const ltlearn_formula *dag,
                                                                size_t *count);

/* A node's number must be below the count, which includes named nodes that lie outside the formula,
 * and what lies below them. */
LTLEARN_API size_t ltlearn_formula_nodes(const ltlearn_formula *dag);
LTLEARN_API size_t ltlearn_formula_root(const ltlearn_formula *dag);

LTLEARN_API ltlearn_operator ltlearn_node_operator(const ltlearn_formula *dag, size_t node);

/* The proposition's name, or the operator's symbol. */
LTLEARN_API const char *ltlearn_node_label(const ltlearn_formula *dag, size_t node);

/* The name that a `one sig` or `lone sig` gives the node, or NULL. */
LTLEARN_API const char *ltlearn_node_name(const ltlearn_formula *dag, size_t node);

/* A child, or LTLEARN_NO_NODE. A unary operator has only a left child. */
LTLEARN_API size_t ltlearn_node_left(const ltlearn_formula *dag, size_t node);
LTLEARN_API size_t ltlearn_node_right(const ltlearn_formula *dag, size_t node);

#ifdef __cplusplus
}
#endif

#endif
