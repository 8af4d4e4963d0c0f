/* Textures for cases: the targets, client images in any layout, and whole textures in one call.
 *
 *     make_texture(list, &(struct texture){.target = GL_TEXTURE_3D, .mipmapped = true});
 *
 * Sizes have three elements, with 1 in the dimensions that a target lacks. All data belongs to the
 * list. */
#ifndef CASES_KIT_UPLOAD_H
#define CASES_KIT_UPLOAD_H

#include "cases/call_list.h"
#include "cases/kit/pattern.h"
#include "reference/formats.h"

struct target {
    GLenum name;
    const char *label;    /* for case names: "1d", "2d", "3d", "cube" or "rectangle" */
    int dimensions;       /* of one image: 2 for a cube map */
    int coordinate_count; /* 3 for a cube map */
    int face_count;
    GLenum proxy, binding, max_size;
    int default_size[3]; /* 16, 8x4, 4x2x8 and 4x4: unlike in each dimension where GL allows it */
};

enum { TARGET_COUNT = 4 };
/* 1D, 2D, 3D and cube map: in rising order of precedence. They size covering arrays, so a further
 * target stands apart (see released.h). */
extern const struct target texture_targets[TARGET_COUNT];

/* It has one level, no border and no wrap that repeats. Its s and t count texels: show_texels() and
 * the draws of probes.h that take an image see to that, and map_image() does for a mapping. */
extern const struct target rectangle_target;

/* Of a target, a cube map face or a proxy. NULL for anything else. */
const struct target *target_info(GLenum target);
/* What TexImage takes: a face of a cube map, and any other target itself. */
GLenum target_face(GLenum target, int face);

/* The pattern as a client image, laid out by `store` (NULL: the initial state). Bytes that GL must
 * skip hold random decoys. Luminance, depth and indices (up to 255) come from red. Values beyond
 * what an integer type holds are clamped. `format` and `type` must agree. */
struct ref_data encode_pattern(struct call_list *list, const struct pattern *pattern,
                               int dimensions, const int size[3], GLenum format, GLenum type,
                               const struct ref_pixel_store *store);
/* The same for random texels, seeded from the list. */
struct ref_data random_image(struct call_list *list, int dimensions, const int size[3],
                             GLenum format, GLenum type, const struct ref_pixel_store *store);

extern const struct ref_pixel_store initial_pixel_store;
/* PixelStorei for each value in which `to` differs from `from`. NULL is the initial state. */
void change_unpack_state(struct call_list *list, const struct ref_pixel_store *from,
                         const struct ref_pixel_store *to);
void change_pack_state(struct call_list *list, const struct ref_pixel_store *from,
                       const struct ref_pixel_store *to);

/* TexImage and TexSubImage in the spelling of `face`, which may be a proxy. As in GL, `size`
 * includes the border. */
void tex_image(struct call_list *list, GLenum face, int level, GLenum internal_format,
               const int size[3], int border, GLenum format, GLenum type, struct ref_data pixels);
void tex_sub_image(struct call_list *list, GLenum face, int level, const int offset[3],
                   const int size[3], GLenum format, GLenum type, struct ref_data pixels);

/* A field that is zero gets the default in its comment. */
struct texture {
    GLenum target;          /* TEXTURE_2D */
    GLuint name;            /* a name that the list has not bound yet */
    bool default_object;    /* fill whatever is bound, and make no BindTexture call */
    GLenum internal_format; /* RGBA */
    int size[3];            /* of level 0, without the border; the target's default_size */
    int border;
    bool mipmapped;         /* every level down to one texel; otherwise level 0 alone */
    GLenum format;          /* the base internal format, LUMINANCE for INTENSITY */
    GLenum type;            /* UNSIGNED_BYTE; UNSIGNED_SHORT for depth */
    GLenum min_filter;      /* NEAREST, or NEAREST_MIPMAP_NEAREST if mipmapped */
    GLenum mag_filter;      /* NEAREST */
    GLenum wrap[3];         /* left alone */
    struct pattern pattern; /* random; each image adds a draw from the list to the seed */
};

/* The texture with its defaults filled in, but for the name. */
struct texture texture_with_defaults(const struct texture *texture);
/* Of a whole chain, whether or not the texture is mipmapped. */
int texture_level_count(const struct texture *texture);
/* With the border. */
void texture_level_size(const struct texture *texture, int level, int size[3]);

/* These work on the active unit, and expect the initial unpack state. */

/* One image of the texture, into the object that is bound. */
void upload_image(struct call_list *list, const struct texture *texture, int face, int level);
/* Binds the texture and sets its filters and wraps. The result has its defaults and its name. */
struct texture bind_texture(struct call_list *list, const struct texture *texture);
/* The same, and uploads every image. */
struct texture define_texture(struct call_list *list, const struct texture *texture);
/* The same, and enables the target. */
struct texture make_texture(struct call_list *list, const struct texture *texture);

#endif
