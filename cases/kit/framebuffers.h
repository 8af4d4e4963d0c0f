/* Framebuffer objects for cases. All expects use_pixel_coordinates(), which it keeps: whatever the
 * size of what is drawn into, whole_image() covers it. */
#ifndef CASES_KIT_FRAMEBUFFERS_H
#define CASES_KIT_FRAMEBUFFERS_H

#include "cases/kit/probes.h"

/* Each generates one and binds it. The number holds for a case that has deleted none. */
GLuint new_framebuffer(struct call_list *list);
GLuint new_renderbuffer(struct call_list *list, GLenum format, int width, int height);

/* One flat image of a texture. */
struct spot {
    int level, face, layer;
};

/* `texture` has its defaults and its name. */
void attach_texture(struct call_list *list, GLenum attachment, const struct texture *texture,
                    struct spot spot);
/* A new renderbuffer. */
GLuint attach_renderbuffer(struct call_list *list, GLenum attachment, GLenum format, int width,
                           int height);

/* Asks for the bound framebuffer's status, so that a refusal skips the case, and sets the viewport.
 */
void begin_rendering(struct call_list *list, int width, int height);
/* A new framebuffer with this one attachment, ready to be drawn into. */
GLuint render_to(struct call_list *list, const struct texture *texture, struct spot spot);
/* Binds framebuffer 0, and puts back the viewport and a white colour. */
void end_rendering(struct call_list *list);

/* These two draw with whatever is enabled. */
void paint_gradient(struct call_list *list, struct rect rect, int variant);
/* Overlapping rectangles of unlike colours and depths, neither nearest nor farthest last. Their
 * edges lie on quarters of the image. */
void paint_depths(struct call_list *list);
/* Three quarters each way from the lower right, so that a flip or a lost texel shows. */
struct rect most_of_image(const struct call_list *list);

/* Binds and enables the texture on unit 0, draws every texel that it has, and checks the image. */
void check_all_texels(struct call_list *list, const struct texture *texture);
/* A pixel at the edge of a face may take any level, and a small face is mostly edge. Call this
 * before the list has a call. */
void enlarge_if_cube(struct call_list *list, struct texture *texture);

/* A case that differs from its kin in its calls, and not in their parameters. */
struct scenario {
    const char *label;
    void (*play)(struct call_list *list);
};

/* A case_builder for one, which starts with use_pixel_coordinates(). */
void build_scenario(struct call_list *list, const void *scenario);

#endif
