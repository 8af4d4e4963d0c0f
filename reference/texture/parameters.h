/* Texture parameters (3.8.4). */
#ifndef REFERENCE_TEXTURE_PARAMETERS_H
#define REFERENCE_TEXTURE_PARAMETERS_H

#include "reference/context.h"

struct texture_parameters initial_parameters(void);

#endif
