#include "faults.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>
#include <sys/mman.h>

/* Calls are numbered from 1, and those from `first` to `last` fail. */
typedef struct fault {
    atomic_long calls, first, last;
} fault;

static fault faults[FAULT_KIND_COUNT];

void fault_arm(fault_kind kind, long nth) {
    faults[kind].first = faults[kind].calls + nth;
    faults[kind].last = faults[kind].first;
}

void fault_arm_from(fault_kind kind, long nth) {
    faults[kind].first = faults[kind].calls + nth;
    faults[kind].last = LONG_MAX;
}

bool fault_disarm(fault_kind kind) {
    bool was_armed = atomic_exchange(&faults[kind].last, 0) != 0;
    return was_armed && faults[kind].calls >= faults[kind].first;
}

long fault_calls(fault_kind kind) {
    return faults[kind].calls;
}

static bool must_fail(fault_kind kind) {
    long call = ++faults[kind].calls;
    if (call < faults[kind].first || call > faults[kind].last) return false;
    errno = ENOMEM;
    return true;
}

/* The linker sends calls of `name` to __wrap_name, and calls of __real_name to the real one. */
#define WRAP(kind, failure, result, name, parameters, arguments)                                   \
    result real_##name parameters __asm__("__real_" #name);                                        \
    result wrap_##name parameters __asm__("__wrap_" #name);                                        \
    result wrap_##name parameters {                                                                \
        return must_fail(kind) ? (failure) : real_##name arguments;                                \
    }

WRAP(FAULT_ALLOCATION, NULL, void *, malloc, (size_t size), (size))
WRAP(FAULT_ALLOCATION, NULL, void *, calloc, (size_t count, size_t size), (count, size))
WRAP(FAULT_ALLOCATION, NULL, void *, realloc, (void *old, size_t size), (old, size))
WRAP(FAULT_ALLOCATION, NULL, void *, reallocarray, (void *old, size_t count, size_t size),
     (old, count, size))
WRAP(FAULT_ALLOCATION, NULL, void *, aligned_alloc, (size_t alignment, size_t size),
     (alignment, size))
WRAP(FAULT_ALLOCATION, ENOMEM, int, posix_memalign, (void **block, size_t alignment, size_t size),
     (block, alignment, size))
WRAP(FAULT_ALLOCATION, NULL, char *, strdup, (const char *text), (text))
WRAP(FAULT_ALLOCATION, NULL, char *, strndup, (const char *text, size_t size), (text, size))
/* Meson asks for 64-bit file offsets, under which mmap has this name. */
WRAP(FAULT_ALLOCATION, MAP_FAILED, void *, mmap64,
     (void *address, size_t size, int access, int flags, int file, off_t offset),
     (address, size, access, flags, file, offset))
WRAP(FAULT_THREAD, EAGAIN, int, pthread_create,
     (pthread_t * thread, const pthread_attr_t *options, void *(*run)(void *), void *argument),
     (thread, options, run, argument))
