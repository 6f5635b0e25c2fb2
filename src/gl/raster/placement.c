#include "gl/raster/placement.h"

#include "gl/context.h"

static int start_of(oc_rect rect, int axis) {
    return axis ? rect.y : rect.x;
}

static int length_of(oc_rect rect, int axis) {
    return axis ? rect.height : rect.width;
}

oc_rect gl_placed_area(const gl_placement *placement, oc_rect bounds) {
    int first[2];
    int end[2];
    for (int axis = 0; axis < 2; axis++) {
        double zoom = placement->zoom[axis];
        double from = placement->origin[axis] + zoom * start_of(placement->source, axis);
        double to = from + zoom * length_of(placement->source, axis);
        double low = start_of(bounds, axis);
        double high = low + length_of(bounds, axis);
        first[axis] = (int)clamp(ceil(fmin(from, to) - 0.5), low, high);
        end[axis] = (int)clamp(ceil(fmax(from, to) - 0.5), low, high);
        if (first[axis] >= end[axis] || length_of(placement->source, axis) == 0)
            return (oc_rect){0};
    }
    return (oc_rect){first[0], first[1], end[0] - first[0], end[1] - first[1]};
}

/* The column (axis 0) or row (axis 1) that lands on a pixel, counted within the rectangle. */
static int placed_source(const gl_placement *placement, int axis, int pixel) {
    double zoom = placement->zoom[axis];
    double place = (pixel + 0.5 - placement->origin[axis]) / zoom;
    /* A centre on the line between two source pixels takes the one to its right, or above. */
    place = zoom > 0 ? floor(place) : ceil(place) - 1;
    return (int)clamp(place - start_of(placement->source, axis), 0,
                      length_of(placement->source, axis) - 1);
}

oc_rect gl_placed_part(const gl_placement *placement, oc_rect area) {
    int first[2];
    int length[2];
    for (int axis = 0; axis < 2; axis++) {
        int start = start_of(area, axis);
        int a = placed_source(placement, axis, start);
        int b = placed_source(placement, axis, start + length_of(area, axis) - 1);
        first[axis] = start_of(placement->source, axis) + min_int(a, b);
        length[axis] = abs(b - a) + 1;
    }
    return (oc_rect){first[0], first[1], length[0], length[1]};
}

static void place_row(const uint8_t *from, const int *columns, int count, int size, uint8_t *to,
                      uint32_t written_bits) {
    if (size == 1) {
        for (int x = 0; x < count; x++)
            to[x] = (to[x] & ~written_bits) | (from[columns[x]] & written_bits);
        return;
    }
    const uint32_t *source = (const uint32_t *)from;
    uint32_t *target = (uint32_t *)to;
    for (int x = 0; x < count; x++)
        target[x] = (target[x] & ~written_bits) | (source[columns[x]] & written_bits);
}

void gl_place_nearest(const oc_image *from, const gl_placement *placement, const oc_image *to,
                      oc_rect area, uint32_t written_bits) {
    enum { STRIP = 2048 };
    int columns[STRIP];
    int size = texel_size(to);
    for (int left = area.x; left < area.x + area.width; left += STRIP) {
        int count = min_int(area.x + area.width - left, STRIP);
        int first = placed_source(placement, 0, left);
        bool is_copy = written_bits == UINT32_MAX;
        for (int x = 0; x < count; x++) {
            columns[x] = placed_source(placement, 0, left + x);
            is_copy &= columns[x] == first + x;
        }
        for (int y = area.y; y < area.y + area.height; y++) {
            const uint8_t *row = texel_address(from, 0, placed_source(placement, 1, y), 0);
            for (int layer = 0; layer < to->layers; layer++) {
                uint8_t *target = texel_address(to, left, y, layer);
                if (is_copy)
                    memmove(target, row + first * size, count * size);
                else
                    place_row(row, columns, count, size, target, written_bits);
            }
        }
    }
}

/* The two texels that a pixel's centre falls between, and the weight of the second. */
typedef struct neighbours {
    int first, second;
    float weight;
} neighbours;

static neighbours neighbours_of(const gl_placement *placement, int axis, int pixel) {
    int last = length_of(placement->source, axis) - 1;
    double place = (pixel + 0.5 - placement->origin[axis]) / placement->zoom[axis] - 0.5;
    place = clamp(place - start_of(placement->source, axis), 0, last);
    return (neighbours){(int)place, min_int((int)place + 1, last), place - floor(place)};
}

static float mix(float a, float b, float weight) {
    return a + (b - a) * weight;
}

void gl_place_linear(const oc_image *from, const gl_placement *placement, const oc_image *to,
                     oc_rect area, uint32_t written_bits) {
    uint8_t written[4];
    memcpy(written, &written_bits, sizeof written);
    for (int y = area.y; y < area.y + area.height; y++) {
        neighbours rows = neighbours_of(placement, 1, y);
        const uint8_t *below = texel_address(from, 0, rows.first, 0);
        const uint8_t *above = texel_address(from, 0, rows.second, 0);
        for (int x = area.x; x < area.x + area.width; x++) {
            neighbours columns = neighbours_of(placement, 0, x);
            for (int c = 0; c < 4; c++) {
                int left = 4 * columns.first + c;
                int right = 4 * columns.second + c;
                float value = mix(mix(below[left], below[right], columns.weight),
                                  mix(above[left], above[right], columns.weight), rows.weight);
                for (int layer = 0; written[c] && layer < to->layers; layer++)
                    texel_address(to, x, y, layer)[c] = (uint8_t)(value + 0.5);
            }
        }
    }
}

oc_image gl_staging_plane(gl_context *gl, gl_scratch *scratch, oc_format format, oc_rect size) {
    oc_image plane = {NULL, size.width, size.height, format, .layers = 1};
    plane.stride = (ptrdiff_t)size.width * texel_size(&plane);
    plane.layer_stride = plane.stride * size.height;
    plane.pixels = gl_reserve(scratch, plane.layer_stride);
    enough_memory(gl, plane.pixels);
    return plane;
}

oc_image gl_staged_copy(gl_context *gl, gl_scratch *scratch, const oc_image *plane) {
    oc_image copy =
        gl_staging_plane(gl, scratch, plane->format, (oc_rect){0, 0, plane->width, plane->height});
    for (int y = 0; copy.pixels && y < copy.height; y++)
        memcpy(texel_address(&copy, 0, y, 0), texel_address(plane, 0, y, 0), copy.stride);
    return copy;
}
