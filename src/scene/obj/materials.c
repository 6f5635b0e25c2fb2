/* Matches usemtl names with what MTL files define, and turns that into the pipeline's terms. */
#include "scene/image/texture_image.h"
#include "scene/io/path.h"
#include "scene/io/text.h"
#include "scene/obj/mtl.h"
#include "scene/obj/statement.h"
#include "scene/support/parallel.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAP_COUNT = 2 }; /* one for each texture_use */

/* One of the model's materials, before its images are loaded. */
typedef struct pending {
    const mtl_material *written;
    const texture_image *images[MAP_COUNT];
    bool has_texcoords; /* at some corner */
} pending;

typedef struct painter {
    obj_loader *loader;
    mtl_materials defined;
    pending *used;
    name_table paths[MAP_COUNT]; /* of the images, for each use */
    texture_image **by_path[MAP_COUNT];
    file_error *image_errors;
} painter;

/* Names */

/* Leads from a name to the first material that has it. */
typedef struct name_index {
    name_table names;
    uint32_t *materials;
} name_index;

/* Forgives case, encoding, quotes, underscores for spaces, and a trailing comment. */
static void loosen(char loose[TEXT_FOLDED_SIZE], const char *name) {
    char bare[TEXT_FOLDED_SIZE];
    snprintf(bare, sizeof bare, "%s", name + (name[0] == '"'));
    drop_doubtful_comment(bare);
    size_t length = strlen(bare);
    if (length > 0 && bare[length - 1] == '"') bare[length - 1] = '\0';
    text_fold(loose, bare);
}

static bool index_names(const painter *paint, name_index *index, bool loosely) {
    pool *memory = paint->loader->memory;
    index->materials = pool_take(memory, paint->defined.count * sizeof *index->materials);
    if (!index->materials) return false;
    for (uint32_t i = 0; i < paint->defined.count; i++) {
        const char *name = paint->defined.items[i].name;
        if (loosely) {
            char loose[TEXT_FOLDED_SIZE];
            loosen(loose, name);
            if (!(name = pool_copy_text(memory, loose, strlen(loose)))) return false;
        }
        size_t count = index->names.names.count;
        uint32_t number = names_add(&index->names, name);
        if (number == NAME_ABSENT) return false;
        if (number == count) index->materials[number] = i;
    }
    return true;
}

/* An index into `defined`, or its count for none. */
static size_t find_definition(const painter *paint, const name_index indexes[2],
                              obj_mention mention) {
    if (!mention.name) return paint->defined.count;
    uint32_t number = names_find(&indexes[0].names, mention.name);
    if (number != NAME_ABSENT) return indexes[0].materials[number];
    char loose[TEXT_FOLDED_SIZE];
    loosen(loose, mention.name);
    number = names_find(&indexes[1].names, loose);
    if (number != NAME_ABSENT) return indexes[1].materials[number];

    bool means_none = !loose[0] || strcmp(loose, "(null)") == 0; /* as Blender writes */
    if (!means_none && !paint->loader->misses_libraries)
        obj_warn(paint->loader, paint->loader->path, mention.line,
                 "no MTL file defines the material '%s'", mention.name);
    return paint->defined.count;
}

/* Gives the model one material for each definition in use, and points the runs at those. */
static bool match_names(painter *paint, const name_index indexes[2], const mtl_material *blank) {
    obj_loader *loader = paint->loader;
    size_t mention_count = loader->materials.count, *count = &loader->result->material_count;
    uint32_t *by_mention = pool_take(loader->memory, mention_count * sizeof *by_mention);
    uint32_t *by_definition = /* plus 1 */
        pool_take_zeroed(loader->memory, (paint->defined.count + 1) * sizeof *by_definition);
    paint->used = pool_take(loader->memory, mention_count * sizeof *paint->used);
    if (!by_mention || !by_definition || !paint->used) return false;

    for (size_t i = 0; i < mention_count; i++) {
        size_t found = find_definition(paint, indexes, loader->materials.items[i]);
        if (!by_definition[found]) {
            paint->used[*count] =
                (pending){found < paint->defined.count ? &paint->defined.items[found] : blank};
            by_definition[found] = (uint32_t)++ * count;
        }
        by_mention[i] = by_definition[found] - 1;
    }
    for (size_t i = 0; i < loader->run_count; i++)
        loader->runs[i].material = by_mention[loader->runs[i].material];
    return true;
}

/* Images */

static bool find_map(const painter *paint, const mtl_material *written, const mtl_map *map,
                     char found[PATH_MAX]) {
    obj_loader *loader = paint->loader;
    if (!map->name) return false;
    do {
        if (finder_find(&loader->finder, found, written->path, map->name) ||
            finder_find(&loader->finder, found, loader->path, map->name))
            return true;
    } while (drop_doubtful_comment(map->name));
    obj_warn_of_missing(loader, written->path, map->line, "texture", map->name);
    return false;
}

/* Materials that show the same file share one image. */
static const texture_image *share_image(painter *paint, const char *found, texture_use use) {
    uint32_t number = names_find(&paint->paths[use], found);
    if (number != NAME_ABSENT) return paint->by_path[use][number];
    const char *path = obj_note_source(paint->loader, found);
    if (!path || (number = names_add(&paint->paths[use], path)) == NAME_ABSENT) return NULL;

    model *result = paint->loader->result;
    texture_image *image = &result->images[result->image_count++];
    *image = (texture_image){.path = path, .use = use};
    return paint->by_path[use][number] = image;
}

static bool has_maps(const mtl_material *written) {
    return written->color_map.name || written->opacity_map.name;
}

static void find_texcoords(const painter *paint) {
    for (size_t i = 0; i < paint->loader->run_count; i++) {
        const obj_run *run = &paint->loader->runs[i];
        pending *material = &paint->used[run->material];
        if (!has_maps(material->written)) continue;
        for (uint32_t k = 0; k < run->corner_count && !material->has_texcoords; k++)
            material->has_texcoords = run->corners[k].index[OBJ_TEXCOORDS] != OBJ_NO_INDEX;
    }
}

static bool find_images(painter *paint, pending *material) {
    const mtl_material *written = material->written;
    if (has_maps(written) && !material->has_texcoords) {
        obj_warn(paint->loader, paint->loader->path, 0,
                 "'%s' is drawn without its map, as its faces have no texture coordinates",
                 written->name);
        return true;
    }
    const texture_image **color = &material->images[TEXTURE_AS_COLOR];
    char found[PATH_MAX];
    if (find_map(paint, written, &written->color_map, found) &&
        !(*color = share_image(paint, found, TEXTURE_AS_COLOR)))
        return false;
    if (!find_map(paint, written, &written->opacity_map, found)) return true;
    /* The colour map's alpha counts already. */
    if (*color && strcmp(found, (*color)->path) == 0) return true;
    return (material->images[TEXTURE_AS_OPACITY] = share_image(paint, found, TEXTURE_AS_OPACITY));
}

static bool load_image(void *shared, size_t index, int thread) {
    (void)thread;
    const painter *paint = shared;
    const model *result = paint->loader->result;
    texture_image_load(&result->images[index], &paint->image_errors[index]);
    return obj_advance(paint->loader, OBJ_LINKED, OBJ_TEXTURED,
                       (double)index / (double)result->image_count);
}

static bool load_images(painter *paint) {
    obj_loader *loader = paint->loader;
    model *result = loader->result;
    size_t count = result->material_count;
    result->images = pool_take(result->memory, MAP_COUNT * count * sizeof *result->images);
    if (!result->images) return false;
    for (int use = 0; use < MAP_COUNT; use++)
        if (!(paint->by_path[use] = pool_take(loader->memory, count * sizeof(texture_image *))))
            return false;
    find_texcoords(paint);
    for (size_t i = 0; i < count; i++)
        if (!find_images(paint, &paint->used[i])) return false;

    paint->image_errors = pool_take(loader->memory, result->image_count * sizeof(file_error));
    if (!paint->image_errors ||
        !parallel_for(loader->threads, result->image_count, load_image, paint))
        return false;
    for (size_t i = 0; i < result->image_count; i++)
        if (!result->images[i].texture)
            obj_warn(loader, NULL, 0, "%s", paint->image_errors[i].text);
    return true;
}

/* Terms */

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

static bool finish_material(model *result, model_material *material, const pending *from) {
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

static bool finish_materials(const painter *paint) {
    obj_loader *loader = paint->loader;
    model *result = loader->result;
    size_t count = result->material_count;
    result->materials = pool_take(result->memory, count * sizeof *result->materials);
    loader->tints = pool_take(loader->memory, count * sizeof *loader->tints);
    if (!result->materials || !loader->tints) return false;
    for (size_t i = 0; i < count; i++) {
        const mtl_material *written = paint->used[i].written;
        if (!finish_material(result, &result->materials[i], &paint->used[i])) return false;
        loader->tints[i] = brightest_of(written->diffuse) > 0;
        if (written->dissolve <= 0)
            obj_warn(loader, written->path, 0, "'%s' has d 0, so it cannot be seen", written->name);
    }
    return true;
}

bool obj_load_materials(obj_loader *loader) {
    painter paint = {.loader = loader};
    name_index indexes[2] = {0};
    const mtl_material blank = mtl_blank_material();
    bool ok = mtl_read_libraries(loader, &paint.defined) &&
              index_names(&paint, &indexes[0], false) && index_names(&paint, &indexes[1], true) &&
              match_names(&paint, indexes, &blank) && load_images(&paint) &&
              finish_materials(&paint);
    for (int i = 0; i < 2; i++) names_free(&indexes[i].names);
    for (int use = 0; use < MAP_COUNT; use++) names_free(&paint.paths[use]);
    free(paint.defined.items);
    return ok;
}
