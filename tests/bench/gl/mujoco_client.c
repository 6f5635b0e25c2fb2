/* usage: mujoco_client MODEL.xml [OPTION...]
 *
 * Times MuJoCo's own renderer, reading back included. Shadows and reflections are on, as MuJoCo
 * ships them; multisampling is off, so that every library does the same work. */
#include "client.h"

#include <GL/osmesa.h>
#include <mujoco/mujoco.h>
#include <stdlib.h>

enum { MAX_GEOMS = 4000, VIEWS = 9 };

typedef struct simulation {
    mjModel *model;
    mjData *data;
    mjvCamera camera;
    mjvOption option;
    mjvScene scene;
    mjrContext context;
    mjrRect viewport;
    uint8_t *rgb;
} simulation;

static void load(simulation *world, const char *path) {
    char error[512];
    mjModel *model = world->model = mj_loadXML(path, NULL, error, sizeof error);
    if (!model) client_fail(error);
    model->vis.quality.offsamples = 0;
    model->vis.global.offwidth = world->viewport.width;
    model->vis.global.offheight = world->viewport.height;
    world->data = mj_makeData(model);
    mj_forward(model, world->data);

    mjv_defaultCamera(&world->camera);
    mjv_defaultOption(&world->option);
    mjv_defaultScene(&world->scene);
    mjr_defaultContext(&world->context);
    mjv_makeScene(model, &world->scene, MAX_GEOMS);
    mjr_makeContext(model, &world->context, mjFONTSCALE_100);
    mjr_setBuffer(mjFB_OFFSCREEN, &world->context);
    mju_copy3(world->camera.lookat, model->stat.center);
    world->camera.distance = 1.5 * model->stat.extent;
    world->camera.elevation = -25;
}

static void draw_frame(void *user, int index) {
    simulation *world = user;
    world->camera.azimuth = 130 + index % VIEWS;
    mjv_updateScene(world->model, world->data, &world->option, NULL, &world->camera, mjCAT_ALL,
                    &world->scene);
    mjr_render(world->viewport, &world->scene, &world->context);
    mjr_readPixels(world->rgb, NULL, world->viewport, &world->context);
}

int main(int argc, char **argv) {
    client_options options = {.seconds = 1, .width = 640, .height = 480};
    client_parse(argc, argv, &options);
    if (!options.subject) client_fail("usage: mujoco_client MODEL.xml [OPTION...]");

    /* GL_FLOAT, as MuJoCo's Python bindings ask. */
    size_t pixel_count = (size_t)options.width * options.height;
    float *window = client_allocate(pixel_count * 4 * sizeof *window);
    OSMesaContext gl = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (!gl || !OSMesaMakeCurrent(gl, window, GL_FLOAT, options.width, options.height))
        client_fail("cannot make an OSMesa context");

    static simulation world;
    world.viewport = (mjrRect){0, 0, options.width, options.height};
    world.rgb = client_allocate(pixel_count * 3);
    load(&world, options.subject);
    draw_frame(&world, 0);
    client_report_picture(&options, world.rgb);
    client_report_time(&options, draw_frame, &world);

    mjr_freeContext(&world.context);
    OSMesaDestroyContext(gl);
    free(window);
    return 0;
}
