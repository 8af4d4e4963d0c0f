/* 4.4.4 and 4.4.6: each internal format as a colour buffer. A driver may refuse any of them. */
#include "cases/groups/rendertargets/parts.h"

struct rendered_format {
    struct texture texture;
    bool reads_back;
};

/* A clear and a draw take different ways into an image. */
static void clear_and_paint(struct call_list *list)
{
    gl_ClearColor(list, 0.2f, 0.85f, 0.55f, 0.7f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    paint_gradient(list, most_of_image(list), 0);
}

static void build_texture(struct call_list *list, const void *parameters)
{
    const struct rendered_format *rendered = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &rendered->texture);
    render_to(list, &texture, (struct spot){0});
    clear_and_paint(list);
    end_rendering(list);
    list->draws_nothing = rendered->reads_back;
    if (rendered->reads_back)
        read_texture(list, &texture);
    else
        check_all_texels(list, &texture);
}

static bool is_fine(const uint8_t bits[4])
{
    bool fine = true;
    for (int c = 0; c < 4; c++)
        fine &= bits[c] == 0 || bits[c] >= 4;
    return fine;
}

static void add_texture_formats(struct suite *suite)
{
    size_t count;
    const struct ref_internal_format *formats = ref_internal_formats(&count);
    for (const struct ref_internal_format *format = formats; format < formats + count; format++) {
        if (format->encoding != REF_PLAIN || format->base == GL_DEPTH_COMPONENT ||
            format->name == GL_BGRA)
            continue;
        struct rendered_format rendered = {{.internal_format = format->name, .size = {8, 4}}};
        /* Sampling costs a shader, and in a wider format shows no more than reading does. */
        rendered.reads_back = !is_fine(format->bits) || format->bits[0] > 8 || format->bits[3] > 8;
        ADD_CASE(suite, build_texture, rendered, "rendertargets.format.%s",
                 internal_format_label(format->name));
    }
    /* OpenGL ES takes the format from the type. */
    static const GLenum types[] = {GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_4_4_4_4,
                                   GL_UNSIGNED_SHORT_5_5_5_1};
    FOR_EACH (type, types) {
        const struct rendered_format rendered = {
            {.internal_format = *type == GL_UNSIGNED_SHORT_5_6_5 ? GL_RGB : GL_RGBA,
             .type = *type}};
        ADD_CASE(suite, build_texture, rendered, "rendertargets.format.%s", ref_enum_name(*type));
    }
}

/* An alpha of 0 or 1 keeps the legal sets of the coarsest formats narrow. */
static void build_renderbuffer(struct call_list *list, const void *parameters)
{
    const GLenum format = *(const GLenum *)parameters;
    use_pixel_coordinates(list);
    const bool has_coarse_alpha = format == GL_RGB5_A1 || format == GL_RGB10_A2;
    make_texture(list, &(struct texture){.internal_format = has_coarse_alpha ? GL_RGB : GL_RGBA});
    new_framebuffer(list);
    attach_renderbuffer(list, GL_COLOR_ATTACHMENT0, format, list->width, list->height);
    begin_rendering(list, list->width, list->height);
    gl_ClearColor(list, 0.2f, 0.85f, 0.55f, 0);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    draw_mapped(list, most_of_image(list), 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
    end_rendering(list);
    gl_CheckImage(list);
}

void add_rendered_formats(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGBA, GL_RGBA8, GL_RGB,     GL_RGB8,     GL_RGB565,
                                     GL_RGB5, GL_RGBA4, GL_RGB5_A1, GL_RGB10_A2, GL_RGBA16};
    add_texture_formats(suite);
    FOR_EACH (format, formats)
        ADD_CASE(suite, build_renderbuffer, *format, "rendertargets.renderbuffer.%s",
                 ref_enum_name(*format));
}
