#include "ordered_output.h"

#include "status.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct chunk {
    struct chunk *next;
    FILE *target;
    size_t length;
    char bytes[];
} chunk;

/* What stands behind one stream of one task. */
typedef struct outlet {
    ordered_output *order;
    size_t task;
    FILE *target;
} outlet;

typedef struct backlog {
    outlet out, err;
    chunk *first, *last;
    bool ended;
} backlog;

struct ordered_output {
    pthread_mutex_t lock;
    size_t front, count;
    backlog *backlogs;
};

ordered_output *ordered_new(size_t tasks) {
    ordered_output *order = allocated(malloc(sizeof *order));
    *order = (ordered_output){.lock = PTHREAD_MUTEX_INITIALIZER,
                              .count = tasks,
                              .backlogs = allocated(calloc(tasks + 1, sizeof(backlog)))};
    return order;
}

void ordered_free(ordered_output *order) {
    free(order->backlogs);
    free(order);
}

static bool deliver(FILE *target, const char *bytes, size_t length) {
    fwrite(bytes, 1, length, target);
    return target != stdout || output_is_intact();
}

static void hold(backlog *held, FILE *target, const char *bytes, size_t length) {
    chunk *added = allocated(malloc(sizeof *added + length));
    *added = (chunk){.target = target, .length = length};
    memcpy(added->bytes, bytes, length);
    *(held->last ? &held->last->next : &held->first) = added;
    held->last = added;
}

static void release(backlog *held) {
    while (held->first) {
        chunk *oldest = held->first;
        held->first = oldest->next;
        deliver(oldest->target, oldest->bytes, oldest->length);
        free(oldest);
    }
}

static ssize_t write_outlet(void *cookie, const char *bytes, size_t length) {
    const outlet *way = cookie;
    ordered_output *order = way->order;
    bool written = true;
    pthread_mutex_lock(&order->lock);
    if (way->task == order->front) {
        written = deliver(way->target, bytes, length);
    } else {
        hold(&order->backlogs[way->task], way->target, bytes, length);
    }
    pthread_mutex_unlock(&order->lock);
    return written ? (ssize_t)length : 0;
}

void ordered_open(ordered_output *order, size_t task, FILE **out, FILE **err) {
    backlog *own = &order->backlogs[task];
    own->out = (outlet){order, task, stdout};
    own->err = (outlet){order, task, stderr};
    cookie_io_functions_t functions = {.write = write_outlet};
    *out = allocated(fopencookie(&own->out, "w", functions));
    *err = allocated(fopencookie(&own->err, "w", functions));
    setvbuf(*err, NULL, _IOLBF, BUFSIZ);
}

void ordered_close(ordered_output *order, size_t task, FILE *out, FILE *err) {
    fclose(out);
    fclose(err);
    pthread_mutex_lock(&order->lock);
    order->backlogs[task].ended = true;
    while (order->front < order->count && order->backlogs[order->front].ended) {
        release(&order->backlogs[++order->front]);
    }
    pthread_mutex_unlock(&order->lock);
}

bool ordered_is_in_front(ordered_output *order, size_t task) {
    pthread_mutex_lock(&order->lock);
    bool in_front = task == order->front;
    pthread_mutex_unlock(&order->lock);
    return in_front;
}
