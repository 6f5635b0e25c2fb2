/* Any bytes as an OBJ file. */
#include "files.h"
#include "scene/io/text_reader.h"
#include "scene/model/edges.h"

/* A long comment puts the end of a block in the middle of the input. The comment that it is
 * compared with is long enough to hide the input from the guess at a file's kind. */
static void check_cut_leaves_no_trace(const uint8_t *data, size_t size) {
    enum { SHORT_COMMENT = 2048 };
    model *whole = load_checked(write_input("m.obj", SHORT_COMMENT, data, size));
    model *cut = load_checked(write_input("m.obj", TEXT_READ_SIZE - size / 2, data, size));
    FUZZ_CHECK(!whole == !cut);
    if (whole && cut) {
        FUZZ_CHECK(whole->triangle_count == cut->triangle_count);
        FUZZ_CHECK(whole->line_count == cut->line_count && whole->point_count == cut->point_count);
        FUZZ_CHECK(whole->warning_count == cut->warning_count);
        for (size_t i = 0; i < whole->warning_count; i++)
            FUZZ_CHECK(strcmp(whole->warnings[i], cut->warnings[i]) == 0);
    }
    model_destroy(whole);
    model_destroy(cut);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static bool prepared;
    if (!prepared) {
        write_texture();
        scratch_write_text("m.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nmap_Kd maps/t.tga\n");
        prepared = true;
    }
    model *loaded = load_checked(write_input("m.obj", 0, data, size));
    if (loaded) FUZZ_CHECK(model_find_edges(loaded) && model_outline(loaded->batches));
    model_destroy(loaded);

    if (fuzz_seldom(data, size, 256) && size < TEXT_READ_SIZE)
        check_cut_leaves_no_trace(data, size);
    return 0;
}
