/* The canvas's shapes. Round ones take their coverage from the distance to their outline. */
#include "app/canvas/pixels.h"

#include <outcode/clip.h>
#include <outcode/context.h>

canvas canvas_on(oc_image image, double scale, fonts *typefaces) {
    return (canvas){image, scale, typefaces, {0, 0, image.width / scale, image.height / scale}};
}

canvas canvas_clipped(const canvas *page, canvas_box box) {
    canvas_box outer = page->clip;
    double left = clamp(box.x, outer.x, outer.x + outer.width);
    double top = clamp(box.y, outer.y, outer.y + outer.height);
    double right = clamp(box.x + box.width, left, outer.x + outer.width);
    double bottom = clamp(box.y + box.height, top, outer.y + outer.height);
    canvas inner = *page;
    inner.clip = (canvas_box){left, top, right - left, bottom - top};
    return inner;
}

pixel_area area_to_paint(const canvas *page, double left, double top, double right, double bottom) {
    pixel_area area = visible_area(page, left, top, right, bottom);
    if (!page->notes || area.left >= area.right || area.top >= area.bottom) return area;
    int side = oc_note_side(), height = page->image.height;
    size_t across = oc_note_count(page->image.width, 1);
    for (int row = (height - area.bottom) / side; row <= (height - 1 - area.top) / side; row++)
        for (int column = area.left / side; column <= (area.right - 1) / side; column++)
            page->notes[row * across + column] = 0;
    return area;
}

static canvas_point to_pixels(const canvas *page, canvas_point point) {
    return (canvas_point){point.x * page->scale, point.y * page->scale};
}

static canvas_box snap_to_pixels(const canvas *page, canvas_box box) {
    double left = round(box.x * page->scale), top = round(box.y * page->scale);
    return (canvas_box){left, top, round((box.x + box.width) * page->scale) - left,
                        round((box.y + box.height) * page->scale) - top};
}

static void fill_pixels(const canvas *page, canvas_box box, paint ink) {
    pixel_area area = area_to_paint(page, box.x, box.y, box.x + box.width, box.y + box.height);
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(page, y);
        if (ink.alpha == 255)
            for (int x = area.left; x < area.right; x++) row[x] = ink.pixel;
        else
            for (int x = area.left; x < area.right; x++) row[x] = blend_pixel(row[x], ink, 255);
    }
}

/* Paints a pixel whose centre is `depth` pixels inside an outline. */
static void paint_at_depth(uint32_t *pixel, paint ink, double depth) {
    if (!(depth > -0.5)) return;
    *pixel = blend_pixel(*pixel, ink, depth >= 0.5 ? 255 : (unsigned)((depth + 0.5) * 255));
}

void canvas_fill(const canvas *page, canvas_box box, canvas_color color) {
    fill_pixels(page, snap_to_pixels(page, box), make_paint(page, color));
}

void canvas_frame(const canvas *page, canvas_box box, double width, canvas_color color) {
    canvas_box outer = snap_to_pixels(page, box);
    paint ink = make_paint(page, color);
    double edge = fmax(1, round(width * page->scale)), side = outer.height - 2 * edge;
    if (side <= 0 || outer.width <= 2 * edge) {
        fill_pixels(page, outer, ink);
        return;
    }
    fill_pixels(page, (canvas_box){outer.x, outer.y, outer.width, edge}, ink);
    fill_pixels(page, (canvas_box){outer.x, outer.y + edge + side, outer.width, edge}, ink);
    fill_pixels(page, (canvas_box){outer.x, outer.y + edge, edge, side}, ink);
    fill_pixels(page, (canvas_box){outer.x + outer.width - edge, outer.y + edge, edge, side}, ink);
}

/* Paints the part of a ring that lies in `bounds`. All is in pixels. */
static void paint_ring(const canvas *page, canvas_box bounds, canvas_point centre, double inner,
                       double outer, paint ink) {
    pixel_area area =
        area_to_paint(page, bounds.x, bounds.y, bounds.x + bounds.width, bounds.y + bounds.height);
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(page, y);
        for (int x = area.left; x < area.right; x++) {
            double dx = x + 0.5 - centre.x, dy = y + 0.5 - centre.y;
            double distance = sqrt(dx * dx + dy * dy);
            paint_at_depth(&row[x], ink, fmin(outer - distance, distance - inner));
        }
    }
}

void canvas_rounded(const canvas *page, canvas_box box, double radius, canvas_color color) {
    canvas_box outer = snap_to_pixels(page, box);
    paint ink = make_paint(page, color);
    double corner = floor(clamp(fmin(outer.width, outer.height) / 2, 0, radius * page->scale));
    double across = outer.width - 2 * corner, down = outer.height - 2 * corner;
    fill_pixels(page, (canvas_box){outer.x, outer.y + corner, outer.width, down}, ink);
    for (int lower = 0; lower < 2; lower++) {
        double top = outer.y + lower * (corner + down);
        fill_pixels(page, (canvas_box){outer.x + corner, top, across, corner}, ink);
        for (int right = 0; right < 2; right++) {
            canvas_box square = {outer.x + right * (corner + across), top, corner, corner};
            canvas_point centre = {square.x + !right * corner, square.y + !lower * corner};
            paint_ring(page, square, centre, -1, corner, ink);
        }
    }
}

static void paint_whole_ring(const canvas *page, canvas_point centre, double inner, double outer,
                             canvas_color color) {
    centre = to_pixels(page, centre);
    double reach = outer * page->scale + 1;
    canvas_box bounds = {centre.x - reach, centre.y - reach, 2 * reach, 2 * reach};
    paint_ring(page, bounds, centre, inner * page->scale, outer * page->scale,
               make_paint(page, color));
}

void canvas_disc(const canvas *page, canvas_point centre, double radius, canvas_color color) {
    paint_whole_ring(page, centre, -1, radius, color);
}

void canvas_ring(const canvas *page, canvas_point centre, double radius, double width,
                 canvas_color color) {
    paint_whole_ring(page, centre, radius - width / 2, radius + width / 2, color);
}

/* Cuts a line down to what can show, so that a long one costs no more than a short one. */
static bool trim_line(const canvas *page, double margin, canvas_point *from, canvas_point *to) {
    if (!isfinite(from->x + from->y + to->x + to->y)) return false;
    canvas_box clip = page->clip;
    oc_clip_region region = {4,
                             {{1, 0, 0, margin - clip.x},
                              {-1, 0, 0, margin + clip.x + clip.width},
                              {0, 1, 0, margin - clip.y},
                              {0, -1, 0, margin + clip.y + clip.height}}};
    oc_clip_vertex ends[2] = {{.position = {from->x, from->y, 0, 1}},
                              {.position = {to->x, to->y, 0, 1}}};
    if (!oc_clip_line(OC_LIANG_BARSKY, &region, ends, NULL)) return false;
    *from = (canvas_point){ends[0].position[0], ends[0].position[1]};
    *to = (canvas_point){ends[1].position[0], ends[1].position[1]};
    return true;
}

void canvas_line(const canvas *page, canvas_point from, canvas_point to, double width,
                 canvas_color color) {
    if (!trim_line(page, width + 1, &from, &to)) return;
    from = to_pixels(page, from);
    to = to_pixels(page, to);
    paint ink = make_paint(page, color);
    double radius = width * page->scale / 2, reach = radius + 1;
    double dx = to.x - from.x, dy = to.y - from.y, length_squared = fmax(dx * dx + dy * dy, 1e-12);
    pixel_area area = area_to_paint(page, fmin(from.x, to.x) - reach, fmin(from.y, to.y) - reach,
                                    fmax(from.x, to.x) + reach, fmax(from.y, to.y) + reach);
    /* Each row meets the line in a short run, unless the line is nearly level. */
    bool level = fabs(dy) < 1;
    double half_run = level ? INFINITY : reach * sqrt(length_squared) / fabs(dy);

    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(page, y);
        double down = y + 0.5 - from.y, middle = level ? from.x : from.x + down * dx / dy;
        int end = (int)clamp(ceil(middle + half_run), area.left, area.right);
        for (int x = (int)clamp(middle - half_run, area.left, area.right); x < end; x++) {
            double across = x + 0.5 - from.x;
            double along = clamp((across * dx + down * dy) / length_squared, 0, 1);
            double off_x = across - along * dx, off_y = down - along * dy;
            paint_at_depth(&row[x], ink, radius - sqrt(off_x * off_x + off_y * off_y));
        }
    }
}

void canvas_dashed_line(const canvas *page, canvas_point from, canvas_point to, double width,
                        canvas_color color) {
    if (!trim_line(page, width + 1, &from, &to)) return;
    double dx = to.x - from.x, dy = to.y - from.y, length = hypot(dx, dy);
    double dash = 3 + width, period = 7 + 3 * width;
    for (int i = 0; i * period < length; i++) {
        double begin = i * period / length, end = fmin(begin + dash / length, 1);
        canvas_line(page, (canvas_point){from.x + begin * dx, from.y + begin * dy},
                    (canvas_point){from.x + end * dx, from.y + end * dy}, width, color);
    }
}

/* Where a polygon's edges cross the level line at y, from left to right, in pixels. */
static int find_crossings(const canvas *page, const canvas_point *corners, int count, double y,
                          double *crossings) {
    int found = 0;
    for (int i = 0; i < count; i++) {
        canvas_point a = to_pixels(page, corners[i]), b = to_pixels(page, corners[(i + 1) % count]);
        if ((a.y <= y) == (b.y <= y)) continue;
        double x = a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
        int slot = found++;
        for (; slot > 0 && crossings[slot - 1] > x; slot--) crossings[slot] = crossings[slot - 1];
        crossings[slot] = x;
    }
    return found;
}

void canvas_polygon(const canvas *page, const canvas_point *corners, int count,
                    canvas_color color) {
    enum { SLICES = 4 }; /* a row of pixels is cut into this many, each covered exactly along x */
    if (count < 3 || count > CANVAS_MAX_CORNERS) return;
    canvas_point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        canvas_point corner = to_pixels(page, corners[i]);
        low = (canvas_point){fmin(low.x, corner.x), fmin(low.y, corner.y)};
        high = (canvas_point){fmax(high.x, corner.x), fmax(high.y, corner.y)};
    }
    pixel_area area = area_to_paint(page, low.x, low.y, high.x, high.y);
    paint ink = make_paint(page, color);
    float changes[OC_MAX_IMAGE_SIZE + 2]; /* in coverage, from each pixel to the next */

    for (int y = area.top; y < area.bottom && area.left < area.right; y++) {
        memset(changes + area.left, 0, (area.right - area.left + 2) * sizeof *changes);
        for (int slice = 0; slice < SLICES; slice++) {
            double crossings[CANVAS_MAX_CORNERS];
            int found = find_crossings(page, corners, count, y + (slice + 0.5) / SLICES, crossings);
            for (int i = 0; i < found; i++) {
                double x = clamp(crossings[i], area.left, area.right), past = x - floor(x);
                double change = (i % 2 ? -255.0 : 255.0) / SLICES;
                changes[(int)x] += change * (1 - past);
                changes[(int)x + 1] += change * past;
            }
        }
        uint32_t *row = canvas_row(page, y);
        float coverage = 0.5F; /* so that truncating rounds */
        for (int x = area.left; x < area.right; x++) {
            coverage += changes[x];
            if (coverage >= 1) row[x] = blend_pixel(row[x], ink, (unsigned)coverage);
        }
    }
}
