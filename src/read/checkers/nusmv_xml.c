/* A trace of NuSMV in XML. A <node> holds a state, and the inputs of the transition out of it. */
#include <string.h>

#include "base/text.h"
#include "ltl/name.h"
#include "read/checkers/nusmv_run.h"
#include "read/xml.h"

typedef enum {
    SECTION_OTHER,
    SECTION_STATE,
    SECTION_INPUT
} section;

enum {
    SECTION_DEPTH = 2,
    VALUE_DEPTH = 3
};

typedef struct {
    nusmv_run *run;
    section inside;
    text variable; /* of the open <value> */
    span opened;   /* the last start tag */
} xml_trace;

static bool is(const xml_tag *tag, const char *name) {
    return strcmp(tag->name, name) == 0;
}

static void start_section(xml_trace *x, const xml_tag *tag) {
    x->inside = is(tag, "state")                               ? SECTION_STATE
                : is(tag, "input") || is(tag, "combinatorial") ? SECTION_INPUT
                                                               : SECTION_OTHER;
    if (x->inside == SECTION_STATE) {
        nusmv_state(x->run, tag->place);
    } else if (x->inside == SECTION_INPUT && x->run->states == 0) {
        x->inside = SECTION_OTHER; /* old releases have inputs before the first state */
    }
}

static void on_start(void *data, const xml_tag *tag) {
    xml_trace *x = data;
    x->opened = tag->place;
    if (tag->depth == 0) {
        const char *type = xml_attribute(tag, "type");
        x->run->kind = !type || strcmp(type, "0") == 0 ? RUN_COUNTEREXAMPLE : RUN_SIMULATION;
    } else if (tag->depth == SECTION_DEPTH && !is(tag, "value")) {
        start_section(x, tag);
    } else if (is(tag, "value")) {
        const char *variable = xml_attribute(tag, "variable");
        if (!variable || tag->depth != VALUE_DEPTH) {
            SPAN_RAISE(tag->place, "expected <node><state><value variable=\"...\">");
        }
        x->variable.length = 0;
        text_put(&x->variable, variable);
    }
}

static void read_value(xml_trace *x, span value) {
    if (!name_is_valid(value.in->chars + value.start, value.end - value.start)) {
        SPAN_RAISE(x->opened, "expected a value, on one line");
    }
    source name = {"", x->variable.chars, x->variable.length};
    nusmv_assign(x->run, x->opened, span_trim(span_whole(&name)), value,
                 x->inside == SECTION_INPUT);
}

/* As in "1 ,3". */
static void read_loops(xml_trace *x, span rest) {
    while (!span_is_empty(rest)) {
        uint32_t state = 0;
        if (!span_take_number(&rest, &state) || state == 0 || state > x->run->states) {
            SPAN_RAISE(x->opened, "expected numbers of states, from 1 to %u", x->run->states);
        }
        nusmv_loop(x->run, state - 1);
        rest = span_skip_blanks(rest);
        span_take(&rest, ",");
        rest = span_skip_blanks(rest);
    }
}

static void on_end(void *data, const xml_tag *tag) {
    xml_trace *x = data;
    if (is(tag, "value") && x->inside != SECTION_OTHER) {
        read_value(x, span_trim(tag->content));
    } else if (is(tag, "loops")) {
        read_loops(x, span_trim(tag->content));
    } else if (tag->depth == 0 && x->run->states == 0) {
        SPAN_RAISE(tag->place, "this trace has no <state>");
    }
}

/* Verdicts and further traces may follow, so Expat gets only this element. */
void nusmv_read_xml(nusmv_run *run, span *rest) {
    span element = *rest;
    if (!span_take_through(rest, "</counter-example") || !span_take_through(rest, ">")) {
        rest->start = rest->end;
    }
    element.end = rest->start;
    arena *memory = arena_child(run->rec.r->scratch);
    xml_trace x = {.run = run, .variable.memory = memory};
    xml_read(memory, element, (xml_visitor){on_start, on_end, &x});
    arena_free(memory);
    nusmv_end_run(run);
}
