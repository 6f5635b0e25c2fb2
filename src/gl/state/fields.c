/* Setting and querying the members that tables describe, with the conversions of 2.3 and 6.1.2. */
#include "gl/context.h"

gl_answer gl_answer_floats(const float *values, int count) {
    gl_answer answer = {.count = count};
    for (int i = 0; i < count; i++) answer.v[i] = values[i];
    return answer;
}

gl_answer gl_no_answer(gl_context *gl) {
    gl_error(gl, GL_INVALID_ENUM);
    return (gl_answer){0};
}

const gl_field *gl_find_field(const gl_field *fields, GLenum name) {
    while (fields->name && fields->name != name) fields++;
    return fields->name ? fields : NULL;
}

_Static_assert(sizeof(int) == sizeof(float) && sizeof(GLenum) == sizeof(float), "see below");

static int value_count(const gl_field *field) {
    return field->size / (field->type == AS_BOOL ? sizeof(bool) : sizeof(float));
}

static bool is_color(const gl_field *field) {
    return field->type == AS_COLOR || field->type == AS_CLAMPED;
}

static bool accepts(gl_context *gl, const gl_field *field, double value) {
    if (field->choices) return valid_choice(gl, field->choices, nearest_int(value));
    return field->low == field->high ||
           valid_value(gl, value >= field->low && value <= field->high);
}

bool gl_set_field(gl_context *gl, const gl_field *field, void *structure, const gl_values *values) {
    if (!valid_enum(gl, field && values->count == value_count(field)) ||
        !accepts(gl, field, values->v[0]))
        return false;
    void *member = (char *)structure + field->offset;
    for (int i = 0; i < values->count; i++) {
        double value = values->v[i];
        if (values->integer && is_color(field)) value = normalized(value, SIGNED_NUMBER, 32);
        switch (field->type) {
        case AS_BOOL: ((bool *)member)[i] = value != 0; break;
        case AS_INT:
        case AS_ENUM: ((int *)member)[i] = nearest_int(value); break;
        case AS_CLAMPED: ((float *)member)[i] = clamp(value, 0, 1); break;
        default: ((float *)member)[i] = value;
        }
    }
    return true;
}

gl_answer gl_get_field(gl_context *gl, const gl_field *field, const void *structure) {
    if (!field) return gl_no_answer(gl);
    const void *member = (const char *)structure + field->offset;
    gl_answer answer = {.count = value_count(field), .normalized = is_color(field)};
    for (int i = 0; i < answer.count; i++) {
        switch (field->type) {
        case AS_BOOL: answer.v[i] = ((const bool *)member)[i]; break;
        case AS_INT:
        case AS_ENUM: answer.v[i] = ((const int *)member)[i]; break;
        default: answer.v[i] = ((const float *)member)[i];
        }
    }
    return answer;
}
