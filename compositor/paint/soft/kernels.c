/* SPDX-License-Identifier: MIT */
#include "paint/soft/kernels.h"

const struct kernels *kernels_available(size_t index) {
	const struct kernels *sets[3];
	size_t count = 0;
#ifdef __x86_64__
	if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi") &&
		__builtin_cpu_supports("bmi2")) {
		sets[count++] = &kernels_avx512;
	}
	if (__builtin_cpu_supports("avx2")) {
		sets[count++] = &kernels_avx2;
	}
#endif
	sets[count++] = &kernels_portable;
	return index < count ? sets[index] : NULL;
}
