/* Runs the front end up to setup, and reports instead of drawing. */
#include "pipeline/geometry/assembly.h"
#include "pipeline/geometry/clipping.h"
#include "pipeline/geometry/outcodes.h"
#include "pipeline/geometry/perspective_divide.h"
#include "pipeline/geometry/viewport_map.h"

/* One corner of LANES primitives, in each space. */
typedef struct journey {
    vf4 object, eye, clip, ndc, window;
    vi outcode;
} journey;

static oc_vec4 vec4_in(const vf4 *value, unsigned lane) {
    return (oc_vec4){vf_lane(&value->x, lane), vf_lane(&value->y, lane), vf_lane(&value->z, lane),
                     vf_lane(&value->w, lane)};
}

static oc_vec3 vec3_in(const vf4 *value, unsigned lane) {
    return (oc_vec3){vf_lane(&value->x, lane), vf_lane(&value->y, lane), vf_lane(&value->z, lane)};
}

static journey follow(const front_end *front, vi primitives, int corner_number) {
    const view_state *view = &front->state->view;
    lanes offsets = corner_offsets(primitives, corner_number);
    journey at = {.object = fetch_attribute(front, OC_POSITION, &offsets)};
    at.eye = vf4_transform(front->call->model_view.m, at.object);
    at.clip = vf4_transform(front->to_clip.m, at.object);
    at.ndc = perspective_divide(at.clip);
    at.window = viewport_map(view, at.ndc);
    at.outcode =
        frustum_outcode(at.clip) | user_outcode(front, (1u << view->plane_count) - 1, at.object);
    return at;
}

static void read_varyings(const corner *from, int first, unsigned lane, float *to, int count) {
    for (int i = 0; i < count; i++) to[i] = vf_lane(&from->varyings[first + i], lane);
}

/* Leaves alone the fields that the state has no varyings for. */
static void describe_corner(const draw_state *state, const journey *at, const corner *shaded,
                            unsigned lane, oc_traced_vertex *vertex) {
    vertex->object = vec4_in(&at->object, lane);
    vertex->eye = vec4_in(&at->eye, lane);
    vertex->clip = vec4_in(&at->clip, lane);
    vertex->ndc = vec3_in(&at->ndc, lane);
    vertex->window = vec3_in(&at->window, lane);
    vertex->outcode = (unsigned)vi_lane(&at->outcode, lane);
    const varying_layout *layout = &state->varyings;
    read_varyings(shaded, 0, lane, vertex->color, 4);
    if (layout->secondary_color)
        read_varyings(shaded, layout->secondary_color, lane, vertex->secondary_color, 3);
    for (int unit = 0; unit < state->unit_count; unit++) {
        float strq[4];
        read_varyings(shaded, layout->texcoords[unit].first, lane, strq, 4);
        memcpy(&vertex->texcoords[unit], strq, sizeof strq);
    }
}

/* Mixes the `count` floats that lie at one place in each corner. */
static void mix_field(const oc_traced_primitive *primitive, const double *shares, size_t offset,
                      int count, oc_traced_vertex *to) {
    for (int n = 0; n < count; n++, offset += sizeof(float)) {
        double sum = 0;
        float value;
        for (int k = 0; k < primitive->corner_count; k++) {
            memcpy(&value, (const char *)&primitive->corners[k] + offset, sizeof value);
            sum += shares[k] * value;
        }
        value = (float)sum;
        memcpy((char *)to + offset, &value, sizeof value);
    }
}

#define MIX_FIELD(field, count)                                                                    \
    mix_field(primitive, cut->attributes, offsetof(oc_traced_vertex, field), count, &vertex)

static oc_traced_vertex describe_cut(const draw_state *state, const oc_traced_primitive *primitive,
                                     const oc_clip_vertex *cut) {
    const view_state *view = &state->view;
    const double *p = cut->position;
    oc_traced_vertex vertex = {.clip = {(float)p[0], (float)p[1], (float)p[2], (float)p[3]}};
    vf4 clip = vf4_splat(&vertex.clip), ndc = perspective_divide(clip),
        window = viewport_map(view, ndc);
    vi outcode = frustum_outcode(clip);
    vertex.ndc = vec3_in(&ndc, 0);
    vertex.window = vec3_in(&window, 0);
    vertex.outcode = (unsigned)vi_lane(&outcode, 0) & ~view->cutting;
    MIX_FIELD(object, 4);
    MIX_FIELD(eye, 4);
    MIX_FIELD(color, 4);
    MIX_FIELD(secondary_color, 3);
    MIX_FIELD(texcoords, 4 * state->unit_count);
    return vertex;
}

static void trace_cut(const front_end *front, int32_t survivor, oc_traced_primitive *primitive,
                      oc_traced_vertex *kept) {
    cut_shape shape;
    WIDE(cut_by_user_planes)(front, survivor, &shape);
    WIDE(cut_by_frustum)(front, &shape);
    for (int i = 0; i < shape.count; i++)
        kept[i] = describe_cut(front->state, primitive, &shape.vertices[i]);
    primitive->verdict = shape.count ? OC_CLIPPED : OC_REJECTED;
    primitive->kept = kept;
    primitive->kept_count = shape.count;
    primitive->kept_edges = shape.count > 2 ? WIDE(cut_edge_flags)(&shape, survivor) : 0;
}

static void trace_primitives(const front_end *front, int first, trace_request *request) {
    const int corner_count = front->call->traits.corners;
    assembled made = WIDE(assemble)(front, first);
    corner shaded[3];
    journey journeys[3];
    oc_traced_vertex corners[3] = {0}, kept[MAX_CUT_VERTICES];
    WIDE(shade_corners)(front, made.survivors, shaded);
    for (int k = 0; k < corner_count; k++) journeys[k] = follow(front, made.survivors, k);

    FOR_EACH_BIT (lane, vm_bits(vm_first(front->part->primitive_count - first))) {
        int32_t survivor = vi_lane(&made.survivors, lane);
        bool rejected = vm_bits(made.rejected) >> lane & 1,
             culled = vm_bits(made.culled) >> lane & 1;

        for (int k = 0; k < corner_count; k++)
            describe_corner(front->state, &journeys[k], &shaded[k], lane, &corners[k]);
        oc_traced_primitive primitive = {
            .index = request->next_index++,
            .verdict = rejected ? OC_REJECTED
                       : culled ? OC_CULLED
                                : OC_ACCEPTED,
            .back_facing = corner_count == 3 && rejected
                               ? WIDE(winding)(front, survivor) !=
                                     (front->state->pipeline.polygon.clockwise_front ? -1 : 1)
                               : survivor & SURVIVOR_BACK,
            .continues = cluster_primitives(front->part)[first + lane] & PRIMITIVE_CONTINUES,
            .corner_count = corner_count,
            .corners = corners,
            .kept = corners};
        if (primitive.verdict == OC_ACCEPTED && survivor & SURVIVOR_CUT) {
            trace_cut(front, survivor, &primitive, kept);
        } else if (primitive.verdict == OC_ACCEPTED) {
            primitive.kept_count = corner_count;
            primitive.kept_edges = survivor >> PRIMITIVE_EDGE_SHIFT & 7;
        }
        request->report(request->user, &primitive);
    }
}

void WIDE(trace_cluster)(const draw *call, const cluster *part, trace_request *request) {
    front_end front;
    open_front_end(&front, NULL);
    front.part = part;
    WIDE(begin_draw)(&front, call);
    WIDE(project_vertices)(&front, call->state->view.rejecting | call->state->view.cutting);
    for (int first = 0; first < part->primitive_count; first += LANES)
        trace_primitives(&front, first, request);
}
