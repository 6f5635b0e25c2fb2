/* Writing to a log that may be NULL. */
#ifndef OUTCODE_SCAN_LOG_H
#define OUTCODE_SCAN_LOG_H

#include <outcode/scan.h>

/* Takes the fields of an oc_scan_step. As a macro, it works them out only if they are wanted. */
#define OC_LOG_SCAN(log, ...)                                                                      \
    do {                                                                                           \
        if ((log) && (log)->report) (log)->report((log)->user, &(oc_scan_step){__VA_ARGS__});      \
    } while (0)

#endif
