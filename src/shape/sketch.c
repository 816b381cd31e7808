#include "shape/sketch.h"

#include <string.h>

#include "ltl/name.h"
#include "read/scan.h"
#include "shape/propositions.h"

static const char *const KINDS[] = {[KIND_ATOM] = "atom",
                                    [KIND_LITERAL] = "literal",
                                    [KIND_BOOL] = "bool",
                                    [KIND_CNF] = "cnf",
                                    [KIND_DNF] = "dnf"};

/* How to do without an operator that is never learnt. */
static const char *const INSTEAD[OP_COUNT] = {[OP_TRUE] = "simplify it away, or write p | !p",
                                              [OP_FALSE] = "simplify it away, or write p & !p"};

typedef struct {
    arena *memory;
    const formula_context *context;
    VEC(sketch_hole) holes;
    interner hole_names;
    VEC(uint32_t) named; /* the hole of each name */
} hole_table;

/* Removes an identifier, which here may start with digits. */
static span take_word(span *rest) {
    size_t start = rest->start;
    uint32_t ignored = 0;
    span_take_number(rest, &ignored);
    rest->start += identifier_length(rest->in->chars + rest->start, rest->end - rest->start);
    return (span){rest->in, start, rest->start};
}

/* Of the hole with this name, where `rest` follows it. */
static unsigned arity_of(span name, span rest) {
    span bracket = span_skip_blanks(rest);
    if (span_first(bracket) != '(') {
        return 0;
    }
    unsigned arity = span_take(&name, "u") ? 1 : 2 * span_take(&name, "b");
    uint32_t ignored = 0;
    span_take_number(&name, &ignored);
    if (!arity || !span_is_empty(name)) {
        SPAN_RAISE(bracket,
                   "this hole takes no operands; an unknown operator is ?u1(f) or ?b1(f, g)");
    }
    return arity;
}

static uint32_t find_hole(hole_table *table, span name, unsigned arity) {
    const char *chars = name.in->chars + name.start;
    size_t length = name.end - name.start;
    if (length) {
        uint32_t id = interner_add(&table->hole_names, chars, length);
        if (id < table->named.count) {
            return table->named.items[id];
        }
        VEC_PUSH(table->memory, table->named, (uint32_t)table->holes.count);
    }
    sketch_hole added = {.name = arena_string(table->memory, chars, length), .arity = arity};
    VEC_PUSH(table->memory, table->holes, added);
    return (uint32_t)table->holes.count - 1;
}

static void take_kind(const hole_table *table, span *rest, sketch_hole *hole) {
    *rest = span_skip_blanks(*rest);
    span word = take_word(rest);
    formula_kind kind =
        (formula_kind)word_choose(table->memory, word, KINDS, COUNT_OF(KINDS), "kind of hole");
    if (hole->kind != KIND_ANY && hole->kind != kind) {
        SPAN_RAISE(word, "this hole already has the kind %s", KINDS[hole->kind]);
    }
    hole->kind = kind;
}

static void take_set(const hole_table *table, span *rest, sketch_hole *hole) {
    size_t opening = rest->start - 1;
    uint32_t count = interner_count(table->context->names);
    bool *marked = ARENA_ARRAY(table->memory, bool, count);
    if (!span_has(*rest, '}')) {
        source_raise(rest->in, opening, "this brace is never closed");
    }
    propositions_take(table->memory, rest, '}', table->context, marked);
    if (!span_take(rest, "}")) {
        source_raise(rest->in, rest->start, "expected '}'");
    }
    if (hole->propositions && !context_is_tentative(table->context) &&
        memcmp(hole->propositions, marked, count * sizeof *marked) != 0) {
        source_raise(rest->in, opening, "this hole already has another set of propositions");
    }
    hole->propositions = marked;
}

static uint32_t read_hole(void *data, span *rest, unsigned *arity) {
    hole_table *table = data;
    size_t at = rest->start++;
    span name = take_word(rest);
    *arity = arity_of(name, *rest);
    uint32_t number = find_hole(table, name, *arity);
    sketch_hole *hole = &table->holes.items[number];
    if (hole->arity != *arity) {
        source_raise(rest->in, at, "?%s cannot be both a formula and an operator", hole->name);
    }
    *rest = span_skip_blanks(*rest);
    if (span_take(rest, ":")) {
        take_kind(table, rest, hole);
    }
    *rest = span_skip_blanks(*rest);
    if (span_take(rest, "{")) {
        take_set(table, rest, hole);
    }
    return number;
}

sketch sketch_parse(arena *memory, span written, const formula_context *context) {
    const interner *names = context->names;
    hole_table table = {.memory = memory, .context = context, .hole_names = {.memory = memory}};
    written_formula tree =
        formula_read(memory, written, context, &(hole_reader){read_hole, &table});
    return (sketch){written.in, names, tree, table.holes.items, (uint32_t)table.holes.count};
}

op_set sketch_operators(const sketch *s) {
    op_set spelt = 0;
    for (uint32_t i = 0; i < s->tree.count; i++) {
        spelt |= OP_BIT(s->tree.nodes[i].op);
    }
    return spelt & ALL_OPS;
}

void sketch_require_choice(const sketch *s, written_node node, op_set operators) {
    const sketch_hole *hole = node.hole == NO_HOLE ? NULL : &s->holes[node.hole];
    if (hole && hole->arity && !op_set_with_arity(operators, hole->arity)) {
        source_raise(s->in, node.at, "the task has no %s operator; --operators can add one",
                     hole->arity == 1 ? "unary" : "binary");
    }
}

void sketch_require_operators(const sketch *s, op_set operators) {
    for (uint32_t i = 0; i < s->tree.count; i++) {
        written_node node = s->tree.nodes[i];
        if (INSTEAD[node.op]) {
            source_raise(s->in, node.at, "a learnt formula cannot hold %s; %s",
                         OPERATORS[node.op].symbol, INSTEAD[node.op]);
        }
        if (node.op != OP_ATOM) {
            operator_require(operators, node.op, s->in, node.at);
        }
        sketch_require_choice(s, node, operators);
    }
}

void sketch_require_graph(const sketch *s) {
    for (uint32_t i = 0; i < s->tree.count; i++) {
        written_node node = s->tree.nodes[i];
        if (INSTEAD[node.op]) {
            source_raise(s->in, node.at, "constraints and shapes cannot speak of %s; %s",
                         OPERATORS[node.op].symbol, INSTEAD[node.op]);
        }
    }
}

const char *sketch_kind_name(formula_kind kind) {
    return KINDS[kind];
}
