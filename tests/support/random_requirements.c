#include "support/random_requirements.h"

#include <string.h>

#include "api/answer.h"
#include "eval/reference.h"
#include "support/check.h"
#include "support/randomised.h"
#include "write/conversion.h"

enum {
    LONGEST_PREFIX = 3,
    LONGEST_WORD = 16
};

static uint32_t letter_of(sample *s, uint64_t bits) {
    return sample_letter(s, &bits, 1);
}

/* Every trace that has these first steps and so many more. */
static void add_words(sample *all, uint32_t *steps, uint32_t given, uint32_t more, universe over) {
    uint32_t bits = sample_propositions(all);
    uint32_t length = given + more;
    for (uint32_t word = 0; word < 1U << bits * more; word++) {
        for (uint32_t step = 0; step < more; step++) {
            steps[given + step] = letter_of(all, word >> bits * step & ((1U << bits) - 1));
        }
        for (uint32_t loop = given; over & OVER_INFINITE && loop < length; loop++) {
            sample_add(all, false, steps, length, loop, NULL, 1);
        }
        if (over & OVER_FINITE && length) {
            sample_add(all, false, steps, length, NO_LOOP, NULL, 1);
        }
    }
}

/* They need four steps before the loop, or F G a would seem to imply X X X a. */
static const trace_batch *continuations_of(arena *memory, const sample *s, const trace *prefix,
                                           universe over) {
    sample *all = sample_sibling(memory, s);
    interner_add_all(&all->letters, &s->letters);
    uint32_t steps[LONGEST_WORD];
    for (uint32_t step = 0; step < prefix->length; step++) {
        steps[step] = prefix->steps[step];
    }
    uint32_t most = (sample_propositions(s) == 1 ? 6U : 5U) - (prefix->length > 0);
    for (uint32_t more = 0; more <= most; more++) {
        add_words(all, steps, prefix->length, more, over);
    }
    return batch_new(memory, all, traces_by_length(memory, all), (uint32_t)all->traces.count);
}

const trace_batch *short_traces_over(arena *memory, const sample *s, universe over) {
    return continuations_of(memory, s, &(trace){0}, over);
}

static const uint64_t *verdicts_of(arena *memory, const trace_batch *batch, const formula *f) {
    uint64_t *row = ARENA_ARRAY(memory, uint64_t, batch->words);
    batch_verdicts(batch, batch_evaluate(memory, batch, f), row);
    return row;
}

/* Whether f holds on one of the traces on which g does not. NULL holds on none. */
static bool escapes(arena *memory, const trace_batch *batch, const formula *f, const formula *g) {
    arena *scratch = arena_child(memory);
    const uint64_t *own = verdicts_of(scratch, batch, f);
    const uint64_t *other = g ? verdicts_of(scratch, batch, g) : NULL;
    bool found = false;
    for (uint32_t lane = 0; lane < batch->lanes && !found; lane++) {
        found = row_has(own, lane) && !(other && row_has(other, lane));
    }
    arena_free(scratch);
    return found;
}

static void draw_prefixes(random_requirements *d, rng *dice, const formula *planted) {
    for (uint32_t left = random_below(dice, MOST_REQUIREMENTS + 1); left > 0; left--) {
        uint32_t steps[LONGEST_PREFIX];
        trace prefix = {steps, .length = 1 + random_below(dice, LONGEST_PREFIX)};
        for (uint32_t step = 0; step < prefix.length; step++) {
            steps[step] =
                letter_of(d->prefixes, random_below(dice, 1U << sample_propositions(d->prefixes)));
        }
        const trace_batch *all = continuations_of(d->memory, d->prefixes, &prefix, d->over);
        bool positive = escapes(d->memory, all, planted, NULL) && random_below(dice, 8);
        d->continuations[sample_add(d->prefixes, positive, steps, prefix.length, OPEN_END, NULL,
                                    1)] = all;
    }
}

static void draw_bounds(random_requirements *d, rng *dice, const formula *planted) {
    for (unsigned side = 0; side < 2; side++) {
        for (unsigned tries = random_below(dice, 2) ? 0 : 12; tries > 0; tries--) {
            formula *bound = &d->bounds[side];
            *bound = random_formula(d->memory, dice, sample_propositions(d->prefixes), DEFAULT_OPS,
                                    1 + random_below(dice, 2));
            if (!escapes(d->memory, d->all_short, side ? bound : planted, side ? planted : bound)) {
                break;
            }
        }
    }
}

static sample *draw_runs(arena *memory, rng *dice, const sample *s, const formula *planted) {
    const sample *drawn = random_sample(
        memory, dice, (sample_shape){sample_propositions(s), 12, 1, 5, ONLY_LASSOS}, planted);
    sample *runs = sample_sibling(memory, s);
    for (size_t i = 0; i < drawn->traces.count; i++) {
        if (drawn->traces.items[i].positive) {
            sample_adopt(runs, drawn, &drawn->traces.items[i], true);
        }
    }
    return runs;
}

random_requirements *requirements_draw(arena *memory, rng *dice, const sample *s, universe over,
                                       const formula *planted) {
    random_requirements *d = ARENA_NEW(memory, random_requirements);
    *d = (random_requirements){memory, over, .prefixes = sample_sibling(memory, s)};
    if (random_below(dice, 2)) {
        d->runs = draw_runs(memory, dice, s, planted);
        d->cuts_runs_short = random_below(dice, 2);
        d->over |= OVER_INFINITE;
    }
    d->all_short = short_traces_over(memory, s, d->over);
    draw_prefixes(d, dice, planted);
    draw_bounds(d, dice, planted);
    return d;
}

static const trace *broken_run(const random_requirements *d, const formula *f) {
    for (size_t i = 0; d->runs && i < d->runs->traces.count; i++) {
        if (!reference_holds(d->memory, d->runs, &d->runs->traces.items[i], f)) {
            return &d->runs->traces.items[i];
        }
    }
    return NULL;
}

bool requirements_are_met(const random_requirements *d, const formula *f) {
    bool are_met = !broken_run(d, f);
    for (size_t i = 0; i < d->prefixes->traces.count && are_met; i++) {
        are_met = escapes(d->memory, d->continuations[i], f, NULL) ==
                  d->prefixes->traces.items[i].positive;
    }
    return are_met && !(d->bounds[0].count && escapes(d->memory, d->all_short, f, &d->bounds[0])) &&
           !(d->bounds[1].count && escapes(d->memory, d->all_short, &d->bounds[1], f));
}

static ltlearn_verdict check_on_runs(void *data, const ltlearn_formula *candidate,
                                     const char **content, size_t *length) {
    random_requirements *d = data;
    const trace *run = broken_run(d, &candidate->graph.dag);
    d->rounds++;
    if (!run) {
        return LTLEARN_HOLDS;
    }
    trace shown = *run;
    if (d->cuts_runs_short &&
        !escapes(d->memory, continuations_of(d->memory, d->runs, run, d->over),
                 &candidate->graph.dag, NULL)) {
        shown.loop = OPEN_END;
    }
    sample *one = sample_sibling(d->memory, d->runs);
    sample_adopt(one, d->runs, &shown, false);
    conversion job = {d->memory, one, .out.memory = d->memory};
    write_sample_format(&job);
    *content = job.out.chars;
    *length = job.out.length;
    return LTLEARN_REFUTED;
}

void requirements_set_options(const random_requirements *d, ltlearn_problem *problem) {
    for (unsigned side = 0; side < 2; side++) {
        if (d->bounds[side].count) {
            assert_int_equal(ltlearn_set(problem, side ? "implied-by" : "implies",
                                         formula_print(d->memory, &d->bounds[side],
                                                       &d->prefixes->names, SYNTAX_INFIX)),
                             LTLEARN_OK);
        }
    }
}

void add_trace_to(arena *memory, ltlearn_problem *problem, const sample *s, const trace *word) {
    uint32_t width = sample_propositions(s);
    bool *values = ARENA_ARRAY(memory, bool, (size_t)word->length *width);
    for (uint32_t at = 0; at < word->length * width; at++) {
        values[at] = letter_has(s, word->steps[at / width], at % width);
    }
    size_t loop = word->is_prefix         ? LTLEARN_PREFIX
                  : word->loop == NO_LOOP ? LTLEARN_FINITE
                                          : word->loop;
    assert_int_equal(ltlearn_add_trace(problem, word->positive, values, word->length, loop),
                     LTLEARN_OK);
}

void requirements_add_input(random_requirements *d, ltlearn_problem *problem) {
    for (size_t i = 0; i < d->prefixes->traces.count; i++) {
        add_trace_to(d->memory, problem, d->prefixes, &d->prefixes->traces.items[i]);
    }
    d->rounds = 0;
    assert_int_equal(ltlearn_set_checker(problem, d->runs ? check_on_runs : NULL, d), LTLEARN_OK);
}
