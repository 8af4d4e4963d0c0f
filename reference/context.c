/* Creating a context in GL's initial state, and taking it apart. */
#include "reference/context.h"

#include <stdlib.h>
#include <string.h>

#include "reference/attributes.h"
#include "reference/lists.h"
#include "reference/pixels/transfer.h"
#include "reference/raster/framebuffer.h"
#include "reference/texture/environment.h"
#include "reference/texture/objects.h"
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
                .features = REF_FEATURE_BIT(REF_FEATURE_COUNT) - 1,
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
            },
    };
}

static void init_state(struct ref_context *context)
{
    struct server_state *state = &context->state;
    state->enables = 1U << CAP_DITHER;
    state->viewport[2] = context->config.width;
    state->viewport[3] = context->config.height;
    state->point = (struct point_state){.size = 1,
                                        .max_size = context->config.limits.max_point_size,
                                        .fade_threshold = 1,
                                        .attenuation = {1, 0, 0},
                                        .origin = GL_UPPER_LEFT};
    state->line_width = 1;
    state->cull_face = GL_BACK;
    state->front_face = GL_CCW;
    state->depth_function = GL_LESS;
    for (int i = 0; i < HINT_COUNT; i++)
        state->hints[i] = GL_DONT_CARE;
    for (int i = 0; i < REF_MAX_UNITS; i++)
        state->units[i].environment = initial_environment();
    context->client.pack.modes.alignment = context->client.unpack.modes.alignment = 4;
}

struct ref_context *ref_create(const struct ref_config *config)
{
    if (config->width < 1 || config->width > REF_MAX_IMAGE_SIZE || config->height < 1 ||
        config->height > REF_MAX_IMAGE_SIZE || !ref_vectors_available(config->vectors))
        return NULL;
    struct ref_context *context = allocate(1, sizeof *context);
    context->config = *config;
    context->coordinate_error = ref_exp2(-config->precision.coordinate_bits);
    context->weight_error = ref_exp2(-config->precision.subtexel_bits);
    init_state(context);
    init_vertex_stage(context);
    init_transfer(context);
    init_textures(context);
    init_framebuffer(context);
    return context;
}

void ref_destroy(struct ref_context *context)
{
    if (!context)
        return;
    free_framebuffer(context);
    free_vertex_stage(context);
    free_textures(context);
    free_transfer(context);
    free_buffers(context);
    free_lists(context);
    free_attribute_stacks(context);
    free(context->srgb_table);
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
