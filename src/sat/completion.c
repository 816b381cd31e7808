#include "sat/completion.h"

#include "constraint/deduce.h"
#include "sat/counter.h"
#include "sat/semantics.h"
#include "sat/views.h"

/* A cell is the value of one node at one step, or one gate of the count of errors. */
enum {
    CELLS_PER_WORK = 16,
    MOST_CELLS = 1 << 21,
    LISTING_EFFORT = 4000,
    MOST_LISTED = 1024
};

/* What stays the same from one trace to the next. */
typedef struct {
    slot operation;
    literal *proposition; /* which one the node is */
    literal *by_view;     /* of a hole; 0 until needed */
} node_choice;

typedef struct {
    arena *memory;
    const task *job;
    outline shape;
    uint32_t traces, steps; /* that are taken */
    size_t view_count;
    solver *solving;
    circuit *gates;
    node_choice *choices;
    literal *counts; /* by trace: whether an error on it counts */
    int64_t effort, calls;
} completion;

static void take_traces(completion *c) {
    uint64_t left =
        c->effort < MOST_CELLS / CELLS_PER_WORK ? (uint64_t)c->effort * CELLS_PER_WORK : MOST_CELLS;
    for (; c->traces < c->job->traces->traces.count && c->job->max_errors < left; c->traces++) {
        uint32_t length = c->job->traces->traces.items[c->traces].length;
        uint64_t cells = (uint64_t)length * c->shape.count + c->job->max_errors;
        if (cells > left) {
            return;
        }
        left -= cells;
        c->steps += length;
    }
}

static node_choice choose(const completion *c, outline_node node) {
    node_choice made = {0};
    if (!node.operators) {
        made.by_view = ARENA_ARRAY(c->memory, literal, c->view_count);
    } else if (node.operators == OP_BIT(OP_ATOM)) {
        uint32_t count = sample_propositions(c->job->traces);
        made.proposition = ARENA_ARRAY(c->memory, literal, count);
        for (uint32_t p = 0; p < count; p++) {
            bool allowed = !node.propositions || node.propositions[p];
            made.proposition[p] = allowed ? circuit_input(c->gates) : LIT_FALSE;
        }
        circuit_one_if(c->gates, LIT_TRUE, made.proposition, count);
    } else {
        literal *is = made.operation.is;
        for (ltl_op op = OP_ATOM; op < (ltl_op)OP_COUNT; op++) {
            literal unsure = node.operators == OP_BIT(op) ? LIT_TRUE : circuit_input(c->gates);
            is[op] = op_set_has(node.operators, op) ? unsure : LIT_FALSE;
        }
        circuit_one_if(c->gates, LIT_TRUE, is, COUNT_OF(made.operation.is));
    }
    return made;
}

static literal value_at(const completion *c, const node_choice *choice, uint32_t letter,
                        uint32_t view, literal *options) {
    if (choice->by_view) {
        literal *value = &choice->by_view[view];
        *value = *value ? *value : circuit_input(c->gates);
        return *value;
    }
    if (!choice->proposition) {
        return circuit_input(c->gates);
    }
    uint32_t count = sample_propositions(c->job->traces);
    for (uint32_t p = 0; p < count; p++) {
        options[p] = letter_has(c->job->traces, letter, p) ? choice->proposition[p] : LIT_FALSE;
    }
    return circuit_any(c->gates, options, count);
}

static literal holds_on(const completion *c, const trace *t, const uint32_t *views) {
    arena *scratch = arena_child(c->memory);
    literal *options = ARENA_ARRAY(scratch, literal, sample_propositions(c->job->traces));
    literal **values = ARENA_ARRAY(scratch, literal *, c->shape.count);
    for (uint32_t i = 0; i < c->shape.count; i++) {
        values[i] = ARENA_ARRAY(scratch, literal, t->length);
        for (uint32_t step = 0; step < t->length; step++) {
            values[i][step] = value_at(c, &c->choices[i], t->steps[step], views[step], options);
        }
        outline_node node = c->shape.nodes[i];
        if (node.left != NO_NODE) {
            literal *right = values[node.right == NO_NODE ? node.left : node.right];
            semantics_define(scratch, c->gates, &c->choices[i].operation, t,
                             &(slot_values){values[i], {values[node.left], right}});
        }
    }
    literal holds = values[c->shape.count - 1][0];
    arena_free(scratch);
    return holds;
}

/* `views` has a number below `view_count` for each step that is taken. */
static void encode(completion *c, const uint32_t *views) {
    c->solving = solver_new(c->memory);
    c->gates = circuit_new(c->memory, solver_sink(c->solving));
    c->choices = ARENA_ARRAY(c->memory, node_choice, c->shape.count);
    for (uint32_t i = 0; i < c->shape.count; i++) {
        c->choices[i] = choose(c, c->shape.nodes[i]);
    }

    sequential_counter errors = counter_new(c->memory, c->gates, (int64_t)c->job->max_errors);
    c->counts = ARENA_ARRAY(c->memory, literal, c->traces);
    for (uint32_t i = 0; i < c->traces; i++) {
        const trace *t = &c->job->traces->traces.items[i];
        literal holds = holds_on(c, t, views);
        c->counts[i] = circuit_input(c->gates);
        counter_add(&errors, circuit_and(c->gates, c->counts[i], t->positive ? -holds : holds),
                    t->repeats);
        views += t->length;
    }
}

static int64_t work_done(const completion *c) {
    return c->calls + solver_work(c->solving);
}

/* With the first traces, and those that were made to count for good. */
static verdict solve(completion *c, uint32_t first) {
    c->calls += 1 + first / CELLS_PER_WORK;
    int32_t assumption = circuit_export(c->gates, circuit_all(c->gates, c->counts, first));
    return solver_solve(c->solving, assumption,
                        c->effort < MOST_CELLS ? (int)c->effort : MOST_CELLS);
}

/* The last trace of the shortest run that is refuted is needed. Then the same for those before. */
static void narrow(completion *c, bool *needed) {
    uint32_t refuted = c->traces;
    while (refuted > 0 && work_done(c) < 2 * c->effort) {
        for (uint32_t low = 0; low < refuted && work_done(c) < 2 * c->effort;) {
            uint32_t middle = low + (refuted - low) / 2;
            if (solve(c, middle) == VERDICT_NONE) {
                refuted = middle;
            } else {
                low = middle + 1;
            }
        }
        if (refuted > 0) {
            needed[--refuted] = true;
            CLAUSE(c->gates, c->counts[refuted]);
        }
    }
    for (uint32_t i = 0; i < refuted; i++) {
        needed[i] = true;
    }
}

static bool says_nothing(outline shape) {
    return shape.count == 1 && op_set_is_temporal(shape.hole_operators) && !shape.hole_propositions;
}

completion_result completion_seek(arena *scratch, const task *job, int64_t effort, bool *needed) {
    completion c = {.memory = arena_child(scratch), .job = job, .effort = effort};
    c.shape = program_outline(c.memory, job->rules, job->operators);
    completion_result result = {VERDICT_FOUND, 0};
    if (!says_nothing(c.shape)) {
        take_traces(&c);
        if (c.traces) {
            c.view_count = (size_t)c.steps + 1;
            encode(&c, views_number(c.memory, job->traces, c.traces, c.shape.hole_propositions,
                                    op_set_is_temporal(c.shape.hole_operators)));
            result.verdict = solve(&c, c.traces);
            if (result.verdict == VERDICT_NONE && needed) {
                narrow(&c, needed);
            }
            result.work = work_done(&c);
        }
        if (result.verdict == VERDICT_FOUND && c.traces < job->traces->traces.count) {
            result.verdict = VERDICT_UNDECIDED;
        }
    }
    arena_free(c.memory);
    return result;
}

/* ---- Listing the completions ---- */

/* A hole's view of a step is the row of its truth table. */
typedef struct {
    completion whole;
    VEC(uint32_t) visible; /* the propositions of the tables */
    formula_pool pool;
    literal_list other; /* says that a completion differs from the last */
} tabulation;

static const uint32_t *table_rows(const tabulation *t) {
    const sample *s = t->whole.job->traces;
    uint32_t *rows = ARENA_ARRAY(t->whole.memory, uint32_t, t->whole.steps);
    uint32_t *row = rows;
    for (const trace *each = s->traces.items; each < s->traces.items + t->whole.traces; each++) {
        for (uint32_t step = 0; step < each->length; step++, row++) {
            for (size_t i = 0; i < t->visible.count; i++) {
                *row |= (uint32_t)letter_has(s, each->steps[step], t->visible.items[i]) << i;
            }
        }
    }
    return rows;
}

static bool read_choice(tabulation *t, literal choice) {
    bool holds = circuit_input_holds(t->whole.gates, solver_solution(t->whole.solving), choice);
    VEC_PUSH(t->whole.memory, t->other, holds ? -choice : choice);
    return holds;
}

/* By Shannon's expansion of the rows from `table` on, which differ in the first propositions. */
static uint32_t read_table(tabulation *t, literal *table, size_t propositions) {
    if (!propositions) {
        *table = *table ? *table : circuit_input(t->whole.gates);
        return pool_node(&t->pool, read_choice(t, *table) ? OP_TRUE : OP_FALSE, NO_NODE, NO_NODE);
    }
    uint32_t without = read_table(t, table, propositions - 1);
    uint32_t with = read_table(t, table + ((size_t)1 << (propositions - 1)), propositions - 1);
    uint32_t atom = pool_atom(&t->pool, t->visible.items[propositions - 1]);
    uint32_t if_true = pool_node(&t->pool, OP_IMPLIES, atom, with);
    return pool_node(&t->pool, OP_AND, if_true, pool_node(&t->pool, OP_OR, atom, without));
}

static uint32_t read_node(tabulation *t, uint32_t index, const uint32_t *below) {
    const node_choice *choice = &t->whole.choices[index];
    if (choice->by_view) {
        return read_table(t, choice->by_view, t->visible.count);
    }
    const literal *options = choice->proposition ? choice->proposition : choice->operation.is;
    uint32_t chosen = 0;
    while (!read_choice(t, options[chosen])) {
        chosen++;
    }
    outline_node node = t->whole.shape.nodes[index];
    return choice->proposition ? pool_atom(&t->pool, chosen)
                               : pool_node(&t->pool, (ltl_op)chosen, below[node.left],
                                           node.right == NO_NODE ? NO_NODE : below[node.right]);
}

static bool all_pass(tabulation *t, formula_test *passes, const void *data) {
    completion *c = &t->whole;
    uint32_t *nodes = ARENA_ARRAY(c->memory, uint32_t, c->shape.count);
    verdict found = VERDICT_UNDECIDED;
    for (unsigned listed = 0;
         listed < MOST_LISTED && (found = solve(c, c->traces)) == VERDICT_FOUND; listed++) {
        t->other.count = 0;
        for (uint32_t i = 0; i < c->shape.count; i++) {
            nodes[i] = read_node(t, i, nodes);
        }
        formula f = pool_extract(c->memory, &t->pool, nodes[c->shape.count - 1]);
        if (!passes(data, &f)) {
            return false;
        }
        circuit_clause(c->gates, t->other.items, t->other.count);
    }
    return found == VERDICT_NONE;
}

bool completion_all(arena *scratch, const task *job, outline shape, formula_test *passes,
                    const void *data) {
    arena *memory = arena_child(scratch);
    tabulation t = {{memory, job, shape, .effort = LISTING_EFFORT},
                    .pool = pool_new(memory, false)};
    for (uint32_t p = 0; p < sample_propositions(job->traces); p++) {
        if (!shape.hole_propositions || shape.hole_propositions[p]) {
            VEC_PUSH(memory, t.visible, p);
        }
    }
    bool passed = !op_set_is_temporal(shape.hole_operators) && t.visible.count <= MOST_TABULATED;
    if (passed) {
        take_traces(&t.whole);
        t.whole.view_count = (size_t)1 << t.visible.count;
        encode(&t.whole, table_rows(&t));
        passed = all_pass(&t, passes, data);
    }
    arena_free(memory);
    return passed;
}
