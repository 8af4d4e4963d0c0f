#include "reference/vertex/lighting.h"

#include <string.h>

#include "reference/fields.h"
#include "reference/vertex/matrix.h"

/* Table 2.10. */
void init_lighting(struct lighting_state *lighting)
{
    *lighting = (struct lighting_state){.scene_ambient = {0.2, 0.2, 0.2, 1},
                                        .color_control = GL_SINGLE_COLOR,
                                        .color_material_face = GL_FRONT_AND_BACK,
                                        .color_material_mode = GL_AMBIENT_AND_DIFFUSE,
                                        .shade_model = GL_SMOOTH};
    lighting->materials[0] = lighting->materials[1] =
        (struct material){{0.2, 0.2, 0.2, 1}, {0.8, 0.8, 0.8, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}, 0};
    for (int i = 0; i < MAX_LIGHTS; i++) {
        const double on = i == 0;
        lighting->lights[i] = (struct light){.ambient = {0, 0, 0, 1},
                                             .diffuse = {on, on, on, 1},
                                             .specular = {on, on, on, 1},
                                             .position = {0, 0, 1, 0},
                                             .spot_direction = {0, 0, -1},
                                             .spot_cutoff = 180,
                                             .attenuation = {1, 0, 0}};
    }
}

static const struct field material_fields[] = {
    {GL_AMBIENT, offsetof(struct material, ambient)},
    {GL_DIFFUSE, offsetof(struct material, diffuse)},
    {GL_AMBIENT_AND_DIFFUSE, offsetof(struct material, ambient)},
    {GL_AMBIENT_AND_DIFFUSE, offsetof(struct material, diffuse)},
    {GL_SPECULAR, offsetof(struct material, specular)},
    {GL_EMISSION, offsetof(struct material, emission)},
    {GL_SHININESS, offsetof(struct material, shininess), BETWEEN(0, 128)},
    {0},
};

static const struct field light_fields[] = {
    {GL_AMBIENT, offsetof(struct light, ambient)},
    {GL_DIFFUSE, offsetof(struct light, diffuse)},
    {GL_SPECULAR, offsetof(struct light, specular)},
    {GL_POSITION, offsetof(struct light, position)},
    {GL_SPOT_DIRECTION, offsetof(struct light, spot_direction)},
    {GL_SPOT_EXPONENT, offsetof(struct light, spot_exponent), BETWEEN(0, 128)},
    {GL_SPOT_CUTOFF, offsetof(struct light, spot_cutoff), BETWEEN(0, 180)},
    {GL_CONSTANT_ATTENUATION, offsetof(struct light, attenuation[0]), AT_LEAST(0)},
    {GL_LINEAR_ATTENUATION, offsetof(struct light, attenuation[1]), AT_LEAST(0)},
    {GL_QUADRATIC_ATTENUATION, offsetof(struct light, attenuation[2]), AT_LEAST(0)},
    {0},
};

static bool require_face(struct ref_context *context, GLenum face)
{
    return require(context, IS_ONE_OF(face, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK), GL_INVALID_ENUM);
}

static void set_material(struct ref_context *context, GLenum face, GLenum name,
                         const double *values)
{
    for (int side = 0; side < 2; side++)
        for (const struct field *field = material_fields; field->name; field++)
            if (field->name == name && face != (side ? GL_FRONT : GL_BACK))
                set_field(context, field, &context->state.lighting.materials[side], values);
}

void track_color_material(struct ref_context *context)
{
    const struct lighting_state *lighting = &context->state.lighting;
    if (is_enabled(context, CAP_COLOR_MATERIAL))
        set_material(context, lighting->color_material_face, lighting->color_material_mode,
                     context->state.current.color);
}

void gl_material(struct ref_context *context, const struct ref_call *call)
{
    double values[16];
    if (require_face(context, call->args[0].u) && find_field(context, call, material_fields) &&
        call_parameter(context, call, values)) {
        set_material(context, call->args[0].u, call->args[1].u, values);
        track_color_material(context);
    }
}

void gl_color_material(struct ref_context *context, const struct ref_call *call)
{
    const GLenum mode = call->args[1].u;
    require_face(context, call->args[0].u);
    require(
        context,
        IS_ONE_OF(mode, GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE),
        GL_INVALID_ENUM);
    if (context->rejected)
        return;
    context->state.lighting.color_material_face = call->args[0].u;
    context->state.lighting.color_material_mode = mode;
    track_color_material(context);
}

void gl_light(struct ref_context *context, const struct ref_call *call)
{
    double values[16] = {0};
    const GLenum index = call->args[0].u - GL_LIGHT0;
    const struct field *field = find_field(context, call, light_fields);
    if (!require(context, index < MAX_LIGHTS, GL_INVALID_ENUM) || !field ||
        !call_parameter(context, call, values))
        return;
    /* A direction has w = 0 here, so it sees only the upper left of the matrix. */
    if (field->name == GL_POSITION || field->name == GL_SPOT_DIRECTION)
        transform(&context->stacks[STACK_MODELVIEW].top, values, values);
    if (field->name == GL_SPOT_CUTOFF)
        require(context, values[0] <= 90 || values[0] == 180, GL_INVALID_VALUE);
    set_field(context, field, &context->state.lighting.lights[index], values);
}

void gl_light_model(struct ref_context *context, const struct ref_call *call)
{
    struct lighting_state *lighting = &context->state.lighting;
    const GLenum name = call->args[0].u;
    double values[16];
    if (!call_parameter(context, call, values))
        return;
    if (name == GL_LIGHT_MODEL_AMBIENT)
        memcpy(lighting->scene_ambient, values, sizeof lighting->scene_ambient);
    else if (name == GL_LIGHT_MODEL_LOCAL_VIEWER)
        lighting->local_viewer = values[0] != 0;
    else if (name == GL_LIGHT_MODEL_TWO_SIDE)
        lighting->two_side = values[0] != 0;
    else if (require(context,
                     name == GL_LIGHT_MODEL_COLOR_CONTROL &&
                         IS_ONE_OF(as_enum(values[0]), GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR),
                     GL_INVALID_ENUM))
        lighting->color_control = as_enum(values[0]);
}

/* The unit vector to the light, and the product of equations 2.4 and 2.5. */
static double reach(const struct light *light, const double point[3], double to_light[3])
{
    const double w = light->position[3];
    for (int i = 0; i < 3; i++)
        to_light[i] = w == 0 ? light->position[i] : light->position[i] / w - point[i];
    const double distance = normalize(to_light);
    const double *k = light->attenuation;
    const double attenuation =
        w == 0 ? 1 : 1 / (k[0] + k[1] * distance + k[2] * distance * distance);
    if (light->spot_cutoff == 180)
        return attenuation;
    double axis[3];
    memcpy(axis, light->spot_direction, sizeof axis);
    normalize(axis);
    const double cosine = larger(-dot3(to_light, axis), 0);
    if (cosine < ref_cos_degrees(light->spot_cutoff))
        return 0;
    return attenuation * ref_pow(cosine, light->spot_exponent);
}

void light_vertex(const struct ref_context *context, const struct eye_vertex *vertex, bool back,
                  double colors[8])
{
    const struct lighting_state *lighting = &context->state.lighting;
    const struct material *material = &lighting->materials[back];
    double normal[3];
    double point[3];
    double to_eye[3] = {0, 0, 1};
    for (int i = 0; i < 3; i++) {
        normal[i] = back ? -vertex->normal[i] : vertex->normal[i];
        point[i] = vertex->eye[i] / vertex->eye[3];
        to_eye[i] = lighting->local_viewer ? -point[i] : to_eye[i];
        colors[i] = material->emission[i] + material->ambient[i] * lighting->scene_ambient[i];
        colors[4 + i] = 0;
    }
    normalize(to_eye);
    colors[3] = material->diffuse[3];
    double *highlight = lighting->color_control == GL_SINGLE_COLOR ? colors : colors + 4;

    for (int index = 0; index < MAX_LIGHTS; index++) {
        if (!is_enabled(context, CAP_LIGHT + index))
            continue;
        const struct light *light = &lighting->lights[index];
        double to_light[3];
        const double strength = reach(light, point, to_light);
        double half[3] = {to_light[0] + to_eye[0], to_light[1] + to_eye[1],
                          to_light[2] + to_eye[2]};
        normalize(half); /* equation 2.3 */
        const double diffuse = larger(dot3(normal, to_light), 0);
        const double specular =
            diffuse > 0 ? ref_pow(larger(dot3(normal, half), 0), material->shininess) : 0;
        for (int c = 0; c < 3; c++) {
            colors[c] += strength * (material->ambient[c] * light->ambient[c] +
                                     diffuse * material->diffuse[c] * light->diffuse[c]);
            highlight[c] += strength * specular * material->specular[c] * light->specular[c];
        }
    }
}
