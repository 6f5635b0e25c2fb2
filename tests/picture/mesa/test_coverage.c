/* We cover the pixels that Mesa covers. */
#include "compare.h"
#include "props.h"

static void random_viewport(choices *from, drawing *draw) {
    draw->viewport.x = choose_int(from, -40, 100);
    draw->viewport.y = choose_int(from, -40, 80);
    draw->viewport.width = choose_int(from, 200, 400);
    draw->viewport.height = choose_int(from, 150, 300);
}

static void aim_at_bunny(choices *from, drawing *draw, float distance, float z_near, float z_far) {
    oc_vec3 offset = choose_vec3(from, -0.3f, 0.3f);
    offset.z = -distance;
    draw->geometry = bunny_shape();
    draw->projection = oc_perspective(choose_float(from, 20, 100), 4.f / 3, z_near, z_far);
    draw->model_view = oc_translation(offset);
    turn_model(from, draw);
}

static void bunny_from_outside(choices *from, scene *made) {
    drawing *draw = made->drawings;
    aim_at_bunny(from, draw, choose_float(from, 1.5f, 5), 0.1f, 100);
    if (sometimes(from, 4)) draw->projection = oc_ortho(-1.2f, 1.2f, -0.9f, 0.9f, 0.1f, 10);
    if (sometimes(from, 4)) random_viewport(from, draw);
}

/* A near far plane, or culling, leaves edges to compare where the bunny would fill the picture. */
static void bunny_from_inside(choices *from, scene *made) {
    drawing *draw = made->drawings;
    float distance = choose_float(from, 0, 0.6f), z_near = choose_float(from, 0.0001f, 0.05f);
    aim_at_bunny(from, draw, distance, z_near, sometimes(from, 2) ? 0.7f : 10);
    draw->state.polygon.cull = choose(from, OC_CULL_BOTH);
}

static void bunny_cut_by_near_and_far(choices *from, scene *made) {
    float z_near = choose_float(from, 1.3f, 2), depth = choose_float(from, 0.05f, 0.8f);
    aim_at_bunny(from, made->drawings, 2, z_near, z_near + depth);
    made->drawings->state.polygon.cull = choose(from, OC_CULL_BOTH);
}

static void add_planes(choices *from, drawing *draw) {
    draw->clip_plane_count = choose_int(from, 1, OC_MAX_CLIP_PLANES);
    oc_vec3 origin = {draw->model_view.m[12], draw->model_view.m[13], draw->model_view.m[14]};
    for (int i = 0; i < draw->clip_plane_count; i++)
        draw->clip_planes[i] = choose_plane(from, origin);
}

static void bunny_with_user_planes(choices *from, scene *made) {
    drawing *draw = made->drawings;
    aim_at_bunny(from, draw, choose_float(from, 0.8f, 3), 0.3f, 10);
    draw->state.polygon.cull = choose(from, OC_CULL_BOTH);
    add_planes(from, draw);
    if (sometimes(from, 2)) random_viewport(from, draw);
}

/* They pass through the frustum's planes and behind the eye. Each inverts what it covers, so that
 * no edge is hidden. */
static void large_triangles(choices *from, scene *made) {
    drawing *draw = made->drawings;
    draw->geometry = scattered_shape(from, OC_TRIANGLES, 30, sometimes(from, 3) ? 20 : 4);
    draw->state.depth.compare = OC_ALWAYS;
    draw->state.blend.logic_op = OC_LOGIC_INVERT;
    if (sometimes(from, 2)) add_planes(from, draw);
    if (sometimes(from, 2)) random_viewport(from, draw);
    if (sometimes(from, 4)) draw->scissor = (oc_rect){33, 21, 301, 222};
}

/* Flat colours show each primitive's provoking vertex, and culling its winding. */
static void topologies(choices *from, scene *made) {
    drawing *draw = made->drawings;
    oc_topology topology = choose(from, OC_POLYGON + 1);
    draw->geometry = scattered_shape(from, topology, choose_int(from, 8, 15), 1.5f);
    draw->state.shading.flat = true;
    draw->state.depth.compare = OC_ALWAYS;
    draw->state.polygon.cull = choose(from, OC_CULL_BOTH);
    draw->state.polygon.clockwise_front = sometimes(from, 2);
}

static void stipple(choices *from, scene *made) {
    drawing *draw = made->drawings;
    draw->geometry = torus_shape();
    draw->state.shading.flat = true;
    draw->state.polygon.stippled = true;
    for (int y = 0; y < 32; y++) draw->state.polygon.stipple[y] = seeded_bits(&from->random);
    turn_model(from, draw);
}

static void points(choices *from, scene *made) {
    drawing *draw = made->drawings;
    draw->geometry = scattered_shape(from, OC_POINTS, 500, 0.8f);
    draw->state.point.size = choose_int(from, 1, 12);
    if (sometimes(from, 2)) add_planes(from, draw);
}

static void build_lines(choices *from, drawing *draw, float reach) {
    draw->geometry = scattered_shape(from, choose_int(from, OC_LINES, OC_LINE_LOOP), 24, reach);
    draw->state.shading.flat = true;
    draw->state.depth.compare = OC_ALWAYS;
    draw->state.clip.line_clipper = choose(from, OC_NAIVE_CLIPPER + 1);
}

static void thin_lines(choices *from, scene *made) {
    build_lines(from, made->drawings, sometimes(from, 2) ? 4 : 1);
    if (sometimes(from, 2)) add_planes(from, made->drawings);
}

static void wide_lines(choices *from, scene *made) {
    build_lines(from, made->drawings, 0.8f);
    made->drawings->state.line.width = choose_int(from, 2, 7);
}

static void outlines_and_corners(choices *from, scene *made) {
    static const oc_topology with_edge_flags[] = {OC_TRIANGLES, OC_QUADS, OC_POLYGON};
    drawing *draw = made->drawings;
    draw->geometry = scattered_shape(from, with_edge_flags[choose(from, 3)], 24, 0.7f);
    draw->state.shading.flat = true;
    draw->state.depth.compare = OC_ALWAYS;
    draw->state.polygon.front_mode = OC_OUTLINE;
    draw->state.polygon.back_mode = choose(from, OC_CORNERS + 1);
    draw->state.point.size = 5;
}

int main(int argc, char **argv) {
    static const comparison list[] = {
        {"bunny_from_outside", bunny_from_outside, 24, 0, 0.02},
        {"bunny_from_inside", bunny_from_inside, 24, 0, 0.02},
        {"bunny_cut_by_near_and_far", bunny_cut_by_near_and_far, 24, 0, 0.02},
        {"bunny_with_user_planes", bunny_with_user_planes, 12, 0, 0.03, .every_way = true},
        {"large_triangles", large_triangles, 40, 0, 0.03, .every_way = true},
        {"topologies", topologies, 40, 1, 0.02},
        {"stipple", stipple, 4, 1, 0.02},
        {"points", points, 12, 1, 0.05},
        {"thin_lines", thin_lines, 24, 1, 0.05, .every_way = true},
        {"wide_lines", wide_lines, 12, 1, 0.2},
        {"outlines_and_corners", outlines_and_corners, 24, 1, 0.05},
    };
    return run_comparisons(list, sizeof list / sizeof *list, argc, argv);
}
