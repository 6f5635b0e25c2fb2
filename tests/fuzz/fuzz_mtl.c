/* Any bytes as the MTL file of a sound model, which must open all the same. */
#include "files.h"
#include <limits.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char path[PATH_MAX];
    if (!path[0]) {
        write_texture();
        snprintf(path, sizeof path, "%s",
                 scratch_write_text("m.obj",
                                    "mtllib m.mtl\nv 0 0 0 1 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n"
                                    "usemtl a\nf 1/1 2/1 3/1\nusemtl b c\nf 3/1 2/1 1/1\n"
                                    "usemtl d\nl 1 2\n"));
    }
    write_input("m.mtl", 0, data, size);
    model *loaded = load_checked(path);
    FUZZ_CHECK(loaded && loaded->triangle_count == 2);
    model_destroy(loaded);
    return 0;
}
