/* The ways in which data gets into a buffer object. */
#include "harness/fuzz/author.h"

void fill_buffer(struct author *author, GLenum target, GLuint number, struct ref_data data)
{
    struct call_list *list = author->list;
    const bool in_two_steps = has(author, TOPIC_BUFFERS) && !one_in(author->random, 4);
    const GLenum usage = author->pipeline->portable ? GL_DYNAMIC_DRAW : GL_STREAM_DRAW;
    gl_BufferData(list, target, data.size, in_two_steps ? NULL_DATA : data, usage);
    if (!in_two_steps)
        return;
    if (author->pipeline->portable) {
        gl_BufferSubData(list, target, 0, data.size, data);
        return;
    }
    gl_MapBuffer(list, target, one_in(author->random, 2) ? GL_WRITE_ONLY : GL_READ_WRITE);
    gl_WriteMapping(list, number, 0, data.size, data);
    gl_UnmapBuffer(list, target);
}
