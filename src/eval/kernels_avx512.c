/* The kernels for AVX-512. */
#include "eval/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL_TARGET __attribute__((target("avx512f,avx512vl,popcnt")))
typedef uint64_t wide __attribute__((vector_size(64), aligned(16), may_alias));

static inline KERNEL_TARGET bool wide_any(wide bits) {
    return _mm512_test_epi64_mask((__m512i)bits, (__m512i)bits) != 0;
}

#include "eval/kernels_template.h"

const kernels AVX512_KERNELS = {"avx512", apply, apply_rows, sift, count_failures, overlap};
#endif
