/* The public functions that give a problem its input. One that fails adds nothing. */
#include <stdio.h>
#include <string.h>

#include "api/answer.h"
#include "api/written.h"
#include "format/read_task.h"
#include "ltl/name.h"
#include "read/scan.h"
#include "read/text/load.h"

/* A file, or else bytes in memory. */
typedef struct {
    bool is_file;
    const char *origin, *bytes;
    size_t length;
} input_text;

static void expect_text(ltlearn_problem *problem, const input_text *given) {
    require(given->origin && (given->is_file || given->bytes), "a path, origin or text is NULL");
    problem_expect_input(problem);
}

static decoded_file decode_input(ltlearn_problem *problem, const input_text *given, span encoding) {
    expect_text(problem, given);
    arena *memory = problem->draft;
    raw_file file = given->is_file ? load_file(memory, given->origin)
                                   : (raw_file){given->origin,
                                                arena_string(memory, given->bytes, given->length),
                                                given->length};
    return decode_file(memory, file, encoding.in ? span_string(memory, encoding) : NULL);
}

/* The options for one file. */
static read_options reading_of(const ltlearn_problem *problem, decoded_file file) {
    read_options options = problem_reading(problem);
    options.encoding_guessed = file.guessed;
    return options;
}

/* A limit that is reached in a file is reported with its name. */
static ltlearn_result read_call(ltlearn_problem *problem, problem_work *work, void *arguments,
                                const char *origin) {
    ltlearn_result result = problem_call_reading(problem, work, arguments);
    if (problem && origin && fault_is_limit(result)) {
        char *message = problem->failure.message;
        size_t used = strlen(message);
        snprintf(message + used, sizeof problem->failure.message - used, " while reading %s",
                 strcmp(origin, "-") == 0 ? "<stdin>" : origin);
    }
    return result;
}

static const char *old_text_of(arena *memory, const task_file *file, bool is_renamed) {
    if (span_is_empty(file->old_formula)) {
        return NULL;
    }
    if (!is_renamed) {
        return span_string(memory, file->old_formula);
    }
    formula old =
        formula_parse(memory, file->old_formula, &(formula_context){.names = &file->own_names});
    return formula_print(memory, &old, &file->traces->names, SYNTAX_INFIX);
}

static void add_task(ltlearn_problem *problem, void *arguments) {
    require(sample_propositions(problem->file.traces) == 0 && !problem->file.store,
            "a problem reads one task, before any proposition is added");
    decoded_file decoded = decode_input(problem, arguments, problem->chosen.reading.encoding);
    read_options options = reading_of(problem, decoded);
    task_file file = read_task(problem->draft, decoded.in, &options);
    const char **expected = ARENA_ARRAY(problem->draft, const char *, file.expected.count);
    for (size_t i = 0; i < file.expected.count; i++) {
        expected[i] = span_string(problem->draft, file.expected.items[i]);
    }
    problem->old_text = old_text_of(problem->draft, &file, options.names != NULL);
    problem->file = file;
    problem->origin = decoded.in->origin;
    problem->expected_texts = expected;
    problem->keeps_draft = true;
}

ltlearn_result ltlearn_read_file(ltlearn_problem *problem, const char *path) {
    return read_call(problem, add_task, &(input_text){.is_file = true, .origin = path}, path);
}

ltlearn_result ltlearn_read_text(ltlearn_problem *problem, const char *origin, const char *content,
                                 size_t length) {
    return read_call(problem, add_task, &(input_text){false, origin, content, length}, origin);
}

typedef struct {
    input_text content;
    bool positive;
} input_class;

static void add_class(ltlearn_problem *problem, void *arguments) {
    const input_class *given = arguments;
    decoded_file decoded = decode_input(problem, &given->content, problem->chosen.reading.encoding);
    read_options options = reading_of(problem, decoded);
    options.label = given->positive ? CLASS_POSITIVE : CLASS_NEGATIVE;
    read_class(problem->draft, decoded.in, &options, &problem->file);
}

ltlearn_result ltlearn_read_class_file(ltlearn_problem *problem, bool positive, const char *path) {
    return read_call(problem, add_class,
                     &(input_class){{.is_file = true, .origin = path}, positive}, path);
}

ltlearn_result ltlearn_read_class_text(ltlearn_problem *problem, bool positive, const char *origin,
                                       const char *content, size_t length) {
    return read_call(problem, add_class, &(input_class){{false, origin, content, length}, positive},
                     origin);
}

static void add_constraints(ltlearn_problem *problem, void *arguments) {
    const input_text *given = arguments;
    span encoding = given->is_file ? problem->chosen.reading.encoding : (span){0};
    span whole = span_whole(decode_input(problem, given, encoding).in);
    if (given->is_file && span_is_empty(span_trim(whole))) {
        problem_note(problem,
                     text_format(problem->draft, "%s: warning: the file of constraints is empty",
                                 whole.in->origin));
    }
    VEC_PUSH(problem->memory, problem->constraints, whole);
    problem->keeps_draft = true;
}

ltlearn_result ltlearn_add_constraints(ltlearn_problem *problem, const char *origin,
                                       const char *content) {
    return problem_call(problem, add_constraints,
                        &(input_text){false, origin, content, content ? strlen(content) : 0});
}

ltlearn_result ltlearn_read_constraints(ltlearn_problem *problem, const char *path) {
    return read_call(problem, add_constraints, &(input_text){.is_file = true, .origin = path},
                     path);
}

typedef struct {
    const char *origin, *content;
    const ltlearn_formula **parsed;
} input_formula;

typedef struct {
    ltlearn_problem *problem;
    span written;
    ltlearn_formula *handle;
} parsing;

static void make_handle(void *data) {
    parsing *p = data;
    formula_context context = problem_warning_context(p->problem);
    formula f = formula_parse(p->problem->draft, p->written, &context);
    p->handle = handle_new(p->problem, &f);
    p->handle->written = p->written;
}

static void parse_formula(ltlearn_problem *problem, void *arguments) {
    const input_formula *given = arguments;
    require(given->origin && given->content && given->parsed, "an argument is NULL");
    *given->parsed = NULL;
    span written = span_whole(
        decode_copy(problem->draft, given->origin, given->content, strlen(given->content)));
    parsing p = {problem, written, NULL};
    problem_admit_names_for(problem, written, make_handle, &p);
    problem->keeps_draft = true;
    *given->parsed = p.handle;
}

ltlearn_result ltlearn_parse(ltlearn_problem *problem, const char *origin, const char *content,
                             const ltlearn_formula **parsed) {
    return problem_call(problem, parse_formula, &(input_formula){origin, content, parsed});
}

typedef struct {
    ltlearn_problem *problem;
    span written;
} name_source;

static void add_name(void *data) {
    const name_source *from = data;
    const source *name = from->written.in;
    interner_add(&from->problem->file.traces->names, name->chars, name->length);
}

static void add_proposition(ltlearn_problem *problem, void *arguments) {
    const input_text *given = arguments;
    expect_text(problem, given);
    const source *name = decode_copy(problem->draft, given->origin, given->bytes, given->length);
    interner *names = &problem->file.traces->names;
    if (!name_is_valid(name->chars, name->length)) {
        fault_raise(LTLEARN_BAD_INPUT, "a name cannot be empty or hold a control character");
    }
    if (interner_find(names, name->chars, name->length) != NOT_FOUND) {
        fault_raise(LTLEARN_BAD_INPUT, "the name '%s' is given twice", name->chars);
    }
    if (interner_count(names) == SAMPLE_MOST_PROPOSITIONS) {
        fault_raise(LTLEARN_BAD_INPUT, "'%s': a sample can have at most %d propositions",
                    name->chars, SAMPLE_MOST_PROPOSITIONS);
    }
    problem_add_names(problem, problem->draft, add_name, &(name_source){problem, span_whole(name)});
}

ltlearn_result ltlearn_add_proposition(ltlearn_problem *problem, const char *name) {
    return problem_call(problem, add_proposition,
                        &(input_text){false, "name", name, name ? strlen(name) : 0});
}

static void collect_names(void *data) {
    const name_source *from = data;
    ltlearn_problem *problem = from->problem;
    sample *traces = problem->file.traces;
    const interner *given = problem->chosen.reading.names;
    uint32_t numbered = given ? interner_count(given) : 0;
    if (given) {
        interner_add_all(&traces->names, given);
    }
    formula_context context = problem_warning_context(problem);
    context.collector = &(name_collector){
        &traces->names, traces->occurrences.count ? sample_propositions(traces) : numbered};
    formula_read(problem->draft, from->written, &context, NULL);
    if (sample_propositions(traces) > SAMPLE_MOST_PROPOSITIONS) {
        fault_raise(LTLEARN_BAD_INPUT, "%s: a sample can have at most %d propositions",
                    from->written.in->origin, SAMPLE_MOST_PROPOSITIONS);
    }
}

static void add_propositions_of(ltlearn_problem *problem, void *arguments) {
    const input_text *given = arguments;
    expect_text(problem, given);
    name_source from = {problem, span_whole(decode_copy(problem->draft, given->origin, given->bytes,
                                                        given->length))};
    problem_add_names(problem, problem->draft, collect_names, &from);
}

ltlearn_result ltlearn_add_propositions_of(ltlearn_problem *problem, const char *origin,
                                           const char *content) {
    return problem_call(problem, add_propositions_of,
                        &(input_text){false, origin, content, content ? strlen(content) : 0});
}

typedef struct {
    bool positive;
    const bool *values;
    size_t steps, loop;
} input_trace;

static const uint32_t *letters_of(arena *scratch, sample *traces, const input_trace *given) {
    size_t width = sample_propositions(traces);
    size_t words = (width + 63) / 64;
    uint32_t *letters = ARENA_ARRAY(scratch, uint32_t, given->steps);
    uint64_t *bits = ARENA_ARRAY(scratch, uint64_t, words);
    for (size_t step = 0; step < given->steps; step++) {
        if (step % 4096 == 4095) {
            budget_poll();
        }
        memset(bits, 0, words * sizeof *bits);
        for (size_t p = 0; p < width; p++) {
            bits[p / 64] |= (uint64_t)given->values[step * width + p] << p % 64;
        }
        letters[step] = sample_letter(traces, bits, words);
    }
    return letters;
}

static void add_trace(ltlearn_problem *problem, void *arguments) {
    const input_trace *given = arguments;
    sample *traces = problem->file.traces;
    size_t number = traces->occurrences.count + 1;
    require(given->values != NULL, "a trace's values are NULL");
    require(sample_propositions(traces) > 0, "propositions must be added before traces");
    problem_expect_input(problem);
    if (given->steps == 0 || given->steps > SAMPLE_MOST_STEPS) {
        fault_raise(LTLEARN_BAD_INPUT, "trace %zu: expected 1 to %d steps", number,
                    SAMPLE_MOST_STEPS);
    }
    if (given->loop < LTLEARN_PREFIX && given->loop >= given->steps) {
        fault_raise(LTLEARN_BAD_INPUT, "trace %zu: the loop must start at a step from 0 to %zu",
                    number, given->steps - 1);
    }
    _Static_assert((uint32_t)LTLEARN_FINITE == NO_LOOP && (uint32_t)LTLEARN_PREFIX == OPEN_END,
                   "the public marks narrow to the library's own");
    sample_add(traces, given->positive, letters_of(problem->draft, traces, given),
               (uint32_t)given->steps, (uint32_t)given->loop, NULL, number);
}

ltlearn_result ltlearn_add_trace(ltlearn_problem *problem, bool positive, const bool *values,
                                 size_t steps, size_t loop) {
    return problem_call(problem, add_trace, &(input_trace){positive, values, steps, loop});
}
