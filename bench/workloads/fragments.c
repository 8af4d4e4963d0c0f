/* The fill rate with what follows texturing: fog, blending, and a texture as the render target. */
#include "bench/workloads/workload.h"
#include "cases/kit/fog.h"
#include "cases/kit/framebuffers.h"

enum { PIXELS = WORKLOAD_SIZE * WORKLOAD_SIZE };

/* Bilinear textures on the first units, and a quad over the whole image that shows them. */
struct surface {
    int unit_count;
    GLuint names[2];
    struct mapping mappings[2];
};

static struct surface make_surface(struct call_list *list, int unit_count)
{
    struct surface surface = {unit_count};
    for (int unit = 0; unit < unit_count; unit++) {
        const struct texture texture = {.size = {64, 64},
                                        .min_filter = GL_LINEAR,
                                        .mag_filter = GL_LINEAR,
                                        .pattern = pattern_between(unit ? 0.6f : 0.1f, 0.9f)};
        select_unit(list, unit);
        surface.names[unit] = make_texture(list, &texture).name;
        surface.mappings[unit] = map_rotated(0.43f, 0.54f, 2.7f, 2.7f, 15 + 40 * (float)unit);
    }
    return surface;
}

static void draw_surface(struct call_list *list, const struct surface *surface, float z)
{
    struct quad quad = {whole_image(list), .z = z};
    for (int unit = 0; unit < surface->unit_count; unit++)
        quad.coordinates[unit] = &surface->mappings[unit];
    draw_quad(list, &quad);
}

static const struct layer {
    const char *name;
    int unit_count;
    GLenum fog_mode;   /* 0 for no fog */
    GLenum factors[2]; /* both 0 for no blending */
} layers[] = {
    {"blend.alpha", 1, .factors = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}},
    {"blend.add", 1, .factors = {GL_ONE, GL_ONE}},
    {"blend.multiply", 1, .factors = {GL_DST_COLOR, GL_ZERO}},
    {"fog.linear", 1, .fog_mode = GL_LINEAR},
    {"fog.exp", 1, .fog_mode = GL_EXP},
    {"fog.exp2", 1, .fog_mode = GL_EXP2},
    {"mixed.two_units_fog_blend", 2, .fog_mode = GL_EXP,
     .factors = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}},
};

static void build_layer(struct workload *workload, const void *row)
{
    const struct layer *layer = row;
    struct call_list *list = workload->list;
    const struct surface surface = make_surface(list, layer->unit_count);
    const bool blends = layer->factors[0] || layer->factors[1];
    if (layer->fog_mode) {
        gl_MatrixMode(list, GL_PROJECTION);
        gl_LoadIdentity(list);
        use_fog_view(list, 1);
        use_fog(list, layer->fog_mode, GL_FRAGMENT_DEPTH);
    }
    if (blends) {
        gl_ClearColor(list, 0.4f, 0.2f, 0.6f, 0.8f);
        gl_BlendFunc(list, layer->factors[0], layer->factors[1]);
        gl_Enable(list, GL_BLEND);
    }
    begin_stretch(workload);
    if (blends) /* so that each repeat blends with the same pixels */
        gl_Clear(list, GL_COLOR_BUFFER_BIT);
    draw_surface(list, &surface, layer->fog_mode ? fog_z(1.25f) : 0);
    end_stretch(workload, UNIT_MPIXELS, PIXELS);
}

static const struct render_target {
    const char *name;
    int size;
    bool has_depth;
} render_targets[] = {
    {"color", WORKLOAD_SIZE},
    {"color_depth", WORKLOAD_SIZE, .has_depth = true},
    {"small", 16},
};

/* A fill of a texture, and then a fill of as much of the image from that texture. */
static void build_render_target(struct workload *workload, const void *row)
{
    const struct render_target *target = row;
    struct call_list *list = workload->list;
    const int size = target->size;
    const struct texture canvas = define_texture(list, &(struct texture){.size = {size, size}});
    const struct surface surface = make_surface(list, 1);
    const GLuint framebuffer = new_framebuffer(list);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &canvas, (struct spot){0});
    if (target->has_depth)
        attach_renderbuffer(list, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, size, size);
    begin_rendering(list, size, size);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);

    begin_stretch(workload);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, framebuffer);
    gl_BindTexture(list, GL_TEXTURE_2D, surface.names[0]);
    if (target->has_depth) {
        gl_Clear(list, GL_DEPTH_BUFFER_BIT);
        gl_Enable(list, GL_DEPTH_TEST);
    }
    draw_surface(list, &surface, 0);
    if (target->has_depth)
        gl_Disable(list, GL_DEPTH_TEST);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);
    gl_BindTexture(list, GL_TEXTURE_2D, canvas.name);
    draw_mapped(list, whole_image(list), 0, map_rect(1, 1, 0, 0));
    end_stretch(workload, UNIT_MPIXELS, 2 * size * size);
}

void add_fragment_workloads(struct catalog *catalog)
{
    FOR_EACH (layer, layers)
        catalog_add(catalog, build_layer, layer, "fill.%s", layer->name);
    FOR_EACH (target, render_targets)
        catalog_add(catalog, build_render_target, target, "render_to_texture.%s", target->name);
}
