/* Texture parameters and the environment, in any order and any spelling. */
#include "cases/kit/probes.h"
#include "cases/kit/spelling.h"
#include "harness/fuzz/author.h"
#include "harness/rewrite/state.h"

enum { MAX_ASSIGNMENTS = 21 };

struct assignments {
    struct {
        GLenum name;
        GLint value;
    } items[MAX_ASSIGNMENTS];
    int count;
};

static void assign(struct assignments *assignments, GLenum name, GLenum value)
{
    assignments->items[assignments->count].name = name;
    assignments->items[assignments->count++].value = (GLint)value;
}

static void set_integer(struct author *author, GLenum target, GLenum name, GLint value)
{
    static const char *const suffixes[] = {"f", "fv", "iv", "i", "i", "i"};
    const bool is_fixed = has(author, TOPIC_FIXED_POINT) && one_in(author->random, 2);
    append_spelled(author->list, target == GL_TEXTURE_ENV ? "TexEnv" : "TexParameter",
                   is_fixed ? "x" : PICK(author->random, suffixes), NUMBERS(target, name, value));
}

static void set_all(struct author *author, GLenum target, const struct assignments *assignments,
                    bool untouched)
{
    int order[MAX_ASSIGNMENTS];
    random_order(author->random, order, assignments->count);
    for (int i = 0; i < assignments->count; i++) {
        const GLenum name = assignments->items[order[i]].name;
        const GLint value = assignments->items[order[i]].value;
        if (!untouched || value != initial_number(name) || one_in(author->random, 4))
            set_integer(author, target, name, value);
    }
}

void set_sampling(struct author *author, const struct fuzz_texture *texture, bool untouched)
{
    const struct planned_stage *stage = texture->stage;
    struct assignments assignments = {0};
    assign(&assignments, GL_TEXTURE_MIN_FILTER, stage->min_filter);
    assign(&assignments, GL_TEXTURE_MAG_FILTER, stage->mag_filter);
    assign(&assignments, GL_TEXTURE_WRAP_S, stage->wraps[0]);
    assign(&assignments, GL_TEXTURE_WRAP_T, stage->wraps[1]);
    if (!author->pipeline->portable)
        assign(&assignments, GL_TEXTURE_WRAP_R, stage->wraps[2]);
    const bool swizzles_at_once = stage->swizzles && one_in(author->random, 2);
    for (GLenum c = 0; c < 4 && stage->swizzles && !swizzles_at_once; c++)
        assign(&assignments, GL_TEXTURE_SWIZZLE_R + c, stage->swizzle[c]);
    if (stage->depth_mode)
        assign(&assignments, GL_DEPTH_TEXTURE_MODE, stage->depth_mode);
    if (stage->compare_func) {
        assign(&assignments, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
        assign(&assignments, GL_TEXTURE_COMPARE_FUNC, stage->compare_func);
    }
    if (stage->lod_control == LOD_ANISOTROPIC)
        assign(&assignments, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2);
    use_unit(author, stage->unit);
    set_all(author, stage->target->name, &assignments, untouched);
    const GLenum *swizzle = stage->swizzle;
    if (swizzles_at_once)
        spell(author, REF_OP_TexParameteriv,
              NUMBERS(stage->target->name, GL_TEXTURE_SWIZZLE_RGBA, swizzle[0], swizzle[1],
                      swizzle[2], swizzle[3]));
}

void set_sampling_values(struct author *author, const struct fuzz_texture *texture)
{
    const struct planned_stage *stage = texture->stage;
    const GLenum target = stage->target->name;
    float color[4];
    random_values(author->random, -0.1f, 1.1f, color, 4);
    const float lod = random_between(author->random, 0.1f, 1.5f);
    const float bias = one_in(author->random, 3) ? -lod : lod;
    use_unit(author, stage->unit);
    if (!author->pipeline->portable && !one_in(author->random, 4))
        gl_TexParameterfv(author->list, target, GL_TEXTURE_BORDER_COLOR, color);
    if (stage->lod_control == LOD_OBJECT_BIAS)
        gl_TexParameterf(author->list, target, GL_TEXTURE_LOD_BIAS, bias);
    if (stage->lod_control == LOD_UNIT_BIAS)
        gl_TexEnvf(author->list, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, bias);
    if (stage->lod_control == LOD_CLAMPED) {
        gl_TexParameterf(author->list, target, GL_TEXTURE_MIN_LOD, lod / 2);
        gl_TexParameterf(author->list, target, GL_TEXTURE_MAX_LOD,
                         lod / 2 + random_between(author->random, 0.1f, 1.5f));
    }
}

void set_environment(struct author *author, const struct planned_stage *stage, bool untouched)
{
    static const struct {
        GLenum function, scale, source, operand;
    } names[HALF_COUNT] = {{GL_COMBINE_RGB, GL_RGB_SCALE, GL_SRC0_RGB, GL_OPERAND0_RGB},
                           {GL_COMBINE_ALPHA, GL_ALPHA_SCALE, GL_SRC0_ALPHA, GL_OPERAND0_ALPHA}};
    struct assignments assignments = {0};
    assign(&assignments, GL_TEXTURE_ENV_MODE, stage->mode);
    /* Under another mode the combiner's settings must have no effect. */
    const bool has_four = stage->mode == GL_COMBINE4_NV;
    const bool sets_combiner = stage->mode == GL_COMBINE || has_four || one_in(author->random, 10);
    for (int half = 0; half < HALF_COUNT && sets_combiner; half++) {
        const struct combiner_half *combiner = &stage->combiner.halves[half];
        assign(&assignments, names[half].function, combiner->function);
        assign(&assignments, names[half].scale, (GLenum)combiner->scale);
        for (GLenum i = 0; i < 3; i++) {
            assign(&assignments, names[half].source + i, combiner->sources[i]);
            assign(&assignments, names[half].operand + i, combiner->operands[i]);
        }
        if (has_four) {
            assign(&assignments, names[half].source + 3, stage->fourth_sources[half]);
            assign(&assignments, names[half].operand + 3, stage->fourth_operands[half]);
        }
    }
    use_unit(author, stage->unit);
    set_all(author, GL_TEXTURE_ENV, &assignments, untouched);
}

void set_environment_color(struct author *author, const struct planned_stage *stage)
{
    float color[4];
    random_values(author->random, -0.05f, 1.05f, color, 4);
    use_unit(author, stage->unit);
    gl_TexEnvfv(author->list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color);
}

void scramble_settings(struct author *author, const struct planned_stage *stage)
{
    const GLenum target = stage->target->name;
    const bool is_rectangle = stage->target == &rectangle_target;
    const GLenum wrap = is_rectangle ? GL_CLAMP : GL_REPEAT;
    const GLenum smoothest = is_rectangle ? GL_LINEAR : GL_LINEAR_MIPMAP_LINEAR;
    use_unit(author, stage->unit);
    if (one_in(author->random, 2))
        set_integer(author, target, GL_TEXTURE_WRAP_S,
                    (GLint)(stage->wraps[0] == wrap ? GL_CLAMP_TO_EDGE : wrap));
    if (one_in(author->random, 2))
        set_integer(author, target, GL_TEXTURE_MIN_FILTER,
                    (GLint)(is_mipmap_filter(stage->min_filter) ? GL_NEAREST : smoothest));
    if (one_in(author->random, 2))
        set_integer(author, target, GL_TEXTURE_MAG_FILTER,
                    stage->mag_filter == GL_LINEAR ? GL_NEAREST : GL_LINEAR);
    if (one_in(author->random, 2))
        set_integer(author, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
                    stage->mode == GL_ADD ? GL_BLEND : GL_ADD);
}

void query_setting(struct author *author, const struct fuzz_texture *texture)
{
    static const GLenum parameters[] = {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER,
                                        GL_TEXTURE_WRAP_S,     GL_TEXTURE_BORDER_COLOR,
                                        GL_TEXTURE_MAX_LOD,    GL_TEXTURE_BASE_LEVEL};
    static const GLenum environment[] = {GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR, GL_COMBINE_RGB,
                                         GL_SRC1_ALPHA, GL_RGB_SCALE};
    static const GLenum level_parameters[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH,
                                              GL_TEXTURE_BORDER, GL_TEXTURE_INTERNAL_FORMAT};
    struct call_list *list = author->list;
    const struct target *target = texture->stage->target;
    use_unit(author, texture->stage->unit);
    enum { ES_QUERY_COUNT = 2, ES_PARAMETER_COUNT = 3 };
    const bool portable = author->pipeline->portable;
    switch (random_below(author->random, portable ? ES_QUERY_COUNT : 4)) {
    case 0:
        gl_GetTexParameterfv(list, target->name,
                             portable ? parameters[random_below(author->random, ES_PARAMETER_COUNT)]
                                      : PICK(author->random, parameters));
        break;
    case 1:
        gl_GetTexEnvfv(list, GL_TEXTURE_ENV, PICK(author->random, environment));
        break;
    case 2:
        gl_GetTexLevelParameteriv(list, target_face(target->name, 0), texture->level_count - 1,
                                  PICK(author->random, level_parameters));
        break;
    default:
        gl_GetIntegerv(list, target->binding);
    }
}
