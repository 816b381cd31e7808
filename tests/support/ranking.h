/* A task's answers by brute force: every syntax graph, judged by the reference evaluators. */
#ifndef LTLEARN_TESTS_RANKING_H
#define LTLEARN_TESTS_RANKING_H

#include "task/task.h"

enum {
    MOST_LEVELS = 4
};

/* One cost for each priority, the size included; the others are 0. */
typedef struct graph_cost {
    int64_t levels[MOST_LEVELS];
} graph_cost;

/* Negative, zero or positive, in lexicographic order. */
int cost_compare(const graph_cost *a, const graph_cost *b);

graph_cost cost_of(arena *scratch, const task *job, const syntax_graph *graph);

/* Whether the graph meets the operators, the bound, the traces (but for max_errors) and the facts.
 */
bool graph_fits(arena *scratch, const task *job, const syntax_graph *graph);

typedef void graph_visitor(void *data, const syntax_graph *graph);

/* Visits every well-formed graph within the task's operators and bound, whether it fits or not. */
void brute_graphs(arena *scratch, const task *job, graph_visitor *visit, void *data);

typedef struct ranked_formula {
    uint32_t number; /* in the ranking's pool */
    graph_cost cost; /* of its best graph */
} ranked_formula;

typedef struct ranking {
    formula_pool pool;           /* unordered */
    VEC(ranked_formula) answers; /* each formula that fits, cheapest first */
} ranking;

ranking brute_ranking(arena *memory, const task *job);

#endif
