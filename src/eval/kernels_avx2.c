/* The kernels for AVX2. */
#include "eval/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL_TARGET __attribute__((target("avx2,popcnt")))
typedef uint64_t wide __attribute__((vector_size(32), aligned(16), may_alias));

static inline KERNEL_TARGET bool wide_any(wide bits) {
    return !_mm256_testz_si256((__m256i)bits, (__m256i)bits);
}

#include "eval/kernels_template.h"

const kernels AVX2_KERNELS = {"avx2", apply, apply_rows, sift, count_failures, overlap};
#endif
