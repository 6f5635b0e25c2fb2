#include "pipeline/state/drawn_part.h"

#include "pipeline/state/target.h"
#include "pipeline/state/texture.h"

#include <math.h>

static box tiles_other_than(uint64_t note, const uint64_t *notes, int columns, int rows) {
    box found = {columns, rows, -1, -1};
    for (int y = 0; y < rows; y++, notes += columns) {
        uint64_t differences = 0;
        for (int x = 0; x < columns; x++) differences |= notes[x] ^ note;
        for (int x = 0; differences && x < columns; x++)
            if (notes[x] != note)
                found = (box){min_int(found.left, x), min_int(found.bottom, y),
                              max_int(found.right, x), y};
    }
    return found;
}

/* A texel's margin covers the linear filter, and rounding. */
static void set_range(drawn_part *part, int axis, int first_tile, int last_tile, int size) {
    int first = first_tile * TILE_SIZE - 1, end = (last_tile + 1) * TILE_SIZE + 1;
    part->low[axis] = first <= 0 ? -INFINITY : (float)first / (float)size;
    part->high[axis] = end >= size ? INFINITY : (float)end / (float)size;
}

drawn_part oc_find_drawn_part(const oc_texture *texture) {
    const oc_image *image = texture->images;
    const int columns = tiles_along(image->width), rows = tiles_along(image->height);
    const uint64_t *notes = texture->notes, blank = notes[0] ? notes[0] : notes[columns * rows - 1];
    if (!blank) return (drawn_part){.known = false};

    drawn_part part = {.known = true, .blank = (uint32_t)blank};
    box tiles = tiles_other_than(blank, notes, columns, rows);
    set_range(&part, 0, tiles.left, tiles.right, image->width);
    set_range(&part, 1, tiles.bottom, tiles.top, image->height);
    return part;
}
