/* A slice has one bit for each of a block of candidates. */
#ifndef LTLEARN_SEARCH_SLICE_H
#define LTLEARN_SEARCH_SLICE_H

#include "eval/kernels.h"

typedef uint64_t slice __attribute__((vector_size(BLOCK_BITS / 8), aligned(16), may_alias));

/* A set of candidates is a slice for each block. Neighbours take turns among its words. */
static inline bool slices_have(const slice *set, size_t index) {
    uint64_t word = set[index / BLOCK_BITS][index % BLOCK_WORDS];
    return word >> index % BLOCK_BITS / BLOCK_WORDS & 1;
}

#define SLICE_INLINE static inline __attribute__((always_inline))

/* Defines name(set, argument), which runs the inlined `body` with the instructions of `set`. */
#ifdef __x86_64__
#define SLICE_KERNEL(name, body, pointer)                                                          \
    static __attribute__((target("avx512f,avx512vl"))) void name##_avx512(pointer argument) {      \
        body(argument);                                                                            \
    }                                                                                              \
    static __attribute__((target("avx2"))) void name##_avx2(pointer argument) {                    \
        body(argument);                                                                            \
    }                                                                                              \
    static void name##_baseline(pointer argument) {                                                \
        body(argument);                                                                            \
    }                                                                                              \
    static void name(const kernels *set, pointer argument) {                                       \
        (set == &AVX512_KERNELS ? name##_avx512                                                    \
         : set == &AVX2_KERNELS ? name##_avx2                                                      \
                                : name##_baseline)(argument);                                      \
    }
#else
#define SLICE_KERNEL(name, body, pointer)                                                          \
    static void name(const kernels *set, pointer argument) {                                       \
        (void)set;                                                                                 \
        body(argument);                                                                            \
    }
#endif

#endif
