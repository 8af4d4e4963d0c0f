/* Short ways to what most programs that link the reference begin with. */
#include "reference/reference.h"

struct ref_context *ref_create_default(int width, int height)
{
    const struct ref_config config = ref_default_config(width, height);
    return ref_create(&config);
}

void ref_draw_textured_rect(struct ref_context *context, GLfloat x1, GLfloat y1, GLfloat x2,
                            GLfloat y2)
{
    static const GLint corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    ref_glBegin(context, GL_TRIANGLE_FAN);
    for (int i = 0; i < 4; i++) {
        ref_glTexCoord2iv(context, corners[i]);
        ref_glVertex2f(context, corners[i][0] ? x2 : x1, corners[i][1] ? y2 : y1);
    }
    ref_glEnd(context);
}
