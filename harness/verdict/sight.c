#include "harness/verdict/sight.h"

#include <stdio.h>

#include "harness/driver/arguments.h"
#include "harness/replay/alpha_view.h"
#include "harness/verdict/exact.h"
#include "harness/verdict/frame.h"
#include "harness/verdict/minimums.h"

enum {
    /* All that a checked image can show. */
    FULL_BITS = 8,
    /* RGBA4 is the coarsest format in common use. With 3 bits, either neighbour of a value is
     * legal over a seventh of the range; with 1 bit, every value is. */
    FEWEST_COLOR_BITS = 4,
    /* With fewer, a depth test or comparison may go either way for depths that an image tells
     * apart. */
    FEWEST_DEPTH_BITS = FULL_BITS,
};

static int fewer(int a, int b)
{
    return a < b ? a : b;
}

/* The precision of the data of an upload or copy. More than that need not be stored. */
static int given_bits(const struct ref_limits *limits, GLenum format_name, GLenum type_name,
                      int channel)
{
    const struct ref_pixel_format *format = ref_pixel_format(format_name);
    const struct ref_pixel_type *type = ref_pixel_type(type_name);
    if (!format || !type)
        return limits->color_bits[channel];
    int bits = FULL_BITS;
    /* A driver may choose by the type alone, and so give alpha the smallest field in any order. */
    for (int i = 0; i < type->field_count; i++)
        if ((int)format->elements[i] == channel || channel == REF_ALPHA)
            bits = fewer(bits, type->field_bits[i]);
    return bits;
}

static bool is_depth_format(GLenum internal_format)
{
    const struct ref_internal_format *format = ref_internal_format(internal_format);
    return format && format->base == GL_DEPTH_COMPONENT; /* renderbuffers have further ones */
}

static bool is_too_coarse(GLenum internal_format, int bits)
{
    return bits < (is_depth_format(internal_format) ? FEWEST_DEPTH_BITS : FEWEST_COLOR_BITS);
}

static void note_storage(struct storage_watch *watch, GLenum internal_format, int bits)
{
    if (watch->internal_format) {
        const bool blinded = is_too_coarse(watch->internal_format, watch->bits);
        const bool blinds = is_too_coarse(internal_format, bits);
        if (blinds == blinded ? bits >= watch->bits : blinded)
            return;
    }
    watch->internal_format = internal_format;
    watch->bits = bits;
}

static void query_and_note(void *user, GLenum internal_format, GLenum format, GLenum type,
                           struct ref_storage *storage)
{
    struct storage_watch *watch = user;
    const struct ref_config *reported = watch->reported;
    const struct ref_storage asked = *storage;
    reported->storage_query(reported->storage_user, internal_format, format, type, storage);
    for (int c = 0; c < 4; c++) {
        const int given = is_depth_format(internal_format)
                              ? FULL_BITS
                              : fewer(given_bits(&reported->limits, format, type, c), FULL_BITS);
        if (storage->bits[c] && storage->bits[c] < fewer(asked.bits[c], given))
            note_storage(watch, internal_format, storage->bits[c]);
    }
}

struct ref_config watch_storage(const struct ref_config *reported, struct storage_watch *watch)
{
    *watch = (struct storage_watch){.reported = reported};
    struct ref_config watched = *reported;
    if (reported->storage_query) {
        watched.storage_query = query_and_note;
        watched.storage_user = watch;
    }
    return watched;
}

/* Which of the reported figures can reach what a case observes. */
struct exposure {
    bool checks_image, reads_texels, copies, tests_depth, makes_depth_texture;
};

static bool makes_depth_texture(const struct ref_call *call)
{
    const int arg = ref_arg_named(call->op, "internal_format");
    return arg >= 0 && ref_internal_format(call->args[arg].u) && is_depth_format(call->args[arg].u);
}

static struct exposure exposure_of(const struct call_list *list)
{
    struct exposure exposure = {0};
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        exposure.checks_image |= ref_call_info(call->op)->call_class == REF_CLASS_CHECK;
        exposure.reads_texels |= call->op == REF_OP_GetTexImage;
        exposure.copies |= call_copies_framebuffer(call->op);
        exposure.tests_depth |= call->op == REF_OP_Enable && call->args[0].u == GL_DEPTH_TEST;
        exposure.makes_depth_texture |= makes_depth_texture(call);
    }
    return exposure;
}

static int fewest_color_bits(const struct ref_limits *limits)
{
    const int *bits = limits->color_bits;
    return fewer(bits[REF_RED], fewer(bits[REF_GREEN], bits[REF_BLUE]));
}

static bool has_ordinary_framebuffer(const struct ref_limits *limits)
{
    return fewest_color_bits(limits) >= FULL_BITS && limits->color_bits[REF_ALPHA] >= FULL_BITS &&
           limits->depth_bits >= FEWEST_DEPTH_BITS && limits->subpixel_bits >= LEAST_SUBPIXEL_BITS;
}

/* A case can magnify steps that are fine enough in themselves, by scales or a dot product. */
static bool loses_most_sharpness(const struct ref_config *reported, const struct call_list *list)
{
    struct ref_config config = *reported;
    config.judging = true;
    const double share = run_exact(&config, list, NULL).sharp_share;
    if (share >= 0.5)
        return false;
    config.storage_query = NULL;
    for (int c = 0; c < 4; c++)
        if (config.limits.color_bits[c])
            config.limits.color_bits[c] = FULL_BITS;
    return share < 0.5 * run_exact(&config, list, NULL).sharp_share;
}

/* False, with the figure that is to blame, if the case could pass whatever the driver did. */
static bool can_see(const struct storage_watch *watch, const struct call_list *list,
                    const struct exposure *exposure, struct error *reason)
{
    const struct ref_limits *limits = &watch->reported->limits;
    const int color_bits = fewest_color_bits(limits);
    const bool sees_framebuffer =
        exposure->checks_image || (exposure->copies && exposure->reads_texels);
    const bool sees_depth =
        exposure->tests_depth || (exposure->copies && exposure->makes_depth_texture);
    if (sees_framebuffer && color_bits < FEWEST_COLOR_BITS)
        return fail(reason, "a framebuffer with %d-bit colour", color_bits);
    if (sees_framebuffer && limits->subpixel_bits < LEAST_SUBPIXEL_BITS)
        return fail(reason, "%d sub-pixel bit%s", limits->subpixel_bits,
                    plural((size_t)limits->subpixel_bits));
    if (sees_framebuffer && sees_depth && limits->depth_bits &&
        limits->depth_bits < FEWEST_DEPTH_BITS)
        return fail(reason, "a %d-bit depth buffer", limits->depth_bits);
    if ((exposure->checks_image || exposure->reads_texels) && watch->internal_format &&
        is_too_coarse(watch->internal_format, watch->bits))
        return fail(reason, "%d-bit texture storage", watch->bits);
    /* A frame's shares tell that. */
    if (exposure->checks_image && !list_is_frame(list) &&
        (watch->internal_format || color_bits < FULL_BITS) &&
        loses_most_sharpness(watch->reported, list))
        return fail(reason, "%d-bit %s, whose steps this case magnifies",
                    watch->internal_format ? watch->bits : color_bits,
                    watch->internal_format ? "texture storage" : "colour");
    return true;
}

static void describe_storage(const struct storage_watch *watch, char *text, size_t size)
{
    /* The internal formats 1 to 4 have no names. */
    const GLenum format = watch->internal_format > 4
                              ? watch->internal_format
                              : ref_internal_format(watch->internal_format)->base;
    snprintf(text, size, "GL_%s with %d bit%s", ref_enum_name(format), watch->bits,
             plural((size_t)watch->bits));
}

struct sight sight_of(const struct storage_watch *watch, const struct call_list *list, bool failed)
{
    const struct ref_limits *limits = &watch->reported->limits;
    struct sight sight = {0};
    if (!watch->internal_format && has_ordinary_framebuffer(limits))
        return sight;
    const struct exposure exposure = exposure_of(list);
    struct error reason;
    if (!failed && !can_see(watch, list, &exposure, &reason))
        snprintf(sight.blindness, sizeof sight.blindness,
                 "too coarse to judge: the driver reports %.100s", reason.message);
    else
        sight.alpha_unseen = hides_alpha(limits) && checks_fragments(list);
    if (watch->internal_format)
        describe_storage(watch, sight.coarse_storage, sizeof sight.coarse_storage);
    return sight;
}

char *describe_reported_bits(const struct ref_limits *limits)
{
    const int *bits = limits->color_bits;
    return format_string("RGBA %d %d %d %d, depth %d, sub-pixel %d", bits[REF_RED], bits[REF_GREEN],
                         bits[REF_BLUE], bits[REF_ALPHA], limits->depth_bits,
                         limits->subpixel_bits);
}
