#include "bench/viewer/mirror.h"

#include "support/timing.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <math.h>
#include <outcode/outcode.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_OBJECTS = 4096, MIRRORED_ARRAYS = 3 };

/* A mesh or a texture, and its copy in OpenGL once it has been used. */
typedef struct object {
    const void *ours;
    oc_geometry geometry;
    oc_image image;
    GLuint names[MIRRORED_ARRAYS + 1];
} object;

static struct {
    object objects[MAX_OBJECTS];
    _Atomic int object_count;
    OSMesaContext context;
    uint8_t *pixels, *copy;
    int width, height;
    GLuint framebuffer, phong;
    double spent;
} mirror;

static const char phong_vertex[] =
    "varying vec3 normal;\n"
    "void main() { normal = gl_NormalMatrix * gl_Normal; gl_FrontColor = gl_Color;\n"
    "  gl_TexCoord[0] = gl_MultiTexCoord0; gl_Position = ftransform(); }";
static const char phong_fragment[] =
    "varying vec3 normal; uniform sampler2D map;\n"
    "void main() { vec3 n = normalize(gl_FrontFacing ? normal : -normal);\n"
    "  vec3 sum = gl_LightModel.ambient.rgb * gl_Color.rgb;\n"
    "  for (int i = 0; i < 2; i++) {\n"
    "    float lit = max(dot(n, gl_LightSource[i].position.xyz), 0.0);\n"
    "    float shine = pow(max(dot(n, gl_LightSource[i].halfVector.xyz), 1e-6),\n"
    "                      gl_FrontMaterial.shininess);\n"
    "    sum += gl_LightSource[i].diffuse.rgb *\n"
    "           (lit * gl_Color.rgb + sign(lit) * shine * gl_FrontMaterial.specular.rgb); }\n"
    "  gl_FragColor = vec4(min(sum, 1.0), gl_Color.a) * texture2D(map, gl_TexCoord[0].xy); }";

static void attach_shader(GLenum kind, const char *source) {
    GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(mirror.phong, shader);
}

static void attach_buffer(GLenum format, GLenum attachment, int samples) {
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, mirror.width, mirror.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

void mirror_begin(int width, int height, int samples) {
    mirror.width = width;
    mirror.height = height;
    mirror.pixels = malloc((size_t)width * height * 4);
    mirror.copy = malloc((size_t)width * height * 4);
    mirror.context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, NULL);
    if (!OSMesaMakeCurrent(mirror.context, mirror.pixels, GL_UNSIGNED_BYTE, width, height) ||
        !strstr((const char *)glGetString(GL_RENDERER), "llvmpipe")) {
        fputs("llvmpipe could not be started\n", stderr);
        exit(EXIT_FAILURE);
    }
    mirror.framebuffer = 0;
    if (samples > 1) {
        glGenFramebuffers(1, &mirror.framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, mirror.framebuffer);
        attach_buffer(GL_RGBA8, GL_COLOR_ATTACHMENT0, samples);
        attach_buffer(GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT, samples);
    }
    mirror.phong = glCreateProgram();
    attach_shader(GL_VERTEX_SHADER, phong_vertex);
    attach_shader(GL_FRAGMENT_SHADER, phong_fragment);
    glLinkProgram(mirror.phong);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\xff\xff\xff");
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_SCISSOR_TEST);
    glEnable(GL_NORMALIZE);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_POLYGON_OFFSET_FILL);
}

double mirror_finish_frame(void) {
    mirror.spent -= timing_now_ms();
    if (mirror.framebuffer) {
        int width = mirror.width, height = mirror.height;
        glScissor(0, 0, width, height);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                          GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
    }
    glFinish();
    glBindFramebuffer(GL_FRAMEBUFFER, mirror.framebuffer);
    double spent = mirror.spent + timing_now_ms();
    mirror.spent = 0;
    return spent;
}

const uint8_t *mirror_pixels(void) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glReadPixels(0, 0, mirror.width, mirror.height, GL_RGBA, GL_UNSIGNED_BYTE, mirror.copy);
    return mirror.copy;
}

void mirror_end(void) {
    OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
    OSMesaDestroyContext(mirror.context);
    free(mirror.pixels);
    free(mirror.copy);
    mirror.context = NULL;
    mirror.object_count = 0;
}

static void remember(object made) {
    int slot = mirror.object_count++;
    if (slot >= MAX_OBJECTS) abort();
    mirror.objects[slot] = made;
}

static object *recall(const void *ours) {
    object *found = mirror.objects;
    while (found->ours != ours) found++;
    return found;
}

static void set_enabled(GLenum capability, bool on) {
    (on ? glEnable : glDisable)(capability);
}

static void mirror_state(const oc_pipeline_desc *state) {
    const char *shader = state->shading.shader;
    glUseProgram(strcmp(shader, "phong") == 0 ? mirror.phong : 0);
    set_enabled(GL_LIGHTING, strcmp(shader, "unlit") != 0);
    glShadeModel(strcmp(shader, "flat") == 0 ? GL_FLAT : GL_SMOOTH);
    set_enabled(GL_BLEND, state->blend.source == OC_FACTOR_SRC_ALPHA);
    set_enabled(GL_DEPTH_CLAMP, state->clip.disabled_planes);
    glDepthFunc(state->depth.compare ? GL_NEVER + state->depth.compare - OC_NEVER : GL_LESS);
    glDepthMask(!state->depth.read_only);
    glPolygonOffset(state->polygon.offset_factor, state->polygon.offset_units);
    glLineWidth(fmaxf(1, state->line.width));
}

static void mirror_view(const oc_view *view) {
    const oc_rect *rect = view->viewport;
    glViewport(rect->x, rect->y, rect->width, rect->height);
    glScissor(rect->x, rect->y, rect->width, rect->height);
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixf(view->projection->m);
    glMatrixMode(GL_MODELVIEW);
}

static void mirror_lighting(const oc_lighting *lighting) {
    const float *ambient = lighting->ambient;
    glLoadIdentity();
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){ambient[0], ambient[1], ambient[2], 1});
    for (int i = 0; i < lighting->count; i++) {
        const oc_light *light = &lighting->lights[i];
        const float color[] = {light->diffuse[0], light->diffuse[1], light->diffuse[2], 1};
        glEnable(GL_LIGHT0 + i);
        glLightfv(GL_LIGHT0 + i, GL_POSITION, &light->position.x);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, color);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, color);
    }
}

static void mirror_texture(const oc_texture *texture) {
    object *copy = texture ? recall(texture) : NULL;
    bool is_new = copy && !copy->names[0];
    if (is_new) glGenTextures(1, copy->names);
    glBindTexture(GL_TEXTURE_2D, copy ? copy->names[0] : 0);
    set_enabled(GL_TEXTURE_2D, copy);
    if (!is_new) return;
    const oc_image *image = &copy->image;
    ptrdiff_t stride = image->stride ? image->stride : 4 * image->width;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, image->width, image->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, NULL);
    for (int y = 0; y < image->height; y++)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, y, image->width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                        (const char *)image->pixels + y * stride);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

static void mirror_clear(const oc_clear_desc *clear) {
    const oc_rect *rect = clear->rect;
    glScissor(rect->x, rect->y, rect->width, rect->height);
    glClearColor(clear->color[0], clear->color[1], clear->color[2], clear->color[3]);
    glDepthMask(GL_TRUE);
    glClear((clear->buffers & OC_CLEAR_COLOR ? GL_COLOR_BUFFER_BIT : 0) |
            (clear->buffers & OC_CLEAR_DEPTH ? GL_DEPTH_BUFFER_BIT : 0));
}

/* A mesh's arrays go into buffers, once. Returns the pointer to give OpenGL. */
static const void *bind_array(object *mesh, int slot, GLenum target, const void *data,
                              size_t size) {
    bool is_new = mesh && !mesh->names[slot];
    if (is_new) glGenBuffers(1, &mesh->names[slot]);
    glBindBuffer(target, mesh ? mesh->names[slot] : 0);
    if (is_new) glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    return mesh ? NULL : data;
}

static void bind_arrays(object *mesh, const oc_geometry *geometry) {
    static const int attributes[MIRRORED_ARRAYS] = {OC_POSITION, OC_NORMAL, OC_TEXCOORD};
    static const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY};
    for (int slot = 0; slot < MIRRORED_ARRAYS; slot++) {
        const oc_array *array = &geometry->arrays[attributes[slot]];
        (array->data ? glEnableClientState : glDisableClientState)(arrays[slot]);
        if (!array->data) continue;
        int size = array->size ? array->size : 3;
        const void *data = bind_array(mesh, slot, GL_ARRAY_BUFFER, array->data,
                                      geometry->vertex_count * size * sizeof(float));
        if (attributes[slot] == OC_NORMAL)
            glNormalPointer(GL_FLOAT, 0, data);
        else
            (slot ? glTexCoordPointer : glVertexPointer)(size, GL_FLOAT, 0, data);
    }
}

static void mirror_draw(const oc_draw_desc *draw) {
    static const GLenum modes[] = {[OC_TRIANGLES] = GL_TRIANGLES,
                                   [OC_TRIANGLE_STRIP] = GL_TRIANGLE_STRIP,
                                   [OC_LINES] = GL_LINES};
    object *mesh = draw->mesh ? recall(draw->mesh) : NULL;
    const oc_geometry *geometry = mesh ? &mesh->geometry : draw->geometry;
    const oc_material *material = draw->material ? draw->material : &(oc_material){0};
    const float *shine = material->specular;
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (float[]){shine[0], shine[1], shine[2], 1});
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, fminf(material->shininess, 128));
    glColor4fv(draw->constants[OC_COLOR]);
    glLoadMatrixf(draw->model_view->m);
    bind_arrays(mesh, geometry);
    if (!geometry->indices) {
        glDrawArrays(modes[geometry->topology], 0, (GLsizei)geometry->vertex_count);
        return;
    }
    const void *indices = bind_array(mesh, MIRRORED_ARRAYS, GL_ELEMENT_ARRAY_BUFFER,
                                     geometry->indices, geometry->index_count * sizeof(uint32_t));
    glDrawElements(modes[geometry->topology], (GLsizei)geometry->index_count, GL_UNSIGNED_INT,
                   indices);
}

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses): the linker's names. */
#define WRAP(name)                                                                                 \
    __typeof__(name) __real_##name, __wrap_##name;                                                 \
    oc_status __wrap_##name
#define MIRROR(call)                                                                               \
    (mirror.context && (mirror.spent -= timing_now_ms(), call, mirror.spent += timing_now_ms(), 1))

WRAP(oc_mesh_create)(const oc_geometry *geometry, oc_mesh **mesh) {
    oc_status status = __real_oc_mesh_create(geometry, mesh);
    if (status == OC_OK) remember((object){*mesh, *geometry});
    return status;
}

WRAP(oc_texture_create)(const oc_texture_desc *desc, oc_texture **texture) {
    oc_status status = __real_oc_texture_create(desc, texture);
    if (status == OC_OK) remember((object){*texture, .image = desc->images[0]});
    return status;
}

/* The pipeline gets the state too, since the observer still traces through it. */
WRAP(oc_pipeline_update)(oc_pipeline *pipeline, const oc_pipeline_desc *desc) {
    (void)MIRROR(mirror_state(desc));
    return __real_oc_pipeline_update(pipeline, desc);
}

WRAP(oc_set_view)(oc_context *context, const oc_view *view) {
    (void)MIRROR(mirror_view(view));
    return __real_oc_set_view(context, view);
}

WRAP(oc_set_lighting)(oc_context *context, const oc_lighting *lighting) {
    return MIRROR(mirror_lighting(lighting)) ? OC_OK : __real_oc_set_lighting(context, lighting);
}

WRAP(oc_set_textures)(oc_context *context, const oc_texture_unit *units, int count) {
    if (MIRROR(mirror_texture(count ? units->texture : NULL))) return OC_OK;
    return __real_oc_set_textures(context, units, count);
}

WRAP(oc_clear)(oc_context *context, const oc_clear_desc *desc) {
    return MIRROR(mirror_clear(desc)) ? OC_OK : __real_oc_clear(context, desc);
}

WRAP(oc_draw)(oc_context *context, const oc_draw_desc *desc) {
    return MIRROR(mirror_draw(desc)) ? OC_OK : __real_oc_draw(context, desc);
}
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */
