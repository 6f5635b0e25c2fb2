/* Everything that the stages need to know about a draw. It never changes once it is queued. */
#ifndef OC_PIPELINE_DRAW_STATE_H
#define OC_PIPELINE_DRAW_STATE_H

#include "pipeline/state/bindings.h"
#include "pipeline/state/cluster.h"
#include "pipeline/state/pipeline.h"
#include "pipeline/state/target.h"

/* The guard band, in pixels. Vertices between GUARD_LOW and GUARD_HIGH need no clipping at the
 * sides. With the margins and the widest line it spans under 2^15 pixels, so a difference of two
 * snapped coordinates fits 24 bits.
 *
 * The clipper cuts GUARD_MARGIN further out, so that rounding never makes it cut a vertex that a
 * neighbouring triangle kept. */
enum { GUARD_LOW = -7900, GUARD_HIGH = OC_MAX_IMAGE_SIZE + 7900, GUARD_MARGIN = 16 };

/* An outcode has the OC_OUT_ bits of the frustum, then these. */
enum {
    OUT_SIDES = OC_OUT_LEFT | OC_OUT_RIGHT | OC_OUT_BOTTOM | OC_OUT_TOP,
    FRUSTUM_PLANES = 6,
    OUT_FRUSTUM = (1 << FRUSTUM_PLANES) - 1,
    OUT_USER_PLANE = 1 << FRUSTUM_PLANES,
    OUT_GUARD_BAND = OUT_USER_PLANE << OC_MAX_CLIP_PLANES, /* or has no place on screen: w <= 0 */
    OUT_NOT_FINITE = OUT_GUARD_BAND << 1
};

typedef struct view_state {
    oc_mat4 projection;
    float scale[3], offset[3]; /* window = ndc * scale + offset */
    int plane_count;
    oc_vec4 planes[OC_MAX_CLIP_PLANES];
    unsigned rejecting;    /* outcode bits that reject a primitive if all its corners have one */
    unsigned cutting;      /* bits that send it to the clipper if any corner has one */
    double side_limits[4]; /* where the clipper cuts, in NDC: left, right, bottom, top */
    box scanned;           /* no fragment is made outside it */
    box shown;             /* no fragment is kept outside it */
    float depth_limits[2];
} view_state;

/* Varyings are the values interpolated across a primitive. The colour is the first four. They
 * may be moved four at a time. */
enum { MAX_VARYINGS = (4 + 3 + 3 + 3 + 1 + 1 + 4 * OC_MAX_TEXTURES + 3) / 4 * 4 };

typedef struct texcoord_layout {
    int first;
    int size;        /* 2 for a plain texture, 4 for any other; 0 for a unit that is not used */
    bool projective; /* s, t and r are to be divided by q */
} texcoord_layout;

/* Where each kind of varying starts; 0 if there is none. */
typedef struct varying_layout {
    int count; /* 0 if no fragment needs a colour */
    int secondary_color, fog;
    int normal, position, back; /* for a per-pixel shader */
    texcoord_layout texcoords[OC_MAX_TEXTURES];
} varying_layout;

/* Shared by consecutive draws that differ in no more than `draw` holds. */
typedef struct draw_state {
    oc_pipeline_desc pipeline;
    int shader;
    shader_rate rate;
    view_state view;
    varying_layout varyings;
    bool multisampled; /* coverage is tested at four places in a pixel */
    bool sizes_points; /* by their distance from the eye */
    bool needs_normal, needs_eye;
    unsigned inputs; /* bit n: attribute n is read */
    shader_uniforms uniforms;
    shader_lighting lighting;
    /* For points, lines and polygons. A later draw may add one while threads work on this state, so
     * a stage reads only those that its own draw needs. */
    const struct program *programs[3];
    int unit_count;
    texture_unit units[OC_MAX_TEXTURES]; /* a queued state has room only for those in use */
} draw_state;

static inline size_t draw_state_size(int unit_count) {
    return offsetof(draw_state, units) + unit_count * sizeof(texture_unit);
}

typedef struct draw {
    const draw_state *state;
    const oc_material *materials; /* front, back */
    const bounds *extent;         /* of the whole mesh, or NULL */
    geometry_traits traits;
    oc_mat4 model_view;
    oc_vec4 constants[OC_ATTRIBUTE_COUNT]; /* only the inputs that have no array */
} draw;

/* What a draw_state depends on, beside the bindings and the target. */
typedef struct state_request {
    const pipeline_state *pipeline;
    const oc_material *materials; /* front, back; must outlive the state */
    unsigned projective_units;    /* bit n: the q given to unit n may differ from 1 */
    bool for_trace;               /* every varying is computed */
} state_request;

/* Fills in all but `programs`. The state points into itself, so it cannot be moved. */
void oc_draw_state_init(draw_state *state, const bindings *bound, const render_target *target,
                        const state_request *request);
void oc_view_state_init(view_state *view, const view_binding *bound, const oc_clip_state *clip,
                        box target);

/* The front and back material of a descriptor. */
void oc_draw_materials(const oc_draw_desc *desc, const oc_material *materials[2]);
unsigned oc_draw_projective_units(const oc_draw_desc *desc, const geometry_traits *traits,
                                  int unit_count);
void oc_draw_init(draw *call, const oc_draw_desc *desc, const geometry_traits *traits,
                  const draw_state *state, const oc_material *materials);

#endif
