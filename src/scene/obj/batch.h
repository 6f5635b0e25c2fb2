/* Turns runs of elements into one batch: indexed primitives and the arrays of their vertices. */
#ifndef SCENE_OBJ_BATCH_H
#define SCENE_OBJ_BATCH_H

#include "scene/obj/loader.h"

/* Memory that one thread reuses from batch to batch. */
typedef struct batch_builder batch_builder;

batch_builder *batch_builder_create(const obj_loader *loader);
/* Takes NULL. */
void batch_builder_destroy(batch_builder *builder);

/* The runs are of one part, material and shape. Leaves the mesh to the caller, and the index count
 * 0 if every element was dropped. False if memory runs out. */
bool batch_build(batch_builder *builder, const obj_run *const *runs, size_t run_count,
                 model_batch *batch, double *area);

#endif
