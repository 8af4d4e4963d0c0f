#include "reference/texture/blocks.h"

#include "reference/texture/etc1.h"
#include "reference/texture/image.h"
#include "reference/texture/ramp.h"
#include "reference/texture/s3tc.h"

/* Wide enough for any value, signed ones too. */
static const float any_error = 2;

/* An sRGB block decodes as a linear one does (EXT_texture_sRGB, issue 10). */
static GLenum linear_name(const struct ref_internal_format *format)
{
    return format->srgb
               ? GL_COMPRESSED_RGB_S3TC_DXT1_EXT + (format->name - GL_COMPRESSED_SRGB_S3TC_DXT1_EXT)
               : format->name;
}

bool is_punched_through(GLenum format)
{
    return IS_ONE_OF(format, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
                     GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT);
}

/* RGTC and LATC have a ramp for each component: red or luminance, then green or alpha. */
static int ramp_count(const struct ref_internal_format *format)
{
    return format->block_size / RAMP_SIZE;
}

static int ramp_channel(const struct ref_internal_format *format, int ramp)
{
    return ramp == 0 ? REF_RED : format->base == GL_RG ? REF_GREEN : REF_ALPHA;
}

struct block_texels decode_block(const struct ref_internal_format *format, const uint8_t *block)
{
    if (format->encoding == REF_S3TC)
        return s3tc_decode(linear_name(format), block);
    if (format->encoding == REF_ETC1)
        return etc1_decode(block);
    struct block_texels texels = {0};
    for (int i = 0; i < 16; i++) {
        for (int ramp = 0; ramp < ramp_count(format); ramp++)
            texels.rgba[i][ramp_channel(format, ramp)] =
                ramp_value(block + ramp * RAMP_SIZE, format->is_signed, i);
        select_components(format->base, texels.rgba[i], texels.rgba[i]);
    }
    return texels;
}

struct block_texels decode_block_as_chosen(const struct ref_context *context,
                                           const struct ref_internal_format *format,
                                           const uint8_t *block)
{
    return format->encoding == REF_S3TC && context->config.choices.nvidia_s3tc
               ? s3tc_decode_as_nvidia(linear_name(format), block)
               : decode_block(format, block);
}

static struct block_texels s3tc_errors(const struct ref_precision *precision, GLenum format,
                                       const uint8_t *block)
{
    const struct block_texels spans = s3tc_mixed_spans(format, block);
    struct block_texels errors = {0};
    /* Only DXT5 interpolates alpha. */
    for (int i = 0; i < 16; i++)
        for (int c = 0; c < (format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT ? 4 : 3); c++)
            errors.rgba[i][c] =
                precision->decoder_error * STEP + precision->s3tc_weight_error * spans.rgba[i][c];
    return errors;
}

static float ramp_error(const struct ref_precision *precision, const uint8_t *ramp, bool is_signed,
                        int texel)
{
    if (is_signed && !signed_ramp_is_defined(ramp))
        return any_error;
    const float step = is_signed ? 1.0f / 127 : STEP;
    return precision->decoder_error * step +
           precision->s3tc_weight_error * ramp_mixed_span(ramp, is_signed, texel);
}

struct block_texels decoder_errors(const struct ref_precision *precision,
                                   const struct ref_internal_format *format, const uint8_t *block)
{
    if (format->encoding == REF_S3TC)
        return s3tc_errors(precision, linear_name(format), block);
    struct block_texels errors = {0};
    for (int i = 0; i < 16; i++) {
        float *error = errors.rgba[i];
        /* ETC1 is defined on bytes, and leaves a decoder no freedom. */
        if (format->encoding == REF_ETC1)
            error[0] = error[1] = error[2] = etc1_is_defined(block) ? 0 : any_error;
        for (int ramp = 0; format->encoding == REF_RGTC && ramp < ramp_count(format); ramp++)
            error[ramp_channel(format, ramp)] =
                ramp_error(precision, block + ramp * RAMP_SIZE, format->is_signed, i);
        if (IS_ONE_OF(format->base, GL_LUMINANCE, GL_LUMINANCE_ALPHA))
            error[1] = error[2] = error[0];
    }
    return errors;
}

void encode_block(const struct ref_internal_format *format, const struct block_texels *texels,
                  uint8_t *block)
{
    if (format->encoding == REF_S3TC)
        s3tc_encode(linear_name(format), texels, block);
    for (int ramp = 0; format->encoding == REF_RGTC && ramp < ramp_count(format); ramp++)
        ramp_encode(texels, ramp_channel(format, ramp), format->is_signed,
                    block + ramp * RAMP_SIZE);
}
