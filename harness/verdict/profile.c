#include "harness/verdict/profile.h"

const char *profile_name(enum profile_id id)
{
    static const char *const names[PROFILE_COUNT] = {"strict", "default", "low"};
    return names[id];
}

struct ref_precision profile_precision(enum profile_id id)
{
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
    };
    if (id == PROFILE_DEFAULT)
        return ref_default_config(1, 1).precision;
    return id == PROFILE_STRICT ? strict : low;
}
