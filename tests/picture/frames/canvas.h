/* A target in a chosen memory layout, with guard bytes round each row. */
#ifndef TESTS_PICTURE_FRAMES_CANVAS_H
#define TESTS_PICTURE_FRAMES_CANVAS_H

#include <outcode/context.h>

typedef struct canvas_layout {
    bool bgra;
    bool top_down;
    int padding; /* unused pixels after each row */
} canvas_layout;

typedef struct canvas_desc {
    int width, height;
    int samples;
    bool holds_samples; /* the images have a layer for each sample */
    bool color, depth, stencil;
    canvas_layout layout;
} canvas_desc;

typedef struct canvas {
    oc_target target;
    void *blocks[3];
} canvas;

/* The images start as a pattern that is the same in every layout. False if out of memory. */
bool canvas_create(const canvas_desc *desc, canvas *made);
/* False if any byte outside the pixels was changed. */
bool canvas_destroy(canvas *drawn);

uint8_t *image_pixel(const oc_image *image, int x, int y, int layer);

/* Both are FNV-1a. That of a canvas does not depend on its layout. */
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size);
uint64_t canvas_hash(const canvas *drawn);

#endif
