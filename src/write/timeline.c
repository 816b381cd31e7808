#include "write/timeline.h"

#include <errno.h>
#include <locale.h>
#include <string.h>
#include <wchar.h>

#include "base/budget.h"
#include "base/text.h"
#include "eval/reason.h"
#include "eval/reference.h"
#include "ltl/atom_forms.h"
#include "ltl/print.h"

enum {
    FEWEST_STEPS = 5,
    MOST_BYSTANDERS = 24, /* propositions that are drawn although the formula lacks them */
    MOST_REASONS = 4
};

typedef struct {
    const char *label;
    size_t width;         /* of the label, in columns */
    uint32_t proposition; /* or else NO_NODE, and ... */
    uint32_t node;        /* ... it shows this node */
} row;

typedef struct {
    arena *memory;
    const sample *s;
    const trace *t;
    const formula *f;
    const bool *values;
    const char **labels; /* by node */
    locale_t unicode;    /* NULL until a label needs it, or if the system lacks it */
    VEC(row) rows;
    size_t margin;       /* the width of the labels */
    int cell;            /* the width of a step */
    uint32_t first, end; /* the steps that are shown */
    text out;
} drawing;

static void free_locale(void *locale) {
    freelocale(locale);
}

static void load_unicode(drawing *d) {
    errno = 0;
    d->unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (d->unicode) {
        arena_defer(d->memory, free_locale, d->unicode);
    } else if (errno == ENOMEM) {
        fault_raise(LTLEARN_NO_MEMORY, "out of memory");
    }
}

/* The columns of a terminal. The locale is changed only in this thread, and only meanwhile. */
static size_t width_of(drawing *d, const char *label) {
    size_t ascii = 0;
    while (label[ascii] && (unsigned char)label[ascii] < 0x80U) {
        ascii++;
    }
    if (label[ascii] && !d->unicode) {
        load_unicode(d);
    }
    locale_t before = uselocale(d->unicode);
    size_t width = 0;
    for (const unsigned char *at = (const unsigned char *)label; *at;) {
        unsigned lead = *at++;
        unsigned code = lead & (lead < 0x80U ? 0x7FU : lead < 0xE0U ? 0x1FU : 0x0FU);
        for (; (*at & 0xC0U) == 0x80U; at++) {
            code = code << 6U | (*at & 0x3FU);
        }
        int columns = wcwidth((wchar_t)code);
        width += columns < 0 ? 1 : (size_t)columns;
    }
    uselocale(before);
    return width;
}

static void add_row(drawing *d, const char *label, uint32_t proposition, uint32_t node) {
    row added = {label, width_of(d, label), proposition, node};
    d->margin = added.width > d->margin ? added.width : d->margin;
    VEC_PUSH(d->memory, d->rows, added);
}

/* Returns how many propositions it leaves out. */
static uint32_t choose_rows(drawing *d) {
    uint32_t propositions = sample_propositions(d->s);
    uint32_t bystanders = propositions;
    bool *occurs = ARENA_ARRAY(d->memory, bool, propositions);
    for (uint32_t node = 0; node < d->f->count; node++) {
        if (d->f->nodes[node].op == OP_ATOM) {
            occurs[d->f->nodes[node].left] = true;
            bystanders--;
        }
    }
    for (uint32_t p = 0; p < propositions; p++) {
        if (occurs[p] || bystanders <= MOST_BYSTANDERS) {
            print_request names = {.names = &d->s->names, .glosses = &d->s->glosses};
            add_row(d, atom_write(d->memory, &names, p).text, p, NO_NODE);
        }
    }
    for (uint32_t node = 0; node < d->f->count; node++) {
        if (d->f->nodes[node].op != OP_ATOM) {
            add_row(d, d->labels[node], NO_NODE, node);
        }
    }
    return bystanders <= MOST_BYSTANDERS ? 0 : bystanders;
}

/* The step numbers set the width of a cell, and that sets how many steps fit. */
static void choose_window(drawing *d, uint32_t centre, size_t columns) {
    size_t room = columns > d->margin + 1 ? columns - d->margin - 1 : 0;
    d->cell = 1;
    for (uint64_t numbers = 10;; numbers *= 10) {
        size_t fit = room / (size_t)++d->cell;
        fit = fit < FEWEST_STEPS ? FEWEST_STEPS : fit;
        uint32_t steps = fit < d->t->length ? (uint32_t)fit : d->t->length;
        d->first = centre > steps / 2 ? centre - steps / 2 : 0;
        d->first = d->first < d->t->length - steps ? d->first : d->t->length - steps;
        d->end = d->first + steps;
        if (d->end <= numbers) {
            return;
        }
    }
}

static bool value_at(const drawing *d, uint32_t node, uint32_t step) {
    return d->values[(size_t)node * d->t->length + step];
}

static void start_line(drawing *d, const char *label, size_t width) {
    text_printf(&d->out, "%s%*s", label, (int)(d->margin - width + 1), "");
}

static void draw_loop(drawing *d) {
    if (d->t->loop >= d->end) {
        return;
    }
    start_line(d, "loop", strlen("loop"));
    for (uint32_t step = d->first; step < d->end; step++) {
        const char *filler = step > d->t->loop ? "-" : " ";
        for (int i = 2; i < d->cell; i++) {
            text_put(&d->out, filler);
        }
        text_put(&d->out, step == d->t->loop ? "[" : filler);
        text_put(&d->out, step < d->t->loop ? " " : "-");
    }
    text_put(&d->out, d->end == d->t->length ? "]\n" : "\n");
}

static void draw_table(drawing *d) {
    start_line(d, "step", strlen("step"));
    for (uint32_t step = d->first; step < d->end; step++) {
        text_printf(&d->out, "%*u", d->cell, step);
    }
    text_put(&d->out, "\n");
    draw_loop(d);
    for (size_t i = 0; i < d->rows.count; i++) {
        budget_poll();
        row r = d->rows.items[i];
        start_line(d, r.label, r.width);
        for (uint32_t step = d->first; step < d->end; step++) {
            bool holds = r.node == NO_NODE ? letter_has(d->s, d->t->steps[step], r.proposition)
                                           : value_at(d, r.node, step);
            text_printf(&d->out, "%*s", d->cell, holds ? "1" : ".");
        }
        text_put(&d->out, "\n");
    }
}

static void draw_heading(drawing *d, occurrence given) {
    const trace *t = d->t;
    bool accepted = value_at(d, d->f->root, 0);
    text_printf(&d->out, "%s%s%zu: %s trace, %s %s\n", given.origin ? given.origin : "trace",
                given.origin ? ":" : " ", given.line, t->positive ? "positive" : "negative",
                accepted == t->positive ? "rightly" : "wrongly",
                accepted ? "accepted" : "rejected");
    if (given.length != t->length) {
        text_printf(&d->out,
                    "Its %u steps as written are drawn as %u, which spell the same word.\n",
                    given.length, t->length);
    }
    if (t->loop == NO_LOOP) {
        text_printf(&d->out, "It ends at step %u.", t->length - 1);
    } else {
        text_printf(&d->out, "After step %u it goes back to step %u.", t->length - 1, t->loop);
    }
    if (d->end - d->first < t->length) {
        text_printf(&d->out, " Steps %u to %u are shown.", d->first, d->end - 1);
    }
    text_put(&d->out, "\n\n");
}

static void put_claim(drawing *d, claim reason) {
    const char *label = d->labels[reason.node];
    /* A label that defines $1 is called just that. */
    int length = (int)(label[0] == '$' ? strcspn(label, " ") : strlen(label));
    bool is_definition = label[0] == '$' && strncmp(label + length, " = ", 3) == 0;
    if (reason.kind == CLAIM_NO_NEXT) {
        text_printf(&d->out, "no step follows step %u", reason.step);
        return;
    }
    text_printf(&d->out, "%.*s is %s ", is_definition ? length : (int)strlen(label), label,
                value_at(d, reason.node, reason.step) ? "true" : "false");
    text_printf(&d->out, reason.kind == CLAIM_AT ? "at step %u" : "from step %u on", reason.step);
}

static void draw_verdict(drawing *d, const reason_path *why, uint32_t step) {
    if (why->decided) {
        start_line(d, "decides", strlen("decides"));
        text_printf(&d->out, "%*s\n\nStep %u decides", (int)(step - d->first + 1) * d->cell, "^",
                    step);
    } else {
        text_put(&d->out, "\nNo single step decides");
    }
    text_printf(&d->out, ": the formula is %s", value_at(d, d->f->root, 0) ? "true" : "false");
    for (size_t i = 0; i < why->claims.count; i++) {
        if (i == 0 || why->claims.count - i < MOST_REASONS) {
            text_put(&d->out, ", since ");
            put_claim(d, why->claims.items[i]);
        }
    }
    text_put(&d->out, ".\n");
}

const char *timeline_draw(arena *memory, const sample *s, size_t number, const formula *f,
                          size_t columns) {
    occurrence given = s->occurrences.items[number];
    drawing d = {.memory = arena_child(memory),
                 .s = s,
                 .t = &s->traces.items[given.trace],
                 .f = f,
                 .margin = strlen("decides"),
                 .out = {.memory = memory}};
    bool *values = ARENA_ARRAY(d.memory, bool, (size_t)f->count *d.t->length);
    reference_values(s, d.t, f, values);
    d.values = values;
    d.labels = formula_print_nodes(
        d.memory, &(print_request){.f = f, .names = &s->names, .glosses = &s->glosses},
        columns * 2 / 5);
    reason_path why = reason_find(d.memory, d.t, f, values);
    uint32_t step = why.claims.count ? why.claims.items[why.claims.count - 1].step : 0;
    uint32_t left_out = choose_rows(&d);
    choose_window(&d, step, columns ? columns - 1 : 0); /* one is for the end of the loop */
    draw_heading(&d, given);
    draw_table(&d);
    draw_verdict(&d, &why, step);
    if (left_out) {
        text_printf(&d.out, "The %u propositions that the formula lacks are left out.\n", left_out);
    }
    arena_free(d.memory);
    return text_string(&d.out);
}
