#include <outcode/status.h>

const char *oc_status_text(oc_status status) {
    switch (status) {
    case OC_OK: return "no error";
    case OC_ERROR_MEMORY: return "out of memory";
    case OC_ERROR_ARGUMENT: return "an argument is missing or out of range";
    case OC_ERROR_LIMIT: return "a size or count is above the limit";
    case OC_ERROR_IMAGE:
        return "an image's format, size, stride or alignment does not suit its use";
    case OC_ERROR_INDEX: return "an index names a vertex that is not there";
    case OC_ERROR_SHADER: return "no shader has that name";
    case OC_ERROR_ISA:
        return "the instruction set (OUTCODE_ISA) is not one of scalar, sse2, avx2, avx512 and "
               "neon "
               "that this CPU has";
    case OC_ERROR_THREADS: return "the thread count (OUTCODE_THREADS) is not a number from 1 to 64";
    case OC_ERROR_NO_TARGET: return "no target is set";
    }
    return "unknown error";
}
