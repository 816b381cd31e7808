#include "refute/refuter.h"

#include "automata/continuation.h"
#include "base/budget.h"
#include "base/text.h"
#include "eval/reference.h"
#include "ltl/print.h"
#include "refute/prefix_tree.h"

enum {
    MOST_CONTINUATIONS = 4 /* from one candidate */
};

static const char CHECKER_ORIGIN[] = "<checker>";

/* A trace or a prefix over the refuter's alphabet, with the verdict that it must get. */
typedef struct {
    trace word;
    occurrence place;
    const char *role; /* for a message: the words before its place */
} lesson;

struct refuter {
    arena *memory;
    const requirements *asked;
    universe over;
    hard_examples narrowed;
    sample *alphabet; /* it has no traces, and numbers the given letters as they were */
    VEC(lesson) lessons, prefixes;
    size_t given_prefixes; /* the others are the checker's */
    formula upper;         /* all upper bounds in one; it may have no node */
    size_t taught;         /* of the lessons, to `narrowed` */
    prefix_tree bad;       /* the negative prefixes, marked with their numbers */
    const char *clash;
    size_t rounds;
    VEC(formula) verified; /* by the checker */
    sample *counterexamples;
};

static occurrence place_of_bound(const meaning_bound *bound) {
    return (occurrence){bound->option, .line = bound->number};
}

static lesson lesson_of(trace word, bool verdict, occurrence place, const char *role) {
    word.positive = verdict;
    return (lesson){word, place, role};
}

/* ---- Requirements that contradict each other ----
 * Left to themselves, they might refute ever larger candidates, each by a new trace. */

static void oppose(refuter *r, const lesson *l, bool is_hard, occurrence place, const char *why) {
    if (is_hard && !r->clash) {
        r->clash =
            text_format(r->memory, "%s %s %s %s", l->role, occurrence_place(r->memory, &l->place),
                        why, occurrence_place(r->memory, &place));
    }
    VEC_PUSH(r->memory, r->lessons, lesson_of(l->word, !l->word.positive, place, NULL));
}

/* Adds the other verdict as a lesson, if a bound or a bad prefix asks for that. */
static void confront(refuter *r, lesson l, bool is_hard) {
    bool verdict = l.word.positive;
    uint32_t bad = verdict ? prefix_tree_find(&r->bad, &l.word) : NOT_FOUND;
    if (bad != NOT_FOUND) {
        oppose(r, &l, is_hard, r->prefixes.items[bad].place, "starts with the bad prefix at");
    }
    for (size_t i = 0; i < r->asked->bounds.count; i++) {
        const meaning_bound *bound = &r->asked->bounds.items[i];
        if (bound->is_upper == verdict &&
            reference_holds(r->memory, r->alphabet, &l.word, &bound->f) != verdict) {
            oppose(r, &l, is_hard, place_of_bound(bound),
                   verdict ? "breaks the formula at" : "satisfies the formula at");
        }
    }
}

static void learn(refuter *r, lesson l) {
    VEC_PUSH(r->memory, r->lessons, l);
    confront(r, l, true);
}

/* ---- Prefixes ---- */

static bool has_no_good_continuation(const refuter *r, const trace *prefix) {
    arena *scratch = arena_child(r->memory);
    bool is_lost =
        prefix_tree_find(&r->bad, prefix) != NOT_FOUND ||
        (r->upper.count &&
         !continuer_accepts(continuer_new(scratch, &r->upper, r->alphabet, r->over), prefix, NULL));
    arena_free(scratch);
    return is_lost;
}

/* A negative prefix speaks for each continuation. A positive one does not say which is good, but an
 * invariant that accepts any accepts the stand-in, and where none can be good, any shows that. */
static void learn_stand_in(refuter *r, lesson prefix) {
    bool verdict = prefix.word.positive;
    if (!verdict || r->asked->has_only_invariants || has_no_good_continuation(r, &prefix.word)) {
        learn(r, lesson_of(prefix_stand_in(&prefix.word, r->over), verdict, prefix.place,
                           prefix.role));
    }
}

static bool refutes_by_bad_prefixes(refuter *r, continuer *c) {
    size_t found = 0;
    for (size_t i = 0; i < r->given_prefixes && found < MOST_CONTINUATIONS; i++) {
        const lesson *prefix = &r->prefixes.items[i];
        example whole;
        if (!prefix->word.positive && continuer_accepts(c, &prefix->word, &whole)) {
            learn(r, lesson_of(example_trace(r->memory, r->alphabet, &whole), false, prefix->place,
                               prefix->role));
            found++;
        }
    }
    return found;
}

static bool refutes_by_good_prefixes(const refuter *r, continuer *c, size_t from, size_t to) {
    while (from < to && (!r->prefixes.items[from].word.positive ||
                         continuer_accepts(c, &r->prefixes.items[from].word, NULL))) {
        from++;
    }
    return from < to;
}

/* ---- Bounds ---- */

static bool refutes_by_bounds(refuter *r, arena *scratch, const formula *f, bool only_upper) {
    size_t before = r->lessons.count;
    for (size_t i = 0; i < r->asked->bounds.count; i++) {
        const meaning_bound *bound = &r->asked->bounds.items[i];
        example counter;
        if ((bound->is_upper || !only_upper) &&
            bound_is_broken(scratch, bound, f, r->over, &counter)) {
            learn(r, lesson_of(example_trace(r->memory, r->alphabet, &counter), !bound->is_upper,
                               place_of_bound(bound),
                               bound->is_upper ? "a trace that breaks the formula at"
                                               : "a trace that satisfies the formula at"));
        }
    }
    return r->lessons.count > before;
}

/* ---- The checker ---- */

/* Where all traces are infinite, one that ends is the start of a run. */
static bool is_cut_short(const refuter *r, const trace *run) {
    return run->is_prefix || (run->loop == NO_LOOP && !(r->over & OVER_FINITE));
}

static void take_run(refuter *r, const sample *from, trace run) {
    run.is_prefix = is_cut_short(r, &run);
    lesson l = lesson_of(sample_respell(r->memory, r->alphabet, from, run), true,
                         (occurrence){CHECKER_ORIGIN, .line = r->rounds}, "the run at");
    run.loop = run.is_prefix ? OPEN_END : run.loop;
    sample_adopt(r->counterexamples, from, &run, true);
    if (run.is_prefix) {
        VEC_PUSH(r->memory, r->prefixes, l);
        learn_stand_in(r, l);
    } else {
        learn(r, l);
    }
}

static bool some_run_breaks(const refuter *r, arena *scratch, const sample *runs,
                            const formula *f) {
    continuer *c = continuer_new(scratch, f, runs, r->over);
    bool is_broken = false;
    for (size_t i = 0; i < runs->traces.count && !is_broken; i++) {
        const trace *run = &runs->traces.items[i];
        is_broken = is_cut_short(r, run) ? !continuer_accepts(c, run, NULL)
                                         : !reference_holds(scratch, runs, run, f);
    }
    return is_broken;
}

static void require_sense(const refuter *r, arena *scratch, const sample *runs, const formula *f) {
    if (!some_run_breaks(r, scratch, runs, f)) {
        fault_raise(LTLEARN_CHECKER_ERROR,
                    "the checker's trace is no counterexample: %s satisfies %s",
                    is_cut_short(r, runs->traces.items) ? "a continuation of it" : "it",
                    formula_phrase(scratch, f, &runs->names, &runs->glosses));
    }
    for (size_t i = 0; i < r->verified.count; i++) {
        if (some_run_breaks(r, scratch, runs, &r->verified.items[i])) {
            fault_raise(
                LTLEARN_CHECKER_ERROR,
                "the checker has said that %s holds, and now gives a trace that breaks it",
                formula_phrase(scratch, &r->verified.items[i], &runs->names, &runs->glosses));
        }
    }
}

static bool refutes_by_checker(refuter *r, arena *scratch, const formula *f) {
    const sample *runs = r->asked->check(r->asked->data, scratch, f);
    r->rounds++;
    if (!runs) {
        VEC_PUSH(r->memory, r->verified, formula_copy(r->memory, f));
        return false;
    }
    require_sense(r, scratch, runs, f);
    for (size_t i = 0; i < runs->traces.count; i++) {
        take_run(r, runs, runs->traces.items[i]);
    }
    return true;
}

/* ---- All together ---- */

static lesson as_given(const sample *given, const trace *t) {
    static const char *const roles[2][2] = {
        {"the negative trace at", "the positive trace at"},
        {"a continuation of the bad prefix at", "each continuation of the positive prefix at"}};
    return (lesson){*t, given->occurrences.items[t->first], roles[t->is_prefix][t->positive]};
}

static void take_sample(refuter *r, const sample *given) {
    const trace *end = given->traces.items + given->traces.count;
    for (const trace *t = given->traces.items; t < end; t++) {
        if (t->is_prefix && !t->positive) {
            prefix_tree_add(&r->bad, t, (uint32_t)r->prefixes.count);
        }
        if (t->is_prefix) {
            VEC_PUSH(r->memory, r->prefixes, as_given(given, t));
        }
    }
    r->given_prefixes = r->prefixes.count;
    for (const trace *t = given->traces.items; t < end; t++) {
        budget_poll();
        if (t->is_prefix) {
            learn_stand_in(r, as_given(given, t));
        } else {
            confront(r, as_given(given, t), t->repeats > r->narrowed.job.max_errors);
        }
    }
}

/* Whatever a lower bound accepts, each answer does. */
static void try_lower_bounds(refuter *r) {
    arena *scratch = arena_child(r->memory);
    for (size_t i = 0; i < r->asked->bounds.count; i++) {
        const meaning_bound *bound = &r->asked->bounds.items[i];
        if (!bound->is_upper) {
            refutes_by_bad_prefixes(r, continuer_new(scratch, &bound->f, r->alphabet, r->over));
            refutes_by_bounds(r, scratch, &bound->f, true);
        }
    }
    arena_free(scratch);
}

refuter *refuter_new(arena *parent, const task *job, const requirements *asked) {
    const sample *given = job->traces;

    arena *memory = arena_child(parent);
    refuter *r = ARENA_NEW(memory, refuter);
    *r = (refuter){memory,
                   asked,
                   job->over,
                   hard_examples_new(memory, job),
                   sample_sibling(memory, given),
                   .bad.edges.memory = memory,
                   .counterexamples = sample_sibling(memory, given)};
    interner_add_all(&r->alphabet->letters, &given->letters);
    r->upper = bounds_joined(memory, asked, true);
    take_sample(r, given);
    try_lower_bounds(r);
    refuter_catch_up(r);
    return r;
}

const task *refuter_task(const refuter *r) {
    return &r->narrowed.job;
}

static bool refutes_by_news(const refuter *r, arena *scratch, const formula *f) {
    for (size_t i = r->lessons.count; i-- > r->taught;) {
        const trace *word = &r->lessons.items[i].word;
        if (reference_holds(scratch, r->alphabet, word, f) != word->positive) {
            return true;
        }
    }
    return false;
}

/* The cheapest first, but the checker before the user's positive prefixes, as it leaves a lesson.
 */
bool refuter_refutes(refuter *r, const formula *f) {
    arena *scratch = arena_child(r->memory);
    continuer *c = continuer_new(scratch, f, r->alphabet, r->over);
    bool is_refuted = refutes_by_news(r, scratch, f) || refutes_by_bad_prefixes(r, c) ||
                      refutes_by_bounds(r, scratch, f, false) ||
                      refutes_by_good_prefixes(r, c, r->given_prefixes, r->prefixes.count) ||
                      (r->asked->check && refutes_by_checker(r, scratch, f)) ||
                      refutes_by_good_prefixes(r, c, 0, r->given_prefixes);
    arena_free(scratch);
    return is_refuted;
}

bool refuter_has_news(const refuter *r, size_t given) {
    return r->taught < r->lessons.count && given < r->lessons.count;
}

void refuter_teach(const refuter *r, hard_examples *copy, size_t *given) {
    for (*given = *given > r->taught ? *given : r->taught; *given < r->lessons.count; ++*given) {
        const lesson *l = &r->lessons.items[*given];
        occurrence *added = hard_examples_add(copy, r->alphabet, &l->word, l->word.positive);
        added->origin = l->place.origin;
        added->line = l->place.line;
        added->column = l->place.column;
    }
}

void refuter_catch_up(refuter *r) {
    refuter_teach(r, &r->narrowed, &r->taught);
}

const char *refuter_clash(const refuter *r) {
    return r->clash;
}

size_t refuter_rounds(const refuter *r) {
    return r->rounds;
}

const sample *refuter_counterexamples(const refuter *r) {
    return r->counterexamples;
}
