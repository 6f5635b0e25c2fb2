/* glBlitFramebuffer, which is also how samples are resolved. */
#include "gl/context.h"

typedef struct blit {
    gl_surfaces from;
    gl_placement placement;
    oc_rect area;
    bool linear;
} blit;

/* The rounded mean of each byte, two channels at a time. */
static uint32_t mean_color(uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    const uint32_t even = 0x00FF00FF;
    const uint32_t half = 0x00020002;
    uint32_t low = (a & even) + (b & even) + (c & even) + (d & even) + half;
    uint32_t high = (a >> 8 & even) + (b >> 8 & even) + (c >> 8 & even) + (d >> 8 & even) + half;
    return (low >> 2 & even) | (high >> 2 & even) << 8;
}

static oc_image resolve_colors(gl_context *gl, const oc_image *plane) {
    oc_image mean = gl_staging_plane(gl, &gl->spare_pixel_scratch, plane->format,
                                     (oc_rect){0, 0, plane->width, plane->height});
    int width = mean.width;
    for (int y = 0; mean.pixels && y < mean.height; y++) {
        const uint32_t *samples[SAMPLE_COUNT];
        for (int i = 0; i < SAMPLE_COUNT; i++)
            samples[i] = (const uint32_t *)texel_address(plane, 0, y, i);
        uint32_t *restrict row = (uint32_t *)texel_address(&mean, 0, y, 0);
        for (int x = 0; x < width; x++)
            row[x] = mean_color(samples[0][x], samples[1][x], samples[2][x], samples[3][x]);
    }
    return mean;
}

static void blit_layer(gl_context *gl, const blit *job, gl_aspect aspect, oc_image from,
                       const oc_image *to) {
    const gl_image *image = job->from.images[aspect];
    const gl_image *target = gl->backend.target.images[aspect];
    /* A copy brings the colours to the target's format, and is safe from overlap. */
    if (image == target || from.format != to->format ||
        (aspect == COLOR && image->base != target->base)) {
        oc_image copy = gl_staging_plane(gl, &gl->pixel_scratch, to->format, job->placement.source);
        gl_pixels source = gl_plane_pixels(&from);
        gl_pixels staged = gl_plane_pixels(&copy);
        gl_convert(&source, &staged,
                   (gl_conversion){aspect, .from_swizzle = image->base->returned});
        from = copy;
    }
    if (!from.pixels) return;
    uint32_t written_bits = gl_writable_bits(gl, aspect, false);
    if (job->linear)
        gl_place_linear(&from, &job->placement, to, job->area, written_bits);
    else
        gl_place_nearest(&from, &job->placement, to, job->area, written_bits);
}

static oc_image one_layer(const oc_image *plane, int layer) {
    oc_image part = *plane;
    part.pixels = texel_address(plane, 0, 0, layer);
    part.layers = 1;
    return part;
}

/* Samples resolve to their mean colour, and to the depth and stencil index of the first. */
static void blit_aspect(gl_context *gl, const blit *job, gl_aspect aspect) {
    oc_image from = gl_plane_part(&job->from.planes[aspect], job->placement.source);
    const oc_image *to = gl_begin_writing(gl, aspect);
    if (from.layers == to->layers) {
        for (int layer = 0; layer < from.layers; layer++) {
            oc_image target = one_layer(to, layer);
            blit_layer(gl, job, aspect, one_layer(&from, layer), &target);
        }
        return;
    }
    from = from.layers > 1 && aspect == COLOR ? resolve_colors(gl, &from) : one_layer(&from, 0);
    if (from.pixels) blit_layer(gl, job, aspect, from, to);
}

/* Maps from[0] to to[0] and from[1] to to[1]. False if either range is empty. */
static bool map_axis(gl_placement *placement, int axis, const GLint from[2], const GLint to[2]) {
    if (from[0] == from[1] || to[0] == to[1]) return false;
    placement->zoom[axis] = ((double)to[1] - to[0]) / ((double)from[1] - from[0]);
    placement->origin[axis] = to[0] - placement->zoom[axis] * from[0];
    return true;
}

static oc_rect rect_between(const GLint x[2], const GLint y[2], oc_rect bounds) {
    int left = max_int(min_int(x[0], x[1]), 0);
    int bottom = max_int(min_int(y[0], y[1]), 0);
    int right = max_int(max_int(x[0], x[1]), 0);
    int top = max_int(max_int(y[0], y[1]), 0);
    return gl_intersect((oc_rect){left, bottom, right - left, top - bottom}, bounds);
}

static bool same_extent(const GLint a[2], const GLint b[2]) {
    return fabs((double)a[1] - a[0]) == fabs((double)b[1] - b[0]);
}

/* The aspects asked for that both framebuffers have. */
static unsigned shared_aspects(const gl_surfaces *from, const gl_surfaces *to, GLbitfield mask) {
    static const GLbitfield bits[] = {GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT,
                                      GL_STENCIL_BUFFER_BIT};
    unsigned aspects = 0;
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++)
        if (mask & bits[aspect] && from->images[aspect] && to->images[aspect])
            aspects |= 1U << aspect;
    return aspects;
}

void exec_BlitFramebuffer(gl_context *gl, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                          GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                          GLenum filter) {
    const GLbitfield unfiltered = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    const GLint from[2][2] = {{srcX0, srcX1}, {srcY0, srcY1}};
    const GLint to[2][2] = {{dstX0, dstX1}, {dstY0, dstY1}};
    blit job;
    if (!valid_value(gl, !(mask & ~(unfiltered | GL_COLOR_BUFFER_BIT))) ||
        !valid_choice(gl, gl_mag_filters, filter) ||
        !valid_operation(gl, filter == GL_NEAREST || !(mask & unfiltered)) ||
        !gl_begin_reading(gl, 0, &job.from) || !gl_prepare_target(gl))
        return;
    const gl_surfaces *target = &gl->backend.target;
    unsigned aspects = shared_aspects(&job.from, target, mask);
    bool stretches = !same_extent(from[0], to[0]) || !same_extent(from[1], to[1]);
    bool depths_match = gl_image_bits(job.from.images[DEPTH], GL_DEPTH) ==
                        gl_image_bits(target->images[DEPTH], GL_DEPTH);
    if (!valid_operation(gl, !(stretches && (job.from.samples || target->samples))) ||
        !valid_operation(gl, !(aspects & HAS_DEPTH) || depths_match) ||
        !map_axis(&job.placement, 0, from[0], to[0]) ||
        !map_axis(&job.placement, 1, from[1], to[1]))
        return;
    job.placement.source = rect_between(from[0], from[1], job.from.bounds);
    job.area = gl_placed_area(&job.placement, gl_writable_area(gl));
    job.linear = filter == GL_LINEAR && stretches;
    if (job.area.width == 0) return;
    /* The filter reaches past the rectangle, as far as the framebuffer goes. */
    oc_rect source = job.placement.source;
    if (job.linear)
        job.placement.source =
            gl_intersect((oc_rect){source.x - 1, source.y - 1, source.width + 2, source.height + 2},
                         job.from.bounds);
    FOR_EACH_BIT (aspect, aspects) blit_aspect(gl, &job, aspect);
}
