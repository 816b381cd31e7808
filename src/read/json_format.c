/* Tasks in JSON, in the layout of Bolt or of Flie. The names may follow the traces. So a first pass
 * checks the syntax and finds the members, and a second reads those that matter. */
#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "base/utf8.h"
#include "ltl/parse.h"
#include "read/formats.h"
#include "read/json_traces.h"

typedef enum {
    BOLT_POSITIVES,
    BOLT_NEGATIVES,
    BOLT_NAMES,
    BOLT_TYPE,
    FLIE_POSITIVES,
    FLIE_NEGATIVES,
    FLIE_NAMES,
    FLIE_OPERATORS,
    FLIE_RESTRICTIONS,
    MEMBERS
} member;

static const char *const KEYS[MEMBERS] = {
    "positive_traces", "negative_traces", "atomic_propositions", "trace_type",         "positive",
    "negative",        "literals",        "operators",           "safety-restrictions"};

typedef struct {
    json_cursor values[MEMBERS]; /* `in` is NULL for one that the file lacks */
    size_t slips[MEMBERS];       /* where another key looks like this one misspelt, or 0 */
} member_table;

/* As an object does, or a list of objects. */
static bool starts_as_json(const source *in) {
    span rest = span_skip_blanks(span_whole(in));
    bool listed = span_take(&rest, "[");
    rest = span_skip_blanks(rest);
    return span_take(&rest, "{") && (!listed || span_first(span_skip_blanks(rest)) == '"');
}

/* The events of a log may be in braces too. */
bool has_json_signature(const reader *r, const first_look *look) {
    return starts_as_json(r->in) && !has_braced_lines(&look->line) && !has_csv_signature(r, look) &&
           !clues_of_file(r->scratch, r->in).has_log_marks;
}

static void record_member(json_reader *j, member_table *found, size_t key) {
    suggestion hint = {.typed = j->string.chars, .length = j->string.length};
    for (member m = 0; m < MEMBERS; m++) {
        if (j->string.length == strlen(KEYS[m]) && strcasecmp(j->string.chars, KEYS[m]) == 0) {
            if (found->values[m].in) {
                source_raise(j->r->in, key, "the key \"%s\" is given twice", KEYS[m]);
            }
            found->values[m] = j->cursor;
            return;
        }
        suggestion_offer(&hint, KEYS[m]);
    }
    for (member m = 0; m < MEMBERS; m++) {
        if (suggestion_if_close(&hint) == KEYS[m] && cursor_peek(&j->cursor) == '[') {
            found->slips[m] = key;
        }
    }
}

static member_table find_members(json_reader *j) {
    member_table found = {0};
    json_cursor *c = &j->cursor;
    for (bool more = cursor_enter(c, '{', "one object, with the positive and the negative traces");
         more; more = cursor_next(c, '{')) {
        size_t key = c->at;
        cursor_key(c, &j->string);
        record_member(j, &found, key);
        cursor_skip(c);
    }
    if (c->at < c->in->length) {
        cursor_expected(c, "the end of the file, which holds one object");
    }
    return found;
}

/* Moves to the member's value, if there is one. */
static bool seek(json_reader *j, const member_table *found, member m) {
    if (found->values[m].in) {
        j->cursor = found->values[m];
        return true;
    }
    if (found->slips[m]) {
        reader_note(j->r, source_locate(j->r->in, found->slips[m]).line,
                    "a key is ignored; was \"%s\" meant?", KEYS[m]);
    }
    return false;
}

static void read_names(json_reader *j) {
    json_cursor *c = &j->cursor;
    for (bool more = cursor_enter(c, '[', "a list of names"); more; more = cursor_next(c, '[')) {
        size_t start = c->at;
        uint32_t count = sample_propositions(j->r->file.traces);
        cursor_word(c, "a name in double quotes", &j->string);
        if (json_proposition(j, start) < count) {
            source_raise(c->in, start, "the name '%s' is given twice", j->string.chars);
        }
    }
    j->names_fixed = sample_propositions(j->r->file.traces) > 0;
}

/* Flie's traces could not tell such a name from the empty step. */
static void refuse_null_name(const json_reader *j, size_t list) {
    if (interner_find(&j->r->file.traces->names, "null", strlen("null")) != NOT_FOUND) {
        source_raise(j->r->in, list, "null is the empty step, and cannot be a name");
    }
}

static op_set read_operators(json_reader *j) {
    json_cursor *c = &j->cursor;
    op_set operators = 0;
    for (bool more = cursor_enter(c, '[', "a list of operators"); more;
         more = cursor_next(c, '[')) {
        size_t start = c->at;
        cursor_word(c, "an operator in double quotes", &j->string);
        source word = {c->in->origin, j->string.chars, j->string.length};
        operators |= scan_operator(span_whole(&word), c->in, start);
    }
    return operators;
}

static void check_trace_type(json_reader *j) {
    size_t start = j->cursor.at;
    cursor_word(&j->cursor, "\"finite\"", &j->string);
    if (strcasecmp(j->string.chars, "finite") != 0) {
        source_raise(j->r->in, start,
                     "expected \"finite\", since this layout marks no loops; --ending says how "
                     "other traces go on");
    }
}

/* Counts on from the trace before, and so stays linear in a file of one line. */
static size_t column_at(json_reader *j, const json_cursor *start) {
    if (j->counted < start->line_start || j->column == 0) {
        j->counted = start->line_start;
        j->column = 1;
    }
    for (; j->counted < start->at; j->counted++) {
        j->column += !utf8_continues(start->in->chars[j->counted]);
    }
    return j->column;
}

/* Traces that share a line are told apart by their columns. */
static void record_column(json_reader *j, const json_cursor *start) {
    const sample *s = j->r->file.traces;
    occurrence *last = &s->occurrences.items[s->occurrences.count - 1];
    size_t before = j->column;
    size_t column = column_at(j, start);
    if (before > 0 && last[-1].line == last->line && column <= UINT32_MAX) {
        last[-1].column = (uint32_t)before;
        last->column = (uint32_t)column;
    }
}

static void read_class(json_reader *j, const member_table *found, member m) {
    bool positive = m == BOLT_POSITIVES || m == FLIE_POSITIVES;
    if (!found->values[m].in && found->slips[m]) {
        source_raise(j->r->in, found->slips[m], "unknown key; expected \"%s\"", KEYS[m]);
    }
    if (!seek(j, found, m)) {
        reader_note(j->r, 0, "there is no key \"%s\", so that class is empty", KEYS[m]);
        return;
    }
    json_cursor *c = &j->cursor;
    for (bool more = cursor_enter(c, '[', "a list of traces"); more; more = cursor_next(c, '[')) {
        json_cursor start = *c;
        uint32_t loop = m < FLIE_POSITIVES ? read_bolt_trace(j) : read_flie_trace(j);
        reader_end_trace(j->r, positive, loop, start.line);
        record_column(j, &start);
    }
}

/* In the order of the file. */
static void read_classes(json_reader *j, const member_table *found, member first, member second) {
    bool swapped = found->values[second].at < found->values[first].at;
    read_class(j, found, swapped ? second : first);
    read_class(j, found, swapped ? first : second);
}

static void read_bolt(json_reader *j, const member_table *found) {
    if (seek(j, found, BOLT_NAMES)) {
        read_names(j);
    }
    if (j->r->options->ending == ENDING_OF_FORMAT && seek(j, found, BOLT_TYPE)) {
        check_trace_type(j);
    }
    read_classes(j, found, BOLT_POSITIVES, BOLT_NEGATIVES);
}

static void read_flie(json_reader *j, const member_table *found) {
    if (seek(j, found, FLIE_NAMES)) {
        read_names(j);
        refuse_null_name(j, found->values[FLIE_NAMES].at);
    }
    if (!j->r->options->skip_operators && seek(j, found, FLIE_OPERATORS)) {
        j->r->file.operators = read_operators(j);
    }
    if (seek(j, found, FLIE_RESTRICTIONS) && cursor_enter(&j->cursor, '[', "a list of formulas")) {
        reader_note(j->r, j->cursor.line, "the safety restrictions are ignored");
    }
    read_classes(j, found, FLIE_POSITIVES, FLIE_NEGATIVES);
}

/* Where the layout has a list of traces, or 0. */
static size_t traces_at(const member_table *found, member positives, member negatives) {
    const json_cursor *lists[] = {&found->values[positives], &found->values[negatives]};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (lists[i]->in && cursor_peek(lists[i]) == '[') {
            return lists[i]->at;
        }
    }
    return 0;
}

void read_json_format(reader *r) {
    json_reader j = {.r = r, .cursor = cursor_start(r->in), .string = {.memory = r->scratch}};
    size_t start = j.cursor.at;
    member_table found = find_members(&j);
    size_t bolt = traces_at(&found, BOLT_POSITIVES, BOLT_NEGATIVES);
    size_t flie = traces_at(&found, FLIE_POSITIVES, FLIE_NEGATIVES);
    if (bolt && flie) {
        source_raise(r->in, bolt > flie ? bolt : flie,
                     "the file mixes two layouts: \"positive_traces\" and \"negative_traces\", "
                     "or \"positive\" and \"negative\"");
    }
    if (bolt) {
        read_bolt(&j, &found);
    } else if (flie) {
        read_flie(&j, &found);
        if (!j.names_fixed) {
            reader_leave_open(r, "");
        }
    } else {
        source_raise(r->in, start,
                     "expected lists of traces under \"positive_traces\" and \"negative_traces\", "
                     "or under \"positive\" and \"negative\"");
    }
}
