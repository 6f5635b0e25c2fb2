/* OpenGL's state as an oc_pipeline_desc. What is switched off stays zero, so that equal behaviour
 * gives equal descriptors. */
#include "gl/context.h"

static oc_color_use color_use(const gl_state *state, GLenum other_face) {
    if (!state->lighting.color_material || state->lighting.color_face == other_face)
        return OC_COLOR_UNUSED;
    return gl_choose(gl_color_terms, state->lighting.color_term);
}

static void describe_shading(const gl_state *state, oc_shading_state *shading) {
    shading->shader = state->lighting.enabled ? "gouraud" : "unlit";
    shading->flat = state->lighting.shade_model == GL_FLAT;
    shading->normals = state->transform.normalize        ? OC_NORMALS_NORMALIZE
                       : state->transform.rescale_normal ? OC_NORMALS_RESCALE
                                                         : OC_NORMALS_AS_GIVEN;
    shading->separate_specular = state->fog.color_sum;
    if (!state->lighting.enabled) return;
    shading->front_color = color_use(state, GL_BACK);
    shading->back_color = color_use(state, GL_FRONT);
    shading->two_sided = state->lighting.two_sided;
    shading->local_viewer = state->lighting.local_viewer;
    shading->separate_specular = state->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR;
}

/* The pipeline takes only finite numbers. */
static float finite_float(float value) {
    return isnan(value) ? 0 : clamp(value, -FLT_MAX, FLT_MAX);
}

static void describe_polygons(const gl_state *state, oc_polygon_state *polygon) {
    if (state->polygon.cull) polygon->cull = gl_choose(gl_faces, state->polygon.cull_face);
    polygon->clockwise_front = state->polygon.front_face == GL_CW;
    polygon->front_mode = gl_choose(gl_polygon_modes, state->polygon.modes[FRONT]);
    polygon->back_mode = gl_choose(gl_polygon_modes, state->polygon.modes[BACK]);
    for (int mode = OC_FILL; mode <= OC_CORNERS; mode++)
        polygon->offset_modes |= (unsigned)state->polygon.offset[mode] << mode;
    if (polygon->offset_modes) {
        polygon->offset_factor = finite_float(state->polygon.offset_factor);
        polygon->offset_units = finite_float(state->polygon.offset_units);
    }
    polygon->smooth = state->polygon.smooth;
    polygon->stippled = state->polygon.stippled;
    if (polygon->stippled)
        memcpy(polygon->stipple, state->polygon.stipple, sizeof polygon->stipple);
}

static void describe_lines(const gl_state *state, oc_line_state *line) {
    line->width = fminf(state->line.width, OC_MAX_WIDTH);
    line->smooth = state->line.smooth;
    if (!state->line.stippled) return;
    line->stipple_repeat = state->line.stipple_repeat;
    line->stipple = state->line.stipple;
}

static void describe_points(const gl_state *state, oc_point_state *point) {
    const float *attenuation = state->point.attenuation;
    /* Zero would mean the default. */
    float largest = clamp(state->point.max_size, FLT_MIN, OC_MAX_WIDTH);
    float smallest = fminf(state->point.min_size, largest);
    point->smooth = state->point.smooth;
    point->fade_size = fminf(state->point.fade_size, OC_MAX_WIDTH);
    if (attenuation[0] == 1 && attenuation[1] == 0 && attenuation[2] == 0) {
        point->size = clamp(state->point.size, smallest, largest);
        return;
    }
    point->size = fminf(state->point.size, OC_MAX_WIDTH);
    point->min_size = smallest;
    point->max_size = largest;
    /* A size above the limit may shrink to within it, so the excess moves into the attenuation. */
    float share = point->size / state->point.size;
    for (int i = 0; i < 3; i++)
        point->attenuation[i] = finite_float(attenuation[i] * share * share);
}

static void describe_multisampling(const gl_state *state, oc_multisample_state *multisample) {
    multisample->disabled = !state->multisample.enabled;
    if (multisample->disabled) return;
    multisample->alpha_to_coverage = state->multisample.alpha_to_coverage;
    multisample->alpha_to_one = state->multisample.alpha_to_one;
    if (!state->multisample.coverage) return;
    unsigned all = (1U << SAMPLE_COUNT) - 1;
    unsigned covered = (1U << nearest_int(state->multisample.value * SAMPLE_COUNT)) - 1;
    multisample->dropped_samples = state->multisample.invert ? covered : all & ~covered;
}

static void describe_fog(const gl_state *state, oc_fog_state *fog) {
    if (!state->fog.enabled) return;
    fog->mode = gl_choose(gl_fog_modes, state->fog.mode);
    memcpy(fog->color, state->fog.color, sizeof fog->color);
    fog->density = finite_float(state->fog.density);
    fog->start = finite_float(state->fog.start);
    fog->end = finite_float(state->fog.end);
    fog->use_coordinate = state->fog.source == GL_FOG_COORD;
    fog->at_vertices = true;
}

/* A test of a buffer that is not there always passes. */
static void describe_tests(const gl_state *state, const gl_surfaces *target,
                           oc_pipeline_desc *desc) {
    if (state->alpha.test) {
        desc->alpha.compare = gl_choose(gl_comparisons, state->alpha.function);
        desc->alpha.reference = state->alpha.reference;
    }
    if (state->stencil.test && target->images[STENCIL]) {
        desc->stencil.compare = gl_choose(gl_comparisons, state->stencil.function);
        desc->stencil.reference = state->stencil.reference;
        desc->stencil.ignored_bits = ~state->stencil.value_mask;
        desc->stencil.kept_bits = ~state->stencil.write_mask;
        desc->stencil.fail = gl_choose(gl_stencil_ops, state->stencil.fail);
        desc->stencil.depth_fail = gl_choose(gl_stencil_ops, state->stencil.depth_fail);
        desc->stencil.pass = gl_choose(gl_stencil_ops, state->stencil.pass);
    }
    bool depth_test = state->depth.test && target->images[DEPTH];
    desc->depth.compare = depth_test ? gl_choose(gl_comparisons, state->depth.function) : OC_ALWAYS;
    desc->depth.read_only = !depth_test || !state->depth.write;
}

static void describe_blending(const gl_state *state, oc_blend_state *blend) {
    /* Both lists of logic operations are in the order of their truth tables. */
    if (state->color.logic) {
        blend->logic_op = OC_LOGIC_CLEAR + (state->color.logic_op - GL_CLEAR);
    } else if (state->blend.enabled) {
        blend->source = gl_choose(gl_blend_factors, state->blend.source);
        blend->destination = gl_choose(gl_blend_factors, state->blend.destination);
        blend->source_alpha = gl_choose(gl_blend_factors, state->blend.source_alpha);
        blend->destination_alpha = gl_choose(gl_blend_factors, state->blend.destination_alpha);
        blend->op = gl_choose(gl_blend_equations, state->blend.equation);
        memcpy(blend->constant, state->blend.color, sizeof blend->constant);
    }
}

static oc_blend_factor with_opaque_destination(oc_blend_factor factor) {
    if (factor == OC_FACTOR_DST_ALPHA) return OC_FACTOR_ONE;
    bool vanishes =
        factor == OC_FACTOR_ONE_MINUS_DST_ALPHA || factor == OC_FACTOR_SRC_ALPHA_SATURATE;
    return vanishes ? OC_FACTOR_ZERO : factor;
}

/* A mask would keep the pipeline off its fastest paths, so the fourth byte of an RGB image is left
 * to hold anything. */
static void describe_channels(const gl_context *gl, oc_blend_state *blend) {
    const gl_image *image = gl->backend.target.images[COLOR];
    blend->kept_channels = gl_masked_channels(gl) | gl_absent_channels(gl);
    if (!image || image->base->name != GL_RGB) return;
    if (blend->kept_channels == OC_ALPHA) blend->kept_channels = 0;
    blend->source = with_opaque_destination(blend->source);
    blend->destination = with_opaque_destination(blend->destination);
}

/* Each fragment is a point on a pixel's centre, with the data of the raster position. */
static void adapt_to_pixels(const gl_state *state, oc_pipeline_desc *desc) {
    desc->shading.shader = "unlit";
    desc->shading.separate_specular =
        state->lighting.enabled ? state->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
                                : state->fog.color_sum;
    desc->clip.window_space = true;
    desc->multisample = (oc_multisample_state){.disabled = true};
    desc->fog.use_coordinate = state->fog.enabled;
}

void gl_describe_pipeline(const gl_context *gl, oc_pipeline_desc *desc) {
    const gl_state *state = &gl->state;
    const gl_backend *backend = &gl->backend;
    memset(desc, 0, sizeof *desc);
    if (backend->target.samples) describe_multisampling(state, &desc->multisample);
    describe_fog(state, &desc->fog);
    describe_tests(state, &backend->target, desc);
    describe_blending(state, &desc->blend);
    describe_channels(gl, &desc->blend);
    if (backend->purpose == FOR_PIXELS) {
        adapt_to_pixels(state, desc);
        return;
    }
    describe_shading(state, &desc->shading);
    describe_polygons(state, &desc->polygon);
    describe_lines(state, &desc->line);
    describe_points(state, &desc->point);
    if (backend->purpose == FOR_TRACING) {
        desc->clip.mode = OC_CLIP_EXACT;
        /* The raster position keeps its secondary colour whether or not it is summed now. */
        if (!state->lighting.enabled) desc->shading.separate_specular = true;
    }
}
