#include "pipeline/state/pipeline.h"

#include "pipeline/state/validate.h"

#include <outcode/context.h>
#include <stdlib.h>
#include <string.h>

enum { ALL_FRUSTUM_PLANES = 63, ALL_POLYGON_MODES = 7, ALL_SAMPLES = 15, MAX_STIPPLE_REPEAT = 256 };

const char *oc_shader_name(int index) {
    const shader_info *info = oc_shader_info(index);
    return info ? info->name : NULL;
}

static int find_shader(const char *name) {
    for (int i = 0; oc_shader_name(i); i++)
        if (strcmp(name, oc_shader_name(i)) == 0) return i;
    return -1;
}

static bool valid_geometry_state(const oc_pipeline_desc *desc) {
    const oc_shading_state *shading = &desc->shading;
    const oc_clip_state *clip = &desc->clip;
    return up_to(shading->normals, OC_NORMALS_AS_GIVEN) &&
           up_to(shading->front_color, OC_COLOR_UNUSED) &&
           up_to(shading->back_color, OC_COLOR_UNUSED) && up_to(clip->mode, OC_CLIP_OFF) &&
           up_to(clip->line_clipper, OC_NAIVE_CLIPPER) &&
           up_to(clip->disabled_planes, ALL_FRUSTUM_PLANES);
}

static bool valid_raster_state(const oc_pipeline_desc *desc) {
    const oc_polygon_state *polygon = &desc->polygon;
    const oc_line_state *line = &desc->line;
    const oc_point_state *point = &desc->point;
    return up_to(polygon->cull, OC_CULL_BOTH) && up_to(polygon->front_mode, OC_CORNERS) &&
           up_to(polygon->back_mode, OC_CORNERS) &&
           up_to(polygon->rasterizer, OC_RASTERIZER_SCANLINE) &&
           up_to(polygon->offset_modes, ALL_POLYGON_MODES) && line->width >= 0 &&
           up_to(line->raster, OC_LINE_BRESENHAM) &&
           up_to(line->stipple_repeat, MAX_STIPPLE_REPEAT) && point->size >= 0 &&
           point->min_size >= 0 && point->max_size >= 0 && point->fade_size >= 0 &&
           up_to(desc->multisample.dropped_samples, ALL_SAMPLES);
}

static bool valid_stencil(const oc_stencil_state *stencil) {
    return up_to(stencil->compare, OC_ALWAYS) && up_to(stencil->fail, OC_STENCIL_DECREMENT_WRAP) &&
           up_to(stencil->depth_fail, OC_STENCIL_DECREMENT_WRAP) &&
           up_to(stencil->pass, OC_STENCIL_DECREMENT_WRAP);
}

static bool valid_blend(const oc_blend_state *blend) {
    const oc_blend_factor last = OC_FACTOR_SRC_ALPHA_SATURATE;
    return up_to(blend->source, last) && up_to(blend->destination, last) &&
           up_to(blend->source_alpha, last) && up_to(blend->destination_alpha, last) &&
           up_to(blend->op, OC_BLEND_MAX) && up_to(blend->logic_op, OC_LOGIC_SET) &&
           up_to(blend->kept_channels, OC_ALL_CHANNELS);
}

static bool valid_fragment_state(const oc_pipeline_desc *desc) {
    return up_to(desc->fog.mode, OC_FOG_EXP2) && up_to(desc->alpha.compare, OC_ALWAYS) &&
           valid_stencil(&desc->stencil) && up_to(desc->depth.compare, OC_ALWAYS) &&
           valid_blend(&desc->blend);
}

static void fill_defaults(oc_pipeline_desc *desc) {
    if (!desc->shading.shader) desc->shading.shader = "gouraud";
    if (!desc->polygon.offset_modes) desc->polygon.offset_modes = ALL_POLYGON_MODES;
    if (desc->line.width == 0) desc->line.width = 1;
    if (desc->point.size == 0) desc->point.size = 1;
    if (desc->point.max_size == 0) desc->point.max_size = OC_MAX_WIDTH;
    if (!desc->alpha.compare) desc->alpha.compare = OC_ALWAYS;
    if (!desc->stencil.compare) desc->stencil.compare = OC_ALWAYS;
    if (!desc->depth.compare) desc->depth.compare = OC_LESS;

    oc_blend_state *blend = &desc->blend;
    if (!blend->source) blend->source = OC_FACTOR_ONE;
    if (!blend->destination) blend->destination = OC_FACTOR_ZERO;
    if (!blend->source_alpha) blend->source_alpha = blend->source;
    if (!blend->destination_alpha) blend->destination_alpha = blend->destination;
}

oc_status oc_pipeline_resolve(const oc_pipeline_desc *given, pipeline_state *state) {
    oc_pipeline_desc desc = given ? *given : (oc_pipeline_desc){0};
    if (!valid_geometry_state(&desc) || !valid_raster_state(&desc) || !valid_fragment_state(&desc))
        return OC_ERROR_ARGUMENT;
    if (desc.line.width > OC_MAX_WIDTH || desc.point.size > OC_MAX_WIDTH) return OC_ERROR_LIMIT;
    fill_defaults(&desc);
    int shader = find_shader(desc.shading.shader);
    if (shader < 0) return OC_ERROR_SHADER;
    desc.shading.shader = oc_shader_name(shader);
    *state = (pipeline_state){desc, shader};
    return OC_OK;
}

oc_status oc_pipeline_create(const oc_pipeline_desc *desc, oc_pipeline **pipeline) {
    if (!pipeline) return OC_ERROR_ARGUMENT;
    pipeline_state state;
    oc_status status = oc_pipeline_resolve(desc, &state);
    if (status != OC_OK) return status;
    oc_pipeline *made = malloc(sizeof *made);
    if (!made) return OC_ERROR_MEMORY;
    shared_init(&made->counted, free);
    made->version = 0;
    made->state = state;
    *pipeline = made;
    return OC_OK;
}

oc_status oc_pipeline_update(oc_pipeline *pipeline, const oc_pipeline_desc *desc) {
    if (!pipeline) return OC_ERROR_ARGUMENT;
    pipeline->version++;
    return oc_pipeline_resolve(desc, &pipeline->state);
}

void oc_pipeline_destroy(oc_pipeline *pipeline) {
    shared_release(pipeline);
}
