/* Working out, from the state, which attributes a draw reads and which varyings it needs. */
#include "pipeline/state/draw_state.h"

#include <string.h>

static int add_varyings(varying_layout *layout, int count) {
    layout->count += count;
    return layout->count - count;
}

static bool fragments_need_color(const draw_state *state, const render_target *target) {
    const oc_pipeline_desc *pipeline = &state->pipeline;
    return (target->images[COLOR_PLANE].pixels &&
            pipeline->blend.kept_channels != OC_ALL_CHANNELS) ||
           pipeline->alpha.compare != OC_ALWAYS ||
           (state->multisampled && pipeline->multisample.alpha_to_coverage);
}

static void lay_out_shading(draw_state *state) {
    const oc_shading_state *shading = &state->pipeline.shading;
    varying_layout *layout = &state->varyings;
    unsigned uses = oc_shader_info(state->shader)->uses;
    bool local = shading->local_viewer || !state->lighting.all_directional;
    bool uses_position = uses & USES_POSITION || (uses & USES_POSITION_FOR_LIGHTS && local);

    add_varyings(layout, 4);
    state->inputs |= 1u << OC_COLOR;
    state->needs_normal = uses & USES_NORMAL;
    state->needs_eye |= uses_position || state->rate == PER_FACE;
    if (shading->separate_specular) {
        layout->secondary_color = add_varyings(layout, 3);
        state->inputs |= 1u << OC_SECONDARY_COLOR;
    }
    if (state->rate != PER_PIXEL) return;
    if (uses & USES_NORMAL) layout->normal = add_varyings(layout, 3);
    if (uses_position) layout->position = add_varyings(layout, 3);
    if (shading->two_sided) layout->back = add_varyings(layout, 1);
}

static void lay_out_fog(draw_state *state) {
    const oc_fog_state *fog = &state->pipeline.fog;
    if (fog->mode == OC_FOG_OFF) return;
    state->varyings.fog = add_varyings(&state->varyings, 1);
    if (fog->use_coordinate)
        state->inputs |= 1u << OC_FOG_COORDINATE;
    else
        state->needs_eye = true;
}

static bool keeps_q(const oc_mat4 *matrix) {
    return matrix->m[3] == 0 && matrix->m[7] == 0 && matrix->m[11] == 0 && matrix->m[15] == 1;
}

static void lay_out_texcoords(draw_state *state, int index, const state_request *request) {
    const texture_unit *unit = &state->units[index];
    const oc_texture *texture = unit->given.texture;
    texcoord_layout *layout = &state->varyings.texcoords[index];
    if (request->for_trace) {
        *layout = (texcoord_layout){.size = 4};
    } else if (texture) {
        bool has_q = request->projective_units >> index & 1 ||
                     unit->given.texgen[3] != OC_TEXGEN_OFF ||
                     (unit->has_matrix && !keeps_q(&unit->matrix));
        *layout = (texcoord_layout){
            .size = has_q || texture->kind != OC_TEXTURE_2D || is_depth_texture(texture) ? 4 : 2,
            .projective = has_q && texture->kind != OC_TEXTURE_CUBE};
    } else {
        return;
    }
    layout->first = add_varyings(&state->varyings, layout->size);
    state->inputs |= 1u << (OC_TEXCOORD + index);
    for (int i = 0; i < 4; i++) {
        state->needs_eye |= unit->given.texgen[i] >= OC_TEXGEN_EYE_PLANE;
        state->needs_normal |= unit->given.texgen[i] >= OC_TEXGEN_SPHERE_MAP;
    }
}

/* The distance along the view axis at which the projection gives this z in NDC. */
static float distance_at(const oc_mat4 *projection, float ndc_z) {
    const float *m = projection->m;
    return (m[14] - ndc_z * m[15]) / (m[10] - ndc_z * m[11]);
}

static void copy_bindings(draw_state *state, const bindings *bound) {
    size_t lights_size = bound->lighting.count * sizeof(shader_light);
    memcpy(&state->lighting, &bound->lighting, offsetof(shader_lighting, lights) + lights_size);
    state->unit_count = bound->unit_count;
    memcpy(state->units, bound->units, bound->unit_count * sizeof(texture_unit));
}

void oc_draw_state_init(draw_state *state, const bindings *bound, const render_target *target,
                        const state_request *request) {
    const oc_pipeline_desc *pipeline = &state->pipeline;
    state->pipeline = request->pipeline->desc;
    state->shader = request->pipeline->shader;
    state->rate = oc_shader_info(state->shader)->rate;
    copy_bindings(state, bound);
    oc_view_state_init(&state->view, &bound->view, &pipeline->clip, target->whole);
    state->uniforms = (shader_uniforms){.lighting = &state->lighting,
                                        .shading = &pipeline->shading,
                                        .z_near = distance_at(&state->view.projection, -1),
                                        .z_far = distance_at(&state->view.projection, 1)};
    use_materials(&state->uniforms, request->materials);
    memset(state->programs, 0, sizeof state->programs);

    const float *attenuation = pipeline->point.attenuation;
    state->multisampled = target->samples > 1 && !pipeline->multisample.disabled;
    state->sizes_points = attenuation[0] != 0 || attenuation[1] != 0 || attenuation[2] != 0;
    state->needs_eye = state->sizes_points;
    state->needs_normal = false;
    state->inputs = 0;
    state->varyings = (varying_layout){0};
    if (!request->for_trace && !fragments_need_color(state, target)) return;

    lay_out_shading(state);
    lay_out_fog(state);
    for (int i = 0; i < state->unit_count; i++) lay_out_texcoords(state, i, request);
    if (state->needs_normal) state->inputs |= 1u << OC_NORMAL;
}

void oc_draw_materials(const oc_draw_desc *desc, const oc_material *materials[2]) {
    static const oc_material grey = {.ambient = {0.2f, 0.2f, 0.2f},
                                     .diffuse = {0.8f, 0.8f, 0.8f, 1}};
    materials[0] = desc->material ? desc->material : &grey;
    materials[1] = desc->back_material ? desc->back_material : materials[0];
}

unsigned oc_draw_projective_units(const oc_draw_desc *desc, const geometry_traits *traits,
                                  int unit_count) {
    unsigned units = 0;
    for (int i = 0; i < unit_count; i++) {
        int attribute = OC_TEXCOORD + i;
        const float *constant = desc->constants[attribute];
        bool has_array = traits->attributes >> attribute & 1;
        if (has_array ? traits->homogeneous >> attribute & 1 : constant && constant[3] != 1)
            units |= 1u << i;
    }
    return units;
}

void oc_draw_init(draw *call, const oc_draw_desc *desc, const geometry_traits *traits,
                  const draw_state *state, const oc_material *materials) {
    static const float white[4] = {1, 1, 1, 1}, up[4] = {0, 0, 1, 0}, origin[4] = {0, 0, 0, 1};
    call->state = state;
    call->materials = materials;
    call->extent = NULL;
    call->traits = *traits;
    if (desc->model_view && !state->pipeline.clip.window_space)
        call->model_view = *desc->model_view;
    else
        call->model_view = oc_identity();

    for (unsigned left = state->inputs & ~traits->attributes; left; left &= left - 1) {
        int attribute = __builtin_ctz(left);
        const float *value = desc->constants[attribute];
        if (!value) value = attribute == OC_COLOR ? white : attribute == OC_NORMAL ? up : origin;
        memcpy(&call->constants[attribute], value, sizeof(oc_vec4));
    }
}
