/* Depth textures that are rendered to, and the depth and stencil buffers of a framebuffer object.
 */
#include "cases/groups/rendertargets/parts.h"

enum use { USE_SAMPLED, USE_COMPARED, USE_READ, USE_TESTED, USE_COUNT };

struct depth_case {
    struct texture texture;
    int level;
    enum use use;
};

static void clear_and_paint_depths(struct call_list *list)
{
    gl_Enable(list, GL_DEPTH_TEST);
    gl_ClearDepth(list, 0.95);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    paint_depths(list);
    gl_Disable(list, GL_DEPTH_TEST);
}

/* The depths that were uploaded decide which fragments pass. */
static void test_against(struct call_list *list, const struct texture *depths, int level)
{
    int size[3];
    texture_level_size(depths, level, size);
    const struct texture colors =
        define_texture(list, &(struct texture){.size = {size[0], size[1]}});
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &colors, (struct spot){0});
    attach_texture(list, GL_DEPTH_ATTACHMENT, depths, (struct spot){level});
    begin_rendering(list, size[0], size[1]);
    gl_Enable(list, GL_DEPTH_TEST);
    paint_gradient(list, whole_image(list), 1);
    gl_Disable(list, GL_DEPTH_TEST);
    end_rendering(list);
    check_all_texels(list, &colors);
}

static void build_depth_texture(struct call_list *list, const void *parameters)
{
    const struct depth_case *wanted = parameters;
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &wanted->texture);
    if (wanted->use == USE_TESTED) {
        test_against(list, &texture, wanted->level);
        return;
    }
    render_to(list, &texture, (struct spot){wanted->level});
    clear_and_paint_depths(list);
    end_rendering(list);
    list->draws_nothing = wanted->use == USE_READ;
    for (int level = 0; wanted->use == USE_READ && level < texture_level_count(&texture); level++)
        read_image(list, &texture, 0, level, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT);
    if (wanted->use == USE_COMPARED) { /* r is 0, and the matrix makes it the reference */
        gl_TexParameteri(list, texture.target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Translatef(list, 0, 0, 0.6f);
    }
    if (wanted->use != USE_READ)
        check_all_texels(list, &texture);
}

static void add_depth_textures(struct suite *suite)
{
    static const GLenum formats[] = {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24,
                                     GL_DEPTH_COMPONENT32};
    static const char *const uses[USE_COUNT] = {"sampled", "compared", "read", "tested"};
    FOR_EACH (format, formats)
        for (int dimensions = 1; dimensions <= 2; dimensions++)
            for (int i = 0; i < 2 * USE_COUNT; i++) {
                const struct target *target = &texture_targets[dimensions - 1];
                struct depth_case wanted = {target_chain(target), i % 2, (enum use)(i / 2)};
                wanted.texture.internal_format = *format;
                wanted.texture.format = GL_DEPTH_COMPONENT;
                wanted.texture.type = GL_UNSIGNED_SHORT;
                if (dimensions == 2 || (*format == GL_DEPTH_COMPONENT24 &&
                                        (wanted.use == USE_SAMPLED || wanted.use == USE_READ)))
                    ADD_CASE(suite, build_depth_texture, wanted,
                             "rendertargets.depth_texture.%s.%s.level%d.%s", ref_enum_name(*format),
                             target->label, wanted.level, uses[wanted.use]);
            }
    const struct depth_case rectangle = {
        {GL_TEXTURE_RECTANGLE, .internal_format = GL_DEPTH_COMPONENT, .size = {12, 4}}};
    ADD_CASE(suite, build_depth_texture, rectangle,
             "rendertargets.depth_texture.depth_component.rectangle.level0.sampled");
}

/* As a program does when its window changes size, but with depths that then decide the test. */
struct resized_case {
    int width;
    bool stays_bound;
};

static void build_resized(struct call_list *list, const void *parameters)
{
    const struct resized_case *p = parameters;
    use_pixel_coordinates(list);
    struct texture textures[] = {{.size = {8, 8}},
                                 {.internal_format = GL_DEPTH_COMPONENT16, .size = {8, 8}}};
    for (size_t i = 0; i < COUNT_OF(textures); i++)
        textures[i] = define_texture(list, &textures[i]);
    const GLuint framebuffer = new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &textures[0], (struct spot){0});
    attach_texture(list, GL_DEPTH_ATTACHMENT, &textures[1], (struct spot){0});
    begin_rendering(list, 8, 8);
    clear_and_paint_depths(list);
    if (!p->stays_bound)
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);
    for (size_t i = 0; i < COUNT_OF(textures); i++) {
        textures[i].size[0] = p->width;
        gl_BindTexture(list, GL_TEXTURE_2D, textures[i].name);
        upload_image(list, &textures[i], 0, 0);
    }
    if (!p->stays_bound)
        gl_BindFramebuffer(list, GL_FRAMEBUFFER, framebuffer);
    begin_rendering(list, p->width, 8);
    gl_Enable(list, GL_DEPTH_TEST);
    paint_gradient(list, whole_image(list), 1);
    gl_Disable(list, GL_DEPTH_TEST);
    end_rendering(list);
    check_all_texels(list, &textures[0]);
}

static void add_resized(struct suite *suite)
{
    for (int width = 4; width <= 16; width *= 2)
        for (int bound = 0; bound < 2; bound++) {
            const struct resized_case p = {width, bound};
            ADD_CASE(suite, build_resized, p, "rendertargets.depth_respecified.width8_to_%d.%s",
                     width, bound ? "bound" : "unbound");
        }
}

struct buffers {
    const char *label;
    GLenum depth, stencil; /* 0 for none; one renderbuffer if they are the same */
    bool in_one_call;
};

static void attach_buffers(struct call_list *list, const struct buffers *buffers, int width,
                           int height)
{
    GLuint number = 0;
    if (buffers->depth)
        number = attach_renderbuffer(
            list, buffers->in_one_call ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT,
            buffers->depth, width, height);
    if (buffers->stencil && buffers->stencil != buffers->depth)
        number = new_renderbuffer(list, buffers->stencil, width, height);
    if (buffers->stencil && !buffers->in_one_call)
        gl_FramebufferRenderbuffer(list, GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                                   number);
}

/* A test without its buffer always passes. What the buffers hold outlasts a visit to the window,
 * whose own are cleared to other values meanwhile. */
static void build_buffers(struct call_list *list, const void *parameters)
{
    enum { WIDTH = 16, HEIGHT = 8 };
    const struct buffers *buffers = parameters;
    const GLbitfield both = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    const bool tests_stencil = buffers->stencil || !buffers->depth;
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &(struct texture){.size = {WIDTH, HEIGHT}});
    const GLuint framebuffer = new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    attach_buffers(list, buffers, WIDTH, HEIGHT);
    begin_rendering(list, WIDTH, HEIGHT);
    gl_Clear(list, both);
    gl_Enable(list, GL_DEPTH_TEST);
    if (tests_stencil) {
        gl_Enable(list, GL_STENCIL_TEST);
        gl_StencilOp(list, GL_KEEP, GL_KEEP, GL_INVERT);
    }
    paint_depths(list);

    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);
    gl_ClearDepth(list, 0);
    gl_Clear(list, both);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, framebuffer);
    if (tests_stencil)
        gl_StencilFunc(list, GL_EQUAL, 1, 1);
    paint_gradient(list, most_of_image(list), 3);
    gl_Disable(list, GL_DEPTH_TEST);
    if (tests_stencil)
        gl_Disable(list, GL_STENCIL_TEST);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* A unit of offset is a step of the object's depth buffer, and not of the window's. The second pass
 * has a texture on unit 1, and shows only where it is moved nearer. That is made first: after an
 * upload, the judge no longer knows which polygon gave an object's depths. */
static void build_offset(struct call_list *list, const void *format)
{
    const struct mapping mapping = map_rect(0, 0, 1, 1);
    use_pixel_coordinates(list);
    const struct texture texture =
        define_texture(list, &(struct texture){.size = {list->width, list->height}});
    select_unit(list, 1);
    define_texture(list, &(struct texture){0});
    render_to(list, &texture, (struct spot){0});
    attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, *(const GLenum *)format, list->width,
                        list->height);
    begin_rendering(list, list->width, list->height);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_Enable(list, GL_DEPTH_TEST);
    for (int pass = 0; pass < 2; pass++) {
        for (int cell = 0; cell < 2; cell++) {
            gl_PolygonOffset(list, 0, cell ? 8 : -8);
            draw_quad(list,
                      &(struct quad){grid_cell(list, 2, 1, cell), {NULL, &mapping}, .z = 0.3f});
        }
        if (pass == 0) {
            gl_Enable(list, GL_TEXTURE_2D);
            gl_Enable(list, GL_POLYGON_OFFSET_FILL);
        }
    }
    gl_CheckImage(list);
}

/* A shadow map is drawn with an offset that grows with the slope. */
static void build_offset_map(struct call_list *list, const void *format)
{
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(
        list, &(struct texture){.internal_format = *(const GLenum *)format, .size = {8, 8}});
    render_to(list, &texture, (struct spot){0});
    gl_Enable(list, GL_DEPTH_TEST);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_Enable(list, GL_POLYGON_OFFSET_FILL);
    gl_PolygonOffset(list, 2, 1);
    gl_PushMatrix(list);
    gl_MultMatrixf(list, (const GLfloat[16]){1, 0, 1.0f / 32, [5] = 1, [10] = 1, [15] = 1});
    draw_quad(list, &(struct quad){whole_image(list), .z = -0.4f});
    gl_PopMatrix(list);
    gl_Disable(list, GL_POLYGON_OFFSET_FILL);
    gl_Disable(list, GL_DEPTH_TEST);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* One test hides the left half and the other the lower half, so neither can stand in for the
 * other. Clears with a scissor box fill the buffers. */
static void build_both_tests(struct call_list *list, const void *buffers)
{
    enum { WIDTH = 16, HEIGHT = 8 };
    use_pixel_coordinates(list);
    const struct texture texture = define_texture(list, &(struct texture){.size = {WIDTH, HEIGHT}});
    new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){0});
    attach_buffers(list, buffers, WIDTH, HEIGHT);
    begin_rendering(list, WIDTH, HEIGHT);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    gl_Enable(list, GL_SCISSOR_TEST);
    gl_Scissor(list, 0, 0, WIDTH / 2, HEIGHT);
    gl_ClearDepth(list, 0.25);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_Scissor(list, 0, 0, WIDTH, HEIGHT / 2);
    gl_ClearStencil(list, 1);
    gl_Clear(list, GL_STENCIL_BUFFER_BIT);
    gl_Disable(list, GL_SCISSOR_TEST);

    gl_Enable(list, GL_DEPTH_TEST);
    gl_Enable(list, GL_STENCIL_TEST);
    gl_StencilFunc(list, GL_EQUAL, 0, 1);
    paint_gradient(list, whole_image(list), 1);
    gl_Disable(list, GL_DEPTH_TEST);
    gl_Disable(list, GL_STENCIL_TEST);
    end_rendering(list);
    check_all_texels(list, &texture);
}

void add_depth_and_stencil(struct suite *suite)
{
    static const struct buffers rows[] = {
        {"none"},
        {"depth", GL_DEPTH_COMPONENT},
        {"depth16", GL_DEPTH_COMPONENT16},
        {"depth24", GL_DEPTH_COMPONENT24},
        {"depth32", GL_DEPTH_COMPONENT32},
        {"packed_for_depth", GL_DEPTH24_STENCIL8},
        {"stencil", 0, GL_STENCIL_INDEX},
        {"stencil1", 0, GL_STENCIL_INDEX1},
        {"stencil4", 0, GL_STENCIL_INDEX4},
        {"stencil8", 0, GL_STENCIL_INDEX8},
        {"stencil16", 0, GL_STENCIL_INDEX16},
        {"packed_for_stencil", 0, GL_DEPTH24_STENCIL8},
        {"depth16_and_stencil8", GL_DEPTH_COMPONENT16, GL_STENCIL_INDEX8},
        {"packed", GL_DEPTH24_STENCIL8, GL_DEPTH24_STENCIL8},
        {"packed_unsized", GL_DEPTH_STENCIL, GL_DEPTH_STENCIL},
        {"packed_in_one_call", GL_DEPTH24_STENCIL8, GL_DEPTH24_STENCIL8, true},
    };
    static const GLenum offset_formats[] = {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24};
    add_depth_textures(suite);
    FOR_EACH (format, offset_formats)
        ADD_CASE(suite, build_offset, *format, "rendertargets.offset.%s", ref_enum_name(*format));
    FOR_EACH (format, offset_formats)
        ADD_CASE(suite, build_offset_map, *format, "rendertargets.offset_map.%s",
                 ref_enum_name(*format));
    add_resized(suite);
    FOR_EACH (row, rows)
        ADD_CASE(suite, build_buffers, *row, "rendertargets.buffers.%s", row->label);
    FOR_EACH (row, rows)
        if (row->depth && row->stencil)
            ADD_CASE(suite, build_both_tests, *row, "rendertargets.both_tests.%s", row->label);
}
