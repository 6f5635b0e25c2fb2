/* How dense an X11 desktop says that it is, which SDL 2 does not report. */
#ifndef APP_VIEWER_DENSITY_H
#define APP_VIEWER_DENSITY_H

/* Pixels to a point, in quarters, from 1 to 4. */
double x11_density(void);

#endif
