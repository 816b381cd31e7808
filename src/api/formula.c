/* The public view of a formula: its text and its nodes. */
#include "api/answer.h"
#include "ltl/notation.h"

typedef struct {
    const ltlearn_formula *found;
    const char *syntax;
    arena *memory;
    const char *written;
} text_request;

static const char *write_formula(arena *memory, const ltlearn_formula *found, ltl_syntax syntax) {
    const ltlearn_problem *problem = found->problem;
    print_request request = {.f = &found->graph.dag,
                             .names = &problem->file.traces->names,
                             .syntax = syntax,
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
            ltlearn_count(problem, LTLEARN_LASSOS) < problem->file.traces->occurrences.count;
    }
    return formula_write(memory, &request);
}

static void write_text(void *data) {
    text_request *request = data;
    const ltlearn_formula *found = request->found;
    require(request->syntax != NULL, "the syntax is NULL");
    ltl_syntax syntax = syntax_named(request->syntax);
    if (!found->texts[syntax]) {
        request->memory = arena_child(found->memory);
        found->texts[syntax] = write_formula(request->memory, found, syntax);
    }
    request->written = found->texts[syntax];
}

const char *ltlearn_formula_text(const ltlearn_formula *dag, const char *syntax) {
    if (!dag) {
        return NULL;
    }
    text_request request = {.found = dag, .syntax = syntax};
    fault caught;
    if (fault_guard(&dag->problem->kept_limits, write_text, &request, &caught) != LTLEARN_OK) {
        arena_free(request.memory);
        dag->problem->failure = caught;
    }
    return request.written;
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
