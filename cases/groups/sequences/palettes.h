/* Showcases and changes for EXT_paletted_texture. */
#ifndef CASES_GROUPS_SEQUENCES_PALETTES_H
#define CASES_GROUPS_SEQUENCES_PALETTES_H

#include "cases/groups/sequences/sequences.h"

extern const struct showcase palette_showcase, shared_switch_showcase, shared_palette_showcase;

/* The change leads with UPLOAD_SUB_IMAGE, or with UPLOAD_IMAGE and the palette's second format. */
void change_palette(struct call_list *list, const struct subject *subject,
                    const struct change *change, bool after);

#endif
