#include "harness/verdict/profile.h"

const char *profile_name(enum profile_id id)
{
    static const char *const names[PROFILE_COUNT] = {"strict", "default", "low", "cts-es2"};
    return names[id];
}

static const struct ref_precision strict = {
    .subtexel_bits = 8,
    .coordinate_bits = 20,
    .lod_error = 0.03125f,
    .nearest_error = 0.55f,
    .linear_error = 1,
    .color_error = 0.1f,
    .lighting_error = 0.5f,
    .decoder_error = 1,
    .compressor_error = 16,
    .s3tc_weight_error = 0,
    .fog_error = 0.5f,
    .blend_error = 0.125f,
};

static const struct ref_precision low = {
    .subtexel_bits = 4,
    .coordinate_bits = 14,
    .lod_error = 0.25f,
    .nearest_error = 2,
    .linear_error = 4,
    .color_error = 1.5f,
    .lighting_error = 4,
    .decoder_error = 8,
    .compressor_error = 40,
    .s3tc_weight_error = 0.03f,
    .fog_error = 6,
    .blend_error = 1.5f,
};

/* `low`, loosened to what the ES 2 texture filtering tests of the Khronos CTS admit. */
static struct ref_precision cts_es2(void)
{
    struct ref_precision precision = low;
    precision.subtexel_bits = 3;
    precision.coordinate_bits = 9;
    precision.nearest_error = 255.0f / 127; /* a step of 7 bits */
    precision.linear_error = 255.0f / 63;   /* and of 6 */
    return precision;
}

struct ref_precision profile_precision(enum profile_id id)
{
    const struct ref_precision profiles[PROFILE_COUNT] = {
        [PROFILE_STRICT] = strict,
        [PROFILE_DEFAULT] = ref_default_config(1, 1).precision,
        [PROFILE_LOW] = low,
        [PROFILE_CTS_ES2] = cts_es2(),
    };
    return profiles[id];
}
