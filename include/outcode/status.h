/* How calls fail. The library never prints, exits or aborts, and a failed call changes nothing. */
#ifndef OUTCODE_STATUS_H
#define OUTCODE_STATUS_H

#ifdef __cplusplus
#define OC_API extern "C" __attribute__((visibility("default")))
#else
#define OC_API extern __attribute__((visibility("default")))
#endif

typedef enum oc_status {
    OC_OK,
    OC_ERROR_MEMORY,   /* an allocation failed */
    OC_ERROR_ARGUMENT, /* a missing pointer, an unknown enumerator or a value out of range */
    OC_ERROR_LIMIT,    /* a size or count above one of the OC_MAX_ limits */
    OC_ERROR_IMAGE,    /* an image's format, size, stride or alignment does not suit its use */
    OC_ERROR_INDEX,    /* an index names a vertex that is not there */
    OC_ERROR_SHADER,   /* no shader has that name */
    OC_ERROR_ISA,      /* the instruction set is unknown, or this CPU lacks it */
    OC_ERROR_THREADS,  /* the thread count is not a number from 1 to OC_MAX_THREADS */
    OC_ERROR_NO_TARGET /* drawing or clearing before oc_set_target */
} oc_status;

/* The cause in words, as a static string. */
OC_API const char *oc_status_text(oc_status status);

#endif
