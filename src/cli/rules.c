#include "rules.h"

#include "quote.h"

#include <string.h>
#include <unistd.h>

enum {
    MOST_SHOWN = 20,
    LONGEST_SHOWN = 200, /* bytes of a rule; a longer one explains nothing */
    SHORT_LINE = 80
};

bool rules_are_chosen(const arguments *given) {
    return strcmp(given->syntax, "rules") == 0;
}

void rules_print_text(const job *task, FILE *out, const char *text, int indent) {
    for (const char *end; rules_are_chosen(task->given) && (end = strchr(text, '\n'));) {
        fprintf(out, "%.*s\n", (int)(end - text), text);
        if (task->labelled) {
            fprintf(out, "%s: ", task->path);
        }
        fprintf(out, "%*s", indent, "");
        text = end + 1;
    }
    fprintf(out, "%s\n", text);
}

/* NULL unless each of them has its text in infix, which is then at hand. */
static const ltlearn_formula *const *written_rules(const ltlearn_formula *formula, size_t *count) {
    const ltlearn_formula *const *rules = ltlearn_formula_rules(formula, count);
    for (size_t i = 0; i < *count; i++) {
        if (!ltlearn_formula_text(rules[i], "infix")) {
            return NULL;
        }
    }
    return rules;
}

bool rules_add_json(const job *task, const ltlearn_formula *formula) {
    size_t count = 0;
    const ltlearn_formula *const *rules = written_rules(formula, &count);
    if (!rules) {
        return false;
    }
    fputs(", \"rules\": [", task->out);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ", " : "", task->out);
        json_string(task->out, ltlearn_formula_text(rules[i], "infix"));
    }
    fputc(']', task->out);
    return true;
}

/* They do not if each can be read off a short line as it stands. */
static bool say_more(const char *whole, const ltlearn_formula *const *rules, size_t count) {
    bool says_more = count > 1 && strlen(whole) > SHORT_LINE;
    for (size_t i = 0; i < count; i++) {
        const char *rule = ltlearn_formula_text(rules[i], "infix");
        if (strlen(rule) > LONGEST_SHOWN) {
            return false;
        }
        says_more = says_more || !strstr(whole, rule);
    }
    return says_more;
}

void rules_remark(job *task, const ltlearn_formula *formula) {
    if (!isatty(STDERR_FILENO) || strcmp(task->given->syntax, "infix") != 0) {
        return;
    }
    size_t count = 0;
    const ltlearn_formula *const *rules = written_rules(formula, &count);
    const char *whole = ltlearn_formula_text(formula, "infix");
    if (!rules || !whole || !say_more(whole, rules, count)) {
        return;
    }
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++) {
        job_start_remark(task);
        fprintf(task->err, "  rule    %s\n", ltlearn_formula_text(rules[i], "infix"));
    }
    if (count > MOST_SHOWN) {
        job_start_remark(task);
        fprintf(task->err, "and %zu more; --format rules lists them all\n", count - MOST_SHOWN);
    }
}
