#include "reference/vertex/texgen.h"

#include <string.h>

#include "reference/query/answer.h"
#include "reference/vertex/matrix.h"

void init_texgen(struct texgen texgen[4])
{
    for (int i = 0; i < 4; i++) {
        texgen[i] = (struct texgen){GL_EYE_LINEAR};
        texgen[i].object_plane[i] = texgen[i].eye_plane[i] = i < 2;
    }
}

static struct texgen *find_texgen(struct ref_context *context, const struct ref_call *call)
{
    const GLenum coord = call->args[0].u - GL_S;
    const bool known =
        coord < 4 && IS_ONE_OF(call->args[1].u, GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE, GL_EYE_PLANE);
    return require(context, known, GL_INVALID_ENUM) ? &active_unit(context)->texgen[coord] : NULL;
}

static bool mode_suits(GLenum mode, GLenum coord)
{
    if (mode == GL_SPHERE_MAP)
        return coord == GL_S || coord == GL_T;
    if (mode == GL_NORMAL_MAP || mode == GL_REFLECTION_MAP)
        return coord != GL_Q;
    return mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;
}

void gl_tex_gen(struct ref_context *context, const struct ref_call *call)
{
    double values[16];
    struct texgen *texgen = find_texgen(context, call);
    if (!texgen || !call_parameter(context, call, values))
        return;
    if (call->args[1].u == GL_OBJECT_PLANE) {
        memcpy(texgen->object_plane, values, sizeof texgen->object_plane);
    } else if (call->args[1].u == GL_EYE_PLANE) {
        /* p' = p M^-1, with the model-view matrix of this moment. */
        struct matrix inverse;
        if (!invert(&context->stacks[STACK_MODELVIEW].top, &inverse))
            mark_undefined(context, "an eye plane is given under a singular model-view matrix");
        inverse = transposed(&inverse);
        transform(&inverse, values, texgen->eye_plane);
    } else if (require(context, mode_suits(as_enum(values[0]), call->args[0].u), GL_INVALID_ENUM)) {
        texgen->mode = as_enum(values[0]);
    }
}

void gl_get_tex_gen(struct ref_context *context, const struct ref_call *call)
{
    const struct texgen *texgen = find_texgen(context, call);
    if (!texgen)
        return;
    if (call->args[1].u == GL_TEXTURE_GEN_MODE)
        answer_number(context, call, texgen->mode);
    else
        answer_numbers(context, call,
                       call->args[1].u == GL_EYE_PLANE ? texgen->eye_plane : texgen->object_plane);
}

static bool is_generated(const struct ref_context *context, int unit, int coord)
{
    return context->state.unit_enables[unit] >> (UNIT_TEXGEN_S + coord) & 1;
}

static bool uses_mode(const struct ref_context *context, int unit, GLenum mode)
{
    for (int i = 0; i < 3; i++)
        if (is_generated(context, unit, i) && context->state.units[unit].texgen[i].mode == mode)
            return true;
    return false;
}

bool texgen_reflects(const struct ref_context *context, int unit)
{
    return uses_mode(context, unit, GL_SPHERE_MAP) || uses_mode(context, unit, GL_REFLECTION_MAP);
}

bool texgen_uses_normal(const struct ref_context *context, int unit)
{
    return texgen_reflects(context, unit) || uses_mode(context, unit, GL_NORMAL_MAP);
}

/* r = u - 2 n (n . u) */
static void reflect(const struct eye_vertex *vertex, double r[3])
{
    double u[3] = {vertex->eye[0], vertex->eye[1], vertex->eye[2]};
    normalize(u);
    const double twice = 2 * dot3(vertex->normal, u);
    for (int i = 0; i < 3; i++)
        r[i] = u[i] - vertex->normal[i] * twice;
}

static double generate(const struct texgen *texgen, int coord, const struct eye_vertex *vertex)
{
    if (texgen->mode == GL_OBJECT_LINEAR)
        return dot4(texgen->object_plane, vertex->object);
    if (texgen->mode == GL_EYE_LINEAR)
        return dot4(texgen->eye_plane, vertex->eye);
    if (texgen->mode == GL_NORMAL_MAP)
        return vertex->normal[coord];
    double r[4] = {0};
    reflect(vertex, r);
    if (texgen->mode == GL_REFLECTION_MAP)
        return r[coord];
    const double m = 2 * sqrt(r[0] * r[0] + r[1] * r[1] + (r[2] + 1) * (r[2] + 1));
    return r[coord] / m + 0.5;
}

void generate_coords(const struct ref_context *context, int unit, const struct eye_vertex *vertex,
                     double coords[4])
{
    for (int i = 0; i < 4; i++)
        if (is_generated(context, unit, i))
            coords[i] = generate(&context->state.units[unit].texgen[i], i, vertex);
}
