#include "ltl/print.h"

#include <string.h>

#include "base/utf8.h"
#include "ltl/atom_forms.h"
#include "ltl/translate.h"

enum {
    LONGEST_STRING = 2000 /* bytes of a label; Graphviz reads a longer one only in parts */
};

/* What is still to be written, last first: a string, or else a node. A stack in place of recursion
 * lets a formula have any depth. */
typedef struct {
    const char *string;
    uint32_t node;
} piece;

typedef struct {
    arena *scratch;
    const formula *f;
    const print_request *request;
    atom_form *atoms;      /* by node, once needed */
    const notation *style; /* its row */
    uint32_t *definitions; /* for each node, the number of the definition written for it, or 0 */
    VEC(piece) pieces;
    text out;
} printer;

static void push_string(printer *p, const char *string) {
    VEC_PUSH(p->scratch, p->pieces, (piece){string, NO_NODE});
}

static void push_node(printer *p, uint32_t node, bool bracketed) {
    push_string(p, bracketed ? ")" : "");
    VEC_PUSH(p->scratch, p->pieces, (piece){NULL, node});
    push_string(p, bracketed ? "(" : "");
}

static atom_form atom_at(const printer *p, uint32_t node) {
    if (!p->atoms[node].text) {
        p->atoms[node] = atom_write(p->scratch, p->request, p->f->nodes[node].left);
    }
    return p->atoms[node];
}

/* In WX R & a, the WX could be a name and the R an operator. */
static bool hides_operator(const printer *p, ltl_op parent, ltl_node operand) {
    if (p->request->syntax != SYNTAX_INFIX || operand.op != OP_ATOM || !op_yields(parent) ||
        OPERATORS[parent].arity != 1) {
        return false;
    }
    const char *name = interner_string(p->request->names, operand.left);
    return OPERATORS[operator_spelt(name, strlen(name))].arity == 2;
}

static bool needs_brackets(const printer *p, ltl_op parent, uint32_t operand) {
    if (hides_operator(p, parent, p->f->nodes[operand])) {
        return true;
    }
    if (p->f->nodes[operand].op == OP_ATOM) {
        return OPERATORS[parent].arity == 1 && atom_at(p, operand).is_comparison;
    }
    bracketing rule = p->style->brackets;
    unsigned arity = p->definitions[operand] ? 0 : OPERATORS[p->f->nodes[operand].op].arity;
    if (arity != 1) {
        return arity == 2 && rule != BRACKET_NONE;
    }
    if (OPERATORS[parent].arity == 1) {
        /* To Promela, !! is one operator. */
        return p->style->model_checker && parent == OP_NOT && p->f->nodes[operand].op == OP_NOT;
    }
    return rule == BRACKET_ALL || (rule == BRACKET_TEMPORAL && op_is_temporal(parent));
}

/* Writes a name, or pushes the pieces of an operator. */
static void print_node(printer *p, uint32_t number) {
    ltl_node node = p->f->nodes[number];
    if (node.op == OP_ATOM) {
        text_put(&p->out, atom_at(p, number).text);
        return;
    }
    const wording *finite = &p->style->finite_words[node.op];
    wording words = p->request->finite && finite->before ? *finite : p->style->words[node.op];
    push_string(p, words.after);
    if (OPERATORS[node.op].arity == 1) {
        bool bracketed = needs_brackets(p, node.op, node.left);
        push_node(p, node.left, bracketed);
        push_string(p, bracketed ? "" : words.between);
    } else if (OPERATORS[node.op].arity == 2) {
        /* A chain is read as grouping to the left, so brackets on the right must stay. */
        bool chain = op_groups_left(node.op) && p->f->nodes[node.left].op == node.op;
        push_node(p, node.right, needs_brackets(p, node.op, node.right));
        push_string(p, words.between);
        push_node(p, node.left, needs_brackets(p, node.op, node.left) && !chain);
    }
    push_string(p, words.before);
}

/* Adds up the pieces of each node once, so the time is linear however long the text would be. */
static bool is_too_long(printer *p) {
    size_t *lengths = ARENA_ARRAY(p->scratch, size_t, p->f->count);
    const bool *reached = formula_reached(p->scratch, p->f);
    for (uint32_t node = 0; node <= p->f->root; node++) {
        if (!reached[node]) {
            continue; /* it may have an operator that the syntax lacks */
        }
        p->out.length = 0;
        print_node(p, node);
        size_t length = p->out.length;
        while (p->pieces.count) {
            piece next = p->pieces.items[--p->pieces.count];
            length += next.string ? strlen(next.string) : lengths[next.node];
        }
        lengths[node] = length > FORMULA_TEXT_LIMIT ? FORMULA_TEXT_LIMIT + 1 : length;
    }
    return lengths[p->f->root] > FORMULA_TEXT_LIMIT;
}

static void print_subformula(printer *p, uint32_t top) {
    push_node(p, top, false);
    while (p->pieces.count) {
        piece next = p->pieces.items[--p->pieces.count];
        if (next.string) {
            text_put(&p->out, next.string);
        } else if (p->definitions[next.node]) {
            text_printf(&p->out, "$%u", p->definitions[next.node]);
        } else {
            print_node(p, next.node);
        }
    }
}

/* For each node, how often it is an operand within the root's formula. */
static size_t *count_uses(arena *memory, const formula *f) {
    const bool *reached = formula_reached(memory, f);
    size_t *uses = ARENA_ARRAY(memory, size_t, f->count);
    for (uint32_t node = 0; node < f->count; node++) {
        for (unsigned i = 0; reached[node] && i < OPERATORS[f->nodes[node].op].arity; i++) {
            uses[node_operand(f->nodes[node], i)]++;
        }
    }
    return uses;
}

static void print_definitions(printer *p) {
    const size_t *uses = count_uses(p->scratch, p->f);
    uint32_t count = 0;
    for (uint32_t node = 0; node < p->f->count; node++) {
        if (uses[node] > 1 && OPERATORS[p->f->nodes[node].op].arity > 0) {
            if (p->style->tool) {
                fault_raise(LTLEARN_BAD_INPUT,
                            "cannot write the formula as %s: it would take over %d bytes",
                            p->style->name, FORMULA_TEXT_LIMIT);
            }
            text_printf(&p->out, "%s $%u = ", count ? ";" : "let", count + 1);
            print_subformula(p, node);
            p->definitions[node] = ++count;
        }
    }
    text_put(&p->out, count ? " in " : "");
}

static printer printer_new(arena *scratch, const formula *f, const print_request *request) {
    return (printer){.scratch = scratch,
                     .f = f,
                     .request = request,
                     .atoms = ARENA_ARRAY(scratch, atom_form, f->count),
                     .style = &NOTATIONS[request->syntax],
                     .definitions = ARENA_ARRAY(scratch, uint32_t, f->count),
                     .out = {.memory = scratch}};
}

/* In a label, Graphviz also expands escapes such as \N and entities such as &lt;. */
static void put_dot_label(text *out, const char *attribute, const char *label) {
    text_printf(out, "%s=\"", attribute);
    for (size_t run = 0; *label; label++, run++) {
        if (run >= LONGEST_STRING && !utf8_continues(*label)) {
            text_put(out, "\" + \"");
            run = 0;
        }
        text_put(out, *label == '"' || *label == '\\' ? "\\" : "");
        text_append(out, label, 1);
        text_put(out, *label == '&' && label[1] ? "amp;" : "");
    }
    text_put(out, "\"");
}

static void put_dot_node(text *out, const print_request *request, uint32_t node) {
    ltl_node at = request->f->nodes[node];
    bool is_atom = at.op == OP_ATOM;
    text_printf(out, "  n%u [", node);
    put_dot_label(out, "label",
                  is_atom ? interner_string(request->names, at.left) : OPERATORS[at.op].symbol);
    if (request->node_names && request->node_names[node]) {
        put_dot_label(out, ", xlabel", request->node_names[node]);
    }
    text_printf(out, "%s%s];\n", is_atom ? ", shape=box" : "",
                node == request->f->root ? ", peripheries=2" : "");
    if (OPERATORS[at.op].arity == 1) {
        text_printf(out, "  n%u -> n%u;\n", node, at.left);
    } else if (OPERATORS[at.op].arity == 2) {
        text_printf(out, "  n%u -> n%u [label=\"l\"];\n", node, at.left);
        text_printf(out, "  n%u -> n%u [label=\"r\"];\n", node, at.right);
    }
}

/* For Graphviz. It draws every node, also those outside the root's formula. */
static const char *print_dot(arena *memory, const print_request *request) {
    text out = {.memory = memory};
    text_put(&out, "digraph formula {\n  ordering=out;\n");
    for (uint32_t node = request->f->count; node-- > 0;) {
        put_dot_node(&out, request, node);
    }
    text_put(&out, "}");
    return text_string(&out);
}

const char *formula_write(arena *memory, const print_request *request) {
    if (request->syntax == SYNTAX_DOT) {
        return print_dot(memory, request);
    }
    arena *scratch = arena_child(memory);
    formula translated = translate_operators(scratch, request);
    printer p = printer_new(scratch, &translated, request);
    bool too_long = is_too_long(&p);
    p.out = (text){.memory = memory};
    text_put(&p.out, p.style->opening ? p.style->opening : "");
    if (too_long) {
        print_definitions(&p);
    }
    print_subformula(&p, translated.root);
    translate_notes(scratch, request);
    arena_free(scratch);
    return text_string(&p.out);
}

const char *formula_print(arena *memory, const formula *f, const interner *names,
                          ltl_syntax syntax) {
    return formula_write(memory, &(print_request){.f = f, .names = names, .syntax = syntax});
}

const char *formula_phrase(arena *memory, const formula *f, const interner *names,
                           const glossary *glosses) {
    return formula_write(memory, &(print_request){.f = f, .names = names, .glosses = glosses});
}

static const char *node_text(arena *memory, printer *p, uint32_t node) {
    p->out.length = 0;
    print_subformula(p, node);
    return arena_string(memory, p->out.chars, p->out.length);
}

const char **formula_print_nodes(arena *memory, const print_request *request, size_t room) {
    const formula *f = request->f;
    printer p = printer_new(arena_child(memory), f, request);
    const char **texts = ARENA_ARRAY(memory, const char *, f->count);
    uint32_t count = 0;
    for (uint32_t node = 0; node < f->count; node++) {
        ltl_node at = f->nodes[node];
        texts[node] = node_text(memory, &p, node);
        for (unsigned i = 0; i < OPERATORS[at.op].arity && p.out.length > room; i++) {
            uint32_t operand = node_operand(at, i);
            if (OPERATORS[f->nodes[operand].op].arity > 0 && !p.definitions[operand]) {
                p.definitions[operand] = ++count;
                texts[operand] = text_format(memory, "$%u = %s", count, texts[operand]);
                texts[node] = node_text(memory, &p, node);
            }
        }
    }
    arena_free(p.scratch);
    return texts;
}
