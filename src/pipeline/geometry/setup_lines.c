/* A line is the band between two parallel edges, with its ends cut off by its box. */
#include "pipeline/geometry/setup.h"

#include <math.h>

/* Where `steep`, the major axis is y. */
WIDE_INLINE wide_point along_axes(vm steep, vi major, vi minor) {
    return (wide_point){vi_select(steep, minor, major), vi_select(steep, major, minor)};
}

WIDE_INLINE wide_box segment_pixels(wide_point from, wide_point to, int reach) {
    return pixels_between((wide_point){vi_min(from.x, to.x), vi_min(from.y, to.y)},
                          (wide_point){vi_max(from.x, to.x), vi_max(from.y, to.y)}, reach);
}

/* Reaches so many subpixels to either side of the segment, measured along the minor axis. */
WIDE_INLINE void make_band(wide_shape *shape, wide_point from, wide_point to, line_steps steps,
                           int reach) {
    wide_point aside = along_axes(steps.steep, vi_splat(0), vi_splat(reach));
    wide_edge lower = edge_between(from, to, steps.steep ^ steps.descending);
    shape->edges[0] = (wide_edge){lower.a, lower.b, {from.x - aside.x, from.y - aside.y}};
    shape->edges[1] = (wide_edge){-lower.a, -lower.b, {from.x + aside.x, from.y + aside.y}};
    shape->edges[2] = (wide_edge){vi_splat(0), vi_splat(0), from};
    shape->pixels = segment_pixels(from, to, reach + HALF_PIXEL);
}

WIDE_INLINE void keep_to_steps(wide_box *pixels, line_steps steps) {
    vi low = vi_select(steps.descending, steps.first - steps.count + 1, steps.first),
       high = low + steps.count - 1;
    *pixels = (wide_box){
        vi_select(steps.steep, pixels->left, low), vi_select(steps.steep, low, pixels->bottom),
        vi_select(steps.steep, pixels->right, high), vi_select(steps.steep, high, pixels->top)};
}

/* For DDA and Bresenham, the band only says which tiles to run them in. */
static line_steps join_pixels(wide_shape *shape, wide_point from, wide_point to, int width) {
    shape->end_pixels[0] = (wide_point){from.x >> OC_SUBPIXEL_BITS, from.y >> OC_SUBPIXEL_BITS};
    shape->end_pixels[1] = (wide_point){to.x >> OC_SUBPIXEL_BITS, to.y >> OC_SUBPIXEL_BITS};
    from =
        (wide_point){(from.x & -OC_SUBPIXELS) + HALF_PIXEL, (from.y & -OC_SUBPIXELS) + HALF_PIXEL};
    to = (wide_point){(to.x & -OC_SUBPIXELS) + HALF_PIXEL, (to.y & -OC_SUBPIXELS) + HALF_PIXEL};
    line_steps steps = diamond_steps(from, to);
    make_band(shape, from, to, steps, (width + 2) * HALF_PIXEL);
    return steps;
}

static vf3 unit_direction(wide_point from, wide_point to) {
    return vf3_normalize((vf3){in_pixels(to.x - from.x), in_pixels(to.y - from.y), vf_splat(0)});
}

/* Distances from the four sides of the line's rectangle, plus half a pixel. */
static void measure_rectangle(wide_shape *shape, wide_point from, wide_point to, float width) {
    vf3 along = unit_direction(from, to);
    vf length = along.x * in_pixels(to.x - from.x) + along.y * in_pixels(to.y - from.y);
    vf aside = vf_splat(0.5f * width + 0.5f);
    shape->screen_values[0] = (screen_value){aside, {-along.y, along.x}};
    shape->screen_values[1] = (screen_value){aside, {along.y, -along.x}};
    shape->screen_values[2] = (screen_value){vf_splat(0.5f), {along.x, along.y}};
    shape->screen_values[3] = (screen_value){length + 0.5f, {-along.x, -along.y}};
}

/* A multisampled line is a rectangle. That has four edges, so it is drawn as two triangles. */
static void write_rectangle(front_end *front, wide_shape *shape, wide_point from, wide_point to,
                            recorded_shapes *made) {
    vf3 reach = vf3_scale(unit_direction(from, to),
                          vf_splat(front->state->pipeline.line.width * HALF_PIXEL));
    vi x = vf_round(-reach.y), y = vf_round(reach.x);
    const wide_point halves[2][3] = {
        {{from.x - x, from.y - y}, {to.x - x, to.y - y}, {to.x + x, to.y + y}},
        {{from.x - x, from.y - y}, {to.x + x, to.y + y}, {from.x + x, from.y + y}}};
    shape->live &= vf_less(vf_splat(0), signed_area(halves[0]));
    for (int half = 0; half < 2; half++) {
        const wide_point *at = halves[half];
        shape->pixels = triangle_pixels(at, SAMPLE_REACH);
        for (int k = 0; k < 3; k++)
            shape->edges[k] = edge_between(at[k], at[(k + 1) % 3], vm_splat(false));
        WIDE(write_records)(front, LINE_SHAPE, shape, made);
    }
}

/* Counts the pixels along the major axis, from `phase` at the first. */
static screen_value stipple_counter(wide_point origin, line_steps steps, vi phase) {
    vf sign = vf_select(steps.descending, vf_splat(-1), vf_splat(1)), zero = vf_splat(0);
    vf past_first = in_pixels(vi_select(steps.steep, origin.y, origin.x) - HALF_PIXEL) -
                    vi_to_float(steps.first);
    return (screen_value){vi_to_float(phase) + sign * past_first,
                          {vf_select(steps.steep, zero, sign), vf_select(steps.steep, sign, zero)}};
}

/* A pixel takes the values of the nearest point on the line. Dividing by no less than a pixel keeps
 * those of a very short line from running wild beyond its ends. */
WIDE_INLINE gradient share_of_end(wide_point from, wide_point to) {
    vf dx = in_pixels(to.x - from.x), dy = in_pixels(to.y - from.y);
    vf scale = 1.0f / vf_max(dx * dx + dy * dy, vf_splat(1));
    return (gradient){dx * scale, dy * scale};
}

vi WIDE(set_up_lines)(front_end *front, const corner *start, const corner *end, vm live, vi phase,
                      vf depth_offset, recorded_shapes *made) {
    const program *stroke = front->state->programs[LINE_SHAPE];
    const float width = front->state->pipeline.line.width;
    const int pixels_wide = whole_width(&front->state->pipeline.line);
    wide_point from = corner_point(start), to = corner_point(end);
    line_steps steps = diamond_steps(from, to);

    wide_shape shape;
    shape.live = live;
    shape.corners[0] = shape.corners[2] = start;
    shape.corners[1] = end;
    shape.shares[0] = share_of_end(from, to);
    shape.shares[1] = (gradient){0};
    shape.depth_offset = depth_offset;
    if (stroke->scan != SCAN_EDGE_FUNCTIONS) {
        steps = join_pixels(&shape, from, to, pixels_wide);
    } else if (stroke->smooth) {
        /* Along the minor axis, a diagonal band is wider by the square root of 2. */
        make_band(&shape, from, to, steps, (int)((width + 1) * (HALF_PIXEL * M_SQRT2)) + 1);
        measure_rectangle(&shape, from, to, width);
    } else if (!stroke->multisampled) {
        make_band(&shape, from, to, steps, pixels_wide * HALF_PIXEL);
        keep_to_steps(&shape.pixels, steps);
    }
    if (stroke->stippled)
        shape.screen_values[stroke->screen_value_count - 1] = stipple_counter(from, steps, phase);

    if (stroke->multisampled)
        write_rectangle(front, &shape, from, to, made);
    else
        WIDE(write_records)(front, LINE_SHAPE, &shape, made);
    return phase + steps.count;
}
