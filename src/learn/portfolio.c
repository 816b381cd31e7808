/* The schedule. Read take_turn first: it asks each engine whether it is due.
 *
 * For a first answer the search sets the pace, one size at a time. Before each slow size the
 * heuristics get a share of its effort, and under facts the SAT engine gets a turn too. For later
 * answers the SAT engine lists graphs, with help where most have nothing new to say. All shares are
 * counted work, so the answers depend neither on timing nor on the number of threads.
 *
 * There are two boards. An engine that heeds the whole task posts to the main one. One that ignores
 * facts and listed formulas posts to the side board, and the incumbent takes from there what
 * counts.
 */
#include "learn/portfolio.h"

#include "base/budget.h"
#include "search/effort.h"
#include "task/verify.h"

enum {
    FIRST_SAT_TURN = 1500, /* conflicts; enough for most tasks with few free nodes */
    LEAST_SAT_TURN = 100,
    QUICK_SIZES = 8, /* that the search gets through in less time than the least turn takes */

    SLOW_STEP = 4 * EFFORT_MILLISECOND,
    LONG_STEP = 500 * EFFORT_MILLISECOND,
    WIDE_GAP = 3, /* sizes between the bounds, with which a proof is unlikely after a long step */
    RESCUE_STEPS = 20, /* long ones, for the heuristics alone */

    /* About what the SAT engine spends on a graph: this, times the growth for each unit of size. */
    LEAST_CREDIT = 10000,
    CREDIT_GROWTH = 3,
    MOST_CREDIT = 1000000000
};

/* ---- When each engine is due ---- */

/* `--engine search` leaves out only the SAT engine. */
static bool takes_part(const portfolio *p, engine_id id) {
    return (p->choice == CHOICE_AUTO || (p->choice == CHOICE_SAT) == (id == ENGINE_SAT)) &&
           ENGINES[id]->accepts(&p->known.main.job);
}

/* The turns grow about as the search's steps do, which is faster with more operators. */
static int64_t sat_share(const board *side) {
    int64_t growth = 2 + __builtin_popcount(side->job.operators) / 3;
    int64_t effort = side->sizes_begun > QUICK_SIZES ? LEAST_SAT_TURN : 0;
    for (unsigned size = QUICK_SIZES;
         size < side->sizes_begun && effort < UNLIMITED_EFFORT / growth / growth; size++) {
        effort *= growth;
    }
    return effort;
}

/* 0 unless the heuristics are due. They get more while there is no formula or no proof in sight. */
static int64_t heuristic_share(const portfolio *p) {
    const board *side = &p->plan.side;
    int64_t step = (int64_t)member_forecast(&p->members[ENGINE_SEARCH]);
    if (step < SLOW_STEP || p->plan.heuristic_has_had_turn || !takes_part(p, ENGINE_HEURISTIC)) {
        return p->plan.rescue_effort;
    }
    bool is_urgent =
        side->best == NO_SIZE || (step >= LONG_STEP && side->best > side->lower + WIDE_GAP);
    return side->job.any ? 4 * step : step / (is_urgent ? 2 : 10);
}

/* Each graph with nothing new to say earns steps for enumeration, which is faster at those. */
static void earn_credit(portfolio *p, uint64_t graphs) {
    int64_t steps = LEAST_CREDIT * (int64_t)(graphs < MOST_CREDIT ? graphs : MOST_CREDIT);
    for (uint64_t i = 0; i < p->known.main.lower && steps < MOST_CREDIT; i++) {
        steps *= CREDIT_GROWTH;
    }
    p->plan.credit = p->plan.credit + steps < MOST_CREDIT ? p->plan.credit + steps : MOST_CREDIT;
}

static bool enumeration_is_due(portfolio *p) {
    const board *b = &p->known.main;
    if (!p->known.listed || !takes_part(p, ENGINE_ENUMERATION)) {
        return false;
    }
    if (b->job.max_errors >= MANY_ERRORS &&
        (p->plan.credited_size != b->lower || !p->plan.credit)) {
        /* In advance, since the SAT engine may never get to its first graph. */
        earn_credit(p, b->job.max_errors);
        p->plan.credited_size = b->lower;
    }
    return p->plan.credit &&
           member_forecast(&p->members[ENGINE_ENUMERATION]) <= (uint64_t)p->plan.credit;
}

/* ---- The side task ---- */

static void post_from_side(void *data, const syntax_graph *graph) {
    portfolio *p = data;
    board *side = &p->plan.side;
    incumbent_post_relaxed(&p->known, graph);
    side->best = formula_size(side->memory, &graph->dag, side->job.measure);
}

static void close_side_members(portfolio *p) {
    for (engine_id id = 0; id < ENGINE_COUNT; id++) {
        if (p->members[id].posts_to == &p->plan.side) {
            member_close(&p->members[id]);
        }
    }
}

static void close_side(portfolio *p) {
    close_side_members(p);
    arena_free(p->plan.side.memory);
    p->plan.side.memory = NULL;
    p->plan.aim = SIDE_NONE;
    p->plan.rescue_effort = 0;
    p->plan.sat_is_due = false;
}

static void open_side(portfolio *p, side_task aim) {
    p->plan.side =
        board_new(arena_child(p->known.main.memory), &p->known.main.job, post_from_side, p);
    p->plan.side.job.any &= aim == SIDE_SAME; /* otherwise its first formula may not count */
    p->plan.aim = aim;
    p->plan.heuristic_has_had_turn = false;
}

static void open_witness_side(void *data) {
    portfolio *p = data;
    open_side(p, SIDE_WITNESS);
    if (!witness_task(p->plan.side.memory, &p->plan.tried, p->known.listed, &p->known.main.job,
                      &p->plan.side.job)) {
        close_side(p);
    }
}

/* The SAT engine can do without a search that runs out of memory or refuses its task. But first, if
 * there is no formula, the heuristics go on alone, since they need far less memory. */
static void survive_side_fault(portfolio *p, const fault *caught, bool may_rescue) {
    schedule *plan = &p->plan;
    if (may_rescue && caught->code == LTLEARN_NO_MEMORY && plan->side.best == NO_SIZE) {
        close_side_members(p);
        plan->starvation = *caught;
        plan->rescue_effort = SLOW_STEP;
        return;
    }
    if (plan->aim == SIDE_SAME ||
        (caught->code != LTLEARN_NO_MEMORY && caught->code != LTLEARN_BAD_INPUT)) {
        fault_forward(caught);
    }
    witness_failed(&plan->tried, true);
    close_side(p);
}

static void aim_at_witness(portfolio *p) {
    fault caught;
    if (fault_guard(NULL, open_witness_side, p, &caught) != LTLEARN_OK) {
        survive_side_fault(p, &caught, false);
    }
}

/* ---- The turns ---- */

/* Of the search or the heuristics. False after a fault. */
static bool side_turn(portfolio *p, engine_id id, int64_t effort) {
    schedule *plan = &p->plan;
    uint64_t best = p->known.main.best;
    p->known.poster = id;
    fault caught;
    if (member_advance(&p->members[id], &plan->side, effort, &caught) != LTLEARN_OK) {
        survive_side_fault(p, &caught, !plan->rescue_effort);
        return false;
    }
    /* What the SAT engine has ruled out may prove a new formula best, at no further effort. */
    plan->sat_is_due = plan->aim == SIDE_RELAXATION && p->known.main.best < best;
    plan->sat_effort = 0;
    plan->heuristic_has_had_turn = id == ENGINE_HEURISTIC;
    return true;
}

static void heuristic_turn(portfolio *p) {
    schedule *plan = &p->plan;
    if (side_turn(p, ENGINE_HEURISTIC, heuristic_share(p)) && plan->rescue_effort) {
        plan->rescue_effort *= 4;
        if (plan->side.best != NO_SIZE ||
            plan->rescue_effort >= (int64_t)RESCUE_STEPS * LONG_STEP) {
            survive_side_fault(p, &plan->starvation, false);
        }
    }
}

static void search_turn(portfolio *p) {
    schedule *plan = &p->plan;
    unsigned sizes = plan->side.sizes_begun;
    if (!side_turn(p, ENGINE_SEARCH, UNLIMITED_EFFORT)) {
        return;
    }
    bool has_ended = p->members[ENGINE_SEARCH].has_ended;
    if (plan->aim == SIDE_WITNESS) {
        if (!incumbent_will_do(&p->known) &&
            (has_ended || plan->side.lower > witness_reach(&plan->tried, &p->known.main))) {
            witness_failed(&plan->tried, false);
            close_side(p);
        }
        return;
    }
    if (plan->side.lower > p->known.main.lower) {
        p->known.main.lower = plan->side.lower;
        p->known.prover = ENGINE_SEARCH;
    }
    if (plan->aim == SIDE_RELAXATION && plan->side.sizes_begun > sizes) {
        plan->sat_is_due = true;
        plan->sat_effort = sat_share(&plan->side);
    }
    if (has_ended && plan->aim == SIDE_RELAXATION && plan->side.best != NO_SIZE) {
        close_side(p);
    } else if (has_ended) {
        if (p->known.best && plan->side.best == NO_SIZE) {
            verify_reject("the engines disagree on whether anything fits");
        }
        plan->is_proved = true;
        p->known.prover = ENGINE_SEARCH;
    }
}

/* Of the SAT engine or enumeration. If the former runs out of memory beside the search, it starts
 * afresh when that has ended. */
static void main_turn(portfolio *p, engine_id id, int64_t effort) {
    incumbent *known = &p->known;
    member *m = &p->members[id];
    uint64_t lower = known->main.lower;
    known->poster = id;
    known->skipped = p->plan.sat_is_due = false;
    fault caught;
    ltlearn_result result = member_advance(m, &known->main, effort, &caught);
    p->plan.is_proved = m->has_ended && !known->skipped;
    known->prover = known->main.lower > lower || p->plan.is_proved ? id : known->prover;
    if (result == LTLEARN_NO_MEMORY && p->plan.aim == SIDE_RELAXATION) {
        member_close(m);
        p->plan.sat_waits = true;
    } else if (result != LTLEARN_OK) {
        fault_forward(&caught);
    } else if (known->skipped) {
        known->main.lower = task_has_objectives(&known->main.job) ? 0 : known->main.lower;
        earn_credit(p, 1);
    }
}

static void take_turn(portfolio *p) {
    schedule *plan = &p->plan;
    if (plan->sat_is_due && !plan->sat_waits) {
        main_turn(p, ENGINE_SAT, plan->sat_effort);
    } else if (heuristic_share(p)) {
        heuristic_turn(p);
    } else if (plan->aim != SIDE_NONE) {
        search_turn(p);
    } else if (p->known.listed && takes_part(p, ENGINE_SEARCH) &&
               witness_is_due(&plan->tried, p->known.listed, &p->known.main)) {
        aim_at_witness(p);
    } else if (enumeration_is_due(p)) {
        main_turn(p, ENGINE_ENUMERATION, plan->credit);
    } else {
        main_turn(p, ENGINE_SAT, UNLIMITED_EFFORT);
    }
}

/* ---- A run ---- */

/* Some tasks need no engine. */
static bool presolve(portfolio *p) {
    incumbent *known = &p->known;
    arena *scratch = arena_child(known->main.memory);
    known->poster = NO_ENGINE;
    p->obvious = unsat_if_obvious(known->kept, scratch, &known->main.job, &p->hints);
    syntax_graph unchanged;
    if (!p->obvious.message && p->hints.revising &&
        revision_is_needless(scratch, p->hints.revising, &known->main.job, &unchanged)) {
        incumbent_replace(known, &unchanged);
    }
    arena_free(scratch);
    return p->obvious.message || known->best;
}

static void begin_first_answer(portfolio *p) {
    board *b = &p->known.main;
    b->memory = arena_child(p->parent);
    p->plan.has_begun = true;
    p->plan.is_proved = presolve(p);
    p->known.prover = p->plan.is_proved ? NO_ENGINE : p->known.prover;
    if (takes_part(p, ENGINE_SEARCH)) {
        open_side(p, program_is_empty(b->job.rules) ? SIDE_SAME : SIDE_RELAXATION);
        p->plan.sat_is_due = p->plan.aim == SIDE_RELAXATION;
        p->plan.sat_effort = FIRST_SAT_TURN;
    }
}

static void begin_later_answer(portfolio *p) {
    if (!takes_part(p, ENGINE_SAT)) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "the search engine gives only one formula; use --engine auto or sat");
    }
    incumbent_list(&p->known, p->given);
    p->given = NULL;
    p->plan.is_proved = false;
}

run_outcome portfolio_run(portfolio *p, uint64_t enough) {
    incumbent *known = &p->known;
    board *b = &known->main;
    if (!p->plan.has_begun) {
        begin_first_answer(p);
    } else if (p->given) {
        begin_later_answer(p);
    }
    b->enough = enough;
    while (!p->plan.is_proved && !incumbent_will_do(known)) {
        if (b->lower > enough) {
            return RUN_PAUSED;
        }
        budget_poll();
        take_turn(p);
    }
    /* Only the search says whether a first formula happens to be the best. */
    bool is_cut_short = b->job.any && known->best && known->poster != NO_ENGINE &&
                        (p->plan.aim != SIDE_SAME || b->lower < b->best);
    close_side(p);
    b->lower = known->best && !is_cut_short ? b->best : b->lower;
    return is_cut_short ? RUN_FOUND : RUN_PROVED;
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

void portfolio_close(portfolio *p) {
    for (engine_id id = 0; id < ENGINE_COUNT; id++) {
        p->members[id] = (member){ENGINES[id], .stats = &p->stats[id]};
    }
    arena_free(p->known.main.memory);
    p->known.main.memory = NULL;
}

void portfolio_restart(portfolio *p, const task *job) {
    portfolio_close(p);
    uint64_t lower = p->known.main.lower;
    p->known.main = board_new(NULL, job, incumbent_post, &p->known);
    p->known.main.lower = lower;
    p->known.prover = lower ? p->known.prover : NO_ENGINE;
    p->plan = (schedule){0};
}
