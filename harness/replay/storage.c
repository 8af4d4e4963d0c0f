#include "harness/replay/storage.h"

#include <string.h>

#include "harness/driver/checkup.h"

enum { PROBE_NAME = 1, PROBE_SIZE = 4 };

/* In the player's memory. */
struct trial_answers {
    GLint error, internal_format, compressed, bits[4];
};

static bool is_palette(struct upload_kind kind)
{
    return kind.format == GL_COLOR_TABLE;
}

static enum ref_op upload_of(struct upload_kind kind)
{
    if (kind.format == GL_TEXTURE_IMMUTABLE_FORMAT)
        return REF_OP_TexStorage2D;
    return is_palette(kind) ? REF_OP_ColorTableEXT
           : kind.format    ? REF_OP_TexImage2D
                            : REF_OP_CopyTexImage2D;
}

static enum ref_op query_of(struct upload_kind kind)
{
    return is_palette(kind) ? REF_OP_GetColorTableParameterivEXT : REF_OP_GetTexLevelParameteriv;
}

bool storage_can_be_asked(const struct driver *driver, struct upload_kind kind)
{
    const struct ref_internal_format *format = ref_internal_format(kind.internal_format);
    if (kind.format == GL_RENDERBUFFER)
        return driver->has_function[REF_OP_GetRenderbufferParameteriv];
    const GLenum names[] = {GL_TEXTURE_2D, kind.internal_format, kind.format, kind.type};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i] && lacking_enum(&driver->lacks, names[i]))
            return false;
    return format && !format->block_size && format->encoding != REF_PALETTED &&
           driver->has_function[query_of(kind)] && driver->has_function[upload_of(kind)] &&
           driver->has_function[REF_OP_BindTexture] && driver->has_function[REF_OP_DeleteTextures];
}

static GLenum size_name(GLenum base, int channel)
{
    if (base == GL_INTENSITY)
        return GL_TEXTURE_INTENSITY_SIZE;
    if (channel == REF_ALPHA)
        return GL_TEXTURE_ALPHA_SIZE;
    if (base == GL_DEPTH_COMPONENT)
        return GL_TEXTURE_DEPTH_SIZE;
    if (base == GL_COLOR_INDEX)
        return GL_TEXTURE_INDEX_SIZE_EXT;
    if (base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA)
        return GL_TEXTURE_LUMINANCE_SIZE;
    return GL_TEXTURE_RED_SIZE + (GLenum)channel;
}

/* The sizes of a compressed image only hint at its quality (6.1.3), so they are left out. So is a
 * size that cannot be true: the `queries` cases are there to report it. */
static void hear_storage(const struct question *question, const struct answer *answer)
{
    struct ref_storage *reported = &((struct storage_entry *)question->user)->reported;
    struct trial_answers answers;
    memcpy(&answers, answer->bytes, sizeof answers);
    *reported = (struct ref_storage){0};
    if (answers.error != GL_NO_ERROR)
        return;
    reported->internal_format = (GLenum)answers.internal_format;
    for (int channel = 0; channel < 4 && !answers.compressed; channel++)
        if (answers.bits[channel] > 0 && answers.bits[channel] <= 32)
            reported->bits[channel] = (uint8_t)answers.bits[channel];
}

static void ask_level(struct driver *driver, GLenum pname, player_address answers, size_t offset)
{
    driver_call(driver, REF_OP_GetTexLevelParameteriv, NUMBER(GL_TEXTURE_2D), NUMBER(0),
                NUMBER(pname), POINTER_TO(answers + (player_address)offset));
}

static void ask_size(struct driver *driver, struct upload_kind kind, int channel,
                     player_address answers)
{
    const GLenum pname = size_name(ref_internal_format(kind.internal_format)->base, channel);
    const size_t offset = offsetof(struct trial_answers, bits) + (size_t)channel * sizeof(GLint);
    if (is_palette(kind))
        driver_call(driver, REF_OP_GetColorTableParameterivEXT, NUMBER(GL_TEXTURE_2D),
                    NUMBER(GL_COLOR_TABLE_RED_SIZE + (pname - GL_TEXTURE_RED_SIZE)),
                    POINTER_TO(answers + (player_address)offset));
    else
        ask_level(driver, pname, answers, offset);
}

static void upload(struct driver *driver, struct upload_kind kind)
{
    static const GLfloat texels[PROBE_SIZE * PROBE_SIZE * 4];
    if (is_palette(kind))
        driver_call(driver, REF_OP_ColorTableEXT, NUMBER(GL_TEXTURE_2D),
                    NUMBER(kind.internal_format), NUMBER(PROBE_SIZE), NUMBER(GL_RGBA),
                    NUMBER(kind.type),
                    POINTER_TO(script_share(driver->script, texels, sizeof texels, 1)));
    else if (upload_of(kind) == REF_OP_TexStorage2D)
        driver_TexStorage2D(driver, GL_TEXTURE_2D, 1, kind.internal_format, PROBE_SIZE, PROBE_SIZE);
    else if (kind.format)
        driver_call(driver, REF_OP_TexImage2D, NUMBER(GL_TEXTURE_2D), NUMBER(0),
                    NUMBER(kind.internal_format), NUMBER(PROBE_SIZE), NUMBER(PROBE_SIZE), NUMBER(0),
                    NUMBER(kind.format), NUMBER(kind.type),
                    POINTER_TO(script_share(driver->script, texels, sizeof texels, 1)));
    else
        driver_CopyTexImage2D(driver, GL_TEXTURE_2D, 0, kind.internal_format, 0, 0, PROBE_SIZE,
                              PROBE_SIZE, 0);
}

/* The sizes from red to stencil. */
enum { RENDERBUFFER_SIZES = 6, DEPTH_SIZE = 4, STENCIL_SIZE = 5 };

static void hear_renderbuffer(const struct question *question, const struct answer *answer)
{
    struct ref_storage *reported = &((struct storage_entry *)question->user)->reported;
    GLint sizes[RENDERBUFFER_SIZES];
    memcpy(sizes, answer->bytes, sizeof sizes);
    *reported = (struct ref_storage){0};
    for (int channel = 0; channel < 4; channel++) {
        const int other = channel == REF_ALPHA ? STENCIL_SIZE : DEPTH_SIZE;
        const GLint bits = sizes[channel] ? sizes[channel] : sizes[other];
        reported->bits[channel] = bits > 0 && bits <= 32 ? (uint8_t)bits : 0;
    }
}

static void ask_renderbuffer(struct driver *driver, struct storage_entry *entry)
{
    const uint32_t size = RENDERBUFFER_SIZES * sizeof(GLint);
    const player_address sizes = script_reserve(driver->script, size);
    const struct operand target = NUMBER(GL_RENDERBUFFER),
                         name = POINTER_TO(REGISTER(renderbuffer));
    script_add(driver->script, PLAYER_FILL, sizes, size, 0);
    driver_call(driver, REF_OP_GenRenderbuffers, NUMBER(1), name);
    driver_call(driver, REF_OP_BindRenderbuffer, target, STORED_AT(REGISTER(renderbuffer)));
    driver_call(driver, REF_OP_RenderbufferStorage, target, NUMBER(entry->kind.internal_format),
                NUMBER(PROBE_SIZE), NUMBER(PROBE_SIZE));
    for (uint32_t i = 0; i < RENDERBUFFER_SIZES; i++)
        driver_call(driver, REF_OP_GetRenderbufferParameteriv, target,
                    NUMBER(GL_RENDERBUFFER_RED_SIZE + i), POINTER_TO(sizes + 4 * i));
    script_ask(
        driver->script, sizes,
        (struct question){hear_renderbuffer, entry, .size = size, .element_size = sizeof(GLint)});
    driver_call(driver, REF_OP_DeleteRenderbuffers, NUMBER(1), name);
    check_up(driver);
}

void ask_storage(struct driver *driver, struct storage_entry *entry)
{
    if (entry->kind.format == GL_RENDERBUFFER) {
        ask_renderbuffer(driver, entry);
        return;
    }
    const struct upload_kind kind = entry->kind;
    const struct ref_internal_format *format = ref_internal_format(kind.internal_format);
    const player_address answers = script_reserve(driver->script, sizeof(struct trial_answers));
    script_add(driver->script, PLAYER_FILL, answers, sizeof(struct trial_answers), 0);

    driver_BindTexture(driver, GL_TEXTURE_2D, PROBE_NAME);
    upload(driver, kind);
    script_call(driver->script, REF_OP_GetError, NULL, 0);
    script_add(driver->script, PLAYER_KEEP, answers);

    if (!is_palette(kind))
        ask_level(driver, GL_TEXTURE_INTERNAL_FORMAT, answers,
                  offsetof(struct trial_answers, internal_format));
    if (!is_palette(kind) && ref_has_feature(driver->limits.offers, REF_FEATURE_COMPRESSION))
        ask_level(driver, GL_TEXTURE_COMPRESSED, answers,
                  offsetof(struct trial_answers, compressed));
    for (int channel = 0; channel < 4; channel++)
        if (format->bits[channel])
            ask_size(driver, kind, channel, answers);
    script_ask(driver->script, answers,
               (struct question){hear_storage, entry, .size = sizeof(struct trial_answers),
                                 .element_size = sizeof(GLint)});

    driver_BindTexture(driver, GL_TEXTURE_2D, 0);
    driver_DeleteTextures(driver, 1, &(GLuint){PROBE_NAME});
    check_up(driver);
}
