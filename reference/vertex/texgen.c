#include "reference/vertex/texgen.h"

#include "reference/vertex/matrix.h"

static const struct texgen *texgen_of(const struct ref_context *context, int unit, int coord)
{
    const struct unit *state = &context->state.units[unit];
    return coord < 3 && state->texgen_str.enabled ? &state->texgen_str : &state->texgen[coord];
}

bool is_generated(const struct ref_context *context, int unit, int coord)
{
    return texgen_of(context, unit, coord)->enabled;
}

static bool uses_mode(const struct ref_context *context, int unit, GLenum mode)
{
    for (int i = 0; i < 3; i++)
        if (is_generated(context, unit, i) && texgen_of(context, unit, i)->mode == mode)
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
            coords[i] = generate(texgen_of(context, unit, i), i, vertex);
}
