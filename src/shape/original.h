/* The formula that a repair or weakening starts from, with names for its operator nodes. */
#ifndef LTLEARN_SHAPE_ORIGINAL_H
#define LTLEARN_SHAPE_ORIGINAL_H

#include "constraint/program.h"
#include "ltl/glossary.h"
#include "ltl/parse.h"
#include "shape/sensible.h"

enum {
    REVISION_PRIORITY = 2, /* of the cost of the changes: above preferred propositions */
    UNCHANGED_PRIORITY = 3
};

/* Which equal subformulas become one node. */
typedef enum original_sharing {
    SHARE_ALL,
    SHARE_PARTS, /* only within the antecedents and consequents of a conjunction of invariants */
    SHARE_NONE
} original_sharing;

/* Two named nodes are never one. So a node of a weakening that may come to spell the same as
 * another has no name, and the constraints reach it through its only parent. */
typedef struct original {
    formula dag;           /* has only operators that are learnt, and no node outside its root */
    const uint32_t *ranks; /* by node: its place among the named ones, the root first, or NO_NODE */
    uint32_t named_count;
    const interner *names;   /* of the propositions */
    const char *stem;        /* with which every name starts that the constraints define */
    const glossary *glosses; /* may be NULL */
} original;

static inline bool original_is_nameless(const original *old, uint32_t node) {
    return old->dag.nodes[node].op != OP_ATOM && old->ranks[node] == NO_NODE;
}

typedef VEC(const char *) phrase_list;

/* How an answer differs from the original, in words. */
typedef struct changes {
    phrase_list kept, removed, added;
} changes;

/* What spells this operator: itself if it is allowed or a default one, or else default ones. */
op_set original_operators(arena *scratch, ltl_op op, op_set allowed);

/* `parsed` and `tree` are the same text. Raises on a constant, and on a formula that is too long.
 */
original original_new(arena *memory, const formula *parsed, written_formula tree, const source *in,
                      const interner *names, op_set allowed, original_sharing sharing);

/* Lengthens the stem until these bytes do not contain it. */
void original_avoid(arena *memory, original *old, const char *chars, size_t length);

/* How constraints refer to each node. */
const char **original_names(arena *memory, const original *old);

/* The subformula at a node of any formula over the same propositions. As an operand, it is in
 * brackets if its operator is binary. */
const char *original_phrase(arena *memory, const original *old, const formula *f, uint32_t node,
                            bool operand);

/* Declares each named node as a `one` or `lone` sig, and each other as a fun. It spares those that
 * have equal or opposite operands, for as long as they keep their children. */
void original_declare(text *out, const original *old, const char *multiplicity, exemptions *spared);

/* For each node, the one that it has become in the graph, or NO_NODE. The original's named nodes
 * must be the last of the program's. */
uint32_t *original_images(arena *memory, const original *old, const program *rules,
                          const syntax_graph *graph);

#endif
