#include "sat/maxsat.h"

#include <stdlib.h>

#include "eval/noise.h"
#include "sat/counter.h"
#include "sat/size.h"

enum {
    MOST_CLAUSES = 20000000, /* about 400 MB of text */
    MOST_SUBTOTALS = MOST_CLAUSES / 4
};

static noreturn void refuse_size(uint32_t bound) {
    fault_raise(LTLEARN_BAD_INPUT,
                "with a bound of %u the wcnf would have over %d million clauses; set a smaller "
                "bound with --max-nodes, or give fewer traces",
                bound, MOST_CLAUSES / 1000000);
}

static noreturn void refuse_weights(void) {
    fault_raise(LTLEARN_BAD_INPUT, "the weights of the wcnf would not fit in 63 bits; use fewer "
                                   "priorities, or set a smaller bound with --max-nodes");
}

typedef struct {
    maxsat *instance;
    const task *job;
    VEC(int8_t) signs; /* by variable: its sign in the clause being added, or 0 */
} builder;

static void know_variable(builder *b, int32_t x) {
    while (b->signs.count <= (size_t)abs(x)) {
        VEC_PUSH(b->instance->memory, b->signs, 0);
    }
    b->instance->variables = (int32_t)b->signs.count - 1;
}

/* The format wants the variables of a clause distinct, and some solvers want one at least. */
static void add_hard(void *data, const int32_t *clause, size_t count) {
    builder *b = data;
    maxsat *m = b->instance;
    if (count == 0) {
        add_hard(b, (const int32_t[]){1}, 1);
        add_hard(b, (const int32_t[]){-1}, 1);
        return;
    }
    size_t start = m->hard.count;
    bool always_holds = false;
    for (size_t i = 0; i < count; i++) {
        know_variable(b, clause[i]);
        int8_t *seen = &b->signs.items[abs(clause[i])];
        always_holds |= (int64_t)*seen * clause[i] < 0;
        if (!*seen) {
            *seen = clause[i] > 0 ? 1 : -1;
            VEC_PUSH(m->memory, m->hard, clause[i]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        b->signs.items[abs(clause[i])] = 0;
    }
    if (always_holds) {
        m->hard.count = start;
        return;
    }
    VEC_PUSH(m->memory, m->hard, 0);
    if (++m->hard_count > MOST_CLAUSES) {
        refuse_size(b->job->max_nodes);
    }
}

/* One unit of a level outweighs all that the lower levels can add up to. */
static void add_soft(builder *b) {
    maxsat *m = b->instance;
    size_t level = b->job->rules->priorities.count;
    m->digits = ARENA_ARRAY(m->memory, cost_digit, level);
    m->top = 1;
    while (level-- > 0) {
        const linear *sum = &m->clauses->levels[level].sum;
        cost_digit digit = {m->top, linear_greatest(sum) - sum->least + 1, sum->least};
        if (__builtin_mul_overflow(digit.unit, digit.radix, &m->top)) {
            refuse_weights();
        }
        m->digits[level] = digit;
        for (size_t i = 0; i < sum->addends.count; i++) {
            addend next = sum->addends.items[i];
            int32_t wanted = circuit_export(m->clauses->gates, -next.counted);
            know_variable(b, wanted);
            VEC_PUSH(m->memory, m->soft, (soft_clause){wanted, digit.unit * next.weight});
        }
    }
}

static void check_bound(const task *job) {
    if (job->max_nodes == NO_BOUND) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "a wcnf needs a bound on the operator nodes; set one with --max-nodes");
    }
    if (job->measure == SIZE_TREE && slots_bound(job) >= TREE_SIZE_BITS) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "with --size tree, the weights of a wcnf allow a bound of at most %d; set a "
                    "smaller one with --max-nodes",
                    TREE_SIZE_BITS - 1);
    }
    uint64_t steps = 0;
    for (size_t i = 0; i < job->traces->traces.count; i++) {
        steps += job->traces->traces.items[i].length;
    }
    if (encoding_estimate(job, slots_bound(job), steps) > MOST_CLAUSES) {
        refuse_size(job->max_nodes);
    }
}

static void encode_rules(void *data) {
    builder *b = data;
    uint32_t bound = slots_bound(b->job);
    uint32_t named = (uint32_t)b->job->rules->named.count;
    if (named > bound) {
        add_hard(b, NULL, 0);
    }
    b->instance->clauses = encoding_new(b->instance->memory, (clause_sink){add_hard, b}, b->job,
                                        named > bound ? named : bound, GRAPH_AT_MOST);
}

static void add_traces(const maxsat *m, const task *job) {
    noise_budget noise = noise_budget_new(m->memory, job->traces, job->max_errors);
    sequential_counter errors = counter_new(m->memory, m->clauses->gates, noise.slack);
    size_t subtotals = 0;
    for (uint32_t i = 0; i < job->traces->traces.count; i++) {
        if (noise.weights[i]) {
            counter_add(&errors, encoding_misclassifies(m->clauses, i), noise.weights[i]);
            subtotals += errors.row.count;
        }
        if (subtotals > MOST_SUBTOTALS) {
            fault_raise(LTLEARN_BAD_INPUT,
                        "counting the errors would make the wcnf too large; set a smaller "
                        "--max-errors, or give fewer traces");
        }
    }
}

const maxsat *maxsat_new(arena *memory, const task *job) {
    check_bound(job);
    maxsat *m = ARENA_NEW(memory, maxsat);
    m->memory = memory;
    builder *b = ARENA_NEW(memory, builder);
    *b = (builder){.instance = m, .job = job};
    know_variable(b, 1);
    fault caught;
    ltlearn_result result = fault_guard(NULL, encode_rules, b, &caught);
    if (result == LTLEARN_BAD_INPUT && m->hard_count <= MOST_CLAUSES) {
        fault_raise(result, "%s\nthe bound is %u; a smaller --max-nodes may help", caught.message,
                    job->max_nodes);
    }
    if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
    add_soft(b);
    add_traces(m, job);
    return m;
}

size_t maxsat_first_broken(const maxsat *instance, const bool *values) {
    const int32_t *next = instance->hard.items;
    for (size_t number = 1; number <= instance->hard_count; number++, next++) {
        bool holds = false;
        for (; *next; next++) {
            holds |= literal_holds(values, *next);
        }
        if (!holds) {
            return number;
        }
    }
    return 0;
}

int64_t maxsat_cost(const maxsat *instance, const bool *values) {
    int64_t cost = 0;
    for (size_t i = 0; i < instance->soft.count; i++) {
        soft_clause soft = instance->soft.items[i];
        cost += literal_holds(values, soft.wanted) ? 0 : soft.weight;
    }
    return cost;
}

static bool variable_holds(void *values, int32_t variable) {
    return (*(const bool **)values)[variable];
}

syntax_graph maxsat_graph(arena *memory, const maxsat *instance, const bool *values) {
    syntax_graph graph;
    slots_decode(memory, instance->clauses->graph, (assignment){variable_holds, (void *)&values},
                 &graph);
    return graph;
}
