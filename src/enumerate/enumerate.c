/* Graphs are made from the root down, left operand first. An operand is a proposition, a finished
 * node or a new one, so each graph comes exactly once, and the outline of the facts prunes early. A
 * node gets its operator when its operands are finished, so that all operators share that work.
 */
#include "enumerate/enumerate.h"

#include <math.h>

#include "base/budget.h"
#include "constraint/deduce.h"
#include "constraint/evaluate.h"

enum {
    WORDS_BETWEEN_POLLS = 1 << 20,
    STEPS_PER_GRAPH = 50,   /* that passes the screen */
    COMPARED_SYMBOLS = 5,   /* of a node that is checked for being a repeat */
    LEAST_NODES_TO_SAVE = 2 /* by such a check, or it costs more than it saves */
};

typedef enum node_form {
    FORM_UNARY,
    FORM_BINARY, /* with two different operands */
    FORM_DOUBLED /* with one operand on both sides */
} node_form;

/* A node whose operands are being made. */
typedef struct frame {
    const struct frame *parent; /* NULL for the root */
    const outline_node *place;
    node_form form;
    op_set operators;
    uint32_t left; /* NO_NODE until it is finished */
} frame;

struct enumerator {
    screen shown;
    arena *memory;
    const task *job;
    outline shape;
    op_set of_form[FORM_DOUBLED + 1];
    bool is_free; /* of rules */
    node_stack stack;

    /* The current run. */
    stratum range;
    uint32_t begun; /* operator nodes, finished or not */
    bool stopped;
    int64_t steps, next_poll;
    uint64_t effort;
    enumeration_visitor *visit;
    void *data;
};

static const outline_node HOLE = {0, NULL, NO_NODE, NO_NODE};

enumerator *enumerator_new(arena *memory, const task *job) {
    enumerator *e = ARENA_NEW(memory, enumerator);
    *e = (enumerator){.memory = memory,
                      .job = job,
                      .is_free = program_is_empty(job->rules),
                      .shape = program_outline(memory, job->rules, job->operators),
                      .shown = screen_new(memory, job)};
    e->stack = stack_new(memory, &e->shown, job->over);
    FOR_EACH_OPERATOR(op, job->operators) {
        e->of_form[OPERATORS[op].arity == 1 ? FORM_UNARY : FORM_BINARY] |= OP_BIT(op);
        if (OPERATORS[op].arity == 2 && !(e->is_free && op_doubled(op) == LAW_LEFT)) {
            e->of_form[FORM_DOUBLED] |= OP_BIT(op);
        }
    }
    return e;
}

void enumerator_set_ceiling(enumerator *e, const formula *ceiling) {
    screen_set_ceiling(e->memory, &e->shown, ceiling);
}

static void spend(enumerator *e, int64_t steps) {
    e->steps -= steps;
    e->effort += (uint64_t)steps;
    if (e->steps < e->next_poll) {
        e->stopped |= e->steps < 0;
        size_t words = e->shown.batch->signature_words + e->stack.propositions;
        e->next_poll = e->steps - (int64_t)(WORDS_BETWEEN_POLLS / words);
        budget_poll();
    }
}

static void judge(enumerator *e, uint32_t root) {
    if (!screen_passes(&e->shown, &e->stack.items[root].verdicts)) {
        return;
    }
    spend(e, STEPS_PER_GRAPH);
    syntax_graph graph = {.dag = stack_extract(&e->stack)};
    arena *scratch = arena_child(e->memory);
    bool fits = screen_confirms(scratch, &e->shown, &graph.dag) &&
                (e->is_free || program_first_failure(scratch, e->job->rules, &graph) == NOT_FOUND);
    arena_free(scratch);
    if (fits && !e->visit(e->data, &graph)) {
        e->stopped = true;
    }
}

static bool is_in_range(const enumerator *e, uint64_t size) {
    return e->begun >= e->range.least_nodes && size >= e->range.least_size;
}

static bool top_is_repeat(enumerator *e) {
    node_stack *s = &e->stack;
    return e->is_free && s->items[s->count - 1].symbols <= COMPARED_SYMBOLS &&
           s->count - s->propositions + LEAST_NODES_TO_SAVE <= e->range.most_nodes &&
           stack_top_is_repeat(s);
}

static void choose(enumerator *e, const frame *parent, const outline_node *place, uint64_t size);
static void deliver(enumerator *e, const frame *to, uint32_t operand, uint64_t size);

static void finish(enumerator *e, const frame *f, uint32_t left, uint32_t right, uint64_t size) {
    if (size > e->range.most_size || (!f->parent && !is_in_range(e, size))) {
        return;
    }
    op_set possible = f->parent ? LEARNABLE_OPS : stack_root_operators(&e->stack, left, right);
    for (op_set rest = f->operators & possible; rest && !e->stopped; rest &= rest - 1) {
        ltl_node node = {(ltl_op)__builtin_ctz(rest), left, right};
        if (e->is_free && stack_is_needless(&e->stack, node)) {
            continue;
        }
        spend(e, 1);
        stack_push(&e->stack, node);
        if (!f->parent) {
            judge(e, e->stack.count - 1);
        } else if (!top_is_repeat(e)) {
            deliver(e, f->parent, e->stack.count - 1, size);
        }
        e->stack.count--;
    }
}

static const outline_node *place_below(const enumerator *e, uint32_t child) {
    return child == NO_NODE ? &HOLE : &e->shape.nodes[child];
}

/* What an operand adds to the size by being written out once more. */
static uint64_t size_of_copy(const enumerator *e, uint32_t operand) {
    return e->job->measure == SIZE_TREE ? e->stack.items[operand].symbols - 1 : 0;
}

static void deliver(enumerator *e, const frame *to, uint32_t operand, uint64_t size) {
    if (!to) {
        if (is_in_range(e, size)) {
            judge(e, operand);
        }
    } else if (to->form == FORM_UNARY) {
        finish(e, to, operand, NO_NODE, size);
    } else if (to->form == FORM_DOUBLED) {
        finish(e, to, operand, operand, size + size_of_copy(e, operand));
    } else if (to->left == NO_NODE) {
        frame half = *to;
        half.left = operand;
        choose(e, &half, place_below(e, to->place->right), size);
    } else if (to->left != operand) {
        finish(e, to, to->left, operand, size);
    }
}

static op_set operators_at(const enumerator *e, const outline_node *place) {
    return place->operators ? place->operators : e->shape.hole_operators | OP_BIT(OP_ATOM);
}

/* It looks at the top of the node alone; the facts themselves decide in the end. */
static bool may_stand_at(const enumerator *e, ltl_node node, const outline_node *place) {
    const bool *allowed = place->operators ? place->propositions : e->shape.hole_propositions;
    return op_set_has(operators_at(e, place), node.op) &&
           (node.op != OP_ATOM || !allowed || allowed[node.left]);
}

/* A node pays at its start for a symbol in each operand, so that a size prunes early. */
static uint64_t size_of_form(const enumerator *e, node_form form) {
    bool is_two = e->job->measure == SIZE_TREE
                      ? form != FORM_UNARY
                      : e->job->measure == SIZE_EDGES && form == FORM_BINARY;
    return is_two ? 2 : 1;
}

static void choose(enumerator *e, const frame *parent, const outline_node *place, uint64_t size) {
    for (uint32_t i = 0; i < e->stack.count && !e->stopped; i++) {
        stacked_node *item = &e->stack.items[i];
        bool is_new = e->job->measure == SIZE_NODES && item->node.op == OP_ATOM && !item->parents;
        uint64_t grown = size + is_new + size_of_copy(e, i);
        spend(e, 1);
        if (grown <= e->range.most_size && may_stand_at(e, item->node, place)) {
            item->parents++;
            deliver(e, parent, i, grown);
            item->parents--;
        }
    }
    if (e->begun == e->range.most_nodes) {
        return;
    }
    e->begun++;
    for (node_form form = FORM_UNARY; form <= FORM_DOUBLED && !e->stopped; form++) {
        frame f = {parent, place, form, operators_at(e, place) & e->of_form[form], NO_NODE};
        uint64_t grown = size + size_of_form(e, form);
        if (f.operators && grown <= e->range.most_size) {
            choose(e, &f, place_below(e, place->left), grown);
        }
    }
    e->begun--;
}

bool enumerator_run(enumerator *e, stratum range, int64_t *steps, enumeration_visitor *visit,
                    void *data) {
    e->range = range;
    e->steps = e->next_poll = *steps;
    e->stopped = false;
    e->visit = visit;
    e->data = data;
    choose(e, NULL, &e->shape.nodes[e->shape.count - 1], e->job->measure == SIZE_TREE);
    *steps = e->steps;
    return !e->stopped;
}

void enumerator_measure(enumerator *e, stratum range, int64_t most, enumeration_visitor *visit,
                        void *data, step_growth *growth) {
    int64_t left = most;
    enumerator_run(e, range, &left, visit, data);
    *growth = (step_growth){growth->last, (double)(most - left)};
}

double growth_forecast(step_growth growth, uint64_t further) {
    return growth.last * pow(growth.last / growth.before, (double)further);
}

uint64_t enumerator_effort(const enumerator *e) {
    return e->effort;
}
