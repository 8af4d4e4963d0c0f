/* Mistakes that drivers have shipped with texture objects and their images, each on every target
 * and with every call that could make it. */
#include "cases/groups/sequences/sequences.h"

static const char *const upload_labels[UPLOAD_COUNT] = {"image", "sub_image", "copy_image",
                                                        "copy_sub_image"};

/* What comes between the last draw and an upload. */
enum pending { PENDING_BINDING, PENDING_UNIT, PENDING_BOTH, PENDING_DISABLED, PENDING_COUNT };

struct object_case {
    const struct target *target, *other_target;
    int unit, level;
    bool from_other_unit, in_list;
    enum upload upload;
    enum pending pending;
    GLenum format, other_format;
};

static void show(struct call_list *list, int cell, int unit, const struct texture *texture)
{
    show_texels(list, cell_of(list, cell), image_of(unit, texture, 0));
}

/* A cached binding must not outlive its object, nor a list hold on to it. */
static void build_recycled_name(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    use_pixel_coordinates(list);
    gl_Color4f(list, 0.9f, 0.7f, 0.8f, 0.6f);
    select_unit(list, p->unit);
    const struct texture old = make_texture(list, &(struct texture){.target = p->target->name});
    show(list, 0, p->unit, &old);
    if (p->in_list) {
        gl_NewList(list, 1, GL_COMPILE);
        gl_BindTexture(list, old.target, old.name);
        show(list, 3, p->unit, &old);
        gl_EndList(list);
    }
    if (p->from_other_unit)
        select_unit(list, !p->unit);
    gl_DeleteTextures(list, 1, &old.name);
    select_unit(list, p->unit);
    if (p->target == p->other_target)
        show(list, 1, p->unit, &old);
    else
        gl_Disable(list, old.target);
    const struct texture recycled = make_texture(
        list, &(struct texture){
                  .target = p->other_target->name, .name = old.name, .internal_format = GL_RGB});
    show(list, 2, p->unit, &recycled);
    if (p->in_list)
        gl_CallList(list, 1);
    gl_CheckImage(list);
}

/* An upload must reach the object that is bound now, though no draw has followed the change. */
static void build_deferred(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    const struct texture wanted = {.target = p->target->name};
    const int unit = p->pending == PENDING_UNIT || p->pending == PENDING_BOTH;
    use_pixel_coordinates(list);
    draw_copy_source(list);
    select_unit(list, p->pending == PENDING_UNIT);
    const struct texture second = define_texture(list, &wanted);
    select_unit(list, 0);
    const struct texture first = make_texture(list, &wanted);
    show(list, 0, 0, &first);
    select_unit(list, unit);
    if (p->pending == PENDING_DISABLED)
        gl_Disable(list, first.target);
    if (p->pending != PENDING_UNIT)
        gl_BindTexture(list, second.target, second.name);
    upload_again(list, &second, p->upload, 0);
    select_unit(list, 0);
    gl_Enable(list, first.target);
    for (int i = 0; i < 2; i++) {
        gl_BindTexture(list, first.target, i ? second.name : first.name);
        show(list, 1 + i, 0, &first);
    }
    gl_CheckImage(list);
}

/* State must reach the hardware though nothing is ever bound. */
static void build_never_bound(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    const struct texture wanted =
        clamped_if_cube((struct texture){.target = p->target->name, .default_object = true});
    const struct texture texture = make_texture(list, &wanted);
    show(list, 0, p->unit, &texture);
    upload_again(list, &texture, UPLOAD_SUB_IMAGE, 0);
    show(list, 1, p->unit, &texture);
    upload_again(list, &texture, UPLOAD_IMAGE, 0);
    show(list, 2, p->unit, &texture);
    gl_TexParameteri(list, texture.target, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    show(list, 3, p->unit, &texture);
    gl_CheckImage(list);
}

/* No upload may overtake a draw that is still queued, however many there are. */
static void build_overtaking(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    use_pixel_coordinates(list);
    draw_copy_source(list);
    const struct texture texture = make_texture(list, &(struct texture){.target = p->target->name});
    for (int i = 0; i < 8; i++) {
        draw_overview(list, grid_cell(list, 4, 4, i), image_of(0, &texture, 0));
        if (i == 3)
            gl_Flush(list);
        if (i == 5)
            gl_Finish(list);
        upload_again(list, &texture, p->upload, i % 2);
    }
    gl_CheckImage(list);
}

/* The rows of the source are as long as its own texels make them, not the stored ones. */
static void build_stride(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    const struct ref_pixel_store store = {.row_length = 13, .alignment = 4};
    use_pixel_coordinates(list);
    const struct texture texture = make_texture(
        list, &(struct texture){.target = p->target->name, .internal_format = p->format});
    const GLenum face = target_face(texture.target, p->target->face_count - 1);
    const struct ref_data pixels = random_image(list, p->target->dimensions, texture.size,
                                                p->other_format, GL_UNSIGNED_BYTE, &store);
    change_unpack_state(list, NULL, &store);
    if (p->upload == UPLOAD_IMAGE)
        tex_image(list, face, 0, p->format, texture.size, 0, p->other_format, GL_UNSIGNED_BYTE,
                  pixels);
    else
        tex_sub_image(list, face, 0, (const int[3]){0}, texture.size, p->other_format,
                      GL_UNSIGNED_BYTE, pixels);
    show(list, 0, 0, &texture);
    gl_CheckImage(list);
}

/* A driver that picks the stored format from the texels would leave this chain in two formats. */
static void build_dxt1_content(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = bind_texture(
        list, &(struct texture){.target = p->target->name, .size = {8, 8, 1}, .mipmapped = true});
    for (int level = 0; level < 4; level++) {
        for (int face = 0; face < p->target->face_count; face++) {
            const bool is_transparent = level == p->level && face == p->target->face_count / 2;
            const struct ref_data blocks = dxt1_blocks(list, 8 >> level, is_transparent);
            if (!is_transparent) /* an opaque black endpoint */
                ((uint16_t *)blocks.bytes)[1] = 0;
            gl_CompressedTexImage2D(list, target_face(texture.target, face), level, p->format,
                                    8 >> level, 8 >> level, 0, (GLint)blocks.size, blocks);
        }
    }
    gl_Enable(list, texture.target);
    show_levels(list, whole_image(list), image_of(0, &texture, 0), 0, 3);
    gl_CheckImage(list);
}

/* A proxy that is refused forgets the one that was accepted before it. */
static void build_proxy(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    list->draws_nothing = true;
    int huge[3] = {1, 1, 1};
    for (int i = 0; i < p->target->dimensions; i++)
        huge[i] = 1 << 20;
    for (int i = 0; i < 3; i++) {
        tex_image(list, p->target->proxy, p->level, GL_RGBA8,
                  i == 1 ? huge : p->target->default_size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL_DATA);
        gl_GetTexLevelParameteriv(list, p->target->proxy, p->level, GL_TEXTURE_WIDTH);
        gl_GetTexLevelParameteriv(list, p->target->proxy, p->level, GL_TEXTURE_RED_SIZE);
    }
}

/* Generated levels follow their base level into a new format. */
static void build_regenerated(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    struct texture texture = {.target = p->target->name, .mipmapped = true};
    use_pixel_coordinates(list);
    bind_texture(list, &texture);
    gl_Enable(list, texture.target);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    texture.pattern.kind = PATTERN_SOLID;
    for (int i = 0; i < 2; i++) {
        texture.internal_format = i ? p->other_format : p->format;
        const struct texture whole = texture_with_defaults(&texture);
        upload_again(list, &whole, UPLOAD_IMAGE, 0);
        show_levels(list, grid_cell(list, 1, 2, i), image_of(0, &whole, 0), 0, 2);
    }
    gl_CheckImage(list);
}

/* Levels that no filter reads may have any size. */
static void build_growing_levels(struct call_list *list, const void *parameters)
{
    const struct object_case *p = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = bind_texture(list, &(struct texture){.target = p->target->name});
    struct texture levels[4];
    for (int level = 0; level < 4; level++) {
        levels[level] = texture;
        for (int i = 0; i < p->target->dimensions; i++) /* level n is 2^n wide */
            levels[level].size[i] = 1 << 2 * level;
        for (int face = 0; face < p->target->face_count; face++)
            upload_image(list, &levels[level], face, level);
    }
    gl_Enable(list, texture.target);
    for (int i = 0; i < 4; i++) {
        const int level = (p->level + i) % 4;
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, level);
        show_texels(list, cell_of(list, i), image_of(0, &levels[level], level));
    }
    gl_CheckImage(list);
}

static void add_names(struct suite *suite, struct object_case p)
{
    for (p.unit = 0; p.unit < 2; p.unit++) {
        ADD_CASE(suite, build_never_bound, p, "sequences.never_bound.%s.unit%d", p.target->label,
                 p.unit);
        FOR_EACH (other, texture_targets) {
            p.other_target = other;
            for (int variant = 0; variant < (other == p.target ? 4 : 2); variant++) {
                p.from_other_unit = variant & 1;
                p.in_list = variant & 2;
                ADD_CASE(suite, build_recycled_name, p,
                         "sequences.recycled_name.%s.as_%s.unit%d.deleted_%s%s", p.target->label,
                         other->label, p.unit, p.from_other_unit ? "elsewhere" : "here",
                         p.in_list ? ".named_in_list" : "");
            }
        }
    }
}

static void add_uploads(struct suite *suite, struct object_case p)
{
    static const char *const pending[PENDING_COUNT] = {"binding", "unit", "unit_and_binding",
                                                       "binding_while_disabled"};
    for (p.upload = 0; p.upload < UPLOAD_COUNT; p.upload++) {
        if (p.upload == UPLOAD_COPY && p.target->dimensions == 3)
            continue;
        ADD_CASE(suite, build_overtaking, p, "sequences.queued_draws.%s.%s", p.target->label,
                 upload_labels[p.upload]);
        for (p.pending = 0; p.pending < PENDING_COUNT; p.pending++)
            ADD_CASE(suite, build_deferred, p, "sequences.upload_after.%s.%s.%s",
                     pending[p.pending], p.target->label, upload_labels[p.upload]);
    }
}

static void add_format_pairs(struct suite *suite, struct object_case p)
{
    static const GLenum formats[] = {GL_RGBA, GL_RGB, GL_LUMINANCE_ALPHA, GL_LUMINANCE};
    for (size_t i = 0; i < COUNT_OF(formats) * COUNT_OF(formats); i++) {
        p.format = formats[i / COUNT_OF(formats)];
        p.other_format = formats[i % COUNT_OF(formats)];
        if (p.format == p.other_format)
            continue;
        ADD_CASE(suite, build_regenerated, p, "sequences.regenerated.%s.%s.then_%s",
                 p.target->label, ref_enum_name(p.format), ref_enum_name(p.other_format));
        for (p.upload = 0; p.upload <= UPLOAD_SUB_IMAGE && p.target->dimensions > 1; p.upload++)
            ADD_CASE(suite, build_stride, p, "sequences.row_length.%s.%s.from_%s.%s",
                     p.target->label, ref_enum_name(p.format), ref_enum_name(p.other_format),
                     upload_labels[p.upload]);
    }
}

static void add_levels(struct suite *suite, struct object_case p)
{
    for (p.level = 0; p.level < 4; p.level++) {
        ADD_CASE(suite, build_growing_levels, p, "sequences.growing_levels.%s.base%d_first",
                 p.target->label, p.level);
        if (p.level < 2)
            ADD_CASE(suite, build_proxy, p, "sequences.refused_proxy.%s.level%d", p.target->label,
                     p.level);
        for (int alpha = 0; alpha < 2 && p.target->dimensions == 2; alpha++) {
            p.format = alpha ? GL_COMPRESSED_RGBA_S3TC_DXT1_EXT : GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
            ADD_CASE(suite, build_dxt1_content, p,
                     "sequences.dxt1_content.%s.%s.three_colors_in_level%d", p.target->label,
                     alpha ? "rgba" : "rgb", p.level);
        }
    }
}

void add_object_sequences(struct suite *suite)
{
    FOR_EACH (target, texture_targets) {
        const struct object_case p = {target};
        add_names(suite, p);
        add_uploads(suite, p);
        add_format_pairs(suite, p);
        add_levels(suite, p);
    }
}
