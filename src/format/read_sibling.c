/* Reading a further file over the propositions of a task, which stays as it is. */
#include "format/merge.h"
#include "format/read_task.h"
#include "ltl/expression_parse.h"
#include "variables/replay.h"
#include "variables/store.h"

/* A table is to evaluate all that the task's propositions stand for. */
static void mention_propositions(const void *data, mention_list *found) {
    const sample *s = data;
    interner_add_all(&found->words, &s->names);
    for (uint32_t p = 0; p < s->glosses.count; p++) {
        gloss given = s->glosses.items[p];
        expression e;
        if (given.form != GLOSS_NAME &&
            expression_of_name(found->memory,
                               given.definition ? given.definition : interner_string(&s->names, p),
                               NULL, &e)) {
            VEC_PUSH(found->memory, found->comparisons, (mention){e, NULL});
        }
    }
}

/* An action, or a field that comes and goes in the task's own runs, may well be absent. */
static bool is_needed(const task_file *task, const char *variable) {
    uint32_t v = task->store ? history_find(task->recorded, variable) : NOT_FOUND;
    return v == NOT_FOUND ||
           (task->recorded->kinds.items[v] <= VARIABLE_BIT && !task->store->profile.of[v].has_gap);
}

/* A variable of the task may hold several kinds of value, and a further run only some. */
static bool holds_known_kinds(const task_file *task, const char *variable, unsigned kinds) {
    uint32_t v = task->store ? history_find(task->recorded, variable) : NOT_FOUND;
    return v != NOT_FOUND && !(kinds & ~task->store->profile.of[v].kinds);
}

static bool uses_variable(const expression *e, const history *h) {
    bool found = false;
    for (const expr_node *node = e->nodes.items; node < e->nodes.items + e->nodes.count; node++) {
        found |= node->kind == EXPR_VARIABLE && history_find(h, node->value.text) != NOT_FOUND;
    }
    return found;
}

/* Returns a variable that is missing, or NULL. */
static const char *replay_sibling(merger *m, const task_file *task, const char *origin) {
    const history *h = m->from->recorded;
    uint32_t count = sample_propositions(task->traces);
    const proposition_test *tests = replay_tests(m->r.scratch, task, h);
    const unsigned *kinds = history_value_kinds(m->r.scratch, h);
    const char *missing = NULL;
    for (uint32_t p = 0; p < count; p++) {
        m->shares_names |= uses_variable(&tests[p].condition, h);
        const char *misfit = tests[p].misfit;
        if (misfit && !holds_known_kinds(task, misfit, kinds[history_find(h, misfit)])) {
            replay_raise_misfit(h, interner_string(&task->traces->names, p), misfit);
        }
        if (!missing && tests[p].missing && is_needed(task, tests[p].missing)) {
            missing = tests[p].missing;
        }
    }
    replay *r = replay_new(m->r.scratch, h, tests, count, m->r.file.traces);
    for (size_t i = 0; i < h->runs.count; i++) {
        recorded_run run = h->runs.items[i];
        run.origin = origin;
        replay_run(r, &run);
    }
    return missing;
}

sample *read_sibling(arena *memory, const source *in, const read_options *options,
                     const task_file *task, bool *shares_names, const char **missing) {
    arena *scratch = arena_child(memory);
    read_options chosen = *options;
    chosen.names = NULL;
    chosen.note = NULL;
    chosen.label = CLASS_POSITIVE;
    chosen.is_sibling = chosen.skip_operators = true;
    chosen.find_mentions = mention_propositions;
    chosen.mention_data = task->traces;
    task_file from = read_file(scratch, in, &chosen);
    merger m = {{.scratch = scratch, .in = in, .options = &chosen, .file = *task},
                &from,
                .task = task->traces};
    m.r.file.traces = sample_sibling(memory, task->traces);
    const char *origin = arena_string(memory, in->origin, strlen(in->origin));
    const char *lacked = NULL;
    if (from.recorded) {
        lacked = replay_sibling(&m, task, origin);
    } else {
        merge_traces(&m, origin);
    }
    *shares_names = m.shares_names;
    *missing = lacked ? arena_string(memory, lacked, strlen(lacked)) : NULL;
    arena_free(scratch);
    return m.r.file.traces;
}
