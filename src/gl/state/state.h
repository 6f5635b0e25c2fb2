/* The state variables of chapter 6 that are plain values, and the tables that describe them. */
#ifndef GL_STATE_H
#define GL_STATE_H

#include "gl/objects.h"

enum {
    UNIT_COUNT = OC_MAX_TEXTURES,
    KIND_COUNT = OC_TEXTURE_CUBE + 1, /* of oc_texture_kind */
    MAP_COUNT = 9,                    /* evaluator maps of each dimension */
    MAX_ATTRIB_DEPTH = 16
};

/* Vertex attributes: those of the pipeline, then two of OpenGL's own. */
enum { EDGE_FLAG = OC_ATTRIBUTE_COUNT, COLOR_INDEX, ATTRIBUTE_COUNT };

enum { FRONT, BACK, SIDE_COUNT };

enum { NO_SPOT = 180 }; /* as a cutoff */

typedef struct gl_light {
    float ambient[4], diffuse[4], specular[4];
    float position[4], spot_direction[3]; /* in eye space */
    float spot_exponent, spot_cutoff;
    float attenuation[3];
} gl_light;

typedef struct gl_material {
    float ambient[4], diffuse[4], specular[4], emission[4];
    float shininess;
    float color_indexes[3];
} gl_material;

typedef struct gl_texgen {
    GLenum mode;
    float object_plane[4], eye_plane[4];
} gl_texgen;

typedef struct gl_combiner {
    GLenum function, sources[3], operands[3];
    float scale;
} gl_combiner;

typedef struct gl_environment {
    GLenum mode;
    float color[4];
    gl_combiner rgb, alpha;
    float lod_bias;
} gl_environment;

typedef struct gl_unit {
    bool enabled[KIND_COUNT];
    bool generated[4];
    gl_texgen texgen[4];
    gl_environment environment;
} gl_unit;

typedef struct gl_raster_position {
    float window[4], distance;
    float color[4], secondary_color[4], index;
    oc_vec4 texcoords[UNIT_COUNT];
    bool valid;
} gl_raster_position;

typedef struct gl_pixel_store {
    bool swap_bytes, lsb_first;
    int row_length, image_height, skip_pixels, skip_rows, skip_images, alignment;
} gl_pixel_store;

typedef struct gl_transfer {
    bool map_color, map_stencil;
    int index_shift, index_offset;
    float scale[4], bias[4], depth_scale, depth_bias;
} gl_transfer;

typedef struct gl_state {
    oc_vec4 current[ATTRIBUTE_COUNT];
    gl_raster_position raster;
    struct {
        GLenum matrix_mode;
        bool normalize, rescale_normal;
        bool plane_enabled[OC_MAX_CLIP_PLANES];
        oc_vec4 planes[OC_MAX_CLIP_PLANES]; /* in eye space */
    } transform;
    oc_rect viewport;
    float depth_range[2];
    struct {
        bool enabled, local_viewer, two_sided, color_material;
        GLenum shade_model, color_control, color_face, color_term;
        float ambient[4];
        bool light_enabled[OC_MAX_LIGHTS];
        gl_light lights[OC_MAX_LIGHTS];
        gl_material materials[SIDE_COUNT];
    } lighting;
    struct {
        bool smooth;
        float size, min_size, max_size, fade_size, attenuation[3];
    } point;
    struct {
        bool smooth, stippled;
        float width;
        int stipple, stipple_repeat;
    } line;
    struct {
        bool cull, smooth, stippled;
        bool offset[3]; /* by oc_polygon_mode */
        GLenum cull_face, front_face, modes[SIDE_COUNT];
        float offset_factor, offset_units;
        uint32_t stipple[32]; /* as in oc_polygon_state */
    } polygon;
    struct {
        bool enabled, alpha_to_coverage, alpha_to_one, coverage, invert;
        float value;
    } multisample;
    gl_pixel_store pack, unpack;
    gl_transfer transfer;
    float zoom[2];
    int active_unit;
    gl_unit units[UNIT_COUNT];
    struct {
        bool enabled, color_sum;
        GLenum mode, source;
        float color[4], density, start, end, index;
    } fog;
    struct {
        bool test;
        oc_rect box;
    } scissor;
    struct {
        bool test;
        GLenum function;
        float reference;
    } alpha;
    struct {
        bool test;
        GLenum function, fail, depth_fail, pass;
        int reference, value_mask, write_mask, clear;
    } stencil;
    struct {
        bool test, write;
        GLenum function;
        float clear;
    } depth;
    struct {
        bool enabled;
        GLenum source, destination, source_alpha, destination_alpha, equation;
        float color[4];
    } blend;
    struct {
        bool dither, logic, index_logic, write[4];
        GLenum logic_op;
        int index_mask;
        float clear[4], clear_index, clear_accum[4];
    } color;
    struct {
        bool enabled[2][MAP_COUNT], auto_normal; /* the 1D maps, then the 2D */
        float grid1_domain[2], grid2_domain[4];
        int grid1_segments, grid2_segments[2];
    } evaluator;
    struct {
        GLenum perspective, point, line, polygon, fog, mipmap, compression;
    } hint;
    int list_base;
} gl_state;

void gl_state_init(gl_state *state);

/* The argument of a command such as glLightfv or glFogi, whatever its type. */
typedef struct gl_values {
    double v[4];
    int count;
    bool integer;
} gl_values;

/* The result of a query, before it takes the type that the client asked for. */
typedef struct gl_answer {
    double v[16];
    int count;
    bool normalized; /* as integers, -1 to 1 spans their whole range */
} gl_answer;

static inline gl_answer answer_number(double value) {
    return (gl_answer){.v = {value}, .count = 1};
}

gl_answer gl_answer_floats(const float *values, int count);
/* Reports GL_INVALID_ENUM, and answers nothing. */
gl_answer gl_no_answer(gl_context *gl);
/* False unless `name` is a value that depends only on the implementation. */
bool gl_query_limit(GLenum name, gl_answer *answer);

typedef enum gl_field_type {
    AS_BOOL,
    AS_INT,
    AS_ENUM,
    AS_FLOAT,
    AS_COLOR,  /* floats that integers give on the scale of -1 to 1 */
    AS_CLAMPED /* the same, kept within 0 to 1 */
} gl_field_type;

/* A member of some structure that clients set and query by name. Tables end with a zeroed row. */
typedef struct gl_field {
    GLenum name;
    gl_field_type type;
    size_t offset, size;
    float low, high;          /* what numbers may be; both 0: anything */
    const gl_choice *choices; /* what an enumerator may be */
} gl_field;

#define MEMBER(structure, member)                                                                  \
    .offset = offsetof(structure, member), .size = sizeof(((structure *)0)->member)
#define NOT_NEGATIVE .high = INFINITY

const gl_field *gl_find_field(const gl_field *fields, GLenum name);
/* Both report the error if `field` is NULL or the values do not suit it. */
bool gl_set_field(gl_context *gl, const gl_field *field, void *structure, const gl_values *values);
gl_answer gl_get_field(gl_context *gl, const gl_field *field, const void *structure);

/* The command that sets a variable, given its name. */
typedef enum gl_setter {
    BY_OWN_COMMAND,
    BY_ENABLE,
    BY_FOG,
    BY_HINT,
    BY_LIGHT_MODEL,
    BY_PIXEL_STORE,
    BY_PIXEL_TRANSFER,
    BY_POINT_PARAMETER
} gl_setter;

/* A member of gl_state. One within units[0] stands for that of each texture unit. */
typedef struct gl_variable {
    GLbitfield groups; /* of glPushAttrib */
    gl_setter setter;
    unsigned dirty; /* what glEnable disturbs */
    gl_field field;
} gl_variable;

extern const gl_variable gl_variables[];
extern const int gl_variable_count;

static inline bool is_per_unit(const gl_variable *variable) {
    return variable->field.offset - offsetof(gl_state, units) < sizeof(gl_unit);
}

const gl_variable *gl_find_variable(GLenum name);
/* What the variable's offset counts from, given the active texture unit. */
char *gl_variable_base(gl_state *state, const gl_variable *variable);
void gl_set_variable(gl_context *gl, gl_setter setter, GLenum name, const gl_values *values);

/* Drops what the server and client attribute stacks hold. */
void gl_free_attribute_stacks(gl_context *gl);

#endif
