/* Validating texture units. */
#include "pipeline/state/texture.h"
#include "pipeline/state/validate.h"

#include <string.h>

static bool valid_sampler(const oc_sampler *sampler) {
    for (int axis = 0; axis < 3; axis++)
        if (!up_to(sampler->wrap[axis], OC_WRAP_CLAMP)) return false;
    return up_to(sampler->minify, OC_FILTER_NEAREST) &&
           up_to(sampler->magnify, OC_FILTER_NEAREST) && up_to(sampler->mipmap, OC_MIPMAP_OFF) &&
           up_to(sampler->compare, OC_ALWAYS) && up_to(sampler->depth_color, OC_DEPTH_AS_ALPHA);
}

static bool valid_texgen(const oc_texgen texgen[4]) {
    return up_to(texgen[0], OC_TEXGEN_NORMAL) && up_to(texgen[1], OC_TEXGEN_NORMAL) &&
           up_to(texgen[2], OC_TEXGEN_NORMAL) && texgen[2] != OC_TEXGEN_SPHERE_MAP &&
           up_to(texgen[3], OC_TEXGEN_EYE_PLANE);
}

/* Leaves OC_SOURCE_PREVIOUS, OC_SOURCE_CONSTANT, OC_SOURCE_PRIMARY and units. */
static bool resolve_combiner(oc_combiner *combiner, oc_combine_op last_op,
                             const oc_texture_unit *units, int count, int index) {
    static const int defaults[3] = {OC_SOURCE_TEXTURE, OC_SOURCE_PREVIOUS, OC_SOURCE_CONSTANT};
    if (!up_to(combiner->op, last_op) || !up_to(combiner->shift, 2)) return false;
    for (int i = 0; i < operand_count(combiner->op); i++) {
        int *source = &combiner->operands[i].source;
        if (*source == OC_SOURCE_DEFAULT) *source = defaults[i];
        if (*source == OC_SOURCE_TEXTURE) *source = OC_SOURCE_UNIT + index;
        if (!up_to(*source, OC_SOURCE_UNIT + count - 1)) return false;
        if (*source >= OC_SOURCE_UNIT && !units[*source - OC_SOURCE_UNIT].texture) return false;
    }
    return true;
}

static bool modulates(const oc_combiner *combiner, int index, bool for_alpha) {
    const oc_operand *a = &combiner->operands[0], *b = &combiner->operands[1];
    return combiner->op == OC_COMBINE_MODULATE && combiner->shift == 0 &&
           a->source == OC_SOURCE_UNIT + index && b->source == OC_SOURCE_PREVIOUS && !a->inverted &&
           !b->inverted && (for_alpha || (!a->alpha && !b->alpha));
}

static bool keeps_previous(const oc_combiner *alpha) {
    return alpha->op == OC_COMBINE_REPLACE && alpha->shift == 0 &&
           alpha->operands[0].source == OC_SOURCE_PREVIOUS && !alpha->operands[0].inverted;
}

static uint32_t modulated_bits(const oc_texture_unit *unit, int index) {
    if (!modulates(&unit->color, index, false)) return 0;
    if (keeps_previous(&unit->alpha)) return ~channel_bits(OC_ALPHA);
    return modulates(&unit->alpha, index, true) ? UINT32_MAX : 0;
}

static int32_t fixed_lod(float lod) {
    return (int32_t)lroundf(fminf(fmaxf(lod, -1000), 1000) * LEVEL);
}

static level_rules level_rules_of(const oc_sampler *sampler, const oc_texture *texture) {
    const oc_image *base = texture->images;
    bool mipmapped = sampler->mipmap != OC_MIPMAP_OFF;
    float height = texture->kind == OC_TEXTURE_1D ? 0 : (float)base->height / (float)base->width,
          depth = (float)base->layers / (float)base->width;
    return (level_rules){.matters = (mipmapped && texture->levels > 1) ||
                                    sampler->minify != sampler->magnify,
                         .nearest_level = sampler->mipmap == OC_MIPMAP_NEAREST,
                         .minified_by_nearest = sampler->minify == OC_FILTER_NEAREST,
                         .magnified_by_nearest = sampler->magnify == OC_FILTER_NEAREST,
                         .width = (float)base->width,
                         .squared_ratios = {1, height * height, depth * depth},
                         .bias = fixed_lod(sampler->lod_bias),
                         .least = sampler->limit_lod ? fixed_lod(sampler->min_lod) : INT32_MIN,
                         .most = sampler->limit_lod ? fixed_lod(sampler->max_lod) : INT32_MAX,
                         .last = mipmapped ? (texture->levels - 1) * LEVEL : 0,
                         .most_magnified = mipmapped && sampler->magnify == OC_FILTER_LINEAR &&
                                                   sampler->minify == OC_FILTER_NEAREST
                                               ? LEVEL / 2
                                               : 0};
}

oc_status oc_texture_unit_resolve(const oc_texture_unit *units, int count, int index,
                                  texture_unit *resolved) {
    oc_texture_unit *unit = &resolved->given;
    *unit = units[index];
    if (!valid_sampler(&unit->sampler) || !valid_texgen(unit->texgen)) return OC_ERROR_ARGUMENT;
    resolved->has_matrix = unit->matrix != NULL;
    if (unit->matrix) resolved->matrix = *unit->matrix;
    unit->matrix = NULL;
    resolved->drawn.known = false;
    if (!unit->texture) return OC_OK;

    if (!resolve_combiner(&unit->color, OC_COMBINE_DOT3_ALPHA, units, count, index) ||
        !resolve_combiner(&unit->alpha, OC_COMBINE_SUBTRACT, units, count, index))
        return OC_ERROR_ARGUMENT;
    bool comparable = is_depth_texture(unit->texture) && unit->texture->kind != OC_TEXTURE_CUBE;
    if (!comparable && unit->sampler.compare != OC_COMPARE_DEFAULT) return OC_ERROR_IMAGE;
    /* Its one row must never blend with a border. */
    if (unit->texture->kind == OC_TEXTURE_1D) unit->sampler.wrap[1] = OC_WRAP_EDGE;
    resolved->levels = level_rules_of(&unit->sampler, unit->texture);
    resolved->modulated_bits = modulated_bits(unit, index);
    resolved->border = color_word(unit->sampler.border, 4);
    if (is_depth_texture(unit->texture))
        memcpy(&resolved->border, unit->sampler.border, sizeof resolved->border);
    resolved->constant = color_word(unit->constant, 4);
    return OC_OK;
}
