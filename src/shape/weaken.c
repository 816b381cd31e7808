/* The cost is the number of added &, | and ->, which is that of the added literals. Each side of
 * each invariant is counted by itself: by size alone, what one invariant needs could be added to
 * another for free. */
#include "shape/weaken.h"

#include "shape/kind.h"

void weaken_require_form(arena *scratch, written_formula tree, const source *in, op_set operators) {
    bool *is_conjunct = ARENA_ARRAY(scratch, bool, tree.count);
    is_conjunct[tree.count - 1] = true;
    for (uint32_t i = tree.count; i-- > 0;) {
        written_node node = tree.nodes[i];
        if (is_conjunct[i] && node.op == OP_AND) {
            is_conjunct[node.left] = is_conjunct[node.right] = true;
        } else if (is_conjunct[i] && node.op != OP_ALWAYS) {
            source_raise(in, node.at,
                         "expected an invariant G(A -> C) or G(P), or several joined by &; "
                         "'repair' takes any formula");
        }
    }
    for (uint32_t i = 0; i < tree.count; i++) {
        op_set needed = original_operators(scratch, tree.nodes[i].op, operators);
        FOR_EACH_OPERATOR(op, needed) {
            operator_require(operators, op, in, tree.nodes[i].at);
        }
    }
}

static void collect(arena *memory, const formula *f, uint32_t index, invariant_list *found) {
    ltl_node node = f->nodes[index];
    if (node.op == OP_AND) {
        collect(memory, f, node.left, found);
        collect(memory, f, node.right, found);
    } else if (f->nodes[node.left].op == OP_IMPLIES) {
        ltl_node body = f->nodes[node.left];
        VEC_PUSH(memory, *found, (invariant){index, node.left, body.left, body.right});
    } else {
        VEC_PUSH(memory, *found, (invariant){index, node.left, NO_NODE, node.left});
    }
}

invariant_list weaken_invariants(arena *memory, const original *old) {
    invariant_list found = {0};
    collect(memory, &old->dag, old->dag.root, &found);
    return found;
}

static void write_fixed_edges(text *out, const original *old, const char **names,
                              invariant_list all) {
    bool *may_change = ARENA_ARRAY(out->memory, bool, old->dag.count);
    for (size_t i = 0; i < all.count; i++) {
        invariant each = all.items[i];
        may_change[each.antecedent == NO_NODE ? each.always : each.body] = true;
    }
    text_printf(out, "fact {\n    root = %s\n", names[old->dag.root]);
    for (uint32_t i = old->dag.count; i-- > 0;) {
        unsigned fixed = may_change[i] ? 0 : OPERATORS[old->dag.nodes[i].op].arity;
        for (unsigned which = 0; which < fixed; which++) {
            uint32_t child = node_operand(old->dag.nodes[i], which);
            if (!original_is_nameless(old, child)) {
                text_printf(out, "    %s.%s = %s\n", names[i], which ? "r" : "l", names[child]);
            }
        }
    }
    text_put(out, "}\n");
}

static void write_form(text *out, const char *stem, const char *name, formula_kind kind) {
    text_printf(out, "pred %s%s[top: set univ] {\n", stem, name);
    kind_write(out, kind, "top", DEFAULT_OPS);
    text_put(out, "}\n");
}

static void write_extension(text *out, const char *stem, const char *join, const char *form) {
    text_printf(out,
                "pred %s%s%s[side: univ, old: univ] {\n"
                "    side = old or (side in %s and side.l = old and %s%s[side.r])\n"
                "    softno[%d] (side - old) + (side - old).r.*(l + r) & (And + Or)\n"
                "}\n",
                stem, join, form, join, stem, form, REVISION_PRIORITY);
}

static void write_invariant(text *out, const original *old, const char **names, invariant each) {
    const char *stem = old->stem;
    text_printf(out, "fact { // %s\n",
                original_phrase(out->memory, old, &old->dag, each.always, false));
    if (each.antecedent == NO_NODE) {
        text_printf(out,
                    "    let body = %s.l, arrow = body & Imply {\n"
                    "        %sCnf[arrow.l]\n"
                    "        softno[%d] arrow + arrow.l.*(l + r) & (And + Or)\n"
                    "        %sOrDnf[body - arrow + arrow.r, %s]\n"
                    "    }\n",
                    names[each.always], stem, REVISION_PRIORITY, stem, names[each.consequent]);
    } else {
        text_printf(out, "    %sAndCnf[%s.l, %s]\n    %sOrDnf[%s.r, %s]\n", stem, names[each.body],
                    names[each.antecedent], stem, names[each.body], names[each.consequent]);
    }
    text_put(out, "}\n");
}

void weaken_write(text *out, const original *old, exemptions *spared) {
    const char **names = original_names(out->memory, old);
    invariant_list all = weaken_invariants(out->memory, old);
    text_printf(out, "// Weaken %s\n",
                original_phrase(out->memory, old, &old->dag, old->dag.root, false));
    original_declare(out, old, "one", spared);
    write_fixed_edges(out, old, names, all);
    write_form(out, old->stem, "Cnf", KIND_CNF);
    write_form(out, old->stem, "Dnf", KIND_DNF);
    text_put(out, "// A side stays, or gains a CNF or a DNF. Each added literal costs 1.\n");
    write_extension(out, old->stem, "And", "Cnf");
    write_extension(out, old->stem, "Or", "Dnf");
    for (size_t i = 0; i < all.count; i++) {
        write_invariant(out, old, names, all.items[i]);
    }
}

/* The node that a side has gained, or NO_NODE. */
static uint32_t gain(const formula *f, uint32_t side, uint32_t before) {
    return side == before ? NO_NODE : f->nodes[side].right;
}

changes weaken_compare(arena *memory, const original *old, const formula *weakened,
                       const uint32_t *images) {
    changes found = {0};
    invariant_list all = weaken_invariants(memory, old);
    for (size_t i = 0; i < all.count; i++) {
        invariant each = all.items[i];
        uint32_t body = weakened->nodes[images[each.always]].left;
        ltl_node arrow = weakened->nodes[body];
        uint32_t gains[] = {NO_NODE, gain(weakened, arrow.op == OP_IMPLIES ? arrow.right : body,
                                          images[each.consequent])};
        if (each.antecedent != NO_NODE) {
            gains[0] = gain(weakened, arrow.left, images[each.antecedent]);
        } else if (arrow.op == OP_IMPLIES) {
            gains[0] = arrow.left;
        }
        const char *before = original_phrase(memory, old, &old->dag, each.always, false);
        if (gains[0] == NO_NODE && gains[1] == NO_NODE) {
            VEC_PUSH(memory, found.kept, before);
        }
        for (size_t which = 0; which < COUNT_OF(gains); which++) {
            if (gains[which] != NO_NODE) {
                const char *part = original_phrase(memory, old, weakened, gains[which], true);
                VEC_PUSH(memory, found.added,
                         text_format(memory, "%s to the %s of %s", part,
                                     which ? "consequent" : "antecedent", before));
            }
        }
    }
    return found;
}
