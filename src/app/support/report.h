/* Errors and warnings, a line each on stderr, with control characters made harmless. */
#ifndef APP_SUPPORT_REPORT_H
#define APP_SUPPORT_REPORT_H

#include "scene/scene.h"

#include <stdarg.h>
#include <stdlib.h>

/* Beside EXIT_SUCCESS, and EXIT_FAILURE for bad input or I/O. */
enum { EXIT_USAGE = 2 };

/* Returns EXIT_FAILURE. */
int report(const char *format, ...) __attribute__((format(printf, 1, 2)));
void report_with(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* Why there can be no renderer. Returns the exit status. */
int report_start_failure(oc_status status);
/* Those of the scene's models. */
void report_warnings(const scene *world);

#endif
