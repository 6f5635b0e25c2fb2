/* How many CPUs this process can really keep busy. */
#ifndef OC_BASE_CPU_COUNT_H
#define OC_BASE_CPU_COUNT_H

/* The CPUs of the affinity mask, or the cgroup quota if that is less; at least 1. */
int oc_cpu_count(void);

/* The tightest CPU quota, rounded up, on the cgroups that `membership` lists in the format of
 * /proc/self/cgroup, and on their parents. They are mounted at `root`. INT_MAX if there is none. */
int oc_cgroup_cpu_limit(const char *membership, const char *root);

#endif
