/* Large allocations. */
#ifndef OC_BASE_PAGES_H
#define OC_BASE_PAGES_H

#include "simd/prefetch.h"

static inline size_t whole_cache_lines(size_t size) {
    return (size + CACHE_LINE - 1) & ~(size_t)(CACHE_LINE - 1);
}

/* Memory aligned to a cache line, to be released with free(); NULL if there is none. It comes in
 * huge pages where the system allows, as these are about five times cheaper to touch for the first
 * time and spare the TLB. */
void *oc_allocate_pages(size_t size);

#endif
