/* The kernels for any processor. */
#include "eval/kernels.h"

#define KERNEL_TARGET
#define wide_any strip_any
typedef strip wide;

#include "eval/kernels_template.h"

const kernels BASELINE_KERNELS = {"baseline", apply, apply_rows, sift, count_failures, overlap};
