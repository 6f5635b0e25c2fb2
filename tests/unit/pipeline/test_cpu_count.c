/* The default thread count, under cgroup quotas and CPU affinity. */
#include "base/cpu_count.h"
#include "support/unit.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct entry {
    const char *path, *text; /* no text: a folder */
} entry;

static int limit_given(const entry *entries, int count) {
    char root[] = "/tmp/outcode-cgroup-XXXXXX";
    assert_non_null(mkdtemp(root));
    assert_int_equal(chdir(root), 0);
    for (const entry *next = entries; next < entries + count; next++) {
        if (!next->text) {
            assert_int_equal(mkdir(next->path, 0700), 0);
            continue;
        }
        FILE *file = fopen(next->path, "w");
        assert_non_null(file);
        fputs(next->text, file);
        fclose(file);
    }
    int limit = oc_cgroup_cpu_limit("membership", root);
    while (count--) assert_int_equal(remove(entries[count].path), 0);
    assert_int_equal(chdir("/") | rmdir(root), 0);
    return limit;
}

static void version_2_takes_the_tightest_parent_rounded_up(void **state) {
    (void)state;
    const entry entries[] = {{"membership", "0::/a/b\n"},
                             {"a"},
                             {"a/b"},
                             {"a/b/cpu.max", "max 100000\n"},
                             {"cpu.max", "800000 100000\n"},
                             {"a/cpu.max", "250000 100000\n"}};
    assert_int_equal(limit_given(entries, 6), 3);
    assert_int_equal(limit_given(entries, 5), 8);
    assert_int_equal(limit_given(entries, 4), INT_MAX);
}

static void version_1_reads_quota_and_period(void **state) {
    (void)state;
    entry entries[] = {{"membership", "3:cpuset:/\n2:cpu,cpuacct:/job\n"},
                       {"cpu"},
                       {"cpu/job"},
                       {"cpu/job/cpu.cfs_period_us", "100000\n"},
                       {"cpu/job/cpu.cfs_quota_us", "50000\n"}};
    assert_int_equal(limit_given(entries, 5), 1);
    entries[4].text = "-1\n";
    assert_int_equal(limit_given(entries, 5), INT_MAX);
}

static void affinity_limits_the_count(void **state) {
    (void)state;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(oc_cpu_count(), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2_takes_the_tightest_parent_rounded_up),
        cmocka_unit_test(version_1_reads_quota_and_period),
        cmocka_unit_test(affinity_limits_the_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
