/* What follows from a draw's model-view matrix. */
#include "pipeline/geometry/front_end.h"

#include <math.h>

static void multiply(const float *restrict a, const float *restrict b, float *restrict product) {
    for (int column = 0; column < 16; column += 4)
        for (int row = 0; row < 4; row++)
            product[column + row] = (a[row] * b[column] + a[4 + row] * b[column + 1]) +
                                    (a[8 + row] * b[column + 2] + a[12 + row] * b[column + 3]);
}

/* A plane is a row vector, so it goes from eye space to object space with no inverse. */
static oc_vec4 plane_to_object(oc_vec4 plane, const float *model_view) {
    float terms[4];
    for (int column = 0; column < 4; column++) {
        const float *m = model_view + 4 * column;
        terms[column] = (float)((double)plane.x * m[0] + (double)plane.y * m[1] +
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
        for (int column = 0; column < 3; column++) {
            const float *a = m + 4 * ((column + 1) % 3), *b = m + 4 * ((column + 2) % 3);
            int next = (row + 1) % 3, last = (row + 2) % 3;
            cofactors[row][column] = (double)a[next] * b[last] - (double)a[last] * b[next];
        }
        determinant += m[8 + row] * cofactors[row][2];
        length_squared += cofactors[row][2] * cofactors[row][2];
    }
    double divisor =
        normals == OC_NORMALS_AS_GIVEN ? determinant : copysign(sqrt(length_squared), determinant);
    double scale = divisor != 0 ? 1 / divisor : 1;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            result[row][column] = (float)(cofactors[row][column] * scale);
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
