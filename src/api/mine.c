/* ltlearn_mine: the stream of findings. */
#include <inttypes.h>
#include <stdio.h>

#include "api/answer.h"
#include "api/bounds.h"
#include "api/graph_checks.h"
#include "api/last_step.h"
#include "api/mine.h"
#include "api/shaping.h"
#include "api/written.h"
#include "base/text.h"
#include "mine/miner.h"
#include "mine/patterns.h"

struct ltlearn_finding {
    ltlearn_formula *found; /* its arena holds the finding too */
    const char **holes, **values;
    size_t hole_count;
    uint64_t support;
    double confidence;
    bool vacuous;
};

typedef struct mining {
    binding_space *space;
    const program *rules; /* NULL where there is no fact to meet */
    mining_task job;
    miner *source;
    uint64_t given;
    ltlearn_formula *latest;        /* or NULL */
    const ltlearn_finding *finding; /* of this call */
    uint64_t hidden;                /* as vacuous */
    uint64_t rejected;              /* by the constraints */
    uint64_t unproved; /* of those, how many might conform as a very large syntax graph */
    bool ended;
    fault stop; /* what ended it early, if anything */
} mining;

static sketch read_sketch(ltlearn_problem *problem, arena *memory) {
    const settings *chosen = &problem->chosen;
    if (!chosen->sketch.in == !chosen->mining.pattern.in) {
        fault_raise(LTLEARN_BAD_INPUT, "mining takes either a sketch or a pattern");
    }
    problem_admit_sketch(problem, memory);
    formula_context context = problem_context(problem);
    if (chosen->sketch.in) {
        return sketch_parse(memory, chosen->sketch, &context);
    }
    context.syntax = DIALECT_OWN;
    return sketch_parse(memory, pattern_sketch(memory, chosen->mining.pattern), &context);
}

/* The constraints, or NULL if they demand nothing. The bindings already keep to the sketch and
 * to the lists of propositions, far more cheaply. */
static const program *other_rules(arena *memory, const ltlearn_problem *problem,
                                  const sketch *shape) {
    ltlearn_problem rest = {
        .chosen = problem->chosen, .file = problem->file, .constraints = problem->constraints};
    rest.chosen.sketch = (span){0};
    rest.chosen.required = rest.chosen.forbidden = rest.chosen.preferred = (span_list){0};
    const program *rules = problem_rules(&rest, memory, sketch_operators(shape));
    if (rules->objectives.count || problem->chosen.preferred.count) {
        problem_note(problem, "mining ranks nothing, so preferences play no part");
    }
    if (problem->chosen.has_max_nodes) {
        problem_note(problem, "--max-nodes plays no part in mining");
    }
    if (!rules->facts.count && !rules->named.count) {
        return NULL;
    }
    sketch_require_graph(shape);
    return rules;
}

static void open_stream(ltlearn_problem *problem, void *arguments) {
    (void)arguments;
    require(problem->stage <= STAGE_INPUT && !problem->revising,
            "a problem that learns, repairs or weakens cannot also mine");
    arena *memory = problem->draft;
    problem_refuse_requirements(problem, "mining", false);
    require(!problem->checker, "mining takes no checker");
    sketch shape = read_sketch(problem, memory);
    const sample *traces = problem->file.traces;
    uint64_t all = traces->occurrences.count;
    if (!all) {
        fault_raise(LTLEARN_BAD_INPUT, "there is no trace to mine");
    }
    mining *run = ARENA_NEW(memory, mining);
    const settings *chosen = &problem->chosen;
    binding_rules allowed = {.operators = problem_operators(problem),
                             .repeats = chosen->mining.repeats,
                             .required = propositions_listed(memory, chosen->required, problem),
                             .forbidden = propositions_listed(memory, chosen->forbidden, problem)};
    run->rules = other_rules(memory, problem, &shape);
    run->space = bindings_new(memory, &shape, allowed);
    portion spared = {.billionths = 1000000000 - chosen->mining.confidence};
    run->job = (mining_task){traces, run->space, portion_of(spared, all),
                             (unsigned)ltlearn_count(problem, LTLEARN_THREADS)};
    run->source = miner_new(memory, run->job);
    if (traces->negatives) {
        problem_note(problem,
                     text_format(memory,
                                 "negative traces count for a formula where it fails on them; the "
                                 "task has %zu",
                                 traces->negatives));
    }
    problem->mining = run;
    problem->stage = STAGE_DONE;
    problem->keeps_draft = true;
}

static const char *value_text(arena *memory, const binding_space *space, uint32_t hole,
                              uint32_t value) {
    if (space->shape.holes[hole].arity) {
        return OPERATORS[value].symbol;
    }
    const char *name = interner_string(space->shape.names, value / 2);
    return value % 2 ? text_format(memory, "!%s", name) : name;
}

static const ltlearn_finding *finding_new(ltlearn_problem *problem, const candidate *c,
                                          const formula *f) {
    const binding_space *space = problem->mining->space;
    ltlearn_formula *found = problem->mining->latest = handle_new(problem, f);
    arena *memory = found->memory;
    uint32_t holes = space->shape.hole_count;
    size_t all = problem->file.traces->occurrences.count;
    ltlearn_finding *finding = ARENA_NEW(memory, ltlearn_finding);
    *finding = (ltlearn_finding){.found = found,
                                 .holes = ARENA_ARRAY(memory, const char *, holes),
                                 .values = ARENA_ARRAY(memory, const char *, holes),
                                 .hole_count = holes,
                                 .support = c->support,
                                 .confidence = (double)(all - c->errors) / (double)all,
                                 .vacuous = c->vacuous};
    for (uint32_t hole = 0; hole < holes; hole++) {
        const char *name = space->shape.holes[hole].name;
        finding->holes[hole] = *name ? name : text_format(memory, "#%u", hole + 1);
        finding->values[hole] =
            value_text(memory, space, hole, binding_value(space, c->binding, hole));
    }
    return finding;
}

/* Whether some syntax graph of the formula meets the facts. */
static bool admits(arena *scratch, mining *run, const formula *f) {
    if (!run->rules) {
        return true;
    }
    conformity found = conform_checked(scratch, run->rules, f, run->space->rules.operators);
    run->rejected += !found.met;
    run->unproved += !found.met && !found.proved;
    return found.met;
}

double mining_share_done(const mining *run) {
    return bindings_share_done(run->space);
}

static void advance(void *data) {
    ltlearn_problem *problem = data;
    mining *run = problem->mining;
    if (run->latest) {
        arena_free(run->latest->memory);
        run->latest = NULL;
    }
    while (!run->finding && !run->ended) {
        budget_poll();
        const candidate *c = miner_next(run->source);
        if (!c) {
            run->ended = true;
            return;
        }
        arena *scratch = arena_child(problem->draft);
        formula f = binding_formula(scratch, run->space, c->binding);
        if (admits(scratch, run, &f)) {
            if (c->vacuous && !problem->chosen.mining.vacuous) {
                run->hidden++;
            } else {
                run->finding = finding_new(problem, c, &f);
                run->given++;
            }
        }
        arena_free(scratch);
    }
}

/* It allocates nothing, so that it works after any limit. */
static void note_count(const ltlearn_problem *problem, const char *what, uint64_t count) {
    char remark[FAULT_MESSAGE_SIZE];
    if (count && snprintf(remark, sizeof remark, "%" PRIu64 " %s %s", count,
                          count == 1 ? "answer" : "answers", what) > 0) {
        problem_note(problem, remark);
    }
}

static void note_near_misses(void *data) {
    const ltlearn_problem *problem = data;
    note_bindings_at_last_step(problem, problem->mining->job);
}

static void note_omissions(ltlearn_problem *problem) {
    const mining *run = problem->mining;
    if (run->stop.code == LTLEARN_OK && !run->given && problem->chosen.sketch.in) {
        fault_guard(NULL, note_near_misses, problem, &(fault){0}); /* a limit only costs the note */
    }
    note_count(problem, "hidden as vacuous, since the trigger never occurs; see --show-vacuous",
               run->hidden);
    note_count(problem, "left out by the constraints", run->rejected);
    note_count(problem,
               "of those might meet them as a very large syntax graph, which was not tried",
               run->unproved);
    if (run->stop.code == LTLEARN_OK && !miner_tried(run->source)) {
        problem_note(problem,
                     problem->chosen.mining.repeats
                         ? "the propositions allowed cannot fill the holes"
                         : "the propositions allowed cannot fill the holes without repeats; see "
                           "--allow-repeats");
    }
}

static void take_finding(ltlearn_problem *problem, void *arguments) {
    require(arguments != NULL, "ltlearn_mine needs a place for the finding");
    mining *run = problem->mining;
    run->finding = NULL;
    if (!run->ended &&
        (fault_guard(NULL, advance, problem, &run->stop) != LTLEARN_OK || run->ended)) {
        run->ended = true;
        note_omissions(problem);
    }
    if (run->stop.code != LTLEARN_OK) {
        fault_forward(&run->stop);
    }
    *(const ltlearn_finding **)arguments = run->finding;
}

ltlearn_result ltlearn_mine(ltlearn_problem *problem, const ltlearn_finding **finding) {
    if (finding) {
        *finding = NULL;
    }
    ltlearn_result result = LTLEARN_OK;
    if (!problem || !problem->mining) {
        result = problem_call(problem, open_stream, NULL);
    }
    if (result == LTLEARN_OK) {
        result = problem_call(problem, take_finding, (void *)finding);
    }
    return result == LTLEARN_OK && finding && !*finding ? LTLEARN_DONE : result;
}

const ltlearn_formula *ltlearn_finding_formula(const ltlearn_finding *finding) {
    return finding ? finding->found : NULL;
}

const char *ltlearn_finding_hole(const ltlearn_finding *finding, size_t index) {
    return finding && index < finding->hole_count ? finding->holes[index] : NULL;
}

const char *ltlearn_finding_value(const ltlearn_finding *finding, size_t index) {
    return finding && index < finding->hole_count ? finding->values[index] : NULL;
}

uint64_t ltlearn_finding_support(const ltlearn_finding *finding) {
    return finding ? finding->support : 0;
}

double ltlearn_finding_confidence(const ltlearn_finding *finding) {
    return finding ? finding->confidence : 0;
}

bool ltlearn_finding_is_vacuous(const ltlearn_finding *finding) {
    return finding && finding->vacuous;
}
