#include "engine/identity.h"

#include "base/hash.h"
#include "task/probes.h"

identities *identities_new(arena *memory, const task *job, bool by_meaning) {
    identities *kind = ARENA_NEW(memory, identities);
    if (by_meaning) {
        size_t steps = SHORT_PROBE + job->traces->longest;
        const sample *probes = probes_new(memory, job->traces, job->over,
                                          steps < LONGEST_PROBE ? (uint32_t)steps : LONGEST_PROBE);
        kind->probes = batch_new(memory, probes, traces_by_length(memory, probes),
                                 (uint32_t)probes->traces.count);
    }
    return kind;
}

static uint64_t hash_spelling(arena *memory, const formula *f) {
    uint64_t *hashes = ARENA_ARRAY(memory, uint64_t, f->count);
    for (uint32_t i = 0; i <= f->root; i++) {
        ltl_node node = f->nodes[i];
        uint64_t left = node.op == OP_ATOM ? node.left : hashes[node.left];
        uint64_t right = node.right == NO_NODE ? 0 : hashes[node.right];
        bool swap = op_commutes(node.op) && right < left;
        uint64_t key[] = {node.op, swap ? right : left, swap ? left : right};
        hashes[i] = hash_bytes(key, sizeof key);
    }
    return hashes[f->root];
}

static uint64_t hash_verdicts(arena *memory, const trace_batch *probes, const formula *f) {
    uint64_t verdicts[PROBES / 64] = {0};
    batch_verdicts(probes, batch_evaluate(memory, probes, f), verdicts);
    return hash_bytes(verdicts, sizeof verdicts);
}

uint64_t identity_of(arena *scratch, const identities *kind, const formula *f) {
    if (!kind) {
        return 0;
    }
    arena *memory = arena_child(scratch);
    uint64_t hash =
        kind->probes ? hash_verdicts(memory, kind->probes, f) : hash_spelling(memory, f);
    arena_free(memory);
    return hash;
}

bool identity_is_listed(const identities *kind, uint64_t identity) {
    for (size_t i = 0; kind && i < kind->listed.count; i++) {
        if (kind->listed.items[i] == identity) {
            return true;
        }
    }
    return false;
}
