#include "format/foreign.h"

#include <fnmatch.h>
#include <string.h>

#include "base/text.h"

enum {
    SURVEYED_LINES = 200,
    SURVEYED_BYTES = 120 /* of a line */
};

typedef enum {
    FIRST_LINE,
    ANY_LINE,
    FIRST_LINE_OF_SOURCE,
    ANY_LINE_OF_SOURCE
} reach;

/* A later line may say more exactly what it is. */
static const char XML[] = "XML";

static const char TRAIL[] = "a trail of Spin";
static const char FRAGMENT[] = "a fragment of a model checker's output";
static const char PROMELA[] = "a Promela model";
static const char SMV[] = "an SMV model";
static const char TLA[] = "a TLA+ module";

/* The patterns are the shell's, for a trimmed line. The first kind that a line matches is named. */
static const struct {
    const char *noun;
    reach where;
    const char *patterns[8];
} KINDS[] = {
    {TRAIL, FIRST_LINE, {"-[1-4]:*[0-9]:*[0-9]", "[01]:[0-9]:[0-9]*"}},
    {FRAGMENT, ANY_LINE, {"State [0-9]*: <* line *>", "/\\\\ * = *"}},
    {FRAGMENT,
     ANY_LINE_OF_SOURCE,
     {"[0-9]*:*proc *(*) *(state *", "[0-9]*:*proc *(*) creates proc *", "spin: trail ends after *",
      "<<<<<START OF CYCLE>>>>>"}},
    {FRAGMENT,
     ANY_LINE_OF_SOURCE,
     {"-> State*[0-9].[0-9]* <-", "-- specification * is *", "-- invariant * is *",
      "Trace Description: *"}},
    {"a VCD waveform",
     ANY_LINE,
     {"$enddefinitions*", "$timescale*", "$var * $end", "$scope * $end", "$dumpvars*"}},
    {"an XES event log", ANY_LINE, {"<log *xes*", "*<string key=\"*\" value=\"*"}},
    {XML, FIRST_LINE, {"<[?]xml*"}},
    {"HTML", FIRST_LINE, {"<![Dd][Oo][Cc][Tt][Yy][Pp][Ee] *", "<html*"}},
    {"an automaton in the HOA format", FIRST_LINE, {"HOA: v*"}},
    {"a SAT problem", ANY_LINE_OF_SOURCE, {"p cnf [0-9]*", "p wcnf [0-9]*"}},
    {"an automaton in the Aldebaran format", FIRST_LINE, {"des (*,*,*)"}},
    {"an ARFF table", ANY_LINE, {"@[Rr][Ee][Ll][Aa][Tt][Ii][Oo][Nn] *"}},
    {"an AIGER circuit", FIRST_LINE, {"aag [0-9]* [0-9]* [0-9]* [0-9]* [0-9]*"}},
    {"a pointer of Git LFS, and not the file itself", FIRST_LINE, {"version https://git-lfs*"}},
    {"a script", FIRST_LINE_OF_SOURCE, {"#!/*"}},
    {"a patch", FIRST_LINE_OF_SOURCE, {"diff --git *"}},
    {PROMELA, ANY_LINE_OF_SOURCE, {"*proctype *(*", "never *{*", "ltl *{*", "init *{"}},
    {SMV, ANY_LINE_OF_SOURCE, {"MODULE main", "LTLSPEC *", "CTLSPEC *", "INVARSPEC *"}},
    {TLA, ANY_LINE_OF_SOURCE, {"----*MODULE *----"}},
    {"a Verilog design", ANY_LINE_OF_SOURCE, {"endmodule", "module *(*", "`timescale *"}},
    {"a Declare model", ANY_LINE_OF_SOURCE, {"[A-Z]*\\[*\\] |*|*"}},
    {"a Graphviz graph", ANY_LINE_OF_SOURCE, {"digraph *{*"}},
    {"constraints, which --constraints takes",
     ANY_LINE_OF_SOURCE,
     {"fact *{*", "fact{*", "soft*fact *{*", "*sig * extends *", "pred *{*"}},
    {"source code",
     ANY_LINE_OF_SOURCE,
     {"#include *[<\"]*", "#define *", "#ifndef *", "package *;", "import *;", "from * import *"}},
    {"LaTeX", ANY_LINE_OF_SOURCE, {"\\\\documentclass*", "\\\\begin{*"}},
};

static const char *kind_of(const char *line, bool is_first, bool is_called_log) {
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        reach where = KINDS[i].where;
        bool applies = (is_first || where == ANY_LINE || where == ANY_LINE_OF_SOURCE) &&
                       (!is_called_log || where == FIRST_LINE || where == ANY_LINE);
        for (const char *const *pattern = KINDS[i].patterns; applies && *pattern; pattern++) {
            bool is_comment = *line == '#' && **pattern != '#';
            if (!is_comment && fnmatch(*pattern, line, 0) == 0) {
                return KINDS[i].noun;
            }
        }
    }
    return NULL;
}

static const char *shell_word(arena *scratch, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./";
    if (!word[strspn(word, plain)]) {
        return word;
    }
    text out = {.memory = scratch};
    text_put(&out, "'");
    for (; *word; word++) {
        text_append(&out, *word == '\'' ? "'\\''" : word, *word == '\'' ? strlen("'\\''") : 1);
    }
    text_put(&out, "'");
    return text_string(&out);
}

/* The verifier writes m.pml.trail, or for several errors m.pml1.trail and so on. */
static const char *replay_command(arena *scratch, const char *path) {
    size_t length = strlen(path);
    if (length <= strlen(".trail") || strcmp(path + length - strlen(".trail"), ".trail") != 0) {
        return "spin -t -p -g -k TRAIL MODEL.pml";
    }
    size_t stem = length - strlen(".trail");
    size_t end = stem;
    while (end > 0 && is_digit(path[end - 1])) {
        end--;
    }
    char *model = arena_string(scratch, path, end);
    if (fnmatch("*.pml", model, 0) != 0 && fnmatch("*.prom*", model, 0) != 0) {
        return text_format(scratch, "spin -t -p -g -k %s MODEL.pml", shell_word(scratch, path));
    }
    return text_format(scratch, "spin -t%.*s -p -g %s", (int)(stem - end), path + end,
                       shell_word(scratch, model));
}

static noreturn void refuse(arena *scratch, span shown, const char *noun) {
    if (noun == TRAIL) {
        SPAN_RAISE(shown,
                   "this is %s, which holds no values; give the output of its replay, made with "
                   "the same -D options as the verifier: %s",
                   noun, replay_command(scratch, shown.in->origin));
    }
    const char *advice =
        noun == PROMELA
            ? "Give Spin's replays or simulations; --holds-on checks answers on the model"
        : noun == FRAGMENT           ? "Give the whole of a counterexample or a simulation"
        : noun == SMV || noun == TLA ? "Give its checker's output; --checker checks answers on it, "
                                       "as --holds-on does with Spin"
                                     : "If it is an event log, give --from log";
    SPAN_RAISE(shown, "this is %s; ltlearn reads no traces from that. %s", noun, advice);
}

/* In a file with the marks of a log, one such line may well be an event. */
void refuse_foreign(arena *scratch, const source *in, bool is_called_log) {
    const char *noun = NULL;
    span shown = {in, 0, 0};
    size_t matches = 0;
    bool has_marks = false;
    span rest = span_skip_blanks(span_whole(in));
    for (size_t number = 0; number < SURVEYED_LINES && !span_is_empty(rest); number++) {
        span line = span_take_line(&rest);
        if (span_is(line, "---")) {
            break; /* the later sections of a task hold constraints */
        }
        has_marks |= span_is(line, "--") || span_is(line, "..");
        line.end = line.end - line.start < SURVEYED_BYTES ? line.end : line.start + SURVEYED_BYTES;
        const char *found = kind_of(span_string(scratch, line), number == 0, is_called_log);
        matches += found != NULL;
        if (found && (!noun || noun == XML)) {
            noun = found;
            shown = line;
        }
    }
    if (matches > has_marks) {
        refuse(scratch, shown, noun);
    }
}
