#include "help.h"

#include "options.h"

#include <stdio.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    LINE_WIDTH = 80
};

/* Continues a line that has reached `column`, and wraps the text between `margin` and the edge.
 * Returns the column that it reaches. */
static int print_wrapped(const char *text, int column, int margin) {
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (column >= margin && column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column += printf("%*s%.*s", column < margin ? margin - column : 1, "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    return column;
}

static void print_option(const option *shown, bool names_commands) {
    int column = printf("  ");
    if (shown->letter) {
        column += printf("-%c%s", shown->letter, shown->name ? ", " : "");
    }
    if (shown->name) {
        column += printf("--%s", shown->name);
    }
    if (shown->value) {
        column += printf(" %s", shown->value);
    }
    if (column + 2 > HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    column = print_wrapped(shown->help, column, HELP_COLUMN);
    if (names_commands && shown->commands) {
        char users[LINE_WIDTH];
        snprintf(users, sizeof users, "(%s)", shown->commands);
        print_wrapped(users, column, HELP_COLUMN);
    }
    putchar('\n');
}

static void print_group(option_group group, const command *only) {
    bool has_title = false;
    option shown;
    for (size_t i = 0; option_at(i, &shown); i++) {
        if (shown.group != group || (only && !option_suits(&shown, only->name))) {
            continue;
        }
        if (!has_title) {
            printf("\n%s:\n", GROUP_TITLES[group]);
            has_title = true;
        }
        print_option(&shown, !only && group != GROUP_ATLAS);
    }
}

void help_print(const command *only) {
    puts("Usage:");
    for (size_t i = 0; command_at(i); i++) {
        if (!only || only == command_at(i)) {
            printf("  ltlearn %s\n", command_at(i)->usage);
            print_wrapped(command_at(i)->summary, 0, 6);
            putchar('\n');
        }
    }
    puts("\n" HELP_TASK);
    if (!only) {
        puts("For example:\n  " HELP_EXAMPLE "\n"
             "'ltlearn COMMAND --help' lists only the options that the command takes.");
    }
    for (option_group group = 0; group < GROUP_COUNT; group++) {
        print_group(group, only);
    }
    puts("\n" HELP_STREAMS "\nExit status: " HELP_STATUSES);
}
