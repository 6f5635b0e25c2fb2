/* A clipping exercise and its solution in words. */
#include "app/commands/clip_output.h"

typedef struct printer {
    const clip_exercise *exercise;
    long steps;
} printer;

static void print_points(const clip_exercise *exercise, const char *label,
                         const oc_clip_vertex *points, int count) {
    fputs(label, stdout);
    for (int i = 0; i < count; i++) printf(" %s", say_point(exercise, &points[i]).text);
    puts(count ? "" : " rejected, nothing is left");
}

static void print_step(void *user, const oc_clip_step *step) {
    printer *out = user;
    printf("%3ld. %s\n", ++out->steps, say_clip_step(out->exercise, step).text);
    if (step->event == OC_STEP_PLANE_DONE && step->output_count)
        print_points(out->exercise, "    ", step->output, step->output_count);
}

bool print_exercise_text(const clip_exercise *exercise) {
    printf("%s against the %s\n", clip_method_name(exercise),
           exercise->shape == REGION_FRUSTUM ? "frustum" : "window");
    for (int i = 0; i < exercise->count; i++) {
        const oc_clip_vertex *point = &exercise->points[i];
        printf("P%d = %s, outcode %s\n", i, say_point(exercise, point).text,
               say_outcode(exercise, oc_outcode(&exercise->region, point->position)).text);
    }
    putchar('\n');

    printer out = {exercise};
    oc_clip_log log = {print_step, &out};
    clip_answer answer;
    if (!clip_solve(exercise, &log, &answer)) return false;
    if (out.steps) printf("\nWork: %s\n", say_clip_work(&log).text);

    const oc_clip_vertex *points = clip_answer_points(&answer);
    if (answer.pieces.count <= 1) {
        print_points(exercise, "Result:", points, answer.count);
    } else {
        printf("Result: %d pieces\n", answer.pieces.count);
        for (int i = 0; i < answer.pieces.count; points += answer.pieces.sizes[i++])
            print_points(exercise, " ", points, answer.pieces.sizes[i]);
    }
    oc_clip_pieces_free(&answer.pieces);
    return true;
}
