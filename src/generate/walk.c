/* Uniform traces from the automaton. It counts the accepting runs of each length from each state,
 * and takes each edge in proportion to the runs through it. Where that keeps giving known words,
 * the class is small, and all runs are listed. */
#include "base/budget.h"
#include "generate/automaton.h"

enum {
    PATIENCE = 64 /* known words in a row */
};

/* digits * 2^exponent, and 0 only if it is exactly that. A double would overflow, and may round
 * differently on another machine. The digits have their top bit set, unless the exponent is 0. */
typedef struct {
    uint32_t digits, exponent;
} big_count;

typedef struct {
    uint32_t edge, letter;
} choice;

/* One step of the run that is being listed. */
typedef struct {
    uint32_t state;
    choice next;
    uint32_t letter, border;
} frame;

typedef struct {
    collector *into;
    const backward_automaton *graph;
    big_count *runs;       /* by the steps left, then by state */
    VEC(uint32_t) lengths; /* those that have a run */
    VEC(uint32_t) unused;  /* the propositions that the formula lacks */
} walker;

static big_count rounded(uint64_t digits, uint32_t exponent) {
    uint32_t excess = digits >> 32 ? 32 - (uint32_t)__builtin_clzll(digits) : 0;
    return (big_count){(uint32_t)(digits >> excess), exponent + excess};
}

/* The count in units of 2^exponent, which is at least its own. */
static uint32_t in_units(big_count count, uint32_t exponent) {
    return exponent - count.exponent < 32 ? count.digits >> (exponent - count.exponent) : 0;
}

static big_count sum(big_count a, big_count b) {
    uint32_t exponent = a.exponent > b.exponent ? a.exponent : b.exponent;
    return rounded((uint64_t)in_units(a, exponent) + in_units(b, exponent), exponent);
}

static big_count *runs_from(const walker *w, uint32_t state, uint32_t steps) {
    return &w->runs[steps * w->graph->states.count + state];
}

/* The runs that read step `step` by this edge. */
static big_count runs_through(const walker *w, uint32_t edge, uint32_t step) {
    const backward_edge *e = &w->graph->edges.items[edge];
    big_count after = *runs_from(w, e->target, step);
    return rounded((uint64_t)after.digits * e->letter_count, after.exponent);
}

static void count_runs(arena *memory, walker *w) {
    const sample_order *order = w->into->order;
    size_t states = w->graph->states.count;
    w->runs = ARENA_ARRAY(memory, big_count, ((size_t)order->longest + 1) * states);
    for (uint32_t s = 0; s < states; s++) {
        runs_from(w, s, 0)->digits = w->graph->states.items[s].accepts;
    }
    for (uint32_t step = 0; step < order->longest; step++) {
        budget_poll();
        for (uint32_t s = 0; s < states; s++) {
            backward_state state = w->graph->states.items[s];
            big_count *total = runs_from(w, s, step + 1);
            for (uint32_t e = 0; e < state.edge_count; e++) {
                *total = sum(*total, runs_through(w, state.first_edge + e, step));
            }
        }
        if (step + 1 >= order->shortest && runs_from(w, 0, step + 1)->digits) {
            VEC_PUSH(memory, w->lengths, step + 1);
        }
    }
}

/* Writes the step into the draft, and returns the next state. */
static uint32_t follow(const walker *w, uint32_t step, choice taken) {
    const backward_edge *e = &w->graph->edges.items[taken.edge];
    for (size_t i = 0; i < w->graph->propositions.count; i++) {
        draft_set(w->into, step, w->graph->propositions.items[i],
                  e->letters[taken.letter] >> i & 1);
    }
    if (e->starts_loop) {
        w->into->loop = step;
    }
    return e->target;
}

static choice random_choice(const walker *w, uint32_t from, uint32_t step) {
    backward_state state = w->graph->states.items[from];
    big_count total = *runs_from(w, from, step + 1);
    uint32_t rest = random_below(&w->into->dice, total.digits);
    uint32_t edge = 0;
    for (uint32_t e = state.first_edge; e < state.first_edge + state.edge_count; e++) {
        uint32_t share = in_units(runs_through(w, e, step), total.exponent);
        /* What rounding leaves over goes to the last edge that has a share. */
        edge = share ? e : edge;
        if (rest < share) {
            break;
        }
        rest -= share;
    }
    return (choice){edge, random_below(&w->into->dice, w->graph->edges.items[edge].letter_count)};
}

static void take_random_runs(const walker *w) {
    collector *c = w->into;
    for (uint32_t known = 0; known < PATIENCE && !collector_is_full(c);) {
        draft_randomise(c, w->lengths.items[random_below(&c->dice, (uint32_t)w->lengths.count)]);
        for (uint32_t state = 0, step = c->length; step-- > 0;) {
            state = follow(w, step, random_choice(w, state, step));
        }
        known = collector_take(c) ? 0 : known + 1;
    }
}

/* Takes the draft with all values of the unused propositions. The collector is full long before the
 * counter could run out of bits. */
static void take_completions(const walker *w) {
    collector *c = w->into;
    size_t free_bits = w->unused.count * c->length;
    free_bits = free_bits < 63 ? free_bits : 63;
    for (uint64_t counter = 0; counter >> free_bits == 0 && !collector_is_full(c); counter++) {
        for (size_t i = 0; i < free_bits; i++) {
            draft_set(c, (uint32_t)(i % c->length), w->unused.items[i / c->length],
                      counter >> i & 1);
        }
        collector_take(c);
    }
}

/* Records the letter at this depth, with its border as in Knuth, Morris and Pratt's search. Returns
 * whether the letters so far are a shorter sequence repeated. */
static bool read_letter(frame *path, uint32_t depth, uint32_t letter) {
    uint32_t border = depth > 0 ? path[depth - 1].border : 0;
    while (border > 0 && path[border].letter != letter) {
        border = path[border - 1].border;
    }
    border += depth > 0 && path[border].letter == letter;
    path[depth].letter = letter;
    path[depth].border = border;
    return border > 0 && (depth + 1) % (depth + 1 - border) == 0;
}

/* Depth first, and only along edges that lead to acceptance. A loop that repeats a shorter one is
 * skipped, since the run that starts its loop at the last repeat has the same word. */
static void take_all_runs(const walker *w, uint32_t length, frame *path) {
    draft_randomise(w->into, length);
    path[0] = (frame){0};
    for (uint32_t frames = 1; frames > 0 && !collector_is_full(w->into);) {
        frame *top = &path[frames - 1];
        uint32_t step = length - frames;
        backward_state state = w->graph->states.items[top->state];
        if (top->next.edge == state.first_edge + state.edge_count) {
            frames--;
            continue;
        }
        const backward_edge *e = &w->graph->edges.items[top->next.edge];
        if (top->next.letter == e->letter_count || !runs_through(w, top->next.edge, step).digits) {
            top->next = (choice){top->next.edge + 1, 0};
            continue;
        }
        follow(w, step, top->next);
        bool repeats = read_letter(path, frames - 1, e->letters[top->next.letter++]);
        if (repeats && e->starts_loop && w->unused.count == 0) {
            continue;
        }
        if (step == 0) {
            take_completions(w);
        } else {
            uint32_t first_edge = w->graph->states.items[e->target].first_edge;
            path[frames++] = (frame){.state = e->target, .next = {first_edge, 0}};
        }
    }
}

static void take_the_rest(arena *memory, walker *w) {
    const sample_order *order = w->into->order;
    bool *used = ARENA_ARRAY(memory, bool, order->propositions);
    for (size_t i = 0; i < w->graph->propositions.count; i++) {
        used[w->graph->propositions.items[i]] = true;
    }
    for (uint32_t p = 0; p < order->propositions; p++) {
        if (!used[p]) {
            VEC_PUSH(memory, w->unused, p);
        }
    }
    frame *path = ARENA_ARRAY(memory, frame, order->longest);
    /* A lasso can be unrolled, so the greatest length has all words of the others. */
    size_t first = order->form == FORM_FINITE ? 0 : w->lengths.count - 1;
    for (size_t i = first; i < w->lengths.count && !collector_is_full(w->into); i++) {
        take_all_runs(w, w->lengths.items[i], path);
    }
}

bool walk_traces(collector *c) {
    arena *memory = arena_child(c->memory);
    walker w = {.into = c, .graph = automaton_build(memory, c->order, c->positive)};
    if (w.graph) {
        count_runs(memory, &w);
    }
    if (w.lengths.count > 0) {
        take_random_runs(&w);
        take_the_rest(memory, &w);
    }
    arena_free(memory);
    return w.graph != NULL;
}
