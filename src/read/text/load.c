#include "read/text/load.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/budget.h"

enum {
    MOST_GIGABYTES = 16,
    SMALLEST_READ = 4096,
    LARGEST_READ = 1 << 22,
    WAIT_MILLISECONDS = 50
};

static void require_size(const char *origin, uint64_t bytes) {
    if (bytes > (uint64_t)MOST_GIGABYTES << 30) {
        fault_raise(LTLEARN_BAD_INPUT, "%s: a file can have at most %d GB", origin, MOST_GIGABYTES);
    }
}

static noreturn void raise_errno(const char *origin) {
    char buffer[128];
    fault_raise(LTLEARN_IO_ERROR, "%s: %s", origin, strerror_r(errno, buffer, sizeof buffer));
}

static void close_file(void *descriptor) {
    if (*(int *)descriptor >= 0) {
        close(*(int *)descriptor);
    }
}

/* The file stays open as long as the arena. */
static int open_file(arena *holder, const char *path) {
    int *descriptor = ARENA_NEW(holder, int);
    *descriptor = -1;
    arena_defer(holder, close_file, descriptor);
    /* Without O_NONBLOCK, opening a named pipe would wait for its writer beyond any limit. */
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (*descriptor < 0) {
        raise_errno(path);
    }
    return *descriptor;
}

/* Waits for some bytes; 0 at the end of the file. */
static size_t read_some(int descriptor, const char *origin, char *into, size_t room) {
    for (;;) {
        budget_poll();
        struct pollfd watched = {.fd = descriptor, .events = POLLIN};
        int ready = poll(&watched, 1, WAIT_MILLISECONDS);
        if (ready == 0) {
            continue;
        }
        ssize_t got =
            ready < 0 ? -1 : read(descriptor, into, room < LARGEST_READ ? room : LARGEST_READ);
        if (got >= 0) {
            return (size_t)got;
        }
        if (errno != EINTR && errno != EAGAIN) {
            raise_errno(origin);
        }
    }
}

raw_file load_file(arena *memory, const char *path) {
    arena *holder = arena_child(memory);
    bool is_stdin = strcmp(path, "-") == 0;
    const char *origin = is_stdin ? "<stdin>" : path;
    int descriptor = is_stdin ? STDIN_FILENO : open_file(holder, path);
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        raise_errno(origin);
    }
    uint64_t stated = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    require_size(origin, stated);
    VEC(char) bytes = {0};
    VEC_RESERVE(memory, bytes, (size_t)stated + SMALLEST_READ);
    for (size_t got = 1; got > 0; bytes.count += got) {
        require_size(origin, bytes.count);
        VEC_RESERVE(memory, bytes, bytes.count + SMALLEST_READ);
        got =
            read_some(descriptor, origin, bytes.items + bytes.count, bytes.capacity - bytes.count);
    }
    arena_free(holder);
    return (raw_file){origin, bytes.items, bytes.count};
}

const source *load_source(arena *memory, const char *path) {
    return decode_file(memory, load_file(memory, path), NULL).in;
}
