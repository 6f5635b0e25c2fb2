/* OpenGL's lights and materials as the pipeline's. */
#include "gl/context.h"

static void describe_light(const gl_light *given, oc_light *light) {
    light->position = load_vec4(given->position);
    memcpy(light->ambient, given->ambient, sizeof light->ambient);
    memcpy(light->diffuse, given->diffuse, sizeof light->diffuse);
    memcpy(light->specular, given->specular, sizeof light->specular);
    if (given->attenuation[0] != 1 || given->attenuation[1] != 0 || given->attenuation[2] != 0)
        memcpy(light->attenuation, given->attenuation, sizeof light->attenuation);
    light->spot = given->spot_cutoff != NO_SPOT;
    if (!light->spot) return;
    memcpy(&light->spot_direction, given->spot_direction, sizeof light->spot_direction);
    light->spot_cutoff = given->spot_cutoff;
    light->spot_exponent = given->spot_exponent;
}

void gl_translate_lights(gl_context *gl) {
    const gl_state *state = &gl->state;
    oc_lighting lighting;
    memset(&lighting, 0, sizeof lighting);
    memcpy(lighting.ambient, state->lighting.ambient, sizeof lighting.ambient);
    for (int i = 0; i < OC_MAX_LIGHTS; i++)
        if (state->lighting.light_enabled[i])
            describe_light(&state->lighting.lights[i], &lighting.lights[lighting.count++]);
    if (!same_bytes(&lighting, &gl->backend.lighting, sizeof lighting) &&
        gl_succeeded(gl, oc_set_lighting(gl->backend.context, &lighting)))
        memcpy(&gl->backend.lighting, &lighting, sizeof lighting);
}

oc_material gl_translate_material(const gl_material *material) {
    oc_material translated = {.shininess = material->shininess};
    memcpy(translated.ambient, material->ambient, sizeof translated.ambient);
    memcpy(translated.diffuse, material->diffuse, sizeof translated.diffuse);
    memcpy(translated.specular, material->specular, sizeof translated.specular);
    memcpy(translated.emission, material->emission, sizeof translated.emission);
    return translated;
}
