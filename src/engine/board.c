#include "engine/engine.h"

board board_new(arena *memory, const task *job,
                void (*found)(void *data, const syntax_graph *graph), void *data) {
    return (board){memory, *job, .best = NO_SIZE, .enough = NO_SIZE, .found = found, .data = data};
}

void board_offer(board *b, const formula *f) {
    arena *scratch = arena_child(b->memory);
    syntax_graph graph = {.dag = formula_merged(scratch, f)};
    if (formula_size(scratch, &graph.dag, b->job.measure) < b->best &&
        formula_operator_nodes(&graph.dag) <= b->job.max_nodes) {
        b->found(b->data, &graph);
    }
    arena_free(scratch);
}

const batched_sample *board_sample(board *b) {
    b = b->whole ? b->whole : b;
    if (!b->batched) {
        b->batched = batched_new(b->memory, b->job.traces, b->job.max_errors);
    }
    return b->batched;
}
