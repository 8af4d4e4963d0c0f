#include "harness/probe/stimuli.h"

#include "cases/kit/draw.h"
#include "cases/kit/upload.h"
#include "reference/arithmetic.h"

enum { LOD_TEXTURE_SIZE = 16 };

static struct call_list *start(const char *name, GLenum mode)
{
    struct call_list *list = call_list_create(name);
    list->width = list->height = SWEEP_SIZE;
    use_pixel_coordinates(list);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
    return list;
}

static struct call_list *finish(struct call_list *list, struct mapping mapping)
{
    draw_mapped(list, whole_image(list), 0, mapping);
    gl_CheckImage(list);
    return list;
}

static void use_image(struct call_list *list, GLenum filter, int width, int height, GLenum type,
                      struct ref_data texels)
{
    bind_texture(list, &(struct texture){.min_filter = filter, .mag_filter = filter});
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, type, texels);
    gl_Enable(list, GL_TEXTURE_2D);
}

static void use_black_and_white(struct call_list *list, GLenum filter)
{
    static const GLubyte texels[] = {0, 0, 0, 255, 255, 255, 255, 255};
    use_image(list, filter, 2, 1, GL_UNSIGNED_BYTE,
              call_list_copy_data(list, texels, sizeof texels));
}

/* At the centre of pixel n, s is first + (n + 0.5) / SWEEP_STEPS * span. */
static struct mapping sweep(float first, float span)
{
    const float row = span / SWEEP_SIZE;
    return (struct mapping){{first - row / 2, 0.5f, 0, 1}, {row}, {span}};
}

struct call_list *weight_sweep(int zoom)
{
    struct call_list *list = start("probe.weights", zoom > 1 ? GL_COMBINE : GL_REPLACE);
    if (zoom > 1)
        gl_TexEnvi(list, GL_TEXTURE_ENV, GL_RGB_SCALE, zoom);
    use_black_and_white(list, GL_LINEAR);
    return finish(list, sweep(0.25f, 0.5f / (float)zoom));
}

struct call_list *nearest_sweep(void)
{
    struct call_list *list = start("probe.nearest", GL_REPLACE);
    use_black_and_white(list, GL_NEAREST);
    return finish(list, sweep(0.5f - (float)NEAREST_REACH / 2, (float)NEAREST_REACH));
}

/* Level n has n channels at 255 and the others at 0. */
static void use_counting_levels(struct call_list *list, GLenum mag_filter)
{
    bind_texture(
        list, &(struct texture){.min_filter = GL_NEAREST_MIPMAP_LINEAR, .mag_filter = mag_filter});
    for (int level = 0, size = LOD_TEXTURE_SIZE; size > 0; level++, size /= 2) {
        const struct ref_data texels = call_list_data(list, 4 * (size_t)size * (size_t)size);
        for (size_t i = 0; i < texels.size; i++)
            ((GLubyte *)texels.bytes)[i] = (int)(i % 4) < level ? 255 : 0;
        gl_TexImage2D(list, GL_TEXTURE_2D, level, GL_RGBA, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                      texels);
    }
    gl_Enable(list, GL_TEXTURE_2D);
}

double lod_of_step(int step)
{
    return 1 + 2.0 * step / LOD_STEPS;
}

struct call_list *lod_steps(bool diagonal)
{
    struct call_list *list = start("probe.lambda", GL_REPLACE);
    use_counting_levels(list, GL_NEAREST);
    gl_Begin(list, GL_TRIANGLES);
    for (int step = 0; step < LOD_STEPS; step++) {
        const float span = (float)ref_exp2(lod_of_step(step)) * LOD_CELL / LOD_TEXTURE_SIZE;
        const struct mapping mapping =
            diagonal ? map_rotated(0.5f, 0.5f, span, span, 45) : map_rect(0, 0.5f, span, 0.5f);
        send_quad(list, &(struct quad){
                            grid_cell(list, SWEEP_SIZE / LOD_CELL, SWEEP_SIZE / LOD_CELL, step),
                            {&mapping}});
    }
    gl_End(list);
    gl_CheckImage(list);
    return list;
}

struct call_list *switch_over_quad(void)
{
    struct call_list *list = start("probe.switch_over", GL_REPLACE);
    use_counting_levels(list, GL_LINEAR);
    return finish(list,
                  map_rect(0, 0.5f, (float)ref_exp2(0.25) * SWEEP_SIZE / LOD_TEXTURE_SIZE, 0.5f));
}

struct call_list *texel_rounding_sweep(void)
{
    struct call_list *list = start("probe.texel_rounding", GL_REPLACE);
    const struct ref_data texels = call_list_data(list, sizeof(GLfloat[SWEEP_STEPS][4]));
    GLfloat(*values)[4] = texels.bytes;
    for (int step = 0; step < SWEEP_STEPS; step++)
        for (int c = 0; c < 4; c++)
            values[step][c] = (ROUNDING_BASE + ((float)step + 0.5f) / SWEEP_STEPS) / 255;
    bind_texture(list, &(struct texture){0});
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA8, SWEEP_SIZE, SWEEP_SIZE, 0, GL_RGBA, GL_FLOAT,
                  texels);
    gl_Enable(list, GL_TEXTURE_2D);
    return finish(list, map_rect(0, 0, 1, 1));
}

struct call_list *color_rounding_sweep(void)
{
    struct call_list *list = start("probe.color_rounding", GL_REPLACE);
    const struct mapping color = sweep(ROUNDING_BASE / 255.0f, 1 / 255.0f);
    draw_quad(list, &(struct quad){whole_image(list), .color = &color});
    gl_CheckImage(list);
    return list;
}

struct call_list *signed_zero_quad(void)
{
    struct call_list *list = start("probe.signed_zero", GL_REPLACE);
    use_image(list, GL_NEAREST, 1, 1, GL_BYTE, call_list_data(list, 4));
    return finish(list, map_rect(0, 0, 1, 1));
}

struct call_list *storage_ramps(GLenum internal_format)
{
    struct call_list *list = call_list_create("probe.storage");
    const struct ref_data texels = call_list_data(list, sizeof(GLushort[2][SWEEP_STEPS][4]));
    GLushort(*ramps)[SWEEP_STEPS][4] = texels.bytes;
    for (int step = 0; step < SWEEP_STEPS; step++) {
        for (int c = 0; c < 4; c++) {
            ramps[0][step][c] = (GLushort)(step * UINT16_MAX / (SWEEP_STEPS - 1));
            ramps[1][step][c] = (GLushort)(UINT16_MAX / 3 + step);
        }
    }
    gl_BindTexture(list, GL_TEXTURE_2D, 1);
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, internal_format, SWEEP_SIZE, 2 * SWEEP_SIZE, 0, GL_RGBA,
                  GL_UNSIGNED_SHORT, texels);
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_SHORT, OUTPUT_OF(texels.size));
    return list;
}

static struct call_list *start_linear(const char *name, GLenum mode)
{
    struct call_list *list = start(name, mode);
    make_texture(list, &(struct texture){.min_filter = GL_LINEAR, .mag_filter = GL_LINEAR});
    return list;
}

struct call_list *magnified_texels(void)
{
    return finish(start_linear("probe.linear", GL_REPLACE),
                  map_rotated(0.5f, 0.5f, 0.9f, 1.1f, 17));
}

struct call_list *distant_texels(void)
{
    return finish(start_linear("probe.distant", GL_REPLACE), map_rotated(90, -70, 0.9f, 1.1f, 17));
}

struct call_list *modulated_texels(void)
{
    struct call_list *list = start_linear("probe.modulated", GL_MODULATE);
    const struct mapping mapping = map_rect(0, 0, 1, 1);
    const struct mapping color = color_gradient(0);
    draw_quad(list, &(struct quad){whole_image(list), {&mapping}, .color = &color});
    gl_CheckImage(list);
    return list;
}

struct call_list *lit_texels(void)
{
    struct call_list *list = start("probe.lit", GL_MODULATE);
    make_texture(list, &(struct texture){0});
    gl_Enable(list, GL_LIGHTING);
    gl_Enable(list, GL_LIGHT0);
    gl_Normal3f(list, 0.6f, 0, 0.8f);
    return finish(list, map_rect(0, 0, 1, 1));
}

/* The quad is far from the eye and close to its axis, so that each way of finding the distance
 * gives nearly the same. It is parallel to the image, so that fog at the vertices does too. */
struct call_list *fogged_ramp(void)
{
    enum { STRIPS = 16, SPACING = 1024 };
    static const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    const int strip = SWEEP_SIZE / STRIPS;
    struct call_list *list = call_list_create("probe.fog");
    list->width = list->height = SWEEP_SIZE;
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Ortho(list, 0, SWEEP_SIZE, 0, SWEEP_SIZE, 0, 2 * STRIPS * SPACING);
    gl_MatrixMode(list, GL_MODELVIEW);
    gl_Enable(list, GL_FOG);
    gl_Fogf(list, GL_FOG_END, (STRIPS + 1) * SPACING);
    gl_Fogf(list, GL_FOG_DENSITY, 2.0f / (STRIPS * SPACING));
    for (size_t m = 0; m < COUNT_OF(modes); m++) {
        gl_Fogf(list, GL_FOG_MODE, (GLfloat)modes[m]);
        gl_Begin(list, GL_QUADS);
        for (int i = 0; i < 4 * STRIPS; i++) {
            const int step = i / 4, corner = i % 4;
            gl_Vertex3f(list, (GLfloat)(strip * (step + (corner == 1 || corner == 2))),
                        corner < 2 ? 0 : SWEEP_SIZE, (GLfloat)(-SPACING * (step + 1)));
        }
        gl_End(list);
        gl_CheckImage(list);
    }
    return list;
}

struct call_list *blended_texels(void)
{
    struct call_list *list = start("probe.blended", GL_REPLACE);
    make_texture(list, &(struct texture){0});
    finish(list, map_rect(0, 0, 1, 1));
    gl_Enable(list, GL_BLEND);
    gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    return finish(list, map_rect(0.5f, 0.25f, 1.5f, 1.25f));
}

struct call_list *srgb_texels(void)
{
    struct call_list *list = start("probe.srgb", GL_REPLACE);
    make_texture(list, &(struct texture){.internal_format = GL_SRGB8_ALPHA8, .size = {16, 16}});
    return finish(list, map_rect(0, 0, 1, 1));
}

struct call_list *s3tc_texels(void)
{
    enum { SIZE = 16 };
    struct call_list *list = start("probe.s3tc", GL_REPLACE);
    const GLenum format = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
    const struct ref_data blocks = call_list_data(list, ref_compressed_size(format, SIZE, SIZE, 1));
    for (size_t i = 0; i < blocks.size; i++)
        ((GLubyte *)blocks.bytes)[i] = (GLubyte)random_next(&list->random);
    bind_texture(list, &(struct texture){0});
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, format, SIZE, SIZE, 0, (GLint)blocks.size,
                            blocks);
    gl_Enable(list, GL_TEXTURE_2D);
    return finish(list, map_rect(0, 0, 1, 1));
}
