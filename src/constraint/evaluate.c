/* Atoms are numbered with the propositions first and the operator nodes after them. A relation
 * stays in the store until the formula or number that it is part of has its value. */
#include "constraint/evaluate.h"

#include "constraint/arithmetic.h"
#include "constraint/tuples.h"

typedef struct {
    tuples relation;
    int64_t number; /* a formula is 0 or 1 */
} value;

typedef struct {
    tuple_store store;
    const syntax_graph *graph;
    uint32_t *atom_of; /* for each node of the graph */
    tuples univ, iden, left, right, operators[OP_COUNT];
    value *variables;
    VEC(uint32_t) members; /* a stack of the cells of unfinished comprehensions */
} evaluator;

static tuples relation_of(evaluator *e, const term *t);
static int64_t number_of(evaluator *e, const term *t);

static tuples single(const evaluator *e, uint32_t atom) {
    return (tuples){e->univ.start + atom, 1, 1};
}

static void bind_let(evaluator *e, const term *let) {
    e->variables[let->value] = let->a->sort == SORT_RELATION
                                   ? (value){.relation = relation_of(e, let->a)}
                                   : (value){.number = number_of(e, let->a)};
}

/* What one binding adds to a sum, to the members of a comprehension, or to the counterexamples of
 * TERM_ALL. */
static int64_t visit(evaluator *e, const term *t, bool collect) {
    int64_t body = number_of(e, t->a);
    for (uint32_t i = 0; collect && body && i < t->binder_count; i++) {
        tuples node = e->variables[t->binders[i].variable].relation;
        VEC_PUSH(e->store.memory, e->members, tuples_atom(&e->store, node, 0, 0));
    }
    return t->kind == TERM_ALL ? !body : body;
}

/* Adds up the visits of all bindings from binder `first` on, until the total is `enough`. */
static int64_t total(evaluator *e, const term *t, uint32_t first, int64_t enough, bool collect) {
    if (first == t->binder_count) {
        return visit(e, t, collect);
    }
    size_t mark = e->store.cells.count;
    tuples domain = relation_of(e, t->binders[first].domain);
    int64_t sum = 0;
    for (size_t i = 0; i < domain.count && sum < enough; i++) {
        e->variables[t->binders[first].variable].relation =
            single(e, tuples_atom(&e->store, domain, i, 0));
        sum += total(e, t, first + 1, t->kind == TERM_SUM ? enough : enough - sum, collect);
        arithmetic_checked(t, sum);
    }
    e->store.cells.count = mark;
    return sum;
}

static tuples comprehension(evaluator *e, const term *t) {
    size_t mark = e->members.count;
    total(e, t, 0, INT64_MAX, true);
    tuples out = tuples_begin(&e->store, t->arity);
    for (size_t i = mark; i < e->members.count; i++) {
        tuples_push(&e->store, e->members.items[i]);
    }
    e->members.count = mark;
    return tuples_end(&e->store, out);
}

/* The number of tuples, which is exact below `enough`. */
static int64_t size_of(evaluator *e, const term *t, int64_t enough) {
    return t->kind == TERM_COMPREHENSION ? total(e, t, 0, enough, false)
                                         : (int64_t)relation_of(e, t).count;
}

/* The tuples of a whose columns from `column` on lie in t. A product is never written out. */
static tuples within(evaluator *e, tuples a, uint32_t column, const term *t) {
    if (t->kind == TERM_PRODUCT) {
        return within(e, within(e, a, column, t->a), column + t->a->arity, t->b);
    }
    return tuples_filter(&e->store, a, column, relation_of(e, t), true);
}

static tuples combine(evaluator *e, const term *t) {
    tuple_store *store = &e->store;
    tuples a = relation_of(e, t->a);
    switch (t->kind) {
    case TERM_TRANSPOSE:
        return tuples_transpose(store, a);
    case TERM_CLOSURE:
        return tuples_closure(store, a);
    case TERM_REFLEXIVE_CLOSURE:
        return tuples_union(store, tuples_closure(store, a), e->iden);
    case TERM_UNION:
        return tuples_union(store, a, relation_of(e, t->b));
    case TERM_DIFFERENCE:
        return tuples_filter(store, a, 0, within(e, a, 0, t->b), false);
    case TERM_INTERSECTION:
        return within(e, a, 0, t->b);
    case TERM_OVERRIDE:
        return tuples_override(store, a, relation_of(e, t->b));
    case TERM_PRODUCT:
        return tuples_product(store, a, relation_of(e, t->b));
    case TERM_DOMAIN:
        return tuples_filter(store, relation_of(e, t->b), 0, a, true);
    case TERM_RANGE:
        return within(e, a, a.arity - 1, t->b);
    default:
        return tuples_join(store, a, relation_of(e, t->b));
    }
}

static tuples alike(evaluator *e) {
    const formula *f = &e->graph->dag;
    arena *scratch = arena_child(e->store.memory);
    formula_pool pool = pool_new(scratch, true);
    uint32_t *spelling = ARENA_ARRAY(scratch, uint32_t, f->count);
    tuples twins = tuples_begin(&e->store, 2);
    for (uint32_t i = 0; i < f->count; i++) {
        spelling[i] = pool_mapped(&pool, f->nodes[i], spelling);
        for (uint32_t earlier = 0; earlier < i; earlier++) {
            tuples_step(&e->store);
            if (spelling[earlier] == spelling[i]) {
                tuples_push(&e->store, e->atom_of[earlier]);
                tuples_push(&e->store, e->atom_of[i]);
            }
        }
    }
    arena_free(scratch);
    twins = tuples_end(&e->store, twins);
    twins = tuples_union(&e->store, twins, tuples_transpose(&e->store, twins));
    return tuples_union(&e->store, twins, e->iden);
}

static tuples relation_of(evaluator *e, const term *t) {
    switch (t->kind) {
    case TERM_NONE:
        return (tuples){.arity = t->arity};
    case TERM_UNIV:
        return e->univ;
    case TERM_ALIKE:
        return alike(e);
    case TERM_IDEN:
        return e->iden;
    case TERM_OPERATOR:
        return e->operators[t->value];
    case TERM_PROPOSITION:
        return single(e, (uint32_t)t->value);
    case TERM_NAMED:
        return e->graph->named[t->value] == NO_NODE
                   ? (tuples){e->univ.start, 0, 1}
                   : single(e, e->atom_of[e->graph->named[t->value]]);
    case TERM_ROOT:
        return single(e, e->atom_of[e->graph->dag.root]);
    case TERM_LEFT:
        return e->left;
    case TERM_RIGHT:
        return e->right;
    case TERM_COMPREHENSION:
        return comprehension(e, t);
    case TERM_VARIABLE:
        return e->variables[t->value].relation;
    case TERM_LET:
        bind_let(e, t);
        return relation_of(e, t->b);
    case TERM_IF:
        return relation_of(e, number_of(e, t->a) ? t->b : t->c);
    case TERM_INTERSECTION:
        return t->a->kind == TERM_PRODUCT ? within(e, relation_of(e, t->b), 0, t->a)
                                          : combine(e, t);
    default:
        return combine(e, t);
    }
}

static bool compare(evaluator *e, const term *t) {
    if (t->a->sort != SORT_RELATION) {
        int64_t a = number_of(e, t->a);
        int64_t b = number_of(e, t->b);
        return t->kind == TERM_LESS ? a < b : a == b;
    }
    tuples a = relation_of(e, t->a);
    if (t->kind == TERM_IN) {
        return within(e, a, 0, t->b).count == a.count;
    }
    tuples b = relation_of(e, t->b);
    return a.count == b.count && tuples_filter(&e->store, a, 0, b, true).count == a.count;
}

static int64_t compute(evaluator *e, const term *t) {
    switch (t->kind) {
    case TERM_NUMBER:
        return t->value;
    case TERM_COUNT:
        return size_of(e, t->a, INT64_MAX);
    case TERM_SUM:
        return total(e, t, 0, INT64_MAX, false);
    case TERM_PLUS:
    case TERM_MINUS:
    case TERM_TIMES:
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
        return arithmetic_checked(
            t, arithmetic_saturated(t->kind, number_of(e, t->a), number_of(e, t->b)));
    case TERM_TRUE:
        return true;
    case TERM_NOT:
        return !number_of(e, t->a);
    case TERM_AND:
        return number_of(e, t->a) && number_of(e, t->b);
    case TERM_OR:
        return number_of(e, t->a) || number_of(e, t->b);
    case TERM_SOME:
        return size_of(e, t->a, 1) > 0;
    case TERM_ONE:
        return size_of(e, t->a, 2) == 1;
    case TERM_LONE:
        return size_of(e, t->a, 2) <= 1;
    case TERM_ALL:
        return total(e, t, 0, 1, false) == 0;
    case TERM_VARIABLE:
        return e->variables[t->value].number;
    case TERM_LET:
        bind_let(e, t);
        return number_of(e, t->b);
    case TERM_IF:
        return number_of(e, number_of(e, t->a) ? t->b : t->c);
    default:
        return compare(e, t);
    }
}

/* The value of a number or a formula. */
static int64_t number_of(evaluator *e, const term *t) {
    size_t mark = e->store.cells.count;
    tuples_step(&e->store);
    int64_t number = compute(e, t);
    e->store.cells.count = mark;
    return number;
}

/* Each atom, repeated in every column. */
static tuples diagonal(tuple_store *store, uint32_t atoms, uint32_t arity) {
    tuples out = tuples_begin(store, arity);
    for (size_t cell = 0; cell < (size_t)atoms * arity; cell++) {
        tuples_push(store, (uint32_t)(cell / arity));
    }
    return tuples_end(store, out);
}

static tuples edges(evaluator *e, bool right) {
    tuples out = tuples_begin(&e->store, 2);
    for (uint32_t i = 0; i < e->graph->dag.count; i++) {
        ltl_node node = e->graph->dag.nodes[i];
        if (OPERATORS[node.op].arity > right) {
            tuples_push(&e->store, e->atom_of[i]);
            tuples_push(&e->store, e->atom_of[right ? node.right : node.left]);
        }
    }
    return tuples_end(&e->store, out);
}

static tuples nodes_with(evaluator *e, ltl_op op) {
    tuples out = tuples_begin(&e->store, 1);
    for (uint32_t i = 0; i < e->graph->dag.count; i++) {
        if (e->graph->dag.nodes[i].op == op) {
            tuples_push(&e->store, e->atom_of[i]);
        }
    }
    return tuples_end(&e->store, out);
}

/* Its memory is a new child of `scratch`. */
static evaluator evaluator_new(arena *scratch, const program *rules, const syntax_graph *graph) {
    arena *memory = arena_child(scratch);
    evaluator e = {.store = {.memory = memory}, .graph = graph};
    e.variables = ARENA_ARRAY(memory, value, rules->variables);
    e.atom_of = ARENA_ARRAY(memory, uint32_t, graph->dag.count);
    uint32_t atoms = rules->propositions;
    for (uint32_t i = 0; i < graph->dag.count; i++) {
        e.atom_of[i] = graph->dag.nodes[i].op == OP_ATOM ? graph->dag.nodes[i].left : atoms++;
    }
    e.store.seen = ARENA_ARRAY(memory, bool, atoms);
    e.univ = diagonal(&e.store, atoms, 1);
    e.iden = diagonal(&e.store, atoms, 2);
    e.left = edges(&e, false);
    e.right = edges(&e, true);
    e.operators[OP_ATOM] = (tuples){e.univ.start, rules->propositions, 1};
    FOR_EACH_OPERATOR(op, LEARNABLE_OPS) {
        e.operators[op] = nodes_with(&e, op);
    }
    return e;
}

uint32_t program_first_failure(arena *scratch, const program *rules, const syntax_graph *graph) {
    evaluator e = evaluator_new(scratch, rules, graph);
    uint32_t held = 0;
    while (held < rules->facts.count && number_of(&e, rules->facts.items[held].condition)) {
        held++;
    }
    arena_free(e.store.memory);
    return held < rules->facts.count ? held : NOT_FOUND;
}

void program_costs(arena *scratch, const program *rules, const syntax_graph *graph,
                   int64_t *costs) {
    evaluator e = evaluator_new(scratch, rules, graph);
    for (size_t level = 0; level < rules->priorities.count; level++) {
        costs[level] = 0;
    }
    for (size_t i = 0; i < rules->objectives.count; i++) {
        const objective *goal = &rules->objectives.items[i];
        int64_t amount = number_of(&e, goal->amount);
        costs[goal->level] += goal->maximise ? -amount : amount;
    }
    arena_free(e.store.memory);
}
