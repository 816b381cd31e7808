/* An operator on one column of a signature, as a template: the includer defines COLUMN, a vector
 * type, and COLUMN_NAME(name). The pointers are at the column's top. */

#define AT(signature, row) (*(const COLUMN *)((signature) + (row)*words))

/* One backward pass over the loop gives the carry after the last step; a second, all values. */
KERNEL_INLINE void COLUMN_NAME(sweep)(const trace_batch *tb, operator_info op, size_t column,
                                      uint64_t *out, const uint64_t *a, const uint64_t *b) {
    const size_t words = tb->words;
    const size_t rows = tb->rows;
    const uint64_t *valid = tb->valid + column;
    const uint64_t *in_loop = tb->in_loop + column;
    COLUMN carry = (COLUMN){0} | all_bits(op.weak);
    for (size_t row = rows; op.carry != CARRY_NONE && row-- > 0;) {
        COLUMN value = LAW_BITWISE(op.expansion, AT(a, row), AT(b, row), carry);
        COLUMN carried = op.carry == CARRY_OPERAND ? AT(a, row) : value;
        carry ^= (carry ^ carried) & AT(in_loop, row); /* only a step of the loop changes it */
    }
    for (size_t row = rows; row-- > 0;) {
        COLUMN value = LAW_BITWISE(op.expansion, AT(a, row), AT(b, row), carry);
        carry = op.carry == CARRY_OPERAND ? AT(a, row) : value;
        *(COLUMN *)(out + row * words) = value & AT(valid, row);
    }
}

#undef AT
#undef COLUMN
#undef COLUMN_NAME
