/* Asking early for memory. A line that another core holds can take hundreds of cycles to come. The
 * addresses need not be valid. */
#ifndef OC_SIMD_PREFETCH_H
#define OC_SIMD_PREFETCH_H

#include <stddef.h>
#include <stdint.h>

enum { CACHE_LINE = 64 };

/* Steps of a line's length from `start` that stay below this reach every line of the bytes. */
static inline size_t line_span(const void *start, size_t size) {
    return (uintptr_t)start % CACHE_LINE + size;
}

static inline void prefetch_to_read(const void *start, size_t size) {
    for (size_t line = 0; line < line_span(start, size); line += CACHE_LINE)
        __builtin_prefetch((const char *)start + line);
    /* Without this, gcc drops the calls to a function that only prefetches. */
    __asm__ volatile("");
}

/* Also makes other cores give up their copies, which a store would have to wait for. Compilers emit
 * the x86 instruction only under a flag, but CPUs without it pass over it. */
static inline void prefetch_to_write(const void *start, size_t size) {
    for (size_t line = 0; line < line_span(start, size); line += CACHE_LINE) {
#ifdef __x86_64__
        __asm__("prefetchw (%0)" : : "r"((const char *)start + line));
#else
        __builtin_prefetch((const char *)start + line, 1);
#endif
    }
}

#endif
