#include "variables/coverage.h"

#include <string.h>

#include "base/budget.h"
#include "ltl/expression_print.h"
#include "ltl/path.h"
#include "variables/finder.h"
#include "variables/store.h"

static const char *origin_without_values(const task_file *file) {
    const variable_store *store = file->store;
    size_t runs = store ? store->places.count : 0;
    if (runs == file->traces->occurrences.count) {
        return NULL;
    }
    size_t first = 0;
    while (first < runs && store->places.items[first] == first) {
        first++;
    }
    const char *origin = file->traces->occurrences.items[first].origin;
    return origin ? origin : "a trace that was added";
}

coverage coverage_of(arena *memory, const task_file *file) {
    return (coverage){file, sample_propositions(file->traces), origin_without_values(file),
                      .subjects.memory = memory};
}

static const char *subject_of(const expression *e) {
    const expr_node *root = expression_root(e);
    size_t set = root->kind == EXPR_VARIABLE ? member_set_offset(root->value.text) : 0;
    const expr_node *compared = expression_subject(e);
    return set ? root->value.text + set : compared ? compared->value.text : NULL;
}

static void find_subjects(coverage *c) {
    const sample *s = c->file->traces;
    for (uint32_t p = 0; p < c->propositions; p++) {
        budget_poll();
        arena *scratch = arena_child(c->subjects.memory);
        expression e;
        const char *subject =
            gloss_read(scratch, gloss_of(&s->glosses, p), interner_string(&s->names, p), NULL, &e)
                ? subject_of(&e)
                : NULL;
        if (subject) {
            interner_add(&c->subjects, subject, strlen(subject));
        }
        arena_free(scratch);
    }
    c->has_subjects = true;
}

static bool is_open(const coverage *c, const char *subject) {
    return interner_find(&c->file->open_stems, "", 0) != NOT_FOUND ||
           finder_has_texts(c->file, subject);
}

bool coverage_has(coverage *c, const expression *e) {
    const char *subject = subject_of(e);
    const expr_node *root = expression_root(e);
    const char *name = root->kind == EXPR_VARIABLE ? root->value.text : NULL;
    if (!c->origin) {
        return true;
    }
    if (!subject && name) {
        bool lists_its_names =
            c->file->recorded && interner_find(&c->file->open_stems, "", 0) == NOT_FOUND;
        return !lists_its_names &&
               interner_find(&c->file->columns, name, strlen(name)) == NOT_FOUND;
    }
    if (!subject || !is_open(c, subject)) {
        return false;
    }
    if (!c->has_subjects) {
        find_subjects(c);
    }
    return interner_find(&c->subjects, subject, strlen(subject)) != NOT_FOUND;
}

void coverage_require(coverage *c, const expression *e, bool is_placed) {
    if (coverage_has(c, e)) {
        return;
    }
    const char *name = name_shown(c->subjects.memory, expression_name(c->subjects.memory, e));
    if (is_placed) {
        SPAN_RAISE(expression_root(e)->place,
                   "'%s' cannot be evaluated on %s, which has neither its variables nor a "
                   "proposition of that name",
                   name, c->origin);
    }
    fault_raise(LTLEARN_BAD_INPUT,
                "%s:1:1: the task has the comparison '%s', and this file has neither its variables "
                "nor a proposition of that name",
                c->origin, name);
}
