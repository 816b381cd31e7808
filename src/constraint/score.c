/* A set is a row of bits, with the propositions first and the operator nodes after them, and a
 * binary relation is a row for each node. A formula's value is its *margin*: positive if it holds
 * and negative if not, by about the number of tuples that would have to change. */
#include "constraint/score.h"

#include <string.h>

#include "base/budget.h"
#include "constraint/arithmetic.h"
#include "constraint/evaluate.h"

#define INLINE static inline __attribute__((always_inline))

// NOLINTBEGIN(bugprone-macro-parentheses)
#define FOR_EACH_MEMBER(node, set, words)                                                          \
    for (size_t word_ = 0, node = 0; word_ < (words); word_++)                                     \
        for (uint64_t rest_ = (set)[word_];                                                        \
             rest_ && ((node) = 64 * word_ + (size_t)__builtin_ctzll(rest_), true);                \
             rest_ &= rest_ - 1)
// NOLINTEND(bugprone-macro-parentheses)

enum {
    MOST_NODES = 512,
    STEP_EFFORT = 10,
    REFERENCE_EFFORT = 200, /* for each node, and each fact or objective */
    POLL_EFFORT = 1 << 22
};

typedef struct {
    uint64_t *bits;
    int64_t number;
    uint64_t time; /* when it was computed or bound */
} slot;

struct scorer {
    arena *memory, *bit_memory;
    const rule_plan *plan;
    const syntax_graph *graph;
    slot *slots;
    size_t nodes, words, room; /* `room` is the words that `bits` allow for */
    uint32_t atom_of[MOST_NODES];
    uint64_t clock, loaded;
    uint64_t effort, next_poll;
};

static void refresh(scorer *s, uint32_t step);

INLINE const slot *value_of(scorer *s, uint32_t step) {
    uint32_t scope = s->plan->steps.items[step].scope;
    if (s->slots[step].time < (scope == NO_NODE ? s->loaded : s->slots[scope].time)) {
        refresh(s, step);
    }
    return &s->slots[step];
}

INLINE void insert(uint64_t *set, size_t node) {
    set[node / 64] |= (uint64_t)1 << node % 64;
}

INLINE void unite(uint64_t *set, const uint64_t *other, size_t words) {
    for (size_t w = 0; w < words; w++) {
        set[w] |= other[w];
    }
}

/* Adds what the relation makes of the set. */
INLINE void add_image(uint64_t *out, const uint64_t *set, const uint64_t *relation, size_t words) {
    FOR_EACH_MEMBER(node, set, words) {
        unite(out, relation + node * words, words);
    }
}

/* Not inlined, since its arrays would then be in every frame of the recursion. */
static __attribute__((noinline)) void relate_alike(const scorer *s, uint64_t *out) {
    const formula *f = &s->graph->dag;
    uint32_t spelling[MOST_NODES];
    uint32_t keys[MOST_NODES];
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        uint32_t left = node.op == OP_ATOM ? node.left : spelling[node.left];
        uint32_t right = node.right == NO_NODE ? 0 : spelling[node.right];
        bool swap = left > right && op_commutes(node.op);
        keys[i] =
            (node.op * MOST_NODES + (swap ? right : left)) * MOST_NODES + (swap ? left : right);
        for (spelling[i] = node.op == OP_ATOM ? i : 0; keys[spelling[i]] != keys[i];) {
            spelling[i]++;
        }
        insert(out + s->atom_of[spelling[i]] * s->words, s->atom_of[i]);
    }
    for (uint32_t i = 0; i < f->count; i++) {
        unite(out + s->atom_of[i] * s->words, out + s->atom_of[spelling[i]] * s->words, s->words);
    }
}

static void read_nodes(const scorer *s, const plan_step *step, uint64_t *out) {
    const formula *f = &s->graph->dag;
    unsigned side = step->kind == TERM_RIGHT;
    for (uint32_t i = 0; i < f->count; i++) {
        if (step->kind == TERM_OPERATOR && f->nodes[i].op == step->value) {
            insert(out, s->atom_of[i]);
        } else if (step->kind != TERM_OPERATOR && OPERATORS[f->nodes[i].op].arity > side) {
            insert(out + s->atom_of[i] * s->words, s->atom_of[node_operand(f->nodes[i], side)]);
        }
    }
}

static void insert_first(uint64_t *set, size_t count) {
    memset(set, 0xFF, count / 64 * sizeof *set);
    if (count % 64) {
        set[count / 64] = ((uint64_t)1 << count % 64) - 1;
    }
}

INLINE void read_graph(const scorer *s, const plan_step *step, uint64_t *out, size_t words) {
    if (step->kind == TERM_NAMED || step->kind == TERM_ROOT) {
        uint32_t node = step->kind == TERM_ROOT ? s->graph->dag.root : s->graph->named[step->value];
        if (node != NO_NODE) {
            insert(out, s->atom_of[node]);
        }
    } else if (step->kind == TERM_PROPOSITION) {
        insert(out, (size_t)step->value);
    } else if (step->kind == TERM_UNIV || (step->kind == TERM_OPERATOR && step->value == OP_ATOM)) {
        insert_first(out, step->kind == TERM_UNIV ? s->nodes : s->plan->rules->propositions);
    } else if (step->kind == TERM_IDEN || step->kind == TERM_ALIKE) {
        for (size_t node = 0; node < s->nodes; node++) {
            insert(out + node * words, node);
        }
        if (step->kind == TERM_ALIKE) {
            relate_alike(s, out);
        }
    } else if (step->kind != TERM_NONE) {
        read_nodes(s, step, out);
    }
}

/* Most relations lead only down the graph or only up, so that one pass in each direction does. */
INLINE void close_over(size_t nodes, uint64_t *out, const uint64_t *a, size_t words) {
    memcpy(out, a, nodes * words * sizeof *out);
    uint64_t grown = 1;
    for (bool upwards = true; grown; upwards = !upwards) {
        grown = 0;
        for (size_t i = 0; i < nodes; i++) {
            size_t at = (upwards ? i : nodes - 1 - i) * words;
            FOR_EACH_MEMBER(next, a + at, words) {
                for (size_t w = 0; w < words; w++) {
                    grown |= out[next * words + w] & ~out[at + w];
                    out[at + w] |= out[next * words + w];
                }
            }
        }
    }
}

INLINE void join(scorer *s, const plan_step *step, uint64_t *out, size_t words) {
    const uint64_t *a = value_of(s, step->a)->bits;
    const uint64_t *b = value_of(s, step->b)->bits;
    if (s->plan->steps.items[step->b].arity == 2) {
        for (size_t row = 0; row < (step->arity == 2 ? s->nodes : 1); row++) {
            add_image(out + row * words, a + row * words, b, words);
        }
        return;
    }
    s->effort += s->nodes * words;
    for (size_t node = 0; node < s->nodes; node++) {
        for (size_t w = 0; w < words; w++) {
            out[node / 64] |= (uint64_t)((a[node * words + w] & b[w]) != 0) << node % 64;
        }
    }
}

INLINE const slot *value_for(scorer *s, const plan_step *step, size_t node, size_t words) {
    slot *variable = &s->slots[step->c];
    memset(variable->bits, 0, words * sizeof *variable->bits);
    insert(variable->bits, node);
    variable->time = ++s->clock;
    return value_of(s, step->b);
}

/* The steps that add tuples to an empty relation. */
INLINE void gather(scorer *s, const plan_step *step, uint64_t *out, size_t words) {
    const uint64_t *a = value_of(s, step->a)->bits;
    if (step->kind == TERM_TRANSPOSE) {
        for (size_t row = 0; row < s->nodes; row++) {
            FOR_EACH_MEMBER(node, a + row * words, words) {
                insert(out + node * words, row);
            }
        }
        return;
    }
    FOR_EACH_MEMBER(node, a, words) {
        const slot *b =
            step->kind == TERM_PRODUCT ? value_of(s, step->b) : value_for(s, step, node, words);
        if (step->arity == 2) {
            unite(out + node * words, b->bits, words);
        } else if (b->number > 0) {
            insert(out, node);
        }
    }
}

INLINE void merge(scorer *s, const plan_step *step, uint64_t *out, size_t length) {
    const uint64_t *a = value_of(s, step->a)->bits;
    const uint64_t *b = value_of(s, step->b)->bits;
    uint64_t flip_a = all_bits(step->kind == TERM_UNION);
    uint64_t flip_b = all_bits(step->kind != TERM_INTERSECTION);
    for (size_t i = 0; i < length; i++) {
        out[i] = ((a[i] ^ flip_a) & (b[i] ^ flip_b)) ^ flip_a;
    }
}

INLINE uint32_t branch(scorer *s, const plan_step *step) {
    return value_of(s, step->a)->number > 0 ? step->b : step->c;
}

INLINE void compute_relation(scorer *s, const plan_step *step, uint64_t *out, size_t words) {
    size_t length = step->arity == 2 ? s->nodes * words : words;
    s->effort += length;
    switch (step->kind) {
    case TERM_UNION:
    case TERM_DIFFERENCE:
    case TERM_INTERSECTION:
        merge(s, step, out, length);
        return;
    case TERM_IF:
        memcpy(out, value_of(s, branch(s, step))->bits, length * sizeof *out);
        return;
    case TERM_CLOSURE:
        s->effort += 4 * length;
        close_over(s->nodes, out, value_of(s, step->a)->bits, words);
        return;
    default:
        break;
    }
    if (length == 1) {
        *out = 0;
    } else {
        memset(out, 0, length * sizeof *out);
    }
    if (step->kind == TERM_JOIN) {
        join(s, step, out, words);
    } else if (step->a) {
        gather(s, step, out, words);
    } else {
        read_graph(s, step, out, words);
    }
}

/* To break a conjunction it is enough to break one part, but to mend it takes all. */
INLINE int64_t both(int64_t a, int64_t b) {
    return a < 0 && b < 0 ? a + b : a < b ? a : b;
}

INLINE int64_t conjoin(scorer *s, const plan_step *step) {
    int64_t first = value_of(s, step->a)->number;
    return first < 0 && !step->is_wanted ? first : both(first, value_of(s, step->b)->number);
}

INLINE int64_t fold(scorer *s, const plan_step *step, size_t words) {
    int64_t total = step->kind == TERM_ALL ? MOST_NODES : 0;
    const uint64_t *domain = value_of(s, step->a)->bits;
    FOR_EACH_MEMBER(node, domain, words) {
        int64_t part = value_for(s, step, node, words)->number;
        total = step->kind == TERM_ALL ? both(total, part)
                                       : arithmetic_saturated(TERM_PLUS, total, part);
        if (total < 0 && step->kind == TERM_ALL && !step->is_wanted) {
            return total;
        }
    }
    return total;
}

INLINE int64_t count_tuples(scorer *s, uint32_t relation, size_t words) {
    const uint64_t *bits = value_of(s, relation)->bits;
    size_t length = s->plan->steps.items[relation].arity == 2 ? s->nodes * words : words;
    int64_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += bits[i] ? __builtin_popcountll(bits[i]) : 0;
    }
    return count;
}

/* The margin of a < b, kept small enough to be added up. */
INLINE int64_t margin_below(int64_t a, int64_t b) {
    int64_t gap = 0;
    if (__builtin_sub_overflow(b, a, &gap) || gap > MOST_NODES || gap < -MOST_NODES) {
        return a < b ? MOST_NODES : -MOST_NODES;
    }
    return gap > 0 ? gap : gap - 1;
}

INLINE int64_t compute_number(scorer *s, const plan_step *step, size_t words) {
    switch (step->kind) {
    case TERM_NUMBER:
        return step->value;
    case TERM_COUNT:
        return count_tuples(s, step->a, words);
    case TERM_NOT:
        return -value_of(s, step->a)->number;
    case TERM_AND:
        return conjoin(s, step);
    case TERM_LESS:
        return margin_below(value_of(s, step->a)->number, value_of(s, step->b)->number);
    case TERM_IF:
        return value_of(s, branch(s, step))->number;
    case TERM_TRUE:
        return MOST_NODES;
    case TERM_ALL:
    case TERM_SUM:
        return fold(s, step, words);
    default:
        return arithmetic_saturated(step->kind, value_of(s, step->a)->number,
                                    value_of(s, step->b)->number);
    }
}

INLINE void compute(scorer *s, uint32_t number, size_t words) {
    const plan_step *step = &s->plan->steps.items[number];
    if (step->arity) {
        compute_relation(s, step, s->slots[number].bits, words);
    } else {
        s->slots[number].number = compute_number(s, step, words);
    }
}

static void refresh(scorer *s, uint32_t step) {
    if (s->words == 1) {
        compute(s, step, 1); /* the compiler drops the loops over words */
    } else {
        compute(s, step, s->words);
    }
    s->slots[step].time = s->clock;
    s->effort += STEP_EFFORT;
    if (s->effort > s->next_poll) {
        s->next_poll = s->effort + POLL_EFFORT;
        budget_poll();
    }
}

scorer *scorer_new(arena *memory, const rule_plan *plan) {
    scorer *s = ARENA_NEW(memory, scorer);
    *s = (scorer){memory, .plan = plan, .slots = ARENA_ARRAY(memory, slot, plan->steps.count)};
    return s;
}

static void make_room(scorer *s) {
    arena_free(s->bit_memory);
    s->bit_memory = arena_child(s->memory);
    s->room = s->words;
    for (size_t i = 0; i < s->plan->steps.count; i++) {
        uint32_t arity = s->plan->steps.items[i].arity;
        size_t rows = arity == 2 ? 64 * s->room : arity;
        s->slots[i].bits = ARENA_ARRAY(s->bit_memory, uint64_t, rows * s->room);
    }
}

static bool is_planned(const scorer *s) {
    return s->plan->is_whole && s->nodes <= MOST_NODES;
}

void scorer_load(scorer *s, const syntax_graph *graph) {
    const formula *f = &graph->dag;
    uint32_t next = s->plan->rules->propositions;
    s->graph = graph;
    s->nodes = next + formula_operator_nodes(f);
    s->words = (s->nodes + 63) / 64;
    s->loaded = ++s->clock;
    if (!is_planned(s)) {
        const program *rules = s->plan->rules;
        s->effort += s->nodes *
                     (REFERENCE_EFFORT * (rules->facts.count + rules->objectives.count) + f->count);
        return;
    }
    for (uint32_t i = 0; i < f->count; i++) {
        s->atom_of[i] = f->nodes[i].op == OP_ATOM ? f->nodes[i].left : next++;
    }
    if (s->words > s->room) {
        make_room(s);
    }
}

int64_t scorer_violation(scorer *s, int64_t enough) {
    const program *rules = s->plan->rules;
    if (!is_planned(s)) {
        uint32_t broken = program_first_failure(s->memory, rules, s->graph);
        return broken == NOT_FOUND ? 0 : (int64_t)(rules->facts.count - broken);
    }
    int64_t violation = 0;
    for (size_t i = 0; i < rules->facts.count && violation <= enough; i++) {
        int64_t margin = value_of(s, s->plan->facts[i])->number;
        violation -= margin < 0 ? margin : 0;
    }
    return violation;
}

void scorer_costs(scorer *s, int64_t *costs) {
    const program *rules = s->plan->rules;
    if (!is_planned(s)) {
        program_costs(s->memory, rules, s->graph, costs);
        return;
    }
    memset(costs, 0, rules->priorities.count * sizeof *costs);
    for (size_t i = 0; i < rules->objectives.count; i++) {
        const objective *goal = &rules->objectives.items[i];
        int64_t amount = value_of(s, s->plan->amounts[i])->number;
        costs[goal->level] += goal->maximise ? -amount : amount;
    }
}

uint64_t scorer_effort(const scorer *s) {
    return s->effort;
}
