/* Occlusion queries (4.1.7, 6.1.12). Both ends of one finish the queued draws, so a result is there
 * as soon as the query ends. */
#include "gl/context.h"

struct gl_query {
    gl_object object;
    uint64_t started_at, result;
};

const gl_class gl_query_class = {sizeof(gl_query)};

void exec_GenQueries(gl_context *gl, GLsizei n, GLuint *ids) {
    gl_generate_objects(gl, &gl->queries, n, ids);
}

static void abandon(gl_context *gl, void *query) {
    if (gl->active_query == query) REPLACE_REFERENCE(gl->active_query, NULL);
}

void exec_DeleteQueries(gl_context *gl, GLsizei n, const GLuint *ids) {
    gl_delete_objects(gl, &gl->queries, n, ids, abandon);
}

GLboolean exec_IsQuery(gl_context *gl, GLuint id) {
    return gl_is_object(&gl->queries, id);
}

void exec_BeginQuery(gl_context *gl, GLenum target, GLuint id) {
    if (!valid_enum(gl, target == GL_SAMPLES_PASSED) ||
        !valid_operation(gl, id && !gl->active_query))
        return;
    gl->active_query = gl_names_obtain(&gl->queries, id);
    if (!enough_memory(gl, gl->active_query)) return;
    gl_finish(gl);
    gl->active_query->started_at = gl->backend.fragments;
}

void exec_EndQuery(gl_context *gl, GLenum target) {
    if (!valid_enum(gl, target == GL_SAMPLES_PASSED) || !valid_operation(gl, gl->active_query))
        return;
    gl_finish(gl);
    gl->active_query->result = gl->backend.fragments - gl->active_query->started_at;
    abandon(gl, gl->active_query);
}

gl_answer query_Query(gl_context *gl, GLenum target, GLenum pname) {
    if (target != GL_SAMPLES_PASSED) return gl_no_answer(gl);
    if (pname == GL_CURRENT_QUERY) return answer_number(gl_name_of(gl->active_query));
    return pname == GL_QUERY_COUNTER_BITS ? answer_number(32) : gl_no_answer(gl);
}

gl_answer query_QueryObject(gl_context *gl, GLuint id, GLenum pname) {
    gl_query *query = gl_names_find(&gl->queries, id);
    gl_answer answer = {0};
    if (valid_operation(gl, query && query != gl->active_query) &&
        valid_enum(gl, pname == GL_QUERY_RESULT || pname == GL_QUERY_RESULT_AVAILABLE))
        answer = answer_number(pname == GL_QUERY_RESULT ? (double)query->result : true);
    gl_release(query);
    return answer;
}
