/* Checked constraints and objectives: what the evaluator and the grounder work on.
 *
 * Names are resolved, arities agree, calls and built-in functions are replaced by TERM_LET, and the
 * objectives are lifted out of the facts. The atoms of the universe are the nodes of the syntax
 * graph: every proposition, used or not, and the operator nodes.
 */
#ifndef LTLEARN_CONSTRAINT_PROGRAM_H
#define LTLEARN_CONSTRAINT_PROGRAM_H

#include "base/source.h"
#include "ltl/formula.h"

typedef enum term_sort {
    SORT_FORMULA,
    SORT_RELATION,
    SORT_NUMBER
} term_sort;

typedef enum term_kind {
    /* Relations without operands. */
    TERM_NONE,        /* empty, of the term's arity */
    TERM_UNIV,        /* also DAGNode */
    TERM_IDEN,        /* each node paired with itself */
    TERM_ALIKE,       /* the pairs of nodes that spell one formula, commuting aside */
    TERM_OPERATOR,    /* the nodes whose ltl_op is `value`; OP_ATOM gives Literal */
    TERM_PROPOSITION, /* number `value` */
    TERM_NAMED,       /* named node number `value` */
    TERM_ROOT,
    TERM_LEFT,
    TERM_RIGHT,
    /* Relations of a, or of a and b. */
    TERM_TRANSPOSE,
    TERM_CLOSURE,
    TERM_REFLEXIVE_CLOSURE,
    TERM_UNION,
    TERM_DIFFERENCE,
    TERM_INTERSECTION,
    TERM_OVERRIDE,
    TERM_PRODUCT,
    TERM_DOMAIN, /* a <: b */
    TERM_RANGE,  /* a :> b */
    TERM_JOIN,
    /* The tuples of `binders` that satisfy a. `some x: S | f` is TERM_SOME of one of these, `one`
     * and `lone` likewise, and `disj` is part of a. */
    TERM_COMPREHENSION,
    /* Numbers. */
    TERM_NUMBER, /* `value` */
    TERM_COUNT,  /* #a */
    TERM_SUM,    /* of the number a over all tuples of `binders` */
    TERM_PLUS,   /* of a and b; see constraint/arithmetic.h */
    TERM_MINUS,
    TERM_TIMES,
    TERM_QUOTIENT,
    TERM_REMAINDER,
    /* Formulas. */
    TERM_TRUE,
    TERM_NOT,
    TERM_AND,
    TERM_OR,
    TERM_IFF,
    TERM_IN,
    TERM_EQUAL, /* two relations, or two numbers */
    TERM_LESS,  /* two numbers */
    TERM_SOME,  /* of the relation a; `no` is its negation */
    TERM_ONE,
    TERM_LONE,
    TERM_ALL, /* a holds for all tuples of `binders` */
    /* Any sort. */
    TERM_VARIABLE, /* number `value` */
    TERM_LET,      /* b, where variable number `value` is a */
    TERM_IF        /* b if a holds, or else c */
} term_kind;

typedef struct term term;

/* A variable that ranges over the single nodes of a set, which may use earlier binders. */
typedef struct binder {
    uint32_t variable;
    const term *domain;
} binder;

struct term {
    term_kind kind;
    term_sort sort;
    uint32_t arity; /* of a relation */
    int64_t value;
    const term *a, *b, *c;
    const binder *binders;
    uint32_t binder_count;
    span place;
};

/* `one sig name extends op`, or if optional `lone sig`. Named nodes are distinct nodes. An optional
 * one may be missing, and otherwise needs a parent or is the root, like a node without a name. */
typedef struct named_node {
    const char *name;
    ltl_op op;
    span place;
    bool optional;
} named_node;

/* One top-level conjunct of a fact, or the `some S` that minsome and maxsome demand. */
typedef struct fact {
    const term *condition;
    span place;
    span_list
        joined; /* if it speaks of a subset sig, the places of all conjuncts that it rests on */
} fact;

static inline span_list fact_places(const fact *rule) {
    return rule->joined.count ? rule->joined : (span_list){&rule->place, 1};
}

/* Adds `amount`, a number that is never negative, to a level's cost, or subtracts it. It is built
 * from TERM_COUNT, TERM_SUM, TERM_LET and TERM_IF (a soft fact is `holds => 0 else 1`). */
typedef struct objective {
    const term *amount;
    bool maximise;
    uint32_t level; /* index into `priorities` */
    span place;
} objective;

typedef struct program {
    uint32_t propositions;
    uint32_t variables; /* numbered from 0; no variable is bound again inside its own scope */
    op_set mentioned;   /* the operators whose sets occur, also as what a named node extends */
    VEC(named_node) named;
    VEC(fact) facts;
    VEC(objective) objectives;
    VEC(uint32_t) priorities; /* those that occur, highest first; the last is always 0 */
} program;

/* A syntax graph: a formula in which every node is the root or named or lies below one of those,
 * and the node that each of the program's names stands for, or NO_NODE for a missing one. */
typedef struct syntax_graph {
    formula dag;
    const uint32_t *named;
} syntax_graph;

static inline syntax_graph graph_copy(arena *memory, const program *rules,
                                      const syntax_graph *graph) {
    return (syntax_graph){
        formula_copy(memory, &graph->dag),
        arena_copy(memory, graph->named, graph->named ? rules->named.count : 0, sizeof(uint32_t))};
}

/* Parses and checks the texts as one program, against the names of the propositions. With no text
 * the program is empty. The sources must live as long as the program. */
const program *program_compile(arena *memory, const span *texts, size_t count,
                               const interner *propositions);

static inline uint32_t program_optional_nodes(const program *rules) {
    uint32_t count = 0;
    for (size_t i = 0; i < rules->named.count; i++) {
        count += rules->named.items[i].optional;
    }
    return count;
}

/* The named nodes that every graph has. Only they can lie outside the formula. */
static inline uint32_t program_required_nodes(const program *rules) {
    return (uint32_t)rules->named.count - program_optional_nodes(rules);
}

static inline bool program_is_empty(const program *rules) {
    return !rules->named.count && !rules->facts.count && !rules->objectives.count;
}

#endif
