/* ReadPixels (4.3.2) of a textured image. A check comes first, so each pixel that is read has the
 * one value that the driver has just shown. */
#include "cases/groups/queries/parts.h"
#include "cases/kit/draw.h"
#include "cases/kit/pixels.h"
#include "cases/kit/probes.h"
#include "cases/kit/readback.h"

enum way { PLAIN, STORE_MODES, TRANSFER, INTO_BUFFER, INTO_TEXTURE };

struct reading {
    enum way way;
    struct client client;
};

static void build_reading(struct call_list *list, const void *parameters)
{
    enum { X = 5, Y = 3, WIDTH = 8, HEIGHT = 4, OFFSET = 8 };
    const struct reading *reading = parameters;
    const GLenum format = reading->client.format, type = reading->client.type;
    const struct ref_pixel_store store =
        reading->way == STORE_MODES ? all_store_modes(2) : initial_pixel_store;
    const size_t size =
        readback_size(GL_TEXTURE_2D, (const int[]){WIDTH, HEIGHT, 1}, format, type, &store);
    const struct mapping coordinates = map_rect(0, 0, 4, 8);
    use_pixel_coordinates(list);
    gl_Enable(list, GL_TEXTURE_2D);
    /* Dim, so that a luminance is not saturated. */
    define_texture(list, &(struct texture){.pattern = {.high = {0.35f, 0.3f, 0.3f, 1}}});
    if (format == GL_DEPTH_COMPONENT)
        gl_Enable(list, GL_DEPTH_TEST);
    draw_quad(list, &(struct quad){{0, 0, 8, 32}, {&coordinates}, .z = 0.3f});
    draw_quad(list, &(struct quad){{8, 0, 24, 32}, {&coordinates}, .z = -0.4f});
    gl_CheckImage(list);

    change_pack_state(list, NULL, &store);
    if (reading->way == TRANSFER)
        set_scale_and_bias(list);
    if (reading->way == INTO_BUFFER) {
        gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 1);
        gl_BufferData(list, GL_PIXEL_PACK_BUFFER, (GLsizeiptr)size + OFFSET,
                      call_list_data(list, size + OFFSET), GL_STREAM_READ);
        gl_ReadPixels(list, X, Y, WIDTH, HEIGHT, format, type, buffer_offset(OFFSET));
        gl_GetBufferSubData(list, GL_PIXEL_PACK_BUFFER, 0, (GLsizeiptr)size + OFFSET,
                            OUTPUT_OF(size + OFFSET));
        return;
    }
    gl_ReadPixels(list, X, Y, WIDTH, HEIGHT, format, type, OUTPUT_OF(size));
    if (reading->way == INTO_TEXTURE) {
        gl_TexSubImage2D(list, GL_TEXTURE_2D, 0, 0, 0, WIDTH, HEIGHT, format, type, LAST_RESULT);
        draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
        gl_CheckImage(list);
    }
}

void add_pixel_readings(struct suite *suite)
{
    static const char *const ways[] = {"plain", "store_modes", "transfer", "buffer", "texture"};
    static const struct reading readings[] = {
        {PLAIN, {GL_RGBA, GL_UNSIGNED_BYTE}},       {PLAIN, {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV}},
        {PLAIN, {GL_RGB, GL_UNSIGNED_SHORT_5_6_5}}, {PLAIN, {GL_RGBA, GL_FLOAT}},
        {PLAIN, {GL_ALPHA, GL_UNSIGNED_SHORT}},     {PLAIN, {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE}},
        {PLAIN, {GL_DEPTH_COMPONENT, GL_FLOAT}},    {STORE_MODES, {GL_RGB, GL_UNSIGNED_SHORT}},
        {TRANSFER, {GL_RGBA, GL_UNSIGNED_BYTE}},    {INTO_BUFFER, {GL_RGBA, GL_UNSIGNED_BYTE}},
        {INTO_BUFFER, {GL_RGB, GL_FLOAT}},          {INTO_TEXTURE, {GL_RGBA, GL_UNSIGNED_BYTE}},
    };
    FOR_EACH (reading, readings)
        ADD_CASE(suite, build_reading, *reading, "queries.read_pixels.%s.%s", ways[reading->way],
                 client_label(reading->client).text);
}
