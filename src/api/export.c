/* The public functions that write other formats: exporting, the list of formats, and quoting. */
#include <string.h>

#include "api/convert.h"
#include "api/shaping.h"
#include "write/alloy.h"
#include "write/quote.h"
#include "write/wcnf.h"

typedef struct {
    const char *target;
    const char **written;
} export_arguments;

static const char *write_target(ltlearn_problem *problem, arena *scratch, const char *target) {
    task job = problem_task(problem, scratch);
    if (strcmp(target, "alloy") == 0) {
        return write_alloy(problem->draft, &job);
    }
    if (strcmp(target, "wcnf") == 0) {
        return write_wcnf(problem->draft, scratch, &job);
    }
    if (strcmp(target, "constraints") == 0) {
        return problem_shape_text(problem, problem->draft);
    }
    text others = {.memory = scratch};
    const char *last = "constraints";
    FOR_EACH_FORMAT(f) {
        if (!FORMATS[f].write) {
            continue;
        }
        if (strcmp(target, FORMATS[f].name) == 0) {
            return problem_convert(problem, scratch, &job, &FORMATS[f]);
        }
        text_printf(&others, ", %s", last);
        last = FORMATS[f].name;
    }
    fault_raise(LTLEARN_BAD_INPUT, "unknown target '%s'; expected alloy, wcnf%s or %s", target,
                text_string(&others), last);
}

static void export_task(ltlearn_problem *problem, void *arguments) {
    const export_arguments *given = arguments;
    require(given->target && given->written, "exporting needs a target and a place for the text");
    *given->written = NULL;
    arena *scratch = arena_child(problem->draft);
    *given->written = write_target(problem, scratch, given->target);
    arena_free(scratch);
    problem->keeps_draft = true;
}

ltlearn_result ltlearn_export(ltlearn_problem *problem, const char *target, const char **content) {
    return problem_call(problem, export_task, &(export_arguments){target, content});
}

const char *ltlearn_format(size_t index, const char **extensions, bool *writable) {
    if (index >= FORMAT_END - 1) {
        return NULL;
    }
    const format_row *row = &FORMATS[index + 1];
    if (extensions) {
        *extensions = row->extensions;
    }
    if (writable) {
        *writable = row->write != NULL;
    }
    return row->name;
}

size_t ltlearn_quote(char *buffer, size_t size, const char *content, ltlearn_quoting style) {
    size_t needed = content ? quote_into(NULL, content, style) : 0;
    return needed && needed <= size ? quote_into(buffer, content, style) : needed;
}
