/* The convert command. */
#include "commands.h"
#include "output.h"
#include "runner.h"

static const char *target_of(const arguments *given) {
    return output_sample_format(given, "convert", NULL);
}

static exit_status convert_task(job *task) {
    ltlearn_result result = job_load(task);
    return result == LTLEARN_OK ? output_export(task, target_of(task->given))
                                : job_fail(task, result);
}

exit_status convert_command(const arguments *given) {
    return output_has_one_task(given, "convert") && target_of(given)
               ? run_tasks(given, convert_task)
               : STATUS_ERROR;
}
