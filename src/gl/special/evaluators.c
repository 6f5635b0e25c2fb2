/* Evaluators (5.1): Bézier curves and surfaces that stand in for vertices. */
#include "gl/context.h"
#include "gl/vertex/array_reads.h"

/* In the order of their names, from GL_MAP1_COLOR_4. Of two that give one attribute, the later
 * wins. */
static const struct {
    int attribute, size;
    oc_vec4 initial;
} kinds[MAP_COUNT] = {
    {OC_COLOR, 4, {1, 1, 1, 1}},    {COLOR_INDEX, 1, {1, 0, 0, 1}}, {OC_NORMAL, 3, {0, 0, 1, 1}},
    {OC_TEXCOORD, 1, {0, 0, 0, 1}}, {OC_TEXCOORD, 2, {0, 0, 0, 1}}, {OC_TEXCOORD, 3, {0, 0, 0, 1}},
    {OC_TEXCOORD, 4, {0, 0, 0, 1}}, {OC_POSITION, 3, {0, 0, 0, 1}}, {OC_POSITION, 4, {0, 0, 0, 1}},
};

static const GLenum first_names[] = {GL_MAP1_COLOR_4, GL_MAP2_COLOR_4};

typedef struct control_points {
    GLenum type;
    const void *data;
    int strides[2];
} control_points;

static GLenum map_error(unsigned index, const gl_map_shape *shape, const control_points *given) {
    if (index >= MAP_COUNT) return GL_INVALID_ENUM;
    for (int axis = 0; axis < 2; axis++)
        if (shape->domain[axis][0] == shape->domain[axis][1] || shape->order[axis] < 1 ||
            shape->order[axis] > MAX_EVAL_ORDER || given->strides[axis] < kinds[index].size)
            return GL_INVALID_VALUE;
    return given->data ? GL_NO_ERROR : GL_INVALID_VALUE;
}

static void give_map(gl_context *gl, int dimensions, GLenum target, gl_map_shape shape,
                     control_points given) {
    unsigned index = target - first_names[dimensions - 1];
    GLenum error = map_error(index, &shape, &given);
    if (error) {
        submit_Error(gl, error);
        return;
    }
    int count = shape.order[0] * shape.order[1];
    oc_vec4 *points = gl_argument_memory(gl, count * sizeof *points);
    if (!points) return;
    gl_array array = {.size = kinds[index].size, .type = gl_find_type(given.type)};
    for (int i = 0; i < count; i++) {
        size_t place = (size_t)(i / shape.order[1]) * given.strides[0] +
                       (size_t)(i % shape.order[1]) * given.strides[1];
        points[i] = read_element(&array, (const uint8_t *)given.data + place * array.type->size);
    }
    submit_SetMap(gl, dimensions, (int)index, shape, points);
}

void exec_Map1f(gl_context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
                const GLfloat *points) {
    give_map(gl, 1, target, (gl_map_shape){{order, 1}, {{u1, u2}, {0, 1}}},
             (control_points){GL_FLOAT, points, {stride, stride}});
}

void exec_Map1d(gl_context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint stride, GLint order,
                const GLdouble *points) {
    give_map(gl, 1, target, (gl_map_shape){{order, 1}, {{u1, u2}, {0, 1}}},
             (control_points){GL_DOUBLE, points, {stride, stride}});
}

void exec_Map2f(gl_context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder,
                GLfloat v1, GLfloat v2, GLint vstride, GLint vorder, const GLfloat *points) {
    give_map(gl, 2, target, (gl_map_shape){{uorder, vorder}, {{u1, u2}, {v1, v2}}},
             (control_points){GL_FLOAT, points, {ustride, vstride}});
}

void exec_Map2d(gl_context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
                GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
                const GLdouble *points) {
    give_map(gl, 2, target, (gl_map_shape){{uorder, vorder}, {{u1, u2}, {v1, v2}}},
             (control_points){GL_DOUBLE, points, {ustride, vstride}});
}

void exec_SetMap(gl_context *gl, int dimensions, int index, gl_map_shape shape,
                 const oc_vec4 *points) {
    gl_map *map = &gl->maps[dimensions - 1][index];
    size_t size = shape.order[0] * shape.order[1] * sizeof *points;
    if (!valid_operation(gl, gl->state.active_unit == 0) ||
        !enough_memory(gl, gl_reserve(&map->points, size)))
        return;
    memcpy(map->points.data, points, size);
    map->shape = shape;
}

static const oc_vec4 *points_of(const gl_map *map, int index) {
    return map->points.data ? map->points.data : &kinds[index].initial;
}

enum { MAX_MAP_VALUES = 4 * MAX_EVAL_ORDER * MAX_EVAL_ORDER };

/* Returns how many values there are. */
static int query_map(gl_context *gl, GLenum target, GLenum query, float values[MAX_MAP_VALUES]) {
    int dimensions = target >= GL_MAP2_COLOR_4 ? 2 : 1;
    unsigned index = target - first_names[dimensions - 1];
    if (!valid_enum(gl, index < MAP_COUNT && query >= GL_COEFF && query <= GL_DOMAIN)) return 0;
    const gl_map *map = &gl->maps[dimensions - 1][index];
    if (query == GL_DOMAIN) {
        memcpy(values, map->shape.domain, sizeof map->shape.domain);
        return 2 * dimensions;
    }
    if (query == GL_ORDER) {
        for (int axis = 0; axis < 2; axis++) values[axis] = map->shape.order[axis];
        return dimensions;
    }
    int size = kinds[index].size;
    int count = map->shape.order[0] * map->shape.order[1];
    for (int i = 0; i < count; i++)
        memcpy(values + i * size, points_of(map, (int)index) + i, size * sizeof *values);
    return count * size;
}

void exec_GetMapdv(gl_context *gl, GLenum target, GLenum query, GLdouble *v) {
    float values[MAX_MAP_VALUES];
    for (int i = query_map(gl, target, query, values); i-- > 0;) v[i] = values[i];
}

void exec_GetMapfv(gl_context *gl, GLenum target, GLenum query, GLfloat *v) {
    query_map(gl, target, query, v);
}

void exec_GetMapiv(gl_context *gl, GLenum target, GLenum query, GLint *v) {
    float values[MAX_MAP_VALUES];
    for (int i = query_map(gl, target, query, values); i-- > 0;) v[i] = nearest_int(values[i]);
}

/* The Bernstein polynomials of one axis at a parameter, and their derivatives. */
typedef struct basis {
    double weights[MAX_EVAL_ORDER], slopes[MAX_EVAL_ORDER];
} basis;

static void find_basis(const gl_map_shape *shape, int axis, double parameter, basis *found) {
    double length = (double)shape->domain[axis][1] - shape->domain[axis][0];
    double t = (parameter - shape->domain[axis][0]) / length;
    found->weights[0] = 1;
    found->slopes[0] = 0;
    for (int degree = 1; degree < shape->order[axis]; degree++)
        for (int i = degree; i >= 0; i--) {
            double left = i > 0 ? found->weights[i - 1] : 0;
            double right = i < degree ? found->weights[i] : 0;
            found->weights[i] = t * left + (1 - t) * right;
            found->slopes[i] = degree * (left - right) / length;
        }
}

static void weigh(const gl_map *map, int index, const double *along_u, const double *along_v,
                  double sum[4]) {
    const oc_vec4 *point = points_of(map, index);
    memset(sum, 0, 4 * sizeof *sum);
    for (int i = 0; i < map->shape.order[0]; i++)
        for (int j = 0; j < map->shape.order[1]; j++, point++) {
            double weight = along_u[i] * along_v[j];
            sum[0] += weight * point->x;
            sum[1] += weight * point->y;
            sum[2] += weight * point->z;
            sum[3] += weight * point->w;
        }
}

/* The derivatives of a rational surface p / w lie along p' w - p w'. */
static oc_vec4 surface_normal(const gl_map *map, int index, const basis bases[2],
                              const double p[4]) {
    double du[4];
    double dv[4];
    weigh(map, index, bases[0].slopes, bases[1].weights, du);
    weigh(map, index, bases[0].weights, bases[1].slopes, dv);
    for (int i = 0; kinds[index].size == 4 && i < 3; i++) {
        du[i] = du[i] * p[3] - p[i] * du[3];
        dv[i] = dv[i] * p[3] - p[i] * dv[3];
    }
    double x = du[1] * dv[2] - du[2] * dv[1];
    double y = du[2] * dv[0] - du[0] * dv[2];
    double z = du[0] * dv[1] - du[1] * dv[0];
    double length = fmax(sqrt(x * x + y * y + z * z), DBL_MIN);
    return (oc_vec4){x / length, y / length, z / length, 1};
}

/* Returns the attributes that the enabled maps give. */
static unsigned evaluate(const gl_context *gl, int dimensions, float u, float v, oc_vec4 *values) {
    unsigned given = 0;
    for (int index = MAP_COUNT - 1; index >= 0; index--) {
        int attribute = kinds[index].attribute;
        if (!gl->state.evaluator.enabled[dimensions - 1][index] || given & 1U << attribute)
            continue;
        const gl_map *map = &gl->maps[dimensions - 1][index];
        basis bases[2];
        double sum[4];
        find_basis(&map->shape, 0, u, &bases[0]);
        find_basis(&map->shape, 1, v, &bases[1]);
        weigh(map, index, bases[0].weights, bases[1].weights, sum);
        values[attribute] = (oc_vec4){sum[0], sum[1], sum[2], kinds[index].size == 4 ? sum[3] : 1};
        given |= 1U << attribute;
        if (attribute != OC_POSITION || dimensions == 1 || !gl->state.evaluator.auto_normal)
            continue;
        values[OC_NORMAL] = surface_normal(map, index, bases, sum);
        given |= 1U << OC_NORMAL;
    }
    return given;
}

/* Evaluated attributes serve the one vertex, and leave the current values as they were. */
void exec_EvalCoord(gl_context *gl, int dimensions, float u, float v) {
    oc_vec4 values[ATTRIBUTE_COUNT];
    oc_vec4 before[ATTRIBUTE_COUNT];
    unsigned given = evaluate(gl, dimensions, u, v, values);
    if (!(given & 1U << OC_POSITION)) return;
    given &= ~(1U << OC_POSITION);
    FOR_EACH_BIT (attribute, given) {
        before[attribute] = gl->state.current[attribute];
        exec_Attribute(gl, (int)attribute, values[attribute]);
    }
    exec_Vertex(gl, values[OC_POSITION]);
    FOR_EACH_BIT (attribute, given) exec_Attribute(gl, (int)attribute, before[attribute]);
}
