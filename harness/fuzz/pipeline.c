#include "harness/fuzz/pipeline.h"

#include "cases/kit/released.h"
#include "reference/reference.h"

static bool format_fits(const struct ref_internal_format *format, const struct target *target)
{
    if (format->base == GL_DEPTH_COMPONENT)
        return target->name == GL_TEXTURE_1D || target->name == GL_TEXTURE_2D;
    if (format->encoding == REF_S3TC)
        return target->dimensions == 2;
    return format->encoding != REF_PALETTED;
}

static const struct ref_internal_format *choose_format(struct random *random,
                                                       const struct target *target)
{
    const struct ref_internal_format *formats = released_internal_formats();
    /* Four channels of eight bits show an error best. */
    if (one_in(random, 4))
        return ref_internal_format(GL_RGBA8);
    for (;;) {
        const struct ref_internal_format *format =
            &formats[random_below(random, INTERNAL_FORMAT_COUNT)];
        if (format_fits(format, target))
            return format;
    }
}

static void choose_sampling(struct random *random, struct planned_stage *stage)
{
    static const GLenum filters[] = {GL_NEAREST,
                                     GL_LINEAR,
                                     GL_NEAREST_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR};
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_MIRRORED_REPEAT};
    static const GLenum depth_modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA};
    stage->min_filter = filters[random_below(random, one_in(random, 4) ? 2 : 6)];
    stage->mag_filter = filters[random_below(random, 2)];
    for (int axis = 0; axis < 3; axis++)
        stage->wraps[axis] = PICK(random, wraps);
    if (one_in(random, 2))
        stage->lod_control = (enum lod_control)random_from(
            random, LOD_OBJECT_BIAS, one_in(random, 3) ? LOD_ANISOTROPIC : LOD_LEVEL_RANGE);
    if (stage->format->base == GL_DEPTH_COMPONENT) {
        stage->depth_mode = PICK(random, depth_modes);
        if (one_in(random, 2))
            stage->compare_func = GL_NEVER + (GLenum)random_below(random, 8);
    }
}

static void choose_coordinates(struct random *random, struct planned_stage *stage)
{
    static const GLenum modes[] = {GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_NORMAL_MAP,
                                   GL_REFLECTION_MAP, GL_SPHERE_MAP};
    stage->has_matrix = one_in(random, 4);
    stage->projective = stage->target->name != GL_TEXTURE_CUBE_MAP && one_in(random, 5);
    if (!one_in(random, 5))
        return;
    for (int i = 0; i < 3; i++)
        if (!one_in(random, 4))
            stage->generation[i] = modes[random_below(random, i < 2 ? 5 : 4)];
    if (stage->projective && one_in(random, 2))
        stage->generation[3] = modes[random_below(random, 2)];
}

static struct combiner_half choose_combiner(struct random *random, const struct pipeline *pipeline,
                                            bool alpha)
{
    static const GLenum functions[] = {GL_REPLACE,  GL_MODULATE,    GL_ADD,      GL_ADD_SIGNED,
                                       GL_SUBTRACT, GL_INTERPOLATE, GL_DOT3_RGB, GL_DOT3_RGBA};
    static const GLenum sources[] = {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_PRIMARY_COLOR};
    static const GLenum operands[] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR,
                                      GL_ONE_MINUS_SRC_COLOR};
    static const int scales[] = {1, 1, 1, 1, 2, 4};
    struct combiner_half combiner = {functions[random_below(random, alpha ? 6 : 8)]};
    combiner.scale = PICK(random, scales);
    for (int i = 0; i < 3; i++) {
        /* The crossbar may only name a unit that is enabled. */
        const int other = pipeline->stages[random_below(random, pipeline->stage_count)].unit;
        combiner.sources[i] =
            one_in(random, 6) ? GL_TEXTURE0 + (GLenum)other : PICK(random, sources);
        combiner.operands[i] = operands[random_below(random, alpha ? 2 : 4)];
    }
    if (!one_in(random, 4))
        combiner.sources[random_below(random, combiner.function == GL_REPLACE ? 1 : 2)] =
            GL_TEXTURE;
    return combiner;
}

static void choose_environment(struct random *random, const struct pipeline *pipeline,
                               struct planned_stage *stage)
{
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_BLEND,  GL_ADD,
                                   GL_DECAL,   GL_COMBINE,  GL_COMBINE};
    stage->mode = PICK(random, modes);
    /* DECAL is undefined for the other formats, and REPLACE would hide the stages before it. */
    if ((stage->mode == GL_DECAL && stage->format->base != GL_RGB &&
         stage->format->base != GL_RGBA) ||
        (stage->mode == GL_REPLACE && stage != pipeline->stages))
        stage->mode = GL_MODULATE;
    stage->combiner.halves[HALF_RGB] = choose_combiner(random, pipeline, false);
    stage->combiner.halves[HALF_ALPHA] = choose_combiner(random, pipeline, true);
}

static void choose_texture(struct random *random, struct planned_stage *stage)
{
    static const int targets[] = {0, 1, 1, 1, 2, 3};
    stage->target = &texture_targets[PICK(random, targets)];
    stage->format = choose_format(random, stage->target);
    stage->any_size = one_in(random, 3);
    stage->border = stage->format->encoding == REF_PLAIN && one_in(random, 25);
    choose_sampling(random, stage);
    choose_coordinates(random, stage);
}

struct pipeline choose_pipeline(struct random *random)
{
    static const int stage_counts[] = {1, 1, 1, 1, 1, 2, 2, MAX_STAGES};
    struct pipeline pipeline = {.stage_count = PICK(random, stage_counts)};
    int unit = one_in(random, 10) ? random_below(random, REF_MAX_UNITS - 2 * MAX_STAGES + 1) : 0;
    for (int i = 0; i < pipeline.stage_count; i++) {
        unit += one_in(random, 5);
        pipeline.stages[i].unit = unit++;
    }
    for (int i = 0; i < pipeline.stage_count; i++) {
        choose_texture(random, &pipeline.stages[i]);
        choose_environment(random, &pipeline, &pipeline.stages[i]);
    }

    if (one_in(random, 5))
        pipeline.shape = (enum shape)random_from(random, SHAPE_LINES, SHAPE_PIXELS);
    if (one_in(random, 5))
        pipeline.shading =
            (enum shading)random_from(random, SHADING_COLOR_SUM, SHADING_SEPARATE_SPECULAR);
    pipeline.from_arrays = one_in(random, 4);
    pipeline.sprites_from_below = one_in(random, 2);
    pipeline.swaps_bytes = one_in(random, 16);
    pipeline.transfers = one_in(random, 5);
    pipeline.generates_mipmaps = one_in(random, 6);
    pipeline.uses_abgr = one_in(random, 16);
    pipeline.generates_names = one_in(random, 3);
    pipeline.uses_default_texture = one_in(random, 20);
    pipeline.imaging = one_in(random, 100);
    return pipeline;
}

bool stage_is_renderable(const struct planned_stage *stage)
{
    const struct ref_internal_format *format = stage->format;
    const GLenum base = format->base;
    return format->encoding == REF_PLAIN && !format->srgb && format->name != GL_BGRA &&
           !stage->border &&
           (base == GL_RGB || base == GL_RGBA || base == GL_RED || base == GL_RG ||
            base == GL_DEPTH_COMPONENT);
}

bool pipeline_needs_normals(const struct pipeline *pipeline)
{
    bool needed = pipeline->shading >= SHADING_LIT;
    for (int i = 0; i < pipeline->stage_count; i++)
        for (int c = 0; c < 3; c++) {
            const GLenum mode = pipeline->stages[i].generation[c];
            needed |= mode && mode != GL_OBJECT_LINEAR && mode != GL_EYE_LINEAR;
        }
    return needed;
}
