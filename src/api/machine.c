#include "api/machine.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/team.h"

#define UNLIMITED UINT64_MAX

/* The limit that the control group in this folder sets, or UNLIMITED. */
typedef uint64_t group_limit(const char *folder);

static uint64_t smaller(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* A file that cannot be read gives "". */
static void read_setting(const char *folder, const char *name, char *content, size_t size) {
    char path[PATH_MAX];
    bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path;
    int descriptor = fits ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    ssize_t got = descriptor < 0 ? 0 : read(descriptor, content, size - 1);
    content[got > 0 ? got : 0] = '\0';
    if (descriptor >= 0) {
        close(descriptor);
    }
}

/* Linux writes "max" or -1 where there is no limit. */
static uint64_t limit_in(const char *content) {
    return content[0] >= '1' && content[0] <= '9' ? strtoull(content, NULL, 10) : UNLIMITED;
}

static uint64_t read_limit(const char *folder, const char *name) {
    char content[64];
    read_setting(folder, name, content, sizeof content);
    return limit_in(content);
}

/* Version 2 has the quota and the period in one file, and version 1 has a file for each. */
static uint64_t group_cores(const char *folder) {
    char content[64];
    read_setting(folder, "cpu.max", content, sizeof content);
    const char *space = strchr(content, ' ');
    uint64_t quota = space ? limit_in(content) : read_limit(folder, "cpu.cfs_quota_us");
    uint64_t period = space ? limit_in(space + 1) : read_limit(folder, "cpu.cfs_period_us");
    return quota == UNLIMITED || period == UNLIMITED ? UNLIMITED : (quota + period - 1) / period;
}

static uint64_t group_memory(const char *folder) {
    return smaller(read_limit(folder, "memory.max"), read_limit(folder, "memory.limit_in_bytes"));
}

/* The tightest limit of a group and of those above it. */
static uint64_t tightest(const char *controller, const char *group, group_limit *limit) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "/sys/fs/cgroup/%s%s", controller, group[1] ? group : "");
    char *below_mount = folder + strlen("/sys/fs/cgroup/") + strlen(controller);
    uint64_t least = limit(folder);
    for (char *slash = strrchr(below_mount, '/'); slash; slash = strrchr(below_mount, '/')) {
        *slash = '\0';
        least = smaller(least, limit(folder));
    }
    return least;
}

static bool lists(char *controllers, const char *wanted) {
    for (char *name = strsep(&controllers, ","); name; name = strsep(&controllers, ",")) {
        if (strcmp(name, wanted) == 0) {
            return true;
        }
    }
    return false;
}

/* Each line of /proc/self/cgroup is "number:controllers:group"; version 2 lists no controllers. */
static uint64_t control_group_limit(const char *controller, group_limit *limit) {
    char content[4096];
    read_setting("/proc/self", "cgroup", content, sizeof content);
    uint64_t least = UNLIMITED;
    for (char *rest = content; rest;) {
        char *group = strsep(&rest, "\n");
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        if (!group || group[0] != '/') {
            continue;
        }
        if (!controllers[0] || lists(controllers, controller)) {
            least = smaller(least, tightest(controllers[0] ? controller : "", group, limit));
        }
    }
    return least;
}

static unsigned cores_allowed(void) {
    cpu_set_t allowed;
    long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    if (cores <= 1) {
        return 1;
    }
    return (unsigned)smaller((uint64_t)cores, control_group_limit("cpu", group_cores));
}

/* What `ulimit -v` and `ulimit -d` allow. */
static uint64_t address_space(void) {
    uint64_t bytes = UNLIMITED;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        bytes = limit.rlim_cur;
    }
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        bytes = smaller(bytes, limit.rlim_cur);
    }
    return bytes;
}

unsigned machine_threads(unsigned wanted) {
    /* Each further thread takes addresses for its stack, and for a heap of its own in glibc. */
    const uint64_t thread_bytes = TEAM_STACK_BYTES + ((uint64_t)64 << 20);
    return (unsigned)smaller(wanted ? wanted : cores_allowed(),
                             1 + address_space() / 4 / thread_bytes);
}

size_t machine_memory(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t bytes = pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UNLIMITED;
    bytes = smaller(bytes, address_space());
    bytes = smaller(bytes, control_group_limit("memory", group_memory));
    return (size_t)smaller(bytes, SIZE_MAX);
}
