/* The repair and weaken commands. */
#include "commands.h"
#include "listing.h"
#include "runner.h"

typedef ltlearn_result reviser(ltlearn_problem *problem, const ltlearn_formula *old);

static exit_status revise_task(job *task, reviser *revise) {
    const ltlearn_formula *old = NULL;
    ltlearn_result result = job_load(task);
    if (result == LTLEARN_OK) {
        result = ltlearn_parse(task->problem, "--formula", arguments_value(task->given, "formula"),
                               &old);
    }
    return listing_run(task, result == LTLEARN_OK ? revise(task->problem, old) : result);
}

static exit_status repair_task(job *task) {
    return revise_task(task, ltlearn_repair);
}

static exit_status weaken_task(job *task) {
    return revise_task(task, ltlearn_weaken);
}

static bool has_formula(const arguments *given, const char *command_name) {
    return arguments_flag(given, "formula") || complain("%s needs --formula F", command_name);
}

exit_status repair_command(const arguments *given) {
    return has_formula(given, "repair") ? run_tasks(given, repair_task) : STATUS_ERROR;
}

exit_status weaken_command(const arguments *given) {
    return has_formula(given, "weaken") ? run_tasks(given, weaken_task) : STATUS_ERROR;
}
