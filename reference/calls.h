/* A GL call as a value, and the tables that describe calls, their arguments and their enums. */
#ifndef REFERENCE_CALLS_H
#define REFERENCE_CALLS_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "reference/call_table.h"

/* What a driver may lack. F(name, first core version times ten or 0, extensions that also give it)
 */
// clang-format off
#define REF_FEATURES(F) \
    F(CORE, 11, "") \
    F(TEXTURE_3D, 12, "GL_EXT_texture3D") \
    F(BGRA, 12, "GL_EXT_bgra") \
    F(PACKED_PIXELS, 12, "") \
    F(RESCALE_NORMAL, 12, "GL_EXT_rescale_normal") \
    F(SEPARATE_SPECULAR, 12, "GL_EXT_separate_specular_color") \
    F(EDGE_CLAMP, 12, "GL_SGIS_texture_edge_clamp GL_EXT_texture_edge_clamp") \
    F(TEXTURE_LOD, 12, "GL_SGIS_texture_lod") \
    F(MULTITEXTURE, 13, "GL_ARB_multitexture") \
    F(CUBE_MAP, 13, "GL_ARB_texture_cube_map GL_EXT_texture_cube_map") \
    F(COMPRESSION, 13, "GL_ARB_texture_compression") \
    F(ENV_ADD, 13, "GL_ARB_texture_env_add GL_EXT_texture_env_add") \
    F(ENV_COMBINE, 13, "GL_ARB_texture_env_combine") \
    F(ENV_DOT3, 13, "GL_ARB_texture_env_dot3") \
    F(BORDER_CLAMP, 13, "GL_ARB_texture_border_clamp GL_SGIS_texture_border_clamp") \
    F(TRANSPOSE_MATRIX, 13, "GL_ARB_transpose_matrix") \
    F(GENERATE_MIPMAP, 14, "GL_SGIS_generate_mipmap") \
    F(DEPTH_TEXTURE, 14, "GL_ARB_depth_texture") \
    F(SHADOW, 14, "GL_ARB_shadow") \
    F(POINT_PARAMETERS, 14, "GL_ARB_point_parameters GL_EXT_point_parameters") \
    F(SECONDARY_COLOR, 14, "GL_EXT_secondary_color") \
    F(ENV_CROSSBAR, 14, "GL_ARB_texture_env_crossbar") \
    F(LOD_BIAS, 14, "GL_EXT_texture_lod_bias") \
    F(OBJECT_LOD_BIAS, 14, "") \
    F(MIRRORED_REPEAT, 14, "GL_ARB_texture_mirrored_repeat GL_IBM_texture_mirrored_repeat") \
    F(WINDOW_POS, 14, "GL_ARB_window_pos") \
    F(SHADOW_FUNCS, 15, "GL_EXT_shadow_funcs") \
    F(BUFFERS, 15, "GL_ARB_vertex_buffer_object") \
    F(NPOT, 20, "GL_ARB_texture_non_power_of_two") \
    F(POINT_SPRITE, 20, "GL_ARB_point_sprite") \
    F(SPRITE_ORIGIN, 20, "") \
    F(PIXEL_BUFFERS, 21, "GL_ARB_pixel_buffer_object GL_EXT_pixel_buffer_object") \
    F(SRGB, 21, "GL_EXT_texture_sRGB") \
    F(ANISOTROPY, 46, "GL_EXT_texture_filter_anisotropic GL_ARB_texture_filter_anisotropic") \
    F(IMAGING, 0, "GL_ARB_imaging") \
    F(ABGR, 0, "GL_EXT_abgr") \
    F(S3TC, 0, "GL_EXT_texture_compression_s3tc") /* DXT1: on ES, the others come apart */ \
    F(PALETTED, 0, "GL_OES_compressed_paletted_texture") \
    F(ES1, 0, "")         /* the calls that only OpenGL ES 1.1 has */ \
    F(GLU, 0, "")         /* a GLU library that reaches this driver */ \
    F(TWO_BUFFERS, 0, "") /* a FRONT colour buffer beside the BACK one that cases start in */ \
    F(STENCIL_BUFFER, 0, "") /* in the framebuffer that cases start in */ \
    F(DRAW_RANGE, 12, "GL_EXT_draw_range_elements") \
    F(MULTI_DRAW, 14, "GL_EXT_multi_draw_arrays") \
    F(FOG_COORD, 14, "GL_EXT_fog_coord") \
    F(BLEND_COLOR, 14, "GL_EXT_blend_color") \
    F(BLEND_SUBTRACT, 14, "GL_EXT_blend_subtract") \
    F(BLEND_MINMAX, 14, "GL_EXT_blend_minmax") \
    F(BLEND_SQUARE, 14, "GL_NV_blend_square") \
    F(BLEND_FUNC_SEPARATE, 14, "GL_EXT_blend_func_separate") \
    F(STENCIL_WRAP, 14, "GL_EXT_stencil_wrap") \
    F(MAP_BUFFER, 15, "GL_ARB_vertex_buffer_object") \
    F(BLEND_EQUATION_SEPARATE, 20, "GL_EXT_blend_equation_separate") \
    F(SEPARATE_STENCIL, 20, "") \
    F(FRAMEBUFFERS, 30, "GL_ARB_framebuffer_object GL_EXT_framebuffer_object") \
    F(ARB_FRAMEBUFFERS, 30, "GL_ARB_framebuffer_object") \
    F(PACKED_DEPTH_STENCIL, 30, "GL_ARB_framebuffer_object GL_EXT_packed_depth_stencil") \
    F(TEXTURE_RG, 30, "GL_ARB_texture_rg") \
    F(RGTC, 30, "GL_ARB_texture_compression_rgtc GL_EXT_texture_compression_rgtc") \
    F(RECTANGLE, 31, "GL_ARB_texture_rectangle GL_EXT_texture_rectangle GL_NV_texture_rectangle") \
    F(SEAMLESS_CUBE_MAP, 32, "GL_ARB_seamless_cube_map") \
    F(SWIZZLE, 33, "GL_ARB_texture_swizzle GL_EXT_texture_swizzle") \
    F(TEXTURE_STORAGE, 42, "GL_ARB_texture_storage") \
    F(MIRROR_CLAMP_TO_EDGE, 44, "GL_ARB_texture_mirror_clamp_to_edge GL_EXT_texture_mirror_clamp GL_ATI_texture_mirror_once") \
    F(MIRROR_CLAMP, 0, "GL_EXT_texture_mirror_clamp GL_ATI_texture_mirror_once") \
    F(MIRROR_CLAMP_TO_BORDER, 0, "GL_EXT_texture_mirror_clamp") \
    F(ENV_COMBINE3, 0, "GL_ATI_texture_env_combine3") \
    F(ENV_COMBINE4, 0, "GL_NV_texture_env_combine4") \
    F(EXT_DOT3, 0, "GL_EXT_texture_env_dot3") \
    F(S3TC_DXT3, 0, "GL_EXT_texture_compression_s3tc") \
    F(S3TC_DXT5, 0, "GL_EXT_texture_compression_s3tc") \
    F(SRGB_S3TC, 0, "GL_EXT_texture_sRGB") /* of use only beside S3TC */ \
    F(LATC, 0, "GL_EXT_texture_compression_latc") \
    F(ETC1, 0, "GL_OES_compressed_ETC1_RGB8_texture") \
    F(ETC1_SUB_IMAGE, 0, "GL_EXT_compressed_ETC1_RGB8_sub_texture") \
    F(UNPACK_SUBIMAGE, 11, "") /* row length and skips, which ES has only as an extension */ \
    F(COLOR_INDEX_TEXTURE, 0, "GL_EXT_paletted_texture") \
    F(SHARED_PALETTE, 0, "GL_EXT_shared_texture_palette") \
    F(BGRA8888, 0, "GL_EXT_texture_format_BGRA8888") \
    F(DRAW_TEXTURE, 0, "GL_OES_draw_texture") \
    F(POINT_SIZE_ARRAY, 0, "GL_OES_point_size_array")

#define REF_FEATURE_ID(name, version, extensions) REF_FEATURE_##name,
enum ref_feature { REF_FEATURES(REF_FEATURE_ID) REF_FEATURE_COUNT };
#define REF_CALL_ID(name, ...) REF_OP_##name,
enum ref_op { REF_CALLS(REF_CALL_ID) REF_OP_COUNT };
#define REF_PLAIN_FAMILY_ID(family) REF_FAMILY_##family,
#define REF_FAMILY_ID(family, role) REF_FAMILY_##family,
enum ref_family { REF_PLAIN_FAMILIES(REF_PLAIN_FAMILY_ID) REF_HANDLED_FAMILIES(REF_FAMILY_ID) REF_FAMILY_COUNT };
#define REF_KIND_ID(kind, element, size) REF_ARG_##kind,
enum ref_arg_kind { REF_KINDS(REF_KIND_ID) REF_ARG_VOID = REF_ARG_NONE };
// clang-format on

/* The feature's bit in the first word of a set; 0 for a feature beyond that word. */
#define REF_FEATURE_BIT(feature) ((uint64_t)((feature) < 64) << (feature) % 64)

struct ref_feature_set {
    uint64_t words[(REF_FEATURE_COUNT + 63) / 64];
};

static inline bool ref_has_feature(struct ref_feature_set set, enum ref_feature feature)
{
    return set.words[feature / 64] & REF_FEATURE_BIT(feature % 64);
}

static inline void ref_add_feature(struct ref_feature_set *set, enum ref_feature feature)
{
    set->words[feature / 64] |= REF_FEATURE_BIT(feature % 64);
}

static inline void ref_remove_feature(struct ref_feature_set *set, enum ref_feature feature)
{
    set->words[feature / 64] &= ~REF_FEATURE_BIT(feature % 64);
}

struct ref_feature_set ref_all_features(void);

struct ref_feature_info {
    const char *name;
    int version;            /* 13 for OpenGL 1.3; 0 if it never became core */
    const char *extensions; /* separated by spaces; any one suffices */
};

const struct ref_feature_info *ref_feature_info(enum ref_feature feature);

enum {
    REF_MAX_ARGS = 11,
    REF_BY_PNAME = -1, /* as many elements as the PNAME argument takes */
    REF_BY_COUNT = -2, /* as many as the COUNT argument says */
};

enum ref_call_class {
    REF_CLASS_VERTEX,  /* compiled into lists, allowed between Begin and End */
    REF_CLASS_STATE,   /* compiled into lists */
    REF_CLASS_INSTANT, /* never compiled */
    REF_CLASS_CLIENT,  /* never compiled; undefined between Begin and End */
    REF_CLASS_QUERY,   /* never compiled; what it returns and writes is judged */
    REF_CLASS_CHECK,   /* no GL call: the image is judged */
};

/* What several families have in common. */
enum ref_role {
    REF_ROLE_STATE,     /* gives rows of the state table their values */
    REF_ROLE_MATRIX,    /* works on the current matrix stack */
    REF_ROLE_DRAW,      /* Begin, and the calls that draw by themselves */
    REF_ROLE_TEX_IMAGE, /* copied and compressed ones too */
    REF_ROLE_TEX_SUB_IMAGE,
    REF_ROLE_BUILD_MIPMAPS,
    REF_ROLE_OTHER,
};

/* Calls of one family differ at most in spelling, as TexEnvi and TexEnvfv do. */
inline enum ref_family ref_call_family(enum ref_op op)
{
    extern const enum ref_family ref_family_table[];
    return ref_family_table[op];
}

inline enum ref_role ref_call_role(enum ref_op op)
{
    extern const enum ref_role ref_role_table[];
    return ref_role_table[ref_call_family(op)];
}

/* False for the checks and the other rows that no driver has a function for. */
bool ref_is_gl_call(enum ref_op op);

enum ref_shape {
    REF_SHAPE_NOTHING,
    REF_SHAPE_SCALAR,
    REF_SHAPE_VECTOR,
    REF_SHAPE_BLOB,
    REF_SHAPE_OUT,
    REF_SHAPE_OUT_BLOB,
};

enum ref_source {
    REF_SOURCE_MEMORY,      /* `size` bytes at `bytes`; a NULL pointer if both are 0 */
    REF_SOURCE_OFFSET,      /* `bytes` is an offset into the bound buffer object */
    REF_SOURCE_LAST_RESULT, /* what the last OUT_DATA call wrote; the replayer fills it in */
    REF_SOURCE_UNCHECKED,   /* a pointer as GL takes it: trusted, an offset if a buffer is bound */
};

/* A pointer argument. It borrows its bytes. In a stored call, an output has a size and no bytes. */
struct ref_data {
    void *bytes;
    uint32_t size;
    enum ref_source source;
};

union ref_arg {
    GLint i;
    GLuint u;
    GLfloat f;
    GLdouble d;
    struct ref_data data;
};

struct ref_call {
    enum ref_op op;
    union ref_arg args[REF_MAX_ARGS];
};

struct ref_kind_info {
    const char *c_type;
    enum ref_shape shape;
    enum ref_arg_kind element; /* the kind itself for a scalar */
    int element_size;
};

struct ref_call_info {
    const char *name; /* without its gl or glu */
    enum ref_arg_kind result;
    enum ref_feature feature;
    enum ref_call_class call_class;
    int count;
    int arg_count;
    struct {
        enum ref_arg_kind kind;
        const char *name;
    } args[REF_MAX_ARGS];
};

inline const struct ref_kind_info *ref_kind_info(enum ref_arg_kind kind)
{
    extern const struct ref_kind_info ref_kind_table[];
    return &ref_kind_table[kind];
}

inline const struct ref_call_info *ref_call_info(enum ref_op op)
{
    extern const struct ref_call_info ref_call_table[];
    return &ref_call_table[op];
}

/* The index of the argument with this name or kind, or -1. */
int ref_arg_named(enum ref_op op, const char *name);
int ref_arg_of_kind(enum ref_op op, enum ref_arg_kind kind);

/* How many elements the call's vector arguments have. An unknown pname counts as 4, so that a
 * driver which accepts it reads no further than the caller's array. */
int ref_vector_length(const struct ref_call *call);

/* A scalar argument, or an element of a vector, as it was given: not normalised, FIXED unscaled. */
double ref_arg_number(const struct ref_call *call, int arg, int element);
/* The same of any aligned array of a scalar kind. */
double ref_vector_element(const void *vector, enum ref_arg_kind kind, int index);
/* The reverse of each. The first sets a scalar, and leaves a DATA argument alone. */
void ref_set_arg_number(struct ref_call *call, int arg, double value);
void ref_set_vector_element(void *vector, enum ref_arg_kind kind, size_t index, double value);

/* Small values mean different things to different arguments. */
enum ref_enum_group {
    REF_GROUP_GENERAL,
    REF_GROUP_PRIMITIVE,
    REF_GROUP_BITS,
    REF_GROUP_CLIENT_BITS,
    REF_GROUP_BOOLEAN,
};

/* What an enum takes or gives when it is a PNAME. */
enum ref_value_type {
    REF_VALUE_NONE, /* it is no parameter name */
    REF_VALUE_ENUM,
    REF_VALUE_BOOLEAN,
    REF_VALUE_INTEGER,
    REF_VALUE_FLOAT,
    REF_VALUE_COLOR, /* floats that integers map to by table 2.9 */
};

struct ref_enum_info {
    const char *name; /* without GL_ */
    GLenum value;
    enum ref_enum_group group;
    enum ref_feature feature;
    enum ref_value_type value_type;
    int value_count;
    bool not_in_es; /* of a general name: OpenGL ES 1.1 lacks it even where it has the feature */
};

/* The whole table, in rising order of group and value. */
const struct ref_enum_info *ref_enums(size_t *count);
/* NULL if the value has no name in that group. */
const struct ref_enum_info *ref_enum_info(enum ref_enum_group group, GLenum value);
/* The name in the general group, or "?". */
const char *ref_enum_name(GLenum value);

#ifndef GL_ETC1_RGB8_OES
#define GL_ETC1_RGB8_OES 0x8D64
#endif

/* OES_compressed_paletted_texture, for headers without it. */
#ifndef GL_PALETTE4_RGB8_OES
#define GL_PALETTE4_RGB8_OES 0x8B90
#define GL_PALETTE4_RGBA8_OES 0x8B91
#define GL_PALETTE4_R5_G6_B5_OES 0x8B92
#define GL_PALETTE4_RGBA4_OES 0x8B93
#define GL_PALETTE4_RGB5_A1_OES 0x8B94
#define GL_PALETTE8_RGB8_OES 0x8B95
#define GL_PALETTE8_RGBA8_OES 0x8B96
#define GL_PALETTE8_R5_G6_B5_OES 0x8B97
#define GL_PALETTE8_RGBA4_OES 0x8B98
#define GL_PALETTE8_RGB5_A1_OES 0x8B99
#endif

#endif
