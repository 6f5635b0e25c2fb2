/* The Clip lab on a segment: follows a line clipper's log up to one step, and draws that. */
#include "app/labs/clip_lab.h"

/* With fewer points to a unit, crossings that no longer matter go unlabelled. */
enum { ROOMY_UNIT = 24 };

/* A place where the line was found to cross a plane. */
typedef struct mark {
    lab_point point;
    double t;
    oc_clip_event event;
} mark;

/* How things stand at the step that is shown. */
typedef struct replay {
    const clip_lesson *lesson;
    lab_notes *notes;
    oc_clip_log log;
    double range[2]; /* the part of the segment that is still in question */
    unsigned outcodes[2];
    bool has_outcodes, accepted, rejected;
    int plane;
    mark marks[2 * LAB_MAX_POINTS];
    int mark_count;
    bool marked; /* by the step that is shown */
} replay;

static lab_point point_at(const clip_lesson *lesson, double t) {
    return lab_between(lesson->figure.points[0], lesson->figure.points[1], t);
}

static void add_mark(replay *self, const oc_clip_step *step) {
    self->plane = step->plane;
    self->marked = true;
    self->marks[self->mark_count++] = (mark){point_at(self->lesson, step->t), step->t, step->event};
}

static void follow(void *user, const oc_clip_step *step) {
    replay *self = user;
    if (!notes_next_step(self->notes)) return;
    notes_tell(self->notes, say_clip_step(&self->lesson->exercise, step));
    self->notes->tally = say_clip_work(&self->log);
    self->plane = NO_PLANE;
    self->marked = false;

    switch (step->event) {
    case OC_STEP_MOVE_END:
        self->range[step->end] = step->t;
        add_mark(self, step);
        /* fallthrough */
    case OC_STEP_OUTCODES:
        memcpy(self->outcodes, step->outcodes, sizeof self->outcodes);
        self->has_outcodes = true;
        break;
    case OC_STEP_ENTER:
    case OC_STEP_LEAVE:
        memcpy(self->range, step->range, sizeof self->range);
        /* fallthrough */
    case OC_STEP_HIT:
    case OC_STEP_MISS:
    case OC_STEP_BEYOND_ENDS: add_mark(self, step); break;
    case OC_STEP_PARALLEL: self->plane = step->plane; break;
    case OC_STEP_ACCEPT:
        memcpy(self->range, step->range, sizeof self->range);
        self->accepted = true;
        break;
    case OC_STEP_REJECT_OUTSIDE:
        self->plane = step->plane;
        /* fallthrough */
    default: self->rejected = true;
    }
}

static words say_task(const clip_exercise *exercise) {
    static const char *const plans[] = {
        [OC_COHEN_SUTHERLAND] = "An outcode has a bit for each edge that a point is outside.",
        [OC_LIANG_BARSKY] = "Narrow t edge by edge, and stop as soon as none is left.",
        [OC_CYRUS_BECK] = "Find t at every edge. Keep from the last entry to the first exit.",
        [OC_NAIVE_CLIPPER] = "Intersect the line with every edge, needed or not."};
    return say("Clip P0 %s to P1 %s. %s", say_point(exercise, &exercise->points[0]).text,
               say_point(exercise, &exercise->points[1]).text, plans[exercise->clipper]);
}

static void tabulate_outcodes(const replay *self) {
    const clip_exercise *exercise = &self->lesson->exercise;
    const unsigned *codes = self->outcodes;
    const struct {
        const char *name;
        unsigned bits;
    } rows[] = {{"P0", codes[0]}, {"P1", codes[1]}, {"AND", codes[0] & codes[1]}};

    bool by_name = exercise->shape == REGION_RECTANGLE;
    notes_add_row(self->notes, COLOR_DIM,
                  say("%s", by_name ? "\ttop\tbottom\tright\tleft" : "\toutcode"));
    for (int i = 0; i < 3; i++) {
        words bits = say_outcode(exercise, rows[i].bits);
        const char *bit = bits.text;
        notes_add_row(self->notes, i == 2 && rows[i].bits ? INK_REJECTED : COLOR_TEXT,
                      by_name
                          ? say("%s\t%c\t%c\t%c\t%c", rows[i].name, bit[0], bit[1], bit[2], bit[3])
                          : say("%s\t%s", rows[i].name, bit));
    }
}

static void draw_segment(const replay *self, const lab_sheet *sheet) {
    const clip_lesson *lesson = self->lesson;
    lab_point start = lesson->figure.points[0], end = lesson->figure.points[1];
    canvas plot = canvas_clipped(sheet->page, sheet->plot);
    lab_sheet inside = *sheet;
    inside.page = &plot;
    for (int i = 0; i < self->mark_count; i++) {
        const mark *at = &self->marks[i];
        if (at->t < 0 || at->t > 1)
            sheet_dashes(&inside, at->t < 0 ? start : end, at->point, 0.8,
                         canvas_fade(INK_GHOST, 0.5));
    }
    sheet_dashes(sheet, start, end, 1.6, self->rejected ? INK_REJECTED : INK_GHOST);

    if (self->range[0] <= self->range[1]) {
        canvas_color color = self->rejected   ? INK_REJECTED
                             : self->accepted ? INK_KEPT
                                              : INK_CURRENT;
        lab_point from = point_at(lesson, self->range[0]), to = point_at(lesson, self->range[1]);
        sheet_line(sheet, from, to, self->accepted ? 4 : 2.6, color);
        sheet_arrowhead(sheet, from, to, color);
    }
    sheet_handle(sheet, start);
    sheet_handle(sheet, end);
}

static bool is_on_plot(lab_point point) {
    return point.x >= 0 && point.y >= 0 && point.x <= CLIP_LAB_SIZE && point.y <= CLIP_LAB_SIZE;
}

static canvas_color color_of_mark(const replay *self, int index) {
    const mark *at = &self->marks[index];
    if (self->marked && index == self->mark_count - 1) return INK_CURRENT;
    bool is_an_end = fabs(at->t - self->range[0]) < 1e-12 || fabs(at->t - self->range[1]) < 1e-12;
    if (!is_an_end && at->event != OC_STEP_HIT) return INK_GHOST;
    return self->rejected ? INK_REJECTED : self->accepted ? INK_KEPT : COLOR_TEXT;
}

static words outcode_at(const clip_exercise *exercise, int end) {
    return say_outcode(exercise, oc_outcode(&exercise->region, exercise->points[end].position));
}

static words say_mark(const mark *at) {
    const char *verb = at->event == OC_STEP_ENTER   ? "in, "
                       : at->event == OC_STEP_LEAVE ? "out, "
                                                    : "";
    return say("%st = %.4g", verb, at->t + 0.0);
}

static void draw(const replay *self, const lab_sheet *sheet) {
    const clip_lesson *lesson = self->lesson;
    const lab_point *ends = lesson->figure.points;
    draw_clip_window(lesson, sheet, self->plane);
    draw_segment(self, sheet);

    lab_labels labels = {sheet};
    /* Hiding the segment is worse than hiding the window, so it counts more than once. */
    for (int i = 0; i < 3; i++) labels_avoid(&labels, ends[0], ends[1]);
    labels_avoid_outline(&labels, lesson->corners.points, lesson->corners.count);
    for (int i = 0; i < self->mark_count; i++) {
        lab_point point = self->marks[i].point;
        if (!is_on_plot(point)) continue;
        sheet_dot(sheet, point, 4, color_of_mark(self, i));
        labels_avoid(&labels, point, point);
    }
    for (int end = 0; end < 2; end++) {
        words name = say("P%d", end);
        if (self->has_outcodes)
            say_more(&name, say(" %s", outcode_at(&lesson->exercise, end).text));
        label_beside(&labels, ends[end], COLOR_TEXT, name.text);
    }
    for (int i = self->mark_count - 1; i >= 0; i--) {
        const mark *at = &self->marks[i];
        canvas_color color = color_of_mark(self, i);
        if (is_on_plot(at->point) && (color != INK_GHOST || sheet->unit >= ROOMY_UNIT))
            label_beside(&labels, at->point, color, say_mark(at).text);
    }
    label_clip_window(lesson, &labels);
}

bool run_segment_lesson(const clip_lesson *lesson, lab_notes *notes, const lab_sheet *sheet) {
    replay self = {lesson, notes, {follow, &self}, .range = {0, 1}, .plane = NO_PLANE};
    notes_next_step(notes);
    notes_tell(notes, say_task(&lesson->exercise));
    notes->tally = say_clip_work(&self.log);

    clip_answer answer;
    if (!clip_solve(&lesson->exercise, &self.log, &answer)) return false;
    if (self.has_outcodes) tabulate_outcodes(&self);
    oc_line_clipper clipper = lesson->exercise.clipper;
    notes->has_range = (clipper == OC_LIANG_BARSKY || clipper == OC_CYRUS_BECK) &&
                       !(self.rejected && self.plane != NO_PLANE);
    memcpy(notes->range, self.range, sizeof notes->range);
    if (sheet) draw(&self, sheet);
    return true;
}
