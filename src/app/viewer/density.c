#include "app/viewer/density.h"

#include "scene/vec3d.h"

#include <stdlib.h>
#include <string.h>

static const double usual_dpi = 96;

#ifdef HAVE_X11
#include <X11/Xlib.h>

/* Desktops put the scale that their user chose in Xft.dpi. Without one, ask the server. */
static double dots_per_inch(void) {
    static const char key[] = "Xft.dpi:";
    const double millimetres_per_inch = 25.4;
    Display *display = XOpenDisplay(NULL);
    if (!display) return usual_dpi;
    const char *resources = XResourceManagerString(display);
    const char *entry = resources ? strstr(resources, key) : NULL;
    int number = DefaultScreen(display), millimetres = DisplayHeightMM(display, number);
    double dpi = entry ? strtod(entry + strlen(key), NULL) : 0;
    if (!(dpi > 0) && millimetres > 0)
        dpi = DisplayHeight(display, number) * millimetres_per_inch / millimetres;
    XCloseDisplay(display);
    return dpi;
}
#else
static double dots_per_inch(void) {
    return usual_dpi;
}
#endif

double x11_density(void) {
    return clamp(round(dots_per_inch() / usual_dpi * 4) / 4, 1, 4);
}
