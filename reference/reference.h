/* The texproof reference: OpenGL 2.1 fixed-function texturing, bit-exact, together with what else
 * the specification would allow. It does no I/O and has no globals that change; a context belongs
 * to one thread at a time. It aborts if memory runs out.
 *
 *     struct ref_context *gl = ref_create_default(64, 64);
 *     ref_glBegin(gl, GL_TRIANGLES); ...
 *     const uint8_t *rgba = ref_pixels(gl);
 */
#ifndef REFERENCE_REFERENCE_H
#define REFERENCE_REFERENCE_H

#include "reference/arithmetic.h"
#include "reference/calls.h"
#include "reference/formats.h"

enum {
    REF_MAX_UNITS = 8,
    REF_MAX_IMAGE_SIZE = 4096, /* of the framebuffer */
    REF_MAX_CANDIDATES = 64,
};

/* The implementation that the reference stands in for: what a driver reports about itself. */
struct ref_limits {
    int version; /* 21 for OpenGL 2.1; with `es`, 11 */
    bool es;
    union {
        struct ref_feature_set offers;
        uint64_t features; /* the first 64 of them, by REF_FEATURE_BIT */
    };
    int max_texture_size, max_3d_texture_size, max_cube_map_size;
    int max_units; /* the reference uses at most REF_MAX_UNITS */
    int max_texture_stack_depth, max_attrib_stack_depth, max_pixel_map_size;
    float max_lod_bias, max_anisotropy;
    float min_point_size, max_point_size;   /* ALIASED_POINT_SIZE_RANGE */
    float min_sprite_size, max_sprite_size; /* SMOOTH_POINT_SIZE_RANGE */
    float max_line_width;
    int subpixel_bits, color_bits[4], depth_bits, stencil_bits;
    int max_rectangle_size, max_renderbuffer_size, max_clip_planes;
};

/* How a driver stores an image. */
struct ref_storage {
    uint8_t bits[4];        /* as in struct ref_internal_format */
    GLenum internal_format; /* as reported; tells what a generic compressed format became */
};

/* Asked at each upload; `storage` arrives holding the reference's own choice. `format` and `type`
 * are 0 for a copy from the framebuffer. `format` is COLOR_TABLE for a texture's palette,
 * TEXTURE_IMMUTABLE_FORMAT for TexStorage, and RENDERBUFFER for a renderbuffer, whose stencil size
 * stands in alpha's place. */
typedef void ref_storage_query(void *user, GLenum internal_format, GLenum format, GLenum type,
                               struct ref_storage *storage);

/* How far a legal implementation may stray. Colour errors are in steps of 1/255. */
struct ref_precision {
    float subtexel_bits;    /* of filter weights and of the choice of a nearest texel */
    float coordinate_bits;  /* relative precision of an interpolated texture coordinate */
    float lod_error;        /* in levels, beyond the specification's range for rho */
    float nearest_error;    /* of a texel that reaches the framebuffer through a nearest filter */
    float linear_error;     /* the same through a linear filter */
    float color_error;      /* of an interpolated or constant colour, and of each product */
    float lighting_error;   /* of a lit colour */
    float decoder_error;    /* of an S3TC texel or an sRGB conversion */
    float compressor_error; /* of a compressed texel, beyond the range of its block */
    /* Of the weights that mix the two ends of an S3TC block, from 0 to 1. A mixed texel may stray
     * by this share of the distance between the ends, on top of `decoder_error`. */
    float s3tc_weight_error;
    float fog_error;   /* of the fog factor */
    float blend_error; /* of each factor and each product in blending */
};

/* Freedoms that the specification leaves open. All zero gives the exact image; other values turn
 * the reference into a different implementation that is still legal. */
struct ref_choices {
    enum ref_rho { REF_RHO_IDEAL, REF_RHO_LOWER_BOUND, REF_RHO_UPPER_BOUND } rho;
    bool switch_over_at_zero; /* c is always 0, as from OpenGL 3.1 */
    bool symmetric_signed;    /* signed integers convert as from OpenGL 4.2 */
    bool truncate;            /* towards zero, into texels and into the framebuffer */
    int weight_bits;          /* filter weights are cut to this many bits; 0 keeps them whole */
    float texel_offset;       /* added to u, v and w */
    uint8_t undefined_fill;   /* the texels of a NULL image, and the colour of undefined draws */
    bool rescale_normalizes;  /* RESCALE_NORMAL makes every normal a unit vector (2.11.3) */
    bool tiny_sprites;        /* sprites may be smaller than the smallest smooth point (3.3.1) */
    bool no_wide_sprites;     /* they stop at the largest smooth point, not the largest plain one */
    bool nvidia_s3tc;         /* S3TC blocks are decoded with the weights of NVIDIA's hardware */
    bool fog_per_vertex; /* the fog factor is worked out at vertices, and interpolated (3.10) */
    bool fog_by_depth;   /* the fog distance is |z| in eye space, not the distance to the eye */
    bool byte_blending;  /* the source, the factors and each product are cut to 8 bits */
    bool rgba_palettes;  /* indices make an RGBA texture, whatever the palette's base format */
};

enum ref_vectors { REF_VECTORS_BEST, REF_VECTORS_BASELINE, REF_VECTORS_AVX2, REF_VECTORS_AVX512 };

struct ref_config {
    int width, height;
    bool judging; /* remember what legal sets need; costs time and memory until the next clear */
    enum ref_vectors vectors;
    struct ref_limits limits;
    struct ref_precision precision;
    struct ref_choices choices;
    ref_storage_query *storage_query; /* may be NULL */
    void *storage_user;
};

struct ref_context;

/* The configuration whose images the digests record: every feature, the `default` precision. */
struct ref_config ref_default_config(int width, int height);
/* Whether a driver with these limits may convert signed integers as `symmetric_signed` does. Legal
 * sets cover that for pixels, but not for vertex data, where one rule moves a whole primitive. */
bool ref_allows_symmetric_signed(const struct ref_limits *limits);
bool ref_vectors_available(enum ref_vectors vectors);

/* A context in GL's initial state, cleared to zero, its viewport the whole image. NULL if the size
 * is not from 1 to REF_MAX_IMAGE_SIZE or the vectors are not available. */
struct ref_context *ref_create(const struct ref_config *config);
/* The same with ref_default_config(). */
struct ref_context *ref_create_default(int width, int height);
void ref_destroy(struct ref_context *context);

/* Carries out a call and gives its result, or 0. Vertex arrays are borrowed, as in GL. */
GLuint ref_execute(struct ref_context *context, const struct ref_call *call);

/* ref_glTexImage2D(context, target, ...) and so on, for every row of the call table. The GLU
 * functions are ref_glScaleImage and the like. */
#define REF_DECLARE(name, handler, result, feature, call_class, count, ...)                        \
    REF_C_TYPE(result)                                                                             \
    ref_gl##name(struct ref_context *context REF_EACH(REF_PARAMETER, __VA_ARGS__));
REF_CALLS(REF_DECLARE)

/* As glRectf, with unit 0's (s, t) running from (0, 0) at (x1, y1) to (1, 1) at (x2, y2). */
void ref_draw_textured_rect(struct ref_context *context, GLfloat x1, GLfloat y1, GLfloat x2,
                            GLfloat y2);

/* The draw buffer as RGBA bytes, bottom row first. The context owns it. */
const uint8_t *ref_pixels(const struct ref_context *context);

/* What GetError would give, without clearing it. */
GLenum ref_pending_error(const struct ref_context *context);
/* Why the calls so far have an undefined result, or NULL. The text is static. */
const char *ref_undefined(const struct ref_context *context);
/* Why a call so far would have made a driver read or write outside its data, or NULL. The
 * reference skipped that call. The text is static. */
const char *ref_overrun(const struct ref_context *context);

/* Choices that move a whole primitive, so that no legal set can hold both outcomes. */
enum ref_fork {
    REF_FORK_SYMMETRIC_SIGNED = 1,
    REF_FORK_RESCALE_NORMALIZES = 2,
    REF_FORK_TINY_SPRITES = 4,
    REF_FORK_NO_WIDE_SPRITES = 8,
    REF_FORK_RGBA_PALETTES = 16,
};
/* Those that the calls so far depend on, and that a driver with these limits may take either way.
 */
unsigned ref_forks_met(const struct ref_context *context);

/* The rest needs `judging`. */

/* For each pixel, how many steps of 255 from the exact image are legal without further work. */
const uint8_t *ref_tolerances(const struct ref_context *context);

struct ref_candidate {
    uint8_t low[4], high[4];
};

/* A pixel is legal if one candidate holds all four of its channels. */
struct ref_legal_set {
    int count;
    struct ref_candidate candidates[REF_MAX_CANDIDATES];
};

void ref_legal_set(const struct ref_context *context, int x, int y, struct ref_legal_set *set);
bool ref_is_legal(const struct ref_context *context, int x, int y, const uint8_t rgba[4]);

/* Takes a driver's image of the draw buffer, laid out as ref_pixels(), as what the buffer holds.
 * Later blending, copies and lookups start from it, so that errors do not pile up. */
void ref_take_over(struct ref_context *context, const uint8_t *rgba);

/* What a faulty driver may have done, for telling how an image is wrong. All zero is no fault. */
struct ref_fault {
    bool nothing_drawn; /* but clears */
    bool untextured;
    bool base_level_only;
    int level_step; /* added to the level of detail of each texture that has mipmaps */
    float shift[2]; /* of all primitives but pixel rectangles, by up to half a pixel */
    bool any_alpha;
};

/* Whether a driver that is correct but for this fault may give the colour. */
bool ref_is_legal_with(const struct ref_context *context, const struct ref_fault *fault, int x,
                       int y, const uint8_t rgba[4]);

/* How one unit sampled, in the exact image. */
struct ref_sample_trace {
    int unit;
    GLenum target; /* for a cube map, the face */
    GLenum filter;
    float coordinate[3]; /* s, t and r, divided by q, before wrapping */
    bool has_lambda;     /* false where it changes nothing, and is left at 0 */
    float lambda, lambda_low, lambda_high;
    int level, last_level;
    int texel_count; /* of `level`; only those that have a weight */
    struct {
        int at[3];
        bool border_color;
        uint8_t rgba[4];
    } texels[8];
};

struct ref_pixel_trace {
    bool drawn;          /* false: it still has the clear colour */
    const char *section; /* of the specification, that most likely governs the pixel; static */
    int sample_count;
    struct ref_sample_trace samples[REF_MAX_UNITS];
};

void ref_trace_pixel(const struct ref_context *context, int x, int y,
                     struct ref_pixel_trace *trace);

/* What a driver made of a QUERY call. Its output memory was filled with REF_UNWRITTEN first. */
enum { REF_UNWRITTEN = 0xA5 };

struct ref_answer {
    GLuint result;
    const void *bytes;
    size_t size;
};

struct ref_finding {
    enum ref_opinion { REF_LEGAL, REF_POOR, REF_ILLEGAL } opinion;
    const char *section; /* static */
    char message[240];   /* what was legal beside what was observed */
};

/* Carries out a QUERY call, whose output argument needs a size but no memory, and judges the
 * driver's answer. Where the data was the driver's to choose (generated mipmaps, compressed and
 * rescaled images, new names), the context takes it over and judges later calls against it. */
struct ref_finding ref_judge_query(struct ref_context *context, const struct ref_call *call,
                                   const struct ref_answer *answer);

#endif
