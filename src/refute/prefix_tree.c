#include "refute/prefix_tree.h"

#include "base/budget.h"

enum {
    STEP_BYTES = 64 /* as cheap as a step */
};

void prefix_tree_add(prefix_tree *tree, const trace *prefix, uint32_t mark) {
    uint32_t node = 0;
    for (size_t step = 0; step < prefix->length; step++) {
        budget_poll_between(step * STEP_BYTES, (step + 1) * STEP_BYTES);
        uint32_t key[] = {node, prefix->steps[step]};
        node = interner_add(&tree->edges, key, sizeof key) + 1;
        if (node > tree->marks.count) {
            VEC_PUSH(tree->edges.memory, tree->marks, NOT_FOUND);
        }
    }
    tree->marks.items[node - 1] = mark;
}

uint32_t prefix_tree_find(const prefix_tree *tree, const trace *t) {
    uint32_t node = 0;
    for (uint32_t step = 0; step != NO_LOOP; step = step + 1 < t->length ? step + 1 : t->loop) {
        uint32_t key[] = {node, t->steps[step]};
        uint32_t edge = interner_find(&tree->edges, key, sizeof key);
        if (edge == NOT_FOUND || tree->marks.items[edge] != NOT_FOUND) {
            return edge == NOT_FOUND ? NOT_FOUND : tree->marks.items[edge];
        }
        node = edge + 1;
    }
    return NOT_FOUND;
}
