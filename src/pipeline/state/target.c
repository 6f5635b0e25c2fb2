#include "pipeline/state/target.h"

#include "base/pages.h"
#include "pipeline/state/image.h"
#include "pipeline/state/validate.h"

#include <stdlib.h>

static plane_kind plane_of(oc_format format) {
    return format == OC_DEPTH32 ? DEPTH_PLANE : format == OC_STENCIL8 ? STENCIL_PLANE : COLOR_PLANE;
}

size_t oc_note_count(int width, int height) {
    bool valid = up_to(width, OC_MAX_IMAGE_SIZE) && up_to(height, OC_MAX_IMAGE_SIZE);
    return valid ? (size_t)tiles_along(width) * tiles_along(height) : 0;
}

int oc_note_side(void) {
    return TILE_SIZE;
}

oc_status oc_target_resolve(const oc_target *given, render_target *target) {
    const oc_image *images[PLANE_COUNT] = {&given->color, &given->depth, &given->stencil};
    const oc_image *first = NULL;
    target->samples = given->samples ? given->samples : 1;
    if (target->samples != 1 && target->samples != MAX_SAMPLES) return OC_ERROR_ARGUMENT;

    for (plane_kind plane = 0; plane < PLANE_COUNT; plane++) {
        oc_image *image = &target->images[plane];
        *image = (oc_image){0};
        target->notes[plane] = images[plane]->pixels ? given->notes[plane] : NULL;
        if (!images[plane]->pixels) continue;
        oc_status status = oc_image_resolve(images[plane], image);
        if (status != OC_OK) return status;
        if (!first) first = image;
        if (plane_of(image->format) != plane || image->width != first->width ||
            image->height != first->height ||
            (image->layers != 1 && image->layers != target->samples))
            return OC_ERROR_IMAGE;
    }
    if (!first) return OC_ERROR_IMAGE;
    target->whole = (box){0, 0, first->width - 1, first->height - 1};
    target->tiles_across = tiles_along(first->width);
    target->tile_count = target->tiles_across * tiles_along(first->height);
    return OC_OK;
}

bool oc_target_reserve_tiles(target_memory *memory, int tile_count) {
    if (tile_count <= memory->tile_capacity) return true;
    tile_status *tiles = calloc((size_t)tile_count, sizeof *tiles);
    if (!tiles) return false;
    free(memory->tiles);
    memory->tiles = tiles;
    memory->tile_capacity = tile_count;
    return true;
}

bool oc_target_reserve_spills(render_target *target, unsigned planes) {
    target_memory *memory = &target->memory;
    size_t size = (size_t)target->tile_count * target->samples * TILE_PIXELS * sizeof(uint32_t);
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        if (!(planes >> plane & 1) || image_holds_plane(target, plane) ||
            memory->spill_sizes[plane] >= size)
            continue;
        /* A smaller one is from an earlier target, and holds nothing. */
        free(memory->spills[plane]);
        memory->spills[plane] = oc_allocate_pages(size);
        memory->spill_sizes[plane] = memory->spills[plane] ? size : 0;
        if (!memory->spills[plane]) return false;
    }
    return true;
}

void oc_target_fill_plane(render_target *target, int plane, uint32_t value) {
    const uint64_t *notes = target->notes[plane];
    tile_status *tiles = target->memory.tiles;
    for (int i = 0, count = target->tile_count; i < count; i++) {
        tiles[i].places[plane] = notes && notes[i] == (NOTED_CONSTANT | value) ? AT_REST : CONSTANT;
        tiles[i].constants[plane] = value;
    }
}

void oc_target_free(target_memory *memory) {
    free(memory->tiles);
    for (int plane = 0; plane < PLANE_COUNT; plane++) free(memory->spills[plane]);
}
