#include "eval/kernels.h"

#include <stdlib.h>
#include <string.h>

const kernels *kernels_supported(size_t index) {
    const kernels *sets[3];
    size_t count = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl")) {
        sets[count++] = &AVX512_KERNELS;
    }
    if (__builtin_cpu_supports("avx2")) {
        sets[count++] = &AVX2_KERNELS;
    }
#endif
    sets[count++] = &BASELINE_KERNELS;
    return index < count ? sets[index] : NULL;
}

const kernels *kernels_best(void) {
    const char *asked = getenv("LTLEARN_KERNELS");
    for (size_t i = 0; asked && kernels_supported(i); i++) {
        if (strcmp(kernels_supported(i)->name, asked) == 0) {
            return kernels_supported(i);
        }
    }
    return kernels_supported(0);
}
