/* A clipping exercise and its solution as JSON. */
#include "app/commands/clip_output.h"

#include "scene/json/values.h"

enum { HAS_PLANE = 1, HAS_T = 2, HAS_RANGE = 4, HAS_OUTCODES = 8, HAS_END = 16 };

/* The names are part of the output, so they stay. */
static const struct {
    const char *name;
    unsigned fields;
} events[] = {
    [OC_STEP_OUTCODES] = {"outcodes", HAS_OUTCODES},
    [OC_STEP_MOVE_END] = {"move-end", HAS_PLANE | HAS_END | HAS_T | HAS_OUTCODES},
    [OC_STEP_ENTER] = {"enter", HAS_PLANE | HAS_T | HAS_RANGE},
    [OC_STEP_LEAVE] = {"leave", HAS_PLANE | HAS_T | HAS_RANGE},
    [OC_STEP_HIT] = {"hit", HAS_PLANE | HAS_T},
    [OC_STEP_MISS] = {"miss", HAS_PLANE | HAS_T},
    [OC_STEP_BEYOND_ENDS] = {"beyond-ends", HAS_PLANE | HAS_T},
    [OC_STEP_PARALLEL] = {"parallel", HAS_PLANE},
    [OC_STEP_ACCEPT] = {"accept", HAS_RANGE},
    [OC_STEP_REJECT_OUTSIDE] = {"reject", HAS_PLANE},
    [OC_STEP_REJECT_EMPTY] = {"reject", HAS_RANGE},
    [OC_STEP_REJECT_NO_HIT] = {"reject"},
    [OC_STEP_EDGE_INSIDE] = {"edge-inside", HAS_PLANE},
    [OC_STEP_EDGE_LEAVES] = {"edge-leaves", HAS_PLANE},
    [OC_STEP_EDGE_OUTSIDE] = {"edge-outside", HAS_PLANE},
    [OC_STEP_EDGE_ENTERS] = {"edge-enters", HAS_PLANE},
    [OC_STEP_PLANE_KEEPS_ALL] = {"plane-keeps-all", HAS_PLANE},
    [OC_STEP_PLANE_DONE] = {"plane-done", HAS_PLANE},
    [OC_STEP_TRIANGLE] = {"triangle"},
};

typedef struct writer {
    const clip_exercise *exercise;
    cJSON *steps;
    bool failed;
} writer;

static cJSON *add(writer *out, cJSON *parent, const char *name, cJSON *item) {
    return json_add(parent, name, item, &out->failed);
}

/* Adding zero turns -0 into 0. */
static cJSON *json_values(writer *out, const double *values, int count) {
    cJSON *list = cJSON_CreateArray();
    for (int i = 0; i < count; i++) add(out, list, NULL, json_number(values[i] + 0.0));
    return list;
}

static cJSON *json_point(writer *out, const oc_clip_vertex *point) {
    return json_values(out, point->position, out->exercise->shape == REGION_FRUSTUM ? 4 : 2);
}

static cJSON *json_points(writer *out, const oc_clip_vertex *points, int count) {
    cJSON *list = cJSON_CreateArray();
    for (int i = 0; i < count; i++) add(out, list, NULL, json_point(out, &points[i]));
    return list;
}

static cJSON *json_outcodes(const writer *out, const unsigned outcodes[2]) {
    words first = say_outcode(out->exercise, outcodes[0]);
    words second = say_outcode(out->exercise, outcodes[1]);
    return cJSON_CreateStringArray((const char *const[]){first.text, second.text}, 2);
}

static void add_geometry(writer *out, cJSON *entry, const oc_clip_step *step) {
    if (step->point) add(out, entry, "point", json_point(out, step->point));
    if (step->ends[0]) {
        const oc_clip_vertex ends[2] = {*step->ends[0], *step->ends[1]};
        add(out, entry, "ends", json_points(out, ends, 2));
    }
    if (step->event == OC_STEP_TRIANGLE)
        add(out, entry, "polygon", json_points(out, step->input, step->input_count));
    if (step->event == OC_STEP_PLANE_DONE)
        add(out, entry, "polygon", json_points(out, step->output, step->output_count));
}

static void add_step(void *user, const oc_clip_step *step) {
    writer *out = user;
    unsigned fields = events[step->event].fields;
    if (step->outcodes[0] | step->outcodes[1]) fields |= HAS_OUTCODES;

    cJSON *entry = add(out, out->steps, NULL, cJSON_CreateObject());
    add(out, entry, "event", cJSON_CreateString(events[step->event].name));
    add(out, entry, "text", cJSON_CreateString(say_clip_step(out->exercise, step).text));
    if (fields & HAS_PLANE)
        add(out, entry, "plane",
            cJSON_CreateString(say_plane_name(out->exercise, step->plane).text));
    if (fields & HAS_END) add(out, entry, "end", cJSON_CreateNumber(step->end));
    if (fields & HAS_T) add(out, entry, "t", json_number(step->t + 0.0));
    if (fields & HAS_RANGE) add(out, entry, "range", json_values(out, step->range, 2));
    if (fields & HAS_OUTCODES) add(out, entry, "outcodes", json_outcodes(out, step->outcodes));
    add_geometry(out, entry, step);
}

static void add_answer(writer *out, cJSON *root, const clip_answer *answer) {
    const oc_clip_vertex *points = clip_answer_points(answer);
    add(out, root, "result", json_points(out, points, answer->count));
    if (out->exercise->count < 3) return;

    cJSON *pieces = add(out, root, "pieces", cJSON_CreateArray());
    for (int i = 0; i < answer->pieces.count; points += answer->pieces.sizes[i++])
        add(out, pieces, NULL, json_points(out, points, answer->pieces.sizes[i]));
}

bool print_exercise_json(const clip_exercise *exercise) {
    writer out = {exercise, cJSON_CreateArray()};
    oc_clip_log log = {add_step, &out};
    clip_answer answer;
    if (!clip_solve(exercise, &log, &answer)) out.failed = true;

    cJSON *root = cJSON_CreateObject();
    add_answer(&out, root, &answer);
    add(&out, root, "steps", out.steps);
    add(&out, root, "intersections", cJSON_CreateNumber((double)log.intersections));
    add(&out, root, "divisions", cJSON_CreateNumber((double)log.divisions));
    oc_clip_pieces_free(&answer.pieces);

    char *text = out.failed ? NULL : cJSON_PrintUnformatted(root);
    cJSON_Delete(root);
    if (!text) return false;
    puts(text);
    cJSON_free(text);
    return true;
}
