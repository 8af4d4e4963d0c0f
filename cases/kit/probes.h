/* Draws that bring out how a texture is sampled, on any target, and the tables of sampler state
 * that generators loop over. Everything expects use_pixel_coordinates(). */
#ifndef CASES_KIT_PROBES_H
#define CASES_KIT_PROBES_H

#include "cases/kit/draw.h"
#include "cases/kit/pixels.h"
#include "cases/kit/spelling.h"
#include "cases/kit/upload.h"

/* Loops over a table with a pointer to each row. */
#define FOR_EACH(row, table)                                                                       \
    for (const __typeof__((table)[0]) *row = (table); row < (table) + COUNT_OF(table); row++)

extern const GLenum mag_filters[2], min_filters[6], mipmap_filters[4], wrap_modes[5];
extern const GLenum wrap_names[3]; /* TEXTURE_WRAP_S, _T and _R */
extern const GLenum env_modes[5];  /* all but COMBINE */
extern const char *const face_labels[6];

bool is_mipmap_filter(GLenum filter);
/* DECAL is undefined but for RGB and RGBA. */
bool is_defined_env(GLenum mode, GLenum internal_format);

/* ActiveTexture, unless the case has only ever used unit 0: then it needs no multitexture. */
void select_unit(struct call_list *list, int unit);
void set_env_mode(struct call_list *list, GLenum mode);
/* A colour from color_gradient(), so unlike every other variant. */
void set_env_color(struct call_list *list, int variant);
void set_border_color(struct call_list *list, GLenum target);
/* Random texels between two values. */
struct pattern pattern_between(float low, float high);

/* A cube map without wrap modes gets CLAMP_TO_EDGE, which keeps what a driver does at the edges
 * of a face out of cases that are about something else. */
struct texture clamped_if_cube(struct texture texture);
/* Level `base_level` of a texture with its defaults, as `unit` sees it. */
struct shown_image image_of(int unit, const struct texture *texture, int base_level);
/* Selects the unit, makes the texture, clamped_if_cube(), and gives its level 0. */
struct shown_image make_on_unit(struct call_list *list, int unit, const struct texture *texture);

/* Carries a mapping of s and t to a target: r gets a slope of its own in a 3D texture, and in a
 * cube map `variant` picks the face. */
struct mapping map_target(struct mapping mapping, GLenum target, int variant);
/* The same for an image, which may be a rectangle's. */
struct mapping map_image(struct mapping mapping, struct shown_image image, int variant);
/* Most of the image, slightly turned. Variants differ, so that units cannot be mistaken. */
struct mapping map_overview(GLenum target, int variant);
/* The same for an image, with its unit as the variant. */
struct mapping map_image_overview(struct shown_image image);
void draw_overview(struct call_list *list, struct rect rect, struct shown_image image);

/* A mapping by its scale: what u, v and w gain from one pixel to the next. */
struct slope {
    float per_x[3], per_y[3]; /* in texels */
    float center[3];          /* s, t and r in the middle of the rectangle */
    float recession;          /* as in struct quad */
};

/* On a cube map it draws small patches, from face `variant` on, that each stay within one face. */
void draw_slope(struct call_list *list, struct rect rect, struct shown_image image,
                struct slope slope, int variant);

/* Strips with lambda rising in even steps. Only one coordinate varies in each, along one screen
 * axis, so the specification's range for rho shrinks to a point. */
struct ladder {
    float first, last; /* lambda */
    int axis;          /* 0 for s, 1 for t, 2 for r */
    bool vertical;     /* the coordinate varies with y, and falls */
};

void draw_ladder(struct call_list *list, struct rect rect, struct shown_image image,
                 struct ladder ladder);
/* Below, the image magnified and beyond its edges. Above, a ladder up to its last level. */
void draw_survey(struct call_list *list, struct rect rect, struct shown_image image);

#endif
