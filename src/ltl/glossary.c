#include "ltl/glossary.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/expression_parse.h"
#include "ltl/expression_print.h"

void glossary_set(arena *memory, glossary *glosses, uint32_t proposition, gloss given) {
    while (glosses->count <= proposition) {
        VEC_PUSH(memory, *glosses, (gloss){0});
    }
    if (given.definition) {
        given.definition = arena_string(memory, given.definition, strlen(given.definition));
    }
    glosses->items[proposition] = given;
}

glossary glossary_copy(arena *memory, const glossary *glosses) {
    glossary copy = {0};
    for (size_t i = 0; i < glosses->count; i++) {
        VEC_PUSH(memory, copy, glosses->items[i]);
    }
    return copy;
}

void glossary_restore(glossary *glosses, const glossary *copy) {
    for (glosses->count = 0; glosses->count < copy->count; glosses->count++) {
        glosses->items[glosses->count] = copy->items[glosses->count];
    }
}

bool gloss_read(arena *memory, gloss given, const char *name, const variable_finder *finder,
                expression *read) {
    finder = given.definition ? NULL : finder;
    if (!expression_of_name(memory, given.definition ? given.definition : name, finder, read)) {
        return false;
    }
    expression_bind(read, finder);
    for (size_t i = 0; i < read->nodes.count && given.definition; i++) {
        read->nodes.items[i].is_namesake = read->nodes.items[i].quote == '\'';
    }
    return expression_root(read)->kind != EXPR_CONSTANT;
}

static bool is_never_boolean(const void *data, const char *variable) {
    (void)data;
    (void)variable;
    return false;
}

/* A definition that has kept its `= TRUE` means more than the variable alone. */
bool gloss_read_normal(arena *memory, gloss given, const char *name, const variable_finder *finder,
                       expression *read) {
    static const variable_finder literal = {.is_boolean = is_never_boolean};
    return gloss_read(memory, given, name, finder, read) &&
           !expression_normalise(read, given.definition ? &literal : finder);
}

static void enter(gloss_index *index, uint32_t proposition) {
    gloss given = gloss_of(index->glosses, proposition);
    const char *name = interner_string(index->names, proposition);
    if (!given.definition && !strpbrk(name, " =<>#")) {
        return;
    }
    budget_poll();
    arena *scratch = arena_child(index->memory);
    expression e;
    if (gloss_read_normal(scratch, given, name, &index->finder, &e)) {
        const char *key = expression_key(scratch, &e, !given.definition);
        if (interner_add(&index->keys, key, strlen(key)) == index->propositions.count) {
            VEC_PUSH(index->memory, index->propositions, proposition);
        }
    }
    arena_free(scratch);
}

uint32_t gloss_find(gloss_index *index, const expression *e) {
    const char *name = expression_name(index->memory, e);
    uint32_t found = interner_find(index->names, name, strlen(name));
    if (found != NOT_FOUND) {
        return found;
    }
    index->keys.memory = index->memory;
    while (index->entered < interner_count(index->names)) {
        enter(index, index->entered++);
    }
    for (int is_loose = 0; is_loose < 2 && found == NOT_FOUND; is_loose++) {
        const char *key = expression_key(index->memory, e, is_loose);
        found = interner_find(&index->keys, key, strlen(key));
    }
    return found == NOT_FOUND ? found : index->propositions.items[found];
}
