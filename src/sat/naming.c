#include "sat/naming.h"

#include "sat/ground.h"

/* Nodes are numbered: the propositions, the copies of each subformula in turn, the slots outside
 * the formula, and the rest. A slot comes after its children. */
struct naming {
    arena *memory;
    const program *rules;
    const formula *f;
    naming_scope scope;
    solver *solving;
    slot_graph graph;
    uint32_t *numbers; /* of the first copy, by node of the formula */
    uint32_t first_outside;
    literal *used;  /* by node: whether it is a child of a slot of its own side of first_outside */
    literal *facts; /* whether each holds */
};

static literal *no_node(const naming *n, size_t rows) {
    literal *choice = ARENA_ARRAY(n->memory, literal, rows * n->graph.nodes);
    for (size_t i = 0; i < rows * n->graph.nodes; i++) {
        choice[i] = LIT_FALSE;
    }
    return choice;
}

static uint32_t copies_of(const naming *n, uint32_t part) {
    return n->scope.copies && n->f->nodes[part].op != OP_ATOM ? n->scope.copies[part] : 1;
}

/* A child of `parent` among `count` nodes from `first`, if `exists` holds. */
static literal *choose_child(naming *n, uint32_t parent, literal exists, uint32_t first,
                             uint32_t count) {
    const slot_graph *g = &n->graph;
    bool is_outside = parent >= n->first_outside;
    literal *child = no_node(n, 1);
    for (uint32_t node = first; node < first + count; node++) {
        if (node < parent || node == g->rest) {
            child[node] = count == 1 ? exists : circuit_input(g->gates);
            CLAUSE(g->gates, -child[node], g->filled[node]);
        }
        if (parent != g->rest && is_outside == (node >= n->first_outside)) {
            n->used[node] = circuit_or(g->gates, n->used[node], child[node]);
        }
    }
    if (parent == g->rest) {
        circuit_equate(g->gates, LIT_TRUE, exists, circuit_any(g->gates, child, g->nodes));
    } else {
        circuit_one_if(g->gates, exists, child + first, count);
    }
    return child;
}

static void fix_copy(naming *n, uint32_t node, ltl_node part) {
    const slot_graph *g = &n->graph;
    slot *s = &g->slots[node - g->first_slot];
    for (ltl_op op = OP_ATOM; op < (ltl_op)OP_COUNT; op++) {
        s->is[op] = op == part.op ? g->filled[node] : LIT_FALSE;
    }
    s->binary = part.right == NO_NODE ? LIT_FALSE : g->filled[node];
    for (side which = SIDE_LEFT; which < SIDE_COUNT; which++) {
        uint32_t operand = node_operand(part, which);
        s->child[which] = operand == NO_NODE
                              ? no_node(n, 1)
                              : choose_child(n, node, g->filled[node], n->numbers[operand],
                                             copies_of(n, operand));
    }
    if (!op_commutes(part.op) || part.left == part.right) {
        return;
    }
    literal swapped = circuit_input(g->gates);
    for (uint32_t child = 0; child < node; child++) {
        literal left = s->child[SIDE_LEFT][child];
        literal right = s->child[SIDE_RIGHT][child];
        if (left != right) {
            s->child[SIDE_LEFT][child] = circuit_if(g->gates, swapped, right, left);
            s->child[SIDE_RIGHT][child] = circuit_if(g->gates, swapped, left, right);
        }
    }
}

static void choose_outsider(naming *n, uint32_t node) {
    const slot_graph *g = &n->graph;
    slot *s = &g->slots[node - g->first_slot];
    s->binary = LIT_FALSE;
    for (ltl_op op = OP_ATOM; op < (ltl_op)OP_COUNT; op++) {
        s->is[op] = op_set_has(n->scope.operators, op) ? circuit_input(g->gates) : LIT_FALSE;
        if (OPERATORS[op].arity == 2) {
            s->binary = circuit_or(g->gates, s->binary, s->is[op]);
        }
    }
    if (node == g->rest) {
        circuit_clause(g->gates, s->is, COUNT_OF(s->is));
    } else {
        circuit_one_if(g->gates, g->filled[node], s->is, COUNT_OF(s->is));
    }
    s->child[SIDE_LEFT] = choose_child(n, node, g->filled[node], 0, g->nodes);
    s->child[SIDE_RIGHT] = choose_child(n, node, s->binary, 0, g->nodes);
}

/* Each name takes one node of its operator, and no node has two names. An optional name may take
 * none, or one of the rest. Returns which nodes have a required name. */
static const literal *choose_names(naming *n) {
    slot_graph *g = &n->graph;
    g->naming = no_node(n, n->rules->named.count);
    literal *taken = no_node(n, 1);
    literal *required = no_node(n, 1);
    for (size_t name = 0; name < n->rules->named.count; name++) {
        named_node wanted = n->rules->named.items[name];
        literal *choice = g->naming + name * g->nodes;
        uint32_t end = wanted.optional ? g->nodes : g->slots_end;
        for (uint32_t node = g->first_slot; node < end; node++) {
            literal suits = slot_at(g, node)->is[wanted.op];
            choice[node] = suits == LIT_FALSE ? LIT_FALSE : circuit_input(g->gates);
            CLAUSE(g->gates, -choice[node], suits);
            if (node != g->rest) {
                CLAUSE(g->gates, -choice[node], -taken[node]);
                taken[node] = circuit_or(g->gates, taken[node], choice[node]);
            }
            if (!wanted.optional) {
                required[node] = circuit_or(g->gates, required[node], choice[node]);
            }
        }
        circuit_one_if(g->gates, wanted.optional ? circuit_input(g->gates) : LIT_TRUE, choice,
                       g->nodes);
    }
    return required;
}

static void number_nodes(naming *n, circuit *gates) {
    uint32_t next = n->rules->propositions;
    n->numbers = ARENA_ARRAY(n->memory, uint32_t, n->f->count);
    for (uint32_t part = 0; part < n->f->count; part++) {
        bool is_atom = n->f->nodes[part].op == OP_ATOM;
        n->numbers[part] = is_atom ? n->f->nodes[part].left : next;
        next += is_atom ? 0 : copies_of(n, part);
    }
    n->first_outside = next;
    uint32_t end = next + n->scope.outside;
    uint32_t nodes = end + n->scope.open;
    n->graph = (slot_graph){.gates = gates,
                            .first_slot = n->rules->propositions,
                            .first_named = end,
                            .slots_end = end,
                            .nodes = nodes,
                            .rest = n->scope.open ? end : NO_NODE,
                            .slots = ARENA_ARRAY(n->memory, slot, nodes - n->rules->propositions),
                            .filled = ARENA_ARRAY(n->memory, literal, nodes)};
    for (uint32_t node = 0; node < nodes; node++) {
        n->graph.filled[node] = LIT_TRUE;
    }
}

/* Such slots are alike, so the filled ones may as well come first. */
static void allow_empty(const slot_graph *g, uint32_t first, uint32_t end) {
    for (uint32_t node = first; node < end; node++) {
        g->filled[node] = circuit_input(g->gates);
        CLAUSE(g->gates, -g->filled[node], node > first ? g->filled[node - 1] : LIT_TRUE);
    }
}

static void choose_graph(naming *n) {
    slot_graph *g = &n->graph;
    g->root = no_node(n, 1);
    n->used = no_node(n, 1);
    g->root[n->numbers[n->f->root]] = n->used[n->numbers[n->f->root]] = LIT_TRUE;
    for (uint32_t part = 0; part < n->f->count; part++) {
        uint32_t first = n->numbers[part];
        allow_empty(g, first + 1, first + copies_of(n, part));
        for (uint32_t i = 0; first >= g->first_slot && i < copies_of(n, part); i++) {
            fix_copy(n, first + i, n->f->nodes[part]);
        }
    }
    if (!n->scope.open) {
        allow_empty(g, n->first_outside, g->nodes);
    }
    for (uint32_t node = n->first_outside; node < g->nodes; node++) {
        choose_outsider(n, node);
    }
    const literal *named = choose_names(n);
    for (uint32_t node = g->first_slot; node < g->nodes; node++) {
        CLAUSE(g->gates, -g->filled[node], n->used[node],
               node >= n->first_outside ? named[node] : LIT_FALSE);
    }
}

naming *naming_new(arena *memory, const program *rules, const formula *f, naming_scope scope) {
    naming *n = ARENA_NEW(memory, naming);
    *n = (naming){.memory = memory,
                  .rules = rules,
                  .f = f,
                  .scope = scope,
                  .solving = solver_new(memory),
                  .facts = ARENA_ARRAY(memory, literal, rules->facts.count)};
    number_nodes(n, circuit_new(memory, solver_sink(n->solving)));
    choose_graph(n);
    arena *scratch = arena_child(memory);
    grounder *g = grounder_new(scratch, &n->graph, rules);
    for (size_t i = 0; i < rules->facts.count; i++) {
        bool is_lost = i > 0 && n->facts[i - 1] == LIT_FALSE;
        n->facts[i] = is_lost ? LIT_FALSE : ground_fact(g, &rules->facts.items[i]);
    }
    arena_free(scratch);
    return n;
}

verdict naming_solve(naming *n, size_t first, size_t end, int conflicts) {
    literal hold = circuit_all(n->graph.gates, n->facts + first, end - first);
    if (hold == LIT_FALSE) {
        return VERDICT_NONE;
    }
    return solver_solve(n->solving, circuit_export(n->graph.gates, hold), conflicts);
}

static uint32_t chosen(const bool *values, const literal *options, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (literal_holds(values, options[i])) {
            return i;
        }
    }
    return NO_NODE;
}

syntax_graph naming_decode(arena *memory, const naming *n) {
    const slot_graph *g = &n->graph;
    const bool *values = circuit_evaluate(n->memory, g->gates, solver_solution(n->solving));
    ltl_node *nodes = ARENA_ARRAY(memory, ltl_node, g->nodes);
    uint32_t *numbers = ARENA_ARRAY(n->memory, uint32_t, g->nodes);
    uint32_t count = 0;
    for (uint32_t node = 0; node < g->nodes; node++) {
        ltl_node decoded = {OP_ATOM, node, NO_NODE};
        bool present = literal_holds(values, g->root[node]);
        for (uint32_t parent = g->first_slot; !present && parent < g->nodes; parent++) {
            present = literal_holds(values, slot_at(g, parent)->child[SIDE_LEFT][node]) ||
                      literal_holds(values, slot_at(g, parent)->child[SIDE_RIGHT][node]);
        }
        if (node >= g->first_slot && literal_holds(values, g->filled[node])) {
            const slot *s = slot_at(g, node);
            uint32_t right = chosen(values, s->child[SIDE_RIGHT], node);
            decoded = (ltl_node){(ltl_op)chosen(values, s->is, COUNT_OF(s->is)),
                                 numbers[chosen(values, s->child[SIDE_LEFT], node)],
                                 right == NO_NODE ? NO_NODE : numbers[right]};
            present = true;
        }
        if (present) {
            numbers[node] = count;
            nodes[count++] = decoded;
        }
    }
    uint32_t *named = ARENA_ARRAY(memory, uint32_t, n->rules->named.count);
    for (size_t name = 0; name < n->rules->named.count; name++) {
        uint32_t node = chosen(values, g->naming + name * g->nodes, g->nodes);
        named[name] = node == NO_NODE ? NO_NODE : numbers[node];
    }
    return (syntax_graph){{nodes, count, numbers[n->numbers[n->f->root]]}, named};
}
