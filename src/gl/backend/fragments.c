/* The fragments of images and bitmaps. They go through the pipeline in window space: as one point
 * each, or for a large image as a textured quad. */
#include "gl/context.h"

enum { POINTS_A_DRAW = 1024 };

typedef struct fragment {
    float position[3], color[4];
} fragment;

typedef struct fragment_queue {
    gl_context *gl;
    bool colored; /* otherwise all take the raster colour */
    int count;
    fragment fragments[POINTS_A_DRAW];
} fragment_queue;

static void draw_with_raster_data(gl_context *gl, const oc_geometry *geometry) {
    const gl_raster_position *raster = &gl->state.raster;
    const float distance[4] = {raster->distance, 0, 0, 1};
    oc_draw_desc draw = {.pipeline = gl->backend.pipeline, .geometry = geometry};
    draw.constants[OC_COLOR] = raster->color;
    draw.constants[OC_SECONDARY_COLOR] = raster->secondary_color;
    draw.constants[OC_FOG_COORDINATE] = distance;
    for (int unit = 0; unit < UNIT_COUNT; unit++)
        draw.constants[OC_TEXCOORD + unit] = &raster->texcoords[unit].x;
    gl_queue_draw(gl, &draw);
}

/* An initializer would zero the whole array, for every character of a text. */
static void start_fragments(fragment_queue *queue, gl_context *gl, bool colored) {
    queue->gl = gl;
    queue->colored = colored;
    queue->count = 0;
}

static void flush_fragments(fragment_queue *queue) {
    if (queue->count == 0) return;
    oc_geometry points = {.topology = OC_POINTS, .vertex_count = queue->count};
    points.arrays[OC_POSITION] = (oc_array){queue->fragments->position, 3, sizeof(fragment)};
    if (queue->colored)
        points.arrays[OC_COLOR] = (oc_array){queue->fragments->color, 4, sizeof(fragment)};
    draw_with_raster_data(queue->gl, &points);
    queue->count = 0;
}

static fragment *add_fragment(fragment_queue *queue, int x, int y) {
    if (queue->count == POINTS_A_DRAW) flush_fragments(queue);
    fragment *added = &queue->fragments[queue->count++];
    *added = (fragment){{x + 0.5F, y + 0.5F, queue->gl->state.raster.window[2]}};
    return added;
}

static void draw_as_points(gl_context *gl, gl_aspect aspect, const oc_image *canvas, oc_rect area) {
    fragment_queue queue;
    start_fragments(&queue, gl, aspect == COLOR);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++) {
            const uint8_t *texel = texel_address(canvas, x, y, 0);
            fragment *point = add_fragment(&queue, x, y);
            if (aspect == DEPTH) memcpy(&point->position[2], texel, sizeof(float));
            for (int c = 0; aspect == COLOR && c < 4; c++)
                point->color[c] = texel[c] / (float)UINT8_MAX;
        }
    flush_fragments(&queue);
}

static void draw_as_quad(gl_context *gl, const oc_image *canvas, oc_rect area) {
    oc_texture_unit unit = {.texture = gl->backend.canvas_texture,
                            .sampler = {OC_FILTER_NEAREST,
                                        OC_FILTER_NEAREST,
                                        OC_MIPMAP_OFF,
                                        {OC_WRAP_EDGE, OC_WRAP_EDGE}},
                            .color = {OC_COMBINE_REPLACE},
                            .alpha = {OC_COMBINE_REPLACE}};
    oc_vec3 positions[4];
    oc_vec3 texcoords[4];
    for (int i = 0; i < 4; i++) {
        float x = area.x + (i & 1) * area.width;
        float y = area.y + (i >> 1) * area.height;
        positions[i] = (oc_vec3){x, y, gl->state.raster.window[2]};
        texcoords[i] = (oc_vec3){x / canvas->width, y / canvas->height};
    }
    oc_geometry quad = {.topology = OC_TRIANGLE_STRIP, .vertex_count = 4};
    quad.arrays[OC_POSITION] = (oc_array){&positions->x, 3};
    quad.arrays[OC_TEXCOORD] = (oc_array){&texcoords->x, 2, sizeof *texcoords};
    if (gl_succeeded(gl, oc_set_textures(gl->backend.context, &unit, 1)))
        draw_with_raster_data(gl, &quad);
    gl_finish(gl); /* before the canvas is used again */
    oc_set_textures(gl->backend.context, NULL, 0);
}

/* The canvas, grown to the size of the target. NULL if memory runs out. */
static const oc_image *reserve_canvas(gl_context *gl) {
    gl_backend *backend = &gl->backend;
    const int *size = backend->canvas ? backend->canvas->shape.size : (int[2]){0};
    oc_rect bounds = backend->target.bounds;
    if (backend->canvas && bounds.width <= size[0] && bounds.height <= size[1])
        return &backend->canvas->planes[COLOR];
    gl_image_shape shape = {gl_find_internal_format(GL_RGBA, FOR_TEXTURES),
                            {max_int(size[0], bounds.width), max_int(size[1], bounds.height), 1}};
    gl_image *image = gl_image_create(&shape);
    oc_texture *texture;
    if (!enough_memory(gl, image) ||
        !gl_succeeded(gl,
                      oc_texture_create(&(oc_texture_desc){.images = image->planes}, &texture))) {
        gl_release(image);
        return NULL;
    }
    oc_texture_destroy(backend->canvas_texture);
    backend->canvas_texture = texture;
    REPLACE_REFERENCE(backend->canvas, image);
    return &image->planes[COLOR];
}

void gl_draw_fragments(gl_context *gl, gl_aspect aspect, const oc_image *plane,
                       const gl_placement *placement, oc_rect area) {
    const oc_image *canvas = gl_prepare(gl, FOR_PIXELS) ? reserve_canvas(gl) : NULL;
    if (!canvas) return;
    gl_place_nearest(plane, placement, canvas, area, UINT32_MAX);
    if (area.width * area.height > POINTS_A_DRAW && aspect == COLOR && gl->backend.unit_count == 0)
        draw_as_quad(gl, canvas, area);
    else
        draw_as_points(gl, aspect, canvas, area);
}

void gl_draw_bits(gl_context *gl, const gl_pixels *bitmap, oc_rect place) {
    if (!gl_prepare(gl, FOR_PIXELS)) return;
    oc_rect area = gl_intersect(place, gl_writable_area(gl));
    fragment_queue queue;
    start_fragments(&queue, gl, false);
    for (int y = area.y; y < area.y + area.height; y++) {
        const uint8_t *row = pixel_row(bitmap, y - place.y, 0);
        for (int x = area.x; x < area.x + area.width; x++)
            if (get_bit(bitmap, row, x - place.x)) add_fragment(&queue, x, y);
    }
    flush_fragments(&queue);
}
