/* A program written against 0.1.0. It calls every function of that release's header, and asks only
 * for what the header promises: no wording of messages, and no order of equally good formulas. */
#include <link.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>
#include <ltlearn.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define OK(call) assert_int_equal(call, LTLEARN_OK)
#define CONTAINS(text, part) assert_non_null(strstr(text, part))
/* A problem with a task, which may be NULL, and options as name, value, name, value, ... */
#define PROBLEM(task, ...) problem_with(task, (const char *const[]){__VA_ARGS__, NULL})

/* No call can provoke this one. */
_Static_assert(LTLEARN_INTERNAL == 8, "renumbered");

/* The one best formula is F a. */
static const char eventually[] = "names: a b\n"
                                 "+ a; cycle{_}\n"
                                 "+ _; _; a; cycle{b}\n"
                                 "- cycle{b}\n"
                                 "- _\n";

static ltlearn_problem *problem_with(const char *task, const char *const *options) {
    ltlearn_problem *problem = ltlearn_new();
    assert_non_null(problem);
    for (; *options; options += 2) {
        OK(ltlearn_set(problem, options[0], options[1]));
    }
    if (task) {
        OK(ltlearn_read_text(problem, "task", task, strlen(task)));
    }
    return problem;
}

static const ltlearn_formula *parse(ltlearn_problem *problem, const char *text) {
    const ltlearn_formula *formula = NULL;
    OK(ltlearn_parse(problem, "formula", text, &formula));
    return formula;
}

static const ltlearn_answer *next(ltlearn_problem *problem, ltlearn_status status) {
    const ltlearn_answer *answer = NULL;
    OK(ltlearn_next(problem, &answer));
    assert_int_equal(ltlearn_answer_status(answer), status);
    return answer;
}

static const char *infix(const ltlearn_answer *answer) {
    return ltlearn_formula_text(ltlearn_answer_formula(answer), "infix");
}

static size_t count_items(const ltlearn_answer *answer, ltlearn_list list) {
    size_t count = 0;
    while (ltlearn_answer_item(answer, list, count)) {
        count++;
    }
    return count;
}

typedef struct file {
    FILE *stream;
    char path[32];
} file;

/* It has no name in any folder, so a failed test leaves nothing behind. */
static file file_with(const char *content) {
    file made = {.stream = tmpfile()};
    assert_non_null(made.stream);
    assert_int_equal(write(fileno(made.stream), content, strlen(content)), strlen(content));
    snprintf(made.path, sizeof made.path, "/dev/fd/%d", fileno(made.stream));
    return made;
}

#ifdef LINKED_DYNAMICALLY
static int has_the_soname(struct dl_phdr_info *library, size_t size, void *data) {
    (void)size;
    (void)data;
    return strcmp(basename(library->dlpi_name), "libltlearn.so.0") == 0;
}

/* The linker records the library's soname, and the loader opens the file of that name. */
static void soname(void **state) {
    (void)state;
    assert_true(dl_iterate_phdr(has_the_soname, NULL));
}
#endif

static void version(void **state) {
    (void)state;
    assert_true(strverscmp(ltlearn_version(), "0.1.0") >= 0);
}

static void results(void **state) {
    (void)state;
    assert_int_equal(ltlearn_set(NULL, "any", "true"), LTLEARN_NO_MEMORY);
    ltlearn_free(NULL);

    ltlearn_problem *problem = ltlearn_new();
    assert_int_equal(ltlearn_set(problem, "max-nodes", "many"), LTLEARN_BAD_INPUT);
    assert_int_equal(ltlearn_next(problem, NULL), LTLEARN_MISUSE);
    assert_int_equal(ltlearn_read_file(problem, "no/such.sample"), LTLEARN_IO_ERROR);
    const char malformed[] = "names: a\n+ a; z\n";
    assert_int_equal(ltlearn_read_text(problem, "bad", malformed, strlen(malformed)),
                     LTLEARN_BAD_INPUT);
    CONTAINS(ltlearn_message(problem), "bad:2:6: ");
    ltlearn_free(problem);

    bool complete = false;
    problem = PROBLEM(NULL, "timeout", "0.000000001", "positives", "100000", "length", "50");
    assert_int_equal(ltlearn_generate(problem, "formula", "F a", &complete), LTLEARN_TIMED_OUT);
    ltlearn_free(problem);

    const ltlearn_finding *finding = NULL;
    problem = PROBLEM(eventually, "sketch", "F ?");
    ltlearn_interrupt(problem);
    assert_int_equal(ltlearn_mine(problem, &finding), LTLEARN_INTERRUPTED);
    ltlearn_free(problem);

    problem = PROBLEM(eventually, NULL);
    ltlearn_interrupt(problem);
    assert_null(ltlearn_answer_formula(next(problem, LTLEARN_UNKNOWN)));
    ltlearn_free(problem);
}

/* Each option with the values that it takes, with blanks between. */
static const char *const old_options[][2] = {
    {"sketch", "G(?->F?:atom)"},
    {"shape", "nnf cnf dnf tree invariant response gr1 nnf,tree"},
    {"prefer", "a,b"},
    {"require", "a,b"},
    {"forbid", "a,b"},
    {"nearest", "true false"},
    {"max-nodes", "7 none"},
    {"operators", "!,&,|,->,X,F,G,U"},
    {"size", "edges nodes tree"},
    {"max-errors", "2 10%"},
    {"tradeoff", "true false"},
    {"strongest", "true false"},
    {"all-spellings", "true false"},
    {"pattern", "response precedence absence alternation immediate-succession mutual-exclusion"},
    {"confidence", "0.9 90%"},
    {"allow-repeats", "true false"},
    {"show-vacuous", "true false"},
    {"positives", "3"},
    {"negatives", "0"},
    {"length", "4 2-8"},
    {"noise", "1 10%"},
    {"seed", "7"},
    {"names", "a,b"},
    {"ending", "loop finite stutter"},
    {"from", "auto sample trace words json csv log"},
    {"encoding", "cp1251"},
    {"event", "^(\\w+)"},
    {"define", "hot=temp>90"},
    {"ignore", "note,serial"},
    {"trace-column", "run"},
    {"label-column", "result"},
    {"loop-column", "again"},
    {"order-column", "tick"},
    {"expected", "true false"},
    {"any", "true false"},
    {"timeout", "0 1.5"},
    {"threads", "2"},
    {"memory", "500M 2G"},
    {"engine", "auto search sat"},
};

static void assert_described(const char *wanted, bool takes_value) {
    const char *name = NULL;
    const char *value = NULL;
    const char *help = NULL;
    for (size_t i = 0; ltlearn_option(i, &name, &value, &help); i++) {
        if (strcmp(name, wanted) == 0) {
            assert_int_equal(value != NULL, takes_value);
            assert_true(strlen(help) > 0);
            return;
        }
    }
    fail_msg("the option %s is not listed", wanted);
}

static void options(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(old_options); i++) {
        const char *name = old_options[i][0];
        assert_described(name, strcmp(old_options[i][1], "true false") != 0);
        char values[100];
        snprintf(values, sizeof values, "%s", old_options[i][1]);
        for (char *value = strtok(values, " "); value; value = strtok(NULL, " ")) {
            ltlearn_problem *problem = ltlearn_new();
            if (ltlearn_set(problem, name, value) != LTLEARN_OK) {
                fail_msg("%s = %s: %s", name, value, ltlearn_message(problem));
            }
            ltlearn_free(problem);
        }
    }
}

static void contents(void **state) {
    (void)state;
    const char task[] = "1,0;0,0::1\n1,0;0,0::1\n0,0;0,0;0,0;0,0;0,0;0,0;1,1\n---\n"
                        "0,1::0\n0,0\n0,0::0\n0,1\n0,1;0,0\n---\nF,G\n---\nup,down\n---\nF(up)\n";
    ltlearn_problem *problem =
        PROBLEM(task, "max-nodes", "9", "threads", "6", "memory", "500M", "max-errors", "0");
    assert_int_equal(ltlearn_count(problem, LTLEARN_PROPOSITIONS), 2);
    assert_int_equal(ltlearn_count(problem, LTLEARN_POSITIVES), 3);
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 5);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LONGEST_TRACE), 7);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_NODES), 9);
    assert_int_equal(ltlearn_count(problem, LTLEARN_EXPECTED), 1);
    assert_int_equal(ltlearn_count(problem, LTLEARN_THREADS), 6);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MEMORY), (size_t)500 << 20);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LASSOS), 4);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_ERRORS), 0);
    assert_string_equal(ltlearn_proposition(problem, 1), "down");
    assert_null(ltlearn_proposition(problem, 2));
    assert_string_equal(ltlearn_expected(problem, 0), "F(up)");
    assert_null(ltlearn_expected(problem, 1));
    assert_string_equal(ltlearn_trace_origin(problem, 3), "task");
    assert_int_equal(ltlearn_trace_line(problem, 3), 5);
    assert_int_equal(ltlearn_trace_column(problem, 3), 0);
    assert_true(ltlearn_trace_is_positive(problem, 2));
    assert_false(ltlearn_trace_is_positive(problem, 3));
    assert_null(ltlearn_trace_origin(problem, 8));
    assert_true(ltlearn_answer_is_expected(next(problem, LTLEARN_OPTIMAL)));
    ltlearn_free(problem);

    problem = PROBLEM("{\"positive\": [\"a\"], \"negative\": [\"b\"]}", "max-errors", "50%");
    assert_int_equal(ltlearn_trace_column(problem, 0), 15);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_ERRORS), 1);
    assert_int_equal(ltlearn_count(problem, LTLEARN_MAX_NODES), SIZE_MAX);
    ltlearn_free(problem);
}

static void input_from_memory(void **state) {
    (void)state;
    ltlearn_problem *problem = ltlearn_new();
    OK(ltlearn_add_proposition(problem, "a"));
    OK(ltlearn_add_propositions_of(problem, "formula", "GFb"));
    const bool values[] = {true, false, true, true, false, false};
    OK(ltlearn_add_trace(problem, true, values, 3, 1));
    OK(ltlearn_add_trace(problem, false, values, 2, LTLEARN_FINITE));
    assert_null(ltlearn_trace_origin(problem, 1));
    assert_int_equal(ltlearn_trace_line(problem, 1), 2);
    const char log[] = "b\na\n";
    OK(ltlearn_read_class_text(problem, false, "log", log, strlen(log)));
    const char *written = NULL;
    OK(ltlearn_export(problem, "sample", &written));
    CONTAINS(written, "names: a b\n+ a; cycle{a b; _}\n- a; a b\n- b; a\n");
    ltlearn_free(problem);
}

static void input_from_files(void **state) {
    (void)state;
    file task = file_with(eventually);
    file log = file_with("b\nb\n--\nb\n--\n");
    file constraints = file_with("fact { root in Neg }\n");
    ltlearn_problem *problem = ltlearn_new();
    OK(ltlearn_read_file(problem, task.path));
    OK(ltlearn_read_class_file(problem, false, log.path));
    OK(ltlearn_read_constraints(problem, constraints.path));
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 4);
    assert_string_equal(ltlearn_trace_origin(problem, 4), log.path);
    assert_int_equal(ltlearn_answer_size(next(problem, LTLEARN_OPTIMAL)), 3);
    ltlearn_free(problem);
    fclose(task.stream);
    fclose(log.stream);
    fclose(constraints.stream);
}

static void generating(void **state) {
    (void)state;
    bool complete = false;
    ltlearn_problem *problem =
        PROBLEM(NULL, "positives", "3", "negatives", "2", "length", "4", "ending", "finite");
    OK(ltlearn_generate(problem, "formula", "a U b", &complete));
    assert_true(complete);
    assert_int_equal(ltlearn_count(problem, LTLEARN_POSITIVES), 3);
    assert_int_equal(ltlearn_count(problem, LTLEARN_NEGATIVES), 2);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LONGEST_TRACE), 4);
    assert_int_equal(ltlearn_count(problem, LTLEARN_LASSOS), 0);
    ltlearn_free(problem);

    problem = ltlearn_new();
    OK(ltlearn_generate(problem, "formula", "a & !a", &complete));
    assert_false(complete);
    ltlearn_free(problem);
}

static void learning(void **state) {
    (void)state;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_add_constraints(problem, "own", "one sig Top extends F {} soft[1] fact { some G }"));
    const ltlearn_answer *answer = next(problem, LTLEARN_OPTIMAL);
    assert_string_equal(infix(answer), "F a");
    assert_string_equal(ltlearn_answer_message(answer), "");
    assert_int_equal(ltlearn_answer_size(answer), 1);
    assert_int_equal(ltlearn_answer_lower_bound(answer), 1);
    assert_int_equal(ltlearn_answer_cause(answer), LTLEARN_CAUSE_NONE);
    assert_false(ltlearn_answer_is_expected(answer));
    assert_true(ltlearn_answer_seconds(answer) > 0);
    size_t count = 0;
    const int64_t *costs = ltlearn_answer_costs(answer, &count);
    assert_int_equal(count, 2);
    assert_memory_equal(costs, ((const int64_t[]){1, 1}), 2 * sizeof *costs);
    const ltlearn_formula *formula = ltlearn_answer_formula(answer);
    assert_string_equal(ltlearn_node_name(formula, ltlearn_formula_root(formula)), "Top");
    assert_int_equal(ltlearn_next(problem, &answer), LTLEARN_DONE);
    ltlearn_free(problem);

    problem = PROBLEM("+ a\n+ a\n- _\n- _\n- a\n", "max-errors", "1");
    const size_t *wrong = ltlearn_answer_errors(next(problem, LTLEARN_OPTIMAL), &count);
    assert_int_equal(count, 1);
    assert_int_equal(wrong[0], 4);
    ltlearn_free(problem);
}

static void causes(void **state) {
    (void)state;
    static const struct {
        const char *task, *bound, *constraints;
        ltlearn_cause cause;
        ltlearn_list list;
        const char *first;
    } cases[] = {
        {"+ a\n- a\n", "none", "", LTLEARN_CAUSE_TRACES, LTLEARN_TRACES_INVOLVED, "task:"},
        {eventually, "0", "", LTLEARN_CAUSE_BOUND, LTLEARN_TRACES_INVOLVED, "task:"},
        {eventually, "3", "no root", LTLEARN_CAUSE_CONSTRAINTS, LTLEARN_FACTS_INVOLVED, "own:1: "},
        {eventually, "3", "root = b", LTLEARN_CAUSE_CONFLICT, LTLEARN_FACTS_INVOLVED, "own:1: "},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        ltlearn_problem *problem = PROBLEM(cases[i].task, "max-nodes", cases[i].bound);
        OK(ltlearn_add_constraints(problem, "own", cases[i].constraints));
        const ltlearn_answer *answer = next(problem, LTLEARN_UNSAT);
        assert_int_equal(ltlearn_answer_cause(answer), cases[i].cause);
        assert_null(ltlearn_answer_formula(answer));
        assert_true(strlen(ltlearn_answer_message(answer)) > 0);
        assert_true(count_items(answer, cases[i].list) > 0);
        CONTAINS(ltlearn_answer_item(answer, cases[i].list, 0), cases[i].first);
        ltlearn_free(problem);
    }
}

static void revising(void **state) {
    (void)state;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_repair(problem, parse(problem, "F b")));
    const ltlearn_answer *answer = next(problem, LTLEARN_OPTIMAL);
    assert_string_equal(infix(answer), "F a");
    assert_int_equal(count_items(answer, LTLEARN_KEPT), 0);
    CONTAINS(ltlearn_answer_item(answer, LTLEARN_REMOVED, 0), " b");
    CONTAINS(ltlearn_answer_item(answer, LTLEARN_ADDED, 0), " a");
    ltlearn_free(problem);

    problem = PROBLEM("+ cycle{a b}\n+ cycle{a c}\n+ cycle{_}\n- cycle{a}\n", NULL);
    OK(ltlearn_weaken(problem, parse(problem, "G(a -> b) & G(c -> a)")));
    answer = next(problem, LTLEARN_OPTIMAL);
    assert_int_equal(ltlearn_answer_size(answer), 10);
    assert_int_equal(count_items(answer, LTLEARN_KEPT), 1);
    assert_int_equal(count_items(answer, LTLEARN_REMOVED), 0);
    assert_int_equal(count_items(answer, LTLEARN_ADDED), 1);
    ltlearn_free(problem);
}

static void exporting(void **state) {
    (void)state;
    static const char *const targets[][2] = {
        {"alloy", "sig DAGNode"}, {"wcnf", "p wcnf "},      {"sample", "- cycle{b}\n"},
        {"trace", "\n0,1::0\n"},  {"json", "\"literals\""}, {"csv", "trace,label,loop,a,b"},
    };
    const char *written = NULL;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    for (size_t i = 0; i < COUNT(targets); i++) {
        OK(ltlearn_export(problem, targets[i][0], &written));
        CONTAINS(written, targets[i][1]);
    }
    ltlearn_free(problem);

    problem = PROBLEM(eventually, "shape", "invariant");
    OK(ltlearn_export(problem, "constraints", &written));
    CONTAINS(written, "root");
    ltlearn_free(problem);
}

/* A model holds for one release only, so z3 solves the wcnf of the library at hand. */
static void decoding(void **state) {
    (void)state;
    const char *wcnf = NULL;
    ltlearn_problem *problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_export(problem, "wcnf", &wcnf));
    file clauses = file_with(wcnf);
    file model = file_with("");
    char command[100];
    snprintf(command, sizeof command, "z3 -wcnf -model %s > %s", clauses.path, model.path);
    assert_int_equal(system(command), 0);

    const ltlearn_answer *answer = NULL;
    OK(ltlearn_decode_file(problem, model.path, &answer));
    assert_int_equal(ltlearn_answer_status(answer), LTLEARN_FEASIBLE);
    assert_string_equal(infix(answer), "F a");
    ltlearn_free(problem);

    static char text[1 << 16];
    size_t length = fread(text, 1, sizeof text, model.stream);
    problem = PROBLEM(eventually, "max-nodes", "1");
    OK(ltlearn_decode_text(problem, "model", text, length, &answer));
    assert_string_equal(infix(answer), "F a");
    ltlearn_free(problem);
    fclose(clauses.stream);
    fclose(model.stream);
}

static void checking(void **state) {
    (void)state;
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    OK(ltlearn_add_constraints(problem, "own", "root in F"));
    const size_t *wrong = NULL;
    size_t count = 0;
    OK(ltlearn_check_traces(problem, parse(problem, "F b"), &wrong, &count));
    assert_int_equal(count, 2);
    assert_memory_equal(wrong, ((const size_t[]){0, 2}), 2 * sizeof *wrong);

    const char *text = NULL;
    OK(ltlearn_check_constraints(problem, parse(problem, "G b"), &text));
    CONTAINS(text, "root in F");
    OK(ltlearn_check_constraints(problem, parse(problem, "F b"), &text));
    assert_null(text);
    OK(ltlearn_explain(problem, parse(problem, "F b"), 2, 80, &text));
    CONTAINS(text, "F b");
    ltlearn_free(problem);
}

static void comparing(void **state) {
    (void)state;
    static const struct {
        const char *other;
        ltlearn_relation relation;
        bool only_first, only_second;
    } cases[] = {
        {"!F !a", LTLEARN_EQUIVALENT, false, false},
        {"F a", LTLEARN_STRONGER, false, true},
        {"G(a & b)", LTLEARN_WEAKER, true, false},
        {"b", LTLEARN_INCOMPARABLE, true, true},
    };
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    const ltlearn_formula *always = parse(problem, "G a");
    const char *text = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        ltlearn_relation relation = LTLEARN_EQUIVALENT;
        OK(ltlearn_compare(problem, always, parse(problem, cases[i].other), &relation, &text));
        assert_int_equal(relation, cases[i].relation);
        assert_int_equal(strstr(text, "\n+ ") != NULL, cases[i].only_first);
        assert_int_equal(strstr(text, "\n- ") != NULL, cases[i].only_second);
    }

    const ltlearn_formula *const pair[] = {always, parse(problem, "F a")};
    bool accepts[] = {true, false};
    OK(ltlearn_distinguish(problem, pair, 2, accepts, &text));
    CONTAINS(text, "a");
    assert_false(accepts[0]);
    assert_true(accepts[1]);
    ltlearn_free(problem);
}

static void mining(void **state) {
    (void)state;
    const char task[] = "names: a b c\n+ a; b; a; b\n+ a; b\n+ a; a; b\n+ a\n";
    ltlearn_problem *problem =
        PROBLEM(task, "sketch", "G(a -> F ?reply)", "confidence", "75%", "forbid", "c");
    const ltlearn_finding *finding = NULL;
    do {
        OK(ltlearn_mine(problem, &finding));
    } while (strcmp(ltlearn_finding_value(finding, 0), "b") != 0);
    assert_string_equal(ltlearn_formula_text(ltlearn_finding_formula(finding), "infix"),
                        "G(a -> F b)");
    assert_string_equal(ltlearn_finding_hole(finding, 0), "reply");
    assert_null(ltlearn_finding_hole(finding, 1));
    assert_int_equal(ltlearn_finding_support(finding), 5);
    assert_true(ltlearn_finding_confidence(finding) == 0.75);
    assert_false(ltlearn_finding_is_vacuous(finding));
    assert_int_equal(ltlearn_mine(problem, &finding), LTLEARN_DONE);
    ltlearn_free(problem);

    problem = PROBLEM(task, "sketch", "G(c -> F ?)", "show-vacuous", "true");
    OK(ltlearn_mine(problem, &finding));
    assert_string_equal(ltlearn_finding_hole(finding, 0), "#1");
    assert_true(ltlearn_finding_is_vacuous(finding));
    ltlearn_free(problem);
}

static void assert_child(const ltlearn_formula *formula, size_t child, const char *label) {
    if (!label) {
        assert_int_equal(child, LTLEARN_NO_NODE);
        return;
    }
    assert_true(child < ltlearn_formula_root(formula));
    assert_string_equal(ltlearn_node_label(formula, child), label);
}

static void nodes(void **state) {
    (void)state;
    static const struct {
        const char *text;
        ltlearn_operator operation;
        const char *label, *left, *right;
    } cases[] = {
        {"a", LTLEARN_PROPOSITION, "a", NULL, NULL},   {"!a", LTLEARN_NOT, "!", "a", NULL},
        {"X a", LTLEARN_NEXT, "X", "a", NULL},         {"F a", LTLEARN_EVENTUALLY, "F", "a", NULL},
        {"G a", LTLEARN_ALWAYS, "G", "a", NULL},       {"a & b", LTLEARN_AND, "&", "a", "b"},
        {"a | b", LTLEARN_OR, "|", "a", "b"},          {"a -> b", LTLEARN_IMPLIES, "->", "a", "b"},
        {"a U b", LTLEARN_UNTIL, "U", "a", "b"},       {"true", LTLEARN_TRUE, "true", NULL, NULL},
        {"false", LTLEARN_FALSE, "false", NULL, NULL}, {"a <-> b", LTLEARN_IFF, "<->", "a", "b"},
        {"a W b", LTLEARN_WEAK_UNTIL, "W", "a", "b"},  {"a R b", LTLEARN_RELEASE, "R", "a", "b"},
    };
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    for (size_t i = 0; i < COUNT(cases); i++) {
        const ltlearn_formula *formula = parse(problem, cases[i].text);
        size_t root = ltlearn_formula_root(formula);
        assert_int_equal(ltlearn_formula_nodes(formula), root + 1);
        assert_int_equal(ltlearn_node_operator(formula, root), cases[i].operation);
        assert_string_equal(ltlearn_node_label(formula, root), cases[i].label);
        assert_null(ltlearn_node_name(formula, root));
        assert_child(formula, ltlearn_node_left(formula, root), cases[i].left);
        assert_child(formula, ltlearn_node_right(formula, root), cases[i].right);
    }
    ltlearn_free(problem);
}

static bool syntax_is_listed(const char *name) {
    for (size_t i = 0; ltlearn_syntax(i); i++) {
        if (strcmp(ltlearn_syntax(i), name) == 0) {
            return true;
        }
    }
    return false;
}

static void syntaxes(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"infix", "G(a -> F !b)"},
        {"prefix", "G(->(a,F(!(b))))"},
        {"spot", "G(a -> F !b)"},
        {"nusmv", "LTLSPEC G(a -> F !b)"},
        {"spin", "[](a -> <> !b)"},
        {"tla", "[](a => <>~b)"},
        {"latex", "\\mathbf{G}(\\mathit{a} \\rightarrow \\mathbf{F}\\,\\neg \\mathit{b})"},
        {"dot", "digraph"},
        {"english", "always (if a then (eventually not b))"},
    };
    ltlearn_problem *problem = PROBLEM(eventually, NULL);
    const ltlearn_formula *formula = parse(problem, "G(a -> F !b)");
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_true(syntax_is_listed(cases[i][0]));
        const char *text = ltlearn_formula_text(formula, cases[i][0]);
        assert_non_null(text);
        CONTAINS(text, cases[i][1]);
    }
    assert_null(ltlearn_formula_text(parse(problem, "X a"), "tla"));
    ltlearn_free(problem);
}

static void count_note(void *data, const char *note) {
    assert_true(strlen(note) > 0);
    ++*(int *)data;
}

static void note_hook(void **state) {
    (void)state;
    int notes = 0;
    ltlearn_problem *problem = ltlearn_new();
    ltlearn_on_note(problem, count_note, &notes);
    const char weighted[] = "1;0::1[3]\n---\n0::0\n";
    OK(ltlearn_read_text(problem, "task", weighted, strlen(weighted)));
    assert_true(notes > 0);
    ltlearn_free(problem);
}

typedef struct watch {
    ltlearn_problem *problem;
    bool called;
    ltlearn_status status;
} watch;

static void stop_at_once(void *data, const ltlearn_answer *so_far) {
    watch *seen = data;
    seen->called = true;
    seen->status = ltlearn_answer_status(so_far);
    ltlearn_interrupt(seen->problem);
}

/* With random labels no proof is in reach, so it is the hook that ends the run. */
static void progress_hook(void **state) {
    (void)state;
    watch seen = {.problem =
                      PROBLEM(NULL, "names", "a,b,c", "positives", "80", "negatives", "0", "noise",
                              "50%", "length", "20", "threads", "1", "timeout", "60")};
    bool complete = false;
    OK(ltlearn_generate(seen.problem, "formula", "true", &complete));
    ltlearn_on_progress(seen.problem, stop_at_once, &seen);
    const ltlearn_answer *answer = NULL;
    OK(ltlearn_next(seen.problem, &answer));
    assert_true(seen.called);
    assert_true(seen.status == LTLEARN_FEASIBLE || seen.status == LTLEARN_UNKNOWN);
    assert_int_equal(ltlearn_answer_status(answer),
                     ltlearn_answer_formula(answer) ? LTLEARN_FEASIBLE : LTLEARN_UNKNOWN);
    assert_int_equal(ltlearn_next(seen.problem, &answer), LTLEARN_DONE);
    ltlearn_free(seen.problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
#ifdef LINKED_DYNAMICALLY
        cmocka_unit_test(soname),
#endif
        cmocka_unit_test(version),
        cmocka_unit_test(results),
        cmocka_unit_test(options),
        cmocka_unit_test(contents),
        cmocka_unit_test(input_from_memory),
        cmocka_unit_test(input_from_files),
        cmocka_unit_test(generating),
        cmocka_unit_test(learning),
        cmocka_unit_test(causes),
        cmocka_unit_test(revising),
        cmocka_unit_test(exporting),
        cmocka_unit_test(decoding),
        cmocka_unit_test(checking),
        cmocka_unit_test(comparing),
        cmocka_unit_test(mining),
        cmocka_unit_test(nodes),
        cmocka_unit_test(syntaxes),
        cmocka_unit_test(note_hook),
        cmocka_unit_test(progress_hook),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
