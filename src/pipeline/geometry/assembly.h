/* Primitive assembly: what the outcodes and the winding say about each primitive. */
#ifndef OC_PIPELINE_ASSEMBLY_H
#define OC_PIPELINE_ASSEMBLY_H

#include "pipeline/geometry/front_end.h"

/* Of LANES primitives. One that is in neither mask is kept. */
typedef struct assembled {
    vi survivors; /* the primitives' words, with SURVIVOR_ flags */
    vm rejected, culled;
} assembled;

/* The primitives from `first` on. */
assembled WIDE(assemble)(const front_end *front, int first);

/* Counts the cluster's primitives, except those to be cut, and lists in front->survivors the ones
 * that may cover a sample. Returns how many. `phase` is where the line stipple has got to, before
 * and after. */
int WIDE(find_survivors)(front_end *front, int *phase);

#endif
