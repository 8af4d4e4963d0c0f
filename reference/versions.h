/* Rules that other versions of OpenGL state differently from 2.1. For a driver that reports such a
 * version, both its own rule and 2.1's are legal. */
#ifndef REFERENCE_VERSIONS_H
#define REFERENCE_VERSIONS_H

#include "reference/context.h"

enum rule {
    RULE_SYMMETRIC_SIGNED,
    RULE_SWITCH_OVER_AT_ZERO,
    RULE_INITIAL_FORMAT_RGBA,
    RULE_EITHER_FORMAT_ERROR,
    RULE_SCREEN_LINEAR_COLOR,
    RULE_UNCLAMPED_COLORS,
    RULE_SPRITE_UNIT_RHO,
    RULE_ATTACHED_CHAIN_COMPLETE,
};

bool version_allows(const struct ref_context *context, enum rule rule);

#endif
