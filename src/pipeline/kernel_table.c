/* The way in to one instruction set's stages. Meson defines SHADER_LIST. */
#include "pipeline/geometry/front_end.h"
#include "pipeline/pixels/tile.h"
#include "pipeline/shaders.h"

#define X(name) extern const shader WIDE(shader_##name);
SHADER_LIST
#undef X

#define X(name) &WIDE(shader_##name),
const shader *const WIDE(shaders)[] = {SHADER_LIST NULL};
#undef X

static const shader_info *find_shader_info(int index) {
    for (int i = 0; WIDE(shaders)[i]; i++)
        if (i == index) return &WIDE(shaders)[i]->info;
    return NULL;
}

const kernels WIDE(kernels) = {.isa = WIDE_ISA_NAME,
                               .run_job = WIDE(run_job),
                               .draw_tile = WIDE(draw_tile),
                               .scratch_size = sizeof(tile),
                               .next_stipple_phase = WIDE(next_stipple_phase),
                               .trace_cluster = WIDE(trace_cluster),
                               .shader_info = find_shader_info};
