/* Each symbol is spoken of by its path from the root. That needs no names, and leaves the engines
 * free to share any two parts that turn out equal, so no size measure or bound counts one twice.
 * Paths are also what an outline is deduced from. */
#include "shape/sketch_facts.h"

#include "ltl/name.h"
#include "shape/propositions.h"

/* These keep the paths within the limits of the constraint language. */
enum {
    DEEPEST = 150,
    MOST_SYMBOLS = 500
};

typedef struct {
    text *out;
    const sketch *s;
    op_set operators, fixed; /* those that a hole may have, and those that it may not */
    bool copies;
    exemptions *spared;
    const uint32_t *spellings; /* by node */
    text *paths;               /* by hole: the first so far; of an operator, the union of all */
    uint32_t *uses;            /* by hole */
} sketch_writer;

static bool has_operands(written_node node) {
    return node.hole == NO_HOLE ? node.op != OP_ATOM : node.left != NO_NODE;
}

/* Numbers that are equal where two parts are written alike, commuting aside. */
static const uint32_t *number_spellings(arena *memory, written_formula tree) {
    interner seen = {.memory = memory};
    uint32_t *numbers = ARENA_ARRAY(memory, uint32_t, tree.count);
    for (uint32_t i = 0; i < tree.count; i++) {
        written_node node = tree.nodes[i];
        uint32_t left = has_operands(node) ? numbers[node.left] : node.left;
        uint32_t right = node.right == NO_NODE ? NO_NODE : numbers[node.right];
        bool swap = op_commutes(node.op) && right < left;
        uint32_t key[] = {node.op, node.hole, swap ? right : left, swap ? left : right};
        numbers[i] = interner_add(&seen, key, sizeof key);
    }
    return numbers;
}

static bool negates(const sketch_writer *w, uint32_t a, uint32_t b) {
    written_node node = w->s->tree.nodes[a];
    return node.op == OP_NOT && w->spellings[node.left] == w->spellings[b];
}

static bool needs_exemption(const sketch_writer *w, written_node node) {
    return node.right != NO_NODE &&
           (w->spellings[node.left] == w->spellings[node.right] ||
            negates(w, node.left, node.right) || negates(w, node.right, node.left));
}

/* The sets of what an unknown operator may be. */
static const char *options_of(const sketch_writer *w, const sketch_hole *hole, const char *joint) {
    return operator_union(w->out->memory, op_set_with_arity(w->operators, hole->arity), joint);
}

static void write_filling(const sketch_writer *w, const sketch_hole *hole, const char *path) {
    const char *set = hole->propositions
                          ? propositions_union(w->out->memory, w->s->names, hole->propositions)
                          : NULL;
    if (set && hole->kind == KIND_ATOM) {
        text_printf(w->out, "    %s in %s\n", path, set);
        return;
    }
    kind_write(w->out, hole->kind, path, w->operators);
    if (w->fixed && hole->kind != KIND_ATOM) {
        kind_write_none(w->out, path, w->fixed);
    }
    if (set) {
        text_printf(w->out, "    %s.*(l + r) & Literal in %s\n", path, set);
    }
}

static void write_hole(const sketch_writer *w, uint32_t number, const char *path) {
    const sketch_hole *hole = &w->s->holes[number];
    text *earlier = &w->paths[number];
    bool is_first = w->uses[number]++ == 0;
    if (is_first || hole->arity) {
        text_printf(earlier, "%s%s", is_first ? "" : " + ", path);
    }
    if (hole->arity) {
        text_printf(w->out, "    %s in %s\n", path, options_of(w, hole, " + "));
    } else if (is_first) {
        write_filling(w, hole, path);
    } else {
        text_printf(w->out, w->copies ? "    %s in %s.@alike\n" : "    %s = %s\n", path,
                    text_string(earlier));
    }
}

static void write_node(const sketch_writer *w, uint32_t index, const char *path, unsigned depth) {
    written_node node = w->s->tree.nodes[index];
    if (depth > DEEPEST) {
        source_raise(w->s->in, node.at, "a sketch can be at most %d operators deep", DEEPEST);
    }
    if (node.hole != NO_HOLE) {
        write_hole(w, node.hole, path);
    } else if (node.op == OP_ATOM) {
        const char *name = interner_string(w->s->names, node.left);
        text_printf(w->out, "    %s = %s\n", path, name_quoted(w->out->memory, name));
    } else {
        text_printf(w->out, "    %s in %s\n", path,
                    operator_union(w->out->memory, OP_BIT(node.op), ""));
    }
    if (needs_exemption(w, node)) {
        sensible_exempt(w->spared, path);
    }
    if (has_operands(node)) {
        write_node(w, node.left, text_format(w->out->memory, "%s.l", path), depth + 1);
    }
    if (node.right != NO_NODE) {
        write_node(w, node.right, text_format(w->out->memory, "%s.r", path), depth + 1);
    }
}

/* This follows from the rest. Said outright, it lets the SAT engine prove that no formula, however
 * large, has some preferred or required proposition. */
static void write_vocabulary(text *out, const sketch *s) {
    uint32_t count = interner_count(s->names);
    bool *usable = ARENA_ARRAY(out->memory, bool, count);
    bool may_grow = false;
    for (uint32_t i = 0; i < s->tree.count; i++) {
        written_node node = s->tree.nodes[i];
        if (has_operands(node)) {
            continue;
        }
        if (node.hole == NO_HOLE) {
            usable[node.left] = true;
            continue;
        }
        const sketch_hole *hole = &s->holes[node.hole];
        if (!hole->propositions) {
            return;
        }
        may_grow |= hole->kind != KIND_ATOM;
        for (uint32_t p = 0; p < count; p++) {
            usable[p] |= hole->propositions[p];
        }
    }
    if (may_grow && s->tree.count > 1) {
        text_printf(out, "    root.*(l + r) & Literal in %s\n",
                    propositions_union(out->memory, s->names, usable));
    }
}

void sketch_write(text *out, const sketch *s, op_set operators, op_set fixed, bool copies,
                  exemptions *spared) {
    if (s->tree.count > MOST_SYMBOLS) {
        source_raise(s->in, s->tree.nodes[MOST_SYMBOLS].at, "a sketch can have at most %d symbols",
                     MOST_SYMBOLS);
    }
    arena *memory = out->memory;
    sketch_writer w = {out,
                       s,
                       operators & ~fixed,
                       fixed,
                       copies,
                       spared,
                       number_spellings(memory, s->tree),
                       ARENA_ARRAY(memory, text, s->hole_count),
                       ARENA_ARRAY(memory, uint32_t, s->hole_count)};
    for (uint32_t i = 0; i < s->hole_count; i++) {
        w.paths[i].memory = memory;
    }
    text_put(out, "// The sketch.\nfact {\n");
    write_node(&w, s->tree.count - 1, "root", 0);
    for (uint32_t i = 0; i < s->hole_count; i++) {
        if (s->holes[i].arity && w.uses[i] > 1) {
            text_printf(out, "    (let uses = %s | uses in %s)\n", text_string(&w.paths[i]),
                        options_of(&w, &s->holes[i], " or uses in "));
        }
    }
    write_vocabulary(out, s);
    text_put(out, "}\n");
}
