#include "generate/near_miss.h"

#include "generate/generate.h"

/* Flipping goes on while a trace takes about so many tries, and the tries of some more on top. */
enum {
    TRIES_BEFORE_SOLVING = 256,
    SPARE_TRACES = 4
};

/* The search for the traces that break one rule. */
typedef struct {
    miss_aim aim;
    formula rule;
    VEC(uint32_t) propositions; /* of the rule */
    uint64_t credit;            /* tries that are left for flipping */
    length_list lengths;        /* at which the solver may still meet the aim */
    bool served, spent;
} breaker;

static breaker breaker_new(arena *memory, const collector *c, const rule_set *rules, size_t index) {
    uint32_t root = rules->roots.items[index];
    breaker b = {.aim = {.rules = rules, .broken = root, .alone = true, .flips = 1},
                 .rule = pool_extract(memory, &rules->pool, root),
                 .lengths = lengths_of(c->memory, c->order)};
    for (uint32_t n = 0; n < b.rule.count; n++) {
        if (b.rule.nodes[n].op == OP_ATOM) {
            VEC_PUSH(c->memory, b.propositions, b.rule.nodes[n].left);
        }
    }
    if (b.propositions.count > 0 && c->traces->positives > 0 &&
        (c->order->methods & METHOD_GUESS)) {
        b.credit = (uint64_t)SPARE_TRACES * TRIES_BEFORE_SOLVING;
    }
    return b;
}

static bool breaks_alone(collector *c, const miss_aim *aim) {
    draft_evaluate(c);
    for (size_t i = 0; i < aim->rules->roots.count; i++) {
        uint32_t rule = aim->rules->roots.items[i];
        if (draft_meets(c, rule) == (rule == aim->broken)) {
            return false;
        }
    }
    return true;
}

/* Flips one of the sample's own positives, which are its first traces. */
static bool flip_a_positive(collector *c, breaker *b) {
    while (b->credit > 0) {
        b->credit--;
        draft_copy(c, random_below(&c->dice, (uint32_t)c->traces->positives));
        uint32_t step = random_below(&c->dice, c->length);
        uint32_t which = random_below(&c->dice, (uint32_t)b->propositions.count);
        draft_flip(c, step, b->propositions.items[which]);
        if (breaks_alone(c, &b->aim) && collector_take(c)) {
            b->credit += TRIES_BEFORE_SOLVING;
            return true;
        }
    }
    return false;
}

/* First allows more flips, and then lets other rules break too. False if nothing is left. */
static bool loosen(miss_aim *aim) {
    if (aim->flips < MOST_FLIPS) {
        aim->flips++;
        return true;
    }
    bool was_alone = aim->alone;
    aim->alone = false;
    aim->flips = 1;
    return was_alone && aim->rules->roots.count > 1;
}

/* Adds one trace, unless the rule has no more. */
static bool take_turn(collector *c, breaker *b) {
    while (!flip_a_positive(c, b) && !solve_near_miss(c, &b->aim, &b->lengths)) {
        if (!loosen(&b->aim)) {
            return false;
        }
        b->lengths = lengths_of(c->memory, c->order);
    }
    return true;
}

static void take_turns(arena *memory, collector *c, const rule_set *rules, miss_report *report) {
    size_t count = rules->roots.count;
    breaker *breakers = ARENA_ARRAY(c->memory, breaker, count);
    *report = (miss_report){.unserved = (uint32_t)count};
    for (size_t i = 0, left = count; left > 0 && !collector_is_full(c); i = (i + 1) % count) {
        breaker *b = &breakers[i];
        if (b->spent) {
            continue;
        }
        if (!b->served) {
            *b = breaker_new(memory, c, rules, i);
            report->unserved--;
        }
        b->spent = !take_turn(c, b);
        left -= b->spent;
        report->farther += !b->spent && b->aim.flips > 1;
        if (!b->served && !b->aim.alone && count > 1) {
            VEC_PUSH(memory, report->bound, b->rule);
        }
        b->served = true;
    }
}

sample *generate_near_misses(arena *memory, const sample_order *order, miss_report *report) {
    sample_order positives = *order;
    positives.wanted[false] = 0;
    sample *traces = generate_sample(memory, &positives);
    arena *scratch = arena_child(memory);
    rule_set rules = rules_of(scratch, order->rule);
    sample_order negatives = *order;
    negatives.rule = &rules.whole;
    take_turns(memory, collector_new(scratch, &negatives, false, traces), &rules, report);
    arena_free(scratch);
    return traces;
}
