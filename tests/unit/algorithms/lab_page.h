/* A lab's viewport, and a picture to draw it in. */
#ifndef TESTS_ALGORITHMS_LAB_PAGE_H
#define TESTS_ALGORITHMS_LAB_PAGE_H

#include "app/canvas/fonts.h"
#include "app/labs/lab_kind.h"
#include "support/unit.h"

enum { PAGE_WIDTH = 1300, PAGE_HEIGHT = 720 };

static uint32_t page_pixels[PAGE_HEIGHT][PAGE_WIDTH]; /* the top row first */
static canvas page;

static inline int open_page(void **state) {
    (void)state;
    oc_image image = {page_pixels[PAGE_HEIGHT - 1], PAGE_WIDTH, PAGE_HEIGHT, OC_RGBA8,
                      -(ptrdiff_t)sizeof *page_pixels};
    page = canvas_on(image, 1, fonts_create());
    return page.fonts == NULL;
}

static inline int close_page(void **state) {
    (void)state;
    fonts_destroy(page.fonts);
    return 0;
}

static inline scene_viewport clip_lab_at(clip_preset preset, oc_line_clipper clipper) {
    scene_viewport viewport = {VIEW_CLIP_LAB, .line_clipper = clipper, .lab = lab_default()};
    viewport.lab.clip_preset = preset;
    return viewport;
}

static inline scene_viewport pixel_lab_at(pixel_preset preset, oc_line_raster raster) {
    scene_viewport viewport = {VIEW_PIXEL_LAB, .line_raster = raster, .lab = lab_default()};
    viewport.lab.pixel_preset = preset;
    return viewport;
}

static inline lab_notes notes_of(const scene_viewport *viewport) {
    lab_notes notes;
    assert_true(lab_take_notes(viewport, &notes));
    return notes;
}

/* Calls `check` on every step of every preset, by every algorithm that it can be worked with. */
static inline void for_every_step(void (*check)(const scene_viewport *viewport)) {
    enum { VARIANTS = 4, PRESETS = CLIP_PRESET_COUNT + PIXEL_PRESET_COUNT };
    for (int i = 0; i < PRESETS * VARIANTS; i++) {
        int preset = i / VARIANTS, variant = i % VARIANTS, pixel = preset - CLIP_PRESET_COUNT;
        if (pixel < 0 && preset >= CLIP_PRESET_HEPTAGON && variant > 0) continue;
        if (pixel >= 0 && variant > (pixel < PIXEL_PRESET_GAPS ? 2 : 1)) continue;
        scene_viewport viewport =
            pixel < 0 ? clip_lab_at(preset, variant) : pixel_lab_at(pixel, variant);
        viewport.lab.fill_rule = variant % 2;
        viewport.lab.pixels = variant % 2;
        do {
            check(&viewport);
            lab_step(&viewport, false);
        } while (viewport.lab.step != LAB_FINISHED);
    }
}

#endif
