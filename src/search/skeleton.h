/* Skeletons: an outline with every choice made but one. Each operator and proposition is fixed, and
 * each hole is either settled as an atom or as another node, or is left open for an operator node
 * of its own. Equal nodes are merged, so a skeleton's own size is known exactly. */
#ifndef LTLEARN_SEARCH_SKELETON_H
#define LTLEARN_SEARCH_SKELETON_H

#include "constraint/outline.h"
#include "task/task.h"

enum {
    MOST_HOLES = 16
};

typedef struct skeleton_node {
    uint32_t holes; /* a bit for each open hole at or below the node */
    bool reusable;  /* a hole may contain the node */
} skeleton_node;

/* Open hole j is the atom numbered `propositions + j`. */
typedef struct skeleton {
    formula dag;
    const skeleton_node *about;
    uint32_t hole_count;
    uint32_t hole_nodes[MOST_HOLES];
    uint64_t hole_prices[MOST_HOLES]; /* what one unit of the hole's weight adds to the size */
    uint64_t size;                    /* with an atom in each open hole */
} skeleton;

typedef struct skeleton_list {
    VEC(skeleton) all;
    uint32_t most_nodes, most_holes;
} skeleton_list;

/* All skeletons of the outline, or false if they are too many. */
bool skeletons_list(arena *memory, const task *job, const outline *shape, skeleton_list *list);

#endif
