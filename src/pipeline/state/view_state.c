/* What the clip modes mean: which planes reject, which cut, and where scanning stops. */
#include "pipeline/state/draw_state.h"

#include <math.h>
#include <string.h>

static void map_viewport(view_state *view, oc_rect viewport, const float depth_range[2]) {
    view->scale[0] = 0.5f * viewport.width;
    view->scale[1] = 0.5f * viewport.height;
    view->scale[2] = 0.5f * (depth_range[1] - depth_range[0]);
    view->offset[0] = viewport.x + view->scale[0];
    view->offset[1] = viewport.y + view->scale[1];
    view->offset[2] = 0.5f * (depth_range[1] + depth_range[0]);
}

/* The guard band's sides, or the frustum's where those cut and lie within it. */
static void find_side_limits(view_state *view) {
    for (int axis = 0; axis < 2; axis++) {
        double scale = fmax(view->scale[axis], 0.5), offset = view->offset[axis];
        double low = (GUARD_LOW - GUARD_MARGIN - offset) / scale;
        double high = (GUARD_HIGH + GUARD_MARGIN - offset) / scale;
        view->side_limits[2 * axis] = view->cutting & OC_OUT_LEFT << 2 * axis ? fmax(low, -1) : low;
        view->side_limits[2 * axis + 1] =
            view->cutting & OC_OUT_RIGHT << 2 * axis ? fmin(high, 1) : high;
    }
}

static box keep_within(box area, box viewport, unsigned sides) {
    return box_intersect(area, (box){sides & OC_OUT_LEFT ? viewport.left : area.left,
                                     sides & OC_OUT_BOTTOM ? viewport.bottom : area.bottom,
                                     sides & OC_OUT_RIGHT ? viewport.right : area.right,
                                     sides & OC_OUT_TOP ? viewport.top : area.top});
}

static void use_window_space(view_state *view, box area) {
    *view = (view_state){.projection = oc_identity(),
                         .scale = {1, 1, 1},
                         .cutting = OUT_GUARD_BAND,
                         .scanned = area,
                         .shown = area,
                         .depth_limits = {0, 1}};
    find_side_limits(view);
}

void oc_view_state_init(view_state *view, const view_binding *bound, const oc_clip_state *clip,
                        box target) {
    box area = bound->has_scissor ? box_intersect(target, box_from_rect(bound->scissor)) : target;
    if (clip->window_space) {
        use_window_space(view, area);
        return;
    }
    oc_rect viewport =
        bound->has_viewport ? bound->viewport : (oc_rect){0, 0, target.right + 1, target.top + 1};
    view->projection = bound->projection;
    view->plane_count = bound->plane_count;
    memcpy(view->planes, bound->planes, sizeof view->planes);
    map_viewport(view, viewport, bound->depth_range);

    unsigned enabled = OUT_FRUSTUM & ~clip->disabled_planes;
    unsigned sides = clip->mode == OC_CLIP_OFF ? 0 : enabled & OUT_SIDES;
    unsigned always = (enabled & ~OUT_SIDES) | ((1u << bound->plane_count) - 1) * OUT_USER_PLANE;
    view->rejecting = always | (clip->mode == OC_CLIP_SCISSOR ? 0 : sides);
    view->cutting = always | OUT_GUARD_BAND | (clip->mode == OC_CLIP_EXACT ? sides : 0);
    find_side_limits(view);

    view->shown = keep_within(area, box_from_rect(viewport), sides);
    view->scanned = clip->mode == OC_CLIP_SCISSOR ? area : view->shown;

    bool reversed = view->scale[2] < 0;
    view->depth_limits[0] = enabled & (reversed ? OC_OUT_FAR : OC_OUT_NEAR) ? 0 : -INFINITY;
    view->depth_limits[1] = enabled & (reversed ? OC_OUT_NEAR : OC_OUT_FAR) ? 1 : INFINITY;
}
