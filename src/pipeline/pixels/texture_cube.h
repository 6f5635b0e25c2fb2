/* Cube maps (OpenGL 1.5, section 3.8.6). */
#ifndef OC_PIPELINE_TEXTURE_CUBE_H
#define OC_PIPELINE_TEXTURE_CUBE_H

#include "pipeline/pixels/texture_levels.h"

WIDE_INLINE sloped sloped_select(vm mask, sloped a, sloped b) {
    return (sloped){vf_select(mask, a.value, b.value), vf_select(mask, a.dx, b.dx),
                    vf_select(mask, a.dy, b.dy)};
}

WIDE_INLINE sloped sloped_scale(sloped a, vf factor) {
    return (sloped){a.value * factor, a.dx * factor, a.dy * factor};
}

/* Turns a direction into s and t on the face that it points at, and returns the face. */
WIDE_INLINE vi project_onto_cube(sloped at[3]) {
    vf x = vf_abs(at[0].value), y = vf_abs(at[1].value), z = vf_abs(at[2].value),
       minus_one = vf_splat(-1);
    vm on_x = vf_less_equal(y, x) & vf_less_equal(z, x), on_y = ~on_x & vf_less_equal(z, y);
    sloped major = sloped_select(on_x, at[0], sloped_select(on_y, at[1], at[2]));
    vm negative = vf_less(major.value, vf_splat(0));
    vf sign = vf_select(negative, minus_one, vf_splat(1));
    sloped across[2] = {
        sloped_select(on_x, sloped_scale(at[2], -sign),
                      sloped_select(on_y, at[0], sloped_scale(at[0], sign))),
        sloped_select(on_y, sloped_scale(at[2], sign), sloped_scale(at[1], minus_one))};
    major = sloped_scale(major, sign * 2.0f);
    for (int axis = 0; axis < 2; axis++) {
        at[axis] = quotient(across[axis], major, 1.0f / major.value);
        at[axis].value += 0.5f;
    }
    return vi_select(on_x, vi_splat(0), vi_select(on_y, vi_splat(2), vi_splat(4))) +
           vi_select(negative, vi_splat(1), vi_splat(0));
}

#endif
