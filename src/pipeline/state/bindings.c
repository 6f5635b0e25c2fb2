#include "pipeline/state/bindings.h"

#include "pipeline/state/validate.h"

#include <string.h>

/* Floats still hold the half pixels of a viewport this large or this far off. */
enum { MAX_VIEWPORT = 1 << 22 };

static oc_status validate_view(const oc_view *view) {
    const oc_rect *viewport = view->viewport, *scissor = view->scissor;
    const float *range = view->depth_range;
    if ((viewport && (viewport->width < 0 || viewport->height < 0)) ||
        (scissor && (scissor->width < 0 || scissor->height < 0)) ||
        (range && !(in_range(range[0], 0, 1) && in_range(range[1], 0, 1))) ||
        view->clip_plane_count < 0)
        return OC_ERROR_ARGUMENT;
    if (viewport && !(up_to((int64_t)viewport->x + MAX_VIEWPORT, 2 * MAX_VIEWPORT) &&
                      up_to((int64_t)viewport->y + MAX_VIEWPORT, 2 * MAX_VIEWPORT) &&
                      viewport->width <= MAX_VIEWPORT && viewport->height <= MAX_VIEWPORT))
        return OC_ERROR_LIMIT;
    return view->clip_plane_count > OC_MAX_CLIP_PLANES ? OC_ERROR_LIMIT : OC_OK;
}

oc_status oc_bind_view(bindings *bound, const oc_view *view) {
    static const oc_view default_view = {0};
    if (!view) view = &default_view;
    oc_status status = validate_view(view);
    if (status != OC_OK) return status;

    view_binding *to = &bound->view;
    *to = (view_binding){.projection = view->projection ? *view->projection : oc_identity(),
                         .has_viewport = view->viewport != NULL,
                         .has_scissor = view->scissor != NULL,
                         .depth_range = {0, 1},
                         .plane_count = view->clip_plane_count};
    if (view->viewport) to->viewport = *view->viewport;
    if (view->scissor) to->scissor = *view->scissor;
    if (view->depth_range) memcpy(to->depth_range, view->depth_range, sizeof to->depth_range);
    memcpy(to->planes, view->clip_planes, to->plane_count * sizeof *to->planes);
    return OC_OK;
}

static void unit_vector(double x, double y, double z, float result[3]) {
    double length = sqrt(x * x + y * y + z * z), scale = length > 0 ? 1 / length : 0;
    result[0] = (float)(x * scale);
    result[1] = (float)(y * scale);
    result[2] = (float)(z * scale);
}

static shader_light prepare_light(const oc_light *given) {
    oc_vec4 at = given->position;
    const float *k = given->attenuation;
    shader_light light = {.given = *given,
                          .directional = at.w == 0,
                          .has_ambient = !is_black(given->ambient),
                          .has_specular = !is_black(given->specular),
                          .attenuated = k[1] != 0 || k[2] != 0 || (k[0] != 0 && k[0] != 1)};
    if (light.directional) {
        unit_vector(at.x, at.y, at.z, light.position);
        unit_vector(light.position[0], light.position[1], light.position[2] + 1.0, light.halfway);
    } else {
        memcpy(light.position, (float[]){at.x / at.w, at.y / at.w, at.z / at.w},
               sizeof light.position);
    }
    if (given->spot) {
        oc_vec3 axis = given->spot_direction;
        unit_vector(axis.x, axis.y, axis.z, light.spot_axis);
        light.whole_spot_exponent = whole_exponent(given->spot_exponent);
        light.spot_cosine = (float)cos(given->spot_cutoff * M_PI / 180);
    }
    return light;
}

oc_status oc_bind_lighting(bindings *bound, const oc_lighting *lighting) {
    static const oc_lighting headlight = {
        .ambient = {0.2f, 0.2f, 0.2f},
        .count = 1,
        .lights = {{.position = {0, 0, 1, 0}, .diffuse = {1, 1, 1}, .specular = {1, 1, 1}}}};
    if (!lighting) lighting = &headlight;
    if (lighting->count < 0) return OC_ERROR_ARGUMENT;
    if (lighting->count > OC_MAX_LIGHTS) return OC_ERROR_LIMIT;
    for (int i = 0; i < lighting->count; i++)
        if (lighting->lights[i].spot && !in_range(lighting->lights[i].spot_cutoff, 0, 90))
            return OC_ERROR_ARGUMENT;

    shader_lighting *to = &bound->lighting;
    memcpy(to->ambient, lighting->ambient, sizeof to->ambient);
    to->count = lighting->count;
    to->all_directional = true;
    for (int i = 0; i < lighting->count; i++) {
        to->lights[i] = prepare_light(&lighting->lights[i]);
        if (!to->lights[i].directional) to->all_directional = false;
    }
    return OC_OK;
}

oc_status oc_bind_textures(bindings *bound, const oc_texture_unit *units, int count) {
    if (count < 0 || (count && !units)) return OC_ERROR_ARGUMENT;
    if (count > OC_MAX_TEXTURES) return OC_ERROR_LIMIT;
    texture_unit resolved[OC_MAX_TEXTURES];
    for (int i = 0; i < count; i++) {
        oc_status status = oc_texture_unit_resolve(units, count, i, &resolved[i]);
        if (status != OC_OK) return status;
    }
    for (int i = 0; i < count; i++) shared_retain(units[i].texture);
    for (int i = 0; i < bound->unit_count; i++) shared_release(bound->units[i].given.texture);
    memcpy(bound->units, resolved, count * sizeof *resolved);
    bound->unit_count = count;
    return OC_OK;
}
