/* Options that contradict each other, or that can have no effect. */
#include "app/options/scene_options.h"

#include "scene/draw/layout.h"
#include "scene/draw/shot.h"

/* `flag` is how this camera's options begin. */
static void check_camera(options *line, const scene_camera *camera, view_kind view,
                         const char *flag) {
    bool orthographic = camera->projection == PROJECTION_ORTHOGRAPHIC ||
                        (camera->projection == PROJECTION_AUTO && view_is_preset(view));
    vec3d sight = vec3d_sub(camera->target, camera->eye);
    if (!orthographic && camera->z_near <= 0)
        usage_error(line, "%snear must be more than 0 in perspective", flag);
    if (!orthographic && camera->z_far <= 0)
        usage_error(line, "%sfar must be more than 0 in perspective", flag);
    if (camera->z_far <= camera->z_near)
        usage_error(line, "%sfar must be more than %snear", flag, flag);
    if (vec3d_length(sight) == 0)
        usage_error(line, "%seye and %starget are the same point", flag, flag);
    if (vec3d_length(camera->up) == 0) usage_error(line, "%sup cannot be 0,0,0", flag);
    if (vec3d_length(vec3d_cross(sight, camera->up)) == 0)
        usage_error(line, "%sup lies along the line from %seye to %starget", flag, flag, flag);
    if (!isnan(camera->eye.x) && !(isnan(camera->azimuth) && isnan(camera->elevation)))
        usage_error(line, "%seye leaves no choice of %sazimuth or %selevation", flag, flag, flag);
}

void scene_options_check(const scene_options *self, options *line) {
    scene scratch = scene_default();
    scene_options_apply_settings(self, &scratch);
    for (int i = 0; i < SCENE_VIEWPORTS; i++) {
        const scene_viewport *viewport = &scratch.viewports[i];
        check_camera(line, &viewport->camera, viewport->view, "--");
        check_camera(line, &viewport->observer, VIEW_OBSERVER, "--observer-");
        check_camera(line, &viewport->ndc, VIEW_NDC, "--ndc-");
    }
}

void scene_options_warn_of_unseen(const scene_options *self, const scene *world) {
    unsigned seen = 0, labs = 0; /* a bit for each viewport */
    for (int index = 0; index < SCENE_VIEWPORTS; index++) {
        if (rect_is_empty(layout_pane(world, index).whole)) continue;
        int watched = shot_watched(world, index);
        seen |= 1U << index | (watched == SCENE_NONE ? 0 : 1U << watched);
        if (view_is_lab(world->viewports[index].view)) labs |= 1U << index;
    }
    for (size_t i = 0; i < self->given.count; i++) {
        const scene_option *option = &self->given.items[i];
        if (option->viewports && !(option->viewports & seen))
            report("warning: --%s is for a viewport that is not shown; see --layout",
                   option->row->name);
        else if (option->table == lab_settings && !(option->viewports & labs))
            report("warning: --%s is for a lab, and none is shown; see --view", option->row->name);
    }
}
