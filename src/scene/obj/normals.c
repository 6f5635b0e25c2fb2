/* Makes the normals that a file lacks.
 *
 * The faces around a vertex fall into fans, and each fan shares one normal: the mean of its faces',
 * weighted by their angles there (Thürmer and Wüthrich, "Computing vertex normals from polygonal
 * facets"). A fan is a smoothing group or, in a file that states none, faces that meet gently. */
#include "scene/obj/loader.h"
#include "scene/support/geometry.h"
#include <string.h>

/* cos 40 degrees: a prism of 8 sides keeps its edges, and one of 10 looks round. */
static const double gentle_cosine = 0.766;

/* Further ones are not searched, so that a vertex with very many costs no more. */
enum { MAX_FANS_SEARCHED = 32 };

typedef struct fan_link {
    int32_t smoothing;
    uint32_t older; /* another fan of the same vertex, plus 1; or 0 */
} fan_link;

/* Fans are numbered as normals, following the file's own. */
typedef struct smoother {
    const vec3d *positions;
    oc_vec3 *normals;
    fan_link *links;
    uint32_t *newest; /* for each position: its newest fan, plus 1; or 0 */
    uint32_t count;
} smoother;

static vec3d position_at(const smoother *smooth, const obj_corner *corner) {
    return smooth->positions[corner->index[OBJ_POSITIONS]];
}

static vec3d widen(oc_vec3 v) {
    return (vec3d){v.x, v.y, v.z};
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
    return cosine < 0 ? M_PI - angle : angle;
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
             meets_gently(widen(smooth->normals[fan]), normal)))
            return fan;
        next = smooth->links[fan].older;
    }
    uint32_t fan = smooth->count++;
    smooth->normals[fan] = (oc_vec3){0};
    smooth->links[fan] = (fan_link){smoothing, smooth->newest[position]};
    smooth->newest[position] = fan + 1;
    return fan;
}

static void smooth_face(smoother *smooth, obj_corner *corners, uint32_t count, int32_t smoothing) {
    vec3d normal = face_normal(smooth, corners, count);
    vec3d here = position_at(smooth, &corners[0]);
    vec3d arriving = vec3d_unit(vec3d_sub(here, position_at(smooth, &corners[count - 1])));
    for (uint32_t k = 0; k < count; k++) {
        vec3d next = position_at(smooth, &corners[k + 1 < count ? k + 1 : 0]);
        vec3d leaving = vec3d_unit(vec3d_sub(next, here));
        uint32_t *index = corners[k].index;
        if (index[OBJ_NORMALS] == OBJ_NO_INDEX) {
            index[OBJ_NORMALS] = find_fan(smooth, index[OBJ_POSITIONS], smoothing, normal);
            oc_vec3 *sum = &smooth->normals[index[OBJ_NORMALS]];
            double angle = angle_of(-vec3d_dot(arriving, leaving));
            *sum = vec3d_narrow(vec3d_step(widen(*sum), normal, angle));
        }
        here = next;
        arriving = leaving;
    }
}

static void flatten_face(smoother *smooth, obj_corner *corners, uint32_t count) {
    smooth->normals[smooth->count] = vec3d_narrow(face_normal(smooth, corners, count));
    for (uint32_t k = 0; k < count; k++)
        if (corners[k].index[OBJ_NORMALS] == OBJ_NO_INDEX)
            corners[k].index[OBJ_NORMALS] = smooth->count;
    smooth->count++;
}

static bool lacks_normal(const obj_corner *corners, uint32_t count) {
    for (uint32_t k = 0; k < count; k++)
        if (corners[k].index[OBJ_NORMALS] == OBJ_NO_INDEX) return true;
    return false;
}

static void smooth_run(smoother *smooth, const obj_run *run) {
    obj_corner *corners = run->corners;
    for (uint32_t e = 0; e < run->element_count; e++) {
        uint32_t count = run->elements[e].corner_count;
        if (!run->elements[e].dropped && lacks_normal(corners, count)) {
            if (run->smoothing == OBJ_SMOOTHING_OFF)
                flatten_face(smooth, corners, count);
            else
                smooth_face(smooth, corners, count, run->smoothing);
        }
        corners += count;
    }
}

bool obj_make_normals(obj_loader *loader) {
    if (!loader->lacks_normals) return true;
    obj_lists *lists = &loader->lists;
    /* Room for a fan at every corner. What is never touched takes no memory. */
    size_t given = lists->counts[OBJ_NORMALS], room = given;
    for (size_t i = 0; i < loader->run_count; i++) room += loader->runs[i].corner_count;
    pool *memory = loader->memory;
    smoother smooth = {
        .positions = lists->positions,
        .normals = pool_take(memory, room * sizeof *smooth.normals),
        .links = pool_take(memory, room * sizeof *smooth.links),
        .newest = pool_take_zeroed(memory, lists->counts[OBJ_POSITIONS] * sizeof *smooth.newest),
        .count = (uint32_t)given};
    if (!smooth.normals || !smooth.links || !smooth.newest || room >= OBJ_NO_INDEX) return false;
    memcpy(smooth.normals, lists->normals, given * sizeof *smooth.normals);

    for (size_t i = 0; i < loader->run_count; i++) {
        if (loader->runs[i].shape == OBJ_FACES) smooth_run(&smooth, &loader->runs[i]);
        if (!obj_advance(loader, OBJ_PARSED, OBJ_LINKED, 1)) return false;
    }
    for (size_t fan = given; fan < smooth.count; fan++) {
        vec3d unit = vec3d_unit(widen(smooth.normals[fan]));
        smooth.normals[fan] = vec3d_dot(unit, unit) > 0 ? vec3d_narrow(unit) : (oc_vec3){0, 0, 1};
    }
    lists->normals = smooth.normals;
    lists->counts[OBJ_NORMALS] = smooth.count;
    return true;
}
