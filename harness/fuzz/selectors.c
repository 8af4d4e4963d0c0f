#include "harness/fuzz/author.h"

void use_unit(struct author *author, int unit)
{
    if (unit != author->active_unit || (unit && one_in(author->random, 8)))
        gl_ActiveTexture(author->list, GL_TEXTURE0 + (GLenum)unit);
    author->active_unit = unit;
}

GLuint new_texture_name(struct author *author)
{
    if (!author->pipeline->generates_names)
        return ++author->name_count;
    gl_GenTextures(author->list, 1);
    return GENERATED_NAME + author->generated_count++;
}
