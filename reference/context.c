/* Creating a context in GL's initial state, and taking it apart. */
#include "reference/context.h"

#include <stdlib.h>
#include <string.h>

#include "reference/attributes.h"
#include "reference/framebuffer/objects.h"
#include "reference/lists.h"
#include "reference/names.h"
#include "reference/pixels/transfer.h"
#include "reference/raster/framebuffer.h"
#include "reference/texture/objects.h"
#include "reference/texture/palette.h"
#include "reference/variables.h"
#include "reference/vertex/buffers.h"
#include "reference/vertex/stage.h"

struct ref_config ref_default_config(int width, int height)
{
    return (struct ref_config){
        .width = width,
        .height = height,
        .limits =
            {
                .version = 21,
                .offers = ref_all_features(),
                .max_texture_size = 16384,
                .max_3d_texture_size = 2048,
                .max_cube_map_size = 16384,
                .max_units = REF_MAX_UNITS,
                .max_texture_stack_depth = 10,
                .max_attrib_stack_depth = 16,
                .max_pixel_map_size = 256,
                .max_lod_bias = 16,
                .max_anisotropy = 16,
                .min_point_size = 1,
                .max_point_size = 255,
                .min_sprite_size = 1,
                .max_sprite_size = 255,
                .max_line_width = 255,
                .subpixel_bits = 8,
                .color_bits = {8, 8, 8, 8},
                .depth_bits = 24,
                .stencil_bits = 8,
                .max_rectangle_size = 16384,
                .max_renderbuffer_size = 16384,
                .max_clip_planes = 6,
            },
        .precision =
            {
                .subtexel_bits = 6,
                .coordinate_bits = 18,
                .lod_error = 0.1f,
                .nearest_error = 1,
                .linear_error = 2,
                .color_error = 0.5f,
                .lighting_error = 1.5f,
                .decoder_error = 2,
                .compressor_error = 24,
                .s3tc_weight_error = 0.03f,
                .fog_error = 2,
                .blend_error = 0.5f,
            },
    };
}

static struct ref_context *create(const struct ref_config *config, bool state_only)
{
    struct ref_context *context = allocate_context(config);
    context->state_only = state_only;
    if (state_only) {
        context->config.width = context->config.height = 0;
        context->config.judging = false;
    }
    context->coordinate_error = ref_exp2(-config->precision.coordinate_bits);
    context->weight_error = ref_exp2(-config->precision.subtexel_bits);
    init_vertex_stage(context);
    init_transfer(context);
    init_textures(context);
    init_framebuffer(context);
    return context;
}

struct ref_context *ref_create(const struct ref_config *config)
{
    if (config->width < 1 || config->width > REF_MAX_IMAGE_SIZE || config->height < 1 ||
        config->height > REF_MAX_IMAGE_SIZE || !ref_vectors_available(config->vectors))
        return NULL;
    return create(config, false);
}

struct ref_context *ref_create_state_only(const struct ref_config *config)
{
    return create(config, true);
}

void ref_destroy(struct ref_context *context)
{
    if (!context)
        return;
    free_framebuffer_objects(context);
    free_framebuffer(context);
    free_vertex_stage(context);
    free_textures(context);
    free_palettes(context);
    free_transfer(context);
    free_buffers(context);
    free_lists(context);
    free_names(context);
    free_attribute_stacks(context);
    free(context);
}

static void *or_abort(void *memory)
{
    if (!memory)
        abort();
    return memory;
}

void *allocate(size_t count, size_t size)
{
    /* glibc keeps freed blocks up to this size at hand, but its calloc() does not look there. */
    enum { SMALL_BYTES = 1032 };
    if (size && size <= SMALL_BYTES && count <= SMALL_BYTES && count * size <= SMALL_BYTES)
        return memset(reallocate(NULL, count, size), 0, count * size);
    return or_abort(calloc(count ? count : 1, size ? size : 1));
}

void *reallocate(void *memory, size_t count, size_t size)
{
    return or_abort(reallocarray(memory, count ? count : 1, size));
}

void *duplicate(const void *memory, size_t size)
{
    return memory ? memcpy(reallocate(NULL, size, 1), memory, size) : NULL;
}
