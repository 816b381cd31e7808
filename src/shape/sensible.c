#include "shape/sensible.h"

#include "shape/kind.h"

void sensible_exempt(exemptions *spared, const char *set) {
    text_printf(&spared->sets, "%s%s", spared->sets.length ? " + " : "", set);
}

/* It speaks only of l + r and l & r, so that the SAT engine may still order operands. */
void sensible_write(text *out, op_set operators, const exemptions *spared) {
    text_printf(out,
                "// Invent no operator with equal operands, nor f | !f%s or f & !f.\n"
                "fact {\n"
                "    let invented = root.*(l + r) & (%s)",
                op_set_has(operators, OP_IFF) ? ", f <-> !f" : "",
                operator_union(out->memory, op_set_with_arity(operators, 2), " + "));
    if (spared->sets.length) {
        text_printf(out, " - (%s)", text_string(&spared->sets));
    }
    text_printf(out,
                ",\n"
                "        operands = invented <: (l + r), juncts = (%s) <: operands {\n"
                "        no invented <: (l & r)\n"
                "        no operands.(@alike - iden) & operands\n"
                "        no juncts.(Neg <: (l + r)).@alike & juncts\n"
                "    }\n"
                "}\n",
                operator_union(out->memory, op_set_where(operators, op_commutes), " + "));
}
