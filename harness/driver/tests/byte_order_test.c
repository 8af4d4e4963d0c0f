#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "cases/suite.h"
#include "harness/driver/byte_order.h"
#include "harness/driver/driver.h"
#include "harness/driver/tests/big_endian_model.h"
#include "harness/recording/pass.h"

static struct error reason;

static struct swapped_case *swap(const struct call_list *list)
{
    const struct ref_limits limits = ref_default_config(1, 1).limits;
    return swap_case(list, &limits, &reason);
}

/* The big-endian model must make of the swapped case what the reference makes of the list, bit for
 * bit. False if the list cannot be swapped. It destroys the list. */
static bool expect_same_meaning(struct call_list *list)
{
    struct swapped_case *swapped = swap(list);
    const bool could_swap = swapped;
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct pass little = pass_start(&config, list), big = pass_start(&config, list);
    struct recording wanted = {0}, given = {0};
    for (size_t i = 0; swapped && i < list->count; i++) {
        const struct observation *a = pass_run(&little, &list->calls[i], &wanted);
        struct reversal *reversal =
            big_endian_begin(big.context, &swapped->calls[i], big.last_result);
        const struct observation *b = pass_run(&big, &swapped->calls[i], &given);
        big_endian_end(reversal);
        if (!a || !a->size)
            continue;
        uint8_t *bytes = memcpy(allocate(b->size, 1), b->bytes, b->size);
        if (swapped->mirrors[i])
            unswap_output(bytes, b->bytes, swapped->mirrors[i], b->size);
        if (memcmp(a->bytes, bytes, a->size) != 0)
            cr_expect_fail("%s: call %zu gives something else", list->name, i + 1);
        free(bytes);
    }
    pass_finish(&little);
    pass_finish(&big);
    recording_clear(&wanted);
    recording_clear(&given);
    swapped_case_destroy(swapped);
    call_list_destroy(list);
    return could_swap;
}

Test(byte_order, the_suite_means_the_same_on_a_big_endian_model)
{
    struct suite *suite = suite_generate();

    for (size_t i = 0; i < suite_count(suite); i += 23)
        if (!expect_same_meaning(suite_build(suite, i)))
            cr_expect_fail("%s: %s", suite_name(suite, i), reason.message);
    suite_destroy(suite);
}

/* ---- Random uses of two buffers, which the suite does not mix so freely ---- */

enum { BUFFER_SIZE = 768, MOST_OFFSET = 512, VERTEX_COUNT = 4 };

#define PICK_AMONG(list, ...)                                                                      \
    ((const GLenum[]){                                                                             \
        __VA_ARGS__})[random_below(&(list)->random, COUNT_OF(((const GLenum[]){__VA_ARGS__})))]

static struct ref_data noise(struct call_list *list, size_t size)
{
    const struct ref_data data = call_list_data(list, size);
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)data.bytes)[i] = (uint8_t)random_next(&list->random);
    return data;
}

static int any_offset(struct call_list *list)
{
    const int unit = (int)PICK_AMONG(list, 1, 4, 4, 4, 16, 16, 16, 16);
    return random_below(&list->random, MOST_OFFSET / unit) * unit;
}

/* Binds one of the buffers and gives an offset, or binds none and gives `memory`. */
static struct ref_data any_source(struct call_list *list, GLenum target, struct ref_data memory)
{
    const GLuint name = PICK_AMONG(list, 0, 1, 2);
    gl_BindBuffer(list, target, name);
    return name ? buffer_offset((size_t)any_offset(list)) : memory;
}

static GLenum any_pixel_type(struct call_list *list)
{
    return PICK_AMONG(list, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT,
                      GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_INT_8_8_8_8);
}

static void change_a_mode(struct call_list *list)
{
    const GLenum mode = PICK_AMONG(list, GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES,
                                   GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS,
                                   GL_PACK_SKIP_ROWS, GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT);
    const bool is_length = mode == GL_UNPACK_ROW_LENGTH || mode == GL_PACK_ROW_LENGTH;
    gl_PixelStorei(list, mode, (GLint)PICK_AMONG(list, 1, 2) + (is_length ? 2 : 0));
}

static void upload(struct call_list *list, struct ref_data memory)
{
    const struct ref_data source = any_source(list, GL_PIXEL_UNPACK_BUFFER, memory);
    gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA16, 2, 2, 0, GL_RGBA, any_pixel_type(list),
                  source);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 0);
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_SHORT, OUTPUT_OF(255));
}

static void read_back(struct call_list *list)
{
    const struct ref_data target = any_source(list, GL_PIXEL_PACK_BUFFER, OUTPUT_OF(256));
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_RGBA, any_pixel_type(list), target);
}

static void draw_colors(struct call_list *list, struct ref_data memory)
{
    static const GLushort order[VERTEX_COUNT] = {2, 3, 0, 1};
    const struct ref_data colors = any_source(list, GL_ARRAY_BUFFER, memory);
    const GLenum type = PICK_AMONG(list, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT);
    gl_ColorPointer(list, 3, type, (GLint)PICK_AMONG(list, 0, 0, 13, 16, 20), colors);
    gl_BindBuffer(list, GL_ELEMENT_ARRAY_BUFFER, PICK_AMONG(list, 0, 3));
    const bool has_buffer = list->calls[list->count - 1].args[1].u;
    const struct ref_data indices = call_list_copy_data(list, order, sizeof order);
    if (has_buffer)
        gl_BufferData(list, GL_ELEMENT_ARRAY_BUFFER, sizeof order, indices, GL_STATIC_DRAW);
    if (PICK_AMONG(list, false, true))
        gl_DrawArrays(list, GL_TRIANGLES, 1, VERTEX_COUNT - 1);
    else
        gl_DrawElements(list, GL_TRIANGLES, VERTEX_COUNT - 1, GL_UNSIGNED_SHORT,
                        has_buffer ? buffer_offset(0) : indices);
    gl_CheckImage(list);
}

static void copy_bytes(struct call_list *list, bool is_read)
{
    const int size = (int)PICK_AMONG(list, 3, 16, 32, 64, 128);
    gl_BindBuffer(list, GL_ARRAY_BUFFER, PICK_AMONG(list, 1, 2));
    const int offset = any_offset(list);
    if (is_read)
        gl_GetBufferSubData(list, GL_ARRAY_BUFFER, offset, size, OUTPUT_OF(256));
    else
        gl_BufferSubData(list, GL_ARRAY_BUFFER, offset, size, noise(list, (size_t)size));
}

static struct call_list *random_case(int seed)
{
    static const GLshort corners[VERTEX_COUNT][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    char *name = format_string("random.%d", seed);
    struct call_list *list = call_list_create(name);
    free(name);
    list->width = list->height = 4;
    gl_VertexPointer(list, 2, GL_SHORT, 0, call_list_copy_data(list, corners, sizeof corners));
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_EnableClientState(list, GL_COLOR_ARRAY);
    const struct ref_data common = noise(list, BUFFER_SIZE);
    for (GLuint buffer = 1; buffer <= 2; buffer++) {
        gl_BindBuffer(list, GL_ARRAY_BUFFER, buffer);
        gl_BufferData(list, GL_ARRAY_BUFFER, BUFFER_SIZE, common, GL_STATIC_DRAW);
    }
    upload(list, common);
    for (int step = 0; step < 8; step++) {
        const int kind = random_below(&list->random, 7);
        if (kind == 0)
            change_a_mode(list);
        else if (kind <= 2)
            upload(list, kind == 1 ? common : LAST_RESULT);
        else if (kind == 3)
            read_back(list);
        else if (kind == 4)
            draw_colors(list, common);
        else
            copy_bytes(list, kind == 5);
    }
    return list;
}

Test(byte_order, random_uses_of_buffers_mean_the_same_or_are_refused)
{
    enum { CASE_COUNT = 2000 };
    int swapped = 0;
    for (int seed = 0; seed < CASE_COUNT; seed++)
        swapped += expect_same_meaning(random_case(seed));
    cr_expect(swapped > CASE_COUNT / 2 && swapped < CASE_COUNT, "%d were swapped", swapped);
}

/* ---- Bytes worked out by hand ---- */

static struct call_list *list;

static struct ref_data counting(size_t size)
{
    list = list ? list : call_list_create("example");
    const struct ref_data data = call_list_data(list, size);
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)data.bytes)[i] = (uint8_t)i;
    return data;
}

static struct ref_data from(struct ref_data data, uint32_t offset)
{
    return (struct ref_data){(uint8_t *)data.bytes + offset, data.size - offset};
}

static const uint8_t *data_of(const struct swapped_case *swapped, size_t index)
{
    const struct ref_call *call = &swapped->calls[index];
    return call->args[ref_arg_of_kind(call->op, REF_ARG_DATA)].data.bytes;
}

static void destroy_list(void)
{
    call_list_destroy(list);
}

TestSuite(byte_order, .fini = destroy_list);

Test(byte_order, interleaved_arrays_stay_in_one_blob)
{
    const struct ref_data data = counting(16);
    gl_VertexPointer(list, 2, GL_SHORT, 8, data);
    gl_TexCoordPointer(list, 1, GL_FLOAT, 8, from(data, 4));
    struct swapped_case *swapped = swap(list);
    const uint8_t expected[] = {1, 0, 3, 2, 7, 6, 5, 4, 9, 8, 11, 10, 15, 14, 13, 12};
    cr_expect_arr_eq(data_of(swapped, 0), expected, sizeof expected);
    cr_expect_eq(data_of(swapped, 1), data_of(swapped, 0) + 4);
    swapped_case_destroy(swapped);
}

Test(byte_order, a_blob_under_two_types_gets_two_copies_that_keep_its_alignment)
{
    const struct ref_data data = from(counting(5), 1);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, data);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, data);
    struct swapped_case *swapped = swap(list);
    cr_expect_arr_eq(data_of(swapped, 0), "\1\2\3\4", 4);
    cr_expect_arr_eq(data_of(swapped, 1), "\4\3\2\1", 4);
    cr_expect_eq((uintptr_t)data_of(swapped, 1) % 16, 1);
    swapped_case_destroy(swapped);
}

Test(byte_order, only_a_palette_of_shorts_is_swapped_in_compressed_data)
{
    const struct ref_data palette = counting(34), block = counting(8);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, GL_PALETTE4_RGBA4_OES, 2, 2, 0, 34, palette);
    gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8,
                            block);
    struct swapped_case *swapped = swap(list);
    cr_expect_arr_eq(data_of(swapped, 0) + 28, ((uint8_t[]){29, 28, 31, 30, 32, 33}), 6);
    cr_expect_arr_eq(data_of(swapped, 1), block.bytes, 8);
    swapped_case_destroy(swapped);
}

static void upload_from_buffer(GLenum type)
{
    const struct ref_data data = counting(8);
    if (!list->count) {
        gl_BindBuffer(list, GL_PIXEL_UNPACK_BUFFER, 1);
        gl_BufferData(list, GL_PIXEL_UNPACK_BUFFER, 8, data, GL_STATIC_DRAW);
    }
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, type, buffer_offset(0));
}

static void expect_refusal(const char *why)
{
    cr_assert_null(swap(list));
    cr_expect(strstr(reason.message, why), "%s", reason.message);
}

Test(byte_order, a_buffer_under_two_types_is_refused)
{
    upload_from_buffer(GL_UNSIGNED_BYTE);
    upload_from_buffer(GL_UNSIGNED_SHORT);
    expect_refusal("call 4, TexImage1D, reads bytes that also belong to other elements, so the "
                   "case needs a little-endian driver");
}

Test(byte_order, a_read_back_gives_a_buffer_new_elements)
{
    upload_from_buffer(GL_UNSIGNED_SHORT);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 1);
    gl_GetTexImage(list, GL_TEXTURE_1D, 0, GL_RED, GL_FLOAT, buffer_offset(0));
    gl_GetBufferSubData(list, GL_PIXEL_PACK_BUFFER, 0, 8, OUTPUT_OF(8));
    struct swapped_case *swapped = swap(list);
    cr_assert(swapped, "%s", reason.message);
    cr_expect_arr_eq(swapped->mirrors[5], ((int8_t[]){3, 1, -1, -3, 1, -1, 1, -1}), 8);
    swapped_case_destroy(swapped);
}

Test(byte_order, an_element_that_two_calls_wrote_is_refused)
{
    upload_from_buffer(GL_UNSIGNED_SHORT);
    gl_BufferSubData(list, GL_PIXEL_UNPACK_BUFFER, 1, 2, counting(2));
    upload_from_buffer(GL_UNSIGNED_SHORT);
    expect_refusal("call 5, TexImage1D, reads an element that was written in parts");
}

Test(byte_order, reading_half_an_element_back_is_refused)
{
    upload_from_buffer(GL_UNSIGNED_SHORT);
    gl_GetBufferSubData(list, GL_PIXEL_UNPACK_BUFFER, 0, 3, OUTPUT_OF(3));
    expect_refusal("call 4, GetBufferSubData, reads a part of an element");
}

/* An output of two words and a byte, as the encoder hears it from a big-endian player. */
static bool overruns_with(size_t stray_offset)
{
    enum { GUARD_BEFORE = 16, SIZE = 9 };
    const struct player_traits traits = {.other_byte_order = true, .memory_size = 1 << 20};
    struct driver driver = {.limits = ref_default_config(1, 1).limits,
                            .script = script_create(traits, 0)};
    struct call_list *query = call_list_create("query");
    gl_GetTexImage(query, GL_TEXTURE_1D, 0, GL_RED, GL_FLOAT, OUTPUT_OF(SIZE));
    uint8_t bytes[SIZE], area[512];
    struct observation observation = {.bytes = bytes, .size = SIZE};
    cr_assert(encoder_begin_case(&driver, query, &reason));
    driver_observe(&driver, query->calls, 1, 1, &observation);
    encoder_clear(&driver.encoder);

    const struct question *question = driver.script->questions;
    memset(area, REF_UNWRITTEN, sizeof area);
    area[stray_offset] = 0;
    memcpy(area + GUARD_BEFORE, "\4\3\2\1\10\7\6\5\11", SIZE);
    swap_elements(area, question->size, question->element_size);
    question->listener(question, &(struct answer){0, area, question->size});
    cr_expect_arr_eq(bytes, "\1\2\3\4\5\6\7\10\11", SIZE);
    script_destroy(driver.script);
    call_list_destroy(query);
    return observation.overrun;
}

Test(byte_order, guard_bytes_never_mix_with_an_output)
{
    cr_expect(overruns_with(15));
    cr_expect_not(overruns_with(16));
    cr_expect(overruns_with(25));
    cr_expect(overruns_with(27));
}
