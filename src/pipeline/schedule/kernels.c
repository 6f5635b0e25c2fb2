/* Choosing kernels at run time. Meson defines ISA_LIST. */
#include "pipeline/schedule/kernels.h"

#include "simd/cpu.h"

#include <string.h>

#define X(isa) extern const kernels oc_##isa##_kernels;
ISA_LIST
#undef X

#define X(isa) &oc_##isa##_kernels,
static const kernels *const built[] = {ISA_LIST NULL};
#undef X

const kernels *oc_find_kernels(const char *isa) {
    const kernels *found = NULL;
    for (int i = 0; built[i]; i++)
        if (oc_cpu_supports(built[i]->isa) && (!isa || strcmp(isa, built[i]->isa) == 0))
            found = built[i];
    return found;
}

const char *oc_isa_name(int index) {
    /* A CPU that runs one instruction set runs those before it. */
    for (int i = 0; built[i] && oc_cpu_supports(built[i]->isa); i++)
        if (i == index) return built[i]->isa;
    return NULL;
}

const shader_info *oc_shader_info(int index) {
    return built[0]->shader_info(index);
}
