/* A point is a box with no edges (OpenGL 1.5, section 3.3). */
#include "pipeline/geometry/setup.h"

static vf point_size(const draw_state *state, const corner *centre) {
    const oc_point_state *point = &state->pipeline.point;
    if (!state->sizes_points) return vf_splat(point->size);
    const float *k = point->attenuation;
    vf distance = centre->eye_distance;
    vf size = point->size / vf_sqrt(k[0] + distance * (k[1] + distance * k[2]));
    return vf_min(vf_clamp(size, point->min_size, point->max_size), vf_splat(OC_MAX_WIDTH));
}

static wide_box square_pixels(wide_point centre, vf size) {
    vi side = vi_max(vf_round(vf_floor(size + 0.5f)), vi_splat(1));
    vi reach = (side - 1) * HALF_PIXEL;
    vi left = (centre.x - reach) >> OC_SUBPIXEL_BITS,
       bottom = (centre.y - reach) >> OC_SUBPIXEL_BITS;
    return (wide_box){left, bottom, left + side - 1, bottom + side - 1};
}

/* The screen values are the offset from the centre, and the radius. */
static void make_round(wide_shape *shape, wide_point centre, vf size) {
    vi reach = vf_round(size * (float)HALF_PIXEL);
    vf zero = vf_splat(0), one = vf_splat(1);
    shape->pixels = pixels_between((wide_point){centre.x - reach, centre.y - reach},
                                   (wide_point){centre.x + reach, centre.y + reach}, HALF_PIXEL);
    shape->screen_values[0] = (screen_value){zero, {one, zero}};
    shape->screen_values[1] = (screen_value){zero, {zero, one}};
    shape->screen_values[2] = shape->screen_values[3] = (screen_value){size * 0.5f};
}

void WIDE(set_up_points)(front_end *front, const corner *centre, vm live, vf depth_offset,
                         recorded_shapes *made) {
    const draw_state *state = front->state;
    float fade_size = state->multisampled ? state->pipeline.point.fade_size : 0;
    wide_point at = corner_point(centre);
    vf size = point_size(state, centre);

    corner faded;
    if (fade_size > 0 && state->varyings.count) {
        vf share = vf_min(size / fade_size, vf_splat(1));
        faded = *centre;
        faded.varyings[3] *= share * share;
        centre = &faded;
    }
    size = vf_min(vf_max(size, vf_splat(fade_size)), vf_splat(OC_MAX_WIDTH));

    wide_shape shape;
    shape.live = live;
    shape.shares[0] = shape.shares[1] = (gradient){0};
    shape.depth_offset = depth_offset;
    for (int k = 0; k < 3; k++) {
        shape.corners[k] = centre;
        shape.edges[k] = (wide_edge){vi_splat(0), vi_splat(0), at};
    }
    if (state->programs[POINT_SHAPE]->smooth)
        make_round(&shape, at, size);
    else
        shape.pixels = square_pixels(at, size);
    WIDE(write_records)(front, POINT_SHAPE, &shape, made);
}
