/* Draws a 2x2 texture over a quad with the reference, and writes the image as a PAM file:
 *
 *     cc textured_quad.c $(pkg-config --cflags --libs texproof-reference) && ./a.out >quad.pam
 */
#include <stdio.h>
#include <texproof_reference.h>

int main(void)
{
    const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 0, 255};
    const GLshort corners[] = {-1, -1, 1, -1, 1, 1, -1, 1}, st[] = {0, 0, 1, 0, 1, 1, 0, 1};
    const struct ref_config config = ref_default_config(64, 64);
    struct ref_context *gl = ref_create(&config);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    ref_glTexParameteri(gl, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    ref_glEnable(gl, GL_TEXTURE_2D);
    ref_glBegin(gl, GL_QUADS);
    for (int i = 0; i < 8; i += 2) {
        ref_glTexCoord2sv(gl, &st[i]);
        ref_glVertex2i(gl, corners[i], corners[i + 1]);
    }
    ref_glEnd(gl);
    printf("P7\nWIDTH 64\nHEIGHT 64\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n");
    fwrite(ref_pixels(gl), 4, 64 * 64, stdout);
    ref_destroy(gl);
}
