/* 3.8.2 and 4.3.2: copies and ReadPixels take the attached image of the read framebuffer. */
#include "cases/groups/rendertargets/parts.h"

enum { SOURCE_WIDTH = 16, SOURCE_HEIGHT = 8 };

static const struct source {
    const char *label;
    GLenum target; /* 0 for a renderbuffer */
    GLenum format;
    struct spot spot;
    bool bound_apart; /* the window stays bound for drawing */
} sources[] = {
    {"2d", GL_TEXTURE_2D, GL_RGBA},
    {"2d_rgb", GL_TEXTURE_2D, GL_RGB},
    {"2d_level1", GL_TEXTURE_2D, GL_RGBA, {.level = 1}},
    {"3d_slice1", GL_TEXTURE_3D, GL_RGBA, {.layer = 1}},
    {"cube_face3", GL_TEXTURE_CUBE_MAP, GL_RGBA, {.face = 3}},
    {"renderbuffer", 0, GL_RGBA8},
    {"read_binding", GL_TEXTURE_2D, GL_RGBA, .bound_apart = true},
};

/* Part of it is uploaded and part drawn, unless it is a renderbuffer. */
static void prepare_source(struct call_list *list, const struct source *source)
{
    use_pixel_coordinates(list);
    if (source->target) {
        const int width = SOURCE_WIDTH << source->spot.level;
        const int height = source->target == GL_TEXTURE_CUBE_MAP ? width : width / 2;
        const struct texture texture = define_texture(
            list,
            &(struct texture){source->target, .internal_format = source->format,
                              .size = {width, height, 2}, .mipmapped = source->spot.level > 0});
        render_to(list, &texture, source->spot);
    } else {
        new_framebuffer(list);
        attach_renderbuffer(list, GL_COLOR_ATTACHMENT0, source->format, SOURCE_WIDTH,
                            SOURCE_HEIGHT);
        begin_rendering(list, SOURCE_WIDTH, SOURCE_HEIGHT);
        paint_gradient(list, whole_image(list), 2);
    }
    paint_gradient(list, most_of_image(list), 0);
    if (source->bound_apart) {
        gl_BindFramebuffer(list, GL_DRAW_FRAMEBUFFER, 0);
        paint_gradient(list, whole_image(list), 3);
    }
}

struct copy {
    const struct source *source;
    const struct target *target;
    bool whole;
};

static void build_copy(struct call_list *list, const void *parameters)
{
    const struct copy *copy = parameters;
    prepare_source(list, copy->source);
    /* OpenGL ES copies no alpha from a buffer without it. */
    struct texture texture = {copy->target->name, .size = {4, 4, 2}};
    if (copy->source->format == GL_RGB && copy->target->name == GL_TEXTURE_2D)
        texture.internal_format = GL_RGB;
    texture = clamped_if_cube(texture);
    texture = define_texture(list, &texture);
    const GLenum face = target_face(texture.target, 4);
    if (copy->whole && copy->target->dimensions == 1)
        gl_CopyTexImage1D(list, face, 0, texture.internal_format, 2, 4, 4, 0);
    else if (copy->whole)
        gl_CopyTexImage2D(list, face, 0, texture.internal_format, 2, 4, 4, 4, 0);
    else if (copy->target->dimensions == 1)
        gl_CopyTexSubImage1D(list, face, 0, 1, 3, 5, 3);
    else if (copy->target->dimensions == 2)
        gl_CopyTexSubImage2D(list, face, 0, 1, 0, 3, 5, 3, 3);
    else
        gl_CopyTexSubImage3D(list, face, 0, 1, 0, 1, 3, 5, 3, 3);
    end_rendering(list);
    check_all_texels(list, &texture);
}

static void read_pixels(struct call_list *list, GLenum format, GLenum type)
{
    const int size[3] = {SOURCE_WIDTH - 3, SOURCE_HEIGHT - 1, 1};
    gl_ReadPixels(list, 2, 1, size[0], size[1], format, type,
                  OUTPUT_OF(readback_size(GL_TEXTURE_2D, size, format, type, NULL)));
}

struct reading {
    const struct source *source;
    GLenum format, type;
};

static void build_reading(struct call_list *list, const void *parameters)
{
    const struct reading *reading = parameters;
    list->draws_nothing = true;
    prepare_source(list, reading->source);
    read_pixels(list, reading->format, reading->type);
}

static void render_depths(struct call_list *list)
{
    const struct texture texture =
        define_texture(list, &(struct texture){.internal_format = GL_DEPTH_COMPONENT24,
                                               .size = {SOURCE_WIDTH, SOURCE_HEIGHT}});
    render_to(list, &texture, (struct spot){0});
    gl_Enable(list, GL_DEPTH_TEST);
    paint_depths(list);
    gl_Disable(list, GL_DEPTH_TEST);
}

static void copy_depths(struct call_list *list)
{
    render_depths(list);
    const struct texture copy = bind_texture(list, &(struct texture){.size = {8, 4}});
    gl_CopyTexImage2D(list, GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 3, 1, 8, 4, 0);
    end_rendering(list);
    check_all_texels(list, &copy);
}

static void read_depths(struct call_list *list)
{
    list->draws_nothing = true;
    render_depths(list);
    read_pixels(list, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT);
}

static void copy_to_next_level(struct call_list *list)
{
    const struct texture chain = target_chain(target_info(GL_TEXTURE_2D));
    const struct texture texture = define_texture(list, &chain);
    render_to(list, &texture, (struct spot){0});
    paint_gradient(list, most_of_image(list), 0);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 1, 1, 0, 2, 4, 7, 4);
    end_rendering(list);
    check_all_texels(list, &texture);
}

/* The window is read while the texture that gets the copy is drawn to, before and after. */
static void copy_from_window(struct call_list *list)
{
    paint_gradient(list, whole_image(list), 2);
    const struct texture texture = define_texture(list, &(struct texture){.size = {16, 8}});
    render_to(list, &texture, (struct spot){0});
    gl_BindFramebuffer(list, GL_READ_FRAMEBUFFER, 0);
    paint_gradient(list, most_of_image(list), 0);
    gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 1, 2, 20, 9, 9, 5);
    paint_gradient(list, grid_cell(list, 4, 4, 6), 1);
    end_rendering(list);
    check_all_texels(list, &texture);
}

void add_reads_from_objects(struct suite *suite)
{
    static const GLenum layouts[][2] = {{GL_RGBA, GL_UNSIGNED_BYTE}, {GL_BGR, GL_UNSIGNED_SHORT}};
    static const struct scenario scenarios[] = {{"copy.depth", copy_depths},
                                                {"copy.to_next_level", copy_to_next_level},
                                                {"copy.from_window", copy_from_window},
                                                {"read_pixels.depth", read_depths}};
    FOR_EACH (target, texture_targets)
        FOR_EACH (source, sources)
            for (int whole = 0; whole < (target->dimensions < 3 ? 2 : 1); whole++) {
                const struct copy copy = {source, target, whole};
                ADD_CASE(suite, build_copy, copy, "rendertargets.copy.%s.to_%s.%s", source->label,
                         target->label, whole ? "image" : "sub_image");
            }
    FOR_EACH (source, sources)
        for (size_t i = 0; i < COUNT_OF(layouts); i++) {
            const struct reading reading = {source, layouts[i][0], layouts[i][1]};
            ADD_CASE(suite, build_reading, reading, "rendertargets.read_pixels.%s.%s",
                     source->label, ref_enum_name(reading.format));
        }
    FOR_EACH (scenario, scenarios)
        ADD_CASE(suite, build_scenario, *scenario, "rendertargets.%s", scenario->label);
}
