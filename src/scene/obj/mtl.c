#include "scene/obj/mtl.h"

#include "scene/obj/foreign.h"
#include "scene/obj/number.h"
#include "scene/obj/statement.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct mtl_parser {
    obj_loader *loader;
    const char *path;
    size_t line;
    mtl_materials *materials;
    mtl_material *current; /* NULL before the first newmtl */
    bool warned_of_keyword;
} mtl_parser;

const mtl_material mtl_blank_material = {.diffuse = {NAN},
                                         .specular = {NAN},
                                         .emission = {NAN},
                                         .shininess = NAN,
                                         .dissolve = NAN,
                                         .transparency = NAN,
                                         .illumination = NAN};

static const char *skip_word(const char *at) {
    return skip_blanks(at + strcspn(at, " "));
}

static bool word_is(const char *at, const char *word) {
    return strncasecmp(at, word, strlen(word)) == 0 && ends_word(at[strlen(word)]);
}

/* Reads up to `most` finite numbers, moves past them and returns how many there were. */
static int take_numbers(const char **at, double *numbers, int most) {
    int count = 0;
    for (; count < most; count++) {
        double value = 0;
        const char *end = read_number(*at, &value);
        if (!end || !isfinite((float)value)) break;
        numbers[count] = value;
        *at = skip_blanks(end);
    }
    return count;
}

/* Fills `size` floats, from as many numbers or from one. */
static void parse_values(mtl_parser *parser, const statement *line, float *values, int size) {
    line->arguments[strcspn(line->arguments, "#")] = '\0';
    const char *at = line->arguments;
    if (word_is(at, "-halo")) at = skip_word(at);
    double numbers[3];
    int count = take_numbers(&at, numbers, size);
    if (count != size && (count != 1 || *at)) {
        obj_warn(parser->loader, parser->path, parser->line, "'%s' is ignored: it needs %s",
                 line->keyword, size == 1 ? "a number" : "red, green and blue as numbers");
        return;
    }
    for (int i = 0; i < size; i++) values[i] = (float)numbers[count == 1 ? 0 : i];
}

/* Returns what follows the option at `at`, or NULL if there is none there. */
static const char *parse_map_option(const char *at, mtl_map *map) {
    static const char *const with_a_word[] = {"-blendu",  "-blendv", "-cc",
                                              "-bm",      "-boost",  "-texres",
                                              "-imfchan", "-type",   "-colorspace"};
    const char *next = skip_word(at);
    bool is_scale = word_is(at, "-s"), is_offset = word_is(at, "-o");
    if (is_scale || is_offset || word_is(at, "-t") || word_is(at, "-mm")) {
        double numbers[3];
        int count = take_numbers(&next, numbers, 3);
        for (int i = 0; i < count && i < 2; i++) {
            if (is_scale) map->scale[i] = numbers[i];
            if (is_offset) map->offset[i] = numbers[i];
        }
        return count > 0 ? next : NULL;
    }
    if (word_is(at, "-clamp")) {
        map->clamp = !word_is(next, "off") && !word_is(next, "0");
        bool has_value = !map->clamp || word_is(next, "on") || word_is(next, "1");
        return has_value ? skip_word(next) : next;
    }
    for (size_t i = 0; i < sizeof with_a_word / sizeof *with_a_word; i++)
        if (word_is(at, with_a_word[i])) return skip_word(next);
    return NULL;
}

static const char *parse_map_options(const char *at, mtl_map *map) {
    for (const char *next; (next = parse_map_option(at, map));) at = next;
    return at;
}

/* A name may have spaces, so it runs to its closing quote, or else to the next option. */
static const char *find_name_end(const char *name) {
    const char *closing = *name == '"' ? strchr(name + 1, '"') : NULL;
    if (closing) return closing + 1;
    mtl_map unused;
    const char *end = name;
    for (const char *word = name; *word && !parse_map_option(word, &unused); word = skip_word(word))
        end = word + strcspn(word, " ");
    return end;
}

static bool parse_map(mtl_parser *parser, const statement *line, mtl_map *map) {
    *map = (mtl_map){.line = parser->line, .scale = {1, 1}};
    const char *name = parse_map_options(line->arguments, map);
    const char *end = find_name_end(name);
    parse_map_options(skip_blanks(end), map);
    /* Blender writes "." for an image that was never saved. */
    if (end == name || strcmp(name, ".") == 0) return true;
    map->name = pool_copy_text(parser->loader->memory, name, (size_t)(end - name));
    return map->name != NULL;
}

static bool begin_material(mtl_parser *parser, const char *name) {
    mtl_material material = mtl_blank_material;
    material.path = parser->path;
    material.name = pool_copy_text(parser->loader->memory, name, strlen(name));
    if (!material.name || !LIST_PUSH(*parser->materials, material)) return false;
    parser->current = &parser->materials->items[parser->materials->count - 1];
    return true;
}

/* Exporters write these as a matter of course, and a fixed-function picture has no use for them. */
static bool is_unused(const statement *line) {
    static const char *const unused[] = {
        "ka", "map_ka", "ni", "tf",  "kt", "km",  "kr",    "sharpness", "map_aat", "pr",
        "pm", "ps",     "pc", "pcr", "pl", "pds", "aniso", "anisor",    NULL};
    return statement_is_among(line, unused);
}

static bool parse_statement(mtl_parser *parser, const statement *line) {
    static const struct {
        const char *keyword;
        size_t offset;
        int size; /* in floats; 0: a map */
    } fields[] = {
        {"kd", offsetof(mtl_material, diffuse), 3},
        {"ks", offsetof(mtl_material, specular), 3},
        {"ke", offsetof(mtl_material, emission), 3},
        {"ns", offsetof(mtl_material, shininess), 1},
        {"d", offsetof(mtl_material, dissolve), 1},
        {"tr", offsetof(mtl_material, transparency), 1},
        {"illum", offsetof(mtl_material, illumination), 1},
        {"map_kd", offsetof(mtl_material, color_map)},
        {"map_d", offsetof(mtl_material, opacity_map)},
    };
    if (!line->keyword[0]) return true;
    if (strcmp(line->keyword, "newmtl") == 0) return begin_material(parser, line->arguments);
    for (size_t i = 0; parser->current && i < sizeof fields / sizeof *fields; i++) {
        if (strcmp(line->keyword, fields[i].keyword) != 0) continue;
        void *field = (char *)parser->current + fields[i].offset;
        if (fields[i].size == 0) return parse_map(parser, line, field);
        parse_values(parser, line, field, fields[i].size);
        return true;
    }
    if (parser->current && strcmp(line->keyword, "map_ke") == 0)
        parser->current->has_emission_map = true;
    if (parser->warned_of_keyword || (parser->current && is_unused(line))) return true;
    parser->warned_of_keyword = true;
    obj_warn(parser->loader, parser->path, parser->line, "'%.*s' is ignored: it %s",
             quoted_length(line->keyword), line->keyword,
             parser->current ? "is not supported" : "comes before any newmtl");
    return true;
}

static bool parse_text(mtl_parser *parser, text_block *text) {
    const char *end = text->items + text->count;
    for (char *at = text->items; at < end;) {
        statement line = statement_read(&at, end);
        if (!parse_statement(parser, &line)) return false;
        if (parser->materials->count > MODEL_MAX_MATERIALS) {
            parser->materials->count--;
            obj_warn(parser->loader, parser->path, parser->line,
                     "materials past the limit of %d are ignored", MODEL_MAX_MATERIALS);
            break;
        }
        parser->line += line.line_count;
    }
    return true;
}

bool mtl_read(obj_loader *loader, const char *path, mtl_materials *materials) {
    mtl_parser parser = {.loader = loader, .path = path, .line = 1, .materials = materials};
    text_block text = {0};
    file_error error;
    const char *foreign = NULL;
    bool ok = true;
    if (!text_read_all(path, (uint64_t)MTL_MAX_FILE_MIB << 20, &text, &error))
        obj_warn(loader, NULL, 0, "%s", error.text);
    else if ((foreign = describe_foreign_file(&text)))
        obj_warn(loader, path, 0, "is not an MTL file: it is %s", foreign);
    else
        ok = parse_text(&parser, &text);
    free(text.items);
    return ok;
}
