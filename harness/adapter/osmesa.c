/* The `osmesa` adapter: Mesa's off-screen interface, as it has been since Mesa 4. */
#include <stdlib.h>
#include <string.h>

#include "harness/adapter/adapter.h"
#include "harness/adapter/gl_api.h"

/* From GL/osmesa.h, which is no Khronos header and is gone from newer Mesa. */
enum {
    OSMESA_BGRA = 0x1,
    OSMESA_RGB_565 = 0x5,
    OSMESA_RGB = 0x1907,
    OSMESA_RGBA = 0x1908,
};

enum { DEPTH_BITS = 24, STENCIL_BITS = 8 };

/* Big-endian Mesa accepts RGBA, and then leaves no context current. The order in memory is nothing
 * to us, who read through GL. */
enum { FOUR_BYTES = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? OSMESA_BGRA : OSMESA_RGBA };

struct osmesa {
    void *(*OSMesaCreateContextExt)(GLenum format, GLint depth_bits, GLint stencil_bits,
                                    GLint accum_bits, void *share);
    GLboolean (*OSMesaMakeCurrent)(void *context, void *buffer, GLenum type, GLsizei width,
                                   GLsizei height);
    void (*OSMesaDestroyContext)(void *context);
    any_function (*OSMesaGetProcAddress)(const char *name);
    void *library;
    GLenum format;
    void *context, *pixels;
};

static bool open_osmesa(void *self, const struct driver_spec *spec, struct error *error)
{
#define SYMBOL(name) LIBRARY_SYMBOL(struct osmesa, name)
    static const struct library_symbol symbols[] = {SYMBOL(OSMesaCreateContextExt) SYMBOL(
        OSMesaMakeCurrent) SYMBOL(OSMesaDestroyContext) SYMBOL(OSMesaGetProcAddress)};
    static const char *const names[] = {"libOSMesa.so.8", "libOSMesa.so.7", "libOSMesa.so.6", NULL};
    struct osmesa *osmesa = self;
    const char *format = spec->formats->name;
    osmesa->format = strcmp(format, "rgba8") == 0    ? FOUR_BYTES
                     : strcmp(format, "rgb8") == 0   ? OSMESA_RGB
                     : strcmp(format, "rgb565") == 0 ? OSMESA_RGB_565
                                                     : 0;
    if (!osmesa->format)
        return fail(error, "OSMesa has no %s framebuffer", format);
    osmesa->library = library_open(spec->path, names, LIBRARY_SHARED, error);
    return osmesa->library &&
           library_bind(osmesa->library, symbols, COUNT_OF(symbols), osmesa, error);
}

static bool create_context(void *self, struct surface *surface, struct error *error)
{
    struct osmesa *osmesa = self;
    const GLenum type =
        osmesa->format == OSMESA_RGB_565 ? GL_UNSIGNED_SHORT_5_6_5 : GL_UNSIGNED_BYTE;
    osmesa->pixels = allocate((size_t)surface->width * (size_t)surface->height, 4);
    osmesa->context =
        osmesa->OSMesaCreateContextExt(osmesa->format, DEPTH_BITS, STENCIL_BITS, 0, NULL);
    if (!osmesa->context || !osmesa->OSMesaMakeCurrent(osmesa->context, osmesa->pixels, type,
                                                       surface->width, surface->height))
        return fail(error, "OSMesa cannot make a %dx%d context", surface->width, surface->height);
    return true;
}

static any_function lookup(void *self, const char *name)
{
    const struct osmesa *osmesa = self;
    const any_function function = osmesa->OSMesaGetProcAddress(name);
    return function ? function : library_find(osmesa->library, name);
}

static void destroy_context(void *self)
{
    struct osmesa *osmesa = self;
    if (osmesa->context) {
        osmesa->OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
        osmesa->OSMesaDestroyContext(osmesa->context);
    }
    free(osmesa->pixels);
    osmesa->context = osmesa->pixels = NULL;
}

const struct adapter osmesa_adapter = {
    .name = "osmesa",
    .options = DRIVER_OPTION_FORMAT,
    .size = sizeof(struct osmesa),
    .open = open_osmesa,
    .create_context = create_context,
    .lookup = lookup,
    .destroy_context = destroy_context,
};
