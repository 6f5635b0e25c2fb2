/* The Clip lab on a polygon: follows Sutherland-Hodgman's log up to one step, and draws that. */
#include "app/labs/clip_lab.h"

/* A piece is made of the polygon's triangles, to each of which a plane adds at most one vertex. */
enum { MAX_VERTICES = (LAB_MAX_POINTS - 2) * (3 + LAB_MAX_POINTS) };

typedef struct outline {
    lab_point points[MAX_VERTICES];
    int count;
} outline;

/* How things stand at the step that is shown. */
typedef struct replay {
    const clip_lesson *lesson;
    lab_notes *notes;
    oc_clip_log log;
    int plane;
    outline input;  /* the polygon that is being cut */
    outline output; /* what the plane has put out so far */
    bool on_edge;
    lab_point edge[2];
    outline triangles[LAB_MAX_POINTS], fragments[LAB_MAX_POINTS]; /* of a concave polygon */
    int triangle_count;
} replay;

static outline outline_of(const oc_clip_vertex *vertices, int count) {
    outline result = {.count = count};
    for (int i = 0; i < result.count; i++) result.points[i] = point_of(&vertices[i]);
    return result;
}

static void take_up_triangle(replay *self) {
    self->triangles[self->triangle_count++] = self->input;
    self->plane = NO_PLANE;
    self->notes->row_count = 0;
}

static void finish_plane(replay *self, const oc_clip_step *step) {
    lab_notes *notes = self->notes;
    if (notes->row_count == 0) notes_add_row(notes, COLOR_DIM, say("vertices\tin\tout"));
    notes_add_row(notes, COLOR_TEXT,
                  say("%s\t%d\t%d", say_plane_name(&self->lesson->exercise, step->plane).text,
                      step->input_count, step->output_count));
    self->input = self->output;
    if (self->triangle_count) self->fragments[self->triangle_count - 1] = self->output;
}

static void follow(void *user, const oc_clip_step *step) {
    replay *self = user;
    if (!notes_next_step(self->notes)) return;
    notes_tell(self->notes, say_clip_step(&self->lesson->exercise, step));
    self->notes->tally = say_clip_work(&self->log);
    self->plane = step->plane;
    self->input = outline_of(step->input, step->input_count);
    self->output = outline_of(step->output, step->output_count);
    self->on_edge = step->ends[0] != NULL;

    if (self->on_edge)
        for (int end = 0; end < 2; end++) self->edge[end] = point_of(step->ends[end]);
    else if (step->event == OC_STEP_TRIANGLE)
        take_up_triangle(self);
    else
        finish_plane(self, step);
}

static words say_result(const clip_answer *answer) {
    if (answer->count == 0) return say("Nothing is left: reject.");
    if (answer->pieces.count == 1) return say("Done: a polygon of %d vertices.", answer->count);
    return say("Join what is left of the triangles: %d pieces, with no edge between them.",
               answer->pieces.count);
}

static void draw_area(const lab_sheet *sheet, const outline *area, double width,
                      canvas_color color) {
    sheet_polygon(sheet, area->points, area->count, canvas_fade(color, 0.25));
    sheet_outline(sheet, area->points, area->count, width, color);
}

static void draw_given(const clip_lesson *lesson, const lab_sheet *sheet, canvas_color color) {
    const lab_figure *figure = &lesson->figure;
    for (int i = 0; i < figure->count; i++) {
        sheet_dashes(sheet, figure->points[i], figure->points[(i + 1) % figure->count], 1.4, color);
        sheet_handle(sheet, figure->points[i]);
    }
}

static lab_labels begin_labels(const clip_lesson *lesson, const lab_sheet *sheet) {
    lab_labels labels = {sheet};
    labels_avoid_outline(&labels, lesson->figure.points, lesson->figure.count);
    labels_avoid_outline(&labels, lesson->corners.points, lesson->corners.count);
    return labels;
}

/* In the order that they were put out. */
static void number_vertices(lab_labels *labels, const outline *list) {
    for (int i = 0; i < list->count; i++) sheet_dot(labels->sheet, list->points[i], 4, INK_KEPT);
    for (int i = 0; i < list->count; i++)
        label_beside(labels, list->points[i], INK_KEPT, say("%d", i + 1).text);
}

static void draw_work(const replay *self, const lab_sheet *sheet) {
    const clip_lesson *lesson = self->lesson;
    draw_clip_window(lesson, sheet, self->plane);
    draw_given(lesson, sheet, INK_GHOST);
    for (int i = 0; i < self->triangle_count; i++) {
        sheet_outline(sheet, self->triangles[i].points, 3, 0.8, canvas_fade(INK_GHOST, 0.6));
        if (i < self->triangle_count - 1) draw_area(sheet, &self->fragments[i], 1, INK_KEPT);
    }

    const outline *output = &self->output;
    bool is_output = output->count > 0 && !self->on_edge;
    draw_area(sheet, &self->input, is_output ? 2.6 : 1.4, is_output ? INK_KEPT : COLOR_DIM);
    if (self->on_edge) {
        for (int i = 1; i < output->count; i++)
            sheet_line(sheet, output->points[i - 1], output->points[i], 2.6, INK_KEPT);
        sheet_line(sheet, self->edge[0], self->edge[1], 3, INK_CURRENT);
        sheet_arrowhead(sheet, self->edge[0], self->edge[1], INK_CURRENT);
    }

    lab_labels labels = begin_labels(lesson, sheet);
    labels_avoid_outline(&labels, self->input.points, self->input.count);
    number_vertices(&labels, output);
    label_clip_window(lesson, &labels);
}

static void draw_result(const clip_lesson *lesson, const oc_clip_pieces *pieces,
                        const lab_sheet *sheet) {
    draw_clip_window(lesson, sheet, NO_PLANE);
    draw_given(lesson, sheet, pieces->count ? INK_GHOST : INK_REJECTED);
    lab_labels labels = begin_labels(lesson, sheet);
    const oc_clip_vertex *vertices = pieces->vertices;
    for (int i = 0; i < pieces->count; vertices += pieces->sizes[i++]) {
        outline piece = outline_of(vertices, pieces->sizes[i]);
        draw_area(sheet, &piece, 3, INK_KEPT);
        number_vertices(&labels, &piece);
    }
    label_clip_window(lesson, &labels);
}

bool run_polygon_lesson(const clip_lesson *lesson, lab_notes *notes, const lab_sheet *sheet) {
    const clip_exercise *exercise = &lesson->exercise;
    replay self = {
        lesson, notes, {follow, &self}, NO_PLANE, outline_of(exercise->points, exercise->count)};
    notes_next_step(notes);
    notes_tell(notes, say("Clip a polygon of %d vertices against one edge of the window at a time, "
                          "and hand the output to the next.",
                          exercise->count));
    notes->tally = say_clip_work(&self.log);

    clip_answer answer;
    if (!clip_solve(exercise, &self.log, &answer)) return false;
    bool finished = notes_next_step(notes);
    if (finished) notes_tell(notes, say_result(&answer));
    if (finished && self.triangle_count) notes->row_count = 0;

    if (sheet && finished) draw_result(lesson, &answer.pieces, sheet);
    if (sheet && !finished) draw_work(&self, sheet);
    oc_clip_pieces_free(&answer.pieces);
    return true;
}
