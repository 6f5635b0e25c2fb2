/* The four line clippers on segments that are mostly inside, mostly outside or mostly crossing, in
 * a 2D window and in the frustum. */
#include "support/seeded.h"

#include <math.h>
#include <outcode/clip.h>
#include <stdio.h>
#include <time.h>

enum { SEGMENTS = 8192, CLIPPERS = 4, ROUNDS = 40, MAJORITY_IN_TEN = 9 };

typedef enum fate { INSIDE, OUTSIDE, CROSSING, FATES } fate;

typedef struct workload {
    oc_clip_region region;
    double ends[SEGMENTS][2][4];
    oc_line_clipper clipper;
    oc_clip_log *log;
    int visible;
} workload;

static bool clip_one(const workload *work, int index) {
    oc_clip_vertex ends[2] = {0};
    for (int i = 0; i < 8; i++) ends[i / 4].position[i % 4] = work->ends[index][i / 4][i % 4];
    return oc_clip_line(work->clipper, &work->region, ends, work->log);
}

/* Returns nanoseconds a segment, in processor time, which other programs disturb less. */
static double clip_all(workload *work) {
    clock_t start = clock();
    work->visible = 0;
    for (int i = 0; i < SEGMENTS; i++) work->visible += clip_one(work, i);
    return (double)(clock() - start) * 1e9 / CLOCKS_PER_SEC / SEGMENTS;
}

static fate fate_of(const workload *work, int index) {
    if (!clip_one(work, index)) return OUTSIDE;
    bool whole = oc_clip_point(&work->region, work->ends[index][0]) &&
                 oc_clip_point(&work->region, work->ends[index][1]);
    return whole ? INSIDE : CROSSING;
}

/* Ends are spread evenly over three times the region's width. Nine segments in ten have the fate
 * that is asked for, and the rest have one of the others. */
static void make_set(workload *work, int dimensions, fate usual) {
    seeded random = {1};
    work->region = dimensions == 2 ? oc_region_window(-1, -1, 1, 1) : oc_region_frustum();
    for (int i = 0; i < SEGMENTS; i++) {
        fate wanted = usual;
        if (seeded_int(&random, 1, 10) > MAJORITY_IN_TEN)
            wanted = (usual + seeded_int(&random, 1, 2)) % FATES;
        double reach = wanted == INSIDE ? 1 : 3;
        do {
            for (int end = 0; end < 2; end++) {
                double *position = work->ends[i][end];
                position[3] = dimensions == 2 ? 1 : seeded_double(&random, 0.5, 2);
                for (int axis = 0; axis < 3; axis++)
                    position[axis] =
                        axis < dimensions ? position[3] * seeded_double(&random, -reach, reach) : 0;
            }
        } while (fate_of(work, i) != wanted);
    }
}

/* The clippers take turns, and each keeps its best round. False if they disagree. */
static bool compare(workload *work, const char *set) {
    static const char *const names[] = {[OC_COHEN_SUTHERLAND] = "cohen-sutherland",
                                        [OC_LIANG_BARSKY] = "liang-barsky",
                                        [OC_CYRUS_BECK] = "cyrus-beck",
                                        [OC_NAIVE_CLIPPER] = "naive"};
    double best[CLIPPERS] = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (int turn = 0; turn < ROUNDS * CLIPPERS; turn++) {
        work->clipper = turn % CLIPPERS;
        best[work->clipper] = fmin(best[work->clipper], clip_all(work));
    }
    int visible = work->visible;
    for (int clipper = 0; clipper < CLIPPERS; clipper++) {
        oc_clip_log log = {0};
        work->clipper = clipper;
        work->log = &log;
        clip_all(work);
        work->log = NULL;
        printf("%-26s%-18s%6.1f%11.1fx%15.2f%11.2f\n", clipper ? "" : set, names[clipper],
               best[clipper], best[OC_NAIVE_CLIPPER] / best[clipper],
               (double)log.intersections / SEGMENTS, (double)log.divisions / SEGMENTS);
        if (work->visible != visible) return false;
    }
    return true;
}

int main(void) {
    static const char *const fates[] = {"inside", "outside", "crossing"};
    static workload work;
    printf("%-26s%-18s%6s%12s%15s%11s\n", "for each segment", "clipper", "ns", "over naive",
           "intersections", "divisions");
    for (int dimensions = 2; dimensions <= 3; dimensions++) {
        for (int usual = 0; usual < FATES; usual++) {
            char set[32];
            snprintf(set, sizeof set, "%s, mostly %s", dimensions == 2 ? "window" : "frustum",
                     fates[usual]);
            make_set(&work, dimensions, usual);
            if (compare(&work, set)) continue;
            fprintf(stderr, "the clippers disagree on how many segments are visible\n");
            return 1;
        }
    }
    return 0;
}
