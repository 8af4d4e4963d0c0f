#include "cases/kit/fog.h"

const GLenum fog_modes[3] = {GL_LINEAR, GL_EXP, GL_EXP2};
const GLenum fog_sources[2] = {GL_FRAGMENT_DEPTH, GL_FOG_COORD};

void use_fog(struct call_list *list, GLenum mode, GLenum source)
{
    gl_Fogf(list, GL_FOG_MODE, (GLfloat)mode);
    gl_Fogf(list, GL_FOG_DENSITY, mode == GL_EXP2 ? 0.375f : 0.5f);
    gl_Fogf(list, GL_FOG_START, -0.25f);
    gl_Fogf(list, GL_FOG_END, 4.25f);
    gl_Fogfv(list, GL_FOG_COLOR, (const float[]){0.95f, 0.05f, 0.8f, 0.3f});
    if (source == GL_FOG_COORD)
        gl_Fogi(list, GL_FOG_COORD_SRC, GL_FOG_COORD);
    gl_Enable(list, GL_FOG);
}

/* The model-view matrix changes z, so that a driver cannot take it from object space. */
void use_fog_view(struct call_list *list, float scale)
{
    const float pixel = scale / 4096;
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Ortho(list, 0, (float)list->width * pixel, 0, (float)list->height * pixel, -8 * scale,
             8 * scale);
    gl_MatrixMode(list, GL_MODELVIEW);
    gl_Translatef(list, 0, 0, -scale / 2);
    gl_Scalef(list, pixel, pixel, 2 * scale);
}

float fog_z(float depth)
{
    return (0.5f - depth) / 2;
}
