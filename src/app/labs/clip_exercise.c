#include "app/labs/clip_exercise.h"

bool clip_solve(const clip_exercise *exercise, oc_clip_log *log, clip_answer *answer) {
    *answer = (clip_answer){0};
    const oc_clip_region *region = &exercise->region;
    if (exercise->count > 2) {
        oc_clip_pieces *pieces = &answer->pieces;
        if (oc_clip_concave(region, exercise->points, exercise->count, pieces, log) != OC_OK)
            return false;
        for (int i = 0; i < pieces->count; i++) answer->count += pieces->sizes[i];
        return true;
    }
    for (int i = 0; i < exercise->count; i++) answer->kept[i] = exercise->points[i];
    bool visible = exercise->count == 2 ? oc_clip_line(exercise->clipper, region, answer->kept, log)
                                        : oc_clip_point(region, exercise->points[0].position);
    answer->count = visible ? exercise->count : 0;
    return true;
}

const char *clip_method_name(const clip_exercise *exercise) {
    static const char *const clippers[] = {[OC_COHEN_SUTHERLAND] = "Cohen-Sutherland",
                                           [OC_LIANG_BARSKY] = "Liang-Barsky",
                                           [OC_CYRUS_BECK] = "Cyrus-Beck",
                                           [OC_NAIVE_CLIPPER] = "Naive clipping"};
    if (exercise->count == 1) return "Point clipping";
    return exercise->count == 2 ? clippers[exercise->clipper] : "Sutherland-Hodgman";
}

words say_outcode(const clip_exercise *exercise, unsigned outcode) {
    words bits = {""};
    for (int i = 0; i < exercise->region.count; i++)
        bits.text[i] = outcode >> (exercise->region.count - 1 - i) & 1 ? '1' : '0';
    return bits;
}

static words say_number(const clip_exercise *exercise, double value) {
    return say("%.*g", exercise->digits, value == 0 ? 0 : value); /* never "-0" */
}

words say_point(const clip_exercise *exercise, const oc_clip_vertex *point) {
    int dimensions = exercise->shape == REGION_FRUSTUM ? 4 : 2;
    words said = {"("};
    for (int i = 0; i < dimensions; i++)
        say_more(&said, say("%s%s", say_number(exercise, point->position[i]).text,
                            i + 1 < dimensions ? ", " : ")"));
    return said;
}

words say_plane_name(const clip_exercise *exercise, int plane) {
    static const char *const names[] = {"left", "right", "bottom", "top", "near", "far"};
    return exercise->shape == REGION_CONVEX ? say("edge %d", plane) : say("%s", names[plane]);
}

static words say_plane(const clip_exercise *exercise, int plane) {
    words name = say_plane_name(exercise, plane);
    if (exercise->shape == REGION_CONVEX) return name;

    char axis = "xyz"[plane / 2];
    const double *equation = exercise->region.planes[plane];
    double limit = -equation[3] / equation[plane / 2];
    if (exercise->shape == REGION_FRUSTUM)
        return say("the %s plane (%c = %s)", name.text, axis, limit < 0 ? "-w" : "w");
    return say("the %s edge (%c = %s)", name.text, axis, say_number(exercise, limit).text);
}

/* Segments */

static words say_outcodes(const clip_exercise *exercise, const oc_clip_step *step) {
    const unsigned *codes = step->outcodes;
    words said = say("P0 has outcode %s and P1 has %s.", say_outcode(exercise, codes[0]).text,
                     say_outcode(exercise, codes[1]).text);
    if ((codes[0] | codes[1]) && !(codes[0] & codes[1]))
        say_more(&said, say(" They share no bit and are not both zero, so an end must move."));
    return said;
}

static words say_move(const clip_exercise *exercise, const oc_clip_step *step) {
    return say("P%d is outside %s. Move it there, to %s at t = %s. Its outcode is now %s.",
               step->end, say_plane(exercise, step->plane).text,
               say_point(exercise, step->point).text, say_number(exercise, step->t).text,
               say_outcode(exercise, step->outcodes[step->end]).text);
}

static words say_entry_or_exit(const clip_exercise *exercise, const oc_clip_step *step) {
    words said =
        say("The line %s across %s at t = %s.", step->event == OC_STEP_ENTER ? "enters" : "leaves",
            say_plane(exercise, step->plane).text, say_number(exercise, step->t).text);
    if (step->range[0] > step->range[1])
        say_more(&said, say(" No t is left."));
    else
        say_more(&said, say(" Keep t from %s to %s.", say_number(exercise, step->range[0]).text,
                            say_number(exercise, step->range[1]).text));
    return said;
}

static words say_meeting(const clip_exercise *exercise, const oc_clip_step *step,
                         const char *verdict) {
    return say("The line meets %s at %s, t = %s: %s.", say_plane(exercise, step->plane).text,
               say_point(exercise, step->point).text, say_number(exercise, step->t).text, verdict);
}

static words say_accept(const clip_exercise *exercise, const oc_clip_step *step) {
    bool whole = true;
    for (int end = 0; end < 2; end++)
        whole &= oc_clip_point(&exercise->region, exercise->points[end].position);

    words reason =
        say("The part inside has t from %s to %s", say_number(exercise, step->range[0]).text,
            say_number(exercise, step->range[1]).text);
    bool by_outcodes = exercise->clipper == OC_COHEN_SUTHERLAND;
    if (by_outcodes) reason = say("Both outcodes are %s", say_outcode(exercise, 0).text);
    return say("%s: %s %s to %s.", reason.text,
               by_outcodes && whole ? "trivially accept" : "accept",
               say_point(exercise, step->ends[0]).text, say_point(exercise, step->ends[1]).text);
}

static words say_reject_outside(const clip_exercise *exercise, const oc_clip_step *step) {
    words plane = say_plane(exercise, step->plane);
    if (exercise->clipper != OC_COHEN_SUTHERLAND)
        return say("Both ends are outside %s: reject.", plane.text);

    bool at_once = oc_outcode(&exercise->region, exercise->points[0].position) &
                   oc_outcode(&exercise->region, exercise->points[1].position);
    const unsigned *codes = step->outcodes;
    return say("%s AND %s = %s, so both ends are outside %s: %s.",
               say_outcode(exercise, codes[0]).text, say_outcode(exercise, codes[1]).text,
               say_outcode(exercise, codes[0] & codes[1]).text, plane.text,
               at_once ? "trivially reject" : "reject");
}

/* Polygons */

static words say_edge(const clip_exercise *exercise, const oc_clip_step *step) {
    static const char *const cases[] = {[OC_STEP_EDGE_INSIDE] = "stays inside",
                                        [OC_STEP_EDGE_LEAVES] = "leaves across",
                                        [OC_STEP_EDGE_OUTSIDE] = "stays outside",
                                        [OC_STEP_EDGE_ENTERS] = "enters across"};
    words end = say_point(exercise, step->ends[1]);
    words said = say("%s to %s %s %s: output ", say_point(exercise, step->ends[0]).text, end.text,
                     cases[step->event], say_plane(exercise, step->plane).text);

    bool keeps_end = step->event == OC_STEP_EDGE_INSIDE || step->event == OC_STEP_EDGE_ENTERS;
    if (step->point)
        say_more(&said, say("the crossing %s%s", say_point(exercise, step->point).text,
                            keeps_end ? ", then its end." : "."));
    else if (step->event == OC_STEP_EDGE_LEAVES)
        say_more(&said, say("nothing, as its start is the crossing."));
    else
        say_more(&said, say("%s", keeps_end ? "its end." : "nothing."));
    return said;
}

static words say_plane_done(const clip_exercise *exercise, const oc_clip_step *step) {
    words plane = say_plane(exercise, step->plane);
    if (step->output_count == 0) return say("After %s, nothing is left.", plane.text);
    return say("After %s, %d vertices are left.", plane.text, step->output_count);
}

words say_clip_step(const clip_exercise *exercise, const oc_clip_step *step) {
    switch (step->event) {
    case OC_STEP_OUTCODES: return say_outcodes(exercise, step);
    case OC_STEP_MOVE_END: return say_move(exercise, step);
    case OC_STEP_ENTER:
    case OC_STEP_LEAVE: return say_entry_or_exit(exercise, step);
    case OC_STEP_HIT: return say_meeting(exercise, step, "a hit");
    case OC_STEP_MISS: return say_meeting(exercise, step, "outside another side");
    case OC_STEP_BEYOND_ENDS: return say_meeting(exercise, step, "beyond the segment's ends");
    case OC_STEP_PARALLEL:
        return say("The line is parallel to %s, and never crosses it.",
                   say_plane(exercise, step->plane).text);
    case OC_STEP_ACCEPT: return say_accept(exercise, step);
    case OC_STEP_REJECT_OUTSIDE: return say_reject_outside(exercise, step);
    case OC_STEP_REJECT_EMPTY:
        return say("It leaves at t = %s, before it enters at t = %s: reject.",
                   say_number(exercise, step->range[1]).text,
                   say_number(exercise, step->range[0]).text);
    case OC_STEP_REJECT_NO_HIT: return say("No end is inside, and there is no hit: reject.");
    case OC_STEP_EDGE_INSIDE:
    case OC_STEP_EDGE_LEAVES:
    case OC_STEP_EDGE_OUTSIDE:
    case OC_STEP_EDGE_ENTERS: return say_edge(exercise, step);
    case OC_STEP_PLANE_KEEPS_ALL:
        return say("Every vertex is inside %s.", say_plane(exercise, step->plane).text);
    case OC_STEP_PLANE_DONE: return say_plane_done(exercise, step);
    case OC_STEP_TRIANGLE: break;
    }
    return say("The polygon is not convex, so clip its triangles. Take %s, %s, %s.",
               say_point(exercise, &step->input[0]).text, say_point(exercise, &step->input[1]).text,
               say_point(exercise, &step->input[2]).text);
}

words say_clip_work(const oc_clip_log *log) {
    return say("%s, %s", say_count(log->intersections, "intersection", "intersections").text,
               say_count(log->divisions, "division", "divisions").text);
}
