/* Says a drawing in OpenGL, straight from the specification and with no help from src/gl. */
#define GL_GLEXT_PROTOTYPES
#include "drawing.h"

#include <GL/osmesa.h>
#include <stdlib.h>
#include <string.h>

static void enable(GLenum capability, bool on) {
    if (on)
        glEnable(capability);
    else
        glDisable(capability);
}

#define RGB1(color) ((float[]){(color)[0], (color)[1], (color)[2], 1})

unsigned mesa_compare(oc_compare compare, oc_compare usual) {
    static const GLenum functions[] = {0,          GL_NEVER,    GL_LESS,   GL_EQUAL, GL_LEQUAL,
                                       GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};
    return functions[compare ? compare : usual];
}

/* The model-view matrix is left the identity, so that what follows is given in eye space. */
static void set_view(const drawing *draw) {
    glViewport(draw->viewport.x, draw->viewport.y, draw->viewport.width, draw->viewport.height);
    glEnable(GL_SCISSOR_TEST);
    glScissor(draw->scissor.x, draw->scissor.y, draw->scissor.width, draw->scissor.height);
    glDepthRange(draw->depth_range[0], draw->depth_range[1]);
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixf(draw->projection.m);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    for (int i = 0; i < draw->clip_plane_count; i++) {
        oc_vec4 plane = draw->clip_planes[i];
        glClipPlane(GL_CLIP_PLANE0 + i, (double[]){plane.x, plane.y, plane.z, plane.w});
        glEnable(GL_CLIP_PLANE0 + i);
    }
}

static void set_light(GLenum name, const oc_light *light) {
    glEnable(name);
    glLightfv(name, GL_POSITION, &light->position.x);
    glLightfv(name, GL_AMBIENT, RGB1(light->ambient));
    glLightfv(name, GL_DIFFUSE, RGB1(light->diffuse));
    glLightfv(name, GL_SPECULAR, RGB1(light->specular));
    if (light->attenuation[0] || light->attenuation[1] || light->attenuation[2]) {
        glLightf(name, GL_CONSTANT_ATTENUATION, light->attenuation[0]);
        glLightf(name, GL_LINEAR_ATTENUATION, light->attenuation[1]);
        glLightf(name, GL_QUADRATIC_ATTENUATION, light->attenuation[2]);
    }
    if (!light->spot) return;
    glLightfv(name, GL_SPOT_DIRECTION, &light->spot_direction.x);
    glLightf(name, GL_SPOT_CUTOFF, light->spot_cutoff);
    glLightf(name, GL_SPOT_EXPONENT, light->spot_exponent);
}

static void set_material(GLenum face, const oc_material *material) {
    glMaterialfv(face, GL_AMBIENT, RGB1(material->ambient));
    glMaterialfv(face, GL_DIFFUSE, material->diffuse);
    glMaterialfv(face, GL_SPECULAR, RGB1(material->specular));
    glMaterialfv(face, GL_EMISSION, RGB1(material->emission));
    glMaterialf(face, GL_SHININESS, material->shininess);
}

/* OpenGL has one use for the vertex colour: the back must have the front's, or none. */
static void set_shading(const drawing *draw) {
    static const GLenum terms[] = {GL_AMBIENT_AND_DIFFUSE, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR,
                                   GL_EMISSION};
    const oc_shading_state *shading = &draw->state.shading;
    bool lit = !shading->shader || strcmp(shading->shader, "unlit") != 0;
    enable(GL_LIGHTING, lit);
    enable(GL_COLOR_SUM, !lit && shading->separate_specular);
    enable(GL_NORMALIZE, shading->normals == OC_NORMALS_NORMALIZE);
    enable(GL_RESCALE_NORMAL, shading->normals == OC_NORMALS_RESCALE);
    glShadeModel(shading->flat ? GL_FLAT : GL_SMOOTH);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, shading->two_sided);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, shading->local_viewer);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  shading->separate_specular ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, RGB1(draw->lighting.ambient));
    for (int i = 0; i < draw->lighting.count; i++)
        set_light(GL_LIGHT0 + i, &draw->lighting.lights[i]);
    set_material(GL_FRONT, &draw->materials[0]);
    set_material(GL_BACK, &draw->materials[1]);
    if (shading->front_color == OC_COLOR_UNUSED) return;
    glColorMaterial(shading->back_color == OC_COLOR_UNUSED ? GL_FRONT : GL_FRONT_AND_BACK,
                    terms[shading->front_color]);
    glEnable(GL_COLOR_MATERIAL);
}

static void set_polygons(const oc_polygon_state *polygon) {
    static const GLenum faces[] = {GL_BACK, GL_BACK, GL_FRONT, GL_FRONT_AND_BACK};
    static const GLenum modes[] = {GL_FILL, GL_LINE, GL_POINT};
    static const GLenum offsets[] = {GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE,
                                     GL_POLYGON_OFFSET_POINT};
    enable(GL_CULL_FACE, polygon->cull != OC_CULL_NONE);
    glCullFace(faces[polygon->cull]);
    glFrontFace(polygon->clockwise_front ? GL_CW : GL_CCW);
    glPolygonMode(GL_FRONT, modes[polygon->front_mode]);
    glPolygonMode(GL_BACK, modes[polygon->back_mode]);
    glPolygonOffset(polygon->offset_factor, polygon->offset_units);
    /* Only for the modes in use: llvmpipe 22 offsets filled polygons if any of the three is on. */
    unsigned in_use = 1u << polygon->front_mode | 1u << polygon->back_mode;
    unsigned offset = polygon->offset_modes ? polygon->offset_modes & in_use : in_use;
    for (int mode = 0; mode <= OC_CORNERS; mode++) enable(offsets[mode], offset >> mode & 1);

    GLubyte stipple[32 * 4];
    for (int i = 0; i < 32 * 4; i++) stipple[i] = polygon->stipple[i / 4] >> i % 4 * 8;
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPolygonStipple(stipple);
    enable(GL_POLYGON_STIPPLE, polygon->stippled);
}

static void set_fog(const oc_fog_state *fog) {
    static const GLenum modes[] = {GL_EXP, GL_LINEAR, GL_EXP, GL_EXP2};
    enable(GL_FOG, fog->mode != OC_FOG_OFF);
    glFogi(GL_FOG_MODE, modes[fog->mode]);
    glFogfv(GL_FOG_COLOR, RGB1(fog->color));
    glFogf(GL_FOG_DENSITY, fog->density);
    glFogf(GL_FOG_START, fog->start);
    glFogf(GL_FOG_END, fog->end);
    glFogi(GL_FOG_COORD_SRC, fog->use_coordinate ? GL_FOG_COORD : GL_FRAGMENT_DEPTH);
}

static void set_tests(const oc_pipeline_desc *state) {
    static const GLenum ops[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                 GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    const oc_stencil_state *stencil = &state->stencil;
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(mesa_compare(state->alpha.compare, OC_ALWAYS), state->alpha.reference);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(mesa_compare(stencil->compare, OC_ALWAYS), stencil->reference,
                  0xff ^ stencil->ignored_bits);
    glStencilMask(0xff ^ stencil->kept_bits);
    glStencilOp(ops[stencil->fail], ops[stencil->depth_fail], ops[stencil->pass]);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(mesa_compare(state->depth.compare, OC_LESS));
    glDepthMask(!state->depth.read_only);
}

static GLenum blend_factor(oc_blend_factor factor, GLenum usual) {
    static const GLenum factors[] = {
        [OC_FACTOR_ZERO] = GL_ZERO,
        [OC_FACTOR_ONE] = GL_ONE,
        [OC_FACTOR_SRC_COLOR] = GL_SRC_COLOR,
        [OC_FACTOR_ONE_MINUS_SRC_COLOR] = GL_ONE_MINUS_SRC_COLOR,
        [OC_FACTOR_SRC_ALPHA] = GL_SRC_ALPHA,
        [OC_FACTOR_ONE_MINUS_SRC_ALPHA] = GL_ONE_MINUS_SRC_ALPHA,
        [OC_FACTOR_DST_ALPHA] = GL_DST_ALPHA,
        [OC_FACTOR_ONE_MINUS_DST_ALPHA] = GL_ONE_MINUS_DST_ALPHA,
        [OC_FACTOR_DST_COLOR] = GL_DST_COLOR,
        [OC_FACTOR_ONE_MINUS_DST_COLOR] = GL_ONE_MINUS_DST_COLOR,
        [OC_FACTOR_CONSTANT_COLOR] = GL_CONSTANT_COLOR,
        [OC_FACTOR_ONE_MINUS_CONSTANT_COLOR] = GL_ONE_MINUS_CONSTANT_COLOR,
        [OC_FACTOR_CONSTANT_ALPHA] = GL_CONSTANT_ALPHA,
        [OC_FACTOR_ONE_MINUS_CONSTANT_ALPHA] = GL_ONE_MINUS_CONSTANT_ALPHA,
        [OC_FACTOR_SRC_ALPHA_SATURATE] = GL_SRC_ALPHA_SATURATE};
    return factor == OC_FACTOR_DEFAULT ? usual : factors[factor];
}

static void set_blend(const oc_blend_state *blend) {
    static const GLenum ops[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN,
                                 GL_MAX};
    GLenum source = blend_factor(blend->source, GL_ONE);
    GLenum destination = blend_factor(blend->destination, GL_ZERO);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(source, destination, blend_factor(blend->source_alpha, source),
                        blend_factor(blend->destination_alpha, destination));
    glBlendEquation(ops[blend->op]);
    glBlendColor(blend->constant[0], blend->constant[1], blend->constant[2], blend->constant[3]);
    enable(GL_COLOR_LOGIC_OP, blend->logic_op != OC_LOGIC_OFF);
    if (blend->logic_op) glLogicOp(GL_CLEAR + blend->logic_op - OC_LOGIC_CLEAR);
    unsigned kept = blend->kept_channels;
    glColorMask(!(kept & OC_RED), !(kept & OC_GREEN), !(kept & OC_BLUE), !(kept & OC_ALPHA));
}

static void send_attribute(oc_attribute attribute, const oc_array *array, size_t index) {
    int size = array->size ? array->size : 3;
    size_t stride = array->stride ? array->stride : size * sizeof(float);
    float value[4] = {0, 0, 0, 1};
    memcpy(value, (const char *)array->data + index * stride, size * sizeof(float));
    switch (attribute) {
    case OC_POSITION: glVertex4fv(value); break;
    case OC_NORMAL: glNormal3fv(value); break;
    case OC_COLOR: glColor4fv(value); break;
    case OC_SECONDARY_COLOR: glSecondaryColor3fv(value); break;
    case OC_FOG_COORDINATE: glFogCoordfv(value); break;
    default: glMultiTexCoord4fv(GL_TEXTURE0 + attribute - OC_TEXCOORD, value);
    }
}

static void send_geometry(const oc_geometry *geometry) {
    static const GLenum modes[] = {GL_TRIANGLES,  GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS,
                                   GL_QUAD_STRIP, GL_POLYGON,        GL_LINES,        GL_LINE_STRIP,
                                   GL_LINE_LOOP,  GL_POINTS};
    glBegin(modes[geometry->topology]);
    size_t count = geometry->indices ? geometry->index_count : geometry->vertex_count;
    for (size_t i = 0; i < count; i++) {
        size_t index = geometry->indices ? geometry->indices[i] : i;
        if (geometry->edge_flags) glEdgeFlag(geometry->edge_flags[index] != 0);
        for (int attribute = OC_ATTRIBUTE_COUNT - 1; attribute >= OC_POSITION; attribute--)
            if (geometry->arrays[attribute].data)
                send_attribute(attribute, &geometry->arrays[attribute], index);
    }
    glEnd();
}

static void draw_one(const drawing *draw) {
    const oc_pipeline_desc *state = &draw->state;
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    set_view(draw);
    set_shading(draw);
    mesa_set_textures(draw);
    set_polygons(&state->polygon);
    glLineWidth(state->line.width ? state->line.width : 1);
    glPointSize(state->point.size ? state->point.size : 1);
    set_fog(&state->fog);
    set_tests(state);
    set_blend(&state->blend);
    glLoadMatrixf(draw->model_view.m);
    glColor4fv(draw->color);
    send_geometry(&draw->geometry);
    glPopAttrib();
}

bool mesa_draw(const drawing *drawings, int count, picture pixels) {
    static OSMesaContext context;
    static picture window;
    if (!context) {
        /* By default llvmpipe trades some accuracy in texturing for speed. */
        setenv("GALLIUM_DRIVER", "llvmpipe", 1);
        setenv("GALLIVM_PERF", "no_aos_sampling,no_quad_lod", 1);
        context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
        if (!OSMesaMakeCurrent(context, window, GL_UNSIGNED_BYTE, PICTURE_WIDTH, PICTURE_HEIGHT))
            return false;
    }
    glClearColor(BACKGROUND[0], BACKGROUND[1], BACKGROUND[2], BACKGROUND[3]);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (int i = 0; i < count; i++) draw_one(&drawings[i]);
    glFinish();
    memcpy(pixels, window, sizeof window);
    bool is_mesa = strstr((const char *)glGetString(GL_VERSION), "Mesa") != NULL;
    return is_mesa && glGetError() == GL_NO_ERROR;
}
