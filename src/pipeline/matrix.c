/* Matrices and stacks, on cglm. */
#include <outcode/matrix.h>

#include <math.h>
#include <string.h>

/* cglm's SSE, AVX and NEON paths add in different orders, and some fuse. Hiding the instruction
 * set from it selects its plain C, which gives the same bits on every machine. */
#undef __SSE__
#undef __SSE2__
#undef __SSE3__
#undef __SSE4_1__
#undef __SSE4_2__
#undef __AVX__
#undef __ARM_NEON
#undef __ARM_NEON_FP
#include <cglm/cglm.h>

static oc_mat4 from_cglm(mat4 matrix) {
    oc_mat4 result;
    memcpy(result.m, matrix, sizeof result.m);
    return result;
}

static void to_cglm(const oc_mat4 *matrix, mat4 result) {
    memcpy(result, matrix->m, sizeof matrix->m);
}

oc_mat4 oc_identity(void) {
    mat4 result = GLM_MAT4_IDENTITY_INIT;
    return from_cglm(result);
}

oc_mat4 oc_translation(oc_vec3 offset) {
    mat4 result;
    glm_translate_make(result, (vec3){offset.x, offset.y, offset.z});
    return from_cglm(result);
}

oc_mat4 oc_scaling(oc_vec3 factors) {
    mat4 result;
    glm_scale_make(result, (vec3){factors.x, factors.y, factors.z});
    return from_cglm(result);
}

oc_mat4 oc_rotation(float degrees, oc_vec3 axis) {
    vec3 direction = {axis.x, axis.y, axis.z};
    if (glm_vec3_norm(direction) == 0) return oc_identity();
    mat4 result;
    glm_rotate_make(result, glm_rad(fmodf(degrees, 360)), direction);
    return from_cglm(result);
}

oc_mat4 oc_look_at(oc_vec3 eye, oc_vec3 target, oc_vec3 up) {
    mat4 result;
    glm_lookat((vec3){eye.x, eye.y, eye.z}, (vec3){target.x, target.y, target.z},
               (vec3){up.x, up.y, up.z}, result);
    return from_cglm(result);
}

oc_mat4 oc_frustum(float left, float right, float bottom, float top, float z_near, float z_far) {
    mat4 result;
    glm_frustum(left, right, bottom, top, z_near, z_far, result);
    return from_cglm(result);
}

oc_mat4 oc_perspective(float vertical_degrees, float aspect, float z_near, float z_far) {
    mat4 result;
    glm_perspective(glm_rad(vertical_degrees), aspect, z_near, z_far, result);
    return from_cglm(result);
}

oc_mat4 oc_ortho(float left, float right, float bottom, float top, float z_near, float z_far) {
    mat4 result;
    glm_ortho(left, right, bottom, top, z_near, z_far, result);
    return from_cglm(result);
}

oc_mat4 oc_multiply(oc_mat4 a, oc_mat4 b) {
    mat4 left, right, product;
    to_cglm(&a, left);
    to_cglm(&b, right);
    glm_mat4_mul(left, right, product);
    return from_cglm(product);
}

oc_vec4 oc_transform(oc_mat4 matrix, oc_vec4 point) {
    mat4 transform;
    vec4 result;
    to_cglm(&matrix, transform);
    glm_mat4_mulv(transform, (vec4){point.x, point.y, point.z, point.w}, result);
    return (oc_vec4){result[0], result[1], result[2], result[3]};
}

bool oc_invert(oc_mat4 matrix, oc_mat4 *inverse) {
    mat4 original, inverted;
    to_cglm(&matrix, original);
    glm_mat4_inv(original, inverted);
    oc_mat4 result = from_cglm(inverted);
    for (int i = 0; i < 16; i++)
        if (!isfinite(result.m[i])) return false;
    *inverse = result;
    return true;
}

oc_mat4 *oc_stack_top(oc_matrix_stack *stack) {
    if (stack->count == 0) stack->matrices[stack->count++] = oc_identity();
    return &stack->matrices[stack->count - 1];
}

void oc_stack_multiply(oc_matrix_stack *stack, oc_mat4 matrix) {
    oc_mat4 *top = oc_stack_top(stack);
    *top = oc_multiply(*top, matrix);
}

oc_status oc_stack_push(oc_matrix_stack *stack) {
    const oc_mat4 *top = oc_stack_top(stack);
    if (stack->count == OC_MAX_STACK_DEPTH) return OC_ERROR_LIMIT;
    stack->matrices[stack->count++] = *top;
    return OC_OK;
}

oc_status oc_stack_pop(oc_matrix_stack *stack) {
    if (stack->count <= 1) return OC_ERROR_ARGUMENT;
    stack->count--;
    return OC_OK;
}
