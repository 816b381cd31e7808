#include "support/brute.h"

typedef struct {
    ltl_node *nodes;
    uint32_t limit;
    op_set operators;
    dag_visitor *visit;
    void *data;
} walk;

static void extend(const walk *w, uint32_t count) {
    w->visit(w->data, w->nodes, count);
    FOR_EACH_OPERATOR(op, count < w->limit ? w->operators : 0) {
        bool binary = OPERATORS[op].arity == 2;
        for (uint32_t left = 0; left < count; left++) {
            for (uint32_t right = 0; right < (binary ? count : 1); right++) {
                w->nodes[count] = (ltl_node){op, left, binary ? right : NO_NODE};
                extend(w, count + 1);
            }
        }
    }
}

void brute_dags(arena *scratch, uint32_t propositions, op_set operators, uint32_t max_nodes,
                dag_visitor *visit, void *data) {
    uint32_t limit = propositions + max_nodes;
    walk w = {ARENA_ARRAY(scratch, ltl_node, limit), limit, operators, visit, data};
    for (uint32_t p = 0; p < propositions; p++) {
        w.nodes[p] = (ltl_node){OP_ATOM, p, NO_NODE};
    }
    extend(&w, propositions);
}
