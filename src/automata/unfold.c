#include "automata/unfold.h"

static law_term negation(law_term x) {
    return bdd_not((bdd)x);
}

static law_term conjunction(void *d, law_term x, law_term y) {
    return bdd_and(d, (bdd)x, (bdd)y);
}

bdd bdd_unfold(bdds *d, ltl_node node, const bdd *now, bdd carry) {
    const operator_info *row = &OPERATORS[node.op];
    const law_term inputs[] = {row->arity > 0 ? now[node.left] : BDD_FALSE,
                               row->arity > 1 ? now[node.right] : BDD_FALSE, carry};
    return (bdd)law_build(&(law_algebra){BDD_TRUE, negation, conjunction, d}, row->expansion,
                          inputs);
}
