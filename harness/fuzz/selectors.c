#include "harness/fuzz/author.h"

void use_unit(struct author *author, int unit)
{
    if (unit != author->active_unit || (unit && one_in(author->random, 8)))
        gl_ActiveTexture(author->list, GL_TEXTURE0 + (GLenum)unit);
    author->active_unit = unit;
}

/* Chosen names lie far above the few that a driver hands out. */
GLuint new_texture_name(struct author *author)
{
    enum { FIRST_CHOSEN_NAME = 1000 };
    if (!one_in(author->random, 3))
        return FIRST_CHOSEN_NAME + author->name_count++;
    gl_GenTextures(author->list, 1);
    return GENERATED_NAME + author->generated_count++;
}
