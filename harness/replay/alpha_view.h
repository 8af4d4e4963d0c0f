/* A framebuffer without alpha hides every fault in alpha. There a case is played a second time as
 * its alpha view: the same calls, blended onto white so that each fragment's alpha becomes a grey.
 * See "Alpha without alpha bits" in docs/verdict.md. */
#ifndef HARNESS_REPLAY_ALPHA_VIEW_H
#define HARNESS_REPLAY_ALPHA_VIEW_H

#include "harness/recording/recording.h"

/* Whether the framebuffer has too few bits of alpha to judge it by. */
bool hides_alpha(const struct ref_limits *limits);
/* Whether the list both draws and checks an image. */
bool checks_fragments(const struct call_list *list);

/* It observes what the list does, in the same order. The caller destroys it. NULL if the list
 * checks no fragments, combines them with the framebuffer itself, or draws into another. */
struct call_list *alpha_view_of(const struct call_list *list);
/* As view_filler. */
size_t fill_alpha_view(struct call_list *view, const struct call_list *list, size_t most);

/* A driver whose blending is at fault would fail every view. This is the view of one untextured
 * rectangle, which tells. The caller destroys it. */
struct call_list *blending_trial(void);
bool passes_blending_trial(const struct recording *recording);

#endif
