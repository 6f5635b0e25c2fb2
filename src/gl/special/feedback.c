/* Selection and feedback (5.2, 5.3), from what the pipeline's trace reports. */
#include "gl/context.h"

/* Selection */

static void put_record(gl_feedback *feedback, GLuint word) {
    if (feedback->written < (size_t)feedback->record_capacity)
        feedback->records[feedback->written] = word;
    feedback->written++;
}

static void close_hit(gl_feedback *feedback) {
    if (!feedback->hit) return;
    put_record(feedback, feedback->name_count);
    put_record(feedback, (GLuint)denormalized(feedback->nearest, UNSIGNED_NUMBER, 32));
    put_record(feedback, (GLuint)denormalized(feedback->farthest, UNSIGNED_NUMBER, 32));
    for (int i = 0; i < feedback->name_count; i++) put_record(feedback, feedback->names[i]);
    feedback->hit_count++;
    feedback->hit = false;
}

void gl_report_hit(gl_context *gl, float depth) {
    gl_feedback *feedback = &gl->feedback;
    if (feedback->mode != GL_SELECT) return;
    depth = clamp(depth, 0, 1);
    feedback->nearest = feedback->hit ? fminf(feedback->nearest, depth) : depth;
    feedback->farthest = feedback->hit ? fmaxf(feedback->farthest, depth) : depth;
    feedback->hit = true;
}

void exec_SelectBuffer(gl_context *gl, GLsizei size, GLuint *buffer) {
    gl_feedback *feedback = &gl->feedback;
    if (!valid_operation(gl, feedback->mode != GL_SELECT) ||
        !valid_value(gl, size == 0 || (size > 0 && buffer)))
        return;
    feedback->records = buffer;
    feedback->record_capacity = size;
    feedback->has_records = true;
}

/* The name stack is left alone in the other modes. */
static bool may_change_names(gl_context *gl, bool possible, GLenum error) {
    if (gl->feedback.mode != GL_SELECT || !gl_require(gl, possible, error)) return false;
    close_hit(&gl->feedback);
    return true;
}

void exec_InitNames(gl_context *gl) {
    if (may_change_names(gl, true, GL_NO_ERROR)) gl->feedback.name_count = 0;
}

void exec_PushName(gl_context *gl, GLuint name) {
    if (may_change_names(gl, gl->feedback.name_count < MAX_NAME_DEPTH, GL_STACK_OVERFLOW))
        gl->feedback.names[gl->feedback.name_count++] = name;
}

void exec_PopName(gl_context *gl) {
    if (may_change_names(gl, gl->feedback.name_count > 0, GL_STACK_UNDERFLOW))
        gl->feedback.name_count--;
}

void exec_LoadName(gl_context *gl, GLuint name) {
    if (may_change_names(gl, gl->feedback.name_count > 0, GL_INVALID_OPERATION))
        gl->feedback.names[gl->feedback.name_count - 1] = name;
}

/* Feedback */

static void put_values(gl_feedback *feedback, const float *values, int count) {
    for (int i = 0; i < count; i++, feedback->written++)
        if (feedback->written < (size_t)feedback->value_capacity)
            feedback->values[feedback->written] = values[i];
}

static void put_value(gl_feedback *feedback, float value) {
    put_values(feedback, &value, 1);
}

/* Table 5.2. */
static void feed_back_vertex(gl_feedback *feedback, const float window[4], const float color[4],
                             const oc_vec4 *texcoord) {
    GLenum type = feedback->type;
    put_values(feedback, window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type >= GL_3D_COLOR) put_values(feedback, color, 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        put_values(feedback, (float[]){texcoord->x, texcoord->y, texcoord->z, texcoord->w}, 4);
}

void exec_FeedbackBuffer(gl_context *gl, GLsizei size, GLenum type, GLfloat *buffer) {
    gl_feedback *feedback = &gl->feedback;
    if (!valid_operation(gl, feedback->mode != GL_FEEDBACK) ||
        !valid_value(gl, size == 0 || (size > 0 && buffer)) ||
        !valid_enum(gl, type >= GL_2D && type <= GL_4D_COLOR_TEXTURE))
        return;
    feedback->values = buffer;
    feedback->value_capacity = size;
    feedback->type = type;
    feedback->has_values = true;
}

void exec_PassThrough(gl_context *gl, GLfloat token) {
    if (gl->feedback.mode == GL_FEEDBACK)
        put_values(&gl->feedback, (float[]){GL_PASS_THROUGH_TOKEN, token}, 2);
}

void gl_report_pixels(gl_context *gl, GLenum token) {
    const gl_raster_position *raster = &gl->state.raster;
    if (gl->feedback.mode != GL_FEEDBACK) return;
    put_value(&gl->feedback, token);
    feed_back_vertex(&gl->feedback, raster->window, raster->color, raster->texcoords);
}

/* Both modes */

static void report(gl_context *gl, GLenum token, const oc_traced_primitive *primitive, int first,
                   int count) {
    gl_feedback *feedback = &gl->feedback;
    bool feeds_back = feedback->mode == GL_FEEDBACK;
    if (feeds_back) put_value(feedback, token);
    if (feeds_back && token == GL_POLYGON_TOKEN) put_value(feedback, count);
    for (int i = first; i < first + count; i++) {
        const oc_traced_vertex *vertex = &primitive->kept[i % primitive->kept_count];
        const float window[] = {vertex->window.x, vertex->window.y, vertex->window.z,
                                vertex->clip.w};
        if (feeds_back) feed_back_vertex(feedback, window, vertex->color, vertex->texcoords);
        gl_report_hit(gl, vertex->window.z);
    }
}

void gl_report_primitive(void *user, const oc_traced_primitive *primitive) {
    gl_context *gl = user;
    int count = primitive->kept_count;
    if (count == 0 || primitive->verdict == OC_CULLED) return;
    GLenum line_token = primitive->continues ? GL_LINE_TOKEN : GL_LINE_RESET_TOKEN;
    if (primitive->corner_count < 3) {
        report(gl, count == 1 ? GL_POINT_TOKEN : line_token, primitive, 0, count);
        return;
    }
    GLenum mode = gl->state.polygon.modes[primitive->back_facing ? BACK : FRONT];
    if (mode == GL_FILL) {
        report(gl, GL_POLYGON_TOKEN, primitive, 0, count);
        return;
    }
    FOR_EACH_BIT (edge, primitive->kept_edges) {
        bool outlines = mode == GL_LINE;
        report(gl, outlines ? line_token : GL_POINT_TOKEN, primitive, (int)edge, outlines ? 2 : 1);
        line_token = GL_LINE_TOKEN;
    }
}

GLint exec_RenderMode(gl_context *gl, GLenum mode) {
    gl_feedback *feedback = &gl->feedback;
    if (!valid_enum(gl, mode >= GL_RENDER && mode <= GL_SELECT) ||
        !valid_operation(gl, mode != GL_SELECT || feedback->has_records) ||
        !valid_operation(gl, mode != GL_FEEDBACK || feedback->has_values))
        return 0;
    close_hit(feedback);
    bool selected = feedback->mode == GL_SELECT;
    size_t capacity = selected ? feedback->record_capacity : feedback->value_capacity;
    GLint result = selected ? feedback->hit_count : (GLint)feedback->written;
    if (feedback->written > capacity) result = -1;
    feedback->mode = mode;
    feedback->written = feedback->hit_count = feedback->name_count = 0;
    return result;
}
