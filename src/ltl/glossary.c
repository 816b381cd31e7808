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

bool gloss_read(arena *memory, gloss given, const char *name, const variable_finder *finder,
                expression *read) {
    if (!expression_of_name(memory, given.definition ? given.definition : name, read)) {
        return false;
    }
    expression_bind(read, given.definition ? NULL : finder);
    for (size_t i = 0; i < read->nodes.count && given.definition; i++) {
        read->nodes.items[i].is_namesake = read->nodes.items[i].quote == '\'';
    }
    return expression_root(read)->kind != EXPR_CONSTANT;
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
    if (gloss_read(scratch, given, name, NULL, &e) && !expression_normalise(&e)) {
        const char *key = expression_key(scratch, &e);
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
    const char *key = expression_key(index->memory, e);
    found = interner_find(&index->keys, key, strlen(key));
    return found == NOT_FOUND ? found : index->propositions.items[found];
}
