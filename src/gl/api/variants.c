/* The entry points of variants.def. Each brings its arguments to one form, and passes them on. */
#include "gl/vertex/immediate.h"

/* Vertices and their attributes */

static inline void put_unit_texcoord(gl_context *gl, GLenum unit, oc_vec4 value) {
    if (unit - GL_TEXTURE0 < UNIT_COUNT)
        put_attribute(gl, OC_TEXCOORD + (unit - GL_TEXTURE0), value);
    else
        submit_Error(gl, GL_INVALID_ENUM);
}

#define put_normal(gl, value) put_attribute(gl, OC_NORMAL, value)
#define put_color(gl, value) put_attribute(gl, OC_COLOR, value)
#define put_secondary_color(gl, value) put_attribute(gl, OC_SECONDARY_COLOR, value)
#define put_index(gl, value) put_attribute(gl, COLOR_INDEX, value)
#define put_fog_coordinate(gl, value) put_attribute(gl, OC_FOG_COORDINATE, value)
#define put_edge_flag(gl, value) put_attribute(gl, EDGE_FLAG, value)
#define put_texcoord(gl, value) put_attribute(gl, OC_TEXCOORD, value)
#define put_raster_position submit_RasterPos
#define put_window_position submit_WindowPos
#define put_curve_coordinate(gl, value) submit_EvalCoord(gl, 1, (value).x, 0)
#define put_surface_coordinate(gl, value) submit_EvalCoord(gl, 2, (value).x, (value).y)

/* Table 2.9, in the same arithmetic as for arrays. */
#define NORMALIZED(n)                                                                              \
    (float)_Generic((n), GLfloat                                                                   \
                    : (n), GLdouble                                                                \
                    : (n), GLbyte                                                                  \
                    : normalized(n, SIGNED_NUMBER, 8), GLubyte                                     \
                    : normalized(n, UNSIGNED_NUMBER, 8), GLshort                                   \
                    : normalized(n, SIGNED_NUMBER, 16), GLushort                                   \
                    : normalized(n, UNSIGNED_NUMBER, 16), GLint                                    \
                    : normalized(n, SIGNED_NUMBER, 32), GLuint                                     \
                    : normalized(n, UNSIGNED_NUMBER, 32))

/* Whether each sink takes integers as fractions of their range. */
enum {
    scales_normal = true,
    scales_color = true,
    scales_secondary_color = true,
    scales_vertex = false,
    scales_index = false,
    scales_fog_coordinate = false,
    scales_edge_flag = false,
    scales_texcoord = false,
    scales_unit_texcoord = false,
    scales_raster_position = false,
    scales_window_position = false,
    scales_curve_coordinate = false,
    scales_surface_coordinate = false
};

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#define NUMBERS_1(type) type x
#define NUMBERS_2(type) type x, type y
#define NUMBERS_3(type) type x, type y, type z
#define NUMBERS_4(type) type x, type y, type z, type w
#define NAMES_1 x
#define NAMES_2 x, y
#define NAMES_3 x, y, z
#define NAMES_4 x, y, z, w

/* The vector of the first `count` numbers in the array v, completed from (0, 0, 0, 1). */
#define COMPONENT(index, count, sink, otherwise) \
    ((index) >= (count) ? (otherwise) \
     : scales_##sink    ? NORMALIZED(v[(index) % (count)]) \
                        : (float)v[(index) % (count)])
#define VALUE(count, sink) \
    ((oc_vec4){COMPONENT(0, count, sink, 0), COMPONENT(1, count, sink, 0), \
               COMPONENT(2, count, sink, 0), COMPONENT(3, count, sink, 1)})

#define VECTOR(name, suffix, count, type, sink) \
    void gl##name##v##suffix(const type *v) { \
        if (gl_current) put_##sink(gl_current, VALUE(count, sink)); \
    } \
    void gl##name##suffix(NUMBERS_##count(type)) { \
        const type v[] = {NAMES_##count}; \
        if (gl_current) put_##sink(gl_current, VALUE(count, sink)); \
    }

#define UNIT_VECTOR(name, suffix, count, type, sink) \
    void gl##name##v##suffix(GLenum unit, const type *v) { \
        if (gl_current) put_##sink(gl_current, unit, VALUE(count, sink)); \
    } \
    void gl##name##suffix(GLenum unit, NUMBERS_##count(type)) { \
        const type v[] = {NAMES_##count}; \
        if (gl_current) put_##sink(gl_current, unit, VALUE(count, sink)); \
    }

#define RECT(name, type) \
    void gl##name(type x1, type y1, type x2, type y2) { \
        if (gl_current) submit_Rect(gl_current, x1, y1, x2, y2); \
    } \
    void gl##name##v(const type *v1, const type *v2) { \
        gl##name(v1[0], v1[1], v2[0], v2[1]); \
    }

#define MATRIX(name, suffix, type, command, transposed) \
    void gl##name##suffix(const type *m) { \
        if (!gl_current || !m) return; \
        oc_mat4 matrix; \
        for (int i = 0; i < 16; i++) matrix.m[i] = m[(transposed) ? i % 4 * 4 + i / 4 : i]; \
        submit_##command(gl_current, matrix); \
    }
// clang-format on

/* Parameters */

/* How many numbers the v form of a setter reads. No name has two counts. */
static int parameter_count(GLenum pname) {
    switch (pname) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_OBJECT_PLANE:
    case GL_EYE_PLANE:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_BORDER_COLOR: return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION: return 3;
    default: return 1;
    }
}

/* A single number for a parameter that has several is an error. But Mesa pads it with zeros for
 * materials and in lists, and programs rely on that. */
static gl_values padded(gl_values values, GLenum pname, bool is_material) {
    if (is_material || gl_current->compiling) values.count = parameter_count(pname);
    return values;
}

// clang-format off
#define READ_VALUES(values, numbers, number_count) \
    gl_values values = {.count = (number_count), .integer = _Generic(*(numbers), GLint: true, default: false)}; \
    for (int i = 0; i < values.count; i++) values.v[i] = (numbers)[i]

#define SETTER(name, letter, suffix, type) \
    void gl##name##letter##suffix(GLenum pname, type param) { \
        READ_VALUES(values, &param, 1); \
        if (gl_current) submit_##name(gl_current, pname, padded(values, pname, false)); \
    } \
    void gl##name##letter##v##suffix(GLenum pname, const type *params) { \
        READ_VALUES(values, params, parameter_count(pname)); \
        if (gl_current) submit_##name(gl_current, pname, values); \
    }

#define TARGET_SETTER(name, letter, suffix, type) \
    void gl##name##letter##suffix(GLenum target, GLenum pname, type param) { \
        READ_VALUES(values, &param, 1); \
        if (gl_current) submit_##name(gl_current, target, pname, padded(values, pname, OP_##name == OP_Material)); \
    } \
    void gl##name##letter##v##suffix(GLenum target, GLenum pname, const type *params) { \
        READ_VALUES(values, params, parameter_count(pname)); \
        if (gl_current) submit_##name(gl_current, target, pname, values); \
    }
// clang-format on

/* Queries (6.1.2) */

static GLint as_GLint(double value, bool is_normalized) {
    return nearest_int(is_normalized ? denormalized(value, SIGNED_NUMBER, 32) : value);
}

#define as_GLuint(value, is_normalized) (GLuint) clamp(value, 0, UINT_MAX)
#define as_GLboolean(value, is_normalized) ((value) != 0)
#define as_GLfloat(value, is_normalized) (value)
#define as_GLdouble(value, is_normalized) (value)

// clang-format off
#define ANSWER(type, query) \
    if (!gl_current || !gl_enter(gl_current, KEEPS_BATCH)) return; \
    gl_answer answer = query; \
    for (int i = 0; params && i < answer.count; i++) \
        params[i] = as_##type(answer.v[i], answer.normalized)

#define GETTER(name, type) \
    void gl##name(GLenum pname, type *params) { \
        ANSWER(type, query_State(gl_current, pname)); \
    }

#define TARGET_GETTER(name, letters, suffix, type) \
    void glGet##name##letters##v##suffix(GLenum target, GLenum pname, type *params) { \
        ANSWER(type, query_##name(gl_current, target, pname)); \
    }
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

#include "gl/api/variants.def"
