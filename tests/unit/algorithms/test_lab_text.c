/* No text of a lab is cut off or covers other text. The linker routes the labs' calls for text
 * through here. */
#include "lab_page.h"

enum { MAX_TEXTS = 256 };

static struct {
    canvas_box box;
    words said;
} texts[MAX_TEXTS];
static int text_count, paragraph_count, outcode_count;

static void record(const canvas *on, canvas_point at, double width, double height, text_style style,
                   const char *text) {
    double share = style.align == ALIGN_RIGHT ? 1 : style.align == ALIGN_CENTRE ? 0.5 : 0;
    /* A line's height includes some blank above and below the letters. */
    double blank = 0.15 * style.size;
    canvas_box box = {at.x - share * width, at.y + blank, width, height - 2 * blank};
    if (width == 0) return;
    if (!canvas_box_holds(on->clip, (canvas_point){box.x + 0.01, box.y}) ||
        !canvas_box_holds(on->clip, (canvas_point){box.x + width - 0.01, box.y + box.height}))
        fail_msg("'%s' is cut off", text);
    if (style.size < 8) fail_msg("'%s' is too small to read", text);

    for (int i = 0; i < text_count; i++) {
        canvas_box other = texts[i].box;
        if (fmax(box.x, other.x) < fmin(box.x + box.width, other.x + other.width) &&
            fmax(box.y, other.y) < fmin(box.y + box.height, other.y + other.height))
            fail_msg("'%s' covers '%s'", text, texts[i].said.text);
    }
    assert_true(text_count < MAX_TEXTS);
    texts[text_count].box = box;
    texts[text_count++].said = say("%s", text);
}

double record_text(const canvas *on, canvas_point at, text_style style,
                   const char *text) __asm__("__wrap_canvas_text");
double record_text_within(const canvas *on, canvas_point at, double width, text_style style,
                          const char *text) __asm__("__wrap_canvas_text_within");
double record_paragraph(const canvas *on, canvas_point at, double width, text_style style,
                        const char *text) __asm__("__wrap_canvas_paragraph");

double record_text(const canvas *on, canvas_point at, text_style style, const char *text) {
    double width = canvas_text_width(on, style, text);
    record(on, at, width, canvas_line_height(style), style, text);
    outcode_count += style.face == FACE_MONO;
    return width;
}

double record_text_within(const canvas *on, canvas_point at, double width, text_style style,
                          const char *text) {
    if (canvas_text_width(on, style, text) > width) fail_msg("'%s' is shortened", text);
    return record_text(on, at, style, text);
}

double record_paragraph(const canvas *on, canvas_point at, double width, text_style style,
                        const char *text) {
    double height = canvas_paragraph_height(on, width, style, text);
    record(on, at, width, height, style, text);
    paragraph_count++;
    return height;
}

static canvas_box box;

static void check_text(const scene_viewport *viewport) {
    text_count = paragraph_count = outcode_count = 0;
    assert_true(lab_draw(viewport, &page, box));
    assert_false(fonts_missing(page.fonts));
    assert_true(paragraph_count > 0);
    if (viewport->view == VIEW_CLIP_LAB && viewport->lab.clip_preset != CLIP_PRESET_CONVEX_WINDOW)
        assert_int_equal(outcode_count, 9);
}

/* The whole window, a half and a quarter, each less a title bar. */
static void check_window(double width, double height) {
    const double title = 24;
    const canvas_box boxes[] = {{0, title, width, height - title},
                                {width / 2, title, width / 2, height - title},
                                {0, title, width / 2, height / 2 - title}};
    for (int i = 0; i < 3; i++) {
        box = boxes[i];
        for_every_step(check_text);
    }
}

static void all_is_legible_at_1280x720(void **state) {
    (void)state;
    check_window(1280, 720);
}

static void all_is_legible_at_800x600(void **state) {
    (void)state;
    check_window(800, 600);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_is_legible_at_1280x720),
                                       cmocka_unit_test(all_is_legible_at_800x600)};
    return cmocka_run_group_tests(tests, open_page, close_page);
}
