#include "app/frame/overlay.h"

enum { AXIS_LENGTH = 24, AXES_INSET = 42, LABEL_PADDING = 4, LABEL_GAP = 7, MAX_LABELS = 3 };

/* The world's axes, turned as the camera sees them, in the bottom left corner. */
static void draw_axes(const canvas *body, const lens *camera) {
    static const char *const names[] = {"x", "y", "z"};
    static const canvas_color colors[] = {COLOR_VERMILION, COLOR_GREEN, COLOR_SKY};
    affine to_eye = affine_rigid_inverse(&camera->frame);
    const vec3d axes[] = {to_eye.x, to_eye.y, to_eye.z};
    canvas_point centre = {body->clip.x + AXES_INSET,
                           body->clip.y + body->clip.height - AXES_INSET};
    text_style style = {11, COLOR_PANEL, FACE_BOLD, ALIGN_CENTRE};

    /* Those that point away go first, to lie under the others. */
    for (int towards_eye = 0; towards_eye < 2; towards_eye++) {
        for (int i = 0; i < 3; i++) {
            if ((axes[i].z > 0.5) != towards_eye) continue;
            canvas_point tip = {centre.x + AXIS_LENGTH * axes[i].x,
                                centre.y - AXIS_LENGTH * axes[i].y};
            canvas_line(body, centre, tip, 2, colors[i]);
            canvas_disc(body, tip, 8, colors[i]);
            canvas_text(body, (canvas_point){tip.x, tip.y - 8.5}, style, names[i]);
        }
    }
}

typedef struct labeller {
    const scene *world;
    const canvas *body;
    const shot *seen;
    canvas_box taken[MAX_LABELS];
    int count;
} labeller;

static bool is_free(const labeller *labels, canvas_box box) {
    for (int i = 0; i < labels->count; i++)
        if (canvas_boxes_overlap(box, labels->taken[i])) return false;
    return canvas_box_encloses(labels->body->clip, box);
}

/* Puts text beside a point of the world, away from the middle; or else above or below it. */
static void add_label(labeller *labels, vec3d point, const char *text) {
    double pixel[2];
    if (!shot_project(labels->seen, point, pixel)) return;
    canvas_point at = frame_point(labels->world, pixel[0], pixel[1]);
    text_style style = {12};
    canvas_box room = labels->body->clip;
    double width = canvas_text_width(labels->body, style, text) + 2 * LABEL_PADDING;
    double height = canvas_line_height(style) + 2;
    if (width > room.width / 2 || height > room.height / 4) return;

    bool on_left = at.x < room.x + room.width / 2;
    double centred_x = clamp(at.x - width / 2, room.x + 2, room.x + room.width - width - 2);
    double centred_y = clamp(at.y - height / 2, room.y + 2, room.y + room.height - height - 2);
    const canvas_box places[] = {
        {at.x + (on_left ? -LABEL_GAP - width : LABEL_GAP), centred_y, width, height},
        {centred_x, at.y - LABEL_GAP - height, width, height},
        {centred_x, at.y + LABEL_GAP, width, height}};
    for (const canvas_box *box = places; box < places + 3; box++) {
        if (!is_free(labels, *box)) continue;
        labels->taken[labels->count++] = *box;
        canvas_disc(labels->body, at, 3.5, COLOR_PANEL);
        canvas_disc(labels->body, at, 2.5, COLOR_TEXT);
        canvas_rounded(labels->body, *box, 4, canvas_fade(COLOR_PANEL, 0.9));
        canvas_text(labels->body, (canvas_point){box->x + LABEL_PADDING, box->y + 1}, style, text);
        return;
    }
}

static void label_frustum(const frame *picture, const canvas *body, const shot *seen, int watched) {
    enum { NEAR_LOW = 0, NEAR_TOP_LEFT = 2, FAR_HIGH = 7 };
    lens camera = shot_of_camera(frame_stage(picture), watched).camera;
    vec3d corners[8];
    for (int i = 0; i < 8; i++) corners[i] = affine_point(&camera.frame, lens_corner(&camera, i));

    labeller labels = {picture->world, body, seen};
    if (seen->view == VIEW_NDC && seen->viewport->morph == 1) {
        add_label(&labels, corners[NEAR_LOW], "near (−1, −1, −1)");
        add_label(&labels, corners[FAR_HIGH], "far (1, 1, 1)");
        return;
    }
    if (seen->view != VIEW_NDC)
        add_label(&labels, affine_point(&camera.frame, lens_body_corner(&camera, FAR_HIGH)), "eye");
    add_label(&labels, corners[NEAR_TOP_LEFT], "near");
    add_label(&labels, corners[FAR_HIGH], "far");
}

static void annotate(const frame *picture, const canvas *page, int index, pane place) {
    const scene *world = picture->world;
    canvas body = canvas_clipped(page, frame_box(world, place.body));
    shot seen = shot_of(frame_stage(picture), index);
    if (place.titled && view_is_plain(seen.view) && seen.viewport->aspect == ASPECT_LETTERBOX)
        canvas_frame(&body, frame_box(world, seen.rect), 1, COLOR_DIM);
    if (place.titled && view_is_outside(seen.view))
        label_frustum(picture, &body, &seen, shot_watched(world, index));
    if (seen.viewport->axes && seen.view != VIEW_NDC) draw_axes(&body, &seen.camera);
}

static void draw_border(const scene *world, const canvas *page, int index, pane place) {
    overlay_mode overlay = layout_overlay(world);
    if (overlay == OVERLAY_OFF || world->layout == LAYOUT_SINGLE) return;
    bool marked = overlay == OVERLAY_FULL && index == world->active - 1;
    canvas_frame(page, frame_box(world, place.whole), 1, marked ? COLOR_SKY : COLOR_RULE);
}

oc_status overlay_draw(const frame *picture, const canvas *page, int index) {
    const scene *world = picture->world;
    pane place = layout_pane(world, index);
    bool is_lab = view_is_lab(world->viewports[index].view);
    if (!is_lab) annotate(picture, page, index, place);
    if (place.titled) draw_bars(picture, page, index, place);

    inspection selected = {0};
    oc_status status = is_lab ? OC_OK : renderer_inspect(picture->painter, index, &selected);
    if (status == OC_OK && selected.part) draw_inspection(world, page, place, &selected);
    draw_border(world, page, index, place);
    return status;
}
