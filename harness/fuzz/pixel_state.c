/* Where an upload's pixels come from, and what is done to them on the way. */
#include <string.h>

#include "cases/kit/released.h"
#include "harness/fuzz/author.h"

enum { MAP_SIZE = 8, BUFFER_ALIGNMENT = 8 };

struct ref_pixel_store random_pixel_store(struct author *author, const int largest[3])
{
    struct random *random = author->random;
    struct ref_pixel_store store = initial_pixel_store;
    if (one_in(random, 2))
        return store;
    store.alignment = 1 << random_below(random, 4);
    const bool portable = author->pipeline->portable;
    if (portable && !has(author, TOPIC_UNPACK_SUBIMAGE))
        return store;
    store.swap_bytes = author->pipeline->swaps_bytes && one_in(random, 2);
    store.lsb_first = one_in(random, 6);
    if (one_in(random, 2)) {
        store.skip_pixels = random_below(random, 4);
        store.row_length = largest[0] + store.skip_pixels + random_below(random, 4);
    }
    if (one_in(random, 2)) {
        store.skip_rows = random_below(random, 3);
        store.skip_images = random_below(random, 2);
        store.image_height = largest[1] + store.skip_rows + random_below(random, 2);
    }
    if (portable)
        store.lsb_first = store.skip_images = store.image_height = 0;
    return store;
}

/* Table 3.8 pairs ABGR with no packed type, though EXT_packed_pixels does. */
static bool allows_abgr(const struct author *author, GLenum type)
{
    return author->pipeline->uses_abgr && !ref_pixel_type(type)->field_count;
}

void choose_client_format(struct author *author, bool depth, GLenum *format, GLenum *type)
{
    struct random *random = author->random;
    size_t type_count;
    const struct ref_pixel_format *formats = released_pixel_formats();
    const struct ref_pixel_type *types = ref_pixel_types(&type_count);
    do {
        *format =
            one_in(random, 3) ? GL_RGBA : formats[random_below(random, CLIENT_FORMAT_COUNT)].name;
        if (has(author, TOPIC_RG) && one_in(random, 3))
            *format = GL_RG;
        *format = depth ? GL_DEPTH_COMPONENT : *format;
        *type = one_in(random, 4) ? GL_UNSIGNED_BYTE
                                  : types[random_below(random, (int)type_count)].name;
    } while (*format == GL_COLOR_INDEX || (*format == GL_DEPTH_COMPONENT) != depth ||
             ref_format_type_error(*format, *type) ||
             (*format == GL_ABGR_EXT && !allows_abgr(author, *type)));
}

static void set_scale_and_bias(struct author *author)
{
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE,
                                    GL_DEPTH_SCALE};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        if (one_in(author->random, 2))
            gl_PixelTransferf(author->list, scales[i], random_between(author->random, 0.4f, 1.3f));
        if (one_in(author->random, 3)) /* each bias follows its scale */
            gl_PixelTransferf(author->list, scales[i] + 1,
                              random_between(author->random, -0.2f, 0.3f));
    }
}

static void set_color_maps(struct author *author)
{
    for (GLenum map = GL_PIXEL_MAP_R_TO_R; map <= GL_PIXEL_MAP_A_TO_A; map++) {
        float values[MAP_SIZE];
        random_values(author->random, 0, 1, values, MAP_SIZE);
        gl_PixelMapfv(author->list, map, MAP_SIZE, values);
    }
    gl_PixelTransferi(author->list, GL_MAP_COLOR, GL_TRUE);
}

static void set_color_table(struct author *author)
{
    static const GLenum tables[] = {GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE,
                                    GL_POST_COLOR_MATRIX_COLOR_TABLE};
    static const GLenum formats[] = {GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE, GL_INTENSITY};
    const GLenum table = PICK(author->random, tables);
    const GLenum format = PICK(author->random, formats);
    gl_ColorTable(
        author->list, table, format, MAP_SIZE, GL_RGBA, GL_UNSIGNED_BYTE,
        random_image(author->list, 1, (int[]){MAP_SIZE, 1, 1}, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    gl_Enable(author->list, table);
}

struct unpacking begin_unpacking(struct author *author, const int largest[3])
{
    struct unpacking source = {random_pixel_store(author, largest)};
    source.transfers =
        author->pipeline->imaging || (author->pipeline->transfers && one_in(author->random, 2));
    source.from_buffer =
        !author->pipeline->portable && one_in(author->random, has(author, TOPIC_BUFFERS) ? 2 : 8);
    source.pushed = !author->pipeline->portable && one_in(author->random, 6);
    if (source.transfers) {
        gl_PushAttrib(author->list, GL_PIXEL_MODE_BIT);
        if (author->pipeline->imaging)
            set_color_table(author);
        else if (one_in(author->random, 4))
            set_color_maps(author);
        else
            set_scale_and_bias(author);
    }
    if (source.pushed)
        gl_PushClientAttrib(author->list, GL_CLIENT_PIXEL_STORE_BIT);
    change_unpack_state(author->list, NULL, &source.store);
    if (source.from_buffer)
        gl_BindBuffer(author->list, GL_PIXEL_UNPACK_BUFFER, UNPACK_BUFFER);
    return source;
}

struct ref_data source_bytes(struct author *author, const struct unpacking *source,
                             struct ref_data data)
{
    if (!source->from_buffer)
        return data;
    const size_t offset = BUFFER_ALIGNMENT * (size_t)random_below(author->random, 3);
    const struct ref_data padded = call_list_data(author->list, offset + data.size);
    memcpy((char *)padded.bytes + offset, data.bytes, data.size);
    fill_buffer(author, GL_PIXEL_UNPACK_BUFFER, UNPACK_BUFFER, padded);
    return buffer_offset(offset);
}

struct ref_data source_pixels(struct author *author, const struct unpacking *source, int dimensions,
                              const int size[3], GLenum format, GLenum type)
{
    return source_bytes(author, source,
                        random_image(author->list, dimensions, size, format, type, &source->store));
}

void end_unpacking(struct author *author, const struct unpacking *source)
{
    if (source->from_buffer)
        gl_BindBuffer(author->list, GL_PIXEL_UNPACK_BUFFER, 0);
    if (source->pushed)
        gl_PopClientAttrib(author->list);
    else
        change_unpack_state(author->list, &source->store, NULL);
    if (source->transfers)
        gl_PopAttrib(author->list);
}
