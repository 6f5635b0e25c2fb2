/* Helpers keep off their owner's CPU while they sleep, and only then. */
#include "base/placement.h"
#include "base/pool.h"
#include "support/unit.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

static cpu_set_t allowed;

static cpu_set_t affinity_of(pthread_t thread) {
    cpu_set_t set;
    assert_int_equal(pthread_getaffinity_np(thread, sizeof set, &set), 0);
    return set;
}

static bool has_affinity(pthread_t thread, cpu_set_t expected) {
    const cpu_set_t set = affinity_of(thread);
    return CPU_EQUAL(&set, &expected);
}

static cpu_set_t pin_to(int cpu) {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(cpu, &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    return one;
}

static int unpin(void **state) {
    (void)state;
    return sched_setaffinity(0, sizeof allowed, &allowed);
}

static void a_thread_leaves_the_cpu_and_may_return(void **state) {
    (void)state;
    if (CPU_COUNT(&allowed) < 2) skip();
    const int cpu = oc_current_cpu();
    const avoidance avoiding = oc_avoid_cpu(cpu);
    assert_int_not_equal(sched_getcpu(), cpu);
    oc_stop_avoiding(&avoiding);
    assert_true(has_affinity(pthread_self(), allowed));
}

static void a_pinned_thread_stays_pinned(void **state) {
    (void)state;
    const int cpu = oc_current_cpu();
    const cpu_set_t one = pin_to(cpu);
    const avoidance avoiding = oc_avoid_cpu(cpu);
    assert_true(has_affinity(pthread_self(), one));
    oc_stop_avoiding(&avoiding);
    assert_true(has_affinity(pthread_self(), one));
}

static void affinity_that_is_set_meanwhile_is_kept(void **state) {
    (void)state;
    const int cpu = oc_current_cpu();
    const avoidance avoiding = oc_avoid_cpu(cpu);
    const cpu_set_t one = pin_to(cpu);
    oc_stop_avoiding(&avoiding);
    assert_true(has_affinity(pthread_self(), one));
}

typedef struct sighting {
    pthread_t helper;
    cpu_set_t affinity;
    atomic_bool made;
} sighting;

static void report_helper(void *argument, int thread) {
    (void)thread;
    sighting *seen = argument;
    seen->helper = pthread_self();
    sched_getaffinity(0, sizeof seen->affinity, &seen->affinity);
    atomic_store(&seen->made, true);
}

static void nap(void) {
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static void see_helper(thread_pool *pool, sighting *seen) {
    atomic_store(&seen->made, false);
    oc_pool_open(pool, report_helper);
    while (!atomic_load(&seen->made)) nap();
    oc_pool_close(pool);
}

static void a_helper_sleeps_elsewhere_and_works_anywhere(void **state) {
    (void)state;
    if (CPU_COUNT(&allowed) < 2) skip();
    enum { MOST_NAPS = 30000 };
    sighting seen;
    thread_pool *pool = oc_pool_create(2, &seen);
    assert_non_null(pool);
    assert_int_equal(oc_pool_size(pool), 2);
    const int cpu = oc_current_cpu();
    pin_to(cpu);
    cpu_set_t others = allowed;
    CPU_CLR(cpu, &others);

    for (int turn = 0; turn < 2; turn++) {
        see_helper(pool, &seen);
        assert_true(CPU_EQUAL(&seen.affinity, &allowed));
        for (int i = 0; i < MOST_NAPS && !has_affinity(seen.helper, others); i++) nap();
        assert_true(has_affinity(seen.helper, others));
    }
    oc_pool_destroy(pool);
}

int main(void) {
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_thread_leaves_the_cpu_and_may_return, unpin),
        cmocka_unit_test_teardown(a_pinned_thread_stays_pinned, unpin),
        cmocka_unit_test_teardown(affinity_that_is_set_meanwhile_is_kept, unpin),
        cmocka_unit_test_teardown(a_helper_sleeps_elsewhere_and_works_anywhere, unpin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
