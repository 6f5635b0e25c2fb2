/* Shapes and cameras for the comparisons. The shapes are static, and last until the next call. */
#ifndef TESTS_PICTURE_MESA_PROPS_H
#define TESTS_PICTURE_MESA_PROPS_H

#include "drawing.h"

/* Unlit white over the whole picture, seen in perspective from 3 units up +z, with no geometry. */
drawing plain_drawing(void);

/* Turns the model about a random axis. */
void turn_model(choices *from, drawing *draw);

oc_geometry bunny_shape(void);
/* A ring within 1.3 of the origin, with every attribute. */
oc_geometry torus_shape(void);
/* A square from -1.2 to 1.2 in x and y with every attribute, its texture coordinates running from
 * about -0.5 to 1.5. */
oc_geometry card_shape(void);
/* Vertices within `reach` of the origin in each coordinate, with colours and edge flags. The
 * corners of each quad or polygon lie in a plane and are convex. */
oc_geometry scattered_shape(choices *from, oc_topology topology, int count, float reach);

#endif
