/* Which instruction sets this CPU runs. */
#ifndef OC_SIMD_CPU_H
#define OC_SIMD_CPU_H

#include <stdbool.h>

/* `isa` names one of the instruction sets that this build has kernels for. */
bool oc_cpu_supports(const char *isa);

/* Call this in a loop that waits for another thread. */
void oc_cpu_relax(void);

/* Waits for this thread's stores that went past the caches, which atomics do not order. */
void oc_cpu_end_streaming(void);

#endif
