#include "api/idle_notes.h"

#include <string.h>

#include "api/stream.h"
#include "base/utf8.h"
#include "plain/idle.h"

enum {
    MOST_NOTES = 3,
    MOST_QUOTED = 80 /* bytes of a part */
};

typedef struct {
    const ltlearn_problem *problem;
    arena *scratch;
    unsigned given;
} notes;

static const char *written(const notes *n, const formula *f, uint32_t node) {
    const sample *s = n->problem->file.traces;
    return formula_write(n->scratch, &(print_request){.f = &(formula){f->nodes, f->count, node},
                                                      .names = &s->names,
                                                      .glosses = &s->glosses,
                                                      .expands = n->problem->chosen.expand});
}

static const char *shortened(const notes *n, const char *whole) {
    if (strlen(whole) <= MOST_QUOTED) {
        return whole;
    }
    int length = MOST_QUOTED;
    while (utf8_continues(whole[length])) {
        length--;
    }
    return text_format(n->scratch, "%.*s...", length, whole);
}

static const char *about_the_whole(const answer_stream *stream, idleness kind) {
    if (kind == IDLE_CONTRADICTION) {
        return "the formula is a contradiction: it holds on no trace";
    }
    return stream->kind->seeks_smallest && !stream->job.traces->negatives
               ? "the formula is a tautology, which no negative trace rules out; "
                 "--strongest --max-nodes N finds one that says as much as it can"
               : "the formula is a tautology: it holds on every trace";
}

static const char *about(const notes *n, const formula *f, idle_part found) {
    static const char SAME[] = "does nothing: the formula means the same without it";
    const char *part = shortened(n, written(n, f, found.part));
    if (found.kind == IDLE_OPERATOR) {
        ltl_op op = f->nodes[found.part].op;
        return text_format(n->scratch, "in %s, the leading %s %s", part,
                           op == OP_NOT ? "!!" : OPERATORS[op].symbol, SAME);
    }
    if (found.kind == IDLE_OPERAND) {
        const char *within = written(n, f, found.within);
        return strlen(within) <= MOST_QUOTED
                   ? text_format(n->scratch, "in %s, the part %s %s", within, part, SAME)
                   : text_format(n->scratch, "the part %s %s", part, SAME);
    }
    if (found.part == f->root) {
        return about_the_whole(&n->problem->stream, found.kind);
    }
    return text_format(n->scratch, "the part %s is a %s", part,
                       found.kind == IDLE_TAUTOLOGY ? "tautology: it holds on every trace"
                                                    : "contradiction: it holds on no trace");
}

/* The part is dropped, so that two parts of which either would do get one note. */
static bool on_idle_part(void *data, const formula *f, idle_part found, const formula *without) {
    (void)without;
    notes *n = data;
    if (n->given++ < MOST_NOTES) {
        problem_note(n->problem, about(n, f, found));
    }
    return true;
}

void note_idle_parts(const ltlearn_problem *problem, arena *scratch, const formula *f,
                     uint64_t effort) {
    drop_idle_parts(scratch, f, problem->stream.job.over, effort, on_idle_part,
                    &(notes){problem, scratch, 0});
}
