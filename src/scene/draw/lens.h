/* A camera with nothing left to fit: where it stands, and its frustum. */
#ifndef SCENE_DRAW_LENS_H
#define SCENE_DRAW_LENS_H

#include "scene/draw/affine.h"
#include "scene/scene.h"

typedef struct lens {
    affine frame; /* from eye space to the world: right, up, back and the eye */
    vec3d target;
    double distance; /* from the eye to the target */
    vec3d pole;      /* the direction that orbiting keeps upright */
    bool orthographic;
    double half_width, half_height; /* of the window, at the target's distance */
    double shift[2];
    double z_near, z_far;
} lens;

enum { FRAMING_MAX_POINTS = 24 };

/* What a camera is fitted to, and what it does unless told otherwise. */
typedef struct framing {
    vec3d points[FRAMING_MAX_POINTS];
    int count;
    double aspect; /* the window's width over its height */
    vec3d pole;
    double azimuth, elevation;
    bool orthographic;
    bool balanced; /* a fitted target moves off the centre, so that the points fill the window */
} framing;

lens lens_fit(const scene_camera *camera, const framing *wanted);

/* A corner of the box that stands for the camera itself, in eye space. */
vec3d lens_body_corner(const lens *self, int corner);
/* Degrees round the pole from the front. */
double lens_azimuth(const lens *self);
oc_mat4 lens_projection(const lens *self);
/* A corner of the frustum in eye space. Bits 0, 1 and 2 of `corner` choose right, top and far. */
vec3d lens_corner(const lens *self, int corner);

#endif
