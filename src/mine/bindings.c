#include "mine/bindings.h"

#include "base/budget.h"

static void require_minable(const sketch *shape, op_set operators) {
    if (shape->tree.count > MINE_MOST_SYMBOLS) {
        source_raise(shape->in, shape->tree.nodes[MINE_MOST_SYMBOLS].at,
                     "a sketch to mine can have at most %d symbols", MINE_MOST_SYMBOLS);
    }
    for (uint32_t i = 0; i < shape->tree.count; i++) {
        written_node node = shape->tree.nodes[i];
        if (node.hole == NO_HOLE) {
            continue;
        }
        formula_kind kind = shape->holes[node.hole].kind;
        if (kind != KIND_ANY && kind != KIND_ATOM && kind != KIND_LITERAL) {
            source_raise(
                shape->in, node.at,
                "mining fills a hole with an atom or a literal; for the kind %s, use learn",
                sketch_kind_name(kind));
        }
        sketch_require_choice(shape, node, operators);
    }
}

static hole_domain domain_of(arena *memory, const binding_space *space, const sketch_hole *hole) {
    VEC(uint32_t) values = {0};
    op_set operators = hole->arity ? op_set_with_arity(space->rules.operators, hole->arity) : 0;
    FOR_EACH_OPERATOR(op, operators) {
        VEC_PUSH(memory, values, op);
    }
    for (uint32_t p = 0; !hole->arity && p < interner_count(space->shape.names); p++) {
        if (space->rules.forbidden[p] || (hole->propositions && !hole->propositions[p]) ||
            (space->uses[p] && !space->rules.repeats)) {
            continue;
        }
        VEC_PUSH(memory, values, 2 * p);
        if (hole->kind == KIND_LITERAL) {
            VEC_PUSH(memory, values, 2 * p + 1);
        }
    }
    return (hole_domain){values.items, (uint32_t)values.count};
}

/* Saves trying every arrangement of too few propositions. */
static bool is_plainly_empty(const binding_space *space) {
    uint32_t spare = 0;
    for (uint32_t p = 0; p < interner_count(space->shape.names); p++) {
        if (space->rules.forbidden[p] && (space->uses[p] || space->rules.required[p])) {
            return true;
        }
        spare += !space->rules.forbidden[p] && !space->uses[p];
    }
    for (uint32_t hole = 0; hole < space->shape.hole_count; hole++) {
        if (!space->domains[hole].count) {
            return true;
        }
    }
    uint32_t needed = space->shape.hole_count - space->operator_holes;
    return space->missing > needed || (!space->rules.repeats && spare < needed);
}

binding_space *bindings_new(arena *memory, const sketch *shape, binding_rules rules) {
    require_minable(shape, rules.operators);
    uint32_t holes = shape->hole_count;
    uint32_t propositions = interner_count(shape->names);
    binding_space *space = ARENA_NEW(memory, binding_space);
    *space = (binding_space){.shape = *shape,
                             .rules = rules,
                             .domains = ARENA_ARRAY(memory, hole_domain, holes),
                             .order = ARENA_ARRAY(memory, uint32_t, holes),
                             .current = ARENA_ARRAY(memory, uint32_t, holes),
                             .uses = ARENA_ARRAY(memory, uint32_t, propositions)};
    for (uint32_t i = 0; i < shape->tree.count; i++) {
        written_node node = shape->tree.nodes[i];
        if (node.op == OP_ATOM && node.hole == NO_HOLE) {
            space->uses[node.left] = 1;
        }
    }
    for (uint32_t p = 0; p < propositions; p++) {
        space->missing += rules.required[p] && !space->uses[p];
    }
    for (uint32_t hole = 0; hole < holes; hole++) {
        space->domains[hole] = domain_of(memory, space, &shape->holes[hole]);
        if (shape->holes[hole].arity) {
            space->order[space->operator_holes++] = hole;
        }
    }
    for (uint32_t hole = 0, placed = space->operator_holes; hole < holes; hole++) {
        if (!shape->holes[hole].arity) {
            space->order[placed++] = hole;
        }
    }
    space->ended = is_plainly_empty(space);
    return space;
}

/* Fills the next hole with its current value, if the rules allow that. */
static bool fill(binding_space *space) {
    if (space->filled >= space->operator_holes) {
        uint32_t p = binding_value(space, space->current, space->order[space->filled]) / 2;
        uint32_t missing = space->missing - (space->rules.required[p] && !space->uses[p]);
        if ((space->uses[p] && !space->rules.repeats) ||
            missing >= space->shape.hole_count - space->filled) {
            return false;
        }
        space->uses[p]++;
        space->missing = missing;
    }
    space->filled++;
    return true;
}

/* Empties the last hole that is filled, and moves it on to its next value. */
static void retreat(binding_space *space) {
    if (!space->filled) {
        space->ended = true;
        return;
    }
    uint32_t hole = space->order[--space->filled];
    if (space->filled >= space->operator_holes) {
        uint32_t p = binding_value(space, space->current, hole) / 2;
        space->uses[p]--;
        space->missing += space->rules.required[p] && !space->uses[p];
    }
    space->current[hole]++;
}

bool bindings_next(binding_space *space) {
    if (space->started && !space->ended) {
        retreat(space);
    }
    space->started = true;
    for (size_t tries = 1; !space->ended && space->filled < space->shape.hole_count; tries++) {
        uint32_t hole = space->order[space->filled];
        if (space->current[hole] == space->domains[hole].count) {
            space->current[hole] = 0;
            retreat(space);
        } else if (!fill(space)) {
            space->current[hole]++;
        }
        budget_poll_between(tries - 1, tries);
    }
    return !space->ended;
}

double bindings_share_done(const binding_space *space) {
    double share = 0;
    for (uint32_t i = space->filled; i-- > 0;) {
        uint32_t hole = space->order[i];
        share = (space->current[hole] + share) / space->domains[hole].count;
    }
    return space->ended ? 1 : share;
}

ltl_op binding_operator(const binding_space *space, const uint32_t *binding, written_node symbol) {
    bool unknown = symbol.hole != NO_HOLE && space->shape.holes[symbol.hole].arity;
    return unknown ? (ltl_op)binding_value(space, binding, symbol.hole) : symbol.op;
}

formula binding_formula(arena *memory, const binding_space *space, const uint32_t *binding) {
    written_formula tree = space->shape.tree;
    formula_pool pool = pool_new(memory, false);
    uint32_t *numbers = ARENA_ARRAY(memory, uint32_t, tree.count);
    for (uint32_t i = 0; i < tree.count; i++) {
        written_node node = tree.nodes[i];
        ltl_op op = binding_operator(space, binding, node);
        if (op != OP_ATOM) {
            numbers[i] = pool_mapped(&pool, (ltl_node){op, node.left, node.right}, numbers);
            continue;
        }
        uint32_t literal =
            node.hole == NO_HOLE ? 2 * node.left : binding_value(space, binding, node.hole);
        numbers[i] = pool_atom(&pool, literal / 2);
        if (literal % 2) {
            numbers[i] = pool_node(&pool, OP_NOT, numbers[i], NO_NODE);
        }
    }
    return pool_extract(memory, &pool, numbers[tree.count - 1]);
}
