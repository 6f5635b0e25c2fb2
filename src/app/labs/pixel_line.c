/* The Pixel lab on a line: a step for each pixel. */
#include "app/labs/pixel_lab.h"

#include <stdlib.h>

enum { MAX_PIXELS = 2 * PIXEL_LAB_SIZE };

typedef struct walk {
    const pixel_lesson *lesson;
    oc_scan_point from, to; /* the pixels that hold the ends */
    bool y_major;
    int run, rise;                  /* along the major and the minor axis, with their signs */
    oc_scan_step steps[MAX_PIXELS]; /* one a pixel */
    int count, shown;
    bool finished;
} walk;

static char major_name(const walk *line) {
    return line->y_major ? 'y' : 'x';
}

static char minor_name(const walk *line) {
    return line->y_major ? 'x' : 'y';
}

static int minor_of(const walk *line, const oc_scan_step *step) {
    return line->y_major ? step->x : step->y;
}

/* Running the algorithms */

static void record(void *user, const oc_scan_step *step) {
    walk *line = user;
    if (line->count < MAX_PIXELS) line->steps[line->count++] = *step;
}

static void ignore_pixel(void *user, int x, int y) {
    (void)user, (void)x, (void)y;
}

/* Lists the pipeline's pixels in the order that the line passes them. */
static bool walk_by_opengl(walk *line) {
    const lab_point *ends = line->lesson->figure.points;
    bool lit[PIXEL_LAB_SIZE][PIXEL_LAB_SIZE];
    if (draw_opengl_line(ends[0], ends[1], lit) != OC_OK) return false;
    bool backwards = line->y_major ? ends[1].y < ends[0].y : ends[1].x < ends[0].x;
    for (int i = 0; i < PIXEL_LAB_SIZE; i++) {
        int major = backwards ? PIXEL_LAB_SIZE - 1 - i : i;
        for (int minor = 0; minor < PIXEL_LAB_SIZE; minor++) {
            int x = line->y_major ? minor : major, y = line->y_major ? major : minor;
            if (lit[y][x]) record(line, &(oc_scan_step){.x = x, .y = y});
        }
    }
    return true;
}

static bool walk_line(const pixel_lesson *lesson, walk *line) {
    lab_point start = lesson->figure.points[0], end = lesson->figure.points[1];
    *line = (walk){lesson, {(int)start.x, (int)start.y}, {(int)end.x, (int)end.y}};
    line->y_major = lesson->method != LINE_ALONG_X && fabs(end.y - start.y) > fabs(end.x - start.x);
    int dx = line->to.x - line->from.x, dy = line->to.y - line->from.y;
    line->run = line->y_major ? dy : dx;
    line->rise = line->y_major ? dx : dy;

    oc_scan_log log = {record, line};
    switch (lesson->method) {
    case LINE_BY_OPENGL: return walk_by_opengl(line);
    case LINE_BY_DDA: oc_scan_dda(line->from, line->to, ignore_pixel, NULL, &log); break;
    case LINE_BY_BRESENHAM:
        oc_scan_bresenham(line->from, line->to, ignore_pixel, NULL, &log);
        break;
    case LINE_ALONG_X: oc_scan_dda_along_x(line->from, line->to, ignore_pixel, NULL, &log); break;
    }
    return true;
}

/* In words */

static words say_task(const walk *line) {
    const lab_point *ends = line->lesson->figure.points;
    line_method method = line->lesson->method;
    if (method == LINE_BY_OPENGL)
        return say("From (%.4g, %.4g) to (%.4g, %.4g). Each pixel has a diamond round its centre, "
                   "and is lit if the line leaves that diamond.",
                   ends[0].x, ends[0].y, ends[1].x, ends[1].y);

    words said = say("From pixel (%d, %d) to (%d, %d). ", line->from.x, line->from.y, line->to.x,
                     line->to.y);
    int run = abs(line->run), rise = abs(line->rise);
    if (method == LINE_ALONG_X)
        say_more(&said, say("Step along x, however steep the line. "));
    else
        say_more(&said, say("The major axis is %c. ", major_name(line)));
    if (method == LINE_BY_BRESENHAM)
        say_more(&said, say("The decision variable starts at d = 2·%d - %d = %d.", rise, run,
                            2 * rise - run));
    else if (run > 0)
        say_more(&said, say("Each step adds %d/%d = %.4g to %c.", line->rise, run,
                            (double)line->rise / run, minor_name(line)));
    return said;
}

static words say_decision(const walk *line, int index) {
    const oc_scan_step *step = &line->steps[index], *next = step + 1;
    if (index == line->count - 1) return say("Plot (%d, %d), the last pixel.", step->x, step->y);
    long decision = (long)step->decision, change = (long)(next->decision - step->decision);
    return say("Plot (%d, %d). d = %ld, so the line %s the midpoint: go %s, and add %ld to d.",
               step->x, step->y, decision,
               decision > 0   ? "is past"
               : decision < 0 ? "falls short of"
                              : "runs through",
               minor_of(line, next) != minor_of(line, step) ? "diagonally" : "straight on", change);
}

/* Adding up a slope leaves errors that are far too small to matter, and that hide a zero. */
static double tidy(double value) {
    return round(value * 1e9) / 1e9 + 0.0;
}

static words say_pixel(const walk *line, int index) {
    const oc_scan_step *step = &line->steps[index];
    if (line->lesson->method == LINE_BY_BRESENHAM) return say_decision(line, index);
    if (line->lesson->method == LINE_BY_OPENGL)
        return say("The line leaves the diamond of (%d, %d): plot it.", step->x, step->y);
    return say("At %c = %d the line has %c = %.4g, which rounds to %d: plot (%d, %d).",
               major_name(line), line->y_major ? step->y : step->x, minor_name(line),
               tidy(step->exact), minor_of(line, step), step->x, step->y);
}

static int count_empty_rows(const walk *line) {
    int empty = abs(line->to.y - line->from.y) + 1;
    for (int i = 0; i < line->count; i++)
        empty -= i == 0 || line->steps[i].y != line->steps[i - 1].y;
    return empty;
}

static words say_result(const walk *line) {
    words pixels = say_count(line->count, "pixel", "pixels");
    switch (line->lesson->method) {
    case LINE_BY_OPENGL:
        return say("Done: %s. A diamond that the line ends in is not lit, so joined lines light "
                   "their common pixel once.",
                   pixels.text);
    case LINE_BY_DDA: return say("Done: %s, for an addition and a rounding each.", pixels.text);
    case LINE_BY_BRESENHAM: return say("Done: %s, by adding integers alone.", pixels.text);
    case LINE_ALONG_X: break;
    }
    if (count_empty_rows(line) == 0)
        return say("Done: %s and no gap, since x is the major axis.", pixels.text);
    return say("Done: %s, and %s with none. A steep line must be stepped along y.", pixels.text,
               say_count(count_empty_rows(line), "row", "rows").text);
}

static void tabulate(const walk *line, lab_notes *notes) {
    enum { RECENT = 5 };
    line_method method = line->lesson->method;
    if (method == LINE_BY_OPENGL) return;
    notes_add_row(notes, COLOR_DIM,
                  method == LINE_BY_BRESENHAM ? say("x\ty\td")
                                              : say("x\ty\texact %c", minor_name(line)));
    for (int i = line->shown > RECENT ? line->shown - RECENT : 0; i < line->shown; i++) {
        const oc_scan_step *step = &line->steps[i];
        double value = method == LINE_BY_BRESENHAM ? (double)step->decision : tidy(step->exact);
        notes_add_row(notes, i == line->shown - 1 && !line->finished ? INK_CURRENT : COLOR_TEXT,
                      say("%d\t%d\t%.4g", step->x, step->y, value));
    }
}

/* Drawing */

static void draw_diamond(const lab_sheet *sheet, int x, int y, canvas_color color) {
    const lab_point corners[] = {{x, y + 0.5}, {x + 0.5, y}, {x + 1, y + 0.5}, {x + 0.5, y + 1}};
    sheet_outline(sheet, corners, 4, 1, color);
}

static void draw_diamonds(const walk *line, const lab_sheet *sheet) {
    for (int i = 0; i < line->count; i++)
        draw_diamond(sheet, line->steps[i].x, line->steps[i].y,
                     i < line->shown ? INK_KEPT : COLOR_DIM);
    if (line->to.x < PIXEL_LAB_SIZE && line->to.y < PIXEL_LAB_SIZE)
        draw_diamond(sheet, line->to.x, line->to.y, COLOR_DIM);
}

/* The two pixels that Bresenham's algorithm chooses between next, and the point midway. */
static void draw_choice(const walk *line, const lab_sheet *sheet) {
    const oc_scan_step *step = &line->steps[line->shown - 1];
    int on = line->run < 0 ? -1 : 1, aside = line->rise < 0 ? -1 : 1;
    oc_scan_point straight = {step->x + (line->y_major ? 0 : on),
                              step->y + (line->y_major ? on : 0)};
    oc_scan_point diagonal = {straight.x + (line->y_major ? aside : 0),
                              straight.y + (line->y_major ? 0 : aside)};
    draw_empty_pixel(line->lesson, sheet, straight.x, straight.y, INK_CURRENT);
    if (diagonal.x < 0 || diagonal.y < 0 || diagonal.x == PIXEL_LAB_SIZE ||
        diagonal.y == PIXEL_LAB_SIZE)
        return;
    draw_empty_pixel(line->lesson, sheet, diagonal.x, diagonal.y, INK_CURRENT);
    sheet_dot(
        sheet,
        lab_between(centre_of(straight.x, straight.y), centre_of(diagonal.x, diagonal.y), 0.5), 2.5,
        COLOR_ORANGE);
}

/* Outlines the pixels that stepping along y lights, in the rows that were left empty. */
static void draw_gaps(const walk *line, const lab_sheet *sheet) {
    pixel_lesson lesson = *line->lesson;
    lesson.method = LINE_BY_DDA;
    walk right;
    if (!walk_line(&lesson, &right)) return;
    for (int i = 0; i < right.count; i++) {
        bool empty = true;
        for (int k = 0; k < line->count; k++) empty &= line->steps[k].y != right.steps[i].y;
        if (empty)
            draw_empty_pixel(&lesson, sheet, right.steps[i].x, right.steps[i].y, INK_REJECTED);
    }
}

static void draw(const walk *line, const lab_sheet *sheet) {
    const pixel_lesson *lesson = line->lesson;
    const lab_point *ends = lesson->figure.points;
    bool on_pixel = line->shown > 0 && !line->finished;
    draw_pixel_grid(lesson, sheet);
    for (int i = 0; i < line->shown; i++)
        draw_pixel(lesson, sheet, line->steps[i].x, line->steps[i].y,
                   on_pixel && i == line->shown - 1);
    if (lesson->method == LINE_BY_OPENGL) draw_diamonds(line, sheet);
    if (lesson->method == LINE_ALONG_X && line->finished) draw_gaps(line, sheet);
    if (lesson->method == LINE_BY_BRESENHAM && on_pixel && line->shown < line->count)
        draw_choice(line, sheet);

    sheet_line(sheet, ends[0], ends[1], 1.5, COLOR_TEXT);
    for (int end = 0; end < 2; end++) sheet_handle(sheet, ends[end]);
    if (on_pixel && (lesson->method == LINE_BY_DDA || lesson->method == LINE_ALONG_X))
        sheet_dot(sheet, lab_between(ends[0], ends[1], (line->shown - 1) / fmax(1, abs(line->run))),
                  3, COLOR_ORANGE);
}

bool run_line_lesson(const pixel_lesson *lesson, lab_notes *notes, const lab_sheet *sheet) {
    static const char *const names[] = {[LINE_BY_OPENGL] = "OpenGL's diamond rule",
                                        [LINE_BY_DDA] = "DDA",
                                        [LINE_BY_BRESENHAM] = "Bresenham",
                                        [LINE_ALONG_X] = "DDA, always along x"};
    walk line;
    if (!walk_line(lesson, &line)) return false;
    notes->method = names[lesson->method];
    notes_next_step(notes);
    notes_tell(notes, say_task(&line));
    for (int i = 0; i < line.count; i++)
        if (notes_next_step(notes)) notes_tell(notes, say_pixel(&line, line.shown++));
    line.finished = notes_next_step(notes);
    if (line.finished) notes_tell(notes, say_result(&line));

    tabulate(&line, notes);
    notes->tally = say_count(line.shown, "pixel", "pixels");
    if (sheet) draw(&line, sheet);
    return true;
}
