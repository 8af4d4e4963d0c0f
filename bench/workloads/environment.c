/* The fill rate by the number of units, and by what the environment does with a texel. */
#include "bench/workloads/workload.h"

static const int unit_counts[DRAW_MAX_UNITS] = {1, 2, 3, 4, 5, 6, 7, 8};

static void make_layer(struct call_list *list, float darkest)
{
    make_texture(list, &(struct texture){.size = {64, 64},
                                         .min_filter = GL_LINEAR,
                                         .mag_filter = GL_LINEAR,
                                         .pattern = {.low = {darkest, darkest, darkest, darkest},
                                                     .high = {1, 1, 1, 1}}});
}

static void time_layers(struct workload *workload, int unit_count)
{
    struct mapping mappings[DRAW_MAX_UNITS];
    const struct mapping color = color_gradient(0);
    struct quad quad = {whole_image(workload->list), .color = &color};
    for (int unit = 0; unit < unit_count; unit++) {
        mappings[unit] = map_rotated(0.43f, 0.54f, 2.7f, 2.7f, 15 + 40 * (float)unit);
        quad.coordinates[unit] = &mappings[unit];
    }
    time_fill(workload, &quad);
}

static void build_units(struct workload *workload, const void *row)
{
    const int count = *(const int *)row;
    for (int unit = 0; unit < count; unit++) {
        if (unit > 0)
            gl_ActiveTexture(workload->list, GL_TEXTURE0 + (GLenum)unit);
        /* Bright enough that the product of all stays well above black. */
        make_layer(workload->list, 1 - 0.9f / (float)count);
    }
    time_layers(workload, count);
}

static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD};
static const GLenum functions[] = {GL_REPLACE,  GL_MODULATE,    GL_ADD,      GL_ADD_SIGNED,
                                   GL_SUBTRACT, GL_INTERPOLATE, GL_DOT3_RGB, GL_DOT3_RGBA};

static void set_environment(struct call_list *list, GLenum mode)
{
    static const float color[4] = {0.3f, 0.55f, 0.8f, 0.4f};
    make_layer(list, 0);
    gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
}

static void build_mode(struct workload *workload, const void *row)
{
    set_environment(workload->list, *(const GLenum *)row);
    time_layers(workload, 1);
}

static void build_function(struct workload *workload, const void *row)
{
    const GLenum function = *(const GLenum *)row;
    set_environment(workload->list, GL_COMBINE);
    gl_TexEnvi(workload->list, GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)function);
    time_layers(workload, 1);
}

void add_environment_workloads(struct catalog *catalog)
{
    for (size_t i = 0; i < COUNT_OF(unit_counts); i++)
        catalog_add(catalog, build_units, &unit_counts[i], "fill.units.%d", unit_counts[i]);
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        catalog_add(catalog, build_mode, &modes[i], "fill.texenv.%s", ref_enum_name(modes[i]));
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        catalog_add(catalog, build_function, &functions[i], "fill.combine.%s",
                    ref_enum_name(functions[i]));
}
