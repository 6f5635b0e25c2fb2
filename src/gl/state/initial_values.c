/* The initial values of 6.2, where they are not zero. */
#include "gl/context.h"

static const gl_state initial_state = {
    .current = {[OC_NORMAL] = {0, 0, 1, 1},
                [OC_COLOR] = {1, 1, 1, 1},
                [OC_SECONDARY_COLOR] = {0, 0, 0, 1},
                [OC_FOG_COORDINATE] = {0, 0, 0, 1},
                [EDGE_FLAG] = {1, 0, 0, 1},
                [COLOR_INDEX] = {1, 0, 0, 1}},
    .raster = {.window = {0, 0, 0, 1},
               .color = {1, 1, 1, 1},
               .secondary_color = {0, 0, 0, 1},
               .index = 1,
               .valid = true},
    .transform = {.matrix_mode = GL_MODELVIEW},
    .depth_range = {0, 1},
    .lighting = {.shade_model = GL_SMOOTH,
                 .color_control = GL_SINGLE_COLOR,
                 .color_face = GL_FRONT_AND_BACK,
                 .color_term = GL_AMBIENT_AND_DIFFUSE,
                 .ambient = {0.2F, 0.2F, 0.2F, 1}},
    .point = {.size = 1, .max_size = OC_MAX_WIDTH, .fade_size = 1, .attenuation = {1, 0, 0}},
    .line = {.width = 1, .stipple = UINT16_MAX, .stipple_repeat = 1},
    .polygon = {.cull_face = GL_BACK, .front_face = GL_CCW, .modes = {GL_FILL, GL_FILL}},
    .multisample = {.enabled = true, .value = 1},
    .pack = {.alignment = 4},
    .unpack = {.alignment = 4},
    .transfer = {.scale = {1, 1, 1, 1}, .depth_scale = 1},
    .zoom = {1, 1},
    .fog = {.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1},
    .alpha = {.function = GL_ALWAYS},
    .stencil = {.function = GL_ALWAYS,
                .fail = GL_KEEP,
                .depth_fail = GL_KEEP,
                .pass = GL_KEEP,
                .value_mask = ~0,
                .write_mask = ~0},
    .depth = {.write = true, .function = GL_LESS, .clear = 1},
    .blend = {.source = GL_ONE, .source_alpha = GL_ONE, .equation = GL_FUNC_ADD},
    .color = {.dither = true,
              .write = {true, true, true, true},
              .logic_op = GL_COPY,
              .index_mask = ~0},
    .evaluator = {.grid1_domain = {0, 1},
                  .grid2_domain = {0, 1, 0, 1},
                  .grid1_segments = 1,
                  .grid2_segments = {1, 1}},
    .hint = {GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE,
             GL_DONT_CARE},
};

static const gl_light initial_light = {.ambient = {0, 0, 0, 1},
                                       .diffuse = {0, 0, 0, 1},
                                       .specular = {0, 0, 0, 1},
                                       .position = {0, 0, 1, 0},
                                       .spot_direction = {0, 0, -1},
                                       .spot_cutoff = NO_SPOT,
                                       .attenuation = {1, 0, 0}};

static const gl_material initial_material = {.ambient = {0.2F, 0.2F, 0.2F, 1},
                                             .diffuse = {0.8F, 0.8F, 0.8F, 1},
                                             .specular = {0, 0, 0, 1},
                                             .emission = {0, 0, 0, 1},
                                             .color_indexes = {0, 1, 1}};

static const gl_unit initial_unit = {
    .texgen = {{GL_EYE_LINEAR, {1, 0, 0, 0}, {1, 0, 0, 0}},
               {GL_EYE_LINEAR, {0, 1, 0, 0}, {0, 1, 0, 0}},
               {GL_EYE_LINEAR},
               {GL_EYE_LINEAR}},
    .environment = {.mode = GL_MODULATE,
                    .rgb = {GL_MODULATE,
                            {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                            {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
                            1},
                    .alpha = {GL_MODULATE,
                              {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                              {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
                              1}},
};

void gl_state_init(gl_state *state) {
    *state = initial_state;
    gl_light *lights = state->lighting.lights;
    for (int i = 0; i < OC_MAX_LIGHTS; i++) lights[i] = initial_light;
    for (int channel = RED; channel <= BLUE; channel++)
        lights[0].diffuse[channel] = lights[0].specular[channel] = 1;
    state->lighting.materials[FRONT] = state->lighting.materials[BACK] = initial_material;
    memset(state->polygon.stipple, UINT8_MAX, sizeof state->polygon.stipple);
    for (int unit = 0; unit < UNIT_COUNT; unit++) {
        state->units[unit] = initial_unit;
        state->current[OC_TEXCOORD + unit].w = state->raster.texcoords[unit].w = 1;
    }
}
