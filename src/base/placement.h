/* Keeping a sleeping thread off one CPU.
 *
 * Linux often wakes a thread on the CPU of the one that woke it, most of all in a virtual machine,
 * and takes milliseconds to move it to an idle one. By then a frame is over. On other systems these
 * functions do nothing. */
#ifndef OC_BASE_PLACEMENT_H
#define OC_BASE_PLACEMENT_H

#include <sched.h>
#include <stdbool.h>

typedef struct avoidance {
    bool in_force;
#ifdef __linux__
    cpu_set_t before, during;
#endif
} avoidance;

/* Negative if unknown. */
int oc_current_cpu(void);

/* Takes `cpu` out of the calling thread's affinity, unless it is the only one there. */
avoidance oc_avoid_cpu(int cpu);

/* Puts it back, unless someone has given the thread a different affinity since. */
void oc_stop_avoiding(const avoidance *avoiding);

#endif
