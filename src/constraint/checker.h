/* The checker, which turns syntax into terms. A call is expanded by checking the body again. */
#ifndef LTLEARN_CONSTRAINT_CHECKER_H
#define LTLEARN_CONSTRAINT_CHECKER_H

#include "constraint/program.h"
#include "constraint/syntax.h"

/* A sig, fun, pred or macro. */
typedef struct definition {
    const paragraph *written;
    uint32_t node;        /* of a sig */
    uint32_t namesake;    /* the next fun or pred of this name, or 0 */
    bool expanding;       /* to catch recursion */
    const syntax *equal;  /* what a fact says that a subset is, ... */
    span equation;        /* ... and where; or else ... */
    const term *variable; /* ... this stands for it */
    uint32_t visit;       /* of the last search that has looked into it */
} definition;

typedef struct checker {
    arena *memory;  /* the program's */
    arena *scratch; /* freed when the program is complete */
    program *rules;
    const interner *propositions;
    interner names;
    VEC(uint32_t) firsts; /* by name: its first definition */
    VEC(definition) definitions;
    size_t terms;
    unsigned depth;
    span outermost;      /* the paragraph being checked, which is blamed for a limit */
    VEC(span) equations; /* of the subsets that this paragraph has used */
    bool trial;          /* a body is checked for errors alone, so its objectives do not count */
} checker;

static inline definition *next_namesake(checker *c, const definition *function) {
    return function->namesake ? &c->definitions.items[function->namesake] : NULL;
}

/* The variables in sight, innermost first. */
typedef struct scope {
    const struct scope *outer;
    const char *name;
    const term *meaning;
} scope;

/* The TERM_LET and TERM_ALL around a place, innermost first and through calls. Here a TERM_ALL has
 * as `a` the condition that `disj` puts on its binders, or NULL. */
typedef struct enclosure {
    const struct enclosure *outer;
    term around;
} enclosure;

typedef struct context {
    const scope *variables;
    const enclosure *enclosing;
    const term *self;    /* the node whose appended fact this is, or NULL */
    const char *barrier; /* what keeps an objective from standing here, or NULL */
} context;

/* terms.c: building terms, within the limits. */

/* Counts levels of nesting; the caller puts c->depth back. */
void checker_descend(checker *c, size_t levels);
const term *term_new(checker *c, term model);
const term *term_formula(checker *c, term_kind kind, const term *a, const term *b, span place);
const term *term_not(checker *c, const term *a, span place);
const term *term_relation(checker *c, term_kind kind, size_t arity, const term *a, const term *b,
                          span place);
const term *term_number(checker *c, int64_t value, span place);
const term *term_if(checker *c, const term *condition, const term *then, const term *otherwise,
                    span place);

/* A new variable with the sort and arity of `like`. */
const term *term_variable(checker *c, const term *like);

/* That no two of the relations overlap. It is one conjunct, so a soft fact does not split it. */
const term *term_disjoint(checker *c, const term *const *relations, size_t count, span place);

/* Puts a name in sight, for a variable or another term without operands. */
void context_declare(checker *c, context *where, const char *name, const term *meaning);

/* Puts a name in sight for any value, in a new enclosure if it needs one. */
void context_bind(checker *c, context *where, const char *name, const term *value);
void context_enclose(checker *c, context *where, term around);

/* The body within the enclosures from `inner` up to but without `outer`. A TERM_ALL sums it. */
const term *term_enclosed(checker *c, const term *body, const enclosure *inner,
                          const enclosure *outer);

/* check_expression.c */

const term *check(checker *c, const syntax *node, context where);
const term *check_formula(checker *c, const syntax *node, context where);

/* The same for an operand, in which no objective may stand. */
const term *check_operand(checker *c, const syntax *node, context where, term_sort sort);
void require_sort(const syntax *node, const term *checked, term_sort sort);

/* `none` at the arity of `like`; any other term as it is. */
const term *widen_none(checker *c, const term *checked, const term *like);

/* check_binding.c */

/* A value that gets a name may be used anywhere, so it can hold no objective. */
const term *check_value(checker *c, const syntax *node, context where);

void refuse_repeated_names(const declarations *list);

const term *check_let(checker *c, const syntax *node, context where);
const term *check_quantifier(checker *c, const syntax *node, context where);

/* calls.c */

/* The call that a name or a join spells, or NULL if it is none. */
const term *check_call(checker *c, const syntax *node, context where);

noreturn void refuse_redefinition(const token *name, const definition *earlier);

/* Checks a fun or pred for any arguments, and a macro if it has no parameters. */
void check_function(checker *c, const paragraph *written);

/* subsets.c: `sig S in T`. */

/* Finds what each one stands for. It runs before any paragraph is checked. */
void subsets_define(checker *c, const paragraphs *all);

const term *subset_value(checker *c, definition *subset, span place);

/* Adds the facts that its declaration states. */
void subset_check(checker *c, const paragraph *written);

/* Joins the facts that speak of subsets without an equation into one, which says that those exist.
 */
void subsets_bind(checker *c);

/* names.c */

/* Whether the name is that of a set or relation of the language that cannot be redefined. */
bool is_reserved_set(const char *name);

/* What the name stands for, unless a variable hides it. NULL if it is no sig, fun or pred. */
definition *find_definition(checker *c, const token *name, context where);

/* Whether the node is this name, without quotes. */
bool syntax_is_word(const syntax *node, const char *word);

/* Whether the user has given the name to a variable, a definition or a proposition. */
bool name_is_taken(checker *c, const token *name, context where);

/* `LearnedLTL.Root`, which is the root in ATLAS's model; NULL for any other node. */
const term *check_learned_root(checker *c, const syntax *node, context where);

/* A name that is not called. */
const term *check_name(checker *c, const syntax *node, context where);

/* The operator that a sig extends. */
ltl_op check_parent(checker *c, const token *name);

/* objectives.c */

/* Records the objective, and returns what it demands. */
const term *check_objective(checker *c, const syntax *node, context where);

/* Records each conjunct of a paragraph's checked body, within the lets, as a fact or objective. */
void add_conjuncts(checker *c, const paragraph *written, const term *body, const enclosure *lets);

/* Lists the priorities. Until then an objective's `level` holds its priority. */
void number_levels(checker *c);

#endif
