#include "pipeline/state/program.h"

#include "pipeline/record.h"
#include "pipeline/state/validate.h"

static unsigned shape_of(oc_polygon_mode mode) {
    return 1u << (mode == OC_FILL ? POLYGON_SHAPE : mode == OC_OUTLINE ? LINE_SHAPE : POINT_SHAPE);
}

unsigned oc_shapes_drawn(const oc_polygon_state *polygon, int corners) {
    if (corners < 3) return 1u << (corners - 1);
    return (polygon->cull & OC_CULL_FRONT ? 0 : shape_of(polygon->front_mode)) |
           (polygon->cull & OC_CULL_BACK ? 0 : shape_of(polygon->back_mode));
}

static void add_stage(program *made, stage_name name, int unit) {
    made->stages[made->stage_count++] = (struct stage){(uint8_t)name, (uint8_t)unit};
}

static void add_if(program *made, bool wanted, stage_name name) {
    if (wanted) add_stage(made, name, 0);
}

static void choose_scan(program *made) {
    const oc_pipeline_desc *pipeline = &made->state->pipeline;
    bool multisampled = made->state->multisampled;
    switch (made->shape) {
    case POINT_SHAPE: made->smooth = pipeline->point.smooth; break;
    case LINE_SHAPE:
        made->stippled = pipeline->line.stipple_repeat > 0;
        if (pipeline->line.raster == OC_LINE_OPENGL) {
            made->multisampled = multisampled;
            made->smooth = pipeline->line.smooth && !multisampled;
        } else {
            made->scan = pipeline->line.raster == OC_LINE_DDA ? SCAN_DDA : SCAN_BRESENHAM;
        }
        made->screen_value_count = made->stippled;
        break;
    case POLYGON_SHAPE:
        made->stippled = pipeline->polygon.stippled;
        made->multisampled = multisampled;
        made->smooth = pipeline->polygon.smooth && !multisampled;
        /* A smooth polygon is scanned with its edges moved outwards, and so has no vertices. */
        if (pipeline->polygon.rasterizer == OC_RASTERIZER_SCANLINE && !made->smooth)
            made->scan = SCAN_ACTIVE_EDGES;
    }
    if (made->smooth) made->screen_value_count += SMOOTHING_DISTANCES;
}

static bool writes_stencil(const oc_stencil_state *stencil) {
    return stencil->kept_bits != UINT8_MAX &&
           (stencil->fail || stencil->depth_fail || stencil->pass);
}

static void find_planes(program *made) {
    const oc_pipeline_desc *pipeline = &made->state->pipeline;
    made->planes_written = (made->colors ? OC_CLEAR_COLOR : 0) |
                           (pipeline->depth.read_only ? 0 : OC_CLEAR_DEPTH) |
                           (writes_stencil(&pipeline->stencil) ? OC_CLEAR_STENCIL : 0);
    made->planes_used = made->planes_written |
                        (pipeline->depth.compare == OC_ALWAYS ? 0 : OC_CLEAR_DEPTH) |
                        (pipeline->stencil.compare == OC_ALWAYS ? 0 : OC_CLEAR_STENCIL);
}

/* Stages that remove fragments by where they are. */
static void add_masks(program *made) {
    const draw_state *state = made->state;
    add_if(made, !box_contains(state->view.shown, state->view.scanned), STAGE_scissor_to_viewport);
    add_if(made, made->stippled,
           made->shape == LINE_SHAPE ? STAGE_stipple_line : STAGE_stipple_polygon);
    add_if(made, state->multisampled && state->pipeline.multisample.dropped_samples,
           STAGE_drop_samples);
}

static void add_shading(program *made) {
    const draw_state *state = made->state;
    const varying_layout *varyings = &state->varyings;
    if (varyings->count == 0) return;
    add_if(made, !made->only_interpolates_color, STAGE_locate);
    add_stage(made, state->rate == PER_PIXEL ? STAGE_run_shader : STAGE_interpolate_color, 0);
    /* A combiner may read any unit's texel, so all are sampled first. */
    for (int i = 0; i < state->unit_count; i++) {
        int size = varyings->texcoords[i].size;
        if (size)
            add_stage(made, size == 2 ? STAGE_sample_plain_texture : STAGE_sample_any_texture, i);
    }
    made->spares_black = state->pipeline.blend.destination == OC_FACTOR_ONE;
    for (int i = 0; i < state->unit_count; i++) {
        if (!varyings->texcoords[i].size) continue;
        bool modulates = state->units[i].modulated_bits != 0;
        add_stage(made, modulates ? STAGE_modulate : STAGE_combine, i);
        made->spares_black &= modulates;
    }
    add_if(made, varyings->secondary_color, STAGE_add_secondary_color);
    add_if(made, varyings->fog, STAGE_apply_fog);
}

static stage_name merge_stage(const oc_blend_state *blend) {
    if (blend->logic_op) return STAGE_apply_logic_op;
    if (blend->op != OC_BLEND_ADD || blend->destination != blend->destination_alpha)
        return STAGE_blend;
    if (blend->source == OC_FACTOR_ONE && blend->source_alpha == OC_FACTOR_ONE &&
        blend->destination == OC_FACTOR_ZERO)
        return STAGE_write_color;
    if (blend->destination == OC_FACTOR_ONE && blend->source == blend->source_alpha &&
        (blend->source == OC_FACTOR_ONE || blend->source == OC_FACTOR_SRC_ALPHA))
        return STAGE_blend_by_adding;
    bool over =
        blend->source == OC_FACTOR_SRC_ALPHA &&
        blend->destination == OC_FACTOR_ONE_MINUS_SRC_ALPHA &&
        (blend->source_alpha == OC_FACTOR_SRC_ALPHA || blend->source_alpha == OC_FACTOR_ONE);
    return over ? STAGE_blend_over : STAGE_blend;
}

/* Interpolating a colour and writing it is so little work that stages apart would double it. */
static void fuse_stages(program *made) {
    if (made->stage_count < 2 || made->state->pipeline.blend.kept_channels) return;
    struct stage *last_two = made->stages + made->stage_count - 2;
    if (last_two[0].name != STAGE_interpolate_color || last_two[1].name != STAGE_write_color)
        return;
    made->stage_count -= 2;
    add_stage(made, STAGE_write_interpolated_color, 0);
}

static void add_stages(program *made) {
    const draw_state *state = made->state;
    const oc_pipeline_desc *pipeline = &state->pipeline;
    bool to_coverage = state->multisampled && pipeline->multisample.alpha_to_coverage;
    bool discards = made->smooth || to_coverage || pipeline->alpha.compare != OC_ALWAYS;
    bool stencils = made->planes_used & OC_CLEAR_STENCIL;
    bool nearest_wins = !stencils && (pipeline->depth.compare == OC_LESS ||
                                      pipeline->depth.compare == OC_LESS_EQUAL);
    stage_name tests = stencils ? STAGE_test_stencil_and_depth : STAGE_test_depth;
    stage_name merge = merge_stage(&pipeline->blend);

    add_masks(made);
    bool unmasked = made->stage_count == 0, untested = !(made->planes_used & ~OC_CLEAR_COLOR);
    made->scan_removes_hidden = unmasked && nearest_wins;
    made->scan_finishes_tests = unmasked && !discards && (nearest_wins || untested);
    made->opaque =
        made->scan_removes_hidden && !discards && !pipeline->depth.read_only &&
        (!made->colors || (merge == STAGE_write_color && !pipeline->blend.kept_channels));

    /* Testing before shading saves work, and changes nothing unless shading removes fragments. */
    add_if(made, !made->scan_finishes_tests && !discards, tests);
    add_shading(made);
    add_if(made, made->smooth, STAGE_smooth_edges);
    add_if(made, to_coverage, STAGE_alpha_to_coverage);
    add_if(made, state->multisampled && pipeline->multisample.alpha_to_one && state->varyings.count,
           STAGE_alpha_to_one);
    add_if(made, pipeline->alpha.compare != OC_ALWAYS, STAGE_test_alpha);
    add_if(made, discards, tests);
    add_if(made, made->colors, merge);
    fuse_stages(made);
}

void oc_program_init(program *made, const draw_state *state, const render_target *target,
                     shape_kind shape, int number) {
    *made = (program){.state = state,
                      .number = number,
                      .shape = shape,
                      .colors = target->images[COLOR_PLANE].pixels &&
                                state->pipeline.blend.kept_channels != OC_ALL_CHANNELS};
    made->written_color_bits = ~channel_bits(state->pipeline.blend.kept_channels);
    choose_scan(made);
    find_planes(made);
    made->only_interpolates_color =
        state->varyings.count <= 4 && made->screen_value_count == 0 && state->rate != PER_PIXEL;
    made->has_sloping_ramps = made->only_interpolates_color && !made->multisampled;
    add_stages(made);
    made->paints_ramps =
        made->has_sloping_ramps && made->opaque && made->colors && target->samples == 1;
    made->steps_along_lines = shape == LINE_SHAPE && made->opaque && made->colors &&
                              target->samples == 1 && state->view.depth_limits[0] == 0 &&
                              whole_width(&state->pipeline.line) == 1;
    made->record_size = record_size(state->varyings.count + made->screen_value_count);
}
