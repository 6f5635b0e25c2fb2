/* Draws the same scenes on outcode and on Mesa, and compares the pictures. */
#ifndef TESTS_PICTURE_MESA_COMPARE_H
#define TESTS_PICTURE_MESA_COMPARE_H

#include "drawing.h"

enum { MAX_DRAWINGS = 4 };

typedef struct scene {
    drawing drawings[MAX_DRAWINGS];
    int count;
    texture_data textures[DRAWING_UNITS];
} scene;

typedef struct comparison {
    const char *name;
    /* Makes up a scene, starting from one plain_drawing. */
    void (*build)(choices *from, scene *made);
    int seeds;
    int tolerance;  /* a pixel differs if a channel is further off than this */
    double percent; /* of the picture may differ, for each seed */
    bool every_way; /* with each rasterizer, and in each clip mode but OC_CLIP_OFF */
} comparison;

/* Runs each as a cmocka case, or those that match the pattern in argv[1], and prints its worst
 * figure. A seed that fails leaves NAME-SEED.ppm: ours, Mesa's, and the pixels that differ. */
int run_comparisons(const comparison *list, int count, int argc, char **argv);

#endif
