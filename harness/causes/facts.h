/* A fact is one short statement about a case, such as "WRAP_S = CLAMP", packed into a number. */
#ifndef HARNESS_CAUSES_FACTS_H
#define HARNESS_CAUSES_FACTS_H

#include "reference/state_table.h"

/* Of facts that fit the failures equally well, a cause names the one whose kind comes first. */
enum fact_kind {
    FACT_SETTING,       /* subject: its name; detail: enum setting_scope; value: a whole number */
    FACT_ARGUMENT,      /* subject: enum argument; value */
    FACT_SETTING_MOVED, /* it is not at its initial value; subject and detail as above */
    FACT_TRAIT,         /* subject: enum trait */
    FACT_CHANGED,       /* since the draw before; subject: a setting's name */
    FACT_UNLIKE_UNIT_0, /* subject: a setting's name; detail: enum setting_scope */
    FACT_QUERY,         /* subject: the op; value: the parameter name, or 0 */
    FACT_CHECKED,       /* the last call before a GetError; subject: the op; value: its main enum */
    FACT_CALL_BETWEEN,  /* since the draw before; subject: the op; value: its main enum, or 0 */
    FACT_CALL,          /* anywhere earlier; subject: the op; value: its main enum, or 0 */
    FACT_SETTING_UNSET, /* subject: its name */
    FACT_LISTED,        /* run by a display list; subject: the op; value: its main enum, or 0 */
};

enum setting_scope {
    SCOPE_PLAIN,
    SCOPE_UNIT, /* where an object and a unit have settings of one name */
    SCOPE_S,
    SCOPE_T,
    SCOPE_R,
    SCOPE_Q,
};

/* A(name, text before the value, whether the value is an enum) */
// clang-format off
#define FACT_ARGUMENTS(A) \
    A(BORDER, "border = ", false) \
    A(TARGET, "target ", true) \
    A(INTERNAL_FORMAT, "internal format ", true) \
    A(BASE_FORMAT, "base format ", true) \
    A(FORMAT, "client format ", true) \
    A(TYPE, "client type ", true) \
    A(READ_FORMAT, "read-back format ", true) \
    A(READ_TYPE, "read-back type ", true) \
    A(UPLOAD_TARGET, "an upload to ", true) \
    A(LEVEL, "level ", false) \
    A(UNIT, "unit ", false) \
    A(UNIT_COUNT, "enabled units = ", false) \
    A(ARRAY_TYPE, "coordinate array type ", true) \
    A(ARRAY_SIZE, "coordinate array size ", false) \
    A(LIST_NAME_TYPE, "CallLists of type ", true) \
    A(ATTACHED_FACE, "an attached face ", true) \
    A(PRIMITIVE, "primitive ", true) \
    A(PUSHED, "PushAttrib of ", true)

#define FACT_TRAITS(T) \
    T(MIN_MIPMAPS, "a mipmap min filter") \
    T(MIN_TWO_LEVELS, "a min filter that blends two levels") \
    T(MIN_ONE_LEVEL, "a min filter that picks one level") \
    T(MIN_LINEAR, "a linear min filter") \
    T(MIN_NEAREST, "a nearest min filter") \
    T(ANY_LINEAR, "a linear filter") \
    T(MIXED_FILTERS, "one nearest and one linear filter") \
    T(WRAP_REPEAT, "a wrap mode of REPEAT") \
    T(WRAP_CLAMP, "a wrap mode of CLAMP") \
    T(WRAP_EDGE, "a wrap mode of CLAMP_TO_EDGE") \
    T(WRAP_BORDER, "a wrap mode of CLAMP_TO_BORDER") \
    T(WRAP_MIRRORED, "a wrap mode of MIRRORED_REPEAT") \
    T(WRAP_MIRROR_CLAMP, "a wrap mode that mirrors once") \
    T(SWIZZLED, "a swizzle") \
    T(UNLIKE_WRAPS, "wrap modes that differ between axes") \
    T(UNLIKE_SCALES, "RGB_SCALE unlike ALPHA_SCALE") \
    T(INCOMPLETE, "an incomplete texture") \
    T(DEFAULT_TEXTURE, "the default texture") \
    T(SEVERAL_TARGETS, "several targets enabled") \
    T(HIGHER_UNIT, "a unit above 0") \
    T(UPLOAD_ON_HIGHER_UNIT, "an upload on a unit above 0") \
    T(SEVERAL_UNITS, "several units") \
    T(UNIT_GAP, "a disabled unit below") \
    T(TEXTURE_MATRIX, "a texture matrix") \
    T(TEXGEN, "coordinate generation") \
    T(Q_COORDINATE, "a q coordinate") \
    T(NPOT, "a size that is no power of two") \
    T(OBLONG, "an oblong image") \
    T(THIN, "an image one texel across") \
    T(LARGE, "an image over 64 texels across") \
    T(EMPTY, "an empty image") \
    T(SRGB, "an sRGB format") \
    T(S3TC, "an S3TC format") \
    T(RGTC, "an RGTC or LATC format") \
    T(SIGNED_FORMAT, "a signed format") \
    T(INDEXED, "a texture of indices") \
    T(GENERIC_COMPRESSED, "a generic compressed format") \
    T(PALETTED, "a paletted format") \
    T(PACKED_TYPE, "a packed client type") \
    T(SIGNED_TYPE, "a signed client type") \
    T(WIDE_TYPE, "a client type of several bytes") \
    T(PACKED_READ_TYPE, "a packed read-back type") \
    T(SIGNED_READ_TYPE, "a signed read-back type") \
    T(WIDE_READ_TYPE, "a read-back type of several bytes") \
    T(NULL_IMAGE, "a NULL image") \
    T(HIGHER_LEVEL, "a level above 0") \
    T(ATTACHED_LEVEL, "an attached level above 0") \
    T(ATTACHED_LAYER, "an attached layer above 0") \
    T(PROXY, "a proxy target") \
    T(UPLOAD, "TexImage") \
    T(SUB_IMAGE, "TexSubImage") \
    T(COPY, "CopyTexImage") \
    T(COPY_SUB_IMAGE, "CopyTexSubImage") \
    T(ANY_COPY, "a copy from the framebuffer") \
    T(ANY_SUB_IMAGE, "a sub-image") \
    T(RESPECIFIED, "a re-specified image") \
    T(X_OFFSET, "x offset above 0") \
    T(Y_OFFSET, "y offset above 0") \
    T(Z_OFFSET, "z offset above 0") \
    T(NEGATIVE_OFFSET, "a negative offset") \
    T(SCALE_OR_BIAS, "pixel transfer scale or bias") \
    T(POINTS, "points") \
    T(LINES, "lines") \
    T(POLYGONS, "polygons") \
    T(PIXEL_RECTANGLE, "a bitmap or pixel rectangle") \
    T(DRAW_IN_LIST, "a draw from a display list") \
    T(NO_TEXTURE, "texturing off") \
    T(LATER_DRAW, "a draw after the first") \
    T(IMAGE, "an image check")

#define FACT_ARGUMENT_ID(name, ...) ARGUMENT_##name,
enum argument { FACT_ARGUMENTS(FACT_ARGUMENT_ID) };
#define FACT_TRAIT_ID(name, text) TRAIT_##name,
enum trait { FACT_TRAITS(FACT_TRAIT_ID) };
// clang-format on

/* Never 0. Facts sort by kind. */
typedef uint64_t fact;

static inline fact make_fact(enum fact_kind kind, unsigned subject, unsigned detail, GLuint value)
{
    return (fact)(kind + 1) << 56 | (fact)(subject & 0xFFFF) << 40 | (fact)detail << 32 | value;
}

/* How well it reads as a cause: 0 is best. An initial value, for one, says little. */
int fact_rank(fact statement);

/* Whether it more often marks a case's generator than a bug: a call that was merely made, or state
 * that no draw reads. */
bool fact_is_incidental(fact statement);
/* Whether it says which answer was wrong, and then how exactly: 0 if not, 2 with the parameter. */
int fact_names_symptom(fact statement);

/* Whether both are about the client type, the client format or the internal format. Such a pair is
 * true of a texture with two uploads, and reads as a contradiction. */
bool facts_clash(fact first, fact second);
/* The name of the parameter or capability that it is about, also in a call or a query. Else 0. */
GLenum fact_parameter(fact statement);
/* The state whose value it is about, or NULL. */
const struct ref_state *fact_setting(fact statement);

/* "A with B and C". It sorts the facts. The caller frees the text. */
char *facts_describe(fact *facts, size_t count);

/* Facts, none of them twice if all came through fact_list_add_new(). It owns its items. */
struct fact_list {
    fact *items;
    size_t count, capacity;
};

bool fact_list_has(const struct fact_list *list, fact statement);
void fact_list_add(struct fact_list *list, fact statement);
void fact_list_add_new(struct fact_list *list, fact statement);
void fact_list_add_all(struct fact_list *list, const struct fact_list *more);
void fact_list_clear(struct fact_list *list);

#endif
