/* Makes the normals that a file lacks.
 *
 * The faces around a vertex fall into fans, and each fan shares one normal: the mean of its faces',
 * weighted by their angles there (Thürmer and Wüthrich, "Computing vertex normals from polygonal
 * facets"). A fan is a smoothing group or, in a file that states none, faces that meet gently.
 *
 * Slices of the file are measured side by side, and then added to the fans in order, so that the
 * sums are the same for any number of threads. */
#include "scene/obj/loader.h"
#include "scene/support/parallel.h"
#include "scene/vec3d.h"
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* cos 40 degrees: a prism of 8 sides keeps its edges, and one of 10 looks round. */
static const double gentle_cosine = 0.766;

/* Further ones are not searched, so that a vertex with very many costs no more. */
enum { MAX_FANS_SEARCHED = 32 };

/* A slice ends with the run that takes it past this. */
enum { SLICE_CORNERS = 8192 };

typedef struct fan_link {
    int32_t smoothing;
    uint32_t older; /* another fan of the same vertex, plus 1; or 0 */
} fan_link;

/* What a face adds to the fan at one of its corners. */
typedef struct corner_share {
    oc_vec3 normal;
    float angle;
} corner_share;

typedef LIST(corner_share) share_list;

typedef struct smoother {
    const obj_loader *loader;
    const vec3d *positions;
    size_t *slice_starts; /* the first run of each, and then the count of runs */
    size_t slice_count;
    share_list shares[PARALLEL_MAX_THREADS];

    pthread_mutex_t lock;
    pthread_cond_t turn_passed;
    size_t turn; /* the slice that may use what follows */

    /* Fans are numbered as normals, following the file's own. */
    oc_vec3 *normals;
    fan_link *links;
    uint32_t *newest; /* for each position: its newest fan, plus 1; or 0 */
    uint32_t count;
} smoother;

static vec3d position_at(const smoother *smooth, const obj_corner *corner) {
    return smooth->positions[corner->index[OBJ_POSITIONS]];
}

/* A sum over a fan of triangles, which is right for concave and warped faces too. */
static vec3d face_normal(const smoother *smooth, const obj_corner *corners, uint32_t count) {
    vec3d sum = {0};
    for (uint32_t k = 2; k < count; k++)
        sum = vec3d_add(sum, triangle_normal(position_at(smooth, &corners[0]),
                                             position_at(smooth, &corners[k - 1]),
                                             position_at(smooth, &corners[k])));
    return vec3d_unit(sum);
}

/* The arc cosine to 1e-4 (Abramowitz and Stegun, 4.4.45), with the same bits on every machine. */
static double angle_of(double cosine) {
    double x = fabs(cosine) < 1 ? fabs(cosine) : 1;
    double angle = sqrt(1 - x) * (1.5707288 + x * (-0.2121144 + x * (0.0742610 - 0.0187293 * x)));
    return M_PI_2 - copysign(M_PI_2 - angle, cosine);
}

static bool meets_gently(vec3d sum, vec3d normal) {
    double along = vec3d_dot(sum, normal);
    double least = gentle_cosine * gentle_cosine * vec3d_dot(sum, sum) * vec3d_dot(normal, normal);
    return along >= 0 && along * along >= least;
}

static uint32_t find_fan(smoother *smooth, uint32_t position, int32_t smoothing, vec3d normal) {
    uint32_t next = smooth->newest[position];
    for (int searched = 0; next && searched < MAX_FANS_SEARCHED; searched++) {
        uint32_t fan = next - 1;
        if (smooth->links[fan].smoothing == smoothing &&
            (smoothing != OBJ_SMOOTHING_UNSTATED ||
             meets_gently(vec3d_widen(smooth->normals[fan]), normal)))
            return fan;
        next = smooth->links[fan].older;
    }
    uint32_t fan = smooth->count++;
    smooth->normals[fan] = (oc_vec3){0};
    smooth->links[fan] = (fan_link){smoothing, smooth->newest[position]};
    smooth->newest[position] = fan + 1;
    return fan;
}

static void measure_face(const smoother *smooth, const obj_corner *corners, uint32_t count,
                         corner_share *shares) {
    oc_vec3 normal = vec3d_narrow(face_normal(smooth, corners, count));
    vec3d here = position_at(smooth, &corners[0]);
    vec3d arriving = vec3d_unit(vec3d_sub(here, position_at(smooth, &corners[count - 1])));
    for (uint32_t k = 0; k < count; k++) {
        vec3d next = position_at(smooth, &corners[k + 1 < count ? k + 1 : 0]);
        vec3d leaving = vec3d_unit(vec3d_sub(next, here));
        shares[k] = (corner_share){normal, (float)angle_of(-vec3d_dot(arriving, leaving))};
        here = next;
        arriving = leaving;
    }
}

static void smooth_face(smoother *smooth, obj_corner *corners, uint32_t count, int32_t smoothing,
                        const corner_share *shares) {
    vec3d normal = vec3d_widen(shares->normal);
    for (uint32_t k = 0; k < count; k++) {
        uint32_t *index = corners[k].index;
        if (index[OBJ_NORMALS] != OBJ_NO_INDEX) continue;
        index[OBJ_NORMALS] = find_fan(smooth, index[OBJ_POSITIONS], smoothing, normal);
        oc_vec3 *sum = &smooth->normals[index[OBJ_NORMALS]];
        *sum = vec3d_narrow(vec3d_step(vec3d_widen(*sum), normal, shares[k].angle));
    }
}

static void flatten_face(smoother *smooth, obj_corner *corners, uint32_t count, oc_vec3 normal) {
    smooth->normals[smooth->count] = normal;
    for (uint32_t k = 0; k < count; k++)
        if (corners[k].index[OBJ_NORMALS] == OBJ_NO_INDEX)
            corners[k].index[OBJ_NORMALS] = smooth->count;
    smooth->count++;
}

static bool needs_normals(obj_element element, const obj_corner *corners) {
    if (element.dropped || element.corner_count < 3) return false;
    for (uint32_t k = 0; k < element.corner_count; k++)
        if (corners[k].index[OBJ_NORMALS] == OBJ_NO_INDEX) return true;
    return false;
}

static bool measure_run(const smoother *smooth, const obj_run *run, share_list *shares) {
    if (!LIST_RESERVE(*shares, run->corner_count)) return false;
    const obj_corner *corners = run->corners;
    for (uint32_t e = 0; e < run->element_count; corners += run->elements[e++].corner_count) {
        if (!needs_normals(run->elements[e], corners)) continue;
        measure_face(smooth, corners, run->elements[e].corner_count, shares->items + shares->count);
        shares->count += run->elements[e].corner_count;
    }
    return true;
}

/* Returns the shares of the next run. */
static const corner_share *smooth_run(smoother *smooth, const obj_run *run,
                                      const corner_share *shares) {
    obj_corner *corners = run->corners;
    for (uint32_t e = 0; e < run->element_count; corners += run->elements[e++].corner_count) {
        if (!needs_normals(run->elements[e], corners)) continue;
        uint32_t count = run->elements[e].corner_count;
        if (run->smoothing == OBJ_SMOOTHING_OFF)
            flatten_face(smooth, corners, count, shares->normal);
        else
            smooth_face(smooth, corners, count, run->smoothing, shares);
        shares += count;
    }
    return shares;
}

static bool smooth_slice(void *shared, size_t slice, int thread) {
    smoother *smooth = shared;
    const obj_run *first = smooth->loader->runs + smooth->slice_starts[slice];
    const obj_run *end = smooth->loader->runs + smooth->slice_starts[slice + 1];
    share_list shares = smooth->shares[thread]; /* a copy, as threads' lists share a cache line */
    shares.count = 0;
    bool ok = true;
    for (const obj_run *run = first; ok && run < end; run++) ok = measure_run(smooth, run, &shares);
    smooth->shares[thread] = shares;

    pthread_mutex_lock(&smooth->lock);
    while (smooth->turn != slice) pthread_cond_wait(&smooth->turn_passed, &smooth->lock);
    const corner_share *next = shares.items;
    for (const obj_run *run = first; ok && run < end; run++) next = smooth_run(smooth, run, next);
    smooth->turn++;
    pthread_cond_broadcast(&smooth->turn_passed);
    pthread_mutex_unlock(&smooth->lock);
    return ok && obj_advance(smooth->loader, OBJ_PARSED, OBJ_LINKED, 1);
}

/* Returns the count of corners. */
static size_t plan_slices(smoother *smooth) {
    const obj_loader *loader = smooth->loader;
    size_t total = 0, slice_end = 0;
    for (size_t i = 0; i < loader->run_count; total += loader->runs[i++].corner_count) {
        if (total < slice_end) continue;
        smooth->slice_starts[smooth->slice_count++] = i;
        slice_end = total + SLICE_CORNERS;
    }
    smooth->slice_starts[smooth->slice_count] = loader->run_count;
    return total;
}

bool obj_make_normals(obj_loader *loader) {
    if (!loader->lacks_normals) return true;
    obj_lists *lists = &loader->lists;
    pool *memory = loader->memory;
    size_t given = lists->counts[OBJ_NORMALS];
    smoother smooth = {
        .loader = loader,
        .positions = lists->positions,
        .slice_starts = pool_take(memory, (loader->run_count + 1) * sizeof *smooth.slice_starts),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .turn_passed = PTHREAD_COND_INITIALIZER,
        .newest = pool_take_zeroed(memory, lists->counts[OBJ_POSITIONS] * sizeof *smooth.newest),
        .count = (uint32_t)given};
    if (!smooth.slice_starts || !smooth.newest) return false;
    /* Room for a fan at every corner. What is never touched takes no memory. */
    size_t room = given + plan_slices(&smooth);
    smooth.normals = pool_take(memory, room * sizeof *smooth.normals);
    smooth.links = pool_take(memory, room * sizeof *smooth.links);
    if (!smooth.normals || !smooth.links || room >= OBJ_NO_INDEX) return false;
    memcpy(smooth.normals, lists->normals, given * sizeof *smooth.normals);

    bool ok = parallel_for(loader->threads, smooth.slice_count, smooth_slice, &smooth);
    for (int i = 0; i < PARALLEL_MAX_THREADS; i++) free(smooth.shares[i].items);
    for (size_t fan = given; fan < smooth.count; fan++) {
        vec3d unit = vec3d_unit(vec3d_widen(smooth.normals[fan]));
        smooth.normals[fan] = vec3d_dot(unit, unit) > 0 ? vec3d_narrow(unit) : (oc_vec3){0, 0, 1};
    }
    lists->normals = smooth.normals;
    lists->counts[OBJ_NORMALS] = smooth.count;
    return ok;
}
