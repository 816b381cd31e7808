/* Each old operator node is a `lone sig`, so one that the repair drops does not exist: it has no
 * size, takes nothing from the bound, and no other constraint sees it. */
#include "shape/repair.h"

typedef struct {
    uint32_t parent, child;
} edge;

typedef VEC(edge) edge_list;

/* From the root down. A node with equal children has one edge. */
static edge_list edges_of(arena *memory, const formula *f) {
    const bool *reached = formula_reached(memory, f);
    edge_list edges = {0};
    for (uint32_t i = f->count; i-- > 0;) {
        ltl_node node = f->nodes[i];
        if (!reached[i] || node.op == OP_ATOM) {
            continue;
        }
        VEC_PUSH(memory, edges, (edge){i, node.left});
        if (node.right != NO_NODE && node.right != node.left) {
            VEC_PUSH(memory, edges, (edge){i, node.right});
        }
    }
    return edges;
}

/* The named nodes as a union. */
static const char *all_named(arena *memory, const original *old, const char **names) {
    text out = {.memory = memory};
    for (uint32_t i = old->dag.count; i-- > 0;) {
        if (old->dag.nodes[i].op != OP_ATOM) {
            text_printf(&out, "%s%s", out.length ? " + " : "", names[i]);
        }
    }
    return out.length ? text_string(&out) : "none";
}

/* This loses no formula, since a node that keeps no edge costs the same without its name. */
static void write_useful(text *out, const char **names, const char *all, edge_list edges) {
    text_put(out, "// A node is old only if it keeps an edge.\nfact {\n    let kept = (l + r) & (");
    for (size_t i = 0; i < edges.count; i++) {
        text_printf(out, "%s%s->%s", i ? "\n        + " : "", names[edges.items[i].parent],
                    names[edges.items[i].child]);
    }
    text_printf(out, ") |\n    %s in kept.univ + univ.kept\n}\n", all);
}

static void write_removed(text *out, const char **names, edge_list edges) {
    text_printf(out, "// Each edge that is removed costs 1.\nsoft[%d] fact {\n", REVISION_PRIORITY);
    for (size_t i = 0; i < edges.count; i++) {
        text_printf(out, "    some %s.(l + r) & %s\n", names[edges.items[i].parent],
                    names[edges.items[i].child]);
    }
    text_put(out, "}\n");
}

/* It counts children rather than pairs of nodes, which keeps the sum short. It also counts outside
 * the root's formula, so that the cost visibly grows with the graph. That is what ends the proof.
 */
static void write_added(text *out, const original *old, const char **names, const char *all) {
    text_printf(
        out,
        "// Each edge that is added costs 1: those of new nodes, and new ones of old nodes.\n"
        "fact {\n"
        "    let new = univ - Literal - (%s) {\n"
        "        softno[%d] new\n"
        "        softno[%d] new & (r - l).univ\n"
        "    }\n"
        "}\n",
        all, REVISION_PRIORITY, REVISION_PRIORITY);
    for (uint32_t i = old->dag.count; i-- > 0;) {
        ltl_node node = old->dag.nodes[i];
        if (node.op == OP_ATOM) {
            continue;
        }
        text_printf(out, "soft[%d] fact { %s.l in %s", REVISION_PRIORITY, names[i],
                    names[node.left]);
        if (node.right != NO_NODE) {
            text_printf(out, " + %s and %s.r in %s + %s + %s.l", names[node.right], names[i],
                        names[node.left], names[node.right], names[i]);
        }
        text_put(out, " }\n");
    }
}

/* This loses no formula, since swapping the operands changes neither meaning nor cost. */
static void write_sides(text *out, const original *old, const char **names) {
    const char *heading = op_set_has(formula_operators(&old->dag), OP_IFF)
                              ? "// An operand of &, | or <-> that is kept stays on its side.\n"
                              : "// An operand of & or | that is kept stays on its side.\n";
    for (uint32_t i = old->dag.count; i-- > 0;) {
        ltl_node node = old->dag.nodes[i];
        if (op_commutes(node.op) && node.left != node.right) {
            text_printf(out, "%sfact { no %s.r & %s and no %s.l & %s }\n", heading, names[i],
                        names[node.left], names[i], names[node.right]);
            heading = "";
        }
    }
}

/* Edges have no side, so b -> a would otherwise be as good as a -> b. */
static void write_unchanged(text *out, const original *old, const char **names) {
    text_printf(out,
                "// The formula fits the traces, so it should stay as it is.\n"
                "soft[%d] fact {\n    not (root != %s",
                UNCHANGED_PRIORITY, names[old->dag.root]);
    for (uint32_t i = old->dag.count; i-- > 0;) {
        ltl_node node = old->dag.nodes[i];
        for (unsigned which = 0; which < OPERATORS[node.op].arity; which++) {
            text_printf(out, "\n        or %s.%s != %s", names[i], which ? "r" : "l",
                        names[node_operand(node, which)]);
        }
    }
    text_put(out, ")\n}\n");
}

void repair_write(text *out, const original *old, repair_terms terms, exemptions *spared) {
    const char **names = original_names(out->memory, old);
    const char *all = all_named(out->memory, old, names);
    edge_list edges = edges_of(out->memory, &old->dag);
    text_printf(out, "// Repair %s\n",
                original_phrase(out->memory, old, &old->dag, old->dag.root, false));
    original_declare(out, old, "lone", spared);
    if (edges.count) {
        /* Else an old edge could be kept below another text's named node, outside the formula. */
        text_printf(out, "fact { %s in root.*(l + r) }\n", all);
        write_useful(out, names, all, edges);
        write_removed(out, names, edges);
    }
    if (terms.nearest) {
        write_added(out, old, names, all);
    }
    if (terms.sides_unseen) {
        write_sides(out, old, names);
    }
    if (terms.fits) {
        write_unchanged(out, old, names);
    }
}

static const char *edge_phrase(arena *memory, const original *old, const formula *f, edge e) {
    return text_format(memory, "%s over %s", OPERATORS[f->nodes[e.parent].op].symbol,
                       original_phrase(memory, old, f, e.child, true));
}

changes repair_compare(arena *memory, const original *old, const formula *repaired,
                       const uint32_t *images) {
    changes found = {0};
    edge_list before = edges_of(memory, &old->dag);
    edge_list after = edges_of(memory, repaired);
    interner present = {.memory = memory};
    for (size_t i = 0; i < after.count; i++) {
        interner_add(&present, &after.items[i], sizeof(edge));
    }
    bool *is_old = ARENA_ARRAY(memory, bool, after.count);
    for (size_t i = 0; i < before.count; i++) {
        edge image = {images[before.items[i].parent], images[before.items[i].child]};
        uint32_t index = interner_find(&present, &image, sizeof image);
        if (index == NOT_FOUND) {
            VEC_PUSH(memory, found.removed, edge_phrase(memory, old, &old->dag, before.items[i]));
        } else {
            is_old[index] = true;
            VEC_PUSH(memory, found.kept, edge_phrase(memory, old, repaired, image));
        }
    }
    for (size_t i = 0; i < after.count; i++) {
        if (!is_old[i]) {
            VEC_PUSH(memory, found.added, edge_phrase(memory, old, repaired, after.items[i]));
        }
    }
    return found;
}
