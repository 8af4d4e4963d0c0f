/* State that a setting needs in order to have any effect. It helps to tell which cases fail, but a
 * person would not name it: DEPTH_TEXTURE_MODE is about depth textures anyway. */
#ifndef HARNESS_CAUSES_PRESUPPOSED_H
#define HARNESS_CAUSES_PRESUPPOSED_H

#include "harness/causes/facts.h"

/* Takes out each fact that goes without saying beside another, and gives the number left. */
size_t drop_presupposed_facts(fact *facts, size_t count);

#endif
