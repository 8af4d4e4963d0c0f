/* Draws a 2x2 texture over a quad, and writes the picture as a PAM file. */
#include <stdio.h>
#include <texproof_reference.h>

int main(void)
{
    const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 0, 255};
    struct ref_context *gl = ref_create_default(64, 64);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    ref_glEnable(gl, GL_TEXTURE_2D);
    ref_draw_textured_rect(gl, -1, -1, 1, 1);
    puts("P7\nWIDTH 64\nHEIGHT 64\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR");
    fwrite(ref_pixels(gl), 4, 64 * 64, stdout);
    ref_destroy(gl);
}
