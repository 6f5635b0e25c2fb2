#include "gl/raster/internal_formats.h"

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

static bool has_component(const gl_base_format *base, GLenum component) {
    switch (component) {
    case GL_STENCIL: return base->aspects & HAS_STENCIL;
    case GL_ALPHA: return base->stored[ALPHA] == ALPHA;
    case GL_LUMINANCE: return base->name == GL_LUMINANCE || base->name == GL_LUMINANCE_ALPHA;
    case GL_INTENSITY: return base->name == GL_INTENSITY;
    default: return base->stored[GREEN] == GREEN;
    }
}

int gl_format_bits(const gl_internal_format *format, GLenum component) {
    if (component == GL_DEPTH) return format->depth_bits;
    return has_component(gl_base_of(format), component) ? 8 : 0;
}

void gl_stored_color(const gl_base_format *base, const float color[4], float stored[4]) {
    const float channels[] = {color[RED], color[GREEN], color[BLUE], color[ALPHA], 0, 1};
    for (int c = RED; c <= ALPHA; c++) stored[c] = channels[base->stored[c]];
}
