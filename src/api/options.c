#include "api/options.h"

#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "base/text.h"
#include "format/format.h"
#include "read/scan.h"
#include "read/text/decode.h"

enum {
    MOST_THREADS = 1024
};

typedef struct assignment assignment;

typedef struct option_row {
    const char *name;
    const char *takes; /* the word for its value, or NULL for a flag */
    const char *help;
    void (*set)(const assignment *a);
    size_t field;         /* for the kinds below: an offset in `settings` */
    uint32_t least, most; /* of a NUMBER */
    const char *wanted;   /* what a LIST says that it expected */
} option_row;

/* An option's value, as a source whose origin is the flag. */
struct assignment {
    arena *memory;
    settings *chosen;
    span value;
    const option_row *option;
};

/* The kinds of option that only fill one field, each as the end of a row. A CHOICE stores the place
 * of its value among the words that `takes` has between bars, which follow the field's enumeration.
 * The values of a LIST add up. A field of the wrong type does not compile. */
#define FLAG(member) .set = set_flag, FIELD(bool, member)
#define TEXT(member) .set = set_text, FIELD(span, member)
#define CHOICE(member) .set = set_choice, FIELD(unsigned, member)
#define NUMBER(member, from, to)                                                                   \
    .set = set_number, FIELD(uint32_t, member), .least = (from), .most = (to)
#define LIST(member, example) .set = add_to_list, FIELD(span_list, member), .wanted = (example)
// NOLINTBEGIN(bugprone-macro-parentheses)
#define FIELD(type, member)                                                                        \
    .field = _Generic((settings){0}.member, type : offsetof(settings, member))
// NOLINTEND(bugprone-macro-parentheses)

static noreturn void value_refuse(const assignment *a, const char *wanted) {
    fault_raise(LTLEARN_BAD_INPUT, "%s: expected %s, not '%s'", a->value.in->origin, wanted,
                a->value.in->chars);
}

static void *field_of(const assignment *a) {
    return (char *)a->chosen + a->option->field;
}

static void set_choice(const assignment *a) {
    size_t length = a->value.end - a->value.start;
    const char *word = a->option->takes;
    for (unsigned index = 0; *word; index++) {
        size_t word_length = strcspn(word, "|");
        if (word_length == length &&
            memcmp(word, a->value.in->chars + a->value.start, length) == 0) {
            *(unsigned *)field_of(a) = index;
            return;
        }
        word += word_length + (word[word_length] == '|');
    }
    value_refuse(a, a->option->takes);
}

static void set_flag(const assignment *a) {
    if (!span_is(a->value, "true") && !span_is(a->value, "false")) {
        value_refuse(a, "true or false");
    }
    *(bool *)field_of(a) = span_is(a->value, "true");
}

static uint32_t value_number(const assignment *a, uint32_t least, uint32_t most) {
    span rest = a->value;
    uint32_t number = 0;
    if (!span_take_number(&rest, &number) || !span_is_empty(rest) || number < least ||
        number > most) {
        value_refuse(a, text_format(a->memory, "a whole number from %u to %u", least, most));
    }
    return number;
}

static void set_number(const assignment *a) {
    *(uint32_t *)field_of(a) = value_number(a, a->option->least, a->option->most);
}

/* Unlike strtod, this does not depend on the caller's locale. Negative without a digit. */
static double take_decimal(span *rest) {
    double number = 0;
    double scale = 1;
    bool fraction = false;
    bool digits = false;
    for (;; rest->start++) {
        char c = span_first(*rest);
        if (c >= '0' && c <= '9') {
            scale = fraction ? scale / 10 : scale;
            number = (fraction ? number : 10 * number) + scale * (c - '0');
            digits = true;
        } else if (c == '.' && !fraction) {
            fraction = true;
        } else {
            return digits ? number : -1;
        }
    }
}

static void set_text(const assignment *a) {
    if (span_is_empty(a->value)) {
        value_refuse(a, a->option->takes);
    }
    *(span *)field_of(a) = a->value;
}

static void add_to_list(const assignment *a) {
    if (span_is_empty(a->value)) {
        value_refuse(a, a->option->wanted);
    }
    span_list *list = field_of(a);
    span *items = ARENA_ARRAY(a->memory, span, list->count + 1);
    for (size_t i = 0; i < list->count; i++) {
        items[i] = list->items[i];
    }
    items[list->count] = a->value;
    *list = (span_list){items, list->count + 1};
}

/* ---- Options with a setter of their own ---- */

static uint32_t in_billionths(double share) {
    return (uint32_t)(share * 1e9 + 0.5);
}

static portion value_portion(const assignment *a) {
    span rest = a->value;
    uint32_t count = 0;
    if (span_take_number(&rest, &count) && span_is_empty(rest)) {
        return (portion){.count = count};
    }
    rest = a->value;
    double percent = take_decimal(&rest);
    if (percent < 0 || percent > 100 || !span_is(span_skip_blanks(rest), "%")) {
        value_refuse(a, "a number of traces such as 3, or a share such as 5%");
    }
    return (portion){.billionths = in_billionths(percent / 100)};
}

static void set_max_nodes(const assignment *a) {
    a->chosen->max_nodes = span_is(a->value, "none") ? NO_BOUND : value_number(a, 0, NO_BOUND - 1);
    a->chosen->has_max_nodes = true;
}

static void set_operators(const assignment *a) {
    if (span_is_empty(a->value)) {
        value_refuse(a, "operators such as G,F,!,&");
    }
    a->chosen->operators = scan_operators(a->value);
    a->chosen->has_operators = true;
}

static void set_names(const assignment *a) {
    interner *names = ARENA_NEW(a->memory, interner);
    names->memory = a->memory;
    scan_names(a->value, names);
    if (interner_count(names) == 0) {
        value_refuse(a, "names such as req,ack");
    }
    a->chosen->reading.names = names;
}

static void set_timeout(const assignment *a) {
    span rest = a->value;
    double seconds = take_decimal(&rest);
    if (seconds < 0 || !span_is_empty(rest)) {
        value_refuse(a, "seconds such as 30 or 0.5");
    }
    a->chosen->timeout = seconds;
    a->chosen->has_timeout = true;
}

/* The bytes in a unit such as M, MB or MiB, or 0. */
static double unit_bytes(const char *unit) {
    if (!unit[0] || strcasecmp(unit, "B") == 0) {
        return 1;
    }
    bool ends_well = !unit[1] || strcasecmp(unit + 1, "B") == 0 || strcasecmp(unit + 1, "iB") == 0;
    for (unsigned power = 0; ends_well && power < 4; power++) {
        if (unit[0] == "KMGT"[power] || unit[0] == "kmgt"[power]) {
            return (double)((uint64_t)1024 << 10 * power);
        }
    }
    return 0;
}

static void set_memory(const assignment *a) {
    span rest = a->value;
    double bytes = take_decimal(&rest);
    rest = span_skip_blanks(rest);
    bytes *= unit_bytes(span_string(a->memory, rest));
    if (!(bytes >= 1024 * 1024)) {
        value_refuse(a, "a size of at least 1M, such as 500M or 2G");
    }
    a->chosen->memory = bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
}

/* Unlike a TEXT it may be empty here, since its parser names that fault. */
static void set_sketch(const assignment *a) {
    a->chosen->sketch = a->value;
}

static void set_max_errors(const assignment *a) {
    a->chosen->max_errors = value_portion(a);
    a->chosen->has_max_errors = true;
}

static void set_confidence(const assignment *a) {
    span rest = a->value;
    double share = take_decimal(&rest);
    rest = span_skip_blanks(rest);
    share /= span_take(&rest, "%") ? 100 : 1;
    if (share < 0 || share > 1 || !span_is_empty(rest)) {
        value_refuse(a, "a share such as 0.9 or 90%");
    }
    a->chosen->mining.confidence = in_billionths(share);
}

static void set_length(const assignment *a) {
    span rest = a->value;
    uint32_t shortest = 0;
    bool is_valid = span_take_number(&rest, &shortest);
    uint32_t longest = shortest;
    if (span_take(&rest, "-") || span_take(&rest, "..")) {
        is_valid &= span_take_number(&rest, &longest);
    }
    if (!is_valid || !span_is_empty(rest) || shortest < 1 || shortest > longest ||
        longest > SAMPLE_MOST_STEPS) {
        value_refuse(
            a, text_format(a->memory, "from 1 to %d steps, as in 10 or 8-16", SAMPLE_MOST_STEPS));
    }
    a->chosen->generating.shortest = shortest;
    a->chosen->generating.longest = longest;
}

static void set_noise(const assignment *a) {
    a->chosen->generating.noise = value_portion(a);
}

/* An option is of one of the kinds above, or has a setter of its own. */
static const option_row OPTIONS[] = {
    {"sketch", "S", "complete this formula, in which ? is a hole, as in 'G(? -> F ?:atom)'",
     .set = set_sketch},
    {"shape", "LIST", "keep to these of nnf, cnf, dnf, tree, invariant, response and gr1",
     LIST(shapes, "shapes such as invariant,nnf")},
    {"prefer", "LIST", "use as many of these propositions as possible, before size",
     LIST(preferred, "names such as req,ack")},
    {"require", "LIST", "use all of these propositions", LIST(required, "names such as req,ack")},
    {"forbid", "LIST", "use none of these propositions", LIST(forbidden, "names such as req,ack")},
    {"implies", "F", "keep to formulas that are at least as strong as F; repeatable",
     LIST(implies, "a formula")},
    {"implied-by", "F", "keep to formulas that are at least as weak as F; repeatable",
     LIST(implied_by, "a formula")},
    {"for", "any|nusmv|spin|tla",
     "keep to the operators that this model checker has, and print formulas for it", CHOICE(tool)},
    {"nearest", NULL, "make a repair minimise the edges removed plus the edges added",
     FLAG(nearest)},
    {"max-nodes", "N", "allow at most N operator nodes, or with 'none' any number",
     .set = set_max_nodes},
    {"operators", "LIST",
     "use these of" LEARNABLE_SYMBOLS ", with commas between, or all (default: those up to U)",
     .set = set_operators},
    {"size", "edges|nodes|tree", "what the size counts (default: edges)", CHOICE(measure)},
    {"max-errors", "K|P%", "let the formula misclassify at most K traces, or P percent of them",
     .set = set_max_errors},
    {"tradeoff", NULL, "list the fewest errors that each size allows", FLAG(tradeoff)},
    {"strongest", NULL, "find a formula that no other within --max-nodes strictly implies",
     FLAG(strongest)},
    {"answers", "K", "seek the K best formulas, best first", NUMBER(answers, 1, UINT32_MAX - 1)},
    {"all-spellings", NULL, "list a formula also if it is equivalent to an earlier one",
     FLAG(all_spellings)},
    {"pattern", "NAME",
     "mine response, precedence, absence, alternation, immediate-succession or mutual-exclusion",
     TEXT(mining.pattern)},
    {"confidence", "SHARE",
     "mine what holds on this share of the traces, as in 0.9 or 90% (default: all)",
     .set = set_confidence},
    {"allow-repeats", NULL, "let two holes take the same proposition", FLAG(mining.repeats)},
    {"show-vacuous", NULL, "also mine formulas whose trigger never occurs", FLAG(mining.vacuous)},
    {"positives", "N", "generate N distinct traces on which the formula holds (default: 20)",
     NUMBER(generating.positives, 0, SAMPLE_MOST_TRACES)},
    {"negatives", "N", "generate N distinct traces on which it fails (default: 20)",
     NUMBER(generating.negatives, 0, SAMPLE_MOST_TRACES)},
    {"length", "N|N-M", "generate traces of so many steps (default: 10)", .set = set_length},
    {"near-miss", NULL, "generate negative traces that barely fail, and break each rule in turn",
     FLAG(generating.near_miss)},
    {"noise", "K|P%", "give the wrong label to K generated traces, or P percent of them",
     .set = set_noise},
    {"seed", "N",
     "start the random choices of generate, or of the heuristic engine, from N (default: 1)",
     NUMBER(seed, 0, UINT32_MAX - 1)},
    {"names", "LIST", "name the task's propositions, in order", .set = set_names},
    {"ending", "loop|finite|stutter|prefix",
     "what a trace with no loop mark means (default: as its format says)", CHOICE(reading.ending)},
    {"syntax", DIALECT_CHOICES,
     "read formulas and sketches with this tool's grouping, and its X on finite traces",
     CHOICE(syntax)},
    {"from", FORMAT_CHOICES, "the task's format (default: auto, from its content)",
     CHOICE(reading.format)},
    {"encoding", "NAME",
     "the text encoding of the files, as in cp1251 (default: from their content)",
     TEXT(reading.encoding)},
    {"event", "REGEX", "cut the event out of each line of a log", TEXT(reading.event)},
    {"define", "TEXT",
     "make a proposition of a table's column, as in 'hot = temp > 90'; repeatable",
     LIST(reading.definitions, "a definition such as 'hot = temp > 90'")},
    {"ignore", "LIST", "leave out these columns or variables, in which * and ? are wildcards",
     LIST(reading.ignored, "names of columns or variables")},
    {"keep", "LIST", "use only these columns or variables, likewise",
     LIST(reading.kept, "names of columns or variables")},
    {"initial", "LIST",
     "the values before Spin's first step that are not 0, as in 'turn = 1, n = 3'",
     TEXT(reading.initial)},
    {"initial-guess", "LIST",
     "the same, but only for values that the output leaves open; --holds-on takes them from its "
     "model",
     TEXT(reading.initial_guess)},
    {"mention", "FORMULA",
     "make propositions of this formula's comparisons, as --formula and --sketch do; repeatable",
     LIST(reading.mentions, "a formula such as 'count <= 4'")},
    {"expand", NULL,
     "print propositions of tables and .sample files as the expressions that they stand for",
     FLAG(expand)},
    {"trace-column", "NAME", "the column that groups a table's rows (default: trace)",
     TEXT(reading.columns[ROLE_TRACE])},
    {"label-column", "NAME", "the column that gives the class (default: label)",
     TEXT(reading.columns[ROLE_LABEL])},
    {"loop-column", "NAME", "the column that marks where the loop starts (default: loop)",
     TEXT(reading.columns[ROLE_LOOP])},
    {"order-column", "NAME", "the column that orders the rows (default: step or time)",
     TEXT(reading.columns[ROLE_ORDER])},
    {"expected", NULL, "list formulas, best first, until one that the task expects",
     FLAG(expected)},
    {"any", NULL, "take the first formula found, without proving it best", FLAG(any)},
    {"start", "FORMULA", "start from this formula, such as the answer of an earlier run",
     TEXT(start)},
    {"timeout", "S",
     "stop a task after S seconds; 0 is never (default: once a formula stops improving, at most "
     "60)",
     .set = set_timeout},
    {"threads", "N", "use N threads (default: the cores that the process may use)",
     NUMBER(threads, 1, MOST_THREADS)},
    {"memory", "SIZE",
     "use at most this much, as in 500M or 2G (default: half of what the process may use)",
     .set = set_memory},
    {"engine", "auto|search|sat|heuristic", "which engine to run (default: auto)", CHOICE(engine)},
};

settings settings_default(void) {
    return (settings){
        .measure = SIZE_EDGES,
        .reading.ending = ENDING_OF_FORMAT,
        .engine = CHOICE_AUTO,
        .mining.confidence = in_billionths(1),
        .generating = {.positives = 20, .negatives = 20, .shortest = 10, .longest = 10},
        .seed = 1};
}

void settings_set(arena *memory, settings *chosen, const char *name, const char *value) {
    suggestion hint = {.typed = name, .length = strlen(name)};
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        if (strcmp(name, OPTIONS[i].name) == 0) {
            const source *in =
                decode_copy(memory, text_format(memory, "--%s", name), value, strlen(value));
            OPTIONS[i].set(&(assignment){memory, chosen, span_trim(span_whole(in)), &OPTIONS[i]});
            return;
        }
        suggestion_offer(&hint, OPTIONS[i].name);
    }
    if (suggestion_if_close(&hint)) {
        fault_raise(LTLEARN_BAD_INPUT, "unknown option '%s'; did you mean '%s'?", name,
                    hint.nearest);
    }
    fault_raise(LTLEARN_BAD_INPUT, "unknown option '%s'", name);
}

bool settings_flag(const settings *chosen, const char *name) {
    const option_row *row = OPTIONS;
    while (strcmp(row->name, name) != 0) {
        row++;
    }
    return *(const bool *)((const char *)chosen + row->field);
}

bool ltlearn_option(size_t index, const char **name, const char **value, const char **help) {
    if (index >= COUNT_OF(OPTIONS)) {
        return false;
    }
    if (name) {
        *name = OPTIONS[index].name;
    }
    if (value) {
        *value = OPTIONS[index].takes;
    }
    if (help) {
        *help = OPTIONS[index].help;
    }
    return true;
}
