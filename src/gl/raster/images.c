#include "gl/context.h"
#include <sys/mman.h>

/* Room for the largest 2D texture with a border. */
static const double MAX_IMAGE_BYTES = 4.0 * (OC_MAX_IMAGE_SIZE + 2) * (OC_MAX_IMAGE_SIZE + 2);

/* Tables 3.15 and 6.1. */
static const gl_base_format base_formats[] = {
    {GL_RGBA, HAS_COLOR, {RED, GREEN, BLUE, ALPHA}, {RED, GREEN, BLUE, ALPHA}},
    {GL_RGB, HAS_COLOR, {RED, GREEN, BLUE, ONE}, {RED, GREEN, BLUE, ONE}},
    {GL_ALPHA, HAS_COLOR, {ZERO, ZERO, ZERO, ALPHA}, {ZERO, ZERO, ZERO, ALPHA}},
    {GL_LUMINANCE, HAS_COLOR, {RED, RED, RED, ONE}, {RED, ZERO, ZERO, ONE}},
    {GL_LUMINANCE_ALPHA, HAS_COLOR, {RED, RED, RED, ALPHA}, {RED, ZERO, ZERO, ALPHA}},
    {GL_INTENSITY, HAS_COLOR, {RED, RED, RED, RED}, {RED, ZERO, ZERO, ONE}},
    {GL_DEPTH_COMPONENT, HAS_DEPTH},
    {GL_STENCIL_INDEX, HAS_STENCIL},
    {GL_DEPTH_STENCIL, HAS_DEPTH | HAS_STENCIL},
};

// clang-format off
#define ANY(name, base) {GL_##name, GL_##base, FOR_TEXTURES | FOR_RENDERBUFFERS}
#define TEXTURE(name, base) {name, GL_##base, FOR_TEXTURES}
#define SRGB(name, base) {GL_##name, GL_##base, FOR_TEXTURES, .srgb = true}
#define DEPTH_OF(bits, name, base) {GL_##name, GL_##base, FOR_TEXTURES | FOR_RENDERBUFFERS, bits}
#define STENCIL_OF(bits) {GL_STENCIL_INDEX##bits, GL_STENCIL_INDEX, FOR_RENDERBUFFERS}

/* Tables 3.16 to 3.18. */
static const gl_internal_format internal_formats[] = {
    ANY(RGBA, RGBA), ANY(RGBA8, RGBA), ANY(RGBA2, RGBA), ANY(RGBA4, RGBA), ANY(RGB5_A1, RGBA),
    ANY(RGB10_A2, RGBA), ANY(RGBA12, RGBA), ANY(RGBA16, RGBA),
    ANY(RGB, RGB), ANY(RGB8, RGB), ANY(R3_G3_B2, RGB), ANY(RGB4, RGB), ANY(RGB5, RGB),
    ANY(RGB10, RGB), ANY(RGB12, RGB), ANY(RGB16, RGB),
    ANY(ALPHA, ALPHA), ANY(ALPHA4, ALPHA), ANY(ALPHA8, ALPHA), ANY(ALPHA12, ALPHA), ANY(ALPHA16, ALPHA),
    ANY(LUMINANCE, LUMINANCE), ANY(LUMINANCE4, LUMINANCE), ANY(LUMINANCE8, LUMINANCE),
    ANY(LUMINANCE12, LUMINANCE), ANY(LUMINANCE16, LUMINANCE),
    ANY(LUMINANCE_ALPHA, LUMINANCE_ALPHA), ANY(LUMINANCE4_ALPHA4, LUMINANCE_ALPHA),
    ANY(LUMINANCE6_ALPHA2, LUMINANCE_ALPHA), ANY(LUMINANCE8_ALPHA8, LUMINANCE_ALPHA),
    ANY(LUMINANCE12_ALPHA4, LUMINANCE_ALPHA), ANY(LUMINANCE12_ALPHA12, LUMINANCE_ALPHA),
    ANY(LUMINANCE16_ALPHA16, LUMINANCE_ALPHA),
    ANY(INTENSITY, INTENSITY), ANY(INTENSITY4, INTENSITY), ANY(INTENSITY8, INTENSITY),
    ANY(INTENSITY12, INTENSITY), ANY(INTENSITY16, INTENSITY),
    TEXTURE(1, LUMINANCE), TEXTURE(2, LUMINANCE_ALPHA), TEXTURE(3, RGB), TEXTURE(4, RGBA),
    TEXTURE(GL_COMPRESSED_ALPHA, ALPHA), TEXTURE(GL_COMPRESSED_LUMINANCE, LUMINANCE),
    TEXTURE(GL_COMPRESSED_LUMINANCE_ALPHA, LUMINANCE_ALPHA), TEXTURE(GL_COMPRESSED_INTENSITY, INTENSITY),
    TEXTURE(GL_COMPRESSED_RGB, RGB), TEXTURE(GL_COMPRESSED_RGBA, RGBA),
    SRGB(SRGB, RGB), SRGB(SRGB8, RGB), SRGB(SRGB_ALPHA, RGBA), SRGB(SRGB8_ALPHA8, RGBA),
    SRGB(SLUMINANCE, LUMINANCE), SRGB(SLUMINANCE8, LUMINANCE),
    SRGB(SLUMINANCE_ALPHA, LUMINANCE_ALPHA), SRGB(SLUMINANCE8_ALPHA8, LUMINANCE_ALPHA),
    DEPTH_OF(24, DEPTH_COMPONENT, DEPTH_COMPONENT), DEPTH_OF(16, DEPTH_COMPONENT16, DEPTH_COMPONENT),
    DEPTH_OF(24, DEPTH_COMPONENT24, DEPTH_COMPONENT), DEPTH_OF(24, DEPTH_COMPONENT32, DEPTH_COMPONENT),
    DEPTH_OF(32, DEPTH_COMPONENT32F, DEPTH_COMPONENT), DEPTH_OF(24, DEPTH_STENCIL, DEPTH_STENCIL),
    DEPTH_OF(24, DEPTH24_STENCIL8, DEPTH_STENCIL), DEPTH_OF(32, DEPTH32F_STENCIL8, DEPTH_STENCIL),
    STENCIL_OF(), STENCIL_OF(1), STENCIL_OF(4), STENCIL_OF(8), STENCIL_OF(16),
};
// clang-format on

const gl_internal_format *gl_find_internal_format(GLenum name, unsigned uses) {
    for (int i = 0; i < LENGTH(internal_formats); i++)
        if (internal_formats[i].name == name && internal_formats[i].uses & uses)
            return &internal_formats[i];
    return NULL;
}

const gl_base_format *gl_base_of(const gl_internal_format *format) {
    const gl_base_format *base = base_formats;
    while (base->name != format->base) base++;
    return base;
}

static int layer_count(const gl_image_shape *shape) {
    return shape->samples ? shape->samples : shape->size[2];
}

bool gl_image_fits(const gl_image_shape *shape) {
    return 4.0 * shape->size[0] * shape->size[1] * shape->size[2] <= MAX_IMAGE_BYTES;
}

static void finalize_image(void *object) {
    gl_image *image = object;
    for (int aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        free(image->memory[aspect]);
        free(image->notes[aspect]);
    }
}

static const gl_class image_class = {sizeof(gl_image), NULL, finalize_image};

gl_image *gl_image_describe(const gl_image_shape *shape) {
    gl_image *image = gl_object_create(&image_class, 0);
    if (!image) return NULL;
    image->shape = *shape;
    image->base = gl_base_of(shape->format);
    FOR_EACH_BIT (aspect, image->base->aspects) {
        oc_image *plane = &image->planes[aspect];
        *plane = (oc_image){NULL, shape->size[0], shape->size[1], plane_format(aspect),
                            .layers = layer_count(shape)};
        plane->stride = (ptrdiff_t)plane->width * texel_size(plane);
        plane->layer_stride = plane->stride * plane->height;
    }
    return image;
}

/* Planes start on a cache line, and large ones on a huge page: sampling a shadow map is otherwise
 * bound by TLB misses. calloc leaves the pages of a large one untouched until they are used. */
static bool allocate_plane(gl_image *image, gl_aspect aspect, bool overwritten) {
    enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };
    oc_image *plane = &image->planes[aspect];
    size_t size = plane->layer_stride * plane->layers;
    size_t alignment = size < HUGE_PAGE ? CACHE_LINE : HUGE_PAGE;
    uint8_t *memory = image->memory[aspect] =
        overwritten ? malloc(size + alignment) : calloc(size + alignment, 1);
    if (!memory) return false;
    uint8_t *pixels = plane->pixels = memory + (alignment - (uintptr_t)memory % alignment);
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) madvise(pixels, size - size % HUGE_PAGE, MADV_HUGEPAGE);
#endif
    if (!overwritten && aspect == COLOR && image->base->stored[ALPHA] == ONE)
        for (size_t at = ALPHA; at < size; at += 4) pixels[at] = UINT8_MAX;
    return true;
}

gl_image *gl_image_allocate(const gl_image_shape *shape, bool overwritten) {
    gl_image *image = gl_image_fits(shape) ? gl_image_describe(shape) : NULL;
    if (!image) return NULL;
    FOR_EACH_BIT (aspect, image->base->aspects)
        if (!allocate_plane(image, aspect, overwritten)) {
            gl_release(image);
            return NULL;
        }
    return image;
}

gl_image *gl_image_create(const gl_image_shape *shape) {
    return gl_image_allocate(shape, false);
}

static size_t note_count(const gl_image *image) {
    return oc_note_count(image->shape.size[0], image->shape.size[1]);
}

void gl_image_touch(const gl_image *image, gl_aspect aspect) {
    if (image->notes[aspect]) memset(image->notes[aspect], 0, note_count(image) * sizeof(uint64_t));
}

uint64_t *gl_image_notes(gl_image *image, gl_aspect aspect, const oc_image *plane) {
    const oc_image *whole = &image->planes[aspect];
    if (!image->memory[aspect] || plane->width != whole->width || plane->height != whole->height ||
        plane->layers != whole->layers) {
        gl_image_touch(image, aspect);
        return NULL;
    }
    if (!image->notes[aspect]) image->notes[aspect] = calloc(note_count(image), sizeof(uint64_t));
    return image->notes[aspect];
}

static double decode_srgb(double value) {
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double encode_srgb(double value) {
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

void gl_recode_srgb(const gl_image *from, const gl_image *to, bool to_linear) {
    uint8_t table[UINT8_MAX + 1];
    for (int i = 0; i <= UINT8_MAX; i++)
        table[i] =
            nearest_int(UINT8_MAX * (to_linear ? decode_srgb : encode_srgb)(i / (double)UINT8_MAX));
    const oc_image *plane = &from->planes[COLOR];
    const uint8_t *source = plane->pixels;
    uint8_t *target = to->planes[COLOR].pixels;
    for (ptrdiff_t at = 0; at < plane->layer_stride * plane->layers; at++)
        target[at] = at % 4 == ALPHA ? source[at] : table[source[at]];
}

oc_image gl_plane_part(const oc_image *plane, oc_rect rect) {
    oc_image part = *plane;
    part.pixels = texel_address(plane, rect.x, rect.y, 0);
    part.width = rect.width;
    part.height = rect.height;
    return part;
}

oc_image gl_image_interior(const gl_image *image, gl_aspect aspect) {
    const int *border = image->shape.border;
    oc_image plane = image->planes[aspect];
    plane.pixels = texel_address(&plane, border[0], border[1], border[2]);
    plane.width -= 2 * border[0];
    plane.height -= 2 * border[1];
    plane.layers -= 2 * border[2];
    return plane;
}

static bool has_component(const gl_base_format *base, GLenum component) {
    switch (component) {
    case GL_STENCIL: return base->aspects & HAS_STENCIL;
    case GL_ALPHA: return base->stored[ALPHA] == ALPHA;
    case GL_LUMINANCE: return base->name == GL_LUMINANCE || base->name == GL_LUMINANCE_ALPHA;
    case GL_INTENSITY: return base->name == GL_INTENSITY;
    default: return base->stored[GREEN] == GREEN;
    }
}

int gl_image_bits(const gl_image *image, GLenum component) {
    if (!image) return 0;
    if (component == GL_DEPTH) return image->shape.format->depth_bits;
    return has_component(image->base, component) ? 8 : 0;
}

int gl_buffer_bits(const gl_image *image, int index) {
    static const GLenum components[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_DEPTH, GL_STENCIL};
    return gl_image_bits(image, components[index]);
}
