#include "automata/unfold.h"

bdd bdd_unfold(bdds *d, ltl_node node, const bdd *now, bdd later) {
    unsigned arity = OPERATORS[node.op].arity;
    bdd a = arity > 0 ? now[node.left] : BDD_FALSE;
    bdd b = arity > 1 ? now[node.right] : BDD_FALSE;
    switch (node.op) {
    case OP_NOT:
        return bdd_not(a);
    case OP_AND:
        return bdd_and(d, a, b);
    case OP_OR:
        return bdd_or(d, a, b);
    case OP_IMPLIES:
        return bdd_or(d, bdd_not(a), b);
    case OP_IFF:
        return bdd_iff(d, a, b);
    case OP_NEXT:
        return later;
    case OP_EVENTUALLY:
        return bdd_or(d, a, later);
    case OP_ALWAYS:
        return bdd_and(d, a, later);
    case OP_UNTIL:
    case OP_WEAK_UNTIL:
        return bdd_or(d, b, bdd_and(d, a, later));
    case OP_RELEASE:
        return bdd_and(d, b, bdd_or(d, a, later));
    default:
        return node.op == OP_TRUE ? BDD_TRUE : BDD_FALSE;
    }
}
