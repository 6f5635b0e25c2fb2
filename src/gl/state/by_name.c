/* Finding and setting the variables of variables.c by name: glEnable and its relatives. */
#include "gl/context.h"

/* An index into gl_variables by name: a hash table with linear probing, of row numbers plus one. */
enum { INDEX_BITS = 10, INDEX_SIZE = 1 << INDEX_BITS };
static uint16_t variable_index[INDEX_SIZE];

static uint16_t *index_slot(GLenum name) {
    size_t at = mix_hash(0, name) >> (64 - INDEX_BITS);
    while (variable_index[at] && gl_variables[variable_index[at] - 1].field.name != name)
        at = (at + 1) % INDEX_SIZE;
    return &variable_index[at];
}

__attribute__((constructor)) static void index_variables(void) {
    for (int row = 0; row < gl_variable_count; row++)
        if (gl_variables[row].field.name) *index_slot(gl_variables[row].field.name) = row + 1;
}

const gl_variable *gl_find_variable(GLenum name) {
    int row = *index_slot(name);
    return row ? &gl_variables[row - 1] : NULL;
}

char *gl_variable_base(gl_state *state, const gl_variable *variable) {
    return (char *)state + (is_per_unit(variable) ? state->active_unit * sizeof(gl_unit) : 0);
}

void gl_set_variable(gl_context *gl, gl_setter setter, GLenum name, const gl_values *values) {
    const gl_variable *variable = gl_find_variable(name);
    if (valid_enum(gl, variable && variable->setter == setter))
        gl_set_field(gl, &variable->field, &gl->state, values);
}

/* NULL unless glEnable sets a variable of that name. It takes those of vertex arrays too. */
static const gl_variable *find_switch(GLenum name) {
    const gl_variable *variable = gl_find_variable(name);
    return variable && variable->setter == BY_ENABLE ? variable : NULL;
}

static bool *flag_of(gl_context *gl, const gl_variable *variable) {
    return (bool *)(gl_variable_base(&gl->state, variable) + variable->field.offset);
}

static void set_switch(gl_context *gl, GLenum name, bool value) {
    const gl_variable *variable = find_switch(name);
    if (!variable) {
        gl_switch_array(gl, name, value);
    } else if (*flag_of(gl, variable) != value) {
        gl_before_change(gl, variable->dirty);
        if (name == GL_COLOR_MATERIAL) gl_track_color(gl);
        *flag_of(gl, variable) = value;
    }
}

void exec_Enable(gl_context *gl, GLenum cap) {
    set_switch(gl, cap, true);
}

void exec_Disable(gl_context *gl, GLenum cap) {
    set_switch(gl, cap, false);
}

GLboolean exec_IsEnabled(gl_context *gl, GLenum cap) {
    const gl_variable *variable = find_switch(cap);
    return variable ? *flag_of(gl, variable) : gl_is_array_enabled(gl, cap);
}

void exec_Hint(gl_context *gl, GLenum target, GLenum mode) {
    gl_set_variable(gl, BY_HINT, target, &(gl_values){{mode}, 1});
}
