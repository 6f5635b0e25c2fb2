/* Turning clears and draws into pieces of the queue. */
#include "pipeline/schedule/context.h"
#include "pipeline/state/mesh.h"
#include "pipeline/state/validate.h"

#include <string.h>

static oc_status make_room(oc_context *context) {
    return oc_queue_has_room(&context->queue) ? OC_OK : oc_context_run(context, false);
}

static bool fills_planes(const clear_command *clear, const render_target *target) {
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        if (clear->written_bits[plane] && clear->written_bits[plane] != UINT32_MAX) return false;
    return box_contains(clear->area, target->whole);
}

oc_status oc_clear(oc_context *context, const oc_clear_desc *desc) {
    enum { ALL_BUFFERS = OC_CLEAR_COLOR | OC_CLEAR_DEPTH | OC_CLEAR_STENCIL };
    static const oc_clear_desc everything = {0};
    if (!desc) desc = &everything;
    /* Adding zero removes the sign of -0, so that depths can be compared by their bits. */
    float depth = desc->depth ? *desc->depth + 0.0f : 1;
    if (!context || !up_to(desc->buffers, ALL_BUFFERS) ||
        !up_to(desc->kept_channels, OC_ALL_CHANNELS) || isnan(depth) ||
        (desc->rect && (desc->rect->width < 0 || desc->rect->height < 0)))
        return OC_ERROR_ARGUMENT;
    if (!context->target.samples) return OC_ERROR_NO_TARGET;

    clear_command clear = {.area = context->target.whole,
                           .values = {color_word(desc->color, 4), 0, desc->stencil},
                           .written_bits = {~channel_bits(desc->kept_channels), UINT32_MAX,
                                            ~(uint32_t)desc->kept_stencil_bits}};
    memcpy(&clear.values[DEPTH_PLANE], &depth, sizeof depth);
    if (desc->rect) clear.area = box_intersect(clear.area, box_from_rect(*desc->rect));
    if (box_is_empty(clear.area)) return OC_OK;
    unsigned buffers = desc->buffers ? desc->buffers : ALL_BUFFERS;
    if (!context->target.images[COLOR_PLANE].pixels) buffers &= ~(unsigned)OC_CLEAR_COLOR;
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        if (!(buffers >> plane & 1)) clear.written_bits[plane] = 0;

    /* With nothing before it, it need not go through the bins of every tile. */
    if (context->queue.piece_count == 0 && fills_planes(&clear, &context->target)) {
        for (int plane = 0; plane < PLANE_COUNT; plane++)
            if (clear.written_bits[plane])
                oc_target_fill_plane(&context->target, plane, clear.values[plane]);
        context->plan.unfinished = true;
        return OC_OK;
    }

    oc_status status = make_room(context);
    if (status != OC_OK) return status;
    clear_command *queued = oc_queue_allocate(&context->queue, sizeof clear);
    *queued = clear;
    /* A clear of everything leaves constants, which need no room to spill. */
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        if (clear.written_bits[plane] && (desc->rect || clear.written_bits[plane] != UINT32_MAX))
            context->queue.planes_written |= 1u << plane;
    oc_queue_add(&context->queue, (piece){.clear = queued}, 0);
    return OC_OK;
}

/* Compares bits, not values: a false alarm only costs a copy. */
static bool same_material(const void *a, const void *b) {
    return memcmp(a, b, sizeof(oc_material)) == 0;
}

static void queue_materials(oc_context *context, const oc_draw_desc *desc) {
    queued_state *last = &context->last;
    const oc_material *wanted[2];
    oc_draw_materials(desc, wanted);
    if (last->materials && same_material(&last->materials[0], wanted[0]) &&
        same_material(&last->materials[1], wanted[1]))
        return;

    oc_material *copies = oc_queue_allocate(&context->queue, 2 * sizeof *copies);
    copies[0] = *wanted[0];
    copies[1] = *wanted[1];
    last->materials = copies;
    /* Only a per-pixel shader makes the material a concern of the fragments. */
    if (last->state && last->state->rate == PER_PIXEL) last->state = NULL;
}

static const pipeline_state *pipeline_of(const oc_context *context, const oc_draw_desc *desc) {
    return desc->pipeline ? &desc->pipeline->state : &context->default_pipeline;
}

static void find_drawn_parts(queued_state *last) {
    for (int i = 0; i < last->state->unit_count; i++) {
        texture_unit *unit = &last->state->units[i];
        const oc_texture *texture = unit->given.texture;
        const oc_wrap *wrap = unit->given.sampler.wrap;
        if (!texture || !texture->notes || unit->levels.matters || wrap[0] != OC_WRAP_EDGE ||
            wrap[1] != OC_WRAP_EDGE)
            continue;
        if (last->searched[i] != texture) last->drawn_parts[i] = oc_find_drawn_part(texture);
        last->searched[i] = texture;
        unit->drawn = last->drawn_parts[i];
    }
}

static void queue_state(oc_context *context, const oc_draw_desc *desc,
                        const geometry_traits *traits) {
    queued_state *last = &context->last;
    uint64_t version = desc->pipeline ? desc->pipeline->version : 0;
    unsigned projective_units = oc_draw_projective_units(desc, traits, context->bound.unit_count);
    if (last->state && last->pipeline == desc->pipeline && last->pipeline_version == version &&
        last->projective_units == projective_units)
        return;

    if (last->pipeline != desc->pipeline) oc_queue_hold(&context->queue, desc->pipeline);
    for (int i = 0; i < context->bound.unit_count; i++)
        oc_queue_hold(&context->queue, context->bound.units[i].given.texture);
    last->pipeline = desc->pipeline;
    last->pipeline_version = version;
    last->projective_units = projective_units;
    last->state = oc_queue_allocate(&context->queue, draw_state_size(context->bound.unit_count));
    state_request request = {pipeline_of(context, desc), last->materials, projective_units};
    oc_draw_state_init(last->state, &context->bound, &context->target, &request);
    find_drawn_parts(last);
}

static void queue_programs(oc_context *context, int corners) {
    command_queue *queue = &context->queue;
    draw_state *state = context->last.state;
    unsigned shapes = oc_shapes_drawn(&state->pipeline.polygon, corners);
    for (shape_kind shape = POINT_SHAPE; shape <= POLYGON_SHAPE; shape++) {
        if (!(shapes >> shape & 1) || state->programs[shape]) continue;
        program *made = oc_queue_allocate(queue, sizeof *made);
        oc_program_init(made, state, &context->target, shape, queue->program_count);
        state->programs[shape] = queue->programs[queue->program_count++] = made;
        queue->planes_written |= made->planes_written;
    }
}

static const draw *queue_draw(oc_context *context, const oc_draw_desc *desc,
                              const geometry_traits *traits) {
    queue_materials(context, desc);
    queue_state(context, desc, traits);
    queue_programs(context, traits->corners);
    draw *call = oc_queue_allocate(&context->queue, sizeof *call);
    oc_draw_init(call, desc, traits, context->last.state, context->last.materials);
    if (desc->mesh) {
        call->extent = &desc->mesh->extent;
        const oc_mesh **held = &context->last.meshes[(uintptr_t)desc->mesh % RECENT_MESHES];
        if (*held != desc->mesh) oc_queue_hold(&context->queue, desc->mesh);
        *held = desc->mesh;
    }
    return call;
}

static oc_status validate_draw(const oc_context *context, const oc_draw_desc *desc,
                               geometry_traits *traits) {
    if (!context || !desc || !desc->mesh == !desc->geometry) return OC_ERROR_ARGUMENT;
    if (!desc->mesh) return oc_geometry_validate(desc->geometry, traits);
    *traits = desc->mesh->traits;
    return OC_OK;
}

/* Steps through the clusters of a mesh, or of geometry that is cut on the way. */
typedef struct cluster_source {
    const oc_mesh *mesh;
    cluster_cutter *cutter;
    size_t taken;
} cluster_source;

static cluster_source open_clusters(oc_context *context, const oc_draw_desc *desc,
                                    const geometry_traits *traits) {
    if (!desc->mesh) oc_cutter_start(&context->cutter, desc->geometry, traits);
    return (cluster_source){desc->mesh, &context->cutter};
}

static bool has_cluster(const cluster_source *source) {
    return source->mesh ? source->taken < source->mesh->cluster_count
                        : source->cutter->done < source->cutter->total;
}

/* A cluster that is cut now goes into `queue`, or if that is NULL into `memory`. */
static struct mesh_cluster take_cluster(cluster_source *source, command_queue *queue,
                                        void *memory) {
    size_t index = source->taken++;
    if (source->mesh) return source->mesh->clusters[index];
    oc_cutter_advance(source->cutter);
    const cluster_choice *chosen = &source->cutter->next;
    if (queue) memory = oc_queue_allocate(queue, cluster_size(&chosen->header));
    return (struct mesh_cluster){oc_cluster_write(source->cutter->geometry, chosen, memory),
                                 chosen->header.primitive_count};
}

oc_status oc_draw(oc_context *context, const oc_draw_desc *desc) {
    geometry_traits traits;
    oc_status status = validate_draw(context, desc, &traits);
    if (status != OC_OK) return status;
    if (!context->target.samples) return OC_ERROR_NO_TARGET;
    bool stippled = traits.corners == 2 && pipeline_of(context, desc)->desc.line.stipple_repeat;

    piece next = {.starts_draw = true};
    for (cluster_source source = open_clusters(context, desc, &traits); has_cluster(&source);) {
        status = make_room(context);
        if (status != OC_OK) return status;
        /* Running the queue to make room has taken the draw's state with it. */
        if (!next.call || !context->last.state) next.call = queue_draw(context, desc, &traits);
        struct mesh_cluster taken = take_cluster(&source, &context->queue, NULL);
        next.part = taken.part;
        if (!desc->mesh) next.copied_lines = (uint16_t)(cluster_size(taken.part) / CACHE_LINE);
        oc_queue_add(&context->queue, next, taken.primitive_count);
        next.starts_draw = false;
        if (stippled && has_cluster(&source))
            next.stipple_phase = context->plan.kernel->next_stipple_phase(&next);
        if (!desc->mesh) oc_scheduler_publish(&context->plan);
    }
    oc_scheduler_publish(&context->plan);
    return OC_OK;
}

oc_status oc_trace(oc_context *context, const oc_draw_desc *desc, oc_trace_function *report,
                   void *user) {
    geometry_traits traits;
    oc_status status = report ? validate_draw(context, desc, &traits) : OC_ERROR_ARGUMENT;
    if (status != OC_OK) return status;
    if (!context->target.samples && !context->bound.view.has_viewport) return OC_ERROR_NO_TARGET;

    const oc_material *wanted[2];
    oc_draw_materials(desc, wanted);
    oc_material materials[2] = {*wanted[0], *wanted[1]};
    draw_state state;
    oc_draw_state_init(&state, &context->bound, &context->target,
                       &(state_request){pipeline_of(context, desc), materials, .for_trace = true});
    draw call;
    oc_draw_init(&call, desc, &traits, &state, materials);

    trace_request request = {report, user};
    for (cluster_source source = open_clusters(context, desc, &traits); has_cluster(&source);)
        context->plan.kernel->trace_cluster(
            &call, take_cluster(&source, NULL, context->traced_cluster).part, &request);
    return OC_OK;
}
