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

enum {
    MOST_NAMESAKES = 32
};

static bool is_definition(const paragraph *written) {
    return written->kind != PARAGRAPH_FACT && written->kind != PARAGRAPH_SOFT_FACT;
}

static bool is_function(const paragraph *written) {
    return written->kind == PARAGRAPH_FUN || written->kind == PARAGRAPH_PRED;
}

/* Funs and preds may share a name. check_function sees to it that their parameters differ. */
static void add_namesake(checker *c, definition *last, const paragraph *written) {
    if (!is_function(written) || !is_function(last->written)) {
        refuse_redefinition(written->name, last);
    }
    for (unsigned count = 2; last->namesake; last = next_namesake(c, last)) {
        if (++count > MOST_NAMESAKES) {
            SPAN_RAISE(written->name->place, "a name can have at most %d definitions",
                       MOST_NAMESAKES);
        }
    }
    last->namesake = (uint32_t)c->definitions.count;
}

/* The built-in functions come last, and give way to the user's. */
static void define(checker *c, const paragraph *written) {
    const token *name = written->name;
    if (is_reserved_set(name->text) || strcmp(name->text, "this") == 0) {
        SPAN_RAISE(name->place, "'%s' is part of the language and cannot be redefined", name->text);
    }
    definition *earlier = find_definition(c, name, (context){0});
    if (earlier && name->place.in == &BUILT_IN) {
        return;
    }
    if (earlier) {
        add_namesake(c, earlier, written);
    } else {
        interner_add(&c->names, name->text, strlen(name->text));
        VEC_PUSH(c->scratch, c->firsts, (uint32_t)c->definitions.count);
    }
    VEC_PUSH(c->scratch, c->definitions,
             (definition){.written = written, .node = (uint32_t)c->rules->named.count});
    if (written->kind == PARAGRAPH_SIG) {
        named_node node = {arena_string(c->memory, name->text, strlen(name->text)),
                           check_parent(c, written->parent), name->place,
                           written->multiplicity == TOKEN_LONE};
        VEC_PUSH(c->memory, c->rules->named, node);
    }
}

static void check_paragraph(checker *c, const paragraph *written) {
    context where = {.barrier = written->kind == PARAGRAPH_SOFT_FACT ? "in a soft fact" : NULL};
    c->depth = 0;
    c->equations.count = 0;
    c->outermost = is_definition(written) ? written->name->place : written->body->place;
    c->trial = is_function(written) || written->kind == PARAGRAPH_MACRO;
    if (c->trial) {
        check_function(c, written);
        return;
    }
    if (written->kind == PARAGRAPH_SUBSET) {
        subset_check(c, written);
        return;
    }
    bool is_optional = written->kind == PARAGRAPH_SIG && written->multiplicity == TOKEN_LONE;
    if (written->kind == PARAGRAPH_SIG) {
        syntax name = {.kind = SYNTAX_NAME, .word = written->name, .place = written->name->place};
        where.self = check_name(c, &name, where);
        context_declare(c, &where, "this", where.self);
        where.barrier = is_optional ? "in the fact of a lone sig" : NULL;
    }
    if (written->body) {
        const term *body = check_formula(c, written->body, where);
        if (is_optional) {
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
    subsets_define(&c, &all);
    for (size_t i = 0; i < written; i++) {
        check_paragraph(&c, &all.items[i]);
    }
    subsets_bind(&c);
    number_levels(&c);
    arena_free(scratch);
    return c.rules;
}
