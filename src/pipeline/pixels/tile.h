/* The back end draws one tile at a time, in memory that stays in the thread's cache:
 *
 *   scan_conversion.h       which samples a shape covers
 *   ramps.h                 opaque shapes of simple colour, which are painted at once
 *   visibility.c            other opaque shapes: only what is in front at the end is shaded
 *   fragment_stages.h       shading, texturing, tests and blending, a batch of blocks at a time
 *   framebuffer.c           the tile to and from the target's images
 *
 * A block is as many pixels as a vector has lanes, four across. Its words lie together. */
#ifndef OC_PIPELINE_TILE_H
#define OC_PIPELINE_TILE_H

#include "pipeline/schedule/kernels.h"
#include "simd/wide.h"

enum {
    BLOCK_WIDTH = LANES == 1 ? 1 : 4,
    BLOCK_HEIGHT = LANES / BLOCK_WIDTH,
    TILE_BLOCKS = TILE_PIXELS / LANES
};

/* For each sample, the entry of the opaque shape in front that is yet to be shaded, or 0. */
enum { ENTRY_PLANE = PLANE_COUNT };

/* The padding keeps one pixel's words in different planes from sharing a cache set. */
enum { PLANE_WORDS = TILE_PIXELS + 80 };

/* A set of a batch's blocks is the bits of an unsigned, so it can be no longer. */
enum { BATCH_BLOCKS = 32, LISTED_BLOCKS = 1024 };

/* Records are fetched this many entries early. The list of entries ends with as many zeros. */
enum { ENTRIES_AHEAD = 32, ENTRIES_AT_A_TIME = 1024 };

/* Pixels, as record.h measures them: their offsets from the origin over W, and 1/W. */
typedef struct located {
    vf dx, dy, inverse_weight;
} located;

/* Blocks on their way through one program's stages. Each stage takes them all, in order. */
typedef struct batch {
    located at[BATCH_BLOCKS];
    vi color[BATCH_BLOCKS], primary[BATCH_BLOCKS], secondary[BATCH_BLOCKS];
    vi texels[OC_MAX_TEXTURES][BATCH_BLOCKS];
    /* In a mixed batch each lane has its own record, at these offsets. Else `entries` names it. */
    lanes records[BATCH_BLOCKS];
    vm ramps[BATCH_BLOCKS];
    vm covered[BATCH_BLOCKS][MAX_SAMPLES];
    int32_t places[BATCH_BLOCKS], entries[BATCH_BLOCKS];
    int count;
    bool mixed;
    const program *drawn;
    struct tile *into;
} batch;

typedef struct position {
    vf x, y;
} position;

/* Where a block's bottom left pixel is in the tile. */
typedef struct block_corner {
    _Alignas(16) int32_t pair;
    float x, y;
} block_corner;

typedef struct tile {
    _Alignas(CACHE_LINE) int32_t planes[PLANE_COUNT + 1][MAX_SAMPLES][PLANE_WORDS];
    batch plain, mixed;
    vi pixels;            /* of the first block, as pairs in the window */
    position first_block; /* the same as floats */
    block_corner corners[TILE_BLOCKS];
    /* Of the large shape that is being scanned, at each block's first pixel. */
    _Alignas(CACHE_LINE) int32_t edge_values[3][TILE_BLOCKS];
    int32_t listed_places[LISTED_BLOCKS + TILE_BLOCKS + LANES],
        listed_entries[LISTED_BLOCKS + TILE_BLOCKS + LANES];

    int32_t entries[ENTRIES_AT_A_TIME + ENTRIES_AHEAD];

    const tile_pass *pass;
    const char *records;
    int index, samples;
    box area; /* in the window */
    tile_status *status;
    unsigned loaded, changed; /* bit n: plane n */
    bool unshaded;            /* ENTRY_PLANE may hold something */
    oc_stats *counts;         /* where the current program counts: one of the next two */
    oc_stats *totals, ignored;
} tile;

WIDE_INLINE int32_t pair_of(int x, int y) {
    return (int32_t)(((uint32_t)x & 0xffff) | (uint32_t)y << 16);
}

/* A block is known by its place: where its words start in a plane. */
WIDE_INLINE int32_t place_of(int x, int y) {
    return y * TILE_SIZE + x * BLOCK_HEIGHT;
}

WIDE_INLINE int32_t *block_words(tile *into, int plane, int sample, ptrdiff_t place) {
    return into->planes[plane][sample] + place;
}

WIDE_INLINE const block_corner *corner_at(const tile *into, ptrdiff_t place) {
    return (const block_corner *)((const char *)into->corners +
                                  place * (ptrdiff_t)(sizeof(block_corner) / LANES));
}

WIDE_INLINE position position_at(position first_block, const block_corner *block) {
    return (position){first_block.x + block->x, first_block.y + block->y};
}

WIDE_INLINE int tile_width(const tile *of) {
    return of->area.right - of->area.left + 1;
}

WIDE_INLINE int tile_height(const tile *of) {
    return of->area.top - of->area.bottom + 1;
}

/* Where each lane is in its block. */
WIDE_INLINE vi lane_x(void) {
    return vi_lane_numbers() & (BLOCK_WIDTH - 1);
}
WIDE_INLINE vi lane_y(void) {
    return vi_lane_numbers() >> 2;
}

/* Without multisampling, all of a pixel's samples are taken at its centre. */
WIDE_INLINE oc_scan_point sample_offset(const program *drawn, int sample) {
    return drawn->multisampled ? (oc_scan_point){sample_x[sample], sample_y[sample]}
                               : (oc_scan_point){0, 0};
}

/* Every path gets depth from these two, so that it is the same to the bit in each pass. */

WIDE_INLINE vf centre_depth(const record *shape, position at) {
    return (shape->depth.value + (at.y - shape->origin_y) * shape->depth.dy) +
           (at.x - shape->origin_x) * shape->depth.dx;
}

WIDE_INLINE vf sample_depth(const record *shape, vf centre, bool multisampled, int sample,
                            const float limits[2]) {
    if (multisampled)
        centre += ((float)sample_x[sample] * shape->depth.dx +
                   (float)sample_y[sample] * shape->depth.dy) *
                  (1.0f / OC_SUBPIXELS);
    return vf_clamp(centre, limits[0], limits[1]);
}

/* back_end.c */
void WIDE(draw_tile)(const tile_pass *pass, int index, bin_reader *reader, void *scratch,
                     oc_stats *counts);
/* Runs the batch's stages, and empties it. */
void WIDE(run_batch)(batch *blocks);

/* scan_small.c. The entries are of one program. */
void WIDE(scan_small_shapes)(tile *into, const program *drawn, const int32_t *entries, int count);

/* scan_lines.c: the same for opaque lines that are one pixel wide, in a tile of one sample. */
void WIDE(scan_thin_lines)(tile *into, const program *drawn, const int32_t *entries, int count);

/* scan_large.c */
void WIDE(scan_large_shape)(tile *into, const program *drawn, int32_t entry);

/* scan_classic.c */
void WIDE(scan_classically)(tile *into, const program *drawn, int32_t entry);

/* visibility.c */
void WIDE(shade_visible)(tile *into);

/* tile_images.c */
typedef struct tile_words {
    const int32_t *words; /* NULL: all are the constant */
    uint32_t constant;
} tile_words;

void WIDE(read_image)(const tile *into, const oc_image *given, int layer, int32_t *words);
void WIDE(write_image)(const tile *from, const oc_image *image, int layer, tile_words plane);

/* framebuffer.c */
void WIDE(load_planes)(tile *into, unsigned planes);
void WIDE(clear_tile)(tile *into, const clear_command *clear);
void WIDE(store_planes)(tile *into);

#endif
