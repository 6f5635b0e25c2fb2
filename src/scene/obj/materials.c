/* Turns materials, as MTL files write them, into the pipeline's terms. */
#include "scene/obj/mtl.h"
#include <stdlib.h>

static bool add_texture(pool *memory, model_material *material, const texture_image *image,
                        const mtl_map *map) {
    if (!image || !image->texture) return true;
    oc_wrap wrap = map->clamp ? OC_WRAP_EDGE : OC_WRAP_REPEAT;
    oc_texture_unit *unit = &material->textures[material->texture_count++];
    *unit = (oc_texture_unit){.texture = image->texture, .sampler.wrap = {wrap, wrap}};
    if (image->opacity > material->opacity) material->opacity = image->opacity;
    if (map->scale[0] == 1 && map->scale[1] == 1 && map->offset[0] == 0 && map->offset[1] == 0)
        return true;

    oc_mat4 matrix = oc_multiply(oc_translation((oc_vec3){map->offset[0], map->offset[1], 0}),
                                 oc_scaling((oc_vec3){map->scale[0], map->scale[1], 1}));
    return (unit->matrix = pool_copy(memory, &matrix, sizeof matrix)) != NULL;
}

static float brightest_of(const float rgb[3]) {
    return isnan(rgb[0]) ? 0 : fmaxf(rgb[0], fmaxf(rgb[1], rgb[2]));
}

static void copy_color(float out[3], const float rgb[3], float scale) {
    for (int c = 0; c < 3; c++) out[c] = isnan(rgb[0]) ? 0 : (float)clamp(rgb[c] * scale, 0, 1);
}

/* Exporters write a black Kd to mean "see the map". */
static void set_diffuse(model_material *material, const mtl_material *written, bool has_map) {
    static const float white[3] = {1, 1, 1}, grey[3] = {0.8F, 0.8F, 0.8F};
    static const float surely_0_to_255 = 10;
    float brightest = brightest_of(written->diffuse);
    const float *rgb = written->diffuse;
    if (isnan(rgb[0]) || (brightest <= 0 && written->color_map.name)) rgb = has_map ? white : grey;
    copy_color(material->terms.diffuse, rgb, brightest >= surely_0_to_255 ? 1.0F / UINT8_MAX : 1);
    copy_color(material->terms.ambient, material->terms.diffuse, 1);
}

/* Some programs write Tr for what others call d, and none means a surface that cannot be seen. */
static float alpha_of(const mtl_material *written) {
    if (!isnan(written->dissolve)) return (float)clamp(written->dissolve, 0, 1);
    return written->transparency < 1 ? (float)clamp(1 - written->transparency, 0, 1) : 1;
}

/* With an exponent below 1 a highlight would cover the whole lit side, and wash it out. */
static void set_highlight(model_material *material, const mtl_material *written) {
    enum { USUAL_SHININESS = 32, MAX_SHININESS = 128 };
    if (written->illumination < 2 || written->shininess < 1) return;
    copy_color(material->terms.specular, written->specular, 1);
    material->terms.shininess =
        isnan(written->shininess) ? USUAL_SHININESS : fminf(written->shininess, MAX_SHININESS);
}

static bool finish_material(model *result, model_material *material, const used_material *from) {
    const mtl_material *written = from->written;
    const texture_image *color = from->images[TEXTURE_AS_COLOR];
    *material = (model_material){.unlit = written->illumination == 0};
    set_diffuse(material, written, color && color->texture);
    set_highlight(material, written);
    if (!written->has_emission_map) copy_color(material->terms.emission, written->emission, 1);
    material->terms.diffuse[3] = alpha_of(written);
    if (material->terms.diffuse[3] < 1) material->opacity = MODEL_BLENDED;

    if (written->name && !(material->name = obj_keep_name(result, written->name))) return false;
    return add_texture(result->memory, material, color, &written->color_map) &&
           add_texture(result->memory, material, from->images[TEXTURE_AS_OPACITY],
                       &written->opacity_map);
}

static bool finish_materials(obj_loader *loader, const used_material *used) {
    model *result = loader->result;
    size_t count = result->material_count;
    result->materials = pool_take(result->memory, count * sizeof *result->materials);
    loader->tints = pool_take(loader->memory, count * sizeof *loader->tints);
    if (!result->materials || !loader->tints) return false;
    for (size_t i = 0; i < count; i++) {
        const mtl_material *written = used[i].written;
        if (!finish_material(result, &result->materials[i], &used[i])) return false;
        loader->tints[i] = brightest_of(written->diffuse) > 0;
        if (written->dissolve <= 0)
            obj_warn(loader, written->path, 0, "'%s' has d 0, so it cannot be seen", written->name);
    }
    return true;
}

bool obj_load_materials(obj_loader *loader) {
    mtl_materials defined = {0};
    used_material *used =
        mtl_read_libraries(loader, &defined) ? mtl_match_names(loader, &defined) : NULL;
    bool ok = used && mtl_load_maps(loader, used) && finish_materials(loader, used);
    free(defined.items);
    return ok;
}
