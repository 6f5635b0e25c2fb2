/* OpenGL's texture units as oc_texture_units. */
#include "gl/context.h"

/* Past this many views that only queued draws use, the draws are run. */
enum { MAX_RETIRED = 1 << 16 };

void gl_release_retired_views(gl_backend *backend) {
    gl_texture_view **retired = backend->retired.data;
    while (backend->retired_count > 0) gl_release(retired[--backend->retired_count]);
}

static void retire_view(gl_context *gl, gl_texture_view *view) {
    gl_backend *backend = &gl->backend;
    if (view && backend->drawn && backend->retired_count < MAX_RETIRED) {
        gl_texture_view **retired =
            gl_reserve(&backend->retired, (backend->retired_count + 1) * sizeof(gl_texture_view *));
        if (retired) {
            retired[backend->retired_count++] = view;
            return;
        }
    }
    if (view) gl_finish(gl);
    gl_release(view);
}

/* 3.8.15: of the kinds enabled in a unit, only the one with the most dimensions counts. */
static gl_texture *enabled_texture(const gl_context *gl, int unit) {
    static const oc_texture_kind by_priority[] = {OC_TEXTURE_CUBE, OC_TEXTURE_3D, OC_TEXTURE_2D,
                                                  OC_TEXTURE_1D};
    for (int i = 0; i < LENGTH(by_priority); i++)
        if (gl->state.units[unit].enabled[by_priority[i]])
            return gl->textures[unit][by_priority[i]];
    return NULL;
}

/* The pipeline has no border texels, so the first of them stands for all. */
static void describe_border(const gl_texture_parameters *parameters, const gl_image *image,
                            float border[4]) {
    bool has_border = image->shape.border[0];
    if (image->base->aspects & HAS_DEPTH) {
        border[0] =
            has_border ? *(const float *)image->planes[DEPTH].pixels : parameters->border_color[0];
    } else if (has_border) {
        const uint8_t *texel = image->planes[COLOR].pixels;
        for (int i = 0; i < 4; i++) border[i] = texel[i] / (float)UINT8_MAX;
    } else {
        gl_stored_color(image->base, parameters->border_color, border);
    }
}

static void describe_sampler(const gl_texture_parameters *parameters, const gl_image *image,
                             float unit_bias, oc_sampler *sampler) {
    GLenum minify = parameters->min_filter;
    bool nearest = minify == GL_NEAREST || minify == GL_NEAREST_MIPMAP_NEAREST ||
                   minify == GL_NEAREST_MIPMAP_LINEAR;
    sampler->minify = nearest ? OC_FILTER_NEAREST : OC_FILTER_LINEAR;
    sampler->magnify = gl_choose(gl_mag_filters, parameters->mag_filter);
    sampler->mipmap = gl_choose(gl_min_filters, minify);
    for (int axis = 0; axis < 3; axis++)
        sampler->wrap[axis] = gl_choose(gl_wraps, parameters->wrap[axis]);
    describe_border(parameters, image, sampler->border);
    sampler->lod_bias = clamp(parameters->lod_bias + unit_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
    if (parameters->min_lod > 0 || parameters->max_lod < OC_MAX_LEVELS) {
        sampler->limit_lod = true;
        sampler->min_lod = clamp(parameters->min_lod, -OC_MAX_LEVELS, OC_MAX_LEVELS);
        sampler->max_lod = clamp(parameters->max_lod, sampler->min_lod, OC_MAX_LEVELS);
    }
    if (!(image->base->aspects & HAS_DEPTH)) return;
    if (parameters->compare_mode != GL_NONE)
        sampler->compare = gl_choose(gl_comparisons, parameters->compare_function);
    sampler->depth_color = gl_choose(gl_depth_modes, parameters->depth_mode);
}

static const oc_combiner keep_previous = {OC_COMBINE_REPLACE, {{OC_SOURCE_PREVIOUS}}};

/* Tables 3.22 and 3.23. Texels are expanded to RGBA, with an alpha of 1 where the format has none;
 * and a zeroed combiner modulates. */
static void describe_classic(GLenum mode, GLenum format, oc_texture_unit *unit) {
    static const oc_combiner replace = {OC_COMBINE_REPLACE};
    static const oc_combiner add = {OC_COMBINE_ADD};
    static const oc_combiner blend = {
        OC_COMBINE_INTERPOLATE, {{OC_SOURCE_CONSTANT}, {OC_SOURCE_PREVIOUS}, {OC_SOURCE_TEXTURE}}};
    static const oc_combiner decal = {
        OC_COMBINE_INTERPOLATE,
        {{OC_SOURCE_TEXTURE}, {OC_SOURCE_PREVIOUS}, {OC_SOURCE_TEXTURE, .alpha = true}}};
    if (mode == GL_REPLACE) {
        unit->color = replace;
        unit->alpha = replace;
    } else if (mode == GL_DECAL) {
        unit->color = format == GL_RGB ? replace : format == GL_RGBA ? decal : keep_previous;
        unit->alpha = keep_previous;
    } else if (mode != GL_MODULATE) {
        unit->color = mode == GL_BLEND ? blend : add;
        if (format == GL_INTENSITY) unit->alpha = unit->color;
    }
    if (format == GL_ALPHA) unit->color = keep_previous;
    if (format == GL_RGB || format == GL_LUMINANCE) unit->alpha = keep_previous;
}

/* False if the combiner reads a unit that has no texture. */
static bool describe_combiner(const gl_combiner *given, gl_texture_view *const *views,
                              oc_combiner *combiner) {
    combiner->op = gl_choose(gl_combine_functions, given->function);
    combiner->shift = (int)given->scale / 2;
    int count = given->function == GL_REPLACE ? 1 : given->function == GL_INTERPOLATE ? 3 : 2;
    for (int i = 0; i < count; i++) {
        GLenum operand = given->operands[i];
        int source = gl_choose(gl_sources, given->sources[i]);
        if (source >= OC_SOURCE_UNIT && !views[source - OC_SOURCE_UNIT]) return false;
        combiner->operands[i] = (oc_operand){
            .source = source,
            .alpha = operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA,
            .inverted = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA};
    }
    return true;
}

static void describe_sampling(const gl_context *gl, int index, gl_texture_view *const *views,
                              oc_texture_unit *unit) {
    const gl_environment *environment = &gl->state.units[index].environment;
    const gl_texture_parameters *parameters = &enabled_texture(gl, index)->parameters;
    const gl_image *image = views[index]->images[0];
    unit->texture = views[index]->texture;
    describe_sampler(parameters, image, environment->lod_bias, &unit->sampler);
    /* A cube takes r for its direction, which leaves nothing to compare. */
    if (enabled_texture(gl, index)->kind == OC_TEXTURE_CUBE)
        unit->sampler.compare = OC_COMPARE_DEFAULT;
    memcpy(unit->constant, environment->color, sizeof unit->constant);
    if (environment->mode != GL_COMBINE) {
        GLenum format =
            image->base->aspects & HAS_DEPTH ? parameters->depth_mode : image->base->name;
        describe_classic(environment->mode, format, unit);
    } else if (!describe_combiner(&environment->rgb, views, &unit->color) ||
               !describe_combiner(&environment->alpha, views, &unit->alpha)) {
        unit->color = unit->alpha = keep_previous;
    }
}

/* Returns the vertex attributes that the unit's coordinates are made of. */
static unsigned describe_coordinates(gl_context *gl, int index, oc_texture_unit *unit) {
    static const oc_mat4 identity = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};
    const gl_unit *given = &gl->state.units[index];
    unsigned attributes = 1U << (OC_TEXCOORD + index);
    for (int i = 0; i < 4; i++) {
        if (!given->generated[i]) continue;
        const gl_texgen *texgen = &given->texgen[i];
        unit->texgen[i] = gl_choose(gl_texgen_modes, texgen->mode);
        unit->texgen_planes[i] =
            load_vec4(texgen->mode == GL_EYE_LINEAR ? texgen->eye_plane : texgen->object_plane);
        if (unit->texgen[i] >= OC_TEXGEN_SPHERE_MAP) attributes |= 1U << OC_NORMAL;
    }
    const oc_mat4 *matrix = gl_matrix(gl, TEXTURE_STACK + index);
    if (!same_bytes(matrix, &identity, sizeof identity)) unit->matrix = matrix;
    return attributes;
}

void gl_translate_textures(gl_context *gl) {
    gl_backend *backend = &gl->backend;
    bool tracing = backend->purpose == FOR_TRACING;
    gl_texture_view *views[UNIT_COUNT];
    int count = tracing ? UNIT_COUNT : 0;
    for (int i = 0; i < UNIT_COUNT; i++) {
        gl_texture *texture = tracing ? NULL : enabled_texture(gl, i);
        views[i] = texture ? gl_view_of(gl, texture) : NULL;
        if (views[i]) count = i + 1;
    }
    if (count == 0 && backend->unit_count == 0) return;

    oc_texture_unit units[UNIT_COUNT];
    memset(units, 0, count * sizeof *units);
    backend->texture_attributes = 0;
    for (int i = 0; i < count; i++) {
        if (views[i]) describe_sampling(gl, i, views, &units[i]);
        if (backend->purpose != FOR_PIXELS && (views[i] || tracing))
            backend->texture_attributes |= describe_coordinates(gl, i, &units[i]);
    }
    if (!gl_succeeded(gl, oc_set_textures(backend->context, units, count)))
        oc_set_textures(backend->context, NULL, 0); /* it must not keep the views that go below */
    backend->unit_count = count;
    for (int i = 0; i < UNIT_COUNT; i++) {
        if (views[i] == backend->views[i])
            gl_release(views[i]);
        else
            retire_view(gl, backend->views[i]);
        backend->views[i] = views[i];
    }
}
