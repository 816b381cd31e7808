/* The learn command. */
#include "atlas.h"
#include "commands.h"
#include "listing.h"
#include "runner.h"

static exit_status learn_task(job *task) {
    return listing_run(task, job_load(task));
}

/* An option that asks for output which ATLAS's CSV has no room for, or NULL. */
static const char *other_output(const arguments *given) {
    return given->json                            ? "--json"
           : given->count                         ? "-n"
           : arguments_flag(given, "tradeoff")    ? "--tradeoff"
           : arguments_flag(given, "distinguish") ? "--distinguish"
                                                  : NULL;
}

exit_status learn_command(const arguments *given) {
    if (given->atlas && other_output(given)) {
        complain("-f and -t print ATLAS's CSV; for %s, name the task without them",
                 other_output(given));
        return STATUS_ERROR;
    }
    if (arguments_flag(given, "model") && !given->atlas) {
        complain("-m needs -f or -t");
        return STATUS_ERROR;
    }
    return run_tasks(given, given->atlas ? atlas_task : learn_task);
}
