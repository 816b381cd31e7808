/* A value of TLA+ or Quint as a tree, which is then flattened into variables with TLA+'s names. */
#ifndef LTLEARN_READ_CHECKERS_TLA_VALUE_H
#define LTLEARN_READ_CHECKERS_TLA_VALUE_H

#include "base/text.h"
#include "read/checkers/recorder.h"

/* See docs/reference/limits.md. */
enum {
    TLA_DEPTH_LIMIT = 64,
    TLA_LONGEST_RANGE = 1024
};

typedef enum tla_kind {
    TLA_SCALAR,
    TLA_SET,
    TLA_RANGE, /* its two bounds */
    TLA_SEQUENCE,
    TLA_TUPLE,
    TLA_FUNCTION, /* keys and values in turn */
    TLA_RECORD    /* likewise, with strings for keys */
} tla_kind;

/* The parts of a node follow it, up to `end`. */
typedef struct tla_node {
    tla_kind kind;
    uint32_t value; /* of a scalar */
    size_t end;
} tla_node;

/* A member, or a key and its value, as it is spelt. */
typedef struct tla_item {
    size_t start, middle, end;
} tla_item;

typedef struct tla_tree {
    recorder rec;
    VEC(tla_node) nodes;
    unsigned depth;
    span place;          /* of the variable being flattened */
    text path, name;     /* scratch */
    VEC(tla_item) items; /* scratch */
} tla_tree;

tla_tree tla_start(reader *r);

void tla_add_scalar(tla_tree *t, uint32_t value);

/* What is added between the two calls are the node's parts. Raises at `place` if it lies too deep.
 */
size_t tla_open(tla_tree *t, tla_kind kind, span place);
void tla_close(tla_tree *t, size_t node);

/* Sets the scalars within the one value that was added, and empties the tree. */
void tla_assign(tla_tree *t, span place, const char *name, size_t length);

/* ---- tla_spelling.c ---- */

/* Appends the value in TLA+. Equal values are spelt alike, whatever their order or form. */
void tla_spell(tla_tree *t, size_t node, text *out);

/* The bounds of a range; false if it has too many members to list. */
bool tla_range(const tla_tree *t, size_t node, int64_t *low, int64_t *high);

/* Whether it may follow a dot. */
bool tla_is_field(const char *chars, size_t length);

#endif
