#include "simd/cpu.h"

#include <string.h>

bool oc_cpu_supports(const char *isa) {
#ifdef __x86_64__
    /* These also check that the operating system saves the wide registers. */
    __builtin_cpu_init();
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    if (strcmp(isa, "avx2") == 0) return avx2;
    if (strcmp(isa, "avx512") == 0)
        return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
#endif
    /* The rest are part of the architecture that they were built for. */
    (void)isa;
    return true;
}

void oc_cpu_relax(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

void oc_cpu_end_streaming(void) {
#ifdef __x86_64__
    __builtin_ia32_sfence();
#endif
}
