/* OpenGL's enumerators, and the pipeline's name for each. */
#include "gl/backend/backend.h"

// clang-format off
#define END {0, NO_CHOICE}
// clang-format on

const gl_choice gl_comparisons[] = {
    {GL_LESS, OC_LESS},       {GL_LEQUAL, OC_LESS_EQUAL},    {GL_EQUAL, OC_EQUAL},
    {GL_GREATER, OC_GREATER}, {GL_GEQUAL, OC_GREATER_EQUAL}, {GL_NOTEQUAL, OC_NOT_EQUAL},
    {GL_ALWAYS, OC_ALWAYS},   {GL_NEVER, OC_NEVER},          END};

const gl_choice gl_stencil_ops[] = {{GL_KEEP, OC_STENCIL_KEEP},
                                    {GL_ZERO, OC_STENCIL_ZERO},
                                    {GL_REPLACE, OC_STENCIL_REPLACE},
                                    {GL_INCR, OC_STENCIL_INCREMENT},
                                    {GL_DECR, OC_STENCIL_DECREMENT},
                                    {GL_INVERT, OC_STENCIL_INVERT},
                                    {GL_INCR_WRAP, OC_STENCIL_INCREMENT_WRAP},
                                    {GL_DECR_WRAP, OC_STENCIL_DECREMENT_WRAP},
                                    END};

const gl_choice gl_blend_factors[] = {
    {GL_ZERO, OC_FACTOR_ZERO},
    {GL_ONE, OC_FACTOR_ONE},
    {GL_SRC_ALPHA, OC_FACTOR_SRC_ALPHA},
    {GL_ONE_MINUS_SRC_ALPHA, OC_FACTOR_ONE_MINUS_SRC_ALPHA},
    {GL_SRC_COLOR, OC_FACTOR_SRC_COLOR},
    {GL_ONE_MINUS_SRC_COLOR, OC_FACTOR_ONE_MINUS_SRC_COLOR},
    {GL_DST_ALPHA, OC_FACTOR_DST_ALPHA},
    {GL_ONE_MINUS_DST_ALPHA, OC_FACTOR_ONE_MINUS_DST_ALPHA},
    {GL_DST_COLOR, OC_FACTOR_DST_COLOR},
    {GL_ONE_MINUS_DST_COLOR, OC_FACTOR_ONE_MINUS_DST_COLOR},
    {GL_CONSTANT_COLOR, OC_FACTOR_CONSTANT_COLOR},
    {GL_ONE_MINUS_CONSTANT_COLOR, OC_FACTOR_ONE_MINUS_CONSTANT_COLOR},
    {GL_CONSTANT_ALPHA, OC_FACTOR_CONSTANT_ALPHA},
    {GL_ONE_MINUS_CONSTANT_ALPHA, OC_FACTOR_ONE_MINUS_CONSTANT_ALPHA},
    {GL_SRC_ALPHA_SATURATE, OC_FACTOR_SRC_ALPHA_SATURATE},
    END};

const gl_choice gl_blend_equations[] = {{GL_FUNC_ADD, OC_BLEND_ADD},
                                        {GL_FUNC_SUBTRACT, OC_BLEND_SUBTRACT},
                                        {GL_FUNC_REVERSE_SUBTRACT, OC_BLEND_REVERSE_SUBTRACT},
                                        {GL_MIN, OC_BLEND_MIN},
                                        {GL_MAX, OC_BLEND_MAX},
                                        END};

const gl_choice gl_faces[] = {
    {GL_FRONT, OC_CULL_FRONT}, {GL_BACK, OC_CULL_BACK}, {GL_FRONT_AND_BACK, OC_CULL_BOTH}, END};

const gl_choice gl_polygon_modes[] = {
    {GL_FILL, OC_FILL}, {GL_LINE, OC_OUTLINE}, {GL_POINT, OC_CORNERS}, END};

const gl_choice gl_color_terms[] = {{GL_AMBIENT_AND_DIFFUSE, OC_COLOR_AS_AMBIENT_AND_DIFFUSE},
                                    {GL_AMBIENT, OC_COLOR_AS_AMBIENT},
                                    {GL_DIFFUSE, OC_COLOR_AS_DIFFUSE},
                                    {GL_SPECULAR, OC_COLOR_AS_SPECULAR},
                                    {GL_EMISSION, OC_COLOR_AS_EMISSION},
                                    END};

const gl_choice gl_fog_modes[] = {
    {GL_LINEAR, OC_FOG_LINEAR}, {GL_EXP, OC_FOG_EXP}, {GL_EXP2, OC_FOG_EXP2}, END};

const gl_choice gl_min_filters[] = {{GL_NEAREST, OC_MIPMAP_OFF},
                                    {GL_LINEAR, OC_MIPMAP_OFF},
                                    {GL_NEAREST_MIPMAP_NEAREST, OC_MIPMAP_NEAREST},
                                    {GL_LINEAR_MIPMAP_NEAREST, OC_MIPMAP_NEAREST},
                                    {GL_NEAREST_MIPMAP_LINEAR, OC_MIPMAP_LINEAR},
                                    {GL_LINEAR_MIPMAP_LINEAR, OC_MIPMAP_LINEAR},
                                    END};

const gl_choice gl_mag_filters[] = {
    {GL_NEAREST, OC_FILTER_NEAREST}, {GL_LINEAR, OC_FILTER_LINEAR}, END};

const gl_choice gl_wraps[] = {{GL_REPEAT, OC_WRAP_REPEAT},
                              {GL_CLAMP_TO_EDGE, OC_WRAP_EDGE},
                              {GL_CLAMP, OC_WRAP_CLAMP},
                              {GL_CLAMP_TO_BORDER, OC_WRAP_BORDER},
                              {GL_MIRRORED_REPEAT, OC_WRAP_MIRROR},
                              END};

const gl_choice gl_depth_modes[] = {{GL_LUMINANCE, OC_DEPTH_AS_LUMINANCE},
                                    {GL_INTENSITY, OC_DEPTH_AS_INTENSITY},
                                    {GL_ALPHA, OC_DEPTH_AS_ALPHA},
                                    END};

const gl_choice gl_texgen_modes[] = {
    {GL_OBJECT_LINEAR, OC_TEXGEN_OBJECT_PLANE}, {GL_EYE_LINEAR, OC_TEXGEN_EYE_PLANE},
    {GL_SPHERE_MAP, OC_TEXGEN_SPHERE_MAP},      {GL_REFLECTION_MAP, OC_TEXGEN_REFLECTION},
    {GL_NORMAL_MAP, OC_TEXGEN_NORMAL},          END};

const gl_choice gl_combine_functions[] = {{GL_DOT3_RGB, OC_COMBINE_DOT3},
                                          {GL_DOT3_RGBA, OC_COMBINE_DOT3_ALPHA},
                                          {GL_MODULATE, OC_COMBINE_MODULATE},
                                          {GL_REPLACE, OC_COMBINE_REPLACE},
                                          {GL_ADD, OC_COMBINE_ADD},
                                          {GL_ADD_SIGNED, OC_COMBINE_ADD_SIGNED},
                                          {GL_INTERPOLATE, OC_COMBINE_INTERPOLATE},
                                          {GL_SUBTRACT, OC_COMBINE_SUBTRACT},
                                          END};

_Static_assert(UNIT_COUNT == 8, "each unit is a source");
const gl_choice gl_sources[] = {{GL_TEXTURE, OC_SOURCE_TEXTURE},
                                {GL_PREVIOUS, OC_SOURCE_PREVIOUS},
                                {GL_CONSTANT, OC_SOURCE_CONSTANT},
                                {GL_PRIMARY_COLOR, OC_SOURCE_PRIMARY},
                                {GL_TEXTURE0, OC_SOURCE_UNIT},
                                {GL_TEXTURE1, OC_SOURCE_UNIT + 1},
                                {GL_TEXTURE2, OC_SOURCE_UNIT + 2},
                                {GL_TEXTURE3, OC_SOURCE_UNIT + 3},
                                {GL_TEXTURE4, OC_SOURCE_UNIT + 4},
                                {GL_TEXTURE5, OC_SOURCE_UNIT + 5},
                                {GL_TEXTURE6, OC_SOURCE_UNIT + 6},
                                {GL_TEXTURE7, OC_SOURCE_UNIT + 7},
                                END};
