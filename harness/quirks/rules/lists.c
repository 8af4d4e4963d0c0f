/* Quirks of what a display list stores. */
#include "harness/quirks/rules/quirk.h"

static enum rewrite_action store_one_float(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    if (!step->status.list_mode || ref_call_family(call->op) != REF_FAMILY_tex_parameter ||
        call->op == REF_OP_TexParameterfv || call->args[1].u != GL_TEXTURE_BORDER_COLOR)
        return KEEP_CALL;
    gl_TexParameterfv(rewrite->out, call->args[0].u, GL_TEXTURE_BORDER_COLOR,
                      (const GLfloat[4]){(GLfloat)ref_arg_number(call, 2, 0)});
    return DROP_CALL;
}

/* The last proxy upload that was compiled. It borrows the call. */
struct held_proxy {
    GLuint open_list, list;
    const struct ref_call *call;
};

static enum rewrite_action compile_cube_proxy(struct rewrite *rewrite, const struct step *step)
{
    struct held_proxy *held = rewrite->user;
    const struct ref_call *call = step->call;
    if (call->op == REF_OP_NewList)
        held->open_list = call->args[0].u;
    if (call->op == REF_OP_CallList && step->executed && held->call &&
        call->args[0].u == held->list)
        call_list_append(rewrite->out, held->call);
    if (step->status.list_mode != GL_COMPILE || call->op != REF_OP_TexImage2D ||
        call->args[0].u != GL_PROXY_TEXTURE_CUBE_MAP)
        return KEEP_CALL;
    held->list = held->open_list;
    held->call = call;
    return DROP_CALL;
}

const struct quirk list_quirks[] = {
    {"list_border_color_one_float",
     "A display list keeps one unconverted number of a border colour that is not given as floats",
     store_one_float},
    {"cube_proxy_compiled", "An upload to the cube map proxy is compiled into a display list",
     compile_cube_proxy, .memory_size = sizeof(struct held_proxy)},
    {0},
};
