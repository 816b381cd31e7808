/* The checker, which turns syntax into terms. A call is expanded by checking the body again. */
#ifndef LTLEARN_CONSTRAINT_CHECKER_H
#define LTLEARN_CONSTRAINT_CHECKER_H

#include "constraint/program.h"
#include "constraint/syntax.h"

/* A sig, fun or pred. */
typedef struct definition {
    const paragraph *written;
    uint32_t node;  /* of a sig */
    bool expanding; /* to catch recursion */
} definition;

typedef struct checker {
    arena *memory;  /* the program's */
    arena *scratch; /* freed when the program is complete */
    program *rules;
    const interner *propositions;
    interner names; /* numbered like `definitions` */
    VEC(definition) definitions;
    size_t terms;
    unsigned depth;
    span outermost; /* the paragraph being checked, which is blamed for a limit */
    bool trial;     /* a body is checked for errors alone, so its objectives do not count */
} checker;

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

const term *check_let(checker *c, const syntax *node, context where);
const term *check_quantifier(checker *c, const syntax *node, context where);

/* The call that a name or a join spells, or NULL if it is none. */
const term *check_call(checker *c, const syntax *node, context where);

/* Checks a fun or pred for any arguments. */
void check_function(checker *c, definition *function);

/* names.c */

/* Whether the name is that of a set or relation of the language that cannot be redefined. */
bool is_reserved_set(const char *name);

/* What the name stands for, unless a variable hides it. NULL if it is no sig, fun or pred. */
definition *find_definition(checker *c, const token *name, context where);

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
