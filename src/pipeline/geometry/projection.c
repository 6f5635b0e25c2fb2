/* Every vertex of a cluster, from object space to the window. */
#include "pipeline/geometry/outcodes.h"
#include "pipeline/geometry/perspective_divide.h"
#include "pipeline/geometry/viewport_map.h"

enum { POSITIONS_AHEAD = 1024 /* bytes */ };

WIDE_INLINE void store_screen_vertices(screen_vertex *to, vf x, vf y, vf4 window, vi outcode) {
    vi packed_x = vi_shift_left(snap(x), OUTCODE_BYTE) | (outcode & 255);
    vi packed_y = vi_shift_left(snap(y), OUTCODE_BYTE) | outcode >> OUTCODE_BYTE;
    vf4_store_records(to,
                      (vf4){vf_from_bits(packed_x), vf_from_bits(packed_y), window.z, window.w});
}

void WIDE(project_vertices)(front_end *front, unsigned tested) {
    const view_state *view = &front->state->view;
    const oc_vec4 *positions = cluster_array(front->part, OC_POSITION);
    const unsigned user_planes = tested / OUT_USER_PLANE & ((1u << view->plane_count) - 1);

    const char *normals = (const char *)cluster_array(front->part, OC_NORMAL);
    const bool wants_normals = front->state->inputs & front->part->attributes & 1u << OC_NORMAL;
    const char *primitives = (const char *)cluster_primitives(front->part);

    for (int i = 0, count = front->part->vertex_count; i < count; i += LANES) {
        /* A large mesh comes from far caches. What the next stages will read is asked for now. */
#pragma GCC unroll 4
        for (size_t line = 0; line < LANES * sizeof(oc_vec4); line += CACHE_LINE) {
            __builtin_prefetch((const char *)(positions + i) + POSITIONS_AHEAD + line);
            if (wants_normals) __builtin_prefetch(normals + i * sizeof(oc_vec4) + line, 0, 2);
        }
        __builtin_prefetch(primitives + i * sizeof(uint32_t), 0, 2);

        vf4 object = vf4_load_records(positions + i);
        vf4 clip = vf4_transform(front->to_clip.m, object);
        vf4 window = viewport_map(view, perspective_divide(clip));
        vf x = within_guard_band(window.x, 0), y = within_guard_band(window.y, 0);

        vi outcode = user_outcode(front, user_planes, object);
        if (tested & OUT_FRUSTUM) outcode |= frustum_outcode(clip);
        vm placed = vf_equal(x, window.x) & vf_equal(y, window.y) & vf_less(vf_splat(0), window.w) &
                    is_finite(window.z);
        if (vm_any(~placed)) {
            vm finite =
                is_finite(clip.x) & is_finite(clip.y) & is_finite(clip.z) & is_finite(clip.w);
            outcode = with_bit(with_bit(outcode, ~placed, OUT_GUARD_BAND), ~finite, OUT_NOT_FINITE);
        }
        store_screen_vertices(front->screen + i, x, y, window, outcode);
    }
}

void WIDE(project_cut_vertices)(const view_state *view, const oc_vec4 *clip, int count,
                                screen_vertex *screen) {
    for (int i = 0; i < count; i += LANES) {
        vf4 window = viewport_map(view, perspective_divide(vf4_load_records(clip + i)));
        /* Cutting a huge primitive loses so many digits that a vertex may still be far outside. */
        store_screen_vertices(screen + i, within_guard_band(window.x, GUARD_MARGIN),
                              within_guard_band(window.y, GUARD_MARGIN), window, vi_splat(0));
    }
}
