/* The Informal Trace Format of Apalache and Quint (Apalache's ADR 15). The keys come in any order,
 * so a first pass checks the syntax and finds them. */
#include <string.h>

#include "ltl/name.h"
#include "read/checkers/tla_value.h"
#include "read/formats.h"
#include "read/json_cursor.h"

typedef struct {
    tla_tree tree;
    json_cursor cursor;
    text key, string;
    uint32_t entered; /* the first state in which Apalache's __InLoop holds, or NO_LOOP */
} itf_reader;

/* `in` is NULL for one that the trace lacks. */
typedef struct {
    json_cursor meta, states, loop;
    bool has_vars;
    bool has_traces; /* as the JSON of a task has */
} itf_members;

static bool is(const text *t, const char *string) {
    return t->length == strlen(string) && strcmp(t->chars, string) == 0;
}

static span here(const json_cursor *c) {
    return (span){c->in, c->at, c->at};
}

static void find_members(json_cursor *c, text *key, itf_members *found) {
    for (bool more = cursor_enter(c, '{', "a trace: an object with \"states\""); more;
         more = cursor_next(c, '{')) {
        cursor_key(c, key);
        found->meta = is(key, "#meta") ? *c : found->meta;
        found->states = is(key, "states") ? *c : found->states;
        found->loop = is(key, "loop") ? *c : found->loop;
        found->has_vars |= is(key, "vars");
        found->has_traces |=
            strcasestr(key->chars, "positive") || strcasestr(key->chars, "negative");
        cursor_skip(c);
    }
}

typedef struct {
    const reader *r;
    itf_members found;
} probe;

static void probe_members(void *data) {
    probe *p = data;
    json_cursor c = cursor_start(p->r->in);
    find_members(&c, &(text){.memory = p->r->scratch}, &p->found);
}

/* Only a file that starts with one of ITF's keys is scanned. A damaged one is judged by the keys
 * before the fault. */
bool has_itf_signature(const reader *r, const first_look *look) {
    static const char *const keys[] = {"\"#meta\"", "\"vars\"", "\"states\"", "\"params\"",
                                       "\"loop\""};
    span rest = span_skip_blanks(span_whole(r->in));
    if (!look->may_be_output || !span_take(&rest, "{")) {
        return false;
    }
    bool starts_so = false;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        starts_so |= span_starts(span_skip_blanks(rest), keys[i]);
    }
    probe p = {.r = r};
    fault caught;
    if (starts_so && fault_is_limit(fault_guard(NULL, probe_members, &p, &caught))) {
        fault_forward(&caught);
    }
    return !p.found.has_traces && (p.found.has_vars || p.found.meta.in) &&
           (p.found.states.in || (p.found.has_vars && p.found.meta.in));
}

/* ---- Values ---- */

static uint32_t read_string(itf_reader *itf, value_kind kind, const char *what) {
    span place = here(&itf->cursor);
    cursor_string(&itf->cursor, what, &itf->string);
    if (strlen(itf->string.chars) < itf->string.length) {
        SPAN_RAISE(place, "a string cannot hold \\u0000");
    }
    return history_value(itf->tree.rec.h, kind, itf->string.chars, itf->string.length, 0);
}

static uint32_t read_big_integer(itf_reader *itf) {
    span place = here(&itf->cursor);
    cursor_word(&itf->cursor, "digits in quotes", &itf->string);
    source digits = {"", itf->string.chars, itf->string.length};
    if (!is_integer(span_whole(&digits))) {
        SPAN_RAISE(place, "expected digits in quotes");
    }
    return recorder_word(&itf->tree.rec, span_whole(&digits));
}

static uint32_t read_literal(itf_reader *itf) {
    span word = here(&itf->cursor);
    cursor_skip(&itf->cursor);
    word.end = itf->cursor.at;
    word = span_trim(word);
    if (span_is(word, "true") || span_is(word, "false")) {
        return recorder_constant(&itf->tree.rec, span_first(word) == 't' ? "TRUE" : "FALSE");
    }
    if (!is_integer(word)) {
        SPAN_RAISE(word, "expected true, false, an integer, a string, a list or an object");
    }
    return recorder_word(&itf->tree.rec, word);
}

static void read_value(itf_reader *itf);

static void read_pair(itf_reader *itf) {
    static const char what[] = "a pair [key, value]";
    json_cursor *c = &itf->cursor;
    json_cursor start = *c;
    size_t parts = 0;
    for (bool more = cursor_enter(c, '[', what); more; more = cursor_next(c, '['), parts++) {
        read_value(itf);
    }
    if (parts != 2) {
        cursor_expected(&start, what);
    }
}

static void read_list(itf_reader *itf, tla_kind kind) {
    json_cursor *c = &itf->cursor;
    size_t node = tla_open(&itf->tree, kind, here(c));
    for (bool more = cursor_enter(c, '[', "a list"); more; more = cursor_next(c, '[')) {
        (kind == TLA_FUNCTION ? read_pair : read_value)(itf);
    }
    tla_close(&itf->tree, node);
}

/* After a key that starts with '#'. */
static void read_special(itf_reader *itf, span place) {
    if (is(&itf->string, "#bigint")) {
        tla_add_scalar(&itf->tree, read_big_integer(itf));
    } else if (is(&itf->string, "#set")) {
        read_list(itf, TLA_SET);
    } else if (is(&itf->string, "#tup")) {
        read_list(itf, TLA_TUPLE);
    } else if (is(&itf->string, "#map")) {
        read_list(itf, TLA_FUNCTION);
    } else if (is(&itf->string, "#unserializable")) {
        cursor_skip(&itf->cursor);
        tla_add_scalar(&itf->tree, NO_VALUE);
    } else {
        SPAN_RAISE(place, "expected #bigint, #set, #tup, #map or #unserializable");
    }
    json_cursor end = itf->cursor;
    if (cursor_next(&itf->cursor, '{')) {
        cursor_expected(&end, "'}'");
    }
}

/* A variant is the record of its tag and its value. */
static void read_object(itf_reader *itf) {
    json_cursor *c = &itf->cursor;
    span place = here(c);
    bool more = cursor_enter(c, '{', "a value");
    if (more && strncmp(c->in->chars + c->at, "\"#", 2) == 0) {
        place = here(c);
        cursor_key(c, &itf->string);
        read_special(itf, place);
        return;
    }
    size_t node = tla_open(&itf->tree, TLA_RECORD, place);
    for (; more; more = cursor_next(c, '{')) {
        cursor_key(c, &itf->string);
        tla_add_scalar(&itf->tree, history_value(itf->tree.rec.h, VALUE_STRING, itf->string.chars,
                                                 strlen(itf->string.chars), 0));
        read_value(itf);
    }
    tla_close(&itf->tree, node);
}

static void read_value(itf_reader *itf) {
    char first = cursor_peek(&itf->cursor);
    if (first == '{') {
        read_object(itf);
    } else if (first == '[') {
        read_list(itf, TLA_SEQUENCE);
    } else {
        tla_add_scalar(&itf->tree, first == '"' ? read_string(itf, VALUE_STRING, "a value")
                                                : read_literal(itf));
    }
}

/* ---- Traces ---- */

static bool is_of_tool(const text *key) {
    static const char *const starts[] = {"#",           "__InLoop", "__saved_",
                                         "__temporal_", "__loop_",  "mbt::"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        found |= strncmp(key->chars, starts[i], strlen(starts[i])) == 0;
    }
    return found;
}

static void read_variable(itf_reader *itf, span place) {
    recorder *rec = &itf->tree.rec;
    const text *key = &itf->key;
    if (is(key, "mbt::actionTaken")) {
        uint32_t action = recorder_variable(rec, place, key->chars, key->length, VARIABLE_ACTION);
        recorder_set(rec, action, read_string(itf, VALUE_SYMBOL, "an action's name in quotes"));
    } else if (is(key, "__InLoop")) {
        bool enters = cursor_truth(&itf->cursor) && itf->entered == NO_LOOP;
        itf->entered = enters ? rec->run.length : itf->entered;
    } else if (is_of_tool(key)) {
        cursor_skip(&itf->cursor);
    } else {
        read_value(itf);
        tla_assign(&itf->tree, place, key->chars, key->length);
    }
}

static void read_states(itf_reader *itf) {
    json_cursor *c = &itf->cursor;
    span list = here(c);
    itf->entered = NO_LOOP;
    if (!cursor_enter(c, '[', "a list of states")) {
        SPAN_RAISE(list, "this ITF file holds no trace: its list of states is empty");
    }
    do {
        for (bool more = cursor_enter(c, '{', "a state: an object"); more;
             more = cursor_next(c, '{')) {
            span place = here(c);
            cursor_key(c, &itf->key);
            read_variable(itf, place);
        }
        recorder_end_state(&itf->tree.rec);
    } while (cursor_next(c, '['));
}

/* Apalache writes no "loop". Its __InLoop turns true after the loop's first state, which the last
 * state repeats. So the steps from there on are a loop too. */
static uint32_t read_loop(const itf_reader *itf, json_cursor loop) {
    span digits = {loop.in, loop.at, loop.in ? loop.in->length : 0};
    if (!loop.in || span_starts(digits, "null")) {
        return itf->entered;
    }
    uint32_t state = 0;
    uint32_t length = itf->tree.rec.run.length;
    if (!span_take_number(&digits, &state) || state >= length || span_first(digits) == '.' ||
        span_first(digits) == 'e' || span_first(digits) == 'E') {
        source_raise(loop.in, loop.at, "expected the index of a state, from 0 to %u", length - 1);
    }
    return state;
}

/* Quint says how a run or a test went. False if the trace does not. */
static bool read_status(itf_reader *itf, json_cursor meta, run_kind *kind) {
    if (!meta.in || cursor_peek(&meta) != '{') {
        return false;
    }
    for (bool more = cursor_enter(&meta, '{', ""); more; more = cursor_next(&meta, '{')) {
        cursor_key(&meta, &itf->key);
        if (is(&itf->key, "status") && cursor_peek(&meta) == '"') {
            cursor_word(&meta, "", &itf->string);
            bool is_good = name_is_listed("ok passed", itf->string.chars);
            bool is_bad = name_is_listed("violation failed error", itf->string.chars);
            *kind = is_good ? RUN_SIMULATION : is_bad ? RUN_COUNTEREXAMPLE : *kind;
            return is_good || is_bad;
        }
        cursor_skip(&meta);
    }
    return false;
}

static void read_trace(itf_reader *itf, json_cursor *file) {
    recorder *rec = &itf->tree.rec;
    span start = here(file);
    itf_members found = {0};
    find_members(file, &itf->key, &found);
    if (!found.states.in) {
        SPAN_RAISE(start, "this ITF file holds no trace: it has no \"states\"");
    }
    recorder_begin_run(rec, start.start);
    itf->cursor = found.states;
    read_states(itf);
    uint32_t loop = read_loop(itf, found.loop);
    given_class label = rec->r->options->label;
    run_kind kind = label == CLASS_POSITIVE ? RUN_SIMULATION : RUN_COUNTEREXAMPLE;
    if (!read_status(itf, found.meta, &kind) && label == CLASS_OF_FILE && rec->h->runs.count == 0) {
        reader_note(rec->r, 0,
                    "the trace has no status that is known, and is taken for a counterexample; "
                    "--positive or "
                    "--negative gives its class");
    }
    recorder_end_run(rec, kind, loop);
}

void read_itf_format(reader *r) {
    itf_reader itf = {.tree = tla_start(r), .key.memory = r->scratch, .string.memory = r->scratch};
    json_cursor file = cursor_start(r->in);
    do {
        read_trace(&itf, &file);
    } while (file.at < r->in->length);
}
