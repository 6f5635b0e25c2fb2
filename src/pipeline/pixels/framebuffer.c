/* Moving a tile's planes to and from the target. A plane is loaded only when a shape needs it, and
 * a clear of the whole tile is only noted until then. */
#include "pipeline/pixels/tile.h"

#include "simd/wide_color.h"

enum { FLOAT_ONE = 0x3f800000 };

static uint32_t *spilled_words(const tile *into, int plane, int sample) {
    return into->pass->target->memory.spills[plane] +
           ((size_t)into->index * into->samples + sample) * TILE_PIXELS;
}

static void fill(const tile *into, int32_t *words, uint32_t value) {
    int count = (tile_height(into) + BLOCK_HEIGHT - 1) / BLOCK_HEIGHT * BLOCK_HEIGHT * TILE_SIZE;
#pragma GCC unroll 4
    for (int i = 0; i < count; i += LANES) vi_store(words + i, vi_splat((int32_t)value));
}

static uint64_t *note_of(const tile *into, int plane) {
    uint64_t *notes = into->pass->target->notes[plane];
    return notes ? notes + into->index : NULL;
}

static void load_plane(tile *into, int plane) {
    const oc_image *image = &into->pass->target->images[plane];
    plane_place place = into->status->places[plane];
    const uint64_t *note = note_of(into, plane);
    for (int sample = 0; sample < into->samples; sample++) {
        int32_t *words = into->planes[plane][sample];
        if (place == CONSTANT)
            fill(into, words, into->status->constants[plane]);
        else if (place == SPILLED)
            memcpy(words, spilled_words(into, plane, sample), TILE_PIXELS * sizeof *words);
        else if (note && *note)
            fill(into, words, (uint32_t)*note);
        else if (image->pixels)
            WIDE(read_image)(into, image, min_int(sample, image->layers - 1), words);
        else
            fill(into, words, plane == DEPTH_PLANE ? FLOAT_ONE : 0);
    }
}

void WIDE(load_planes)(tile *into, unsigned planes) {
    FOR_EACH_BIT (plane, planes & ~into->loaded) load_plane(into, (int)plane);
    into->loaded |= planes;
}

static void clear_part(tile *into, int plane, const clear_command *clear) {
    box area =
        box_move(box_intersect(clear->area, into->area), -into->area.left, -into->area.bottom);
    const vi value = vi_splat((int32_t)clear->values[plane]);
    const int32_t bits = (int32_t)clear->written_bits[plane];
    for (int x = area.left & -BLOCK_WIDTH; x <= area.right; x += BLOCK_WIDTH) {
        const vi column = lane_x() + x;
        const vi in_columns = ~(((column - area.left) | (area.right - column)) >> 31) & bits;
        for (int sample = 0, samples = into->samples; sample < samples; sample++) {
            for (int y = area.bottom & -BLOCK_HEIGHT; y <= area.top; y += BLOCK_HEIGHT) {
                const vi row = lane_y() + y;
                const vi written = ~(((row - area.bottom) | (area.top - row)) >> 31) & in_columns;
                int32_t *words = block_words(into, plane, sample, place_of(x, y));
                vi_store(words, bits_select(written, value, vi_load(words)));
            }
        }
    }
}

void WIDE(clear_tile)(tile *into, const clear_command *clear) {
    if (clear->written_bits[COLOR_PLANE]) WIDE(shade_visible)(into);
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        unsigned bit = 1u << plane;
        if (clear->written_bits[plane] == UINT32_MAX && box_contains(clear->area, into->area)) {
            into->status->places[plane] = CONSTANT;
            into->status->constants[plane] = clear->values[plane];
            into->loaded &= ~bit;
            into->changed &= ~bit;
        } else if (clear->written_bits[plane]) {
            WIDE(load_planes)(into, bit);
            clear_part(into, plane, clear);
            into->changed |= bit;
        }
    }
}

/* Leaves in the first sample the mean colour, the nearest depth, or the first stencil value. */
static void resolve_samples(tile *into, int plane) {
    int32_t(*samples)[PLANE_WORDS] = into->planes[plane];
    for (int i = 0; i < TILE_PIXELS && plane != STENCIL_PLANE; i += LANES) {
        spread_color sum = {vi_splat(0x00020002), vi_splat(0x00020002)};
        vf nearest = vf_from_bits(vi_load(&samples[0][i]));
#pragma GCC unroll 4
        for (int sample = 0; sample < MAX_SAMPLES; sample++) {
            vi words = vi_load(&samples[sample][i]);
            spread_color color = color_spread(words);
            if (plane == COLOR_PLANE)
                sum = (spread_color){sum.red_blue + color.red_blue,
                                     sum.green_alpha + color.green_alpha};
            else
                nearest = vf_min(vf_from_bits(words), nearest);
        }
        vi mean = color_join(
            (spread_color){sum.red_blue >> 2 & RED_AND_BLUE, sum.green_alpha >> 2 & RED_AND_BLUE});
        vi_store(&samples[0][i], plane == COLOR_PLANE ? mean : vf_bits(nearest));
    }
}

static void put_to_rest(tile *into, int plane) {
    const oc_image *image = &into->pass->target->images[plane];
    bool constant = !(into->changed >> plane & 1) && into->status->places[plane] == CONSTANT;
    uint64_t *note = note_of(into, plane),
             contents = constant ? NOTED_CONSTANT | into->status->constants[plane] : 0;
    bool written = image->pixels && !(constant && note && *note == contents);
    if (written && !constant) {
        WIDE(load_planes)(into, 1u << plane);
        if (image->layers < into->samples) resolve_samples(into, plane);
    }
    if (note) *note = contents;
    for (int layer = 0; written && layer < image->layers; layer++) {
        tile_words from = {constant ? NULL : into->planes[plane][layer], (uint32_t)contents};
        WIDE(write_image)(into, image, layer, from);
    }
    into->status->places[plane] = AT_REST;
}

void WIDE(store_planes)(tile *into) {
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        bool changed = into->changed >> plane & 1;
        if (into->pass->finishing ? changed || into->status->places[plane] != AT_REST
                                  : changed && image_holds_plane(into->pass->target, plane)) {
            put_to_rest(into, plane);
        } else if (changed) {
            for (int sample = 0; sample < into->samples; sample++)
                memcpy(spilled_words(into, plane, sample), into->planes[plane][sample],
                       TILE_PIXELS * sizeof(uint32_t));
            into->status->places[plane] = SPILLED;
        }
    }
}
