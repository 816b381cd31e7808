/* ltlearn_generate: a random sample for a formula, in place of a task. */
#include "generate/generate.h"

#include <string.h>

#include "api/problem.h"
#include "api/written.h"
#include "automata/implication.h"
#include "base/text.h"
#include "generate/near_miss.h"
#include "ltl/print.h"
#include "read/scan.h"
#include "read/text/decode.h"

/* For asking whether a class that is empty at these lengths is so at all. */
enum {
    EMPTINESS_EFFORT = 10000000
};

typedef struct {
    const char *origin, *content;
    bool *complete;
} generate_arguments;

static size_t class_size(const sample *s, bool positive) {
    return positive ? s->positives : s->negatives;
}

static bool is_short(const sample *s, const sample_order *order, bool positive) {
    return class_size(s, positive) < order->wanted[positive];
}

/* A further proposition multiplies the words of a class, unless it has none. */
static bool could_grow(const sample *s, const sample_order *order, bool positive) {
    return is_short(s, order, positive) && class_size(s, positive) > 0;
}

static void add_free_name(arena *scratch, interner *names) {
    uint32_t before = interner_count(names);
    sample_require_room(before + 1, 1, NULL, 1);
    for (unsigned number = 1; interner_count(names) == before; number++) {
        const char *name = text_format(scratch, "free%u", number);
        interner_add(names, name, strlen(name));
    }
}

static const char *traces_of(arena *scratch, const sample_order *order) {
    if (order->shortest < order->longest) {
        return text_format(scratch, "of %u to %u steps", order->shortest, order->longest);
    }
    return text_format(scratch, "of %u step%s", order->longest, order->longest > 1 ? "s" : "");
}

static const char *why_empty(arena *scratch, const sample_order *order, bool positive) {
    const char *label = positive ? "positive" : "negative";
    bool finite = order->form == FORM_FINITE;
    example found = {0};
    decision exists =
        ltl_can_be(scratch, order->rule, positive, finite ? OVER_FINITE : OVER_INFINITE,
                   &(automata_effort){.limit = EMPTINESS_EFFORT}, &found);
    if (exists == DECIDED_NO) {
        return text_format(scratch, "no %s trace exists: the formula %s on every %s trace", label,
                           positive ? "fails" : "holds", finite ? "finite" : "infinite");
    }
    text out = {.memory = scratch};
    text_printf(&out, "no %s trace %s exists%s", label, traces_of(scratch, order),
                order->form == FORM_STUTTER ? " whose last step repeats" : "");
    if (exists == DECIDED_YES && order->form != FORM_STUTTER) {
        text_printf(&out, ", but there is one with --length %u", found.length);
    }
    return text_string(&out);
}

static const char *why_short(arena *scratch, const sample_order *order, bool positive, bool near,
                             size_t count) {
    if (count == 0 && near) {
        return text_format(scratch,
                           "no near miss %s exists: no change to the propositions of a positive "
                           "trace makes it negative",
                           traces_of(scratch, order));
    }
    if (count == 0) {
        return why_empty(scratch, order, positive);
    }
    return text_format(scratch,
                       "only %zu distinct %s trace%s %s exist%s, not %u; a further proposition in "
                       "--names gives more",
                       count,
                       near       ? "near-miss"
                       : positive ? "positive"
                                  : "negative",
                       count > 1 ? "s" : "", traces_of(scratch, order), count > 1 ? "" : "s",
                       order->wanted[positive]);
}

static const char *why_free(arena *scratch, const interner *names, uint32_t own) {
    text out = {.memory = scratch};
    text_put(&out,
             "the formula's own propositions give too few distinct traces, so they also have");
    for (uint32_t p = own; p < interner_count(names); p++) {
        text_printf(&out, "%s %s", p > own ? "," : "", interner_string(names, p));
    }
    text_put(&out, "; --names chooses the propositions");
    return text_string(&out);
}

static void note_misses(ltlearn_problem *problem, arena *scratch, const miss_report *report,
                        const interner *names) {
    for (size_t i = 0; i < report->bound.count; i++) {
        problem_note(
            problem,
            text_format(scratch,
                        "no near miss breaks only the rule %s, so the sample can be "
                        "learnt without it",
                        formula_print(scratch, &report->bound.items[i], names, SYNTAX_INFIX)));
    }
    if (report->unserved > 0) {
        problem_note(problem, text_format(scratch,
                                          "too few negative traces to break each rule alone; add "
                                          "%u to --negatives",
                                          report->unserved));
    }
    if (report->farther > 0) {
        problem_note(problem, text_format(scratch,
                                          "one flip gives too few near misses of some rule, so %u "
                                          "took up to %d flips",
                                          report->farther, MOST_FLIPS));
    }
}

static sample_order order_of(const settings *chosen, const formula *rule) {
    const generating_options *asked = &chosen->generating;
    uint64_t total = (uint64_t)asked->positives + asked->negatives;
    if (total == 0 || total > SAMPLE_MOST_TRACES) {
        fault_raise(LTLEARN_BAD_INPUT, "--positives and --negatives must add up to 1 to %d traces",
                    SAMPLE_MOST_TRACES);
    }
    if (asked->noise.count > total) {
        fault_raise(LTLEARN_BAD_INPUT, "--noise: cannot flip %u labels of %u traces",
                    asked->noise.count, (unsigned)total);
    }
    trace_ending ending = chosen->reading.ending;
    return (sample_order){.rule = rule,
                          .wanted = {asked->negatives, asked->positives},
                          .shortest = asked->shortest,
                          .longest = asked->longest,
                          .form = ending == ENDING_FINITE    ? FORM_FINITE
                                  : ending == ENDING_STUTTER ? FORM_STUTTER
                                                             : FORM_LASSO,
                          .seed = chosen->seed,
                          .methods = ALL_METHODS};
}

/* Adds free propositions to `names` for as long as that is allowed and helps. With `misses`, the
 * negatives are near misses. */
static const sample *draw(arena *scratch, sample_order *order, interner *names, bool may_add,
                          miss_report *misses) {
    if (interner_count(names) == 0) {
        add_free_name(scratch, names);
    }
    for (;;) {
        arena *attempt = arena_child(scratch);
        order->propositions = interner_count(names);
        const sample *drawn =
            misses ? generate_near_misses(attempt, order, misses) : generate_sample(attempt, order);
        if (!may_add || !(could_grow(drawn, order, true) || could_grow(drawn, order, false))) {
            return drawn;
        }
        arena_free(attempt);
        add_free_name(scratch, names);
    }
}

static void generate_task(ltlearn_problem *problem, void *arguments) {
    const generate_arguments *given = arguments;
    require(given->origin && given->content && given->complete, "an argument is NULL");
    require(sample_propositions(problem->file.traces) == 0,
            "a problem generates one task, before any proposition is added");
    problem_expect_input(problem);
    arena *scratch = arena_child(problem->draft);
    task_file file = task_file_new(problem->draft);
    interner *names = &file.traces->names;
    span written =
        span_whole(decode_copy(scratch, given->origin, given->content, strlen(given->content)));
    const interner *listed = problem->chosen.reading.names;
    if (listed) {
        interner_add_all(names, listed);
    }
    formula_context context = problem_warning_context(problem);
    context.names = names;
    context.collector = &(name_collector){names, interner_count(names)};
    formula_read(scratch, written, &context, NULL);
    sample_require_room(interner_count(names), 1, given->origin, 1);
    context.collector = NULL;
    formula rule = formula_parse(scratch, written, &context);
    uint32_t own = interner_count(names);
    sample_order order = order_of(&problem->chosen, &rule);
    bool near = problem->chosen.generating.near_miss;
    miss_report misses = {0};
    const sample *drawn = draw(scratch, &order, names, !listed, near ? &misses : NULL);
    size_t count = drawn->occurrences.count;
    size_t flips = portion_of(problem->chosen.generating.noise, count);
    generate_deal(scratch, drawn, flips < count ? flips : count, order.seed, file.traces);

    if (own < interner_count(names)) {
        problem_note(problem, why_free(scratch, names, own));
    }
    for (int positive = 1; positive >= 0; positive--) {
        if (is_short(drawn, &order, positive)) {
            problem_note(problem, why_short(scratch, &order, positive, near && !positive,
                                            class_size(drawn, positive)));
        }
    }
    if (drawn->negatives > 0) {
        note_misses(problem, scratch, &misses, names);
    }
    *given->complete = !is_short(drawn, &order, true) && !is_short(drawn, &order, false);
    arena_free(scratch);
    problem->file = file;
    problem->keeps_draft = true;
}

ltlearn_result ltlearn_generate(ltlearn_problem *problem, const char *origin, const char *content,
                                bool *complete) {
    return problem_call(problem, generate_task, &(generate_arguments){origin, content, complete});
}
