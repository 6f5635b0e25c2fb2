#include "scene/io/finder.h"
#include "scene/json/document.h"
#include "scene/json/scene_file.h"
#include "scene/json/values.h"
#include "scene/model/model.h"
#include "scene/support/names.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct scene_reader {
    json_document document;
    scene world;
    file_finder finder;
    name_table written_paths; /* so that each is looked for once */
    LIST(int) models;         /* for each of those */
} scene_reader;

bool scene_file_detect(const char *path) {
    const char *extension = strrchr(path_name(path), '.');
    if (extension && strcasecmp(extension, ".json") == 0) return true;
    if (extension && strcasecmp(extension, ".obj") == 0) return false;

    text_reader reader;
    file_error ignored;
    if (!text_reader_open(&reader, path, UINT64_MAX, &ignored)) return false;
    text_block start = {0};
    bool is_scene = text_reader_next(&reader, &start, &ignored) && start.count > 0 &&
                    start.items[strspn(start.items, " \t\r\n")] == '{';
    free(start.items);
    text_reader_close(&reader);
    return is_scene;
}

static bool out_of_memory(const scene_reader *reader) {
    return file_fail_memory(reader->document.error, reader->document.path);
}

static bool has_key(const cJSON *item, const char *key) {
    return strcmp(item->string, key) == 0;
}

/* Settings */

/* A number, or a list of them. Returns how many, or 0 for anything else. */
static int get_numbers(const cJSON *item, double *numbers, int capacity) {
    if (cJSON_IsNumber(item)) {
        numbers[0] = item->valuedouble;
        return 1;
    }
    int count = 0;
    for (const cJSON *child = cJSON_IsArray(item) ? item->child : NULL; child;
         child = child->next) {
        if (!cJSON_IsNumber(child) || count == capacity) return 0;
        numbers[count++] = child->valuedouble;
    }
    return count;
}

/* Spells a list of names as the command line does. */
static void join_names(const cJSON *list, char text[SETTING_TEXT_SIZE]) {
    snprintf(text, SETTING_TEXT_SIZE, "%s", list->child ? "" : "none");
    for (const cJSON *name = list->child; name; name = name->next) {
        size_t used = strlen(text);
        snprintf(text + used, SETTING_TEXT_SIZE - used, "%s%s",
                 cJSON_IsString(name) ? name->valuestring : "?", name->next ? "," : "");
    }
}

static bool set_value(const setting *row, void *owner, const cJSON *item, setting_error *why) {
    char text[SETTING_TEXT_SIZE] = "";
    if (cJSON_IsString(item)) return setting_parse(row, owner, item->valuestring, why);
    if (row->kind == SETTING_SWITCH && cJSON_IsBool(item))
        return setting_parse(row, owner, cJSON_IsTrue(item) ? "true" : "false", why);
    if (row->kind == SETTING_SET || row->kind == SETTING_CHOICE) {
        if (row->kind == SETTING_SET && cJSON_IsArray(item)) join_names(item, text);
        if (cJSON_IsNumber(item)) json_spell_number(text, item->valuedouble); /* "msaa": 4 */
        return setting_parse(row, owner, text, why);
    }

    double numbers[SETTING_MAX_NUMBERS];
    int count = get_numbers(item, numbers, SETTING_MAX_NUMBERS);
    if (row->kind == SETTING_COLOR && count == 3) numbers[count++] = 1;
    return setting_set(row, owner, numbers, count, why);
}

/* What an object in the file stands for. */
typedef struct place {
    const char *kind; /* for messages */
    const setting *table;
    void *owner;
} place;

static bool read_setting(const scene_reader *reader, place into, const cJSON *item) {
    const setting *row = setting_find(into.table, item->string);
    if (!row)
        return json_fail(&reader->document, item, "\"%.60s\" is not a key of %s", item->string,
                         into.kind);
    setting_error why;
    if (cJSON_IsNull(item) || set_value(row, into.owner, item, &why)) return true;
    if (cJSON_IsString(item))
        return json_fail(&reader->document, item, "\"%s\": %s, not \"%.60s\"", row->name, why.text,
                         item->valuestring);
    return json_fail(&reader->document, item, "\"%s\": %s", row->name, why.text);
}

static bool check_object(const scene_reader *reader, const cJSON *item, const char *kind) {
    enum { MOST_KEYS = 200 }; /* more than any object has, and few enough to compare in pairs */
    if (!cJSON_IsObject(item))
        return json_fail(&reader->document, item, "expected %s, as an object in { }", kind);
    int count = 0;
    for (const cJSON *key = item->child; key && count < MOST_KEYS; key = key->next, count++)
        for (const cJSON *earlier = item->child; earlier != key; earlier = earlier->next)
            if (has_key(earlier, key->string))
                return json_fail(&reader->document, key, "\"%.60s\" is given twice", key->string);
    return true;
}

static bool read_settings(const scene_reader *reader, place into, const cJSON *object) {
    if (!check_object(reader, object, into.kind)) return false;
    for (const cJSON *item = object->child; item; item = item->next)
        if (!read_setting(reader, into, item)) return false;
    return true;
}

static bool check_list(const scene_reader *reader, const cJSON *item, int limit) {
    if (!cJSON_IsArray(item) && !cJSON_IsNull(item))
        return json_fail(&reader->document, item, "\"%s\": expected a list in [ ]", item->string);
    if (cJSON_GetArraySize(item) <= limit) return true;
    return json_fail(&reader->document, cJSON_GetArrayItem(item, limit),
                     "\"%s\" has more than the limit of %d", item->string, limit);
}

static bool check_string(const scene_reader *reader, const cJSON *item) {
    return cJSON_IsString(item) ||
           json_fail(&reader->document, item, "\"%s\": expected text in quotes", item->string);
}

/* Nodes */

static bool add_model(scene_reader *reader, const cJSON *item) {
    char found[PATH_MAX];
    if (reader->models.count == SCENE_MAX_MODELS)
        return json_fail(&reader->document, item, "there are more models than the limit of %d",
                         SCENE_MAX_MODELS);
    bool exists = finder_find(&reader->finder, found, reader->document.path, item->valuestring);
    if (reader->finder.out_of_memory) return out_of_memory(reader);
    if (!exists)
        return json_fail(&reader->document, item, "cannot find the model '%s' as a regular file",
                         item->valuestring);
    int index = scene_add_model(&reader->world, found);
    return (index != SCENE_NONE && LIST_PUSH(reader->models, index)) || out_of_memory(reader);
}

static bool read_model(scene_reader *reader, scene_node *node, const cJSON *item) {
    if (!check_string(reader, item)) return false;
    uint32_t number = names_add(&reader->written_paths, item->valuestring);
    if (number == NAME_ABSENT) return out_of_memory(reader);
    if (number >= reader->models.count && !add_model(reader, item)) return false;
    node->model = reader->models.items[number];
    return true;
}

static int compare_ints(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static bool read_hidden_parts(const scene_reader *reader, scene_node *node, const cJSON *list) {
    if (!check_list(reader, list, MODEL_MAX_PARTS)) return false;
    if (!list->child) return true;
    int *parts = node->hidden_parts = malloc(cJSON_GetArraySize(list) * sizeof *parts);
    if (!parts) return out_of_memory(reader);
    int count = 0;
    for (const cJSON *item = list->child; item; item = item->next) {
        double part = cJSON_IsNumber(item) ? item->valuedouble : -1;
        if (part < 0 || part >= MODEL_MAX_PARTS || part != floor(part))
            return json_fail(&reader->document, item,
                             "\"hidden-parts\": expected part numbers, which count from 0");
        parts[count++] = (int)part;
    }
    qsort(parts, count, sizeof *parts, compare_ints);
    for (int i = 0; i < count; i++)
        if (i == 0 || parts[i] != parts[i - 1]) parts[node->hidden_part_count++] = parts[i];
    return true;
}

static bool read_node_key(scene_reader *reader, scene_node *node, const cJSON *item) {
    if (has_key(item, "children")) return true;
    if (has_key(item, "hidden-parts")) return read_hidden_parts(reader, node, item);
    if (has_key(item, "model")) return cJSON_IsNull(item) || read_model(reader, node, item);
    if (has_key(item, "name")) {
        if (cJSON_IsNull(item)) return true;
        return check_string(reader, item) &&
               ((node->name = strdup(item->valuestring)) || out_of_memory(reader));
    }
    place into = {"a node", node_settings, node};
    if (has_key(item, "scale") && cJSON_IsNumber(item)) {
        const double factors[] = {item->valuedouble, item->valuedouble, item->valuedouble};
        setting_error ignored; /* read_setting reports it */
        if (setting_set(setting_find(node_settings, "scale"), node, factors, 3, &ignored))
            return true;
    }
    return read_setting(reader, into, item);
}

static bool read_nodes(scene_reader *reader, const cJSON *list, int parent, int depth) {
    if (!check_list(reader, list, SCENE_MAX_NODES)) return false;
    for (const cJSON *object = list->child; object; object = object->next) {
        if (depth > SCENE_MAX_DEPTH)
            return json_fail(&reader->document, object,
                             "nodes are nested deeper than the limit of %d", SCENE_MAX_DEPTH);
        if (reader->world.node_count == SCENE_MAX_NODES)
            return json_fail(&reader->document, object, "there are more nodes than the limit of %d",
                             SCENE_MAX_NODES);
        if (!check_object(reader, object, "a node")) return false;

        scene_node *node = scene_add_node(&reader->world, parent);
        if (!node) return out_of_memory(reader);
        for (const cJSON *item = object->child; item; item = item->next)
            if (!read_node_key(reader, node, item)) return false;
        const cJSON *children = cJSON_GetObjectItemCaseSensitive(object, "children");
        if (children && !read_nodes(reader, children, reader->world.node_count - 1, depth + 1))
            return false;
    }
    return true;
}

/* The rest of a scene */

static bool read_lights(scene_reader *reader, const cJSON *list) {
    if (!check_list(reader, list, OC_MAX_LIGHTS)) return false;
    for (const cJSON *object = list->child; object; object = object->next) {
        scene_light *light = &reader->world.lights[reader->world.light_count++];
        *light = scene_default_light();
        if (!read_settings(reader, (place){"a light", light_settings, light}, object)) return false;
        if (light->kind != LIGHT_POINT && vec3d_length(light->direction) == 0)
            return json_fail(&reader->document, object,
                             "a light's \"direction\" cannot be 0, 0, 0");
    }
    return true;
}

static bool read_clip_planes(scene_reader *reader, const cJSON *list) {
    if (!check_list(reader, list, OC_MAX_CLIP_PLANES)) return false;
    for (const cJSON *item = list->child; item; item = item->next) {
        double *plane = reader->world.clip_planes[reader->world.clip_plane_count++];
        bool valid = get_numbers(item, plane, 4) == 4;
        for (int i = 0; i < 4; i++) valid = valid && isfinite(plane[i]);
        if (!valid)
            return json_fail(&reader->document, item, "a clip plane is four numbers: [A, B, C, D]");
    }
    return true;
}

static bool read_viewport_key(const scene_reader *reader, scene_viewport *viewport,
                              const cJSON *item) {
    for (const setting_group *group = viewport_groups; group->name; group++) {
        if (!has_key(item, group->name)) continue;
        char kind[SETTING_TEXT_SIZE];
        snprintf(kind, sizeof kind, "a viewport's \"%s\"", group->name);
        place into = {kind, group->table, (char *)viewport + group->offset};
        return cJSON_IsNull(item) || read_settings(reader, into, item);
    }
    return read_setting(reader, (place){"a viewport", viewport_settings, viewport}, item);
}

static bool read_viewports(scene_reader *reader, const cJSON *list) {
    if (!check_list(reader, list, SCENE_VIEWPORTS)) return false;
    scene_viewport *viewport = reader->world.viewports;
    for (const cJSON *object = list->child; object; object = object->next, viewport++) {
        if (!check_object(reader, object, "a viewport")) return false;
        for (const cJSON *item = object->child; item; item = item->next)
            if (!read_viewport_key(reader, viewport, item)) return false;
    }
    return true;
}

static bool check_version(const scene_reader *reader) {
    const json_document *document = &reader->document;
    const cJSON *item = cJSON_GetObjectItemCaseSensitive(document->root, "version");
    if (!item)
        return json_fail(document, document->root, "a scene file needs \"version\": %d",
                         SCENE_FILE_VERSION);
    double version = cJSON_IsNumber(item) ? item->valuedouble : 0;
    if (version < 1 || version != floor(version))
        return json_fail(document, item,
                         "\"version\": expected a whole number from 1, without quotes");
    if (version <= SCENE_FILE_VERSION) return true;
    return json_fail(document, item, "version %g needs a newer outcode: this one reads up to %d",
                     version, SCENE_FILE_VERSION);
}

static bool read_scene_key(scene_reader *reader, const cJSON *item) {
    if (has_key(item, "version")) return true;
    if (has_key(item, "nodes")) return read_nodes(reader, item, SCENE_NONE, 1);
    if (has_key(item, "lights")) return read_lights(reader, item);
    if (has_key(item, "clip-planes")) return read_clip_planes(reader, item);
    if (has_key(item, "viewports")) return read_viewports(reader, item);
    return read_setting(reader, (place){"a scene", scene_settings, &reader->world}, item);
}

static bool read_scene(scene_reader *reader) {
    const cJSON *root = reader->document.root;
    if (!check_object(reader, root, "a scene") || !check_version(reader)) return false;
    for (const cJSON *item = root->child; item; item = item->next)
        if (!read_scene_key(reader, item)) return false;
    return true;
}

bool scene_file_read(const char *path, scene *world, file_error *error) {
    scene_reader reader = {.world = scene_default()};
    bool ok = json_open(&reader.document, path, (json_quota){"nodes", SCENE_MAX_NODES}, error) &&
              read_scene(&reader);
    if (ok)
        *world = reader.world;
    else
        scene_free(&reader.world);
    json_close(&reader.document);
    finder_free(&reader.finder);
    names_free(&reader.written_paths);
    free(reader.models.items);
    return ok;
}
