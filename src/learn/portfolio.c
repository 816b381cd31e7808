/* The turns of the engines, and what their results prove. schedule.c says which engine is due.
 *
 * The search ignores facts, objectives and listed formulas. So it posts to a side board, and the
 * incumbent takes from there what counts. */
#include "learn/portfolio.h"

#include "base/budget.h"
#include "learn/meanings.h"
#include "learn/schedule.h"
#include "shape/hints.h"

/* ---- The turns ---- */

static void post_from_side(void *data, const syntax_graph *graph) {
    portfolio *p = data;
    board *side = &p->plan.side;
    uint64_t size = formula_size(side->memory, &graph->dag, side->job.measure);
    if (size < side->best) {
        incumbent_post_relaxed(&p->known, graph);
        side->best = size;
    }
}

static void close_side(portfolio *p) {
    member_close(&p->members[ENGINE_SEARCH]);
    arena_free(p->plan.side.memory);
    p->plan.side.memory = NULL;
    p->plan.has_searched = true;
    p->plan.sat_is_due = false;
}

static void open_side(portfolio *p) {
    board *b = &p->known.main;
    p->plan.side = board_new(arena_child(b->memory), &b->job, post_from_side, p);
    p->plan.side.whole = b;
    p->plan.side.job.any &= program_is_empty(b->job.rules); /* else its first may not count */
}

/* The others go on without an engine that runs out of memory. Returns the turn's effort. */
static uint64_t give_turn(portfolio *p, engine_id id, int64_t effort) {
    member *m = &p->members[id];
    uint64_t before = m->stats->effort;
    uint64_t gains = p->known.gains;
    p->known.poster = id;
    p->known.skipped = false;
    fault caught;
    ltlearn_result result =
        member_advance(m, id == ENGINE_SEARCH ? &p->plan.side : &p->known.main, effort, &caught);
    uint64_t spent = (m->stats->effort - before) * m->kind->unit_nanoseconds;
    bool is_refusal = result == LTLEARN_BAD_INPUT && id == ENGINE_SEARCH &&
                      !program_is_empty(p->known.main.job.rules);
    if (result == LTLEARN_NO_MEMORY || is_refusal) {
        member_close(m);
        p->plan.is_out[id] = true;
        p->plan.starvation = caught;
    } else if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
    if (p->known.gains > gains) {
        p->tempo.last_gain = p->tempo.heuristic + (id == ENGINE_HEURISTIC ? spent : 0);
        /* What the SAT engine has ruled out may prove a new formula best, at no further effort. */
        if (id != ENGINE_SAT && p->members[ENGINE_SAT].state && !p->plan.sat_is_due) {
            p->plan.sat_is_due = true;
            p->plan.sat_effort = 0;
        }
    }
    return spent;
}

static void heuristic_turn(portfolio *p, int64_t effort) {
    outlook ahead = schedule_outlook(p);
    p->plan.heuristic_is_due = false;
    incumbent_tell_apart(&p->known);
    uint64_t spent = give_turn(p, ENGINE_HEURISTIC, effort);
    pace_heuristic_turn(&p->tempo, ahead, spent);
    if (p->plan.is_out[ENGINE_HEURISTIC] && schedule_has_prover(p)) {
        p->plan.is_out[ENGINE_HEURISTIC] = false; /* there may be room later */
        pace_postpone(&p->tempo, ahead);
    }
}

static void search_turn(portfolio *p) {
    schedule *plan = &p->plan;
    board *b = &p->known.main;
    if (!is_searching(p)) {
        open_side(p);
    }
    unsigned sizes = plan->side.sizes_begun;
    plan->side.best = b->best < plan->side.best ? b->best : plan->side.best;
    uint64_t spent = give_turn(p, ENGINE_SEARCH, UNLIMITED_EFFORT);
    if (plan->side.lower > b->lower) {
        b->lower = plan->side.lower;
        p->known.prover = ENGINE_SEARCH;
    }
    pace_exact_turn(&p->tempo, spent, b->lower, true);
    if (plan->side.sizes_begun > sizes) {
        plan->sat_is_due = true;
        plan->sat_effort = schedule_sat_share(&plan->side);
    }
    bool has_ended = p->members[ENGINE_SEARCH].has_ended;
    if (has_ended && (program_is_empty(b->job.rules) || plan->side.best == NO_SIZE)) {
        plan->is_proved = true;
        p->known.prover = ENGINE_SEARCH;
    } else if (has_ended || plan->is_out[ENGINE_SEARCH]) {
        close_side(p);
        plan->is_out[ENGINE_SAT] = false; /* it may now have room */
    }
}

/* Of an exact engine that heeds the whole task. */
static void main_turn(portfolio *p, engine_id id, int64_t effort) {
    incumbent *known = &p->known;
    uint64_t lower = known->main.lower;
    p->plan.sat_is_due &= id != ENGINE_SAT;
    uint64_t spent = give_turn(p, id, effort);
    p->plan.is_proved = p->members[id].has_ended && !known->skipped;
    known->prover = known->main.lower > lower || p->plan.is_proved ? id : known->prover;
    if (known->skipped) {
        known->main.lower = task_has_objectives(&known->main.job) ? 0 : known->main.lower;
    }
    p->plan.listing_effort += known->listed && id == ENGINE_SAT ? spent : 0;
    pace_exact_turn(&p->tempo, spent, known->main.lower, !schedule_outlook(p).is_steady);
}

/* A turn that ends at once has waited for a better graph. */
static void structure_turn(portfolio *p, int64_t effort) {
    uint64_t before = p->tempo.exact;
    main_turn(p, ENGINE_STRUCTURE, effort);
    p->plan.structure_effort = p->tempo.exact > before ? (uint64_t)effort : 0;
    p->plan.structure_gains = p->known.gains + 1;
}

static void take_turn(portfolio *p) {
    turn next = schedule_next(p);
    if (next.engine == NO_ENGINE) {
        fault_forward(&p->plan.starvation);
    } else if (next.engine == ENGINE_SEARCH) {
        search_turn(p);
    } else if (next.engine == ENGINE_HEURISTIC) {
        heuristic_turn(p, next.effort);
    } else if (next.engine == ENGINE_STRUCTURE) {
        structure_turn(p, next.effort);
    } else {
        main_turn(p, next.engine, next.effort);
    }
}

/* A run that has lost its provers to the memory limit ends when the heuristic has stalled, and so
 * does one that may give up, if no proof is in sight. */
static void stop_if_futile(portfolio *p) {
    const board *b = &p->known.main;
    if (!schedule_has_prover(p) && p->plan.starvation.code &&
        pace_has_had_enough(&p->tempo, b->job.traces->traces.count * b->job.traces->longest)) {
        fault_forward(&p->plan.starvation);
    }
    if (!p->may_give_up || !pace_has_stalled(&p->tempo)) {
        return;
    }
    p->has_given_up = !schedule_has_prover(p) ||
                      (p->known.best && pace_is_hopeless(&p->tempo, schedule_outlook(p)));
    if (p->has_given_up) {
        fault_raise(LTLEARN_TIMED_OUT, "%s%s; --timeout S goes on for S seconds%s",
                    p->known.best ? "the formula has stopped improving"
                                  : "the heuristic has long found nothing",
                    schedule_has_prover(p) ? ", and a proof is out of reach" : "",
                    p->known.best ? ", and --start resumes from a formula" : "");
    }
}

/* ---- Beginning ---- */

/* Some tasks need no engine. */
static bool presolve(portfolio *p) {
    incumbent *known = &p->known;
    arena *scratch = arena_child(known->main.memory);
    known->poster = NO_ENGINE;
    p->obvious = unsat_if_obvious(known->kept, scratch, &known->main.job);
    const revision *revising = known->main.job.hints ? known->main.job.hints->revising : NULL;
    bool is_settled = p->obvious.message != NULL;
    if (!is_settled && revising && !known->main.excluded.count) {
        syntax_graph old = revision_graph(known->kept, revising, known->main.job.rules);
        is_settled = revision_is_needless(scratch, revising, &known->main.job, &old);
        if (is_settled) {
            incumbent_replace(known, &old);
        } else if (!known->main.starts.count) {
            VEC_PUSH(known->kept, known->main.starts, old);
        }
    }
    arena_free(scratch);
    return is_settled;
}

/* If it needs names, or other sharing, it is left to the heuristic to find those. */
static void take_start(portfolio *p) {
    incumbent *known = &p->known;
    board *b = &known->main;
    syntax_graph start = {.dag = p->starts.items[--p->starts.count]};
    VEC_PUSH(known->kept, b->starts, start);
    if (!b->job.rules->named.count && task_admits(b->memory, &b->job, &start) &&
        batched_error_count(b->memory, board_sample(b), &start.dag) <= b->job.max_errors) {
        incumbent_post(known, &start);
    }
    p->plan.heuristic_is_due = !known->best;
}

static void begin(portfolio *p) {
    p->known.main.memory = arena_child(p->parent);
    p->plan.has_begun = true;
    p->plan.is_proved = p->plan.needs_no_engine = presolve(p);
    p->known.prover = p->plan.is_proved ? NO_ENGINE : p->known.prover;
    p->plan.is_proved |= !p->known.best && meanings_are_used_up(&p->known);
}

/* Goes on after the best graph has been excluded. */
static void seek_another(portfolio *p, const char *lack) {
    if (p->choice == CHOICE_SEARCH) {
        fault_raise(LTLEARN_BAD_INPUT, "the search engine %s; use --engine auto or sat", lack);
    }
    p->plan.is_proved = !p->known.best && meanings_are_used_up(&p->known);
    p->plan.needs_no_engine = false;
    p->plan.structure_effort = p->plan.structure_gains = p->plan.reviewed = 0;
    member_close(&p->members[ENGINE_STRUCTURE]);
    p->tempo = (pace){0};
}

/* ---- The refuter ---- */

/* The engines start again on the sample with its lessons, or else go on without the graph. */
static void retract(portfolio *p, size_t index) {
    incumbent *known = &p->known;
    bool has_lesson = refuter_has_news(known->refuter, 0);
    incumbent_retract(known, index, !has_lesson);
    if (!has_lesson) {
        close_side(p);
        seek_another(p, "takes no positive prefixes");
        return;
    }
    task job = known->main.job;
    member_close(&p->members[ENGINE_HEURISTIC]);
    portfolio_restart(p, &job);
    refuter_catch_up(known->refuter);
    p->tempo = (pace){0};
}

/* Shows it so many of the best graphs. False if it has refuted one. */
static bool review(portfolio *p, size_t count) {
    incumbent *known = &p->known;
    for (size_t i = 0; known->refuter && i < count && i < known->graphs.points.count; i++) {
        const solution *candidate = known->graphs.points.items[i].data;
        p->plan.reviewed = p->tempo.exact + p->tempo.heuristic;
        if (!candidate->is_approved && refuter_refutes(known->refuter, &candidate->graph.dag)) {
            retract(p, i);
            return false;
        }
        incumbent_approve(known, i);
    }
    return true;
}

/* ---- A run ---- */

static run_outcome conclude(portfolio *p) {
    const incumbent *known = &p->known;
    board *b = &p->known.main;
    /* Only the search says whether a first formula happens to be the best. */
    bool is_cut_short = b->job.any && known->best && !p->plan.needs_no_engine &&
                        (!program_is_empty(b->job.rules) || !is_searching(p) || b->lower < b->best);
    close_side(p);
    b->lower = known->best && !is_cut_short ? b->best : b->lower;
    return is_cut_short ? RUN_FOUND : RUN_PROVED;
}

run_outcome portfolio_run(portfolio *p, uint64_t enough) {
    incumbent *known = &p->known;
    if (p->given) {
        p->starts.count = 0;
        incumbent_list(known, p->given);
        p->given = NULL;
        seek_another(p, "gives only one formula");
    }
    for (;;) {
        if (!p->plan.has_begun) {
            begin(p);
        }
        if (p->starts.count && !p->plan.is_proved) {
            take_start(p);
            review(p, 1); /* before a cheaper graph that is false takes its place */
            continue;
        }
        known->main.enough = enough;
        if (p->plan.is_proved || incumbent_will_do(known)) {
            run_outcome outcome = conclude(p);
            if (review(p, 1)) {
                return outcome;
            }
        } else if (known->main.lower > enough) {
            return RUN_PAUSED;
        } else if (!review(p, schedule_reviews_due(p))) {
            p->early_refutations++;
        } else if (p->takes_any && known->best && known->best->is_approved) {
            close_side(p);
            return RUN_FOUND;
        } else {
            budget_poll();
            stop_if_futile(p);
            take_turn(p);
        }
    }
}

solution *portfolio_give(portfolio *p, bool is_optimal) {
    solution *found = incumbent_take(&p->known, is_optimal);
    p->given = found;
    return found;
}

void portfolio_init(portfolio *p) {
    for (engine_id id = 0; id < ENGINE_COUNT; id++) {
        p->stats[id].name = ENGINES[id]->name;
        p->stats[id].effort_unit = ENGINES[id]->effort_unit;
    }
}

/* The heuristic has a home of its own, so that it lasts through a restart. */
static void close_exact_members(portfolio *p) {
    for (engine_id id = 0; id < ENGINE_COUNT; id++) {
        if (id != ENGINE_HEURISTIC || !p->members[id].state) {
            p->members[id] = (member){ENGINES[id], &p->stats[id],
                                      .home = id == ENGINE_HEURISTIC ? p->parent : NULL};
        }
    }
    arena_free(p->known.main.memory);
    p->known.main.memory = NULL;
}

void portfolio_close(portfolio *p) {
    member_close(&p->members[ENGINE_HEURISTIC]);
    close_exact_members(p);
    if (p->known.refuter && p->known.lists) {
        incumbent_fall_back(&p->known);
    }
    arena_free(p->known.lists);
    p->known.lists = NULL;
}

void portfolio_restart(portfolio *p, const task *job) {
    close_exact_members(p);
    p->known.lists = p->known.lists ? p->known.lists : arena_child(p->parent);
    incumbent_restart(&p->known, job);
    p->plan = (schedule){.has_searched = p->known.main.excluded.count > 0};
}
