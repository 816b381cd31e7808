#include "heuristic/covers.h"

#include "heuristic/cover.h"
#include "search/effort.h"

enum {
    FIRST_COVER = 10 * EFFORT_MILLISECOND,
    FIRST_UNDER_RULES = 300 * EFFORT_MILLISECOND,
    FIRST_BANK = 400,
    LAST_BANK = 100000,
    BANK_GROWTH = 4
};

/* A cover seldom meets any rules, so under those it is a last resort. */
bool covers_are_due(const cover_maker *c, const board *b, uint64_t effort) {
    bool has_rules = !program_is_empty(b->job.rules);
    if (b->job.tradeoff || (has_rules && (b->best != NO_SIZE || b->job.rules->named.count))) {
        return false;
    }
    return effort >= (has_rules ? FIRST_UNDER_RULES : FIRST_COVER) && effort >= c->next &&
           c->bank_size <= LAST_BANK;
}

uint64_t covers_make(cover_maker *c, const board *b, uint64_t effort, formula made[2]) {
    if (!c->loop) {
        c->job = b->job;
        c->job.operators = c->data->language.operators;
        c->loop = cegis_new(c->memory, &c->job, c->data->whole, c->data->language);
        c->bank_size = FIRST_BANK;
    }
    uint64_t began = cegis_effort(c->loop);
    bool has_ended = true;
    for (size_t i = 0; i < 2; i++) {
        arena *scratch = arena_child(c->memory);
        formula_pool pool = pool_new(scratch, true);
        cover_plan plan = {i ? OP_OR : OP_AND, c->bank_size, cegis_effort(c->loop) + effort};
        uint32_t node = cover_sample(scratch, c->loop, &c->job, &pool, plan);
        made[i] = node == NO_NODE ? (formula){0} : pool_extract(c->memory, &pool, node);
        has_ended &= node != NO_NODE || cegis_effort(c->loop) < plan.until;
        arena_free(scratch);
    }
    uint64_t spent = cegis_effort(c->loop) - began;
    c->bank_size *= has_ended ? BANK_GROWTH : 1;
    c->next = (effort + spent) * (has_ended || b->best != NO_SIZE ? 16 : 3) / 2;
    return spent;
}
