/* What the parts of the client share. */
#ifndef CLIENT_H
#define CLIENT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>
#include <ltlearn.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define OK(call) assert_int_equal(call, LTLEARN_OK)
#define CONTAINS(text, part) assert_non_null(strstr(text, part))
/* A problem with a task, which may be NULL, and options as name, value, name, value, ... */
#define PROBLEM(task, ...) problem_with(task, (const char *const[]){__VA_ARGS__, NULL})

/* A task whose one best formula is F a. */
extern const char eventually[];

ltlearn_problem *problem_with(const char *task, const char *const *options);
const ltlearn_formula *parse(ltlearn_problem *problem, const char *text);
const ltlearn_answer *next(ltlearn_problem *problem, ltlearn_status status);
const char *infix(const ltlearn_answer *answer);

typedef struct file {
    FILE *stream;
    char path[32];
} file;

/* It has no name in any folder, so a failed test leaves nothing behind. */
file file_with(const char *content);

/* Each runs the tests of one part, and returns how many failed. */
int test_basics(void);
int test_input(void);
int test_learning(void);
int test_exporting(void);
int test_judging(void);
int test_formulas(void);
int test_hooks(void);

#endif
