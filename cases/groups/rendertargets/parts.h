#ifndef CASES_GROUPS_RENDERTARGETS_PARTS_H
#define CASES_GROUPS_RENDERTARGETS_PARTS_H

#include "cases/kit/framebuffers.h"
#include "cases/kit/readback.h"
#include "cases/suite.h"

/* Random texels in a whole chain that check_all_texels() can show. */
struct texture target_chain(const struct target *target);

void add_rendered_images(struct suite *suite);
void add_rendered_formats(struct suite *suite);
void add_rendered_primitives(struct suite *suite);
void add_blended_alpha(struct suite *suite);
void add_depth_and_stencil(struct suite *suite);
void add_buffer_state(struct suite *suite);
void add_reads_from_objects(struct suite *suite);
void add_attachment_changes(struct suite *suite);
void add_framebuffer_completeness(struct suite *suite);
void add_manual_generation(struct suite *suite);

#endif
