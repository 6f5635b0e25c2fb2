#include "base/cpu_count.h"

#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_PATH = 4096 };

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* Field 0 or 1 of a file of one line; 0 if it is missing or not a number, as "max" is not. */
static long read_number(const char *folder, const char *name, int field) {
    char path[2 * MAX_PATH], text[64];
    if (snprintf(path, sizeof path, "%s/%s", folder, name) >= (int)sizeof path) return 0;
    FILE *file = fopen(path, "re");
    if (!file) return 0;
    const char *start = fgets(text, sizeof text, file);
    fclose(file);
    if (start && field == 1) start = strchr(start, ' ');
    return start ? strtol(start, NULL, 10) : 0;
}

static int folder_limit(const char *folder, bool unified) {
    long quota = read_number(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (quota <= 0) return INT_MAX;
    long period =
        unified ? read_number(folder, "cpu.max", 1) : read_number(folder, "cpu.cfs_period_us", 0);
    if (period <= 0 || quota / period >= INT_MAX) return INT_MAX;
    return (int)((quota - 1) / period + 1);
}

/* A container sees only the top of its path, so folders that are missing are passed over. */
static int group_limit(const char *root, const char *group, bool unified) {
    char folder[MAX_PATH];
    size_t mount_length = strlen(root) + (unified ? 0 : strlen("/cpu"));
    if (snprintf(folder, sizeof folder, "%s%s%s", root, unified ? "" : "/cpu", group) >= MAX_PATH)
        return INT_MAX;
    int limit = INT_MAX;
    for (char *end = folder + strlen(folder); end; end = strrchr(folder + mount_length, '/')) {
        *end = '\0';
        limit = smaller(limit, folder_limit(folder, unified));
    }
    return limit;
}

static bool lists_cpu(char *controllers) {
    char *rest = NULL;
    for (char *name = strtok_r(controllers, ",", &rest); name; name = strtok_r(NULL, ",", &rest))
        if (strcmp(name, "cpu") == 0) return true;
    return false;
}

int oc_cgroup_cpu_limit(const char *membership, const char *root) {
    FILE *file = fopen(membership, "re");
    if (!file) return INT_MAX;
    int limit = INT_MAX;
    char line[MAX_PATH];
    while (fgets(line, sizeof line, file)) {
        /* ID:CONTROLLERS:PATH, with no controllers in version 2. */
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group) continue;
        *group++ = '\0';
        bool unified = *controllers == '\0';
        if (unified || lists_cpu(controllers))
            limit = smaller(limit, group_limit(root, group, unified));
    }
    fclose(file);
    return limit;
}

int oc_cpu_count(void) {
    int count = (int)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) count = CPU_COUNT(&allowed);
    count = smaller(count, oc_cgroup_cpu_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
#endif
    return count < 1 ? 1 : count;
}
