/* The commands that write a task out: export and convert. */
#include "answer.h"
#include "commands.h"
#include "output.h"
#include "runner.h"

#include <stdlib.h>
#include <string.h>

/* With -o, the answer is gathered in memory first. */
static exit_status write_answer(job *task, const ltlearn_answer *answer) {
    if (!arguments_value(task->given, "output")) {
        return answer_print(task, answer) ? STATUS_SUCCESS : job_fail(task, LTLEARN_BAD_INPUT);
    }
    char *content = NULL;
    size_t length = 0;
    FILE *out = task->out;
    task->out = allocated(open_memstream(&content, &length));
    bool printed = answer_print(task, answer);
    bool gathered = !ferror(task->out);
    gathered &= fclose(task->out) == 0;
    task->out = out;
    allocated(gathered ? content : NULL);
    exit_status status = printed ? output_write(task, content) : job_fail(task, LTLEARN_BAD_INPUT);
    free(content);
    return status;
}

static exit_status export_task(job *task) {
    const char *model = arguments_value(task->given, "decode");
    const ltlearn_answer *answer = NULL;
    ltlearn_result result = job_load(task);
    task->progress.activity = model ? "decoding" : "exporting";
    if (result == LTLEARN_OK && model) {
        result = ltlearn_decode_file(task->problem, model, &answer);
        progress_clear(&task->progress);
    }
    if (result != LTLEARN_OK) {
        return answer_fail(task, result, NO_LOWER_BOUND);
    }
    return model ? write_answer(task, answer)
                 : output_export(task, arguments_value(task->given, "to"));
}

/* One output has room for one task. */
static bool has_one_task(const arguments *given, const char *command_name) {
    return given->operand_count == 0 ||
           (given->operand_count == 1 && !is_folder(given->operands[0])) ||
           complain("%s takes one task file", command_name);
}

static bool check_usage(const arguments *given) {
    const char *target = arguments_value(given, "to");
    const char *model = arguments_value(given, "decode");
    if (!has_one_task(given, "export")) {
        return false;
    }
    bool is_wcnf = target && (strcmp(target, "wcnf") == 0 || strcmp(target, "wcnf2022") == 0);
    if (target && !is_wcnf && strcmp(target, "alloy") != 0) {
        return complain("--to: expected alloy, wcnf or wcnf2022, but found '%s'", target);
    }
    if (!model) {
        if (!target) {
            return complain("export needs --to alloy or --to wcnf");
        }
        return (!given->json && strcmp(given->syntax, "infix") == 0) ||
               complain("%s needs --decode", given->json ? "--json" : "--format");
    }
    if (target && !is_wcnf) {
        return complain("--decode reads a model of the wcnf, and so needs --to wcnf");
    }
    return strcmp(model, "-") != 0 || reads_standard_input_once(given, 1);
}

exit_status export_command(const arguments *given) {
    return check_usage(given) ? run_tasks(given, export_task) : STATUS_ERROR;
}

static const char *target_of(const arguments *given) {
    return output_sample_format(given, "convert", NULL);
}

static exit_status convert_task(job *task) {
    ltlearn_result result = job_load(task);
    task->progress.activity = "converting";
    if (result == LTLEARN_OK && output_would_lose_traces(task)) {
        return STATUS_ERROR;
    }
    return result == LTLEARN_OK ? output_export(task, target_of(task->given))
                                : job_fail(task, result);
}

exit_status convert_command(const arguments *given) {
    return has_one_task(given, "convert") && target_of(given) ? run_tasks(given, convert_task)
                                                              : STATUS_ERROR;
}
