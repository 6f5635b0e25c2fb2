/* The varyings at the corners of primitives: colours from the shader, or for a per-pixel shader its
 * inputs; fog distance; texture coordinates. */
#include "pipeline/geometry/model_view.h"
#include "pipeline/shaders.h"

#include <limits.h>

WIDE_INLINE void put(vf *to, vf3 value) {
    to[0] = value.x;
    to[1] = value.y;
    to[2] = value.z;
}

WIDE_INLINE vf3 saturate(vf3 color) {
    return (vf3){vf_saturate(color.x), vf_saturate(color.y), vf_saturate(color.z)};
}

WIDE_INLINE void find_surface(const front_end *front, const lanes *offsets, const eye_vertex *eye,
                              vm back, surface *at) {
    vf4 color = fetch_attribute(front, OC_COLOR, offsets);
    at->position = vf4_xyz(eye->position);
    if (front->state->needs_eye && front->call->traits.homogeneous & 1u << OC_POSITION)
        at->position = vf3_scale(at->position, vf_select(vf_equal(eye->position.w, vf_splat(0)),
                                                         vf_splat(1), 1.0f / eye->position.w));
    at->normal = vf3_select(back, vf3_scale(eye->normal, vf_splat(-1)), eye->normal);
    at->color = vf4_xyz(color);
    at->alpha = color.w;
    at->back = back;
    at->secondary_color = front->state->varyings.secondary_color
                              ? vf4_xyz(fetch_attribute(front, OC_SECONDARY_COLOR, offsets))
                              : vf3_all(vf_splat(0));
}

static void run_shader(const front_end *front, const surface *at, vf *varyings) {
    int secondary = front->state->varyings.secondary_color;
    shaded result;
    WIDE(shaders)[front->state->shader]->shade(&front->uniforms, at, &result);
    put(varyings, saturate(secondary ? result.color : vf3_add(result.color, result.highlight)));
    varyings[3] = vf_saturate(result.alpha);
    if (secondary) put(varyings + secondary, saturate(result.highlight));
}

static void pass_to_pixels(const varying_layout *layout, const surface *at, vf *varyings) {
    put(varyings, at->color);
    varyings[3] = at->alpha;
    if (layout->secondary_color) put(varyings + layout->secondary_color, at->secondary_color);
    if (layout->normal) put(varyings + layout->normal, at->normal);
    if (layout->position) put(varyings + layout->position, at->position);
    if (layout->back) varyings[layout->back] = vf_select(at->back, vf_splat(1), vf_splat(0));
}

/* Exact when the three are equal. */
WIDE_INLINE vf3 mean(vf3 a, vf3 b, vf3 c) {
    return vf3_add(a,
                   vf3_scale(vf3_add(vf3_subtract(b, a), vf3_subtract(c, a)), vf_splat(1.0f / 3)));
}

static surface face_centre(const front_end *front, const surface at[3]) {
    /* Unit edges keep the cross product in range for a model of any size. */
    vf3 normal = vf3_cross(vf3_normalize(vf3_subtract(at[1].position, at[0].position)),
                           vf3_normalize(vf3_subtract(at[2].position, at[0].position)));
    vm reversed = at[0].back ^ vm_splat(front->state->pipeline.polygon.clockwise_front);
    surface centre = at[0];
    centre.position = mean(at[0].position, at[1].position, at[2].position);
    centre.normal =
        vf3_scale(vf3_normalize(normal), vf_select(reversed, vf_splat(-1), vf_splat(1)));
    centre.color = mean(at[0].color, at[1].color, at[2].color);
    centre.alpha = mean(vf3_all(at[0].alpha), vf3_all(at[1].alpha), vf3_all(at[2].alpha)).x;
    return centre;
}

static void share_colors(const front_end *front, int from, corner corners[3]) {
    int secondary = front->state->varyings.secondary_color;
    for (int k = 0; k < front->call->traits.corners; k++) {
        if (k == from) continue;
        memcpy(corners[k].varyings, corners[from].varyings, 4 * sizeof(vf));
        if (secondary)
            memcpy(corners[k].varyings + secondary, corners[from].varyings + secondary,
                   3 * sizeof(vf));
    }
}

WIDE_INLINE void find_other_varyings(const front_end *front, const lanes *offsets,
                                     const eye_vertex *eye, vf *varyings) {
    const draw_state *state = front->state;
    const oc_fog_state *fog = &state->pipeline.fog;
    if (state->varyings.fog && fog->use_coordinate)
        varyings[state->varyings.fog] = fetch_attribute(front, OC_FOG_COORDINATE, offsets).x;
    else if (state->varyings.fog)
        varyings[state->varyings.fog] =
            fog->at_vertices ? vf_abs(eye->position.z) : eye->position.z;
    for (int unit = 0; unit < state->unit_count; unit++)
        if (state->varyings.texcoords[unit].size)
            WIDE(make_texture_coordinates)(front, unit, offsets, eye, varyings);
}

WIDE_INLINE int fours_of(const draw_state *state) {
    return (state->varyings.count + 3) / 4;
}

WIDE_INLINE int sides_of(const draw_state *state) {
    return state->pipeline.shading.two_sided ? 2 : 1;
}

int WIDE(vertex_lighting_cost)(const front_end *front) {
    const draw_state *state = front->state;
    const int vertices = (int)cluster_padded(front->part->vertex_count), sides = sides_of(state);
    if (state->rate != PER_VERTEX || state->sizes_points ||
        (front->waiting_vertices + vertices) * sides * fours_of(state) > LIT_FOURS)
        return INT_MAX;
    return sides * ((front->part->vertex_count + LANES - 1) / LANES);
}

void WIDE(shade_vertices)(front_end *front) {
    const int fours = fours_of(front->state), sides = sides_of(front->state);
    if (fours == 0) return;
    vf varyings[MAX_VARYINGS];
    varyings[4 * fours - 3] = varyings[4 * fours - 2] = varyings[4 * fours - 1] = vf_splat(0);
    for (int first = 0; first < front->part->vertex_count; first += LANES) {
        const lanes offsets = vi_spill((vi_lane_numbers() + first) * (int32_t)sizeof(oc_vec4));
        eye_vertex eye;
        vertex_to_eye(front, &offsets, &eye);
        find_other_varyings(front, &offsets, &eye, varyings);
        for (int side = 0; side < sides; side++) {
            surface at;
            find_surface(front, &offsets, &eye, vm_splat(side), &at);
            run_shader(front, &at, varyings);
            for (int n = 0; n < fours; n++) {
                const vf *four = varyings + 4 * n;
                const int vertex = front->waiting_vertices + first;
                vf4_store_strided(&front->lit[(vertex * sides + side) * fours + n],
                                  sides * fours * (ptrdiff_t)sizeof(oc_vec4),
                                  (vf4){four[0], four[1], four[2], four[3]});
            }
        }
    }
}

WIDE_INLINE void fetch_lit_corner(const front_end *front, const lanes *offsets, vm back,
                                  corner *lit) {
    const int fours = fours_of(front->state);
    const vi fronts = halves_dot(vi_load(offsets->at), vi_splat(fours * sides_of(front->state)));
    const lanes places =
        vi_spill(vi_select(back, fronts + fours * (int32_t)sizeof(oc_vec4), fronts));
    for (int n = 0; n < fours; n++) {
        vf4 four = vf4_gather(front->lit + n, &places);
        put(lit->varyings + 4 * n, vf4_xyz(four));
        lit->varyings[4 * n + 3] = four.w;
    }
}

void WIDE(shade_corners)(const front_end *front, vi survivors, corner corners[3]) {
    const draw_state *state = front->state;
    const geometry_traits *traits = &front->call->traits;
    const bool per_face = state->rate == PER_FACE && traits->corners == 3,
               flat = state->pipeline.shading.flat;
    const vm back = vi_has(survivors, state->pipeline.shading.two_sided ? SURVIVOR_BACK : 0);

    lanes offsets[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) vi_store(offsets[k].at, corner_offset_vector(survivors, k));
    for (int k = 0; k < traits->corners; k++) place_corner(&corners[k], front->screen, &offsets[k]);
    if (front->vertices_are_lit) {
        for (int k = 0; k < traits->corners; k++)
            fetch_lit_corner(front, &offsets[k], back, &corners[k]);
        if (flat && state->varyings.count) share_colors(front, traits->provoking_corner, corners);
        return;
    }

    eye_vertex eyes[3];
    for (int k = 0; k < traits->corners; k++) vertex_to_eye(front, &offsets[k], &eyes[k]);

    surface at[3];
    for (int k = 0; k < traits->corners; k++) {
        if (state->sizes_points) corners[k].eye_distance = vf3_length(vf4_xyz(eyes[k].position));
        if (state->varyings.count == 0) continue;
        find_other_varyings(front, &offsets[k], &eyes[k], corners[k].varyings);
        find_surface(front, &offsets[k], &eyes[k], back, &at[k]);
    }
    if (state->varyings.count == 0) return;
    /* In a loop of its own, one corner's arithmetic overlaps the next one's. */
    for (int k = 0; k < traits->corners; k++) {
        if (state->rate == PER_PIXEL)
            pass_to_pixels(&state->varyings, &at[k], corners[k].varyings);
        else if (!per_face && (!flat || k == traits->provoking_corner))
            run_shader(front, &at[k], corners[k].varyings);
    }
    if (per_face) {
        surface centre = face_centre(front, at);
        run_shader(front, &centre, corners[traits->provoking_corner].varyings);
    }
    if (per_face || flat) share_colors(front, traits->provoking_corner, corners);
}
