/* An operator on one column of a signature, as a template: the includer defines COLUMN, a vector
 * type, and COLUMN_NAME(name). The pointers are at the column's top. */

#define AT(signature, row) (*(const COLUMN *)((signature) + (row)*words))

/* The operator's value at a step, from its operands there and its own value one step later. */
KERNEL_INLINE COLUMN COLUMN_NAME(unfold)(ltl_op op, COLUMN a, COLUMN b, COLUMN later) {
    switch (op) {
    case OP_NOT:
        return ~a;
    case OP_AND:
        return a & b;
    case OP_OR:
        return a | b;
    case OP_IMPLIES:
        return ~a | b;
    case OP_IFF:
        return ~(a ^ b);
    case OP_EVENTUALLY:
        return a | later;
    case OP_ALWAYS:
        return a & later;
    case OP_UNTIL:
    case OP_WEAK_UNTIL:
        return b | (a & later);
    case OP_RELEASE:
        return b & (a | later);
    case OP_NEXT:
        return later;
    default:
        return op == OP_TRUE ? ~(COLUMN){0} : (COLUMN){0};
    }
}

/* One backward pass over the loop gives the value after the last step; a second gives all. For X,
 * what is carried is the operand. */
KERNEL_INLINE void COLUMN_NAME(sweep)(const trace_batch *tb, ltl_op op, size_t column,
                                      uint64_t *out, const uint64_t *a, const uint64_t *b) {
    const size_t words = tb->words;
    const size_t rows = tb->rows;
    const uint64_t *valid = tb->valid + column;
    const uint64_t *in_loop = tb->in_loop + column;
    bool greatest = op == OP_ALWAYS || op == OP_WEAK_UNTIL || op == OP_RELEASE;
    bool temporal = greatest || op == OP_NEXT || op == OP_EVENTUALLY || op == OP_UNTIL;
    COLUMN later = greatest ? ~(COLUMN){0} : (COLUMN){0};
    for (size_t row = rows; temporal && row-- > 0;) {
        COLUMN here =
            op == OP_NEXT ? AT(a, row) : COLUMN_NAME(unfold)(op, AT(a, row), AT(b, row), later);
        later = (here & AT(in_loop, row)) | (later & ~AT(in_loop, row));
    }
    for (size_t row = rows; row-- > 0;) {
        COLUMN here = COLUMN_NAME(unfold)(op, AT(a, row), AT(b, row), later);
        later = op == OP_NEXT ? AT(a, row) : here;
        *(COLUMN *)(out + row * words) = here & AT(valid, row);
    }
}

#undef AT
#undef COLUMN
#undef COLUMN_NAME
