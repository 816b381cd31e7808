#include "engine/front.h"

#include <string.h>

static bool is_cheaper(const front *f, const int64_t *a, const int64_t *b) {
    return costs_are_less(a, b, f->job->rules->priorities.count);
}

static bool dominates(const front *f, const front_point *a, const front_point *b) {
    return (f->job->tradeoff ? a->errors <= b->errors : a->identity == b->identity) &&
           !is_cheaper(f, b->costs, a->costs);
}

static bool is_dominated(const front *f, const front_point *point) {
    for (size_t i = 0; i < f->points.count; i++) {
        if (dominates(f, &f->points.items[i], point)) {
            return true;
        }
    }
    return false;
}

bool front_wants(const front *f, const int64_t *costs, uint64_t errors) {
    if (errors > f->job->max_errors) {
        return false;
    }
    if (f->job->tradeoff) {
        return !is_dominated(f, &(front_point){.costs = costs, .errors = errors});
    }
    return f->points.count < f->room || is_cheaper(f, costs, f->points.items[f->room - 1].costs);
}

front_point front_remove(front *f, size_t index) {
    front_point *place = &f->points.items[index];
    front_point removed = *place;
    memmove(place, place + 1, (--f->points.count - index) * sizeof *place);
    return removed;
}

void front_drop(front *f, size_t index) {
    arena_free(front_remove(f, index).memory);
}

void front_clear(front *f) {
    while (f->points.count) {
        front_drop(f, f->points.count - 1);
    }
}

static bool is_worth_keeping(const front *f, const front_point *point) {
    return front_wants(f, point->costs, point->errors) && !is_dominated(f, point);
}

void front_add(front *f, front_point point) {
    if (is_worth_keeping(f, &point)) {
        const program *rules = f->job->rules;
        point.memory = arena_child(f->memory);
        point.graph = graph_copy(point.memory, rules, &point.graph);
        point.costs =
            arena_copy(point.memory, point.costs, rules->priorities.count, sizeof(int64_t));
        front_adopt(f, point);
    }
}

bool front_adopt(front *f, front_point point) {
    if (!is_worth_keeping(f, &point)) {
        arena_free(point.memory);
        return false;
    }
    VEC_RESERVE(f->memory, f->points, f->points.count + 1);

    for (size_t i = f->points.count; i-- > 0;) {
        if (dominates(f, &point, &f->points.items[i])) {
            front_drop(f, i);
        }
    }
    size_t at = f->points.count++;
    for (; at && is_cheaper(f, point.costs, f->points.items[at - 1].costs); at--) {
        f->points.items[at] = f->points.items[at - 1];
    }
    f->points.items[at] = point;
    while (!f->job->tradeoff && f->points.count > f->room) {
        front_drop(f, f->room);
    }
    return true;
}
