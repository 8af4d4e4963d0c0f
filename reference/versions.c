#include "reference/versions.h"

static const struct {
    int first, last; /* desktop versions, times ten */
    bool es;
} rules[] = {
    /* A signed integer c of b bits is max(c / (2^(b-1) - 1), -1), not (2c + 1) / (2^b - 1). */
    [RULE_SYMMETRIC_SIGNED] = {42, 99, false},
    /* The switch-over constant c may be 0 whatever the filters. */
    [RULE_SWITCH_OVER_AT_ZERO] = {31, 99, false},
    /* An image that was never specified has the internal format RGBA, not 1. */
    [RULE_INITIAL_FORMAT_RGBA] = {30, 99, false},
    /* The texts move between INVALID_VALUE and INVALID_ENUM for a bad internal format. */
    [RULE_EITHER_FORMAT_ERROR] = {30, 99, true},
    /* Colours may be interpolated without perspective, whatever the hint. */
    [RULE_SCREEN_LINEAR_COLOR] = {10, 15, true},
    /* Border and environment colours are clamped when they are used, not when they are set. */
    [RULE_UNCLAMPED_COLORS] = {30, 99, false},
    /* A sprite's rho may be 1, as any point's. On the desktop, ARB_point_sprite and the later texts
     * settle that mipmaps apply to sprites as to quads. */
    [RULE_SPRITE_UNIT_RHO] = {0, 0, true},
    /* An attached level may have to be part of a complete texture. */
    [RULE_ATTACHED_CHAIN_COMPLETE] = {30, 99, true},
};

static bool limits_allow(const struct ref_limits *limits, enum rule rule)
{
    if (limits->es)
        return rules[rule].es;
    return limits->version >= rules[rule].first && limits->version <= rules[rule].last;
}

bool version_allows(const struct ref_context *context, enum rule rule)
{
    return limits_allow(&context->config.limits, rule);
}

bool ref_allows_symmetric_signed(const struct ref_limits *limits)
{
    return limits_allow(limits, RULE_SYMMETRIC_SIGNED);
}
