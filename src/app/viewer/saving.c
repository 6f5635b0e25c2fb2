/* Saving the scene and screenshots. Each goes to a new file in the working folder. */
#include "app/viewer/inside.h"
#include "scene/image/picture.h"
#include "scene/io/text.h"
#include "scene/json/scene_file.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { NAME_SIZE = 32, BYTES_PER_PIXEL = 4 };

static void choose_name(char name[NAME_SIZE], int *number, const char *extension) {
    struct stat status;
    do snprintf(name, NAME_SIZE, "outcode-%d.%s", ++*number, extension);
    while (lstat(name, &status) == 0);
}

static void announce(viewer *self, const char *name, bool saved, const file_error *error) {
    if (!saved) {
        show_error(self, error->text);
        return;
    }
    /* Started from a file manager, nobody knows what the working folder is. */
    char whole[PATH_MAX], printable[FILE_ERROR_SIZE / 2];
    notify(self, "Saved %s",
           text_printable(printable, sizeof printable, realpath(name, whole) ? whole : name));
    printf("saved %s\n", name);
    fflush(stdout);
}

void save_scene(viewer *self, keystroke stroke) {
    (void)stroke;
    char name[NAME_SIZE];
    choose_name(name, &self->files.last_scene, "json");
    file_error error;
    announce(self, name, scene_file_write(name, &self->world, &error), &error);
}

/* It is drawn afresh, so that it has no panels on it. */
void save_screenshot(viewer *self, keystroke stroke) {
    (void)stroke;
    int width = self->display.width, height = self->display.height;
    oc_image image = {malloc((size_t)width * height * BYTES_PER_PIXEL), width, height, OC_RGBA8,
                      (ptrdiff_t)width * BYTES_PER_PIXEL};
    self->picture.is_drawn = self->picture.hurried = false;
    oc_status status = image.pixels ? frame_draw(&self->picture, &image) : OC_ERROR_MEMORY;
    self->picture.is_drawn = false;
    check_status(self, status);
    if (status == OC_OK) {
        char name[NAME_SIZE];
        choose_name(name, &self->files.last_screenshot, "png");
        file_error error;
        announce(self, name, picture_write_png(name, &image, PICTURE_OPAQUE, &error), &error);
    }
    free(image.pixels);
}
