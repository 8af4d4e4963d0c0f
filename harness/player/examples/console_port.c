/* A port of the player as a console has one: a linked GL, one context, a fixed 565 screen that is
 * read from video memory, and 1 MB. OSMesa plays the console, and the standard streams its cable.
 *
 *     ./list-functions /usr/lib/x86_64-linux-gnu/libOSMesa.so.8 >functions.c
 *     cc console_port.c functions.c texproof_player.c -l:libOSMesa.so.8
 *     texproof run --driver exec:./a.out
 */
#include <GL/gl.h>
#include <stdio.h>

#include "texproof_player.h"

enum { WIDTH = 320, HEIGHT = 240, OSMESA_RGB_565 = 5 };
void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *share);
GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, GLsizei width,
                            GLsizei height);
extern const struct texproof_entry gl_functions[];

static uint16_t video_memory[HEIGHT][WIDTH]; /* bottom row first */
static _Alignas(16) uint8_t memory[1 << 20];

static bool read_cable(void *user, void *bytes, size_t size)
{
    (void)user;
    return fread(bytes, 1, size, stdin) == size;
}

static bool write_cable(void *user, const void *bytes, size_t size)
{
    (void)user;
    return fwrite(bytes, 1, size, stdout) == size && fflush(stdout) == 0;
}

static void read_image(void *user, int width, int height, uint8_t *rgba)
{
    (void)user;
    glFinish();
    for (int i = 0; i < width * height; i++) {
        const unsigned pixel = video_memory[i / width][i % width];
        *rgba++ = (uint8_t)(((pixel >> 11) * 255 + 15) / 31);
        *rgba++ = (uint8_t)(((pixel >> 5 & 63) * 255 + 31) / 63);
        *rgba++ = (uint8_t)(((pixel & 31) * 255 + 15) / 31);
        *rgba++ = 255;
    }
}

int main(void)
{
    const struct texproof_port port = {
        .memory = memory,
        .memory_size = sizeof memory,
        .read = read_cable,
        .write = write_cable,
        .functions = gl_functions,
        .screen = {WIDTH, HEIGHT, {5, 6, 5, 0}},
        .read_image = read_image,
    };
    void *context = OSMesaCreateContextExt(OSMESA_RGB_565, 16, 0, 0, NULL);
    return !OSMesaMakeCurrent(context, video_memory, GL_UNSIGNED_SHORT_5_6_5, WIDTH, HEIGHT) ||
           texproof_player_serve(&port) != NULL;
}
