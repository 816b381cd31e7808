#include "base/team.h"

#include <errno.h>
#include <pthread.h>
#include <time.h>

#include "base/budget.h"

typedef struct {
    team_work *work;
    void *data;
    budget *limits;
    atomic_bool failed;
} team;

typedef struct {
    team *crew;
    unsigned index;
    pthread_t thread;
    fault caught;
} team_member;

static void do_work(void *data) {
    team_member *member = data;
    member->crew->work(member->crew->data, member->index, &member->crew->failed);
}

static void *run_member(void *data) {
    team_member *member = data;
    team *crew = member->crew;
    if (fault_guard(crew->limits, do_work, member, &member->caught) != LTLEARN_OK) {
        crew->failed = true;
    }
    return NULL;
}

static bool start_member(team_member *member) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    bool started = pthread_attr_setstacksize(&attributes, TEAM_STACK_BYTES) == 0 &&
                   pthread_create(&member->thread, &attributes, run_member, member) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

/* Waits in short spells, so that progress is still reported. */
static void join_member(const team_member *member) {
    const long spell_nanoseconds = 50000000;
    const long second = 1000000000;
    struct timespec until;
    do {
        (void)budget_state(member->crew->limits);
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + spell_nanoseconds) / second;
        until.tv_nsec = (until.tv_nsec + spell_nanoseconds) % second;
    } while (pthread_timedjoin_np(member->thread, NULL, &until) == ETIMEDOUT);
}

void team_run(arena *memory, unsigned size, team_work *work, void *data) {
    team crew = {.work = work, .data = data, .limits = fault_budget()};
    arena *scratch = arena_child(memory);
    team_member *members = ARENA_ARRAY(scratch, team_member, size);
    for (unsigned i = 0; i < size; i++) {
        members[i].crew = &crew;
        members[i].index = i;
    }
    unsigned started = 1;
    while (started < size && start_member(&members[started])) {
        started++;
    }
    run_member(&members[0]);
    fault first = members[0].caught;
    for (unsigned i = 1; i < started; i++) {
        join_member(&members[i]);
        if (first.code == LTLEARN_OK) {
            first = members[i].caught;
        }
    }
    arena_free(scratch);
    if (first.code != LTLEARN_OK) {
        fault_forward(&first);
    }
}
