/* Compiling: all texts are parsed, then all names defined, and then each paragraph checked. */
#include <string.h>

#include "constraint/checker.h"

static const char BUILT_IN_TEXT[] = "fun childrenOf[n: univ] { n.^(l + r) }\n"
                                    "fun desc[n: univ] { n.^(l + r) }\n"
                                    "fun childrenAndSelfOf[n: univ] { n.*(l + r) }\n"
                                    "fun subNodes[n: univ] { n.*(l + r) }\n"
                                    "fun ancestorsOf[n: univ] { n.^~(l + r) }\n"
                                    "fun ancestorsAndSelfOf[n: univ] { n.*~(l + r) }\n"
                                    "fun subDAG[n: univ] { n.*(l + r) <: (l + r) }\n";
static const source BUILT_IN = {"built-in", BUILT_IN_TEXT, sizeof BUILT_IN_TEXT - 1};

static bool is_definition(const paragraph *written) {
    return written->kind != PARAGRAPH_FACT && written->kind != PARAGRAPH_SOFT_FACT;
}

/* The built-in functions come last, and give way to the user's. */
static void define(checker *c, const paragraph *written) {
    const token *name = written->name;
    if (is_reserved_set(name->text) || strcmp(name->text, "this") == 0) {
        SPAN_RAISE(name->place, "'%s' is part of the language and cannot be redefined", name->text);
    }
    uint32_t id = interner_add(&c->names, name->text, strlen(name->text));
    if (id < c->definitions.count && name->place.in == &BUILT_IN) {
        return;
    }
    if (id < c->definitions.count) {
        span first = c->definitions.items[id].written->name->place;
        SPAN_RAISE(name->place, "'%s' is already defined at %s:%zu", name->text, first.in->origin,
                   source_locate(first.in, first.start).line);
    }
    VEC_PUSH(c->scratch, c->definitions,
             (definition){.written = written, .node = (uint32_t)c->rules->named.count});
    if (written->kind == PARAGRAPH_SIG) {
        named_node node = {arena_string(c->memory, name->text, strlen(name->text)),
                           check_parent(c, written->parent), name->place, written->optional};
        VEC_PUSH(c->memory, c->rules->named, node);
    }
}

static void check_paragraph(checker *c, const paragraph *written) {
    context where = {.barrier = written->kind == PARAGRAPH_SOFT_FACT ? "in a soft fact" : NULL};
    c->depth = 0;
    c->outermost = is_definition(written) ? written->name->place : written->body->place;
    c->trial = written->kind == PARAGRAPH_FUN || written->kind == PARAGRAPH_PRED;
    if (c->trial) {
        check_function(c, find_definition(c, written->name, where));
        return;
    }
    if (written->kind == PARAGRAPH_SIG) {
        syntax name = {.kind = SYNTAX_NAME, .word = written->name, .place = written->name->place};
        where.self = check_name(c, &name, where);
        context_declare(c, &where, "this", where.self);
        where.barrier = written->optional ? "in the fact of a lone sig" : NULL;
    }
    if (written->body) {
        const term *body = check_formula(c, written->body, where);
        if (written->optional) {
            const term *exists = term_formula(c, TERM_SOME, where.self, NULL, body->place);
            body = term_formula(c, TERM_OR, term_not(c, exists, body->place), body, body->place);
        }
        add_conjuncts(c, written, body, NULL);
    }
}

const program *program_compile(arena *memory, const span *texts, size_t count,
                               const interner *propositions) {
    arena *scratch = arena_child(memory);
    checker c = {.memory = memory,
                 .scratch = scratch,
                 .rules = ARENA_NEW(memory, program),
                 .propositions = propositions,
                 .names = {.memory = scratch}};
    c.rules->propositions = interner_count(propositions);
    paragraphs all = {0};
    for (size_t i = 0; i < count; i++) {
        parse_paragraphs(scratch, texts[i], &all);
    }
    size_t written = all.count;
    parse_paragraphs(scratch, (span){&BUILT_IN, 0, BUILT_IN.length}, &all);
    for (size_t i = 0; i < all.count; i++) {
        if (is_definition(&all.items[i])) {
            define(&c, &all.items[i]);
        }
    }
    for (size_t i = 0; i < written; i++) {
        check_paragraph(&c, &all.items[i]);
    }
    number_levels(&c);
    arena_free(scratch);
    return c.rules;
}
