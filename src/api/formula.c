/* The public view of a formula: its text, its rules and its nodes. */
#include "api/answer.h"
#include "base/text.h"
#include "ltl/notation.h"
#include "plain/rules.h"

typedef struct {
    const ltlearn_formula *found;
    const char *syntax;
    arena *memory; /* of what is not yet complete */
    const char *written;
} formula_request;

static const char *write_formula(arena *memory, const ltlearn_formula *found, ltl_syntax syntax) {
    const ltlearn_problem *problem = found->problem;
    print_request request = {.f = &found->graph.dag,
                             .names = &problem->file.traces->names,
                             .glosses = &problem->file.traces->glosses,
                             .syntax = syntax,
                             .expands = problem->chosen.expand,
                             .note = problem->note,
                             .note_data = problem->note_data};
    if (syntax == SYNTAX_DOT) {
        const char **node_names = ARENA_ARRAY(memory, const char *, request.f->count);
        for (uint32_t node = 0; node < request.f->count; node++) {
            node_names[node] = ltlearn_node_name(found, node);
        }
        request.node_names = node_names;
    } else if (syntax != SYNTAX_INFIX && syntax != SYNTAX_PREFIX) {
        request.finite =
            problem->file.traces->occurrences.count && problem_universe(problem) != OVER_INFINITE;
    }
    return formula_write(memory, &request);
}

static const char *write_rules(arena *memory, const rule_handles *rules) {
    text lines = {.memory = memory};
    for (size_t i = 0; i < rules->count; i++) {
        text_put(&lines, i ? "\n" : "");
        text_put(&lines, write_formula(memory, rules->items[i], SYNTAX_INFIX));
    }
    return text_string(&lines);
}

static void find_rules(void *data) {
    formula_request *request = data;
    const ltlearn_formula *found = request->found;
    universe over = problem_universe(found->problem);
    if (found->rules->count && found->rules->over == over) {
        return;
    }
    arena *memory = request->memory = arena_child(found->memory);
    rule_list rules = formula_rules(memory, &found->graph.dag, problem_operators(found->problem),
                                    over, found->rules->effort);
    const ltlearn_formula **items = ARENA_ARRAY(memory, const ltlearn_formula *, rules.count);
    for (size_t i = 0; i < rules.count; i++) {
        items[i] = handle_of(found->problem, memory, (syntax_graph){.dag = rules.items[i]});
    }
    *found->rules = (rule_handles){items, rules.count, found->rules->effort, over};
    found->texts[SYNTAX_RULES] = NULL;
    request->memory = NULL;
}

static void write_text(void *data) {
    formula_request *request = data;
    const ltlearn_formula *found = request->found;
    require(request->syntax != NULL, "the syntax is NULL");
    ltl_syntax syntax = syntax_named(request->syntax);
    if (syntax == SYNTAX_RULES) {
        find_rules(request);
    }
    if (!found->texts[syntax]) {
        request->memory = arena_child(found->memory);
        found->texts[syntax] = syntax == SYNTAX_RULES
                                   ? write_rules(request->memory, found->rules)
                                   : write_formula(request->memory, found, syntax);
    }
    request->written = found->texts[syntax];
}

/* It works after a limit too. */
static bool serve(guarded_work *work, formula_request *request) {
    ltlearn_problem *problem = request->found->problem;
    fault caught;
    if (fault_guard(&problem->kept_limits, work, request, &caught) != LTLEARN_OK) {
        arena_free(request->memory);
        problem->failure = caught;
        return false;
    }
    return true;
}

const char *ltlearn_formula_text(const ltlearn_formula *dag, const char *syntax) {
    formula_request request = {.found = dag, .syntax = syntax};
    return dag && serve(write_text, &request) ? request.written : NULL;
}

const ltlearn_formula *const *ltlearn_formula_rules(const ltlearn_formula *dag, size_t *count) {
    bool is_served = dag && serve(find_rules, &(formula_request){.found = dag});
    if (count) {
        *count = is_served ? dag->rules->count : 0;
    }
    return is_served ? dag->rules->items : NULL;
}

size_t ltlearn_formula_nodes(const ltlearn_formula *dag) {
    return dag ? dag->graph.dag.count : 0;
}

size_t ltlearn_formula_root(const ltlearn_formula *dag) {
    return dag ? dag->graph.dag.root : LTLEARN_NO_NODE;
}

/* A node that does not exist reads as `false`, which is never learnt and has no children. */
static ltl_node node_at(const ltlearn_formula *found, size_t node) {
    return node < ltlearn_formula_nodes(found) ? found->graph.dag.nodes[node]
                                               : (ltl_node){OP_FALSE, NO_NODE, NO_NODE};
}

ltlearn_operator ltlearn_node_operator(const ltlearn_formula *dag, size_t node) {
    return (ltlearn_operator)node_at(dag, node).op;
}

const char *ltlearn_node_label(const ltlearn_formula *dag, size_t node) {
    if (node >= ltlearn_formula_nodes(dag)) {
        return NULL;
    }
    ltl_node at = node_at(dag, node);
    return at.op == OP_ATOM ? ltlearn_proposition(dag->problem, at.left) : OPERATORS[at.op].symbol;
}

const char *ltlearn_node_name(const ltlearn_formula *dag, size_t node) {
    if (!dag || !dag->graph.named) {
        return NULL;
    }
    const program *rules = dag->problem->stream.job.rules;
    for (size_t i = 0; i < rules->named.count; i++) {
        if (dag->graph.named[i] == node && node != NO_NODE) {
            return rules->named.items[i].name;
        }
    }
    return NULL;
}

size_t ltlearn_node_left(const ltlearn_formula *dag, size_t node) {
    ltl_node at = node_at(dag, node);
    return OPERATORS[at.op].arity > 0 ? at.left : LTLEARN_NO_NODE;
}

size_t ltlearn_node_right(const ltlearn_formula *dag, size_t node) {
    ltl_node at = node_at(dag, node);
    return OPERATORS[at.op].arity > 1 ? at.right : LTLEARN_NO_NODE;
}
