/* Read schedule_next first: it asks each engine whether it is due.
 *
 * For a first answer the search rules out one size after another, and under facts the SAT engine
 * gets a turn before each. Where the search has no part, the SAT engine does the proving. For later
 * answers it lists graphs, with help where most have nothing new to say. In between, the heuristic
 * gets the share that pace.c gives it. All shares are counted work, so the answers depend neither
 * on timing nor on the number of threads. */
#include "learn/schedule.h"

#include "sat/sat.h"

enum {
    FIRST_SAT_TURN = 1500, /* conflicts; enough for most tasks with few free nodes */
    LEAST_SAT_TURN = 100,
    QUICK_SIZES = 8, /* that the search gets through in less time than the least turn takes */
    FIRST_STRUCTURE_TURN = 5000000,
    HEAVY_OPENING = 4000000,
    REVIEW_WAIT = 50000000, /* about nanoseconds */
    SLOW_REVIEW_WAIT = 500000000,
    EASY_NODES = 24,
    DOUBLING_REFUTATIONS = 32 /* so many add the first wait once more */
};

/* `--engine search` leaves out only the SAT engine. */
static bool takes_part(const portfolio *p, engine_id id) {
    bool is_chosen =
        p->choice == CHOICE_HEURISTIC
            ? id == ENGINE_HEURISTIC
            : p->choice == CHOICE_AUTO || (p->choice == CHOICE_SAT) == (id == ENGINE_SAT);
    const engine *kind = ENGINES[id];
    return is_chosen && !p->plan.is_out[id] &&
           (!kind->accepts || kind->accepts(&p->known.main.job));
}

/* Under objectives, a bound on the size is of use only once they are met. Even then it is far too
 * low if nodes have names, as in a repair. */
static bool search_takes_part(const portfolio *p) {
    const task *job = &p->known.main.job;
    return !p->plan.has_searched && takes_part(p, ENGINE_SEARCH) &&
           incumbent_size_decides(&p->known) &&
           !(task_has_objectives(job) && job->rules->named.count);
}

/* Without rules, the search proves the first answer alone. */
static bool sat_takes_part(const portfolio *p) {
    const board *b = &p->known.main;
    return takes_part(p, ENGINE_SAT) &&
           (p->choice == CHOICE_SAT || b->excluded.count || !program_is_empty(b->job.rules));
}

/* Beside the search, the turns grow about as its steps do, which is faster with more operators. */
int64_t schedule_sat_share(const board *side) {
    int64_t growth = 2 + __builtin_popcount(side->job.operators) / 3;
    int64_t effort = side->sizes_begun > QUICK_SIZES ? LEAST_SAT_TURN : 0;
    for (unsigned size = QUICK_SIZES;
         size < side->sizes_begun && effort < UNLIMITED_EFFORT / growth / growth; size++) {
        effort *= growth;
    }
    return effort;
}

/* The first turn, and without the search all others. Each pause loses a little. */
static int64_t sat_turn(const portfolio *p) {
    if (!takes_part(p, ENGINE_HEURISTIC)) {
        return UNLIMITED_EFFORT;
    }
    return (search_takes_part(p) ? 1 : 2) * (int64_t)FIRST_SAT_TURN +
           (int64_t)(p->tempo.exact / ENGINES[ENGINE_SAT]->unit_nanoseconds / 2);
}

/* Most graphs of a later answer have nothing new to say, and enumeration is faster at those. It
 * takes over a size once that costs no more than the SAT engine has spent. */
static int64_t enumeration_share(const portfolio *p) {
    uint64_t steps = p->plan.listing_effort / ENGINES[ENGINE_ENUMERATION]->unit_nanoseconds;
    bool is_due = p->known.listed && takes_part(p, ENGINE_ENUMERATION) &&
                  member_forecast(&p->members[ENGINE_ENUMERATION]) <= steps;
    return is_due ? (int64_t)steps : 0;
}

/* It starts afresh in each turn, so it waits until the others have caught up with twice as much. */
static int64_t structure_share(const portfolio *p) {
    uint64_t share = FIRST_STRUCTURE_TURN + (p->tempo.exact + p->tempo.heuristic) / 2;
    bool is_due =
        takes_part(p, ENGINE_STRUCTURE) && (p->known.listed || !p->known.main.excluded.count) &&
        !member_forecast(&p->members[ENGINE_STRUCTURE]) && share >= 2 * p->plan.structure_effort &&
        (p->plan.structure_effort || p->known.gains >= p->plan.structure_gains);
    return is_due ? (int64_t)share : 0;
}

bool schedule_has_prover(const portfolio *p) {
    return search_takes_part(p) || sat_takes_part(p);
}

/* The size at which the proof is likely to end. */
static uint64_t final_size(const incumbent *known) {
    const board *b = &known->main;
    if (known->best) {
        /* Of a tradeoff, it is the last graph that is hard to prove. */
        const solution *aim =
            known->graphs.points.items[b->job.tradeoff ? known->graphs.points.count - 1 : 0].data;
        return aim->size;
    }
    return b->excluded.count ? b->lower + 2 : task_greatest_size(&b->job, b->job.max_nodes);
}

outlook schedule_outlook(const portfolio *p) {
    const board *b = &p->known.main;
    bool sat_is_first = sat_takes_part(p) && !p->members[ENGINE_SAT].state;
    uint64_t size = final_size(&p->known);
    bool is_steady = search_takes_part(p);
    uint64_t opening = sat_opening_effort(&b->job);
    bool is_heavy = !is_steady && opening > HEAVY_OPENING;
    uint64_t first_turn =
        is_heavy ? (uint64_t)sat_turn(p) * ENGINES[ENGINE_SAT]->unit_nanoseconds : 0;
    return (outlook){sat_is_first ? opening + first_turn
                                  : member_forecast(&p->members[ENGINE_SEARCH]),
                     size > b->lower ? size - b->lower : 0,
                     is_steady,
                     is_heavy,
                     p->known.best != NULL,
                     b->job.any};
}

static uint64_t heuristic_share(const portfolio *p) {
    if (!takes_part(p, ENGINE_HEURISTIC)) {
        return 0;
    }
    return schedule_has_prover(p) && !p->plan.heuristic_is_due
               ? pace_share(&p->tempo, schedule_outlook(p))
               : pace_longest_turn(&p->tempo);
}

turn schedule_next(const portfolio *p) {
    const schedule *plan = &p->plan;
    bool sat_is_due = sat_takes_part(p) && (plan->sat_is_due || !p->members[ENGINE_SAT].state);
    int64_t sat_effort = p->members[ENGINE_SAT].state ? plan->sat_effort : sat_turn(p);
    int64_t share = structure_share(p);
    if (share) {
        return (turn){ENGINE_STRUCTURE, share};
    }
    share = (int64_t)heuristic_share(p);
    if (share && !(sat_is_due && !sat_effort)) {
        return (turn){ENGINE_HEURISTIC, share};
    }
    if (sat_is_due) {
        return (turn){ENGINE_SAT, sat_effort};
    }
    if (search_takes_part(p)) {
        return (turn){ENGINE_SEARCH, UNLIMITED_EFFORT};
    }
    share = enumeration_share(p);
    if (share) {
        return (turn){ENGINE_ENUMERATION, share};
    }
    return (turn){sat_takes_part(p) ? ENGINE_SAT : NO_ENGINE, sat_turn(p)};
}

/* A limit gives only a graph that the refuter has seen, so that cannot wait for a long proof. But a
 * refutation restarts the proof, and so the wait grows with each. A large graph waits longer, since
 * it is hard to decide, and the heuristic will mostly shrink it. */
size_t schedule_reviews_due(const portfolio *p) {
    const front *graphs = &p->known.graphs;
    if (!p->known.refuter || !p->known.best) {
        return 0;
    }
    double wait = (p->has_checker ? SLOW_REVIEW_WAIT : REVIEW_WAIT) *
                  (1 + (double)p->early_refutations / DOUBLING_REFUTATIONS);
    double planned =
        (double)(p->tempo.exact + p->tempo.heuristic) + (double)schedule_outlook(p).next;
    bool has_stalled = pace_has_stalled(&p->tempo);
    if (planned - (double)p->plan.reviewed < wait && !has_stalled) {
        return 0;
    }
    size_t due = 0;
    for (; due < (graphs->job->tradeoff ? graphs->points.count : 1); due++) {
        double bulk = (double)graphs->points.items[due].graph.dag.count / EASY_NODES;
        if (planned < wait * bulk * bulk && !(has_stalled && !due)) {
            break;
        }
    }
    return due;
}
