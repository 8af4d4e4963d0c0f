#include "harness/causes/presupposed.h"

#include "cases/support/support.h"

enum { MOST_SETTINGS = 8, MOST_NEEDS = 4 };

/* Both lists end at their first 0. */
struct presupposition {
    GLenum settings[MOST_SETTINGS];
    fact needs[MOST_NEEDS];
};

static fact trait_fact(enum trait trait)
{
    return make_fact(FACT_TRAIT, trait, 0, 0);
}

static fact argument_fact(enum argument argument, GLenum value)
{
    return make_fact(FACT_ARGUMENT, argument, 0, value);
}

static fact setting_fact(GLenum name, GLenum value)
{
    return make_fact(FACT_SETTING, name, SCOPE_PLAIN, value);
}

static bool row_says(const struct presupposition *row, GLenum setting, fact need)
{
    bool has_setting = false;
    bool has_need = false;
    for (size_t i = 0; i < MOST_SETTINGS && row->settings[i]; i++)
        has_setting |= row->settings[i] == setting;
    for (size_t i = 0; i < MOST_NEEDS; i++)
        has_need |= row->needs[i] == need;
    return has_setting && has_need;
}

static bool setting_needs(GLenum setting, fact need)
{
    const struct presupposition rows[] = {
        {{GL_DEPTH_TEXTURE_MODE, GL_TEXTURE_COMPARE_MODE, GL_TEXTURE_COMPARE_FUNC, GL_DEPTH_SCALE,
          GL_DEPTH_BIAS},
         {argument_fact(ARGUMENT_BASE_FORMAT, GL_DEPTH_COMPONENT),
          argument_fact(ARGUMENT_INTERNAL_FORMAT, GL_DEPTH_COMPONENT),
          argument_fact(ARGUMENT_FORMAT, GL_DEPTH_COMPONENT)}},
        {{GL_TEXTURE_COMPARE_FUNC},
         {setting_fact(GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE)}},
        {{GL_INDEX_SHIFT, GL_INDEX_OFFSET}, {argument_fact(ARGUMENT_FORMAT, GL_COLOR_INDEX)}},
        {{GL_UNPACK_LSB_FIRST}, {argument_fact(ARGUMENT_TYPE, GL_BITMAP)}},
        {{GL_UNPACK_SWAP_BYTES}, {trait_fact(TRAIT_WIDE_TYPE)}},
        {{GL_PACK_SWAP_BYTES}, {trait_fact(TRAIT_WIDE_READ_TYPE)}},
        {{GL_TEXTURE_WRAP_R, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_IMAGE_HEIGHT, GL_PACK_SKIP_IMAGES,
          GL_PACK_IMAGE_HEIGHT},
         {argument_fact(ARGUMENT_TARGET, GL_TEXTURE_3D),
          make_fact(FACT_CALL, REF_OP_TexImage3D, 0, 0)}},
        {{GL_TEXTURE_MAX_LEVEL}, {trait_fact(TRAIT_MIN_MIPMAPS), trait_fact(TRAIT_HIGHER_LEVEL)}},
        {{GL_LIGHT_MODEL_COLOR_CONTROL, GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_LOCAL_VIEWER,
          GL_COLOR_MATERIAL},
         {setting_fact(GL_LIGHTING, GL_TRUE)}},
        {{GL_NORMALIZE, GL_RESCALE_NORMAL}, {make_fact(FACT_CALL, REF_OP_Normal3f, 0, 0)}},
        {{GL_POINT_SPRITE, GL_COORD_REPLACE, GL_POINT_SPRITE_COORD_ORIGIN, GL_POINT_SIZE},
         {argument_fact(ARGUMENT_PRIMITIVE, GL_POINTS), trait_fact(TRAIT_POINTS)}},
        {{GL_COORD_REPLACE, GL_POINT_SPRITE_COORD_ORIGIN},
         {setting_fact(GL_POINT_SPRITE, GL_TRUE), argument_fact(ARGUMENT_TARGET, GL_POINT_SPRITE)}},
        {{GL_TEXTURE_LOD_BIAS}, {argument_fact(ARGUMENT_TARGET, GL_TEXTURE_FILTER_CONTROL)}},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (row_says(&rows[i], setting, need))
            return true;
    return false;
}

size_t drop_presupposed_facts(fact *facts, size_t count)
{
    for (size_t i = count; i-- > 0;) {
        bool is_presupposed = false;
        for (size_t other = 0; other < count; other++)
            is_presupposed |= setting_needs(fact_parameter(facts[other]), facts[i]);
        if (is_presupposed)
            facts[i] = facts[--count];
    }
    return count;
}
