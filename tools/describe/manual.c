/* The man page, in roff. */
#include <ltlearn.h>
#include <stdio.h>

#include "describe.h"
#include "help.h"
#include "options.h"

/* Roff would make typographic signs of these, which a shell does not take. */
static const char *const ESCAPES[128] = {['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq",
                                         ['`'] = "\\(ga", ['^'] = "\\(ha", ['~'] = "\\(ti"};

/* `before` and `after` are roff. */
static void print_text(const char *before, const char *text, const char *after) {
    printf("%s%s", before, *text == '.' ? "\\&" : "");
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at < 128 && ESCAPES[*at]) {
            fputs(ESCAPES[*at], stdout);
        } else {
            putchar(*at);
        }
    }
    fputs(after, stdout);
}

static void print_option(const option *shown) {
    puts(".TP");
    if (shown->letter) {
        printf("\\fB\\-%c\\fR%s", shown->letter, shown->name ? ", " : "");
    }
    if (shown->name) {
        print_text("\\fB\\-\\-", shown->name, "\\fR");
    }
    if (shown->value) {
        print_text(" \\fI", shown->value, "\\fR");
    }
    print_text("\n", shown->help, "\n");
    if (shown->commands) {
        print_text("(", shown->commands, ")\n");
    }
}

static void print_options(void) {
    puts(".SH OPTIONS\nAn option that only some commands take names them in brackets.");
    for (option_group group = 0; group < GROUP_COUNT; group++) {
        print_text(".SS \"", GROUP_TITLES[group], "\"\n");
        option shown;
        for (size_t i = 0; option_at(i, &shown); i++) {
            if (shown.group == group) {
                print_option(&shown);
            }
        }
    }
}

void manual_print(void) {
    printf(".TH LTLEARN 1 \"\" \"ltlearn %s\" \"User Commands\"\n.nh\n.ad l\n", ltlearn_version());
    puts(".SH NAME\nltlearn \\- learn LTL formulas from positive and negative traces");
    puts(".SH SYNOPSIS");
    for (size_t i = 0; command_at(i); i++) {
        print_text(i ? ".br\n.B ltlearn\n" : ".B ltlearn\n", command_at(i)->usage, "\n");
    }
    print_text(".SH DESCRIPTION\n", HELP_TASK "\n" HELP_STREAMS, "\n");
    for (size_t i = 0; command_at(i); i++) {
        print_text(".TP\n.B ", command_at(i)->name, "\n");
        print_text("", command_at(i)->summary, "\n");
    }
    print_options();
    print_text(".SH EXIT STATUS\n", HELP_STATUSES, "\n");
    print_text(".SH EXAMPLE\n.nf\n", HELP_EXAMPLE, "\n.fi\n");
    puts(".SH SEE ALSO\nThe full manual and the examples are in\n.I share/doc/ltlearn\n"
         "under the prefix that holds the program.");
}
