/* 4x4 matrices and matrix stacks. Angles are in degrees. */
#ifndef OUTCODE_MATRIX_H
#define OUTCODE_MATRIX_H

#include <outcode/status.h>
#include <stdbool.h>

typedef struct oc_vec3 {
    float x, y, z;
} oc_vec3;

typedef struct oc_vec4 {
    float x, y, z, w;
} oc_vec4;

/* Column-major, as in OpenGL: row r of column c is m[4 * c + r]. */
typedef struct oc_mat4 {
    float m[16];
} oc_mat4;

OC_API oc_mat4 oc_identity(void);
OC_API oc_mat4 oc_translation(oc_vec3 offset);
OC_API oc_mat4 oc_scaling(oc_vec3 factors);
/* Counter-clockwise as seen from the tip of `axis`. A zero axis gives the identity. */
OC_API oc_mat4 oc_rotation(float degrees, oc_vec3 axis);
OC_API oc_mat4 oc_look_at(oc_vec3 eye, oc_vec3 target, oc_vec3 up);
OC_API oc_mat4 oc_frustum(float left, float right, float bottom, float top, float z_near,
                          float z_far);
OC_API oc_mat4 oc_perspective(float vertical_degrees, float aspect, float z_near, float z_far);
OC_API oc_mat4 oc_ortho(float left, float right, float bottom, float top, float z_near,
                        float z_far);

/* a * b: the transform that applies b first. */
OC_API oc_mat4 oc_multiply(oc_mat4 a, oc_mat4 b);
OC_API oc_vec4 oc_transform(oc_mat4 matrix, oc_vec4 point);
/* False, with *inverse unchanged, if the matrix is singular. */
OC_API bool oc_invert(oc_mat4 matrix, oc_mat4 *inverse);

enum { OC_MAX_STACK_DEPTH = 64 };

/* Zeroed, a stack holds the identity alone. */
typedef struct oc_matrix_stack {
    oc_mat4 matrices[OC_MAX_STACK_DEPTH];
    int count;
} oc_matrix_stack;

/* The current matrix, to read or assign. */
OC_API oc_mat4 *oc_stack_top(oc_matrix_stack *stack);
/* top = top * matrix */
OC_API void oc_stack_multiply(oc_matrix_stack *stack, oc_mat4 matrix);
/* OC_ERROR_LIMIT if the stack is full. */
OC_API oc_status oc_stack_push(oc_matrix_stack *stack);
/* OC_ERROR_ARGUMENT if nothing was pushed. */
OC_API oc_status oc_stack_pop(oc_matrix_stack *stack);

#endif
