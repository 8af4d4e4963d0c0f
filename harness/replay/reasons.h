/* Why a case is skipped, as one line that has a reason for each thing that it needs:
 *
 *     glActiveTexture needs OpenGL 1.3 or GL_ARB_multitexture; also the driver has no GL_CLAMP
 */
#ifndef HARNESS_REPLAY_REASONS_H
#define HARNESS_REPLAY_REASONS_H

#include "cases/support/support.h"
#include "cases/text/span.h"

/* The line starts empty. It stays as it is if it has a reason with the same need, or is full. */
void add_reason(struct error *line, const struct error *reason);

/* Takes the first reason off `*rest`, which becomes NULL after the last, and gives what it shares
 * with others of its kind: "needs OpenGL 1.3 or GL_ARB_multitexture", or else all of it. */
struct text_span next_need(const char **rest);
bool reasons_match(struct text_span a, struct text_span b);

#endif
