/* GenerateMipmap. No filter is prescribed, so the base level is one that every filter treats alike:
 * flat, with no two channels or faces the same, or a ramp. The old levels are random. */
#include "cases/groups/rendertargets/parts.h"

struct generation {
    struct texture texture;
    int unit, base_level, max_level; /* 0 leaves the maximum alone */
    bool is_ramp, reads_back;
    enum { LEVELS_EXIST, LEVELS_ABSENT, BASE_RENDERED } history;
};

static struct pattern base_pattern(bool is_ramp, int face)
{
    const float shift = 0.06f * (float)face;
    if (is_ramp)
        return (struct pattern){PATTERN_RAMP, .low = {0.1f + shift, 0.55f, 0.3f, 0.7f - shift},
                                .high = {0.5f + shift, 0.95f, 0.05f, 0.95f - shift}};
    return (struct pattern){PATTERN_SOLID,
                            .high = {0.6f + shift, 0.15f, 0.9f - shift, 0.35f + shift}};
}

static void fill_base_level(struct call_list *list, const struct generation *generation,
                            struct texture texture)
{
    for (int face = 0; face < target_info(texture.target)->face_count; face++) {
        texture.pattern = base_pattern(generation->is_ramp, face);
        if (generation->history != BASE_RENDERED) {
            upload_image(list, &texture, face, generation->base_level);
            continue;
        }
        int size[3];
        texture_level_size(&texture, generation->base_level, size);
        for (int layer = 0; layer < size[2]; layer++) {
            render_to(list, &texture, (struct spot){generation->base_level, face, layer});
            const float *color = texture.pattern.high;
            gl_Color4f(list, color[0], color[1], color[2], color[3]);
            draw_quad(list, &(struct quad){whole_image(list)});
        }
    }
}

static void read_levels(struct call_list *list, const struct texture *texture)
{
    const GLenum format = texture->format == GL_DEPTH_COMPONENT ? GL_DEPTH_COMPONENT : GL_RGBA;
    for (int level = 0; level < texture_level_count(texture); level++)
        for (int face = 0; face < target_info(texture->target)->face_count; face++) {
            query_image_shape(list, target_face(texture->target, face), level);
            read_image(list, texture, face, level, format, GL_UNSIGNED_BYTE);
        }
}

static void build(struct call_list *list, const void *parameters)
{
    const struct generation *generation = parameters;
    struct texture texture = generation->texture;
    enlarge_if_cube(list, &texture);
    use_pixel_coordinates(list);
    select_unit(list, generation->unit);
    texture = generation->history == LEVELS_ABSENT ? bind_texture(list, &texture)
                                                   : define_texture(list, &texture);
    fill_base_level(list, generation, texture);
    const bool is_limited = generation->base_level || generation->max_level;
    if (is_limited) {
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, generation->base_level);
        gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL,
                         generation->max_level ? generation->max_level : 1000);
    }
    gl_GenerateMipmap(list, texture.target);
    if (is_limited) { /* so that the levels that must have stayed show too */
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, 0);
        gl_TexParameteri(list, texture.target, GL_TEXTURE_MAX_LEVEL, 1000);
    }
    end_rendering(list);
    list->draws_nothing = generation->reads_back;
    if (generation->reads_back) {
        gl_Finish(list); /* mipmaps.generate has the race of a read-back with the generation */
        read_levels(list, &texture);
        return;
    }
    gl_Enable(list, texture.target);
    show_levels(list, whole_image(list), image_of(generation->unit, &texture, 0), 0,
                texture_level_count(&texture) - 1);
    gl_CheckImage(list);
}

static void add_format(struct suite *suite, const struct target *target, GLenum format,
                       bool reads_back)
{
    struct generation generation = {target_chain(target), .reads_back = reads_back,
                                    .history = LEVELS_ABSENT};
    generation.texture.internal_format = format;
    generation.texture.format = generation.texture.type = 0;
    for (int ramp = 0; ramp < 2; ramp++) {
        generation.is_ramp = ramp;
        ADD_CASE(suite, build, generation, "rendertargets.generate.%s.%s.%s.%s", target->label,
                 internal_format_label(format), ramp ? "ramp" : "flat",
                 reads_back ? "read" : "sampled");
    }
}

/* Drivers render the levels where they can, and need another way for each other format. */
static void add_formats(struct suite *suite)
{
    static const GLenum bases[] = {GL_RGBA,  GL_RGB,      GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                   GL_ALPHA, GL_INTENSITY};
    FOR_EACH (target, texture_targets)
        FOR_EACH (base, bases)
            if (target->name == GL_TEXTURE_2D || *base == GL_RGBA || *base == GL_LUMINANCE_ALPHA)
                add_format(suite, target, *base, false);
    static const GLenum later[] = {GL_RG8, GL_SRGB8_ALPHA8};
    FOR_EACH (target, texture_targets)
        FOR_EACH (format, later)
            if (target->name != GL_TEXTURE_2D)
                add_format(suite, target, *format, true);
    add_format(suite, target_info(GL_TEXTURE_1D), GL_DEPTH_COMPONENT16, true);
    add_format(suite, target_info(GL_TEXTURE_CUBE_MAP), GL_COMPRESSED_RGB_S3TC_DXT1_EXT, true);
    size_t count;
    const struct ref_internal_format *formats = ref_internal_formats(&count);
    for (const struct ref_internal_format *format = formats; format < formats + count; format++)
        if ((format->encoding <= REF_S3TC || format->encoding == REF_RGTC) && !format->is_signed &&
            format->name != GL_BGRA)
            add_format(suite, target_info(GL_TEXTURE_2D), format->name, true);
}

static void add_levels(struct suite *suite, const struct target *target)
{
    static const struct {
        const char *label;
        struct generation generation;
    } rows[] = {
        {"over_old_levels"},
        {"unit1", {.unit = 1}},
        {"base1", {.base_level = 1}},
        {"base2", {.base_level = 2}},
        {"max1", {.max_level = 1}},
        {"base1_max2", {.base_level = 1, .max_level = 2}},
        {"base2_max2", {.base_level = 2, .max_level = 2}},
        {"base1_ramp", {.base_level = 1, .is_ramp = true, .reads_back = true}},
        {"rendered", {.history = BASE_RENDERED}},
        {"rendered_base1", {.base_level = 1, .history = BASE_RENDERED}},
    };
    FOR_EACH (row, rows) {
        struct generation generation = row->generation;
        generation.texture = target_chain(target);
        ADD_CASE(suite, build, generation, "rendertargets.generate_levels.%s.%s", target->label,
                 row->label);
    }
}

/* Leaves the texture bound, with only its base level. */
static struct texture flat_base_level(struct call_list *list)
{
    const struct texture texture = bind_texture(
        list,
        &(struct texture){.size = {16, 8}, .mipmapped = true, .pattern = base_pattern(false, 0)});
    upload_image(list, &texture, 0, 0);
    return texture;
}

/* A driver that renders the levels must put back all that it changes to do so, and heed none. */
static void keeps_state(struct call_list *list)
{
    const struct texture texture = flat_base_level(list);
    const struct texture target = define_texture(list, &(struct texture){.size = {8, 8}});
    render_to(list, &target, (struct spot){0});
    gl_BindTexture(list, GL_TEXTURE_2D, texture.name);
    gl_Enable(list, GL_SCISSOR_TEST);
    gl_Scissor(list, 1, 2, 3, 5);
    gl_ColorMask(list, GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE);
    gl_Color4f(list, 0.2f, 0.9f, 0.5f, 0.6f);
    gl_GenerateMipmap(list, GL_TEXTURE_2D);
    draw_quad(list, &(struct quad){whole_image(list)});
    gl_Disable(list, GL_SCISSOR_TEST);
    gl_ColorMask(list, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    end_rendering(list);
    check_all_texels(list, &texture);
    check_all_texels(list, &target);
}

/* The swizzle applies once, when a level is sampled, and not again for each level above it. */
static void swizzled(struct call_list *list)
{
    const struct texture texture = flat_base_level(list);
    gl_TexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                      (const GLint[]){GL_BLUE, GL_ALPHA, GL_ONE, GL_RED});
    gl_GenerateMipmap(list, GL_TEXTURE_2D);
    check_all_texels(list, &texture);
}

/* Each of these would spoil a level that is drawn as a textured rectangle. */
static void ignores_pipeline(struct call_list *list)
{
    static const GLenum capabilities[] = {GL_FOG, GL_ALPHA_TEST, GL_BLEND, GL_CULL_FACE};
    const struct texture texture = flat_base_level(list);
    gl_Fogf(list, GL_FOG_MODE, GL_LINEAR);
    gl_Fogf(list, GL_FOG_START, -4);
    gl_AlphaFunc(list, GL_NEVER, 0);
    gl_BlendFunc(list, GL_ZERO, GL_ONE);
    gl_CullFace(list, GL_FRONT_AND_BACK);
    FOR_EACH (capability, capabilities)
        gl_Enable(list, *capability);
    gl_GenerateMipmap(list, GL_TEXTURE_2D);
    FOR_EACH (capability, capabilities) {
        gl_IsEnabled(list, *capability);
        gl_Disable(list, *capability);
    }
    check_all_texels(list, &texture);
}

/* Rendering is no change that GENERATE_MIPMAP follows. */
static void is_not_automatic(struct call_list *list)
{
    const struct texture chain = target_chain(target_info(GL_TEXTURE_2D));
    const struct texture texture = define_texture(list, &chain);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    render_to(list, &texture, (struct spot){0});
    paint_gradient(list, whole_image(list), 0);
    end_rendering(list);
    check_all_texels(list, &texture);
}

void add_manual_generation(struct suite *suite)
{
    static const int sizes[][2] = {{1, 16}, {16, 1}, {5, 3}, {13, 14}, {96, 40}};
    static const struct scenario scenarios[] = {{"keeps_state", keeps_state},
                                                {"swizzled", swizzled},
                                                {"ignores_pipeline", ignores_pipeline},
                                                {"not_by_rendering", is_not_automatic}};
    add_formats(suite);
    FOR_EACH (target, texture_targets)
        add_levels(suite, target);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const struct generation generation = {
            {.size = {sizes[i][0], sizes[i][1]}, .mipmapped = true},
            .is_ramp = true,
            .reads_back = true,
            .history = LEVELS_ABSENT};
        ADD_CASE(suite, build, generation, "rendertargets.generate_size.%dx%d", sizes[i][0],
                 sizes[i][1]);
    }
    FOR_EACH (scenario, scenarios)
        ADD_CASE(suite, build_scenario, *scenario, "rendertargets.generate_state.%s",
                 scenario->label);
}
