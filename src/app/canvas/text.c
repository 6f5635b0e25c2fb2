/* The canvas's text: measuring, shortening, wrapping and drawing it. */
#include "scene/io/text.h"
#include "app/canvas/fonts.h"
#include "app/canvas/pixels.h"

enum { DEFAULT_SIZE = 13, MAX_PIXELS = 400, LONGEST_CHARACTER = 4, REPLACEMENT = 0xfffd };
static const double line_spacing = 1.36, baseline_depth = 1.03; /* in text sizes */
static const char ellipsis[] = "…";

/* Reads one character of UTF-8 and moves past it. */
static uint32_t next_codepoint(const char **text) {
    uint32_t codepoint = 0;
    int length = text_decode(*text, strnlen(*text, LONGEST_CHARACTER), &codepoint);
    *text += length ? length : 1;
    bool is_control = codepoint < ' ' || (codepoint >= 0x7f && codepoint < 0xa0);
    return !length || is_control ? REPLACEMENT : codepoint;
}

static double size_of(text_style style) {
    return style.size > 0 ? style.size : DEFAULT_SIZE;
}

static glyph next_glyph(const canvas *page, text_style style, const char **text) {
    int pixels = (int)clamp(round(size_of(style) * page->scale), 1, MAX_PIXELS);
    return fonts_glyph(page->fonts, style.face, pixels, next_codepoint(text));
}

static double run_width(const canvas *page, text_style style, const char *text, const char *end) {
    double pixels = 0;
    while (text < end) pixels += next_glyph(page, style, &text).advance;
    return pixels / page->scale;
}

/* The end of as much of a run as fits in `width`. */
static const char *fitting_end(const canvas *page, text_style style, const char *text,
                               const char *end, double width) {
    for (double room = width * page->scale + 0.01; text < end;) {
        const char *next = text;
        room -= next_glyph(page, style, &next).advance;
        if (room < 0) break;
        text = next;
    }
    return text;
}

static void draw_glyph(const canvas *page, glyph shape, double pen, double baseline, paint ink) {
    double left = pen + shape.left, top = baseline + shape.top;
    pixel_area area = area_to_paint(page, left, top, left + shape.width, top + shape.height);
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(page, y);
        const uint8_t *coverage = shape.coverage + (y - (int)top) * shape.width;
        for (int x = area.left; x < area.right; x++)
            if (coverage[x - (int)left]) row[x] = blend_pixel(row[x], ink, coverage[x - (int)left]);
    }
}

/* Draws from `at` rightwards, whatever the style's alignment. */
static void draw_run(const canvas *page, canvas_point at, text_style style, const char *text,
                     const char *end) {
    paint ink = make_paint(page, style.color ? style.color : COLOR_TEXT);
    double pen = round(at.x * page->scale);
    double baseline = round((at.y + baseline_depth * size_of(style)) * page->scale);
    while (text < end) {
        glyph shape = next_glyph(page, style, &text);
        if (shape.coverage) draw_glyph(page, shape, pen, baseline, ink);
        pen += shape.advance;
    }
}

/* How much of the spare room lies to the left. */
static double left_share(text_style style) {
    return style.align == ALIGN_RIGHT ? 1 : style.align == ALIGN_CENTRE ? 0.5 : 0;
}

double canvas_line_height(text_style style) {
    return round(size_of(style) * line_spacing);
}

double canvas_text_width(const canvas *page, text_style style, const char *text) {
    return run_width(page, style, text, text + strlen(text));
}

double canvas_text(const canvas *page, canvas_point at, text_style style, const char *text) {
    double width = canvas_text_width(page, style, text);
    at.x -= width * left_share(style);
    draw_run(page, at, style, text, text + strlen(text));
    return width;
}

double canvas_text_within(const canvas *page, canvas_point at, double width, text_style style,
                          const char *text) {
    const char *end = text + strlen(text);
    if (fitting_end(page, style, text, end, width) == end)
        return canvas_text(page, at, style, text);

    double mark = canvas_text_width(page, style, ellipsis);
    if (mark > width) return 0;
    end = fitting_end(page, style, text, end, width - mark);
    double kept = run_width(page, style, text, end);
    at.x -= (kept + mark) * left_share(style);
    draw_run(page, at, style, text, end);
    draw_run(page, (canvas_point){at.x + kept, at.y}, style, ellipsis, strchr(ellipsis, '\0'));
    return kept + mark;
}

/* The end of a paragraph's first line. A word too long for any line is broken. */
static const char *wrapped_end(const canvas *page, text_style style, const char *text,
                               double width) {
    const char *newline = text + strcspn(text, "\n");
    const char *end = fitting_end(page, style, text, newline, width);
    if (end == newline) return end;
    for (const char *space = end; space > text; space--)
        if (*space == ' ') return space;
    if (end == text) next_codepoint(&end);
    return end;
}

static double flow(const canvas *page, const canvas_point *at, double width, text_style style,
                   const char *text) {
    double height = 0;
    while (*text) {
        const char *end = wrapped_end(page, style, text, width);
        if (at) {
            double indent = (width - run_width(page, style, text, end)) * left_share(style);
            draw_run(page, (canvas_point){at->x + indent, at->y + height}, style, text, end);
        }
        height += canvas_line_height(style);
        text = *end == ' ' || *end == '\n' ? end + 1 : end;
    }
    return height;
}

double canvas_paragraph(const canvas *page, canvas_point at, double width, text_style style,
                        const char *text) {
    return flow(page, &at, width, style, text);
}

double canvas_paragraph_height(const canvas *page, double width, text_style style,
                               const char *text) {
    return flow(page, NULL, width, style, text);
}
