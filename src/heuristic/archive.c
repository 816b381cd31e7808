#include "heuristic/archive.h"

enum {
    ELITE = 16,

    /* The odds of each kind of start in percent, if none before it was drawn. */
    STONE_WITHOUT_FIT = 60,
    STONE = 25,
    FRONT = 70,
    BEST = 35,
    OTHER_FIT = 25,
    COVER = 5,
    NAMED_START = 90,
    START = 30
};

void archive_open(archive *a, arena *memory, const board *known) {
    *a = (archive){known, .elite_job = known->job, .stone_job = known->job};
    a->elite_job.tradeoff = false;
    a->elite = (front){memory, &a->elite_job, .room = ELITE};
    a->stone_job.tradeoff = true;
    a->stone_job.max_errors = UINT64_MAX;
    a->stones = archive_new_stones(a, memory);
}

front archive_new_stones(const archive *a, arena *memory) {
    return (front){memory, &a->stone_job, .room = 1};
}

/* A large graph that happens to meet an objective would crowd out all small ones that do not yet.
 */
static void take(const archive *a, front *f, front_point point) {
    if (point.graph.dag.count <= LARGE_GRAPH + a->known->job.rules->named.count ||
        !task_has_objectives(&a->known->job)) {
        front_add(f, point);
    }
}

void archive_take(archive *a, const front *fitting, const front *stones) {
    for (size_t i = 0; i < fitting->points.count && !a->known->job.tradeoff; i++) {
        front_point point = fitting->points.items[i];
        point.identity = identity_of(a->elite.memory, &(identities){0}, &point.graph.dag);
        take(a, &a->elite, point);
    }
    for (size_t i = 0; i < stones->points.count; i++) {
        take(a, &a->stones, stones->points.items[i]);
    }
}

void archive_drop_stones(archive *a) {
    front_clear(&a->stones);
}

/* The last points, which are nearest to a fit, are the likeliest. */
static const syntax_graph *draw_late(const front *f, rng *dice) {
    uint32_t count = (uint32_t)f->points.count;
    uint64_t back = random_below(dice, count);
    return &f->points.items[count - 1 - back * random_below(dice, count) / count].graph;
}

static const syntax_graph *draw_any(const front *f, rng *dice) {
    return &f->points.items[random_below(dice, (uint32_t)f->points.count)].graph;
}

static bool happens(rng *dice, int percent) {
    return (int)random_below(dice, 100) < percent;
}

const syntax_graph *archive_draw(const archive *a, rng *dice) {
    const board *b = a->known;
    if (a->stones.points.count &&
        happens(dice, b->kept->points.count ? STONE : STONE_WITHOUT_FIT)) {
        return draw_late(&a->stones, dice);
    }
    if (b->kept->points.count && happens(dice, b->job.tradeoff ? FRONT : BEST)) {
        return draw_any(b->kept, dice);
    }
    if (a->elite.points.count && happens(dice, OTHER_FIT)) {
        return draw_any(&a->elite, dice);
    }
    if (a->covers.count && happens(dice, COVER)) {
        return &a->covers.items[random_below(dice, (uint32_t)a->covers.count)];
    }
    return b->starts.count && happens(dice, b->job.rules->named.count ? NAMED_START : START)
               ? &b->starts.items[random_below(dice, (uint32_t)b->starts.count)]
               : NULL;
}

uint64_t archive_draw_target(const archive *a, rng *dice, uint64_t unavoidable) {
    const board *b = a->known;
    if (!b->job.tradeoff || !b->kept->points.count) {
        return b->job.max_errors;
    }
    uint64_t errors =
        b->kept->points.items[random_below(dice, (uint32_t)b->kept->points.count)].errors;
    return unavoidable + (errors - unavoidable) * (8 + random_below(dice, 8)) / 16;
}
