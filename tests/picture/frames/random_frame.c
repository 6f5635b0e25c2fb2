#include "random_frame.h"
#include "random_geometry.h"
#include "random_state.h"
#include "random_texture.h"

#include <string.h>

/* Pictures span a few tiles, and seldom end on the edge of one. */
enum { MAX_WIDTH = 200, MAX_HEIGHT = 150, MAX_DRAWS = 8, TEXTURES = 2, WINDOW_SCALE = 100 };
enum { SMALL_WIDTH = 72, SMALL_HEIGHT = 20 };

typedef struct frame {
    oc_context *context;
    choices *from;
    const frame_manner *manner;
    canvas_desc target;
    texture_data texels[TEXTURES];
    oc_texture *textures[TEXTURES];
    oc_pipeline *pipeline;
    frame_result result;
} frame;

static bool note(frame *scene, oc_status status) {
    uint8_t byte = status;
    scene->result.hash = hash_bytes(scene->result.hash, &byte, 1);
    if (scene->result.first_error == OC_OK) scene->result.first_error = status;
    return status == OC_OK;
}

static bool note_memory(frame *scene, bool allocated) {
    return note(scene, allocated ? OC_OK : OC_ERROR_MEMORY);
}

static canvas_desc random_target(choices *from, canvas_layout layout) {
    canvas_desc target = {.layout = layout};
    int width = from->small ? SMALL_WIDTH : MAX_WIDTH;
    int height = from->small ? SMALL_HEIGHT : MAX_HEIGHT;
    target.width = width - choose(from, width);
    target.height = height - choose(from, height);
    target.samples = sometimes(from, 4) ? 4 : 1;
    target.holds_samples = sometimes(from, 2);
    target.depth = !sometimes(from, 3);
    target.stencil = sometimes(from, 2);
    target.color = !target.depth || !sometimes(from, 10);
    return target;
}

/* It overlaps the target, but may reach beyond any side. */
static oc_rect random_rect(frame *scene) {
    int width = scene->target.width, height = scene->target.height;
    oc_rect rect = {.x = choose_int(scene->from, -width / 4, width / 2)};
    rect.y = choose_int(scene->from, -height / 4, height / 2);
    rect.width = choose_int(scene->from, width / 2, 2 * width);
    rect.height = choose_int(scene->from, height / 2, 2 * height);
    return rect;
}

static void clear(frame *scene) {
    choices *from = scene->from;
    oc_clear_desc desc = {.stencil = choose(from, 3)};
    float depth = choose_float(from, 0.7f, 1);
    oc_rect rect = random_rect(scene);
    choose_floats(from, desc.color, 4, 0, 1);
    if (sometimes(from, 3)) desc.buffers = choose_int(from, 0, 2 * OC_CLEAR_STENCIL - 1);
    if (sometimes(from, 4)) desc.depth = &depth;
    if (sometimes(from, 4)) desc.rect = &rect;
    if (sometimes(from, 6)) desc.kept_channels = choose_int(from, 0, OC_ALL_CHANNELS);
    if (sometimes(from, 6)) desc.kept_stencil_bits = choose(from, 256);
    note(scene, oc_clear(scene->context, &desc));
}

static void disturb(choices *from, oc_mat4 *matrix) {
    for (int i = 0; i < 16; i++) matrix->m[i] += choose_float(from, -0.05f, 0.05f);
}

static oc_mat4 random_projection(choices *from) {
    float z_near = choose_float(from, 0.1f, 2.5f), z_far = choose_float(from, 3, 10);
    float size = choose_float(from, 0.5f, 2);
    /* A narrow view throws vertices far beyond the guard band. */
    if (sometimes(from, 10)) size /= 1000;
    oc_mat4 projection = oc_perspective(40 * size, 4.f / 3, z_near, z_far);
    if (sometimes(from, 4)) projection = oc_ortho(-size, size, -size, size, z_near, z_far);
    if (sometimes(from, 6)) disturb(from, &projection);
    return projection;
}

static void set_view(frame *scene) {
    choices *from = scene->from;
    oc_mat4 projection = random_projection(from);
    oc_rect viewport = random_rect(scene), scissor = random_rect(scene);
    float depth_range[2];
    choose_floats(from, depth_range, 2, 0, 1);
    oc_view view = {.projection = &projection};
    if (sometimes(from, 3)) view.viewport = &viewport;
    if (sometimes(from, 5)) view.scissor = &scissor;
    if (sometimes(from, 6)) view.depth_range = depth_range;
    if (sometimes(from, 4)) view.clip_plane_count = choose_int(from, 1, OC_MAX_CLIP_PLANES);
    for (int i = 0; i < view.clip_plane_count && i < OC_MAX_CLIP_PLANES; i++)
        view.clip_planes[i] = choose_plane(from, (oc_vec3){0, 0, -3});
    note(scene, oc_set_view(scene->context, &view));
}

static void set_lighting(frame *scene) {
    oc_lighting lighting = random_lighting(scene->from);
    note(scene, oc_set_lighting(scene->context, &lighting));
}

static void create_textures(frame *scene) {
    for (int i = 0; i < TEXTURES; i++) {
        texture_data *texels = &scene->texels[i];
        texture_shape shape = random_texture_shape(scene->from);
        if (!note_memory(scene, texture_data_fill(scene->from, &shape, texels))) continue;
        texels->desc.make_mipmaps = !shape.all_levels && sometimes(scene->from, 2);
        note(scene, oc_texture_create(&texels->desc, &scene->textures[i]));
    }
}

static void set_textures(frame *scene) {
    choices *from = scene->from;
    oc_texture_unit units[OC_MAX_TEXTURES] = {0};
    oc_mat4 matrix = oc_scaling(choose_vec3(from, -6, 6));
    disturb(from, &matrix);
    int count = choose(from, sometimes(from, 8) ? OC_MAX_TEXTURES + 1 : 3);
    int textured_units = 0;
    for (int i = 0; i < count; i++) {
        if (sometimes(from, 10)) continue;
        int texture = choose(from, TEXTURES);
        units[i].texture = scene->textures[texture];
        if (units[i].texture && textured_units == i) textured_units++;
        if (sometimes(from, 2)) units[i].sampler = random_sampler(from);
        if (scene->texels[texture].images->format != OC_DEPTH32)
            units[i].sampler.compare = OC_COMPARE_DEFAULT;
        if (sometimes(from, 4)) random_texgen(from, &units[i]);
        if (sometimes(from, 4)) units[i].matrix = &matrix;
        if (sometimes(from, 3)) random_combiners(from, textured_units, &units[i]);
    }
    note(scene, oc_set_textures(scene->context, units, count));
}

/* Replaces or updates the pipeline while earlier draws with it are still queued. */
static void set_pipeline(frame *scene, oc_pipeline_desc desc) {
    if (scene->manner->other_rasterizer && desc.polygon.rasterizer <= OC_RASTERIZER_SCANLINE)
        desc.polygon.rasterizer = OC_RASTERIZER_SCANLINE - desc.polygon.rasterizer;
    if (sometimes(scene->from, 2) && scene->pipeline) {
        note(scene, oc_pipeline_update(scene->pipeline, &desc));
        return;
    }
    oc_pipeline_destroy(scene->pipeline);
    scene->pipeline = NULL;
    note(scene, oc_pipeline_create(&desc, &scene->pipeline));
}

static oc_mat4 random_model_view(choices *from) {
    oc_vec3 offset = choose_vec3(from, -0.5f, 0.5f), axis = choose_vec3(from, -1, 1);
    /* The nearer geometry surrounds the eye. */
    offset.z -= sometimes(from, 5) ? 0.5f : 3;
    oc_mat4 matrix = oc_translation(offset);
    if (!sometimes(from, 6))
        matrix = oc_multiply(matrix, oc_rotation(choose_float(from, -180, 180), axis));
    if (sometimes(from, 3)) matrix = oc_multiply(matrix, oc_scaling(choose_vec3(from, -2, 2)));
    if (sometimes(from, 10)) disturb(from, &matrix);
    return matrix;
}

static void count_traced(void *count, const oc_traced_primitive *primitive) {
    *(uint64_t *)count += 1 + primitive->kept_count;
}

static void submit(frame *scene, oc_draw_desc desc) {
    oc_mesh *mesh = NULL;
    bool as_mesh = sometimes(scene->from, 2) != scene->manner->other_storage;
    bool traced = sometimes(scene->from, 8);
    oc_status status = as_mesh ? oc_mesh_create(desc.geometry, &mesh) : OC_OK;
    if (mesh) desc.mesh = mesh;
    if (mesh) desc.geometry = NULL;

    uint64_t count = 0;
    if (status == OC_OK && traced) status = oc_trace(scene->context, &desc, count_traced, &count);
    scene->result.hash = hash_bytes(scene->result.hash, &count, sizeof count);
    if (status == OC_OK) status = oc_draw(scene->context, &desc);
    note(scene, status);
    oc_mesh_destroy(mesh);
}

static void draw(frame *scene) {
    choices *from = scene->from;
    oc_pipeline_desc state = random_pipeline(from);
    if (!sometimes(from, 4)) set_pipeline(scene, state);
    oc_mat4 model_view = random_model_view(from);
    oc_material front = random_material(from), back = random_material(from);
    float constants[OC_ATTRIBUTE_COUNT][4];

    geometry_data data;
    oc_draw_desc desc = {scene->pipeline, .geometry = &data.geometry, .model_view = &model_view};
    if (sometimes(from, 2)) desc.material = &front;
    if (sometimes(from, 3)) desc.back_material = &back;
    for (int attribute = OC_NORMAL; attribute < OC_ATTRIBUTE_COUNT; attribute++) {
        if (!sometimes(from, attribute == OC_COLOR ? 2 : 6)) continue;
        choose_floats(from, constants[attribute], 4, 0, 1);
        desc.constants[attribute] = constants[attribute];
    }
    float scale = state.clip.window_space ? WINDOW_SCALE : 1;
    if (note_memory(scene, geometry_data_fill(from, scale, &data))) submit(scene, desc);
    geometry_data_free(&data);
}

static void run_commands(frame *scene) {
    choices *from = scene->from;
    const canvas_desc *target = &scene->target;
    bool holds_everything =
        target->depth && target->stencil && (target->samples == 1 || target->holds_samples);
    int draws = 1 + choose(from, MAX_DRAWS);
    for (int i = 0; i < draws; i++) {
        if (i == 0 ? !sometimes(from, 4) : sometimes(from, 10)) clear(scene);
        if (i == 0 || sometimes(from, 3)) set_view(scene);
        if (sometimes(from, 3)) set_lighting(scene);
        if (sometimes(from, 3)) set_textures(scene);
        draw(scene);
        if (scene->manner->finish_every_draw && holds_everything) {
            oc_status status = oc_finish(scene->context);
            if (status != OC_OK) note(scene, status);
        }
    }
}

frame_result draw_random_frame(oc_context *context, choices *from, const frame_manner *manner) {
    frame scene = {context, from, manner, random_target(from, manner->layout)};
    canvas picture;
    if (!canvas_create(&scene.target, &picture))
        return (frame_result){.first_error = OC_ERROR_MEMORY, .guards_intact = true};

    create_textures(&scene);
    if (note(&scene, oc_set_target(context, &picture.target))) run_commands(&scene);
    /* These are all safe while draws are queued. */
    oc_pipeline_destroy(scene.pipeline);
    for (int i = 0; i < TEXTURES; i++) oc_texture_destroy(scene.textures[i]);
    note(&scene, oc_set_view(context, NULL));
    note(&scene, oc_set_lighting(context, NULL));
    note(&scene, oc_set_textures(context, NULL, 0));

    note(&scene, oc_finish(context));
    scene.result.stats = oc_take_stats(context);
    note(&scene, oc_set_target(context, NULL));
    scene.result.hash ^= canvas_hash(&picture);
    scene.result.guards_intact = canvas_destroy(&picture);
    for (int i = 0; i < TEXTURES; i++) texture_data_free(&scene.texels[i]);
    return scene.result;
}

choices frame_choices(int seed) {
    return (choices){.random = {seed}, .wild = seed % 4 == 3};
}

frame_result draw_seeded_frame(oc_context *context, int seed) {
    choices from = frame_choices(seed);
    return draw_random_frame(context, &from, &(frame_manner){0});
}

bool same_frames(const frame_result *a, const frame_result *b) {
    return a->hash == b->hash && memcmp(&a->stats, &b->stats, sizeof a->stats) == 0;
}
