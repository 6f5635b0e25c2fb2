// The headers are usable from C++, and the library's names are not mangled.
#include <outcode/outcode.h>

int main() {
    unsigned char pixel[4] = {};
    oc_target target{};
    target.color.pixels = pixel;
    target.color.width = target.color.height = 1;
    oc_clear_desc clear{};
    clear.color[0] = 1;

    oc_context *context = nullptr;
    bool drawn = oc_context_create(nullptr, &context) == OC_OK &&
                 oc_set_target(context, &target) == OC_OK && oc_clear(context, &clear) == OC_OK &&
                 oc_finish(context) == OC_OK;
    oc_context_destroy(context);
    return drawn && pixel[0] == 255 ? 0 : 1;
}
