#include "app/support/report.h"

#include "scene/io/text.h"
#include "scene/model/model.h"

#include <stdio.h>

enum { MESSAGE_SIZE = 8192 };

void report_with(const char *format, va_list arguments) {
    char text[MESSAGE_SIZE], printable[MESSAGE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    fprintf(stderr, "outcode: %s\n", text_printable(printable, sizeof printable, text));
}

int report(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_with(format, arguments);
    va_end(arguments);
    return EXIT_FAILURE;
}

int report_start_failure(oc_status status) {
    report("%s", oc_status_text(status));
    bool is_bad_environment = status == OC_ERROR_ISA || status == OC_ERROR_THREADS;
    return is_bad_environment ? EXIT_USAGE : EXIT_FAILURE;
}

void report_warnings(const scene *world) {
    for (int i = 0; i < world->model_count; i++) {
        const model *loaded = world->models[i].loaded;
        for (size_t k = 0; k < loaded->warning_count; k++)
            report("warning: %s", loaded->warnings[k]);
    }
}
