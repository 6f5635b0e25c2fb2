#include "random_state.h"

/* Any enumerator from zero to `last`. */
static int up_to(choices *from, int last) {
    return choose_int(from, 0, last);
}

static bool flag(choices *from) {
    return sometimes(from, 2);
}

oc_shading_state random_shading(choices *from) {
    int shader_count = 0;
    while (oc_shader_name(shader_count)) shader_count++;
    oc_shading_state shading = {.shader = oc_shader_name(choose(from, shader_count + 1))};
    shading.normals = up_to(from, OC_NORMALS_AS_GIVEN);
    shading.front_color = up_to(from, OC_COLOR_UNUSED);
    shading.back_color = up_to(from, OC_COLOR_UNUSED);
    shading.flat = sometimes(from, 4);
    shading.two_sided = flag(from);
    shading.local_viewer = flag(from);
    shading.separate_specular = flag(from);
    return shading;
}

static oc_clip_state random_clip(choices *from) {
    oc_clip_state clip = {.mode = up_to(from, OC_CLIP_OFF)};
    clip.line_clipper = up_to(from, OC_NAIVE_CLIPPER);
    if (sometimes(from, 3)) clip.disabled_planes = up_to(from, 2 * OC_OUT_FAR - 1);
    clip.window_space = sometimes(from, 8);
    return clip;
}

static oc_polygon_state random_polygon(choices *from) {
    oc_polygon_state polygon = {.cull = up_to(from, OC_CULL_BOTH)};
    polygon.clockwise_front = flag(from);
    polygon.rasterizer = up_to(from, OC_RASTERIZER_SCANLINE);
    if (sometimes(from, 3)) {
        polygon.front_mode = up_to(from, OC_CORNERS);
        polygon.back_mode = up_to(from, OC_CORNERS);
    }
    if (sometimes(from, 3)) {
        polygon.offset_factor = choose_float(from, -4, 4);
        polygon.offset_units = choose_float(from, -1000, 1000);
        polygon.offset_modes = up_to(from, (2 << OC_CORNERS) - 1);
    }
    polygon.smooth = sometimes(from, 6);
    polygon.stippled = sometimes(from, 6);
    choices pattern = choose_source(from);
    for (int y = 0; y < 32; y++) polygon.stipple[y] = (uint32_t)seeded_bits(&pattern.random);
    return polygon;
}

static oc_line_state random_line(choices *from) {
    oc_line_state line = {.raster = up_to(from, OC_LINE_BRESENHAM)};
    if (flag(from)) line.width = choose_float(from, 0.2f, 9);
    line.smooth = sometimes(from, 3);
    if (sometimes(from, 3)) line.stipple_repeat = choose_int(from, 1, 5);
    line.stipple = choose(from, 1 << 16);
    return line;
}

static oc_point_state random_point(choices *from) {
    oc_point_state point = {.size = choose_float(from, 0.2f, 12)};
    point.smooth = sometimes(from, 3);
    if (sometimes(from, 3)) {
        choose_floats(from, point.attenuation, 3, 0, 0.5f);
        point.min_size = choose_float(from, 0, 2);
        point.max_size = choose_float(from, 2, 20);
        point.fade_size = choose_float(from, 0, 4);
    }
    return point;
}

static oc_multisample_state random_multisample(choices *from) {
    oc_multisample_state multisample = {.disabled = sometimes(from, 3)};
    multisample.alpha_to_coverage = flag(from);
    multisample.alpha_to_one = flag(from);
    if (flag(from)) multisample.dropped_samples = up_to(from, 15);
    return multisample;
}

oc_fog_state random_fog(choices *from) {
    oc_fog_state fog = {.mode = choose_int(from, OC_FOG_LINEAR, OC_FOG_EXP2)};
    choose_floats(from, fog.color, 3, 0, 1);
    fog.density = choose_float(from, 0, 0.6f);
    fog.start = choose_float(from, 0, 3);
    fog.end = choose_float(from, 3.5f, 8);
    fog.use_coordinate = sometimes(from, 3);
    return fog;
}

oc_stencil_state random_stencil(choices *from) {
    oc_stencil_state stencil = {.compare = up_to(from, OC_ALWAYS)};
    stencil.reference = choose(from, flag(from) ? 3 : 256);
    if (sometimes(from, 3)) stencil.ignored_bits = choose(from, 256);
    if (sometimes(from, 3)) stencil.kept_bits = choose(from, 256);
    stencil.fail = up_to(from, OC_STENCIL_DECREMENT_WRAP);
    stencil.depth_fail = up_to(from, OC_STENCIL_DECREMENT_WRAP);
    stencil.pass = up_to(from, OC_STENCIL_DECREMENT_WRAP);
    return stencil;
}

oc_blend_state random_blend(choices *from) {
    oc_blend_state blend = {OC_FACTOR_SRC_ALPHA, OC_FACTOR_ONE_MINUS_SRC_ALPHA};
    if (sometimes(from, 4)) return blend;
    blend.source = up_to(from, OC_FACTOR_SRC_ALPHA_SATURATE);
    blend.destination = up_to(from, OC_FACTOR_ONE_MINUS_CONSTANT_ALPHA);
    if (sometimes(from, 3)) {
        blend.source_alpha = up_to(from, OC_FACTOR_SRC_ALPHA_SATURATE);
        blend.destination_alpha = up_to(from, OC_FACTOR_ONE_MINUS_CONSTANT_ALPHA);
    }
    if (sometimes(from, 3)) blend.op = up_to(from, OC_BLEND_MAX);
    choose_floats(from, blend.constant, 4, 0, 1);
    if (sometimes(from, 5)) blend.logic_op = up_to(from, OC_LOGIC_SET);
    if (sometimes(from, 5)) blend.kept_channels = up_to(from, OC_ALL_CHANNELS);
    return blend;
}

oc_pipeline_desc random_pipeline(choices *from) {
    oc_pipeline_desc desc = {0};
    if (sometimes(from, 2)) desc.shading = random_shading(from);
    if (sometimes(from, 2)) desc.clip = random_clip(from);
    if (sometimes(from, 3)) desc.polygon = random_polygon(from);
    if (sometimes(from, 2)) desc.line = random_line(from);
    if (sometimes(from, 2)) desc.point = random_point(from);
    if (sometimes(from, 5)) desc.multisample = random_multisample(from);
    if (sometimes(from, 5)) desc.fog = random_fog(from);
    if (sometimes(from, 6)) {
        desc.alpha.compare = up_to(from, OC_ALWAYS);
        desc.alpha.reference = choose_float(from, 0, 1);
    }
    if (sometimes(from, 6)) desc.stencil = random_stencil(from);
    if (sometimes(from, 4)) {
        desc.depth.compare = up_to(from, OC_ALWAYS);
        desc.depth.read_only = flag(from);
    }
    if (sometimes(from, 4)) desc.blend = random_blend(from);
    return desc;
}

static oc_light random_light(choices *from, float brightness) {
    oc_vec3 at = choose_vec3(from, -2, 2);
    oc_light light = {.position = {at.x, at.y, at.z, 0}};
    choose_floats(from, light.ambient, 3, 0, brightness / 5);
    choose_floats(from, light.diffuse, 3, 0, brightness);
    choose_floats(from, light.specular, 3, 0, brightness);
    if (sometimes(from, 3)) return light;

    light.position.w = 1;
    if (flag(from)) {
        light.attenuation[0] = choose_float(from, 0.3f, 1);
        choose_floats(from, light.attenuation + 1, 2, 0, 0.1f);
    }
    light.spot = flag(from);
    light.spot_direction = (oc_vec3){-at.x, -at.y, -3 - at.z};
    light.spot_cutoff = choose_float(from, 10, 90);
    light.spot_exponent = choose_float(from, 0, 20);
    return light;
}

oc_lighting random_lighting(choices *from) {
    oc_lighting lighting = {.count = flag(from) ? 1 : up_to(from, OC_MAX_LIGHTS)};
    choose_floats(from, lighting.ambient, 3, 0, 0.4f);
    for (int i = 0; i < lighting.count && i < OC_MAX_LIGHTS; i++)
        lighting.lights[i] = random_light(from, 0.3f + 1.f / lighting.count);
    return lighting;
}

oc_material random_material(choices *from) {
    oc_material material = {.shininess = sometimes(from, 8) ? 0 : choose_float(from, 0, 128)};
    choose_floats(from, material.ambient, 3, 0, 1);
    choose_floats(from, material.diffuse, 4, 0, 1);
    if (!sometimes(from, 4)) choose_floats(from, material.specular, 3, 0, 1);
    if (sometimes(from, 3)) choose_floats(from, material.emission, 3, 0, 0.3f);
    return material;
}

oc_sampler random_sampler(choices *from) {
    oc_sampler sampler = {.minify = up_to(from, OC_FILTER_NEAREST)};
    sampler.magnify = up_to(from, OC_FILTER_NEAREST);
    sampler.mipmap = up_to(from, OC_MIPMAP_OFF);
    for (int axis = 0; axis < 3; axis++) sampler.wrap[axis] = up_to(from, OC_WRAP_CLAMP);
    choose_floats(from, sampler.border, 4, 0, 1);
    if (sometimes(from, 4)) sampler.lod_bias = choose_float(from, -2, 3);
    sampler.limit_lod = sometimes(from, 4);
    sampler.min_lod = choose_float(from, -1, 1);
    sampler.max_lod = choose_float(from, 1, 4);
    if (flag(from)) sampler.compare = up_to(from, OC_ALWAYS);
    sampler.depth_color = up_to(from, OC_DEPTH_AS_ALPHA);
    return sampler;
}

void random_texgen(choices *from, oc_texture_unit *unit) {
    for (int axis = 0; axis < 4; axis++) {
        oc_texgen mode = up_to(from, axis == 3 ? OC_TEXGEN_EYE_PLANE : OC_TEXGEN_NORMAL);
        unit->texgen[axis] = axis == 2 && mode == OC_TEXGEN_SPHERE_MAP ? OC_TEXGEN_OFF : mode;
        /* q stays near one, as the divide by it would otherwise make noise of the texture. */
        oc_vec3 slope = axis == 3 ? choose_vec3(from, -0.05f, 0.05f) : choose_vec3(from, -1, 1);
        unit->texgen_planes[axis] = (oc_vec4){slope.x, slope.y, slope.z, 1};
    }
}

static oc_combiner random_combiner(choices *from, oc_combine_op last, int textured_units) {
    oc_combiner combiner = {.op = up_to(from, last)};
    for (int i = 0; i < 3; i++) {
        if (flag(from)) continue;
        combiner.operands[i].source = up_to(from, OC_SOURCE_UNIT + textured_units - 1);
        combiner.operands[i].alpha = sometimes(from, 3);
        combiner.operands[i].inverted = sometimes(from, 3);
    }
    if (sometimes(from, 4)) combiner.shift = up_to(from, 2);
    return combiner;
}

void random_combiners(choices *from, int textured_units, oc_texture_unit *unit) {
    unit->color = random_combiner(from, OC_COMBINE_DOT3_ALPHA, textured_units);
    unit->alpha = random_combiner(from, OC_COMBINE_SUBTRACT, textured_units);
    choose_floats(from, unit->constant, 4, 0, 1);
}
