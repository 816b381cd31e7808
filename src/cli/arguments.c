#include "arguments.h"

#include "options.h"
#include "status.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct parser {
    arguments *parsed;
    const char *command_name;
    char **next;
    char **end;
} parser;

size_t positive_number(const char *text) {
    errno = 0;
    size_t number = strtoul(text, NULL, 10);
    return errno || text[strspn(text, "0123456789")] ? 0 : number;
}

static bool check_solver(const char *name) {
    static const char *const solvers[] = {"SAT4JMax",     "OpenWBO", "OpenWBOWeighted", "POpenWBO",
                                          "POpenWBOAuto", "SAT4J",   "MiniSat"};
    size_t count = sizeof solvers / sizeof *solvers;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, solvers[i]) == 0) {
            return true;
        }
    }
    complain("unknown solver '%s'; ATLAS's solvers are:", name);
    for (size_t i = 0; i < count; i++) {
        fprintf(stderr, "  %s\n", solvers[i]);
    }
    return false;
}

static bool check_syntax(const char *name) {
    for (size_t i = 0; ltlearn_syntax(i); i++) {
        if (strcmp(name, ltlearn_syntax(i)) == 0) {
            return true;
        }
    }
    return complain("unknown format '%s'; expected %s", name, choices_of(ltlearn_syntax).text);
}

static void warn_of_repeat(const char *name, const char *earlier, const char *value) {
    if (strcmp(name, "pattern") == 0) {
        complain("warning: only the last --pattern counts; mine '%s' in a run of its own", earlier);
    } else {
        complain("warning: only the last --%s counts; for both, write --%s '%s%c%s'", name, name,
                 earlier, strcmp(name, "event") == 0 ? '|' : ',', value);
    }
}

static void add_value(arguments *parsed, named_value given) {
    parsed->values = allocated(reallocarray(parsed->values, parsed->value_count + 1, sizeof given));
    parsed->values[parsed->value_count++] = given;
}

static bool apply(arguments *parsed, const option *given, const char *value) {
    if (given->action == OPTION_FORMULA && arguments_flag(parsed, given->name)) {
        return complain("--%s is given twice; join the two with &", given->name);
    }
    const char *earlier =
        given->action == OPTION_PARTS ? arguments_value(parsed, given->name) : NULL;
    if (earlier && strcmp(earlier, value) != 0) {
        warn_of_repeat(given->name, earlier, value);
    }
    switch (given->action) {
    case OPTION_VALUE:
    case OPTION_PARTS:
    case OPTION_FORMULA:
        add_value(parsed, (named_value){given->setting ? given->setting : given->name, value,
                                        given->setting != NULL});
        break;
    case OPTION_FORMAT:
        parsed->syntax = value;
        return check_syntax(value);
    case OPTION_POSITIVE:
    case OPTION_NEGATIVE:
        parsed->classes[parsed->class_count++] =
            (class_source){given->action == OPTION_POSITIVE, value};
        break;
    case OPTION_COUNT:
        parsed->count = positive_number(value);
        return parsed->count || complain("-n takes a whole number from 1 up, not '%s'", value);
    case OPTION_JSON:
        parsed->json = true;
        break;
    case OPTION_ATLAS_TASK:
        parsed->atlas = true;
        parsed->operands[parsed->operand_count++] = value;
        break;
    case OPTION_ATLAS_SOLVER:
        return check_solver(value);
    }
    return true;
}

/* Applies an option met in `word`. `attached` is the value that came in the same word, or NULL. */
static bool take(parser *state, const option *given, const char *word, const char *attached) {
    if (!option_suits(given, state->command_name)) {
        return complain("%.*s is an option of %s, not of %s", (int)strcspn(word, "="), word,
                        given->commands, state->command_name);
    }
    if (!given->value) {
        return attached ? complain("--%s takes no value", given->name)
                        : apply(state->parsed, given, "true");
    }
    if (attached) {
        return apply(state->parsed, given, attached);
    }
    if (state->next == state->end) {
        return complain("%s needs a value: %s %s", word, word, given->value);
    }
    return apply(state->parsed, given, *state->next++);
}

static bool refuse_unknown(const char *word) {
    size_t dashes = strspn(word, "-");
    size_t length = strcspn(word, "=");
    const char *meant = option_suggest(word + dashes, length - dashes);
    if (meant) {
        return complain("unknown option '%.*s'; did you mean '--%s'?", (int)length, word, meant);
    }
    return complain("unknown option '%.*s'; see 'ltlearn --help'", (int)length, word);
}

static bool parse_long(parser *state, const char *word) {
    size_t length = strcspn(word, "=");
    option given;
    if (!option_by_name(word + 2, length - 2, &given)) {
        return refuse_unknown(word);
    }
    return take(state, &given, word, word[length] ? word + length + 1 : NULL);
}

/* Letters may be joined, as in -Ae, and the last may have its value attached, as in -n3. */
static bool parse_short(parser *state, const char *word) {
    option given;
    /* "-timeout" lacks a dash: it is not -t with the folder "imeout". */
    if (option_by_name(word + 1, strcspn(word + 1, "="), &given)) {
        return refuse_unknown(word);
    }
    for (const char *letter = word + 1; *letter; letter++) {
        if (!option_by_letter(*letter, &given)) {
            return refuse_unknown(word);
        }
        if (given.value) {
            return take(state, &given, word, letter[1] ? letter + 1 + (letter[1] == '=') : NULL);
        }
        if (!take(state, &given, word, NULL)) {
            return false;
        }
    }
    return true;
}

/* Tries the settings on an empty problem, so that a bad one is reported once and not per task. */
static bool check_settings(const arguments *parsed) {
    ltlearn_problem *probe = allocated(ltlearn_new());
    bool valid =
        arguments_configure(parsed, probe) == LTLEARN_OK || complain("%s", ltlearn_message(probe));
    ltlearn_free(probe);
    return valid;
}

static bool takes_next_word(const char *word) {
    option given;
    if (word[1] == '-') {
        return option_by_name(word + 2, strlen(word + 2), &given) && given.value;
    }
    for (const char *letter = word + 1; *letter && option_by_letter(*letter, &given); letter++) {
        if (given.value) {
            return !letter[1];
        }
    }
    return false;
}

size_t arguments_first_operand(size_t count, char **words) {
    size_t at = 0;
    while (at < count && words[at][0] == '-' && words[at][1]) {
        if (strcmp(words[at], "--") == 0) {
            return count;
        }
        at += 1U + takes_next_word(words[at]);
    }
    return at < count ? at : count;
}

bool arguments_suit(const char *command_name, size_t count, char **words) {
    option given;
    for (size_t i = 0; i < count; i++) {
        if (strncmp(words[i], "--", 2) == 0 &&
            option_by_name(words[i] + 2, strcspn(words[i] + 2, "="), &given) &&
            !option_suits(&given, command_name)) {
            return false;
        }
    }
    return true;
}

/* What one option says about another that is not given. */
static void add_implied(arguments *parsed) {
    if (arguments_flag(parsed, "holds-on")) {
        if (!arguments_flag(parsed, "for")) {
            add_value(parsed, (named_value){"for", "spin", true});
        }
        add_value(parsed, (named_value){"expand", "true", true});
    }
    const char *tool = arguments_value(parsed, "for");
    if (!parsed->syntax) {
        parsed->syntax = tool && strcmp(tool, "any") != 0 ? tool : "infix";
    }
    const char *formula = arguments_value(parsed, "formula");
    if (formula && formula[strspn(formula, " \t\r\n")]) {
        add_value(parsed, (named_value){"mention", formula, true});
    }
}

bool arguments_parse(arguments *parsed, const char *command_name, size_t count, char **words) {
    *parsed = (arguments){.operands = allocated(calloc(count + 1, sizeof(const char *))),
                          .classes = allocated(calloc(count + 1, sizeof(class_source)))};
    parser state = {parsed, command_name, words, words + count};
    bool options_ended = false;
    while (state.next < state.end) {
        const char *word = *state.next++;
        if (options_ended || word[0] != '-' || !word[1]) {
            parsed->operands[parsed->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!(word[1] == '-' ? parse_long(&state, word) : parse_short(&state, word))) {
            return false;
        }
    }
    add_implied(parsed);
    return check_settings(parsed);
}

void arguments_free(arguments *parsed) {
    free(parsed->operands);
    free(parsed->values);
    free(parsed->classes);
}

ltlearn_result arguments_configure(const arguments *parsed, ltlearn_problem *problem) {
    ltlearn_result result = LTLEARN_OK;
    for (size_t i = 0; i < parsed->value_count && result == LTLEARN_OK; i++) {
        named_value given = parsed->values[i];
        result = given.is_setting ? ltlearn_set(problem, given.name, given.value) : LTLEARN_OK;
    }
    return result;
}

const char *arguments_value(const arguments *parsed, const char *name) {
    for (size_t i = parsed->value_count; i-- > 0;) {
        if (strcmp(parsed->values[i].name, name) == 0) {
            return parsed->values[i].value;
        }
    }
    return NULL;
}

bool arguments_flag(const arguments *parsed, const char *name) {
    return arguments_value(parsed, name) != NULL;
}
