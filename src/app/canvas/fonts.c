#include "app/canvas/fonts.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>
#include <stdlib.h>
#include <string.h>

/* The glyph cache is an open-addressed table, emptied when it is half full. */
enum { CACHE_BITS = 13, CACHE_SLOTS = 1 << CACHE_BITS };

typedef struct cached_glyph {
    uint64_t key; /* 0: an empty slot */
    glyph shape;
} cached_glyph;

typedef struct typeface {
    TTF_Font *font;
    int pixels;
    bool tried;
} typeface;

struct fonts {
    typeface faces[FACE_COUNT];
    bool started, missing;
    cached_glyph cache[CACHE_SLOTS];
    int cached;
};

static const char *const face_patterns[FACE_COUNT] = {
    [FACE_SANS] = "DejaVu Sans,sans-serif",
    [FACE_BOLD] = "DejaVu Sans,sans-serif:bold",
    [FACE_MONO] = "DejaVu Sans Mono,monospace",
};

fonts *fonts_create(void) {
    return calloc(1, sizeof(fonts));
}

static void empty_cache(fonts *typefaces) {
    if (!typefaces->cached) return;
    for (int i = 0; i < CACHE_SLOTS; i++) free(typefaces->cache[i].shape.coverage);
    memset(typefaces->cache, 0, sizeof typefaces->cache);
    typefaces->cached = 0;
}

void fonts_destroy(fonts *typefaces) {
    if (!typefaces) return;
    empty_cache(typefaces);
    for (int i = 0; i < FACE_COUNT; i++)
        if (typefaces->faces[i].font) TTF_CloseFont(typefaces->faces[i].font);
    if (typefaces->started) {
        TTF_Quit();
        FcFini();
    }
    free(typefaces);
}

bool fonts_missing(const fonts *typefaces) {
    return typefaces->missing;
}

static TTF_Font *open_system_font(const char *name, int pixels) {
    FcPattern *wanted = FcNameParse((const FcChar8 *)name);
    if (!wanted) return NULL;
    FcConfigSubstitute(NULL, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcResult result;
    FcPattern *found = FcFontMatch(NULL, wanted, &result);
    FcPatternDestroy(wanted);
    if (!found) return NULL;

    FcChar8 *path = NULL;
    TTF_Font *font = NULL;
    if (FcPatternGetString(found, FC_FILE, 0, &path) == FcResultMatch)
        font = TTF_OpenFont((const char *)path, pixels);
    FcPatternDestroy(found);
    return font;
}

static TTF_Font *sized_font(fonts *typefaces, text_face face, int pixels) {
    typeface *slot = &typefaces->faces[face];
    if (!slot->tried) {
        if (!typefaces->started) typefaces->started = TTF_Init() == 0;
        if (typefaces->started) slot->font = open_system_font(face_patterns[face], pixels);
        if (!slot->font) typefaces->missing = true;
        slot->tried = true;
    }
    if (slot->font && slot->pixels != pixels) {
        if (TTF_SetFontSize(slot->font, pixels) != 0) return NULL;
        slot->pixels = pixels;
    }
    return slot->font;
}

static glyph render_glyph(TTF_Font *font, uint32_t codepoint) {
    glyph shape = {0};
    int left = 0, right = 0, bottom = 0, top = 0;
    if (TTF_GlyphMetrics32(font, codepoint, &left, &right, &bottom, &top, &shape.advance) != 0)
        return shape;
    /* A shaded surface has a byte a pixel, running from the background at 0 to the ink at 255. */
    const SDL_Color ink = {255, 255, 255, 255}, paper = {0, 0, 0, 255};
    SDL_Surface *surface = TTF_RenderGlyph32_Shaded(font, codepoint, ink, paper);
    if (!surface) return shape;

    shape.coverage = malloc((size_t)surface->w * surface->h);
    if (shape.coverage) {
        shape.width = surface->w;
        shape.height = surface->h;
        shape.left = SDL_min(left, 0);
        shape.top = -SDL_max(top, TTF_FontAscent(font));
        for (int y = 0; y < surface->h; y++)
            memcpy(shape.coverage + y * surface->w, (uint8_t *)surface->pixels + y * surface->pitch,
                   surface->w);
    }
    SDL_FreeSurface(surface);
    return shape;
}

glyph fonts_glyph(fonts *typefaces, text_face face, int pixels, uint32_t codepoint) {
    if (typefaces->cached >= CACHE_SLOTS / 2) empty_cache(typefaces);
    uint64_t key = (uint64_t)pixels << 32 | (uint64_t)face << 24 | codepoint;
    const uint64_t golden_ratio = 0x9e3779b97f4a7c15U;
    size_t slot = key * golden_ratio >> (64 - CACHE_BITS);
    while (typefaces->cache[slot].key && typefaces->cache[slot].key != key)
        slot = (slot + 1) % CACHE_SLOTS;

    cached_glyph *entry = &typefaces->cache[slot];
    if (!entry->key) {
        TTF_Font *font = sized_font(typefaces, face, pixels);
        *entry = (cached_glyph){key, font ? render_glyph(font, codepoint) : (glyph){0}};
        typefaces->cached++;
    }
    return entry->shape;
}
