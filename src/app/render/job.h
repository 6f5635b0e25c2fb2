/* What `outcode render` was asked for, and doing it. */
#ifndef APP_RENDER_JOB_H
#define APP_RENDER_JOB_H

#include "app/options/scene_options.h"

typedef struct render_job {
    scene_options look;
    const char *output, *depth_output; /* patterns for output_name; either may be NULL */
    int turntable;                     /* frames in a whole turn; 0: one still picture */
    int first_frame, end_frame;        /* the end is not drawn */
    bool batch, stats;
    bool picks;
    double pick[2]; /* in pixels from the top left */
} render_job;

/* Reports what goes wrong, and returns the exit status. */
int render_job_run(const render_job *job);

#endif
