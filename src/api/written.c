#include "api/written.h"

#include <string.h>

#include "base/suggest.h"
#include "read/scan.h"
#include "shape/propositions.h"
#include "shape/sketch.h"
#include "variables/admit.h"
#include "variables/store.h"

formula_context problem_context(const ltlearn_problem *problem) {
    formula_context context = {&problem->file.traces->names, problem->chosen.syntax,
                               .finite = problem_universe(problem) != OVER_INFINITE};
    variables_lend(&problem->file, &context);
    return context;
}

formula_context problem_warning_context(const ltlearn_problem *problem) {
    formula_context context = problem_context(problem);
    context.note = problem->note;
    context.note_data = problem->note_data;
    return context;
}

typedef enum {
    WRITTEN_FORMULA,
    WRITTEN_MENTION, /* a formula that the problem may be given again */
    WRITTEN_RULES,   /* a formula, or one on each line */
    WRITTEN_SKETCH,
    WRITTEN_LIST
} written_kind;

/* A reading that is only good for the names. */
typedef struct {
    arena *scratch;
    formula_context context;
    span written;
    written_kind kind;
} skimming;

static bool skims(skimming s);

static void skim(void *data) {
    skimming s = *(skimming *)data;
    if (s.kind == WRITTEN_SKETCH) {
        sketch_parse(s.scratch, s.written, &s.context);
    } else if (s.kind == WRITTEN_LIST) {
        propositions_take(s.scratch, &s.written, 0, &s.context, NULL);
    } else if (s.kind != WRITTEN_RULES) {
        formula_read(s.scratch, s.written, &s.context, NULL);
    } else if (!skims((skimming){s.scratch, s.context, s.written, WRITTEN_FORMULA})) {
        while (!span_is_empty(s.written)) {
            span line = span_take_line(&s.written);
            if (!span_is_empty(line)) {
                formula_read(s.scratch, line, &s.context, NULL);
            }
        }
    }
}

/* False if the text is malformed. */
static bool skims(skimming s) {
    fault caught;
    ltlearn_result result = fault_guard(NULL, skim, &s, &caught);
    if (result != LTLEARN_OK && result != LTLEARN_BAD_INPUT) {
        fault_forward(&caught);
    }
    return result == LTLEARN_OK;
}

/* The program passes --formula on as a mention, so a table's error cannot name either option. */
static span_list as_formulas(arena *memory, span_list mentions) {
    span *copies = ARENA_ARRAY(memory, span, mentions.count);
    source *sources = ARENA_ARRAY(memory, source, mentions.count);
    for (size_t i = 0; i < mentions.count; i++) {
        copies[i] = mentions.items[i];
        sources[i] = (source){"formula", copies[i].in->chars, copies[i].in->length};
        copies[i].in = &sources[i];
    }
    return (span_list){copies, mentions.count};
}

/* Without the task's names, an error may be none. It is left to the reading that has them. That of
 * a mention waits too, since ltlearn_parse may be given the same text with its true origin. */
static void skim_options(const settings *chosen, skimming s) {
    const struct {
        span_list texts;
        written_kind kind;
    } options[] = {{{&chosen->sketch, chosen->sketch.in != NULL}, WRITTEN_SKETCH},
                   {{&chosen->start, chosen->start.in != NULL}, WRITTEN_RULES},
                   {chosen->implies, WRITTEN_FORMULA},
                   {chosen->implied_by, WRITTEN_FORMULA},
                   {as_formulas(s.scratch, chosen->reading.mentions), WRITTEN_MENTION},
                   {chosen->required, WRITTEN_LIST},
                   {chosen->preferred, WRITTEN_LIST},
                   {chosen->forbidden, WRITTEN_LIST}};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        for (size_t k = 0; k < options[i].texts.count; k++) {
            s.written = options[i].texts.items[k];
            s.kind = options[i].kind;
            if (s.context.gathered || s.kind == WRITTEN_MENTION) {
                skims(s);
            } else {
                skim(&s);
            }
        }
    }
}

static void gather_options(const void *data, mention_list *found) {
    const settings *chosen = data;
    formula_context context = {&found->words, chosen->syntax, .finite = true,
                               .collector = &(name_collector){&found->words, 0}, .gathered = found};
    skim_options(chosen, (skimming){.scratch = found->memory, .context = context});
}

read_options problem_reading(const ltlearn_problem *problem) {
    read_options options = problem->chosen.reading;
    options.skip_operators = problem->chosen.has_operators;
    options.note = problem->note;
    options.note_data = problem->note_data;
    options.find_mentions = gather_options;
    options.mention_data = &problem->chosen;
    options.recorded = problem->file.recorded;
    options.has_checker = problem->checker != NULL;
    options.is_for_model = problem->chosen.tool != FOR_ANY;
    return options;
}

typedef struct {
    ltlearn_problem *problem;
    skimming reading;
    interner absent;
    guarded_work *then; /* may be NULL */
    void *data;
} admission;

static void admission_start(admission *a, ltlearn_problem *problem, arena *scratch) {
    *a = (admission){problem,
                     {.scratch = scratch, .context = problem_context(problem)},
                     .absent.memory = scratch};
    a->reading.context.absent = &a->absent;
    a->reading.context.open_stems = &problem->file.open_stems;
}

static void admit_options(void *data) {
    const admission *a = data;
    skim_options(&a->problem->chosen, a->reading);
}

void problem_settle(ltlearn_problem *problem) {
    if (variables_are_due(&problem->file)) {
        arena *scratch = arena_child(problem->draft);
        read_options options = problem_reading(problem);
        admission a;
        admission_start(&a, problem, scratch);
        variables_update(scratch, &problem->file, &options, admit_options, &a);
        arena_free(scratch);
    }
}

static void do_nothing(ltlearn_problem *problem, void *arguments) {
    (void)problem;
    (void)arguments;
}

/* ltlearn_new has made the problem, so it is not constant. */
void problem_settle_quietly(const ltlearn_problem *problem) {
    if (variables_are_due(&problem->file) && !problem->is_busy) {
        problem_call((ltlearn_problem *)problem, do_nothing, NULL);
    }
}

static const char *why_absent(arena *scratch, const task_file *file, const char *name) {
    if (interner_find(&file->own_names, name, strlen(name)) != NOT_FOUND) {
        fault_raise(LTLEARN_BAD_INPUT, "--names has given '%s' another name", name);
    }
    suggestion hint = {.typed = name, .length = strlen(name)};
    for (uint32_t i = 0; i < sample_propositions(file->traces); i++) {
        suggestion_offer(&hint, interner_string(&file->traces->names, i));
        budget_poll_between(i * (size_t)64, (i + 1) * (size_t)64);
    }
    const char *nearest = hint.length > 3 ? suggestion_if_close(&hint) : NULL;
    return text_format(
        scratch, "'%s' never occurs in the traces, so it is false at every step%s", name,
        nearest ? text_format(scratch, "; the nearest that does is '%s'", nearest) : "");
}

static void add_absent(void *data) {
    admission *a = data;
    task_file *file = &a->problem->file;
    skim(&a->reading);
    uint32_t count = interner_count(&a->absent);
    sample_require_room((size_t)sample_propositions(file->traces) + count, 0,
                        a->reading.written.in->origin, 1);
    const char **notes = ARENA_ARRAY(a->absent.memory, const char *, count);
    for (uint32_t i = 0; i < count; i++) {
        notes[i] = why_absent(a->absent.memory, file, interner_string(&a->absent, i));
    }
    interner_add_all(&file->traces->names, &a->absent);
    if (a->then) {
        a->then(a->data);
    }
    for (uint32_t i = 0; i < count; i++) {
        problem_note(a->problem, notes[i]);
    }
}

void problem_add_names(ltlearn_problem *problem, arena *scratch, guarded_work *work, void *data) {
    task_file *file = &problem->file;
    if (file->store) {
        read_options options = problem_reading(problem);
        variables_update(scratch, file, &options, work, data);
        return;
    }
    uint32_t before = sample_propositions(file->traces);
    fault caught;
    if (fault_guard(NULL, work, data, &caught) != LTLEARN_OK) {
        sample_truncate_names(file->traces, before);
        fault_forward(&caught);
    }
}

static void admit_text(ltlearn_problem *problem, arena *scratch, span written, written_kind kind,
                       guarded_work *then, void *data) {
    task_file *file = &problem->file;
    if ((!interner_count(&file->open_stems) && !file->store) || problem->stage > STAGE_INPUT) {
        if (then) {
            then(data);
        }
        return;
    }
    admission a;
    admission_start(&a, problem, scratch);
    a.reading.written = written;
    a.reading.kind = kind;
    a.then = then;
    a.data = data;
    problem_add_names(problem, scratch, add_absent, &a);
}

void problem_admit_names(ltlearn_problem *problem, span written) {
    problem_admit_names_for(problem, written, NULL, NULL);
}

void problem_admit_names_for(ltlearn_problem *problem, span written, guarded_work *work,
                             void *data) {
    arena *scratch = arena_child(problem->draft);
    admit_text(problem, scratch, written, WRITTEN_FORMULA, work, data);
    arena_free(scratch);
}

static void skim_mentions(void *data) {
    admission *a = data;
    span_list mentions = a->problem->chosen.reading.mentions;
    for (size_t i = 0; i < mentions.count; i++) {
        a->reading.written = mentions.items[i];
        skim(&a->reading);
    }
}

/* Raises the error that problem_settle has passed over. */
static void check_mentions(ltlearn_problem *problem, arena *memory) {
    if (problem->file.store && problem->stage == STAGE_INPUT) {
        arena *scratch = arena_child(memory);
        admission a;
        admission_start(&a, problem, scratch);
        problem_add_names(problem, scratch, skim_mentions, &a);
        arena_free(scratch);
    }
}

void problem_admit_sketch(ltlearn_problem *problem, arena *memory) {
    check_mentions(problem, memory);
    if (problem->file.store && !sample_propositions(problem->file.traces)) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "%s:1:1: no variable gives a proposition; choose some with --keep, or compare "
                    "one with --mention",
                    problem->file.recorded->runs.items->origin);
    }
    if (problem->chosen.sketch.in && !problem->has_admitted_sketch &&
        sample_propositions(problem->file.traces)) {
        arena *scratch = arena_child(memory);
        admit_text(problem, scratch, problem->chosen.sketch, WRITTEN_SKETCH, NULL, NULL);
        formula_context context = problem_warning_context(problem);
        sketch_parse(scratch, problem->chosen.sketch, &context);
        arena_free(scratch);
        problem->has_admitted_sketch = true;
    }
}
