/* The scene's lights, taken into eye space. */
#include "scene/draw/painting.h"

/* For a scene with no lights: a key over the left shoulder, and a dimmer fill from the right. */
static const scene_light studio_lights[] = {
    {.direction = {0.42, -0.58, -0.7}, .color = {0.74, 0.73, 0.7}, .follows_camera = true},
    {.direction = {-0.75, 0.2, -0.63}, .color = {0.22, 0.23, 0.26}, .follows_camera = true},
};

/* Gooch shading shows most with its light nearly square to the line of sight. */
static const scene_light side_light = {
    .direction = {0.68, -0.68, -0.27}, .color = {0.74, 0.73, 0.7}, .follows_camera = true};

static oc_light light_in_eye_space(const scene_light *light, const affine *to_eye) {
    oc_vec3 position = vec3d_narrow(affine_point(to_eye, light->position));
    oc_vec3 direction = vec3d_narrow(vec3d_unit(affine_direction(to_eye, light->direction)));
    oc_light result = {.position = {position.x, position.y, position.z, 1}};
    for (int i = 0; i < 3; i++) {
        result.diffuse[i] = result.specular[i] = light->color[i];
        result.attenuation[i] = light->attenuation[i];
    }
    if (light->kind == LIGHT_DIRECTIONAL)
        result.position = (oc_vec4){-direction.x, -direction.y, -direction.z, 0};
    if (light->kind == LIGHT_SPOT) {
        result.spot = true;
        result.spot_direction = direction;
        result.spot_cutoff = light->cutoff;
        result.spot_exponent = light->exponent;
    }
    return result;
}

void use_lights(renderer *self, const shot *seen) {
    const scene *world = self->set.world;
    /* The observer's colours carry a meaning, which the scene's lights might tint. */
    bool studio = world->light_count == 0 || seen->view == VIEW_OBSERVER;
    const scene_light *lights = studio ? studio_lights : world->lights;
    oc_lighting lighting = {.ambient = {world->ambient[0], world->ambient[1], world->ambient[2]},
                            .count = studio ? (int)(sizeof studio_lights / sizeof *studio_lights)
                                            : world->light_count};
    if (world->light_count == 0 && seen->view != VIEW_OBSERVER && is_gooch(seen->viewport)) {
        lights = &side_light;
        lighting.count = 1;
    }
    if (seen->view == VIEW_OBSERVER)
        lighting.ambient[0] = lighting.ambient[1] = lighting.ambient[2] = 0.27F;

    /* The NDC view is lit in the watched camera's eye space, whose axes are the cube's. */
    affine from_camera = affine_identity();
    if (seen->view == VIEW_NDC)
        from_camera = (affine){seen->camera.frame.x, seen->camera.frame.y, seen->camera.frame.z};
    for (int i = 0; i < lighting.count; i++)
        lighting.lights[i] =
            light_in_eye_space(&lights[i], lights[i].follows_camera ? &from_camera : &seen->to_eye);
    note_status(self, oc_set_lighting(self->context, &lighting));
}
