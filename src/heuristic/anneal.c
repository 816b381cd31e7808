#include "heuristic/anneal.h"

#include "base/budget.h"
#include "heuristic/chain.h"
#include "heuristic/lexicase.h"
#include "heuristic/moves.h"

enum {
    STEP_EFFORT = 40,
    POLL_EFFORT = 1 << 20,
    SHARING_STEPS = 128,   /* between tries of the other way to lay the graph out */
    ADJUSTING_STEPS = 256, /* between changes of the prices */
    NAMING_STEPS = 4,      /* for each name and each symbol */
    SPARE_SYMBOLS = 20,    /* of patience, so that a small formula gets some */
    MOST_GROWTH = 1024     /* in symbols, which sharing could otherwise double at no cost */
};

/* Each round draws its settings from these ranges. No one value is best for all tasks, and the ends
 * matter little. */
static const range TEMPERATURES = {SYMBOL_PRICE / 2, SYMBOL_PRICE};
static const range GUIDANCES = {48, 256};
static const range PATIENCES = {100, 1000};

struct annealing {
    const landscape *land;
    findings *out;
    rng dice;
    forest trees;
    layout graphs;
    mover moves;
    tariff prices;
    selector *select;

    int64_t temperature;
    uint32_t guidance;     /* of 256 holes, so many are filled by selection */
    uint64_t target;       /* errors */
    uint64_t naming_steps; /* the first so many only seek names for the nodes */
    uint64_t patience;     /* steps without a gain, for each symbol */

    appraisal now, next;
    reporter news;

    uint64_t steps, last_gain, charged;
};

static uint32_t roll(annealing *a, uint32_t faces) {
    return random_below(&a->dice, faces);
}

/* ---- A step ---- */

static void accept(annealing *a) {
    appraisal old = a->now;
    a->now = a->next;
    a->next = old;
    mover_take_names(&a->moves, &a->graphs);
    tree_hold(a->now.root);
    forest_sweep(&a->trees);
    if (old.root) {
        tree_release(&a->trees, old.root);
    }
    if (report(&a->news, &a->now) && a->steps > a->last_gain) {
        a->last_gain = a->steps;
    }
}

/* About -ln(u) times the temperature, for a uniform u: what Metropolis's rule lets a move cost. */
static int64_t draw_tolerance(annealing *a) {
    uint64_t bits = random_next(&a->dice) | 1;
    int zeros = __builtin_clzll(bits);
    int64_t log2 = 256 * ((int64_t)zeros + 1) - (int64_t)(bits << zeros >> 55 & 255);
    return a->temperature * log2 * 177 >> 16;
}

/* The rules take far longer to evaluate than the traces, so only now and then is a move taken to
 * gain on them before they are asked. */
static int64_t draw_hope(annealing *a) {
    const program *rules = a->land->plan->rules;
    if ((!a->prices.score && !a->now.violation) || roll(a, 4)) {
        return 0;
    }
    int64_t unit = a->prices.level_prices[roll(a, (uint32_t)rules->priorities.count)];
    return a->now.violation * a->prices.violation_price +
           (rules->objectives.count ? unit * (1 + roll(a, 2)) : 0);
}

/* A hopeful guess at the price of how much larger the draft's graph is than the present one. */
static int64_t growth_price(const annealing *a, const tree *draft) {
    int64_t growth = (int64_t)draft->symbols - a->now.root->symbols;
    bool may_share = a->land->known->job.measure != SIZE_TREE;
    return SYMBOL_PRICE * (growth - (may_share ? (int64_t)a->moves.shared + (growth > 2) : 0));
}

/* Mostly a light one. */
static tree *any_filler(annealing *a, uint32_t heaviest) {
    const training *data = &a->land->data;
    uint32_t weight = roll(a, heaviest + 1);
    weight = roll(a, weight + 1);
    return weight ? moves_spell(&a->moves,
                                &data->library.entries.items[roll(a, data->ends.items[weight])])
                  : any_atom(&a->moves);
}

static tree *fill_hole(annealing *a, tree *draft, int64_t allowance) {
    uint32_t weights = (uint32_t)a->land->data.ends.count;
    uint32_t heaviest = roll(a, weights + 1);
    heaviest = heaviest < weights ? heaviest : weights - 1;
    tree *filler = NULL;
    if (roll(a, 256) < a->guidance) {
        const entry *chosen = selector_choose(
            a->select, draft, (selection_terms){a->now.wrong, heaviest, SYMBOL_PRICE, allowance});
        filler = chosen ? moves_spell(&a->moves, chosen) : NULL;
    } else {
        filler = any_filler(a, heaviest);
    }
    return filler ? tree_fill(&a->trees, draft, filler) : NULL;
}

/* The cheap tests come first: the size, the traces, and then the rules. */
static void step(annealing *a) {
    tree *draft =
        (a->steps < a->naming_steps ? moves_rename : moves_propose)(&a->moves, a->now.root);
    if (!draft) {
        return;
    }
    int64_t most = a->now.error_energy + a->now.syntax_energy + draw_tolerance(a);
    int64_t allowance = most - a->now.syntax_energy + draw_hope(a);
    if (draft->has_hole && growth_price(a, draft) <= allowance) {
        draft = fill_hole(a, draft, allowance - growth_price(a, draft));
    }
    a->next.root = draft;
    if (draft && growth_price(a, draft) <= allowance &&
        tariff_classify(&a->prices, &a->next, &a->now, allowance - growth_price(a, draft)) &&
        tariff_appraise(&a->prices, &a->next, most - a->next.error_energy)) {
        accept(a);
    }
}

/* Equal subformulas are best made one node, unless the facts forbid that. */
static void try_other_sharing(annealing *a) {
    a->graphs.merges = !a->graphs.merges;
    a->next.root = a->now.root;
    tariff_classify(&a->prices, &a->next, &a->now, INT64_MAX / 2);
    if (tariff_appraise(&a->prices, &a->next, a->now.syntax_energy)) {
        accept(a);
    } else {
        a->graphs.merges = !a->graphs.merges;
    }
}

/* ---- A round ---- */

static void charge(annealing *a) {
    uint64_t effort = a->trees.effort + STEP_EFFORT * a->steps +
                      (a->prices.score ? scorer_effort(a->prices.score) : 0);
    budget_poll_between(a->charged / (POLL_EFFORT / POLL_BYTES),
                        effort / (POLL_EFFORT / POLL_BYTES));
    a->out->effort += effort - a->charged;
    a->charged = effort;
}

static void equip(annealing *a, arena *memory, bool is_polishing) {
    const landscape *land = a->land;
    const task *job = &land->known->job;
    a->trees = (forest){memory, land->data.batch, .operators = job->operators};
    forest_open(&a->trees);
    a->trees.most_symbols = land->most_symbols;
    a->graphs = (layout){&a->trees, job->rules, .merges = true};
    mover_open(&a->moves, &a->trees, &a->dice, &land->shape, &land->data, land->plan);
    if (land->known->starts.count && land->known->starts.items[0].named) {
        mover_take_originals(&a->moves, land->known->starts.items);
    }
    scorer *score = program_is_empty(job->rules) ? NULL : scorer_new(memory, land->plan);
    a->prices = (tariff){land->known, &a->graphs, score, .batch = land->data.batch};
    tariff_open(&a->prices, &a->dice, is_polishing);
    a->select = selector_new(&a->trees, &land->data, &a->prices.priced, &a->dice);
    a->now = appraisal_new(&a->prices);
    a->next = appraisal_new(&a->prices);
    a->news =
        (reporter){land, a->out, &a->prices, .gains = archive_new_stones(&land->starts, memory)};
    a->temperature = draw_from(&a->dice, TEMPERATURES);
    a->guidance = (uint32_t)draw_from(&a->dice, GUIDANCES);
    a->patience = (uint64_t)draw_from(&a->dice, PATIENCES);
    a->target = archive_draw_target(&land->starts, &a->dice, land->unavoidable);
    a->trees.effort = 10000 + 4 * (uint64_t)land->data.batch->lanes;
}

static tree *first_formula(annealing *a, origin from) {
    const training *data = &a->land->data;
    ltl_node atom = {OP_ATOM, data->library.entries.items[0].atom, NO_NODE};
    tree *loaded = layout_load(
        &a->graphs, from.graph ? from.graph : &(syntax_graph){.dag = {&atom, 1, 0}}, roll(a, 2));
    if (from.graph || !loaded) {
        return loaded;
    }
    return from.chain_effort ? chain_search(&a->trees, data, from.chain_attempt, from.chain_effort)
                             : mover_sprout(&a->moves);
}

annealing *anneal_open(arena *memory, const landscape *land, uint64_t seed, origin from,
                       findings *out) {
    const syntax_graph *start = from.graph;
    annealing *a = ARENA_NEW(memory, annealing);
    a->land = land;
    a->out = out;
    a->dice = (rng){seed};

    equip(a, memory, start != NULL);
    a->next.root = first_formula(a, from);
    if (a->next.root) {
        a->naming_steps = start && start->named ? 0
                                                : NAMING_STEPS * land->plan->rules->named.count *
                                                      a->next.root->symbols;
        a->last_gain = a->naming_steps;
        if (a->next.root->symbols + MOST_GROWTH < land->most_symbols) {
            a->trees.most_symbols = a->next.root->symbols + MOST_GROWTH;
        }
        tariff_classify(&a->prices, &a->next, &a->now, INT64_MAX / 2);
        tariff_appraise(&a->prices, &a->next, INT64_MAX / 2);
        accept(a);
    }
    charge(a);
    return a;
}

static bool has_ended(const annealing *a) {
    return !a->now.root ||
           a->steps > a->last_gain + a->patience * (a->now.root->symbols + SPARE_SYMBOLS);
}

bool anneal_run(annealing *a, uint64_t until) {
    while (!has_ended(a) && a->out->effort < until && !a->out->is_stuck) {
        (a->land->plan->rules->facts.count && a->steps % SHARING_STEPS == 0 ? try_other_sharing
                                                                            : step)(a);
        forest_sweep(&a->trees);
        if (++a->steps % ADJUSTING_STEPS == 0) {
            tariff_adjust(&a->prices, &a->now,
                          report_likely_errors(&a->news, &a->now) <= a->target);
            report_forget(&a->news);
        }
        charge(a);
    }
    return has_ended(a);
}

const syntax_graph *anneal_graph(annealing *a) {
    return a->now.root ? layout_graph(&a->graphs, a->now.root) : NULL;
}
