#include "base/placement.h"

#ifdef __linux__

int oc_current_cpu(void) {
    return sched_getcpu();
}

avoidance oc_avoid_cpu(int cpu) {
    avoidance avoiding = {0};
    if (cpu < 0 || sched_getaffinity(0, sizeof avoiding.before, &avoiding.before) != 0 ||
        !CPU_ISSET(cpu, &avoiding.before) || CPU_COUNT(&avoiding.before) == 1)
        return avoiding;
    avoiding.during = avoiding.before;
    CPU_CLR(cpu, &avoiding.during);
    avoiding.in_force = sched_setaffinity(0, sizeof avoiding.during, &avoiding.during) == 0;
    return avoiding;
}

void oc_stop_avoiding(const avoidance *avoiding) {
    cpu_set_t now;
    if (avoiding->in_force && sched_getaffinity(0, sizeof now, &now) == 0 &&
        CPU_EQUAL(&now, &avoiding->during))
        sched_setaffinity(0, sizeof avoiding->before, &avoiding->before);
}

#else

int oc_current_cpu(void) {
    return -1;
}

avoidance oc_avoid_cpu(int cpu) {
    (void)cpu;
    return (avoidance){0};
}

void oc_stop_avoiding(const avoidance *avoiding) {
    (void)avoiding;
}

#endif
