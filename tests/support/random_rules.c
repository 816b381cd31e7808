#include "support/random_rules.h"

#include "base/text.h"

/* The grammar is tables of patterns, in which `$` and a letter is a hole:
 *   f a formula, s a set, r a binary relation, n a number, o an objective, k a priority,
 *   p a proposition, N a named node, v a variable in scope,
 *   b a new variable, which `$;` brings into scope until the end of the pattern.
 * The patterns before the first hole for f, s, r or o are the leaves. */
static const char *const FORMULAS[] = {"root in G + F + And",
                                       "some X + Neg",
                                       "no l & r",
                                       "$p in root.*(l + r)",
                                       "$v in Literal",
                                       "$N in root.*(l + r)",
                                       "$N.l = $p",
                                       "$N->$N in l + r",
                                       "$s in $s",
                                       "$s not in $s",
                                       "$s = $s",
                                       "$s != $s",
                                       "$r in $r",
                                       "$r = $r",
                                       "some $s",
                                       "no $s",
                                       "one $s",
                                       "lone $s",
                                       "some $r",
                                       "no $r",
                                       "one $r",
                                       "lone $r",
                                       "$n < $n",
                                       "$n = $n",
                                       "$n >= $n",
                                       "$n =< $n",
                                       "$n > $n",
                                       "$n != $n",
                                       "not $f",
                                       "$f and $f",
                                       "$f or $f",
                                       "$f iff $f",
                                       "$f implies $f",
                                       "$f implies $f else $f",
                                       "all $b: $s$; | $f",
                                       "some $b: $s$; | $f",
                                       "no $b: $s$; | $f",
                                       "one $b: $s$; | $f",
                                       "lone $b: $s$; | $f",
                                       "all disj $b, $b: $s$; | $f",
                                       "one $b: $s$;, $b: $s$; | $f",
                                       "some $b: $s$;, $b: $s$; | $f",
                                       "let $b = $s$; | $f",
                                       "covers[$s, $s]",
                                       "some $s->$r & $r->$s",
                                       NULL};

static const char *const SETS[] = {"root",
                                   "root",
                                   "$p",
                                   "$N",
                                   "$v",
                                   "$v",
                                   "$v",
                                   "DAGNode",
                                   "univ",
                                   "none",
                                   "Literal",
                                   "And",
                                   "Or + Iff",
                                   "Imply + @Release",
                                   "Until + WeakUntil",
                                   "Neg",
                                   "F",
                                   "G",
                                   "X + WeakNext",
                                   "DAGNode - Literal",
                                   "root.l",
                                   "root.r",
                                   "$v.l",
                                   "$s + $s",
                                   "$s + $s",
                                   "$s - $s",
                                   "$s & $s",
                                   "$s ++ $s",
                                   "$s.$r",
                                   "$s.$r",
                                   "$r.$s",
                                   "$r[$s]",
                                   "$s <: $s",
                                   "childrenOf[$s]",
                                   "childrenAndSelfOf[$s]",
                                   "ancestorsOf[$s]",
                                   "leaves[$s]",
                                   "{$b: $s$; | $f}",
                                   "$f => $s else $s",
                                   "let $b = $s$; | $s",
                                   NULL};

static const char *const RELATIONS[] = {"l",
                                        "r",
                                        "l + r",
                                        "l + r",
                                        "l & r",
                                        "iden",
                                        "@alike",
                                        "subDAG[root]",
                                        "$N->$p + $N->$N",
                                        "$s->$s",
                                        "~$r",
                                        "^$r",
                                        "*$r",
                                        "$r + $r",
                                        "$r - $r",
                                        "$r & $r",
                                        "$r ++ $r",
                                        "$r.$r",
                                        "$s <: $r",
                                        "$r :> $s",
                                        "subDAG[$s]",
                                        "{$b: $s$;, $b: $s$; | $f}",
                                        "$f => $r else $r",
                                        "($r->$s).$s",
                                        "$s.(($s->$r) ++ ($r->$s))",
                                        NULL};

static const char *const NUMBERS[] = {"0",
                                      "1",
                                      "2",
                                      "3",
                                      "#$s",
                                      "#$s",
                                      "#$s",
                                      "#$r",
                                      "#$r",
                                      "$f => $n else $n",
                                      "plus[$n, $n]",
                                      "minus[$n, $n]",
                                      "mul[$n, $n]",
                                      "div[$n, $n]",
                                      "rem[$n, $n]",
                                      "sum $b: $s$; | $n",
                                      NULL};

static const char *const OBJECTIVES[] = {"softno$k F + G",
                                         "maxsome$k childrenOf[root] & Literal",
                                         "minsome$k $s",
                                         "maxsome$k $s",
                                         "softno$k $s",
                                         "minsome$k $r",
                                         "maxsome$k $r",
                                         "softno$k $r",
                                         "maxsome$k subDAG[root] & $r",
                                         "all $b: $s$; | $o",
                                         "let $b = $s$; | $o",
                                         NULL};

static const char *const PRIORITIES[] = {"", "[1]", "[2]", "[2]"};

static const char HELPERS[] = "fun leaves[s: set DAGNode]: set DAGNode { s.*(l + r) & Literal }\n"
                              "pred covers[a, b: set DAGNode] { some b and b in a.^(l + r) }\n";

typedef struct {
    text out;
    rng *dice;
    rules_shape shape;
    uint32_t in_scope, declared; /* variables v0, v1, ... */
} writer;

static bool is_leaf(const char *pattern) {
    for (const char *at = pattern; *at; at++) {
        if (at[0] == '$' && (at[1] == 'f' || at[1] == 's' || at[1] == 'r' || at[1] == 'o')) {
            return false;
        }
    }
    return true;
}

static void write_pattern(writer *w, const char *pattern, unsigned depth);

static void write_one_of(writer *w, const char *const *patterns, unsigned depth) {
    uint32_t count = 0;
    while (patterns[count] && (depth > 0 || is_leaf(patterns[count]))) {
        count++;
    }
    text_put(&w->out, "(");
    write_pattern(w, patterns[random_below(w->dice, count)], depth ? depth - 1 : 0);
    text_put(&w->out, ")");
}

/* One of `count` numbered names, or the root if there is none. */
static void write_name(writer *w, char prefix, uint32_t count) {
    if (count) {
        text_printf(&w->out, "%c%u", prefix, random_below(w->dice, count));
    } else {
        text_put(&w->out, "root");
    }
}

static void fill_hole(writer *w, char hole, unsigned depth) {
    switch (hole) {
    case 'f':
        write_one_of(w, FORMULAS, depth);
        break;
    case 's':
        write_one_of(w, SETS, depth);
        break;
    case 'r':
        write_one_of(w, RELATIONS, depth);
        break;
    case 'n':
        write_one_of(w, NUMBERS, depth);
        break;
    case 'o':
        write_one_of(w, OBJECTIVES, depth);
        break;
    case 'k':
        text_put(&w->out, PRIORITIES[random_below(w->dice, COUNT_OF(PRIORITIES))]);
        break;
    case 'p':
        write_name(w, 'x', w->shape.propositions);
        break;
    case 'N':
        write_name(w, 'N', w->shape.named);
        break;
    case 'v':
        write_name(w, 'v', w->in_scope);
        break;
    case 'b':
        text_printf(&w->out, "v%u", w->declared++);
        break;
    default:
        w->in_scope = w->declared;
    }
}

static void write_pattern(writer *w, const char *pattern, unsigned depth) {
    uint32_t in_scope = w->in_scope;
    uint32_t declared = w->declared;
    w->declared = in_scope;
    for (const char *at = pattern; *at; at++) {
        if (*at == '$') {
            fill_hole(w, *++at, depth);
        } else {
            text_append(&w->out, at, 1);
        }
    }
    w->in_scope = in_scope;
    w->declared = declared;
}

static void write_named(writer *w, uint32_t number) {
    ltl_op op = OP_ATOM;
    while (!op_set_has(w->shape.operators, op)) {
        op = (ltl_op)random_below(w->dice, OP_COUNT);
    }
    text_printf(&w->out, "%s sig N%u extends %s {}", number < w->shape.optional ? "lone" : "one",
                number, OPERATORS[op].set_name);
    write_pattern(w, random_below(w->dice, 4) ? "\n" : " { l != $p or this = root }\n", 0);
}

const char *random_rules(arena *memory, rng *dice, rules_shape shape) {
    writer w = {.out = {.memory = memory}, .dice = dice, .shape = shape};
    text_put(&w.out, HELPERS);
    for (uint32_t i = 0; i < shape.named; i++) {
        write_named(&w, i);
    }
    for (uint32_t i = 0; i < shape.facts; i++) {
        write_pattern(&w, "fact { $f }\n", shape.depth);
    }
    for (uint32_t i = 0; i < shape.objectives; i++) {
        write_pattern(&w, random_below(dice, 4) ? "fact { $o }\n" : "soft$k fact { $f }\n",
                      shape.depth);
    }
    return text_string(&w.out);
}
