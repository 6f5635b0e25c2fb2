/* The state that seldom changes, validated once into a pipeline object.
 *
 * A zeroed descriptor draws filled, Gouraud-shaded, depth-tested, opaque triangles. Where a field
 * has an OpenGL counterpart, it follows the OpenGL 1.5 specification. */
#ifndef OUTCODE_PIPELINE_H
#define OUTCODE_PIPELINE_H

#include <outcode/clip.h>
#include <stdbool.h>
#include <stdint.h>

enum { OC_MAX_WIDTH = 255 /* of lines and points, in pixels */ };

/* Shading */

/* The shaders of shaders_cpu/, then NULL. */
OC_API const char *oc_shader_name(int index);

typedef enum oc_normals {
    OC_NORMALS_NORMALIZE,
    OC_NORMALS_RESCALE, /* undo a uniform scale of the model-view matrix */
    OC_NORMALS_AS_GIVEN
} oc_normals;

/* Which terms of the material the vertex colour replaces. */
typedef enum oc_color_use {
    OC_COLOR_AS_AMBIENT_AND_DIFFUSE,
    OC_COLOR_AS_AMBIENT,
    OC_COLOR_AS_DIFFUSE,
    OC_COLOR_AS_SPECULAR,
    OC_COLOR_AS_EMISSION,
    OC_COLOR_UNUSED
} oc_color_use;

typedef struct oc_shading_state {
    const char *shader; /* NULL: "gouraud" */
    oc_normals normals;
    oc_color_use front_color, back_color;
    bool flat;              /* a primitive takes the colour of OpenGL's provoking vertex */
    bool two_sided;         /* back faces take the back material and the reversed normal */
    bool local_viewer;      /* highlights are seen from the eye, not from +z at infinity */
    bool separate_specular; /* highlights, or OC_SECONDARY_COLOR, are added after texturing */
} oc_shading_state;

/* Clipping */

/* What happens at the four sides. The near, far and user planes always cut geometry. */
typedef enum oc_clip_mode {
    OC_CLIP_GUARD_BAND, /* cut only far outside the viewport; scan only inside it */
    OC_CLIP_EXACT,      /* cut at the sides of the frustum */
    OC_CLIP_SCISSOR,    /* scan the whole target, then throw away what is outside the viewport */
    OC_CLIP_OFF         /* geometry spills over the whole target */
} oc_clip_mode;

typedef struct oc_clip_state {
    oc_clip_mode mode;
    oc_line_clipper line_clipper;
    /* OC_OUT_ bits of frustum planes to switch off. Nothing behind the eye is drawn even so. Depth
     * then runs on past 0 or 1: to see beyond the far plane, clear depth to INFINITY. */
    unsigned disabled_planes;
    /* Positions are window x, y and depth already: no matrices, viewport or clip planes apply. */
    bool window_space;
} oc_clip_state;

/* Scan conversion */

typedef enum oc_cull { OC_CULL_NONE, OC_CULL_BACK, OC_CULL_FRONT, OC_CULL_BOTH } oc_cull;
typedef enum oc_polygon_mode { OC_FILL, OC_OUTLINE, OC_CORNERS } oc_polygon_mode;
/* Both choose the same pixels. */
typedef enum oc_rasterizer { OC_RASTERIZER_TILED, OC_RASTERIZER_SCANLINE } oc_rasterizer;
/* DDA and Bresenham join the pixels that hold the two ends, and are never antialiased. */
typedef enum oc_line_raster { OC_LINE_OPENGL, OC_LINE_DDA, OC_LINE_BRESENHAM } oc_line_raster;

typedef struct oc_polygon_state {
    oc_cull cull;
    bool clockwise_front;
    oc_polygon_mode front_mode, back_mode;
    oc_rasterizer rasterizer;
    float offset_factor, offset_units;
    unsigned offset_modes; /* the modes that are offset, as bits 1 << mode; 0: all */
    bool smooth;           /* coverage multiplies alpha; not when multisampling */
    bool stippled;
    uint32_t stipple[32]; /* pixel (x, y) is drawn if bit x % 32 of word y % 32 is set */
} oc_polygon_state;

typedef struct oc_line_state {
    float width; /* 0: 1 */
    oc_line_raster raster;
    bool smooth;
    int stipple_repeat; /* pixels a bit, up to 256; 0: solid */
    uint16_t stipple;   /* lowest bit first */
} oc_line_state;

typedef struct oc_point_state {
    float size; /* 0: 1 */
    bool smooth;
    float attenuation[3];     /* size /= sqrt(a + b d + c d^2) at eye distance d; zeros: none */
    float min_size, max_size; /* bounds on the attenuated size; max_size 0: OC_MAX_WIDTH */
    float fade_size;          /* when multisampling, smaller points get this size and fade */
} oc_point_state;

/* These apply to a target with 4 samples. */
typedef struct oc_multisample_state {
    bool disabled; /* all samples of a pixel are covered if its centre is */
    bool alpha_to_coverage;
    bool alpha_to_one;
    unsigned dropped_samples; /* bit n: sample n is never covered */
} oc_multisample_state;

/* Fragment operations, in the order that they run */

typedef enum oc_fog_mode { OC_FOG_OFF, OC_FOG_LINEAR, OC_FOG_EXP, OC_FOG_EXP2 } oc_fog_mode;

typedef struct oc_fog_state {
    oc_fog_mode mode;
    float color[3];
    float density;       /* EXP and EXP2 */
    float start, end;    /* LINEAR */
    bool use_coordinate; /* distance is OC_FOG_COORDINATE, not |z| in eye space */
    /* |z| is taken at the vertices, as Mesa does. That is too far for what passes the eye. */
    bool at_vertices;
} oc_fog_state;

/* A test passes if (incoming value) OP (stored or reference value). */
typedef enum oc_compare {
    OC_COMPARE_DEFAULT, /* each field says what this means there */
    OC_NEVER,
    OC_LESS,
    OC_EQUAL,
    OC_LESS_EQUAL,
    OC_GREATER,
    OC_NOT_EQUAL,
    OC_GREATER_EQUAL,
    OC_ALWAYS
} oc_compare;

typedef struct oc_alpha_state {
    oc_compare compare; /* default: OC_ALWAYS */
    float reference;
} oc_alpha_state;

typedef enum oc_stencil_op {
    OC_STENCIL_KEEP,
    OC_STENCIL_ZERO,
    OC_STENCIL_REPLACE,
    OC_STENCIL_INCREMENT,
    OC_STENCIL_DECREMENT,
    OC_STENCIL_INVERT,
    OC_STENCIL_INCREMENT_WRAP,
    OC_STENCIL_DECREMENT_WRAP
} oc_stencil_op;

typedef struct oc_stencil_state {
    oc_compare compare; /* reference OP stored; default: OC_ALWAYS */
    uint8_t reference;
    uint8_t ignored_bits; /* not compared */
    uint8_t kept_bits;    /* not written */
    oc_stencil_op fail, depth_fail, pass;
} oc_stencil_state;

/* For no depth test at all, give OC_ALWAYS and read_only. */
typedef struct oc_depth_state {
    oc_compare compare; /* default: OC_LESS */
    bool read_only;
} oc_depth_state;

typedef enum oc_blend_factor {
    OC_FACTOR_DEFAULT, /* one for the source, zero for the destination */
    OC_FACTOR_ZERO,
    OC_FACTOR_ONE,
    OC_FACTOR_SRC_COLOR,
    OC_FACTOR_ONE_MINUS_SRC_COLOR,
    OC_FACTOR_SRC_ALPHA,
    OC_FACTOR_ONE_MINUS_SRC_ALPHA,
    OC_FACTOR_DST_ALPHA,
    OC_FACTOR_ONE_MINUS_DST_ALPHA,
    OC_FACTOR_DST_COLOR,
    OC_FACTOR_ONE_MINUS_DST_COLOR,
    OC_FACTOR_CONSTANT_COLOR,
    OC_FACTOR_ONE_MINUS_CONSTANT_COLOR,
    OC_FACTOR_CONSTANT_ALPHA,
    OC_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
    OC_FACTOR_SRC_ALPHA_SATURATE
} oc_blend_factor;

typedef enum oc_blend_op {
    OC_BLEND_ADD,
    OC_BLEND_SUBTRACT,
    OC_BLEND_REVERSE_SUBTRACT,
    OC_BLEND_MIN,
    OC_BLEND_MAX
} oc_blend_op;

typedef enum oc_logic_op {
    OC_LOGIC_OFF,
    OC_LOGIC_CLEAR,
    OC_LOGIC_AND,
    OC_LOGIC_AND_REVERSE,
    OC_LOGIC_COPY,
    OC_LOGIC_AND_INVERTED,
    OC_LOGIC_NOOP,
    OC_LOGIC_XOR,
    OC_LOGIC_OR,
    OC_LOGIC_NOR,
    OC_LOGIC_EQUIV,
    OC_LOGIC_INVERT,
    OC_LOGIC_OR_REVERSE,
    OC_LOGIC_COPY_INVERTED,
    OC_LOGIC_OR_INVERTED,
    OC_LOGIC_NAND,
    OC_LOGIC_SET
} oc_logic_op;

typedef struct oc_blend_state {
    oc_blend_factor source, destination;
    oc_blend_factor source_alpha, destination_alpha; /* default: the same as for colour */
    oc_blend_op op;
    float constant[4];
    oc_logic_op logic_op;   /* takes the place of blending */
    unsigned kept_channels; /* OC_RED and so on: not written */
} oc_blend_state;

typedef struct oc_pipeline_desc {
    oc_shading_state shading;
    oc_clip_state clip;
    oc_polygon_state polygon;
    oc_line_state line;
    oc_point_state point;
    oc_multisample_state multisample;
    oc_fog_state fog;
    oc_alpha_state alpha;
    oc_stencil_state stencil;
    oc_depth_state depth;
    oc_blend_state blend;
    bool uncounted; /* its draws are left out of oc_stats, as annotations should be */
} oc_pipeline_desc;

typedef struct oc_pipeline oc_pipeline;

/* `desc` may be NULL. */
OC_API oc_status oc_pipeline_create(const oc_pipeline_desc *desc, oc_pipeline **pipeline);
/* Gives a pipeline new state without allocating. Queued draws keep the state they had. */
OC_API oc_status oc_pipeline_update(oc_pipeline *pipeline, const oc_pipeline_desc *desc);
/* Safe while draws with it are queued. */
OC_API void oc_pipeline_destroy(oc_pipeline *pipeline);

#endif
