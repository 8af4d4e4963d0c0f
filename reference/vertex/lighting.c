#include "reference/vertex/lighting.h"

#include <string.h>

#include "reference/vertex/matrix.h"

void track_color_material(struct ref_context *context)
{
    struct lighting_state *lighting = &context->state.lighting;
    const GLenum mode = lighting->color_material_mode;
    const double *color = context->state.current.color;
    for (int side = 0; side < 2 && is_enabled(context, CAP_COLOR_MATERIAL); side++) {
        struct material *material = &lighting->materials[side];
        if (lighting->color_material_face == (side ? GL_FRONT : GL_BACK))
            continue;
        if (mode == GL_AMBIENT || mode == GL_AMBIENT_AND_DIFFUSE)
            memcpy(material->ambient, color, sizeof material->ambient);
        if (mode == GL_DIFFUSE || mode == GL_AMBIENT_AND_DIFFUSE)
            memcpy(material->diffuse, color, sizeof material->diffuse);
        if (mode == GL_SPECULAR)
            memcpy(material->specular, color, sizeof material->specular);
        if (mode == GL_EMISSION)
            memcpy(material->emission, color, sizeof material->emission);
    }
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
