/* Entry points by name. */
#include "gl/common.h"
#include "gl/osmesa/osmesa.h"

// clang-format off
#define ENTRY(function) {#function, (OSMESAproc)(function)},
#define DIRECT(name, ...) ENTRY(gl##name)
#define LISTED DIRECT
#define RETURNING(type, name, ...) ENTRY(gl##name)
#define INTERNAL(...)
#define ALIAS(name, suffix) ENTRY(gl##name##suffix)
#define VECTOR(name, suffix, ...) ENTRY(gl##name##suffix) ENTRY(gl##name##v##suffix)
#define UNIT_VECTOR VECTOR
#define RECT(name, type) VECTOR(name, , type)
#define MATRIX(name, suffix, ...) ENTRY(gl##name##suffix)
#define SETTER(name, letter, suffix, type) VECTOR(name##letter, suffix, type)
#define TARGET_SETTER SETTER
#define GETTER(name, type) ENTRY(gl##name)
#define TARGET_GETTER(name, letters, suffix, type) ENTRY(glGet##name##letters##v##suffix)

static const struct {
    const char *name;
    OSMESAproc function;
} entry_points[] = {
#include "gl/api/commands.def"
#include "gl/api/variants.def"
    ENTRY(OSMesaCreateContext)
    ENTRY(OSMesaCreateContextExt)
    ENTRY(OSMesaCreateContextAttribs)
    ENTRY(OSMesaDestroyContext)
    ENTRY(OSMesaMakeCurrent)
    ENTRY(OSMesaGetCurrentContext)
    ENTRY(OSMesaPixelStore)
    ENTRY(OSMesaGetIntegerv)
    ENTRY(OSMesaGetDepthBuffer)
    ENTRY(OSMesaGetColorBuffer)
    ENTRY(OSMesaGetProcAddress)
    ENTRY(OSMesaColorClamp)
    ENTRY(OSMesaPostprocess)
};
// clang-format on

OSMESAproc OSMesaGetProcAddress(const char *name) {
    for (int i = 0; name && i < LENGTH(entry_points); i++)
        if (strcmp(entry_points[i].name, name) == 0) return entry_points[i].function;
    return NULL;
}
