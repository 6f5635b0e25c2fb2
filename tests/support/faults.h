/* Counts the allocations and thread creations of a test program, and makes one of them fail.
 *
 * The linker's --wrap does it (see faults_dep), so calls from the test and from our static
 * libraries are seen, and those inside shared libraries are not. ASan finds what leaks.
 *
 *     for (long nth = 1;; nth++) {
 *         fault_arm(FAULT_ALLOCATION, nth);
 *         bool worked = attempt();
 *         if (!fault_disarm(FAULT_ALLOCATION)) break;
 *     } */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include <stdbool.h>

typedef enum fault_kind {
    FAULT_ALLOCATION, /* malloc and its kin, strdup, strndup and mmap */
    FAULT_THREAD,     /* pthread_create */
    FAULT_KIND_COUNT
} fault_kind;

/* Fails the nth call from now, counting from 1, on whichever thread makes it. */
void fault_arm(fault_kind kind, long nth);
/* Fails the nth call from now and all that follow. */
void fault_arm_from(fault_kind kind, long nth);
/* Lets every call through again. True if one was failed. */
bool fault_disarm(fault_kind kind);
/* The calls made since the program began. */
long fault_calls(fault_kind kind);

#endif
