/* Exact arithmetic on snapped coordinates, which assembly and setup must agree on. */
#ifndef OC_PIPELINE_COVERAGE_H
#define OC_PIPELINE_COVERAGE_H

#include "pipeline/record.h"
#include "pipeline/state/box.h"
#include "simd/wide.h"

/* In subpixels. */
typedef struct wide_point {
    vi x, y;
} wide_point;

/* In pixels, inclusive. */
typedef struct wide_box {
    vi left, bottom, right, top;
} wide_box;

/* record.h defines the edge function. */
typedef struct wide_edge {
    vi a, b;
    wide_point through;
} wide_edge;

WIDE_INLINE vi pair(vi x, vi y) {
    return (x & 0xffff) | vi_shift_left(y, 16);
}

/* Twice the area, in square subpixels, positive for a counter-clockwise triangle. Its sign is
 * exact: the floats are off by less than 2^24, and when they say that it is small, integers hold
 * it. */
WIDE_INLINE vf signed_area(const wide_point at[3]) {
    vi x1 = at[1].x - at[0].x, y1 = at[1].y - at[0].y, x2 = at[2].x - at[0].x,
       y2 = at[2].y - at[0].y;
    vf rough = vi_to_float(x1) * vi_to_float(y2) - vi_to_float(x2) * vi_to_float(y1);
    return vf_select(vf_less(vf_abs(rough), vf_splat(0x1p30f)), vi_to_float(x1 * y2 - x2 * y1),
                     rough);
}

/* The pixels whose centre is within `reach` of the extent, less its right and top sides. */
WIDE_INLINE wide_box pixels_between(wide_point low, wide_point high, int reach) {
    return (wide_box){(low.x + (HALF_PIXEL - 1 - reach)) >> OC_SUBPIXEL_BITS,
                      (low.y + (HALF_PIXEL - 1 - reach)) >> OC_SUBPIXEL_BITS,
                      (high.x - (HALF_PIXEL + 1 - reach)) >> OC_SUBPIXEL_BITS,
                      (high.y - (HALF_PIXEL + 1 - reach)) >> OC_SUBPIXEL_BITS};
}

WIDE_INLINE wide_box triangle_pixels(const wide_point at[3], int reach) {
    wide_point low = {vi_min(vi_min(at[0].x, at[1].x), at[2].x),
                      vi_min(vi_min(at[0].y, at[1].y), at[2].y)};
    wide_point high = {vi_max(vi_max(at[0].x, at[1].x), at[2].x),
                       vi_max(vi_max(at[0].y, at[1].y), at[2].y)};
    return pixels_between(low, high, reach);
}

WIDE_INLINE wide_box wide_box_within(wide_box area, box limit) {
    return (wide_box){
        vi_max(area.left, vi_splat(limit.left)), vi_max(area.bottom, vi_splat(limit.bottom)),
        vi_min(area.right, vi_splat(limit.right)), vi_min(area.top, vi_splat(limit.top))};
}

WIDE_INLINE vm wide_box_is_empty(wide_box area) {
    return vi_less((area.right - area.left) | (area.top - area.bottom), vi_splat(0));
}

/* The inside is on the left, or where `reversed` on the right. */
WIDE_INLINE wide_edge edge_between(wide_point from, wide_point to, vm reversed) {
    vi a = from.y - to.y, b = to.x - from.x;
    return (wide_edge){vi_select(reversed, -a, a), vi_select(reversed, -b, b), from};
}

/* E at the centre of a pixel, for a small shape. */
WIDE_INLINE vi small_edge_value(wide_edge edge, vi pixel_x, vi pixel_y) {
    vi offset = pair(vi_shift_left(pixel_x, OC_SUBPIXEL_BITS) + HALF_PIXEL - edge.through.x,
                     vi_shift_left(pixel_y, OC_SUBPIXEL_BITS) + HALF_PIXEL - edge.through.y);
    /* Negative for a right edge, where a < 0, and for a top edge, where a = 0 and b < 0. */
    vi exclusive = (vi_shift_left(edge.a, 16) + edge.b) >> 31;
    return halves_dot(pair(edge.a, edge.b), offset) + exclusive;
}

/* The diamond-exit rule (OpenGL 1.5, section 3.4.1): of the pixels along the major axis, the first
 * whose diamond a segment from this point has yet to leave. A segment covers those from its start's
 * up to, but not including, its end's. */
WIDE_INLINE vi first_diamond(vi major, vi minor, vm descending) {
    vi along = (major & (OC_SUBPIXELS - 1)) - HALF_PIXEL,
       across = (minor & (OC_SUBPIXELS - 1)) - HALF_PIXEL;
    vm inside = vi_less(vi_abs(along) + vi_abs(across), vi_splat(HALF_PIXEL));
    vm passed = ~inside & (vi_less(vi_splat(0), along) ^ descending);
    return (major >> OC_SUBPIXEL_BITS) +
           vi_select(passed, vi_select(descending, vi_splat(-1), vi_splat(1)), vi_splat(0));
}

/* How a segment steps through the pixels. */
typedef struct line_steps {
    vm steep;      /* the major axis is y */
    vm descending; /* along the major axis */
    vi first, count;
} line_steps;

WIDE_INLINE line_steps diamond_steps(wide_point from, wide_point to) {
    vm steep = vi_less(vi_abs(to.x - from.x), vi_abs(to.y - from.y));
    vi start = vi_select(steep, from.y, from.x), end = vi_select(steep, to.y, to.x);
    vm descending = vi_less(end, start);
    vi first = first_diamond(start, vi_select(steep, from.x, from.y), descending);
    vi after = first_diamond(end, vi_select(steep, to.x, to.y), descending);
    return (line_steps){steep, descending, first,
                        vi_max(vi_select(descending, first - after, after - first), vi_splat(0))};
}

#endif
