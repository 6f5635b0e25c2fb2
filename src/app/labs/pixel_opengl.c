/* OpenGL's rule for lines is a stage of the pipeline, not a function of its own. So the Pixel lab
 * draws the line into a target of the size of its grid, and reads the pixels back. */
#include "app/labs/pixel_lab.h"

static oc_status draw_line(oc_context *context, const oc_pipeline *pipeline, const float ends[4],
                           void *pixels) {
    oc_target target = {.color = {pixels, PIXEL_LAB_SIZE, PIXEL_LAB_SIZE}};
    oc_geometry line = {OC_LINES, {[OC_POSITION] = {ends, 2}}, .vertex_count = 2};
    oc_status status = oc_set_target(context, &target);
    if (status == OC_OK)
        status = oc_draw(context, &(oc_draw_desc){.pipeline = pipeline, .geometry = &line});
    return status == OC_OK ? oc_finish(context) : status;
}

oc_status draw_opengl_line(lab_point from, lab_point to, bool lit[PIXEL_LAB_SIZE][PIXEL_LAB_SIZE]) {
    const float ends[] = {(float)from.x, (float)from.y, (float)to.x, (float)to.y};
    const oc_pipeline_desc state = {.shading.shader = "unlit", .clip.window_space = true};
    uint32_t pixels[PIXEL_LAB_SIZE][PIXEL_LAB_SIZE] = {{0}};
    oc_context *context = NULL;
    oc_pipeline *pipeline = NULL;

    oc_status status = oc_context_create(&(oc_context_desc){.threads = 1}, &context);
    if (status == OC_OK) status = oc_pipeline_create(&state, &pipeline);
    if (status == OC_OK) status = draw_line(context, pipeline, ends, pixels);
    oc_context_destroy(context);
    oc_pipeline_destroy(pipeline);

    for (int y = 0; y < PIXEL_LAB_SIZE; y++)
        for (int x = 0; x < PIXEL_LAB_SIZE; x++) lit[y][x] = pixels[y][x] != 0;
    return status;
}
