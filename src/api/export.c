/* The public functions that write other formats: exporting, the list of formats, and quoting. */
#include <string.h>

#include "api/bounds.h"
#include "api/shaping.h"
#include "format/format.h"
#include "ltl/parse.h"
#include "ltl/print.h"
#include "read/scan.h"
#include "write/alloy.h"
#include "write/quote.h"
#include "write/wcnf.h"

/* ---- The formats that we also read ---- */

static const char *constraint_text(const ltlearn_problem *problem, arena *scratch) {
    text out = {.memory = scratch};
    span_list texts =
        problem_constraints(problem, scratch, problem_shape_text(problem, scratch, 0));
    for (size_t i = 0; i < texts.count; i++) {
        span lines = span_trim(texts.items[i]);
        text_append(&out, lines.in->chars + lines.start, lines.end - lines.start);
        text_put(&out, span_is_empty(lines) ? "" : "\n");
    }
    return text_string(&out);
}

static noreturn void refuse_constraints(const ltlearn_problem *problem, const char *target) {
    bool own = !span_is_empty(problem->file.constraints);
    fault_raise(LTLEARN_BAD_INPUT, "%s cannot hold %s; convert to trace, which keeps them, or %s",
                target, own ? "the task's constraints" : "constraints",
                own                          ? "remove the file's last section"
                : problem->constraints.count ? "leave out --where and --constraints"
                                             : "leave out the options that shape the formula");
}

static bool is_renamed(const task_file *file) {
    for (uint32_t p = 0; p < interner_count(&file->own_names); p++) {
        if (strcmp(interner_string(&file->own_names, p),
                   interner_string(&file->traces->names, p)) != 0) {
            return true;
        }
    }
    return false;
}

typedef struct {
    const task_file *file;
    arena *scratch;
    span written;
    const char *renamed;
} expected_formula;

static void rename_expected(void *data) {
    expected_formula *e = data;
    formula f =
        formula_parse(e->scratch, e->written, &(formula_context){.names = &e->file->own_names});
    e->renamed = formula_print(e->scratch, &f, &e->file->traces->names, SYNTAX_PREFIX);
}

/* In the names of --names; NULL if it cannot be read, or not be written in a list. */
static const char *renamed_expected(const task_file *file, arena *scratch, span written) {
    expected_formula e = {file, scratch, written, NULL};
    fault caught;
    if (fault_is_limit(fault_guard(NULL, rename_expected, &e, &caught))) {
        fault_forward(&caught);
    }
    return e.renamed && !strchr(e.renamed, ';') ? e.renamed : NULL;
}

/* Sets `complete` to whether all expected formulas are in the list. */
static const char *expected_list(const ltlearn_problem *problem, arena *scratch, bool *complete) {
    const task_file *file = &problem->file;
    bool renamed = is_renamed(file);
    text out = {.memory = scratch};
    *complete = true;
    for (size_t i = 0; i < file->expected.count; i++) {
        const char *spelt = renamed ? renamed_expected(file, scratch, file->expected.items[i])
                                    : problem->expected_texts[i];
        if (spelt) {
            text_printf(&out, "%s%s", out.length ? ";" : "", spelt);
        }
        *complete &= spelt != NULL;
    }
    return text_string(&out);
}

/* Starts the next item of a list. */
static text *item(text *list) {
    text_put(list, list->length ? ", " : "");
    return list;
}

static void note_left_out(const ltlearn_problem *problem, const conversion *job,
                          const format_row *writer, kept_parts kept) {
    text parts = {.memory = job->scratch};
    if (!kept.operators && job->operators != DEFAULT_OPS) {
        text_put(item(&parts), job->operators ? "the operators (--operators '"
                                              : "the operators (--operators 'prop");
        put_operators(&parts, job->operators, ",");
        text_put(&parts, "')");
    }
    if (!kept.bound && job->max_nodes != NO_BOUND) {
        text_printf(item(&parts), "the bound (--max-nodes %u)", job->max_nodes);
    }
    if (problem->chosen.has_max_errors) {
        text_put(item(&parts), "the errors allowed (--max-errors)");
    }
    if (!kept.expected && problem->file.expected.count > 0) {
        text_put(item(&parts), problem->file.expected.count == 1 ? "the expected formula"
                               : *job->expected && writer->holds_constraints
                                   ? "some expected formulas"
                                   : "the expected formulas");
    }
    if (problem->old_text) {
        text_put(item(&parts), "the old formula");
    }
    if (!writer->holds_constraints && *job->constraints) {
        text_put(item(&parts), "constraint text that demands nothing");
    }
    if (parts.length) {
        problem_note(problem, text_format(job->scratch, "left out of the %s file: %s", writer->name,
                                          text_string(&parts)));
    }
}

/* The text, in the problem's draft. Raises if the format cannot hold the sample or the constraints,
 * and notes whatever else it leaves out. */
static const char *convert_task(ltlearn_problem *problem, arena *scratch, const task *whole,
                                const format_row *writer) {
    if (!writer->holds_constraints && !program_is_empty(whole->rules)) {
        refuse_constraints(problem, writer->name);
    }
    bool all_expected = true;
    conversion job = {.scratch = scratch,
                      .traces = whole->traces,
                      .operators = whole->operators,
                      .max_nodes = whole->max_nodes,
                      .expected = expected_list(problem, scratch, &all_expected),
                      .constraints = constraint_text(problem, scratch),
                      .out = {.memory = problem->draft}};
    kept_parts kept = writer->write(&job);
    check_odd_spaces(&job);
    kept.expected &= all_expected;
    note_left_out(problem, &job, writer, kept);
    return text_string(&job.out);
}

/* ---- Any target ---- */

typedef struct {
    const char *target;
    const char **written;
} export_arguments;

static const char *write_target(ltlearn_problem *problem, arena *scratch, const char *target) {
    task job = problem_task(problem, scratch);
    if (strcmp(target, "constraints") == 0) {
        return problem_shape_text(problem, problem->draft, 0);
    }
    problem_refuse_requirements(problem, text_format(scratch, "the target %s", target),
                                strcmp(target, "sample") == 0);
    if (strcmp(target, "alloy") == 0) {
        alloy_model model = write_alloy(problem->draft, &job);
        if (model.warning) {
            problem_note(problem, model.warning);
        }
        return model.written;
    }
    if (strcmp(target, "wcnf") == 0 || strcmp(target, "wcnf2022") == 0) {
        return write_wcnf(problem->draft, scratch, &job,
                          strcmp(target, "wcnf") == 0 ? WCNF_CLASSIC : WCNF_2022);
    }
    text others = {.memory = scratch};
    const char *last = "constraints";
    FOR_EACH_FORMAT(f) {
        if (!FORMATS[f].write) {
            continue;
        }
        if (strcmp(target, FORMATS[f].name) == 0) {
            return convert_task(problem, scratch, &job, &FORMATS[f]);
        }
        text_printf(&others, ", %s", last);
        last = FORMATS[f].name;
    }
    fault_raise(LTLEARN_BAD_INPUT, "unknown target '%s'; expected alloy, wcnf, wcnf2022%s or %s",
                target, text_string(&others), last);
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
