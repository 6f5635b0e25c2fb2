/* outcode info: loads a model and says what is in it. */
#include "app/commands/commands.h"
#include "app/options/options.h"
#include "scene/json/values.h"
#include "scene/model/model.h"

#include <stdio.h>
#include <stdlib.h>

static void print_help(void) {
    puts("Usage: outcode info FILE [--json]\n\n"
         "Loads an OBJ model, ready to draw, and reports its triangles, line segments, points,\n"
         "area, bounds, materials, parts and warnings.\n\n"
         "Options:\n"
         "  --json  print one JSON object\n"
         "  --help  show this text");
}

static size_t count_named_materials(const model *loaded) {
    size_t count = 0;
    for (size_t i = 0; i < loaded->material_count; i++) count += loaded->materials[i].name != NULL;
    return count;
}

static int print_json(const model *loaded) {
    bool failed = false;
    cJSON *root = cJSON_CreateObject();
    json_add(root, "triangles", json_number((double)loaded->triangle_count), &failed);
    json_add(root, "lines", json_number((double)loaded->line_count), &failed);
    json_add(root, "points", json_number((double)loaded->point_count), &failed);
    json_add(root, "area", json_number(loaded->area), &failed);
    cJSON *bounds = json_add(root, "bounds", cJSON_CreateObject(), &failed);
    json_add(bounds, "min", json_numbers(loaded->low, 3), &failed);
    json_add(bounds, "max", json_numbers(loaded->high, 3), &failed);
    json_add(root, "materials", json_number((double)count_named_materials(loaded)), &failed);
    json_add(root, "parts", json_number((double)loaded->part_count), &failed);
    cJSON *warnings = json_add(root, "warnings", cJSON_CreateArray(), &failed);
    for (size_t i = 0; i < loaded->warning_count; i++)
        json_add(warnings, NULL, json_string(loaded->warnings[i]), &failed);

    char *text = failed ? NULL : cJSON_Print(root);
    cJSON_Delete(root);
    if (!text) return report("out of memory");
    puts(text);
    cJSON_free(text);
    return EXIT_SUCCESS;
}

static void print_point(const char *label, const double point[3]) {
    char x[JSON_NUMBER_SIZE], y[JSON_NUMBER_SIZE], z[JSON_NUMBER_SIZE];
    printf("%s%s, %s, %s\n", label, json_spell_number(x, point[0]), json_spell_number(y, point[1]),
           json_spell_number(z, point[2]));
}

static int print_text(const model *loaded) {
    enum { MOST_LISTED = 20 };
    printf("triangles  %zu\n", loaded->triangle_count);
    printf("lines      %zu\n", loaded->line_count);
    printf("points     %zu\n", loaded->point_count);
    printf("area       %.9g\n", loaded->area);
    print_point("bounds     min ", loaded->low);
    print_point("           max ", loaded->high);

    printf("materials  %zu\n", count_named_materials(loaded));
    for (size_t i = 0, listed = 0; i < loaded->material_count && listed < MOST_LISTED; i++) {
        if (!loaded->materials[i].name) continue;
        printf("           %s\n", loaded->materials[i].name);
        listed++;
    }
    if (count_named_materials(loaded) > MOST_LISTED) puts("           ...");
    printf("parts      %zu\n", loaded->part_count);
    for (size_t i = 0; i < loaded->part_count && i < MOST_LISTED; i++)
        printf("           %zu: %s\n", i, loaded->parts[i].name);
    if (loaded->part_count > MOST_LISTED) puts("           ...");
    printf("warnings   %zu\n", loaded->warning_count);
    for (size_t i = 0; i < loaded->warning_count; i++)
        printf("           %s\n", loaded->warnings[i]);
    return EXIT_SUCCESS;
}

int command_info(int argc, char **argv) {
    const char *path = NULL;
    bool json = false;
    options line = options_begin("info", argc, argv);
    while (options_next(&line)) {
        if (!line.name && path) {
            usage_error(&line, "expected one file");
        } else if (!line.name) {
            path = line.value;
        } else if (option_is(&line, "json")) {
            json = option_switch(&line);
        } else if (option_is_help(&line)) {
            print_help();
            return EXIT_SUCCESS;
        } else {
            option_unknown(&line);
        }
    }
    if (line.failed) return EXIT_USAGE;
    if (!path) return usage_error(&line, "expected an OBJ file");

    file_error error;
    model *loaded = model_load(path, NULL, &error);
    if (!loaded) return report("%s", error.text);
    int status = json ? print_json(loaded) : print_text(loaded);
    model_destroy(loaded);
    return status;
}
