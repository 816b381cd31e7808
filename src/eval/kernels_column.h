/* An operator on one column of a signature, as a template: the includer defines COLUMN, a vector
 * type, and COLUMN_NAME(name). The pointers are at the column's top. */

#define AT(signature, row) (*(const COLUMN *)((signature) + (row)*words))

/* One backward pass over the loop gives the carry after the last step; a second, all values from
 * the row `first` on. */
KERNEL_INLINE void COLUMN_NAME(sweep)(const trace_batch *tb, operator_info op, size_t first,
                                      size_t column, uint64_t *out, const uint64_t *a,
                                      const uint64_t *b) {
    const size_t words = tb->words;
    const size_t rows = tb->rows;
    const size_t loop_row = tb->loop_row;
    const uint64_t *valid = tb->valid + column;
    const uint64_t *in_loop = tb->in_loop + column;
    COLUMN carry = (COLUMN){0} | all_bits(op.weak);
    for (size_t row = rows; op.carry != CARRY_NONE && row-- > loop_row;) {
        COLUMN value = LAW_BITWISE(op.expansion, AT(a, row), AT(b, row), carry);
        COLUMN carried = op.carry == CARRY_OPERAND ? AT(a, row) : value;
        carry ^= (carry ^ carried) & AT(in_loop, row); /* only a step of the loop changes it */
    }
    for (size_t row = rows; row-- > first;) {
        COLUMN value = LAW_BITWISE(op.expansion, AT(a, row), AT(b, row), carry);
        carry = op.carry == CARRY_OPERAND ? AT(a, row) : value;
        *(COLUMN *)(out + row * words) = value & AT(valid, row);
    }
}

/* An operator that is no fixed point, on the words from `at` on, for as long as a whole vector fits
 * before `end`. It must not come to the last row with a carry. Returns where it stopped. */
KERNEL_INLINE size_t COLUMN_NAME(run)(const trace_batch *tb, operator_info op, size_t at,
                                      size_t end, uint64_t *out, const uint64_t *a,
                                      const uint64_t *b) {
    const size_t words = op.carry == CARRY_NONE ? 0 : tb->words;
    const uint64_t *valid = tb->valid;
    for (; at + sizeof(COLUMN) / sizeof *out <= end; at += sizeof(COLUMN) / sizeof *out) {
        *(COLUMN *)(out + at) =
            LAW_BITWISE(op.expansion, AT(a + at, 0), AT(b + at, 0), AT(a + at, 1)) &
            AT(valid + at, 0);
    }
    return at;
}

#undef AT
#undef COLUMN
#undef COLUMN_NAME
