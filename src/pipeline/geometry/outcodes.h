/* Outcodes: a bit for each plane that a vertex is outside. They are found in clip coordinates,
 * before any divide, so they are right for a vertex behind the eye too. */
#ifndef OC_PIPELINE_OUTCODES_H
#define OC_PIPELINE_OUTCODES_H

#include "pipeline/geometry/front_end.h"

WIDE_INLINE vi with_bit(vi code, vm where, int32_t bit) {
    return vi_select(where, code | bit, code);
}

WIDE_INLINE vi frustum_outcode(vf4 clip) {
    vi code = vi_splat(0);
    code = with_bit(code, vf_less(clip.x, -clip.w), OC_OUT_LEFT);
    code = with_bit(code, vf_less(clip.w, clip.x), OC_OUT_RIGHT);
    code = with_bit(code, vf_less(clip.y, -clip.w), OC_OUT_BOTTOM);
    code = with_bit(code, vf_less(clip.w, clip.y), OC_OUT_TOP);
    code = with_bit(code, vf_less(clip.z, -clip.w), OC_OUT_NEAR);
    return with_bit(code, vf_less(clip.w, clip.z), OC_OUT_FAR);
}

WIDE_INLINE vf user_plane_distance(const front_end *front, int plane, vf4 object) {
    return vf4_dot(object, &front->user_planes[plane].x, 1);
}

/* `planes` has bit n for user plane n. */
WIDE_INLINE vi user_outcode(const front_end *front, unsigned planes, vf4 object) {
    vi code = vi_splat(0);
    FOR_EACH_BIT (plane, planes)
        code = with_bit(code, vf_less(user_plane_distance(front, (int)plane, object), vf_splat(0)),
                        OUT_USER_PLANE << plane);
    return code;
}

WIDE_INLINE vm is_finite(vf value) {
    return vf_less_equal(vf_abs(value), vf_splat(FLT_MAX));
}

#endif
