/* Reading texels for pixels that each chose their own image. The lanes of a block that chose the
 * same one are read together, and mostly that is all of them. */
#include "pipeline/pixels/texture_levels.h"

typedef struct texel_read {
    footprint levels[2];
    vm chosen;
    vm between; /* those of the lanes that take some of the second level */
    ptrdiff_t block;
} texel_read;

typedef struct reading {
    const texture_unit *unit;
    bool plain;
    const block_lookups *found;
    vi *texels;
} reading;

WIDE_INLINE lookup lookup_in(reading task, ptrdiff_t block) {
    return (lookup){task.unit, task.plain, task.found->coordinates[block]};
}

WIDE_INLINE vi level_weights(reading task, ptrdiff_t block) {
    return lerp_weight(vi_load(task.found->choices[block].at));
}

WIDE_INLINE void keep_texels(reading task, const texel_read *read, spread_color color) {
    task.texels[read->block] = vi_select(read->chosen, color_join(color), task.texels[read->block]);
}

WIDE_INLINE void read_linearly(reading task, const texel_read *read) {
    const lookup at = lookup_in(task, read->block);
    spread_color color = filter_linear(&at, &read->levels[0], read->chosen);
    if (vm_any(read->between)) {
        spread_color smaller = filter_linear(&at, &read->levels[1], read->between);
        color = color_lerp(color, smaller, level_weights(task, read->block));
    }
    keep_texels(task, read, color);
}

static void read_anywhere(reading task, const texel_read *read, const oc_image *image,
                          bool nearest) {
    const vf *at = task.found->coordinates[read->block];
    vi color = WIDE(filter_anywhere)(task.unit, at, image, nearest, read->chosen), smaller = color;
    if (vm_any(read->between))
        smaller = WIDE(filter_anywhere)(task.unit, at, image + 1, nearest, read->between);
    keep_texels(
        task, read,
        color_lerp(color_spread(color), color_spread(smaller), level_weights(task, read->block)));
}

/* Returns the end of the reads that it adds. */
WIDE_INLINE texel_read *list_reads(reading task, ptrdiff_t block, vm left, texel_read *next) {
    const oc_texture *texture = task.unit->given.texture;
    const lookup at = lookup_in(task, block);
    const lanes *choices = &task.found->choices[block];
    while (vm_any(left)) {
        int32_t choice = choices->at[__builtin_ctz(vm_bits(left))];
        const oc_image *image = &texture->images[(choice & (NEAREST_CHOICE - 1)) >> LEVEL_BITS];
        next->block = block;
        next->chosen = left & ~vi_has(vi_load(choices->at) ^ choice, -LEVEL);
        next->between = next->chosen & vi_has(vi_load(choices->at), LEVEL - 1);
        left &= ~next->chosen;
        if (choice & NEAREST_CHOICE || (!task.plain && texture->kind == OC_TEXTURE_3D)) {
            read_anywhere(task, next, image, choice & NEAREST_CHOICE);
            continue;
        }
        find_footprint(&at, image, &next->levels[0]);
        if (vm_any(next->between)) find_footprint(&at, image + 1, &next->levels[1]);
        next++;
    }
    return next;
}

WIDE_INLINE void read_texels(batch *blocks, int number, bool plain, const block_lookups *found,
                             unsigned waiting) {
    const texture_unit *unit = &blocks->drawn->state->units[number];
    const reading task = {unit, plain, found, blocks->texels[number]};
    if (is_always_nearest(&unit->levels) && unit->given.texture->kind <= OC_TEXTURE_1D) {
        WIDE(filter_all_nearest)(unit, found->coordinates, waiting, task.texels);
        return;
    }
    /* Listing first spares each read the wait for its own addresses. */
    texel_read reads[BATCH_BLOCKS + LANES];
    while (waiting) {
        texel_read *end = reads;
        for (; waiting && end < reads + BATCH_BLOCKS; waiting &= waiting - 1) {
            int block = __builtin_ctz(waiting);
            end = list_reads(task, block, live_pixels(blocks, block), end);
        }
        for (const texel_read *read = reads; read < end; read++) read_linearly(task, read);
    }
}

void WIDE(read_plain_texels)(batch *blocks, int unit, const block_lookups *found, unsigned chosen) {
    read_texels(blocks, unit, true, found, chosen);
}

void WIDE(read_any_texels)(batch *blocks, int unit, const block_lookups *found) {
    read_texels(blocks, unit, false, found, (1u << blocks->count) - 1);
}
