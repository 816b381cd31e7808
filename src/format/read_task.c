#include "format/read_task.h"

#include <string.h>

#include "base/text.h"
#include "format/detect.h"
#include "variables/store.h"

/* No error, since one run may read files of several formats. */
static void note_idle_options(const reader *r, task_format format) {
    const read_options *given = r->options;
    const struct {
        const char *name;
        bool is_given;
        task_format format;
    } options[] = {
        {"event", given->event.in != NULL, FORMAT_LOG},
        {"define", given->definitions.count > 0, FORMAT_CSV},
        {"trace-column", given->columns[ROLE_TRACE].in != NULL, FORMAT_CSV},
        {"label-column", given->columns[ROLE_LABEL].in != NULL, FORMAT_CSV},
        {"loop-column", given->columns[ROLE_LOOP].in != NULL, FORMAT_CSV},
        {"order-column", given->columns[ROLE_ORDER].in != NULL, FORMAT_CSV},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (options[i].is_given && options[i].format != format) {
            reader_note(r, 0,
                        "--%s has no effect: it is for %s, and this is read as %s (see --from)",
                        options[i].name, FORMATS[options[i].format].noun, FORMATS[format].noun);
        }
    }
}

/* Only the reading tells whether a file has variables. */
static void note_idle_choices(const reader *r, task_format format) {
    if (r->file.recorded && r->options->names) {
        reader_note(r, 0, "--names has no effect: a model's variables keep their names");
    }
    if (r->file.recorded || format == FORMAT_CSV) {
        return;
    }
    if (r->options->ignored.count && !r->options->recorded) {
        reader_note(
            r, 0, "--ignore has no effect: it is for a table, and this is read as %s (see --from)",
            FORMATS[format].noun);
    }
    if (r->options->kept.count) {
        reader_note(
            r, 0,
            "--keep leaves this file its propositions: it is for columns and variables, and "
            "this is read as %s (see --from)",
            FORMATS[format].noun);
    }
}

static const char *first_beyond_ascii(const interner *texts) {
    for (uint32_t i = 0; i < interner_count(texts); i++) {
        for (const char *c = interner_string(texts, i); *c; c++) {
            if ((unsigned char)*c >= 0x80) {
                return interner_string(texts, i);
            }
        }
    }
    return NULL;
}

/* A wrong guess shows only in the names, and in values that names are made of. */
static void note_guessed_encoding(const reader *r) {
    const history *h = r->file.recorded;
    const char *name = first_beyond_ascii(h ? &h->variables : &r->file.traces->names);
    const char *spelling = h && !name ? first_beyond_ascii(&h->spellings) : NULL;
    if (name || spelling) {
        reader_note(r, 0,
                    "this is not UTF-8, and is read as Windows-1252, which gives the %s '%s'; "
                    "--encoding changes that",
                    name ? "name" : "value", name ? name : spelling + 1); /* after its kind */
    }
}

/* One name that was once typed and once pasted would else become two propositions unseen. */
static void note_lookalikes(const reader *r) {
    const interner *names = &r->file.traces->names;
    text plain = {.memory = r->scratch};
    for (uint32_t i = 0; i < interner_count(names); i++) {
        const char *rest = interner_string(names, i);
        plain.length = 0;
        for (const char *space = strstr(rest, "\u00A0"); space; space = strstr(rest, "\u00A0")) {
            text_append(&plain, rest, (size_t)(space - rest));
            text_put(&plain, " ");
            rest = space + strlen("\u00A0");
        }
        if (plain.length == 0) {
            continue;
        }
        text_put(&plain, rest);
        if (interner_find(names, plain.chars, plain.length) != NOT_FOUND) {
            reader_note(r, 0, "'%s' is two propositions: one has a non-breaking space",
                        text_string(&plain));
        }
    }
}

/* Memory may run out before a file's traces pass their limit. More memory would not help then, so
 * the traces are counted without keeping any, where a line's first character tells. */
static void refuse_excess_lines(const source *in, task_format format) {
    if (format != FORMAT_SAMPLE && format != FORMAT_TRACE && format != FORMAT_WORDS &&
        format != FORMAT_LOG) {
        return;
    }
    size_t traces = 0;
    size_t sections = 0;
    bool after_dashes = true;
    span rest = span_whole(in);
    for (size_t number = 1; !span_is_empty(rest) && sections < 2; number++) {
        span line = span_take_line(&rest);
        if (span_is_empty(line)) {
            continue;
        }
        if (format == FORMAT_LOG) {
            traces += after_dashes && !span_is(line, "--");
            after_dashes = span_is(line, "--");
        } else if (format == FORMAT_SAMPLE) {
            traces += span_first(line) == '+' || span_first(line) == '-';
        } else if (span_first(line) == '-') {
            sections++;
        } else {
            traces += span_first(line) != '#';
        }
        sample_require_traces(traces, in->origin, number);
    }
}

typedef struct {
    reader *r;
    task_format format;
} attempt;

static void read_format(void *data) {
    const attempt *a = data;
    FORMATS[a->format].read(a->r);
}

static void read_content(reader *r) {
    task_format given = r->options->format;
    format_guess guess =
        given == FORMAT_OF_CONTENT ? detect_format(r) : (format_guess){given, false};
    r->is_named = guess.format == given || guess.format == format_of_extension(r->in->origin);
    note_idle_options(r, guess.format);
    fault caught;
    ltlearn_result result = fault_guard(NULL, read_format, &(attempt){r, guess.format}, &caught);
    if (result == LTLEARN_BAD_INPUT && guess.doubtful) {
        fault_raise(result, "%s\n    The file was taken for %s; --from names another format.",
                    caught.message, FORMATS[guess.format].noun);
    }
    if (result == LTLEARN_NO_MEMORY && !r->options->event.in) {
        refuse_excess_lines(r->in, guess.format);
    }
    if (result != LTLEARN_OK) {
        fault_forward(&caught);
    }
    if (guess.format == FORMAT_WORDS && guess.doubtful) {
        reader_note(r, 0,
                    "this is read as a .words file, in which each character is an event; "
                    "--from names the format");
    }
    note_idle_choices(r, guess.format);
    note_lookalikes(r);
    if (r->options->encoding_guessed) {
        note_guessed_encoding(r);
    }
}

static void rename_propositions(reader *r, const interner *given) {
    const interner *own = &r->file.own_names;
    if (interner_count(given) > interner_count(own)) {
        fault_raise(LTLEARN_BAD_INPUT, "%s: --names gives %u names for %u propositions",
                    r->in->origin, interner_count(given), interner_count(own));
    }
    interner *names = &r->file.traces->names;
    *names = (interner){.memory = r->memory};
    for (uint32_t i = 0; i < interner_count(own); i++) {
        const char *name = interner_string(i < interner_count(given) ? given : own, i);
        if (interner_add(names, name, strlen(name)) != i) {
            fault_raise(LTLEARN_BAD_INPUT, "%s: --names leaves two propositions named '%s'",
                        r->in->origin, name);
        }
        glossary *glosses = &r->file.traces->glosses;
        if (i < glosses->count && i < interner_count(given)) {
            glosses->items[i].form = GLOSS_NAME;
        }
        uint32_t before = interner_find(own, name, strlen(name));
        if (before != NOT_FOUND && before != i) {
            reader_note(r, 0, "--names goes by position: '%s' now stands for the file's '%s'", name,
                        interner_string(own, i));
        }
    }
}

task_file read_file(arena *memory, const source *in, const read_options *options) {
    reader r = {.memory = memory,
                .scratch = arena_child(memory),
                .in = in,
                .options = options,
                .ending = ENDING_FINITE,
                .file = task_file_new(memory)};
    read_content(&r);
    if (r.file.recorded) {
        arena_free(r.scratch);
        return r.file;
    }
    sample_require_room(sample_propositions(r.file.traces), 0, in->origin, 1);
    /* A copy, since the sample may gain propositions. */
    interner_add_all(&r.file.own_names, &r.file.traces->names);
    if (options->names && sample_propositions(r.file.traces) == 0) {
        /* Only the option says what propositions there are. */
        r.file.own_names = *options->names;
    }
    if (options->names) {
        rename_propositions(&r, options->names);
    }
    if (sample_propositions(r.file.traces) == 0 && !options->is_sibling) {
        fault_raise(LTLEARN_BAD_INPUT, "%s:1:1: the task has no propositions", in->origin);
    }
    arena_free(r.scratch);
    return r.file;
}

task_file read_task(arena *memory, const source *in, const read_options *options) {
    task_file file = read_file(memory, in, options);
    if (file.recorded) {
        arena *scratch = arena_child(memory);
        variables_enter_runs(scratch, &file);
        arena_free(scratch);
    }
    return file;
}
