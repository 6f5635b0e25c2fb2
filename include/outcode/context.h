/* A context queues clears and draws for one target and runs them on its threads.
 *
 * One thread at a time may use a context; separate contexts are independent. Pipelines, meshes and
 * textures belong to no context. The pixels depend on the commands alone: not on the instruction
 * set, the thread count or the compiler. A context goes on working in the child of a fork(). */
#ifndef OUTCODE_CONTEXT_H
#define OUTCODE_CONTEXT_H

#include <outcode/image.h>
#include <outcode/matrix.h>
#include <stdint.h>

enum { OC_MAX_THREADS = 64 };

typedef struct oc_context oc_context;

typedef struct oc_context_desc {
    /* NULL: $OUTCODE_ISA, or else the widest that the CPU has. See oc_isa_name. */
    const char *isa;
    /* 0: $OUTCODE_THREADS, or else what CPU affinity and the cgroup quota allow. The caller's
     * thread counts as one. If threads cannot be started, the context works with fewer. */
    int threads;
} oc_context_desc;

/* `desc` may be NULL. */
OC_API oc_status oc_context_create(const oc_context_desc *desc, oc_context **context);
/* Drops what is still queued. */
OC_API void oc_context_destroy(oc_context *context);
/* The instruction set and thread count in use. For NULL, the defaults: zero where one is bad. */
OC_API oc_context_desc oc_context_describe(const oc_context *context);
/* The instruction sets that this build can run on this CPU, narrowest first, then NULL. The names
 * are "scalar", "sse2", "avx2", "avx512" and "neon". */
OC_API const char *oc_isa_name(int index);

/* Where pictures go. At least one image has pixels, and those that do are of one size.
 *
 * What the images cannot hold, the context keeps until the next oc_finish. So a target of colour
 * alone still has depth (starting at 1) and stencil (starting at 0). With 4 samples, an image of 4
 * layers holds the samples themselves, and an image of one layer gets their mean colour, nearest
 * depth or first stencil value. */
typedef struct oc_target {
    oc_image color;   /* OC_RGBA8 or OC_BGRA8 */
    oc_image depth;   /* OC_DEPTH32 */
    oc_image stencil; /* OC_STENCIL8 */
    int samples;      /* 1 or 4 a pixel; 0: 1 */
    /* For the colour, depth and stencil image: NULL, or oc_note_count words in which contexts note
     * the parts that are still as a clear left them, so that the next clear need not write those.
     * Zero the words at first, and wherever the image changes in any other way. */
    uint64_t *notes[3];
} oc_target;

/* A note is about a square of oc_note_side pixels each way; they go row by row from the bottom
 * left. Whenever a note has one same value other than zero, its square has the same pixels. */
OC_API size_t oc_note_count(int width, int height);
OC_API int oc_note_side(void);

/* Finishes the previous target. NULL leaves the context with none. */
OC_API oc_status oc_set_target(oc_context *context, const oc_target *target);

enum { OC_CLEAR_COLOR = 1, OC_CLEAR_DEPTH = 2, OC_CLEAR_STENCIL = 4 };
enum { OC_RED = 1, OC_GREEN = 2, OC_BLUE = 4, OC_ALPHA = 8, OC_ALL_CHANNELS = 15 };

typedef struct oc_clear_desc {
    unsigned buffers; /* OC_CLEAR_ bits; 0: all */
    float color[4];
    const float *depth; /* NULL: 1 */
    uint8_t stencil;
    const oc_rect *rect;       /* NULL: the whole target */
    unsigned kept_channels;    /* OC_RED and so on: not written */
    uint8_t kept_stencil_bits; /* not written */
} oc_clear_desc;

/* `desc` may be NULL. */
OC_API oc_status oc_clear(oc_context *context, const oc_clear_desc *desc);

/* Runs all that is queued. Between a clear or draw and the next oc_finish, leave alone the target's
 * memory and that of the textures drawn with. Costs nothing when nothing is queued. */
OC_API oc_status oc_finish(oc_context *context);

/* Primitives are points, line segments and triangles:
 * submitted = accepted + clipped + rejected + culled. */
typedef struct oc_stats {
    uint64_t submitted;
    uint64_t accepted;         /* needed no cutting */
    uint64_t clipped;          /* were cut, and a part was left */
    uint64_t rejected;         /* were wholly outside, or not finite */
    uint64_t culled;           /* faced the wrong way */
    uint64_t objects_accepted; /* meshes whose bounding box was wholly inside */
    uint64_t objects_rejected; /* meshes whose bounding box was wholly outside */
    uint64_t fragments;        /* samples that passed every test, as an occlusion query counts */
    uint64_t scissored;        /* samples that OC_CLIP_SCISSOR made and threw away */
} oc_stats;

/* The counts for the work finished since the last call. Call oc_finish first. */
OC_API oc_stats oc_take_stats(oc_context *context);

#endif
