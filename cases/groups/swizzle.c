/* EXT_texture_swizzle: it acts on the texture's value after table 3.20, the depth mode and the sRGB
 * conversion, and before an environment that still goes by the base format. */
#include "cases/kit/blocks.h"
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/delivery.h"
#include "cases/kit/probes.h"
#include "cases/kit/readback.h"
#include "cases/suite.h"

#include <string.h>

/* A swizzle is four of these letters, which also name it. */
static const char letters[] = "rgba01";
static const GLenum sources[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE};
/* The first is not its own inverse. Between them, each channel is read and each is a constant. */
static const char *const swizzles[] = {"argb", "1a0g", "b0r1"};

struct swizzle_case {
    struct texture texture;
    char swizzle[5];
    int unit;
    GLenum mode; /* of the environment; 0 shows all four channels, whatever the format */
    GLenum depth_mode;
    bool compares;
    int spelling; /* an index into `spellings`, or after them the two vectors of all four */
};

static struct swizzle_case swizzled(GLenum internal_format, const char *swizzle)
{
    struct swizzle_case p = {{.target = GL_TEXTURE_2D, .internal_format = internal_format}};
    memcpy(p.swizzle, swizzle, sizeof p.swizzle);
    return p;
}

static void set_swizzle(struct call_list *list, GLenum target, const char *swizzle, int spelling)
{
    double at[4];
    for (int c = 0; c < 4; c++)
        at[c] = sources[strchr(letters, swizzle[c]) - letters];
    if (spelling >= SPELLING_COUNT)
        append_spelled(list, "TexParameter", spellings[spelling - 2],
                       NUMBERS(target, GL_TEXTURE_SWIZZLE_RGBA, at[0], at[1], at[2], at[3]));
    for (int c = 0; c < 4 && spelling < SPELLING_COUNT; c++)
        if (swizzle[c] != letters[c])
            append_spelled(list, "TexParameter", spellings[spelling],
                           NUMBERS(target, GL_TEXTURE_SWIZZLE_R + c, at[c]));
}

static void set_environment(struct call_list *list, GLenum mode)
{
    gl_Color4f(list, 0.3f, 0.15f, 0.45f, 0.7f);
    if (!mode) {
        set_combiner(list, &(struct combiner){{{GL_REPLACE}, {GL_REPLACE}}}, "i");
        return;
    }
    set_env_mode(list, mode);
    set_env_color(list, 0);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct swizzle_case *p = parameters;
    const GLenum target = p->texture.target;
    const struct texture wanted = clamped_if_cube(p->texture);
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    const struct texture texture = ref_internal_format(wanted.internal_format)->encoding == REF_S3TC
                                       ? make_block_texture(list, &wanted, (struct block_style){0})
                                       : make_texture(list, &wanted);
    set_swizzle(list, target, p->swizzle, p->spelling);
    set_environment(list, p->mode);
    if (p->texture.wrap[0])
        set_border_color(list, target);
    if (p->depth_mode)
        gl_TexParameteri(list, target, GL_DEPTH_TEXTURE_MODE, (GLint)p->depth_mode);
    if (p->compares) {
        gl_TexParameteri(list, target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
        draw_mapped(list, whole_image(list), p->unit, map_slice(map_rect(0, 0, 1, 1), 0.47f));
    } else {
        draw_survey(list, whole_image(list), image_of(p->unit, &texture, 0));
    }
    gl_CheckImage(list);
}

static void add_channels(struct suite *suite)
{
    for (int c = 0; c < 4; c++)
        for (int source = 0; letters[source]; source++) {
            struct swizzle_case p = swizzled(GL_RGBA, "rgba");
            p.swizzle[c] = letters[source];
            p.mode = GL_REPLACE;
            if (source != c)
                ADD_CASE(suite, build, p, "swizzle.channel.%s", p.swizzle);
        }
}

/* Between them, the six swizzles give each channel each source. */
static void add_target_channels(struct suite *suite, const struct target *target)
{
    for (size_t first = 0; first < COUNT_OF(sources); first++) {
        struct swizzle_case p = swizzled(GL_RGBA, "rgba");
        for (size_t c = 0; c < 4; c++)
            p.swizzle[c] = letters[(first + COUNT_OF(sources) - c) % COUNT_OF(sources)];
        p.texture.target = target->name;
        p.mode = GL_REPLACE;
        ADD_CASE(suite, build, p, "swizzle.target.%s.%s", target->label, p.swizzle);
    }
}

/* A driver composes the swizzle with the one by which it makes the format out of its storage. */
static void add_format(struct suite *suite, GLenum format, bool with_each_swizzle)
{
    for (size_t i = 0; i < (with_each_swizzle ? COUNT_OF(swizzles) : 1); i++) {
        const struct swizzle_case p = swizzled(format, swizzles[i]);
        ADD_CASE(suite, build, p, "swizzle.format.%s.%s", compressed_format_label(format),
                 p.swizzle);
    }
}

/* Hardware may swizzle the border colour twice, or not at all. */
static void add_borders(struct suite *suite, GLenum format)
{
    for (int i = 0; i < 2; i++) {
        struct swizzle_case p = swizzled(format, swizzles[i]);
        p.texture.wrap[0] = p.texture.wrap[1] = i ? GL_CLAMP : GL_CLAMP_TO_BORDER;
        p.texture.min_filter = p.texture.mag_filter = mag_filters[i];
        ADD_CASE(suite, build, p, "swizzle.border.%s.%s.%s", ref_enum_name(format),
                 ref_enum_name(p.texture.wrap[0]), p.swizzle);
    }
}

static void add_environments(struct suite *suite, GLenum format)
{
    FOR_EACH (mode, env_modes) {
        struct swizzle_case p = swizzled(format, "a0rg");
        p.mode = *mode;
        if (is_defined_env(*mode, format))
            ADD_CASE(suite, build, p, "swizzle.environment.%s.%s", ref_enum_name(*mode),
                     ref_enum_name(format));
    }
}

static void add_depths(struct suite *suite)
{
    static const GLenum modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA};
    FOR_EACH (mode, modes)
        for (int i = 0; i < 4; i++) {
            struct swizzle_case p = swizzled(GL_DEPTH_COMPONENT, swizzles[i % 2]);
            p.depth_mode = *mode;
            p.compares = i / 2;
            ADD_CASE(suite, build, p, "swizzle.depth.%s.%s%s", ref_enum_name(*mode), p.swizzle,
                     p.compares ? ".compared" : "");
        }
}

enum factor { TARGET, FILTER, UNIT, SWIZZLE, FACTOR_COUNT };

static bool has_filter(const int *row)
{
    return row[TARGET] != TARGET_COUNT || row[FILTER] != 2;
}

static void add_crossings(struct suite *suite)
{
    static const GLenum filters[] = {GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
    static const int units[] = {0, 1, 3};
    const int sizes[FACTOR_COUNT] = {TARGET_COUNT + 1, COUNT_OF(filters), COUNT_OF(units),
                                     COUNT_OF(swizzles)};
    for (struct covering pairs = COVER_PAIRS(sizes, has_filter); covering_next(&pairs);) {
        const int *row = pairs.row;
        const struct target *target =
            row[TARGET] < TARGET_COUNT ? &texture_targets[row[TARGET]] : &rectangle_target;
        struct swizzle_case p = swizzled(GL_RGBA, swizzles[row[SWIZZLE]]);
        p.texture.target = target->name;
        p.texture.min_filter = filters[row[FILTER]];
        p.texture.mag_filter = mag_filters[row[FILTER] > 0];
        p.texture.mipmapped = is_mipmap_filter(p.texture.min_filter);
        p.unit = units[row[UNIT]];
        p.mode = GL_MODULATE;
        ADD_CASE(suite, build, p, "swizzle.pairs.%s.%s.unit%d.%s", target->label,
                 ref_enum_name(p.texture.min_filter), p.unit, p.swizzle);
    }
}

static void add_spellings(struct suite *suite)
{
    struct swizzle_case p = swizzled(GL_RGBA, swizzles[1]);
    for (p.spelling = 1; p.spelling < SPELLING_COUNT + 2; p.spelling++) {
        const bool at_once = p.spelling >= SPELLING_COUNT;
        ADD_CASE(suite, build, p, "swizzle.spelling.%s%s", spellings[p.spelling - 2 * at_once],
                 at_once ? ".rgba" : "");
    }
}

/* A driver that uploads, copies or reads back by drawing must put the swizzle aside. */
static void build_delivered(struct call_list *list, const void *parameters)
{
    const struct delivery *delivery = parameters;
    const struct texture texture = delivery_texture(delivery);
    prepare_delivery(list, delivery);
    set_swizzle(list, texture.target, swizzles[0], 0);
    deliver(list, delivery);
    read_texture(list, &texture);
    show_delivery(list, delivery);
}

/* So must one that generates mipmaps by drawing. */
static void build_generated(struct call_list *list, const void *unused)
{
    (void)unused;
    begin_showing(list, 0);
    const struct texture texture =
        bind_texture(list, &(struct texture){.mipmapped = true, .pattern = {PATTERN_RAMP}});
    set_swizzle(list, texture.target, swizzles[0], 0);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    upload_image(list, &texture, 0, 0);
    read_texture(list, &texture);
    gl_Enable(list, texture.target);
    check_texture(list, 0, &texture);
}

/* The swizzle stays with its object: through a new format, and while another object is bound. */
static void build_kept(struct call_list *list, const void *unused)
{
    (void)unused;
    use_pixel_coordinates(list);
    set_environment(list, 0);
    struct texture first = make_texture(list, &(struct texture){0});
    set_swizzle(list, first.target, swizzles[0], 0);
    show_texture(list, grid_cell(list, 2, 2, 0), 0, &first);
    make_texture(list, &(struct texture){0});
    show_texture(list, grid_cell(list, 2, 2, 1), 0, &first);
    gl_BindTexture(list, first.target, first.name);
    show_texture(list, grid_cell(list, 2, 2, 2), 0, &first);
    upload_image(list, &(struct texture){.internal_format = GL_LUMINANCE_ALPHA}, 0, 0);
    show_texture(list, grid_cell(list, 2, 2, 3), 0, &first);
    gl_CheckImage(list);
}

/* Each unit sees the other's texture through that texture's swizzle. */
static void build_crossbar(struct call_list *list, const void *unused)
{
    (void)unused;
    struct mapping mappings[2];
    use_pixel_coordinates(list);
    for (int unit = 0; unit < 2; unit++) {
        const GLenum other = GL_TEXTURE1 - (GLenum)unit;
        const struct combiner_half half = {GL_MODULATE, {other, GL_PREVIOUS}};
        mappings[unit] = map_image_overview(make_on_unit(list, unit, &(struct texture){0}));
        set_swizzle(list, GL_TEXTURE_2D, unit ? "b1ag" : swizzles[0], 0);
        set_combiner(list, &(struct combiner){{half, half}}, "i");
    }
    draw_quad(list, &(struct quad){whole_image(list), {&mappings[0], &mappings[1]}});
    gl_CheckImage(list);
}

void generate_swizzle(struct suite *suite)
{
    static const GLenum others[] = {GL_RGB5,
                                    GL_RGBA16,
                                    GL_R8,
                                    GL_RG8,
                                    GL_SRGB8_ALPHA8,
                                    GL_SLUMINANCE8_ALPHA8,
                                    GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
                                    GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    add_channels(suite);
    FOR_EACH (target, texture_targets)
        if (target->name != GL_TEXTURE_2D)
            add_target_channels(suite, target);
    add_target_channels(suite, &rectangle_target);
    add_spellings(suite);
    FOR_EACH (format, base_formats) {
        add_format(suite, *format, true);
        add_borders(suite, *format);
        add_environments(suite, *format);
    }
    FOR_EACH (format, others)
        add_format(suite, *format, false);
    add_depths(suite);
    add_crossings(suite);
    for (enum route route = 0; route < ROUTE_COUNT; route++) {
        const struct delivery delivery = delivery_to(&sites[SITE_2D], route);
        ADD_CASE(suite, build_delivered, delivery, "swizzle.ignored_by.%s", route_labels[route]);
    }
    suite_add(suite, build_generated, NULL, 0, "swizzle.ignored_by.generate_mipmap");
    suite_add(suite, build_kept, NULL, 0, "swizzle.kept_by_object");
    suite_add(suite, build_crossbar, NULL, 0, "swizzle.crossbar");
}
