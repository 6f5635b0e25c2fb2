/* The target, as the tiles see it. */
#ifndef OC_PIPELINE_TARGET_H
#define OC_PIPELINE_TARGET_H

#include "pipeline/state/box.h"

#include <outcode/context.h>

enum {
    TILE_BITS = 6,
    TILE_SIZE = 1 << TILE_BITS,
    TILE_PIXELS = TILE_SIZE * TILE_SIZE,
    MAX_SAMPLES = 4
};

static inline int tiles_along(int pixels) {
    return (pixels + TILE_SIZE - 1) / TILE_SIZE;
}

/* In the order of the OC_CLEAR_ bits. In a tile, every plane has a 32-bit word a sample. */
typedef enum plane_kind { COLOR_PLANE, DEPTH_PLANE, STENCIL_PLANE, PLANE_COUNT } plane_kind;

/* Where one plane of a tile is while no thread is drawing it. */
typedef enum plane_place {
    AT_REST,  /* in the image; without one, it has its starting value */
    CONSTANT, /* cleared, and written nowhere yet */
    SPILLED   /* set aside in mid-frame, because the image cannot hold it */
} plane_place;

#define NOTED_CONSTANT (UINT64_C(1) << 32)

typedef struct tile_status {
    uint32_t constants[PLANE_COUNT];
    uint8_t places[PLANE_COUNT];
} tile_status;

/* It only grows, and serves one target after another. */
typedef struct target_memory {
    tile_status *tiles;
    int tile_capacity;
    uint32_t *spills[PLANE_COUNT]; /* by tile, then sample */
    size_t spill_sizes[PLANE_COUNT];
} target_memory;

typedef struct render_target {
    oc_image images[PLANE_COUNT];
    uint64_t *notes[PLANE_COUNT]; /* by tile: 0, or NOTED_CONSTANT and the word that fills it */
    box whole;
    int samples; /* 0: there is no target */
    int tiles_across, tile_count;
    target_memory memory;
} render_target;

/* Validates a descriptor into all of `target` but its memory. */
oc_status oc_target_resolve(const oc_target *given, render_target *target);
/* Makes room for that many tiles, all at rest. Nothing may be queued. */
bool oc_target_reserve_tiles(target_memory *memory, int tile_count);
/* Makes room to spill the planes in the mask that the images cannot hold. */
bool oc_target_reserve_spills(render_target *target, unsigned planes);
/* Makes a plane CONSTANT, except where its notes say that it is so already. Nothing may be queued.
 */
void oc_target_fill_plane(render_target *target, int plane, uint32_t value);
void oc_target_free(target_memory *memory);

static inline bool image_holds_plane(const render_target *target, int plane) {
    return target->images[plane].pixels && target->images[plane].layers == target->samples;
}

#endif
