#include "app/labs/lab_kind.h"

static const lab_kind *kind_of(const scene_viewport *viewport) {
    return viewport->view == VIEW_CLIP_LAB ? &clip_lab : &pixel_lab;
}

bool lab_take_notes(const scene_viewport *viewport, lab_notes *notes) {
    *notes = (lab_notes){.wanted = viewport->lab.step};
    return kind_of(viewport)->run(viewport, notes, NULL);
}

bool lab_draw(const scene_viewport *viewport, const canvas *page, canvas_box box) {
    canvas inside = canvas_clipped(page, box);
    lab_sheet sheet = sheet_in(&inside, box, kind_of(viewport)->size);
    canvas_fill(&inside, box, COLOR_PAPER);
    lab_notes notes = {.wanted = viewport->lab.step};
    if (!kind_of(viewport)->run(viewport, &notes, &sheet)) return false;
    notes_draw(&notes, &sheet);
    return true;
}

/* The last step is kept as LAB_FINISHED, so that it stays the last while the figure is dragged. */
void lab_step(scene_viewport *viewport, bool backwards) {
    lab_notes notes;
    if (!lab_take_notes(viewport, &notes)) return;
    viewport->lab.step = (notes_shown(&notes) + (backwards ? notes.count - 1 : 1)) % notes.count;
}

void lab_rewind(scene_viewport *viewport) {
    viewport->lab.step = 1;
}

void lab_finish(scene_viewport *viewport) {
    viewport->lab.step = LAB_FINISHED;
}

void lab_next_preset(scene_viewport *viewport, bool backwards) {
    const char *name = viewport->view == VIEW_CLIP_LAB ? "clip-preset" : "pixel-preset";
    setting_cycle(setting_find(lab_settings, name), &viewport->lab, backwards);
    lab_reset(viewport);
}

void lab_reset(scene_viewport *viewport) {
    lab_state *state = &viewport->lab;
    if (viewport->view == VIEW_CLIP_LAB) {
        lab_clear_list(state->clip_points);
        lab_clear_list(state->clip_window);
    } else {
        lab_clear_list(state->pixel_points);
    }
    lab_finish(viewport);
}

lab_grip lab_grab(const scene_viewport *viewport, canvas_box box, canvas_point pointer) {
    lab_sheet sheet = sheet_in(NULL, box, kind_of(viewport)->size);
    return kind_of(viewport)->grab(viewport, &sheet, pointer);
}

void lab_drag(scene_viewport *viewport, canvas_box box, lab_grip grip, canvas_point pointer) {
    lab_sheet sheet = sheet_in(NULL, box, kind_of(viewport)->size);
    if (grip.part != GRIP_NOTHING) kind_of(viewport)->drag(viewport, &sheet, grip, pointer);
}
