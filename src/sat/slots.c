#include "sat/slots.h"

/* Saying less about deeper nodes only makes an open graph stand for more. */
enum {
    DEEPEST_ORDERED = 12
};

static bool is_unnamed(const slot_graph *g, uint32_t node) {
    return node >= g->first_slot && node < g->first_named;
}

static bool is_optional(const slot_graph *g, const task *job, uint32_t node) {
    return node >= g->first_named && node < g->slots_end &&
           job->rules->named.items[node - g->first_named].optional;
}

static bool may_be_child(const slot_graph *g, uint32_t parent, uint32_t child) {
    if (parent == g->rest) {
        return g->root[child] != LIT_TRUE;
    }
    return child != parent && !(is_unnamed(g, child) && child > parent);
}

/* Without named nodes every node lies below the root, which is then the last filled slot. */
static void choose_root(arena *memory, slot_graph *g, graph_extent extent) {
    bool fixed =
        g->first_named == g->slots_end && extent != GRAPH_AT_MOST && g->slots_end > g->first_slot;
    g->root = ARENA_ARRAY(memory, literal, g->nodes);
    for (uint32_t node = 0; node < g->nodes; node++) {
        if (fixed || node == g->rest) {
            g->root[node] = node + 1 == g->slots_end ? LIT_TRUE : LIT_FALSE;
        } else {
            g->root[node] = circuit_input(g->gates);
        }
    }
    circuit_one_if(g->gates, LIT_TRUE, g->root, g->nodes);
}

static void choose_operator(const slot_graph *g, const task *job, uint32_t node, slot *s) {
    bool named = node >= g->first_named && node < g->slots_end;
    literal binary[OP_COUNT];
    for (ltl_op op = OP_ATOM; op < (ltl_op)OP_COUNT; op++) {
        if (op == OP_ATOM || !op_set_has(job->operators, op)) {
            s->is[op] = LIT_FALSE;
        } else if (named) {
            bool is_op = job->rules->named.items[node - g->first_named].op == op;
            s->is[op] = is_op ? g->filled[node] : LIT_FALSE;
        } else {
            s->is[op] = circuit_input(g->gates);
        }
        binary[op] = OPERATORS[op].arity == 2 ? s->is[op] : LIT_FALSE;
    }
    s->binary = circuit_any(g->gates, binary, COUNT_OF(binary));
    if (node == g->rest) {
        circuit_clause(g->gates, s->is, COUNT_OF(s->is));
    } else {
        circuit_one_if(g->gates, g->filled[node], s->is, COUNT_OF(s->is));
    }
}

static literal *choose_child(arena *memory, const slot_graph *g, uint32_t parent, literal exists) {
    literal *child = ARENA_ARRAY(memory, literal, g->nodes);
    literal_list options = {0};
    for (uint32_t node = 0; node < g->nodes; node++) {
        child[node] = LIT_FALSE;
        if (exists != LIT_FALSE && may_be_child(g, parent, node)) {
            child[node] = circuit_input(g->gates);
            VEC_PUSH(memory, options, child[node]);
        }
    }
    if (parent == g->rest) {
        circuit_equate(g->gates, LIT_TRUE, exists, circuit_any(g->gates, child, g->nodes));
    } else {
        circuit_one_if(g->gates, exists, options.items, options.count);
    }
    return child;
}

literal slot_commutes(circuit *c, const slot *s) {
    literal commutes = LIT_FALSE;
    FOR_EACH_OPERATOR(op, LEARNABLE_OPS) {
        commutes = op_commutes(op) ? circuit_or(c, commutes, s->is[op]) : commutes;
    }
    return commutes;
}

literal slots_edge(const slot_graph *g, uint32_t parent, uint32_t child) {
    const slot *s = slot_at(g, parent);
    return circuit_or(g->gates, s->child[SIDE_LEFT][child], s->child[SIDE_RIGHT][child]);
}

literal slots_used(arena *scratch, const slot_graph *g, uint32_t node) {
    arena *memory = arena_child(scratch);
    literal_list uses = {0};
    VEC_PUSH(memory, uses, g->root[node]);
    for (uint32_t parent = g->first_slot; parent < g->slots_end; parent++) {
        VEC_PUSH(memory, uses, slots_edge(g, parent, node));
    }
    literal used = circuit_any(g->gates, uses.items, uses.count);
    arena_free(memory);
    return used;
}

/* Unnamed slots are in order, so every cycle would pass through a named node. */
static void forbid_cycle(arena *scratch, const slot_graph *g, uint32_t named) {
    literal *below = ARENA_ARRAY(scratch, literal, g->slots_end - g->first_slot);
    for (uint32_t node = g->first_slot; node < g->slots_end; node++) {
        below[node - g->first_slot] = node == named ? LIT_FALSE : circuit_input(g->gates);
    }
    for (uint32_t parent = g->first_slot; parent < g->slots_end; parent++) {
        literal reached = parent == named ? LIT_TRUE : below[parent - g->first_slot];
        for (uint32_t child = g->first_slot; child < g->slots_end; child++) {
            CLAUSE(g->gates, -reached, -slots_edge(g, parent, child), below[child - g->first_slot]);
        }
    }
}

/* The nodes that are `near`, or children of slots that are. */
static literal *one_step_further(arena *scratch, const slot_graph *g, const literal *near) {
    literal *further = arena_copy(scratch, near, g->nodes, sizeof(literal));
    for (uint32_t child = g->first_slot; child < g->nodes; child++) {
        for (uint32_t parent = g->first_slot; parent < g->slots_end; parent++) {
            literal step = circuit_and(g->gates, near[parent], slots_edge(g, parent, child));
            further[child] = circuit_or(g->gates, further[child], step);
        }
    }
    return further;
}

/* The unnamed slots of an open graph are filled breadth first, from the root and the required named
 * nodes, so none is deeper than the rest. */
static void keep_nearest(arena *scratch, const slot_graph *g, const task *job) {
    literal *near = arena_copy(scratch, g->root, g->nodes, sizeof(literal));
    /* The size of a tree depends on the root's formula alone, so that comes first. */
    for (uint32_t node = g->first_named; job->measure != SIZE_TREE && node < g->slots_end; node++) {
        near[node] = is_optional(g, job, node) ? near[node] : LIT_TRUE;
    }
    uint32_t slots = g->slots_end - g->first_slot;
    for (uint32_t depth = 0; depth < slots && depth < DEEPEST_ORDERED; depth++) {
        near = one_step_further(scratch, g, near);
        for (uint32_t node = g->first_slot; node < g->first_named; node++) {
            CLAUSE(g->gates, -near[g->rest], near[node]);
        }
    }
}

static void connect(arena *memory, const slot_graph *g, const task *job) {
    arena *scratch = arena_child(memory);
    for (uint32_t node = g->first_slot; node < g->slots_end; node++) {
        if (!is_unnamed(g, node) && !is_optional(g, job, node)) {
            continue;
        }
        literal used = slots_used(scratch, g, node);
        if (g->rest != NO_NODE && !is_unnamed(g, node)) {
            used = circuit_or(g->gates, used, slots_edge(g, g->rest, node));
        }
        CLAUSE(g->gates, -g->filled[node], used);
        CLAUSE(g->gates, g->filled[node], -used);
    }
    for (uint32_t node = g->first_named; node < g->slots_end; node++) {
        forbid_cycle(scratch, g, node);
    }
    if (g->rest != NO_NODE) {
        CLAUSE(g->gates, slots_used(scratch, g, g->rest));
        keep_nearest(scratch, g, job);
    }
    arena_free(scratch);
}

static void choose_filled(arena *memory, slot_graph *g, const task *job, graph_extent extent) {
    g->filled = ARENA_ARRAY(memory, literal, g->nodes);
    for (uint32_t node = 0; node < g->nodes; node++) {
        bool spare = extent == GRAPH_AT_MOST && is_unnamed(g, node);
        g->filled[node] = spare || is_optional(g, job, node) ? circuit_input(g->gates) : LIT_TRUE;
        if (spare) {
            CLAUSE(g->gates, -g->filled[node], g->filled[node - 1]);
        }
    }
}

uint32_t slots_bound(const task *job) {
    uint64_t slots = (uint64_t)job->max_nodes + program_optional_nodes(job->rules);
    return slots < NO_BOUND ? (uint32_t)slots : NO_BOUND;
}

const slot_graph *slots_new(arena *memory, circuit *gates, const task *job, uint32_t slots,
                            graph_extent extent) {
    bool open = extent == GRAPH_OPEN;
    uint32_t propositions = sample_propositions(job->traces);
    uint32_t end = propositions + slots;
    slot_graph *g = ARENA_NEW(memory, slot_graph);
    *g = (slot_graph){.gates = gates,
                      .first_slot = propositions,
                      .first_named = end - (uint32_t)job->rules->named.count,
                      .slots_end = end,
                      .nodes = end + open,
                      .rest = open ? end : NO_NODE,
                      .slots = ARENA_ARRAY(memory, slot, slots + open)};
    choose_filled(memory, g, job, extent);
    choose_root(memory, g, extent);
    for (uint32_t node = g->first_slot; node < g->nodes; node++) {
        slot *s = &g->slots[node - g->first_slot];
        choose_operator(g, job, node, s);
        s->child[SIDE_LEFT] = choose_child(memory, g, node, g->filled[node]);
        s->child[SIDE_RIGHT] = choose_child(memory, g, node, s->binary);
    }
    connect(memory, g, job);
    return g;
}

typedef struct {
    const slot_graph *graph;
    assignment solution;
    uint32_t *numbers_plus_one; /* by node */
    ltl_node *nodes;
    uint32_t count;
    bool met_rest;
} decoder;

static uint32_t chosen(const decoder *d, const literal *options, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (circuit_input_holds(d->graph->gates, d->solution, options[i])) {
            return i;
        }
    }
    return NO_NODE;
}

/* The node's number in the formula, where it comes after its children. */
static uint32_t decode_node(decoder *d, uint32_t node) {
    const slot_graph *g = d->graph;
    if (node >= g->slots_end) {
        d->met_rest |= node != NO_NODE;
        return NO_NODE;
    }
    if (!d->numbers_plus_one[node]) {
        ltl_node decoded = {OP_ATOM, node, NO_NODE};
        if (node >= g->first_slot) {
            const slot *s = slot_at(g, node);
            decoded.op = (ltl_op)chosen(d, s->is, COUNT_OF(s->is));
            decoded.left = decode_node(d, chosen(d, s->child[SIDE_LEFT], g->nodes));
            decoded.right = decode_node(d, chosen(d, s->child[SIDE_RIGHT], g->nodes));
        }
        d->nodes[d->count++] = decoded;
        d->numbers_plus_one[node] = d->count;
    }
    return d->numbers_plus_one[node] - 1;
}

bool slots_decode(arena *memory, const slot_graph *g, assignment solution, syntax_graph *graph) {
    decoder d = {.graph = g,
                 .solution = solution,
                 .numbers_plus_one = ARENA_ARRAY(memory, uint32_t, g->nodes),
                 .nodes = ARENA_ARRAY(memory, ltl_node, g->nodes)};
    uint32_t root = decode_node(&d, chosen(&d, g->root, g->nodes));
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, g->slots_end - g->first_named);
    for (uint32_t node = g->first_named; g->rest == NO_NODE && node < g->slots_end; node++) {
        bool exists = circuit_input_holds(g->gates, solution, g->filled[node]);
        named[node - g->first_named] = exists ? decode_node(&d, node) : NO_NODE;
    }
    *graph = (syntax_graph){{d.nodes, d.count, root}, named};
    return !d.met_rest;
}
