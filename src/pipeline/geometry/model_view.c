/* What follows from a draw's model-view matrix. */
#include "pipeline/geometry/front_end.h"
#include "simd/columns.h"

#include <math.h>

static void multiply(const float *restrict a, const float *restrict b, float *restrict product) {
#pragma GCC unroll 4
    for (int first = 0; first < 16; first += 4) {
        const column made = (column_of(a, 0) * b[first] + column_of(a, 1) * b[first + 1]) +
                            (column_of(a, 2) * b[first + 2] + column_of(a, 3) * b[first + 3]);
        memcpy(product + first, &made, sizeof made);
    }
}

/* A plane is a row vector, so it goes from eye space to object space with no inverse. */
static oc_vec4 plane_to_object(oc_vec4 plane, const float *model_view) {
    float terms[4];
    for (int axis = 0; axis < 4; axis++) {
        const float *m = model_view + 4 * axis;
        terms[axis] = (float)((double)plane.x * m[0] + (double)plane.y * m[1] +
                              (double)plane.z * m[2] + (double)plane.w * m[3]);
    }
    return (oc_vec4){terms[0], terms[1], terms[2], terms[3]};
}

/* Normals stay perpendicular under the inverse transpose, which is the matrix of cofactors over the
 * determinant. The cofactors alone still serve when the matrix flattens the model. */
static void find_normal_matrix(const float *m, oc_normals normals, float result[3][3]) {
    double cofactors[3][3], determinant = 0, length_squared = 0;
#pragma GCC unroll 3
    for (int row = 0; row < 3; row++) {
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            const float *a = m + 4 * ((axis + 1) % 3), *b = m + 4 * ((axis + 2) % 3);
            int next = (row + 1) % 3, last = (row + 2) % 3;
            cofactors[row][axis] = (double)a[next] * b[last] - (double)a[last] * b[next];
        }
        determinant += m[8 + row] * cofactors[row][2];
        length_squared += cofactors[row][2] * cofactors[row][2];
    }
    double divisor =
        normals == OC_NORMALS_AS_GIVEN ? determinant : copysign(sqrt(length_squared), determinant);
    double scale = divisor != 0 ? 1 / divisor : 1;
    for (int row = 0; row < 3; row++)
        for (int axis = 0; axis < 3; axis++)
            result[row][axis] = (float)(cofactors[row][axis] * scale);
}

void WIDE(begin_draw)(front_end *front, const draw *call) {
    const draw_state *state = call->state;
    const float *model_view = call->model_view.m;
    front->call = call;
    front->state = state;

    multiply(state->view.projection.m, model_view, front->to_clip.m);
    for (int i = 0; i < state->view.plane_count; i++)
        front->user_planes[i] = plane_to_object(state->view.planes[i], model_view);
    if (state->needs_normal)
        find_normal_matrix(model_view, state->pipeline.shading.normals, front->normal_matrix);
    front->uniforms = state->uniforms;
    use_materials(&front->uniforms, call->materials);
}
