#include "harness/tests/quick/cost.h"

#include "cases/kit/probes.h"
#include "harness/replay/usage.h"
#include "harness/rewrite/rewrite.h"
#include "harness/tests/quick/keys.h"

enum { LAST_LEVEL = 14 }; /* of llvmpipe's largest texture */

struct estimate {
    const struct call_list *list;
    struct work work;
    GLenum attached_format; /* of the last image, which is taken for a render target's */
};

static void need_shader(struct work *work, enum shader_kind kind, uint64_t key)
{
    key = key_with(key, kind);
    for (size_t i = 0; i < work->shader_count; i++)
        if (work->shaders[i].key == key)
            return;
    work->shaders =
        make_room(work->shaders, work->shader_count, &work->shader_capacity, sizeof *work->shaders);
    work->shaders[work->shader_count++] = (struct shader){kind, key};
}

/* Formats that a driver is likely to store alike have one key. */
static uint64_t storage_key(GLenum internal_format)
{
    const struct ref_internal_format *format = ref_internal_format(internal_format);
    if (!format)
        return 0;
    if (format->block_size)
        return format->name;
    const int bits = format->bits[0] ? format->bits[0] : format->bits[3];
    const bool is_packed = format->base == GL_RGB || format->base == GL_RGBA;
    const int stored_bits = bits > 8 || (is_packed && bits < 8) ? bits : 8;
    return key_with(key_with(format->base, (uint64_t)stored_bits),
                    2 * format->encoding + format->srgb);
}

static bool is_encoded(GLenum internal_format)
{
    const struct ref_internal_format *format = ref_internal_format(internal_format);
    return format && format->encoding != REF_PLAIN;
}

/* The names end with 0. */
static uint64_t with_states(uint64_t key, const struct ref_context *state, const GLenum *names)
{
    for (; *names; names++) {
        const struct ref_value value =
            ref_state_value(state, state_row(*names, REF_SCOPE_CONTEXT), 0, 0);
        for (int i = 0; i < 4; i++)
            key = key_with(key, (uint64_t)(int64_t)value.at[i]);
    }
    return key;
}

/* The same, but the others count only if the first, a capability, is enabled. */
static uint64_t with_stage(uint64_t key, const struct ref_context *state, const GLenum *names)
{
    return state_enabled(state, names[0]) ? with_states(key, state, names) : key_with(key, 0);
}

static uint64_t with_combiner(uint64_t key, const struct ref_context *state, int unit, bool alpha)
{
    const GLenum function = unit_enum(state, unit, alpha ? GL_COMBINE_ALPHA : GL_COMBINE_RGB);
    const GLenum mode = unit_enum(state, unit, GL_TEXTURE_ENV_MODE);
    key = key_with(key, function);
    key = key_with(key, unit_enum(state, unit, alpha ? GL_ALPHA_SCALE : GL_RGB_SCALE));
    for (GLenum i = 0; i < (GLenum)ref_combiner_arguments(mode, function); i++) {
        key = key_with(key, unit_enum(state, unit, (alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + i));
        key = key_with(key,
                       unit_enum(state, unit, (alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + i));
    }
    return key;
}

static uint64_t with_environment(uint64_t key, const struct ref_texture *texture)
{
    const struct ref_internal_format *format =
        ref_internal_format(texture_base_image(texture).internal_format);
    const GLenum mode = unit_enum(texture->context, texture->unit, GL_TEXTURE_ENV_MODE);
    key = key_with(key_with(key_with(key, (uint64_t)texture->unit), texture->target), mode);
    key = key_with(key, texture_enum(texture, GL_TEXTURE_COMPARE_MODE));
    if (mode == GL_COMBINE || mode == GL_COMBINE4_NV)
        return with_combiner(with_combiner(key, texture->context, texture->unit, false),
                             texture->context, texture->unit, true);
    const GLenum base = format ? format->base : 0;
    const bool has_alpha = base == GL_RGBA || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY;
    return key_with(key, base == GL_ALPHA ? 2 : has_alpha);
}

/* Which of an image's sizes are powers of two. */
static uint64_t with_shape(uint64_t key, const struct ref_image *image)
{
    for (int axis = 0; axis < 3; axis++) {
        const int inner = image->size[axis] > 1 ? image->size[axis] - 2 * image->border : 1;
        key = key_with(key, (inner & (inner - 1)) != 0);
    }
    return key;
}

static uint64_t with_sampler(uint64_t key, const struct ref_texture *texture)
{
    static const GLenum names[] = {
        GL_TEXTURE_WRAP_S,     GL_TEXTURE_WRAP_T,     GL_TEXTURE_WRAP_R,
        GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER, GL_TEXTURE_COMPARE_FUNC,
        GL_DEPTH_TEXTURE_MODE, GL_TEXTURE_SWIZZLE_R,  GL_TEXTURE_SWIZZLE_G,
        GL_TEXTURE_SWIZZLE_B,  GL_TEXTURE_SWIZZLE_A};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        key = key_with(key, texture_enum(texture, names[i]));
    const struct ref_image image = texture_base_image(texture);
    key = key_with(key, storage_key(image.internal_format));
    key = with_shape(key, &image);
    const double bias = texture_number(texture, GL_TEXTURE_LOD_BIAS) +
                        unit_number(texture->context, texture->unit, GL_TEXTURE_LOD_BIAS);
    const double least = texture_number(texture, GL_TEXTURE_MIN_LOD);
    const double most = texture_number(texture, GL_TEXTURE_MAX_LOD);
    const bool switches[] = {
        bias != 0,
        least > 0,
        most<LAST_LEVEL, most <= 0, least == most,
             texture_number(texture, GL_TEXTURE_MAX_ANISOTROPY_EXT)> 1,
        texture_image(texture, 1).internal_format != 0,
        unit_enum(texture->context, texture->unit, GL_COORD_REPLACE),
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        key = key_with(key, switches[i]);
    return key;
}

static uint64_t with_operations(uint64_t key, const struct ref_context *state)
{
    static const GLenum stages[][9] = {
        {GL_ALPHA_TEST, GL_ALPHA_TEST_FUNC},
        {GL_DEPTH_TEST, GL_DEPTH_FUNC, GL_DEPTH_WRITEMASK},
        {GL_STENCIL_TEST, GL_STENCIL_FUNC, GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL,
         GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_VALUE_MASK, GL_STENCIL_WRITEMASK},
        {GL_BLEND, GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA,
         GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA},
        {GL_COLOR_LOGIC_OP, GL_LOGIC_OP_MODE},
    };
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        key = with_stage(key, state, stages[i]);
    return with_states(
        key, state,
        (const GLenum[]){GL_COLOR_WRITEMASK, GL_SHADE_MODEL, GL_TEXTURE_CUBE_MAP_SEAMLESS, 0});
}

static uint64_t with_coordinates(uint64_t key, const struct ref_context *state, int unit)
{
    key = key_with(key_with(key, (uint64_t)unit), has_texture_matrix(state, unit));
    for (GLenum i = 0; i < 4; i++) {
        const struct ref_state *mode = ref_state_named(GL_TEXTURE_GEN_MODE, GL_S + i);
        const bool is_generated = unit_enum(state, unit, GL_TEXTURE_GEN_S + i);
        key = key_with(key, is_generated ? (GLenum)ref_state_value(state, mode, unit, 0).at[0] : 0);
    }
    return key;
}

/* Which attributes change from vertex to vertex, and their sizes and types. */
struct inputs {
    uint64_t attributes, layout;
};

static struct inputs inputs_after_begin(const struct call_list *list, const struct step *begin)
{
    int sizes[REF_FAMILY_COUNT] = {0};
    for (size_t i = begin->index;
         !begin->from_list && i < list->count && list->calls[i].op != REF_OP_End; i++) {
        const struct ref_call_info *info = ref_call_info(list->calls[i].op);
        if (info->call_class == REF_CLASS_VERTEX)
            sizes[ref_call_family(list->calls[i].op)] =
                info->count > 0 ? info->count : info->arg_count;
    }
    struct inputs inputs = {.layout = begin->from_list};
    for (size_t family = 0; family < COUNT_OF(sizes); family++)
        if (sizes[family])
            inputs = (struct inputs){key_with(inputs.attributes, family),
                                     key_with(inputs.layout, (uint64_t)sizes[family])};
    return inputs;
}

static struct inputs inputs_of_arrays(const struct ref_context *state)
{
    enum { LARGEST_SIZE = 4 }; /* a larger number is a stride */
    struct inputs inputs = {0};
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        if (!(row->client_groups & GL_CLIENT_VERTEX_ARRAY_BIT) || row->type == REF_VALUE_NONE ||
            ref_is_initial(state, row, 0, 0))
            continue;
        const GLenum value = (GLenum)ref_state_value(state, row, 0, 0).at[0];
        if (row->type == REF_VALUE_BOOLEAN)
            inputs.attributes = key_with(inputs.attributes, row->name);
        else if (row->type == REF_VALUE_ENUM || value <= LARGEST_SIZE)
            inputs.layout = key_with(inputs.layout, value);
    }
    return inputs;
}

/* An incomplete texture disables its unit. */
static bool next_sampled_texture(const struct step *draw, struct ref_texture *texture)
{
    while (next_drawn_texture(draw, texture))
        if (texture->complete)
            return true;
    return false;
}

static void estimate_vertices(struct work *work, const struct step *draw, struct inputs inputs)
{
    static const GLenum fog[] = {GL_FOG, GL_FOG_COORD_SRC, 0};
    static const GLenum lighting[] = {GL_LIGHTING,
                                      GL_LIGHT0,
                                      GL_LIGHT1,
                                      GL_COLOR_MATERIAL,
                                      GL_LIGHT_MODEL_TWO_SIDE,
                                      GL_LIGHT_MODEL_LOCAL_VIEWER,
                                      GL_LIGHT_MODEL_COLOR_CONTROL,
                                      0};
    static const GLenum normals[] = {GL_NORMALIZE, GL_RESCALE_NORMAL, 0};
    static const GLenum clipping[] = {GL_CLIP_PLANE0, GL_CLIP_PLANE1, 0};
    const struct ref_context *state = draw->state;
    uint64_t program = with_stage(with_stage(inputs.attributes, state, fog), state, lighting);
    program = with_states(program, state, normals);
    for (struct ref_texture texture = {0}; next_sampled_texture(draw, &texture);)
        program = with_coordinates(program, state, texture.unit);
    need_shader(work, VERTEX_PROGRAM, program);
    need_shader(work, VERTEX_VARIANT,
                with_states(key_with(program, inputs.layout), state, clipping));
}

static void estimate_fragments(struct estimate *estimate, const struct step *draw,
                               struct inputs inputs)
{
    static const GLenum fog[] = {GL_FOG, GL_FOG_MODE, 0};
    static const GLenum color_sum[] = {GL_COLOR_SUM, GL_LIGHT_MODEL_COLOR_CONTROL, 0};
    const struct ref_context *state = draw->state;
    uint64_t program = with_states(with_stage(inputs.attributes, state, fog), state, color_sum);
    uint64_t variant = with_operations(0, state);
    for (struct ref_texture texture = {0}; next_sampled_texture(draw, &texture);) {
        program = with_environment(program, &texture);
        variant = with_sampler(variant, &texture);
    }
    const enum ref_family family = ref_call_family(draw->call->op);
    if (family == REF_FAMILY_bitmap || family == REF_FAMILY_draw_pixels)
        variant = key_with(variant, family);
    if (state_enum(state, GL_FRAMEBUFFER_BINDING))
        variant = key_with(variant, storage_key(estimate->attached_format));
    variant = key_with(variant, program);
    need_shader(&estimate->work, FRAGMENT_PROGRAM, program);
    need_shader(&estimate->work, FRAGMENT_VARIANT, variant);
    for (struct ref_texture texture = {0}; next_sampled_texture(draw, &texture);) {
        const bool has_levels = is_mipmap_filter(texture_enum(&texture, GL_TEXTURE_MIN_FILTER));
        need_shader(&estimate->work, has_levels ? MIPMAP_SAMPLER : SAMPLER,
                    key_with(variant, (uint64_t)texture.unit));
    }
}

static void estimate_draw(struct estimate *estimate, const struct step *draw)
{
    const struct inputs inputs = draw->call->op == REF_OP_Begin
                                     ? inputs_after_begin(estimate->list, draw)
                                     : inputs_of_arrays(draw->state);
    estimate->work.chores[CHORE_DRAW]++;
    estimate_vertices(&estimate->work, draw, inputs);
    estimate_fragments(estimate, draw, inputs);
}

static bool generates_levels(const struct ref_call *call, const struct ref_texture *texture)
{
    return call->op == REF_OP_GenerateMipmap ||
           (texture_enum(texture, GL_GENERATE_MIPMAP) &&
            call_integer(call, "level", 0) == texture_number(texture, GL_TEXTURE_BASE_LEVEL));
}

static void estimate_image(struct work *work, const struct step *step)
{
    const struct ref_call *call = step->call;
    const struct ref_texture texture = addressed_texture(step->state, call);
    if (!texture.target)
        return;
    struct ref_image image = texture_base_image(&texture);
    int size[3];
    call_image_size(call, size);
    work->chores[CHORE_TEXEL] += (double)size[0] * size[1] * size[2];
    if (ref_call_role(call->op) == REF_ROLE_TEX_IMAGE)
        image = (struct ref_image){(GLenum)call_integer(call, "internal_format", 0),
                                   {size[0], size[1], size[2]},
                                   call_integer(call, "border", 0)};
    const uint64_t storage = storage_key(image.internal_format);
    if (generates_levels(call, &texture)) {
        work->chores[CHORE_GENERATION]++;
        need_shader(work, GENERATING_BLIT, with_shape(key_with(storage, texture.target), &image));
    }
    work->chores[CHORE_COPY] += call_copies_framebuffer(call->op);
    if (call_copies_framebuffer(call->op) && !is_encoded(image.internal_format))
        need_shader(work, COPYING_BLIT, storage);
}

static void estimate_reading(struct work *work, const struct step *step)
{
    const GLenum format = addressed_image(step->state, step->call).internal_format;
    if (is_encoded(format))
        need_shader(work, DECODING_BLIT,
                    key_with(format, addressed_texture(step->state, step->call).target));
}

static bool estimate_step(void *user, const struct step *step)
{
    struct estimate *estimate = user;
    const enum ref_op op = step->call->op;
    if (ref_call_info(op)->call_class == REF_CLASS_CHECK) {
        estimate->work.chores[CHORE_PIXEL] += estimate->list->width * estimate->list->height;
    } else if (step_draws(step)) {
        estimate_draw(estimate, step);
    } else if (step_takes_effect(step) && (is_upload(op) || op == REF_OP_GenerateMipmap ||
                                           ref_call_role(op) == REF_ROLE_BUILD_MIPMAPS)) {
        estimate_image(&estimate->work, step);
    } else if (step_takes_effect(step) && op == REF_OP_GetTexImage) {
        estimate_reading(&estimate->work, step);
    }
    if (ref_call_role(op) == REF_ROLE_TEX_IMAGE && !state_enum(step->state, GL_FRAMEBUFFER_BINDING))
        estimate->attached_format = (GLenum)call_integer(step->call, "internal_format", 0);
    return true;
}

static bool needs_own_context(const struct call_list *list, const struct ref_limits *limits)
{
    struct storage_table uploads = {0};
    struct usage usage = usage_scan(list, limits, &uploads);
    const bool needs =
        list->fresh_context || usage.sees_the_past || usage.is_better_alone || usage.beyond_undoing;
    usage_clear(&usage);
    storage_table_clear(&uploads);
    return needs;
}

static bool is_lacking(enum ref_feature feature)
{
    static const enum ref_feature lacking[] = {
        REF_FEATURE_IMAGING,         REF_FEATURE_COLOR_INDEX_TEXTURE,
        REF_FEATURE_SHARED_PALETTE,  REF_FEATURE_ES1,
        REF_FEATURE_PALETTED,        REF_FEATURE_ETC1,
        REF_FEATURE_BGRA8888,        REF_FEATURE_DRAW_TEXTURE,
        REF_FEATURE_POINT_SIZE_ARRAY};
    for (size_t i = 0; i < COUNT_OF(lacking); i++)
        if (lacking[i] == feature)
            return true;
    return false;
}

/* Whether it names something that llvmpipe's desktop GL lacks. */
static bool is_skipped(const struct call_list *list)
{
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (is_lacking(ref_call_info(call->op)->feature))
            return true;
        GLenum enums[REF_MAX_ARGS + 1];
        int count = call_enums(call, enums);
        enums[count++] = call_plain_internal_format(call);
        for (int i = 0; i < count; i++) {
            const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, enums[i]);
            if (info && is_lacking(info->feature))
                return true;
        }
    }
    return false;
}

struct work work_of(const struct call_list *list)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct estimate estimate = {list, .work.chores[CHORE_CASE] = 1};
    if (is_skipped(list))
        return estimate.work;
    track_list(list, &config, estimate_step, &estimate);
    estimate.work.chores[CHORE_CONTEXT] = needs_own_context(list, &config.limits);
    return estimate.work;
}

/* These times follow least-squares fits to those of the cases in quick runs on Mesa 22.3.6. */
struct time time_of_chores(const struct work *work)
{
    static const struct time times[CHORE_COUNT] = {
        [CHORE_CASE] = {0.9, 0.35},       [CHORE_DRAW] = {0.3, 0.05},
        [CHORE_PIXEL] = {0.0009, 0.0003}, [CHORE_TEXEL] = {0.0003, 0.0003},
        [CHORE_GENERATION] = {2.5, 2},    [CHORE_COPY] = {0.7, 0.7},
        [CHORE_CONTEXT] = {15, 8},        [CHORE_CRASH] = {60, 40},
    };
    struct time sum = {0};
    for (enum chore chore = 0; chore < CHORE_COUNT; chore++) {
        sum.cold += work->chores[chore] * times[chore].cold;
        sum.warm += work->chores[chore] * times[chore].warm;
    }
    return sum;
}

struct time time_of_shader(enum shader_kind kind)
{
    static const struct time times[SHADER_KIND_COUNT] = {
        [FRAGMENT_PROGRAM] = {4.5, 0.2}, [FRAGMENT_VARIANT] = {11, 1.2},
        [SAMPLER] = {7.5, 0.6},          [MIPMAP_SAMPLER] = {27, 3.7},
        [VERTEX_PROGRAM] = {10, 0.2},    [VERTEX_VARIANT] = {14, 4.4},
        [GENERATING_BLIT] = {70, 70},    [COPYING_BLIT] = {10, 10},
        [DECODING_BLIT] = {30, 26},
    };
    return times[kind];
}
