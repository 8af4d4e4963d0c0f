#include "cases/kit/combiner.h"

#include "cases/kit/probes.h"
#include "cases/kit/spelling.h"

const struct combiner busy_combiner = {{
    {GL_INTERPOLATE,
     {GL_CONSTANT, GL_TEXTURE, GL_PRIMARY_COLOR},
     {GL_ONE_MINUS_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR},
     1},
    {GL_INTERPOLATE,
     {GL_PRIMARY_COLOR, GL_CONSTANT, GL_TEXTURE},
     {GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
     1},
}};

struct combiner_setting combiner_setting(const struct combiner *combiner, int index)
{
    const struct combiner_half *half = &combiner->halves[index % HALF_COUNT];
    const bool is_rgb = index % HALF_COUNT == HALF_RGB;
    const GLenum place = (GLenum)index / HALF_COUNT;
    if (place == 0)
        return (struct combiner_setting){is_rgb ? GL_COMBINE_RGB : GL_COMBINE_ALPHA,
                                         half->function};
    if (place == 1)
        return (struct combiner_setting){is_rgb ? GL_RGB_SCALE : GL_ALPHA_SCALE,
                                         (GLenum)half->scale};
    if (place < 5)
        return (struct combiner_setting){(is_rgb ? GL_SRC0_RGB : GL_SRC0_ALPHA) + place - 2,
                                         half->sources[place - 2]};
    return (struct combiner_setting){(is_rgb ? GL_OPERAND0_RGB : GL_OPERAND0_ALPHA) + place - 5,
                                     half->operands[place - 5]};
}

void set_combiner(struct call_list *list, const struct combiner *combiner, const char *spelling)
{
    const enum ref_op op = op_spelled("TexEnv", spelling);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    for (int i = 0; i < COMBINER_SETTING_COUNT; i++) {
        const struct combiner_setting setting = combiner_setting(combiner, i);
        if (setting.value)
            append_call(list, op, NUMBERS(GL_TEXTURE_ENV, setting.pname, setting.value));
    }
}

int argument_count(GLenum function)
{
    if (function == GL_REPLACE)
        return 1;
    return function == GL_INTERPOLATE ? 3 : 2;
}

void set_busy_env(struct call_list *list, GLenum mode)
{
    if (mode == GL_COMBINE)
        set_combiner(list, &busy_combiner, "i");
    else
        set_env_mode(list, mode);
    set_env_color(list, 1);
}
