#include "task/verify.h"

#include <inttypes.h>

#include "base/text.h"
#include "constraint/evaluate.h"
#include "eval/noise.h"

void verify_reject(const char *reason) {
    fault_raise(LTLEARN_INTERNAL, "internal error: an answer failed the final check: %s", reason);
}

static void insist(bool condition, const char *reason) {
    if (!condition) {
        verify_reject(reason);
    }
}

static void verify_nodes(arena *scratch, const task *job, const formula *f) {
    uint32_t propositions = sample_propositions(job->traces);
    bool *seen = ARENA_ARRAY(scratch, bool, propositions);
    insist(f->root < f->count, "it has no root");
    for (uint32_t i = 0; i < f->count; i++) {
        ltl_node node = f->nodes[i];
        if (node.op == OP_ATOM) {
            insist(node.left < propositions && !seen[node.left],
                   "a proposition is unknown or has two nodes");
            seen[node.left] = true;
            continue;
        }
        insist((unsigned)node.op < OP_COUNT && op_set_has(job->operators, node.op),
               "it uses an operator that the task leaves out");
        insist(node.left < i &&
                   (OPERATORS[node.op].arity == 2 ? node.right < i : node.right == NO_NODE),
               "a node has the wrong children");
    }
    insist(formula_operator_nodes(f) <= job->max_nodes, "it exceeds the bound");
}

static void verify_named(arena *scratch, const program *rules, const syntax_graph *graph) {
    const formula *f = &graph->dag;
    bool *taken = ARENA_ARRAY(scratch, bool, f->count);
    bool *held = ARENA_ARRAY(scratch, bool, f->count);
    for (size_t i = 0; i < rules->named.count; i++) {
        uint32_t node = graph->named[i];
        bool optional = rules->named.items[i].optional;
        if (optional && node == NO_NODE) {
            continue;
        }
        insist(node < f->count && f->nodes[node].op == rules->named.items[i].op && !taken[node],
               "a named node is missing, has the wrong operator or has two names");
        taken[node] = true;
        held[node] = !optional;
    }
    held[f->root] = true;
    for (uint32_t i = f->count; i-- > 0;) {
        ltl_node node = f->nodes[i];
        insist(held[i], "a node lies below neither the root nor a named node");
        if (node.op != OP_ATOM) {
            held[node.left] = true;
            held[node.right == NO_NODE ? node.left : node.right] = true;
        }
    }
}

uint64_t verify_graph(arena *memory, const task *job, const syntax_graph *graph, int64_t *costs) {
    arena *scratch = arena_child(memory);
    verify_nodes(scratch, job, &graph->dag);
    verify_named(scratch, job->rules, graph);
    uint64_t errors = noise_errors(scratch, job->traces, &graph->dag);
    if (errors > job->max_errors) {
        verify_reject(text_format(scratch, "it misclassifies %" PRIu64 " of the traces", errors));
    }
    uint32_t broken = program_first_failure(scratch, job->rules, graph);
    if (broken != NOT_FOUND) {
        span place = job->rules->facts.items[broken].place;
        verify_reject(text_format(scratch, "it breaks the constraint at %s:%zu", place.in->origin,
                                  source_locate(place.in, place.start).line));
    }
    uint64_t size = task_costs(scratch, job, graph, costs);
    arena_free(scratch);
    return size;
}
